"""How elements connect: edges, neighbours, separate parts."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from meshes.mesh import Indices, Mesh


def sides(mesh: Mesh) -> tuple[Indices, Indices]:
    """Every side (from node, to node) of every element in turn, and the element of each."""
    pairs = [
        np.stack([cells, np.roll(cells, -1, axis=1)], axis=-1).reshape(-1, 2)
        for cells in (mesh.quads, mesh.triangles)
    ]
    corners = np.repeat([4, 3], [len(mesh.quads), len(mesh.triangles)])
    return np.vstack(pairs), np.repeat(np.arange(mesh.element_count), corners)


def distinct(values: Indices) -> Indices:
    """As `np.unique`, whose hashing is many times slower than sorting on a large mesh."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=ordered[:1] - 1) != 0]


def among(values: Indices, known: Indices) -> np.ndarray:
    """As `np.isin`, for the same reason."""
    ordered = np.sort(known, axis=None)
    return np.searchsorted(ordered, values, "right") > np.searchsorted(ordered, values, "left")


def edge_keys(edges: Indices, node_count: int) -> Indices:
    """One integer for each edge, the same whichever way it runs."""
    start, end = edges.T
    return np.minimum(start, end).astype(np.int64) * node_count + np.maximum(start, end)


def edges_of_keys(keys: Indices, node_count: int) -> Indices:
    return np.column_stack(np.divmod(keys, node_count))


def distinct_edges(edges: Indices, node_count: int) -> Indices:
    return edges_of_keys(np.unique(edge_keys(edges, node_count)), node_count)


def free_edges(mesh: Mesh) -> Indices:
    """The edges that belong to one element only."""
    keys, counts = np.unique(edge_keys(sides(mesh)[0], mesh.node_count), return_counts=True)
    return edges_of_keys(keys[counts == 1], mesh.node_count)


def cells_of(mesh: Mesh, elements: Indices) -> tuple[Indices, Indices]:
    """The quadrilaterals and the triangles among `elements`, as rows of nodes."""
    quads = len(mesh.quads)
    is_quad = elements < quads
    return mesh.quads[elements[is_quad]], mesh.triangles[elements[~is_quad] - quads]


def submesh(mesh: Mesh, elements: Indices) -> Mesh:
    """Only the sorted `elements`, on the same nodes and without groups."""
    return Mesh(mesh.points, *cells_of(mesh, elements))


def nodes_of(mesh: Mesh, elements: Indices) -> Indices:
    return distinct(np.concatenate(cells_of(mesh, elements), axis=None))


def components(pairs: Indices, count: int) -> Indices:
    """Label `count` items from zero so that the two of each pair share a label."""
    if np.bincount(np.maximum(*pairs.T), pairs[:, 0] != pairs[:, 1], count)[1:].all():
        return np.zeros(count, dtype=np.int64)  # each is paired with an earlier one, as in a grid
    graph = coo_array((np.ones(len(pairs), dtype=bool), tuple(pairs.T)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def meeting_pairs(keys: Indices) -> Indices:
    """Every pair of positions at which `keys` has one value."""
    order = np.argsort(keys, kind="stable")
    found = [np.zeros((0, 2), dtype=np.int64)]
    for step in range(1, np.unique(keys, return_counts=True)[1].max(initial=0)):
        a, b = order[:-step], order[step:]
        found.append(np.c_[a, b][keys[a] == keys[b]])
    return np.vstack(found)


def parts(mesh: Mesh) -> Indices:
    """A label for each element; those joined through edges share one."""
    pairs, owner = sides(mesh)
    return components(owner[meeting_pairs(edge_keys(pairs, mesh.node_count))], mesh.element_count)


def fans(mesh: Mesh, links: Indices) -> tuple[Indices, np.ndarray]:
    """A label for each corner, shared round a node across `links`; and which fans are closed.

    A corner has the number of the side that starts at it.
    """
    pairs, owner = sides(mesh)
    first = np.searchsorted(owner, owner)
    following = first + (np.arange(len(owner)) + 1 - first) % np.bincount(owner)[owner]
    a, b = links.T
    alike = pairs[a, 0] == pairs[b, 0]
    joined = np.r_[
        np.c_[a, np.where(alike, b, following[b])],
        np.c_[following[a], np.where(alike, following[b], b)],
    ]
    fan = components(joined, len(pairs))
    corners = np.bincount(fan)
    return fan, np.bincount(fan[joined[:, 0]], minlength=len(corners)) >= corners
