"""A gusset's members, and the clauses beside its analysis."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checks.words import Words, message
from fem.structures.gusset.dimensions import Connection, Gusset
from fem.structures.gusset.failure import FailingParts
from fem.structures.gusset.measures import free_edges, whitmore_section
from fem.structures.gusset.model import MemberLoad, stress_ahead
from meshes import polygon
from validation.twins.bridge import (
    Caption,
    Piece,
    Row,
    SteelColumns,
    beyond_scope,
    compare,
    unmade,
    yields,
)
from validation.twins.comparison import Analysed, Comparison
from validation.twins.fracture import (
    BEARING,
    BOLT_SHEAR,
    LABELS,
    NET_SECTION,
    SINGLE_LAP,
    TEARING,
    WELD,
    as_fracture,
    unmade_at,
)
from validation.twins.member_ends import MemberEnd

_LOST_FIGURE = message("figure_defines_l_l")
_MEMBER_CAPTIONS = {
    "PS-10.5.1-1": Caption(message("gusset_thickness"), message("clause_gussets_both_faces")),
    "PS-10.5.1-5": Caption(message("free_length"), _LOST_FIGURE),
    "Whitmore": Caption(message("gusset_yield"), message("not_clause_yield_over")),
    **{
        clause: Caption(LABELS[clause])
        for clause in (TEARING, "AISC-J4.3", NET_SECTION, "AISC-J4.1", BOLT_SHEAR, BEARING)
    },
    "EN1.8-3.5-1": Caption(message("bolt_distances")),
    "FE-GUSSET-1": Caption(message("with_tab_and_tube")),
    "Thornton": Caption(message("gusset_buckling"), message("not_clause_strip_whitmore")),
}
_INTEGRAL = message("integral_gusset_thickness_fillet")
_PLATE_CAPTIONS = {
    "PS-10.5.1-2": Caption(_INTEGRAL),
    "PS-10.5.1-3": Caption(message("least_thickness")),
}


def members(gusset: Gusset, loads: tuple[MemberLoad, ...], steel: SteelColumns) -> Iterator[Piece]:
    """One plate under each member that has a force, and then its own rules and its free edges."""
    for index, load in enumerate(loads):
        if load.force:
            yield _under_member(gusset, index, load, steel)
    t, chord = gusset.thickness, gusset.chord
    plate: Row = {"type": "gusset", "thickness": t, "width": gusset.extent, "N": 0.0}
    if chord and chord.fillet:
        plate |= {"web_thickness": chord.web_thickness, "depth": chord.depth}
        plate["fillet_radius"] = chord.fillet
    unloaded = ("PS-10.5.1-1",)
    yield Piece(plate, _PLATE_CAPTIONS, leaves=unloaded)
    for edge in free_edges(gusset):
        row = plate | {"free_edge": edge.length}
        if rib := edge.rib:
            # A rib on both faces is taken as one of them, which is on the safe side.
            row |= {"stiffener_width": rib.height - t / 2, "stiffener_thickness": rib.thickness}
        caption = Caption(message("free_edge", worst=edge.number), _LOST_FIGURE)
        yield Piece(row, _PLATE_CAPTIONS | {"PS-10.5.1-4": caption}, leaves=unloaded)


def _under_member(gusset: Gusset, index: int, load: MemberLoad, steel: SteelColumns) -> Piece:
    connection = gusset.connections[index]
    section, length = whitmore_section(gusset, connection), gusset.connection_length(connection)
    row: Row = {"type": "gusset", "plates": 1, "thickness": gusset.thickness, "N": load.force}
    row["width"] = connection.width or connection.breadth
    if length:
        row |= {"length": length, "whitmore_width": section.width}
    if load.force > 0 and yields(steel):
        row["interior_length"] = section.free_lengths[1]
        row["strip_length"] = sum(section.free_lengths) / 3
        row["member_end"] = "sway" if load.sways else "held"
        row |= _tab_columns(connection)
    leaves = ["PS-10.5.1-3"]
    if connection.bolts and yields(steel):
        shortest = min(polygon.length(line) for line in gusset.member_lines(connection))
        row |= _bolt_columns(connection, shortest - length)
        # The bolts of a member that is modelled are checked under their own forces.
        leaves += [BOLT_SHEAR, BEARING, SINGLE_LAP] * bool(connection.member)
    elif yields(steel):
        row["welded"] = bool(connection.throat or connection.is_welded_all_round) or None
    place = _place(gusset, index)
    return Piece(row, _MEMBER_CAPTIONS, place, place, tuple(_MEMBER_CAPTIONS), tuple(leaves))


def _tab_columns(connection: Connection) -> Row:
    """Only for the kind of joint that FE-GUSSET-1 was fitted to."""
    member = connection.member
    if not (member and member.tab and connection.is_welded_all_round):
        return {}
    tab, tube = member.tab, member.profile
    if member.far_end != "mirrored" or member.packing or len(tube.walls) != 4:
        return {}
    radius = math.sqrt(tube.inertia("z") / tube.area)
    row = {"tab_width": tab.width, "tab_thickness": tab.thickness, "tab_gap": tab.gap}
    return row | {"area": tube.area, "radius": radius, "member_length": member.span}


def _place(gusset: Gusset, index: int) -> Words:
    name = gusset.connections[index].name
    return Words.of(name) if name else message("member_number", index=index + 1)


def _bolt_columns(connection: Connection, end: float) -> Row:
    assert connection.bolts is not None
    bolt, count = connection.bolts.bolt, connection.lines * connection.bolts.rows
    row = {"bolts": count, "bolt_lines": connection.lines, "bolt_end": end}
    return row | {
        "diameter": bolt.diameter,
        "hole_diameter": bolt.hole,
        "bolt_class": bolt.grade or None,
    }


def _unchecked_fasteners(gusset: Gusset, index: int) -> Iterator[Comparison]:
    """Those that are neither connectors nor checked by the member's row."""
    connection, place = gusset.connections[index], _place(gusset, index)
    if connection.throat and not connection.member:
        yield unmade_at(place, WELD, message("weld_needs_section"))
    if connection.bolts and not (connection.member or connection.bolts.bolt.grade):
        yield unmade_at(place, BOLT_SHEAR, message("give_bolt_class"))
    if connection.member and connection.member.tab:
        label = Words.joined(", ", (place, message("tab_welds")))
        why = message("tab_welds_unchecked")
        yield unmade(WELD, label, why)


