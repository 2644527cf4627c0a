"""What a topic compares: formulas with their twins, and the twins with closed forms."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from checks.members import Member
from checks.words import Words, message
from validation.twins.twin import Twin

Basis = Literal["collapse", "buckling", "elastic"]
ROW_NUMBER = "No."
"""The x of a range whose points are the rows of a printed table."""


@dataclass(frozen=True)
class Point:
    """The formula's value, in the unit of its twin's. `detail` tells apart points of one x."""

    series: Words
    x: float
    formula: float
    twin: Twin
    detail: str = ""
    member: Member | None = field(default=None, compare=False)
    """The one whose loads the twin's value is a factor on, so that another code can check it."""


@dataclass(frozen=True)
class FormulaRange:
    """One formula over its range. A larger value is a bolder claim, so analysis/formula < 1 is
    unsafe. `name` is the clause, with a word more where a topic has it twice.
    """

    name: str
    title: Words
    basis: Basis
    x: str
    y: str
    points: Sequence[Point]
    continuous: bool = True

    @property
    def clause(self) -> str:
        return self.name.split()[0]

    @property
    def series(self) -> list[Words]:
        return list(dict.fromkeys(point.series for point in self.points))

    def case(self, point: Point) -> str:
        parts = self.name, point.series.en, f"{self.x} = {point.x:.3g}", point.detail
        return "; ".join(filter(None, parts))


@dataclass(frozen=True)
class Anchor:
    """A check on the twin itself: against a closed form, or against a twin on a finer mesh."""

    name: Words
    twin: Twin
    reference: float | Twin
    tolerance: float

    def pair(self, values: Mapping[Twin, float | None]) -> tuple[float | None, float]:
        """The twin's value and its reference. Without the reference, there is no answer."""
        reference = values[self.reference] if isinstance(self.reference, Twin) else self.reference
        return (None, math.nan) if reference is None else (values[self.twin], reference)


@dataclass(frozen=True)
class Overlay:
    """The `curves` of several sources in one chart, each as y by x, over some of the points."""

    title: str
    x: str
    y: str
    curves: Mapping[Words, Mapping[float, float]]
    points: Sequence[Point]


@dataclass(frozen=True)
class TwinStudy:
    """`model` states the twin and its imperfections. `reading` says what its results mean."""

    title: Words
    model: Words
    reading: Words
    comparisons: Sequence[FormulaRange]
    anchors: Sequence[Anchor]
    overlays: Sequence[Overlay] = ()

    def anchor_cases(self) -> dict[str, Anchor]:
        numbered = enumerate(self.anchors, 1)
        return {f"check {number}; {anchor.name.en}": anchor for number, anchor in numbered}

    def cases(self) -> dict[str, Twin]:
        """Every analysis by a name of its own; some serve under several."""
        cases = {}
        for name, anchor in self.anchor_cases().items():
            cases[name] = anchor.twin
            if isinstance(anchor.reference, Twin):
                cases[f"{name}; reference"] = anchor.reference
        for comparison in self.comparisons:
            cases |= {comparison.case(point): point.twin for point in comparison.points}
        listed = set(cases.values())
        for overlay in self.overlays:
            own = (point for point in overlay.points if point.twin not in listed)
            cases |= {
                f"{overlay.title}; {p.series.en}; {overlay.x} = {p.x:.3g}": p.twin for p in own
            }
        return cases

    def twins(self) -> list[Twin]:
        return list(dict.fromkeys(self.cases().values()))


def mesh_anchor(twin: Twin, tolerance: float = 0.02) -> Anchor:
    name = message("elements_half_size")
    return Anchor(name, twin, twin.finer(), tolerance)
