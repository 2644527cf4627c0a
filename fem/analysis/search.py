"""The search for the weakest imperfection: one shape leads, and the other places follow it.

The structure's lowest mode is tried first. The weakest trial so far shows how the structure fails,
and to first order a shape weakens it by as much as the stress on that shape drives the failure.
That chooses the next leaders, and each follower with its sign.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from fem.analysis.settings import Tolerances
from fem.analysis.shapes import OVERALL, Shape, ShapeLibrary
from fem.analysis.starts import Level, Start, signed
from fem.analysis.trials import Distinct, Trial, Trials, weakest_of
from fem.imperfection import close_modes, largest_translation, likeness, sampled
from fem.initial import ACCOMPANYING
from fem.results import Failure
from meshes.mesh import Floats
from meshes.words import Words, message

MODES = 8
"""Of the whole structure, to choose from."""
LEAST_ROOM = 0.1
"""A follower is left out if the leader leaves it less than this part of its tolerance."""
OTHER_LEADERS = 2
"""Plates that are given the lead although the failure so far lay elsewhere."""
MOST_ROUNDS, WORTH_A_ROUND = 3, 0.01
CUT_SHORT = 1.015
"""A trial stops when it carries so many times the lowest strength."""
DRIFT = 0.3
"""How much the deflection before failure counts beside the failure's own, in choosing signs."""
UNLIKE = 0.7

Terms = list[tuple[float, Shape]]
"""The leader and its followers, each with its signed factor."""


class Search:
    """The shapes are made on `level`; `trials` may run them on a coarser mesh."""

    def __init__(self, level: Level, library: ShapeLibrary, trials: Trials, replaces: bool) -> None:
        """If it `replaces` the models' own shapes, those are tried first."""
        self._replaces = replaces
        self._level, self._trials, self._distinct = level, trials, Distinct(level)
        self._library = library

    def run(self, close: float, most: int, ceiling: float = np.inf) -> None:
        """Of modes within `close` of the lowest, `most` are tried. No trial passes `ceiling`."""
        level, library = self._level, self._library
        lowest, *near = library.modes[: min(len(close_modes(level.buckling, close)), most)]
        if self._replaces:
            self._trials.run(self._distinct([*map(Start, level.alternatives)]), ceiling)
        self._try(level.alternatives, [[(1.0, lowest)], [(-1.0, lowest)]], ceiling)
        if (best := self._best()) is None:
            return
        library.extend(best.rank, self._failure(best).rate)
        for number in range(MOST_ROUNDS):
            advice = _Advice(library, self._failure(best))
            self._try([best.start.alternative], list(advice.likely()), ceiling)
            if not number:
                # The failure so far says little of the sign of a mode that fails otherwise.
                others = [advice.led_by(mode, way) for mode in near for way in (1.0, -1.0)]
                others += [*advice.elsewhere(), *advice.flattened(self._shape_of(best))]
                self._try([best.start.alternative], others, ceiling)
            last, best = best, self._best() or best
            if best.rank > (1 - WORTH_A_ROUND) * last.rank:
                return

    def _try(self, alternatives: list[str], proposals: list[Terms], ceiling: float) -> None:
        names = [""] if self._replaces else alternatives
        starts = [self._start(name, terms) for name in names for terms in proposals]
        strengths = [trial.strength for trial in self._trials.done if trial.strength]
        ceiling = min([ceiling, *(CUT_SHORT * each for each in strengths)])
        known = [] if self._trials.is_main else self._trials.done
        self._trials.run(self._distinct(starts), ceiling, known)

    def _shape_of(self, trial: Trial) -> Floats:
        own = self._level.built(trial.start.alternative).imperfection
        shape = own if trial.start.shape is None else trial.start.shape
        assert shape is not None
        return shape

    def _best(self) -> Trial | None:
        usable = [t for t in self._trials.done if t.path and t.path.failure and t.rank]
        ended = [trial for trial in usable if trial.path and trial.path.load_factor]
        return weakest_of(ended or usable) if usable else None

    def _failure(self, trial: Trial) -> Failure:
        """On the shapes' mesh, with translations of at most one."""
        assert trial.path and trial.path.failure
        fields = np.array(
            [each / (largest_translation(each) or 1.0) for each in trial.path.failure]
        )
        source, target = self._trials.level.mesh, self._level.mesh
        return Failure(*(fields if source is target else sampled(fields, source, target.points)))

    def _start(self, alternative: str, terms: Terms) -> Start:
        (way, leader), *others = terms
        followers = tuple(signed(shape.name, part) for part, shape in others)
        shape = np.sum([part * each.values for part, each in terms], axis=0)
        modes = (leader.mode,) if leader.mode else ()
        label, mesh = signed(leader.name, way), self._level.mesh
        return Start(alternative, label, shape, mesh, modes, followers, replaces=self._replaces)


