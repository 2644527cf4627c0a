"""The shapes from which imperfections are combined, each as large as its tolerance allows."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

import numpy as np

from fem.analysis.own_modes import OwnModes
from fem.analysis.settings import Tolerances
from fem.analysis.subpanels import Subpanel, layout_of
from fem.imperfection import bulges, largest_translation, likeness
from fem.model import Model
from fem.results import Buckling
from fem.solver.buckling import depth_of
from fem.solver.threads import side_by_side
from meshes.mesh import Floats, Indices
from meshes.topology import sides
from meshes.words import Words, message

AT_STAKE = 0.6
"""A subpanel can take part in the failure if it is stressed to this part of what it can carry."""
MOST_SUBPANELS, MODES_OF_EACH = 12, 2
OVERALL_MODES, OVERALL_MARGIN = 2, 8.0
"""Members and ribs are bowed unless they would take that many times the strength to buckle."""
LONGEST_HALF_WAVE = 2.0
"""Over the structure's size: that of a cantilever."""
LEAST_CONTINUED = 0.02
OVERALL = -1


@dataclass(frozen=True, eq=False)
class Shape:
    name: Words
    values: Floats
    usage: dict[int, float]
    """How much it takes of the tolerance of each place: a subpanel by its number, or OVERALL."""
    mode: int | None = None
    """Its number, if it is a buckling mode of the whole structure."""

    @property
    def place(self) -> int:
        return max(self.usage, key=self.usage.__getitem__)


def _no_deeper(shape: Shape, first: Shape, second: Shape) -> Shape:
    """A sum of two bows can be deeper than a sine of the same slope."""
    depths = [largest_translation(each.values) for each in (shape, first, second)]
    scale = min(1.0, max(depths[1:]) / depths[0])
    usage = {place: scale * each for place, each in shape.usage.items()}
    return Shape(shape.name, scale * shape.values, usage)


