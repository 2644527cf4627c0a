"""`[design]`: the code and the method by which a case gets a verdict."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from checks.codes.en1993 import factors
from checks.words import message
from platewise.cases.fields import AnyCase, Number
from platewise.cases.tables import Table
from validation.design.gmnia import was_tested

if TYPE_CHECKING:
    from platewise.cases.common import BaseCase

PartialFactor = Annotated[Number, Field(ge=1, le=2)]
_Capitals = BeforeValidator(lambda v: v.upper().replace(" ", "") if isinstance(v, str) else v)


class DesignTable(Table):
    """The case's loads are then design values.

    Attributes:
        code: The first generation of Eurocode 3.
        method: Section 10 of EN 1993-1-5 on a linear analysis, or the collapse analysis of its
            Annex C.
        gamma_M0: The partial factor for cross-sections.
        gamma_M1: That for instability. The default is for bridges; buildings have 1.0.
        gamma_M2: That for fracture, bolts and welds.
        model_factor: For `gmnia`, and at least 1. If it is left out it comes from physical tests,
            where there are any.
        curve: The buckling curve of members and ribs: `d` for `reduced-stress` and `c` for `gmnia`,
            unless it is given.

    Examples:
        >>> design = Design(code="EN1993", method="gmnia", model_factor=1.2)
    """

    code: Annotated[Literal["EN1993"], _Capitals]
    method: Annotated[Literal["reduced-stress", "gmnia"], AnyCase]
    gamma_M0: PartialFactor = factors.GAMMA_M0
    gamma_M1: PartialFactor = factors.GAMMA_M1
    gamma_M2: PartialFactor = factors.GAMMA_M2
    model_factor: Annotated[Number, Field(ge=1, le=5)] | None = None
    """For gmnia. Without it, the physical tests of that family give one, if there are any."""
    curve: Annotated[Literal["a0", "a", "b", "c", "d"], AnyCase] | None = None
    """The buckling curve of members: d for reduced-stress, and c for gmnia."""

    @model_validator(mode="after")
    def _suits_its_method(self) -> Self:
        if self.method != "gmnia":
            self.refuse(("model_factor",), message("only_gmnia_has_one"))
        return self


def is_a_template(case: "BaseCase") -> bool:
    return not (case.part or case.has_openings or case.region or case.support or case.load)


def lacks_a_model_factor(case: "BaseCase") -> bool:
    """Known before the analysis, which can be long."""
    if case.design is None or case.design.method != "gmnia" or case.design.model_factor:
        return False
    return not (was_tested(case.kind) and is_a_template(case))


def with_default_analysis(tables: Any) -> Any:
    """Reduced stresses need no collapse analysis, so beside them the default is buckling."""
    if not isinstance(tables, Mapping):
        return tables
    design, analysis = tables.get("design"), tables.get("analysis", {})
    method = design.get("method") if isinstance(design, Mapping) else getattr(design, "method", "")
    if isinstance(analysis, Table):
        analysis = {key: getattr(analysis, key) for key in analysis.model_fields_set}
    if str(method).lower() != "reduced-stress" or not isinstance(analysis, Mapping):
        return tables
    return {**tables, "analysis": {"type": "buckling", **analysis}}
