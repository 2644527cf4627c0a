"""The tables of the docs that come from the code: `python -m platewise.members.manual docs`."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from checks.engine.catalogue import SOURCES, STATES, catalogue, errata
from checks.engine.columns import COLUMNS, TYPE_NAMES
from checks.members import BadMemberError, Member, check_member
from platewise.members.checking import check
from platewise.members.starter import EXAMPLES

PAGES = ("clauses.md", "errata.md", "member-types.md")
_BLOCK = re.compile(r"(<!-- generated: (\w+) ?([\w.-]*) -->\n).*?(<!-- end -->)", re.DOTALL)
_COMMON = ("name", "type", "code", "method", "grade", "fy", "E", "data_set")


def refreshed(page: str, **writers: Callable[[str], str]) -> str:
    """Each `<!-- generated: NAME ARGUMENT -->` block is rewritten by the writer of that name."""
    writers |= {"counts": _counts, "coverage": _coverage, "errata": _errata, "type": _member_type}
    return _BLOCK.sub(lambda block: block[1] + writers[block[2]](block[3]) + block[4], page)


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


@cache
def _examples() -> tuple[Member, ...]:
    return check(EXAMPLES).members


@cache
def _reached() -> dict[str | None, dict[str, None]]:
    """The types of member that reach each clause."""
    found: dict[str | None, dict[str, None]] = {}
    for member in _examples():
        clauses = [check.clause for check in member.checks]
        clauses += [value.clause or "" for value in member.values]
        clauses += [note.clause or "" for note in member.notes]
        workings = [working for check in member.checks for working in check.workings]
        for working in workings + [value.working for value in member.values]:
            if lines := working.trace():
                clauses += [call.formula.clause or "" for call in lines.calls()]
        for clause in clauses:
            found.setdefault(clause, {})[member.type] = None
    return found


def _counts(_: str) -> str:
    counts = Counter((clause.source, clause.state) for clause in catalogue().values())
    states = ("ok", "fix", "quoted", "input", "advice", "lost")
    rows = [
        (source, words.en, *(counts[source, state] or "" for state in states))
        for source, words in SOURCES.items()
        if source != "FE"
    ]
    return table(("Prefix", "Source", *(STATES[state].en.capitalize() for state in states)), rows)


def _coverage(source: str) -> str:
    rows = [
        (
            clause.id,
            clause.title.en,
            clause.place,
            STATES[clause.state].en,
            ", ".join(_reached().get(clause.id, ())),
            " ".join(
                [clause.note.en if clause.note else "", *(e.id for e in clause.errata)]
            ).strip(),
        )
        for clause in catalogue().values()
        if clause.source == source
    ]
    return table(("Clause", "Title", "Place", "State", "Members", "Range and errata"), rows)


def _errata(kind: str) -> str:
    rows = [
        (erratum.id, ", ".join(erratum.clauses), erratum.words.en, erratum.confidence)
        for erratum in errata()
        if erratum.unsafe == (kind == "unsafe")
    ]
    return table(("Erratum", "Clauses", "What is wrong, and what is used", "Confidence"), rows)


def _member_type(kind: str) -> str:
    members = [m for m in _examples() if m.type == kind and "code" not in m.inputs]
    rows = []
    for name in dict.fromkeys(key for m in members for key in m.inputs if key not in _COMMON):
        column = COLUMNS[name]
        choices = "yes, no" if column.kind == "flag" else ", ".join(column.choices)
        needed = all(name in m.inputs and _fails_without(m, name) for m in members)
        default = (
            {True: "yes", False: "no"}[column.default] if column.kind == "flag" else column.default
        )
        blank = "needed" if needed else "" if default is None else default
        allowed = choices or column.bounds
        meaning = f"{column.label.en}: {allowed}" if allowed else column.label.en
        rows.append((f"`{name}`", column.label.ja, meaning, column.unit, blank))
    head = ("Column", "Japanese", "Meaning", "Unit", "If blank")
    return f"In Japanese: {TYPE_NAMES[kind]}.\n\n{table(head, rows)}"


def _fails_without(member: Member, column: str) -> bool:
    try:
        return check_member(member.inputs | {column: None}).status == "not_checked"
    except BadMemberError:
        return True


if __name__ == "__main__":
    for path in (Path(sys.argv[1], name) for name in PAGES):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
