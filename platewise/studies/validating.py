"""Runs the topics of `platewise validate`, and writes what they find."""

import os
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from checks.words import message
from platewise import console
from platewise.errors import InputError, translated
from platewise.language import language
from platewise.output import OutputFolder, write_csv
from platewise.reading.spelling import suggestion, tidy
from platewise.studies.topics import TOPICS
from validation.findings import Findings

QUICK = ("shell", "braces")
"""What runs when no topic is named. All of them take over an hour."""
ALL = "all"


def validate(
    topic: str | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    lang: str = "en",
    data: str | os.PathLike[str] | None = None,
    recompute: bool = False,
) -> Findings:
    """Set the solver or a formula against its references.

    Args:
        topic: One topic, or "all". With none, the solver is set against the shell benchmarks and
            the brace tests. The answer's `statistics` is keyed by topic.
        out: A folder for each topic's tables, plots and report.
        lang: The language of the report, "en" or "ja".
        data: For the topic "experiments": a table of your own tests.
        recompute: For "experiments": analyse the shipped tests again, in place of their stored
            predictions.

    Examples:
        >>> platewise.validate("shell").ok  # doctest: +SKIP
        True
    """
    language(lang)
    known = sorted(TOPICS)
    names = _chosen(topic, known)
    given = {"data": data, "recompute": recompute or None}
    options = {name: value for name, value in given.items() if value is not None}
    for option in options:
        if not all(option in TOPICS[name].options for name in names):
            takers = ", ".join(name for name in known if option in TOPICS[name].options)
            raise InputError(message("option_of_other_topic", option=option, takers=takers))
    several = len(names) > 1
    # Topics choose their file names freely, so several need a folder each.
    outputs = {} if out is None else {n: _output(n, Path(out, n if several else "")) for n in names}
    found = {}
    for number, name in enumerate(names, 1):
        if several:
            console.note(message("topic", number=number, count=len(names), name=name))
        found[name] = _run_topic(name, outputs.get(name), lang, options)
    notes = [note for findings in found.values() for note in findings.notes]
    if topic is None:
        others = ", ".join(name for name in known if name not in names)
        notes.append(message("not_run_name_one", others=others, all=ALL))
    return Findings(
        rows=[row for findings in found.values() for row in findings.rows],
        notes=notes,
        statistics={name: f.statistics for name, f in found.items() if f.statistics},
        warnings=[warning for findings in found.values() for warning in findings.warnings],
    )


def _chosen(topic: str | None, known: list[str]) -> list[str]:
    if topic is None:
        return list(QUICK)
    name = tidy(topic).lower().replace("_", "-")
    if name not in (*known, ALL):
        raise InputError(
            message(
                "there_no_topic_choose",
                topic=topic,
                hint=suggestion(topic, known),
                known=", ".join(known),
                all=ALL,
            )
        )
    return known if name == ALL else [name]


def _run_topic(
    name: str, output: OutputFolder | None, lang: str, options: dict[str, Any]
) -> Findings:
    with translated(), output.writing() if output else nullcontext() as folder:
        findings = TOPICS[name].run(folder, lang, **options)
        if folder and not (table := folder / f"{name}.csv").exists():
            rows = [row.as_json() for row in findings.rows]
            header = list(dict.fromkeys(key for row in rows for key in row))
            write_csv(table, header, ([row.get(key) for key in header] for row in rows))
    return findings


def _output(topic: str, folder: Path) -> OutputFolder:
    return OutputFolder(folder, [f"{topic}.csv", *TOPICS[topic].files])
