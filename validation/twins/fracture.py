"""Fracture, which shells cannot show: the clauses that predict it, and the first to be reached."""

from collections.abc import Iterable
from dataclasses import replace

from checks.codes.aisc.clauses.fracture import PHI_RUPTURE
from checks.codes.en1993.factors import GAMMA_M2
from checks.words import Words, message
from validation.twins.bridge import unmade
from validation.twins.comparison import Comparison

BOLT_SHEAR, BEARING, WELD = "EN1.8-3.6-1", "EN1.8-3.6-2", "EN1.8-4.5-2"
SINGLE_LAP = "EN1.8-3.6-6"
NET_SECTION, ONE_LEG, TEARING = "EN1.1-6.2.3-2", "EN1.8-3.10-2", "EN1.8-3.10-1"
LABELS = {
    BOLT_SHEAR: message("bolt_in_shear"),
    BEARING: message("bolt_bearing"),
    WELD: message("fillet_weld"),
    **dict.fromkeys((NET_SECTION, ONE_LEG, "AISC-J4.1"), message("net_section")),
    **dict.fromkeys((TEARING, "AISC-J4.3"), message("block_shear")),
}
MARGINS = {
    "AISC-J4.1": 1 / PHI_RUPTURE,
    "AISC-J4.3": 1 / PHI_RUPTURE,
    BOLT_SHEAR: GAMMA_M2,
    BEARING: GAMMA_M2,
}
"""Nominal strength over design resistance. Eurocode's tearing is in part a yield load, so AISC's
rules stand for the plate."""
_DECIDING = BOLT_SHEAR, BEARING, WELD, NET_SECTION, ONE_LEG, TEARING


def unmade_at(place: str, clause: str, why: Words) -> Comparison:
    return unmade(clause, Words.joined(", ", (place, LABELS[clause])), why)


def as_fracture(row: Comparison) -> Comparison:
    """A row of another clause is left as it is. No analysis stands beside a fracture."""
    if row.clause not in LABELS:
        return row
    if row.utilisation is None:
        return replace(row, analysis=None, ok=False)
    margin = MARGINS.get(row.clause)
    return replace(row, analysis=None, fracture=margin and row.formula and margin * row.formula)


def first_fracture(rows: Iterable[Comparison]) -> Comparison | None:
    return min(
        (row for row in rows if row.fracture), key=lambda row: row.fracture or 0, default=None
    )


def unchecked_fractures(rows: Iterable[Comparison]) -> list[str]:
    unmade = (row for row in rows if row.ok is False and row.utilisation is None)
    return list(dict.fromkeys(row.clause for row in unmade if row.clause in _DECIDING))
