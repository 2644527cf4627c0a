"""A stiffened panel as a problem."""

import math
from functools import partial

from fem import strain_limits
from fem.analysis.problem import Problem
from fem.initial import ACCOMPANYING, BOW, RIPPLES
from fem.material import Material
from fem.structures.panel.dimensions import Panel
from fem.structures.panel.model import InitialShape, Welding, panel_model, section_area
from fem.structures.plating import Plating

CLAMPED_HALF_WAVE = 0.67
"""Over the plate's width."""


def initial_shapes(
    panel: Panel, bow: float | None = None, ripple: float | None = None
) -> list[InitialShape]:
    """A bow to either side, with ripples from square ones to those of a clamped plate."""
    bow = BOW * panel.length if bow is None else bow
    ripple = RIPPLES["flange"] * panel.widest_bay if ripple is None else ripple
    bays = panel.length / panel.widest_bay
    waves = round(bays)
    counts = sorted({waves, waves + 1, math.ceil(bays / CLAMPED_HALF_WAVE)}) if ripple else [waves]
    bows = (bow, -bow) if bow else (0.0,)
    return [InitialShape(signed, ripple, count) for count in counts for signed in bows]


def dished(shapes: list[InitialShape]) -> list[InitialShape]:
    """Their bows with all sub-panels to one side, in the long waves that bend the ribs."""
    bows = dict.fromkeys(shape.bow for shape in shapes)
    ripple = ACCOMPANYING * shapes[0].ripple
    return [InitialShape(bow, ripple, count, True) for count in (1, 2) for bow in bows]


def panel_problem(
    panel: Panel,
    material: Material | Plating,
    stress: float,
    shapes: list[InitialShape],
    welding: Welding | None,
) -> Problem:
    build = partial(panel_model, panel, material, stress, welding=welding)
    return Problem(
        partial(build, shape=shapes[0]),
        coarsest=-1,
        strain_limit=strain_limits.DETAIL,
        alternatives={shape.name: partial(build, shape=shape) for shape in shapes[1:]},
        probes={"loaded end": (panel.length, panel.width / 2, 0.0)},
        support_names=("edges", "anchor"),
        reference_load=stress * section_area(panel),
    )
