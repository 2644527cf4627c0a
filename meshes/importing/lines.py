"""The text of a deck, with that of the files that it includes."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from meshes.importing.access import HUGE, Access
from meshes.mesh import MeshError
from meshes.words import Words, message

MOST_FILES, DEEPEST = 1000, 50
LONGEST_RANGE = 10_000_000
_REAL = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[ED]([-+]?\d+)|([-+]\d+))?", re.ASCII | re.I)


class Line(NamedTuple):
    text: str
    file: str
    number: int

    @property
    def place(self) -> Words:
        line = message("line_number", number=self.number)
        return Words.joined(", ", [self.file, line]) if self.file else line

    def fault(self, problem: str) -> MeshError:
        text, place = self.text.strip()[:60], self.place
        return MeshError(message("at_line", place=place, text=text, problem=problem))

    def span(self, first: int, last: int, step: int = 1) -> range:
        """The numbers from `first` to `last`, both included."""
        if last < first or step < 1:
            raise self.fault(message("range_needs_first_last"))
        if (count := (last - first) // step + 1) > LONGEST_RANGE:
            raise self.fault(message("absurd_range", count=count))
        return range(first, last + 1, step)


class Passage(NamedTuple):
    """Successive lines of one file. `file` is empty for the deck itself."""

    text: str
    file: str
    first: int
    ends_file: bool = False

    def lines(self) -> Iterator[Line]:
        """Those that are not blank."""
        for number, text in enumerate(self.text.split("\n"), self.first):
            if text := text.rstrip():
                yield Line(text, self.file, number)


def fortran_real(text: str) -> float | None:
    """A finite number in any of Fortran's spellings, such as 1.5D3 and 1.5+3; else None."""
    try:
        value = float(text)
    except ValueError:
        found = _REAL.fullmatch(text)
        value = float(f"{found[1]}E{found[2] or found[3] or 0}") if found else math.inf
    return value if math.isfinite(value) and "_" not in text else None


def passages(path: Path, access: Access, include: re.Pattern[str]) -> Iterator[Passage]:
    """The deck's text in order. The group `name` of `include` is a file that a line brings in.

    Where its group `kept` matches, the line has a meaning of its own, and stays.
    """
    files = lines = 0

    def within(chain: tuple[Path, ...]) -> Iterator[Passage]:
        nonlocal files, lines
        whole, file = access.read_text(chain[-1]), chain[-1].name if len(chain) > 1 else ""
        # So long a deck is refused before it is parsed; none has ten lines to an element.
        if (lines := lines + whole.count("\n")) > HUGE:
            access.admit_elements(lines / 10)
        start, first = 0, 1
        for found in include.finditer(whole):
            end = found.end() if found.groupdict().get("kept") else found.start()
            yield Passage(whole[start:end], file, first)
            line = Line(found[0], file, first + whole.count("\n", start, found.start()))
            start, first, files = found.end(), line.number + found[0].count("\n"), files + 1
            other = _find(found["name"], line, chain)
            if any(map(other.samefile, chain)) or files > MOST_FILES or len(chain) > DEEPEST:
                raise line.fault(message("files_include_each_other"))
            yield from within((*chain, other))
        yield Passage(whole[start:], file, first, ends_file=True)

    return within((path,))


def _find(written: str, line: Line, chain: tuple[Path, ...]) -> Path:
    name = re.sub(r"\s*\n\s*", "", written.strip().strip("'\"").strip()).replace("\\", "/")
    places = [parent.parent / name for parent in (chain[-1], chain[0])]
    try:
        # A deck written on Windows need not have the file's letter case.
        alike = [p for p in places[0].parent.glob("*") if p.name.lower() == places[0].name.lower()]
        return next(place for place in (*places, *alike) if place.is_file())
    except (StopIteration, OSError, ValueError):
        raise line.fault(message("there_no_file", places=places[0])) from None
