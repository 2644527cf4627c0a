"""`platewise.calibrate`."""

import os
from collections.abc import Sequence
from pathlib import Path

from checks.engine.catalogue import find_clause
from checks.words import message
from platewise.errors import InputError, translated
from platewise.language import language
from platewise.output import OutputFolder
from platewise.studies.calibration_file import FILE_NAME, calibration_text
from platewise.studies.specimens import read_evidence
from validation.calibration.calibrated import Calibrated, calibrated
from validation.experiments.evidence import ANALYSIS

FILES = (FILE_NAME, "report.html", "residuals.png", "residuals.csv")
USUAL_VARIATION = 0.08


def calibrate(
    results: str | os.PathLike[str],
    clause: str,
    *,
    out: str | os.PathLike[str] | None = None,
    refit: bool = False,
    by: Sequence[str] | None = None,
    basic_variation: float = USUAL_VARIATION,
    overstrength: float = 1.0,
    lang: str = "en",
) -> Calibrated:
    """Set a clause against a sweep or a file of tests, by Annex D of EN 1990.

    Args:
        results: The folder of a sweep, a member file of failure loads, or a table with the
            columns `test` and `formula`.
        clause: Its id; or "analysis", for a table of tests beside analyses.
        out: A folder for the calibration file and the report.
        refit: Put the refitted formula in the file. The refit is of the clause's own
            coefficients, or of a factor if it has none.
        by: Refit by a factor in these variables.
        basic_variation: The coefficient of variation that steel and dimensions give the resistance.
        overstrength: The resistance at their means, over that at their nominal values.
        lang: The language of the report, "en" or "ja".

    Examples:
        >>> from pathlib import Path
        >>> rows = "test,formula\\n105,100\\n190,200\\n310,300\\n420,400\\n"
        >>> _ = Path("tests.csv").write_text(rows)
        >>> round(platewise.calibrate("tests.csv", "analysis").as_json()["b"], 2)
        1.03
    """
    language(lang)
    output = None if out is None else OutputFolder(out, FILES)
    if isinstance(by, str):
        raise InputError(message("must_list_names", by=by))
    with translated():
        asked = clause if clause == ANALYSIS else find_clause(clause).id
        evidence = read_evidence(Path(results), asked)
        done = calibrated(evidence, asked, refit, by, basic_variation, overstrength)
    if output:
        _write(done, output, lang)
    return done


def _write(done: Calibrated, output: OutputFolder, lang: str) -> None:
    from platewise.reports.studies.calibration import write_report

    with output.writing() as folder:
        if done.calibration:
            text = calibration_text(done.calibration, done.statistics())
            (folder / FILE_NAME).write_text(text, encoding="utf-8", errors="replace")
        write_report(done, folder, lang)
