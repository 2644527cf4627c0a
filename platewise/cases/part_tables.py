"""`[[part]]`, `[[hole]]` and `[[region]]`: plates in space, alone or added to a template."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from checks.sections.names import parse_name
from checks.words import Words, message
from meshes.assembly import parts
from meshes.assembly.checking import check_plate
from meshes.assembly.hollows import runs_into
from meshes.assembly.parts import Circle, CurvedPlate, FlatPlate, Outline, Plate
from platewise.cases.fields import Degrees, Direction, Gap, Listed, Name, Point, Size, Thickness
from platewise.cases.materials import OwnMaterial
from platewise.cases.tables import Table
from validation.profiles import section_plates

MOST_PARTS = 1000
Radii = Annotated[tuple[Gap, ...], Listed]
Named = Annotated[Name, Field(min_length=1)]


class Part(Table):
    """A flat plate (`outline`), a curved plate (`radius`) or a member (`section`).

    Plates are given by their mid-surfaces, and are welded wherever they touch or cross.

    Attributes:
        name: Loads, holes and results know it by this. Parts may share a name.
        outline: A flat plate's 3 to 400 corners, anticlockwise about its normal.
        fillets: One radius for all its corners, or one for each.
        thickness: Of a flat or curved plate.
        section: A member's section, named as in a member file.
        from_: One end of a member's centroid, or of a curved plate's axis.
        to: The other end.
        up: The direction of a member's depth; +z if left out.
        radius: One for a cylinder, or two for a cone. The normal points outwards.
        towards: The direction from the axis in which a sector starts.
        angle: The sector's angle, right-handed about the axis.
        apart: Parts that it is meant to lie close to without a weld.
        stops_at: Parts whose walls cut it. Only its larger piece is kept.

    Examples:
        >>> part = Part(name="beam", section="H400x200x8x13", from_=(0, 0, 0), to=(2000, 0, 0))
    """

    name: Named
    """Parts may share a name, and are then one group. So are "web.1" and "web.2", as "web"."""
    outline: tuple[Point, ...] | None = None
    """Corners in one plane. They run anticlockwise about the plate's normal."""
    fillets: Radii = ()
    """One radius for all corners, or one for each."""
    thickness: Thickness | None = None
    section: str | None = None
    """Such as H600x200x11x17, BOX400x400x12x12, L100x100x10 or P318.5x6.9."""
    from_: Annotated[Point | None, Field(alias="from")] = None
    """The start of a member's centroidal axis, or of a curved plate's axis."""
    to: Point | None = None
    up: Direction | None = None
    """The direction of the section's depth; +z if left out."""
    radius: Annotated[tuple[Size, ...], Listed, Field(min_length=1, max_length=2)] | None = None
    """Of a cylinder; or of a cone, at `from` and at `to`."""
    towards: Direction | None = None
    """From the axis to a sector's first straight edge."""
    angle: Annotated[Degrees, Field(gt=0, le=360)] = 360.0
    """Of the sector, right-handed about the axis."""
    material: OwnMaterial | None = None
    apart: Annotated[tuple[Name, ...], Listed] = ()
    """Parts that this one is meant to lie close to without a weld."""
    stops_at: Annotated[tuple[Name, ...], Listed] = ()
    """Parts whose walls cut this one. Only its larger piece is kept, as of a branch on a chord."""

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        self.one_of("outline", "section", "radius")
        own = {
            "outline": ("thickness", "fillets"),
            "section": ("from_", "to", "up"),
            "radius": ("thickness", "from_", "to", "towards", "angle"),
        }
        kind = next(filter(self.given, own))
        others = dict.fromkeys(k for keys in own.values() for k in keys if k not in own[kind])
        self.refuse(
            others,
            message("part_does_not_take", kind=kind),
        )
        needed = [key for key in own[kind] if key in ("thickness", "from_", "to")]
        needed += ["towards"] * (self.angle < 360)
        if missing := ", ".join(key.rstrip("_") for key in needed if not self.given(key)):
            raise ValueError(message("part_also_needs", kind=kind, missing=missing))
        for plate in self.plates():
            check_plate(plate)
        return self

    @property
    def _is_hollow(self) -> bool:
        if self.section:
            return parse_name(self.section).shape in ("box", "pipe")
        return bool(self.radius) and self.angle == 360

    def plates(self) -> tuple[Plate, ...]:
        name, part, thickness = self.name, parts.whole_of(self.name), self.thickness or 0.0
        if self.from_ is None or self.to is None:
            return (FlatPlate(name, self.outline or (), thickness, self.fillets, part),)
        if self.radius is None:
            return section_plates(
                name, parse_name(self.section or ""), self.from_, self.to, self.up
            )
        radii, angle = (self.radius[0], self.radius[-1]), math.radians(self.angle)
        towards = self.towards or parts.across(self.from_, self.to)
        return (CurvedPlate(name, self.from_, self.to, radii, towards, angle, thickness, part),)


