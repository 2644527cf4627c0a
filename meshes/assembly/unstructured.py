"""The mesh of any sheets, by gmsh. Faces with four corners still get a regular grid."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from meshes.assembly.drawing import draw
from meshes.assembly.levels import without_blunt
from meshes.assembly.parts import Assembly, FlatPlate, Plate
from meshes.assembly.sheets import Sheet, SheetPiece
from meshes.assembly.sizing import divisions, panels_of
from meshes.gmsh_gateway import (
    BLOSSOM,
    CORNERS,
    FRONTAL,
    LINE,
    QUAD,
    RIGHT_ANGLED,
    SIMPLE,
    TRIANGLE,
    gmsh_session,
)
from meshes.mesh import Floats, Indices, Mesh
from meshes.sketch import LayoutError
from meshes.topology import components, edge_keys, free_edges
from meshes.words import message

OPTIONS = {
    "General.AbortOnError": 0,
    "Mesh.RecombineAll": 1,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MinimumCurvePoints": 2,
    "Mesh.MinimumCirclePoints": 2,
    "Mesh.Smoothing": 5,
}
ARC = math.radians(30)
"""The most that an edge turns through at level -1."""
STRAIGHT, SQUARE = math.radians(10), math.radians(50)
"""A side goes on through a kink below the first; a corner is within the second of a right angle."""
ATTEMPTS = BLOSSOM, SIMPLE, SIMPLE, SIMPLE, SIMPLE
GROWTH = 0.4
"""Of the elements' size with the distance from a finely divided curve."""
TAPER = 2.5
"""The most that one side of a regular grid may be longer than its opposite."""

Cells = Callable[[int, int], Indices]
"""The nodes of the elements of one kind on one of gmsh's entities."""
Bulges = dict[tuple[int, int], Floats]
"""From the middle of an edge, given by its two nodes in order, to the curve that it stands for."""


@dataclass(frozen=True, eq=False)
class _Curve:
    ends: tuple[int, int]
    tangents: Floats
    """Unit vectors along it, from its first end to its second."""
    length: float

    @property
    def turn(self) -> float:
        cosines = (self.tangents[1:] * self.tangents[:-1]).sum(axis=1)
        return float(np.arccos(np.clip(cosines, -1, 1)).sum())


@dataclass(frozen=True, eq=False)
class _Block:
    """A face with four corners, and the curves along each of its sides."""

    corners: list[int]
    sides: list[list[int]]


def unstructured_faces(
    sheets: Sequence[Sheet], marks: Sequence[Floats], assembly: Assembly
) -> tuple[Floats, list[SheetPiece], Bulges]:
    """The points, faces and curved edges at level -1."""
    with gmsh_session() as gmsh:
        drawn = draw(gmsh, sheets, marks)
        plates = {tag: sheets[sheet].plate for tag, sheet, _ in drawn}
        for option, value in OPTIONS.items():
            gmsh.option.setNumber(option, value)
        arcs = dict.fromkeys(plates, ARC)
        for recombination in ATTEMPTS:
            gmsh.option.setNumber("Mesh.RecombinationAlgorithm", recombination)
            gmsh.model.mesh.clear()
            gmsh.model.mesh.removeConstraints()
            curves = _divide(gmsh, plates, arcs, assembly)
            gmsh.model.mesh.generate(2)
            places, cells = _mesh_of(gmsh)
            failed = [
                tag for tag in plates if not _is_filled(gmsh, tag, plates[tag], places, cells)
            ]
            if not failed:
                break
            # The chords of a thin face's arcs may coincide or cross; shorter ones do not.
            arcs |= {tag: arcs[tag] / 3 for tag in failed if recombination == SIMPLE}
        else:
            name = plates[failed[0]].name
            raise LayoutError(message("face_not_meshed", name=name), (name,))
        faces = [
            SheetPiece(s, regions, cells(QUAD, t), cells(TRIANGLE, t)) for t, s, regions in drawn
        ]
        bulges: Bulges = {}
        for tag in (tag for tag, curve in curves.items() if curve.turn > 1e-4):
            edges = np.sort(cells(LINE, tag), axis=1)
            middles = places[edges].mean(axis=1)
            on_curve = gmsh.model.getClosestPoint(1, tag, middles.ravel())[0].reshape(-1, 3)
            bulges |= dict(zip(map(tuple, edges.tolist()), on_curve - middles, strict=True))
    return places, faces, bulges


