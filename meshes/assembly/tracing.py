"""The flat plates that a mesh is made of, traced from its groups."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from meshes.assembly.parts import Assembly, FlatPlate, Hole, Outline, part_of, points, whole_of
from meshes.groups import plates_of
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import components, edge_keys, meeting_pairs, sides, submesh

IN_LINE = 1e-6
"""The sine of an angle that is no corner or fold."""


def traced(mesh: Mesh, thickness: Floats) -> Assembly:
    """A plate for each flat piece of a group. It keeps the lines of this mesh of level -1,
    or if those are not aligned, its usual size.

    A group such as `web.2` is a piece of the part `web`.
    """
    plates: list[FlatPlate] = []
    holes: list[Hole] = []
    names, plate_of = plates_of(mesh)
    for name in mesh.groups:
        elements = np.flatnonzero(plate_of == names.index(name))
        for piece in _flat_pieces(mesh, elements, thickness) if len(elements) else ():
            outer, *inner = sorted(_loops(mesh, piece), key=lambda loop: -loop.area)
            plates.append(
                FlatPlate(name, outer.corners, float(thickness[piece[0]]), part=whole_of(name))
            )
            holes += [Hole(name, loop) for loop in inner]
    used = mesh.points[mesh.shell_nodes()]
    grid = tuple(tuple(np.unique(coordinates.round(6)).tolist()) for coordinates in used.T)
    steps = np.subtract(*mesh.points[sides(mesh)[0].T])
    template = Assembly(
        tuple(plates), tuple(holes), exact=tuple(dict.fromkeys(map(part_of, plates)))
    )
    if ((abs(steps) > IN_LINE).sum(axis=1) > 1).any():
        return replace(template, largest=float(np.sqrt(np.median(mesh.areas()))) / 2)
    return replace(template, grid=grid)


def _flat_pieces(mesh: Mesh, elements: Indices, thickness: Floats) -> Iterator[Indices]:
    own = submesh(mesh, elements)
    pairs, owner = sides(own)
    a, b = owner[meeting_pairs(edge_keys(pairs, mesh.node_count))].T
    normals = own.normals()
    level = np.linalg.norm(np.cross(normals[a], normals[b]), axis=1) < IN_LINE
    level &= thickness[elements[a]] == thickness[elements[b]]
    piece = components(np.c_[a, b][level], len(elements))
    return (elements[piece == number] for number in range(piece.max(initial=-1) + 1))


def _loops(mesh: Mesh, elements: Indices) -> Iterator[Outline]:
    """The outer one runs round the first element's normal."""
    piece = submesh(mesh, elements)
    pairs, owner = sides(piece)
    normals = piece.area_vectors()
    pairs = np.where((normals @ normals[0] > 0)[owner, None], pairs, pairs[:, ::-1])
    _, edge, uses = np.unique(
        edge_keys(pairs, mesh.node_count), return_inverse=True, return_counts=True
    )
    following = dict(pairs[uses[edge] == 1].tolist())
    while following:
        nodes = [min(following)]
        while nodes[-1] in following:
            nodes.append(following.pop(nodes[-1]))
        rim = mesh.points[nodes[:-1]]
        ahead = np.roll(rim, -1, axis=0) - rim
        ahead /= np.linalg.norm(ahead, axis=1, keepdims=True)
        turns = np.linalg.norm(ahead - np.roll(ahead, 1, axis=0), axis=1)
        yield Outline(points(rim[turns > IN_LINE].round(7) + 0.0))
