"""Total forces and moments, spread over a group as nodal loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csr_array, vstack
from scipy.sparse.linalg import spsolve

from fem.errors import ModelError
from meshes.mesh import Floats, Group, Indices, Mesh
from meshes.topology import cells_of, components, edge_keys, sides
from meshes.words import message

Vector = Floats | Sequence[float]

_NEAR, _FAR = (1 + 3**-0.5) / 2, (1 - 3**-0.5) / 2
_LINE = np.array([[_NEAR, _FAR], [_FAR, _NEAR]])
_QUAD = np.kron(_LINE, _LINE)[:, [0, 1, 3, 2]]
_TRIANGLE = np.full((3, 3), 1 / 6) + np.eye(3) / 2
"""Shape functions (Gauss point, node): exact for a traction that varies linearly."""

NARROW = 0.05
"""A group is a line about an axis if its second moment there is below this share of the largest."""
IN_SURFACE = 0.3
"""The largest cosine between an element's normal and an axis that counts as lying in it."""


@dataclass(frozen=True)
class _Quadrature:
    shape: csr_array
    weights: Floats


def spread(
    mesh: Mesh,
    group: Group,
    force: Vector = (0, 0, 0),
    moment: Vector = (0, 0, 0),
    *,
    thickness: Floats | None = None,
    profile: Callable[[Floats], Floats] | None = None,
) -> Floats:
    """Nodal loads (nodes, 6) that add up to `force` and to `moment` about the group's centroid.

    The force is even over the group's area if it has elements, else over its length, else over
    its nodes. The moment is a linearly varying force, as in beam theory, because a shell cannot
    take a moment about its normal; about the line of an edge it is an even moment. A torque on a
    closed section is its shear flow, which does not distort it.
    With `thickness` (elements,), edges share by their cut area, which is an even stress over a
    section, and elements by their volume. `profile` gives the force's intensity at any points.
    """
    rule = _quadrature(mesh, group, thickness)
    weights = rule.weights * (profile(rule.shape @ mesh.points) if profile else 1.0)
    if abs(weights.sum()) <= 1e-3 * np.abs(weights).sum():
        raise ModelError(message("profile_adds_to_nothing"))
    weights /= weights.sum()
    arms = rule.shape @ mesh.points
    arms -= weights @ arms
    traction = np.zeros((len(weights), 6))
    traction[:, :3] = force
    if np.any(moment):
        second = (weights * arms.T) @ arms
        inertias, axes = np.linalg.eigh(np.trace(second) * np.eye(3) - second)
        normals = normals_at(mesh, group.nodes)
        for inertia, axis in zip(inertias, axes.T, strict=True):
            couple = axis * (axis @ moment)
            bends = np.all(np.abs(normals @ axis) < IN_SURFACE)
            if inertia <= 1e-14 * mesh.size**2 or (bends and inertia < NARROW * inertias[-1]):
                traction[:, 3:] += couple
            elif bends and (flow := _shear_flow(mesh, group, arms, weights, axis)) is not None:
                traction[:, :3] += (axis @ moment) * flow
            else:
                traction[:, :3] += np.cross(couple / inertia, arms)
    return rule.shape.T @ (weights[:, None] * traction)


def shares(mesh: Mesh, group: Group, *, thickness: Floats | None = None) -> Floats:
    """The part (nodes,) of an even load that each node takes; also the weights of a mean."""
    return spread(mesh, group, (1, 0, 0), thickness=thickness)[:, 0]


def weight(
    mesh: Mesh, thickness: Floats | float, per_volume: Vector, elements: Indices | None = None
) -> Floats:
    """Nodal loads (nodes, 6) of a body force in N/mm3, on `elements` or on all."""
    elements = np.arange(mesh.element_count) if elements is None else elements
    rule = _quadrature(mesh, Group(elements[:0], elements=elements), np.asarray(thickness))
    return np.outer(rule.shape.T @ rule.weights, [*per_volume, 0, 0, 0])


def element_means(mesh: Mesh, elements: Indices, field: Callable[[Floats], Floats]) -> Floats:
    """The mean of a function of position over each of the sorted `elements`."""
    rule = _quadrature(mesh, Group(elements[:0], elements=elements), None)
    owner = np.repeat(np.arange(len(elements)), np.where(elements < len(mesh.quads), 4, 3))
    values = field(rule.shape @ mesh.points)
    return np.bincount(owner, rule.weights * values) / np.bincount(owner, rule.weights)


def resultant(points: Floats, loads: Floats) -> Floats:
    """The total force, and moment about the origin, of `loads` (nodes, 6) at `points`."""
    forces = loads[:, :3]
    moments = loads[:, 3:] + np.cross(points, forces)
    return np.concatenate([forces.sum(axis=0), moments.sum(axis=0)])