def _mesh_of(gmsh: Any) -> tuple[Floats, Cells]:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    order = np.argsort(tags)

    def cells(kind: int, entity: int) -> Indices:
        nodes = gmsh.model.mesh.getElementsByType(kind, entity)[1]
        return np.searchsorted(tags, nodes, sorter=order).reshape(-1, CORNERS[kind])

    return coordinates.reshape(-1, 3)[order], cells


def _is_filled(gmsh: Any, tag: int, plate: Plate, places: Floats, cells: Cells) -> bool:
    """Whether a face has elements, none is folded over, and they end at its curves only."""
    mesh = Mesh(places, *without_blunt(places, cells(QUAD, tag), cells(TRIANGLE, tag)))
    facing = (mesh.area_vectors() * plate.normals(mesh.centres())).sum(axis=1)
    if not mesh.element_count or facing.min() <= 0 <= facing.max():
        return False
    rim = [curve for _, curve in gmsh.model.getBoundary([(2, tag)], False, False)]
    # A curve that ends within the face may be listed twice, once for each of its sides.
    edges = np.vstack([cells(LINE, curve) for curve in rim if rim.count(curve) == 1])
    ends, wanted = (edge_keys(pairs, len(places)) for pairs in (free_edges(mesh), edges))
    return bool(np.isin(ends, wanted).all())


def _divide(
    gmsh: Any, plates: dict[int, Plate], arcs: dict[int, float], assembly: Assembly
) -> dict[int, _Curve]:
    """Set the divisions of every curve, and how each face is to be filled."""
    model, mesher = gmsh.model, gmsh.model.mesh
    rims = {t: [c for _, c in model.getBoundary([(2, t)], False, False)] for t in plates}
    inner = {tag: mesher.getEmbedded(2, tag) for tag in plates}
    around = {t: rims[t] + [c for dimension, c in inner[t] if dimension == 1] for t in plates}
    curves = {tag: _curve(model, tag) for tag in sorted(set().union(*around.values()))}
    sides = np.array([(face, c) for face, tag in enumerate(plates) for c in around[tag]])
    # A hole does not make its panel narrower, nor does a rib that ends within it.
    outer = {tag: _outer_loop({c: curves[c] for c in rims[tag]}) for tag in plates}
    panels = panels_of(
        list(plates.values()),
        np.array([model.occ.getMass(2, tag) for tag in plates]),
        sides,
        np.array([curves[c].length * (c in outer[tag]) for tag in plates for c in around[tag]]),
        assembly,
    )

    counts = dict.fromkeys(curves, 1)
    blocks = {}
    for face, (tag, plate) in enumerate(plates.items()):
        mesher.setAlgorithm(2, tag, RIGHT_ANGLED if isinstance(plate, FlatPlate) else FRONTAL)
        even = np.clip(panels.width[face] / 3, panels.size[face] / 2, panels.size[face])
        wanted = dict.fromkeys(around[tag], even)
        if not inner[tag] and (block := _block({c: curves[c] for c in rims[tag]})):
            blocks[tag] = block
            for side in block.sides:
                extent = max(sum(curves[c].length for c in side), panels.width[face])
                wanted |= dict.fromkeys(side, panels.size_along(np.array(extent), np.array(face)))
        for c, step in wanted.items():
            counts[c] = max(
                counts[c],
                math.ceil(curves[c].turn / arcs[tag] - 0.05),
                int(divisions(np.array(curves[c].length), step)),
            )
    regular = _matched(blocks, counts, curves)
    for tag in regular:
        mesher.setTransfiniteSurface(tag, cornerTags=blocks[tag].corners)
    for _, tag in model.getEntities(1):
        mesher.setTransfiniteCurve(tag, counts.get(tag, 1) + 1)
    free = {
        tag: 2 * size for tag, size in zip(plates, panels.size, strict=True) if tag not in regular
    }
    steps = {c: curves[c].length / counts[c] for tag in free for c in around[tag]}
    _grade(mesher.field, free, steps, max((counts[c] for c in steps), default=0))
    return curves


