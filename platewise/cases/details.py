"""What the kinds share in putting a solution into words."""

from dataclasses import replace
from typing import Annotated, Literal

from checks.words import Words, message
from fem.analysis.doubts import ignored_yielding
from fem.results import COLLAPSED
from platewise.cases.common import BaseCase
from platewise.cases.fields import quantity
from platewise.result import Result
from validation.twins.comparison import Analysed

Sides = Annotated[Literal[1, 2], quantity("number")]

SINGULAR = message("elastic_stress_no_limit")
NO_RESIDUAL_STRESS = message("there_no_residual_stress_welds")
NO_SAFETY_FACTOR = message("loads_design_factored_values")


def collapse_factor(result: Result) -> float | None:
    return result.load_factor if result.status in COLLAPSED else None


def analysed(result: Result) -> Analysed:
    return Analysed(collapse_factor(result), result.buckling_factor, result.mesh, result.linear)


def mode_amplitude(case: BaseCase, amplitude: float, rule: Words) -> tuple[Words, ...]:
    """The assumption on the default imperfection, if the analysis uses it."""
    if case.imperfection or case.analysis.type in ("linear", "buckling"):
        return ()
    return (message("buckling_modes_serve_imperfections", amplitude=amplitude, rule=rule),)


def shape_is_the_templates(case: BaseCase) -> list[str]:
    """For a kind that seeks no imperfection, and so cannot suit its own to what was added."""
    added = case.part or case.hole or case.region or case.support or case.load
    has_another = case.imperfection or (case.design and case.design.method == "gmnia")
    if not (added and case.analysis.follows_a_path) or has_another:
        return []
    return [message("shape_is_the_templates", kind=case.kind)]


def with_yielding_doubts(case: BaseCase, result: Result) -> Result:
    """For a structure with no clauses beside it to show that an elastic answer is beyond yield."""
    if case.analysis.follows_a_path or result.linear is None:
        return result
    doubts = ignored_yielding(result.model, result.linear, result.buckling)
    return replace(result, warnings=(*result.warnings, *doubts))
