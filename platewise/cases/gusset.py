"""`[gusset]`: a lapped or integral gusset plate and its members."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar, Self

from pydantic import model_validator

from checks.words import Words, message
from fem.analysis import driver
from fem.analysis.problem import Problem
from fem.analysis.solution import Solution
from fem.applied.conditions import with_conditions
from fem.material import Material
from fem.structures.gusset.dimensions import CHORD, Gusset
from fem.structures.gusset.failure import failure_of
from fem.structures.gusset.measures import ripple_depth
from fem.structures.gusset.problem import SWAY, gusset_problem
from fem.structures.plating import Plating, Steel
from platewise.cases import details
from platewise.cases.common import BaseCase
from platewise.cases.gusset_tables import GussetTable
from platewise.cases.materials import MaterialTable
from platewise.result import Figure, Result
from validation.twins.gusset import comparisons


class Case(BaseCase):
    """A whole case of the kind `[gusset]`, with its steel and the tables that all kinds share.

    Examples:
        >>> import tomllib
        >>> case = GussetCase(**tomllib.loads(platewise.new("gusset")))
    """

    kind: ClassVar[str] = "gusset"

    gusset: GussetTable

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if not (self.gusset.is_loaded or self.adds_a_load):
            raise ValueError(message("gusset_no_load"))
        return self

    def _member_steels(self) -> dict[str, MaterialTable]:
        names = self.gusset.dimensions().names
        steels = (member.steel(self.material) for member in self.gusset.member)
        return dict(zip(names, steels, strict=True))

    def steel_of(self, plate: str) -> MaterialTable:
        own = self._member_steels().get(plate.removesuffix("_tab"))
        return own or super().steel_of("plate" if plate.endswith("_far_gusset") else plate)

    def plating(self) -> Plating:
        """The clauses are the plate's, so no other steel puts them out of their scope."""
        plating = super().plating()
        steels: dict[str, Steel] = {
            name: steel.build for name, steel in self._member_steels().items()
        }
        if self.gusset.chord and self.gusset.chord.elastic:
            elastic = Material(self.material.E, self.material.nu)
            steels |= dict.fromkeys(CHORD, Plating.of(elastic).steel)
        return replace(plating, steels={**plating.steels, **steels})

    def warnings(self) -> list[str]:
        table = self.gusset
        found: list[str] = []
        if table.plates == 1 and any(one.force > 0 and not one.section for one in table.member):
            found.append(message("single_plate_concentric"))
        if not table.chord or len(table.fillets) < 2:
            return found
        return found + [
            message("fillet_corner_not_used", number=number)
            for number, ((_, y), radius) in enumerate(
                zip(table.outline, table.fillets, strict=True), 1
            )
            if y == 0 and radius not in (0, table.chord.fillet)
        ]


MEMBERS = message("each_member_force_enters")
LAPPED = message("plate_clamped_along_held")
INTEGRAL = message("chord_i_section_plate")
BOX_CHORD = message("box_chord")
TWO_PLATES = message("one_two_plates_analysed")


def _layout(table: GussetTable, gusset: Gusset, sway: float | None) -> Iterator[Words]:
    if not table.chord:
        yield LAPPED
    else:
        yield BOX_CHORD if gusset.spacing else INTEGRAL
        if table.chord.elastic:
            yield message("chord_kept_elastic")
    if not all(one.member for one in gusset.connections):
        yield MEMBERS
    if any(one.member for one in gusset.connections):
        yield message("members_modelled")
        if sway is not None:
            yield message("joint_sways_and_member_bows", sway=sway)
    if table.plates == 2 and not gusset.spacing:
        yield TWO_PLATES


def problem(case: Case) -> Problem:
    table, gusset = case.gusset, case.gusset.dimensions()
    steel, rule = case.plating(), message("longest_free_length")
    sway = 0.0 if case.imperfection else SWAY * ripple_depth(gusset)
    return replace(
        gusset_problem(gusset, steel, table.loads(), table.chord_axial, table.plates, sway),
        assumptions=(
            *_layout(table, gusset, sway if case.analysis.follows_a_path else None),
            *details.mode_amplitude(case, ripple_depth(gusset), rule),
            details.NO_RESIDUAL_STRESS,
            details.SINGULAR,
            details.NO_SAFETY_FACTOR,
        ),
    )


def complete(case: Case, result: Result) -> Result:
    table, gusset, analysed = case.gusset, case.gusset.dimensions(), details.analysed(result)
    failure = failure_of(gusset, result.model, result.snapshots) if analysed.collapse else None
    warnings: list[str] = [message("held_lines_not_checked")] if table.held else []
    for index in failure.members if failure else ():
        name = gusset.names[index]
        warnings.append(message("member_gives_way", name=name))
    if failure and failure.in_chord and table.chord and not table.chord.elastic:
        own = _with_elastic_chord(case)
        label = message("gusset_load_factor")
        figure = Figure("gusset_load_factor", label, own.load_factor)
        result = replace(result, figures=(*result.figures, figure))
        warnings.append(message("chord_governs"))
        analysed = replace(analysed, collapse=own.load_factor)
        failure = failure_of(gusset, own.model, own.snapshots) if own.load_factor else None
    steels = [case.steel_of(name).columns() for name in gusset.names]
    rows = comparisons(gusset, table.loads(), case.material.columns(), analysed, failure, steels)
    return replace(result, comparisons=rows, warnings=(*result.warnings, *warnings))


def _with_elastic_chord(case: Case) -> Solution:
    assert case.gusset.chord is not None
    chord = case.gusset.chord.model_copy(update={"elastic": True})
    case = case.model_copy(update={"gusset": case.gusset.model_copy(update={"chord": chord})})
    settings = replace(case.settings(), error_estimate=False, tolerance=None)
    return driver.analyse(with_conditions(problem(case), case.conditions(), settings), settings)
