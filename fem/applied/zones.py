"""Residual stress on selections."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fem.applied.selection import Selection
from fem.errors import ModelError
from fem.model import Model, ResidualStress
from meshes.mesh import Group
from meshes.words import message

OUT_OF_PLANE = 0.2
UNBALANCED = 0.05


@dataclass(frozen=True, eq=False)
class StressedZone:
    on: Selection
    stress: float
    """Tension is positive."""
    direction: tuple[float, float, float]


def residual_stress_of(
    model: Model,
    zones: Sequence[StressedZone],
    groups: Mapping[str, Group],
    treatment: Literal["held", "released"],
) -> tuple[ResidualStress, list[str]]:
    mesh, yield_stress = model.mesh, model.yield_stresses()
    count, areas = mesh.element_count, mesh.areas()
    stress, direction = np.zeros(count), np.tile([1.0, 0, 0], (count, 1))
    normals = mesh.normals()
    taken = np.zeros(count, dtype=bool)
    for zone in zones:
        key, label = zone.on.key, zone.on.label
        elements = groups[key].elements
        axis = np.array(zone.direction) / np.linalg.norm(zone.direction)
        if not len(elements):
            raise ModelError(message("holds_no_whole_element", key=key, label=label))
        if taken[elements].any():
            raise ModelError(message("overlaps_earlier_residual", key=key, label=label))
        if np.abs(normals[elements] @ axis).max() > OUT_OF_PLANE:
            raise ModelError(message("direction_does_not_lie", key=key, label=label))
        if abs(zone.stress) > (fy := yield_stress[elements].min()) * (1 + 1e-9):
            raise ModelError(
                message("stress_beyond_yield_stress", key=key, stress=zone.stress, fy=fy)
            )
        stress[elements], direction[elements], taken[elements] = zone.stress, axis, True
    # A stress that is in balance with itself has a mean of zero over the volume.
    force = stress * model.thickness * areas
    excess = np.linalg.norm((force * direction.T) @ direction) / (np.abs(force).sum() or 1)
    warnings: list[str] = []
    if excess > UNBALANCED:
        outcome = (
            message("held_outside_forces")
            if treatment == "held"
            else message("released_before_loading")
        )
        warnings.append(message("residual_tension_compression_out", excess=excess, outcome=outcome))
    return ResidualStress(stress, direction, treatment), warnings
