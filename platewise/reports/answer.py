"""A result in a few sentences: what fails, where, at what load, in which case, and how surely."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from checks.words import Words, message
from fem.analysis.solution import QUANTITIES
from platewise.cases.load_cases import of_load_case
from platewise.reports.design import error_of_stresses, verdict_statement
from platewise.reports.words import Tone, number, place_words, utilisation_text
from platewise.result import Result

LOAD_KEYS = {
    "plate": ("sigma_x", "sigma_y", "tau", "pressure"),
    "brace": ("load",),
    "panel": ("stress",),
}
"""With none of these keys, the kind is loaded to yield for reference, and has no load to meet."""
MOST_NAMED = 6

Statement = tuple[Words, Tone | None]


@dataclass(frozen=True)
class Demand:
    """The given loads over what the analysis found. `factor` is None if it found nothing."""

    label: Words
    factor: float | None

    @property
    def utilisation(self) -> float | None:
        return 1 / self.factor if self.factor else None

    @property
    def ok(self) -> bool:
        return self.factor is not None and self.factor >= 1

    @property
    def verdict(self) -> Words:
        if self.factor is None:
            return message("no_answer")
        return message("not_exceeded") if self.ok else message("exceeded")


def _factor_text(factor: float) -> str:
    """What is under one never shows as 1.00."""
    return number(min(factor, 0.999) if factor < 1 else factor, 3)


def heading(result: Result) -> str:
    return result.title or PurePath(result.case.get("deck", {}).get("file", result.kind)).name


def has_given_loads(result: Result) -> bool:
    """Of the load case that governs, whose loads are not in the table that all of them share."""
    own = next((each for each in result.load_cases if each.name == result.name), result)
    table = own.case.get(result.kind, {})
    return result.kind not in LOAD_KEYS or any(table.get(key) for key in LOAD_KEYS[result.kind])


def analysis_utilisations(result: Result) -> list[Demand]:
    if not has_given_loads(result):
        return []
    answer, found = result.as_json(), []
    if result.status != "ok" and not result.model.is_only_moved:
        label = message("collapse_analysis_no_safety")
        found.append(Demand(label, answer.get("collapse_factor", answer.get("load_factor"))))
    if (first := _first_yield(result)) and not result.model.preload:
        label = message("first_yield_elastic_analysis")
        found.append(Demand(label, 1 / first[0]))
    if (factors := answer.get("buckling_factors")) and not result.model.is_only_moved:
        found.append(Demand(message("elastic_buckling_load_factor"), factors[0]))
    return found


def _first_yield(result: Result) -> tuple[float, str] | None:
    """Of an elastic analysis: the highest averaged stress over fy, and its plate."""
    if result.snapshots or result.status != "ok" or not has_given_loads(result):
        return None
    stresses = result.answers.plate_stresses.items()
    return max(((s.face / s.fy, plate) for plate, s in stresses if s.fy and s.face), default=None)


def _yielding(result: Result) -> Iterator[Statement]:
    if (first := _first_yield(result)) and first[0] > 1:
        ratio, name = utilisation_text(first[0]), place_words(first[1])
        said = message("elastic_stress_yields", ratio=ratio, name=name)
        yield said, "bad"


def statements(result: Result) -> list[Statement]:
    """A design's verdict comes first, and then those that tell of a failure."""
    answer = result.as_json()
    found = [*_yielding(result), *_clauses(result), *_sureness(result, answer)]
    found[:0] = _analysis(result)
    if case := answer.get("governing_case"):
        count = len(answer["load_cases"])
        others = (each for each in result.load_cases if each.name != case)
        for each in others:
            failures = [
                *_analysis(each),
                *_yielding(each),
                *_clauses(each),
            ]
            found += [
                (of_load_case(each.name, said), tone) for said, tone in failures if tone == "bad"
            ]
        found.insert(
            0,
            (
                message("load_cases_governs_answer", count=count, case=case),
                "bad" if any(tone == "bad" for _, tone in found) else None,
            ),
        )
    return [*verdict_statement(result), *sorted(found, key=lambda said: said[1] != "bad")]


def _placed(sentence: Words, place: str | None) -> Words:
    if not place:
        return message("sentence", sentence=sentence)
    name = place_words(place)
    return message("sentence_with_place", sentence=sentence, name=name)


