"""`platewise.clauses`, `platewise.clause` and `platewise.section`."""

import ast
import re
from dataclasses import dataclass, fields
from textwrap import indent
from typing import Any

from checks import sections
from checks.codes.historical.fitted import Fitted, shipped
from checks.engine import catalogue
from checks.engine.formula import Formula
from checks.engine.trace import units_of
from platewise.errors import translated


@dataclass(frozen=True, slots=True, repr=False)
class Clause(catalogue.Entry):
    """Call it with plain numbers in N and mm. Outside its range it raises InputError.

    Examples:
        >>> column = platewise.clause("LSD-2.2-1")
        >>> float(column(L=1000, r=100, fy=235, Fc=235))  # too stocky to buckle
        235.0
    """

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        with translated():
            return catalogue.Entry.__call__(self, *args, **kwargs)

    @property
    def arguments(self) -> dict[str, str]:
        """The unit of each, which is empty for a ratio, a word or a flag."""
        if self.formula is None:
            return {}
        return {name: units_of(self.formula).get(name, "") for name in self.formula.parameters}

    @property
    def text(self) -> str:
        """The formula, from the very source that computes it."""
        if self.formula is None:
            return ""
        fits = [_fitted_text(fit) for fit in shipped() if fit.id == self.id]
        return "\n\n".join(fits) or _text(self.formula)

    def as_json(self, lang: str = "en") -> dict[str, Any]:
        """Its entry in what `platewise clauses --json` prints."""
        return {
            "id": self.id,
            "implemented": self.implemented,
            "state": self.state,
            "title": self.title.say(lang),
            "source": catalogue.SOURCES[self.source].say(lang),
            "place": self.place,
            "note": self.note and self.note.say(lang),
            "arguments": self.arguments,
            "formula": self.text or None,
            "errata": [
                {"id": erratum.id, "unsafe": erratum.unsafe, "text": erratum.words.say(lang)}
                for erratum in self.errata
            ],
        }

    def __repr__(self) -> str:
        return f"<{self.id}: {self.title.en}({', '.join(self.arguments)})>"


def clause(identifier: str) -> Clause:
    """One clause, which can be read and called.

    Args:
        identifier: Its id, as `clauses` lists it.

    Examples:
        >>> platewise.clause("LSD-2.2-1").implemented
        True
    """
    with translated():
        found = catalogue.find_clause(identifier)
    return Clause(*(getattr(found, field.name) for field in fields(found)))


def clauses(start: str | None = None) -> list[Clause]:
    """Every clause, whether it is implemented or not.

    Args:
        start: Keep only those whose id starts so, such as "BM" or "PS-10.6".

    Examples:
        >>> "LSD-2.2-1" in [one.id for one in platewise.clauses("LSD-2.2")]
        True
    """
    identifiers = list(catalogue.catalogue())
    if start is not None:
        starts = tuple(start.upper().rstrip("-.") + gap for gap in "-.")
        identifiers = [name for name in identifiers if name.startswith(starts)] or [start]
    return [clause(identifier) for identifier in identifiers]


def section(
    name: str,
    *,
    root_radius: float | None = None,
    toe_radius: float | None = None,
    connected_leg: str = "short",
) -> sections.Section:
    """The properties of a section, in mm.

    Args:
        name: As in a member file, such as "L100x100x10" or "HEB340".
        root_radius: The fillet between two plates, for a size that is not in the tables.
        toe_radius: The rounding of a free edge, likewise.
        connected_leg: The leg of an unequal angle that lies on the gusset, "short" or "long".

    Examples:
        >>> round(platewise.section("L100x100x10").A)
        1900
    """
    with translated():
        return sections.section(name, root_radius, toe_radius, connected_leg)


def _text(formula: Formula[..., Any]) -> str:
    """With the working that it shares with other clauses."""
    lines = [line for statement in formula.definition.body if (line := _without_types(statement))]
    names = (node.id for node in ast.walk(formula.definition) if isinstance(node, ast.Name))
    for callee in map(formula.function.__globals__.get, dict.fromkeys(names)):
        if isinstance(callee, Formula):
            head = f"{callee.name}({', '.join(callee.parameters)})"
            body = (
                f"is {callee.clause}" if callee.clause else f"is\n{indent(_text(callee), '    ')}"
            )
            lines.append(f"\nwhere {head} {body}")
    return "\n".join(lines)


def _fitted_text(fit: Fitted) -> str:
    """With its coefficients, and its ranges without their allowance for rounding."""

    def as_stated(found: re.Match[str]) -> str:
        low, high = fit.ranges[found[1]]
        return f"within({low:.6g} <= {found[1]} <= {high:.6g})"

    lines = [f"# {trait}: {wanted}" for trait, wanted in fit.when.items()]
    lines += [f"{name} = {value}" for name, value in fit.data.get("coefficients", {}).items()]
    steps = re.sub(r"within\(\S+ <= (\w+) <= \S+\)", as_stated, _text(fit.formula))
    return "\n".join([*lines, steps])


def _without_types(statement: ast.stmt) -> str:
    class Stripper(ast.NodeTransformer):
        def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.stmt | None:
            return ast.Assign([node.target], node.value, lineno=0) if node.value else None

    if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant):
        return "\n".join(
            f"# {line.strip()}" for line in str(statement.value.value).splitlines() if line.strip()
        )
    stripped = Stripper().visit(ast.parse(ast.unparse(statement)))
    return ast.unparse(stripped)
