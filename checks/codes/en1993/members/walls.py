"""An I or a box as two flanges and their webs: its class, and what is left of it in class 4."""

from dataclasses import dataclass
from functools import cached_property

from checks.codes.en1993.clauses import bars, plates
from checks.engine.formula import formula
from checks.engine.record import Record
from checks.quantities import Length, Ratio, Strength
from checks.sections import Section
from checks.sections.plates import FLANGE, WEB, Side

Flange = tuple[float, float]  # width and thickness
Hole = tuple[float, float, float]  # area, level above the centroid, and height


@dataclass(frozen=True)
class Walls:
    """The moment compresses the flange `near`, whose face lies `reach` from the centroid."""

    section: Section
    near: Flange
    far: Flange
    t_w: float
    depth: float
    reach: float
    inertia: float
    plastic_modulus: float

    @classmethod
    def of(cls, section: Section, side: Side) -> "Walls":
        """Only a box can be bent on its "edge", when its webs become its flanges."""
        depth, width, web, flange = section.dimensions[:4]
        if side == "edge":
            wall = (depth, web)
            return cls(section, wall, wall, flange, width, width / 2, section.Iy, section.Zy)
        near, far = section.flanges[:: 1 if side == "top" else -1]
        reach = section.top if side == "top" else section.bottom
        return cls(section, near, far, web, depth, reach, section.Ix, section.Zx)

    @property
    def closed(self) -> bool:
        return self.section.shape == "box"

    @property
    def webs(self) -> int:
        return 2 if self.closed else 1

    @property
    def h_w(self) -> float:
        return self.depth - self.near[1] - self.far[1]

    @property
    def A_w(self) -> float:
        return self.webs * self.h_w * self.t_w

    @cached_property
    def web_ends(self) -> tuple[float, float]:
        """The levels at which the web's flat part begins and ends."""
        root = self.section.root_radius
        return self.reach - self.near[1] - root, self.reach - self.depth + self.far[1] + root

    @property
    def c_w(self) -> float:
        return self.web_ends[0] - self.web_ends[1]

    @property
    def lever(self) -> float:
        return self.depth - (self.near[1] + self.far[1]) / 2

    def flat(self, flange: Flange) -> float:
        """The width of one outstand, or of a box's flange between its webs."""
        if self.closed:
            return flange[0] - 2 * self.t_w
        return (flange[0] - self.t_w) / 2 - self.section.root_radius

    def plastic_share(self, N: float, M: float) -> float:
        """The compressed share of the web, once N and M have grown to make the section plastic."""
        (top, bottom), area, thickness = self.web_ends, self.section.A, self.webs * self.t_w
        (b_1, t_1), (b_2, t_2) = self.near, self.far
        # A fillet, and the web beside it, are put at the flange's inner face.
        fillets = (area - b_1 * t_1 - b_2 * t_2 - thickness * self.c_w) / 2
        head = b_1 * t_1 + fillets
        head_moment = b_1 * t_1 * (self.reach - t_1 / 2) + fillets * (self.reach - t_1)
        low, high = 0.0, 1.0
        for _ in range(20):
            share = (low + high) / 2
            web = thickness * share * (top - bottom)
            force = 2 * (head + web) - area
            moment = 2 * (head_moment + web * (top - share * (top - bottom) / 2))
            low, high = (share, high) if force * M < moment * N else (low, share)
        return round((low + high) / 2, 4)

    def stress(self, N: float, M: float, level: float) -> float:
        return N / self.section.A + M * level / self.inertia

    def without(self, holes: list[Hole]) -> tuple[float, float, float]:
        """The area that is left, the level of its centroid, and its least modulus."""
        area = self.section.A - sum(hole[0] for hole in holes)
        shift = -sum(lost * level for lost, level, _ in holes) / area
        second = self.inertia - sum(lost * (level**2 + h**2 / 12) for lost, level, h in holes)
        extreme = max(self.reach - shift, self.depth - self.reach + shift)
        return area, shift, (second - area * shift**2) / extreme


