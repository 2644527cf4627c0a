"""The loads of an Abaqus or CalculiX deck, each kept under what a later step may replace it by."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fem.decks.abaqus_links import Links, dof_range
from fem.decks.skeleton import Skeleton, not_read, on_nothing, unit_vector, without_density
from fem.model import Load
from meshes.importing.abaqus.keywords import Keyword, fields, real, squeezed
from meshes.importing.abaqus.shells import InpMesh, corner_count
from meshes.importing.lines import Line
from meshes.mesh import Floats
from meshes.words import message

KEYWORDS = ("CLOAD", "DLOAD", "DSLOAD")
_ON_EDGE = re.compile("(EDNOR|EDSHR|EDTRA|EDLD)([1-4]?)")
_BODY = {"BX": 0, "BY": 1, "BZ": 2}


@dataclass(frozen=True, slots=True)
class LoadPiece:
    """A load on one node or one element."""

    key: Hashable
    """A later step's load of the same key replaces it."""
    kind: str
    place: int
    """A node for a force or a moment; else a cell."""
    size: Floats | float


class Loads:
    def __init__(self, inp: InpMesh, skeleton: Skeleton, links: Links, is_abaqus: bool) -> None:
        self._inp, self._skeleton, self._links, self._is_abaqus = inp, skeleton, links, is_abaqus
        self._shells = set(skeleton.imported.cells.tolist())

    def pieces(self, keyword: Keyword) -> Iterator[LoadPiece]:
        for line in keyword.rows:
            entry, label, *texts = fields(line) + [""] * 5
            size, *direction = [real(text, line) for text in texts]
            found = list(self._of_line(keyword, line, entry, squeezed(label), size, direction[:3]))
            # Gravity is rightly idle on a set that has no mass.
            if size and not found and squeezed(label) != "GRAV":
                raise on_nothing(line)
            yield from found

    def _of_line(
        self,
        keyword: Keyword,
        line: Line,
        entry: str,
        label: str,
        size: float,
        direction: list[float],
    ) -> Iterator[LoadPiece]:
        sets, kind = self._inp.sets, "NSET" if keyword.name == "CLOAD" else "ELSET"
        if not (self._is_abaqus or entry.isdigit()) and sets.repeats(kind, entry, keyword.scope):
            self._skeleton.warnings.append(message("loaded_set_repeats", entry=entry))
        if keyword.name == "CLOAD":
            yield from self._concentrated(keyword, line, entry, dof_range(line, label)[0], size)
        elif keyword.name == "DLOAD" and not self._is_surface(entry, keyword):
            everywhere = label == "GRAV" and not entry
            for element in (
                self._inp.nodes_of if everywhere else sets.numbers(kind, entry, keyword.scope, line)
            ):
                yield from self._on_element(keyword, line, element, label, size, direction)
        else:
            yield from self._on_surface(keyword, line, entry, label, size, direction)

    def _is_surface(self, entry: str, keyword: Keyword) -> bool:
        """CalculiX lets a *DLOAD name a surface, where no set of elements has that name."""
        if entry.isdigit():
            return False
        name = self._inp.sets.name(entry, keyword.scope)
        return name in self._inp.sets.surfaces and name not in self._inp.sets.members["ELSET"]

    def total(self, pieces: Iterable[tuple[LoadPiece, float]]) -> Load:
        """The pieces together, each times its factor."""
        skeleton = self._skeleton
        cells = skeleton.imported.cells
        forces, pressure = np.zeros((skeleton.node_count, 6)), np.zeros(cells.max() + 1)
        traction, gravity, body = np.zeros((3, len(pressure), 3))
        sums = {"force": forces[:, :3], "moment": forces[:, 3:], "pressure": pressure}
        sums |= {"traction": traction, "gravity": gravity, "body": body}
        for piece, factor in pieces:
            sums[piece.kind][piece.place] += factor * piece.size
        if len(weightless := np.flatnonzero(gravity[cells].any(axis=1) & (skeleton.density <= 0))):
            raise without_density(skeleton.imported.named(weightless))
        per_volume = gravity[cells] * skeleton.density[:, None] + body[cells]
        per_area = per_volume * skeleton.thickness[:, None]
        return skeleton.load(forces, pressure[cells], traction[cells], per_area)

    def _concentrated(
        self, keyword: Keyword, line: Line, entry: str, dof: int, size: float
    ) -> Iterator[LoadPiece]:
        for number in self._links.numbers(entry, keyword, line):
            node, own = self._links.unknown(number, dof, line)
            if node is None and size:
                node, own = self._skeleton.loaded_node(number, line), dof
            if node is not None:
                vector = size * self._skeleton.axes_of(number)[own % 3]
                yield LoadPiece((number, dof), "force" if own < 3 else "moment", node, vector)

    def _on_element(
        self,
        keyword: Keyword,
        line: Line,
        element: int,
        label: str,
        size: float,
        direction: list[float],
    ) -> Iterator[LoadPiece]:
        inp, key = self._inp, (element, label)
        if element not in inp.nodes_of and fields(line)[0].isdigit():
            raise line.fault(message("there_no_such_element"))
        cell = inp.cells.get(element, -1)
        if label == "GRAV":
            yield from self._weight(line, element, size, direction)
        elif cell not in self._shells:
            return
        elif label == "P" or (label in ("P1", "P2") and not self._is_abaqus):
            # It pushes along the normal, whichever face CalculiX is told.
            yield LoadPiece((element, "P"), "pressure", cell, -size)
        elif label in _BODY:
            yield LoadPiece(key, "body", cell, size * np.eye(3)[_BODY[label]])
        elif label == "TRVEC":
            self._keeps_direction(keyword)
            yield LoadPiece(key, "traction", cell, size * unit_vector(direction, line))
        elif (edge := _ON_EDGE.fullmatch(label)) and 0 < int(edge[2] or 0) <= corner_count(
            inp.nodes_of[element]
        ):
            yield from self._on_edge(
                keyword, line, (element, int(edge[2]) - 1), edge[1], size, direction
            )
        else:
            raise not_read(line, message("load_3", label=label))

    def _weight(
        self, line: Line, element: int, size: float, direction: list[float]
    ) -> Iterator[LoadPiece]:
        skeleton, cell = self._skeleton, self._inp.cells.get(element, -1)
        vector = size * unit_vector(direction, line) if size else np.zeros(3)
        # CalculiX keeps one gravity load for each direction, and Abaqus one in all.
        key = element, "GRAV", None if self._is_abaqus else tuple(direction)
        if cell in self._shells:
            yield LoadPiece(key, "gravity", cell, vector)
        elif mass := self._links.masses.get(element):
            for number in self._inp.nodes_of[element]:
                yield LoadPiece(key, "force", skeleton.loaded_node(number, line), mass * vector)

    def _on_surface(
        self,
        keyword: Keyword,
        line: Line,
        entry: str,
        label: str,
        size: float,
        direction: list[float],
    ) -> Iterator[LoadPiece]:
        faces = self._links.surface(entry, keyword, line)[1]
        on_edges = label == "P" or label in ("EDNOR", "EDSHR", "EDTRA", "EDLD")
        on_faces = label == "TRVEC" or (
            label == "P" and not np.isnan([*faces.sides.values()]).any()
        )
        if faces.nodes or (faces.edges and not on_edges) or (faces.sides and not on_faces):
            raise not_read(line, message("load_surface", label=label))
        for element, side in faces.sides.items():
            if label == "P":
                yield LoadPiece(
                    (element, label, side), "pressure", self._inp.cells[element], side * size
                )
            else:
                yield from self._on_element(keyword, line, element, label, size, direction)
        for element, edge in faces.edges:
            depth = 1.0
            if label == "P":  # on the narrow face that CalculiX gives a shell's edge
                depth = self._skeleton.thickness[
                    self._skeleton.elements([self._inp.cells[element]])
                ].mean()
            kind = "EDNOR" if label == "P" else label
            yield from self._on_edge(keyword, line, (element, edge), kind, size * depth, direction)

    def _on_edge(
        self,
        keyword: Keyword,
        line: Line,
        edge: tuple[int, int],
        label: str,
        size: float,
        direction: list[float],
    ) -> Iterator[LoadPiece]:
        """A force per length: inwards, along the node order, against the normal, or as given."""
        self._keeps_direction(keyword)
        skeleton, numbers = self._skeleton, self._inp.edge_nodes(*edge)
        own = self._inp.nodes_of[edge[0]]
        corners = np.array([skeleton.position(n, line) for n in own[: corner_count(own)]])
        normal = unit_vector(np.cross(corners[2] - corners[0], corners[-1] - corners[1]), line)
        chain = [skeleton.loaded_node(n, line) for n in (numbers[0], *numbers[2:], numbers[1])]
        for ends in pairwise(chain):
            chord = skeleton.point(ends[1]) - skeleton.point(ends[0])
            if label in ("EDNOR", "EDSHR"):
                force = np.cross(normal, chord) if label == "EDNOR" else chord
            else:
                force = np.linalg.norm(chord) * (
                    -normal if label == "EDTRA" else unit_vector(direction, line)
                )
            for node in ends:
                yield LoadPiece((*edge, label), "force", node, size * force / 2)

    def _keeps_direction(self, keyword: Keyword) -> None:
        if keyword.choice("FOLLOWER", "YES", "NO") == "YES":
            self._skeleton.turning_warnings.append(FOLLOWERS)


FOLLOWERS = message("tractions_keep_direction")
