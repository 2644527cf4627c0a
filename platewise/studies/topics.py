"""The topics of `platewise validate`. Each imports its own solver and report only when it runs."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from platewise import console
from validation.findings import Findings
from validation.twins import studies


@dataclass(frozen=True)
class Topic:
    """`run(folder, lang)` writes what matches `files`, unless `folder` is None.

    `options` are the further arguments of `validate` that it takes, by keyword.
    """

    run: Callable[..., Findings]
    files: tuple[str, ...] = ()
    options: tuple[str, ...] = ()


def _compile() -> None:
    from fem.solver.warmup import ensure_compiled

    ensure_compiled(console.note)


def _warned(findings: Findings, more: list[str]) -> Findings:
    return replace(findings, warnings=[*findings.warnings, *more])


def _shell(folder: Path | None, lang: str) -> Findings:
    from validation.shell.topic import findings_of, solve_benchmarks

    _compile()
    found = solve_benchmarks(console.progress)
    if folder:
        from platewise.reports.studies.shell import write_report

        write_report(found, folder, lang)
    return findings_of(found)


def _braces(folder: Path | None, lang: str) -> Findings:
    from validation.braces.topic import findings_of, predict_tests, strength_curves

    _compile()
    found = predict_tests()
    findings = findings_of(found)
    if not folder:
        return findings
    from platewise.reports.studies.braces import write_report

    curves = strength_curves(console.progress)
    return _warned(findings, write_report(found, curves, findings.statistics, folder, lang))


def _details(folder: Path | None, lang: str) -> Findings:
    from validation.details.topic import compare_details

    _compile()
    return compare_details(console.progress, console.note)


def _fitted(folder: Path | None, lang: str) -> Findings:
    from validation.fitted.topic import audit_all, findings_of

    audits = audit_all()
    if folder:
        from platewise.reports.studies.fitted import write_report

        write_report(list(audits.values()), folder, lang)
    return findings_of(audits)


def _experiments(
    folder: Path | None,
    lang: str,
    data: str | os.PathLike[str] | None = None,
    recompute: bool = False,
) -> Findings:
    from platewise.studies.experiments import own_tests, shipped_tests

    _compile()
    found, findings = shipped_tests(recompute) if data is None else own_tests(Path(data))
    if folder:
        from platewise.reports.studies.experiments import write_report

        write_report(found, folder, lang)
    return findings


def _formulas(name: str, folder: Path | None, lang: str) -> Findings:
    from platewise.studies.twins import run_twins
    from validation.twins.topic import findings_of, values_of

    study = studies.study_of(name)
    answers = run_twins(study.twins(), study.title)
    findings = findings_of(name, study, answers)
    if not folder:
        return findings
    from platewise.reports.studies.twins import write_report

    return _warned(findings, write_report(study, values_of(answers), folder, lang))


TOPICS = {
    "shell": Topic(_shell, ("report.html", "convergence.png", "paths.png")),
    "braces": Topic(
        _braces, ("report.html", "tests.png", "paths.png", "slenderness.png", "slenderness.csv")
    ),
    "experiments": Topic(
        _experiments, ("report.html", "tests-*.png", "tests-*.csv"), ("data", "recompute")
    ),
    "details": Topic(_details),
    "fitted": Topic(_fitted, ("report.html", "FE-*.png")),
    **{
        name: Topic(partial(_formulas, name), ("report.html", "comparison.png"))
        for name in studies.TOPICS
    },
}
