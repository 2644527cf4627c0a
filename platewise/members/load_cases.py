"""From rows to members. Rows of one name with a case, or on a sheet of forces, are load cases."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace

from checks.engine.calibration import Calibration
from checks.engine.cells import admitted
from checks.engine.columns import LOADS
from checks.engine.load_cases import Envelope
from checks.errors import CheckError
from checks.members import BadMemberError, Member, check_member
from checks.words import message
from platewise.members.rows import BadRow, RowReader, with_slips
from platewise.reading.signs import Sign
from platewise.reading.spelling import tidy
from platewise.reading.table import CellError, Row

_MOST_FAULTS = 20  # of one member, whose hundred cases may all have the same


@dataclass(slots=True)
class _Rows:
    """One member's: the row that describes it, if its load cases do not, and those."""

    name: str
    described: Row | None = None
    cases: list[Row] = field(default_factory=list)
    namesakes: int = 0


@contextmanager
def _without_collection() -> Iterator[None]:
    """The members are all kept, so searching them for garbage only costs a quarter of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            gc.freeze()  # with unfreeze, this ages them all at once, sparing two more searches
            gc.unfreeze()
        if was_enabled:
            gc.enable()


@_without_collection()
def check_rows(
    rows: Sequence[Row],
    calibrations: Sequence[Calibration] = (),
    sign: Sign | None = None,
    together: bool = True,
) -> tuple[list[Member], list[BadRow]]:
    """Without `together`, each row is a member of its own, whatever its case."""
    read = RowReader(sign)
    members: list[Member] = []
    bad_rows = []
    rows = _with_combinations_as_cases(rows)
    for group in _by_member(rows) if together else (_Rows(_name(row), row) for row in rows):
        member, faults = _checked(group, read, calibrations)
        if faults or member is None:
            distinct = {str(fault): fault for fault in faults}
            bad_rows.append(BadRow(group.name, len(members), tuple(distinct.values())))
        else:
            members.append(member)
    return members, bad_rows


def _with_combinations_as_cases(rows: Sequence[Row]) -> Sequence[Row]:
    """A column of combinations names the load cases, unless it is that type of member's own."""
    named = [
        row
        for row in rows
        if "combination" in row.layout.columns and "case" not in row.layout.columns
    ]
    if not named or any(_choice(row, "type") == "combination" for row in rows):
        return rows
    renamed = {}
    for row in named:
        if (
            id(layout := row.layout) not in renamed
            and row.has("combination")
            and not _choice(row, "combination")
        ):
            columns = dict(layout.columns)
            columns["case"] = columns.pop("combination")
            renamed[id(layout)] = replace(layout, columns=columns)
    return [Row(renamed.get(id(row.layout), row.layout), row.line) for row in rows]


def _choice(row: Row, name: str) -> str | None:
    with suppress(CellError, CheckError):
        return admitted(name, row.text(name))
    return None


def _name(row: Row) -> str:
    with suppress(CellError):
        if name := row.text("name"):
            return name
    return f"row {row.number}"


def _by_member(rows: Sequence[Row]) -> list[_Rows]:
    groups: list[_Rows] = []
    named: dict[str, _Rows] = {}
    above: tuple[Row, str] | None = None
    for row in rows:
        name = _name(row)
        is_case = row.has("case") or "type" not in row.layout.columns
        # A name that is given once stands for the cases under it.
        if (
            is_case
            and not (row.has("name") or row.has("type"))
            and above
            and above[0].layout is row.layout
        ):
            name = above[1]
        above = row, name
        group = named.get(tidy(name))
        if group is None or (group.described and not is_case):
            groups.append(_Rows(name))
            named.setdefault(tidy(name), groups[-1]).namesakes += 1
            group = groups[-1]
        if is_case:
            group.cases.append(row)
        else:
            group.described = row
    return groups


def _checked(
    group: _Rows, read: RowReader, calibrations: Sequence[Calibration]
) -> tuple[Member | None, list[CellError]]:
    base = group.described or next((row for row in group.cases if row.has("type")), None)
    shared, faults = read(base) if base else ({}, [])
    envelope, rows_of = Envelope(), {}
    for row in _load_cases(group):
        values, own_faults = (shared, []) if row is base else read(row)
        borrows = base is not None and row is not base and "type" not in values
        if borrows:
            values = _lent(shared, row) | values
        if borrows and group.namesakes > 1:
            own_faults.append(row.fault("name", message("several_of_name")))
        if (
            base is None
            and not own_faults
            and "type" not in row.layout.columns
            and values.keys() & LOADS
        ):
            own_faults.append(row.fault("type", message("no_member_of_name", name=group.name)))
        faults += own_faults
        if len(faults) >= _MOST_FAULTS:
            break
        if own_faults or (faults and (borrows or row is base)):
            continue
        try:
            member = check_member(values | {"name": group.name}, calibrations)
        except BadMemberError as error:
            for fault in error.faults:
                column = fault.key or "type"
                lent = base and borrows and not row.has(column) and column not in LOADS
                faults.append((base if base and lent else row).fault(column, str(fault)))
            continue
        rows_of[envelope.count] = (row, base) if base and borrows else (row,)
        envelope.add(member, row.place, row.number)
    if faults:
        return None, faults
    return with_slips(envelope.member(bool(group.cases)), rows_of[envelope.governing]), []


def _load_cases(group: _Rows) -> list[Row]:
    """The row that describes a member is a case too, if the others do not take its loads."""
    if (described := group.described) is None:
        return group.cases
    own = described.cells.keys() & LOADS
    untaken = any(row.has("type") or own & row.layout.columns.keys() for row in group.cases)
    return [described, *group.cases] if not group.cases or (own and untaken) else group.cases


def _lent(shared: dict, row: Row) -> dict:
    """A load is lent only by a row without a case, to a table that has no column for it."""
    kept_back = LOADS | {"case"} if "case" in shared else LOADS & row.layout.columns.keys()
    return {name: value for name, value in shared.items() if name not in kept_back}
