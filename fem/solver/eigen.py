"""The lowest positive roots of K + factor * G, counted by inertia so that none is missed."""

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from fem.errors import AnalysisError, SingularError
from fem.solver.assembly import Assembler
from fem.solver.factorisation import Factor
from meshes.mesh import Floats
from meshes.words import message

_DENSE_BELOW = 200
# The count of roots is checked this far above the last one wanted.
_MARGIN = 1e-4
_ON_CEILING = 1e-6


class Pencil:
    """K must be positive definite."""

    def __init__(self, assembly: Assembler, stiffness: Floats, geometric: Floats) -> None:
        self._assembly, self._stiffness, self._geometric = assembly, stiffness, geometric
        self._softening = self._operator(-geometric)
        self._random = np.random.default_rng(0)

    def _operator(self, values: Floats) -> LinearOperator:
        assembly = self._assembly  # Through `self`, a cycle would keep the matrices in memory.

        def times(vector: Floats) -> Floats:
            return assembly.times_free(values, vector.ravel())

        return LinearOperator((self._assembly.size,) * 2, times, dtype=float)

    def _rates(self, vectors: Floats) -> Floats:
        return np.array([vector @ (self._softening @ vector) for vector in vectors.T])

    def _factorise(self, shift: float) -> Factor:
        try:
            return self._assembly.factorise(self._stiffness + shift * self._geometric)
        except SingularError:
            return self._assembly.factorise(self._stiffness + shift * (1 + 1e-7) * self._geometric)

    def _nearest_root(self, factor: Factor) -> float:
        """Roughly the size of the root nearest to zero, of either sign, by power iteration."""
        force, growth = self._random.standard_normal(self._assembly.size), 1.0
        for _ in range(6):
            force = self._softening @ factor.solve(force / np.linalg.norm(force))
            growth = float(np.linalg.norm(force))
            if not growth:
                return np.inf
        return 1 / growth

    def _shift(self, ceiling: float, unshifted: Factor) -> tuple[float, Factor] | None:
        """A value a little below the first positive root; None if there is none under `ceiling`."""
        shift = min(0.7 * self._nearest_root(unshifted), ceiling)
        factor = self._factorise(shift)
        if factor.negatives:
            while factor.negatives:
                shift /= 2
                factor = self._factorise(shift)
            return shift, factor
        while shift < ceiling:
            higher = min(3 * shift, ceiling)
            above = self._factorise(higher)
            if above.negatives:
                return shift, factor
            shift, factor = higher, above
        return None

    def _more(self, count: int, shift: float, factor: Factor, known: Floats) -> Floats:
        """Up to `count` further vectors; each run finds at least one of each repeated root."""
        shape = self._softening.shape
        shifted = self._operator(self._stiffness + shift * self._geometric)
        if shape[0] < max(_DENSE_BELOW, 3 * (count + known.shape[1])):
            vectors = eigh(self._softening @ np.eye(shape[0]), shifted @ np.eye(shape[0]))[1][
                :, ::-1
            ]
            return vectors[:, known.shape[1] : known.shape[1] + count]
        forces, rates = shifted @ known if known.size else known, self._rates(known)

        def deflated(vector: Floats) -> Floats:
            return shift * (self._softening @ vector - forces @ (rates * (vector @ forces)))

        try:
            return eigsh(
                LinearOperator(shape, deflated, dtype=float),
                count,
                shifted,
                Minv=LinearOperator(shape, factor.solve, dtype=float),
                which="LA",
                v0=self._random.standard_normal(shape[0]),
                tol=1e-8,
                maxiter=60,
            )[1]
        except ArpackNoConvergence as stopped:
            return stopped.eigenvectors

    def lowest(self, count: int, ceiling: float, unshifted: Factor) -> tuple[Floats, Floats]:
        """The first `count` roots below `ceiling`, any twins of the last, and their vectors."""
        vectors = np.zeros((self._assembly.size, 0))
        start = self._shift(ceiling, unshifted) if ceiling else None
        if start is None:
            return np.zeros(0), vectors
        missing = min(count, self._assembly.size)
        for _ in range(8):
            vectors = np.hstack([vectors, self._more(missing, *start, vectors)])
            rates = self._rates(vectors)
            order = np.argsort(-rates)[: np.sum(rates * (ceiling - start[0]) > 1)]
            roots, vectors = start[0] + 1 / rates[order], vectors[:, order]
            enough = len(roots) >= count
            bound = roots[count - 1] * (1 + _MARGIN) if enough else ceiling
            below = int(np.sum(roots <= bound))
            # Rounding may put a root that lies on the ceiling to either side of it.
            counted_to = bound if enough else bound * (1 - _ON_CEILING)
            missing = self._factorise(counted_to).negatives - below
            if missing <= 0:
                return roots[:below], vectors[:, :below]
            missing = min(missing, count + 10 if enough else count - len(roots))
        raise AnalysisError(message("buckling_factors_did_not"))
