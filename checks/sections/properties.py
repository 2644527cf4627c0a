"""The properties of a cross-section, from its name."""

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from checks.errors import CheckError, MissingInputError
from checks.sections import polygon, shapes
from checks.sections.names import SectionName, parse_name
from checks.sections.rolled import tabulated_radii
from checks.words import message

ANGLES = ("angle", "double angle")
WITH_TOES = (*ANGLES, "channel")
ROLLED = (*WITH_TOES, "tee", "rolled I")


@dataclass(frozen=True)
class Section:
    """Properties about the centroid, in mm; x is the horizontal axis.

    An angle's `dimensions` are its connected leg, its outstanding leg and its thickness.
    `top` to `right` are distances from the centroid to the extreme fibres, so `bottom` is cx of an
    angle or tee. `shear_centre` is measured from the centroid. `beta` is the monosymmetry length
    of BM (4.10) with the top in compression.

    Examples:
        >>> round(platewise.section("BOX200x200x10x10").A)  # 200² less 180²
        7600
    """

    name: str
    shape: str
    dimensions: tuple[float, ...]
    root_radius: float
    toe_radius: float
    rings: tuple[polygon.Ring, ...] = field(repr=False)
    A: float
    centroid: polygon.Point
    Ix: float
    Iy: float
    Ixy: float
    top: float
    bottom: float
    left: float
    right: float
    J: float
    Iw: float
    shear_centre: polygon.Point
    beta: float

    @property
    def rx(self) -> float:
        """The radius of gyration about x."""
        return math.sqrt(self.Ix / self.A)

    @property
    def ry(self) -> float:
        """The radius of gyration about y."""
        return math.sqrt(self.Iy / self.A)

    @property
    def I_max(self) -> float:
        """The second moment of area about the major principal axis."""
        return (self.Ix + self.Iy) / 2 + math.hypot((self.Ix - self.Iy) / 2, self.Ixy)

    @property
    def I_min(self) -> float:
        """The second moment of area about the minor principal axis."""
        return self.Ix + self.Iy - self.I_max

    @property
    def r_min(self) -> float:
        """The least radius of gyration, about the minor principal axis."""
        return math.sqrt(self.I_min / self.A)

    @property
    def principal_angle(self) -> float:
        """From x to the major principal axis, anticlockwise, in radians."""
        return math.atan2(-2 * self.Ixy, self.Ix - self.Iy) / 2

    @property
    def Wx(self) -> float:
        """The elastic modulus about x, at the farther extreme fibre."""
        return self.Ix / max(self.top, self.bottom)

    @property
    def Wy(self) -> float:
        """The elastic modulus about y, at the farther extreme fibre."""
        return self.Iy / max(self.left, self.right)

    @cached_property
    def Zx(self) -> float:
        """The plastic modulus about x."""
        return polygon.plastic_modulus(self.rings, polygon.moments(self.rings))

    @cached_property
    def Zy(self) -> float:
        """The plastic modulus about y."""
        turned = polygon.transposed(self.rings)
        return polygon.plastic_modulus(turned, polygon.moments(turned))

    @property
    def thickness(self) -> float:
        """Of the thickest plate, which sets the yield stress."""
        if self.shape in (*ANGLES, "pipe"):
            return self.dimensions[:3][-1]
        return max(*self.dimensions[2:4], *self.dimensions[5:])

    @property
    def flanges(self) -> tuple[polygon.Point, polygon.Point]:
        """Width and thickness of the top and bottom flange of an I or a box."""
        _, width, _, flange, *other = self.dimensions
        return (width, flange), (other[0], other[1]) if len(other) == 2 else (width, flange)


