"""A deck as keywords with their parameters and data lines.

Letter case and blanks mean nothing in a keyword, a parameter or a name, and a keyword or a
parameter may be cut short while it stays unlike the others.
"""

import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from meshes.importing.abaqus.stand_ins import restored
from meshes.importing.abaqus.vocabulary import KNOWN, READ
from meshes.importing.access import Access
from meshes.importing.draft import SCOPE
from meshes.importing.lines import Line, Passage, fortran_real, passages
from meshes.words import message

_INCLUDE = re.compile(
    r"^[ \t]*\*[ \t]*(?:INCL?U?D?E?|(?P<kept>NODE|ELEMENT|NODAL ?THICKNESS|EQUATION|MPC|AMPLITUDE"
    r'|IMPERFECTION))[ \t]*,(?:[^\n]*,)?\s*INPU?T?[ \t]*=[ \t]*(?P<name>"[^"\n]*"|[^,\n]+).*',
    re.IGNORECASE | re.MULTILINE,
)
_STARRED = re.compile(r"^[ \t]*\*.*", re.MULTILINE)
_COMMA_OUTSIDE_QUOTES = re.compile(r'((?:"[^"]*"|[^,])*),')


def squeezed(text: str) -> str:
    return "".join(text.replace('"', "").split()).upper()


def in_full(word: str, names: Iterable[str]) -> str | None:
    """The one of `names` that `word` spells or begins."""
    word = squeezed(word)
    begun = sorted((name for name in names if name.replace(" ", "").startswith(word)), key=len)
    if exact := [name for name in begun if name.replace(" ", "") == word]:
        return exact[0]
    return begun[0] if word and begun and all(n.startswith(begun[0]) for n in begun) else None


def fields(line: Line) -> list[str]:
    text = line.text.rstrip(", \t")
    if '"' in text:
        return [part.strip().strip('"') for part in _COMMA_OUTSIDE_QUOTES.findall(f"{text},")]
    return [part.strip() for part in text.split(",")]


def real(text: str, line: Line, default: float = 0.0) -> float:
    value = fortran_real(text) if text else default
    if value is None:
        raise line.fault(message("should_hold_numbers_only"))
    return value


def reals(line: Line, least: int = 0) -> list[float]:
    """Blanks, and what is missing of the `least` count, are zeros."""
    values = [real(text, line) for text in fields(line)]
    return values + [0.0] * (least - len(values))


def whole(text: str, line: Line, default: int = 0) -> int:
    value = real(text, line, default)
    if not (0 <= value < SCOPE and value == int(value)):
        raise line.fault(message("node_element_number_out"))
    return int(value)


@dataclass(eq=False)
class Keyword:
    """`name` and the keys of `options` are spelt as in the vocabulary, if they are in it."""

    name: str
    line: Line
    options: dict[str, str] = field(default_factory=dict)
    data: list[Passage] = field(default_factory=list)
    scope: int = 0
    """The instance whose numbers and names it uses; 0 is the assembly."""

    @cached_property
    def rows(self) -> list[Line]:
        return [line for passage in self.data for line in passage.lines()]

    def first_row(self) -> Line:
        if not self.rows:
            raise self.line.fault(message("needs_data_line"))
        return self.rows[0]

    def option(self, name: str) -> str:
        if not self.options.get(name):
            raise self.line.fault(message("needs_4", name=name))
        return self.options[name]

    def choice(self, name: str, *allowed: str) -> str:
        """A parameter's value in full. The first of `allowed` is the default."""
        value = in_full(given, allowed) if (given := self.options.get(name)) else allowed[0]
        if value is None:
            raise self.line.fault(
                message("value_not_read", name=name, given=given, allowed=", ".join(allowed))
            )
        return value

    def refuse_unknown_options(self) -> None:
        for name in self.options:
            if name not in READ[self.name]:
                raise self.line.fault(message("parameter_not_read", name=name, name2=self.name))

    def table(self, kind: type) -> np.ndarray | None:
        """The data at once, if they are plain rows of one length. Most of a large deck is."""
        lines = [line for passage in self.data for line in passage.text.split("\n")]
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                return np.loadtxt(lines, kind, comments=None, delimiter=",", ndmin=2)
        except (ValueError, OverflowError, Warning):
            return None

    def _take_options(self, texts: list[str]) -> None:
        for name, _, value in (text.partition("=") for text in texts if text):
            known = in_full(name, KNOWN.get(self.name, ()))
            self.options[known or name.strip().upper()] = value.strip().strip('"')

    def _goes_on(self, line: Line) -> bool:
        """CalculiX allows a keyword line to end in a comma though data follow it."""
        return "=" in line.text or (
            (
                self.name not in ("NSET", "ELSET")
                or in_full(fields(line)[0], ["GENERATE"]) is not None
            )
            and any(
                squeezed(fields(line)[0]) == squeezed(name) for name in KNOWN.get(self.name, ())
            )
        )


def _keyword(line: Line) -> Keyword:
    word, *options = fields(line._replace(text=line.text.lstrip()[1:]))
    name = in_full(word, KNOWN) if len(word) > 2 else None
    keyword = Keyword(name or " ".join(word.upper().split()), line)
    keyword._take_options(options)
    return keyword


def _pieces(passage: Passage) -> Iterator[Line | Passage]:
    """Keyword lines, and the runs of data between them. Comments are left out."""
    text, start, number = restored(passage.text), 0, passage.first
    for found in _STARRED.finditer(text):
        if (data := text[start : found.start()]).strip():
            yield Passage(data, passage.file, number)
        start, number = found.end(), number + data.count("\n")
        if not found[0].lstrip().startswith("**"):
            yield Line(found[0].rstrip(), passage.file, number)
    if text[start:].strip():
        yield Passage(text[start:], passage.file, number, passage.ends_file)


def _stray_title(lines: list[Line]) -> str:
    """CalculiX passes over words before the first keyword. Anything more is no such deck."""
    if len(lines) > 1 or not re.fullmatch(r"\s*[A-Za-z][^\d,]*", lines[0].text):
        raise lines[0].fault(message("deck_starts_keyword_no"))
    return str(lines[0].fault(message("taken_title")))


def read_keywords(path: Path, access: Access, notes: list[str]) -> list[Keyword]:
    keywords: list[Keyword] = []
    continued = False
    for passage in passages(path, access, _INCLUDE):
        for piece in _pieces(passage):
            if isinstance(piece, Line):
                keywords.append(_keyword(piece))
                continued = piece.text.endswith(",")
                continue
            if not keywords:
                notes.append(_stray_title(list(piece.lines())))
                continue
            while continued and (line := next(piece.lines(), None)):
                if continued := keywords[-1]._goes_on(line):
                    keywords[-1]._take_options(fields(line))
                    rest = piece.text.lstrip().partition("\n")[2]
                    piece = piece._replace(text=rest, first=line.number + 1)
                    continued = line.text.endswith(",")
            keywords[-1].data.append(piece)
    return keywords


def until_end(opening: Keyword, keywords: Iterator[Keyword]) -> Iterator[Keyword]:
    """Those of a part, an instance or a step, none of which holds another of its kind."""
    for keyword in keywords:
        if keyword.name == f"END {opening.name}":
            return
        if keyword.name == opening.name:
            break
        yield keyword
    raise opening.line.fault(message("no_end_file_truncated", keyword=opening.name))
