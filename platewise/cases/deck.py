"""A [deck] case: an Abaqus, CalculiX or Nastran deck, as it stands or changed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, PrivateAttr, model_validator

from checks.words import Words, message
from fem.analysis.problem import Problem
from fem.decks.deck import Deck, Step, in_units
from fem.decks.inventory import inventory
from fem.decks.problem import deck_problem
from fem.decks.reading import SUFFIXES, leading_steps, read_deck, source_of_modes, step_named
from fem.structures.imported import with_numbered_groups
from fem.structures.plating import materials_of
from platewise.cases.common import BaseCase
from platewise.cases.details import NO_RESIDUAL_STRESS, with_yielding_doubts
from platewise.cases.fields import AnyCase, Count, Flag, InputFile, Name
from platewise.cases.materials import MaterialTable
from platewise.cases.mesh_file import access_to
from platewise.cases.mesh_tables import LengthUnit
from platewise.cases.summary import figure
from platewise.cases.tables import Table
from platewise.limits import enforce, limit
from platewise.reading.quantities import parse_quantity
from platewise.result import Result

USUAL_MODULI = 5e3, 5e5
"""In N/mm2. A deck whose E lies outside is in other units."""
LARGE_STRAIN = 0.02
"""True and engineering stress differ by about the strain."""


def _force_unit(unit: str) -> str:
    if not unit.strip()[:1].isalpha():
        raise ValueError(message("must_unit_force_such"))
    parse_quantity(f"1 {unit}", "force")
    return unit


class DeckTable(Table):
    """An Abaqus, CalculiX or Nastran deck, with its own steel, supports, loads and steps.

    Attributes:
        file: Relative to the case file.
        step: One step or subcase, by name or number; the leading steps if left out.
        unit: Of the deck's lengths, which are then converted.
        force_unit: Of its forces.
        program: Whose rules an .inp follows where they differ. Its keywords tell, if this is left
            out.
        imperfection: `false` leaves out the deck's imperfection from modes.

    Examples:
        >>> deck = Deck(file="example:square_plate.bdf", unit="mm")
    """

    file: InputFile
    """An .inp of Abaqus or CalculiX, or a Nastran deck."""
    step: Count | Name | None = None
    """A step or subcase, by name or number. Left out, each of the leading type is a load case."""
    unit: LengthUnit = "mm"
    """Of the deck's lengths."""
    force_unit: Annotated[str, AfterValidator(_force_unit)] = "N"
    """Of the deck's forces."""
    program: Annotated[Literal["abaqus", "calculix"], AnyCase] | None = None
    """Whose rules an .inp is read by, where the two differ. Left out, its keywords decide."""
    imperfection: Flag = True
    """False leaves out the deck's own imperfection from buckling modes."""

    @model_validator(mode="after")
    def _is_a_deck(self) -> Self:
        if self.file.suffix.lower() not in SUFFIXES:
            raise ValueError(message("name_must_end_one", value=", ".join(SUFFIXES)))
        if self.file.suffix.lower() != ".inp":
            self.refuse(("program",), message("nastran_deck"))
        return self

    def in_our_units(self, deck: Deck) -> Deck:
        units = (self.unit, "length"), (self.force_unit, "force")
        return in_units(deck, *(parse_quantity(f"1 {unit}", kind) for unit, kind in units))


