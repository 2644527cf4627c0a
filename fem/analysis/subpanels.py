"""The stretches of plate that can buckle on their own, found from a model's mesh and supports."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from fem.analysis.settings import Tolerances
from fem.model import Model
from meshes.groups import plates_of
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import components, edge_keys, meeting_pairs, nodes_of, sides

# Normals within 25 degrees belong to one smooth sheet, and within 5 degrees to one plane.
_SMOOTH, _FLAT = 0.9, 0.996


@dataclass(frozen=True, eq=False)
class Subpanel:
    """Plate between junctions and supports. The outstands of one flange count as one."""

    name: str
    elements: Indices
    nodes: Indices
    sides: Indices
    """(sides, 2): the nodes of each side of its elements."""
    reach: float
    """How far any of it lies from a junction or a support."""
    is_outstand: bool
    tolerance: float
    """How far it may be out of flat."""
    steepest: float
    """How far a curved one may tilt: its buckles are far shorter than its size."""


@dataclass(frozen=True, eq=False)
class Layout:
    subpanels: tuple[Subpanel, ...]
    junctions: Indices
    """(sides, 2): the nodes of each element side along which plates meet at an angle."""
    beside: Indices
    """The element of each of those sides."""


def layout_of(model: Model, tolerances: Tolerances) -> Layout:
    mesh = model.mesh
    ends, owner = sides(mesh)
    normals = mesh.normals()
    keys = edge_keys(ends, mesh.node_count)
    one, other = meeting_pairs(keys).T
    cosines = np.abs(np.sum(normals[owner[one]] * normals[owner[other]], axis=1))
    at_junction = np.isin(keys, keys[one[cosines < _SMOOTH]])
    supported = np.einsum("sna,sa->sn", _held(model)[ends], normals[owner] ** 2) > 0.5
    held = at_junction | supported.all(axis=1)
    is_free = ~held & ~np.isin(keys, keys[one])
    joined = owner[np.column_stack([one, other])]
    field = components(joined[~held[one]], mesh.element_count)

    reach, is_outstand = np.zeros(field.max() + 1), np.zeros(field.max() + 1, dtype=bool)
    order = np.argsort(field[owner], kind="stable")
    for number, own in enumerate(np.split(order, np.cumsum(np.bincount(field[owner]))[:-1])):
        reach[number], is_outstand[number] = _reach(mesh, ends[own], held[own], is_free[own])
    same_flange = (cosines > _FLAT) & at_junction[one] & is_outstand[field[joined]].all(axis=1)
    unit = components(field[joined[same_flange]], len(reach))

    names, plate_of = plates_of(mesh)
    subpanels = []
    for number in range(unit.max() + 1):
        if not (widest := float(reach[unit == number].max())):
            continue
        elements = np.flatnonzero(unit[field] == number)
        outstand = bool(is_outstand[unit == number][0])
        between_edges = min(2 * widest * tolerances.panel, tolerances.deepest)
        tolerance = widest * tolerances.outstand if outstand else between_edges
        nodes = nodes_of(mesh, elements)
        is_flat = np.abs(normals[elements] @ normals[elements[0]]).min() > _SMOOTH
        if not is_flat:
            # A tube has no junction to bow by, and is dented in proportion to its diameter.
            dent = _breadth(mesh.points[nodes]) * tolerances.panel
            tolerance = min(tolerance, max(dent, 2 * widest * tolerances.bow))
        for name, depth in tolerances.plates.items():
            if name in mesh.groups and np.isin(elements, mesh.groups[name].elements).mean() > 0.5:
                tolerance = depth
        subpanels.append(
            Subpanel(
                names[np.bincount(plate_of[elements]).argmax()],
                elements,
                nodes,
                ends[unit[field[owner]] == number],
                widest,
                outstand,
                tolerance,
                np.inf if is_flat else 2 * np.pi * tolerances.panel,
            )
        )
    return Layout(tuple(subpanels), ends[at_junction], owner[at_junction])


def _breadth(points: Floats) -> float:
    """The second largest extent along their principal axes."""
    axes = np.linalg.eigh(np.cov(points.T))[1]
    return float(np.median(np.ptp(points @ axes, axis=0)))


def _held(model: Model) -> Floats:
    """(nodes, 3): one for each translation that is not the node's own to make."""
    held = np.zeros((model.mesh.node_count, 6))
    for support in model.supports:
        held[np.reshape(support.nodes, (-1, 1)), support.dofs] = 1.0
    for body in model.rigid_bodies:
        held[body.nodes] = 1.0
    for tie in model.ties:
        held[tie.node, tie.dof] = 1.0
    return held[:, :3]


def _reach(mesh: Mesh, ends: Indices, held: np.ndarray, is_free: np.ndarray) -> tuple[float, bool]:
    """How far these sides get from the held ones among them, and whether at a free edge."""
    corners = mesh.points[ends]
    places = np.concatenate([corners, corners.mean(axis=1, keepdims=True)], axis=1)
    if not held.any():
        return float(np.ptp(places, axis=(0, 1)).max()) / 2, False
    distance = KDTree(places[held].reshape(-1, 3)).query(places)[0].max(axis=1)
    farthest = float(distance.max())
    return farthest, bool(farthest and distance[is_free].max(initial=0.0) > 0.99 * farthest)
