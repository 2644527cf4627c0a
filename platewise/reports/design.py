"""The design verdict of a result: its sentence, its table of checks, and their working."""

from collections.abc import Iterator

from checks.engine.catalogue import SOURCES, catalogue
from checks.engine.trace import Trace, units_of
from checks.quantities import is_number
from checks.words import Words, message
from platewise.reports.page import Page
from platewise.reports.words import Cell, Listing, Number, Tone, place_words, utilisation_text
from platewise.result import Result
from platewise.sheets import maths
from validation.design.verdict import Design, DesignCheck

MOST_TRACED = 3
_GAP = '<mspace width="1.2em"/>'


def _place(check: DesignCheck) -> Words:
    return place_words(check.place) if check.place else message("whole_structure")


def error_of_stresses(result: Result) -> float | None:
    """Reduced stresses have an error of their own, which is not that of the case's analysis."""
    design = result.design
    return design.error_bound if design and design.method == "reduced-stress" else None


def verdict_cell(design: Design) -> Number:
    if design.status == "not_checked":
        return Number(message("verdict_not_checked"), "bad")
    verdict = message("design_ok") if design.ok else message("design_ng")
    text = Words.joined(" ", [utilisation_text(design.utilisation), verdict])
    return Number(text, None if design.ok else "bad")


def verdict_statement(result: Result) -> Iterator[tuple[Words, Tone]]:
    if (design := result.design) is None:
        return
    check, code, method = design.governing, design.code, design.method
    used, clause, place, reason = (
        utilisation_text(check.utilisation),
        check.clause,
        _place(check),
        check.reason,
    )
    if design.status == "not_checked":
        yield (
            message(
                "design_not_checked",
                code=code,
                method=method,
                clause=clause,
                place=place,
                reason=reason,
            ),
            "bad",
        )
    elif design.ok:
        yield (
            message(
                "design_passes", code=code, method=method, used=used, clause=clause, place=place
            ),
            "good",
        )
    else:
        yield (
            message(
                "design_fails", code=code, method=method, used=used, clause=clause, place=place
            ),
            "bad",
        )


def design_checks(result: Result) -> Iterator[Listing]:
    if result.design is None:
        return
    rows: list[list[Cell]] = []
    notes = dict.fromkeys(check.reason for check in result.design.checks if check.reason)
    for check in result.design.checks:
        tone: Tone | None = None if check.ok else "bad"
        verdict = message("design_ok") if check.ok else message("design_ng")
        if check.reason:
            number = list(notes).index(check.reason) + 1
            verdict = message("design_open", number=number)
        used = Number(utilisation_text(check.utilisation), tone)
        rows.append(
            [
                check.clause,
                catalogue()[check.clause].title,
                _place(check),
                used,
                Number(verdict, tone),
            ]
        )
    header = [
        message("clause"),
        message("quantity_2"),
        message("design_place"),
        message("utilisation"),
        message("verdict"),
    ]
    title = message("design_checks")
    yield Listing(title, header, rows, list(notes))


def add_design_sheet(page: Page, result: Result) -> None:
    """The working of the checks that come nearest to their limits."""
    if (design := result.design) is None:
        return
    for listing in design_checks(result):
        page.listing(listing, level=2)
    traced = sorted((c for c in design.checks if c.numbers), key=lambda c: -(c.utilisation or 0))
    for check in traced[:MOST_TRACED]:
        entry, at = (
            catalogue()[check.clause],
            check.at and [f"({', '.join(f'{x:.0f}' for x in check.at)})"],
        )
        page.heading(Words.joined(" · ", [entry.id, entry.title, _place(check), *(at or ())]), 3)
        if lines := check.trace():
            page.working(_typeset(lines))
    sources = dict.fromkeys(catalogue()[check.clause].source for check in design.checks)
    page.bullets([*design.notes, *(SOURCES[source] for source in sources)])


def _typeset(working: Trace) -> Iterator[list[str]]:
    """What the analysis gave, and then each line of the clause."""
    units = units_of(working.formula)
    yield [
        maths.symbol(name) + maths.EQUALS + maths.number(value) + maths.unit(units[name]) + _GAP
        for name, value in working.inputs.items()
        if is_number(value)
    ]
    yield from filter(
        None, (maths.typeset(line, {}) for line in working.lines() if line.kind == "value")
    )
