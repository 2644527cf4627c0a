"""Writes `data/predictions.json`: python -m validation.experiments [FAMILY[=TABLE.csv]]...

A table adds tests that cannot be shipped, of which only the statistics are kept. It has the columns
of the shipped ones. Families that are not named stay as they are.
"""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from checks.words import message
from validation.braces.topic import predict_tests
from validation.experiments.evidence import ANALYSIS, FORMAT_VERSION, STORE, Agreement, stored
from validation.experiments.families import FAMILIES
from validation.experiments.specimens import Family, read, shipped
from validation.experiments.topic import analysed


@contextmanager
def _progress(label: str, count: int) -> Iterator[Callable[[], None]]:
    print(f"{label}: {count} analyses", file=sys.stderr)
    yield lambda: None


def _entry(family: Family, table: str) -> dict[str, Any]:
    own = shipped(family)
    series = analysed(family, [*own, *(read(family, Path(table)) if table else [])], _progress)
    for one in series.predictions:
        print(one.specimen.name, one.load and one.specimen.test / one.load, one.reason)
    statistics, earlier = series.statistics(), stored().get(family.name, {}).get("statistics")
    if not table and earlier and earlier[ANALYSIS]["count"] > len(own):
        # The few tests that ship would give `[design]` a model factor that the rest do not support.
        print(f"{family.name}: the statistics of the larger collection are kept", file=sys.stderr)
        statistics = earlier
    return {
        "kind": family.kind,
        "title": {"en": family.title.en, "ja": family.title.ja},
        "statistics": statistics,
        "predictions": {
            one.specimen.name: one.load and float(f"{one.load:.5g}")
            for one in series.predictions[: len(own)]
        },
    }


def _braces() -> dict[str, Any]:
    """`validate braces` gives these in full."""
    ratios = [
        load / predicted
        for one in predict_tests()
        for load in one.pair.tests.values()
        if (predicted := one.loads()["prediction"])
    ]
    title = message("braces_title")
    return {
        "kind": "brace",
        "title": {"en": title.en, "ja": title.ja},
        "statistics": {ANALYSIS: Agreement.of(ratios).as_json()},
    }


def main(arguments: list[str]) -> None:
    own = [name for name, family in FAMILIES.items() if shipped(family)]
    for argument in arguments or [*own, "braces"]:
        name, _, table = argument.partition("=")
        entry = _braces() if name == "braces" else _entry(FAMILIES[name], table)
        stored.cache_clear()
        content = {"format": FORMAT_VERSION, "families": {**stored(), name: entry}}
        STORE.write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
