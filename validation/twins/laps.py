"""The bolts and welds of any model as members, under the forces that the analysis gives them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from checks.codes.en1993.edition import SCOPE
from checks.codes.en1993.factors import GAMMA_M2
from checks.errors import CheckError
from checks.words import Words, message
from fem import laps
from fem.model import Connectors, Model
from fem.results import Snapshot
from meshes import polygon
from meshes.faces import Face
from meshes.mesh import Floats
from validation.twins.bridge import Caption, Piece, Row, compare, unmade
from validation.twins.comparison import Comparison
from validation.twins.fracture import (
    BEARING,
    BOLT_SHEAR,
    LABELS,
    SINGLE_LAP,
    TEARING,
    WELD,
    unmade_at,
)

Strengths = Callable[[str, float], tuple[float, float | None] | None]
"""fy and fu of a plate, by its name and thickness; None if it is elastic."""

WELD_GAUGE = 20
"""In throats: the length over which a weld's force is averaged, since it is singular at an end."""
MOST_STATES = 10

SLIP = "EN1.8-3.9-1"
_OF_BOLT = (BOLT_SHEAR, "EN1.8-3.6-3", "EN1.8-3.6-4", "EN1.8-3.6-5", SCOPE)
_BOLTS = message("worst_bolt")
_WELDS = message("worst_weld", weld_gauge=WELD_GAUGE)
_CAPTIONS = {
    BOLT_SHEAR: Caption(LABELS[BOLT_SHEAR], _BOLTS),
    BEARING: Caption(LABELS[BEARING], _BOLTS),
    "EN1.8-3.6-3": Caption(message("bolt_in_tension"), _BOLTS),
    "EN1.8-3.6-4": Caption(message("bolt_combined"), _BOLTS),
    "EN1.8-3.6-5": Caption(message("bolt_punching"), _BOLTS),
    SINGLE_LAP: Caption(message("one_row_bearing"), _BOLTS),
    SLIP: Caption(message("bolt_slip"), message("slip_with_tension")),
    WELD: Caption(LABELS[WELD], _WELDS),
    "EN1.8-4.5-3": Caption(message("weld_size")),
}


@dataclass(frozen=True)
class _Fastening:
    """One bolt or length of weld as a member, and the clauses that this row stands for."""

    row: Row
    clauses: tuple[str, ...]
    at: Floats