class ShapeLibrary:
    """`take` gives it the structure's lowest modes, and `extend` adds those of each place."""

    def __init__(self, model: Model, tolerances: Tolerances) -> None:
        self._model, self._tolerances = model, tolerances
        self._layout = layout_of(model, tolerances)
        self.subpanels = self._layout.subpanels
        self._own = OwnModes(replace(model, imperfection=None), self._layout)
        self.modes: list[Shape] = []
        self.places: dict[int, list[Shape]] = {}
        """The modes of each place, with what they do round it. The most at stake comes first."""

    def take(self, buckling: Buckling) -> None:
        self.modes = [
            self.largest(message("numbered_mode", number=number), mode, number)
            for number, mode in enumerate(buckling.modes, 1)
        ]

    def extend(self, strength: float, failure: Floats) -> None:
        """For the places that are highly stressed at the strength, or that the failure bends."""
        self._own.load_to(strength)
        bent = np.array([*self._usages(self._own.local_part(failure)).values()])
        stakes = np.array([self._stake(subpanel) for subpanel in self.subpanels])
        stakes += bent / (bent.max(initial=0.0) or 1.0)
        ranked = np.argsort(-stakes.round(6), kind="stable")[:MOST_SUBPANELS].tolist()
        # The bows take longest to find, so they are begun first.
        places = [OVERALL, *takewhile(lambda place: stakes[place] >= AT_STAKE, ranked)]
        jobs = [lambda _, place=place: self._own_modes(place) for place in places]
        bows, *plates = zip(places, side_by_side(jobs, None), strict=True)
        self.places = {place: shapes for place, shapes in (*plates, bows) if shapes}

    def _own_modes(self, place: int) -> list[Shape]:
        if place == OVERALL:
            return self._bows()
        modes = self._own.local(self.subpanels[place], MODES_OF_EACH)
        return [
            self._sized(self._name(place) + "'" * number, mode, self._usages(mode))
            for number, mode in enumerate(modes)
        ]

    def _bows(self) -> list[Shape]:
        name = message("overall_bow")
        return [
            Shape(Words.joined(" ", [name, number]), self._as_bow(mode, usage), {OVERALL: 1.0})
            for number, mode in enumerate(self._own.overall(OVERALL_MODES, OVERALL_MARGIN), 1)
            if (usage := self._bow_usage(mode)) and not self._is_built_in(mode)
        ]

    def confined(self, drive: Floats) -> dict[int, list[Shape]]:
        """Shapes that lie in one place only: its modes, and its elastic response to `drive`."""
        response, found = self._own.local_response(drive), dict(self.places)
        for place in self.places.keys() - {OVERALL}:
            named = [(shape.name, shape.values) for shape in self.places[place]]
            named.append((Words.of(self._name(place) + "*"), response))
            found[place] = [
                self._piece(name, values, place, usage)
                for name, values in named
                if (usage := self._usage(self.subpanels[place], values))
            ]
        return found

    def continued(self, shape: Shape, place: int) -> Shape | None:
        """What a plate's mode does in another place, enlarged; None if next to nothing."""
        if place == OVERALL or (usage := shape.usage.get(place, 0.0)) < LEAST_CONTINUED:
            return None
        return self._piece(Words.of(self._name(place) + "*"), shape.values, place, usage)

    def _piece(self, name: Words, values: Floats, place: int, usage: float) -> Shape:
        piece, nodes = np.zeros_like(values), self.subpanels[place].nodes
        piece[nodes] = values[nodes] / usage
        return Shape(name, piece, {place: 1.0})

    def drive(self, movement: Floats) -> Floats:
        """Its product with a shape says how strongly that shape promotes the movement."""
        return self._own.forces(movement / (largest_translation(movement) or 1.0))

    def largest(self, name: Words, mode: Floats, number: int | None = None) -> Shape:
        """Any shape of the whole structure, as large as the tolerances allow."""
        return self._within_tolerances(name, mode, self._own.local_part(mode), number)

    def pair(self, leader: Shape, follower: Shape, part: float) -> Shape:
        name = Words.joined(" + " if part > 0 else " − ", [leader.name, follower.name])
        local = self._local_parts[leader] + part * self._local_parts[follower]
        shape = self._within_tolerances(name, leader.values + part * follower.values, local)
        return shape if self._tolerances.deepest < np.inf else _no_deeper(shape, leader, follower)

    @cached_property
    def _local_parts(self) -> dict[Shape, Floats]:
        return {mode: self._own.local_part(mode.values) for mode in self.modes}

    def _within_tolerances(
        self, name: Words, mode: Floats, local: Floats, number: int | None = None
    ) -> Shape:
        usage, bow = self._usages(local), self._bow_usage(mode - local)
        deepest = self._tolerances.deepest
        depth = 1.0 if number else depth_of(mode, self._model.mesh)
        # A movement that no plate or junction measures is held to an outstand's of the whole size.
        sway = depth / (self._tolerances.outstand * self._model.mesh.size)
        most = max([*usage.values(), *((bow, sway) if deepest == np.inf else (depth / deepest,))])
        shares = {place: value / most for place, value in (usage | {OVERALL: bow}).items()}
        return Shape(name, mode / most, shares, number)

    def blend(self, first: Shape, second: Shape, part: float) -> Shape:
        name = Words.joined(" + ", [first.name, second.name])
        return _no_deeper(self.largest(name, first.values + part * second.values), first, second)

    def _sized(self, name: str, values: Floats, usage: dict[int, float]) -> Shape:
        most = max(usage.values())
        return Shape(
            Words.of(name), values / most, {key: each / most for key, each in usage.items()}
        )

    def _name(self, place: int) -> str:
        subpanel = self.subpanels[place]
        alike = [each for each in self.subpanels if each.name == subpanel.name]
        return subpanel.name + (f" {alike.index(subpanel) + 1}" if len(alike) > 1 else "")

    def _usages(self, local: Floats) -> dict[int, float]:
        return {place: self._usage(each, local) for place, each in enumerate(self.subpanels)}

    def _usage(self, subpanel: Subpanel, local: Floats) -> float:
        at_nodes, ends = local[subpanel.nodes], subpanel.sides
        if not at_nodes.any():
            return 0.0
        # A crest may lie between nodes, and a finer mesh would find it.
        between = local[ends, :3].mean(axis=1) + bulges(local, self._model.mesh.points, ends)
        depth = max(largest_translation(at_nodes), largest_translation(between))
        tilt = largest_translation(at_nodes[:, 3:])
        return max(depth / subpanel.tolerance, tilt / subpanel.steepest)

    def _bow_usage(self, shape: Floats) -> float:
        """By the slope of the junctions in compression: that of a sine is pi times its ratio."""
        slope = self._steepest(shape, self._layout.junctions, self._layout.beside)
        return slope / np.pi / self._tolerances.bow

    def _steepest(self, shape: Floats, ends: Indices, beside: Indices) -> float:
        """The largest slope of those element sides that are well compressed."""
        chords = np.subtract(*self._model.mesh.points[ends.T])
        lengths = np.linalg.norm(chords, axis=1)
        along = chords / lengths[:, None]
        pushed = -np.einsum("si,sij,sj->s", along, self._own.stress[beside], along)
        slopes = np.linalg.norm(np.cross(along, np.subtract(*shape[ends.T, :3])), axis=1) / lengths
        counted = pushed >= 0.3 * pushed.max(initial=0.0)
        return float(slopes[counted].max(initial=0.0))

    def _as_bow(self, mode: Floats, usage: float) -> Floats:
        """A rib that is hardly compressed escapes `usage`, so the depth is held as well.

        So does a plate that leans to let a member sway. It may add an outstand's slope to a bow's.
        """
        mesh, allowed = self._model.mesh, self._tolerances
        deepest = LONGEST_HALF_WAVE * mesh.size * allowed.bow
        lean = self._steepest(mode, *sides(mesh)) / np.pi / (allowed.bow + allowed.outstand)
        return mode / max(usage, largest_translation(mode) / deepest, lean)

    def _is_built_in(self, bow: Floats) -> bool:
        own, on_lines = self._model.imperfection, np.unique(self._layout.junctions)
        if own is None or self._bow_usage(own) < 0.9:
            return False
        return abs(likeness(own[on_lines], bow[on_lines])) > 0.5

    def _stake(self, subpanel: Subpanel) -> float:
        """Its stress, where that has any compression in it, over a plain estimate of strength."""
        model, elements = self._model, subpanel.elements
        steel = model.materials[model.material_indices()[elements[0]]]
        principal = np.linalg.eigvalsh(self._own.stress[elements])
        least, greatest = principal[:, 0], principal[:, -1]
        # In shear the equivalent stress counts; where tension prevails, little does.
        stress = np.quantile(-least + 0.73 * np.minimum(-least, greatest), 0.95)
        thickness = np.median(model.thicknesses()[elements])
        critical = (
            (0.5 if subpanel.is_outstand else 0.9) * steel.E * (thickness / subpanel.reach) ** 2
        )
        # Slender plates have reserve: they do not push stockier ones down the list without end.
        return float(stress / max(min(steel.fy, critical), 0.5 * min(steel.fy, 2e-3 * steel.E)))
