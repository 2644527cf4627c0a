"""`platewise run`."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checks.words import Words, message
from platewise import console
from platewise.commands.options import AllowGeo, Json, Lang, Out
from platewise.errors import CHECK_FAILED, DONE, NO_ANSWER, InputError

if TYPE_CHECKING:
    from platewise.result import Result

_EXITS = {"pass": DONE, "fail": CHECK_FAILED, "not_checked": NO_ANSWER}
_STATUS = {
    "ok": message("analysis_complete"),
    "peak": message("load_passed_through_peak"),
    "strain_limit": message("stopped_plastic_strain_limit"),
    "not_converged": message("analysis_did_not_converge_there"),
}
SWEEP_AFTER = 200_000
"""New objects between two searches for garbage."""


def command(
    case: Annotated[Path, typer.Argument(help="A case file; `platewise new KIND` prints one.")],
    out: Out = None,
    as_json: Json = False,
    lang: Lang = "en",
    allow_geo: AllowGeo = False,
) -> int:
    """Analyse a plate, a brace, a detail or your own mesh."""
    # Imports and loading the kernels make many objects and free none, so sweeping is wasted.
    usual = gc.get_threshold()
    gc.set_threshold(SWEEP_AFTER)
    try:
        return _run(case, out, as_json, lang, allow_geo)
    finally:
        gc.set_threshold(*usual)


def _run(case: Path, out: Path | None, as_json: bool, lang: str, allow_geo: bool) -> int:
    from platewise.cases import running
    from platewise.cases.faults import sketch_of

    output = running.report_folder(out, lang) if out else None
    try:
        with running.refusal_drawn(out, lang):
            result = running.run(case, allow_geo=allow_geo, progress=True)
    except InputError as error:
        if not out and sketch_of(error):
            console.note(message("to_see_the_fault", case=case))
        raise
    # Before the report, so that a full disk does not cost the answer.
    if as_json:
        console.print_json(result.as_json())
    else:
        _show(result)
    if output:
        running.write_report(result, output, lang)
        console.wrote(output.folder / "report.html")
    if result.status == "not_converged":
        return NO_ANSWER
    return _EXITS[result.design.status] if result.design else DONE


def _show(result: "Result") -> None:
    from platewise.reports.answer import heading, statements
    from platewise.reports.design import design_checks
    from platewise.reports.listings import effort, listings, utilisations

    console.show(heading(result))
    console.show(message("status_line", status=result.status, status2=_STATUS[result.status]))
    for sentence, _ in statements(result):
        console.show(sentence)
    for listing in (*design_checks(result), *utilisations(result), *listings(result)):
        console.show()
        console.show_table(listing.header, listing.rows, listing.title)
        for number, note in enumerate(listing.notes, 1):
            console.show(Words.joined(" ", [f"[{number}]", note]))
    for note in result.design.notes if result.design else ():
        console.show(note)
    console.show()
    console.show(effort(result))