def _pulled_end(
    gusset: Gusset, index: int, load: MemberLoad, steel: SteelColumns
) -> MemberEnd | None:
    connection = gusset.connections[index]
    if connection.member is None or load.force >= 0 or not yields(steel):
        return None
    place = message("members_own_end", place=_place(gusset, index))
    return MemberEnd(connection, connection.member, load, steel, len(gusset.planes), place)


def _members_own_end(end: MemberEnd) -> Iterator[Comparison]:
    """The block tears out of the member as it does out of the gusset. A tab is a plate as well."""
    connection, member = end.connection, end.member
    if connection.bolts:
        row: Row = {"type": "gusset", "plates": 1 + member.doubled, "thickness": member.wall}
        row |= {"width": connection.width or member.cover, "whitmore_width": member.cover}
        row |= {"N": end.load.force, "length": connection.bolts.length or None}
        row |= _bolt_columns(connection, connection.bolts.end)
        net = (NET_SECTION, "AISC-J4.1")
        shown = (TEARING, "AISC-J4.3", *net * bool(member.tab), "")
        made = compare([Piece(row, _MEMBER_CAPTIONS, "", end.place, shown)], end.steel, None)
        yield from (as_fracture(one) for one in made if one.clause in shown)
    yield from end.comparisons()


def _stands_beside(row: Comparison, index: int, failure: FailingParts | None) -> bool:
    """A clause is set against the analysis only if that failed where and as the clause assumes."""
    if failure is None or index not in failure.joints:
        return False
    return {"Thornton": failure.buckles, "Whitmore": not failure.buckles}.get(row.clause, True)


def comparisons(
    gusset: Gusset,
    loads: tuple[MemberLoad, ...],
    steel: SteelColumns,
    analysed: Analysed,
    failure: FailingParts | None = None,
    member_steels: Sequence[SteelColumns] = (),
) -> tuple[Comparison, ...]:
    pieces = list(members(gusset, loads, steel))
    loaded = [index for index, load in enumerate(loads) if load.force]
    rows: list[Comparison] = []
    for index, piece in zip(loaded, pieces, strict=False):
        made = list(compare([piece], steel, analysed.collapse))
        made = [r if _stands_beside(r, index, failure) else replace(r, analysis=None) for r in made]
        if loads[index].moment:
            why = message("clause_without_moment")
            made = list(beyond_scope(made, why))
        rows += [
            *_stress_ahead(gusset.connections[index], piece, analysed),
            *map(as_fracture, made),
        ]
        rows += _unchecked_fasteners(gusset, index)
        own = member_steels[index] if member_steels else steel
        if end := _pulled_end(gusset, index, loads[index], own):
            rows += _members_own_end(end)
    if gusset.chord and not gusset.chord.fillet:
        label, note = message("not_met", label=_INTEGRAL), message("there_no_fillet_least")
        rows.append(
            Comparison("PS-10.5.1-2", label, None, None, "", note, False, None, "dimension")
        )
    return (*rows, *compare(pieces[len(loaded) :], steel, analysed.collapse))


def _stress_ahead(connection: Connection, piece: Piece, analysed: Analysed) -> Iterator[Comparison]:
    if "length" not in piece.row:
        return
    label = Words.joined(", ", (piece.place, message("gusset_stress")))
    mesh, state = analysed.mesh, analysed.linear
    ahead = stress_ahead(connection, mesh, state) if mesh and state else None
    # The stress does not depend on the steel, which the clauses may refuse.
    sides = piece.checked({"fy": 235.0}).symbols["sigma_w"], ahead
    note = message("load_factor_elastic_compression")
    yield Comparison("Whitmore", label, *sides, "N/mm2", note, basis="stress")
