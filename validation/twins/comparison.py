"""A clause beside an analysis of the same structure."""

from dataclasses import dataclass
from typing import Literal

from checks.words import Words, message
from fem.results import Snapshot
from meshes.mesh import Mesh

Basis = Literal["strength", "buckling", "stress", "dimension"]


@dataclass(frozen=True)
class Comparison:
    """What a clause gives, and what the analysis gives for the same thing.

    `ok` says whether the clause is met at the given loads. It is False if a deciding check could
    not be made, and None if there is nothing to meet. `utilisation` is that of `platewise check`.
    """

    clause: str
    label: Words
    formula: float | None
    analysis: float | None
    unit: str = ""
    note: Words | None = None
    ok: bool | None = None
    utilisation: float | None = None
    basis: Basis = "strength"
    fracture: float | None = None
    """The load factor at which the part breaks, with no partial factor."""
    at: tuple[float, float, float] | None = None
    """Of the worst bolt or length of weld."""

    @property
    def subject(self) -> Words:
        """The label without what is said of it."""
        return Words.of(self.label.values.get("label", self.label))

    @property
    def was_made(self) -> bool:
        return self.formula is not None or self.utilisation is not None or self.basis == "dimension"

    @property
    def verdict(self) -> Words:
        if self.ok is None:
            return Words.of("")
        if self.ok:
            return message("met")
        return message("not_met_2") if self.was_made else message("verdict_not_checked")


def basis_in_version_1(clause: str, label: str, unit: str) -> Basis:
    """Of a stored row that has none. The labels of those files can no longer change."""
    if "demand/limit" in label:
        return "dimension"
    if clause == "LSD-10.2-1":
        return "buckling"
    return "stress" if unit == "N/mm2" and clause != "LSD-2.7-1" else "strength"


@dataclass(frozen=True, eq=False)
class Analysed:
    """The answers of an analysis that clauses stand beside; None where it gave none."""

    collapse: float | None = None
    buckling: float | None = None
    mesh: Mesh | None = None
    linear: Snapshot | None = None
