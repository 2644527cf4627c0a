"""A gusset's mesh: gmsh fills the plane, and ribs and flanges are drawn out of its lines."""

from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from fem.structures.gusset.dimensions import Gusset
from meshes import polygon
from meshes.assembly.levels import in_quarters, without_blunt
from meshes.assembly.parts import Mark
from meshes.gmsh_gateway import BLOSSOM, SIMPLE, current_mesh, gmsh_session
from meshes.groups import of_edges, union
from meshes.join import drop_unused_nodes
from meshes.mesh import Floats, Group, Mesh
from meshes.patchwork import Axis, Patchwork, spaced
from meshes.refine import refine
from meshes.topology import sides

ON_LINE = 1e-3
DIVISIONS = 6
"""Across the plate, before gmsh splits every element to make the coarsest mesh."""


def on_line(mesh: Mesh, line: Floats, z: float = 0.0) -> Group:
    """The edges of the mesh that lie on a segment of that plane."""
    near = polygon.distance(mesh.points[:, :2], line[None]) < ON_LINE
    near &= abs(mesh.points[:, 2] - z) < ON_LINE
    pairs = sides(mesh)[0]
    return of_edges(pairs[near[pairs].all(axis=1)])


def on_plates(mesh: Mesh, gusset: Gusset, line: Floats) -> Group:
    return union(on_line(mesh, line, z) for z in gusset.planes)


def marks(gusset: Gusset) -> tuple[Mark, ...]:
    """The lines that a model selects by, for a mesh that is made afresh."""
    lines = [(line.tolist(), z) for line in _lines(gusset) for z in gusset.planes]
    if gusset.chord and gusset.spacing:
        flanges = ([(x, y) for x in gusset.chord_ends()] for y in (0.0, -gusset.chord.depth))
        lines += [(line, -gusset.spacing / 2) for line in flanges]
    return tuple(tuple((x, y, z) for x, y in line) for line, z in lines)


def _lines(gusset: Gusset) -> list[Floats]:
    """Every line that the mesh must follow."""
    lines = [*gusset.supporting_lines(), *map(gusset.rib_line, gusset.ribs)]
    for connection in gusset.connections:
        # Bolts are connectors, which need no line of their own.
        if not (connection.member and connection.bolts):
            lines += [*gusset.member_lines(connection), connection.row(2)]
    if gusset.chord:
        lines += [np.array([(x, 0), (x, -gusset.chord.depth)]) for x in gusset.insert_ends()]
    return lines


def _draw(occ: Any, gusset: Gusset) -> None:
    def point(at: Floats) -> int:
        return occ.addPoint(at[0], at[1], 0)

    corners = [point(corner) for corner in gusset.boundary]
    curves = [occ.addLine(*ends) for ends in pairwise([*corners, corners[0]])]
    sheet = occ.addPlaneSurface([occ.addCurveLoop(curves)])
    lines = [(1, occ.addLine(point(start), point(end))) for start, end in _lines(gusset)]
    occ.fragment([(2, sheet)], lines)
    occ.synchronize()


@lru_cache(maxsize=4)
def _coarsest_sheet(gusset: Gusset) -> Mesh:
    # Splitting a mixed mesh always gives quadrilaterals; gmsh's all-quad recombination can fail.
    options = {
        "Mesh.Algorithm": 6,
        "Mesh.RecombineAll": 1,
        "Mesh.MeshSizeFromPoints": 0,
        "Mesh.MeshSizeExtendFromBoundary": 0,
        "Mesh.MinimumCurvePoints": 2,
        "Mesh.Smoothing": 3,
    }
    size = gusset.extent / DIVISIONS
    in_chord = max(size, gusset.chord.depth / 2) if gusset.chord else size
    middle, reach = float(gusset.corners[:, 0].mean()), float(np.ptp(gusset.corners[:, 0])) / 2

    def size_at(dimension: int, tag: int, x: float, y: float, z: float, default: float) -> float:
        return float(min(size + max(abs(x - middle) - reach, 0, -y), in_chord))

    with gmsh_session() as gmsh:
        _draw(gmsh.model.occ, gusset)
        for option, value in options.items():
            gmsh.option.setNumber(option, value)
        gmsh.model.mesh.setSizeCallback(size_at)
        for recombination in (BLOSSOM, SIMPLE):
            gmsh.option.setNumber("Mesh.RecombinationAlgorithm", recombination)
            gmsh.model.mesh.clear()
            gmsh.model.mesh.generate(2)
            mixed = drop_unused_nodes(current_mesh(gmsh))
            cells = without_blunt(mixed.points, mixed.quads, mixed.triangles, np.pi)
            sheet = in_quarters(Mesh(mixed.points, *cells))
            # A folded element covers some of the plate twice, or reaches over its edge.
            if sheet.areas().sum() < (1 + 1e-9) * abs(polygon.signed_area(gusset.boundary)):
                break
    upside_down = sheet.area_vectors()[:, 2:] < 0
    quads = np.where(upside_down, sheet.quads[:, ::-1], sheet.quads)
    return Mesh(sheet.points, quads)


def gusset_mesh(gusset: Gusset, level: int = 0) -> Mesh:
    """One-sided ribs stand on +z, or on the outer faces of two plates."""
    sheet, chord = refine(_coarsest_sheet(gusset), level + 1), gusset.chord
    work = Patchwork()
    in_plate = np.ones(sheet.element_count, dtype=bool)
    if chord:
        (left, right), (x, y, _) = gusset.insert_ends(), sheet.centres().T
        in_plate = (y > 0) | ((x > left) & (x < right))
    images = [(np.array([1, 1, -1 if z else 1]), np.array([0, 0, z])) for z in gusset.planes]
    for _, shift in images:
        work.add("plate", sheet.points + shift, sheet.quads[in_plate])
        work.add("chord_web", sheet.points + shift, sheet.quads[~in_plate])

    def wall(line: Floats, rise: Floats) -> Floats:
        feet = sheet.points[on_line(sheet, line).nodes]
        feet = feet[np.argsort(feet[:, :2] @ (line[1] - line[0]))]
        return feet[:, None] + rise[:, None] * np.array([0, 0, 1])

    walls = [
        (f"rib_{number}", gusset.rib_line(rib), rib.height, rib.sides)
        for number, rib in enumerate(gusset.ribs, 1)
    ]
    if chord:
        for y in (0.0, -chord.depth):
            line = np.array([(x, y) for x in gusset.chord_ends()])
            if gusset.spacing:
                between = Axis(np.linspace(-gusset.spacing, 0, 5), level).lines
                work.add_surface("chord_flanges", wall(line, between))
            else:
                walls.append(("chord_flanges", line, chord.flange_width / 2, 2))
    if walls:
        heights = [height for _, _, height, _ in walls]
        above = spaced([0, *heights], max(heights) / 2)
        z = Axis([*above, *(-height for height in above)], level)
    for name, line, height, faces in walls:
        surface = wall(line, z.between(-height if faces == 2 else 0, height))
        for mirror, shift in images:
            work.add_surface(name, surface * mirror + shift)
    return work.mesh()
