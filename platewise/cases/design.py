"""A case's `[design]` table, handed to `validation.design`."""

import math
from dataclasses import replace

import numpy as np

from checks.codes.en1993 import grades
from checks.codes.en1993.edition import SECOND_HAND
from checks.words import Words, message
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.analysis.solution import Solution
from fem.model import Model
from platewise.cases.common import BaseCase
from platewise.cases.design_table import is_a_template
from platewise.cases.tables import Table
from platewise.result import Result
from validation.design.gmnia import annex_c_problem, annex_c_settings, by_gmnia, families_like
from validation.design.reduced_stress import above_analysed_strength, by_reduced_stress
from validation.design.verdict import Design, DesignBasis, fracture_checks, outside_the_code

_ALONG_X = ("plate", "panel", "girder", "box_girder")
_ONLY_RIBS = ("panel", "box_girder")
_SHAPE_KEYS = ("deflection", "bow", "ripple")
_OF_MODES = ("buckling_modes_serve_imperfections",)
_OF_SHAPES = (
    "initial_deflection",
    "ripples_mm_deep_between",
    "sideways_bow_distance_between",
    "box_flanges_bow",
    "joint_sways_and_member_bows",
)
_OF_WELDING = ("residual_stress_yield_tension",)
_NOT_COVERED = message("design_does_not_cover")
_REFERENCE_LOAD = message("design_for_reference_load")


def as_designed(case: BaseCase, problem: Problem) -> tuple[Problem, Settings]:
    """With gmnia, the case's one analysis is that of Annex C."""
    if case.design is None or case.design.method != "gmnia":
        return problem, case.settings()
    only_ribs = case.kind in _ONLY_RIBS and not case.design.given("curve") and is_a_template(case)
    problem = annex_c_problem(problem, *_own_imperfections(case))
    return problem, annex_c_settings(case.settings(), _basis(case).curve, only_ribs)


def _own_imperfections(case: BaseCase) -> tuple[bool, bool]:
    """Whether the case gives an initial shape, and a residual stress. Only those stay in gmnia."""
    table = getattr(case, case.kind, None)
    given = table.model_fields_set if isinstance(table, Table) else set()
    own_stress = bool("residual" in given or case.residual or case.welds)
    return not given.isdisjoint(_SHAPE_KEYS), own_stress


def _still_assumed(case: BaseCase, assumptions: tuple[Words, ...]) -> tuple[Words, ...]:
    """Without what a kind says of the imperfections that gmnia has replaced."""
    own_shape, own_stress = _own_imperfections(case)
    gone = (*_OF_MODES, *(() if own_shape else _OF_SHAPES), *(() if own_stress else _OF_WELDING))
    return tuple(each for each in assumptions if each.key not in gone)


def with_design(
    case: BaseCase, problem: Problem, settings: Settings, solution: Solution, result: Result
) -> Result:
    if case.design is None:
        return result
    basis, place = _basis(case), result.answers.failure_place or ""
    if case.design.method == "gmnia":
        tests = families_like(case.kind, place) if is_a_template(case) else []
        design = by_gmnia(solution, settings, basis, tests, place)
        result = replace(result, assumptions=_still_assumed(case, result.assumptions))
    else:
        along = np.array([1.0, 0.0, 0.0]) if case.kind in _ALONG_X and not case.part else None
        design = by_reduced_stress(problem, settings, basis, along)
    others = (
        *outside_the_code(solution, design.method),
        *fracture_checks(result.comparisons, solution.model, basis),
    )
    warnings = (SECOND_HAND, _NOT_COVERED, *([] if case.loads_are_given else [_REFERENCE_LOAD]))
    design = replace(design, checks=(*design.checks, *others))
    told = (*result.warnings, *above_analysed_strength(design), *warnings)
    told += _as_delivered(case, solution.model, design)
    return replace(result, design=design, warnings=told)


def _as_delivered(case: BaseCase, model: Model, design: Design) -> tuple[Words, ...]:
    """A warning if the pass has less to spare than any plate loses by its product standard."""
    steels = (case.material, *map(case.steel_of, model.mesh.groups))
    names = {name for steel in steels if (name := grades.grade_named(steel.grade or ""))}
    plates = np.unique(np.column_stack([model.thicknesses(), model.yield_stresses()]), axis=0)
    pairs = [
        (fy, grades.product_yield(name, t))
        for name in sorted(names)
        for t, fy in plates.tolist()
        if t <= grades.THICKEST and math.isclose(grades.steel(name, t).fy, fy)
    ]
    fy, least = max(pairs, key=lambda pair: pair[0] / pair[1], default=(1.0, 1.0))
    would_fail = design.ok and fy > least and (design.utilisation or 0) * fy / least > 1
    return (grades.weaker_as_delivered(fy, least),) if would_fail else ()


def _basis(case: BaseCase) -> DesignBasis:
    table = case.design
    assert table is not None
    curve = table.curve or ("c" if table.method == "gmnia" else "d")
    return DesignBasis(curve, table.gamma_M0, table.gamma_M1, table.gamma_M2, table.model_factor)
