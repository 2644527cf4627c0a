"""The `[girder]` table."""

import math
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checks.words import message
from fem.structures.girder.dimensions import (
    MOST_STIFFENERS,
    Bearings,
    Flat,
    Girder,
    Notch,
    Opening,
    Segment,
    Stiffeners,
)
from fem.structures.girder.model import (
    Bracing,
    GirderLoads,
    Patch,
    check_girder,
)
from platewise.cases import details
from platewise.cases.fields import (
    AnyCase,
    Flag,
    Force,
    Gap,
    Listed,
    Moment,
    Size,
    Span,
    Thickness,
)
from platewise.cases.materials import PlateSteel
from platewise.cases.tables import Table

Positions = Annotated[tuple[Gap, ...], Listed, Field(max_length=MOST_STIFFENERS)]


class FlatTable(PlateSteel):
    """A flange, or a flat that stiffens the web.

    Attributes:
        width: A stiffener's is measured from the web's mid-plane.
        thickness: Of the plate.
    """

    width: Size
    thickness: Thickness

    def flat(self) -> Flat:
        return Flat(self.width, self.thickness)


class WebTable(PlateSteel):
    """The web.

    Attributes:
        depth: Clear, between the flanges.
        thickness: Of the plate.
    """

    depth: Span
    thickness: Thickness


class LongitudinalTable(FlatTable):
    """Longitudinal stiffeners.

    Attributes:
        at: Their distances below the top flange.
        sides: On one face of the web, or on both.
    """

    at: Annotated[Positions, Field(min_length=1, max_length=6)]
    sides: details.Sides = 1


class TransverseTable(FlatTable):
    """Transverse stiffeners.

    Attributes:
        at: Their positions along x.
        spacing: In place of `at`.
        sides: On one face of the web, or on both.
    """

    at: Annotated[Positions, Field(min_length=1)] | None = None
    spacing: Span | None = None
    sides: details.Sides = 1

    @model_validator(mode="after")
    def _placed_one_way(self) -> Self:
        self.one_of("at", "spacing")
        return self

    def positions(self, length: float, taken: list[float]) -> tuple[float, ...]:
        """Evenly spaced stiffeners give way to the ends and to bearing stiffeners."""
        if self.spacing is None:
            return self.at or ()
        count = math.ceil(length / self.spacing)
        if count > MOST_STIFFENERS:
            raise ValueError(
                message("spacing_gives_over_transverse", most_stiffeners=MOST_STIFFENERS)
            )
        spaced = (self.spacing * index for index in range(1, count))
        return tuple(x for x in spaced if all(abs(x - t) > self.spacing / 10 for t in taken))


class NotchTable(PlateSteel):
    """A notch at the first end, with an inserted flange.

    Attributes:
        length: From the bearing.
        depth: Of what is cut away.
        extension: Of the inserted flange into the web; the notch's depth if left out.
        thickness: Of that flange; the bottom flange's if left out.
    """

    length: Size
    depth: Size
    extension: Gap | None = None
    thickness: Thickness | None = None


class OpeningStiffenerTable(Table):
    """A ring round the opening, or bars above and below an oblong one.

    Attributes:
        width: From the web's mid-plane.
        thickness: Of the flat.
        sides: On one face of the web, or on both.
        anchorage: How far the bars run on; a quarter of the opening's length if left out.
    """

    width: Size
    thickness: Thickness
    sides: details.Sides = 2
    anchorage: Gap | None = None
    """How far bars run on past the opening; a quarter of its length if left out."""


