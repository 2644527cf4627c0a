"""One problem on one mesh: its weakest initial shape, and its answer."""

from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

import numpy as np

from fem import strain_limits
from fem.analysis import search
from fem.analysis.accuracy import Errors
from fem.analysis.doubts import large_movement, passed_peak
from fem.analysis.error_finding import ErrorFinder, Measure
from fem.analysis.problem import Problem
from fem.analysis.readings import Readings, reported_state
from fem.analysis.settings import Modes, Settings, Tolerances
from fem.analysis.shapes import ShapeLibrary
from fem.analysis.solution import Solution
from fem.analysis.starts import MOST_CLOSE_MODES, Level, Start, named_starts
from fem.analysis.trials import Distinct, Trial, Trials, weakest_of
from fem.analysis.unfolding import unfolded
from fem.analysis.weakest import MOST_FINALISTS, finalists, finish_all, finish_few, tried
from fem.errors import AnalysisError, TooLargeError
from fem.imperfection import is_resolved, largest_translation
from fem.model import Model
from fem.results import Buckling, OnState, Path, Snapshot
from fem.solver.collapse import apply_load, collapse, end_movement
from fem.solver.linear import solve_linear
from fem.solver.threads import meanwhile
from meshes.words import message

SMALLEST_SCREENED_MESH = 400
"""Elements. A search runs on the main mesh if that is smaller: a coarser one would lack waves."""
SAFE_MARGIN = 1.3
"""Under a given load, the search need not tell apart shapes that carry so many times that load."""


