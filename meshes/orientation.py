"""Which side of a surface is which, when its elements disagree."""

import numpy as np

from meshes.mesh import Floats, Indices, Mesh, MeshError
from meshes.topology import components, edge_keys, meeting_pairs, sides, submesh
from meshes.words import message

SMOOTH = np.cos(np.radians(26))
"""Plates, or the edges of a weld, that meet at a smaller kink run on without a joint."""
STRAIGHT_ON = 0.9
"""Where three or more plates meet, two continue each other if their cosine is above this."""


def agreeing_signs(mesh: Mesh, elements: Indices) -> tuple[Floats, Indices]:
    """For the sorted `elements`: signs that make neighbours' normals agree, and each one's patch.

    Within a patch the larger area keeps its side; if the areas are equal, the first element does.
    """
    surface, count = submesh(mesh, elements), len(elements)
    pairs, owner = sides(surface)
    a, b = continuations(surface).T
    # Each element stands twice, as it is and turned over. Neighbours that agree run their
    # common edge in opposite directions.
    turned = count * (pairs[a, 0] == pairs[b, 0])
    links = np.r_[
        np.c_[owner[a], owner[b] + turned], np.c_[owner[a] + count, owner[b] + count - turned]
    ]
    as_is, over = components(links, 2 * count).reshape(2, count)
    if np.any(as_is == over):
        raise MeshError(message("surface_twisted_into_single"))
    _, first, patch = np.unique(np.minimum(as_is, over), return_index=True, return_inverse=True)
    signs = np.where(as_is == as_is[first][patch], 1.0, -1.0)
    areas = surface.areas()
    outvoted = np.bincount(patch, signs * areas) < -1e-6 * np.bincount(patch, areas)
    return np.where(outvoted[patch], -signs, signs), patch


def seams(mesh: Mesh) -> tuple[Indices, np.ndarray]:
    """Pairs of sides that meet; and whether they are alone there, and make no fold."""
    pairs, owner = sides(mesh)
    keys = edge_keys(pairs, mesh.node_count)
    _, edge, uses = np.unique(keys, return_inverse=True, return_counts=True)
    links = meeting_pairs(edge)
    cosines = np.abs(np.einsum("lx,lx->l", *mesh.normals()[owner[links.T]]))
    return links, (uses[edge[links[:, 0]]] == 2) & (cosines > SMOOTH)


def inwards(mesh: Mesh) -> Floats:
    """For each side, the unit vector that points from it into its element."""
    pairs, owner = sides(mesh)
    start, end = mesh.points[pairs.T]
    vectors = np.cross(mesh.area_vectors()[owner], end - start)
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def continuations(mesh: Mesh) -> Indices:
    """Pairs of sides across which one surface goes on."""
    keys = edge_keys(sides(mesh)[0], mesh.node_count)
    _, edge, counts = np.unique(keys, return_inverse=True, return_counts=True)
    links = meeting_pairs(keys)
    straight = inwards(mesh)[links].prod(axis=1).sum(axis=1) < -STRAIGHT_ON
    return links[straight | (counts[edge[links[:, 0]]] == 2)]
