"""A flat part of a mesh, and where points lie on it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from meshes import polygon
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import free_edges, submesh

FLAT = 0.05
"""Millimetres: a point this near to a plane or an edge lies on it."""
CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
"""The natural coordinates of a quadrilateral's corners."""
_NEIGHBOURS = 12


class Located(NamedTuple):
    """For each point its element, that element's corners, and their weights at the point.

    A triangle repeats its last corner with no weight.
    """

    elements: Indices
    nodes: Indices
    weights: Floats
    inside: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Face:
    """`elements`, in rising order, lie in one plane. Points are projected onto it."""

    mesh: Mesh
    elements: Indices

    @cached_property
    def cells(self) -> Indices:
        return submesh(self.mesh, self.elements).cells()

    @cached_property
    def axes(self) -> Floats:
        """Two directions in the plane, and its normal."""
        a, b, c, d = self.mesh.points[self.cells[0]]
        along, normal = polygon.unit(b - a), polygon.unit(np.cross(c - a, d - b))
        return np.array([along, np.cross(normal, along), normal])

    @cached_property
    def edges(self) -> Floats:
        """(edges, 2, 3): the outline and the holes, element by element."""
        return self.mesh.points[free_edges(submesh(self.mesh, self.elements))]

    def height(self, points: Floats) -> Floats:
        return (points - self.mesh.points[self.cells[0, 0]]) @ self.axes[2]

    def projected(self, points: Floats) -> Floats:
        return points - self.height(points)[..., None] * self.axes[2]

    def flat(self, points: Floats) -> Floats:
        return points @ self.axes[:2].T

    def edge_distance(self, points: Floats) -> Floats:
        return polygon.distance(self.flat(points), self.flat(self.edges))

    def locate(self, points: Floats) -> Located:
        corners, places = self.flat(self.mesh.points[self.cells]), self.flat(points)
        count = min(_NEIGHBOURS, len(corners))
        near = KDTree(corners.mean(axis=1)).query(places, [*range(1, count + 1)])[1]
        depths = _depths(corners[near], places[:, None])
        cell, depth = near[np.arange(len(near)), depths.argmax(axis=1)], depths.max(axis=1)
        # Beside much smaller elements, the one that holds a point need not have a near centre.
        low, high = corners.min(axis=(0, 1)) - FLAT, corners.max(axis=(0, 1)) + FLAT
        for index in np.flatnonzero((depth < -FLAT) & ((places > low) & (places < high)).all(1)):
            everywhere = _depths(corners, places[index])
            cell[index], depth[index] = everywhere.argmax(), everywhere.max()
        inside, weights = depth >= -FLAT, np.zeros((len(places), 4))
        is_quad = self.cells[cell, 2] != self.cells[cell, 3]
        for chosen, weigh in ((inside & is_quad, _bilinear), (inside & ~is_quad, _barycentric)):
            weights[chosen] = weigh(corners[cell[chosen]], places[chosen])
        return Located(self.elements[cell], self.cells[cell], weights, inside)


def faces_of(mesh: Mesh, elements: Indices) -> list[Face]:
    """One for each plane that the elements lie in."""
    normals = mesh.normals()
    centres, left, faces = mesh.centres(), np.unique(elements), []
    while len(left):
        normal = normals[left[0]]
        level = abs((centres[left] - centres[left[0]]) @ normal) < FLAT
        own = level & (abs(normals[left] @ normal) > 1 - 1e-6)
        faces.append(Face(mesh, left[own]))
        left = left[~own]
    return faces


def _depths(corners: Floats, places: Floats) -> Floats:
    """How far inside each convex cell its point lies; negative outside."""
    spans = np.roll(corners, -1, axis=-2) - corners
    lengths = np.linalg.norm(spans, axis=-1)
    turn = np.sign(polygon.cross(spans[..., 0, :], spans[..., 1, :]))[..., None]
    lefts = turn * polygon.cross(spans, places[..., None, :] - corners)
    return np.where(lengths > 0, lefts / np.maximum(lengths, 1e-30), np.inf).min(axis=-1)


def _bilinear(corners: Floats, places: Floats) -> Floats:
    natural = np.zeros_like(places)
    for _ in range(8):
        factors = (1 + natural[:, None] * CORNERS) / 2
        weights, slopes = factors.prod(axis=2), CORNERS / 2 * factors[:, :, ::-1]
        miss = places - np.einsum("pc,pcx->px", weights, corners)
        jacobian = np.einsum("pca,pcx->pxa", slopes, corners)
        natural += np.linalg.solve(jacobian, miss[:, :, None])[:, :, 0]
    return weights


def _barycentric(corners: Floats, places: Floats) -> Floats:
    arms = corners[:, :3] - places[:, None]
    areas = polygon.cross(np.roll(arms, -1, axis=1), np.roll(arms, 1, axis=1))
    return np.pad(areas / areas.sum(axis=1, keepdims=True), ((0, 0), (0, 1)))
