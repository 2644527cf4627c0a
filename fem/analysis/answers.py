"""A solution in a few figures: how far it moves, what it carries, and where it gives way."""

from dataclasses import dataclass, field

import numpy as np

from fem.analysis.solution import Solution
from fem.imperfection import largest_translation
from fem.model import Model
from fem.readings import PointStress, point_stresses, section_forces, von_mises
from fem.results import COLLAPSED, Snapshot
from meshes.groups import plates_of
from meshes.mesh import Floats, Indices, Mesh

AVERAGING = 5
"""A plate's stress is averaged over a circle whose radius is so many of its thicknesses."""
_CANDIDATES = 40
"""The most stressed elements of a plate, on which such circles are centred."""
_NARROW = 1e-3
"""Of the radius squared: elements that spread less than this in a direction give no slope."""


@dataclass(frozen=True)
class PlateStress:
    """The highest averaged von Mises stress: on a face, where it is, and in the mid-plane.

    In a plate of several steels, `face`, `at` and `fy` are where it is highest against fy.
    """

    face: float
    at: tuple[float, float, float]
    membrane: float
    fy: float | None


@dataclass(frozen=True)
class Answers:
    """At the reported load. Without one, only the places of the modes are known."""

    max_displacement: float | None = None
    cuts: dict[str, tuple[float, ...]] = field(default_factory=dict)
    stresses: dict[str, PointStress] = field(default_factory=dict)
    plate_stresses: dict[str, PlateStress] = field(default_factory=dict)
    buckling_places: tuple[str, ...] = ()
    failure_place: str | None = None
    failure_point: tuple[float, float, float] | None = None


def answers(solution: Solution) -> Answers:
    model, state = solution.model, solution.state
    mesh = model.mesh
    names, plate_of = plates_of(mesh)
    modes = solution.buckling.modes if solution.buckling else ()
    places = tuple(names[plate_of[_movements(mesh, mode).argmax()]] for mode in modes)
    if state is None:
        return Answers(buckling_places=places)
    failing = None
    if solution.status in COLLAPSED:
        failing = _failing_element(model, plate_of, solution.snapshots, state)
    return Answers(
        largest_translation(state.displacement[mesh.shell_nodes()]),
        section_forces(model, state, deformed=bool(solution.snapshots)),
        point_stresses(model, state),
        _plate_stresses(model, state, names, plate_of),
        places,
        None if failing is None else names[plate_of[failing]],
        None if failing is None else _point(mesh.centres()[failing]),
    )


def _point(point: Floats) -> tuple[float, float, float]:
    x, y, z = point.tolist()
    return x, y, z


def _movements(mesh: Mesh, shape: Floats) -> Floats:
    """Of each element; a mode that is shorter than the elements moves them by their rotations."""
    sizes = np.linalg.norm(shape.reshape(-1, 2, 3), axis=2)
    moved, turned = np.vstack(
        [sizes[cells].mean(axis=1) for cells in (mesh.quads, mesh.triangles)]
    ).T
    return np.maximum(moved, turned * np.sqrt(mesh.areas()) / 4)


def _failing_element(
    model: Model, plate_of: Indices, snapshots: tuple[Snapshot, ...], state: Snapshot
) -> int:
    """In the plate that takes most plastic work as the structure gives way; or that moves most.

    The largest strain would not do: it is often at a corner or under a load that does not fail.
    """
    mesh = model.mesh
    top = int(np.argmax([each.load_factor >= 0.99 * state.load_factor for each in snapshots]))
    before, after = snapshots[max(min(top, len(snapshots) - 2), 0)], snapshots[-1]
    flow = (after.plastic_strain - before.plastic_strain) * after.von_mises
    if not flow.max() > 0:
        return int(_movements(mesh, after.displacement - before.displacement).argmax())
    plate = np.bincount(plate_of, flow * model.thickness * mesh.areas()).argmax()
    return int(np.argmax(flow * (plate_of == plate)))


def _plate_stresses(
    model: Model, state: Snapshot, names: list[str], plate_of: Indices
) -> dict[str, PlateStress]:
    mesh = model.mesh
    centres, areas, membrane = mesh.centres(), mesh.areas(), von_mises(state.membrane_stress)
    radii, strengths = AVERAGING * model.thicknesses(), model.yield_stresses()

    def highest(stress: Floats, own: Indices) -> tuple[float, int]:
        tried = own[np.argsort(-stress[own])[:_CANDIDATES]]
        squares = sum((column[tried, None] - column[own]) ** 2 for column in centres.T)
        inside = 0.5 + (radii[tried, None] - np.sqrt(squares)) / np.sqrt(areas[own])
        near = (inside > 0).any(axis=0)
        own, weights = own[near], inside[:, near].clip(0, 1) * areas[own[near]]
        offsets = (centres[own] - centres[tried, None]) / radii[tried, None, None]
        means = _linear_fit(offsets, weights / weights.sum(axis=1, keepdims=True), stress[own])
        return float(min(means.max(), stress[own].max())), int(tried[means.argmax()])

    found = {}
    for plate in np.unique(plate_of):
        own = np.flatnonzero(plate_of == plate)
        steels = np.unique(strengths[own]).tolist()
        peaks = [(fy, *highest(state.von_mises, own[strengths[own] == fy])) for fy in steels]
        fy, face, element = max(peaks, key=lambda peak: peak[1] / peak[0])
        found[names[plate]] = PlateStress(
            face, _point(centres[element]), highest(membrane, own)[0], fy if fy < np.inf else None
        )
    return found


def _linear_fit(offsets: Floats, weights: Floats, values: Floats) -> Floats:
    """Each circle's best plane at its centre. A plain mean would be low at an edge in bending."""
    middles = np.einsum("ce,cex->cx", weights, offsets)
    arms = weights[..., None] * (offsets - middles[:, None])
    spreads = arms.swapaxes(1, 2) @ offsets + _NARROW * np.eye(3)
    slopes = np.linalg.solve(spreads, (values @ arms)[..., None])[..., 0]
    return weights @ values - (slopes * middles).sum(axis=1)
