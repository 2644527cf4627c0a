"""Where a model's tangent has entries, and how its elements and ties are summed into them."""

from weakref import WeakKeyDictionary

import numpy as np

from fem.solver.constraints import Constraints
from fem.solver.factorisation import Elimination
from meshes.mesh import Indices, Mesh


def _runs(starts: Indices, keys: Indices) -> tuple[Indices, Indices]:
    """Every index in the run of each key, beside the position of that key."""
    counts = starts[keys + 1] - starts[keys]
    owners = np.repeat(np.arange(len(keys)), counts)
    return owners, np.arange(len(owners)) + (starts[keys] - np.cumsum(counts) + counts)[owners]


class Sparsity:
    """`pairs` are the matrix's blocks: (later node, earlier node). The others index into them."""

    def __init__(self, corners: Indices, constraints: Constraints, connected: Indices) -> None:
        self._node_count = constraints.size // 6
        self._made_for = (
            corners,
            constraints.rows,
            constraints.leaders,
            constraints.is_plain,
            connected,
        )
        of_elements = self._keys(corners[:, :, None], corners[:, None, :])
        own, linked = np.arange(self._node_count), self._keys(*connected.T)
        keys = np.unique(np.concatenate([of_elements.ravel(), self._keys(own, own), linked]))
        source, rows, columns, their_terms = self._tied_entries(keys, constraints)
        every = np.union1d(keys, self._keys(rows // 6, columns // 6))
        self.pairs = np.column_stack(np.divmod(every, self._node_count))
        self.of_elements = np.searchsorted(every, of_elements)
        self.of_connectors = np.searchsorted(every, linked)
        self.diagonal = np.searchsorted(every, self._keys(own, own))
        sources = 36 * np.searchsorted(every, keys)[source // 36] + source % 36
        targets = np.searchsorted(every, self._keys(rows // 6, columns // 6))
        targets = 36 * targets + 6 * (rows % 6) + columns % 6
        self.moves = np.column_stack([sources, targets, *their_terms])
        self.elimination = Elimination(self.pairs, np.unique(constraints.leaders // 6))

    def serves(self, corners: Indices, constraints: Constraints, connected: Indices) -> bool:
        given = corners, constraints.rows, constraints.leaders, constraints.is_plain, connected
        return all(map(np.array_equal, given, self._made_for))

    def _keys(self, one: Indices, other: Indices) -> Indices:
        return np.maximum(one, other) * self._node_count + np.minimum(one, other)

    def _tied_entries(
        self, keys: Indices, constraints: Constraints
    ) -> tuple[Indices, Indices, Indices, Indices]:
        """For each entry that a tie moves: its place, its new row and column, and the two terms."""
        tied = ~constraints.is_plain.reshape(-1, 6)
        later, earlier = np.divmod(keys, self._node_count)
        blocks = np.flatnonzero((tied[later] | tied[earlier]).any(axis=1))
        which, i, j = np.nonzero(tied[later[blocks], :, None] | tied[earlier[blocks], None, :])
        block = blocks[which]
        source, rows, columns = 36 * block + 6 * i + j, 6 * later[block] + i, 6 * earlier[block] + j
        twin = later[block] != earlier[block]
        source = np.append(source, source[twin])
        rows, columns = np.append(rows, columns[twin]), np.append(columns, rows[twin])

        by_row = np.argsort(constraints.rows, kind="stable")
        starts = np.searchsorted(constraints.rows[by_row], np.arange(constraints.size + 1))
        entry, row_term = _runs(starts, rows)
        again, column_term = _runs(starts, columns[entry])
        pairs = by_row[np.stack([row_term[again], column_term])]
        rows, columns = constraints.leaders[pairs]
        kept = rows // 6 >= columns // 6
        return source[entry[again]][kept], rows[kept], columns[kept], pairs[:, kept]


_latest: WeakKeyDictionary[Mesh, Sparsity] = WeakKeyDictionary()


def sparsity_of(
    mesh: Mesh, corners: Indices, constraints: Constraints, connected: Indices
) -> Sparsity:
    """The modes and all trials on one mesh share it, for as long as the mesh is in use."""
    known = _latest.get(mesh)
    if known is None or not known.serves(corners, constraints, connected):
        known = _latest[mesh] = Sparsity(corners, constraints, connected)
    return known