class OpeningTable(Table):
    """An opening in the web.

    Attributes:
        at: Its centre, along x.
        below: Its centre's distance below the top flange; at mid-depth if left out.
        diameter: Of a round one.
        length: Of an oblong one.
        depth: Of an oblong one.
        radius: Of its corners, which are otherwise sharp.
    """

    at: Gap
    below: Size | None = None
    """Of its centre, below the top flange; mid-depth if left out."""
    diameter: Size | None = None
    length: Size | None = None
    depth: Size | None = None
    radius: Gap | None = None
    """Of a rectangle's corners."""
    stiffener: OpeningStiffenerTable | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.one_of("diameter", "length")
        self.one_of("diameter", "depth")
        self.at_most_one_of("diameter", "radius")
        if self.diameter and self.stiffener:
            ring = message("ring_no_anchorage")
            self.stiffener.refuse(("anchorage",), ring)
        return self

    def opening(self, web_depth: float) -> Opening:
        length, depth = (size or self.diameter or 0.0 for size in (self.length, self.depth))
        radius = self.radius or (self.diameter or 0.0) / 2
        bare = Opening(self.at, self.below or web_depth / 2, length, depth, radius)
        if not (bars := self.stiffener):
            return bare
        anchorage = length / 4 if bars.anchorage is None else bars.anchorage
        flat = Flat(bars.width, bars.thickness)
        return replace(
            bare, stiffener=flat, sides=bars.sides, anchorage=anchorage * (not bare.is_round)
        )


class SegmentWebTable(PlateSteel):
    """A plate of that length.

    Attributes:
        thickness: Of the plate.
    """

    thickness: Thickness | None = None


class SegmentFlangeTable(SegmentWebTable):
    """A flange of that length.

    Attributes:
        width: Of the flange.
    """

    width: Size | None = None

    def flat(self, own: FlatTable) -> Flat:
        return Flat(self.width or own.width, self.thickness or own.thickness)


class SegmentTable(Table):
    """A length with other plates, which are named as `web.1`.

    The mid-planes stay where they are, and what it leaves out is as in the rest of the girder.

    Attributes:
        from_: Where it starts, along x.
        to: Where it ends.
    """

    from_: Annotated[Gap, Field(alias="from")]
    to: Size
    web: SegmentWebTable = SegmentWebTable()
    flange: SegmentFlangeTable = SegmentFlangeTable()
    """Both flanges, unless this segment or the girder has a `bottom_flange`."""
    bottom_flange: SegmentFlangeTable | None = None

    def bottom(self, girder: "GirderTable") -> SegmentFlangeTable:
        return self.bottom_flange or (SegmentFlangeTable() if girder.bottom_flange else self.flange)

    def segment(self, girder: "GirderTable") -> Segment:
        web = Flat(girder.web.depth, self.web.thickness or girder.web.thickness)
        bottom = self.bottom(girder).flat(girder.bottom_flange or girder.flange)
        return Segment(self.from_, self.to, web, self.flange.flat(girder.flange), bottom)


class LoadTable(Table):
    """A load that is even along the top of the web.

    Attributes:
        at: Its middle, along x.
        length: 0 is a knife edge across the flange, and so is any length under 10 mm or two web
            thicknesses.
        force: Downwards.
        stiffened: It acts through a rigid plate over a bearing stiffener.
        block: It acts through a rigid block on the bare flange, which stays flat and does not tilt
            sideways, as in a test rig or under a launching shoe.
    """

    at: Gap
    length: Gap
    force: Force
    stiffened: Flag = False
    block: Flag = False


