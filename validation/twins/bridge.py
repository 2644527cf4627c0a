"""From a structure to its clauses, by the members that `platewise check` would be given.

No clause is applied here or in a kind's module, so `run` and `check` cannot disagree.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from checks.codes.en1993.grades import grade_named
from checks.engine.catalogue import catalogue
from checks.errors import CheckError
from checks.members import Check, Member, check_member
from checks.words import Words, message
from validation.twins.comparison import Comparison

Row = dict[str, Any]
"""Columns of a member file, in N and mm."""
SteelColumns = Mapping[str, Any]
"""`E`, with `grade` or `fy` unless the material is elastic."""


class Caption(NamedTuple):
    """Labels head the columns of a sweep's CSV, so users' scripts rest on them."""

    label: Words
    note: Words | None = None
    names_its_factor: bool = False

    def of_factor(self, label: Words) -> Words:
        return label if self.names_its_factor else message("load_factor_2", label=label)


@dataclass(frozen=True)
class Piece:
    """One member of a structure. Within a `group`, the worst piece stands for each clause.

    Every deciding check is reported, with a caption or without. `rivals` are shown as well.
    `leaves` are checks that another piece makes with more knowledge, and `outside` says why the
    structure is beyond a clause in a way that the row cannot express.
    """

    row: Row
    captions: Mapping[str, Caption] = field(default_factory=dict)
    group: str = ""
    place: Words | None = None
    rivals: tuple[str, ...] = ()
    leaves: tuple[str, ...] = ()
    outside: Mapping[str, Words] = field(default_factory=dict)

    def checked(self, steel: SteelColumns) -> Member:
        return check_member({"name": self.row["type"], **steel, **self.row})


class Scale(NamedTuple):
    """What a load factor of one is. Where the user has `given` no load, nothing is to be met."""

    value: float = 1.0
    unit: str = ""
    given: bool = True


LOAD_FACTOR = Scale()


class NoMemberError(Exception):
    """The clauses describe no such structure."""


class CollapsedMember(NamedTuple):
    """A member under its collapse load, and the conditions of the analysis that it cannot hold."""

    row: Row
    conditions: dict[str, Any]


def yields(steel: SteelColumns) -> bool:
    return "grade" in steel or "fy" in steel


def compare(
    pieces: Iterable[Piece], steel: SteelColumns, collapse: float | None, scale: Scale = LOAD_FACTOR
) -> tuple[Comparison, ...]:
    """A check of strength is shown as the load that brings it to its limit."""
    worst: dict[tuple[str, str], Comparison] = {}
    for piece in pieces:
        for row in _rows(piece, steel, collapse, scale):
            key = piece.group, row.clause
            worst[key] = max(worst.get(key, row), row, key=_severity)
    return tuple(worst.values())


def unmade(clause: str, label: Words, why: Words) -> Comparison:
    return Comparison(clause, message("not_checked", label=label), None, None, "", why, ok=False)


def beyond_scope(
    rows: Iterable[Comparison], why: Words, dimensions: bool = False
) -> tuple[Comparison, ...]:
    """For a structure that its clauses no longer describe.

    Failures and rules on dimensions stand unless the `dimensions` or the steel have changed too.
    """
    return tuple(
        row
        if not dimensions and (row.ok is False or row.basis == "dimension")
        else replace(
            row,
            label=message("not_checked", label=row.subject),
            formula=None,
            note=why,
            ok=row.ok and False,
            utilisation=None,
            fracture=None,
            basis="strength" if row.basis == "dimension" else row.basis,
        )
        for row in rows
    )


def _severity(row: Comparison) -> tuple[bool, bool, float]:
    """A failure, then a check that could not be made, then the highest utilisation."""
    return (row.utilisation or 0) > 1, row.utilisation is None, row.utilisation or 0.0


def _rows(
    piece: Piece, steel: SteelColumns, collapse: float | None, scale: Scale
) -> Iterator[Comparison]:
    try:
        member = piece.checked(steel)
    except CheckError as error:
        # The analysis stands even where the clauses refuse the dimensions.
        why, grade = Words.of(error), steel.get("grade")
        if error.key == "grade" and grade_named(grade or ""):
            why = message("no_tables_for_grade", grade=grade)
        yield unmade("", _placed(piece, message("the_clauses")), why)
        return
    for check in member.checks:
        shown = check.role == "verdict" or check.clause in piece.rivals
        if shown and check.clause not in piece.leaves:
            row = _row(piece, check, collapse, scale)
            to_meet = scale.given or row.basis == "dimension"
            yield row if to_meet else replace(row, ok=None, utilisation=None)


def _row(piece: Piece, check: Check, collapse: float | None, scale: Scale) -> Comparison:
    clause, used = check.clause, check.utilisation
    caption = piece.captions.get(clause) or Caption(catalogue()[clause].title)
    label, note, of_load = _placed(piece, caption.label), caption.note, check.basis == "load"
    analysis = collapse * scale.value if collapse and of_load else None
    row = Comparison(clause, label, None, analysis, scale.unit if of_load else "", note, check.ok)
    if used is None or clause in piece.outside:
        why = piece.outside.get(clause) or next(w.reason for w in check.workings if w.reason)
        ok = False if check.role == "verdict" else None
        return replace(row, label=message("not_checked", label=label), note=why, ok=ok)
    if not of_load:
        verdict = message("met") if check.ok else message("not_met_2")
        label = message("demand_limit", label=label, verdict=verdict)
        return replace(row, label=label, formula=used, utilisation=used, basis="dimension")
    label = label if scale.unit else caption.of_factor(label)
    return replace(row, label=label, formula=scale.value / used if used else None, utilisation=used)


def _placed(piece: Piece, label: Words) -> Words:
    return Words.joined(", ", (piece.place, label)) if piece.place else label
