"""The types of a case file's values. Each is a plain float in N and mm once read."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, ValidationInfo

from checks.words import Words, message
from platewise.limits import enforce, refuse_outside
from platewise.reading.quantities import parse_quantity
from platewise.reading.slips import Role, unit_slip
from platewise.reading.spelling import suggestion, tidy
from platewise.starting import STARTERS

EXAMPLE = "example:"


@dataclass(frozen=True)
class Quantity:
    """Reads a number with or without its unit."""

    dimension: str

    def __call__(self, value: Any) -> float:
        return parse_quantity(value, self.dimension)


def quantity(dimension: str) -> BeforeValidator:
    return BeforeValidator(Quantity(dimension))


def usual(role: Role) -> AfterValidator:
    """Warns of a value whose size betrays a slip of units."""

    def warn(value: float, info: ValidationInfo) -> float:
        if info.context and (warning := unit_slip(info.field_name or role, value, role)):
            info.context["warnings"].append(warning)
        return value

    return AfterValidator(warn)


def within_limit(name: str) -> AfterValidator:
    def check(value: int) -> int:
        enforce(name, value)
        return value

    return AfterValidator(check)


def _whole_number(value: Any) -> int:
    number = parse_quantity(value, "number")
    if not number.is_integer():
        raise ValueError(message("must_whole_number_2"))
    return int(number)


def _number_as_text(value: Any) -> Any:
    is_number = type(value) is int or (type(value) is float and math.isfinite(value))
    return str(value) if is_number else value


def _existing_file(value: Any, info: ValidationInfo) -> Path:
    if not isinstance(value, str | Path) or not str(value).strip():
        raise ValueError(message("must_name_file_quotes"))
    name = str(value)
    folder = Path(info.context["folder"]) if info.context else Path()
    if name.startswith(EXAMPLE):
        folder, name = STARTERS, name.removeprefix(EXAMPLE)
    # The second spelling is for a case that was written on Windows.
    paths = [(folder / spelling).absolute() for spelling in (name, name.replace("\\", "/"))]
    try:
        for path in paths:
            refuse_outside(path)
            if path.is_file():
                return path
        near = [p.name for p in path.parent.iterdir()] if path.parent.is_dir() else []
    except OSError as error:
        raise ValueError(message("cannot_read_3", strerror=error.strerror)) from error
    hint = suggestion(path.name, near, cutoff=0.8)
    raise ValueError(message("there_no_file_paths", path=path, hint=hint))


AnyCase = BeforeValidator(lambda value: tidy(value).lower() if isinstance(value, str) else value)
Listed = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])

Name = Annotated[str, BeforeValidator(_number_as_text)]
Flag = StrictBool
Integer = Annotated[int, BeforeValidator(_whole_number)]
Count = Annotated[Integer, Field(ge=1)]
Number = Annotated[float, quantity("number")]
Positive = Annotated[Number, Field(gt=0)]
Degrees = Annotated[float, quantity("angle")]

Length = Annotated[float, quantity("length")]
Size = Annotated[Length, Field(gt=0)]
Gap = Annotated[Length, Field(ge=0)]
Span = Annotated[Size, usual("span")]
Thickness = Annotated[Size, usual("thickness")]
Point = tuple[Length, Length, Length]

Force = Annotated[float, quantity("force")]
Moment = Annotated[float, quantity("moment")]
Stress = Annotated[float, quantity("stress")]
RotationalStiffness = Annotated[float, quantity("rotational_stiffness"), Field(ge=0)]

InputFile = Annotated[Path, BeforeValidator(_existing_file)]


def _not_zero(direction: tuple[float, float, float]) -> tuple[float, float, float]:
    if not any(direction):
        raise ValueError(message("direction_must_not_zero"))
    return direction


Direction = Annotated[tuple[Number, Number, Number], AfterValidator(_not_zero)]


def named_once(what: Words) -> AfterValidator:
    def check(entries: list[Any]) -> list[Any]:
        names = [entry.name for entry in entries]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise ValueError(message("two_named", what=what, twice=twice))
        return entries

    return AfterValidator(check)