class GirderTable(Table):
    """A welded I girder, or a length of one.

    x runs from the first bearing or cut, the web lies in y = 0, and z runs up from the bottom
    flange's mid-plane. The plates are `web`, `top_flange`, `bottom_flange`, `notch_plates`, and
    the `transverse_`, `longitudinal_`, `bearing_` and `opening_stiffeners`.

    Attributes:
        length: 0.3 to 40 depths.
        ends: `continuous` is a length cut out at two stiffeners, such as one web panel.
        flange: Both flanges, or the top one.
        bottom_flange: If it differs.
        bearing_stiffeners: A pair at each bearing and each stiffened load.
        sole_plate: Its length along the girder; an eighth of the depth if left out.
        overhang: Beyond each bearing; the sole plate's length if left out.
        lateral_supports: Where both flanges are held, besides the ends.
        slab: The top flange is held all along.
        moment: The total at the middle of a continuous length, its loads included; sagging is
            positive. If it is left out, it is that of the loads on a simple span.
        shear: Likewise. Positive makes the moment grow along x.

    Examples:
        >>> web, flange = {"depth": 1000, "thickness": 9}, {"width": 300, "thickness": 19}
        >>> load = {"at": 2400, "length": 300, "force": "400 kN"}
        >>> girder = Girder(length=4800, web=web, flange=flange, load=[load])
    """

    length: Span
    ends: Annotated[Literal["bearings", "continuous"], AnyCase] = "bearings"
    web: WebTable
    flange: FlatTable
    bottom_flange: FlatTable | None = None
    transverse_stiffeners: TransverseTable | None = None
    longitudinal_stiffeners: LongitudinalTable | None = None
    bearing_stiffeners: FlatTable | None = None
    notch: NotchTable | None = None
    opening: Annotated[tuple[OpeningTable, ...], Listed, Field(max_length=MOST_STIFFENERS)] = ()
    segment: Annotated[tuple[SegmentTable, ...], Listed, Field(max_length=MOST_STIFFENERS)] = ()
    sole_plate: Size | None = None
    overhang: Size | None = None
    lateral_supports: Positions = ()
    slab: Flag = False
    moment: Moment | None = None
    shear: Force | None = None
    load: Annotated[tuple[LoadTable, ...], Field(max_length=MOST_STIFFENERS)] = ()

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if self.ends == "bearings":
            self.refuse(("moment", "shear"), message("bearings_they_come_loads"))
        else:
            self.refuse(
                ("sole_plate", "overhang", "notch"), message("continuous_length_no_bearings")
            )
        if any(load.stiffened for load in self.load) and not self.bearing_stiffeners:
            raise ValueError(message("stiffened_load_needs_bearing"))
        if self.bearing_stiffeners and not self._bearing_points():
            raise ValueError(message("bearing_stiffeners_stand_bearings"))
        girder = self.dimensions()
        if self.ends == "continuous" and any(min(x, self.length - x) < 10 for x in girder.posts()):
            raise ValueError(message("ends_continuous_length_held"))
        for number, load in enumerate(self.load, 1):
            if load.stiffened and load.length > girder.longest_plate:
                raise ValueError(
                    message(
                        "load_stiffened_mm_long",
                        number=number,
                        length=load.length,
                        longest_plate=girder.longest_plate,
                    )
                )
        check_girder(girder, self.loads(), self.bracing())
        return self

    def _bearing_points(self) -> list[float]:
        ends = [0.0, self.length] if self.ends == "bearings" else []
        return sorted({*ends, *(load.at for load in self.load if load.stiffened)})

    def dimensions(self) -> Girder:
        bottom, sole = self.bottom_flange or self.flange, self.sole_plate or self.web.depth / 8
        transverse = longitudinal = bearing = notch = None
        if posts := self.transverse_stiffeners:
            positions = posts.positions(self.length, [self.length, *self._bearing_points()])
            transverse = Stiffeners(positions, posts.flat(), posts.sides) if positions else None
        if ribs := self.longitudinal_stiffeners:
            longitudinal = Stiffeners(tuple(sorted(ribs.at)), ribs.flat(), ribs.sides)
        if self.bearing_stiffeners:
            bearing = Stiffeners(tuple(self._bearing_points()), self.bearing_stiffeners.flat(), 2)
        if cut := self.notch:
            extension = cut.depth if cut.extension is None else cut.extension
            notch = Notch(cut.length, cut.depth, extension, cut.thickness or bottom.thickness)
        return Girder(
            self.length,
            Flat(self.web.depth, self.web.thickness),
            self.flange.flat(),
            bottom.flat(),
            Bearings(sole, self.overhang or sole) if self.ends == "bearings" else None,
            transverse,
            longitudinal,
            bearing,
            notch,
            openings=tuple(each.opening(self.web.depth) for each in self.opening),
            segments=tuple(each.segment(self) for each in self.segment),
        )

    def loads(self) -> GirderLoads:
        """The cuts add whatever brings the middle to the `moment` and `shear` that are given."""
        patches = tuple(Patch(load.at, load.length, load.force, load.block) for load in self.load)
        moment, shear = GirderLoads(patches=patches).section_forces(self.length, self.length / 2)
        return GirderLoads(
            0.0 if self.moment is None else self.moment - float(moment),
            0.0 if self.shear is None else self.shear - float(shear),
            patches,
        )

    def bracing(self) -> Bracing:
        return Bracing(self.lateral_supports, self.slab)
