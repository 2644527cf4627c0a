"""The reference, written from the program itself so that it cannot drift.

`python docs/reference.py` writes keys.md and commands.md, and the tables of data on other pages.
With `--benchmarks` it also solves the shell benchmarks for their table, which is otherwise kept.
As a hook of MkDocs, this file adds the page on Python.
"""

import ast
import dataclasses
import inspect
import json
import re
import sys
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import typer

import platewise
from checks.codes.historical import fitted, refits
from checks.words import Words
from meshes.mesh import Floats, Indices
from platewise import limits, tables
from platewise.cases.kinds import KINDS
from platewise.cases.outline import LOAD_UNITS, Key, keys_of_kind
from platewise.commands.app import COMMANDS
from platewise.members.manual import refreshed, table
from validation.experiments import evidence
from validation.shell.topic import solve_benchmarks

DOCS = Path(__file__).parent
WITH_LISTINGS = ("calibration.md", "fitted.md", "result-format.md", "running.md", "verification.md")
SCALARS = {
    Any: "any value",
    NoneType: "null",
    Words: "words",
    bool: "true or false",
    float: "number",
    int: "integer",
    str: "text",
}
GENERATED = "<!-- Written by docs/reference.py from the docstrings. Edit those, and run it. -->\n"


def on_files(files: Any, config: Any) -> Any:
    from mkdocs.structure.files import File

    files.append(File.generated(config, "functions.md", content="\n".join(python_page())))
    return files


def written_pages(*, solve: bool = False) -> dict[Path, str]:
    pages = {"keys.md": "\n".join(keys_page()), "commands.md": "\n".join(commands_page())}
    for name in WITH_LISTINGS:
        pages[name] = refreshed(
            (DOCS / name).read_text("utf-8"),
            benchmarks=solved_benchmarks if solve else kept_benchmarks,
            experiments=experiments,
            fitted=fitted_clause,
            limits=size_limits,
            records=saved_records,
            refits=free_curves,
        )
    return {DOCS / name: text for name, text in pages.items()}


def keys_page() -> Iterator[str]:
    yield f"# Keys of case files\n\n{GENERATED}"
    yield "A bare number is in the [unit](cases.md#numbers-and-units) shown."
    yield "Each drawing is of the file that `platewise new KIND` prints, with that file's loads"
    yield "[as they act on the model](pictures.md#before-solving).\n"
    shared = keys_of_kind("part")
    shown: dict[int, str] = {}
    yield "## Any case\n"
    yield from _rows({name: key for name, key in shared.items() if not key.keys})
    for name, key in shared.items():
        if key.keys:
            yield from _table(name, key, shown)
    for kind in KINDS:
        if kind not in shared:
            yield from _table(kind, keys_of_kind(kind)[kind], shown)


def _table(path: str, outer: Key, shown: dict[int, str]) -> Iterator[str]:
    """A table and those within it. One that serves under several keys is shown once."""
    shown[id(outer.keys)] = path
    yield f"{'###' if '.' in path else '##'} `{f'[[{path}]]' if outer.is_list else f'[{path}]'}`\n"
    yield f"{outer.description}\n"
    if path in KINDS:
        yield f"![The starting file of the kind {path}](images/kind-{path}.png)\n"
        if loads := ", ".join(_loads(tomllib.loads(platewise.new(path)), keys_of_kind(path))):
            yield f"The loads in this drawing are {loads}.\n"
    inner = {}
    for name, key in outer.keys.items():
        if key.keys and id(key.keys) not in shown:
            shown[id(key.keys)] = f"{path}.{name}"
            inner[f"{path}.{name}"] = key
    yield from _rows(outer.keys, shown)
    for name, key in inner.items():
        yield from _table(name, key, shown)


def _loads(given: Mapping[str, Any], keys: dict[str, Key], path: str = "") -> Iterator[str]:
    for name, value in given.items():
        key = keys[name]
        if key.keys and name != "material":
            for number, one in enumerate(value if key.is_list else [value], 1):
                yield from _loads(one, key.keys, f"{path}{name}{f'[{number}]' * key.is_list}.")
        elif key.unit in LOAD_UNITS:
            yield f"`{path}{name} = {_as_toml(value)}`"