@dataclass(frozen=True)
class _Lap:
    model: Model
    connectors: Connectors
    strengths: Strengths

    @cached_property
    def faces(self) -> tuple[Face, Face]:
        return laps.faces_joined(self.model, self.connectors)

    @cached_property
    def plates(self) -> list[Row]:
        """Each one's thickness and steel, for Eurocode 3."""
        rows = []
        for name, face in zip(self.connectors.plates, self.faces, strict=True):
            thickness = laps.thickness_of(self.model, face)
            fy, fu = self.strengths(name, thickness) or (None, None)
            rows.append({"code": "EN1993", "thickness": thickness, "fy": fy, "fu": fu})
        return rows

    def places(self, side: int) -> list[tuple[float, ...]]:
        """Of the bolts on one plate. Those that pass through several laps share theirs."""
        return list(
            map(tuple, self.faces[side].projected(self.connectors.centres).round().tolist())
        )

    def shears(self, forces: Floats) -> Floats:
        """On the first plate, in global axes."""
        lap = self.connectors
        return forces[:, :1] * lap.along + forces[:, 1:2] * np.cross(lap.normal, lap.along)

    def bolts(self, forces: Floats, bearing: list[Floats]) -> Iterator[_Fastening]:
        """`bearing` is the force of each whole bolt on each of the two plates."""
        bolt, centres = self.connectors.fastener, self.connectors.centres
        row = {"type": "bolt", "fastener": "bearing", "diameter": bolt.diameter}
        row |= {"hole_diameter": bolt.hole, "bolt_class": bolt.grade or "10.9"}
        shear, tension = np.hypot(forces[:, 0], forces[:, 1]), forces[:, 2].clip(0)
        thinner = min(self.plates, key=lambda plate: plate["thickness"] * (plate["fu"] or 0))
        for index in _unbeaten(shear, tension) if bolt.grade else ():
            loaded = row | thinner | {"V": shear[index], "N": -tension[index]}
            yield _Fastening(loaded, _OF_BOLT, centres[index])
        if bolt.grade and bolt.slip_factor:
            slipping = shear + 0.8 * bolt.slip_factor * tension
            loaded = row | thinner | {"fastener": "friction", "slip_factor": bolt.slip_factor}
            yield _Fastening(loaded | {"V": slipping.max()}, (SLIP,), centres[slipping.argmax()])
        for face, plate, pushes in zip(self.faces, self.plates, bearing, strict=True):
            size = np.linalg.norm(pushes, axis=1)
            places, outline = face.flat(centres), face.flat(face.edges)
            ways = face.flat(pushes) / np.maximum(size, 1e-30)[:, None]
            ends = [polygon.reach(*ray, outline) for ray in zip(places, ways, strict=True)]
            # A neighbour lowers the bearing resistance just as these distances to an edge would.
            apart = laps.spacings(places)
            end = np.minimum(ends, apart - 0.75 * bolt.hole).clip(0, 3 * bolt.hole)
            edge = np.minimum(face.edge_distance(centres), apart / 2).clip(0, 1.5 * bolt.hole)
            one_row = np.ptp(places @ ways[size.argmax()]) < bolt.hole
            single_shear = math.isclose(size.max(), shear.max(), rel_tol=1e-6)
            clauses = (BEARING, *[SINGLE_LAP] * bool(one_row and single_shear))
            for index in _unbeaten(size, -end.round(1), -edge.round(1)):
                near = {"V": size[index], "bolt_end": end[index], "bolt_edge": edge[index]}
                yield _Fastening(row | plate | near, clauses, centres[index])

    def welds(self, forces: Floats) -> Iterator[_Fastening]:
        lap, throat = self.connectors, self.connectors.fastener.throat
        fillets = 1 if abs(self.faces[0].axes[2] @ self.faces[1].axes[2]) > 0.5 else 2
        arms = lap.centres[None] - lap.centres[:, None]
        ahead = abs(np.einsum("ijx,ix->ij", arms, lap.along))
        in_line = np.linalg.norm(arms, axis=2) < 1.05 * ahead + 1
        in_line &= abs(lap.along @ lap.along.T) > 0.9
        shares = in_line * ((WELD_GAUGE * throat / 2 - ahead) / lap.sizes + 0.5).clip(0, 1)
        along, across, normal = (shares @ abs(forces[:, :3])).T / (shares @ lap.sizes)
        weaker = min(self.plates, key=lambda plate: plate["fu"] or 0)
        length = float(np.ptp(lap.centres, axis=0).max() + lap.sizes.max())
        row = weaker | {"type": "weld", "throat": throat, "length": length}
        # The fillet may lie in either corner, so the throat is taken both ways.
        on_throat = np.array([across + normal, abs(across - normal)]) / math.sqrt(2)
        for pull, slide in (on_throat, on_throat[::-1]):
            sigma, tau = np.array([pull, np.hypot(slide, along)]) / (fillets * throat)
            for index in _unbeaten(sigma, tau):
                loaded = row | {"sigma": sigma[index], "tau": tau[index]}
                yield _Fastening(loaded, (WELD, "EN1.8-4.5-3", SCOPE), lap.centres[index])


def _unbeaten(*demands: Floats) -> list[int]:
    """Those that no other exceeds in every respect, whatever the clause makes of them."""
    table, first = np.unique(np.column_stack(demands), axis=0, return_index=True)
    return first[(table[None] >= table[:, None]).all(axis=2).sum(axis=1) == 1].tolist()


def _fastenings(joined: list[_Lap], state: Snapshot) -> Iterator[tuple[str, _Fastening]]:
    forces = laps.forces_by_lap(joined[0].model, state)
    bearing: dict[tuple[float, ...], Floats] = defaultdict(lambda: np.zeros(3))
    for lap, own in zip(joined, forces, strict=True):
        for side, sign in enumerate((1, -1)) if lap.connectors.fastener.diameter else ():
            for place, push in zip(lap.places(side), sign * lap.shears(own), strict=True):
                bearing[place] += push
    for lap, own in zip(joined, forces, strict=True):
        name, fastener = lap.connectors.name, lap.connectors.fastener
        if fastener.diameter:
            pushes = [np.array([bearing[place] for place in lap.places(side)]) for side in (0, 1)]
            yield from ((name, one) for one in lap.bolts(own, pushes))
        elif fastener.throat:
            yield from ((name, one) for one in lap.welds(own))


