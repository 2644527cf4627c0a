"""A deck as its control lines and its bulk data, in small, large or free fields."""

import re
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from operator import itemgetter
from pathlib import Path

from meshes.importing.access import Access
from meshes.importing.draft import SCOPE
from meshes.importing.lines import Line, fortran_real, passages
from meshes.importing.nastran.vocabulary import READ, SHELLS
from meshes.mesh import MeshError
from meshes.words import message

_INCLUDE = re.compile(
    r"""^[ \t]*INCLUDE(?=[\s'"])[ \t]*(?P<name>'[^']{0,1024}'|"[^"\n]*"|[^\s$]+).*""",
    re.IGNORECASE | re.MULTILINE,
)
_NAME = re.compile("[A-Z][A-Z0-9]*")
_REPEATS = re.compile(r"=\(?(\d{1,12})\)?", re.ASCII)
_FREE_TEXT = "DEQATN"
_SMALL, _LARGE = (
    itemgetter(*(slice(*ends) for ends in pairwise([0, *range(8, 73, width), 80])))
    for width in (8, 16)
)


@dataclass(eq=False, slots=True)
class Card:
    """`fields[0]` is the name; continuation marks are left out."""

    fields: list[str]
    line: Line

    def text(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""

    def integer(self, index: int, default: int | None = None) -> int:
        text = self.text(index)
        if text.isdecimal() and len(text) <= 10:
            return int(text)
        if not text and default is not None:
            return default
        digits = text[1:] if text[:1] in ("+", "-") else text
        if (
            not (digits.isascii() and digits.isdigit() and len(digits) <= 10)
            or int(digits) >= SCOPE
        ):
            missing = message("missing_2")
            raise self.fault(index, message("not_whole_number", text=text) if text else missing)
        return int(text)

    def real(self, index: int, default: float = 0.0) -> float:
        value = fortran_real(text) if (text := self.text(index)) else default
        if value is None:
            raise self.line.fault(message("field_not_number", index=index + 1, index2=text))
        return value

    def point(self, index: int) -> list[float]:
        return [self.real(index), self.real(index + 1), self.real(index + 2)]

    def components(self, index: int) -> list[int]:
        """The unknowns, counted from zero, that a field of digits names."""
        if not re.fullmatch("0?|[1-6]+", text := self.text(index)):
            raise self.fault(index, message("not_digits", text=text))
        return sorted({int(digit) - 1 for digit in text.strip("0")})

    def listed(self, start: int, known: Collection[int], end: int | None = None) -> list[int]:
        """Numbers from a field on. A range, `1 THRU 9 BY 2`, takes those of `known` within it."""
        used = deque(
            i for i in range(start, end or len(self.fields)) if self.text(i) not in ("", "SKIN")
        )
        numbers: list[int] = []
        while used:
            words = [self.fields[index] for index in islice(used, 4)]
            if words[1:2] != ["THRU"] or len(words) < 3:
                numbers.append(self.integer(used.popleft()))
                continue
            stepped = words[3:] == ["BY"] and len(used) > 4
            step = self.integer(used[4]) if stepped else 1
            span = self.line.span(self.integer(used[0]), self.integer(used[2]), step)
            few, many = (span, known) if len(span) < len(known) else (sorted(known), span)
            numbers += [number for number in few if number in many]
            for _ in range(5 if stepped else 3):
                used.popleft()
        return numbers

    def fault(self, index: int, problem: str) -> MeshError:
        return self.line.fault(message("field", index=index + 1, problem=problem))

    def not_read(self, index: int) -> MeshError:
        name, text = self.fields[0], self.text(index)
        return self.fault(
            index,
            message("field_not_read", name=name, text=text),
        )

    def refuse_unknown_fields(self) -> None:
        if (count := READ.get(self.fields[0])) and any(self.fields[count + 1 :]):
            raise self.not_read(
                next(i for i in range(count + 1, len(self.fields)) if self.fields[i])
            )


def _split(text: str) -> tuple[str, list[str], str]:
    """A line's first field, its data, and the mark of its continuation."""
    if "," not in text[:72]:
        text = text.expandtabs(8)
        head, *data, mark = map(str.strip, (_LARGE if "*" in text[:8] else _SMALL)(text))
        return head, data, mark
    head, *data = [part.strip() for part in text.split(",")]
    count, mark = 4 if "*" in head else 8, ""
    if len(data) == count + 1 and data[-1][:1] in ("", "+", "*"):
        mark = data.pop()
    return head, data + [""] * (-len(data) % count), mark


def _replicated(pattern: list[str], before: Card, line: Line) -> Card:
    """`=` copies a field of the card before, `==` all that follow, and `*x` adds x to it."""
    if len(before.fields) > 9:
        raise line.fault(message("card_continuation_lines_cannot"))
    fields: list[str] = []
    for index, text in enumerate(pattern):
        if text == "==":
            return Card(fields + before.fields[index:], line)
        if text.startswith("*"):
            step = Card([""] * index + [text[1:].strip("()")], line)
            if "." in text + before.text(index):
                text = f"{before.real(index) + step.real(index):.14E}"
            else:
                text = str(before.integer(index) + step.integer(index))
        fields.append(before.text(index) if text == "=" else text)
    return Card(fields, line)


class Bulk:
    """Reads when it is made. `control` holds the lines before BEGIN BULK, without comments."""

    def __init__(self, path: Path, access: Access) -> None:
        self.control: list[Line] = []
        self.cards: dict[str, list[Card]] = defaultdict(list)
        self.is_ended = self.is_from_gmsh = False
        self._access, self._count = access, 0
        texts = list(passages(path, access, _INCLUDE))
        self.is_from_gmsh = texts[0].text.startswith("$ Created by Gmsh")
        lines = _without_comments(line for passage in texts for line in passage.lines())
        if any(re.search(r"^[ \t]*BEGIN\b", each.text, re.I | re.M) for each in texts):
            for line in lines:
                if line.text.lstrip().startswith("BEGIN"):
                    _refuse_module(line, "BEGINBULK")
                    break
                self.control.append(line)
        self._read(lines)

    def __getitem__(self, names: str) -> list[Card]:
        """The cards of one name, or of several with blanks between."""
        return [card for name in names.split() for card in self.cards.get(name, ())]

    def by_number(self, names: str) -> dict[int, Card]:
        found: dict[int, Card] = {}
        for card in self[names]:
            if found.setdefault(number := card.integer(1), card).fields != card.fields:
                raise card.line.fault(message("number_used_twice", number=number))
        return found

    def _read(self, lines: Iterator[Line]) -> None:
        last, last_mark, pattern = None, "", list[str]()
        awaiting: dict[str, Card] = {}
        for line in lines:
            head, data, mark = _split(line.text)
            if last and last.fields[0] == _FREE_TEXT and line.text[0] in " \t+,":
                continue
            if last and head[:1] in ("", "+", "*"):
                if head[1:] in awaiting:
                    last = awaiting.pop(head[1:])
                elif head[1:] and last_mark[1:]:
                    raise line.fault(message("no_card_before_ends"))
                if len(data) % 8 == 0:
                    last.fields += [""] * (-(len(last.fields) - 1) % 8)
                last.fields += data
            elif head.startswith("ENDDATA"):
                self.is_ended = True
                return
            elif head.startswith("BEGIN"):
                _refuse_module(line)
            elif line.text.startswith(_FREE_TEXT):
                last = self._add(Card([_FREE_TEXT], line))
            elif last and pattern and (repeats := _REPEATS.fullmatch(head)):
                copies = line.span(1, int(repeats[1]))
                self._access.admit_elements((self._count + len(copies)) / 10)
                for _ in copies:
                    last = self._add(_replicated(pattern, last, line))
            elif not _NAME.fullmatch(name := head.rstrip("* ")) and not (
                last and name in ("=", "==")
            ):
                raise line.fault(message("no_entry_nastran_bulk"))
            elif (
                last
                and ("=" in line.text or "*" in line.text[len(head) : 72])
                and _replicates([name, *data])
            ):
                pattern = [name, *data]
                last = self._add(_replicated(pattern, last, line))
            else:
                last, pattern = self._add(Card([name, *data], line)), []
            if last and mark[1:]:
                awaiting[mark[1:]] = last
            last_mark = mark

    def _add(self, card: Card) -> Card:
        alike = self.cards[card.fields[0]]
        alike.append(card)
        self._count += 1
        if len(alike) % 100_000 == 1 and card.fields[0] in SHELLS:
            self._access.admit_elements(len(alike))
        return card


def _replicates(fields: list[str]) -> bool:
    return any(text[:1] in ("=", "*") for text in fields)


def _refuse_module(line: Line, allowed: str = "") -> None:
    if line.text.replace(" ", "") != allowed:
        raise line.fault(message("superelements_modules_not_read"))


def _without_comments(lines: Iterable[Line]) -> Iterator[Line]:
    for text, file, number in lines:
        if not text.startswith(("#", "//")) and (text := text.partition("$")[0].rstrip()):
            yield Line(text.upper(), file, number)
