"""Joints of I beams to an I column, at four times the yield distortion of the panel."""

from dataclasses import replace

from checks.words import message
from fem import strain_limits
from fem.analysis.driver import analyse
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.errors import AnalysisError
from fem.material import Material
from fem.model import Model
from fem.structures.corner.dimensions import Corner, Limb
from fem.structures.corner.distortion import plastic_panel_factor
from fem.structures.corner.model import CornerLoads, corner_model
from fem.structures.plating import Plating
from validation.experiments.specimens import AMERICAN_YOUNG, POISSON, Family, Values

DOUBLED = 1.1
"""A panel this much thicker than the column's web has doubler plates."""


def _corner(specimen: Values) -> Corner:
    """The beam's flanges keep their area at the column's width."""
    width = specimen["column_width"]
    beam_depth = specimen["beam_depth"] - specimen["beam_flange"]
    column_depth = specimen["column_depth"] - specimen["column_flange"]
    narrowing = specimen["beam_width"] / width
    reach = specimen["beam_length"] - column_depth / 2
    height = (specimen["column_height"] - beam_depth) / 2
    return Corner(
        "tee",
        "I",
        width,
        Limb(beam_depth, specimen["beam_flange"] * narrowing, specimen["beam_web"], reach),
        Limb(column_depth, specimen["column_flange"], specimen["column_web"], height),
        specimen["column_web"],
        specimen["continuity_plate"] * narrowing,
    )


def _plating(specimen: Values) -> Plating:
    flange_fy = specimen["column_fy_flange"]
    web, flange = (
        Material.perfectly_plastic(AMERICAN_YOUNG, POISSON, fy)
        for fy in (specimen["column_fy_web"], flange_fy)
    )
    elastic = dict.fromkeys(
        ("beam_flanges", "beam_webs"), lambda _: Material(AMERICAN_YOUNG, POISSON)
    )
    return Plating(lambda _: web, {**elastic, "column_flanges": lambda _: flange})


def panel_strength(specimen: Values) -> float:
    """The shear in the panel: the force in the beam's flange, less the shear in the column."""
    corner, plating = _corner(specimen), _plating(specimen)
    yielding = specimen["column_fy_web"] * corner.panel_thickness * corner.column.depth / 3**0.5
    moment = yielding * corner.beam.depth
    loads = CornerLoads(moment, shear=moment / corner.beam.length)

    def build(level: int) -> Model:
        model = corner_model(corner, plating, loads, level)
        if thrust := specimen.get("column_axial"):
            pressed = corner_model(corner, plating, CornerLoads(0, column_axial=thrust), level)
            model = replace(model, preload=pressed.load)
        return model

    problem = Problem(build, strain_limit=strain_limits.MEMBER)
    solution = analyse(problem, replace(Settings.bare(), keep_states=True))
    factor = plastic_panel_factor(corner, solution.model, solution.snapshots)
    if factor is None:
        raise AnalysisError(message("panel_not_distorted"))
    return factor * (yielding + loads.upper_reaction(corner))


def _proportions(specimen: Values) -> dict[str, float]:
    return {
        "tcf/tcw": specimen["column_flange"] / specimen["column_web"],
        "db/dc": specimen["beam_depth"] / specimen["column_depth"],
        "dc/tcw": specimen["column_depth"] / specimen["column_web"],
    }


_SIZES = (
    *("beam_depth", "beam_width", "beam_web", "beam_flange", "beam_length"),
    *("column_depth", "column_width", "column_web", "column_flange", "column_height"),
    *("panel_thickness", "continuity_plate"),
)
JOINTS = Family(
    "joints",
    message("joints_title"),
    message("joints_model"),
    "corner",
    {
        **dict.fromkeys(_SIZES, "length"),
        **dict.fromkeys(("column_fy_web", "column_fy_flange"), "stress"),
    },
    panel_strength,
    _proportions,
    ("V_plastic",),
    optional={"column_axial": "force"},
    takes=lambda specimen: specimen["panel_thickness"] < DOUBLED * specimen["column_web"],
)
