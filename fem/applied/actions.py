"""Forces, moments, pressures and self-weight on selections."""

from dataclasses import dataclass, replace

import numpy as np

from fem.applied.ends import LocalAxes, Triple, coupled
from fem.applied.selection import Selection
from fem.errors import ModelError
from fem.loads import IN_SURFACE, element_means, normals_at, shares, spread, weight
from fem.model import Load, Model
from meshes.locate import place
from meshes.mesh import Floats, Group, Mesh
from meshes.orientation import agreeing_signs
from meshes.words import Words, message

UNEVEN = 1.05
STEEL_WEIGHT = 77e-6
"""N/mm3."""
USUAL_WEIGHT = 5
"""A larger multiple of the self-weight was probably meant as an acceleration."""


@dataclass(frozen=True)
class Variation:
    """A factor that runs linearly from the plane through `start` to that through `end`.

    It is zero outside them.
    """

    start: Triple
    end: Triple
    factors: tuple[float, float]

    def __call__(self, points: Floats) -> Floats:
        span = np.subtract(self.end, self.start)
        along = (points - self.start) @ span / (span @ span)
        return np.interp(along, (-1e-9, 1 + 1e-9), self.factors, left=0.0, right=0.0)


@dataclass(frozen=True, eq=False)
class Action:
    """`force` and `moment` are totals, in `axes`. With `even_stress` the steel shares the force."""

    on: Selection
    force: Triple | None = None
    moment: Triple | None = None
    pressure: float | None = None
    even_stress: bool = False
    self_weight: Triple | None = None
    """In multiples of the steel's weight."""
    constant: bool = False
    axes: LocalAxes | None = None
    variation: Variation | None = None
    rigid: bool = False
    point: Triple | None = None
    """Where a rigid end takes the force."""


def loaded(model: Model, action: Action, group: Group) -> tuple[Model, Load, list[str]]:
    """The model with the action in place, the load that it adds, and warnings."""
    if action.rigid:
        model, group, _ = coupled(model, action.on, group, "rigid", action.point)
    mesh, key, label = model.mesh, action.on.key, action.on.label
    thickness = model.thicknesses()
    load = Load()
    warnings: list[str] = []
    if action.pressure is not None:
        pressure, warnings = _pressure(mesh, group, action, key, label)
        load += Load(pressure=pressure)
    if action.self_weight:
        load += Load(_weight(mesh, group, action, thickness))
        if (times := np.linalg.norm(action.self_weight)) > USUAL_WEIGHT:
            warnings.append(message("self_weight_is_a_multiple", key=key, times=times))
    if action.force:
        by_area = thickness if action.even_stress else None
        try:
            forces = spread(mesh, group, action.force, thickness=by_area, profile=action.variation)
        except ModelError as error:
            raise ModelError(Words.joined(": ", (key, error))) from error
        if action.axes:
            axes = action.axes.at(mesh.points[group.nodes])
            forces[group.nodes, :3] = np.einsum("na,nax->nx", forces[group.nodes, :3], axes)
        load += Load(forces)
        warnings += _uneven_stress(mesh, group, action, thickness)
    if action.moment:
        axes = action.axes.at(mesh.points[:1])[0] if action.axes else np.eye(3)
        forces = spread(mesh, group, moment=action.moment @ axes, thickness=thickness)
        _refuse_drilling(mesh, group, forces, key)
        load += Load(forces)
    if missed := np.count_nonzero(shares(mesh, group)[group.nodes] == 0):
        measure = message("area_2") if len(group.elements) else message("length")
        warnings.append(
            message("load_spread_over_nodes", key=key, measure=measure, label=label, missed=missed)
        )
    if action.constant:
        return replace(model, preload=model.preload + load), load, warnings
    return replace(model, load=model.load + load), load, warnings


def _weight(mesh: Mesh, group: Group, action: Action, thickness: Floats) -> Floats:
    if not len(group.elements):
        key, label = action.on.key, action.on.label
        raise ModelError(message("weight_needs_plates", key=key, label=label))
    return weight(mesh, thickness, STEEL_WEIGHT * np.array(action.self_weight), group.elements)


def _uneven_stress(mesh: Mesh, group: Group, action: Action, thickness: Floats) -> list[str]:
    """A thrust that is even along a section overloads its thin plates, and may be eccentric."""
    if action.even_stress or len(group.elements) or not len(group.edges) or not action.force:
        return []
    axes = action.axes.at(mesh.points[group.nodes[:1]])[0] if action.axes else np.eye(3)
    across = np.abs(normals_at(mesh, group.nodes) @ (action.force @ axes)).max()
    if across >= IN_SURFACE * np.linalg.norm(action.force):
        return []
    nodes = np.unique(group.edges)
    most = (shares(mesh, group)[nodes] / shares(mesh, group, thickness=thickness)[nodes]).max()
    if most < UNEVEN:
        return []
    return [message("force_even_over_length", key=action.on.key, label=action.on.label, most=most)]


def _refuse_drilling(mesh: Mesh, group: Group, forces: Floats, key: str) -> None:
    """Only a fictitious stiffness resists a moment about the normal at a single node."""
    if len(group.nodes) == 1:
        moment, normals = forces[group.nodes[0], 3:], normals_at(mesh, group.nodes)
        flat = len(normals) and np.all(np.abs(normals @ normals[0]) > 0.9)
        if flat and np.abs(normals @ moment).min() > 0.1 * np.linalg.norm(moment):
            raise ModelError(message("shell_cannot_take_moment", key=key))


def _pressure(
    mesh: Mesh, group: Group, action: Action, key: str, label: str
) -> tuple[Floats, list[str]]:
    if not len(group.elements):
        raise ModelError(message("pressure_needs_surface_holds", key=key, label=label))
    if group.sides is None:
        signs, patch = agreeing_signs(mesh, group.elements)
    else:
        signs, patch = group.sides, np.zeros_like(group.elements)
    pressure = np.zeros(mesh.element_count)
    pressure[group.elements] = signs * (action.pressure or 0.0)
    if action.variation:
        pressure[group.elements] *= element_means(mesh, group.elements, action.variation)
        if action.pressure and not pressure.any():
            raise ModelError(message("variation_misses", key=key, label=label))
    pushes = -pressure[group.elements, None] * mesh.area_vectors()[group.elements]
    by_patch = np.column_stack([np.bincount(patch, column) for column in pushes.T])
    total, size = by_patch.sum(axis=0), np.linalg.norm(pushes, axis=1).sum()
    outcome = message("adds_up_n", value=place(np.where(np.abs(total) > 1e-9 * size, total, 0)))
    warnings: list[str] = []
    if group.sides is None and (turned := np.count_nonzero(signs < 0)):
        warnings.append(
            message(
                "normals_mixed_elements_were", key=key, label=label, turned=turned, outcome=outcome
            )
        )
    if np.linalg.norm(total) < 0.5 * np.linalg.norm(by_patch, axis=1).sum() - 1e-9 * size:
        warnings.append(
            message("separate_surfaces_opposed_normals", key=key, label=label, outcome=outcome)
        )
    return pressure, warnings
