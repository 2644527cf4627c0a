"""The structures that are timed. Every solver gets the same `Model`."""

from dataclasses import replace
from typing import Any

import numpy as np

from fem.loads import spread
from fem.material import Material
from fem.model import UX, UY, UZ, Load, Model, Support
from fem.solver.buckling import buckle
from fem.structures.brace.model import brace_model
from fem.structures.plate.dimensions import Divisions, Plate, thickness_for
from meshes import groups
from meshes.grid import surface_grid
from meshes.join import join
from meshes.mesh import Floats, Mesh
from platewise.cases.loading import load_case

STEEL = Material.perfectly_plastic(200_000.0, 0.3, 235.0)
PLATE = Plate(1000.0, 1000.0, thickness_for(0.9, 1000.0, 0.0, STEEL), STEEL, 0.0, 1000 / 150)

# Converged strengths: the plate's from OpenSees and a Ritz series, the brace's from OpenSees on
# 96 x 8 elements.
PLATE_KU, BRACE_FACTOR = 0.760, 0.3079


def plate_case(divisions: Divisions | None = None, **analysis: Any) -> dict[str, Any]:
    """PLATE as a user writes it."""
    return {
        "material": {"E": STEEL.E, "nu": STEEL.nu, "fy": STEEL.fy},
        "plate": {"width": 1000, "length": 1000, "slenderness": 0.9, "deflection": "b/150"},
        "analysis": {"divisions": divisions, "error_estimate": False, **analysis},
    }


def brace(level: int) -> Model:
    """Half of specimen D-1 of Usami and Fukumoto, without fillets."""
    case: Any = load_case(
        {
            "material": {"E": 202_017, "nu": 0.3, "fy": 246.15},
            "brace": {
                "section": "L100x100x10",
                "length": 2930,
                "gusset_thickness": 11,
                "fillets": False,
            },
        }
    )
    return brace_model(case.member(), level, half=True)


def _flat(xs: Floats | float, ys: Floats | float, zs: Floats | float) -> Mesh:
    grid = surface_grid(np.stack(np.meshgrid(xs, ys, zs, indexing="ij"), axis=-1).squeeze())
    return Mesh(grid.points, grid.quads)


def girder(level: float) -> Model:
    """A welded I girder with a slender web panel, deflected 2.5 mm in its first mode."""

    def lines(start: float, end: float, count: int) -> Floats:
        return np.linspace(start, end, round(count * 2.0**level) + 1)

    left, right, up = lines(0, 600, 18), lines(600, 1200, 8), lines(0, 500, 16)
    across = np.union1d(lines(-150, 0, 2), lines(0, 150, 2))
    stations = 0, 600, 1200
    plates = {
        4.0: [_flat(left, 0, up)],
        6.0: [_flat(right, 0, up)],
        10.0: [_flat(np.union1d(left, right), across, z) for z in (0, 500)]
        + [_flat(x, across, up) for x in stations],
    }
    mesh = join({str(thickness): join(parts) for thickness, parts in plates.items()})
    thickness = np.zeros(mesh.element_count)
    for value in plates:
        thickness[mesh.groups[str(value)].elements] = value
    supports = (
        *(Support(groups.at(mesh, x=x, z=0).nodes, (UZ,)) for x in stations[::2]),
        *(Support(groups.at(mesh, x=x, y=0).nodes, (UY,)) for x in stations),
        Support(groups.at(mesh, x=0, y=0, z=0).nodes, (UX,)),
    )
    forces = spread(mesh, groups.at(mesh, x=600, z=500), force=(0.0, 0.0, -300_000.0))
    steel = Material.perfectly_plastic(200_000.0, 0.3, 355.0)
    model = Model(mesh, thickness, (steel,), supports, Load(forces))
    return replace(model, imperfection=2.5 * buckle(model, 1).modes[0])
