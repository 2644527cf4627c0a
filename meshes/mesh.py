"""A shell mesh: points, quadrilaterals, triangles and named groups."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


class MeshError(ValueError):
    """The geometry cannot be meshed or used. The message is meant for the user."""


def _none(*shape: int) -> Indices:
    return np.zeros((0, *shape), dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Group:
    """Part of a mesh. `nodes` holds all of its nodes, those of its edges and elements too."""

    nodes: Indices
    edges: Indices = field(default_factory=lambda: _none(2))
    elements: Indices = field(default_factory=_none)
    sides: Floats | None = None
    """If it is one face of its elements: 1 for each where that is the normal's side, else -1."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """Elements are counted quadrilaterals first, then triangles."""

    points: Floats
    quads: Indices = field(default_factory=lambda: _none(4))
    triangles: Indices = field(default_factory=lambda: _none(3))
    groups: dict[str, Group] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    """What the user should know of how it was made."""

    @property
    def node_count(self) -> int:
        return len(self.points)

    @property
    def element_count(self) -> int:
        return len(self.quads) + len(self.triangles)

    @property
    def size(self) -> float:
        """The diagonal of the bounding box."""
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))

    def shell_nodes(self) -> Indices:
        """Those that an element uses, in order. The others are pivots and the like."""
        return np.union1d(self.quads, self.triangles)

    def cells(self) -> Indices:
        """(elements, 4): the corners of each. A triangle repeats its last."""
        return np.vstack([self.quads, self.triangles[:, [0, 1, 2, 2]]])

    def centres(self) -> Floats:
        return np.vstack([self.points[c].mean(axis=1) for c in (self.quads, self.triangles)])

    def area_vectors(self) -> Floats:
        """Each element's normal, as long as its area."""
        q, t = self.points[self.quads], self.points[self.triangles]
        of_quads = np.cross(q[:, 2] - q[:, 0], q[:, 3] - q[:, 1])
        of_triangles = np.cross(t[:, 1] - t[:, 0], t[:, 2] - t[:, 0])
        return np.vstack([of_quads, of_triangles]) / 2

    def areas(self) -> Floats:
        return np.linalg.norm(self.area_vectors(), axis=1)

    def normals(self) -> Floats:
        return self.area_vectors() / self.areas()[:, None]

    def nearest_node(self, point: Floats | tuple[float, float, float]) -> int:
        return int(np.argmin(np.linalg.norm(self.points - np.asarray(point), axis=1)))