def rigid_motions(offsets: Floats) -> Floats:
    """(nodes, 6, 6): each unknown under unit translations, and unit rotations about the origin."""
    motions = np.tile(np.eye(6), (len(offsets), 1, 1))
    motions[:, [1, 2, 0], [5, 3, 4]], motions[:, [2, 0, 1], [4, 5, 3]] = offsets, -offsets
    return motions


def normals_at(mesh: Mesh, nodes: Indices) -> Floats:
    """The unit normals of the elements that meet `nodes`."""
    pairs, owner = sides(mesh)
    return mesh.normals()[np.unique(owner[np.isin(pairs[:, 0], nodes)])]


def _shear_flow(
    mesh: Mesh, group: Group, arms: Floats, weights: Floats, axis: Floats
) -> Floats | None:
    """Saint-Venant's traction for a unit torque; None unless the group is a plane, closed section.

    The shear strain of each wall is the twist's, less the slope of a warping that balances the
    flows at every node.
    """
    is_line = len(group.edges) and not len(group.elements)
    if not is_line or np.abs(arms @ axis).max() > 1e-4 * np.abs(arms).max():
        return None
    nodes, ends = np.unique(group.edges, return_inverse=True)
    chords = np.diff(mesh.points[group.edges], axis=1)[:, 0]
    lengths, areas = np.linalg.norm(chords, axis=1), 2 * weights[::2]
    signs, walls = np.tile([-1.0, 1.0], len(chords)), np.arange(ends.size) // 2
    slopes = csr_array((signs / lengths[walls], (walls, ends.ravel())), (len(chords), len(nodes)))
    twist = np.cross(arms[::2], chords) @ axis / lengths
    # The warping of one node in each separate piece is held.
    piece = components(ends.reshape(-1, 2), len(nodes))
    slopes = slopes[:, np.setdiff1d(np.arange(len(nodes)), np.unique(piece, return_index=True)[1])]
    weighted = slopes.T * areas
    strain = twist - slopes @ spsolve((weighted @ slopes).tocsc(), weighted @ twist)
    torsion = areas @ (strain * twist)
    if torsion < NARROW * weights @ (arms**2).sum(axis=1):
        return None
    return np.repeat((strain / torsion / lengths)[:, None] * chords, 2, axis=0)


def _quadrature(mesh: Mesh, group: Group, thickness: Floats | None) -> _Quadrature:
    if len(group.elements):
        quads, triangles = cells_of(mesh, np.sort(group.elements))
        areas = Mesh(mesh.points, triangles=triangles).areas()
        shape = vstack([_shape(mesh, quads, _QUAD), _shape(mesh, triangles, _TRIANGLE)])
        weights = np.concatenate([_quad_weights(mesh.points[quads]), np.repeat(areas / 3, 3)])
        if thickness is not None:
            elements = np.sort(group.elements)
            of_each = np.broadcast_to(thickness, mesh.element_count)[elements]
            weights *= np.repeat(of_each, np.where(elements < len(mesh.quads), 4, 3))
        return _Quadrature(csr_array(shape), weights)
    if len(group.edges):
        start, end = mesh.points[group.edges.T]
        measure = np.linalg.norm(end - start, axis=1)
        if thickness is not None:
            measure *= _edge_thickness(mesh, group.edges, thickness)
        return _Quadrature(_shape(mesh, group.edges, _LINE), np.repeat(measure / 2, 2))
    if len(group.nodes):
        return _Quadrature(_shape(mesh, group.nodes[:, None], np.eye(1)), np.ones(len(group.nodes)))
    raise ModelError(message("load_group_holds_no"))


def _shape(mesh: Mesh, cells: Indices, values: Floats) -> csr_array:
    """The matrix from values at nodes to values at the Gauss points of `cells`."""
    count, corners = len(cells) * len(values), cells.shape[1]
    rows = np.repeat(np.arange(count), corners)
    columns = np.repeat(cells, len(values), axis=0).ravel()
    entries = np.tile(values.ravel(), len(cells))
    return coo_array((entries, (rows, columns)), shape=(count, mesh.node_count)).tocsr()


def _quad_weights(corners: Floats) -> Floats:
    # The Jacobian of a flat quadrilateral is linear, so its corner values give it anywhere.
    forward, backward = (np.roll(corners, step, axis=1) - corners for step in (-1, 1))
    return (np.linalg.norm(np.cross(forward, backward), axis=2) @ _QUAD.T).ravel() / 4


def _edge_thickness(mesh: Mesh, edges: Indices, thickness: Floats) -> Floats:
    """The thickest of the elements at each edge."""
    pairs, owner = sides(mesh)
    keys, edge = np.unique(edge_keys(pairs, mesh.node_count), return_inverse=True)
    thickest = np.zeros(len(keys))
    np.maximum.at(thickest, edge, np.broadcast_to(thickness, mesh.element_count)[owner])
    return thickest[np.searchsorted(keys, edge_keys(edges, mesh.node_count))]
