"""gmsh's .msh, versions 2.2 and 4.1, text or binary.

gmsh itself would run a file that is no mesh as a script, and meshio loses the elements' numbers
and fails on files saved with all elements.
"""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from meshes.importing.access import HUGE, Access
from meshes.importing.draft import NODES_OF, Draft
from meshes.mesh import Floats, Indices, MeshError
from meshes.words import message

SHAPES = {15: "point", 1: "line", 8: "line3", 2: "triangle", 9: "triangle6"}
SHAPES |= {3: "quad", 16: "quad8", 10: "quad9"}
SOLID_NODES = {4: 4, 5: 8, 6: 6, 7: 5, 11: 10, 12: 27, 13: 18, 14: 14, 17: 20, 18: 15, 19: 13}
ENTITIES = ("point", "curve", "surface", "volume")


class _Numbers:
    """The numbers of one section, in turn."""

    def __init__(self, name: str, data: bytes, size_bytes: int | None) -> None:
        self.name, self._data, self._size_bytes, self._at = name, data, size_bytes, 0
        self.binary = size_bytes is not None
        if not self.binary:
            try:
                self._values = np.array(data.split(), dtype=float)
            except ValueError as error:
                raise MeshError(
                    message("holds_something_no_number", name=name, error=error)
                ) from None

    def take(self, count: int, kind: str | list[tuple[str, str]]) -> np.ndarray:
        source = self._data if self.binary else self._values
        width = np.dtype(kind).itemsize if self.binary else 1
        start, self._at = self._at, self._at + int(count) * width
        if count < 0 or self._at > len(source):
            raise MeshError(message("shorter_than_says_file", name=self.name))
        if self.binary:
            return np.frombuffer(self._data, kind, int(count), start)
        return self._values[start : self._at]

    def reals(self, count: int) -> Floats:
        return self.take(count, "<f8")

    def integers(self, count: int) -> Indices:
        return self.whole(self.take(count, "<i4"))

    def sizes(self, count: int) -> Indices:
        return self.whole(self.take(count, f"<i{self._size_bytes or 8}"))

    def whole(self, values: np.ndarray) -> Indices:
        if not np.all((np.abs(values) < 2**53) & (values == np.round(values))):
            raise MeshError(message("bad_count_number_file", name=self.name))
        return values.astype(np.int64)

    def leading_count(self) -> int:
        """Version 2 gives it as text even in a binary file."""
        if not self.binary:
            return int(self.integers(1)[0])
        self._at = self._data.index(b"\n") + 1
        return int(self._data[: self._at])

    def rest(self) -> list[int]:
        left = (len(self._data) - self._at) // 4 if self.binary else len(self._values) - self._at
        return self.integers(left).tolist()

    def finish(self) -> None:
        if self._data[self._at :].strip() if self.binary else self._at < len(self._values):
            raise MeshError(message("longer_than_says_file", name=self.name))


