"""What a deck says, in the same terms whichever program it was written for."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fem.analysis.settings import AnalysisType
from fem.couplings import Equation
from fem.material import Material
from fem.model import Load, Model
from meshes.importing.assemble import Imported
from meshes.mesh import Floats

Unknown = tuple[int, int]
"""A node, and one of its six unknowns in the node's own axes."""


class Hold(NamedTuple):
    value: float
    name: str
    """Of the reaction that it counts for."""


@dataclass(frozen=True, eq=False)
class Step:
    """One analysis. `load` and the held values grow with the load factor, after `preload`."""

    name: str
    type: AnalysisType
    held: Mapping[Unknown, Hold]
    load: Load
    preload: Load = field(default_factory=Load)
    modes: int | None = None
    equations: tuple[Equation, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def is_loaded(self) -> bool:
        return bool(self.load) or any(hold.value for hold in self.held.values())


@dataclass(frozen=True, eq=False)
class ModeShapes:
    """An imperfection from the buckling modes of another job, which `file` would hold."""

    file: Path
    step: int
    factors: Mapping[int, float]
    """For each mode, counted from one, its largest displacement along an axis."""


@dataclass(frozen=True, eq=False)
class Deck:
    """The terms of equations and springs are in global axes."""

    program: str
    imported: Imported
    plates: Model
    """Without supports or loads. Its mesh also has the nodes that only links use."""
    axes: Floats
    """(nodes, 3, 3): each node's own, as rows."""
    equations: tuple[Equation, ...]
    averages: tuple[tuple[Equation, ...], ...]
    """Distributing couplings. Each equation gives one unknown of the reference node."""
    springs: tuple[tuple[Equation, float], ...]
    """The weighted sum that each stretches by, and its stiffness."""
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    turning_warnings: tuple[str, ...] = ()
    """Of what holds for small rotations only, which is all that a linear analysis needs."""
    mode_shapes: ModeShapes | None = None


def in_units(deck: Deck, length: float, force: float) -> Deck:
    """The deck in N and mm, if its own units are `length` mm and `force` N."""
    if length == force == 1:
        return deck
    stress, plates = force / length**2, deck.plates

    def unit(terms: Equation) -> float:
        """A sum is of the kind of its first unknown, whose coefficient must not change."""
        return 1.0 if terms and terms[0][1] >= 3 else length

    def equation(terms: Equation) -> Equation:
        by_kind = unit(terms) / length, unit(terms)
        return tuple((node, dof, w * by_kind[dof // 3]) for node, dof, w in terms)

    def load(given: Load) -> Load:
        return Load(
            None if given.forces is None else given.forces * np.repeat([force, force * length], 3),
            None if given.pressure is None else given.pressure * stress,
        )

    def step(given: Step) -> Step:
        held = {
            (node, dof): hold._replace(value=hold.value * length) if dof < 3 else hold
            for (node, dof), hold in given.held.items()
        }
        changed = replace(given, held=held, load=load(given.load), preload=load(given.preload))
        return replace(changed, equations=tuple(map(equation, given.equations)))

    if residual := plates.residual_stress:
        across = None if residual.across is None else residual.across * stress
        residual = replace(residual, stress=residual.stress * stress, across=across)
    if shapes := deck.mode_shapes:
        shapes = replace(shapes, factors={n: f * length for n, f in shapes.factors.items()})
    plates = replace(
        plates,
        mesh=replace(plates.mesh, points=plates.mesh.points * length),
        thickness=plates.thickness * length,
        offset=None if plates.offset is None else plates.offset * length,
        materials=tuple(
            Material(steel.E * stress, steel.nu, tuple((e, s * stress) for e, s in steel.curve))
            for steel in plates.materials
        ),
        residual_stress=residual,
    )
    return replace(
        deck,
        plates=plates,
        equations=tuple(map(equation, deck.equations)),
        averages=tuple(tuple(map(equation, average)) for average in deck.averages),
        springs=tuple((equation(t), k * force * length / unit(t) ** 2) for t, k in deck.springs),
        steps=tuple(map(step, deck.steps)),
        mode_shapes=shapes,
    )
