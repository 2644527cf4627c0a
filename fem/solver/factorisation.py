"""Sparse symmetric factorisation, with the count of negative eigenvalues."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from fem.errors import SingularError
from fem.kernels import ldlt
from fem.kernels.lanes import WIDTH
from fem.solver.ordering import independent_shares, plan_factor
from fem.solver.packing import aligned
from fem.solver.threads import at_once, thread_count
from meshes.mesh import Floats, Indices
from meshes.words import message

_NODES_PER_THREAD = 1000


@dataclass(frozen=True, eq=False)
class Factor:
    negatives: int
    _plan: ldlt.Panels
    _storage: Floats
    _pivots: Floats
    _slots: Indices
    _above: Indices
    _shares: list[Indices]
    """Independent subtrees of panels, a share for each thread; the rest are above them."""

    def solve(self, right: Floats) -> Floats:
        """For one right-hand side, or for each row of several."""
        by_side = np.ascontiguousarray(right, dtype=float).reshape(-1, len(self._slots))
        sides = np.zeros((len(by_side), *self._pivots.shape))
        ldlt.substitute_forwards(self._plan, self._storage, self._slots, by_side, sides)
        back = partial(ldlt.substitute_backwards, self._plan, self._storage, self._pivots, sides)
        back(self._above)
        if self._shares:
            at_once(back, self._shares)
        return sides.reshape(*right.shape[:-1], -1).take(self._slots, axis=-1)


class Elimination:
    """For matrices of 6 x 6 blocks at `pairs` of nodes, over the unknowns of `nodes` only."""

    def __init__(self, pairs: Indices, nodes: Indices) -> None:
        numbers = np.full(pairs.max() + 1, -1)
        numbers[nodes] = np.arange(len(nodes))
        blocks = np.flatnonzero((numbers[pairs] >= 0).all(axis=1))
        ranks, self.plan = plan_factor(numbers[pairs[blocks]], blocks, len(nodes))
        self.ranks, self.count = ranks[numbers], len(nodes)


class Factoriser:
    """It has memory of its own, so each thread needs one. They may share the elimination."""

    def __init__(self, elimination: Elimination) -> None:
        self._plan = elimination.plan
        self._ranks, self._count = elimination.ranks, elimination.count
        self._panels = np.arange(len(self._plan.column_starts) - 1)
        self._threads = max(1, min(thread_count(), self._count // _NODES_PER_THREAD))
        self._shares: list[Indices] = []
        self._above = self._panels
        if self._threads > 1:
            self._shares, above = independent_shares(self._plan, self._threads)
            self._above = above
            runs = np.split(above, np.flatnonzero(np.diff(above) > 1) + 1)
            step = 4 * self._threads
            self._waves = [run[i : i + step] for run in runs for i in range(0, len(run), step)]

    def _new_storage(self) -> Floats:
        return aligned(self._plan.storage_starts[-1], WIDTH)

    @cached_property
    def _reused(self) -> Floats:
        return self._new_storage()

    def slots(self, unknowns: Indices) -> Indices:
        """Where the factor keeps the given nodal unknowns."""
        return WIDTH * self._ranks[unknowns // 6] + unknowns % 6

    def factorise(self, values: Floats, slots: Indices, once: bool = False) -> Factor:
        """Factor the rows and columns at `slots`. Threads do not change the result.

        With `once`, the factor is overwritten by the next such call, which saves fresh memory.
        """
        free = np.zeros((self._count, WIDTH))
        free.ravel()[slots] = 1.0
        storage, pivots = self._reused if once else self._new_storage(), np.empty_like(free)
        everything = len(self._panels)

        def work(chosen: Indices, since: int = 0, until: int = everything) -> int:
            scratch = np.empty(self._count, dtype=np.int64)
            given = self._plan, values, free, chosen, since, until
            return ldlt.factor_panels(*given, storage, pivots, scratch)

        if self._threads == 1:
            negatives = work(self._panels)
        else:
            negatives = sum(at_once(work, self._shares))
            # Above the subtrees, a few panels at a time take their earlier updates together.
            for wave in self._waves:
                if first := int(wave[0]):
                    dealt = [wave[i :: self._threads].copy() for i in range(self._threads)]
                    at_once(partial(work, until=first), dealt[: len(wave)])
                negatives += work(wave, first)
        if negatives < 0:
            raise SingularError(message("stiffness_matrix_singular"))
        return Factor(negatives, self._plan, storage, pivots, slots, self._above, self._shares)