def comparisons(
    model: Model, states: Sequence[Snapshot], strengths: Strengths
) -> tuple[Comparison, ...]:
    """`states` are a linear one, or a path. Beyond its highest load, forces grow in proportion."""
    joined = [_Lap(model, lap, strengths) for lap in model.connectors]
    joined_steel = all(plate["fy"] for lap in joined for plate in lap.plates)
    rows = list(_unsaid(model))
    factors = np.array([state.load_factor for state in states])
    if not (joined_steel and (factors > 0).any()):
        why = message("nothing_to_check_laps")
        return (
            *rows,
            *(unmade_at(name, WELD if weld else BOLT_SHEAR, why) for name, weld in _names(model)),
        )
    rising = np.flatnonzero((factors > 0) & (factors >= np.maximum.accumulate(factors)))
    chosen = rising[np.unique(np.linspace(0, len(rising) - 1, MOST_STATES).round().astype(int))]
    history: dict[tuple[str, str], dict[float, tuple[float, _Fastening]]] = defaultdict(dict)
    for index in chosen:
        for name, one in _fastenings(joined, states[index]):
            for clause, used in _utilisations(one):
                worst = history[name, clause].get(factors[index])
                if worst is None or used > worst[0]:
                    history[name, clause][float(factors[index])] = used, one
    for (name, clause), path in history.items():
        rows.append(_along_path(name, clause, path))
    return tuple(rows)


def _utilisations(one: _Fastening) -> Iterator[tuple[str, float]]:
    """Infinite for a check that cannot be made."""
    try:
        checks = Piece(one.row).checked({}).checks
    except CheckError:
        yield one.clauses[0], math.inf
        return
    for check in checks:
        if check.clause in one.clauses:
            made = [w.utilisation for w in check.workings]
            yield check.clause, math.inf if None in made else check.utilisation or 0.0


def _along_path(name: str, clause: str, path: dict[float, tuple[float, _Fastening]]) -> Comparison:
    factors, used = np.array([0.0, *path]), np.array([0.0, *(one[0] for one in path.values())])
    one = next((one for u, one in path.values() if u >= 1), list(path.values())[-1][1])
    made = compare([Piece(one.row, _CAPTIONS, place=Words.of(name))], {}, None)
    row = next((row for row in made if row.clause == clause), replace(made[0], clause=clause))
    x, y, z = one.at.tolist()
    row = replace(row, at=(x, y, z))
    if row.basis == "dimension" or row.utilisation is None or not used.max():
        return row

    def reaching(limit: float) -> float:
        highest = np.maximum.accumulate(used)
        if highest[-1] < limit:
            return float(limit * factors[-1] / highest[-1])
        over = int(np.argmax(highest >= limit))
        return float(np.interp(limit, highest[over - 1 : over + 1], factors[over - 1 : over + 1]))

    factor, breaks = reaching(1.0), None if clause == SLIP else reaching(GAMMA_M2)
    return replace(row, formula=factor, utilisation=1 / factor, ok=factor >= 1, fracture=breaks)


def _names(model: Model) -> dict[tuple[str, bool], None]:
    return dict.fromkeys((lap.name, not lap.fastener.diameter) for lap in model.connectors)


def _unsaid(model: Model) -> Iterator[Comparison]:
    for name, fastener in {lap.name: lap.fastener for lap in model.connectors}.items():
        if fastener.diameter and not fastener.grade:
            yield unmade_at(name, BOLT_SHEAR, message("give_bolt_class"))
        elif not (fastener.diameter or fastener.throat):
            yield unmade_at(name, WELD, message("give_throat"))


def plates_unchecked(lap: laps.Lap) -> Comparison:
    """For a lap whose plates have any shape, in which no block can be told from another."""
    if not lap.bolts:
        label = message("lap_block", name=lap.name)
        why = message("check_as_welded_gusset")
        return unmade(TEARING, label, why)
    label = message("lap_net_and_block", name=lap.name)
    return unmade(TEARING, label, message("check_as_bolt_member"))