class _Reader:
    def __init__(self, path: Path, access: Access) -> None:
        self.draft = Draft(access, lines_may_be_members=True)
        data = access.read_bytes(path)
        binary = re.search(rb"\$MeshFormat\s+\S+ 1 ([48])\r?\n(....)", data[:4096], re.DOTALL)
        if binary and binary[2] != b"\1\0\0\0":
            raise MeshError(message("saved_big_endian_machine"))
        self._size_bytes = int(binary[1]) if binary else None
        self._data = data if binary else access.decode(data, path.name).encode()
        header = (self._section("MeshFormat") or b"").split()
        if not header:
            raise MeshError(message("no_meshformat_not_gmsh"))
        self.version = header[0].decode("ascii", "replace")
        counts = re.search(rb"\$Elements\s+(?:\d+ +)?(\d+)\s", self._data)
        if counts and int(counts[1]) > HUGE:
            access.admit_elements(int(counts[1]))
        names = access.decode(self._section("PhysicalNames") or b"", path.name)
        rows = re.findall(r'^\s*(\d)\s+(\d+)\s+"(.*)"', names, re.MULTILINE)
        self._names = {(int(dimension), int(tag)): name for dimension, tag, name in rows}
        for name in self._names.values():
            self.draft.cell_sets.setdefault(name, [])

    def _section(self, name: str) -> bytes | None:
        start = re.search(rb"\$" + name.encode() + rb"[ \t]*\r?\n", self._data)
        if start is None:
            return None
        end = self._data.find(b"$End" + name.encode(), start.end())
        if end < 0:
            raise MeshError(message("ends_inside_file_truncated", name=name))
        return self._data[start.end() : end]

    def _numbers(self, name: str) -> _Numbers:
        data = self._section(name)
        if data is None:
            raise MeshError(message("no_file_truncated_nothing", name=name))
        return _Numbers(name, data, self._size_bytes)

    def _join(self, dimension: int, tag: int, cells: Indices) -> None:
        name = self._names.get((dimension, abs(tag)), f"{ENTITIES[dimension]}_{abs(tag)}")
        self.draft.cell_sets[name].append(cells)

    def read_4(self) -> None:
        if self._section("PartitionedEntities") is not None:
            raise MeshError(message("partitioned_save_one_whole"))
        physical = self._physical_tags() if self._section("Entities") else {}
        stream = self._numbers("Nodes")
        for _ in range(stream.sizes(4)[0]):
            dimension, _, parametric = stream.integers(3).tolist()
            count, width = int(stream.sizes(1)[0]), 3 + dimension * bool(parametric)
            numbers = stream.sizes(count)
            self.draft.add_nodes(numbers, stream.reals(count * width).reshape(-1, width)[:, :3])
        stream.finish()
        stream = self._numbers("Elements")
        for _ in range(stream.sizes(4)[0]):
            dimension, entity, kind = stream.integers(3).tolist()
            count, width = int(stream.sizes(1)[0]), 1 + _node_count(kind)
            rows = stream.sizes(count * width).reshape(-1, width)
            if kind in SOLID_NODES:
                self.draft.unsupported["solids"] += count
                continue
            cells = self.draft.add_cells(SHAPES[kind], rows[:, 0], rows[:, 1:])
            for tag in physical.get((dimension, entity), ()):
                self._join(dimension, tag, cells)
        stream.finish()

    def _physical_tags(self) -> dict[tuple[int, int], list[int]]:
        stream, tags = self._numbers("Entities"), {}
        for dimension, count in enumerate(stream.sizes(4)):
            for _ in range(count):
                entity = int(stream.integers(1)[0])
                stream.reals(6 if dimension else 3)
                tags[dimension, entity] = stream.integers(stream.sizes(1)[0]).tolist()
                if dimension:
                    stream.integers(stream.sizes(1)[0])
        return tags

    def read_2(self) -> None:
        parametric = self._section("ParametricNodes") is not None
        stream = self._numbers("ParametricNodes" if parametric else "Nodes")
        count = stream.leading_count()
        if parametric:
            for _ in range(count):
                self.draft.add_nodes(stream.integers(1), stream.reals(3))
                stream.reals(stream.integers(2)[0] % 3)  # one for each dimension, none in a volume
        elif stream.binary:
            nodes = stream.take(count, [("number", "<i4"), ("point", "3<f8")])
            self.draft.add_nodes(nodes["number"], nodes["point"])
        else:
            table = stream.reals(4 * count).reshape(-1, 4)
            self.draft.add_nodes(stream.whole(table[:, 0]), table[:, 1:])
        stream.finish()
        for kind, rows in self._elements_2().items():
            if kind in SOLID_NODES:
                self.draft.unsupported["solids"] += len(rows)
                continue
            table = np.array(rows)
            numbers, tags, nodes = table[:, 0], table[:, 1], table[:, 2:]
            # An element in several groups is written once for each; within one it is a fault.
            _, first, twin = np.unique(nodes, axis=0, return_index=True, return_inverse=True)
            original = first[twin.ravel()]
            own = np.where(tags == tags[original], np.arange(len(rows)), original)
            kept = np.unique(own)
            cells = self.draft.add_cells(SHAPES[kind], numbers[kept], nodes[kept])
            dimension = {"p": 0, "l": 1}.get(SHAPES[kind][0], 2)
            for tag in np.unique(tags[tags != 0]).tolist():
                self._join(dimension, tag, cells[np.searchsorted(kept, own[tags == tag])])

    def _elements_2(self) -> dict[int, list[list[int]]]:
        """Rows of number, physical tag and nodes, by the type of element."""
        stream = self._numbers("Elements")
        count, rows = stream.leading_count(), defaultdict(list)
        values, at, left = stream.rest(), 0, 0
        try:
            for _ in range(count):
                if not stream.binary:
                    number, kind, tags = values[at : at + 3]
                    at += 3
                else:
                    if not left:
                        kind, left, tags = values[at : at + 3]
                        at += 3
                    number, at, left = values[at], at + 1, left - 1
                start = at + max(tags, 0)
                tag, at = values[at] if tags else 0, start + _node_count(kind)
                rows[kind].append([number, tag, *values[start:at]])
        except MeshError:
            raise
        except (ValueError, IndexError):
            at = -1
        if at != len(values):
            raise MeshError(message("elements_does_not_hold"))
        return rows


def _node_count(kind: int) -> int:
    if kind in SHAPES:
        return NODES_OF[SHAPES[kind]]
    if kind in SOLID_NODES:
        return SOLID_NODES[kind]
    raise MeshError(message("elements_gmsh_type_mesh", kind=kind))


def read_msh(path: Path, access: Access) -> Draft:
    reader = _Reader(path, access)
    if reader.version == "4.1":
        reader.read_4()
    elif reader.version.startswith("2"):
        reader.read_2()
    else:
        raise MeshError(message("gmsh_format_save_version", version=reader.version))
    return reader.draft
