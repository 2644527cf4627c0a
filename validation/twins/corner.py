"""A frame corner's members, and the twin of a corner."""

import math
from collections.abc import Iterator
from dataclasses import replace

from checks.members import Member
from checks.words import Words, message
from fem.structures.corner.dimensions import Corner
from fem.structures.corner.model import (
    CornerLoads,
    FlangeStress,
    Limb,
    beam_theory_stress,
    flange_stress,
    panel_shear,
)
from validation.twins import knees
from validation.twins.bridge import Caption, Piece, Row, SteelColumns, beyond_scope, compare, yields
from validation.twins.comparison import Analysed, Comparison
from validation.twins.pairing import (
    NoTwinError,
    Pairing,
    need_columns,
)
from validation.twins.twin import Answer, Twin, weakest_of

_FLANGES: dict[Limb, Words] = {
    "beam": message("beam_inner_flange"),
    "column": message("column_inner_flange"),
    "beam_top": message("beam_top_flange"),
    "upper_column": message("upper_column_inner_flange"),
}
_PANEL, _FLANGE = message("source_gives_no_formula"), message("source_shear_lag_formula")
_OUTSIDE_THE_FIT = message("these_dimensions_forces_outside")
_FIT = "FE-CORNER-1"


def flanges(corner: Corner) -> dict[Limb, Words]:
    """A T has a corner above the beam too. Over a haunch, beam theory misses the top flange."""
    absent = ("beam_top",) if corner.haunch else ()
    return {
        limb: name
        for limb, name in _FLANGES.items()
        if limb in ("beam", "column") or (corner.shape == "tee" and limb not in absent)
    }


def members(corner: Corner, loads: CornerLoads) -> Iterator[Piece]:
    """The panel, and then each flange at the joint's face."""
    panel: Row = {"type": "corner", "thickness": corner.panel_thickness}
    panel["tau"] = _panel_stress(corner, loads)
    yield Piece(panel, {"PS-10.4-1": Caption(message("panel_shear"), _PANEL)})
    captions = {
        "LSD-2.1-1": Caption(message("yield_by_beam_theory")),
        _FIT: Caption(message("shear_lag_of_flange")),
    }
    for limb, name in flanges(corner).items():
        row = panel | _flange_row(corner, loads, limb)
        # The data have only moments that fall away from the joint; a member file has no such sign.
        fitted = _is_plain_knee(corner) and row["V"] * row["sigma"] >= 0
        outside = {} if fitted else {_FIT: _OUTSIDE_THE_FIT}
        yield Piece(row, captions, limb, name, leaves=("PS-10.4-1",), outside=outside)


def _panel_stress(corner: Corner, loads: CornerLoads) -> float:
    force = loads.moment / corner.beam.depth - loads.axial / 2 + loads.upper_reaction(corner)
    return force / (len(corner.webs) * corner.panel_thickness * corner.column.depth)


def _is_plain_knee(corner: Corner) -> bool:
    """The kind of joint that FE-CORNER-1 was fitted to."""
    continued = corner.diaphragm_thickness == corner.beam.flange_thickness
    return (corner.shape, corner.section) == ("knee", "box") and continued and not corner.haunch


def _flange_row(corner: Corner, loads: CornerLoads, limb: Limb) -> Row:
    own, other, axial, shear = corner.beam, corner.column, loads.axial, loads.shear
    if limb in ("column", "upper_column"):
        own, other, axial, shear = other, own, shear, axial
    toe = dict(zip(("beam", "column"), corner.toes, strict=True)).get(limb, 0.0)
    row = {"width": corner.width, "depth": own.depth, "N": axial, "V": shear}
    row |= {"flange_thickness": own.flange_thickness, "web_thickness": own.web_thickness}
    row |= {"adjoining_depth": other.depth, "adjoining_flange": other.flange_thickness}
    row["adjoining_web"] = other.web_thickness
    return row | {"sigma": beam_theory_stress(corner, loads, limb, toe)}


def flange_stresses(
    corner: Corner, loads: CornerLoads, analysed: Analysed
) -> dict[Limb, FlangeStress]:
    mesh, state = analysed.mesh, analysed.linear
    if not (mesh and state):
        return {}
    return {limb: flange_stress(corner, loads, mesh, state, limb) for limb in flanges(corner)}


