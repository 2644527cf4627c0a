"""One row of a table. A cell is read when it is asked for, and its errors name it."""

from dataclasses import dataclass
from typing import Any

from checks.words import Words, message
from platewise.errors import InputError
from platewise.reading.columns import Heading
from platewise.reading.quantities import DecimalMark, ambiguity, is_ambiguous, parse_quantity
from platewise.reading.spelling import tidy
from platewise.reading.units import unit_size
from platewise.reading.worksheet import Formatted, RawRow, Unreadable, column_letters, is_blank

_YES = ("true", "yes", "y", "1", "はい", "有", "あり", "○", "〇", "wahr", "vrai")
_NO = ("false", "no", "n", "0", "いいえ", "無", "なし", "×", "falsch", "faux")
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


class CellError(InputError):
    """`column` is empty if the fault is the whole row's. `problem` is without the place."""

    def __init__(
        self, reason: str, row: int = 0, column: str = "", value: str = "", problem: str = ""
    ) -> None:
        super().__init__(reason)
        self.row, self.column, self.value, self.problem = row, column, value, problem or reason


@dataclass(frozen=True)
class TableLayout:
    """What the rows of one sheet share. `decimal` is None if the sheet does not settle it."""

    place: str
    columns: dict[str, tuple[int, Heading]]
    decimal: DecimalMark | None
    is_grid: bool = True


@dataclass(frozen=True, slots=True)
class Row:
    layout: TableLayout
    line: RawRow

    @property
    def number(self) -> int:
        return self.line.number

    @property
    def place(self) -> str:
        place, number = self.layout.place, self.number
        if self.layout.is_grid:
            return message("at_row", place=place, number=number)
        return Words.joined(" ", (place, number))

    @property
    def cells(self) -> dict[str, Any]:
        """Those that are not blank, by column."""
        cells, count = self.line.cells, len(self.line.cells)
        columns = self.layout.columns.items()
        filled = {name: cells[i] for name, (i, _) in columns if i < count and cells[i] != ""}
        return {name: cell for name, cell in filled.items() if not is_blank(cell)}

    def has(self, name: str) -> bool:
        return self._cell(name) is not None

    def unit(self, name: str) -> str:
        """The unit in the column's heading, if any."""
        return self.layout.columns[name][1].unit if name in self.layout.columns else ""

    def text(self, name: str) -> str | None:
        """As written, but for stray spaces. None if blank."""
        cell = self._readable(name, as_text=True)
        if cell is None:
            return None
        text = f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())
        # The apostrophe with which a CSV file keeps a name from being taken for a formula.
        return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text

    def quantity(self, name: str, dimension: str | None = None) -> float | None:
        """In N, mm and degrees. None if blank. A unit in the cell wins over the heading's."""
        cell = self._readable(name)
        if cell is None:
            return None
        heading = self.layout.columns[name][1]
        column = heading.column
        dimension = dimension or (column and column.dimension) or "number"
        unit = heading.unit or (column.unit if column else "")
        decimal = self.layout.decimal
        try:
            if isinstance(cell, Formatted):
                has_rival = heading.unit and dimension != "number"
                if has_rival and unit_size(unit, dimension) != unit_size(cell.unit, dimension):
                    raise InputError(
                        message("format_shows_but_heading", unit=cell.unit, unit2=unit)
                    )
                return parse_quantity(cell.value, dimension, cell.unit)
            if self.layout.is_grid and not decimal and isinstance(cell, str) and is_ambiguous(cell):
                raise InputError(ambiguity(cell))
            return parse_quantity(cell, dimension, unit, decimal)
        except InputError as error:
            raise self.fault(name, str(error)) from None

    def flag(self, name: str) -> bool | None:
        text = self.text(name)
        if text is None:
            return None
        if tidy(text).lower() not in _FLAGS:
            raise self.fault(name, message("must_yes_no"))
        return _FLAGS[tidy(text).lower()]

    def fault(self, name: str, problem: str) -> CellError:
        """The error to raise for a problem with this row's cell in column `name`."""
        cell = self._cell(name)
        value = "" if cell is None else str(cell).strip()
        where = name
        if self.layout.is_grid and name in self.layout.columns:
            letters = column_letters(self.layout.columns[name][0])
            where = message("column_named", letters=letters, name=name)
        state = message("cell_is", value=value[:80]) if value else message("cell_is_blank")
        text = message("bad_cell", place=self.place, where=where, state=state, problem=problem)
        return CellError(text, self.number, name, value, problem)

    def _cell(self, name: str) -> Any:
        found = self.layout.columns.get(name)
        cell = self.line.cell(found[0]) if found else None
        return None if is_blank(cell) else cell

    def _readable(self, name: str, as_text: bool = False) -> Any:
        if self.line.fault:
            raise CellError(Words.joined(": ", (self.place, self.line.fault)), self.number)
        cell = self._cell(name)
        if isinstance(cell, Unreadable) and not (as_text and cell.label):
            raise self.fault(name, cell.reason)
        return cell
