"""`[[probe]]` and `[[cut]]`: where results are read."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checks.words import message
from fem.applied.cuts import Plane
from platewise.cases.fields import (
    Listed,
    Name,
    Point,
    named_once,
)
from platewise.cases.selection_tables import Where
from platewise.cases.tables import Table


class Probe(Table):
    """A point whose displacement, stresses and strains are reported.

    Attributes:
        name: Its key in the results.
        at: Any point of a plate.
        in_: Where plates meet, the one whose stress is wanted; otherwise the most stressed.

    Examples:
        >>> probe = Probe(name="root", at=(0, 0, 200))
    """

    name: Name
    at: Point
    in_: Annotated[Name | None, Field(alias="in")] = None
    """The plate, where several meet; the most stressed if left out."""


class Cut(Table):
    """A plane whose section forces are reported.

    Attributes:
        name: Its key in the results.
        where: One coordinate gives the plane, which may lie between the mesh's lines. Ranges of the
            others keep a part of the section.
        in_: Keep only this plate.

    Examples:
        >>> cut = Cut(name="middle", where=Where(x=1000))
    """

    name: Name
    where: Where
    """One coordinate as a value. Ranges of the others keep a part of the section."""
    in_: Annotated[Name | None, Field(alias="in")] = None
    """Keeps the section of one plate or member."""

    @model_validator(mode="after")
    def _is_a_plane(self) -> Self:
        self.plane()
        return self

    def plane(self) -> Plane:
        axes = self.where.given_axes()
        normals = [axis for axis, value in axes.items() if not isinstance(value, tuple)]
        if len(normals) != 1:
            raise ValueError(message("cut_is_a_plane"))
        position = axes.pop(normals[0])
        return Plane(self.name, "xyz".index(normals[0]), position, axes, self.in_)


Probes = Annotated[list[Probe], Listed, named_once(message("probes"))]
Cuts = Annotated[list[Cut], Listed, named_once(message("cuts"))]
