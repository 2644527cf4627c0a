"""A box knee from its proportions, and the shear lag in its inner flange."""

from collections.abc import Mapping
from functools import partial

from fem.analysis import driver
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.material import Material
from fem.structures.corner.dimensions import Corner, Limb
from fem.structures.corner.model import CornerLoads, corner_model, flange_stress

WIDTH, STRESS = 1000.0, 100.0


def knee(point: Mapping[str, float], width: float = WIDTH) -> tuple[Corner, CornerLoads]:
    """The beam is the member; by symmetry the formula serves the column as well."""
    depth, flange = width / point["b_d"], width / point["b_t"]
    web, other_depth = flange * point["r_w"], depth * point["a_d"]
    beam = Limb(depth, flange, web, 1.5 * max(width, depth))
    column = Limb(
        other_depth, flange * point["a_f"], web * point["a_w"], 1.5 * max(width, other_depth)
    )
    corner = Corner("knee", "box", width, beam, column, web * point["r_p"], flange)
    force = STRESS * width * flange
    axial = point["n"] * force
    moment = (STRESS - axial / corner.area(beam)) * corner.inertia(beam) / (depth / 2)
    return corner, CornerLoads(moment, axial, point["v"] * force)


def knee_shear_lag(corner: Corner, loads: CornerLoads, level: int = 0) -> float:
    """The stress that it adds to the beam's inner flange."""
    problem = Problem(partial(corner_model, corner, Material(2.0e5, 0.3), loads))
    solution = driver.analyse(problem, Settings.bare(level, "linear"))
    assert solution.linear is not None
    return flange_stress(corner, loads, solution.model.mesh, solution.linear, "beam").shear_lag
