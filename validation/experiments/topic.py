"""Predictions of tested specimens, and the statistics of test over prediction."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from checks.errors import CheckError
from checks.words import message
from validation.experiments.evidence import ANALYSIS, Agreement, stored
from validation.experiments.families import FAMILIES
from validation.experiments.specimens import Family, Specimen, Values, shipped
from validation.findings import Finding, Findings, Progress
from validation.parallel import run_all

TOPIC = "experiments"
DRIFT = 0.02
"""By which an analysis that is run again may differ from the stored one."""
RUN_AGAIN = 2
"""Specimens of each family."""


@dataclass(frozen=True)
class Prediction:
    """`load` is in N. If it is None, `reason` says why."""

    specimen: Specimen
    load: float | None
    reason: str = ""
    is_stored: bool = False


@dataclass(frozen=True)
class PredictedFamily:
    """One family's specimens, with their predictions."""

    family: Family
    predictions: Sequence[Prediction]

    @cached_property
    def loads(self) -> dict[str, list[float | None]]:
        """By the analysis, and by each formula."""
        values = [one.specimen.values for one in self.predictions]
        return {
            ANALYSIS: [one.load for one in self.predictions],
            **{name: [self._formula(name, one) for one in values] for name in self.family.formulas},
        }

    def _formula(self, name: str, values: Values) -> float | None:
        try:
            return self.family.formulas[name](values)
        except CheckError:
            return None

    def counted(self, way: str = ANALYSIS) -> list[tuple[Specimen, float]]:
        """The specimens that are in no doubt and have a load, each with that load."""
        pairs = zip((one.specimen for one in self.predictions), self.loads[way], strict=True)
        return [(specimen, load) for specimen, load in pairs if load and not specimen.doubt]

    def agreements(self) -> dict[str, Agreement]:
        ratios = {way: [one.test / load for one, load in self.counted(way)] for way in self.loads}
        return {way: Agreement.of(values) for way, values in ratios.items() if values}

    def statistics(self) -> dict[str, Any]:
        return {
            **{way: agreement.as_json() for way, agreement in self.agreements().items()},
            "trends": self.trends(),
            "in_doubt": sum(bool(one.specimen.doubt) for one in self.predictions),
            "unanswered": sum(one.load is None for one in self.predictions),
        }

    def trends(self) -> dict[str, float]:
        """The correlation of log(test / analysis) with each ratio that varies."""
        counted = self.counted()
        errors = [math.log(one.test / load) for one, load in counted]
        ratios = [self.family.trends(one.values) for one, _ in counted]
        columns = {name: [row[name] for row in ratios] for name in (ratios or [{}])[0]}
        return {
            name: float(np.corrcoef(column, errors)[0, 1])
            for name, column in columns.items()
            if len(counted) > 3 and np.ptp(column) > 1e-9 and np.ptp(errors) > 0
        }


def _predicted(task: tuple[str, Values]) -> float:
    return FAMILIES[task[0]].predict(task[1])


def analysed(
    family: Family, specimens: Sequence[Specimen], progress: Progress, workers: int | None = None
) -> PredictedFamily:
    """Identical specimens share one analysis."""
    distinct = list(dict.fromkeys(tuple(one.values.items()) for one in specimens))
    found: dict[tuple[tuple[str, float], ...], tuple[float | None, str]] = {}
    with progress(family.title, len(distinct)) as advance:
        tasks = [(family.name, dict(values)) for values in distinct]
        for outcome in run_all(_predicted, tasks, workers=workers):
            found[distinct[outcome.index]] = outcome.value, outcome.failure or ""
            advance()
    return PredictedFamily(
        family, [Prediction(one, *found[tuple(one.values.items())]) for one in specimens]
    )


def as_stored(family: Family) -> PredictedFamily:
    loads = stored()[family.name]["predictions"]
    return PredictedFamily(
        family, [Prediction(one, loads[one.name], "", True) for one in shipped(family)]
    )


def audit(series: PredictedFamily, progress: Progress) -> Iterator[Finding]:
    """A few stored predictions beside today's, so that the store cannot go stale unseen."""
    counted = series.counted()
    chosen = counted[len(counted) // (2 * RUN_AGAIN) :: max(len(counted) // RUN_AGAIN, 1)][
        :RUN_AGAIN
    ]
    again = analysed(series.family, [one for one, _ in chosen], progress)
    for (one, load), now in zip(chosen, again.loads[ANALYSIS], strict=True):
        case = f"{series.family.name} {one.name}, run again"
        yield Finding(TOPIC, case, now and now / 1000, load / 1000, "kN", DRIFT)


def findings_of(found: Sequence[PredictedFamily], audits: Iterable[Finding] = ()) -> Findings:
    rows = [row for series in found for row in _rows(series)]
    warnings = [
        message("no_prediction", name=one.specimen.name, reason=one.reason)
        for series in found
        for one in series.predictions
        if one.load is None and not one.is_stored
    ]
    notes = [series.family.model for series in found]
    notes.append(message("test_over_prediction"))
    statistics = {series.family.name: series.statistics() for series in found}
    return Findings([*rows, *audits], notes, statistics, warnings)


def _rows(series: PredictedFamily) -> Iterator[Finding]:
    for index, one in enumerate(series.predictions):
        specimen = one.specimen
        loads = {way: (load := loads[index]) and load / 1000 for way, loads in series.loads.items()}
        predicted = loads.pop(ANALYSIS)
        extra = {
            "family": series.family.name,
            "test_over_prediction": one.load and specimen.test / one.load,
            "formulas": loads,
            "doubt": specimen.doubt or None,
            "stored": one.is_stored,
        }
        yield Finding(TOPIC, specimen.name, predicted, specimen.test / 1000, "kN", extra=extra)
