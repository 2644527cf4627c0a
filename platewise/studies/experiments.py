"""`validate experiments`: the tests that ship with the program, or the user's own table."""

from dataclasses import replace
from pathlib import Path

from checks.words import message
from platewise import console
from platewise.errors import InputError
from platewise.reading.table import Row, WantedColumn, read_table
from validation.experiments import topic
from validation.experiments.evidence import stored
from validation.experiments.families import FAMILIES
from validation.experiments.specimens import Family, Specimen, shipped
from validation.findings import Findings


def shipped_tests(recompute: bool) -> tuple[list[topic.PredictedFamily], Findings]:
    families = [family for family in FAMILIES.values() if shipped(family)]
    if recompute:
        found = [topic.analysed(family, shipped(family), console.progress) for family in families]
        return found, topic.findings_of(found)
    found = [topic.as_stored(family) for family in families]
    audits = [row for series in found for row in topic.audit(series, console.progress)]
    findings = topic.findings_of(found, audits)
    note = message("stored_predictions")
    everything = {name: family["statistics"] for name, family in stored().items()}
    statistics = {**findings.statistics, "all_tests": everything}
    return found, replace(findings, notes=[*findings.notes, note], statistics=statistics)


def own_tests(path: Path) -> tuple[list[topic.PredictedFamily], Findings]:
    family, specimens, warnings = read_specimens(path)
    kin = [each for each in FAMILIES.values() if each.needed == family.needed]
    taken = [(each, [one for one in specimens if each.takes(one.values)]) for each in kin]
    if others := [one.name for one in specimens if not any(f.takes(one.values) for f in kin)]:
        names = ", ".join(others)
        raise InputError(message("outside_family", path=path, names=names, model=family.model))
    found = [topic.analysed(each, chosen, console.progress) for each, chosen in taken if chosen]
    findings = topic.findings_of(found)
    return found, replace(findings, warnings=[*warnings, *findings.warnings])


def read_specimens(path: Path) -> tuple[Family, list[Specimen], list[str]]:
    """The columns tell the family: it is the one that takes the most of them."""
    every = {column.name: column for family in FAMILIES.values() for column in _columns(family)}
    table = read_table(path, list(every.values()), keep_unknown=True)
    given = set(table.columns)
    fitting = [
        f for f in FAMILIES.values() if given >= set(f.needed) and len(_loads(f, given)) == 1
    ]
    if not fitting:
        offer = "; ".join(f"{f.name}: {', '.join(f.needed)}" for f in FAMILIES.values())
        raise InputError(message("no_table_of_tests", path=path, offer=offer))
    family = max(fitting, key=lambda each: len(each.needed))
    if unknown := sorted(given - {column.name for column in _columns(family)}):
        names = ", ".join(unknown)
        raise InputError(message("unknown_test_columns", path=path, name=family.name, names=names))
    warnings = list(table.warnings)
    if unused := ", ".join(name for name in family.unused if name in given):
        warnings.append(message("unused_test_columns", name=family.name, unused=unused))
    (load,) = _loads(family, given)
    return family, [_specimen(family, row, load) for row in table.rows], warnings


def _loads(family: Family, given: set[str]) -> set[str]:
    """The columns that may be its measured load. Another family's name for one is not."""
    return given & {"test", family.load_names[0]}


def _columns(family: Family) -> list[WantedColumn]:
    measured = {**family.needed, **family.optional}
    return [
        WantedColumn("id", None, ("name", "供試体")),
        WantedColumn("test", "force", ("実験値",)),
        WantedColumn(family.load_names[0], "force", family.load_names[1:]),
        WantedColumn("doubt"),
        *(WantedColumn(name, dimension) for name, dimension in measured.items()),
        *(WantedColumn(name) for name in family.unused),
    ]


def _specimen(family: Family, row: Row, load: str) -> Specimen:
    values = {}
    for name in (*family.needed, *family.optional, load):
        value = row.quantity(name) if name in row.layout.columns else None
        if value is None and name not in family.optional:
            raise row.fault(name, message("needs_value"))
        if value is not None and (value < 0 or (name == load and value == 0)):
            raise row.fault(name, message("must_number_above_zero"))
        if value is not None:
            values[name] = value
    test = values.pop(load)
    return Specimen(row.text("id") or row.place, values, test, row.text("doubt") or "")
