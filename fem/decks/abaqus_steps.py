"""The steps of an Abaqus or CalculiX deck: what is held and loaded in each, and how it is run."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from fem.analysis.settings import AnalysisType
from fem.decks import abaqus_loads
from fem.decks.abaqus_links import Links, dof_range
from fem.decks.abaqus_loads import LoadPiece, Loads
from fem.decks.deck import Hold, Step, Unknown
from fem.decks.history import as_preload, following
from fem.decks.skeleton import Skeleton, not_read
from meshes.importing.abaqus.keywords import (
    Keyword,
    fields,
    real,
    reals,
    squeezed,
    until_end,
    whole,
)
from meshes.importing.abaqus.shells import InpMesh
from meshes.mesh import Floats
from meshes.words import Words, message

NAMED_SUPPORTS = {
    "ENCASTRE": "123456",
    "PINNED": "123",
    "XSYMM": "156",
    "YSYMM": "246",
    "ZSYMM": "345",
    "XASYMM": "234",
    "YASYMM": "135",
    "ZASYMM": "126",
}


@dataclass
class _State:
    """What one step hands on to the next. Loads are kept by their keyword, then by their key."""

    held: dict[Unknown, Hold] = field(default_factory=dict)
    loads: dict[str, dict[Hashable, list[tuple[LoadPiece, float]]]] = field(default_factory=dict)


class Steps:
    """Reads when it is made."""

    def __init__(self, inp: InpMesh, skeleton: Skeleton, links: Links, is_abaqus: bool) -> None:
        self._skeleton, self._links, self._is_abaqus = skeleton, links, is_abaqus
        self._loads = Loads(inp, skeleton, links, is_abaqus)
        self._amplitudes = {
            squeezed(k.option("NAME")): k for k in inp.others if k.name == "AMPLITUDE"
        }
        self._yields = any(material.curve for material in skeleton.materials)
        self._state, self._large = _State(), False
        self._totals: list[Step] = []
        """The general steps so far, each with all its loads."""
        self.steps: list[Step] = []
        stream = iter(inp.others)
        for keyword in stream:
            if keyword.name == "STEP":
                self.steps.append(self._step(keyword, list(until_end(keyword, stream))))
            elif keyword.name == "BOUNDARY" and not self.steps:
                self._state.held |= self._held(keyword, 1.0)
            elif keyword.name in ("BOUNDARY", "STATIC", "BUCKLE", *abaqus_loads.KEYWORDS):
                raise keyword.line.fault(message("stands_outside_any_step"))

    def _step(self, opening: Keyword, keywords: list[Keyword]) -> Step:
        procedures = [each for each in keywords if each.name in ("STATIC", "BUCKLE")]
        if len(procedures) != 1:
            raise opening.line.fault(message("step_needs_one_static"))
        procedure, name = procedures[0], opening.options.get("NAME") or str(len(self.steps) + 1)
        perturbs = "PERTURBATION" in opening.options or (
            procedure.name == "BUCKLE" and self._is_abaqus
        )
        if "NLGEOM" in opening.options and not perturbs:
            self._large = opening.choice("NLGEOM", "YES", "NO") == "YES" or (
                self._large and self._is_abaqus
            )
        kind, warnings = self._type(procedure, name, perturbs)
        factors = self._amplitude_factors(procedure, keywords, warnings)
        state = self._state
        if alone := perturbs or kind == "buckling":
            state = _State({at: hold._replace(value=0.0) for at, hold in state.held.items()})
        state = _State(
            self._supports(state, keywords, factors), self._pieces(state, keywords, factors)
        )
        load = self._loads.total(
            p for kept in state.loads.values() for ps in kept.values() for p in ps
        )
        held, before = self._skeleton.held_with_centres(state.held), self._totals[-1:]
        if not alone:
            self._state = state
        elif not self._is_abaqus:
            self._state = _State(state.held)
        if kind == "buckling":
            if before and before[0].is_loaded and not perturbs:
                warnings.append(NO_PRELOAD)
            preload = as_preload(before[0] if before and perturbs else None, procedure.line)
            count = whole(fields(procedure.rows[0])[0], procedure.rows[0]) if procedure.rows else 0
            return Step(name, kind, held, load, preload, count or None, warnings=tuple(warnings))
        total = Step(name, kind, held, load, warnings=tuple(warnings))
        if perturbs:
            if self._large and before and before[0].is_loaded:
                raise not_read(opening.line, message("static_perturbation_loaded_state"))
            return total
        step = following(total, self._totals, self._yields, opening.line)
        self._totals.append(total)
        return step

    def _type(
        self, procedure: Keyword, name: str, perturbs: bool
    ) -> tuple[AnalysisType, list[str]]:
        if procedure.name == "BUCKLE":
            return "buckling", []
        if perturbs or not (self._large or self._yields or "RIKS" in procedure.options):
            return "linear", []
        warnings: list[str] = [] if self._large else [large_deflection_added(name)]
        if {"STABILIZE", "FACTOR", "ALLSDTOL"} & procedure.options.keys():
            warnings.append(message("step_damping_stabilize_left", name=name))
        return "collapse" if "RIKS" in procedure.options else "nonlinear", warnings

    def _amplitude_factors(
        self, procedure: Keyword, keywords: list[Keyword], warnings: list[str]
    ) -> dict[Keyword, float]:
        """What each keyword's values are multiplied by, at the time when they are greatest."""
        curves = {each: self._curve(each) for each in keywords if "AMPLITUDE" in each.options}
        timed = procedure.name == "STATIC" and "RIKS" not in procedure.options
        end = reals(procedure.rows[0], 2)[1] or 1.0 if timed and procedure.rows else 1.0
        times = np.unique([end, *(t for curve in curves.values() for t in curve[0] if 0 < t < end)])
        values = {keyword: np.interp(times, *curve) for keyword, curve in curves.items()}
        if not timed and (scaled := [k for k, factors in values.items() if (factors != 1).any()]):
            raise not_read(scaled[0].line, message("amplitude_step_without_time"))
        sizes = sum((np.abs(v) / (np.abs(v).max() or 1) for v in values.values()), 0 * times)
        at = int(np.flatnonzero(sizes >= sizes.max() * (1 - 1e-12))[-1])
        if times[at] < end or any(v.min() < 0 < v.max() for v in values.values()):
            time = float(times[at])
            warnings.append(message("loads_rise_and_fall", time=time))
        return {keyword: float(factors[at]) for keyword, factors in values.items()}

    def _curve(self, user: Keyword) -> Floats:
        name = user.option("AMPLITUDE")
        if not (amplitude := self._amplitudes.get(squeezed(name))):
            raise user.line.fault(message("there_no_amplitude", name=name))
        amplitude.choice("DEFINITION", "TABULAR", "SMOOTH STEP")
        amplitude.choice("VALUE", "RELATIVE")
        amplitude.choice("TIME", "STEP TIME", *(() if self.steps else ("TOTAL TIME",)))
        numbers = [
            value for line in amplitude.rows or [amplitude.first_row()] for value in reals(line)
        ]
        if len(numbers) % 2 or (np.diff(numbers[::2]) < 0).any():
            raise amplitude.line.fault(message("needs_pairs_rising_time"))
        return np.reshape(numbers, (-1, 2)).T

    def _supports(
        self, state: _State, keywords: list[Keyword], factors: dict[Keyword, float]
    ) -> dict[Unknown, Hold]:
        own = [keyword for keyword in keywords if keyword.name == "BOUNDARY"]
        held = {} if _starts_anew(own) else dict(state.held)
        of_modes = [keyword for keyword in own if keyword.choice("LOAD CASE", "1", "2") == "2"]
        in_modes = set(held).union(*(self._held(keyword, 0.0) for keyword in of_modes))
        for keyword in (each for each in own if each not in of_modes):
            held |= self._held(keyword, factors.get(keyword, 1.0))
        if of_modes and in_modes != held.keys():
            raise not_read(of_modes[0].line, OTHER_SUPPORTS)
        return held

    def _held(self, keyword: Keyword, factor: float) -> dict[Unknown, Hold]:
        keyword.choice("TYPE", "DISPLACEMENT")
        held = {}
        for line in keyword.rows:
            entry, first, last, value = [*fields(line), "", "", ""][:4]
            named = NAMED_SUPPORTS.get(squeezed(first))
            dofs = [int(digit) - 1 for digit in named] if named else dof_range(line, first, last)
            hold = Hold(factor * real(value, line), "nodes" if entry.isdigit() else entry)
            if not (numbers := self._links.numbers(entry, keyword, line)):
                self._skeleton.holds_nothing(entry)
            for number in numbers:
                for node, dof in (self._links.unknown(number, dof, line) for dof in dofs):
                    if node is not None:
                        held[node, dof] = hold
                    elif hold.value:
                        self._skeleton.loaded_node(number, line)
        return held

    def _pieces(
        self, state: _State, keywords: list[Keyword], factors: dict[Keyword, float]
    ) -> dict[str, dict[Hashable, list[tuple[LoadPiece, float]]]]:
        """Loads of one key add up within a step, and replace those of the steps before."""
        loads = {}
        # To CalculiX, a *DSLOAD is a *DLOAD.
        for names in (
            ["CLOAD"],
            *([["DLOAD"], ["DSLOAD"]] if self._is_abaqus else [["DLOAD", "DSLOAD"]]),
        ):
            own = [keyword for keyword in keywords if keyword.name in names]
            fresh: dict[Hashable, list[tuple[LoadPiece, float]]] = {}
            for keyword in own:
                for piece in self._loads.pieces(keyword):
                    fresh.setdefault(piece.key, []).append((piece, factors.get(keyword, 1.0)))
            loads[names[0]] = ({} if _starts_anew(own) else state.loads.get(names[0], {})) | fresh
        return loads


NO_PRELOAD = message("buckle_without_perturbation")
OTHER_SUPPORTS = message("buckling_other_supports_than")


def large_deflection_added(name: str) -> Words:
    return message("large_deflection_added", name=name)


def _starts_anew(keywords: list[Keyword]) -> bool:
    return [keyword.choice("OP", "MOD", "NEW") for keyword in keywords][:1] == ["NEW"]
