"""`[[support]]`."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checks.words import message
from fem.applied.ends import Coupling
from fem.applied.restraints import Restraint
from fem.model import DOF_NAMES
from platewise.cases.fields import (
    AnyCase,
    Degrees,
    Length,
    Listed,
    Name,
    Point,
    RotationalStiffness,
    quantity,
)
from platewise.cases.selection_tables import NEEDS_RIGID, ONE_POINT, Axes, SelectingTable
from platewise.cases.tables import Table

Unknowns = Annotated[list[Annotated[Literal["ux", "uy", "uz", "rx", "ry", "rz"], AnyCase]], Listed]
Stiffness = Annotated[float, quantity("line_load"), Field(ge=0)]


class Movement(Table):
    """Prescribed at a load factor of one: translations in mm, rotations in degrees.

    Attributes:
        ux: Along x.
        uy: Along y.
        uz: Along z.
        rx: About x.
        ry: About y.
        rz: About z.

    Examples:
        >>> movement = Movement(uz=-2)
    """

    ux: Length | None = None
    uy: Length | None = None
    uz: Length | None = None
    rx: Degrees | None = None
    ry: Degrees | None = None
    rz: Degrees | None = None


class Springs(Table):
    """Total stiffnesses to the ground, in N/mm and N mm/rad. They push and pull alike.

    Attributes:
        ux: Along x.
        uy: Along y.
        uz: Along z.
        rx: About x.
        ry: About y.
        rz: About z.

    Examples:
        >>> springs = Springs(uz="50 kN/mm")
    """

    ux: Stiffness | None = None
    uy: Stiffness | None = None
    uz: Stiffness | None = None
    rx: RotationalStiffness | None = None
    ry: RotationalStiffness | None = None
    rz: RotationalStiffness | None = None


def _by_unknown(table: Movement | Springs | None) -> dict[int, float]:
    return {
        i: getattr(table, name) for i, name in enumerate(DOF_NAMES) if table and table.given(name)
    }


class Support(SelectingTable):
    """Holds a point, a line or a surface. Unknowns are ux, uy, uz, rx, ry and rz.

    Attributes:
        name: Of its reaction.
        fix: The unknowns that are held at zero.
        displacement: Prescribed values, which grow with the load factor.
        spring: Springs to the ground, spread as an even force would be.
        straight: Unknowns that vary linearly with position, so that an edge stays straight or a
            section plane, and is free to turn.
        uniform: Unknowns that are the same at every node, so that an edge moves without turning.
        axes: Local axes for all of these.
        coupling: The support holds one point, which stands for the selection.
        at: The point of a rigid coupling; the centroid if left out.

    Examples:
        >>> support = Support(where=Where(x=0), fix=["ux", "uy", "uz"])
    """

    name: Name | None = None
    """Of its reaction; what it selects if left out."""
    fix: Unknowns = Field(default_factory=list)
    """Held at zero."""
    displacement: Movement | None = None
    """Held at values that grow with the load factor."""
    spring: Springs | None = None
    straight: Unknowns = Field(default_factory=list)
    """Vary linearly with position: an edge stays straight, or a section plane, and may turn."""
    uniform: Unknowns = Field(default_factory=list)
    """Are the same at every node, and otherwise free."""
    axes: Axes | None = None
    coupling: Annotated[Coupling, AnyCase] | None = None
    """Holds one point, which the nodes follow as a rigid body, or on average."""
    at: Point | None = None
    """The point of a rigid coupling; the centroid if left out."""

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        held, sprung = self.values(), _by_unknown(self.spring)
        if not (held or sprung or self.straight or self.uniform or self.coupling == "rigid"):
            raise ValueError(message("give_fix_any_displacement", dof_names=", ".join(DOF_NAMES)))
        if both := [DOF_NAMES[dof] for dof in sprung if dof in held]:
            raise ValueError(message("held_and_sprung", both=both[0]))
        if self.coupling != "rigid":
            self.refuse(("at",), NEEDS_RIGID)
        if self.coupling:
            self.refuse(("straight", "uniform"), ONE_POINT)
        return self

    def values(self) -> dict[int, float]:
        """The value of each held unknown at load factor one, in mm and radians."""
        moved = _by_unknown(self.displacement).items()
        values = {dof: math.radians(value) if dof >= 3 else value for dof, value in moved}
        return {DOF_NAMES.index(name): 0.0 for name in self.fix} | values

    def restraint(self, key: str) -> Restraint:
        return Restraint(
            self.selection(key),
            self.values(),
            _by_unknown(self.spring),
            tuple(map(DOF_NAMES.index, self.straight)),
            tuple(map(DOF_NAMES.index, self.uniform)),
            self.axes.build() if self.axes else None,
            self.coupling,
            self.at,
            self.name or "",
        )
