"""Making groups: from elements, edges, nodes or a position."""

from collections.abc import Iterable, Iterator

import numpy as np
from scipy.sparse import csr_array

from meshes.mesh import Group, Indices, Mesh
from meshes.topology import distinct, distinct_edges, edge_keys, nodes_of, sides, submesh

POSITION_TOLERANCE = 1e-5
"""Of the mesh's size: files often hold only six or seven digits."""
NAMELESS = "plate"
"""What elements are called that are in no group."""

Position = float | tuple[float, float] | None


def of_elements(mesh: Mesh, elements: Indices) -> Group:
    elements = distinct(elements).astype(np.int64)
    return Group(nodes=nodes_of(mesh, elements), elements=elements)


def of_edges(edges: Indices) -> Group:
    edges = np.unique(np.sort(edges, axis=1), axis=0).astype(np.int64)
    return Group(nodes=np.unique(edges), edges=edges)


def union(groups: Iterable[Group]) -> Group:
    groups = list(groups)
    return Group(
        nodes=distinct(np.concatenate([group.nodes for group in groups])),
        edges=of_edges(np.vstack([group.edges for group in groups])).edges,
        elements=distinct(np.concatenate([group.elements for group in groups])),
    )


def plates_of(mesh: Mesh) -> tuple[list[str], Indices]:
    """Names, and for each element that of its smallest group.

    The groups that Abaqus/CAE makes for itself begin with "_", and name only what no other does.
    """
    sizes = {name: len(group.elements) for name, group in mesh.groups.items()}
    ranks = {name: (not name.startswith("_"), -size) for name, size in sizes.items() if size}
    names = [NAMELESS, *sorted(ranks, key=ranks.__getitem__)]
    plate_of = np.zeros(mesh.element_count, dtype=np.int64)
    for name in names[1:]:
        plate_of[mesh.groups[name].elements] = names.index(name)
    return names, plate_of


def spanned_by(mesh: Mesh, nodes: Indices) -> Group:
    """The nodes, with every element and every other edge that has all its nodes among them."""
    inside = np.zeros(mesh.node_count, dtype=bool)
    inside[nodes] = True
    whole = np.concatenate([inside[cells].all(axis=1) for cells in (mesh.quads, mesh.triangles)])
    pairs, owner = sides(mesh)
    keys = edge_keys(pairs, mesh.node_count)
    lone = inside[pairs].all(axis=1) & ~np.isin(keys, keys[whole[owner]])
    edges = distinct_edges(pairs[lone], mesh.node_count)
    return Group(np.flatnonzero(inside), edges, np.flatnonzero(whole))


def of_node_set(mesh: Mesh, nodes: Indices) -> Group:
    """Read a bare list of nodes as the surface that it fills, or else as the lines that it traces.

    The nodes of a boundary also enclose the odd corner element; its inner side is no part of
    the line, and a support must not spread to it when the mesh is refined.
    """
    spanned = spanned_by(mesh, nodes)
    if len(nodes_of(mesh, spanned.elements)) == len(spanned.nodes):
        return spanned
    pairs, owner = sides(mesh)
    count = mesh.node_count
    edges = distinct_edges(pairs[np.isin(pairs, nodes).all(axis=1)], count)
    keys = edge_keys(pairs, count)
    enclosed = np.isin(owner, spanned.elements)
    shared, uses = np.unique(keys, return_counts=True)
    inner = np.intersect1d(keys[enclosed], shared[uses == 2])
    branching = np.bincount(edges.ravel(), minlength=count) > 2
    shortcut = np.isin(edge_keys(edges, count), inner) & branching[edges].all(axis=1)
    # An element with no neighbour in the set is an accident of the line, not a patch of surface.
    patch, meetings = np.unique(keys[enclosed], return_counts=True)
    if np.any(meetings > 1) and not np.all(np.isin(patch[meetings > 1], shared[uses > 2])):
        return spanned
    return Group(spanned.nodes, edges[~shortcut])


def of_node_sets(mesh: Mesh, sets: Iterable[Indices]) -> Iterator[Group]:
    """As `of_node_set`, at a cost that goes with each set's size and not with the mesh's."""
    pairs, owner = sides(mesh)
    shape = mesh.node_count, mesh.element_count
    meeting = csr_array((np.ones(len(owner), dtype=bool), (pairs[:, 0], owner)), shape=shape)
    for nodes in sets:
        around = np.flatnonzero(np.bincount(meeting[nodes].indices))
        group = of_node_set(submesh(mesh, around), nodes)
        yield Group(group.nodes, group.edges, around[group.elements])


def at(mesh: Mesh, x: Position = None, y: Position = None, z: Position = None) -> Group:
    """All that lies at the given coordinates, each a value or a range (from, to)."""
    tolerance = POSITION_TOLERANCE * mesh.size
    inside = np.ones(mesh.node_count, dtype=bool)
    for coordinates, position in zip(mesh.points.T, (x, y, z), strict=True):
        if position is not None:
            inside &= coordinates >= np.min(position) - tolerance
            inside &= coordinates <= np.max(position) + tolerance
    return spanned_by(mesh, np.flatnonzero(inside))
