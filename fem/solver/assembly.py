"""The sparse tangent, summed through maps that are built once."""

from functools import partial

import numpy as np

from fem.kernels import nodal, terms
from fem.solver.batches import Batches
from fem.solver.connectors import ConnectorElements
from fem.solver.constraints import Constraints
from fem.solver.factorisation import Factor, Factoriser
from fem.solver.packing import aligned
from fem.solver.sparsity import sparsity_of
from fem.solver.threads import share_out
from meshes.mesh import Floats, Indices, Mesh

_BLOCKS_PER_THREAD = 10_000


class Assembler:
    """A matrix is an array of 6 x 6 blocks, one for each of `pairs`: (later node, earlier node).

    What acts on a tied unknown is added to its leaders; its own row is then ignored, as is the
    row of a supported one.
    """

    def __init__(
        self,
        mesh: Mesh,
        batches: Batches,
        constraints: Constraints,
        springs: Floats,
        connectors: ConnectorElements | None = None,
    ) -> None:
        self._constraints, self._corners, self._springs = constraints, batches.corners, springs
        self.size, self._sprung = len(constraints.free), bool(springs.any())
        connected = connectors.pairs if connectors else batches.nodes[:0, :2]
        self._sparsity = sparsity = sparsity_of(mesh, batches.nodes, constraints, connected)
        self.pairs, self._diagonal, self._moves = sparsity.pairs, sparsity.diagonal, sparsity.moves
        self._factoriser = Factoriser(sparsity.elimination)
        self._slots = self._factoriser.slots(constraints.free)

    def matrix(
        self,
        stiffness: Floats,
        weights: Floats,
        with_springs: bool = True,
        linked: Floats | None = None,
    ) -> Floats:
        """`linked` are the connectors' blocks."""
        values = aligned(len(self.pairs), 6, 6)
        flat = values.reshape(-1)
        places = self._sparsity.of_elements
        summing = partial(nodal.sum_stiffness, self._corners, stiffness, places, flat)
        share_out(summing, len(values), _BLOCKS_PER_THREAD)
        if linked is not None:
            values[self._sparsity.of_connectors] += linked
        if with_springs and self._sprung:
            values[self._diagonal] += self._springs[:, :, None] * np.eye(6)
        terms.move_entries(self._moves, weights, flat)
        return values

    def add_lever_stiffness(self, values: Floats, motion: Floats, forces: Floats) -> None:
        """The geometric stiffness of rigid bodies that carry the nodal `forces`."""
        rigid = self._constraints.rigid
        if len(rigid.nodes):
            products = self._constraints.arms(motion)[:, :, None] * forces[rigid.nodes, None, :3]
            traces = np.einsum("nii->n", products)[:, None, None] * np.eye(3)
            blocks = (products + products.swapaxes(1, 2)) / 2 - traces
            added = np.zeros_like(values) if self._constraints.has_tied_pivots else values
            np.add.at(added[:, 3:, 3:], self._diagonal[rigid.pivots], blocks)
            if added is not values:
                terms.move_entries(self._moves, self._constraints.weights(motion), added.ravel())
                values += added

    def damped(self, values: Floats, part: float) -> Floats:
        """A copy with its diagonal raised by `part` of itself."""
        values = values.copy()
        values[self._diagonal] += part * np.abs(values[self._diagonal]) * np.eye(6)
        return values

    def factorise(self, values: Floats, free: Indices | None = None, once: bool = False) -> Factor:
        """Over the free unknowns, or over another choice of unknowns that lead."""
        slots = self._slots if free is None else self._factoriser.slots(free)
        return self._factoriser.factorise(values, slots, once)

    def times(self, values: Floats, leading: Floats) -> Floats:
        """The forces on the unknowns that lead, from their displacements; both flat."""
        product = np.zeros(len(leading))
        nodal.multiply(self.pairs, values, leading.reshape(-1, 6), product.reshape(-1, 6))
        return product

    def times_free(self, values: Floats, free: Floats) -> Floats:
        leading = np.zeros(self._constraints.size)
        leading[self._constraints.free] = free
        return self.times(values, leading)[self._constraints.free]
