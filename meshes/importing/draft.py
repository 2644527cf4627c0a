"""A mesh file's content under the file's own numbers, which every reader fills in."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from meshes.importing.access import Access
from meshes.importing.lines import Line
from meshes.mesh import Floats, Indices
from meshes.words import Words, message

NODES_OF = {
    "point": 1,
    "line": 2,
    "line3": 3,
    "triangle": 3,
    "triangle6": 6,
    "quad": 4,
    "quad8": 8,
    "quad9": 9,
}
"""Corners come first, then the middles of the sides, then the centre."""

SCOPE = 10**10
"""Multiples of this tell apart the numbers that repeat in each instance of a part."""


@dataclass(frozen=True, eq=False)
class Block:
    shape: str
    first: int
    numbers: Indices
    nodes: Indices


@dataclass(eq=False)
class Draft:
    """Sets of cells hold the indices that `add_cells` gave; sets of nodes hold their numbers."""

    access: Access
    node_numbers: list[Indices] = field(default_factory=list)
    points: list[Floats] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    cell_sets: dict[str, list[ArrayLike]] = field(default_factory=lambda: defaultdict(list))
    node_sets: dict[str, list[ArrayLike]] = field(default_factory=lambda: defaultdict(list))
    thicknesses: list[tuple[ArrayLike, float | Floats]] = field(default_factory=list)
    """Cells, and the thickness that the file gives them, or that at each of their nodes."""
    offsets: list[tuple[ArrayLike, float, float]] = field(default_factory=list)
    """Cells, and how far their mid-surface lies along the normal: in thicknesses, plus a length."""
    sides: dict[str, tuple[ArrayLike, Floats]] = field(default_factory=dict)
    """For a set that is one face of its cells: they, and 1 where it is on the normal's side."""
    tied: list[tuple[int, int]] = field(default_factory=list)
    """A node, and the one that it becomes."""
    unsupported: dict[str, int] = field(default_factory=lambda: defaultdict(int))
    """How many of each thing would change the answer, but cannot be analysed."""
    first_lines: dict[str, Line] = field(default_factory=dict)
    """Where each of those first stands."""
    notes: list[str] = field(default_factory=list)
    scopes: list[str] = field(default_factory=lambda: [""])
    lines_may_be_members: bool = False
    """True if the format does not say whether a line is a beam or only marks an edge."""
    missing_end: str = ""
    """If elements could have been cut off unseen: a last line that would show the file whole."""
    cell_count: int = 0
    _shells: int = 0

    def leave(self, name: str, line: Line, count: int = 1) -> None:
        self.unsupported[name] += count
        self.first_lines.setdefault(name, line)

    def add_short_names(self, prefix: str) -> None:
        """Offer each set without `prefix` too, where that name is free."""
        for sets in (self.cell_sets, self.node_sets):
            taken = {name.upper() for name in sets}
            for name in list(sets):
                if (short := name.removeprefix(prefix)).upper() not in taken:
                    sets[short] = sets[name]
                    if name in self.sides:
                        self.sides[short] = self.sides[name]

    def add_nodes(self, numbers: ArrayLike, points: ArrayLike) -> None:
        self.node_numbers.append(np.asarray(numbers, dtype=np.int64))
        self.points.append(np.asarray(points, dtype=float).reshape(-1, 3))

    def add_cells(self, shape: str, numbers: ArrayLike, nodes: ArrayLike) -> Indices:
        rows = np.asarray(nodes, dtype=np.int64).reshape(-1, NODES_OF[shape])
        if shape.startswith(("quad", "triangle")):
            self._shells += len(rows) * (1 if shape in ("quad", "triangle") else 4)
            self.access.admit_elements(self._shells)
        self.blocks.append(Block(shape, self.cell_count, np.asarray(numbers, dtype=np.int64), rows))
        self.cell_count += len(rows)
        return np.arange(self.cell_count - len(rows), self.cell_count)


def listed(names: Iterable[object], most: int = 8) -> str:
    texts = list(dict.fromkeys(map(str, names)))
    return _and_more(texts[:most], len(texts) - most)


def _and_more(first: list[str], more: int) -> str:
    names = Words.joined(", ", first)
    return message("and_more", names=names, more=more) if more > 0 else names


def numbered(numbers: Indices, scopes: list[str]) -> str:
    """The file's numbers for a message, with their instance if there are several."""
    distinct = np.unique(numbers)
    names = [
        f"{scopes[scope]}.{number}" if len(scopes) > 2 and scope else str(number)
        for scope, number in (divmod(int(n), SCOPE) if n > 0 else (0, n) for n in distinct[:8])
    ]
    return _and_more(names, len(distinct) - 8)
