"""The base of every table in a case file."""

from collections.abc import Iterable, Mapping
from keyword import iskeyword
from typing import TYPE_CHECKING, Any

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from checks.words import Words, message
from platewise.cases.faults import OR, Refused, faults, refusal, shown
from platewise.errors import translated

AND = message("keys_and")


class Table(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True, protected_namespaces=()
    )

    # Hidden from type checkers, which then offer the fields as the keywords.
    if not TYPE_CHECKING:

        def __init__(self, /, **keys: Any) -> None:
            try:
                with translated():
                    super().__init__(**keys)
            except ValidationError as error:
                raise refusal(type(self).__name__, faults(error, keys)) from None

        # Pydantic would otherwise build every nested table through it, without the context.
        __init__.__pydantic_base_init__ = True

    @model_validator(mode="before")
    @classmethod
    def _mark_refused(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        fields = {field.alias or name: field for name, field in cls.model_fields.items()}
        # NumPy's numbers and arrays as Python's own.
        marked = {key: _plain(value) for key, value in data.items()}
        # Python cannot take `in` or `from` as a keyword, so there they are `in_` and `from_`.
        for name in fields:
            if iskeyword(name) and name not in marked and f"{name}_" in marked:
                marked[name] = marked.pop(f"{name}_")
        for key, value in marked.items():
            if key not in fields:
                if cls.model_config["extra"] == "forbid":
                    marked[key] = Refused(value, tuple(fields))
            elif _holds_boolean(value) and "bool" not in str(fields[key].annotation):
                marked[key] = Refused(value)
        return marked

    def given(self, key: str) -> bool:
        """Whether the user wrote `key`, whatever its default."""
        return key in self.model_fields_set and getattr(self, key) is not None

    def at_most_one_of(self, *keys: str) -> None:
        given = [key for key in keys if self.given(key)]
        if len(given) > 1:
            both = Words.joined(AND, self._written(given))
            raise ValueError(message("give_only_one", both=both))

    def one_of(self, *keys: str) -> None:
        self.at_most_one_of(*keys)
        if not any(map(self.given, keys)):
            raise ValueError(message("give", keys=Words.joined(OR, keys)))

    def refuse(self, keys: Iterable[str], reason: str) -> None:
        """For keys that ask for another structure than the one that would be analysed."""
        if given := self._written(keys):
            raise ValueError(message("remove", given=Words.joined(AND, given), reason=reason))

    def unused(self, keys: Iterable[str], reason: str) -> list[str]:
        """A warning for each harmless key that was given."""
        return [message("not_used", given=given, reason=reason) for given in self._written(keys)]

    def _written(self, keys: Iterable[str]) -> list[str]:
        return [f"{key} = {shown(getattr(self, key))}" for key in keys if self.given(key)]


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list) and any(hasattr(item, "tolist") for item in value):
        return [_plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def as_written(value: Any) -> Any:
    """Tables that were made in Python as the dicts and lists of a case file."""
    if isinstance(value, Table):
        return value.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
    if isinstance(value, Mapping):
        return {key: as_written(item) for key, item in value.items()}
    return [as_written(item) for item in value] if isinstance(value, list | tuple) else value


def _holds_boolean(value: Any) -> bool:
    return isinstance(value, bool) or (
        isinstance(value, list | tuple) and any(map(_holds_boolean, value))
    )
