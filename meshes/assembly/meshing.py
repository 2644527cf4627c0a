"""An assembly's meshes, at every level from one pass of a mesher."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from meshes.assembly import levels
from meshes.assembly.aligned import aligned_faces
from meshes.assembly.checking import check_plate
from meshes.assembly.closing import closed
from meshes.assembly.frame import GLOBAL, frame_of
from meshes.assembly.joints import Joints, offcuts
from meshes.assembly.parts import (
    Assembly,
    Box,
    Circle,
    CurvedPlate,
    FlatPlate,
    Plate,
    is_named,
    point,
    rectangle,
)
from meshes.assembly.regions import Masks, doubler_notes, with_regions
from meshes.assembly.sheets import SheetPiece, named, sheets_of
from meshes.assembly.unstructured import Bulges, unstructured_faces
from meshes.groups import of_elements
from meshes.join import drop_unused_nodes
from meshes.mesh import Floats, Indices, Mesh
from meshes.rules import require
from meshes.sketch import Sketch, blaming, sketched, stroke
from meshes.topology import cells_of, sides
from meshes.words import message


@dataclass(frozen=True, eq=False)
class MeshedAssembly:
    """Level -1 may hold a few triangles. Every other holds quadrilaterals only."""

    base: Mesh
    bulges: Floats
    thickness: Floats
    offset: Floats
    """Of each mid-surface from its plate's, along the normal."""
    members: Masks
    """Parts, then their walls, then regions from the largest down."""
    notes: tuple[str, ...]
    splits: int = 0
    """How often the base is split to give level -1."""

    def parents(self, level: int) -> Indices:
        return levels.parents(self.base, level + self.splits)

    def at(self, level: int) -> tuple[Mesh, Floats]:
        """The mesh, with a group for each part, wall and region, and each element's thickness."""
        mesh = levels.at_level(self.base, self.bulges, level + self.splits)
        parent = self.parents(level)
        for name, mask in self.members.items():
            mesh.groups[name] = of_elements(mesh, np.flatnonzero(mask[parent]))
        return replace(mesh, notes=self.notes), self.thickness[parent]


@lru_cache(maxsize=4)
def mesh_assembly(assembly: Assembly) -> MeshedAssembly:
    with sketched(lambda: _sketch(assembly)):
        return _meshed(assembly)


def _sketch(assembly: Assembly) -> Sketch:
    lines: Sketch = {}
    for number, plate in enumerate(assembly.plates, 1):
        rim = (
            plate.hull if isinstance(plate, FlatPlate) else np.r_[plate.hull[::2], plate.hull[::-2]]
        )
        name = f"{plate.name} ({number})" if plate.name in lines else plate.name
        lines[name] = stroke(rim, closed=True)
    shapes = {f"hole {number}": hole.shape for number, hole in enumerate(assembly.holes, 1)}
    for name, shape in (shapes | {r.name: r.shape for r in assembly.regions if r.shape}).items():
        if corners := (shape.centre,) if isinstance(shape, Circle) else shape.corners:
            lines[name] = stroke(corners, closed=True)
    return lines


def _meshed(assembly: Assembly) -> MeshedAssembly:
    for plate in assembly.plates:
        with blaming(plate.name):
            check_plate(plate)
    for name in (name for pair in assembly.apart for name in pair):
        named(assembly.plates, name, "apart")
    for name in (name for pair in assembly.stops for name in pair):
        named(assembly.plates, name, "stops_at")
    plates, notes = closed(assembly)
    places, faces, bulges, more = _coarsest(plates, assembly)
    base, face = _joined(places, faces, plates)
    plate_of = np.array([one.sheet for one in faces])[face]
    kept = np.flatnonzero(~offcuts(base, plate_of, plates, assembly.stops))
    base, face, plate_of = Mesh(places, *cells_of(base, kept)), face[kept], plate_of[kept]
    base, curved = drop_unused_nodes(base), _side_bulges(base, plate_of, plates, bulges)
    curved = levels.harmless(base, curved)

    members = {
        name: np.array([is_named(plate, name) for plate in plates])[plate_of]
        for name in filter(None, [*(p.part for p in plates), *(p.name for p in plates)])
    }
    for number, plate in enumerate(plates):
        name = plate.name
        require(
            (plate_of == number).any(),
            message("nothing_left", name=name),
        )
    inside = {
        region.name: np.array([number in one.regions for one in faces])[face]
        if region.shape
        else members[region.plate]
        for number, region in enumerate(assembly.regions)
    }
    thickness = np.array([plate.thickness for plate in plates], dtype=float)[plate_of]
    doublers = doubler_notes(assembly.regions, inside, thickness)
    regions, thickness, offset = with_regions(base, assembly.regions, inside, thickness)

    mesh = levels.at_level(base, curved, 0)
    joints = Joints(mesh, plate_of[levels.parents(base, 0)], list(plates), assembly)
    joints.refuse_overlaps()
    misses = joints.near_misses()
    joints.refuse_loose_parts()
    said = *notes, *more, *misses, *doublers
    return MeshedAssembly(
        base, curved, thickness, offset, {**members, **regions}, said, int(assembly.quads_only)
    )


