"""A model made ready to solve: its elements, constraints and matrices, and its states."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fem.errors import ModelError
from fem.kernels import nodal
from fem.kernels.layout import History, Output
from fem.model import Load, Model
from fem.results import Snapshot, Watched
from fem.solver.assembly import Assembler
from fem.solver.batches import Batches
from fem.solver.connectors import ConnectorElements, Strained
from fem.solver.constraints import Constraints
from fem.solver.mechanisms import refuse_mechanisms
from fem.solver.pressure import add_pressure_stiffness, pressure_forces
from meshes.mesh import Floats, Indices
from meshes.words import message


@dataclass(frozen=True, eq=False)
class Loading:
    """What acts during one stage: `fixed`, plus `growing` times the load factor."""

    fixed: Load = field(default_factory=Load)
    growing: Load = field(default_factory=Load)
    moves_supports: bool = False
    residual_part: float = 1.0
    holding: Floats | None = None
    """The nodal forces that balance a held residual stress."""

    @cached_property
    def has_moments(self) -> bool:
        loads = self.fixed.forces, self.growing.forces
        return any(forces is not None and forces[:, 3:].any() for forces in loads)


@dataclass(frozen=True, eq=False)
class Position:
    """Where the nodes are, and what the steel remembers of the way there."""

    load_factor: float
    motion: Floats
    """(nodes, 7): translation and quaternion."""
    displacement: Floats
    history: History


def _check_finite(model: Model) -> None:
    loads = [part for load in (model.load, model.preload) for part in (load.forces, load.pressure)]
    if not np.isfinite(model.initial_points()).all():
        raise ModelError(message("points_must_finite_numbers"))
    if not all(part is None or np.isfinite(part).all() for part in loads):
        raise ModelError(message("loads_must_finite_numbers"))


class Structure:
    def __init__(self, model: Model, batches: Batches | None = None) -> None:
        """`batches` may come from a model that differs only in its constraints and loads."""
        _check_finite(model)
        self.model, self.points = model, model.initial_points()
        self.batches = batches or Batches(model)
        self.constraints = Constraints(model, model.supports + model.mirror)
        self.connectors = ConnectorElements(model) if model.connectors else None
        refuse_mechanisms(model, self.constraints, self.batches.nodes, self.connectors)
        for load in (model.load, model.preload):
            if load.forces is not None and load.forces.ravel()[~self.constraints.attached].any():
                raise ModelError(message("load_acts_node_belongs"))
        if not len(self.constraints.free):
            raise ModelError(message("supports_hold_every_unknown"))
        self.springs = np.zeros((len(self.points), 6))
        for spring in model.springs:
            self.springs[spring.node, spring.dof] += spring.stiffness
        self.assembly = Assembler(
            model.mesh, self.batches, self.constraints, self.springs, self.connectors
        )
        self.dofs = self.assembly.size
        # Lengths that make moments comparable with forces, and rotations with translations.
        element_size = float(np.sqrt(np.median(self.batches.areas)))
        self.thickness = float(np.median(self.batches.thickness))
        scales = np.tile(np.repeat([1.0, 1 / element_size], 3), len(self.points))
        # Fixed supports' reactions count as no load: in a shallow arch they dwarf it.
        self.force_scales = scales * [~self.constraints.held, self.constraints.values != 0]
        self._no_forces = np.zeros((len(self.points), 6))
        self.metric = np.repeat([1.0, self.thickness**2], 3)
        self.stretching = float(np.max(self.batches.E * self.batches.thickness))
        stress = 0.0 if model.residual_stress is None else model.residual_stress.stress
        forces = stress * self.batches.thickness * np.sqrt(self.batches.areas)
        self.residual_force = float(np.linalg.norm(forces))

    @cached_property
    def antisymmetric_unknowns(self) -> Indices:
        """Those that are free when the cut of a half model is held as in antisymmetric modes."""
        return self.constraints.free_under(self.model.supports + self.model.antimirror)

    def at_rest(self) -> Position:
        motion = np.zeros((len(self.points), 7))
        motion[:, 3] = 1.0
        return Position(0.0, motion, np.zeros((len(motion), 6)), self.batches.new_history())

    def moved(self, motion: Floats, step: Floats) -> Floats:
        moved = np.empty_like(motion)
        nodal.advance(motion, step, moved)
        self.constraints.keep_rigid(moved)
        return moved

    def inner(self, one: Floats, other: Floats) -> float:
        return nodal.inner(one, other, self.thickness**2)

    def length(self, field: Floats) -> float:
        return math.sqrt(self.inner(field, field))

    def applied(self, load: Load, motion: Floats) -> Floats:
        forces = self._no_forces if load.forces is None else load.forces
        if load.pressure is None:
            return forces
        points = self.points + motion[:, :3]
        return forces + pressure_forces(self.batches.nodes, points, load.pressure)

    def add_pressure_stiffness(self, out: Output, motion: Floats, load: Load, part: float) -> None:
        if load.pressure is not None:
            points = self.points + motion[:, :3]
            add_pressure_stiffness(self.batches.nodes, points, part * load.pressure, out.stiffness)

    def internal(self, out: Output) -> Floats:
        return self.batches.nodal_forces(out, len(self.points))

    def watch(self, out: Output, history: History, residual_part: float) -> Watched | None:
        if self.model.watched is None:
            return None
        return self.batches.watch(self.model.watched, out, history, residual_part)

    def snapshot(
        self,
        load_factor: float,
        displacement: Floats,
        excess: Floats,
        summary: Floats,
        watched: Watched | None,
        strained: Strained | None = None,
    ) -> Snapshot:
        """`excess` is the internal less the applied force on the unknowns that lead."""
        reactions = np.where(self.constraints.held, excess, 0.0).reshape(-1, 6)
        reactions -= self.springs * displacement
        stresses = self.batches.stresses(summary)
        fastened = strained.local_forces() if strained else None
        return Snapshot(load_factor, displacement, reactions, *stresses, watched, fastened)
