"""*TIE between shells whose nodes match along the joint, which then share those nodes.

Shared nodes, unlike equations, make a junction that refining and the search for imperfections see.
"""

import numpy as np
from scipy.spatial import KDTree

from meshes.importing.abaqus.keywords import Keyword, fields
from meshes.importing.abaqus.sets import Faces
from meshes.importing.abaqus.shells import InpMesh
from meshes.importing.draft import numbered
from meshes.importing.lines import Line
from meshes.words import message

MATCHING = 1e-5
"""Of the mesh's size: Abaqus/CAE keeps coordinates in single precision."""
_LEEWAY = 1.02


def read_ties(inp: InpMesh) -> None:
    for keyword in (each for each in inp.others if each.name == "TIE"):
        for line in keyword.rows or [keyword.first_row()]:
            inp.draft.tied += _pairs(inp, keyword, line)


def _pairs(inp: InpMesh, keyword: Keyword, line: Line) -> list[tuple[int, int]]:
    """Each node of the secondary surface, with the main surface's node at its place."""
    names = fields(line)
    if len(names) != 2:
        raise line.fault(message("tie_needs_two_surfaces"))
    secondary, main = (inp.sets.surface(name, keyword.scope, line)[1] for name in names)
    draft = inp.draft
    at = dict(
        zip(np.concatenate(draft.node_numbers).tolist(), np.vstack(draft.points), strict=True)
    )
    own, leaders = (np.array(sorted(_nodes(inp, s) & at.keys())) for s in (secondary, main))
    if not (len(own) and len(leaders)):
        raise line.fault(message("tie_surface_empty"))
    gaps, nearest = KDTree([at[n] for n in leaders]).query([at[n] for n in own])
    partner = dict(zip(own.tolist(), leaders[nearest].tolist(), strict=True))
    exact = MATCHING * np.linalg.norm(np.ptp([*at.values()], axis=0))
    reach = np.full(len(own), exact)
    # A rib drawn from the face of its plate is carried on to the plate's nodes.
    if not (secondary.sides or secondary.nodes or "NO THICKNESS" in keyword.options):
        reach += _LEEWAY * np.array(_to_nearer_face(inp, main, list(partner.values())))
    edges = (inp.edge_nodes(*edge) for edge in secondary.edges)
    crowded = [n for edge in edges if len({*map(partner.get, edge)}) < len(edge) for n in edge]
    if len(stray := np.union1d(own[gaps > reach], crowded)):
        nodes, gap = numbered(stray, draft.scopes), gaps.max()
        raise line.fault(message("tie_meshes_differ", nodes=nodes, gap=gap))
    if (gap := gaps.max()) > exact:
        draft.notes.append(message("tied_edge_moved", names=names[0], gap=gap))
    return [(node, leader) for node, leader in partner.items() if node != leader]


def _nodes(inp: InpMesh, faces: Faces) -> set[int]:
    on_edges = (node for edge in faces.edges for node in inp.edge_nodes(*edge))
    return {*faces.nodes, *on_edges, *(n for e in faces.sides for n in inp.nodes_of[e])}


def _to_nearer_face(inp: InpMesh, faces: Faces, nodes: list[int]) -> list[float]:
    """From each of the `nodes`; zero for those on no face of the surface."""
    thickness, share = np.zeros((2, inp.draft.cell_count))
    for cells, given in inp.draft.thicknesses:
        thickness[np.asarray(cells, dtype=np.int64)] = np.min(given)
    for cells, offset, _ in inp.draft.offsets:
        share[np.asarray(cells, dtype=np.int64)] = offset
    depth = thickness * (0.5 - np.abs(share)).clip(0)
    found = {node: depth[inp.cells[e]] for e in faces.sides for node in inp.nodes_of[e]}
    return [found.get(node, 0.0) for node in nodes]
