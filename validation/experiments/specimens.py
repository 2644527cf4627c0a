"""A tested specimen, a family of them, and the tests that ship with the program."""

import csv
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from checks.words import Words
from fem.analysis.driver import analyse
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.errors import AnalysisError
from validation.experiments.evidence import DATA

Values = Mapping[str, float]
EUROPEAN_YOUNG, AMERICAN_YOUNG, POISSON = 210_000.0, 200_000.0, 0.3
"""Where a test does not report them: the usual values where it was made."""


@dataclass(frozen=True)
class Specimen:
    """`test` is the measured load in N. One with a `doubt` stays out of the statistics."""

    name: str
    values: Values
    test: float
    doubt: str = ""


@dataclass(frozen=True)
class Family:
    """Specimens that one model describes. Nothing in that model depends on a measured load."""

    name: str
    title: Words
    model: Words
    """What the model assumes."""
    kind: str
    """The kind of case that these tests are evidence for."""
    needed: Mapping[str, str]
    """The columns of its table, each with its dimension."""
    predict: Callable[[Values], float]
    """The load in N. It raises AnalysisError if there is none."""
    trends: Callable[[Values], dict[str, float]]
    """The ratios against which the error is plotted."""
    load_names: tuple[str, ...]
    """What a table may call the measured load, besides `test`."""
    optional: Mapping[str, str] = field(default_factory=dict)
    formulas: Mapping[str, Callable[[Values], float]] = field(default_factory=dict)
    """The codes' strengths in N, without partial factors."""
    unused: tuple[str, ...] = ()
    """Columns that collections of such tests have, and that the model has no use for."""
    table: str = ""
    """The file of shipped tests, if it is shared and so not named after the family."""
    takes: Callable[[Values], bool] = lambda _: True


def shipped(family: Family) -> list[Specimen]:
    file = DATA / f"{family.table or family.name}.csv"
    return read(family, file) if file.exists() else []


def read(family: Family, file: Path) -> list[Specimen]:
    with file.open(encoding="utf-8", newline="") as lines:
        specimens = [
            Specimen(
                row["id"],
                {
                    name: float(row[name])
                    for name in (*family.needed, *family.optional)
                    if row.get(name)
                },
                float(row["test"]),
                row["doubt"],
            )
            for row in csv.DictReader(lines)
        ]
    return [one for one in specimens if family.takes(one.values)]


def strength(problem: Problem) -> float:
    """The load factor that `run` reports by default."""
    solution = analyse(problem, Settings.bare())
    if solution.load_factor is None:
        raise AnalysisError(Words.joined(" ", solution.warnings))
    return solution.load_factor
