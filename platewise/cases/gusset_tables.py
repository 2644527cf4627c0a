"""The `[gusset]` table."""

import math
from functools import lru_cache
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checks.sections.names import parse_name
from checks.words import message
from fem.structures.gusset.dimensions import Chord, Connection, Gusset, GussetRib
from fem.structures.gusset.members import BoltRows, FarEnd, JoinedMember, Tab
from fem.structures.gusset.model import MemberLoad
from platewise.cases import details
from platewise.cases.fields import (
    AnyCase,
    Count,
    Degrees,
    Flag,
    Force,
    Gap,
    Length,
    Listed,
    Moment,
    Name,
    Size,
    Span,
    Thickness,
)
from platewise.cases.lap_tables import BoltTable
from platewise.cases.materials import PlateSteel
from platewise.cases.tables import Table
from validation.profiles import lying_flat

_checked_once = lru_cache(maxsize=4)(Gusset)

Point = tuple[Length, Length]
Line = tuple[Point, Point]


class TabTable(Table):
    """A plate between the gusset and a tube.

    Attributes:
        width: Across the member.
        thickness: Of the tab.
        gap: From the gusset's edge to the tube.
        slot: The length by which it enters the tube.
    """

    width: Size
    thickness: Thickness
    gap: Size
    """From the gusset's edge to the tube."""
    slot: Size
    """How far the tab reaches into the tube."""


class BoltRowsTable(BoltTable):
    """The bolts of a member, which is otherwise welded.

    Attributes:
        rows: The number in each line.
        pitch: Between the rows.
        end: From the first row to the member's end; 1.7 holes if left out.
    """

    rows: Annotated[Count, Field(le=40)]
    """In each line, from `start` outwards."""
    pitch: Size | None = None
    end: Size | None = None
    """From the first row to the member's own end; 1.7 holes if left out."""

    @model_validator(mode="after")
    def _rows_have_a_pitch(self) -> Self:
        if self.rows > 1 and self.pitch is None:
            raise ValueError(message("rows_need_pitch"))
        return self

    def build(self) -> BoltRows:
        bolt = self.fastener()
        return BoltRows(bolt, self.rows, self.pitch or 0.0, self.end or 1.7 * bolt.hole)


class MemberTable(PlateSteel):
    """A member that loads the plate. With a `section` it is modelled too.

    Attributes:
        name: The results know it by this, or else by its number.
        start: The middle of its innermost row.
        angle: The direction in which it leaves, from +x.
        width: Between the outer lines of bolts or welds. A welded section has its own.
        lines: The number of those lines.
        length: Of welded lines; to the plate's edge if left out.
        force: Compression is positive.
        moment: On the plate and in its plane, anticlockwise about the middle of the connection. The
            gusset's clauses know no moment, and are then not checked.
        end: Without a section: whether the member may move out of the plane.
        throat: Of its fillet welds, which are otherwise not checked.
        section: Named as in a member file. The keys below need it.
        span: From `start` to the far end, or to the same point of a mirrored gusset.
        far_end: `mirrored` is this gusset again, without its chord.
        slotted: The gusset passes through the tube, as it does by default for a welded tube on one
            plate.
        sides: 2 puts the section on both faces, as a double angle.
        packing: Its thickness, between a single plate and the member or its tab.
        stitches: The number of joints between two such sections.
    """

    name: Name | None = None
    start: Point
    angle: Degrees
    width: Size | None = None
    """Between the outer lines. With a section and welds, it is the member's own if left out."""
    lines: Count = 2
    length: Size | None = None
    force: Force
    moment: Moment = 0.0
    """On the plate and in its plane, anticlockwise, about the middle of the connection."""
    end: Annotated[Literal["sway", "held"], AnyCase] = "sway"
    bolts: BoltRowsTable | None = None
    throat: Thickness | None = None
    """Of fillet welds."""
    section: str | None = None
    """With it, the member is modelled too."""
    span: Span | None = None
    """From `start` to the far end, or to the same point of a mirrored gusset."""
    far_end: Annotated[FarEnd, AnyCase] = "mirrored"
    tab: TabTable | None = None
    slotted: Flag | None = None
    """The gusset passes through the tube: the default, without bolts, a tab or two plates."""
    sides: details.Sides = 1
    """2 puts the section on both faces of the plate, as a double angle is."""
    packing: Thickness | None = None
    """Between the plate and the member or its tab."""
    stitches: Annotated[Count, Field(le=20)] | None = None
    """Evenly spaced joints between those two."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        self.at_most_one_of("bolts", "throat")
        self.at_most_one_of("bolts", "length")
        self.at_most_one_of("tab", "slotted")
        if self.section is None:
            own = (
                "span",
                "far_end",
                "tab",
                "slotted",
                "sides",
                "stitches",
                "packing",
                "fy",
                "fu",
                "grade",
            )
            self.refuse(own, message("needs_a_section"))
        elif self.span is None:
            raise ValueError(message("section_needs_span"))
        elif self.end == "held":
            self.refuse(("end",), message("section_finds_sway"))
        if self.slotted is False and parse_name(self.section or "").shape == "pipe":
            why = message("pipe_is_slotted")
            self.refuse(("slotted",), why)
        if self.lines == 1 and self.section and self.bolts:
            self.refuse(("width",), message("one_line_no_width"))
        elif self.width is None and (self.bolts or not self.section):
            raise ValueError(message("give_line_width"))
        self.joined()
        return self

    def joined(self, plates: int = 1) -> JoinedMember | None:
        if self.section is None or self.span is None:
            return None
        name = parse_name(self.section)
        tab = Tab(**self.tab.model_dump()) if self.tab else None
        usual = name.shape == "box" and plates == 1 and not self.bolts
        slotted = not tab and (
            name.shape == "pipe" or (usual if self.slotted is None else self.slotted)
        )
        doubled = self.sides == 2 or name.shape == "double angle"
        return JoinedMember(
            lying_flat(name),
            self.span,
            self.far_end,
            tab,
            slotted,
            doubled,
            self.stitches or 0,
            self.packing or 0.0,
        )

    def connection(self, number: int, plates: int) -> Connection:
        member, width = self.joined(plates), self.width
        if member and not self.bolts:
            width = member.line_width(f"member {number}", width)
        return Connection(
            self.start,
            math.radians(self.angle),
            width or 0.0,
            self.lines,
            self.length,
            self.name or "",
            member,
            self.bolts.build() if self.bolts else None,
            self.throat or 0.0,
        )


class GussetRibTable(Table):
    """A flat that stiffens the plate.

    Attributes:
        edge: The number of the edge that it lies on, from that corner to the next.
        along: In place of `edge`: a line, as two points.
        height: From the plate's mid-plane.
        thickness: Of the flat.
        sides: On one face, or on both.
    """

    edge: Count | None = None
    along: Line | None = None
    height: Size
    thickness: Thickness
    sides: details.Sides = 1

    @model_validator(mode="after")
    def _placed_one_way(self) -> Self:
        self.one_of("edge", "along")
        return self

    def rib(self) -> GussetRib:
        return GussetRib(self.along or self.edge or 0, self.height, self.thickness, self.sides)


class ChordTable(Table):
    """The chord of an integral gusset. One edge of the outline lies on it, in y = 0.

    Attributes:
        section: In a `box`, the two plates are its webs, `flange_width` apart.
        depth: Between the flanges' mid-planes.
        web_thickness: Of each web.
        flange_width: Of both flanges.
        flange_thickness: Of both flanges.
        fillet: The radius between the plate and the chord.
        axial: The compression at its +x end.
        elastic: The chord never yields.
    """

    section: Annotated[Literal["i", "box"], AnyCase] = "i"
    """A box has the two plates as its webs, `flange_width` apart."""
    depth: Size
    web_thickness: Thickness
    flange_width: Size
    flange_thickness: Thickness
    fillet: Gap = 0.0
    axial: Force = 0.0
    elastic: Flag = False
    """It never yields, so that the analysis finds the gusset's own strength."""

    def share(self, plates: int) -> Chord:
        width = self.flange_width / (1 if self.section == "box" else plates)
        return Chord(self.depth, self.web_thickness, width, self.flange_thickness, self.fillet)


