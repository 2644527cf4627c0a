"""What is read off the solver's states: the probes, the reactions, the curve and the force."""

from dataclasses import replace
from typing import Any

import numpy as np

from fem.analysis.problem import Problem
from fem.analysis.solution import Response
from fem.errors import ModelError
from fem.model import Model
from fem.readings import Probe, support_reactions
from fem.results import Path, Snapshot, Watched
from meshes.locate import place
from meshes.mesh import Mesh, MeshError
from meshes.words import message


class Readings:
    """Made before the analysis, so that a misplaced probe is refused at once."""

    def __init__(self, problem: Problem, mesh: Mesh) -> None:
        self._problem = problem
        self._probes = {}
        for name, point in problem.probes.items():
            try:
                self._probes[name] = Probe(mesh, point)
            except MeshError as error:
                raise ModelError(message("probe", name=name, error=error)) from error

    def displacements(self, snapshot: Snapshot) -> dict[str, tuple[float, float, float]]:
        values = {name: probe.read(snapshot).tolist() for name, probe in self._probes.items()}
        return {name: (ux, uy, uz) for name, (ux, uy, uz) in values.items()}

    def reactions(
        self, model: Model, snapshot: Snapshot, *, deformed: bool
    ) -> dict[str, tuple[float, ...]]:
        totals = support_reactions(model, snapshot, self._problem.support_names, deformed=deformed)
        return {name: tuple(total.tolist()) for name, total in totals.items()}

    def curve(self, path: Path) -> Response | None:
        """Load against the movement of the first probe, or else of the node that moves most."""
        if not path.snapshots:
            return None
        if self._probes:
            name, probe = next(iter(self._probes.items()))
        else:
            moved = np.linalg.norm(reported_state(path).displacement[:, :3], axis=1)
            point = path.model.mesh.points[moved.argmax()]
            name, probe = place(point), Probe(path.model.mesh, point)
        movements = (float(np.linalg.norm(probe.read(snapshot))) for snapshot in path.snapshots)
        return Response(name, tuple(movements), tuple(_forces(path, self._problem.reference_load)))

    def force(self, path: Path) -> float | None:
        """At the strength."""
        factor, reference = path.load_factor, self._problem.reference_load
        if factor is None or path.status == "ok":
            return None
        if reference:
            return factor * reference
        if not (forces := _forces(path, None)):
            return None
        at_strength = np.interp(factor, [state.load_factor for state in path.snapshots], forces)
        return max(forces) if path.status == "peak" else float(at_strength)


def _reported_factor(path: Path) -> float:
    return path.highest_load_factor if path.load_factor is None else path.load_factor


def states_around(path: Path) -> tuple[Snapshot, Snapshot]:
    """The last below the reported load factor and the first that reaches it; or the nearest."""
    if path.status == "ok":
        return path.snapshots[-1], path.snapshots[-1]
    target = _reported_factor(path)
    factors = np.array([snapshot.load_factor for snapshot in path.snapshots])
    if target >= factors.max() or target <= factors[0]:
        return path.snapshots[factors.argmax()], path.snapshots[factors.argmax()]
    after = int(np.argmax(factors >= target))
    return path.snapshots[after - 1], path.snapshots[after]


def reported_state(path: Path) -> Snapshot:
    """The state at the reported load factor, so that its forces balance that load."""
    (low, high), target = states_around(path), _reported_factor(path)
    if path.status == "ok":
        return high
    if low is high:
        return _with_forces_at(high, target)
    share = (target - low.load_factor) / (high.load_factor - low.load_factor)
    return replace(_between(low, high, share), load_factor=target)


def _with_forces_at(top: Snapshot, target: float) -> Snapshot:
    """A peak is located between two states, a little above both. Stresses may not pass yield."""
    scale = target / top.load_factor if top.load_factor else 1.0
    watched = top.watched and replace(top.watched, corner_forces=scale * top.watched.corner_forces)
    return replace(
        top,
        load_factor=target,
        reactions=scale * top.reactions,
        watched=watched,
        connector_forces=None if top.connector_forces is None else scale * top.connector_forces,
    )


def _between(low: Any, high: Any, share: float) -> Any:
    """Of two snapshots, field by field, so that none is left at another load."""
    if isinstance(low, Snapshot | Watched):
        pairs = zip(vars(low).values(), vars(high).values(), strict=True)
        return type(low)(*(_between(one, other, share) for one, other in pairs))
    return None if low is None else low + share * (high - low)


def _forces(path: Path, reference_load: float | None) -> list[float]:
    """The load in N at each state, if one force describes it: given, or that of moving supports."""
    model = path.model
    if reference_load:
        return [snapshot.load_factor * reference_load for snapshot in path.snapshots]
    movement = np.zeros((model.mesh.node_count, 6))
    for support in model.supports:
        movement[np.reshape(support.nodes, (-1, 1)), support.dofs] = support.value
    if (
        model.load
        or movement[:, 3:].any()
        or len(np.unique(movement[movement.any(1)], axis=0)) != 1
    ):
        return []
    direction = movement / np.linalg.norm(movement, axis=1).max()
    return [float((snapshot.reactions * direction).sum()) for snapshot in path.snapshots]
