"""BM-4.1-10 and every row of its table of coefficients, against eigenvalues."""

import math
from dataclasses import replace
from typing import Any

from checks.codes.historical.clauses import beams
from checks.sections import Section, section
from checks.words import Words, message
from fem.structures.bar.dimensions import Actions, Bar
from validation.profiles import mid_lines
from validation.twins.bars import member_buckling
from validation.twins.studies.common import ELASTIC, E, checked
from validation.twins.study import ROW_NUMBER, Anchor, FormulaRange, Point, TwinStudy, mesh_anchor
from validation.twins.twin import Twin

LENGTH = 8000.0
SECTIONS = {
    message("larger_flange_top"): "BH620x300x10x20x200x20",
    message("smaller_flange_top"): "BH620x200x10x20x300x20",
    message("equal_flanges"): "BH620x250x10x20",
}
LOADINGS = beams.PINNED | beams.FIXED
PRINTED_C_B3 = {"fixed_midspan_load": 2.767, "fixed_uniform_load": 0.782}
"""Table 4.3 as it is printed; the clause has the corrected values."""


def _actions(loading: str, moment: float) -> Actions:
    """The loads that give `moment` at midspan. Fixed ends are replaced by their moments."""
    force, line = moment / LENGTH, moment / LENGTH**2
    return {
        "midspan_load": Actions(points=((1 / 2, 4 * force),)),
        "third_points": Actions(points=((1 / 3, 3 * force), (2 / 3, 3 * force))),
        "quarter_points": Actions(points=((1 / 4, 4 * force), (3 / 4, 4 * force))),
        "uniform_load": Actions(uniform=8 * line),
        "fixed_midspan_load": Actions(moments=(-moment, -moment), points=((1 / 2, 8 * force),)),
        "fixed_uniform_load": Actions(moments=(-2 * moment, -2 * moment), uniform=24 * line),
    }[loading]


def as_analysed(shape: Section) -> dict[str, Any]:
    """The properties that a shell's eigenvalue knows: thin plates, and no deflection before
    buckling, which the formula credits through 1 - Iy/Iz."""
    J = sum(wall.width * wall.thickness**3 / 3 for wall in mid_lines(shape).walls)
    return {"I_y": shape.Iy, "I_z": 1e9 * shape.Ix, "I_w": shape.Iw, "J": J}


def _critical(shape: Section, C_b1: float, C_b2: float, C_b3: float, h_p: float = 0.0) -> float:
    return beams.critical_moment(
        LENGTH, C_b1=C_b1, C_b2=C_b2, C_b3=C_b3, h_p=h_p, beta_y=shape.beta, **as_analysed(shape)
    )


def _unit(shape: Section) -> float:
    """The critical uniform moment, without the effect of unequal flanges."""
    return _critical(shape, 1, 0, 0)


def _twin(shape: Section, actions: Actions) -> Twin:
    return Twin(member_buckling, (Bar(mid_lines(shape), LENGTH, ELASTIC, actions), False))


def _table_points(printed: bool) -> list[Point]:
    points = []
    for series, name in SECTIONS.items():
        shape = section(name)
        centre = shape.bottom + shape.shear_centre[1] - shape.flanges[1][1] / 2
        heights = {"top": mid_lines(shape).depth, "shear centre": centre, "bottom": 0.0}
        for row, (loading, (C_b1, C_b2, C_b3)) in enumerate(LOADINGS.items(), 1):
            if printed and not (loading in PRINTED_C_B3 and shape.beta):
                continue
            for level, height in heights.items():
                third = PRINTED_C_B3[loading] if printed else C_b3
                formula = _critical(shape, C_b1, C_b2, third, h_p=centre - height) / _unit(shape)
                actions = replace(_actions(loading, _unit(shape)), height=height)
                points.append(Point(series, row, formula, _twin(shape, actions), f"at the {level}"))
    return points


def _gradient_point(series: Words, name: str, ratio: float) -> Point:
    """As `check` has it: the lower of the critical moments of the two flanges."""
    shape = section(name)
    moments = _unit(shape), ratio * _unit(shape)
    beam = checked("beam", section=name, length=LENGTH, M=moments[0], M_other=moments[1])
    calls = [value.working.arguments for value in beam.values if value.clause == "BM-4.1-10"]
    criticals = [beams.critical_moment(**call | as_analysed(shape)) for call in calls]
    formula = min(critical / abs(end) for critical, end in zip(criticals, moments, strict=False))
    return Point(series, ratio, formula, _twin(shape, Actions(moments=moments)))


def _anchor() -> Anchor:
    """Thin-walled theory, written out for the mid-lines that the shell has."""
    shape = section("BH620x300x10x20x200x20")
    top, bottom = 20 * 300**3 / 12, 20 * 200**3 / 12
    euler = math.pi**2 * E * (top + bottom) / LENGTH**2
    torsion = E / 2.6 * (500 * 20**3 + 600 * 10**3) / 3
    warping = top * bottom / (top + bottom) ** 2 * 600**2
    exact = euler * (shape.beta + math.sqrt(shape.beta**2 + warping + torsion / euler))
    name = message("uniform_moment_unequal_flanges")
    return Anchor(name, _twin(shape, Actions(moments=(exact, exact))), 1.0, 0.015)


def study() -> TwinStudy:
    table = _table_points(printed=False)
    gradients = [
        _gradient_point(series, name, ratio)
        for series, name in SECTIONS.items()
        for ratio in (-1, -0.75, -0.5, -0.25, 0, 0.5, 1)
    ]
    pinned = [point for point in table if point.x <= len(beams.PINNED)]
    fixed = [point for point in table if point.x > len(beams.PINNED)]
    rows = message("rows_bm")
    corrected = message("rows_corrected")
    as_printed = message("rows_printed")
    ends = message("bm_under_end_moments")
    return TwinStudy(
        message("elastic_critical_moment"),
        message("eigenvalues_straight_i_beams"),
        message("rows_right_within_about"),
        [
            FormulaRange("BM-4.1-13", rows, "buckling", ROW_NUMBER, "ME/M0", pinned, False),
            FormulaRange("BM-4.1-14", corrected, "buckling", ROW_NUMBER, "ME/M0", fixed, False),
            FormulaRange(
                "BM-4.1-14 printed",
                as_printed,
                "buckling",
                ROW_NUMBER,
                "ME/M0",
                _table_points(True),
                False,
            ),
            FormulaRange("BM-4.1-11", ends, "buckling", "M2/M1", "ME/M0", gradients),
        ],
        [_anchor(), mesh_anchor(fixed[-8].twin, 0.015)],
    )
