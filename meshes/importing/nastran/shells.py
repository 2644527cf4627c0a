"""The mesh of a deck: grid points, shells with their thickness and offset, and sets."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from meshes.importing.access import Access
from meshes.importing.draft import NODES_OF, Draft
from meshes.importing.nastran import vocabulary
from meshes.importing.nastran.cards import Bulk, Card
from meshes.importing.nastran.systems import Systems
from meshes.mesh import MeshError
from meshes.words import Words, message


class _Layout(NamedTuple):
    """A shell's shape, and the fields of its card."""

    shape: str
    corners: int
    offset: int
    thicknesses: int
    are_relative: int


_QUAD, _TRIANGLE = _Layout("quad", 4, 8, 11, 10), _Layout("triangle", 3, 7, 11, 10)
_LAYOUTS = {
    "CQUAD4": _QUAD,
    "CQUADR": _QUAD,
    "CTRIA3": _TRIANGLE,
    "CTRIAR": _TRIANGLE,
    "CQUAD8": _Layout("quad8", 4, 16, 11, 17),
    "CTRIA6": _Layout("triangle6", 3, 10, 11, 14),
}
_FACES = {"TOP": -0.5, "BOTTOM": 0.5}
"""OptiStruct names the face that the grid points lie on."""


class BulkMesh:
    """Reads when it is made. Each property's elements become a group."""

    def __init__(self, path: Path, access: Access) -> None:
        self.draft, self.bulk = Draft(access), Bulk(path, access)
        self.systems = Systems(self.bulk)
        self.cells: dict[int, int] = {}
        """Of each element, by its number."""
        self.shells_of: dict[int, list[int]] = defaultdict(list)
        """The cells of each property."""
        self.first_shells: dict[int, Card] = {}
        self._judge_end()
        try:
            self._read()
        except MeshError as error:
            if self.bulk.is_ended:
                raise
            raise MeshError(Words.joined("; ", [error, *self.draft.notes[:1]])) from None

    def _read(self) -> None:
        for card in self.bulk[" ".join(vocabulary.MESH)]:
            card.refuse_unknown_fields()
        grids = self.bulk["GRID"]
        numbers = [grid.integer(1) for grid in grids]
        self.draft.add_nodes(numbers, np.array([self.systems.position(grid) for grid in grids]))
        self.grids = set(numbers)
        self._properties = self.bulk.by_number("PSHELL")
        self._read_shells()
        self._read_lines()
        self._read_sets()

    def _judge_end(self) -> None:
        if self.bulk.is_ended:
            return
        if self.bulk.is_from_gmsh:
            raise MeshError(message("lacks_enddata_gmsh_always"))
        self.draft.missing_end = "ENDDATA"
        self.draft.notes.append(message("no_enddata_check_file"))

    def _add(self, shape: str, cards: list[Card]) -> list[int]:
        numbers, fields = [card.integer(1) for card in cards], range(3, 3 + NODES_OF[shape])
        nodes = [[card.integer(index) for index in fields] for card in cards]
        cells = self.draft.add_cells(shape, numbers, nodes).tolist()
        for card, number, cell in zip(cards, numbers, cells, strict=True):
            if self.cells.setdefault(number, cell) != cell:
                raise card.line.fault(message("element_number_used_twice"))
        return cells

    def _read_shells(self) -> None:
        by_shape = defaultdict(list)
        for card in self.bulk[" ".join(_LAYOUTS)]:
            by_shape[_shape(card)].append(card)
        special = []
        for shape, cards in by_shape.items():
            for card, cell in zip(cards, self._add(shape, cards), strict=True):
                section = card.integer(2) if card.text(2) else card.integer(1)
                self.shells_of[section].append(cell)
                self.first_shells.setdefault(section, card)
                if any(card.fields[_LAYOUTS[card.fields[0]].corners + 4 :]):
                    special.append((card, cell, section, shape))
        for section, cells in self.shells_of.items():
            self.draft.cell_sets[f"property_{section}"].append(cells)
            if (shell := self._properties.get(section)) and shell.text(3):
                self.draft.thicknesses.append((cells, shell.real(3)))
            if shell and shell.real(5, 1.0) != 1:
                self.draft.leave("12I/T**3", shell.line, len(cells))
            if shell and shell.integer(11, 0):
                self.draft.leave("MID4", shell.line, len(cells))
        for each in special:
            self._offset_and_taper(*each)

    def _offset_and_taper(self, card: Card, cell: int, section: int, shape: str) -> None:
        layout = _LAYOUTS[card.fields[0]]
        if share := _FACES.get(card.text(layout.offset)):
            self.draft.offsets.append(([cell], share, 0.0))
        elif length := card.real(layout.offset):
            self.draft.offsets.append(([cell], 0.0, length))
        fields = range(layout.thicknesses, layout.thicknesses + layout.corners)
        if not any(map(card.text, fields)):
            return
        usual = self._properties[section].real(3, np.nan) if section in self._properties else np.nan
        unit = usual if card.integer(layout.are_relative, 0) else 1.0
        values = np.array([unit * card.real(i) if card.text(i) else usual for i in fields])
        if NODES_OF[shape] > layout.corners:
            values = np.append(values, (values + np.roll(values, -1)) / 2)
        self.draft.thicknesses.append(([cell], values[None]))

    def _read_lines(self) -> None:
        sections = {card.integer(1) for card in self.bulk[" ".join(vocabulary.LINE_PROPERTIES)]}
        cards = self.bulk[" ".join(vocabulary.LINES)]
        for card, cell in zip(cards, self._add("line", cards), strict=True):
            section = card.integer(2, card.integer(1))
            self.draft.cell_sets[f"line_{section}"].append([cell])
            if section in sections or card.fields[0] != "CBAR":
                self.draft.leave(card.fields[0], card.line)
            else:
                self.draft.lines_may_be_members = True
        if self.draft.lines_may_be_members:
            self.draft.notes.append(message("cbar_elements_no_property"))

    def _read_sets(self) -> None:
        bulk, nodes, elements = self.bulk, self.grids, self.cells.keys()
        node_sets = self.draft.node_sets
        for card in bulk["SPC1"]:
            node_sets[f"spc_{card.integer(1)}"].append(card.listed(3, nodes))
        for card in bulk["SPC"]:
            held = [card.integer(index) for index in (2, 5) if card.text(index)]
            node_sets[f"spc_{card.integer(1)}"].append(held)
        for card in bulk["FORCE MOMENT"]:
            node_sets[f"load_{card.integer(1)}"].append([card.integer(2)])
        for card in bulk["SET1 SET3"]:
            # SET1 does not say what it numbers, so it is offered as whichever it could be.
            name, start = f"set_{card.integer(1)}", 2 if card.fields[0] == "SET1" else 3
            kinds = ("GRID", "ELEM") if start == 2 else (card.text(2),)
            if "GRID" in kinds and nodes.issuperset(members := card.listed(start, nodes)):
                node_sets[name].append(members)
            if "ELEM" in kinds and elements >= set(members := card.listed(start, elements)):
                self.draft.cell_sets[name].append([self.cells[number] for number in members])


