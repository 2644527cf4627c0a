"""`platewise check`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from checks.words import Words, message
from platewise import console
from platewise.commands.options import Json, Lang, Out
from platewise.members.checking import USUAL_SHEETS, check
from platewise.members.schedule import Schedule
from platewise.reading.row import CellError
from platewise.reading.signs import Sign
from platewise.sheets.wording import (
    MARKS,
    PHRASES,
    STATUS,
    mark,
    note_words,
    shown_utilisation,
    type_label,
    why_not_checked,
)

MOST_ALIKE = 3


def command(
    file: Annotated[Path, typer.Argument(help="A .csv, .xlsx, .xls, .ods or .toml of members.")],
    forces: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A second table, of load cases by member.")
    ] = None,
    sign: Annotated[
        Sign | None, typer.Option(help="The sign of the axial forces and stresses in the file.")
    ] = None,
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also print the sheets to report.pdf.")
    ] = False,
    calibration: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A file written by calibrate.")
    ] = None,
    worksheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="Read only this sheet of a workbook.")
    ] = None,
    max_sheets: Annotated[
        int, typer.Option(min=0, metavar="N", help="Give full sheets to the N most critical.")
    ] = USUAL_SHEETS,
    fe: Annotated[
        bool, typer.Option("--fe", help="Also analyse members that are over 0.9 or out of range.")
    ] = False,
    fe_above: Annotated[
        float | None, typer.Option(metavar="U", help="As --fe, with this utilisation for 0.9.")
    ] = None,
    out: Out = None,
    as_json: Json = False,
    lang: Lang = "en",
) -> int:
    """Check members against the closed-form clauses, with calculation sheets."""
    schedule = check(
        file,
        forces=forces,
        sign=sign,
        out=out,
        pdf=pdf,
        lang=lang,
        calibration=calibration,
        worksheet=worksheet,
        max_sheets=max_sheets,
        fe=fe,
        fe_above=fe_above,
    )
    if as_json:
        console.print_json(schedule.as_json())
    elif schedule.members:
        _show(schedule, lang)
    _report_doubts(schedule, lang)
    if out:
        console.note(message("wrote_results_json_csv", out=out / "report.html"))
        if len(schedule.members) > max_sheets:
            console.note(message("most_critical_full_sheets", max_sheets=max_sheets))
    return schedule.exit_status


def _show(schedule: Schedule, lang: str) -> None:
    members = schedule.members
    columns = {
        "member": [member.name for member in members],
        "type": [type_label(member, lang) for member in members],
        "load_case": [member.case or "" for member in members],
        "utilisation": [shown_utilisation(member.utilisation, "-") for member in members],
        "governing": [member.governing or "" for member in members],
        "verdict": [f"{STATUS[m.status].say(lang)} {mark(m)}".rstrip() for m in members],
        "fe": [
            " ".join(shown_utilisation(a.utilisation, a.status) for a in m.analyses)
            for m in members
        ],
    }
    shown = {key: cells for key, cells in columns.items() if any(cells) or key == "governing"}
    heads = ["FE" if key == "fe" else PHRASES[key].say(lang).lower() for key in shown]
    console.show_table(heads, zip(*shown.values(), strict=True))
    for member in schedule.members:
        if member.status == "values":
            results = [item for value in member.values for item in value.results.items()]
            figures = (f"{key.rstrip('_')} = {console.format_number(x)}" for key, x in results)
            console.show(f"{_printable(member.name)} (N, mm): {', '.join(figures)}")
    counts = schedule.counts
    console.show(", ".join(f"{STATUS[s].say(lang)}: {counts[s]}" for s in STATUS if counts[s]))
    for sign in sorted({mark(member) for member in members} - {""}):
        console.show(f"{sign} {MARKS[sign].say(lang)}")


def _report_doubts(schedule: Schedule, lang: str) -> None:
    """Each distinct remark once, with the members that it concerns."""
    remarks: dict[Words, list[str]] = {}
    for member in schedule.members:
        texts = [note_words(note) for note in member.notes if note.rank == "warning"]
        texts += [
            message("clause_not_checked", clause=clause, why=why)
            for clause, why in why_not_checked(member)
        ]
        for text in texts:
            remarks.setdefault(text, []).append(_printable(member.name))
    for warning in schedule.warnings:
        console.warn(Words.of(warning).say(lang))
    for text, names in remarks.items():
        more = message("and_more_members", count=len(names) - 3) if len(names) > 3 else ""
        console.warn(Words.joined("", (", ".join(names[:3]), more, ": ", text)).say(lang))
    for member, note in schedule.overloaded:
        name, why = _printable(member.name), note_words(note)
        console.note(message("member_overloaded", name=name, text=why).say(lang))
    for error in _each_kind_of_error(schedule):
        console.note(message("error_in_row", error=error).say(lang))


def _each_kind_of_error(schedule: Schedule) -> Iterator[str]:
    """A fault that runs down a column is shown for its first rows. The JSON has them all."""
    alike: dict[tuple[str, str], list[CellError]] = {}
    for fault in (fault for row in schedule.bad_rows for fault in row.faults):
        alike.setdefault((fault.column, fault.problem), []).append(fault)
    for (column, _), faults in alike.items():
        shown = faults if len(faults) <= 2 * MOST_ALIKE else faults[:MOST_ALIKE]
        yield from map(str, shown)
        if count := len(faults) - len(shown):
            yield message("more_rows_alike", count=count, column=column)


def _printable(name: str) -> str:
    return "".join(character if character.isprintable() else " " for character in name)
