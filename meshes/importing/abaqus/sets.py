"""What a deck's numbers and names stand for: nodes, elements, sets and surfaces, by instance."""

from dataclasses import dataclass, field

from meshes.importing.abaqus.keywords import Keyword, fields, squeezed, whole
from meshes.importing.draft import SCOPE
from meshes.importing.lines import Line
from meshes.words import message


@dataclass(eq=False)
class Faces:
    """A *SURFACE. Elements and nodes go by their numbers."""

    sides: dict[int, float] = field(default_factory=dict)
    """For each element: 1 on the side of its normal, -1 on the other, NaN if it is not said."""
    edges: list[tuple[int, int]] = field(default_factory=list)
    """An element, and one of its edges counted from zero."""
    nodes: dict[int, float] = field(default_factory=dict)
    """With the area that each stands for."""


class Sets:
    """A number in an instance has SCOPE times the instance's own added to it."""

    def __init__(self, scopes: list[str]) -> None:
        self._scopes = scopes
        self.known: dict[str, set[int]] = {"NSET": set(), "ELSET": set()}
        self.members: dict[str, dict[str, list[int]]] = {"NSET": {}, "ELSET": {}}
        self.surfaces: dict[str, Faces] = {}
        self._spelling: dict[str, str] = {}
        self._unsorted: set[str] = set()

    def name(self, name: str, scope: int) -> str:
        """In the spelling in which it first came."""
        full = f"{self._scopes[scope]}.{name}" if scope else name
        return self._spelling.setdefault(squeezed(full), full)

    def extend(self, kind: str, keyword: Keyword, members: list[int]) -> None:
        if keyword.options.get(kind):
            name = self.name(keyword.options[kind], keyword.scope)
            self.members[kind].setdefault(name, []).extend(members)
            if "UNSORTED" in keyword.options:
                self._unsorted.add(name)

    def numbers(self, kind: str, entry: str, scope: int, line: Line) -> list[int]:
        """What an entry stands for: its own number, or those of the set that it names."""
        if entry.isascii() and entry.isdigit():
            return [scope * SCOPE + whole(entry, line)]
        name = self.name(entry, scope)
        if (members := self.members[kind].get(name)) is not None:
            return list(dict.fromkeys(members)) if name in self._unsorted else sorted(set(members))
        instance, _, number = entry.rpartition(".")
        if instance and number.isascii() and number.isdigit():
            return [self._scope_of(instance, line) * SCOPE + whole(number, line)]
        raise line.fault(message("no_number_there_no", entry=entry, kind=kind))

    def surface(self, name: str, scope: int, line: Line) -> tuple[str, Faces]:
        """With its full name."""
        if (full := self.name(name, scope)) not in self.surfaces:
            raise line.fault(message("there_no_surface", name=name))
        return full, self.surfaces[full]

    def repeats(self, kind: str, entry: str, scope: int) -> bool:
        """Whether the entry is a set that lists a member twice."""
        members = self.members[kind].get(self.name(entry, scope), ())
        return len(set(members)) < len(members)

    def read(self, keyword: Keyword) -> None:
        """An *NSET or an *ELSET."""
        kind, scope = keyword.name, keyword.scope
        keyword.option(kind)
        if "INSTANCE" in keyword.options:
            scope = self._scope_of(keyword.options["INSTANCE"], keyword.line)
        known, offset = self.known[kind], scope * SCOPE
        members: list[int] = []
        for line in keyword.rows:
            entries = fields(line)
            if "GENERATE" in keyword.options:
                first, last, step = [*(whole(entry, line) for entry in entries), 0, 0][:3]
                span = line.span(offset + first, offset + (last or first), step or 1)
                few, many = (span, known) if len(span) < len(known) else (sorted(known), span)
                members += [number for number in few if number in many]
            elif all(e.isascii() and e.isdigit() and len(e) <= 10 for e in entries):
                members += [offset + int(entry) for entry in entries]
            else:
                for entry in filter(None, entries):
                    members += self.numbers(kind, entry, scope, line)
            if len(members) > 2 * len(known):
                members = list(dict.fromkeys(members))
        self.extend(kind, keyword, members)

    def _scope_of(self, instance: str, line: Line) -> int:
        names = [squeezed(name) for name in self._scopes]
        if squeezed(instance) not in names:
            raise line.fault(message("there_no_instance", instance=instance))
        return names.index(squeezed(instance))
