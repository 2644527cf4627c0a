"""The net section of a member that is bolted to a gusset, and the blocks at its free edges."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from checks.codes.aisc.clauses.fracture import block_shear
from checks.codes.en1993.clauses import bars, joints
from checks.codes.en1993.factors import GAMMA_M2
from checks.engine.code import graded_steel
from checks.words import Words, message
from fem.structures.gusset.dimensions import Connection
from fem.structures.gusset.members import BoltRows, JoinedMember
from fem.structures.gusset.model import MemberLoad
from validation.twins.bridge import Caption, SteelColumns, beyond_scope
from validation.twins.comparison import Comparison
from validation.twins.fracture import LABELS, NET_SECTION, ONE_LEG, TEARING, unmade_at


class _Limit(NamedTuple):
    """`resistance` is that of the steel that pulls on one face of one plate."""

    clause: str
    label: Words
    note: Words | None
    resistance: float
    breaks_at: float | None = None
    """The same with no partial factor, if it is a fracture."""


class MemberEnd(NamedTuple):
    """Of a modelled member in tension. `load` is that on one of the gusset's `plates`."""

    connection: Connection
    member: JoinedMember
    load: MemberLoad
    steel: SteelColumns
    plates: int
    place: Words

    def comparisons(self) -> Iterator[Comparison]:
        limits = list(self._limits())
        for limit in limits:
            label = Caption(limit.label).of_factor(Words.joined(", ", (self.place, limit.label)))
            factor = self._factor(limit.resistance)
            row = Comparison(
                limit.clause, label, factor, None, "", limit.note, factor >= 1, 1 / factor
            )
            if limit.breaks_at:
                row = replace(row, fracture=self._factor(limit.breaks_at))
            bent = self.load.moment
            yield from beyond_scope([row], message("clause_without_moment")) if bent else [row]
        if all(limit.clause == TEARING for limit in limits):
            why = message("member_net_section_unchecked")
            if self.connection.bolts and not self._strengths()[1]:
                why = message("give_members_fu")
            yield unmade_at(self.place, NET_SECTION, why)

    def _factor(self, resistance: float) -> float:
        return (1 + self.member.doubled) * resistance / abs(self.load.force)

    def _strengths(self) -> tuple[float, float | None]:
        """Of the thickest wall, which has the lowest."""
        if "grade" not in self.steel:
            return self.steel["fy"], self.steel.get("fu")
        thickest = max(self.member.wall, *(wall.thickness for wall in self.member.profile.walls))
        steel = graded_steel(self.steel["grade"], thickest)
        return steel.fy, self.steel.get("fu", steel.fu)

    def _limits(self) -> Iterator[_Limit]:
        bolts = self.connection.bolts
        if not bolts:
            return
        fy, fu = self._strengths()
        if not fu:
            return
        if blocks := list(self._blocks(bolts)):
            resistance = min(
                joints.block_tearing(A_nt, A_nv, fy, fu, uneven) for _, A_nv, A_nt, uneven in blocks
            )
            # Eurocode's shear term is a yield load. Raised by gamma_M2 it may pass that of rupture.
            rupture = min(
                block_shear(A_gv, A_nv, A_nt, fy, fu, 0.5 if uneven else 1, phi=1)
                for A_gv, A_nv, A_nt, uneven in blocks
            )
            label = message("block_to_edges")
            yield _Limit(TEARING, label, None, resistance, min(GAMMA_M2 * resistance, rupture))
        if not self.member.tab and (self.plates == 1 or _has_like_flanges(self.member)):
            yield from self._net_section(bolts, fy, fu)

    @property
    def _is_angle(self) -> bool:
        return len(self.member.profile.walls) == 2

    def _blocks(self, bolts: BoltRows) -> Iterator[tuple[float, float, float, bool]]:
        """The gross and net areas in shear, the net area in tension, and whether that is uneven.

        A wall with one free edge loses one block. A wall with two loses one at each.
        """
        member, lines, width = self.member, self.connection.lines, self.connection.width
        t, d_0 = member.wall, bolts.bolt.hole
        A_gv = (bolts.end + bolts.length) * t
        A_nv = (bolts.end + bolts.length - (bolts.rows - 0.5) * d_0) * t
        if self._is_angle or member.tab:
            A_nt = ((member.cover + width) / 2 - (lines - 0.5) * d_0) * t
            yield A_gv, A_nv, A_nt, self._is_angle or lines == 1
        free_edges = member.tab or sum(wall.kind == "outstand" for wall in member.flat_walls) == 2
        if free_edges and lines > 1:
            A_nt = (member.cover - width / (lines - 1) - (lines - 1) * d_0) * t
            yield 2 * A_gv, 2 * A_nv, A_nt, False

    def _net_section(self, bolts: BoltRows, fy: float, fu: float) -> Iterator[_Limit]:
        member, lines, d_0 = self.member, self.connection.lines, bolts.bolt.hole
        t, (area, offset) = member.wall, _share_on_one_plate(member, self.plates)
        A_net = area - lines * d_0 * t
        if bolts.bolt.slip_factor:
            label = message("net_section_yield")
            note = message("net_yield_without_slip")
            yield _Limit(NET_SECTION, label, note, bars.gross_section(A_net, fy))
        if self._is_angle and lines == 1:
            A_net -= max(member.profile.depth - member.cover, 0) * t
            pitch = bolts.pitch or None
            resistance = joints.angle_by_one_leg(
                bolts.rows, A_net, t, d_0, member.cover / 2, pitch, fu
            )
            yield _Limit(ONE_LEG, LABELS[ONE_LEG], None, resistance, GAMMA_M2 * resistance)
            return
        # Eurocode 3 has no rule for the shear lag of other sections: AISC 360, D3 and its case 2.
        share = max(1 - offset / bolts.length if bolts.length else 0, member.cover * t / area)
        note = message("net_area_with_shear_lag", share=share)
        resistance = bars.net_section(share * A_net, fu)
        yield _Limit(NET_SECTION, LABELS[NET_SECTION], note, resistance, GAMMA_M2 * resistance)


def _has_like_flanges(member: JoinedMember) -> bool:
    flanges = [wall for wall in member.profile.walls if wall.start[1] == wall.end[1]]
    return len({(wall.width, wall.thickness) for wall in flanges}) == 1


def _share_on_one_plate(member: JoinedMember, plates: int) -> tuple[float, float]:
    """Its area, and its centroid's distance from the plate."""
    profile = member.profile
    if plates == 1:
        return profile.area, profile.centroid[1] + member.wall / 2
    half = profile.depth / 2
    webs = half * sum(wall.thickness for wall in profile.walls if wall.start[1] != wall.end[1])
    area = member.cover * member.wall + webs
    return area, webs * half / 2 / area + member.wall / 2
