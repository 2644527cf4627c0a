"""`[[load_case]]`: the same case again under other loads."""

import copy
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any

from pydantic import ConfigDict, Field

from checks.words import Words, message
from platewise.cases.fields import Listed, Name, named_once
from platewise.cases.load_tables import Load
from platewise.cases.tables import Table
from platewise.errors import InputError, NoAnswerError, translated

_PART = r"[^.\[\]]+(\[[1-9]\d{0,5}\])*"


class LoadCase(Table):
    """One set of loads. Any other key is the path of a load, as in a sweep.

    In Python those are given as `LoadCase(name="wind", **{"corner.moment": "-4000 kN m"})`.

    Attributes:
        name: The results know it by this.
        load: Loads that act besides the case's own.

    Examples:
        >>> load_case = LoadCase(name="wind", load=[Load(on="web", pressure="3 kPa")])
    """

    model_config = ConfigDict(extra="allow")

    name: Annotated[Name, Field(min_length=1)]
    load: Annotated[list[Load], Listed] = Field(default_factory=list)
    """These act besides the case's own."""


LoadCases = Annotated[list[LoadCase], Listed, named_once(message("load_cases"))]


@contextmanager
def in_load_case(name: str) -> Iterator[None]:
    """An error gets the load case's name."""
    try:
        with translated():
            yield
    except InputError as error:
        raise InputError(of_load_case(name, error)) from error
    except NoAnswerError as error:
        raise NoAnswerError(of_load_case(name, error)) from error


def of_load_case(name: str, said: object) -> Words:
    return message("of_load_case", name=name, said=said)


def variant(data: Mapping[str, Any], entry: Mapping[str, Any], kind: str) -> dict[str, Any]:
    """The tables of a case under one of its load cases."""
    case = copy.deepcopy({key: value for key, value in data.items() if key != "load_case"})
    for table in ("load", "support"):
        if table in case:
            case[table] = _listed(case[table])
    for key, value in _paths({k: v for k, v in entry.items() if k not in ("name", "load")}):
        if re.split(r"[.\[]", key)[0] not in (kind, "load", "support"):
            raise InputError(message("load_case_key", key=key, kind=kind))
        assign(case, key, value)
    if entry.get("load"):
        case["load"] = [*case.get("load", []), *_listed(entry["load"])]
    return case


def as_load_cases(cases: Mapping[str, dict[str, Any]], kind: str) -> dict[str, Any]:
    """The one case file that has these `cases`, as they were read, for its load cases."""
    first, *others = cases.values()
    shared = {key: v for key, v in first.items() if all(case.get(key) == v for case in others)}
    own: dict[str, dict[str, Any]] = {name: {"name": name} for name in cases}
    if kind in first and kind not in shared:
        alike = {k: v for k, v in first[kind].items() if all(c[kind].get(k) == v for c in others)}
        shared[kind] = alike
        for name, case in cases.items():
            own[name] |= {f"{kind}.{k}": v for k, v in case[kind].items() if k not in alike}
    for name, case in cases.items():
        if "load" not in shared:
            own[name]["load"] = case.get("load", [])
        if "support" not in shared:
            for number, support in enumerate(case.get("support", []), 1):
                own[name][f"support[{number}]"] = support
    if "support" in first:
        shared["support"] = first["support"]
    return shared | {"load_case": list(own.values())}


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _paths(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Without quotes, TOML reads corner.moment as a table that holds moment."""
    for key, value in table.items():
        if isinstance(value, Mapping) and str(key).isidentifier():
            yield from ((f"{key}.{inner}", item) for inner, item in value.items())
        else:
            yield str(key), value


def assign(case: dict[str, Any], key: str, value: object) -> None:
    """`key` is like plate.phi or load[2].force[3], counted from 1. Missing tables are made."""
    if not re.fullmatch(rf"{_PART}(\.{_PART})*", key) or not re.search(r"[.\[]", key):
        raise InputError(message("not_key_such_plate", key=key))
    steps = [name or int(number) - 1 for name, number in re.findall(r"([^.\[\]]+)|\[(\d+)]", key)]
    holder: Any = case
    for depth, step in enumerate(steps, start=1):
        if isinstance(step, int):
            if not isinstance(holder, list) or step >= len(holder):
                raise InputError(message("case_no_entry_there", key=key, step=step + 1))
        elif not isinstance(holder, dict):
            cure = message("no_table_to_hold", step=step)
            if isinstance(holder, list):
                cure = message("number_entry_load_force")
            raise InputError(Words.joined(": ", [key, cure]))
        if depth == len(steps):
            holder[step] = copy.deepcopy(value)
        else:
            holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
