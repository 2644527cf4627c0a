"""Tables from CSV, workbooks and TOML. The content tells the format, whatever the file's name."""

import os
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checks.words import Words, message
from platewise.errors import InputError
from platewise.limits import enforce
from platewise.reading.body import Unknown, read_body, refuse_unknown_loads
from platewise.reading.columns import Heading, Vocabulary, WantedColumn
from platewise.reading.delimited import read_delimited
from platewise.reading.header import Header, find_header
from platewise.reading.other_workbooks import blank_if_missing, is_data_frame, read_data_frame
from platewise.reading.quantities import possible_marks
from platewise.reading.row import CellError, Row, TableLayout
from platewise.reading.signs import sign_stated
from platewise.reading.spelling import suggestion
from platewise.reading.text import code_page_doubts, decode, read_bytes
from platewise.reading.toml import comments, parse_toml
from platewise.reading.worksheet import RawRow, Worksheet

__all__ = [
    "CellError",
    "Row",
    "TableRows",
    "WantedColumn",
    "read_table",
    "table_in_memory",
    "table_of",
]

_NOTE_KEYS = ("note", "notes")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class TableRows:
    """`remarks` are its notes, titles and any heading that speaks of signs, by place."""

    rows: list[Row]
    warnings: tuple[str, ...] = ()
    remarks: tuple[tuple[str, str], ...] = ()

    @property
    def columns(self) -> tuple[str, ...]:
        layouts = {id(row.layout): row.layout for row in self.rows}.values()
        return tuple(dict.fromkeys(name for layout in layouts for name in layout.columns))

    def __add__(self, other: "TableRows") -> "TableRows":
        return TableRows(
            self.rows + other.rows, self.warnings + other.warnings, self.remarks + other.remarks
        )


def read_table(
    path: str | os.PathLike[str],
    columns: Sequence[WantedColumn],
    *,
    toml_key: str = "member",
    sheet: str | None = None,
    keep_unknown: bool = False,
    loads: Collection[str] = (),
) -> TableRows:
    """Read the wanted `columns`, from every sheet that has them unless `sheet` names one.

    No number that may be one of the `loads` is left out, and a further sheet of them needs only
    the first column. A fault of the file raises InputError; a cell's waits until it is read.
    """
    name, data, vocabulary = str(path), read_bytes(path), Vocabulary(columns)
    unknown: Unknown = "keep" if keep_unknown else "doubt" if loads else "warn"
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return _from_workbook(data, name, vocabulary, sheet, unknown, loads)
    if sheet is not None:
        raise InputError(message("not_workbook_no_sheet", name=name, sheet=sheet))
    text = decode(data, name)
    if Path(name).suffix.lower() == ".toml" or re.search(rf"(?m)^\[\[{toml_key}\]\]", text):
        document = parse_toml(text, name)
        entries = _toml_entries(document, name, toml_key)
        notes = (str(document.get("title", "")), *comments(text))
        table = table_of(entries, columns, f"{name}, {toml_key}", keep_unknown)
        table += TableRows([], (), tuple((name, note) for note in notes))
    else:
        sheets = [read_delimited(text, name, vocabulary.count)]
        table = _from_sheets(sheets, name, vocabulary, unknown, loads)
    return TableRows([], tuple(code_page_doubts(data, name))) + table


def table_in_memory(
    source: Any, columns: Sequence[WantedColumn], place: str, loads: Collection[str]
) -> TableRows:
    """From a data frame, a dict or a list of dicts."""
    if is_data_frame(source):
        return _from_sheets(
            [read_data_frame(source, place)], place, Vocabulary(columns), "doubt", loads
        )
    entries = [
        {key: blank_if_missing(cell) for key, cell in entry.items()}
        if isinstance(entry, Mapping)
        else entry
        for entry in ([source] if isinstance(source, Mapping) else source)
    ]
    return table_of(entries, columns, place)


def table_of(
    entries: Sequence[Mapping[str, Any]],
    columns: Sequence[WantedColumn],
    place: str,
    keep_unknown: bool = False,
) -> TableRows:
    """A table from dicts, one a row. An unknown key is that row's fault."""
    enforce("rows", len(entries), place)
    vocabulary = Vocabulary(columns)
    layouts: dict[tuple[str, ...], tuple[TableLayout, str]] = {}
    rows = []
    remarks: dict[str, None] = {}
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, Mapping):
            raise InputError(message("must_table_keys_values", place=place, number=number))
        keys = tuple(map(str, entry))
        if keys not in layouts:
            layouts[keys] = _layout_of_keys(keys, vocabulary, place, keep_unknown)
            remarks |= dict.fromkeys(filter(sign_stated, keys))
        remarks |= dict.fromkeys(str(entry[key]) for key in _NOTE_KEYS if key in entry)
        layout, fault = layouts[keys]
        rows.append(Row(layout, RawRow(number, list(entry.values()), fault)))
    return TableRows(rows, (), tuple((place, remark) for remark in remarks))


