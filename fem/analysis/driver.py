"""The one way to analyse a problem: on its half if that serves, and as finely as is asked."""

from dataclasses import replace

from fem.analysis.accuracy import LARGE_STEP_ERROR, SHORTEST_STRIDE
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.analysis.solution import Solution
from fem.analysis.study import Study
from fem.analysis.trials import LARGEST_SIDE_BY_SIDE
from fem.errors import AnalysisError, ModelError, TooLargeError, explained
from fem.model import Model
from fem.results import OnState
from fem.solver.collapse import AsymmetricError
from fem.solver.threads import quiet_blas
from meshes.words import Words, message

DEFAULTS = Settings()
LARGEST_REFINED_MESH = 60_000
"""Elements. A tolerance refines no further, since the next mesh would take hours."""


def analyse(problem: Problem, settings: Settings = DEFAULTS, on_state: OnState = None) -> Solution:
    try:
        with quiet_blas():
            own_shape = settings.follows_a_path and settings.imperfection is None
            if problem.half and own_shape and settings.symmetry is not False:
                try:
                    return _refined(Study(problem, settings, on_state, halved=True))
                except AsymmetricError:
                    if settings.symmetry:
                        return _refined(Study(problem, settings, on_state, True, imposed=True))
            return _refined(Study(problem, settings, on_state))
    except ModelError as error:
        if not problem.warnings or isinstance(error, TooLargeError):
            raise
        raise explained(error, problem.warnings) from error


def is_small(problem: Problem, settings: Settings) -> bool:
    """Whether several like it may be analysed side by side."""
    elements = problem.build(problem.coarsest).mesh.element_count
    return bool(elements * 4 ** (settings.level - problem.coarsest) <= LARGEST_SIDE_BY_SIDE)


def analysed_model(problem: Problem, settings: Settings) -> Model:
    """The model that `analyse` reports on. Where that is not known in advance, it is analysed."""
    if not settings.tolerance:
        settings = replace(settings, error_estimate=False, keep_states=False)
    with quiet_blas():
        study = Study(problem, settings, None)
        if not settings.tolerance and (model := study.only_model()):
            return model
        solution = _refined(study)
    if problem.follow and not solution.dofs:
        raise AnalysisError(solution.warnings[0])
    return solution.model


def _refined(study: Study) -> Solution:
    """Shorter steps if theirs is a large error; and whatever a tolerance calls for."""
    solution, tolerance = study.solve(), study.settings.tolerance
    while (bound := study.errors.bound) is not None:
        errors, is_met = study.errors, not tolerance or bound <= tolerance
        may_shorten = errors.stride > SHORTEST_STRIDE
        finer = 4 * study.main.mesh.element_count
        may_refine = finer <= min(study.settings.most_elements, LARGEST_REFINED_MESH)
        if may_shorten and abs(errors.steps or 0.0) > LARGE_STEP_ERROR:
            study = study.again(stride=max(errors.stride / 4, SHORTEST_STRIDE))
        elif is_met or not tolerance:
            return solution
        elif may_shorten and errors.of_steps > tolerance / 2:
            study = study.again(stride=errors.stride / 2)
        elif may_refine and errors.of_steps < tolerance:
            study = study.again(finer=True)
        else:
            return _unmet(solution, tolerance, _at_the_limit(finer if not may_refine else None))
        further = study.solve()
        if solution.status == "ok" and further.status != "ok":
            return further  # The load was carried only by the rougher analysis.
        if further.status == "not_converged" or study.errors.bound is None:
            lost = message("finer_analysis_lost")
            return _unmet(solution, tolerance, lost) if tolerance else solution
        solution = further
    if tolerance and solution.status != "not_converged":
        unknown = message("error_unknown")
        return _unmet(solution, tolerance, unknown)
    return solution


def _at_the_limit(elements: int | None) -> Words:
    if elements is None:
        return message("shortest_steps_too_long")
    return message("next_mesh_too_large", elements=elements)


def _unmet(solution: Solution, tolerance: float, reason: str) -> Solution:
    warning = message("tolerance_not_met", tolerance=tolerance, reason=reason)
    return replace(solution, warnings=(*solution.warnings, warning))
