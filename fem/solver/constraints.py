"""Supports, ties and rigid bodies, eliminated: every nodal unknown in terms of the free ones."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fem.errors import ModelError
from fem.kernels import terms
from fem.model import DOF_NAMES, Model, Support
from meshes.mesh import Floats, Indices
from meshes.words import Words, message


def _name(unknown: int) -> str:
    return message("node", dof_names=DOF_NAMES[unknown % 6], unknown=unknown // 6 + 1)


def _held_values(supports: tuple[Support, ...], size: int) -> Floats:
    """Each unknown's prescribed value; NaN where it has none."""
    values = np.full(size, np.nan)
    for support in supports:
        held = (6 * np.asarray(support.nodes, dtype=np.int64)[:, None] + support.dofs).ravel()
        clash = held[np.abs(values[held] - support.value) > 0]
        if len(clash):
            raise ModelError(message("two_supports_give_different", clash=_name(clash[0])))
        values[held] = support.value
    return values


def turned(quaternions: Floats, vectors: Floats) -> Floats:
    """How far each vector moves when turned by its quaternion."""
    twice = 2 * _cross(quaternions[:, 1:], vectors)
    return quaternions[:, :1] * twice + _cross(quaternions[:, 1:], twice)


def _cross(one: Floats, other: Floats) -> Floats:
    """For a few rows, several times as quick as numpy's."""
    ahead, behind = (1, 2, 0), (2, 0, 1)
    return one.take(ahead, 1) * other.take(behind, 1) - one.take(behind, 1) * other.take(ahead, 1)


@dataclass(frozen=True, eq=False)
class _Rigid:
    nodes: Indices
    pivots: Indices
    arms: Floats