def _analysis(result: Result) -> Iterator[Statement]:
    answer, given = result.as_json(), has_given_loads(result)
    loads = message("given_loads") if given else message("reference_load")
    if result.model.is_only_moved:
        loads = message("prescribed_movement")
    if answer["status"] in ("peak", "strain_limit") and (factor := answer.get("load_factor")):
        if collapse := answer.get("collapse_factor"):
            times, clause = _factor_text(factor), answer["governed_by"]
            said = message("fracture_governs", clause=clause, times=times, loads=loads)
            yield said, "bad" if given and factor < 1 else None
            factor = collapse
        times = _factor_text(factor)
        said = message("fails_at", times=times, loads=loads)
        yield _placed(said, answer.get("failure_place")), "bad" if given and factor < 1 else None
    elif answer["status"] == "ok" and answer.get("load_factor"):
        yield _placed(message("carries_loads", loads=loads), None), None
    if first := answer.get("first_peak"):
        times = _factor_text(first)
        said = message("earlier_peak_at", times=times, loads=loads)
        yield _placed(said, None), "warning"
    if factors := answer.get("buckling_factors"):
        times, place = (
            _factor_text(factors[0]),
            next(iter(answer.get("buckling_places") or ()), None),
        )
        said = message("buckles_at", times=times, loads=loads)
        yield _placed(said, place), "bad" if given and factors[0] < 1 else None
    elif factors is not None:
        yield message("these_loads_do_not"), None


def _clauses(result: Result) -> Iterator[Statement]:
    """Beside a design's verdict, the clauses that are no part of it decide nothing."""
    for said, tone in _of_clauses(result):
        yield message("beside_the_verdict", said=said) if result.design else said, tone


def _of_clauses(result: Result) -> Iterator[Statement]:
    judged = {check.clause for check in result.design.checks} if result.design else ()
    deciding = [r for r in result.comparisons if r.ok is not None and r.clause not in judged]
    worst_first = sorted(deciding, key=lambda row: -(row.utilisation or 0))
    failing = [row for row in worst_first if not row.ok and row.utilisation is not None]
    unmade = [row for row in worst_first if not row.ok and row.utilisation is None]
    if failing:
        named = _some([f"{row.clause} ({utilisation_text(row.utilisation)})" for row in failing])
        yield message("clauses_not_met_their", named=named), "bad"
    if unmade:
        named = _some([row.clause or row.subject for row in unmade])
        # A design's own verdict says whether it lacks a check that it needs.
        yield message("clauses_not_shown_met", named=named), "warning" if result.design else "bad"
    if deciding and not (failing or unmade):
        clause, used = worst_first[0].clause, utilisation_text(worst_first[0].utilisation)
        said = message("every_clause_met_highest", used=used, clause=clause)
        if any(row.clause in judged for row in result.comparisons):
            said = message("other_clauses_met_highest", used=used, clause=clause)
        yield said, None


def _some(names: list[str]) -> Words:
    distinct = list(dict.fromkeys(names))
    between = "; " if any("," in name for name in distinct) else ", "
    return Words.joined(between, distinct[:MOST_NAMED] + ["…"] * (len(distinct) > MOST_NAMED))


def _rounded_up(bound: float) -> float:
    """In per cent, to one decimal."""
    return math.ceil(1000 * bound - 1e-6) / 10


def _quantity(result: Result) -> Words:
    """What the analysis has estimated its error on."""
    if result.status != "ok":
        return Words.of(QUANTITIES["collapse"])
    return Words.of(
        QUANTITIES["buckling" if result.buckling and not result.snapshots else "linear"]
    )


def _sureness(result: Result, answer: dict[str, Any]) -> Iterator[Statement]:
    if answer["status"] == "not_converged":
        return
    given, quantity = has_given_loads(result), _quantity(result)
    if (error := error_of_stresses(result)) is not None:
        error = _rounded_up(error)
        said = message("verdict_allows_for_error", error=error)
        yield said, None
    if (error := answer.get("error_bound")) is not None:
        said = message("error_mesh_steps_estimated", error=_rounded_up(error), quantity=quantity)
    elif (error := answer.get("mesh_error")) is not None:
        said = message("error_mesh_estimated", error=100 * error, quantity=quantity)
    else:
        yield message("error_mesh_not_estimated"), None
        return
    yield said, None
    factor = answer.get("load_factor") if answer["status"] != "ok" else None
    if given and factor and factor * (1 - abs(error)) < 1 <= factor:
        yield message("margin_over_given_loads"), "warning"
