"""A mesh as it is drawn: named plates, cut into smooth pieces that share no points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from meshes.groups import plates_of
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import components, edge_keys

Mask = NDArray[np.bool_]

FOLD = np.radians(25)
TAPER = 0.1
"""If more than this share of all edges has a step in thickness, it is a taper and not a joint."""


@dataclass(frozen=True, eq=False)
class Skin:
    """A piece is a part of a plate that no fold, junction or step in thickness crosses."""

    points: Floats
    source_node: Indices
    cells: Indices
    """(elements, 4). A triangle repeats its last corner."""
    thickness: Floats
    outline: Mask
    """(elements, 4): the sides that bound a piece."""
    piece: Indices
    plate: Indices
    """For each element, its place in `names`."""
    names: tuple[str, ...]

    @property
    def size(self) -> float:
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))

    @cached_property
    def centres(self) -> Floats:
        return self.points[self.cells].mean(axis=1)

    @cached_property
    def area_vectors(self) -> Floats:
        """Those of a piece point to one side of it: the side of its chief axis."""
        areas = area_vectors(self.points, self.cells)
        totals = _sums(self.piece, areas)
        chief = np.abs(totals).round(6).argmax(axis=1)
        flipped = totals[np.arange(len(totals)), chief] < 0
        return np.where(flipped[self.piece, None], -areas, areas)

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self.area_vectors, axis=1)

    @cached_property
    def normals(self) -> Floats:
        """At the points."""
        return unit(self.at_points(self.area_vectors))

    def sides(self) -> Indices:
        """(elements, 4, 2): the ends of each side of each element."""
        return _sides(self.cells)

    def at_points(self, of_elements: Floats) -> Floats:
        """The mean over the elements round each point, which all lie in one piece."""
        corners, values = self.cells.ravel(), np.repeat(of_elements, 4, axis=0)
        return (_sums(corners, values).T / np.bincount(corners)).T


def area_vectors(points: Floats, cells: Indices) -> Floats:
    corners = points[cells]
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def _sums(labels: Indices, values: Floats) -> Floats:
    sums = np.zeros((labels.max() + 1, *values.shape[1:]))
    np.add.at(sums, labels, values)
    return sums


def _sides(cells: Indices) -> Indices:
    return np.stack([cells, np.roll(cells, -1, axis=1)], axis=-1)


def skin_of(mesh: Mesh, thickness: Floats | float) -> Skin:
    cells = mesh.cells()
    each = np.broadcast_to(thickness, len(cells)).astype(float)
    listed, plate = plates_of(mesh)
    present, plate = np.unique(plate, return_inverse=True)
    names = tuple(listed[number] for number in present)

    ends = _sides(cells).reshape(-1, 2)
    real = np.flatnonzero(ends[:, 0] != ends[:, 1])
    keys = edge_keys(ends[real], mesh.node_count)
    order = real[np.argsort(keys, kind="stable")]
    _, first, count = np.unique(np.sort(keys), return_index=True, return_counts=True)
    one, other = order[first[count == 2]], order[first[count == 2] + 1]
    a, b = one // 4, other // 4

    normals = unit(area_vectors(mesh.points, cells))
    smooth = (np.abs(np.sum(normals[a] * normals[b], axis=1)) > np.cos(FOLD)) & (
        plate[a] == plate[b]
    )
    steps = smooth & (each[a] != each[b])
    if steps.sum() < TAPER * len(count):
        smooth &= ~steps
    outline = np.zeros(len(ends), dtype=bool)
    outline[real] = True
    outline[one[smooth]] = outline[other[smooth]] = False

    # Neighbours that are wound alike run along their edge in opposite directions.
    joined = smooth & (ends[one, 0] == ends[other, 1])
    piece = components(np.column_stack([a[joined], b[joined]]), len(cells))
    used, renumbered = np.unique(piece[:, None] * mesh.node_count + cells, return_inverse=True)
    nodes = used % mesh.node_count
    return Skin(
        mesh.points[nodes],
        nodes,
        renumbered.reshape(-1, 4),
        each,
        outline.reshape(-1, 4),
        piece,
        plate,
        names,
    )
