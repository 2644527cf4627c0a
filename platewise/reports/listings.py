"""The tables of a result. The terminal and the report both show all of `LISTINGS`."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from checks.words import Words, message
from fem.results import COLLAPSED
from platewise.cases.summary import value_of
from platewise.reports.answer import analysis_utilisations
from platewise.reports.key_point import reported_factor
from platewise.reports.readings import (
    at_reported_load,
    cuts,
    fasteners,
    load_cases,
    plate_stresses,
    probe_stresses,
)
from platewise.reports.words import (
    Cell,
    Listing,
    Number,
    Tone,
    in_handy_unit,
    number,
    place_words,
    utilisation_text,
)
from platewise.result import Figure, Result
from validation.experiments.evidence import Agreement, for_kind
from validation.twins.comparison import Comparison

MOST_UNCHECKED = 3
UNBALANCE = 1e-4
"""Of the load: a smaller reaction cannot be told from what the iterations leave."""
AGREEMENT = (
    message("number_of_tests"),
    message("mean_ratio"),
    message("scatter_of_ratio"),
    message("lowest"),
    message("highest"),
)
IN_PERCENT = {"mesh_error": "{:+.2f}", "error_bound": "{:.2f}"}


def shown_figure(figure: Figure, result: Result) -> tuple[Words, str, str]:
    """Label, value and unit."""
    value = value_of(figure, result)
    if figure.key in IN_PERCENT and not figure.unit and value is not None:
        return figure.label, IN_PERCENT[figure.key].format(100 * value), "%"
    unit, (value,) = in_handy_unit(figure.unit, value)
    return figure.label, number(value), "" if value is None else unit


def _judged(utilisation: float | None, ok: bool | None, verdict: str) -> list[Cell]:
    tone: Tone | None = "bad" if ok is False else None
    shown = None if utilisation is None else Number(utilisation_text(utilisation), tone)
    return [shown, Number(verdict, tone)]


def _gathered(rows: Sequence[Comparison]) -> Iterator[Comparison]:
    """Many clauses that went unchecked for one reason share a row, and its note names them."""
    by_reason: dict[Words, list[Comparison]] = {}
    for row in rows:
        if row.note and not row.was_made and row.basis != "stress":
            by_reason.setdefault(row.note, []).append(row)
    many = {why: alike for why, alike in by_reason.items() if len(alike) > MOST_UNCHECKED}
    gathered = {id(row) for alike in many.values() for row in alike}
    yield from (row for row in rows if id(row) not in gathered)
    for why, alike in many.items():
        named = (Words.joined(" ", filter(None, [row.clause, row.subject])) for row in alike)
        names, count = Words.joined("; ", named), len(alike)
        label = message("count_of_clauses", count=count)
        note = message("why_and_which_unchecked", why=why, names=names)
        ok = False if any(row.ok is False for row in alike) else None
        yield Comparison("", label, None, None, note=note, ok=ok)


def utilisations(result: Result) -> Iterator[Listing]:
    rows: list[list[Cell]] = []
    for one in analysis_utilisations(result):
        judged = _judged(one.utilisation, one.ok, one.verdict)
        rows.append(["", one.label, *judged, None, one.factor, "", None])
    notes: dict[Words, int] = {}
    for row in _gathered(result.comparisons):
        unit, values = in_handy_unit(row.unit, row.formula, row.analysis)
        ratio = None
        if row.formula and row.analysis is not None:
            ratio = Number(number(row.analysis / row.formula, 3))
        mark = f" [{notes.setdefault(row.note, len(notes) + 1)}]" if row.note else ""
        label = Words.joined("", [row.label, mark])
        judged = _judged(row.utilisation, row.ok, row.verdict)
        rows.append([row.clause, label, *judged, *values, unit, ratio])
    header = [
        message("clause"),
        message("quantity_2"),
        message("utilisation"),
        message("verdict"),
        message("formula_3"),
        message("analysis_2"),
        message("unit"),
        message("analysis_formula_2"),
    ]
    if rows:
        yield Listing(message("utilisations_clauses"), header, rows, list(notes))


def figures(result: Result) -> Iterator[Listing]:
    rows: list[list[Cell]] = []
    for figure in result.figures:
        label, value, unit = shown_figure(figure, result)
        rows.append([label, Number(value), unit])
    places = result.as_json().get("buckling_places") or ()
    for i, factor in enumerate(result.buckling.factors if result.buckling else (), start=1):
        label = message("buckling_factor_mode", i=i)
        if i <= len(places) and places[i - 1]:
            label = Words.joined(": ", [label, place_words(places[i - 1])])
        rows.append([label, float(factor), ""])
    header = [message("quantity_2"), message("value"), message("unit")]
    if rows:
        yield Listing(message("numbers"), header, rows)


def displacements(result: Result) -> Iterator[Listing]:
    if result.displacement:
        title = at_reported_load(message("displacements_mm"), result)
        yield Listing(title, [message("probe_2"), "ux", "uy", "uz"], [*_displacement_rows(result)])


def reactions(result: Result) -> Iterator[Listing]:
    if result.reactions:
        title = at_reported_load(message("reactions_kn_kn_m"), result)
        header = [message("support"), "Fx", "Fy", "Fz", "Mx", "My", "Mz"]
        yield Listing(title, header, [*_reaction_rows(result)])


def _reaction_rows(result: Result) -> Iterator[list[Cell]]:
    """What the solver's tolerance leaves over is shown as zero, also where loads balance alone."""
    values, applied = np.array(list(result.reactions.values())), result.model.load.forces
    force = np.abs(values[:, :3]).max()
    if applied is not None:
        force = max(force, reported_factor(result) * np.linalg.norm(applied[:, :3], axis=1).sum())
    moment = max(np.abs(values[:, 3:]).max(), force * result.model.mesh.size)
    values[np.abs(values) < UNBALANCE * np.repeat([force, moment], 3)] = 0
    for name, row in zip(result.reactions, values / np.repeat([1e3, 1e6], 3), strict=True):
        yield [place_words(name), *row]