def comparisons(
    corner: Corner, loads: CornerLoads, steel: SteelColumns, analysed: Analysed
) -> tuple[Comparison, ...]:
    panel, *others = members(corner, loads)
    mesh, state = analysed.mesh, analysed.linear
    mean = panel_shear(mesh, state) if mesh and state else None
    label = message("panel_mean_shear_stress")
    rows = [Comparison("PS-10.4-1", label, panel.row["tau"], mean, "N/mm2", _PANEL, basis="stress")]
    if yields(steel):
        rows += compare([panel], steel, analysed.collapse)
    stresses = flange_stresses(corner, loads, analysed)
    for limb, piece in zip(flanges(corner), others, strict=True):
        if limb in stresses:
            rows += _stress_rows(corner, _FLANGES[limb], stresses[limb])
        rows += _flange_checks(piece, steel, stresses.get(limb), analysed.collapse)
    if is_plain(corner, loads):
        return tuple(rows)
    kept = [row for row in rows if row.clause == "PS-10.4-1" and _has_usual_panel(corner, loads)]
    beyond = (row for row in rows if row not in kept)
    return (*kept, *beyond_scope(beyond, message("corner_is_not_plain"), dimensions=True))


def is_plain(corner: Corner, loads: CornerLoads) -> bool:
    """Whether the clauses of its flanges describe it."""
    return _has_usual_panel(corner, loads) and not corner.has_fittings


def _has_usual_panel(corner: Corner, loads: CornerLoads) -> bool:
    widths = {corner.width, *map(corner.width_of, (corner.beam, corner.column))}
    return corner.shape != "cross" and len(widths) == 1 and not any(loads.out_of_plane)


def _stress_rows(corner: Corner, name: Words, stress: FlangeStress) -> Iterator[Comparison]:
    far = message("middle") if corner.section == "box" else message("tips")
    for place, value in ((message("web"), stress.beside_web), (far, stress.far_from_web)):
        label = message("name_at_the_place", name=name, place=place)
        sides = stress.beam_theory, value
        yield Comparison("PS-10.4-2", label, *sides, "N/mm2", _FLANGE, basis="stress")


def _flange_checks(
    piece: Piece, steel: SteelColumns, stress: FlangeStress | None, collapse: float | None
) -> Iterator[Comparison]:
    """The fitted clause is an elastic stress, so it stands beside that and not beside collapse."""
    # The stress does not depend on the steel, so any serves an elastic material.
    columns = steel if yields(steel) else {"fy": 235.0}
    for row in compare([piece], columns, collapse):
        if row.clause == _FIT:
            analysis = stress.shear_lag if stress else None
            row = replace(row, analysis=analysis, unit="N/mm2", basis="stress")
            if row.utilisation is None:
                row = replace(row, note=_OUTSIDE_THE_FIT)
            else:
                member = piece.checked(columns)
                added = member.numbers(next(c for c in member.checks if c.clause == _FIT))
                row = replace(
                    row,
                    label=message("shear_lag", name=piece.place),
                    formula=math.copysign(added["sigma_s"], piece.row["sigma"]),
                    note=message("shear_lag_adds"),
                )
        if yields(steel):
            yield row
        elif row.clause == _FIT:
            yield replace(row, ok=None, utilisation=None)


def pairing(member: Member) -> Pairing:
    sizes = ("width", "depth", "flange_thickness", "web_thickness")
    adjoining = ("adjoining_depth", "adjoining_flange", "adjoining_web")
    need_columns(member, "sigma", "V", *sizes, *adjoining)
    known = member.symbols
    if not known["sigma"]:
        raise NoTwinError(message("flange_no_stress"))
    b, d, t_f, t_w = (known[name] for name in ("b", "d", "t_f", "t_w"))
    force = known["sigma"] * b * t_f
    point = {"b_d": b / d, "b_t": b / t_f, "r_w": t_w / t_f, "r_p": known["t"] / t_w}
    point |= {"a_d": known["d_a"] / d, "a_f": known["t_fa"] / t_f, "a_w": known["t_wa"] / t_w}
    point |= {"v": abs(known["V"] / force), "n": known["N"] / force}
    flange_cap = next(c for c in member.checks if c.clause == "LSD-2.1-1").governing.arguments["Fc"]
    knee = Twin(knee_stress, (*knees.knee(point, b), knees.STRESS))
    model = message("elastic_box_knee_no")
    return Pairing(
        message("stress_inner_flange"),
        Twin(weakest_of, ((knee,), flange_cap * knees.STRESS / abs(known["sigma"]))),
        ("FE-CORNER-1",),
        (model,),
        collapses=False,
        omits=("PS-10.4-1", "PS-10.4-3"),
    )


def knee_stress(corner: Corner, loads: CornerLoads, stress: float, level: int) -> Answer:
    """The inverse of the whole stress, as a resistance is. `stress` is that of beam theory."""
    return Answer(1 / (stress + knees.knee_shear_lag(corner, loads, level)))
