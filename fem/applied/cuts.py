"""Planes at which the section forces are wanted, laid on a mesh."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fem.applied.selection import Where, group_name
from fem.errors import ModelError
from fem.loads import shares
from fem.model import Cut, Load, Model
from meshes.groups import POSITION_TOLERANCE, spanned_by
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import edge_keys, sides
from meshes.words import message


@dataclass(frozen=True, eq=False)
class Plane:
    """Normal to the global `axis`. Ranges in `limits`, or a `plate`, keep a part of the section."""

    name: str
    axis: int
    position: float
    limits: Where
    plate: str | None = None


def laid_on(
    model: Model, plane: Plane, growing: Sequence[Load], constant: Sequence[Load]
) -> tuple[Cut, list[str]]:
    """The loads come one by one, so that each is seen to lie on a surface, a line or a point."""
    mesh, key = model.mesh, f'cut "{plane.name}"'
    corners = mesh.cells()
    heights = mesh.points[:, plane.axis] - plane.position
    heights[np.abs(heights) <= POSITION_TOLERANCE * mesh.size] = 0.0
    # What acts in the plane itself counts to the lesser side, unless the structure ends there.
    beyond = heights > 0 if heights[corners].max() > 0 else heights >= 0
    elements = np.flatnonzero(beyond[corners].any(axis=1) & ~beyond[corners].all(axis=1))
    if plane.plate:
        elements = np.intersect1d(
            elements, mesh.groups[group_name(mesh, plane.plate, key)].elements
        )
    crossings = _crossings(corners[elements], heights, beyond)
    ends = np.einsum("esc,ecx->esx", crossings, mesh.points[corners[elements]])
    kept = np.ones(len(elements), dtype=bool)
    for axis, limits in plane.limits.items():
        middles, bounds = ends.mean(axis=1)[:, "xyz".index(axis)], np.array(limits)
        kept &= (middles >= bounds.min()) & (middles <= bounds.max())
    elements, crossings, ends = elements[kept], crossings[kept], ends[kept]
    thickness = model.thicknesses()[elements]
    areas = thickness * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    if not areas.sum():
        low, high = (extreme(mesh.points[:, plane.axis]) for extreme in (np.min, np.max))
        axis = "xyz"[plane.axis]
        raise ModelError(message("cut_misses", key=key, axis=axis, low=low, high=high))
    centroid = areas[:, None] * crossings.mean(axis=1) / areas.sum()
    origin = np.einsum("ec,ecx->x", centroid, mesh.points[corners[elements]])
    lumping = _Lumping(mesh, elements, heights, beyond, origin)
    amended = (sum(map(lumping.error, loads), np.zeros(6)) for loads in (growing, constant))
    cut = Cut(plane.name, elements, beyond[corners[elements]].astype(float), centroid, *amended)
    inner = heights[corners].min() < 0 < heights[corners].max()
    doubts = _doubts(model, key, heights, [*growing, *constant]) if inner else []
    for lap in model.connectors:
        shares = np.bincount(lap.patches, lap.weights * beyond[lap.nodes]).reshape(-1, 2)
        if np.ptp(shares, axis=1).max() > 0.01:
            name = lap.name
            doubts.append(message("cut_through_connector", key=key, name=name))
    return cut, doubts


def _crossings(corners: Indices, heights: Floats, beyond: np.ndarray) -> Floats:
    """(elements, 2, 4): the corners' weights at the two points where the plane meets the sides."""
    crosses = beyond[corners] != np.roll(beyond[corners], -1, axis=1)
    side = np.argsort(~crosses, axis=1, kind="stable")[:, :2]
    start, end = (np.take_along_axis(heights[corners], s % 4, axis=1) for s in (side, side + 1))
    part = (start / (start - end))[..., None]
    return (1 - part) * np.eye(4)[side] + part * np.eye(4)[(side + 1) % 4]


