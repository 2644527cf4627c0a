"""What the physical tests say of each kind of case, from the stored predictions."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from statistics import fmean, stdev
from typing import Any

from checks.words import Words
from validation.calibration.annex_d import FEWEST_TESTS, evaluate

FORMAT_VERSION = 1
ANALYSIS = "analysis"
"""The way of predicting that stands where a formula's name otherwise would."""
DATA = Path(__file__).with_name("data")
STORE = DATA / "predictions.json"


@dataclass(frozen=True)
class Agreement:
    """Test over prediction. `scatter` is the coefficient of variation."""

    count: int
    mean: float
    scatter: float | None
    lowest: float
    highest: float
    characteristic: float | None
    """The 5 % fractile by Annex D of EN 1990, of the model's error alone."""
    design: float | None
    """Its design value, likewise."""

    @classmethod
    def of(cls, ratios: Sequence[float]) -> "Agreement":
        count, mean = len(ratios), fmean(ratios)
        scatter = stdev(ratios) / mean if count > 1 else None
        fractiles: tuple[float | None, float | None] = None, None
        if count >= FEWEST_TESTS and scatter:
            found = evaluate(ratios, [1.0] * count, 0.0)
            fractiles = found.characteristic, found.design
        return cls(count, mean, scatter, min(ratios), max(ratios), *fractiles)

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Testimony:
    """The agreement of one family's model with its tests."""

    family: str
    title: Words
    agreement: Agreement


@cache
def stored() -> Mapping[str, Any]:
    """By family: its `kind`, `title`, `statistics`, and the `predictions` of the shipped tests."""
    content = json.loads(STORE.read_text("utf-8"))
    assert content["format"] == FORMAT_VERSION
    return dict(content["families"])


def for_kind(kind: str) -> list[Testimony]:
    return [
        Testimony(name, Words(**family["title"]), Agreement(**family["statistics"][ANALYSIS]))
        for name, family in stored().items()
        if family["kind"] == kind
    ]
