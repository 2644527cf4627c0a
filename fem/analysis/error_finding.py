"""The further analyses that show an answer's error: a second mesh, a finer one, shorter steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, partial

from fem.analysis.accuracy import Errors, estimate, estimate_movement, is_localised, step_error
from fem.analysis.doubts import coarse_mesh
from fem.analysis.problem import Problem
from fem.analysis.readings import reported_state
from fem.analysis.settings import Settings
from fem.analysis.solution import QUANTITIES
from fem.analysis.starts import Level, Start
from fem.analysis.trials import Follow, Trials
from fem.errors import AnalysisError, ModelError
from fem.results import OnState, Path
from fem.solver.threads import meanwhile
from meshes.words import message

LARGEST_FINER_MESH = 20_000
"""Elements. A second mesh that is finer and larger than this is analysed only if asked for."""

Measure = Callable[[Path], float | None]
Answer = Callable[[], float | None]
"""The same quantity from another analysis, which runs only if it is needed."""


@dataclass(eq=False)
class ErrorFinder:
    """`main` and `second` hold the trials so far on each mesh, which need not be run again."""

    problem: Problem
    settings: Settings
    main: Trials
    second: Trials
    follow: Follow
    stride: float
    on_state: OnState
    warnings: list[str] = field(default_factory=list, init=False)
    _step_checks: dict[Start, Path | None] = field(default_factory=dict, init=False)

    def of_elastic(self, value: float, on_second_mesh: Answer) -> Errors:
        return Errors(self._mesh_error(value, on_second_mesh), steps=0.0, stride=0.0)

    def of_path(self, start: Start, path: Path, measure: Measure) -> Errors:
        """The steps are checked on the coarser of the two meshes."""

        @cache
        def second_path() -> Path | None:
            known = (t for t in self.second.done if t.start is start and t.strength)
            return (next(known, None) or self.second.run([start])[0]).path

        def on_second_mesh() -> float | None:
            return measure(other) if (other := second_path()) else None

        def on_finer_mesh() -> float | None:
            if not (self._second_is_coarser and is_localised(path, second_path())):
                return None
            finer, found = Level(self.problem, self.settings.level + 1), None
            if self._can_afford_finer():
                found = self._alone(finer, start, self.stride, self.on_state)
            if found and (strength := measure(found)):
                return strength
            self.warnings.append(message("failure_within_few_elements"))
            return None

        value = measure(path)
        if not value or (of_mesh := self._mesh_error(value, on_second_mesh, on_finer_mesh)) is None:
            return Errors()
        usual = (on_second_mesh() or value) if self._second_is_coarser else value
        shorter = self._step_checks.get(start) or self._with_shorter_steps(start, self.on_state)
        again = measure(shorter) if shorter else None
        is_kinked = not self.problem.is_smooth and reported_state(path).plastic_strain.any()
        size = 0.5**self.settings.level if is_kinked else 0.0
        return Errors(of_mesh, step_error(usual, again) if again else None, self.stride, size)

    @contextmanager
    def checking_steps(self, start: Start) -> Iterator[None]:
        """Of the start that will most likely be reported, while the main mesh is analysed."""
        if self.settings.error_estimate is False:
            yield
            return
        with meanwhile(partial(self._with_shorter_steps, start), self.on_state) as path:
            yield
            self._step_checks[start] = path()

    @property
    def _second_is_coarser(self) -> bool:
        return self.second.level.number < self.main.level.number

    def _with_shorter_steps(self, start: Start, on_state: OnState) -> Path | None:
        coarser = self.second if self._second_is_coarser else self.main
        return self._alone(coarser.level, start, self.stride / 2, on_state)

    def _alone(self, level: Level, start: Start, stride: float, on_state: OnState) -> Path | None:
        earlier = self.second if level is self.second.level else self.main
        known = list(earlier.done) if self.settings.type == "collapse" else []
        follow = partial(self.follow, stride=stride)
        return Trials(level, follow, on_state, is_main=False).run([start], known=known)[0].path

    @property
    def _finer_elements(self) -> int:
        return 4 * self.main.level.mesh.element_count

    def _can_afford_finer(self) -> bool:
        most = self.settings.most_elements
        affordable = most if self.settings.error_estimate else min(most, LARGEST_FINER_MESH)
        return self._finer_elements <= affordable

    def _mesh_error(
        self, value: float, on_second_mesh: Answer, on_finer_mesh: Answer = lambda: None
    ) -> float | None:
        """(value - converged value) / value, by Richardson's rule: the larger, if there are two."""
        settings, quantity = self.settings, QUANTITIES[self.settings.type]
        if settings.error_estimate is False or not value:
            return None
        if not self._second_is_coarser and not self._can_afford_finer():
            finer, most = self._finer_elements, settings.most_elements
            self.warnings.append(message("second_mesh_too_large", finer=finer, most=most))
            return None
        try:
            other = on_second_mesh()
        except (AnalysisError, ModelError):
            other = None
        if not other:
            self.warnings.append(message("no_mesh_error_second", quantity=quantity))
            return None
        rule = estimate if settings.type in ("buckling", "collapse") else estimate_movement
        error = float(rule(value, other, 2.0 if self._second_is_coarser else 0.5))
        if third := on_finer_mesh():
            error = max(error, float(rule(value, third, 0.5)), key=abs)
        self.warnings += coarse_mesh(quantity, error)
        return error