def _rows(keys: dict[str, Key], shown: dict[int, str] | None = None) -> Iterator[str]:
    yield "| Key | Takes | Default | Meaning |\n|---|---|---|---|"
    for name, key in keys.items():
        default = "" if key.default in (None, "") else f"`{_as_toml(key.default)}`"
        takes = _takes(key)
        if key.keys and shown:
            takes = f"[{takes}](#{shown[id(key.keys)].replace('.', '')})"
        meaning = key.meaning or " ".join(key.description.partition("\n\n")[0].split())
        yield f"| `{name}` | {takes} | {'Required' if key.required else default} | {meaning} |"
    yield ""


def _takes(key: Key) -> str:
    if key.keys:
        return "Tables" if key.is_list else "A table"
    if key.choices:
        return ", ".join(f"`{_as_toml(choice)}`" for choice in key.choices)
    return key.unit or ("Text" if key.is_text else "")


def _as_toml(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else json.dumps(value)


def commands_page() -> Iterator[str]:
    yield f"# Commands\n\n{GENERATED}"
    yield "[Running platewise](running.md) explains `--json`, `--lang` and the exit status.\n"
    for name in COMMANDS:
        function = import_module(f"platewise.commands.{name}").command
        app = typer.Typer(add_completion=False)
        app.command(name)(function)
        given = typer.main.get_command(app).params
        yield f"## {name}\n\n{inspect.getdoc(function)}\n"
        yield "| Argument or option | Default | Meaning |\n|---|---|---|"
        for one in given:
            spelling = ", ".join(o if o.startswith("-") else o.upper() for o in one.opts)
            default = f"`{one.default}`" if one.default else ""
            yield f"| `{spelling}` | {default} | {getattr(one, 'help', None) or ''} |"
        yield ""


def python_page() -> Iterator[str]:
    yield "# Python functions and classes\n"
    guide = (DOCS / "python.md").read_text("utf-8")
    for name in sorted(platewise.__all__, key=str.islower, reverse=True):
        found = getattr(platewise, name)
        # A class shows only what the guide promises of it.
        promised = " ".join(re.findall(rf"(?m)^\| `{name}` \| (.+?) \|", guide))
        members = re.findall(r"`(\w+)", promised)
        yield f"::: {found.__module__}.{found.__name__}\n    options:\n      members: {members}\n"
    yield f"## The tables as classes\n\n{inspect.getdoc(tables)}\n"
    yield "Their arguments are the [keys of case files](keys.md).\n"
    for name in tables.__all__:
        text = inspect.cleandoc(getattr(tables, name).__doc__)
        example = inspect.cleandoc("\n" + text.partition("Examples:\n")[2])
        yield f"### {name}\n\n{text.splitlines()[0]}\n\n```pycon\n{example}\n```\n"


def size_limits(_: str) -> str:
    rows = [
        (f"`{limits.variable(name)}`", f"{default:,}", counted)
        for name, (default, counted) in limits.LIMITS.items()
    ]
    return table(("Variable", "Default", "Counts"), rows)


def free_curves(_: str) -> str:
    rows = [
        (
            clause,
            f"`{curve.member}`",
            f"`{curve.form}`",
            ", ".join(f"{n} = {x:g}" if x else n for n, x in curve.printed.items()),
        )
        for clause, curve in refits.CURVES.items()
    ]
    return table(("Clause", "Member", "Curve", "Printed coefficients"), rows)


def fitted_clause(identifier: str) -> str:
    ranges, errors = [], []
    for fit in fitted.shipped():
        if fit.id != identifier:
            continue
        name, found = ", ".join([fit.id, *fit.when.values()]), fit.data["statistics"]
        bounds = (f"`{symbol}` {low:g} to {high:g}" for symbol, (low, high) in fit.ranges.items())
        ranges.append(f"Range of {name}: {', '.join(bounds)}.\n\n")
        samples = {f"**{name}**": found["held_out"], "On its fitting points": found["fitting"]}
        samples |= {rival: both["rival"] for rival, both in found["rivals"].items()}
        for label, one in samples.items():
            signed = (_percent(one[key]) for key in ("mean", "lowest", "highest"))
            errors.append((label, one["count"], *signed, f"{100 * one['rms']:.1f}"))
    return "".join(ranges) + table(
        ("Error, %", "Points", "Mean", "Lowest", "Highest", "RMS"), errors
    )


def _percent(share: float | None) -> str:
    return "no answer" if share is None else f"{100 * share:+z.1f}"


def experiments(_: str) -> str:
    rows = []
    for family in evidence.stored().values():
        title, found = family["title"]["en"], evidence.Agreement(**family["statistics"]["analysis"])
        scatter = "" if found.scatter is None else f"{100 * found.scatter:.1f} %"
        spread = f"{found.lowest:.2f} to {found.highest:.2f}"
        formulas = "; ".join(
            f"{name}, on {its['count']}: {its['mean']:.2f}, {100 * its['scatter']:.1f} %"
            for name, its in family["statistics"].items()
            if name != "analysis" and isinstance(its, dict) and its.get("scatter")
        )
        name, mean = title[0].upper() + title[1:], f"{found.mean:.2f}"
        rows.append((name, found.count, mean, scatter, spread, formulas))
    header = "Test over prediction", "Tests", "Mean", "Scatter", "Range", "A code's formula"
    return table(header, rows)


def solved_benchmarks(_: str) -> str:
    rows: dict[tuple[str, str], list[str]] = {}
    for series in solve_benchmarks(lambda *_: nullcontext(lambda: None)):
        if isinstance(series.stated, str):
            raise RuntimeError(series.stated)
        for index, reading in enumerate(series.stated.readings):
            *coarser, stated = map(_percent, series.errors(index))
            # A gap is reported as one more than itself, against one.
            reference = "" if reading.reference == 1 else f"{reading.reference:.5g}"
            row = rows.setdefault((series.benchmark.name, reading.quantity), [reference])
            row += [
                f"{series.grid.along} × {series.grid.across}",
                ", ".join([*coarser, f"**{stated}**"]),
            ]
    head = ("Benchmark", "Reference", "Quadrilaterals", "Error", "Triangles", "Error")
    return table(head, ((": ".join(name), *cells) for name, cells in rows.items()))


def kept_benchmarks(_: str) -> str:
    page = (DOCS / "verification.md").read_text("utf-8")
    return page.partition("<!-- generated: benchmarks -->\n")[2].partition("<!-- end -->")[0]


def saved_records(_: str) -> str:
    """The dataclasses that a result is made of, since their fields are the keys of the format."""
    records, parts = [platewise.Result], []
    for record in records:
        hints, notes = get_type_hints(record), _field_notes(record)
        rows = [
            (f"`{name}`", _type(hint, records), notes.get(name, "")) for name, hint in hints.items()
        ]
        parts.append(f"### {record.__name__}\n\n")
        about = ast.get_docstring(_definition(record))
        if about and record is not platewise.Result:
            parts.append(f"{about}\n\n")
        parts.append(table(("Key", "Holds", "Notes"), rows) + "\n")
    return "".join(parts)


def _definition(record: type) -> ast.ClassDef:
    (definition,) = ast.parse(inspect.getsource(record)).body
    assert isinstance(definition, ast.ClassDef)
    return definition


def _field_notes(record: type) -> dict[str, str]:
    return {
        ast.unparse(field.target): " ".join(ast.literal_eval(note.value).split())
        for field, note in pairwise(_definition(record).body)
        if isinstance(field, ast.AnnAssign) and isinstance(note, ast.Expr)
    }


def _type(hint: Any, records: list[type]) -> str:
    """In the terms of the manifest. A record that is met for the first time joins `records`."""
    origin, inner = get_origin(hint), get_args(hint)
    if dataclasses.is_dataclass(hint) and isinstance(hint, type):
        records += [hint] * (hint not in records)
        return f"[{hint.__name__}](#{hint.__name__.lower()})"
    if hint in (Floats, Indices):
        return "array"
    if origin is Literal:
        return ", ".join(f"`{_as_toml(choice)}`" for choice in inner)
    if origin in (Union, UnionType):
        return " or ".join(_type(one, records) for one in inner)
    if origin is dict:
        return f"{_type(inner[1], records)}, by name"
    if origin is tuple:
        return f"[{', '.join('...' if one is ... else _type(one, records) for one in inner)}]"
    return SCALARS[hint]


if __name__ == "__main__":
    for page, text in written_pages(solve="--benchmarks" in sys.argv).items():
        page.write_text(text, encoding="utf-8")
