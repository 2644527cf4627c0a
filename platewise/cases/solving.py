"""A checked case through the analysis driver, and its solution put in words and figures."""

import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial

from checks.words import Words, message
from fem.analysis import driver
from fem.analysis.answers import answers
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.analysis.solution import QUANTITIES, Solution
from fem.applied.conditions import refuse_other_plates, with_conditions
from fem.applied.doubts import doubts
from fem.errors import TooLargeError
from fem.model import Model
from fem.results import OnState
from fem.solver.threads import quiet_blas, side_by_side
from fem.solver.warmup import ensure_compiled
from meshes.rules import stocky_plates
from platewise import console
from platewise.cases.changes import with_changes, with_notes
from platewise.cases.common import BaseCase
from platewise.cases.design import as_designed, with_design
from platewise.cases.details import with_yielding_doubts
from platewise.cases.envelope import combined
from platewise.cases.fastenings import with_fastenings
from platewise.cases.kinds import KINDS
from platewise.cases.load_cases import in_load_case
from platewise.errors import InputError, translated
from platewise.limits import enforce
from platewise.reports.words import place_words
from platewise.result import Curve, Figure, Result
from validation.twins.bridge import beyond_scope

LOAD_FACTOR = message("load_factor")

Analysed = tuple[Problem, Settings, Solution]


def solve(case: BaseCase, on_state: OnState = None) -> Result:
    """`cpu_seconds` counts the model, the analysis and the clauses, but not compiling."""
    ensure_compiled(console.note)
    if not case.load_cases:
        started = time.process_time()
        result = _complete(case, _analysed(case, None, on_state))
        return replace(result, cpu_seconds=time.process_time() - started)
    started, problems = time.process_time(), {}
    for name, each in case.load_cases.items():
        with in_load_case(name):
            problems[name] = problem_of(each)
            refuse_other_plates(problems[name], next(iter(problems.values())))

    def analysed(name: str, on_state: OnState) -> Analysed:
        with in_load_case(name):
            return _analysed(case.load_cases[name], problems.pop(name), on_state)

    with _refusals(case):
        together = driver.is_small(next(iter(problems.values())), case.settings())
    jobs, results = [partial(analysed, name) for name in problems], []
    with quiet_blas(), closing(side_by_side(jobs, on_state, together)) as analyses:
        for (name, each), analysis in zip(case.load_cases.items(), analyses, strict=True):
            with in_load_case(name):
                results.append(replace(_complete(each, analysis), name=name))
    # The load cases ran at the same time, so each is given an equal share.
    seconds = time.process_time() - started
    results = [replace(each, cpu_seconds=seconds / len(results)) for each in results]
    return replace(combined(results), case=case.as_read(), cpu_seconds=seconds)


def problem_of(case: BaseCase) -> Problem:
    """The kind's structure with the shared tables in place; under the first of any load cases."""
    with _refusals(case), stocky_plates() as stocky:
        problem = with_notes(KINDS[case.kind].problem(case), case)
        problem = replace(problem, warnings=(*problem.warnings, *dict.fromkeys(stocky)))
        return with_conditions(problem, case.conditions(), case.settings())


def unsolved(case: BaseCase, load_case: str | None = None) -> Result:
    """The model alone, on the mesh of its analysis, with the doubts about its input."""
    name = chosen_load_case(list(case.load_cases), load_case)
    problem = problem_of(case.load_cases[name] if name else case)
    with _refusals(case):
        model = problem.build(0)
        elements = model.mesh.element_count * 4**case.analysis.refine
        if elements > (most := case.settings().most_elements):
            raise TooLargeError(elements, most)
        if case.analysis.refine:
            model = problem.build(case.analysis.refine)
    warnings = tuple(dict.fromkeys([*case.all_warnings(), *problem.warnings]))
    return Result(
        case.kind, case.title, case.as_read(), "ok", model, 0, warnings=warnings, name=name
    )


def chosen_load_case(names: list[str], wanted: str | None) -> str:
    """The first if none is wanted, and "" if there is none."""
    if wanted is not None and wanted not in names:
        listed = ", ".join(names) or "-"
        raise InputError(message("no_such_load_case", wanted=wanted, listed=listed))
    return wanted or next(iter(names), "")


def _analysed(case: BaseCase, problem: Problem | None, on_state: OnState) -> Analysed:
    with _refusals(case):
        problem, settings = as_designed(case, problem or problem_of(case))
        return problem, settings, driver.analyse(problem, settings, on_state)


