"""`[girder]`: an I girder on bearings, or a length of one between two stiffeners."""

from dataclasses import replace
from typing import ClassVar, Self

from pydantic import model_validator

from checks.words import message
from fem.analysis.problem import Problem
from fem.structures.girder.problem import girder_problem, ripple_depth
from platewise.cases import details
from platewise.cases.common import BaseCase
from platewise.cases.girder_tables import GirderTable
from platewise.cases.materials import PlateSteel
from platewise.result import Result
from validation.twins.girder import comparisons


class Case(BaseCase):
    """A whole case of the kind `[girder]`, with its steel and the tables that all kinds share.

    Examples:
        >>> import tomllib
        >>> case = GirderCase(**tomllib.loads(platewise.new("girder")))
    """

    kind: ClassVar[str] = "girder"

    girder: GirderTable

    def plate_steels(self) -> dict[str, PlateSteel]:
        table = self.girder
        bottom, notch = table.bottom_flange or table.flange, table.notch
        steels: dict[str, PlateSteel | None] = {
            "web": table.web,
            "top_flange": table.flange,
            "bottom_flange": bottom,
            "notch_plates": notch and (notch if notch.fy or notch.grade else bottom),
            "transverse_stiffeners": table.transverse_stiffeners,
            "longitudinal_stiffeners": table.longitudinal_stiffeners,
            "bearing_stiffeners": table.bearing_stiffeners,
        }
        for number, segment in enumerate(table.segment, 1):
            own = {"web": segment.web, "top_flange": segment.flange}
            own["bottom_flange"] = segment.bottom(table)
            steels |= {f"{name}.{number}": t for name, t in own.items() if t.fy or t.grade}
        return {name: steel for name, steel in steels.items() if steel}

    @property
    def has_openings(self) -> bool:
        return bool(self.girder.opening or self.hole)

    @property
    def is_changed(self) -> bool:
        return bool(self.girder.segment) or super().is_changed

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        loads = self.girder.loads()
        forces = loads.moment, loads.shear, *(patch.force for patch in loads.patches)
        if not (any(forces) or self.adds_a_load):
            raise ValueError(message("girder_has_no_load"))
        return self

    def warnings(self) -> list[str]:
        table, found = self.girder, []
        if table.transverse_stiffeners and not table.dimensions().transverse:
            found += table.unused(("transverse_stiffeners",), message("spacing_places_none"))
        if table.ends == "bearings" and min(table.loads().reactions(table.length)) < 0:
            found.append(message("loads_lift_girder_off"))
        return found


ON_BEARINGS = message("girder_rocks_two_rigid")
CONTINUOUS = message("length_cut_out_two")
BOW = message("sideways_bow_distance_between")


def problem(case: Case) -> Problem:
    table, girder = case.girder, case.girder.dimensions()
    return replace(
        girder_problem(girder, case.plating(), table.loads(), table.bracing()),
        assumptions=(
            ON_BEARINGS if girder.bearings else CONTINUOUS,
            *details.mode_amplitude(case, ripple_depth(girder), message("web_depth")),
            *([BOW] if case.analysis.type in ("nonlinear", "collapse") else []),
            details.NO_RESIDUAL_STRESS,
            details.SINGULAR,
            details.NO_SAFETY_FACTOR,
        ),
    )


def complete(case: Case, result: Result) -> Result:
    table = case.girder
    structure = table.dimensions(), table.loads(), table.bracing()
    rows = comparisons(*structure, case.material.columns(), details.analysed(result))
    return replace(result, comparisons=rows)
