"""A mesh that is in memory already: plain arrays, or meshio's."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from meshes.importing.access import Access
from meshes.importing.draft import NODES_OF, Draft
from meshes.mesh import MeshError
from meshes.words import message

SHAPES = {count: shape for shape, count in NODES_OF.items() if shape != "line3"}
"""By their number of nodes. A line through a middle node is given by its ends."""


def draft_of(
    points: Sequence[Sequence[float]],
    cells: Sequence[Sequence[int]],
    groups: Mapping[str, Sequence[int]],
    node_groups: Mapping[str, Sequence[int]],
    access: Access,
) -> Draft:
    """Nodes and cells are numbered from zero, in their order."""
    draft = Draft(access, lines_may_be_members=True)
    draft.add_nodes(np.arange(len(points)), points)
    counts, index = np.array([len(cell) for cell in cells]), np.zeros(len(cells), dtype=np.int64)
    for count in np.unique(counts).tolist():
        alike = np.flatnonzero(counts == count)
        if count not in SHAPES:
            raise MeshError(message("cell_node_count", alike=alike[0], count=count))
        index[alike] = draft.add_cells(SHAPES[count], alike, [cells[i] for i in alike.tolist()])
    for sets, count in ((groups, len(cells)), (node_groups, len(points))):
        for name, members in sets.items():
            if not all(0 <= member < count for member in members):
                raise MeshError(message("group_number_outside", name=name, count=count - 1))
    draft.cell_sets |= {name: [index[list(members)]] for name, members in groups.items()}
    draft.node_sets |= {name: [members] for name, members in node_groups.items()}
    return draft


def arrays_of(mesh: Any) -> dict[str, Any]:
    """The arguments of `draft_of`, from a `meshio.Mesh`. Its sets and gmsh's names are groups."""
    cells: list[list[int]] = []
    groups: dict[str, list[int]] = defaultdict(list)
    tags = mesh.cell_data.get("gmsh:physical")
    for number, block in enumerate(mesh.cells):
        shape = {"vertex": "point", "line3": "line"}.get(block.type, block.type)
        if shape not in NODES_OF:
            raise MeshError(message("cells_are_no_shells", type=block.type))
        numbers = len(cells) + np.arange(len(block.data))
        cells += np.asarray(block.data)[:, : NODES_OF[shape]].tolist()
        for name, members in mesh.cell_sets.items():
            if not name.startswith("gmsh:") and members[number] is not None:
                groups[name] += numbers[np.asarray(members[number], dtype=np.int64)].tolist()
        for name, (tag, dimension) in mesh.field_data.items() if tags else ():
            if dimension == block.dim:
                groups[name] += numbers[np.asarray(tags[number]) == tag].tolist()
    points = np.asarray(mesh.points, dtype=float)
    return {
        "points": np.pad(points, ((0, 0), (0, 3 - points.shape[1]))).tolist(),
        "cells": cells,
        "groups": {name: sorted(set(members)) for name, members in groups.items()},
        "node_groups": {name: np.asarray(own).tolist() for name, own in mesh.point_sets.items()},
    }
