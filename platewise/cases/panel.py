"""`[panel]`: a stiffened plate in compression."""

from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from checks.words import Words, message
from fem.analysis.problem import Problem
from fem.analysis.settings import Tolerances
from fem.initial import WELDED_RESIDUAL
from fem.structures.panel.dimensions import Panel, Rib
from fem.structures.panel.model import Welding
from fem.structures.panel.problem import dished, initial_shapes, panel_problem
from platewise.cases import details
from platewise.cases.common import BaseCase
from platewise.cases.fields import AnyCase, Count, Gap, Positive, Size, Span, Stress, Thickness
from platewise.cases.materials import PlateSteel
from platewise.cases.tables import Table
from platewise.result import Figure, Result
from validation.twins.panel import comparisons


class RibTable(PlateSteel):
    """The section of each rib.

    Attributes:
        shape: A `trough` is closed.
        height: From the plate's mid-plane.
        thickness: Of a flat, a tee's web or a trough's walls.
        flange_width: Of a tee.
        flange_thickness: Of a tee.
        top_width: Of a trough, at the plate.
        bottom_width: Of a trough, away from the plate.
    """

    shape: Annotated[Literal["flat", "tee", "trough"], AnyCase] = "flat"
    height: Size
    thickness: Thickness
    flange_width: Size | None = None
    flange_thickness: Thickness | None = None
    top_width: Size | None = None
    bottom_width: Size | None = None

    @model_validator(mode="after")
    def _keys_suit_the_shape(self) -> Self:
        keys = {
            "tee": ("flange_width", "flange_thickness"),
            "trough": ("top_width", "bottom_width"),
        }
        for shape, own in keys.items():
            if shape != self.shape:
                self.refuse(own, message("belongs_rib", shape=shape, shape2=self.shape))
            elif not all(map(self.given, own)):
                raise ValueError(message("needs", shape=shape, own=" and ".join(own)))
        return self

    def rib(self) -> Rib:
        far_wall = self.flange_width or self.bottom_width or 0.0
        return Rib(
            self.shape,
            self.height,
            self.thickness,
            far_wall,
            self.flange_thickness or 0.0,
            self.top_width or 0.0,
        )


class PanelTable(Table):
    """A stiffened plate in compression.

    x runs along the ribs and y across them, from a corner. The `plate` lies in z = 0, with the
    `ribs` and their `rib_flanges` above it.

    Attributes:
        width: Between the webs.
        length: Between cross frames: 1 to 30 rib spacings.
        thickness: Of the plate.
        ribs: 1 to 20, evenly spaced.
        stress: The compression at a load factor of one; fy if left out.
        deflection: Of the ripples between the ribs: their spacing/150, or none beside an
            `[imperfection]`.
        bow: Of the whole panel; its length/1000 if left out.
        residual: How the residual stress of welding is balanced.
        residual_ratio: Residual compression over fy, from 0.02 to 0.5.

    Examples:
        >>> panel = Panel(
        ...     width=1800, length=2000, thickness=14, ribs=3, rib={"height": 150, "thickness": 14}
        ... )
    """

    width: Span
    length: Span
    thickness: Thickness
    ribs: Count
    rib: RibTable
    stress: Annotated[Stress, Field(gt=0)] | None = None
    deflection: Gap | None = None
    bow: Gap | None = None
    residual: Annotated[Literal["none", "held", "released"], AnyCase] = "released"
    residual_ratio: Annotated[Positive, Field(ge=0.02, le=0.5)] = WELDED_RESIDUAL

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        panel = self.dimensions()
        for key, length in (("deflection", panel.widest_bay), ("bow", self.length)):
            if (getattr(self, key) or 0) > length / 20:
                raise ValueError(message("over_mm_twentieth_span", key=key, length=length / 20))
        return self

    def dimensions(self) -> Panel:
        return Panel(self.width, self.length, self.thickness, self.ribs, self.rib.rib())


class Case(BaseCase):
    """A whole case of the kind `[panel]`, with its steel and the tables that all kinds share.

    Examples:
        >>> import tomllib
        >>> case = PanelCase(**tomllib.loads(platewise.new("panel")))
    """

    kind: ClassVar[str] = "panel"

    panel: PanelTable

    @model_validator(mode="after")
    def _elastic_needs_a_stress(self) -> Self:
        if self.material.elastic and self.panel.stress is None:
            raise ValueError(message("give_panel_stress_elastic"))
        if self.material.elastic and self.panel.given("residual") and self.panel.residual != "none":
            raise ValueError(message("residual_stress_share_yield"))
        return self

    def warnings(self) -> list[str]:
        idle = ("residual_ratio",) if self.panel.residual == "none" else ()
        unused = self.panel.unused(idle, message("residual_is_none"))
        return unused + details.shape_is_the_templates(self)

    def plate_steels(self) -> dict[str, PlateSteel]:
        rib = self.panel.rib
        return dict.fromkeys(("ribs", "rib_flanges"), rib) if rib.fy or rib.grade else {}

    @property
    def thickest(self) -> float:
        """One steel serves the whole panel, so that the residual stresses balance."""
        return max(self.panel.dimensions().thicknesses().values())

    @property
    def loads_are_given(self) -> bool:
        return self.panel.stress is not None

    @property
    def stress(self) -> float:
        return self.panel.stress or self.material.yield_stress(self.thickest)


def problem(case: Case) -> Problem:
    table, panel = case.panel, case.panel.dimensions()
    yields = case.analysis.type in ("nonlinear", "collapse")
    welding = None
    if yields and table.residual != "none" and not case.material.elastic:
        welding = Welding(table.residual_ratio, table.residual)
    ripple = 0.0 if case.imperfection and table.deflection is None else table.deflection
    shapes = initial_shapes(panel, table.bow, ripple)
    is_sought = table.bow is None and table.deflection is None and not case.imperfection
    shapes += dished(shapes) if is_sought else []
    assumptions = [message("one_span_between_cross")]
    if yields:
        ripple, first = shapes[0].ripple, shapes[0].name
        assumptions.append(message("ripples_mm_deep_between", ripple=ripple, first=first))
        assumptions.append(_welding_note(welding))
    plating = replace(case.plating(), steel=lambda _: case.material.build(case.thickest))
    return replace(
        panel_problem(panel, plating, case.stress, shapes, welding),
        tolerances=Tolerances() if is_sought else None,
        fills_tolerances=is_sought,
        assumptions=(*assumptions, details.NO_SAFETY_FACTOR),
    )


def _welding_note(welding: Welding | None) -> Words:
    if welding is None:
        return message("there_no_residual_stress_2")
    return message(
        "residual_stress_yield_tension", treatment=welding.treatment, ratio=welding.ratio
    )


def complete(case: Case, result: Result) -> Result:
    factor = details.collapse_factor(result)
    strength = factor and factor * case.stress
    figures = result.figures
    if case.analysis.type == "collapse" and not case.material.elastic:
        ratio = strength and strength / case.material.yield_stress(case.thickest)
        figures = (
            Figure("Ku", message("strength_over_squash_load"), ratio),
            *figures,
        )
    loaded = case.panel.dimensions(), case.stress, case.panel.stress is not None
    rows = comparisons(*loaded, case.material.columns(), details.analysed(result))
    return replace(result, figures=figures, comparisons=rows)