class OnPlate(Table):
    """A shape on a plate. A region without one is the whole plate.

    Attributes:
        in_: A plate, a member or one of its walls. Of several with that name, those on which the
            shape lies.
        centre: Of a circle, within a thickness of the mid-surface.
        diameter: Of that circle.
        outline: In place of a circle. On a curved plate it is carried along its normal onto the
            nearer side.
        fillets: One radius for all the outline's corners, or one for each.
    """

    in_: Annotated[Named, Field(alias="in")]
    """A plate's name, a member's, or one of its walls', as "beam.web"."""
    centre: Point | None = None
    diameter: Size | None = None
    outline: tuple[Point, ...] | None = None
    """On a curved plate, it is carried along its normal onto the nearer side."""
    fillets: Radii = ()

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.at_most_one_of("outline", "centre")
        if self.given("centre") != self.given("diameter"):
            raise ValueError(message("centre_and_diameter"))
        if self.outline is None:
            self.refuse(
                ("fillets",),
                message("round_an_outline"),
            )
        return self

    def shape(self) -> Outline | Circle | None:
        if self.centre and self.diameter:
            return Circle(self.centre, self.diameter)
        return None if self.outline is None else Outline(self.outline, self.fillets)


class Hole(OnPlate):
    """An opening: a circle, or an outline with fillets. Over an edge it cuts a notch.

    Examples:
        >>> hole = Hole(in_="web", centre=(1200, 0, 500), diameter=300)
    """

    @model_validator(mode="after")
    def _has_a_shape(self) -> Self:
        self.one_of("outline", "centre")
        return self

    def hole(self) -> parts.Hole:
        return parts.Hole(self.in_, self.shape() or Outline(()))


class Region(OnPlate):
    """Some of a plate, or all of it, with another thickness or steel, or a name to load it by.

    Attributes:
        name: To load it or hold it by.
        thickness: What is left after corrosion, or the total with a doubler.
        side: A direction out of the one face that has lost or gained that steel. Without it both
            faces change equally.

    Examples:
        >>> region = Region(in_="web", centre=(300, 0, 100), diameter=150, thickness=5)
    """

    name: Named | None = None
    thickness: Thickness | None = None
    """The whole thickness there."""
    side: Direction | None = None
    """Towards the one face that has lost or gained steel. Both change alike if left out."""
    material: OwnMaterial | None = None

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.thickness is None:
            self.refuse(
                ("side",),
                message("side_needs_thickness"),
            )
        if not (self.name or self.thickness or self.material):
            raise ValueError(message("region_changes_nothing"))
        return self


Parts = Annotated[list[Part], Listed, Field(max_length=MOST_PARTS)]
Holes = Annotated[list[Hole], Listed, Field(max_length=MOST_PARTS)]
Regions = Annotated[list[Region], Listed, Field(max_length=MOST_PARTS)]


def region_names(regions: Sequence[Region]) -> list[str]:
    return [region.name or f"region[{number}]" for number, region in enumerate(regions, 1)]


def check_names(given: Sequence[Part], regions: Sequence[Region]) -> None:
    for part in given:
        name = part.name
        if any(other.name == name and other.material != part.material for other in given):
            raise ValueError(message("one_name_two_steels", name=name))
    names = [*region_names(regions), *{part.name for part in given}]
    for name in filter(lambda name: names.count(name) > 1, names):
        raise ValueError(message("region_name_taken", name=name))


def inner_stubs(given: Sequence[Part]) -> Iterator[Words]:
    """A warning for each member that runs on inside a box or a tube."""
    members = [
        (part, (part.from_, part.to))
        for part in given
        if part.from_ and part.to and (part.section or part._is_hollow)
    ]
    for chord, axis in members:
        walls = chord.plates() if chord._is_hollow else ()
        for branch, line in members if walls else ():
            stops = {name.partition(".")[0] for name in branch.stops_at}
            if branch is chord or chord.name.partition(".")[0] in stops:
                continue
            if runs_into(line, axis, walls):
                name, other = branch.name, chord.name
                yield message("runs_on_inside", name=name, other=other)
