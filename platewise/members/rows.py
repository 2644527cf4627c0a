"""The cells of a member file, as the checks take them. Every bad cell is named."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from checks.engine.cells import admitted
from checks.engine.code import graded_steel
from checks.engine.columns import AXIAL, COLUMNS, LOADS
from checks.engine.outcome import Note
from checks.errors import CheckError, MissingInputError
from checks.members import Member
from checks.quantities import divisor_of
from checks.sections.names import parse_name
from checks.words import Words, message
from platewise.reading.signs import Sign
from platewise.reading.slips import Role, unit_slip
from platewise.reading.spelling import tidy
from platewise.reading.table import CellError, Row, WantedColumn

_DIMENSIONS = {"text": None, "flag": None, "count": "number", "moment per width": "force"}
# As frame programs head their tables of forces.
_STAND_INS = {
    "name": ("element", "elem", "frame", "member no", "member id", "部材番号", "要素番号", "要素"),
    "case": ("load combination", "combo", "荷重組合せ"),
    "N": ("axial", "axial force", "支点反力"),
    "M": ("bending moment",),
    "V": ("shear", "shear force"),
    "length": ("buckling length", "固定点間距離"),
    "code": ("design code",),
}
# In the Eurocodes' own notation y is the strong axis, and z the weak one.
_EUROCODE = {
    "N": ("N_Ed", "N,Ed"),
    "V": ("V_Ed", "V,Ed", "Vz_Ed", "Vz,Ed"),
    "M": ("M_Ed", "M,Ed", "My_Ed", "My,Ed"),
    "My": ("Mz_Ed", "Mz,Ed"),
    "length": ("Lcr_y", "Lcr,y"),
    "length_y": ("Lcr_z", "Lcr,z"),
}
FILE_COLUMNS = [
    WantedColumn(
        name,
        _DIMENSIONS.get(column.kind, column.kind),
        (column.label.ja, *column.aliases, *_EUROCODE.get(name, ())),
        required=name in ("name", "type"),
        stand_ins=_STAND_INS.get(name, ()),
    )
    for name, column in COLUMNS.items()
]
_ROLES: dict[str, Role] = {
    "E": "E",
    **dict.fromkeys(("fy", "F", "Fu", "bolt_yield"), "fy"),
    **{name: "thickness" for name in COLUMNS if name.endswith("thickness")},
    **{name: "span" for name in COLUMNS if name.endswith(("length", "spacing", "depth"))},
    **dict.fromkeys(("width", "length_y", "slab_width", "free_edge"), "span"),
}
# Read with the other cells, so that a row's faults are all reported together.
_NAMED: dict[str, Callable[[str], object]] = {"grade": graded_steel, "section": parse_name}
# Below these sizes, or this utilisation, a load without a unit was most likely meant in kN.
_TINY = {"force": (5e3, "kN"), "moment": (1e5, "kN m")}
_IDLE = 0.005
_FORCES = {name for name, column in COLUMNS.items() if column.load and column.kind in _TINY}
_BARE = re.compile(r"[0-9.,eE+\- ]+")


@dataclass(frozen=True, slots=True)
class BadRow:
    """A row that could not be checked. `position` counts the good rows above it."""

    name: str
    position: int
    faults: tuple[CellError, ...]
    status: ClassVar[str] = "bad_input"


class RowReader:
    """Load cases repeat most of their cells, so each text is read only once."""

    def __init__(self, sign: Sign | None = None) -> None:
        self._reversed = AXIAL if sign == "tension-positive" else ()
        self._known: dict[tuple[int, str, Any], Any] = {}

    def __call__(self, row: Row) -> tuple[dict[str, Any], list[CellError]]:
        values, faults = {}, []
        for name, cell in row.cells.items() or (("type", None),):
            key = (id(row.layout), name, cell)
            repeats = type(cell) is str and name not in LOADS and not row.line.fault
            try:
                if not repeats:
                    values[name] = self._value(row, name)
                elif key in self._known:
                    values[name] = self._known[key]
                else:
                    values[name] = self._known[key] = self._value(row, name)
            except CheckError as error:
                faults.append(row.fault(name, str(error)))
            except CellError as error:
                faults.append(error)
                if not error.column:
                    break
        return values, faults

    def _value(self, row: Row, name: str) -> Any:
        if (value := _cell(row, name)) is None:
            return None
        value = admitted(name, 0.0 - value if name in self._reversed else value)
        if name in _NAMED:
            with suppress(MissingInputError):  # a known grade, whose yield may not be needed
                _NAMED[name](value)
        return value


def _cell(row: Row, name: str) -> Any:
    kind = COLUMNS[name].kind
    if kind == "flag":
        return row.flag(name)
    if kind == "text" or name == "deflection":
        text = row.text(name)
        if text is None or name in ("name", "case"):
            return text
        if any(
            letter.isnumeric() and not letter.isdecimal() and not letter.isalpha()
            for letter in text
        ):
            raise row.fault(name, message("footnote_in_text"))
        if kind == "text" or divisor_of(tidy(text)):
            return tidy(text)
    return row.quantity(name)


def _slip(name: str, value: Any) -> str | None:
    return unit_slip(name, value, _ROLES[name]) if value and name in _ROLES else None


def _is_bare(row: Row, name: str) -> bool:
    return not row.unit(name) and _BARE.fullmatch(tidy(row.text(name) or "")) is not None


def with_slips(member: Member, rows: Sequence[Row]) -> Member:
    """With a warning for each value whose size suggests another unit."""
    doubts = [
        message("slip", slip=slip, name=name, value=value, unit=COLUMNS[name].unit)
        for name, value in member.inputs.items()
        if (slip := _slip(name, value))
    ]
    doubts += _idle_loads(member, rows)
    if not 1 <= (factor := member.inputs.get("load_factor", 1)) <= 2.5:
        doubts.append(message("unusual_load_factor", factor=factor))
    notes = [Note(doubt, warning=True) for doubt in doubts]
    return replace(member, notes=(*notes, *member.notes)) if notes else member


def _idle_loads(member: Member, rows: Sequence[Row]) -> Iterator[Words]:
    bare = {
        name: value
        for name, value in member.inputs.items()
        if name in _FORCES and value and any(_is_bare(row, name) for row in rows)
    }
    used = (check.utilisation for check in member.deciding if check.basis == "load")
    idle = bare and max((math.inf if u is None else u for u in used), default=math.inf) <= _IDLE
    for name, value in bare.items():
        tiny, meant = _TINY[COLUMNS[name].kind]
        if idle or abs(value) < tiny:
            size = f"{value:g} {COLUMNS[name].unit}"
            yield message("only_probably_meant", name=name, size=size, meant=meant)