class Case(BaseCase):
    """A deck, and what is changed in it.

    Examples:
        >>> import tomllib
        >>> case = DeckCase(**tomllib.loads(platewise.new("deck")))
    """

    kind: ClassVar[str] = "deck"
    takes_parts: ClassVar[bool] = False

    deck: DeckTable
    material: MaterialTable = Field(
        default_factory=lambda: MaterialTable(E=2e5, nu=0.3, elastic=True)
    )
    """It replaces all of the deck's materials."""

    _read: Deck = PrivateAttr()
    _step: str = PrivateAttr(default="")
    _passed_over: tuple[str, ...] = PrivateAttr(default=())

    @model_validator(mode="after")
    def _with_its_steps(self) -> Self:
        """The deck says which analysis it is, and its steps are the load cases."""
        table = self.deck
        self._read = table.in_our_units(read_deck(table.file, access_to(table.file), table.program))
        sized = (
            "material",
            "imperfection",
            "support",
            "load",
            "residual",
            "probe",
            "cut",
            "design",
        )
        if self._is_in_other_units and (given := next(filter(self.given, sized), None)):
            moduli = self._read.plates.materials[0].E
            raise ValueError(message("n_mm_but_deck", given=given, moduli=moduli))
        yields = all(steel.curve for steel in self._read.plates.materials)
        if self.design and not (yields or self.given("material")):
            raise ValueError(message("design_needs_yield"))
        if table.step is not None:
            return self._become(self._of(step_named(self._read, str(table.step))))
        steps = leading_steps(self._read)
        self._passed_over = tuple(
            s.name for s in self._read.steps if s not in steps and s.is_loaded
        )
        cases = {step.name: self._of(step) for step in steps}
        if len(cases) < len(steps):
            raise ValueError(message("two_steps_one_name"))
        self._under = dict(cases) if len(cases) > 1 else {}
        return self._become(cases[steps[0].name])

    def _become(self, other: Self) -> Self:
        """In place, since pydantic's constructor keeps no other object that a validator returns."""
        self.__dict__["analysis"], self._step = other.analysis, other._step
        self.model_fields_set.add("analysis")
        return self

    def _of(self, step: Step) -> Self:
        taken = {"type": step.type} | (
            {"modes": min(step.modes, limit("modes"))} if step.modes else {}
        )
        if (self.analysis.given("type") or self.design) and self.analysis.type != step.type:
            taken = {}
        analysis = self.analysis.model_copy(
            update={k: v for k, v in taken.items() if not self.analysis.given(k)}
        )
        case = self.model_copy(
            update={"analysis": analysis, "deck": self.deck.model_copy(update={"step": step.name})}
        )
        case._step = step.name
        return case

    @property
    def _is_in_other_units(self) -> bool:
        usual = all(USUAL_MODULI[0] < m.E < USUAL_MODULI[1] for m in self._read.plates.materials)
        return not (usual or self.deck.given("unit") or self.deck.given("force_unit"))

    @property
    def _takes_annex_c(self) -> bool:
        """Its imperfections then replace the deck's modes and initial stress."""
        return self.design is not None and self.design.method == "gmnia"

    def taken(self) -> Iterator[Words]:
        yield from map(Words.of, inventory(*self.changed_deck()))
        if names := ", ".join(self._passed_over):
            yield message("step_not_reported_itself", names=names)

    def changed_deck(self) -> tuple[Deck, Step]:
        deck, plates = self._read, self._read.plates
        if self.given("material"):
            steel, index = materials_of(
                [self.material.build], 0 * plates.mesh.areas(), np.asarray(plates.thickness)
            )
            plates = replace(plates, materials=steel, material_index=index)
        mesh = with_numbered_groups(deck.imported, self.conditions()).mesh
        plates = replace(plates, mesh=replace(plates.mesh, groups=mesh.groups))
        shapes = deck.mode_shapes if self.deck.imperfection and not self.imperfection else None
        if self._takes_annex_c:
            shapes, plates = None, replace(plates, residual_stress=None)
        return replace(deck, plates=plates, mode_shapes=shapes), step_named(deck, self._step)

    def warnings(self) -> list[str]:
        found: list[str] = []
        if self._is_in_other_units:
            moduli = self._read.plates.materials[0].E
            found.append(message("deck_in_other_units", moduli=moduli))
        imperfect = self.imperfection or (self._read.mode_shapes and self.deck.imperfection)
        if self.analysis.type == "collapse" and not (imperfect or self._takes_annex_c):
            found.append(message("deck_without_imperfection"))
        return found


def problem(case: Case) -> Problem:
    (deck, step), table, refine = case.changed_deck(), case.deck, case.analysis.refine
    enforce("elements", deck.plates.mesh.element_count * 4**refine, f"analysis.refine = {refine}")
    if not deck.mode_shapes:
        return deck_problem(deck, step, case.settings())
    source, buckling, said = source_of_modes(deck, step, access_to(table.file), table.program)
    if source is not deck:
        source = table.in_our_units(source)
        buckling = step_named(source, buckling.name)
    found = deck_problem(deck, step, case.settings(), (source, buckling))
    if source is deck:
        return replace(found, warnings=(*found.warnings, said))
    return replace(found, assumptions=(said,))


def complete(case: Case, result: Result) -> Result:
    taken = list(case.taken())
    taken += [each for each in result.assumptions if each.key == "modes_of_other_deck"]
    strain = float(result.state.plastic_strain.max()) if result.state else 0.0
    is_true_stress = case.deck.file.suffix.lower() == ".inp" and not case.given("material")
    if is_true_stress and strain >= LARGE_STRAIN:
        warning = message("true_stress_not_converted", strain=strain)
        result = replace(result, warnings=(*result.warnings, warning))
    if case.analysis.type == "nonlinear" and figure(result, "first_peak"):
        warning = message("step_passes_its_peak")
        result = replace(result, warnings=(*result.warnings, warning))
    if result.snapshots:
        unstressed = [NO_RESIDUAL_STRESS] * (result.model.residual_stress is None)
        result = replace(result, assumptions=(*result.assumptions, *unstressed))
    return replace(with_yielding_doubts(case, result), taken=tuple(taken))