def _shape(card: Card) -> str:
    """A quadratic shell without its middle nodes is a linear one."""
    layout = _LAYOUTS[card.fields[0]]
    middles = range(3 + layout.corners, 3 + NODES_OF[layout.shape])
    given = [bool(card.integer(index, 0)) for index in middles]
    if any(given) and not all(given):
        raise card.line.fault(message("only_some_middle_nodes"))
    return layout.shape if all(given) else layout.shape[:-1]


def weighted_grids(rbe3: Card) -> list[tuple[float, int, int]]:
    """The weight, the field of the components and the number of each grid that an RBE3 averages."""
    found, weight, components = [], 0.0, 0
    for index in filter(rbe3.text, range(5, len(rbe3.fields))):
        if rbe3.text(index) in ("UM", "ALPHA"):
            break
        if "." in rbe3.text(index) or index == 5:
            weight, components = rbe3.real(index), 0
        elif components:
            found.append((weight, components, rbe3.integer(index)))
        else:
            components = index
    return found


def read_bdf(path: Path, access: Access) -> Draft:
    """The mesh alone, for a case that brings its own steel, supports and loads."""
    deck = BulkMesh(path, access)
    draft, bulk = deck.draft, deck.bulk
    for card in bulk["RBE3"]:
        coupled = [grid for _, _, grid in weighted_grids(card)]
        draft.node_sets[f"rbe3_{card.integer(1)}"].append(coupled)
        draft.notes.append(message("each_rbe3_left_out"))
    if bulk["PCOMP PCOMPG"]:
        draft.notes.append(message("laminates_pcomp_taken_plain"))
    idle = *vocabulary.HARMLESS, *vocabulary.ONLY_IF_USED, *vocabulary.MASSES, "PARAM", "RBE3"
    for name, cards in bulk.cards.items():
        if name in (*vocabulary.MESH, *vocabulary.LINES, *idle):
            continue
        if name in vocabulary.ANALYSIS or name in vocabulary.OTHER_LOADS:
            draft.notes.append(message("own_materials_supports_loads"))
        else:
            draft.leave(name, cards[0].line, len(cards))
    return draft