def _complete(case: BaseCase, analysed: Analysed) -> Result:
    (problem, settings, solution), kind = analysed, KINDS[case.kind]
    with _refusals(case):
        result = _as_changed(case, kind.complete(case, _result(case, problem, solution)))
        result = with_fastenings(result, case)
        result = with_design(case, problem, settings, solution, result)
    warnings = [*case.all_warnings(), *result.warnings]
    warnings += doubts(solution, result.answers.failure_point)
    loaded = case.loads_are_given and not solution.model.is_only_moved
    if loaded and (factor := result.buckling_factor) and factor < 1:
        where = place_words(result.answers.buckling_places[0])
        warnings.append(message("buckles_below_given_load", factor=factor, where=where))
    if case.imperfection and case.analysis.follows_a_path:
        warnings += case.imperfection.slips(solution.model.mesh.size)
    if case.settings().error_estimate and solution.mesh_error is None:
        warnings.append(message("error_estimate_true_but"))
    return replace(result, warnings=tuple(dict.fromkeys(warnings)))


def analysed_model(case: BaseCase) -> Model:
    """The model that `solve` reports on. Doubts about it go to standard error."""
    ensure_compiled(console.note)
    with _refusals(case):
        problem, settings = as_designed(case, problem_of(case))
        if case.load_cases:
            name = next(iter(case.load_cases))
            console.warn(message("first_load_case_only", name=name))
        for warning in problem.warnings:
            console.warn(warning)
        return driver.analysed_model(problem, settings)


def _as_changed(case: BaseCase, result: Result) -> Result:
    """A kind's own clauses and words know nothing of the shared tables."""
    result = with_changes(result, case)
    if case.support or case.load:
        why = message("clause_without_added_loads")
        result = replace(result, comparisons=beyond_scope(result.comparisons, why))
    if case.is_changed or case.support or case.load:
        result = with_yielding_doubts(case, result)
    if case.residual or case.welds:
        kept = (each for each in result.assumptions if not each.key.startswith("there_no_residual"))
        result = replace(result, assumptions=tuple(kept))
    return result


@contextmanager
def _refusals(case: BaseCase) -> Iterator[None]:
    with translated():
        try:
            yield
        except TooLargeError as error:
            refine = case.analysis.refine
            subject = f"analysis.refine = {refine}" if refine else message("the_mesh")
            enforce("elements", error.elements, subject)
            raise


def _result(case: BaseCase, problem: Problem, solution: Solution) -> Result:
    return Result(
        case.kind,
        case.title,
        case.as_read(),
        solution.status,
        solution.model,
        solution.dofs,
        solution.iterations,
        figures=tuple(_figures(case, problem, solution)),
        displacement=solution.displacement,
        reactions=solution.reactions,
        linear=solution.linear,
        buckling=solution.buckling,
        snapshots=solution.snapshots,
        curve=_curve(solution),
        assumptions=tuple(map(Words.of, solution.assumptions)),
        warnings=solution.warnings,
        answers=answers(solution),
        state=solution.state if solution.snapshots else None,
    )


def _figures(case: BaseCase, problem: Problem, solution: Solution) -> Iterator[Figure]:
    if case.analysis.follows_a_path:
        one_force = problem.reference_load or (solution.curve and solution.curve.forces)
        if one_force and solution.status != "ok":
            yield Figure("P_max", message("collapse_load"), solution.force, "N")
        yield Figure("load_factor", LOAD_FACTOR, solution.load_factor)
        if solution.first_peak is not None:
            label = message("first_peak")
            yield Figure("first_peak", label, solution.first_peak)
        if solution.load_factor is None:
            label = message("highest_load_factor_reached")
            yield Figure("highest_load_factor", label, solution.highest_load_factor)
    if case.analysis.error_estimate:
        quantity = QUANTITIES[case.analysis.type]
        label = message("mesh_error_of", quantity=quantity)
        yield Figure("mesh_error", label, solution.mesh_error)
        label = message("error_bound_of", quantity=quantity)
        yield Figure("error_bound", label, solution.error_bound)


def _curve(solution: Solution) -> Curve | None:
    if (curve := solution.curve) is None:
        return None
    loads = [force / 1000 for force in curve.forces]
    return Curve(
        message("displacement_mm", name=curve.place, name2=place_words(curve.place)),
        message("load_kn") if loads else LOAD_FACTOR,
        curve.movements,
        tuple(loads or [state.load_factor for state in solution.snapshots]),
    )
