"""`[[load]]`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checks.words import message
from fem.applied.actions import Action, Variation
from fem.applied.ends import Coupling
from platewise.cases.fields import (
    AnyCase,
    Flag,
    Force,
    Moment,
    Number,
    Point,
    Stress,
)
from platewise.cases.selection_tables import NEEDS_RIGID, ONE_POINT, Axes, SelectingTable
from platewise.cases.tables import Table


class Varies(Table):
    """A factor that runs linearly from one point to another, and is zero beyond them.

    Attributes:
        from_: A point in the first plane.
        to: A point in the second. Both planes are square to the line between the points.
        factors: The factor in each plane.

    Examples:
        >>> varies = Varies(from_=(0, 0, 3000), to=(0, 0, 0), factors=(0, 1))
    """

    from_: Annotated[Point, Field(alias="from")]
    to: Point
    factors: tuple[Number, Number]
    """At `from` and at `to`. A pressure is multiplied by them; a force keeps its total."""

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.from_ == self.to:
            raise ValueError(message("from_is_to"))
        return self


class Load(SelectingTable):
    """Forces and moments keep their direction. Pressure follows the surface.

    Attributes:
        force: The total, even over the area, or else the length, or else the nodes.
        moment: The total. On a section it is the linear stress of beam theory, and a torque on a
            closed section is its shear flow. About the line of an edge it is an even moment.
        pressure: Positive pushes against the normal, which follows the order of the nodes or of a
            part's outline by the right-hand rule.
        self_weight: A direction, in multiples of 77 kN/m³: `[0, 0, -1.05]` holds a load factor of
            1.05. Without a selection it acts on every plate.
        even_stress: Spread the force by cut area along edges and by volume over plates, so that it
            acts at the steel's centroid. Without it, a thrust on plates of unlike thickness gets a
            warning.
        constant: Apply it first and in full. Load factors and buckling factors are then on the
            other loads only.
        varies: It multiplies a pressure. A force keeps its total, and takes that shape.
        axes: Local axes for the force and the moment.
        coupling: `rigid` makes the selection a rigid body.
        at: Where that body is loaded; its centroid if left out.

    Examples:
        >>> load = Load(where=Where(x=2000), force=(0, 0, -50e3))
    """

    force: tuple[Force, Force, Force] | None = None
    """The total, even over the area, or else the length, or else the nodes."""
    moment: tuple[Moment, Moment, Moment] | None = None
    """The total, as the stresses of beam theory."""
    pressure: Stress | None = None
    """Positive against the plate's normal."""
    self_weight: tuple[Number, Number, Number] | None = None
    """In multiples of 77 kN/m3, as (0, 0, -1.05). Without `on` or `where`, of every plate."""
    even_stress: Flag = False
    """Spreads the force by the steel's cut area or volume, so that it acts at the centroid."""
    constant: Flag = False
    """It is applied first, and does not grow with the load factor."""
    varies: Varies | None = None
    axes: Axes | None = None
    """Of the force and the moment."""
    coupling: Annotated[Coupling, AnyCase] = "distributing"
    """A rigid end keeps its shape. A distributing one adds no stiffness."""
    at: Point | None = None
    """Where a rigid end takes the force; the centroid if left out."""

    @property
    def may_take_all(self) -> bool:
        return self.self_weight is not None

    @model_validator(mode="after")
    def _loads_something(self) -> Self:
        if self.self_weight:
            alone = message("self_weight_alone")
            others = "force", "moment", "pressure", "varies", "axes", "coupling", "at"
            self.refuse(others, alone)
        elif not any(map(self.given, ("force", "moment", "pressure"))):
            raise ValueError(message("give_force_moment_pressure"))
        if self.force is None:
            self.refuse(("even_stress",), message("says_how_force_spread"))
        if self.coupling == "rigid":
            self.refuse(("pressure", "varies"), ONE_POINT)
        else:
            self.refuse(("at",), NEEDS_RIGID)
        if self.varies or (self.axes and self.axes.axis):
            even = message("moment_alone")
            self.refuse(("moment",), even)
        if not (self.force or self.moment):
            normal = message("pressure_is_normal")
            self.refuse(("axes",), normal)
        return self

    def action(self, key: str) -> Action:
        varies = self.varies
        return Action(
            self.selection(key),
            self.force,
            self.moment,
            self.pressure,
            self.even_stress,
            self.self_weight,
            self.constant,
            self.axes.build() if self.axes else None,
            Variation(varies.from_, varies.to, varies.factors) if varies else None,
            self.coupling == "rigid",
            self.at,
        )
