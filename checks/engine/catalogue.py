"""What is known of each clause beside its formula: title, place, range, and corrections."""

import difflib
import importlib
import pkgutil
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

from checks.engine.code import EDITIONS, FOLDERS, code_named, read_table
from checks.engine.formula import FORMULAS, Formula
from checks.errors import CheckError
from checks.words import Words, message

_SOURCES = {
    key: source for folder in FOLDERS for key, source in read_table(folder / "sources.toml").items()
}
SOURCES = {key: Words(source["en"], source["ja"]) for key, source in _SOURCES.items()}
# Sources whose quantities a sheet needs only beside their own checks.
RIVAL_SOURCES = tuple(key for key, source in _SOURCES.items() if source.get("rival"))
STATES = {
    "ok": message("printed_2"),
    "quoted": message("second_hand"),
    "fix": message("corrected"),
    "input": message("needs_input"),
    "lost": message("lost"),
    "advice": message("advice"),
    "model": message("analysis_3"),
    "fitted": message("fitted"),
}


@dataclass(frozen=True, slots=True)
class Erratum:
    """`unsafe` means that the printed text can overstate a strength."""

    id: str
    words: Words
    confidence: str
    unsafe: bool
    clauses: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Entry:
    """`place` is the equation or table: C marks the commentary's, and S the supplement's.

    `margin` says where its safety lies: in the "clause", in the design "forces", or "none".
    `scope` is the `note` without its prompt for input, which a finished sheet has no use for.
    A clause is called like its formula, with plain numbers in N and mm.
    """

    id: str
    source: str
    title: Words
    place: str
    state: str
    note: Words | None
    errata: tuple[Erratum, ...]
    formula: Formula[..., Any] | None
    margin: str = "clause"
    scope: Words | None = None

    @property
    def implemented(self) -> bool:
        """Whether a formula computes it, or a finite-element model takes its place."""
        return self.formula is not None or self.state == "model"

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if self.formula is None:
            raise CheckError(message("no_formula", id=self.id, en=self.note or ""))
        return self.formula(*args, **kwargs)


@cache
def errata() -> tuple[Erratum, ...]:
    return tuple(
        Erratum(key, Words(e["en"], e["ja"]), e["confidence"], "unsafe" in e, tuple(e["clauses"]))
        for folder in FOLDERS
        for key, e in read_table(folder / "errata.toml").items()
    )


@cache
def catalogue() -> dict[str, Entry]:
    found = {}
    for folder in FOLDERS:
        for module in pkgutil.iter_modules([str(folder / "clauses")]):
            importlib.import_module(f"checks.codes.{folder.name}.clauses.{module.name}")
        for source in read_table(folder / "sources.toml"):
            for key, entry in read_table(folder / "catalogue" / f"{source.lower()}.toml").items():
                found[key] = _entry(key, source, _SOURCES[source] | entry)
    for name in EDITIONS:
        for fit in code_named(name).fitted():
            found.setdefault(fit.id, fit)
    return found


def _entry(key: str, source: str, table: dict[str, Any]) -> Entry:
    note = [Words(**table[part]) for part in ("note", "prompt") if part in table]
    return Entry(
        id=key,
        source=source,
        title=Words(*table["title"]),
        place=table["place"],
        state=table["state"],
        note=Words(" ".join(note), "".join(part.ja for part in note)) if note else None,
        scope=note[0] if "note" in table else None,
        errata=tuple(erratum for erratum in errata() if key in erratum.clauses),
        formula=FORMULAS.get(key),
        margin=table.get("margin", "clause"),
    )


def find_clause(identifier: str) -> Entry:
    by_capitals = {key.upper(): entry for key, entry in catalogue().items()}
    wanted = unicodedata.normalize("NFKC", identifier).strip().upper()
    if wanted in by_capitals:
        return by_capitals[wanted]
    nearest = difflib.get_close_matches(wanted[:40], by_capitals, 1)
    hint = message("did_you_mean_5", id=by_capitals[nearest[0]].id) if nearest else ""
    raise CheckError(message("there_no_clause", identifier=identifier, hint=hint))
