"""Where a support, a load or a stress acts, and in which axes."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from checks.words import message
from fem.applied.ends import Cylindrical, LocalAxes, Rectangular
from fem.applied.selection import Selection
from platewise.cases.faults import shown
from platewise.cases.fields import (
    Direction,
    Length,
    Listed,
    Name,
    Point,
)
from platewise.cases.tables import Table

Position = Length | tuple[Length, Length] | None
NEEDS_RIGID = message("at_needs_rigid")
ONE_POINT = message("coupling_one_point")


class Where(Table):
    """A position: each coordinate is a value, or a range (from, to) that takes whole elements.

    Attributes:
        x: A value or a range.
        y: A value or a range.
        z: A value or a range.

    Examples:
        >>> where = Where(x=0, z=(100, 400))
    """

    x: Position = None
    y: Position = None
    z: Position = None

    @model_validator(mode="after")
    def _some_coordinate(self) -> Self:
        if not self.given_axes():
            raise ValueError(message("give_x_y_z"))
        return self

    def given_axes(self) -> dict[str, Any]:
        return {axis: getattr(self, axis) for axis in "xyz" if self.given(axis)}


Numbers = Annotated[list[int | str], Listed, Field(min_length=1)]


class SelectingTable(Table):
    """What a support, a load or a residual stress acts on.

    Attributes:
        on: The name of a plate or a group.
        where: A position. With `on`, it is that plate's share of the position.
        nodes: Nodes by the numbers of a mesh file or a deck; in an instance, as `"WEB-1.12"`.
        elements: Elements, likewise.
    """

    on: Name | None = None
    """A plate or a group, by its name."""
    where: Where | None = None
    """A position. With `on`, only that plate's part of it."""
    nodes: Numbers | None = None
    """By their numbers in a mesh's file or a deck; in an instance, as "INSTANCE.12"."""
    elements: Numbers | None = None

    @property
    def may_take_all(self) -> bool:
        return False

    @model_validator(mode="after")
    def _selects_something(self) -> Self:
        self.at_most_one_of("on", "nodes", "elements")
        if not (self.on or self.where or self.nodes or self.elements or self.may_take_all):
            self.one_of("on", "where")
            raise ValueError(message("on_empty"))
        return self

    def selection(self, key: str) -> Selection:
        axes = self.where.given_axes() if self.where else {}
        position = [f"{axis} = {shown(value)}" for axis, value in axes.items()]
        kind: Literal["nodes", "elements"] = "nodes" if self.nodes else "elements"
        numbers = tuple(self.nodes or self.elements or ())
        group = f"{kind} {', '.join(map(str, numbers))}" if numbers else self.on
        label, within = ", ".join(filter(None, [group, *position])), group if axes else None
        return Selection(key, label, axes or None, within, (kind, numbers) if numbers else None)


class Axes(Table):
    """Local axes: rectangular from `x` and `y`, or cylindrical from `origin` and `axis`.

    In cylindrical axes x is radial, y tangential and z along the axis.

    Attributes:
        x: The direction of local x.
        y: Any other direction in the local x-y plane.
        origin: A point on the cylinder's axis.
        axis: Its direction. A force in these axes is the sum of its sizes round the ring.

    Examples:
        >>> axes = Axes(x=(1, 0, 1), y=(0, 1, 0))
    """

    x: Direction | None = None
    y: Direction | None = None
    """Any direction in the local x-y plane, on the side of +y."""
    origin: Point | None = None
    axis: Direction | None = None

    @model_validator(mode="after")
    def _one_system(self) -> Self:
        self.build()
        return self

    def build(self) -> LocalAxes:
        if self.x and self.y and not (self.origin or self.axis):
            return Rectangular(self.x, self.y)
        if self.origin and self.axis and not (self.x or self.y):
            return Cylindrical(self.origin, self.axis)
        raise ValueError(message("axes_keys"))