class GussetTable(Table):
    """A gusset plate of any outline in x and y, with its members.

    Attributes:
        outline: 3 to 40 corners in order, none sharper than 15 degrees.
        thickness: Of one plate.
        fillets: One radius, or one for each corner. They are meshed as chords.
        plates: Two share the forces equally. Both are modelled if the chord is a box or a member
            has a section.
        held: For a lapped plate: the lines `[[x, y], [x, y]]` of bolts or welds that clamp it.

    Examples:
        >>> gusset = Gusset(
        ...     outline=[(-100, 0), (100, 0), (100, 400), (-100, 400)],
        ...     thickness=9,
        ...     held=[[(-100, 0), (100, 0)]],
        ...     member=[{"start": (0, 200), "angle": 90, "width": 100, "force": "100 kN"}],
        ... )
    """

    outline: tuple[Point, ...]
    thickness: Thickness
    fillets: Annotated[tuple[Gap, ...], Listed] = ()
    plates: details.Sides = 1
    held: tuple[Line, ...] = ()
    chord: ChordTable | None = None
    member: Annotated[tuple[MemberTable, ...], Field(min_length=1)]
    rib: tuple[GussetRibTable, ...] = ()

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        self.one_of("held", "chord")
        if self.chord and self.chord.section == "box" and self.plates != 2:
            raise ValueError(message("box_chord_two_plates"))
        if self.chord and self.chord.section != "box" and self.spacing:
            raise ValueError(message("two_plates_need_box"))
        gusset = self.dimensions()
        names = gusset.names
        for name in names:
            if names.count(name) > 1 or name in gusset.thicknesses():
                raise ValueError(message("gusset_name_twice", name=name))
        return self

    @property
    def is_loaded(self) -> bool:
        return bool(self.chord_axial or any(one.force or one.moment for one in self.member))

    @property
    def spacing(self) -> float:
        """Between the mid-planes of two plates, if both are modelled."""
        if self.chord and self.chord.section == "box":
            return self.chord.flange_width
        heights = [joined.height for member in self.member if (joined := member.joined(2))]
        return max(heights) + self.thickness if self.plates == 2 and heights else 0.0

    @property
    def chord_axial(self) -> float:
        return self.chord.axial / self.plates if self.chord else 0.0

    def dimensions(self) -> Gusset:
        """Of one plate with its share of the chord's flanges, unless both are modelled."""
        return _checked_once(
            self.outline,
            self.thickness,
            tuple(
                member.connection(number, self.plates)
                for number, member in enumerate(self.member, 1)
            ),
            self.held,
            self.chord.share(self.plates) if self.chord else None,
            self.fillets * len(self.outline) if len(self.fillets) == 1 else self.fillets,
            tuple(rib.rib() for rib in self.rib),
            self.spacing,
        )

    def loads(self) -> tuple[MemberLoad, ...]:
        return tuple(
            MemberLoad(m.force / self.plates, m.end == "sway", m.moment / self.plates)
            for m in self.member
        )
