"""One pass along a model's path: what is recorded, when it ends, and what the end means."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import itemgetter

import numpy as np

from fem import strain_limits
from fem.errors import AnalysisError
from fem.imperfection import largest_translation
from fem.model import Model
from fem.results import WIDESPREAD, Failure, OnState, Snapshot, Status
from fem.solver.linear import refuse_unloaded
from fem.solver.newton import Newton, State
from fem.solver.path import DIP, Follower, PathPoint
from fem.solver.peaks import Peaks
from fem.solver.settling import main_loading, settle
from fem.solver.stability import antisymmetry_is_unstable, critical_mode, first_rise
from fem.solver.strain_gauge import StrainGauge
from fem.solver.system import Loading, Structure
from meshes.mesh import Floats
from meshes.words import message

# If the path ends there, a peak counts after a fall of this part of it.
LEAST_FALL = 0.001
# A bifurcation this close below the peak is the strength; one further below must be followed.
NEAR_PEAK = 0.005
MOST_STEPS = 500
# What cannot yield still peaks, at strains that the element is not made for.
LARGE_ELASTIC_STRAIN = 0.05
# Moments at elastic strains far beyond steel's would spin the corners about the normal, against
# the slight stiffness that holds them. From this strain on, it is so many times as large.
SPINNING_STRAIN, STIFFER_DRILLING = 0.01, 50.0

SNAP = message("part_structure_snaps_another")

Start = Callable[[Newton, Loading], State]


class AsymmetricError(AnalysisError):
    """A half model became unstable in a mode that only the whole can follow."""


@dataclass(frozen=True)
class Options:
    end: float = np.inf
    """The load factor to stop at, if the structure carries it."""
    to_collapse: bool = True
    """If false, a failure before `end` is no answer."""
    strain_limit: float = strain_limits.GENERAL
    stride: float = 1.0
    """A factor on the length of the steps."""
    final_above: float = np.inf
    """A peak above this load factor is known to be the last, so the path ends soon after it."""
    keep_states: bool = True
    """If false, the only snapshot is the one at the highest load."""
    on_state: OnState = None
    start: Start = settle


def _travel(structure: Structure, loading: Loading, state: State) -> float:
    if not loading.growing:
        return state.load_factor
    return float(np.vdot(structure.applied(loading.growing, state.motion), state.displacement))


class PathRun:
    """Runs when it is made. `branch` is the mode of a bifurcation that it stopped beyond."""

    def __init__(self, model: Model, options: Options) -> None:
        self.model, self.structure, self._options = model, Structure(model), options
        refuse_unloaded(self.structure)
        self.newton = Newton(self.structure)
        self.status: Status = "not_converged"
        self.strength: float | None = None
        self.highest = 0.0
        self.snapshots: list[Snapshot] = []
        self.warnings: list[str] = []
        self.branch: Floats | None = None
        self._forced, self._has_jumped = bool(model.load), False
        self._symmetric_up_to, self._stable_up_to = 0.0, np.inf
        self._yields = any(material.curve for material in model.materials)
        self._corners_may_spin = not all(material.curve for material in model.materials)
        self._gauge = StrainGauge(self.structure)
        self._top: PathPoint | None = None
        self._peaks: Peaks | None = None
        self._pushes: list[tuple[float, float]] = []
        try:
            self._follow()
        except AsymmetricError:
            raise
        except AnalysisError as error:
            self._stop(error)
        if self.strength is not None:
            self._warn_of_a_passed_peak()
        if self._top and not options.keep_states:
            self.snapshots.append(self.newton.snapshot(self._top.state))

    @property
    def first_peak(self) -> float | None:
        """The load factor of the first peak, if the strength is a later one."""
        passed = self._peaks.passed if self._peaks and self.strength else []
        return passed[0] if passed and passed[0] < (self.strength or 0.0) else None

    @property
    def failure(self) -> Failure | None:
        return Failure(self._top.direction, self._top.state.displacement) if self._top else None

    def _stop(self, error: AnalysisError) -> None:
        peaks = self._peaks
        if not (peaks and self._options.to_collapse and peaks.fall > LEAST_FALL):
            self.warnings.append(message("analysis_stopped", error=error))
            return
        self._end_at_peak(peaks)
        if self._top and not self._top.state.plastic_strain and self._yields:
            self.warnings.append(message("load_peaks_before_any"))

    def fall_back_on_peak(self) -> bool:
        """Of a path that was lost while rising again: take the last peak that it passed."""
        if not (self._peaks and self._peaks.passed and self._options.to_collapse):
            return False
        reached, peak = self.highest, self._peaks.passed[-1]
        self.status, self.branch, self.strength, self.highest = "peak", None, peak, peak
        self.warnings.append(message("lost_beyond_peak", reached=reached))
        return True

    def _follow(self) -> None:
        loading, end = main_loading(self.structure), self._options.end
        start = self._options.start(self.newton, loading)
        if start.negatives:
            raise AnalysisError(message("start_unstable_because_held"))
        if start.load_factor > end:
            raise AnalysisError(message("branch_reached_only_times", load_factor=start.load_factor))
        self._follower = Follower(self.newton, loading, self._options.stride)
        points = self._follower.follow(start, min(first_rise(self.structure, start), end), end)
        last, far = next(points), 3 * self.model.mesh.size
        self._record(last)

        travel = partial(_travel, self.structure, loading)
        self._peaks = peaks = Peaks(last, self._forced, travel)
        for step, point in enumerate(points, 1):
            if self._has_branched(last, point, peaks.fall):
                return
            self._record(point)
            self._hold_corners(point.state)
            if self._options.to_collapse and peaks.fall <= LEAST_FALL:
                self._refuse_large_elastic_strain(point.state)
            if self._has_ended(last, point, peaks):
                return
            if (
                step * self._options.stride >= MOST_STEPS
                or np.abs(point.state.motion[:, :3]).max() > far
            ):
                raise AnalysisError(message("load_still_changing_no"))
            last = point
            edge = peaks.snaps_back_from(point) if self._yields else None
            if edge and self._follower.jump_from(edge, end):
                last = edge
                self._forget_after(edge)
        self.status, self.strength = "ok", end

    def _forget_after(self, point: PathPoint) -> None:
        while self.snapshots and self.snapshots[-1].displacement is not point.state.displacement:
            self.snapshots.pop()

    def _record(self, point: PathPoint) -> None:
        state = point.state
        self.highest = min(max(self.highest, state.load_factor), self._stable_up_to)
        self._has_jumped |= point.snapped
        if not self._top or point.load > self._top.load:
            self._top = point
            # A jump beyond the strength is of no concern.
            if self._has_jumped and SNAP not in self.warnings:
                self.warnings.append(SNAP)
        if self._forced and (moves := self.structure.constraints.values).any():
            self._pushes.append((state.load_factor, float(moves @ state.excess)))
        if self.model.antimirror and point.distance:
            self._check_symmetry(point)
        if self._options.keep_states:
            self.snapshots.append(self.newton.snapshot(state))
        if self._options.on_state:
            self._options.on_state(state.load_factor, largest_translation(state.displacement))

    def _warn_of_a_passed_peak(self) -> None:
        """Beside moving supports, small forces can grow on long after the structure has failed."""
        rising = self._pushes[: 1 + np.argmax([factor for factor, _ in self._pushes] or [0])]
        at, most = max(rising, key=itemgetter(1), default=(0.0, 0.0))
        if at and most > 0 and rising[-1][1] < (1 - DIP) * most:
            self.warnings.append(message("force_moving_supports_peaks", at=at))

    def _hold_corners(self, state: State) -> None:
        batches = self.structure.batches
        if self._corners_may_spin and np.any(
            batches.stresses(state.summary)[1] > SPINNING_STRAIN * batches.E
        ):
            batches.stiffen_drilling(STIFFER_DRILLING)
            self._corners_may_spin = False

    def _refuse_large_elastic_strain(self, state: State) -> None:
        if all(material.curve for material in self.model.materials):
            return
        batches = self.structure.batches
        large = batches.stresses(state.summary)[1] > LARGE_ELASTIC_STRAIN * batches.E
        if np.average(large, weights=batches.areas) >= WIDESPREAD:
            raise AnalysisError(
                message("elastic_strain_passes_before", large_elastic_strain=LARGE_ELASTIC_STRAIN)
            )

    def _check_symmetry(self, point: PathPoint) -> None:
        """At every rise of the load, since a mode can lose its stability and gain it again."""
        if point.load > (1 + NEAR_PEAK) * self._symmetric_up_to and not point.state.negatives:
            if antisymmetry_is_unstable(self.structure, point.state):
                raise AsymmetricError(message("antisymmetric_mode_became_unstable"))
            self._symmetric_up_to = point.load

    def _has_branched(self, last: PathPoint, point: PathPoint, fall: float) -> bool:
        """Whether the load has risen too far beyond a bifurcation to call that the strength."""
        state = point.state
        if point.past_bifurcation and self.branch is None and fall < DIP:
            if self._under_turning_moments(state):
                return False
            self._stable_up_to = max(last.state.load_factor, self.highest)
            self.branch = critical_mode(self.structure, state)
        limit = min((1 + NEAR_PEAK) * self._stable_up_to, self._options.end)
        return self.branch is not None and state.load_factor >= limit

    def _under_turning_moments(self, state: State) -> bool:
        """Moments about fixed axes have no potential, so after large turns inertia says nothing."""
        forces = self.model.load.forces
        if forces is None or not np.any(np.abs(state.displacement[forces[:, 3:].any(1), 3:]) > 0.3):
            return False
        if self._follower.watch_stability:
            self._follower.watch_stability = False
            self.warnings.append(
                message("stability_not_checked_beyond", load_factor=state.load_factor)
            )
        return True

    def _has_ended(self, last: PathPoint, point: PathPoint, peaks: Peaks) -> bool:
        options = self._options
        peaks.add(last, point, self._stable_up_to)
        strained = self._gauge.reaches(point.state, options.strain_limit)
        if peaks.fall > (LEAST_FALL if strained else DIP):
            # An elastic structure has no other failure than its first snap.
            final = peaks.factor > options.final_above or (options.to_collapse and not self._yields)
            failed = strained or final or peaks.has_failed(point)
            if failed and options.to_collapse:
                self._end_at_peak(peaks)
                return True
            self._stable_up_to, self.branch = np.inf, None
            if failed and self._forced:
                raise AnalysisError(
                    message("structure_collapses_about_times", peak_factor=peaks.factor)
                )
        if strained:
            self._end_at_strain_limit(last, point)
        return strained

    def _end_at_peak(self, peaks: Peaks) -> None:
        peaks.pass_peak(self._stable_up_to)
        self.status, self.branch = "peak", None
        self.strength = self.highest = peaks.passed[-1]
        if not self._yields:
            self.warnings.append(message("material_elastic_peak_snap"))

    def _end_at_strain_limit(self, last: PathPoint, point: PathPoint) -> None:
        limit, gauge = self._options.strain_limit, strain_limits.GAUGE_LENGTH
        strains = self._gauge.read(last.state), self._gauge.read(point.state)
        at_limit = np.interp(limit, strains, (last.state.load_factor, point.state.load_factor))
        self.status, self.branch = "strain_limit", None
        self.strength = float(min(at_limit, self.highest))
        self.warnings.append(message("strain_limit_reached", limit=limit, gauge=gauge))