class Constraints:
    """A list of terms, u[row] += weight * u[leader], in which no leader follows another.

    The weights of a rigid body's lever arms change as it turns, so most methods take them.
    """

    def __init__(self, model: Model, supports: tuple[Support, ...]) -> None:
        self.size = 6 * model.mesh.node_count
        bodies = [(np.setdiff1d(body.nodes, body.pivot), body.pivot) for body in model.rigid_bodies]
        nodes = np.array([node for members, _ in bodies for node in members], dtype=np.int64)
        pivots = np.array([pivot for members, pivot in bodies for _ in members], dtype=np.int64)
        points = model.initial_points()
        self.rigid = _Rigid(nodes, pivots, points[nodes] - points[pivots])
        rows, leaders, weights = self._following_terms(model)
        self._levers: Indices | None = None
        if np.isin([tie.node for tie in model.ties], pivots).any():
            rows, leaders, weights = self._through_tied_pivots(model, rows, leaders, weights)

        follows = np.zeros(self.size, dtype=bool)
        follows[rows] = follows[[6 * tie.node + tie.dof for tie in model.ties]] = True
        follows.reshape(-1, 6)[nodes] = True
        values = _held_values(supports, self.size)
        self.held = ~np.isnan(values)
        self._refuse_conflicts(model, follows, leaders)
        self.values = np.where(self.held, values, 0.0)
        self.attached = follows.copy()
        self.attached.reshape(-1, 6)[model.mesh.quads] = True
        self.attached.reshape(-1, 6)[model.mesh.triangles] = True
        self.attached[leaders] = True

        own = np.flatnonzero(self.attached & ~follows)
        self.rows, self.leaders = np.concatenate([rows, own]), np.concatenate([leaders, own])
        self._weights = np.concatenate([weights, np.ones(len(own))])
        self.is_plain = ~follows
        self.free = own[~self.held[own]]
        places = np.full(self.size, -1)
        places[self.free] = np.arange(len(self.free))
        self.terms = np.column_stack([self.rows, self.leaders, places[self.leaders]])

    def _following_terms(self, model: Model) -> tuple[Indices, Indices, Floats]:
        """First the lever-arm terms, in the order that `weights` fills them."""
        nodes, pivots = 6 * self.rigid.nodes[:, None], 6 * self.rigid.pivots[:, None]
        ties = [
            (6 * tie.node + tie.dof, 6 * node + dof, weight)
            for tie in model.ties
            for node, dof, weight in tie.leaders
        ]
        tied = np.array(ties).reshape(-1, 3)
        same = np.arange(6)
        rows = [nodes + same // 2, nodes + same, tied[:, 0]]
        leaders = [pivots + np.array([4, 5, 5, 3, 3, 4]), pivots + same, tied[:, 1]]
        return (
            np.concatenate(rows, axis=None).astype(np.int64),
            np.concatenate(leaders, axis=None).astype(np.int64),
            np.concatenate([np.ones(12 * len(nodes)), tied[:, 2]]),
        )

    def _through_tied_pivots(
        self, model: Model, rows: Indices, leaders: Indices, weights: Floats
    ) -> tuple[Indices, Indices, Floats]:
        """A body follows whatever its pivot does. `_levers` tells each new term's lever arm."""
        tied = {6 * tie.node + tie.dof: tie.leaders for tie in model.ties}
        count = 12 * len(self.rigid.nodes)
        terms = [
            (term, 6 * node + dof, weight)
            for term, leader in enumerate(leaders[:count].tolist())
            for node, dof, weight in tied.get(leader, ((*divmod(leader, 6), 1.0),))
        ]
        source, leading, shares = np.reshape(terms, (-1, 3)).T
        source = source.astype(np.int64)
        self._levers = source[source < count // 2]
        return (
            np.append(rows[source], rows[count:]),
            np.append(leading.astype(np.int64), leaders[count:]),
            np.append(shares, weights[count:]),
        )

    @property
    def has_tied_pivots(self) -> bool:
        return self._levers is not None

    def _refuse_conflicts(self, model: Model, follows: NDArray[np.bool_], leaders: Indices) -> None:
        followers = [6 * tie.node + tie.dof for tie in model.ties]
        followers += (6 * self.rigid.nodes[:, None] + np.arange(6)).ravel().tolist()
        counts = np.bincount(np.array(followers, dtype=np.int64), minlength=self.size)
        faults = {
            message("two_ties_rigid_bodies"): np.flatnonzero(counts > 1),
            message("both_leads_follows_ties"): leaders[follows[leaders]],
            message("supported_but_follows_tie"): np.flatnonzero(self.held & follows),
        }
        for fault, unknowns in faults.items():
            if len(unknowns):
                raise ModelError(Words.joined(" ", [_name(unknowns[0]), fault]))

    def free_under(self, supports: tuple[Support, ...]) -> Indices:
        """The unknowns that other supports would leave free."""
        return np.flatnonzero(
            self.attached & self.is_plain & np.isnan(_held_values(supports, self.size))
        )

    def arms(self, motion: Floats) -> Floats:
        return self.rigid.arms + turned(motion[self.rigid.pivots, 3:], self.rigid.arms)

    def weights(self, motion: Floats) -> Floats:
        if not len(self.rigid.nodes):
            return self._weights
        levers = self.arms(motion)[:, [2, 1, 0, 2, 1, 0]] * [1, -1, 1, -1, 1, -1]
        if self._levers is not None:
            levers = levers.ravel()[self._levers] * self._weights[: len(self._levers)]
        return np.concatenate([levers.ravel(), self._weights[levers.size :]])

    def keep_rigid(self, motion: Floats) -> None:
        """Put rigid bodies' nodes exactly where their pivots say, after a finite step."""
        if len(self.rigid.nodes):
            pivots = motion[self.rigid.pivots]
            pivots[:, :3] += turned(pivots[:, 3:], self.rigid.arms)
            motion[self.rigid.nodes] = pivots

    def gather(self, forces: Floats, weights: Floats) -> Floats:
        """Nodal forces, carried over to the unknowns that lead."""
        sums = np.bincount(self.leaders, weights * forces.ravel()[self.rows], self.size)
        return sums.astype(float, copy=False)

    def spread(self, free: Floats, support_factor: float, weights: Floats) -> Floats:
        """The nodal field (nodes, 6) of free unknowns and a multiple of the prescribed values."""
        field, free = np.zeros(self.size), np.ascontiguousarray(free)
        terms.spread(self.terms, weights, free, self.values, float(support_factor), field)
        return field.reshape(-1, 6)
