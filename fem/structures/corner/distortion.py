"""The shear distortion of a joint's panel, as tests measure it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fem.loads import spread
from fem.model import UX, UZ, Model
from fem.results import Snapshot
from fem.structures.corner.dimensions import Corner
from meshes.groups import at
from meshes.mesh import Floats

PLASTIC_DISTORTION = 4
"""In yield distortions: where tests read a panel's plastic strength, since it has no peak."""


def panel_distortion(corner: Corner, model: Model, state: Snapshot) -> float:
    """The panel's mean shear strain, from the mean movement of each of its four edges."""
    width, height = corner.column.depth, corner.beam.depth
    mesh, web = model.mesh, corner.webs[0]

    def moved(x: Any, z: Any) -> Floats:
        shares = spread(mesh, at(mesh, x=x, y=web, z=z), (1, 0, 0))[:, UX]
        return shares @ state.displacement[:, [UX, UZ]]

    along = np.array([width, 0]) + moved(0.0, (0, height)) - moved(-width, (0, height))
    up = np.array([0, height]) + moved((-width, 0), height) - moved((-width, 0), 0.0)
    return float(np.arcsin(along @ up / np.linalg.norm(along) / np.linalg.norm(up)))


def plastic_panel_factor(corner: Corner, model: Model, states: Sequence[Snapshot]) -> float | None:
    """The load factor at four times the yield distortion; None if the path ends before it."""
    element = model.mesh.groups["panel"].elements[0]
    steel = model.materials[model.material_indices()[element]]
    wanted = PLASTIC_DISTORTION * steel.fy / 3**0.5 * 2 * (1 + steel.nu) / steel.E
    reached = np.abs([0.0, *(panel_distortion(corner, model, state) for state in states)])
    factors = [0.0, *(state.load_factor for state in states)]
    if reached.max() < wanted:
        return None
    last = int(np.argmax(reached >= wanted))
    return float(np.interp(wanted, reached[last - 1 : last + 1], factors[last - 1 : last + 1]))