def _grade(field: Any, faces: dict[int, float], curves: dict[int, float], most: int) -> None:
    """Each face has its size, and is finer only close to a curve whose steps are shorter."""

    def added(kind: str, **options: float | list[int]) -> int:
        tag = field.add(kind)
        for name, value in options.items():
            (field.setNumbers if isinstance(value, list) else field.setNumber)(tag, name, value)
        return int(tag)

    def alike(sizes: dict[int, float]) -> dict[float, list[int]]:
        found = defaultdict(list)
        for tag, size in sizes.items():
            found[2 ** (round(4 * math.log2(size)) / 4)].append(tag)
        return found

    largest = max(faces.values(), default=0.0)
    fields = [added("Constant", SurfacesList=tags, VIn=size) for size, tags in alike(faces).items()]
    for step, tags in alike(curves).items():
        if step < largest:
            distance = added("Distance", CurvesList=tags, Sampling=min(2 * most + 3, 200))
            reach = (largest - step) / GROWTH
            sizes = {"SizeMin": step, "SizeMax": largest, "DistMin": 0.0, "DistMax": reach}
            fields.append(added("Threshold", InField=distance, **sizes))
    if fields:
        field.setAsBackgroundMesh(added("Min", FieldsList=fields))


def _curve(model: Any, tag: int) -> _Curve:
    (low,), (high,) = model.getParametrizationBounds(1, tag)
    tangents = model.getDerivative(1, tag, np.linspace(low, high, 13)).reshape(-1, 3)
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    start, ends = model.getValue(1, tag, [low]), model.getAdjacencies(1, tag)[1].tolist() or [0]
    ends.sort(key=lambda end: math.dist(model.getValue(0, end, []), start) if end else 0)
    return _Curve((ends[0], ends[-1]), tangents, model.occ.getMass(1, tag))


def _outer_loop(rim: dict[int, _Curve]) -> set[int]:
    ends = np.unique([curve.ends for curve in rim.values()], return_inverse=True)[1].reshape(-1, 2)
    loop = components(ends, ends.max() + 1)[ends[:, 0]]
    longest = np.bincount(loop, [curve.length for curve in rim.values()]).argmax()
    return {tag for tag, own in zip(rim, loop, strict=True) if own == longest}


def _block(rim: dict[int, _Curve]) -> _Block | None:
    """None unless the rim is one loop of four nearly even sides."""
    left, steps = dict(rim), []
    at = first = next(iter(rim.values())).ends[0]
    while left and (tag := next((t for t, c in left.items() if at in c.ends), None)) is not None:
        curve = left.pop(tag)
        forwards = curve.ends[0] == at
        steps.append((tag, at, curve.tangents if forwards else -curve.tangents[::-1]))
        at = curve.ends[forwards]
    if left or at != first or len({point for _, point, _ in steps}) < len(steps):
        return None
    arriving = np.roll([tangents[-1] for *_, tangents in steps], 1, axis=0)
    leaving = np.array([tangents[0] for *_, tangents in steps])
    kinks = np.arccos(np.clip((arriving * leaving).sum(axis=1), -1, 1))
    corners = np.flatnonzero(kinks > STRAIGHT)
    if len(corners) != 4 or (abs(kinks[corners] - math.pi / 2) > SQUARE).any():
        return None
    turns = np.cross(arriving[corners], leaving[corners])
    tags = np.roll([tag for tag, *_ in steps], -corners[0])
    sides = [side.tolist() for side in np.split(tags, corners[1:] - corners[0])]
    lengths = np.array([sum(rim[tag].length for tag in side) for side in sides])
    bent = max(sum(rim[tag].turn for tag in side) for side in sides) > math.pi / 2 + STRAIGHT
    if bent or (turns @ turns[0] < -0.1).any() or (lengths > TAPER * np.roll(lengths, 2)).any():
        return None
    return _Block([steps[corner][1] for corner in corners], sides)


def _matched(
    blocks: dict[int, _Block], counts: dict[int, int], curves: dict[int, _Curve]
) -> list[int]:
    """Raise `counts` until opposite sides agree, and give the blocks for which they do.

    A block drops out if it would take a curve far beyond the divisions that it needs.
    """
    most = {tag: 4 * count + 3 for tag, count in counts.items()}
    standing, changed = dict(blocks), True
    while changed:
        changed = False
        for tag, block in list(standing.items()):
            for pair in (block.sides[::2], block.sides[1::2]):
                fewer, more = sorted(pair, key=lambda side: sum(counts[c] for c in side))
                short = sum(counts[c] for c in more) - sum(counts[c] for c in fewer)
                if short > sum(most[c] - counts[c] for c in fewer):
                    del standing[tag]
                    break
                for _ in range(short):
                    coarsest = max(fewer, key=lambda c: round(curves[c].length / counts[c], 6))
                    counts[coarsest] += 1
                    changed = True
    return list(standing)
