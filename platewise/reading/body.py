"""The rows under a header: which columns and lines count, and the sheet's decimal mark."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from checks.words import message
from platewise.errors import InputError
from platewise.reading.columns import Heading, Vocabulary, fold
from platewise.reading.header import Header
from platewise.reading.quantities import DecimalMark, is_ambiguous, possible_marks
from platewise.reading.row import Row, TableLayout
from platewise.reading.signs import sign_stated
from platewise.reading.spelling import nearest
from platewise.reading.units import parse_unit
from platewise.reading.worksheet import RawRow, Worksheet, column_letters, is_blank, is_remark

_NOTES = re.compile(
    r"#.*|(notes?|remarks?|comments?|memo|description|no|bemerkung(en)?|備考|摘要|注記?|メモ|番号)\d*"
)
_TOTAL = re.compile("(sub)?total|sum|summe|gesamt|[合小総]?計|mean|average|mittel(wert)?|平均値?")
_JAPANESE = re.compile("[ぁ-ヿ一-鿿]")
# Columns of numbers that are no load and no dimension: labels, places, amounts and old results.
_HARMLESS = re.compile(
    r"(?i)(.*(\b|_))?(id|no|nr|number|index|row|line|elem(ent)?|frame|node|joint|station|sta|step"
    r"|weight|mass|qty|quantity|count|cost|price|year|date|page|rev|drawing|utili[sz]ation)"
    r"(\W?[ij12])?\W*|[xyz]|.*(番号|節点|要素|測点|座標|重量|質量|数量|単価|金額|年度?|日付|頁|照査値)"
)
_NUMBER = re.compile(
    r"[^=]*= ?[-+]?\d.*|[-+▲△(]? ?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?\)? ?(?P<unit>.*)"
)
_WEIGHTS = ("kg", "t", "ton", "kg/m")
_HOW_TO_SKIP = message("keep_note_begin_heading")

Unknown = Literal["warn", "keep", "doubt"]
"""What becomes of an unknown column. In "doubt", one of numbers may be a load, and is refused."""


def read_body(
    sheet: Worksheet, header: Header, vocabulary: Vocabulary, unknown: Unknown
) -> tuple[list[Row], list[str], list[str]]:
    """The rows, warnings about what was left out, and all the text that is not data."""
    lines = _data_lines(sheet, header, vocabulary)
    columns = _columns(sheet, header, unknown == "keep")
    used = {index for index, _ in columns.values()}
    absent = [column.name for column in vocabulary.columns if column.name not in columns]
    warnings = _perhaps_shifted(sheet, header, lines)
    data = {line.number for line in (*header.lines, *lines)}
    remarks = [*sheet.remarks, *(line.joined() for line in sheet.lines if line.number not in data)]
    remarks += [cell for line in header.lines for cell in map(str, line.cells) if sign_stated(cell)]
    for index in range(max((len(line.cells) for line in lines if not line.fault), default=0)):
        if index not in used:
            values = [text for line in lines if not line.fault and (text := line.text(index))]
            warnings += _unused_column(sheet, index, header.headings.get(index), values, absent)
            if unknown == "doubt":
                _refuse_numbers(sheet, index, header.headings.get(index), values)
            remarks += dict.fromkeys(values)
    decimal, doubts = _decimal_mark(sheet, header, lines, columns)
    warnings += doubts
    layout = TableLayout(sheet.place, columns, decimal)
    words = [
        i for i, h in columns.values() if h.column and h.column.required and not h.column.dimension
    ]
    rows = []
    for line in lines:
        if _is_total(line, words):
            warnings.append(message("row_total_mean_left", place=sheet.place, number=line.number))
        elif line.fault or not all(is_blank(line.cell(index)) for index in used):
            rows.append(Row(layout, line))
    return rows, warnings, remarks


def _is_total(line: RawRow, required_words: list[int]) -> bool:
    """A row with both a name and a type is data, even if it is named "Total"."""
    if len(required_words) > 1 and not any(is_blank(line.cell(i)) for i in required_words):
        return False
    first = next((text for index in range(len(line.cells)) if (text := line.text(index))), "")
    return bool(_TOTAL.fullmatch(fold(first)))


def _data_lines(sheet: Worksheet, header: Header, vocabulary: Vocabulary) -> list[RawRow]:
    repeats = [line.cells for line in header.lines]
    width = max(len(cells) for cells in repeats)
    names = [index for index, heading in header.headings.items() if heading.column]
    lines = []
    for line in header.body:
        if line.cells in repeats or is_remark(line) or _is_note_on_sign(line):
            continue
        # Rows below another header would be read with this one's units.
        if any(_names_column(line, i, header.headings[i]) for i in names[:2]) and (
            vocabulary.count(line) > 2
        ):
            raise InputError(
                message("row_begins_second_table", place=sheet.place, number=line.number)
            )
        if sheet.separator and not all(map(is_blank, line.cells[width:])):
            fault = message("more_cells_than_header", width=width, separator=sheet.separator)
            line = replace(line, fault=fault)
        lines.append(line)
    return lines


def _is_note_on_sign(line: RawRow) -> bool:
    """Words alone, under the table or within it. A row of data always holds a number."""
    if any(type(cell) in (int, float) or str(cell)[-1:].isdigit() for cell in line.cells[1:]):
        return False
    has_number = any(possible_marks(line.text(index)) for index in range(len(line.cells)))
    return not has_number and bool(sign_stated(line.joined()))


def _perhaps_shifted(sheet: Worksheet, header: Header, lines: list[RawRow]) -> list[str]:
    """An unquoted 1,200 moves the rest of its row along, unseen if the last cell is blank."""
    width = max(len(line.cells) for line in header.lines)
    rows = [
        str(line.number)
        for line in lines
        if sheet.separator == ","
        and len(line.cells) > width
        and not line.fault
        and any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(line.cells))
    ]
    if not rows:
        return []
    listed = ", ".join(rows[:5]) + (", ..." if len(rows) > 5 else "")
    return [message("row_more_commas_than", place=sheet.place, listed=listed)]


def _names_column(line: RawRow, index: int, heading: Heading) -> bool:
    cell = line.cell(index)
    return isinstance(cell, str) and cell.strip().lower().startswith(heading.words.lower())


def _columns(
    sheet: Worksheet, header: Header, keep_unknown: bool
) -> dict[str, tuple[int, Heading]]:
    columns: dict[str, tuple[int, Heading]] = {}
    for index, heading in sorted(header.headings.items()):
        if not (heading.column or (keep_unknown and not _NOTES.fullmatch(fold(heading.words)))):
            continue
        name = heading.column.name if heading.column else heading.words
        if name in columns:
            both = message(
                "both_columns",
                columns=column_letters(columns[name][0]),
                index=column_letters(index),
            )
            raise InputError(
                message(
                    "columns_both_mean_remove",
                    place=sheet.place,
                    both=both,
                    name=name,
                    how_to_skip=_HOW_TO_SKIP,
                )
            )
        columns[name] = index, heading
    return columns


def _unused_column(
    sheet: Worksheet, index: int, heading: Heading | None, values: list[str], absent: list[str]
) -> list[str]:
    """A warning, or an error where leaving the column out could change an answer."""
    if not values or (heading and _NOTES.fullmatch(fold(heading.words))):
        return []
    place = sheet.column(index)
    if all(_powers(value) for value in values):
        raise InputError(message("holds_units_put_each", place=place, how_to_skip=_HOW_TO_SKIP))
    if heading is None:
        return [message("no_heading_left_out", place=place)]
    place = sheet.column(index, heading.words)
    first_word = re.split(r"[ _\[(]", heading.words)[0]
    # "N max" and "length (approx.)" are surely meant, if there is no N or length beside them.
    qualified = first_word in absent and any(map(possible_marks, values))
    if meant := first_word if qualified else nearest(heading.words, absent, cutoff=0.8):
        raise InputError(
            message("unknown_did_you_mean", place=place, meant=meant, how_to_skip=_HOW_TO_SKIP)
        )
    if _holds_loads(heading, values):
        raise InputError(message("unknown_load_must_not", place=place, how_to_skip=_HOW_TO_SKIP))
    return [message("unknown_left_out", place=place)]


def refuse_unknown_loads(sheet: Worksheet, header: Header) -> None:
    """For a sheet that is otherwise left out."""
    for index, heading in header.headings.items():
        values = [text for line in header.body[:100] if (text := line.text(index))]
        known = heading.column or _NOTES.fullmatch(fold(heading.words))
        if not known and any(map(_is_a_size, values)) and _holds_loads(heading, values):
            place = sheet.column(index, heading.words)
            raise InputError(
                message("unknown_load_must_not", place=place, how_to_skip=_HOW_TO_SKIP)
            )


def _refuse_numbers(
    sheet: Worksheet, index: int, heading: Heading | None, values: list[str]
) -> None:
    words = heading.words if heading else ""
    if _NOTES.fullmatch(fold(words)) or _HARMLESS.fullmatch(words):
        return
    counts_rows = any(values == [str(n + first) for n in range(len(values))] for first in (0, 1))
    if (not words and counts_rows) or not any(map(_is_a_size, set(values))):
        return
    place = sheet.column(index, words)
    raise InputError(message("unknown_numbers", place=place, how_to_skip=_HOW_TO_SKIP))


def _is_a_size(text: str) -> bool:
    """A number other than zero, bare or with a unit or a footnote."""
    found = _NUMBER.fullmatch(text)
    unit = (found and found["unit"]) or ""
    is_number = found and (not unit.strip("*^†※0123456789") or parse_unit(unit, common_only=True))
    return bool(is_number and re.search("[1-9]", text.removesuffix(unit)))


def _holds_loads(heading: Heading, values: list[str]) -> bool:
    in_words = [word for word in re.split(r"[ _,\[\]()]", heading.words) if len(word) > 1]
    in_cells = [value.lstrip("+-0123456789., ") for value in values[:100] if possible_marks(value)]
    units = {heading.unit, *in_words, *in_cells}
    return any((_powers(unit) or (0,))[0] and unit.lower() not in _WEIGHTS for unit in units)


def _powers(text: str) -> tuple[int, ...]:
    unit = parse_unit(text, common_only=True)
    return unit[1:] if unit and any(unit[1:]) else ()


def _decimal_mark(
    sheet: Worksheet, header: Header, lines: list[RawRow], columns: dict[str, tuple[int, Heading]]
) -> tuple[DecimalMark | None, list[str]]:
    """What the numbers themselves show; failing that, what the file's form implies."""
    indices = [i for i, h in columns.values() if h.column is None or h.column.dimension]
    texts = {cell for line in lines for i in indices if isinstance(cell := line.cell(i), str)}
    shown = {
        marks[0] for text in texts if not text.isdigit() and len(marks := possible_marks(text)) == 1
    }
    # Commas between the cells speak for points, so a decimal comma there settles nothing.
    if len(shown) > 1 or sheet.separator in shown:
        return None, []
    if shown:
        return shown.pop(), []
    cells = (str(cell) for line in (*header.lines, *lines[:100]) for cell in line.cells)
    if any(map(_JAPANESE.search, cells)):
        return ".", []
    if sheet.separator != ",":
        return None, []
    doubtful = sorted(text for text in texts if "," in text and is_ambiguous(text))
    return ".", [
        message("comma_read_marking_thousands", place=sheet.place, t=t) for t in doubtful[:1]
    ]