def section_class(record: Record, walls: Walls, N: float, M: float, M_z: float = 0.0) -> int:
    """Tension is not credited. A weak-axis moment compresses both flanges, and a box's web."""
    N, fy = max(N, 0.0), record["fy"]
    flanges = [walls.near] if N or M or M_z else []
    alpha = walls.plastic_share(N, M) if N or M else 0.0
    if M_z or alpha >= 1 or walls.stress(N, M, walls.reach - walls.depth + walls.far[1]) > 0:
        flanges.append(walls.far)
    classes = [1]
    if flanges:
        flange = max(flanges, key=lambda flange: walls.flat(flange) / flange[1])
        sizes = {"c": walls.flat(flange), "t": flange[1]}
        if walls.closed:
            classes.append(record.value(bars.internal_class, FLANGE, **sizes, alpha=1.0, psi=1.0))
        elif sizes["c"] > 0:
            classes.append(record.value(bars.outstand_class, FLANGE, **sizes))
    first, second = (walls.stress(N, M, level) for level in walls.web_ends)
    # Where only one of the two distributions compresses the web, the other sets no limit.
    psi = round(max(second / first, -9.0), 9) if first > 0 else -9.0
    if walls.closed and M_z:
        alpha = psi = 1.0
    if alpha > 0 or first > 0:
        web = {"c": walls.c_w, "t": walls.t_w, "alpha": max(alpha, 0.01), "psi": psi, "fy": fy}
        classes.append(record.value(bars.internal_class, WEB, **web))
    return max(4 if found is None else found for found in classes)


def _flange_hole(record: Record, walls: Walls, flange: Flange, level: float) -> Hole:
    b, t = walls.flat(flange), flange[1]
    if walls.closed:
        return (
            (1 - record.value(plates.internal_share, FLANGE, b=b, t=t, psi=1.0)) * b * t,
            level,
            t,
        )
    rho = record.value(plates.outstand_share, FLANGE, b=b, t=t) if b > 0 else 1.0
    return 2 * (1 - rho) * b * t, level, t


def effective_area(record: Record, walls: Walls) -> tuple[float, float]:
    """In uniform compression: the area, and how far its centroid has moved."""
    near = _flange_hole(record, walls, walls.near, walls.reach - walls.near[1] / 2)
    level = walls.reach - walls.depth + walls.far[1] / 2
    same = walls.far == walls.near
    far = (near[0], level, near[2]) if same else _flange_hole(record, walls, walls.far, level)
    rho = record.value(plates.internal_share, WEB, b=walls.c_w, t=walls.t_w, psi=1.0)
    height = (1 - rho) * walls.c_w
    web = (walls.webs * walls.t_w * height, sum(walls.web_ends) / 2, height)
    area, shift, _ = walls.without([near, far, web])
    return area, round(abs(shift), 6)


def effective_modulus(record: Record, walls: Walls) -> float:
    """In pure bending. The web's stresses are those of the effective flange and the gross web."""
    holes = [_flange_hole(record, walls, walls.near, walls.reach - walls.near[1] / 2)]
    axis, (top, bottom) = walls.without(holes)[1], walls.web_ends
    if top > axis:
        psi = round((bottom - axis) / (top - axis), 9)
        rho = record.value(plates.internal_share, WEB, b=walls.c_w, t=walls.t_w, psi=max(psi, -3.0))
        compressed = walls.c_w / max(1 - psi, 1)
        height = (1 - rho) * compressed
        kept = rho * compressed * (0.4 if psi < 0 else 2 / (5 - psi))
        holes.append((walls.webs * walls.t_w * height, top - kept - height / 2, height))
    return walls.without(holes)[2]


def effective_weak_modulus(record: Record, walls: Walls) -> float:
    """The compressed flange tips of an I are lost."""
    section = walls.section
    if walls.closed:
        return effective_modulus(record, Walls.of(section, "edge"))
    holes = []
    for flange in (walls.near, walls.far):
        c, half = max(walls.flat(flange), 1e-6), flange[0] / 2
        rho = record.value(_tip_share, FLANGE, "EN-4.4-3", c=c, t=flange[1], psi=1 - c / half)
        holes.append(((1 - rho) * c * flange[1], half - (1 - rho) * c / 2, (1 - rho) * c))
    width = 2 * section.right
    turned = Walls(section, walls.near, walls.far, 0.0, width, width / 2, section.Iy, section.Zy)
    return turned.without(holes)[2]


@formula
def _tip_share(c: Length, t: Length, psi: Ratio, fy: Strength) -> float:
    k_sigma = plates.outstand_coefficient(psi, True)
    lambda_p = plates.plate_slenderness(c, t, k_sigma, fy)
    rho = plates.outstand_curve(lambda_p)
    return rho