def _displacement_rows(result: Result) -> Iterator[list[Cell]]:
    values = np.array(list(result.displacement.values()))
    values[np.abs(values) < 1e-7 * np.abs(values).max()] = 0
    for name, row in zip(result.displacement, values, strict=True):
        yield [place_words(name), *row]


def joints(result: Result) -> Iterator[Listing]:
    rows: dict[str, list[str]] = {}
    for one, other, length in result.joined:
        rows.setdefault(one, []).append(f"{other} ({length:.0f})")
    header = [
        message("part_heading"),
        message("welded_to"),
    ]
    if rows:
        title = message("parts_joined")
        yield Listing(title, header, [[name, ", ".join(others)] for name, others in rows.items()])


def evidence(result: Result) -> Iterator[Listing]:
    """How strengths of this kind of case have fared against physical tests."""
    if result.status not in COLLAPSED:
        return
    title = message("evidence_title")
    rows: list[list[Cell]] = [
        [one.title, *agreement_cells(one.agreement)] for one in for_kind(result.kind)
    ]
    none = message("no_evidence_2")
    header = [message("specimens_tested"), *AGREEMENT]
    yield Listing(title, header, rows) if rows else Listing(title, header[:1], [[none]])


def agreement_cells(agreement: Agreement) -> list[Cell]:
    scatter = None if agreement.scatter is None else Number(f"{100 * agreement.scatter:.1f} %")
    mean, lowest, highest = (
        Number(f"{ratio:.2f}") for ratio in (agreement.mean, agreement.lowest, agreement.highest)
    )
    return [agreement.count, mean, scatter, lowest, highest]


def taken_from_deck(result: Result) -> Iterator[Listing]:
    if result.taken:
        title, header = message("deck"), message("what_taken")
        yield Listing(title, [header], [[sentence] for sentence in result.taken])


LISTINGS: tuple[Callable[[Result], Iterable[Listing]], ...] = (
    load_cases,
    figures,
    displacements,
    reactions,
    joints,
    taken_from_deck,
    fasteners,
    cuts,
    probe_stresses,
    plate_stresses,
    evidence,
)
"""They follow the utilisations, in this order."""


def listings(result: Result) -> list[Listing]:
    return [listing for make in LISTINGS for listing in make(result)]


def effort(result: Result) -> Words:
    dofs, iterations, seconds = result.dofs, result.iterations, result.cpu_seconds
    return message("effort", dofs=dofs, iterations=iterations, seconds=seconds)
