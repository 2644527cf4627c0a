"""What is to be analysed: a structure under one set of loads, on a mesh of any level."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from fem import strain_limits
from fem.analysis.settings import Tolerances
from fem.model import Model
from fem.results import Path

Builder = Callable[[int], Model]
"""The model at a mesh level: 0 is the default mesh, and each level halves the elements' size."""
Solver = Callable[..., Path]
"""Follows the path of a model, as the settings ask. It takes the solver's `start` too."""


@dataclass(frozen=True)
class Problem:
    build: Builder
    coarsest: int = 0
    """The lowest level that `build` takes; -1 makes the second mesh a cheap one."""
    half: "Problem | None" = None
    """The symmetric half of lesser x, which serves until an antisymmetric mode is unstable."""
    amplitude: float | None = None
    """The `deepest` of its tolerances. With either, the weakest imperfection is sought when the
    settings give none. It adds to the model's own."""
    tolerances: Tolerances | None = None
    fills_tolerances: bool = False
    """The models' own shapes are tried as they stand, and those of a search in their place."""
    close: float = 0.15
    """Modes within this share of the lowest factor are tried, unless the settings name modes."""
    alternatives: Mapping[str, Builder] = field(default_factory=dict)
    """Builders that differ from `build` in the initial state only. The weakest is reported."""
    strain_limit: float = strain_limits.GENERAL
    is_smooth: bool = False
    """True if no load, joint or cut-out ends within a plate. Such places converge slowly."""
    follow: Callable[[Model, Solver], Path] | None = None
    """Takes over the call of the solver, for a structure that needs help to start."""
    probes: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    """The first gives the load-deflection curve."""
    support_names: tuple[str, ...] = ()
    """One for each of the model's supports, to name the reactions."""
    reference_load: float | None = None
    """The force in N at load factor one, if a single force describes the load."""
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    """What was noticed in describing the structure. It often explains a refusal by the solver."""
