"""The rows of a sweep: every combination of the listed values, at every sampled point."""

import math
import random
from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from checks.words import Words, message
from validation.sweeps.axes import Distribution, EvenSteps, PlanError, read_axis, whole_number

_AXIS_WORDS = {"distribution", "from", "to", "step", "count", "min", "max", "mean", "sd"}


@dataclass(frozen=True)
class Plan:
    axes: Mapping[str, list[Any] | EvenSteps | Distribution]
    samples: int = 1
    seeds: tuple[int, ...] = (0,)

    @classmethod
    def read(cls, table: Mapping[str, Any]) -> "Plan":
        """From the [sweep] table of a study."""
        swept = {key: value for key, value in table.items() if key not in ("samples", "seed")}
        axes = {}
        for key, written in _flattened(swept):
            if "." not in key:
                raise PlanError(message("neither_setting_nor_key", key=key))
            if key in axes:
                raise PlanError(message("swept_twice", key=key))
            try:
                axes[key] = read_axis(written)
            except PlanError as error:
                raise PlanError(Words.joined(": ", (key, error))) from None
        if not axes:
            raise PlanError(message("nothing_swept_add_line"))
        if not any(isinstance(axis, Distribution) for axis in axes.values()):
            if len(swept) < len(table):
                raise PlanError(message("samples_seed_need_key"))
            return cls(axes)
        if "samples" not in table:
            raise PlanError(message("distribution_needs_number_points"))
        seed = table.get("seed", 0)
        seeds = seed if isinstance(seed, list) and seed else [seed]
        return cls(
            axes,
            whole_number("samples", table["samples"], 1),
            tuple(dict.fromkeys(whole_number("seed", value, 0) for value in seeds)),
        )

    @property
    def size(self) -> int:
        return self.samples * len(self.seeds) * math.prod(self._lengths().values())

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for seed in self.seeds:
            shares = {
                key: latin_shares(self.samples, f"{seed}:{key}")
                for key, axis in self.axes.items()
                if isinstance(axis, Distribution)
            }
            for sample in range(self.samples):
                for place in self._grid():
                    yield {
                        key: axis.quantile(shares[key][sample])
                        if isinstance(axis, Distribution)
                        else axis[place[key]]
                        for key, axis in self.axes.items()
                    }

    def _lengths(self) -> dict[str, int]:
        return {
            key: len(axis) if isinstance(axis, list) else axis.count
            for key, axis in self.axes.items()
            if not isinstance(axis, Distribution)
        }

    def _grid(self) -> Iterator[dict[str, int]]:
        lengths = self._lengths()
        for number in range(math.prod(lengths.values())):
            place = {}
            for key in reversed(lengths):
                number, place[key] = divmod(number, lengths[key])
            yield place


def latin_shares(count: int, seed: str) -> Sequence[float]:
    """One point in each of `count` equal strata of 0 to 1, in random order.

    Only `random()` is used: Python promises the same stream from it in every release, and stored
    sweeps are found again by their values.
    """
    draw = random.Random(seed).random
    shares = array("d", ((stratum + draw()) / count for stratum in range(count)))
    for last in range(count - 1, 0, -1):
        other = int(draw() * (last + 1))
        shares[last], shares[other] = shares[other], shares[last]
    return shares


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads an unquoted plate.phi as a table within a table."""
    for key, value in table.items():
        is_axis = not isinstance(value, Mapping) or not value or _AXIS_WORDS & set(value)
        if is_axis:
            yield prefix + key, value
        else:
            yield from _flattened(value, f"{prefix}{key}.")
