"""Each plate's elastic stresses, and the factors on them at which it and the whole buckle."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fem.analysis.answers import AVERAGING
from fem.analysis.hinged import HingedPlate, PlateMode
from fem.analysis.overall import overall_factor
from fem.analysis.settings import Tolerances
from fem.analysis.smoothing import at_nodes
from fem.analysis.subpanels import Layout, Subpanel, layout_of
from fem.imperfection import largest_translation
from fem.model import Model
from fem.readings import von_mises
from fem.results import Buckling, Snapshot
from fem.solver.buckling import buckle
from meshes.groups import plates_of
from meshes.mesh import Floats, Indices
from meshes.topology import distinct_edges, free_edges, sides

STOCKY = 25.0
"""A plate that buckles at so many times its yield load, a slenderness of 0.2, does not buckle."""
_MODES = 6
_FLAT = 0.999  # the cosine of 2.5 degrees
_ALONG = 0.866  # and of 30
_JUNCTIONS_MOVE = 0.3
"""Of its largest translation: a mode whose junctions move further is one of a rib or a member."""


@dataclass(frozen=True, eq=False)
class Stresses:
    """At points of one plate. `membrane` (points, 3, 3) is positive in compression."""

    name: str
    points: Floats
    membrane: Floats
    face: Floats
    fy: Floats

    @property
    def first_yield(self) -> float:
        """The factor at which the mid-plane yields."""
        return 1 / max(float(np.max(von_mises(self.membrane) / self.fy)), 1e-12)


@dataclass(frozen=True, eq=False)
class PlateState:
    """A flat plate that can buckle. Its `axes` (2, 3) are x, along its compression, and z."""

    stresses: Stresses
    axes: Floats
    critical: float
    resolved: bool
    edges: Literal["held", "outstand", "open"]
    psi: float
    """The ratio of the stresses at its edges, across the section that is most compressed."""
    as_column: float
    """The factor at which it would buckle if its edges along x were free."""
    transverse: float
    """The share of its buckling that compression along z causes."""
    squeezed: bool
    """Whether it is compressed along z throughout."""
    bending: float
    """Its mean bending stress over its mean membrane stress."""


@dataclass(frozen=True, eq=False)
class ElasticState:
    """`stresses` covers every plate, and `overall` is the factor at which junctions first move."""

    stresses: tuple[Stresses, ...]
    plates: tuple[PlateState, ...]
    curved: tuple[Stresses, ...]
    overall: float


def elastic_state(model: Model, along: Floats | None = None) -> ElasticState:
    """Of a perfect model with no constant load. `along` is x, where a held plate contains it."""
    mesh, buckling = model.mesh, buckle(model, _MODES)
    state, layout = buckling.linear.snapshot, layout_of(model, Tolerances())
    normals = mesh.normals()
    stresses, plates, curved = [], [], []
    is_overall = [_moves_junctions(mode, layout) for mode in buckling.modes]
    for panel in layout.subpanels:
        stresses.append(found := _stresses(model, state, panel.name, panel.elements))
        own = normals[panel.elements]
        if np.abs(own @ own[0]).min() < _FLAT:
            curved.append(found)
        elif plate := _plate(model, buckling, is_overall, panel, found, own[0], along):
            plates.append(plate)
    names, plate_of = plates_of(mesh)
    for panel in layout.subpanels:
        plate_of[panel.elements] = -1
    for plate_number in np.unique(plate_of[plate_of >= 0]):  # held out of their plane throughout
        stresses.append(
            _stresses(model, state, names[plate_number], np.flatnonzero(plate_of == plate_number))
        )
    ceiling = STOCKY * min(each.first_yield for each in stresses)
    overall = min([overall_factor(model, layout.junctions, ceiling), *buckling.factors[is_overall]])
    return ElasticState(tuple(stresses), tuple(plates), tuple(curved), float(overall))


def _moves_junctions(mode: Floats, layout: Layout) -> bool:
    return (
        len(layout.junctions) > 0
        and largest_translation(mode[layout.junctions.ravel()]) > _JUNCTIONS_MOVE
    )


def _stresses(model: Model, state: Snapshot, name: str, elements: Indices) -> Stresses:
    """A free edge is smoothed over one thickness only, so that a net section keeps its stress."""
    mesh = model.mesh
    values = np.column_stack([-state.membrane_stress.reshape(-1, 9), state.von_mises])
    reach = np.full(mesh.node_count, float(AVERAGING))
    reach[free_edges(mesh)] = 1.0
    parts = []
    for own, thickness, fy in _uniform_parts(model, elements):
        nodes, found = at_nodes(mesh, own, reach * thickness, values)
        parts.append(np.column_stack([mesh.points[nodes], found, np.full(len(nodes), fy)]))
    table = np.vstack(parts)
    membrane = table[:, 3:12].reshape(-1, 3, 3)
    face = np.maximum(table[:, 12], von_mises(membrane))
    return Stresses(name, table[:, :3], membrane, face, table[:, 13])


def _uniform_parts(model: Model, elements: Indices) -> Iterator[tuple[Indices, float, float]]:
    """Stress jumps where the thickness does, and must not be smoothed across that."""
    kinds = np.column_stack([model.thicknesses(), model.material_indices()])[elements]
    distinct, kind_of = np.unique(kinds, axis=0, return_inverse=True)
    for number, (thickness, material) in enumerate(distinct):
        steel = model.materials[int(material)]
        yield elements[kind_of.ravel() == number], thickness, steel.fy if steel.curve else np.inf


def _plate(
    model: Model,
    buckling: Buckling,
    is_overall: list[bool],
    panel: Subpanel,
    stresses: Stresses,
    normal: Floats,
    along: Floats | None,
) -> PlateState | None:
    state, elements = buckling.linear.snapshot, panel.elements
    frame = _frame(model, elements, normal)
    hinged = HingedPlate(model, elements, frame, state.displacement)
    ceiling = STOCKY * stresses.first_yield
    if ceiling > 1e9:
        return None
    mode = hinged.mode(ceiling)
    critical = _critical(mode, buckling, is_overall, panel, normal)
    if critical >= ceiling:
        return None

    flat = hinged.mesh
    boundary = free_edges(flat)
    edges: Literal["held", "outstand", "open"] = "outstand" if panel.is_outstand else "open"
    if hinged.held[boundary].all():
        edges = "held"
    tensors = -frame[:2] @ state.membrane_stress[elements] @ frame[:2].T
    volumes = flat.areas() * model.thicknesses()[elements]
    slopes = np.ones((len(elements), 2)) if mode.slopes is None else mode.slopes
    if edges == "held" and along is not None and abs(along @ normal) < 0.1:
        x = frame[:2] @ along / np.linalg.norm(frame[:2] @ along)
    elif edges == "held":
        x = _longitudinal(flat.centres()[:, :2], tensors, volumes[:, None] * slopes**2)
    else:
        x = np.linalg.eigh(np.einsum("e,eab->ab", volumes * (slopes**2).sum(axis=1), tensors))[1][
            :, 1
        ]
    turn = np.array([x, [-x[1], x[0]]])
    tensors, slopes = turn @ tensors @ turn.T, slopes @ turn.T
    driving = np.einsum("e,ea,eab,eb->", volumes, slopes, tensors, slopes)
    across = volumes @ (tensors[:, 1, 1] * slopes[:, 1] ** 2)
    membrane = von_mises(state.membrane_stress[elements])
    return PlateState(
        stresses,
        turn @ frame[:2],
        critical,
        mode.resolved,
        edges,
        _gradient(stresses, turn @ frame[:2]),
        _as_column(hinged, x, critical),
        float(across / driving) if driving > 0 else 0.0,
        bool(tensors[:, 1, 1].min() > 0.01 * membrane.max()),
        float(volumes @ state.von_mises[elements] / (volumes @ membrane) - 1),
    )


def _frame(model: Model, elements: Indices, normal: Floats) -> Floats:
    """The first axis follows the direction, or its square, in which most of the outline runs."""
    ends, owner = sides(model.mesh)
    pairs, uses = np.unique(np.sort(ends[np.isin(owner, elements)]), axis=0, return_counts=True)
    outline = np.subtract(*model.mesh.points[pairs[uses == 1].T])
    outline -= np.outer(outline @ normal, normal)
    lengths = np.linalg.norm(outline, axis=1)
    directions = outline / lengths[:, None]
    first = directions[np.argmax((np.abs(directions @ directions.T) > _FLAT) @ lengths)]
    return np.array([first, np.cross(normal, first), normal])


def _critical(
    mode: PlateMode, buckling: Buckling, is_overall: list[bool], panel: Subpanel, normal: Floats
) -> float:
    """Hinged, unless the whole structure buckles there sooner, or the plate would swing."""
    own = [
        factor
        for factor, shape, overall in zip(buckling.factors, buckling.modes, is_overall, strict=True)
        if not overall and np.abs(shape[panel.nodes, :3] @ normal).max() > 0.5
    ]
    beyond = buckling.factors[-1] if len(buckling.factors) == _MODES else np.inf
    in_whole = float(own[0] if own else beyond)
    if mode.swings:
        return in_whole
    return min(mode.factor, in_whole) if own else mode.factor


def _longitudinal(centres: Floats, tensors: Floats, weights: Floats) -> Floats:
    """Of the plate's two axes, that of the larger compression, unless a load on a side causes it.

    Such a load is a patch in the middle of that side, or fades out across a long plate.
    """
    compression = np.maximum(np.diagonal(tensors, axis1=1, axis2=2), 0.0)
    axis = int(np.argmax((weights * compression).sum(axis=0)))
    stress, sizes = compression[:, axis], np.ptp(centres, axis=0) + 1e-9
    places = (centres - centres.min(axis=0)) / sizes
    sideways = np.abs(places[:, 1 - axis] - 0.5)
    is_patch = stress[sideways < 0.4].max(initial=0.0) > 2 * stress[sideways >= 0.4].max()
    ends = (
        stress[places[:, axis] < 0.2].max(),
        stress[places[:, axis] >= 0.8 * places[:, axis].max()].max(),
    )
    fades = min(ends) < 0.3 * max(ends) and sizes[1 - axis] > 1.5 * sizes[axis]
    return np.eye(2)[1 - axis if is_patch or fades else axis]


def _gradient(stresses: Stresses, axes: Floats) -> float:
    x, z = axes @ stresses.points.T
    direct = axes[0] @ stresses.membrane @ axes[0]
    peak = int(direct.argmax())
    near = np.abs(x - x[peak]) <= 0.25 * np.ptp(z)
    if direct[peak] <= 0 or np.ptp(z[near]) < 0.5 * np.ptp(z):
        return 1.0
    low, high = sorted(
        np.polyval(np.polyfit(z[near], direct[near], 1), [z[near].min(), z[near].max()])
    )
    return float(np.clip(low / high, -3, 1)) if high > 0 else 1.0


def _as_column(hinged: HingedPlate, x: Floats, critical: float) -> float:
    flat = hinged.mesh
    lines = distinct_edges(sides(flat)[0], flat.node_count)
    lines = lines[hinged.held[lines].all(axis=1)]
    directions = np.subtract(*flat.points[lines.T])[:, :2]
    is_along = np.abs(directions @ x) > _ALONG * np.linalg.norm(directions, axis=1)
    if not is_along.any():
        return critical
    kept = np.isin(np.arange(flat.node_count), lines[~is_along])
    # Freeing the edges may change nothing, and a root must not lie on the ceiling.
    return min(hinged.mode(0.99 * critical, kept).factor, critical)
