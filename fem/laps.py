"""Bolts and welds between plates that lie on each other, as connectors on any mesh."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

import numpy as np
from scipy.sparse import coo_array
from scipy.spatial import KDTree

from fem.errors import ModelError
from fem.model import Connectors, Fastener, Model
from fem.results import Snapshot
from meshes.faces import FLAT, Face, faces_of
from meshes.locate import place
from meshes.mesh import Floats, Indices
from meshes.words import Words, message

Point = tuple[float, float, float]

BOLT_MODULUS, SHEAR_MODULUS = 200_000.0, 77_000.0
HEAD = 1.5
"""The width over which a bolt holds the plates, in diameters: that of its head."""
LEAST_EDGE, LEAST_SPACING = 1.2, 2.2
"""In diameters of the hole."""
FIT = 0.6
"""Millimetres by which plates may seem to cut into each other, as their planes are rounded."""
THICKEST_PACKING = 2
"""Of the thicker plate."""
PIERCING = 0.1
"""Of the thinner plate: how far plates may pass through each other unremarked."""
_RINGS, _SPOKES, _ALONG_AN_EDGE = 4, 12, 8


@dataclass(frozen=True)
class Lap:
    """Two groups of the mesh, joined by `bolts`, or else by a weld all round their overlap."""

    name: str
    plates: tuple[str, str]
    fastener: Fastener
    bolts: tuple[Point, ...] = ()


def with_laps(model: Model, laps: Sequence[Lap]) -> Model:
    made = [connectors for lap in laps for connectors in _connectors(model, lap)]
    return replace(model, connectors=(*model.connectors, *made))


def _connectors(model: Model, lap: Lap) -> Iterator[Connectors]:
    pairs = _lapped_faces(model, lap)
    if not lap.bolts:
        yield from (welded(model, lap, faces, all_round(*faces)) for faces in pairs)
        return
    centres = np.array(lap.bolts)
    # A bolt belongs to the nearest pair of faces that it passes through.
    through = np.array([a.locate(centres).inside & b.locate(centres).inside for a, b in pairs])
    heights = np.array([abs(a.height(centres) + b.height(centres)) for a, b in pairs])
    chosen = np.where(through, heights, heights + 1e9).argmin(axis=0)
    for index in np.unique(chosen):
        yield bolted(model, lap, pairs[index], centres[chosen == index])


def _lapped_faces(model: Model, lap: Lap) -> list[tuple[Face, Face]]:
    """Every two faces that lie on each other; or else the nearest two, on packing."""
    mesh = model.mesh
    for name in lap.plates:
        if name not in mesh.groups or not len(mesh.groups[name].elements):
            known = ", ".join(name for name, group in mesh.groups.items() if len(group.elements))
            raise ModelError(message("lap_unknown_plate", name=lap.name, name2=name, known=known))
    one, other = (faces_of(mesh, mesh.groups[name].elements) for name in lap.plates)
    facing = [
        (a, b)
        for a, b in product(one, other)
        if abs(a.axes[2] @ b.axes[2]) > 1 - 1e-6 and len(all_round(a, b))
    ]
    both = Words.joined(", ", lap.plates)
    if not facing:
        raise ModelError(message("lap_not_facing", name=lap.name, both=both))
    gaps = [clearance(model, *pair) for pair in facing]
    gap, nearest = min(zip(gaps, facing, strict=True), key=lambda one: one[0])
    if gap < -FIT:
        raise ModelError(message("lap_cuts_in", name=lap.name, both=both, gap=-gap))
    if gap > THICKEST_PACKING * max(thickness_of(model, face) for face in nearest):
        raise ModelError(message("lap_too_far", name=lap.name, both=both, gap=gap))
    return [pair for pair, own in zip(facing, gaps, strict=True) if own < gap + FIT]


def thickness_of(model: Model, face: Face) -> float:
    return float(np.median(model.thicknesses()[face.elements]))


def clearance(model: Model, one: Face, other: Face) -> float:
    """Between the surfaces of two parallel faces."""
    offset = abs(float(one.height(other.edges[0, 0])))
    return offset - (thickness_of(model, one) + thickness_of(model, other)) / 2


def all_round(one: Face, other: Face) -> Floats:
    """The edges of each face that lie over the other, as segments. A shared edge counts once."""
    own, theirs = _clipped(one.edges, other), _clipped(other.edges, one)
    if len(theirs):
        theirs = theirs[one.edge_distance(theirs.mean(axis=1)) > FIT]
    segments = np.vstack([own, theirs])
    # Faces that only touch along a line do not lie over each other.
    places = one.flat(segments.reshape(-1, 3))
    wide = len(places) and np.linalg.svd(places - places.mean(axis=0), compute_uv=False)[1] > FIT
    return segments if wide else segments[:0]


def _clipped(segments: Floats, face: Face) -> Floats:
    """What lies over `face` of each segment, to a part of its length."""
    borders = np.linspace(segments[:, 0], segments[:, 1], _ALONG_AN_EDGE + 1, axis=1)
    middles = (borders[:, 1:] + borders[:, :-1]) / 2
    over = face.locate(middles.reshape(-1, 3)).inside.reshape(len(segments), -1)
    rows = np.flatnonzero(over.any(axis=1))
    first, last = over[rows].argmax(axis=1), _ALONG_AN_EDGE - over[rows, ::-1].argmax(axis=1)
    return np.stack([borders[rows, first], borders[rows, last]], axis=1)


def bolted(model: Model, lap: Lap, faces: tuple[Face, Face], centres: Floats) -> Connectors:
    """Each bolt is a beam of its own diameter between the plates' mid-planes."""
    _refuse_misplaced(lap, faces, centres)
    d, count = lap.fastener.diameter, len(centres)
    length = abs(float(faces[0].height(faces[1].edges[0, 0])))
    area, inertia = math.pi * d**2 / 4, math.pi * d**4 / 64
    sliding = length / (0.9 * SHEAR_MODULUS * area) + length**3 / (12 * BOLT_MODULUS * inertia)
    stiffness = 1 / sliding, BOLT_MODULUS * area / length, BOLT_MODULUS * inertia / length
    along, sizes = np.tile(faces[0].axes[0], (count, 1)), np.full(count, HEAD * d)
    return _joined(lap, faces, centres, along, sizes, np.tile(stiffness, (count, 1)))


