"""The buckling modes of one subpanel, and of the members and ribs, whatever buckles sooner."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigsh
from scipy.spatial import KDTree

from fem.analysis.subpanels import Layout, Subpanel
from fem.kernels import nodal
from fem.model import Model
from fem.solver.buckling import normalised
from fem.solver.factorisation import Elimination, Factoriser
from fem.solver.linear import LinearSystem
from fem.solver.system import Structure
from meshes.mesh import Floats, Indices

Operator = Callable[[Floats], Floats]

SURROUNDINGS = 1.0
"""How much of the plates round a subpanel restrains it, in multiples of its reach."""
# A shape needs no high accuracy, and a bow less than a plate's waves, whose factors lie closer.
_TOLERANCE, _ROUGH = 1e-3, 2e-2
_BASIS, _MOST_RESTARTS = 14, 30


class OwnModes:
    """Every shape is the sum of a local one, in which the junctions stay, and an overall one."""

    def __init__(self, perfect: Model, layout: Layout) -> None:
        self._model, structure = perfect, Structure(perfect)
        self._system = system = LinearSystem(structure)
        self._assembly, self._constraints = structure.assembly, structure.constraints
        free = self._constraints.free
        self._moves_junction = np.isin(free // 6, layout.junctions) & (free % 6 < 3)
        self._braced = self._assembly.factorise(system.matrix, free[~self._moves_junction])
        self._states = [
            (state, system.geometric_matrix(load, state.displacement))
            for load, moves in ((perfect.load, 1.0), (perfect.preload, 0.0))[
                : 1 + bool(perfect.preload)
            ]
            for state in [system.solve(load, moves)]
        ]
        self.load_to(1.0)

    def load_to(self, factor: float) -> None:
        """Modes are those of the stress at this load factor, the constant load's included."""
        parts = list(zip((factor, 1.0), self._states, strict=False))
        self._softening = -np.sum([part * matrix for part, (_, matrix) in parts], axis=0)
        self.stress = np.sum([part * state.membrane_stress for part, (state, _) in parts], axis=0)

    def forces(self, shape: Floats) -> Floats:
        """(nodes, 6): with which the stress drives a shape on, on the unknowns that lead."""
        leads = self._constraints.is_plain
        forces = self._assembly.times(self._softening, shape.ravel() * leads)
        return (forces * leads).reshape(-1, 6)  # A follower's row is already in its leaders'.

    def local_part(self, shape: Floats) -> Floats:
        forces = self._assembly.times_free(
            self._system.matrix, shape.ravel()[self._constraints.free]
        )
        return self._spread(self._solve_braced(forces))

    def local_response(self, forces: Floats) -> Floats:
        return self._spread(self._solve_braced(forces.ravel()[self._constraints.free]))

    def local(self, subpanel: Subpanel, count: int) -> list[Floats]:
        """Only its own stress acts. The plates beside it restrain its edges elastically."""
        points, free, pairs = self._model.mesh.points, self._constraints.free, self._assembly.pairs
        radius = SURROUNDINGS * subpanel.reach
        near = np.isfinite(KDTree(points[subpanel.nodes]).query(points, 1, 0, 2, radius)[0])
        own = np.isin(np.arange(len(points)), subpanel.nodes)
        near[pairs[own[pairs].any(axis=1)]] = True
        chosen = ~self._moves_junction & near[free // 6]
        unknowns = free[chosen]
        if not own[unknowns // 6].any():
            return []
        factoriser = Factoriser(Elimination(pairs, np.unique(unknowns // 6)))
        factor = factoriser.factorise(self._system.matrix, factoriser.slots(unknowns))
        stiffness = self._product(self._system.matrix, near, unknowns)
        softening = self._product(self._softening, own, unknowns)
        modes = []
        start = np.random.default_rng(0).standard_normal(len(unknowns))
        for _, vector in _lowest(softening, stiffness, factor.solve, start, count, _TOLERANCE):
            values = np.zeros(len(free))
            values[chosen] = vector
            modes.append(normalised(self._spread(values), self._model.mesh))
        return modes

    def overall(self, count: int, highest: float) -> list[Floats]:
        """Those that buckle below `highest` times the stress, if no plate buckles on its own."""
        if self._moves_junction.sum() < _BASIS:
            return []
        system = self._system

        def flexibility(forces: Floats) -> Floats:
            return system.factor.solve(forces) - self._solve_braced(forces)

        softening = partial(self._assembly.times_free, self._softening)
        stiffness = partial(self._assembly.times_free, system.matrix)
        start = flexibility(np.random.default_rng(0).standard_normal(self._assembly.size))
        found = _lowest(softening, stiffness, flexibility, start, count, _ROUGH)
        shapes = (self._spread(vector) for factor, vector in found if factor < highest)
        return [normalised(shape, self._model.mesh) for shape in shapes]

    def _solve_braced(self, forces: Floats) -> Floats:
        values = np.zeros(len(forces))
        values[~self._moves_junction] = self._braced.solve(forces[~self._moves_junction])
        return values

    def _spread(self, free: Floats) -> Floats:
        return self._constraints.spread(free, 0.0, self._system.weights)

    def _product(self, matrix: Floats, among: np.ndarray, unknowns: Indices) -> Operator:
        blocks = among[self._assembly.pairs].all(axis=1)
        pairs, values = self._assembly.pairs[blocks], matrix[blocks]

        def times(vector: Floats) -> Floats:
            field, product = np.zeros((2, len(among), 6))
            field.ravel()[unknowns] = vector
            nodal.multiply(pairs, values, field, product)
            return product.ravel()[unknowns]

        return times


def _lowest(
    softening: Operator,
    stiffness: Operator,
    flexibility: Operator,
    start: Floats,
    count: int,
    tolerance: float,
) -> list[tuple[float, Floats]]:
    """The lowest positive factors with their vectors; fewer if they are slow to emerge."""
    if (size := len(start)) <= count + 1:
        return []
    drive, resist, give = (
        LinearOperator((size, size), each, dtype=float)
        for each in (softening, stiffness, flexibility)
    )
    effort = {"tol": tolerance, "ncv": min(size, _BASIS), "maxiter": _MOST_RESTARTS}
    try:
        rates, vectors = eigsh(drive, count, resist, Minv=give, which="LA", v0=start, **effort)
    except ArpackNoConvergence as stopped:
        rates, vectors = stopped.eigenvalues, stopped.eigenvectors
    except ArpackError:  # there is no stress to buckle under
        return []
    return [(1 / rates[i], vectors[:, i]) for i in np.argsort(-rates) if rates[i] > 0]