def _coarsest(
    plates: Sequence[Plate], assembly: Assembly
) -> tuple[Floats, list[SheetPiece], Bulges, list[str]]:
    """Meshed in the structure's own axes and order; what comes back is in those of `plates`."""
    sheets, notes = sheets_of(plates, assembly)
    hulls = np.vstack([plate.hull for plate in plates])
    marks = [np.array(line, dtype=float) for line in assembly.lines]
    marks += [mark for box in assembly.boxes for mark in _faces_of(box, hulls)]
    details = [hulls[:0], *(o.points for sheet in sheets for o in sheet.outlines)]
    frame = GLOBAL if assembly.grid else frame_of(plates, np.vstack(details))
    local = [sheet.moved(frame.inwards) for sheet in sheets]
    order = sorted(range(len(local)), key=lambda i: sorted(local[i].plate.hull.round(5).tolist()))
    local = [local[index] for index in order]
    distinct = {str(sorted(mark.tolist())): mark for mark in map(frame.inwards, marks)}
    marks = [distinct[key] for key in sorted(distinct)]

    bulges: Bulges = {}
    if structured := aligned_faces(local, marks, assembly):
        places, faces = structured
    else:
        places, faces, bulges = unstructured_faces(local, marks, assembly)
    faces = [SheetPiece(order[f.sheet], f.regions, f.quads, f.triangles) for f in faces]
    bulges = {edge: offset @ frame.axes for edge, offset in bulges.items()}
    return frame.outwards(places).round(7) + 0.0, faces, bulges, notes


def _faces_of(box: Box, hulls: Floats) -> Iterator[Floats]:
    """The box if it is flat, or else those of its faces that cut the structure."""
    margin = 0.02 * float(np.ptp(hulls, axis=0).max())
    first, last = hulls.min(axis=0) - margin, hulls.max(axis=0) + margin
    low, high = np.maximum(box[0], first), np.minimum(box[1], last)
    if (low > high).any():
        return
    if (wide := (low < high).sum()) < 3:
        flat = rectangle(*zip(low, high, strict=True)) if wide == 2 else [low, high][: wide + 1]
        yield np.array(flat)
        return
    for axis, bound in product(range(3), box):
        if first[axis] < bound[axis] < last[axis]:
            face = np.array(box)
            face[:, axis] = bound[axis]
            yield from _faces_of((point(face[0]), point(face[1])), hulls)


def _joined(
    places: Floats, faces: list[SheetPiece], plates: Sequence[Plate]
) -> tuple[Mesh, Indices]:
    """One mesh whose normals are its plates', and the face of each element."""
    blocks: tuple[list[Indices], list[Indices]] = [], []
    for face in faces:
        kinds = levels.without_blunt(places, face.quads, face.triangles)
        for block, cells in zip(blocks, kinds, strict=True):
            corners = places[cells]
            normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1])
            wanted = plates[face.sheet].normals(corners.mean(axis=1))
            agrees = (normals * wanted).sum(axis=1, keepdims=True) > 0
            block.append(np.where(agrees, cells, cells[:, ::-1]))
    counts = [len(cells) for block in blocks for cells in block]
    owner = np.repeat(np.tile(np.arange(len(faces)), 2), counts)
    return Mesh(places, np.vstack(blocks[0]), np.vstack(blocks[1])), owner


def _side_bulges(base: Mesh, plate: Indices, plates: Sequence[Plate], given: Bulges) -> Floats:
    """On a curved plate, an edge that is on no curve bulges to the plate's surface."""
    pairs, owner = sides(base)
    edges, edge = np.unique(np.sort(pairs, axis=1), axis=0, return_inverse=True)
    bulges, middles = np.zeros((len(edges), 3)), base.points[edges].mean(axis=1)
    for number, one in enumerate(plates):
        if isinstance(one, CurvedPlate):
            own = edge[plate[owner] == number]
            bulges[own] = one.nearest(middles[own]) - middles[own]
    for index, pair in enumerate(edges.tolist() if given else ()):
        bulges[index] = given.get(tuple(pair), bulges[index])
    return bulges[edge]