def _refuse_misplaced(lap: Lap, faces: tuple[Face, Face], centres: Floats) -> None:
    def bolt(index: int) -> Words:
        where = place(centres[index].round(1))
        return message("bolt_at", name=lap.name, where=where)

    hole = lap.fastener.hole
    for name, face in zip(lap.plates, faces, strict=True):
        if len(off := np.flatnonzero(~face.locate(centres).inside)):
            which = bolt(off[0])
            raise ModelError(message("bolt_off_plate", which=which, name=name))
        distances, least = face.edge_distance(centres), LEAST_EDGE * hole
        if distances.min() < least - FLAT:
            which, distance = bolt(int(distances.argmin())), distances.min()
            raise ModelError(
                message("bolt_near_edge", which=which, distance=distance, name=name, least=least)
            )
    distances, least = spacings(faces[0].flat(centres)), LEAST_SPACING * hole
    if distances.min() < least - FLAT:
        which, distance = bolt(int(distances.argmin())), distances.min()
        raise ModelError(message("bolts_too_close", which=which, distance=distance, least=least))


def spacings(centres: Floats) -> Floats:
    """From each bolt to the nearest other; infinite for one alone."""
    return KDTree(centres).query(centres, [2])[0][:, 0]


def welded(model: Model, lap: Lap, faces: tuple[Face, Face], segments: Floats) -> Connectors:
    """A weld is as stiff as a strip of the thinner plate that stands between the mid-planes."""
    spans = segments[:, 1] - segments[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    t = min(thickness_of(model, face) for face in faces)
    height = max(abs(float(faces[0].height(faces[1].projected(segments[0, 0])))), t)
    per_length = np.array([SHEAR_MODULUS * t, BOLT_MODULUS * t, BOLT_MODULUS * t**3 / 12]) / height
    along = spans / lengths[:, None]
    return _joined(lap, faces, segments.mean(axis=1), along, lengths, np.outer(lengths, per_length))


def _joined(
    lap: Lap,
    faces: tuple[Face, Face],
    centres: Floats,
    along: Floats,
    sizes: Floats,
    stiffness: Floats,
) -> Connectors:
    first, second = faces
    centres = first.projected(centres)
    normal = first.axes[2] * (-1 if first.height(second.projected(centres[0])) < 0 else 1)
    none: Indices = np.zeros(0, dtype=np.int64)
    made = Connectors(
        lap.name, lap.plates, lap.fastener, (first.elements, second.elements),
        normal, centres, along, sizes, stiffness, none, none, np.zeros(0),
    )  # fmt: skip
    points = held_points(made)
    located = [face.locate(points.reshape(-1, 3)) for face in faces]
    # Where a weld crosses a hole or a corner, only its points on both plates count.
    shares = (located[0].inside & located[1].inside).reshape(points.shape[:2]).astype(float)
    if not shares.any(axis=1).all():
        where = place(centres[shares.sum(axis=1).argmin()].round(1))
        raise ModelError(message("weld_off_plate", name=lap.name, where=where))
    shares = (shares / shares.sum(axis=1, keepdims=True)).reshape(-1, 1)
    owners = np.repeat(np.arange(len(centres)), 4 * points.shape[1])
    weights = np.concatenate([(shares * one.weights).ravel() for one in located])
    nodes = np.concatenate([one.nodes.ravel() for one in located])
    means = coo_array((weights, (np.concatenate([2 * owners, 2 * owners + 1]), nodes)))
    means.sum_duplicates()
    kept = abs(means.data) > 1e-12
    patches, nodes = (index[kept].astype(np.int64) for index in (means.row, means.col))
    return replace(made, patches=patches, nodes=nodes, weights=means.data[kept])


def held_points(lap: Connectors) -> Floats:
    """(connectors, points, 3) on the first plate, each standing for an equal part of its patch."""
    if lap.fastener.diameter:
        radii = np.sqrt((np.arange(_RINGS) + 0.5) / _RINGS)[:, None] / 2
        turns = (np.arange(_SPOKES) + np.arange(_RINGS)[:, None] / 2) * 2 * np.pi / _SPOKES
        steps = np.column_stack([(radii * np.cos(turns)).ravel(), (radii * np.sin(turns)).ravel()])
    else:
        steps = np.outer((np.arange(_ALONG_AN_EDGE) + 0.5) / _ALONG_AN_EDGE - 0.5, [1, 0])
    axes = np.stack([lap.along, np.cross(lap.normal, lap.along)], axis=1)
    return lap.centres[:, None] + lap.sizes[:, None, None] * (steps @ axes)


def faces_joined(model: Model, lap: Connectors) -> tuple[Face, Face]:
    return Face(model.mesh, lap.elements[0]), Face(model.mesh, lap.elements[1])


def forces_by_lap(model: Model, state: Snapshot) -> list[Floats]:
    assert state.connector_forces is not None
    ends = np.cumsum([len(lap.centres) for lap in model.connectors])
    return np.split(state.connector_forces, ends[:-1])


def piercing(model: Model, lap: Connectors, state: Snapshot) -> float:
    """How far the two plates have passed through each other, if that is worth a warning."""
    faces = faces_joined(model, lap)
    if abs(faces[0].axes[2] @ faces[1].axes[2]) < 0.5:
        return 0.0
    start, deepest = model.initial_points(), 0.0
    for own, other in (faces, faces[::-1]):
        nodes = np.unique(own.cells)
        over = other.locate(model.mesh.points[nodes])
        under = nodes[over.inside], over.nodes[over.inside], over.weights[over.inside]
        before, after = (_heights(p, *under) for p in (start, start + state.displacement[:, :3]))
        deepest = max(deepest, float(((before - after) * np.sign(before)).max(initial=0.0)))
    deepest -= max(clearance(model, *faces), 0.0)
    return deepest if deepest > PIERCING * min(thickness_of(model, f) for f in faces) else 0.0


def _heights(points: Floats, nodes: Indices, corners: Indices, weights: Floats) -> Floats:
    """Of nodes over the elements with those `corners`, along each element's own normal."""
    cells = points[corners]
    normals = np.cross(cells[:, 2] - cells[:, 0], cells[:, 3] - cells[:, 1])
    arms = points[nodes] - np.einsum("nc,ncx->nx", weights, cells)
    return np.einsum("nx,nx->n", arms, normals) / np.linalg.norm(normals, axis=1)


@dataclass(frozen=True)
class FastenerForces:
    """Of each bolt of a lap in N, or of each length of its weld in N/mm."""

    name: str
    plates: tuple[str, str]
    kind: Literal["bolts", "weld"]
    at: Floats
    shear: Floats
    tension: Floats


def fastener_forces(model: Model, state: Snapshot | None) -> list[FastenerForces]:
    found = []
    if state and model.connectors:
        for lap, forces in zip(model.connectors, forces_by_lap(model, state), strict=True):
            kind: Literal["bolts", "weld"] = "bolts" if lap.fastener.diameter else "weld"
            along, across, tension = forces[:, :3].T / (1.0 if kind == "bolts" else lap.sizes)
            shear = np.hypot(along, across)
            found.append(FastenerForces(lap.name, lap.plates, kind, lap.centres, shear, tension))
    return found