@dataclass(frozen=True)
class Chosen:
    """The start that an earlier study found the weakest, and what it had to say of that."""

    start: Start
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(eq=False)
class Study:
    problem: Problem
    settings: Settings
    on_state: OnState
    halved: bool = False
    imposed: bool = False
    """Whether the half serves even where an antisymmetric mode is unstable."""
    stride: float = 1.0
    chosen: Chosen | None = None
    errors: Errors = field(default=Errors(), init=False)

    def __post_init__(self) -> None:
        problem, settings, level = self.problem, self.settings, self.settings.level
        self.part = problem.half if self.halved and problem.half else problem
        self.warnings: list[str] = [message("symmetry_imposed_but_antisymmetric")] * self.imposed
        self.tolerances = tolerances_of(problem, settings)
        self.most_close = max(settings.modes_shown, MOST_CLOSE_MODES)
        modes = settings.modes_shown
        if self.chosen and not self.tolerances:
            modes = max([modes, *self.chosen.start.modes])
        elif settings.follows_a_path and not self.chosen:
            # One more than is used tells whether it too lies close.
            modes = self.most_close + 1 if isinstance(settings.imperfection, Modes) else modes
            modes = max(modes, search.MODES) if self.tolerances else modes
        self.main = Level(self.part, level, modes)
        self.coarser = level > self.part.coarsest
        self.second = Level(self.part, level + (-1 if self.coarser else 1), 1)
        self.shown = Level(problem, level, settings.modes_shown) if self.halved else self.main
        if level > 0:
            unrefined = self.second if level == 1 else Level(self.part, 0)
            self._refuse_too_many(unrefined.mesh.element_count * 4**level)
        self._refuse_too_many(self.main.mesh.element_count)
        self.readings = Readings(problem, self.shown.mesh)
        self._on_main = Trials(self.main, self._follow, self.on_state, is_main=True)
        unreported = partial(self._follow, reported=False)
        self._on_second = Trials(self.second, unreported, self.on_state, is_main=False)
        self._finder = ErrorFinder(
            self.part,
            settings,
            self._on_main,
            self._on_second,
            unreported,
            self.stride,
            self.on_state,
        )

    def _refuse_too_many(self, elements: int) -> None:
        if elements > self.settings.most_elements:
            raise TooLargeError(elements, self.settings.most_elements)

    def again(self, stride: float | None = None, finer: bool = False) -> "Study":
        """The start that was found the weakest, with other steps or on the next mesh."""
        settings = replace(self.settings, level=self.settings.level + finer)
        return replace(self, settings=settings, stride=stride or self.stride)

    def only_model(self) -> Model | None:
        """The model that is reported, if it takes no analysis to know which."""
        if not self.settings.follows_a_path:
            return self.main.perfect
        if self.tolerances or self.problem.follow:
            return None
        starts = self._named_starts()
        return self.main.model(starts[0]) if len(starts) == 1 else None

    def solve(self) -> Solution:
        analyses = {
            "linear": self._linear,
            "buckling": self._buckling,
            "nonlinear": self._nonlinear,
            "collapse": self._collapse,
        }
        found = analyses[self.settings.type]()
        warnings = *self.problem.warnings, *found.warnings, *self.warnings, *self._finder.warnings
        return replace(
            found,
            mesh_error=self.errors.mesh,
            error_bound=self.errors.bound,
            assumptions=(*self.part.assumptions, *found.assumptions),
            warnings=tuple(dict.fromkeys(warnings)),
        )

    def _linear(self) -> Solution:
        linear = solve_linear(self.main.perfect)
        self.errors = self._finder.of_elastic(
            largest_translation(linear.snapshot.displacement),
            lambda: largest_translation(solve_linear(self.second.perfect).snapshot.displacement),
        )
        self.warnings += large_movement(self.main.perfect, linear.snapshot)
        return self._elastic(linear.snapshot, linear.dofs)

    def _buckling(self) -> Solution:
        buckling = self.main.buckling
        self.warnings += buckling.warnings
        if len(buckling.factors):
            self.errors = self._finder.of_elastic(
                buckling.factors[0], lambda: next(iter(self.second.buckling.factors), None)
            )
        elastic = self._elastic(buckling.linear.snapshot, buckling.linear.dofs)
        return replace(elastic, buckling=buckling)

    def _nonlinear(self) -> Solution:
        searched: list[Trial] = []
        if self.chosen:
            starts = [self.chosen.start]
        elif (shapes := self._shapes()) and (searched := self._search(shapes, SAFE_MARGIN).done):
            starts = [trial.start for trial in _worst_under_load(searched)]
        else:
            starts = self._named_starts()
        trials = Trials(self.main, self._follow, self.on_state, is_main=True).run(starts)
        # The worst is one that does not carry the load, or else the one that moves most.
        failed = [trial for trial in trials if not trial.was_cut_short]
        worst = weakest_of(failed) if failed else max(trials, key=lambda trial: trial.movement)
        return self._of_trial(worst, trials, searched, end_movement)

    def _collapse(self) -> Solution:
        main, second = self._on_main, self._on_second

        @cache
        def finish(start: Start) -> Trial:
            return main.run([start], known=second.done)[0]

        if self.chosen:
            finish(self.chosen.start)
        elif shapes := self._shapes():
            if self._search(shapes) is second:
                likely = finalists(second.done)[0].start
                with self._finder.checking_steps(likely):
                    finish_all(finish, [each for each in second.done if each.start.shape is None])
                    finish_few(finish, second.done)
        elif len(starts := self._named_starts()) > 1 and self.coarser:
            finish_all(finish, second.run(starts))
        else:
            main.run(starts)
        return self._of_trial(weakest_of(main.done), main.done, list(second.done), _strength)

    def _shapes(self) -> ShapeLibrary | None:
        """What a search chooses from; None if there is to be no search."""
        if (tolerances := self.tolerances) is None:
            return None
        model = self.main.perfect if self._replaces_own_shapes else self.main.built()
        with meanwhile(lambda _: ShapeLibrary(model, tolerances)) as library:
            if not len(self.main.buckling.factors):
                self.warnings.append(message("nothing_buckles_under_these"))
                return None
            library().take(self.main.buckling)
            return library()

    def _search(self, shapes: ShapeLibrary, ceiling: float = np.inf) -> Trials:
        screened = self.coarser and self.main.mesh.element_count >= SMALLEST_SCREENED_MESH
        trials = self._on_second if screened else self._on_main
        if self.settings.type == "nonlinear":
            to_collapse = partial(self._follow, reported=False, solver=collapse)
            trials = Trials(trials.level, to_collapse, self.on_state, is_main=not screened)
        finder = search.Search(self.main, shapes, trials, self._replaces_own_shapes)
        finder.run(self.problem.close, self.most_close, ceiling)
        return trials

    @property
    def _replaces_own_shapes(self) -> bool:
        return self.problem.fills_tolerances and self.main.built().imperfection is not None

    def _named_starts(self) -> list[Start]:
        given = self.settings.imperfection
        named = None if isinstance(given, Tolerances) else given
        starts, warnings = named_starts(self.main, named, self.problem.close, self.most_close)
        self.warnings += warnings
        return Distinct(self.main)(starts)

    def _follow(
        self, model: Model, reported: bool = True, solver: Any = None, **options: Any
    ) -> Path:
        """Only the mesh that is reported decides whether a half is enough."""
        settings = self.settings
        own_limit = strain_limits.allowed(self.problem.strain_limit, model.materials)
        solver = solver or (collapse if settings.type == "collapse" else apply_load)
        usual = {
            "strain_limit": settings.strain_limit or own_limit,
            "stride": self.stride,
            "keep_states": solver is apply_load or (reported and settings.keep_states),
        }
        solve = partial(solver, **usual | options)
        if self.imposed or not reported:
            model = replace(model, antimirror=())
        return self.part.follow(model, solve) if self.part.follow else solve(model)

    def _of_trial(
        self,
        worst: Trial,
        main: list[Trial],
        others: list[Trial],
        measure: Measure,
    ) -> Solution:
        assert worst.path
        start, to_collapse = worst.start, self.settings.type == "collapse"
        if self.chosen is None:
            was_chosen = len(main) > 1 or others or (to_collapse and start.shape is not None)
            notes: tuple[str, ...] = (
                (tried(start, main, others, to_collapse),) if was_chosen else ()
            )
            if self.tolerances and (start.shape is not None or self._replaces_own_shapes):
                notes = (search.rule(self.tolerances), *notes)
                if not all(is_resolved(self.main.buckling.modes[n - 1]) for n in start.modes):
                    self.warnings.append(message("buckling_mode_serves_imperfection"))
            self.chosen = Chosen(start, notes, tuple(self.warnings))
        self.warnings += self.chosen.warnings
        solution = self._of_path(worst.path, start)
        # Whoever cannot accept a snap needs the earliest, whichever shape gives it.
        peaks = [trial.path.first_peak for trial in main if trial.path and trial.path.first_peak]
        peak = min(peaks, default=np.inf)
        if peak < (solution.load_factor or 0.0):
            solution = replace(solution, first_peak=peak)
            self.warnings += passed_peak(peak, to_collapse)
        self.errors = self._finder.of_path(start, worst.path, measure)
        return replace(solution, assumptions=self.chosen.assumptions)

    def _elastic(self, snapshot: Snapshot, dofs: int) -> Solution:
        model = self.main.perfect
        return Solution(
            "ok",
            model,
            dofs,
            displacement=self.readings.displacements(snapshot),
            reactions=self.readings.reactions(model, snapshot, deformed=False),
            linear=snapshot,
            state=snapshot,
            assumptions=(message("structure_elastic_shape_perfect"),),
        )

    def _of_path(self, path: Path, start: Start) -> Solution:
        if self.shown is not self.main:
            path = unfolded(path, self.shown.built())
        buckling = self._buckling_beside(start)
        solution = Solution(
            path.status,
            path.model,
            path.dofs,
            path.iterations,
            path.load_factor,
            path.highest_load_factor,
            self.readings.force(path),
            linear=buckling.linear.snapshot if buckling else None,
            buckling=buckling,
            snapshots=path.snapshots,
            curve=self.readings.curve(path),
            warnings=path.warnings,
        )
        if path.load_factor is None:
            return solution
        state = reported_state(path)
        return replace(
            solution,
            state=state,
            displacement=self.readings.displacements(state),
            reactions=self.readings.reactions(path.model, state, deformed=True),
        )

    def _buckling_beside(self, start: Start) -> Buckling | None:
        """The modes shown with a path, which stands even if they cannot be found."""
        settings = self.settings
        count = max([settings.modes_shown, *(() if self.tolerances else start.modes)])
        quick = settings.error_estimate is False and settings.modes is None
        has_own_start = self.problem.follow and not settings.imperfection
        if not count or (quick and (has_own_start or self.shown is not self.main)):
            return None
        try:
            buckling = self.shown.buckling
        except AnalysisError as error:
            self.warnings.append(message("no_buckling_factors", error=error))
            return None
        return replace(buckling, factors=buckling.factors[:count], modes=buckling.modes[:count])


def tolerances_of(problem: Problem, settings: Settings) -> Tolerances | None:
    """Within which the weakest imperfection is to be sought, if it is."""
    if settings.imperfection is not None:
        return settings.imperfection if isinstance(settings.imperfection, Tolerances) else None
    if problem.amplitude:
        return replace(problem.tolerances or Tolerances(), deepest=problem.amplitude)
    return problem.tolerances


def _strength(path: Path) -> float | None:
    return path.load_factor


def _worst_under_load(searched: list[Trial]) -> list[Trial]:
    """Those that a collapse analysis could report; or, if none is near failure, the softest."""
    if any(trial.strength for trial in searched):
        return finalists(searched)[:MOST_FINALISTS]
    return [max(searched, key=lambda trial: trial.movement)]
