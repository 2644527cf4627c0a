"""PS-10.6-3 against stiffeners in a length of girder."""

import math

from checks.codes.historical.grades import Steel
from checks.words import Words, message
from fem.structures.girder.dimensions import Flat
from validation.twins.bearing_stiffener import MODEL, Post, heavy_flat, post_collapse
from validation.twins.studies.common import (
    FY,
    HIGH,
    MILD,
    checked,
    graded,
    material,
    strength_by,
)
from validation.twins.study import Anchor, FormulaRange, Point, TwinStudy, mesh_anchor
from validation.twins.twin import Twin

FLANGE = Flat(400, 25)
SOLE_PLATE = 100.0
WIDTHS = (80, 100, 120, 140, 160)


def _post(web: Flat, flat: Flat, at_end: bool, grade: Steel = MILD) -> Post:
    """Under the squash load of its two flats."""
    overhang = 12 * web.thickness if at_end else None
    force = 2 * flat.width * flat.thickness * grade.fy
    return Post(web, flat, FLANGE, SOLE_PLATE, overhang, material(grade), force)


def _point(series: Words, web: Flat, at_end: bool, grade: Steel, width: float) -> Point:
    post = _post(web, Flat(width, width / 10 * math.sqrt(grade.fy / FY)), at_end, grade)
    member = checked(
        "bearing_stiffener",
        grade,
        N=post.force,
        depth=web.width,
        web_thickness=web.thickness,
        stiffener_width=width - web.thickness / 2,
        stiffener_thickness=post.flat.thickness,
    )
    twin = Twin(post_collapse, (post,))
    return Point(graded(series, grade), width, strength_by(member, "PS-10.6-3"), twin)


def _anchor() -> Anchor:
    """With a post that cannot fail, the web yields in shear and each flange forms two hinges."""
    depth, thickness = 1000, 20
    post = _post(Flat(depth, thickness), heavy_flat(FLANGE), at_end=True)
    web = FY / math.sqrt(3) * thickness * (depth + FLANGE.thickness)
    flanges = FY * FLANGE.width * FLANGE.thickness**2 / ((depth - SOLE_PLATE) / 2)
    name = message("shear_mechanism_beside_heavy")
    return Anchor(name, Twin(post_collapse, (post,)), (web + flanges) / post.force, 0.03)


def study() -> TwinStudy:
    end = message("end_web"), Flat(1500, 10), True
    inner = message("inner_web"), Flat(1500, 10), False
    deep = message("inner_web_2"), Flat(3000, 12), False
    supports = ((*end, MILD), (*inner, MILD), (*deep, MILD), (*end, HIGH), (*deep, HIGH))
    points = [_point(*support, width) for support in supports for width in WIDTHS]
    return TwinStudy(
        message("bearing_stiffeners"),
        message("pair_flats_width_bs", model=MODEL),
        message("rule_holds_stiffener_wasteful"),
        [
            FormulaRange(
                "PS-10.6-3",
                message("stiffener_column"),
                "collapse",
                "bs [mm]",
                "Ru/(As fy)",
                points,
            )
        ],
        [_anchor(), mesh_anchor(points[9].twin, 0.04)],
    )
