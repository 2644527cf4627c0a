"""Mechanisms that only the shell's fictitious stiffness about its normal would hide.

A flat plate turns freely in its plane about a single node, whatever holds that node's rotation.
"""

import numpy as np
from scipy.sparse import coo_array, vstack

from fem.errors import ModelError
from fem.loads import IN_SURFACE, rigid_motions
from fem.model import Model
from meshes.locate import place
from meshes.mesh import Floats, Indices
from meshes.topology import meeting_pairs, parts, sides
from meshes.words import message

FLAT = 0.995
"""The least cosine between the normals at a node."""
DRIVEN = 1e-4
"""Of the work that the loads would do if none opposed another."""
MOST_PARTS = 200


def refuse_pivots(model: Model, *, may_buckle: bool) -> None:
    """Loads that balance may be anchored at one node, unless they would buckle about it."""
    mesh, (pairs, owner) = model.mesh, sides(model.mesh)
    part_of = parts(mesh)
    if (count := part_of.max() + 1) > MOST_PARTS:
        return
    # A node has one seat in each part that uses it.
    seats, first, seat = np.unique(
        pairs[:, 0] * count + part_of[owner], return_index=True, return_inverse=True
    )
    node, part = np.divmod(seats, count)
    around = mesh.normals()[owner]
    normals = around[first]
    normals[seat[np.abs((around * normals[seat]).sum(axis=1)) < FLAT]] = 0
    arms = (mesh.points[node] - mesh.points.mean(axis=0)) / mesh.size
    held = _held(model)

    def free_motions(normals: Floats) -> Floats:
        return _free_motions(arms, part, normals, held[node], meeting_pairs(node))

    # The solver itself names a mechanism that no rotation hides.
    if not len(free := free_motions(normals)) or len(free_motions(0 * normals)):
        return
    loads = _nodal_loads(model)[node] / np.bincount(node)[node, None]
    loads[:, 3:] /= mesh.size
    holding = held[node, 3:].any(axis=1) | (np.bincount(node)[node] > 1)
    for motion in free[:, part]:
        turn = motion[:, 3:]
        pivot = np.argmax(holding * np.abs((turn * normals).sum(axis=1)))
        work = abs(np.einsum("sa,sab,sb->", loads, rigid_motions(arms), motion))
        if may_buckle:
            shortening = np.cross(turn, np.cross(turn, arms - arms[pivot]))
            work = max(work, (loads[:, :3] * shortening).sum())
        if work > DRIVEN * np.abs(loads).sum():
            raise ModelError(
                message("supports_leave_mechanism_loads", points=place(mesh.points[node[pivot]]))
            )


def _held(model: Model) -> np.ndarray:
    """Whatever is tied, sprung or fastened counts as held, so what is left is truly free."""
    held = np.zeros((model.mesh.node_count, 6), dtype=bool)
    for support in model.supports:
        held[support.nodes[:, None], support.dofs] = True
    unknowns = [(each.node, each.dof) for each in model.springs]
    for tie in model.ties:
        unknowns += [(tie.node, tie.dof), *((node, dof) for node, dof, _ in tie.leaders)]
    for node, dof in unknowns:
        held[node, dof] = True
    for body in model.rigid_bodies:
        held[body.nodes] = held[body.pivot] = True
    for lap in model.connectors:
        held[lap.nodes] = True
    return held


def _nodal_loads(model: Model) -> Floats:
    mesh, load = model.mesh, model.load + model.preload
    loads = np.zeros((mesh.node_count, 6)) if load.forces is None else load.forces.copy()
    if load.pressure is not None:
        pairs, owner = sides(mesh)
        pushes = (load.pressure / np.bincount(owner))[:, None] * mesh.area_vectors()
        np.subtract.at(loads[:, :3], pairs[:, 0], pushes[owner])
    return loads


def _free_motions(
    arms: Floats, part: Indices, normals: Floats, held: np.ndarray, joints: Indices
) -> Floats:
    """(motions, parts, 6), if each seat turns freely about its normal."""
    width = 6 * (part.max() + 1)

    def conditions(seats: Indices, passed: Floats) -> coo_array:
        values = passed @ rigid_motions(arms[seats])
        block, row, column = np.indices(values.shape).reshape(3, -1)
        places = 6 * block + row, 6 * part[seats][block] + column
        return coo_array((values.ravel(), places), shape=(6 * len(seats), width))

    def without(axes: Floats) -> Floats:
        """Projections (seats, 6, 6) that drop rotations about `axes` (seats, 3, any)."""
        passed = np.tile(np.eye(6), (len(axes), 1, 1))
        passed[:, 3:, 3:] -= axes @ np.linalg.pinv(axes, 0.05)
        return passed

    fixed = np.flatnonzero(held.any(axis=1))
    slipping = normals[fixed] * held[fixed, 3:]
    slipping[np.linalg.norm(slipping, axis=1) < IN_SURFACE] = 0
    shared = without(normals[joints].transpose(0, 2, 1))
    matrix = vstack(
        [
            conditions(fixed, without(slipping[..., None]) * held[fixed, None]),
            conditions(joints[:, 0], shared) - conditions(joints[:, 1], shared),
        ]
    )
    stiffness, motions = np.linalg.eigh((matrix.T @ matrix).toarray())
    return motions.T[stiffness < 1e-10].reshape(-1, width // 6, 6)
