"""The load sets of a Nastran deck."""

from collections import defaultdict

import numpy as np

from fem.decks.nastran_structure import named
from fem.decks.skeleton import Skeleton, not_read, on_nothing, unit_vector, without_density
from fem.model import Load
from meshes.importing.nastran import vocabulary
from meshes.importing.nastran.cards import Card
from meshes.importing.nastran.shells import BulkMesh
from meshes.mesh import Floats
from meshes.words import message

_SHARES = {
    4: np.array([np.roll([4, 2, 1, 2], i) for i in range(4)]) / 36,
    3: (np.ones((3, 3)) + np.eye(3)) / 12,
}
"""Of an element's area: what each corner takes of the pressure at each."""
FOLLOWING = message("forces_keep_direction")


class LoadSet:
    """Adds up, when it is made, the set that a LOAD command selects."""

    def __init__(
        self, deck: BulkMesh, skeleton: Skeleton, command: Card | None, mass_scale: float
    ) -> None:
        self._deck, self._skeleton, self._mass_scale = deck, skeleton, mass_scale
        cells = skeleton.imported.cells
        self._forces, self._pressure = np.zeros((skeleton.node_count, 6)), np.zeros(cells.max() + 1)
        self._traction, self._body = np.zeros((cells.max() + 1, 3)), np.zeros((len(cells), 3))
        self._shells: dict[int, Card] = {}
        self._readers = {
            **dict.fromkeys(("FORCE", "MOMENT", "FORCE1", "MOMENT1"), self._concentrated),
            "PLOAD": self._on_grids,
            "PLOAD2": self._even,
            "PLOAD4": self._varying,
            "GRAV": self._gravity,
        }
        self._sets: dict[int, list[Card]] = defaultdict(list)
        for card in deck.bulk[" ".join([*self._readers, "LOAD", "SPCD", *vocabulary.OTHER_LOADS])]:
            self._sets[card.integer(1)].append(card)
        self.movements: list[tuple[Card, float]] = []
        """Each SPCD, with its factor."""
        if command:
            self._add(command, 1, 1.0)
        self.load: Load = skeleton.load(
            self._forces, self._pressure[cells], self._traction[cells], self._body
        )

    def _add(self, user: Card, index: int, factor: float) -> None:
        named(
            {number: cards[0] for number, cards in self._sets.items()},
            user,
            index,
            message("load_set"),
        )
        for card in self._sets[user.integer(index)]:
            name = card.fields[0]
            if name in self._readers:
                self._readers[name](card, factor)
            elif name == "SPCD":
                self.movements.append((card, factor))
            elif name == "LOAD" and len(user.fields) == 2:
                for first in filter(card.text, range(4, len(card.fields), 2)):
                    self._add(card, first, card.real(2) * card.real(first - 1))
            else:
                raise not_read(card.line, name if name != "LOAD" else message("load_within_load"))

    def _concentrated(self, card: Card, factor: float) -> None:
        skeleton, name = self._skeleton, card.fields[0]
        point = skeleton.position(card.integer(2), card.line)
        if name.endswith("1"):
            start, end = (skeleton.position(card.integer(i), card.line) for i in (4, 5))
            vector = card.real(3) * unit_vector(end - start, card.line)
            skeleton.turning_warnings.append(FOLLOWING)
        else:
            vector = card.real(4) * (
                card.point(5) @ self._deck.systems.axes_at(point, card.integer(3, 0), card)
            )
        if vector.any():
            first = 3 * name.startswith("MOMENT")
            self._forces[skeleton.loaded_node(card.integer(2), card.line), first : first + 3] += (
                factor * vector
            )

    def _on_grids(self, card: Card, factor: float) -> None:
        numbers = [card.integer(i) for i in (3, 4, 5, 6) if i < 6 or card.integer(i, 0)]
        nodes = [self._skeleton.loaded_node(number, card.line) for number in numbers]
        area = _area_vector(np.array([*map(self._skeleton.point, nodes)]))
        self._forces[nodes, :3] += factor * card.real(2) * area / len(nodes)
        self._skeleton.turning_warnings.append(FOLLOWING)

    def _shell(self, number: int, user: Card) -> Card:
        self._shells = self._shells or self._deck.bulk.by_number(" ".join(vocabulary.SHELLS))
        return self._shells.get(number) or named(
            self._shells, Card(["", str(number)], user.line), 1, "shell"
        )

    def _listed(self, card: Card, start: int) -> list[int]:
        if not (numbers := card.listed(start, self._deck.cells)):
            raise on_nothing(card.line)
        return numbers

    def _even(self, card: Card, factor: float) -> None:
        for number in self._listed(card, 3):
            self._shell(number, card)
            self._pressure[self._deck.cells[number]] -= factor * card.real(2)  # along the normal

    def _varying(self, card: Card, factor: float) -> None:
        """The mean follows the surface; what the corners differ from it by is fixed forces."""
        for index, allowed in ((13, "SURF"), (14, "NORM")):
            if card.text(index) not in ("", allowed):
                raise card.not_read(index)
        numbers, skeleton = [card.integer(2)], self._skeleton
        if card.text(7) == "THRU":
            numbers = self._listed(Card(["", card.text(2), "THRU", card.text(8)], card.line), 1)
        given = [factor * card.real(3)] * 4
        if any(card.fields[4:7]):
            given = [factor * card.real(i, card.real(3)) for i in (3, 4, 5, 6)]
        directed = len(card.fields) > 10 and any(card.point(10))
        for number in numbers:
            shell, cell = self._shell(number, card), self._deck.cells[number]
            if not directed and len(set(given)) == 1:
                self._pressure[cell] -= given[0]
                continue
            corners = range(3, 7 if "QUAD" in shell.fields[0] else 6)
            nodes = [skeleton.loaded_node(shell.integer(i), card.line) for i in corners]
            points, values = np.array([*map(skeleton.point, nodes)]), np.array(given[: len(nodes)])
            area = _area_vector(points)
            if directed:
                axes = self._deck.systems.axes_at(points.mean(axis=0), card.integer(9, 0), card)
                direction = unit_vector(card.point(10) @ axes, card.line)
                self._traction[cell] += values.mean() * direction
                area = np.linalg.norm(area) * direction
            else:
                self._pressure[cell] -= values.mean()
            self._forces[nodes, :3] += np.outer(
                _SHARES[len(nodes)] @ (values - values.mean()), area
            )

    def _gravity(self, card: Card, factor: float) -> None:
        skeleton, bulk, systems = self._skeleton, self._deck.bulk, self._deck.systems
        for other in bulk[" ".join(vocabulary.MASSES)]:
            raise not_read(other.line, message("under_gravity", fields=other.fields[0]))
        axes = systems.axes_at(np.zeros(3), card.integer(2, 0), card)
        vector = factor * self._mass_scale * card.real(3) * (card.point(4) @ axes)
        per_area = skeleton.density * skeleton.thickness + skeleton.added_mass
        if not per_area.any() and not bulk["CONM2"]:
            raise without_density(skeleton.imported.named(np.arange(len(per_area))))
        self._body += np.outer(per_area, vector)
        for mass in bulk["CONM2"]:
            node, system = skeleton.loaded_node(mass.integer(2), mass.line), mass.integer(3, 0)
            point = skeleton.point(node)
            arm = (
                mass.point(5) - point
                if system == -1
                else mass.point(5) @ systems.axes_at(point, system, mass)
            )
            self._forces[node] += mass.real(4) * np.append(vector, np.cross(arm, vector))
            if arm.any():
                skeleton.small_rotations(mass.line)


def _area_vector(corners: Floats) -> Floats:
    return np.cross(corners[2] - corners[0], corners[-1] - corners[1]) / 2