class _Advice:
    """What one failure says about the imperfections that would bring it on sooner."""

    def __init__(self, library: ShapeLibrary, failure: Failure) -> None:
        self._library = library
        self._failing = library.drive(failure.rate)
        self._drifting = library.drive(failure.rate + DRIFT * failure.displacement)
        confined = library.confined(self._drifting)
        self._followers = {
            place: _most_driven(shapes, self._drifting) for place, shapes in confined.items()
        }
        own = (shape for shapes in library.places.values() for shape in shapes)
        self._leaders = [*library.modes, *own]

    @cached_property
    def _first(self) -> Shape:
        return _most_driven(self._leaders, self._failing)

    def likely(self) -> Iterator[Terms]:
        """Led by the two modes that drive the failure most, their blend, and the failure itself."""
        first = self._first
        yield self.led_by(first)
        if unlike := [s for s in self._leaders if abs(likeness(s.values, first.values)) < UNLIKE]:
            second = _most_driven(unlike, self._failing)
            yield self.led_by(second)
            part = ACCOMPANYING * self._sign(first) * self._sign(second)
            yield self.led_by(self._library.blend(first, second, part), in_step=False)
        if self._followers:
            piece = _most_driven(self._followers.values(), self._drifting)
            yield self.led_by(piece, in_step=False)

    def flattened(self, so_far: Floats) -> Iterator[Terms]:
        """Two modes, of which one cuts off the other's crest so that the rest is deeper.

        They are tried if they drive the failure harder than the weakest shape `so_far`.
        """
        modes = self._library.modes
        leader = _most_driven(modes, self._failing)
        pairs = [
            self._library.pair(leader, other, way * ACCOMPANYING)
            for other in modes
            for way in (1.0, -1.0)
            if other is not leader
        ]
        if pairs:
            pair = _most_driven(pairs, self._failing)
            if abs(np.vdot(pair.values, self._failing)) > abs(np.vdot(so_far, self._failing)):
                yield [(self._sign(pair), pair)]

    def elsewhere(self) -> Iterator[Terms]:
        """Led by other plates that are at stake, and by the members' bow, each both ways."""
        names: list[str] = []
        for place, shapes in self._library.places.items():
            name = "" if place == OVERALL else self._library.subpanels[place].name
            is_wanted = place == OVERALL or (len(names) < OTHER_LEADERS and name not in names)
            if is_wanted and place != self._first.place:
                names.append(name)
                yield from (self.led_by(shapes[0], way) for way in (1.0, -1.0))

    def led_by(self, leader: Shape, way: float = 1.0, in_step: bool = True) -> Terms:
        """`in_step`, the plates beside a plate's own mode bend as that makes them."""
        way *= self._sign(leader)
        terms = [(way, leader)]
        for place, shape in self._followers.items():
            if (room := ACCOMPANYING - leader.usage.get(place, 0.0)) < LEAST_ROOM:
                continue
            if in_step and not leader.mode and (piece := self._library.continued(leader, place)):
                terms.append((way * room, piece))
            else:
                terms.append((self._sign(shape) * room, shape))
        return terms

    def _sign(self, shape: Shape) -> float:
        return -1.0 if np.vdot(self._drifting, shape.values) < 0 else 1.0


def _most_driven(shapes: Iterable[Shape], drive: Floats) -> Shape:
    # Rounded, so that the first of equals in a symmetric structure is always the one.
    return max(shapes, key=lambda shape: abs(float(f"{np.vdot(drive, shape.values):.4g}")))


def rule(tolerances: Tolerances) -> Words:
    panel, outstand, bow = (1 / x for x in (tolerances.panel, tolerances.outstand, tolerances.bow))
    return message(
        "imperfection_search_rule",
        panel=panel,
        outstand=outstand,
        bow=bow,
        accompanying=ACCOMPANYING,
    )
