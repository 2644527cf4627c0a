"""Where a solution lies beyond what its analysis can tell."""

import numpy as np

from fem.imperfection import largest_translation
from fem.model import Model
from fem.results import WIDESPREAD, Buckling, Snapshot
from meshes.words import message

LARGE_MESH_ERROR = 0.05
LARGE_MOVEMENT = 0.1
"""As a share of the structure's size."""
FAR_FROM_BUCKLING = 3.0
"""Buckling load over strength, beyond which buckling takes little from the strength."""


def coarse_mesh(quantity: str, error: float | None) -> list[str]:
    if error is None or abs(error) <= LARGE_MESH_ERROR:
        return []
    # The error is a part of the result, but "too high" is read as a part of the true value.
    over = abs(error) / max(1 - error, 0.1)
    side = message("high") if error > 0 else message("low")
    return [message("mesh_coarse_about_too", quantity=quantity, over=over, value=side)]


def large_movement(model: Model, linear: Snapshot) -> list[str]:
    moved, size = largest_translation(linear.displacement), model.mesh.size
    if moved < LARGE_MOVEMENT * size:
        return []
    return [message("structure_spans_mm_moves", size=size, moved=moved)]


def ignored_yielding(model: Model, linear: Snapshot, buckling: Buckling | None) -> list[str]:
    """An elastic answer says little once much of the steel would have yielded."""
    factor, when = 1.0, message("under_these_loads")
    if buckling and len(buckling.factors):
        factor, when = buckling.factors[0], message("lowest_buckling_factor")
    fy = model.yield_stresses()
    share = np.average(factor * linear.von_mises > fy, weights=model.mesh.areas())
    if share < WIDESPREAD:
        return []
    return [message("area_stressed_beyond_yield", when=when, share=share)]


def without_residual_stress(
    model: Model, strength: float | None, critical: float | None
) -> list[str]:
    """It takes nothing from a plastic mechanism, but much from what buckles as it yields."""
    yields = any(material.curve for material in model.materials)
    if model.residual_stress or not (yields and strength and critical):
        return []
    return [message("buckles_without_residual_stress")] * (critical < FAR_FROM_BUCKLING * strength)


def passed_peak(peak: float, to_collapse: bool) -> list[str]:
    if to_collapse:
        return [message("first_peak_passed", peak=peak)]
    return [message("path_passes_limit_point", peak_factor=peak)]