@lru_cache(maxsize=1024)
def section(
    name: str,
    root_radius: float | None = None,
    toe_radius: float | None = None,
    connected_leg: str = "short",
) -> Section:
    """A section by its Japanese name, such as `L100x100x10`.

    Radii default to the tabulated ones. An angle or tee that is not in the table needs them; an H
    that is not goes without fillets. `connected_leg` is `short` or `long`.
    """
    parsed = parse_name(name)
    root, toe = _radii(parsed, root_radius, toe_radius)
    sizes = parsed.dimensions
    if parsed.shape in ANGLES:
        if connected_leg not in ("short", "long"):
            reason = message("connected_leg_short_long", connected_leg=connected_leg)
            raise CheckError(reason, "connected_leg")
        sizes = (*sorted(sizes[:2], reverse=connected_leg == "long"), *sizes[2:])
    shape = _shape(parsed.shape, sizes, root, toe)
    gross = polygon.moments(shape.rings)
    x, y = gross.x / gross.area, gross.y / gross.area
    central = polygon.moments(shape.rings, (x, y))
    xs, ys = zip(*(point for ring in shape.rings for point in ring), strict=True)
    if parsed.shape == "pipe":
        xs = ys = (-sizes[0] / 2, sizes[0] / 2)
    offset = (_cleaned(shape.shear_centre[0] - x), _cleaned(shape.shear_centre[1] - y))
    return Section(
        name=str(parsed),
        shape=parsed.shape,
        dimensions=sizes,
        root_radius=root,
        toe_radius=toe,
        rings=shape.rings,
        A=gross.area,
        centroid=(x, y),
        Ix=central.yy,
        Iy=central.xx,
        Ixy=central.xy if parsed.shape == "angle" else 0.0,
        top=max(ys) - y,
        bottom=y - min(ys),
        left=x - min(xs),
        right=max(xs) - x,
        J=shape.J,
        Iw=shape.Iw,
        shear_centre=offset,
        beta=_cleaned(offset[1] - central.y_rr / (2 * central.yy)),
    )


def _cleaned(length: float) -> float:
    """Symmetry gives exactly zero, not round-off."""
    return length if abs(length) > 1e-7 else 0.0


def _radii(name: SectionName, root: float | None, toe: float | None) -> tuple[float, float]:
    if toe and name.shape not in WITH_TOES:
        raise CheckError(message("no_toe_radius", name=name), "toe_radius")
    if name.shape not in ROLLED:
        if root:
            raise CheckError(message("not_rolled_no_fillets", name=name), "root_radius")
        return 0.0, 0.0
    unknown = {"tee": (None, 0.0), "rolled I": (0.0, 0.0)}.get(name.shape, (None, None))
    usual_root, usual_toe = tabulated_radii(name.shape, name.dimensions) or unknown
    usual_root = name.root_radius or usual_root
    root, toe = usual_root if root is None else root, usual_toe if toe is None else toe
    if root is None or toe is None:
        keys = message("both_radii") if name.shape in WITH_TOES else "root_radius"
        reason = message("not_table_rolled_sizes_give", name=name, keys=keys)
        raise MissingInputError(reason, "section")
    return root, toe


def _shape(shape: str, sizes: tuple[float, ...], root: float, toe: float) -> shapes.SectionShape:
    match shape, sizes:
        case "angle", (connected, outstanding, t):
            return shapes.angle(connected, outstanding, t, root, toe)
        case "double angle", (connected, outstanding, t, *gap):
            return shapes.double_angle(connected, outstanding, t, sum(gap), root, toe)
        case "channel", (depth, width, web, flange):
            return shapes.channel(depth, width, web, flange, root, toe)
        case "tee", (depth, width, web, flange):
            return shapes.tee(depth, width, web, flange, root)
        case "box", _:
            return shapes.box(*sizes)
        case "pi", _:
            return shapes.pi_section(*sizes)
        case "pipe", _:
            return shapes.pipe(*sizes)
    top = (sizes[1], sizes[3])
    bottom = (sizes[4], sizes[5]) if len(sizes) == 6 else top
    return shapes.i_section(sizes[0], sizes[2], top, bottom, root)
