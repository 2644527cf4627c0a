"""The outcome of checking a member file."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from checks.engine.calibration import Calibration
from checks.engine.outcome import CaseVerdict, Note
from checks.members import Check, Member, SecondOpinion
from platewise.errors import BAD_INPUT, CHECK_FAILED, DONE, NO_ANSWER
from platewise.language import language
from platewise.members.rows import BadRow
from platewise.sheets.wording import note_words

_SHEETS_IN_A_NOTEBOOK = 20


@dataclass(frozen=True)
class Schedule:
    """The members that could be checked, and the rows that could not.

    Examples:
        >>> row = {"name": "C1", "type": "column", "grade": "SM400", "section": "H300x300x10x15"}
        >>> schedule = platewise.check([row | {"length": "4 m", "N": "900 kN"}])
        >>> schedule["C1"].status, schedule.errors
        ('pass', [])
    """

    title: str
    members: tuple[Member, ...]
    bad_rows: tuple[BadRow, ...] = ()
    warnings: tuple[str, ...] = ()
    calibrations: tuple[Calibration, ...] = ()
    sign: str = "compression-positive"

    def __getitem__(self, name: str) -> Member:
        """The first member of that name."""
        for member in self.members:
            if member.name == name:
                return member
        faults = [str(fault) for row in self.bad_rows if row.name == name for fault in row.faults]
        raise KeyError("; ".join(faults) or name)

    __iter__ = None  # a loop over the members alone would pass over the bad rows

    def __bool__(self) -> bool:
        return self.ok

    @property
    def errors(self) -> list[str]:
        """A sentence for each fault of each row that could not be read."""
        return [str(fault) for row in self.bad_rows for fault in row.faults]

    @property
    def overloaded(self) -> list[tuple[Member, Note]]:
        """The members that pass, though analysis gives them less than their load; worst first."""
        found = [
            (
                member,
                min((n for n in member.notes if n.overload), key=lambda n: n.safety_factor or 0),
            )
            for member in self.members
            if member.overloaded
        ]
        return sorted(found, key=lambda pair: pair[1].safety_factor or 0)

    @property
    def counts(self) -> Counter[str]:
        """How many rows have each status, "bad_input" among them."""
        return Counter(m.status for m in self.members) + Counter(bad_input=len(self.bad_rows))

    @property
    def exit_status(self) -> int:
        counts = self.counts
        counts["not_checked"] += sum(
            analysis.utilisation is None and analysis.status != "no_twin"
            for member in self.members
            for analysis in member.analyses
        )
        worst_first = {"bad_input": BAD_INPUT, "not_checked": NO_ANSWER, "fail": CHECK_FAILED}
        return next((code for status, code in worst_first.items() if counts[status]), DONE)

    @property
    def ok(self) -> bool:
        """Every row was read, every check and analysis gave an answer, and no check fails."""
        return self.exit_status == DONE

    def in_order(self) -> list[Member | BadRow]:
        placed: list[tuple[float, Member | BadRow]] = list(enumerate(self.members))
        placed += [(row.position - 0.5, row) for row in self.bad_rows]
        return [row for _, row in sorted(placed, key=lambda entry: entry[0])]

    def as_json(self) -> dict[str, Any]:
        """What `platewise check --json` prints."""
        overloaded = [
            {"name": member.name, "clause": note.clause, "safety_factor": note.safety_factor}
            | {"text": note_words(note).en}
            for member, note in self.overloaded
        ]
        return {
            "ok": self.ok,
            "overloaded": overloaded,
            "warnings": [*(f"{o['name']}: {o['text']}" for o in overloaded), *self.warnings],
            "sign": self.sign,
            "members": [_member(member) for member in self.members],
            "errors": [
                {"name": row.name, "row": f.row, "column": f.column, "value": f.value}
                | {"message": str(f)}
                for row in self.bad_rows
                for f in row.faults
            ],
        }

    def html(self, lang: str = "en", *, max_sheets: int | None = None) -> str:
        """The calculation sheets, as one page: all of them, or the most critical."""
        from platewise.sheets.document import render

        return render(self, language(lang), max_sheets)

    def _repr_html_(self) -> str:
        from platewise.reports.page import in_frame

        return in_frame(self.html(max_sheets=_SHEETS_IN_A_NOTEBOOK))

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        return f"<Schedule {self.title}: {counts}>"


def _member(member: Member) -> dict[str, Any]:
    status = member.status
    entry: dict[str, Any] = {
        "name": member.name,
        "type": member.type,
        "ok": None if status == "values" else status == "pass",
        "status": status,
        "utilisation": member.utilisation,
        "governing": member.governing,
        "row": member.row,
        "section": member.section and member.section.name,
        "forces": member.forces,
        "tension": member.in_tension,
        "checks": [_check(check) for check in member.checks],
        "values": [
            {"clause": value.clause, "part": value.working.part and value.working.part.en}
            | {"results": value.results}
            for value in member.values
        ],
        "notes": [
            {"clause": note.clause, "warning": note.warning, "text": note_words(note).en}
            | {"rank": note.rank}
            for note in member.notes
        ],
    }
    if member.cases:
        entry |= {"governing_case": member.case, "load_cases": list(map(_case, member.cases))}
    return entry | {"fe": list(map(_analysis, member.analyses))} if member.analyses else entry


def _case(case: CaseVerdict) -> dict[str, Any]:
    return {
        "name": case.case,
        "row": case.row,
        "forces": case.forces,
        "status": case.status,
        "utilisation": case.utilisation,
        "governing": case.governing,
    }


def _check(check: Check) -> dict[str, Any]:
    entry = {
        "clause": check.clause,
        "utilisation": check.utilisation,
        "ok": check.ok,
        "comparison": check.role == "comparison",
        "basis": check.basis,
        "safety_factor": check.safety_factor,
    }
    if reason := check.reason:
        entry["reason"] = reason
    if check.calibration:
        entry["calibrated"] = check.is_calibrated
    return entry


def _analysis(analysis: SecondOpinion) -> dict[str, Any]:
    return {
        "title": analysis.title.en,
        "clause": analysis.clause,
        "status": analysis.status,
        "utilisation": analysis.utilisation,
        "figures": [
            {"name": label.en, "value": value, "unit": unit}
            for label, value, unit in analysis.figures
        ],
        "notes": [words.en for words in analysis.assumptions],
    }
