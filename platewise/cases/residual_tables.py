"""`[[residual]]` and `[welds]`."""

from typing import Annotated, Literal

from pydantic import Field

from fem.applied.zones import StressedZone
from fem.initial import WELDED_RESIDUAL
from platewise.cases.fields import (
    AnyCase,
    Direction,
    Number,
    Stress,
)
from platewise.cases.selection_tables import SelectingTable
from platewise.cases.tables import Table


class Residual(SelectingTable):
    """A uniaxial residual stress, for nonlinear and collapse analyses.

    Attributes:
        stress: Tension is positive.
        direction: Of the stress.

    Examples:
        >>> residual = Residual(on="web", stress=-50, direction=(1, 0, 0))
    """

    stress: Stress
    """Tension is positive."""
    direction: Direction

    def zone(self, key: str) -> StressedZone:
        return StressedZone(self.selection(key), self.stress, self.direction)


class Welds(Table):
    """Residual stress along every joint of two plates, for nonlinear and collapse analyses.

    Attributes:
        residual: `released` lets the structure settle before it is loaded. `held` keeps its shape
            with constant nodal forces.
        residual_ratio: The largest compression between welds, over fy.

    Examples:
        >>> welds = Welds(residual_ratio=0.3)
    """

    residual: Annotated[Literal["released", "held"], AnyCase] = "released"
    """The structure settles under it, or constant nodal forces keep its shape."""
    residual_ratio: Annotated[Number, Field(gt=0, le=1)] = WELDED_RESIDUAL
    """The largest compression between welds, over the yield stress."""