def _layout_of_keys(
    keys: tuple[str, ...], vocabulary: Vocabulary, place: str, keep_unknown: bool
) -> tuple[TableLayout, str]:
    found: dict[str, tuple[int, Heading]] = {}
    faults: list[str] = []
    for index, key in enumerate(keys):
        heading = vocabulary.heading(key)
        name = heading.column.name if heading.column else heading.words
        if name in found:
            faults.append(message("given_twice", name=name))
        elif heading.column or keep_unknown:
            found[name] = index, heading
        elif name not in _NOTE_KEYS:
            names = (column.name for column in vocabulary.columns)
            faults.append(message("unknown_key_of_row", key=key, hint=suggestion(name, names)))
    return TableLayout(place, found, None, is_grid=False), Words.joined("; ", faults)


def _toml_entries(document: dict[str, Any], name: str, key: str) -> list[Any]:
    entries = document.get(key)
    if not isinstance(entries, list) or not entries:
        hint = message("case_goes_platewise_run") if "material" in document else ""
        raise InputError(message("no_tables", name=name, key=key, hint=hint))
    if others := sorted(set(document) - {key, "title"}):
        raise InputError(message("unknown_key_allowed_title", name=name, others=others[0], key=key))
    return entries


def _from_workbook(
    data: bytes,
    name: str,
    vocabulary: Vocabulary,
    wanted: str | None,
    unknown: Unknown,
    loads: Collection[str],
) -> TableRows:
    from platewise.reading.workbook import read_workbook

    book = read_workbook(data, name)
    sheets = {title: sheet for title, sheet in book.items() if not sheet.hidden}
    if wanted is not None:
        if wanted not in sheets:
            raise InputError(
                message("no_visible_sheet", name=name, wanted=wanted, sheets=", ".join(sheets))
            )
        sheets = {wanted: sheets[wanted]}
    table = _from_sheets(list(sheets.values()), name, vocabulary, unknown, loads)
    hidden = (title for title, sheet in book.items() if sheet.hidden and wanted is None)
    skipped = tuple(message("hidden_sheet_left_out", name=name, title=title) for title in hidden)
    # A note on a sheet that is not read still speaks of the whole workbook.
    remarks = [(sheet.place, title) for title, sheet in book.items() if sign_stated(title)]
    remarks += [
        (s.place, text) for title, s in book.items() if title not in sheets for text in s.texts
    ]
    return table + TableRows([], skipped, tuple(remarks))


def _from_sheets(
    sheets: list[Worksheet],
    name: str,
    vocabulary: Vocabulary,
    unknown: Unknown,
    loads: Collection[str],
) -> TableRows:
    table, incomplete, whole = TableRows([]), [], False
    for sheet in sheets:
        header = find_header(sheet, vocabulary)
        known = {h.column.name: i for i, h in header.headings.items() if h.column} if header else {}
        below = header.body[:100] if header else []
        loaded = any(
            possible_marks(line.text(known[n])) for n in known if n in loads for line in below
        )
        rows: list[Row] = []
        warnings: list[str] = []
        if header is None or (len(known) < 2 and len(sheets) > 1 and not loaded):
            # A cover page is narrow. A wider sheet may be a table that lost its header.
            if any(sum(map(bool, line.cells)) > 2 for line in sheet.lines):
                warnings.append(message("no_known_header_left", place=sheet.place))
            remarks = sheet.texts
        elif (lack := _lacking(sheet, header, vocabulary)) and not loaded:
            incomplete.append(lack)
            warnings.append(message("left_out_2", lack=lack))
            remarks = sheet.texts
        elif lack and vocabulary.columns[0].name not in known:
            raise InputError(message("loads_without_names", lack=lack))
        else:
            rows, warnings, remarks = read_body(sheet, header, vocabulary, unknown)
            incomplete += [lack] if lack else []
            whole |= bool(rows) and not lack
        if (
            loads
            and header
            and not rows
            and len(sheets) > 1
            and vocabulary.columns[0].name in known
        ):
            refuse_unknown_loads(sheet, header)
        table += TableRows(rows, tuple(warnings), tuple((sheet.place, text) for text in remarks))
    enforce("rows", len(table.rows), name)
    if whole:
        return table
    if incomplete:
        raise InputError(incomplete[0])
    wanted = ", ".join(column.name for column in vocabulary.columns[:6])
    raise InputError(message("no_rows_under_header", name=name, wanted=wanted))


def _lacking(sheet: Worksheet, header: Header, vocabulary: Vocabulary) -> str:
    present = {heading.column for heading in header.headings.values()}
    missing = [c.name for c in vocabulary.columns if c.required and c not in present]
    found = ", ".join(heading.words for heading in list(header.headings.values())[:20])
    return (
        message(
            "no_column",
            place=sheet.place,
            missing=Words.joined(message("or_between"), missing),
            found=found,
        )
        if missing
        else ""
    )
