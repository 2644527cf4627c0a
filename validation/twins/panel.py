"""A stiffened panel's member, and the twin of a stiffened plate."""

from collections.abc import Iterator
from functools import partial

from checks.members import Member
from checks.words import message
from fem.analysis.problem import Problem
from fem.initial import BOW, RIPPLES
from fem.material import Material
from fem.structures.panel.dimensions import Panel, Rib, panel_mesh
from fem.structures.panel.model import InitialShape, Welding, panel_model, section_area
from validation.twins.bridge import (
    Caption,
    CollapsedMember,
    Piece,
    Scale,
    SteelColumns,
    compare,
    yields,
)
from validation.twins.comparison import Analysed, Comparison
from validation.twins.pairing import (
    NoTwinError,
    Pairing,
    need_columns,
    need_compression,
    need_few_elements,
    steel_of,
)
from validation.twins.twin import Answer, Twin, collapse_of, weakest

IMPERFECTIONS = message("bays_start_b_out")
_RIPPLE_ASPECT = 0.75


def members(panel: Panel, stress: float) -> Iterator[Piece]:
    # Troughs leave sub-panels of unequal widths; the clause is applied to the widest.
    count = len(panel.weld_lines()) - 1
    row = {"type": "stiffened_plate", "width": count * panel.widest_bay, "panels": count}
    caption = Caption(message("compressive_strength"), message("clause_takes_ribs_stiff"))
    if (rib := panel.rib).shape == "flat":
        row |= {
            "stiffener_width": rib.height - panel.thickness / 2,
            "stiffener_thickness": rib.thickness,
            "length": panel.length,
        }
    yield Piece(row | {"thickness": panel.thickness, "sigma": stress}, {"LSD-2.7-1": caption})


def comparisons(
    panel: Panel, stress: float, given: bool, steel: SteelColumns, analysed: Analysed
) -> tuple[Comparison, ...]:
    pieces = members(panel, stress) if yields(steel) else ()
    return compare(pieces, steel, analysed.collapse, Scale(stress, "N/mm2", given))


def collapsed(panel: Panel, steel: Material, strength: float, residual: str) -> CollapsedMember:
    (piece,) = members(panel, strength)
    conditions = {"residual stress": residual, "length/width": panel.length / panel.width}
    conditions |= {"ribs": panel.rib.shape, "rib height": panel.rib.height}
    return CollapsedMember(piece.row | {"fy": steel.fy, "E": steel.E}, conditions)


def pairing(member: Member) -> Pairing:
    known, given = member.symbols, member.inputs
    need_compression(known["sigma"])
    need_columns(member, "length", "stiffener_width", "stiffener_thickness")
    if known["f"] != 1:
        raise NoTwinError(message("only_uniform_compression_twin"))
    rib = Rib("flat", given["stiffener_width"] + known["t"] / 2, given["stiffener_thickness"])
    panel = Panel(known["b"], given["length"], known["t"], known["n"] - 1, rib)
    need_few_elements(panel_mesh(panel, strip=0.1).element_count)
    # The shells overlap at the ribs' feet, so the stress is what the true area has.
    area = section_area(panel) - panel.ribs * rib.thickness * known["t"] / 2
    stress = given["N"] / area if "N" in given else known["sigma"]
    model = message("one_span_between_cross_frames")
    twin = Twin(panel_collapse, (panel, steel_of(member), stress))
    title = message("collapse_stiffened_plate")
    return Pairing(title, twin, ("LSD-2.7-1",), (model, IMPERFECTIONS))


def panel_collapse(panel: Panel, steel: Material, stress: float, level: int) -> Answer:
    """The weaker of a bow towards the ribs and one away from them."""
    waves = round(panel.length / (_RIPPLE_ASPECT * panel.spacing))
    bows = (side * BOW * panel.length for side in (1, -1))
    shapes = (InitialShape(bow, RIPPLES["flange"] * panel.spacing, waves) for bow in bows)
    build = partial(panel_model, panel, steel, stress, welding=Welding())
    return weakest(collapse_of(Problem(partial(build, shape=shape)), level) for shape in shapes)
