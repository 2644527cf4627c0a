"""The checks of a design, and the verdict that they add up to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from checks.codes.en1993 import factors
from checks.codes.en1993.edition import SCOPE
from checks.codes.en1993.grades import STRONGEST
from checks.engine.catalogue import catalogue
from checks.engine.formula import Formula
from checks.engine.outcome import LIMIT
from checks.engine.trace import Trace, trace
from checks.words import Words, message
from fem.analysis.problem import Builder, Problem
from fem.analysis.solution import Solution
from fem.model import Load, Model
from validation.twins.comparison import Comparison
from validation.twins.fracture import BOLT_SHEAR, NET_SECTION

Method = Literal["reduced-stress", "gmnia"]
Status = Literal["pass", "not_checked", "fail"]
_GRAVITY = {"pass": 0, "not_checked": 1, "fail": 2}
LARGEST_ERROR = 0.25
"""Two meshes that differ by more than this do not tell how far either is from the answer."""


@dataclass(frozen=True)
class DesignBasis:
    """What the user chose. `curve` is the buckling curve of members and ribs."""

    curve: str
    gamma_M0: float = factors.GAMMA_M0
    gamma_M1: float = factors.GAMMA_M1
    gamma_M2: float = factors.GAMMA_M2
    model_factor: float | None = None


@dataclass(frozen=True)
class DesignCheck:
    """One clause at one place. Without a utilisation, `reason` says why it could not be made."""

    # The field names are keys of the saved format.
    clause: str
    place: str = ""
    utilisation: float | None = None
    reason: Words | None = None
    at: tuple[float, float, float] | None = None
    numbers: dict[str, float] = field(default_factory=dict)
    """The clause's arguments, from which its sheet is traced. `choices` has those in words."""
    choices: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, formula: Formula[..., float], place: str, /, **arguments: Any) -> "DesignCheck":
        choices = {name: value for name, value in arguments.items() if isinstance(value, str)}
        numbers = {name: float(value) for name, value in arguments.items() if name not in choices}
        used = formula(**numbers, **choices)
        return cls(formula.label, place, used, numbers=numbers, choices=choices)

    @property
    def ok(self) -> bool:
        return self.utilisation is not None and self.utilisation <= LIMIT

    def trace(self) -> Trace | None:
        formula = catalogue()[self.clause].formula if self.numbers else None
        return None if formula is None else trace(formula, **self.numbers, **self.choices)


@dataclass(frozen=True)
class Design:
    """Each check's utilisation already allows for `error_bound`."""

    method: Method
    checks: tuple[DesignCheck, ...]
    error_bound: float | None = None
    model_factor: float | None = None
    notes: tuple[Words, ...] = ()
    code: str = "EN1993"

    @property
    def status(self) -> Status:
        unmet = [check for check in self.checks if not check.ok]
        if any(check.utilisation is not None for check in unmet):
            return "fail"
        return "not_checked" if unmet or not self.checks else "pass"

    @property
    def ok(self) -> bool:
        return self.status == "pass"

    @property
    def governing(self) -> DesignCheck:
        """The highest utilisation, or the first check that leaves the verdict open."""
        if self.status == "not_checked":
            return next(check for check in self.checks if check.utilisation is None)
        return max(self.checks, key=lambda check: check.utilisation or 0.0)

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation

    @property
    def severity(self) -> tuple[int, float]:
        return _GRAVITY[self.status], self.utilisation or 0.0

    def as_json(self) -> dict[str, Any]:
        def told(check: DesignCheck) -> dict[str, Any]:
            names = ("clause", "place", "at", "utilisation", "ok", "reason")
            return {name: getattr(check, name) for name in names}

        names = ("code", "method", "status", "ok", "utilisation", "error_bound", "model_factor")
        return {name: getattr(self, name) for name in names} | {
            "governing": self.governing.clause,
            "checks": [told(check) for check in self.checks],
            "notes": self.notes,
        }


def with_growing_loads(problem: Problem) -> Problem:
    """A partial factor must cover every load, so here the constant ones grow with the rest."""

    def growing(build: Builder) -> Builder:
        def built(level: int) -> Model:
            model = build(level)
            return replace(model, load=model.load + model.preload, preload=Load())

        return built

    return replace(
        problem,
        build=growing(problem.build),
        alternatives={name: growing(build) for name, build in problem.alternatives.items()},
    )


def outside_the_code(solution: Solution, method: Method) -> Iterator[DesignCheck]:
    if max(steel.fy for steel in solution.model.materials) > STRONGEST:
        yield DesignCheck(SCOPE, reason=message("beyond_s460"))
    if solution.model.is_only_moved:
        reason = message("movement_is_no_design_load")
        yield DesignCheck(SCOPE, reason=reason)
    if solution.status == "not_converged":
        yield DesignCheck(SCOPE, reason=message("not_converged_3"))
    elif method != "gmnia" and solution.status != "ok" and (solution.load_factor or 1) < 1:
        yield DesignCheck(SCOPE, reason=message("collapses_below_design_loads"))


def fracture_checks(
    comparisons: Sequence[Comparison], model: Model, basis: DesignBasis
) -> Iterator[DesignCheck]:
    """The clauses of bolts, welds and net sections that stand beside the analysis."""
    clauses, found = catalogue(), False
    raised = max(basis.gamma_M2 / factors.GAMMA_M2, basis.gamma_M0 / factors.GAMMA_M0, 1)
    for row in comparisons:
        of_joints = row.clause in clauses and clauses[row.clause].source == "EN1.8"
        if row.ok is None or not (of_joints or row.clause in (NET_SECTION, SCOPE)):
            continue
        found, used, place = True, row.utilisation, row.subject
        if row.basis == "dimension" and row.ok:
            continue
        if used is None or (not row.ok and used <= LIMIT):
            yield DesignCheck(row.clause, place, reason=row.note or row.verdict)
        elif row.basis == "dimension":
            yield DesignCheck(row.clause, place, used)
        elif (
            raised > 1 and model.preload and row.ok
        ):  # its utilisation is of the growing loads only
            yield DesignCheck(row.clause, place, reason=message("own_factor_with_constant_load"))
        else:
            yield DesignCheck(row.clause, place, raised * used)
    unread = any(row.ok is False and not row.clause for row in comparisons)
    if (model.connectors and not found) or (found and unread):
        yield DesignCheck(BOLT_SHEAR, reason=message("laps_unchecked"))