@dataclass(frozen=True, eq=False)
class _Lumping:
    """A distributed load acts at the nodes, so part of it is on the wrong side of the plane."""

    mesh: Mesh
    elements: Indices
    heights: Floats
    beyond: np.ndarray
    origin: Floats

    def error(self, load: Load) -> Floats:
        """The force and moment that are truly beyond the plane, less those at the nodes beyond."""
        mesh, (pairs, owner) = self.mesh, sides(self.mesh)
        pairs, owner = pairs[own := np.isin(owner, self.elements)], owner[own]
        cells = [pairs[owner == element, 0] for element in self.elements]
        total = np.zeros(6)
        if load.pressure is not None:
            pushes = -(load.pressure / mesh.areas())[:, None] * mesh.area_vectors()
            total += sum(map(self._of_cell, cells, pushes[self.elements]))
        if load.forces is not None and load.forces[:, :3].any():
            group = spanned_by(mesh, np.flatnonzero(load.forces[:, :3].any(axis=1)))
            if len(group.elements):
                cells = [cells[i] for i in np.flatnonzero(np.isin(self.elements, group.elements))]
                whole = mesh.areas()[group.elements].sum()
            else:
                loaded, cut = (edge_keys(edges, mesh.node_count) for edges in (group.edges, pairs))
                cells = list(group.edges[np.isin(loaded, cut)])
                whole = np.linalg.norm(np.diff(mesh.points[group.edges], axis=1), axis=2).sum()
            extents = whole * shares(mesh, group)
            for nodes in cells:
                total += self._of_cell(nodes, load.forces[nodes, :3].sum(0) / extents[nodes].sum())
        return total

    def _of_cell(self, nodes: Indices, intensity: Floats) -> Floats:
        beyond, heights = self.beyond[nodes], self.heights[nodes]
        if beyond.all() or not beyond.any():
            return np.zeros(6)
        points, outline = self.mesh.points[nodes] - self.origin, []
        for one, other in enumerate(np.roll(np.arange(len(nodes)), -1)):
            outline += [points[one]] if beyond[one] else []
            if beyond[one] != beyond[other]:
                part = heights[one] / (heights[one] - heights[other])
                outline.append(points[one] + part * (points[other] - points[one]))
        size, centre = _extent(np.array(outline), len(nodes) == 2)
        at_each = _extent(points, len(nodes) == 2)[0] / len(nodes)
        lever = size * centre - at_each * points[beyond].sum(axis=0)
        return np.append((size - at_each * beyond.sum()) * intensity, np.cross(lever, intensity))


def _extent(outline: Floats, is_line: bool) -> tuple[float, Floats]:
    """The length or the area, and the centroid."""
    if is_line:
        return float(np.linalg.norm(np.ptp(outline, axis=0))), (outline.min(0) + outline.max(0)) / 2
    arms = outline[1:] - outline[0]
    areas = np.linalg.norm(np.cross(arms[:-1], arms[1:]), axis=1) / 2
    return float(areas.sum()), outline[0] + areas @ (arms[:-1] + arms[1:]) / (3 * areas.sum() or 1)


def _doubts(model: Model, key: str, heights: Floats, loads: Sequence[Load]) -> list[str]:
    on_plates = np.zeros(len(heights), dtype=bool)
    on_plates[model.mesh.quads] = on_plates[model.mesh.triangles] = True
    found: list[str] = []
    acting = [np.flatnonzero(load.forces.any(axis=1)) for load in loads if load.forces is not None]
    acting += [support.nodes for support in model.supports]
    if any(len(nodes) and not heights[nodes].any() for nodes in acting):
        found.append(message("cut_at_a_load", key=key))
    linked = [np.array([tie.node, *(node for node, _, _ in tie.leaders)]) for tie in model.ties]
    linked += [np.append(body.nodes, body.pivot) for body in model.rigid_bodies]
    for lap in model.connectors:
        linked += [lap.nodes[lap.patches // 2 == i] for i in range(len(lap.centres))]
    if any(len(set(heights[nodes[on_plates[nodes]]] > 0)) > 1 for nodes in linked):
        found.append(message("cut_through_ties", key=key))
    return found
