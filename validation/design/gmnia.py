"""Annex C of EN 1993-1-5: a verdict from the collapse load of the imperfect structure."""

import math
from dataclasses import replace

from checks.codes.en1993.clauses import analysis
from checks.codes.en1993.factors import STRAIN_LIMIT
from checks.words import Words, message
from fem.analysis.problem import Builder, Problem
from fem.analysis.settings import Settings, Tolerances
from fem.analysis.solution import Solution
from fem.imperfection import is_resolved
from fem.model import Model
from validation.design.verdict import (
    LARGEST_ERROR,
    Design,
    DesignBasis,
    DesignCheck,
    with_growing_loads,
)
from validation.experiments.evidence import Testimony, for_kind

_CLAUSE = "EN-C.9-1"
_UNRESOLVED = "buckling_mode_serves_imperfection"
# The kinds whose collapse was tested: the plate that failed ("" is any), and a family for each way
# in which it can fail.
_TESTED = {"girder": ("web", {"patch", "shear"}), "brace": ("", {"braces"})}
_PANEL, _TWIST, _RIB = 1 / 200, 1 / 50, 1 / 400
# EN 1993-1-1, Table 5.1, for plastic analysis.
_BOWS = {"a0": 1 / 300, "a": 1 / 250, "b": 1 / 200, "c": 1 / 150, "d": 1 / 100}


def families_like(kind: str, place: str) -> list[Testimony]:
    """The families of physical tests that say something of this kind failing in that plate."""
    plate, needed = _TESTED.get(kind, (None, set()))
    found = for_kind(kind) if plate in ("", place) else []
    return found if needed <= {one.family for one in found} else []


def was_tested(kind: str) -> bool:
    return kind in _TESTED


def annex_c_problem(problem: Problem, own_shape: bool, own_stress: bool) -> Problem:
    """Annex C's imperfections replace the problem's own shape and stress, unless those stay."""
    growing = with_growing_loads(problem)

    def stripped(build: Builder) -> Builder:
        def built(level: int) -> Model:
            model = build(level)
            shape, stress = model.imperfection, model.residual_stress
            return replace(
                model,
                imperfection=shape if own_shape else None,
                residual_stress=stress if own_stress else None,
            )

        return built

    alternatives = growing.alternatives if own_shape else {}
    return replace(
        growing,
        build=stripped(growing.build),
        alternatives={name: stripped(build) for name, build in alternatives.items()},
        half=None,
        follow=None,
    )


def annex_c_settings(settings: Settings, curve: str, only_ribs: bool) -> Settings:
    """The imperfections stand for residual stress too."""
    return replace(
        settings,
        type="collapse",
        imperfection=Tolerances(_PANEL, _TWIST, _RIB if only_ribs else _BOWS[curve]),
        strain_limit=settings.strain_limit or STRAIN_LIMIT,
        error_estimate=settings.error_estimate or None,
    )


def by_gmnia(
    solution: Solution, settings: Settings, basis: DesignBasis, tests: list[Testimony], place: str
) -> Design:
    """`tests` are the families of physical tests that are like this structure and its failure."""
    assert isinstance(settings.imperfection, Tolerances)
    bow = 1 / settings.imperfection.bow
    notes = [message("annex_c_imperfections", bow=bow)]
    factor = basis.model_factor
    if factor is None and (found := _model_factor(tests)):
        factor = found[0]
        notes.append(found[1])
    strength, error = solution.load_factor, solution.error_bound
    reason = None
    if strength is None:
        reason = message("not_converged_3")
    elif not _is_resolved(solution):
        reason = message("imperfection_not_resolved")
    elif error is None or error > LARGEST_ERROR:
        reason = message("error_unknown_2")
    if reason:
        return Design(
            "gmnia", (DesignCheck(_CLAUSE, place, reason=reason),), error, factor, tuple(notes)
        )
    gamma = basis.gamma_M1
    if solution.status == "strain_limit" and any(
        len(m.curve) > 1 for m in solution.model.materials
    ):
        gamma = max(gamma, basis.gamma_M2)
        notes.append(message("fracture_factor"))
    check = DesignCheck.of(
        analysis.analysed_strength,
        place,
        alpha_u=strength,
        e=error,
        gamma_Rd=factor or 1.0,
        gamma_M=gamma,
    )
    if factor is None and check.ok:
        most = math.floor(100 / (check.utilisation or 1.0)) / 100
        check = DesignCheck(_CLAUSE, place, reason=message("no_model_factor", most=most))
    elif factor is None:
        notes.append(message("fails_with_any_model_factor"))
    return Design("gmnia", (check,), error, factor, tuple(notes))


def _is_resolved(solution: Solution) -> bool:
    """Of the lowest mode, and of those that the imperfection is made of."""
    lowest = solution.buckling.modes[:1] if solution.buckling else ()
    doubts = (Words.of(warning).key for warning in solution.warnings)
    return all(map(is_resolved, lowest)) and _UNRESOLVED not in doubts


def _model_factor(tests: list[Testimony]) -> tuple[float, Words] | None:
    """It takes the analysis down to the 5 % fractile of the least favourable family."""
    judged = [(one.agreement.characteristic, one) for one in tests if one.agreement.characteristic]
    if not judged:
        return None
    fractile, family = min(judged, key=lambda pair: pair[0])
    factor, title, found = max(1 / fractile, 1.0), family.title, family.agreement
    return factor, message(
        "model_factor_from_tests",
        factor=factor,
        count=found.count,
        title=title,
        mean=found.mean,
        fractile=fractile,
    )
