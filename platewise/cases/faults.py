"""What pydantic finds wrong with a case, in the user's words and by the user's keys."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ValidationError

from checks.words import Words, message
from meshes.sketch import LayoutError
from platewise.errors import InputError
from platewise.reading.spelling import suggestion

OR = message("keys_or")


@dataclass(frozen=True)
class Refused:
    """Stands in for a value so that pydantic reports it along with every other fault."""

    value: Any
    known_keys: tuple[str, ...] = ()


def shown(value: Any) -> str:
    """A value much as it is written in a case file."""
    if isinstance(value, Refused):
        value = value.value
    if isinstance(value, BaseModel | Mapping):
        return "{...}"
    if isinstance(value, float):
        return f"{value:.10g}"
    text = json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)
    return text if len(text) <= 60 else f"{text[:57]}..."


@dataclass(frozen=True)
class Fault:
    """`key` is dotted, as in gusset.member[2].width. `cause` is the error that a check raised."""

    key: str
    words: Words
    is_unknown_key: bool = False
    cause: Exception | None = None


class CaseError(InputError):
    faults: tuple[Fault, ...] = ()


def refusal(name: str, found: Sequence[Fault], doubts: Sequence[str] = ()) -> CaseError:
    """`doubts` are added because a slip of units may be the cause."""
    lines: list[str] = [fault.words for fault in found]
    if len(lines) == 1:
        # A deck that is run as it stands has already put its name first.
        if not lines[0].startswith(f"{name}: "):
            lines[0] = Words.joined(": ", [name, lines[0]])
    else:
        lines.insert(0, message("has_faults", name=name, count=len(lines)))
    lines += (message("note_that", doubt=doubt) for doubt in dict.fromkeys(doubts))
    error = CaseError(Words.joined("\n  ", lines))
    error.faults = tuple(found)
    return error


def faults(error: ValidationError, data: Mapping[str, Any]) -> list[Fault]:
    """One for each faulty key of `data`: the key, its value and what is allowed."""
    by_key: dict[str, list[Any]] = {}
    for item in error.errors(include_url=False):
        by_key.setdefault(_key(item["loc"], item["type"] == "missing", data), []).append(item)
    found = []
    for key, items in by_key.items():
        # A key that may take several shapes fails once for each; the deeper fault is the real one.
        if any(other.startswith((f"{key}.", f"{key}[")) for other in by_key):
            continue
        items = [item for item in items if not item["type"].endswith("_type")] or items
        found.append(_fault(key, items))
    return found


def _key(location: tuple[str | int, ...], missing: bool, data: Any) -> str:
    """The dotted key. Steps that are not in the data are pydantic's names for alternatives."""
    key = ""
    for index, step in enumerate(location):
        in_list = isinstance(data, list | tuple) and isinstance(step, int)
        if (in_list and int(step) < len(data)) or (isinstance(data, Mapping) and step in data):
            data = data[step]
        elif not (missing and index == len(location) - 1):
            continue
        key += f"[{step + 1}]" if isinstance(step, int) else f".{step}"
    return key.lstrip(".")


def _fault(key: str, items: list[Any]) -> Fault:
    kind, value = items[0]["type"], items[0]["input"]
    if kind == "missing":
        return Fault(key, message("key_missing", key=key))
    if kind == "extra_forbidden" and isinstance(value, Refused):
        hint = suggestion(str(items[0]["loc"][-1]), value.known_keys)
        allowed, given = ", ".join(value.known_keys), shown(value)
        words = message("unknown_key_2", key=key, given=given, hint=hint, allowed=allowed)
        return Fault(key, words, is_unknown_key=True)
    problem = Words.joined(message("problems_or"), dict.fromkeys(map(_problem, items)))
    subject = key if isinstance(value, BaseModel | Mapping) else f"{key} = {shown(value)}"
    words = Words.joined(": ", [subject, problem]) if subject else problem
    return Fault(key, words, cause=items[0].get("ctx", {}).get("error"))


_PROBLEMS = {
    "model_type": message("must_table"),
    "dict_type": message("must_table"),
    "list_type": message("must_list_tables_write"),
    "tuple_type": message("must_list"),
    "string_type": message("must_text_quotes"),
    "bool_type": message("must_true_false"),
    "finite_number": message("must_finite_number"),
    "float_type": message("must_be_number"),
    "int_type": message("must_be_whole"),
}


def _problem(item: Any) -> str:
    context = item.get("ctx", {})
    bound = shown(next(iter(context.values()), None))
    match item["type"]:
        case "value_error":
            return str(context["error"])
        case "too_long":
            return message("must_hold_most_values", max_length=context["max_length"])
        case "too_short" | "string_too_short":
            return message("must_hold_least", min_length=context["min_length"])
        case "greater_than":
            return message("must_exceed", bound=bound)
        case "greater_than_equal":
            return message("must_reach", bound=bound)
        case "less_than":
            return message("must_stay_under", bound=bound)
        case "less_than_equal":
            return message("must_not_exceed", bound=bound)
        case "literal_error":
            choices = Words.joined(OR, context["expected"].replace("'", '"').split(" or "))
            return message("must_be_one_of", choices=choices)
    reason = item["msg"]
    return _PROBLEMS.get(item["type"]) or message("cannot_be_used", reason=reason)


def sketch_of(error: BaseException | None) -> LayoutError | None:
    """The refusal of a layout that lies behind `error`, if it can be drawn."""
    if error is None or (isinstance(error, LayoutError) and error.sketch):
        return error
    causes = [fault.cause for fault in error.faults] if isinstance(error, CaseError) else []
    return next(filter(None, map(sketch_of, [*causes, error.__cause__])), None)
