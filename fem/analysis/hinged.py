"""One flat subpanel alone, hinged where it meets others, under its stress in the whole."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from fem.errors import ModelError
from fem.imperfection import is_resolved
from fem.model import RX, RY, RZ, UX, UY, UZ, Load, Model, Spring, Support
from fem.solver.buckling import normalised
from fem.solver.eigen import Pencil
from fem.solver.linear import LinearSystem
from fem.solver.system import Structure
from meshes.mesh import Floats, Indices, Mesh
from meshes.topology import cells_of, nodes_of, sides

_WEAK = 1e-5
"""Of E t³: a spring that stops a hinged plate from swinging, and restrains it no further."""


@dataclass(frozen=True, eq=False)
class PlateMode:
    """`factor` is infinite if the plate does not buckle. One that `swings` needs clamping."""

    factor: float
    slopes: Floats | None = None
    """(elements, 2): those of the mode, in the plate's axes."""
    resolved: bool = True
    swings: bool = False


class HingedPlate:
    """`axes` (3, 3) are two in its plane, and its normal. The model's own supports stay."""

    def __init__(self, model: Model, elements: Indices, axes: Floats, displacement: Floats) -> None:
        mesh, nodes = model.mesh, nodes_of(model.mesh, elements)
        points = (mesh.points[nodes] - mesh.points[nodes[0]]) @ axes.T * [1, 1, 0]
        quads, triangles = (np.searchsorted(nodes, cells) for cells in cells_of(mesh, elements))
        self.mesh = Mesh(points, quads.astype(np.int64), triangles.astype(np.int64))
        thickness = model.thicknesses()[elements]
        index = None if model.material_index is None else model.material_index[elements]
        self._bare = Model(self.mesh, thickness, model.materials, material_index=index)
        movement = _of_mid_surface(model, elements, displacement)
        self._stretch = (movement[nodes].reshape(-1, 2, 3) @ axes.T).reshape(-1, 6)
        self._stretch[:, [UZ, RX, RY]] = 0.0
        fixed = np.zeros((mesh.node_count, 6))
        for support in model.supports:
            fixed[np.reshape(support.nodes, (-1, 1)), support.dofs] = 1.0
        self._clamped = fixed[nodes, 3:] @ (axes[:2] ** 2).T > 0.999
        for tie in model.ties:
            fixed[tie.node, tie.dof] = 1.0
        others = np.setdiff1d(np.arange(mesh.element_count), elements)
        joined = [nodes_of(mesh, others), *(body.nodes for body in model.rigid_bodies)]
        self.held = np.isin(nodes, np.concatenate(joined)) | (fixed[nodes, :3] @ axes[2] ** 2 > 0.5)
        """Whether each node is held out of the plane."""

    def mode(self, ceiling: float, held: np.ndarray | None = None) -> PlateMode:
        """The lowest below `ceiling`. With `held`, the other nodes are set free."""
        clamped = self._clamped if held is None else self._clamped & held[:, None]
        held = self.held if held is None else held
        supports = (
            Support(np.arange(self.mesh.node_count), (UX, UY, RZ)),
            Support(np.flatnonzero(held), (UZ,)),
            Support(np.flatnonzero(clamped[:, 0]), (RX,)),
            Support(np.flatnonzero(clamped[:, 1]), (RY,)),
        )
        model = replace(self._bare, supports=tuple(s for s in supports if len(s.nodes)))
        with suppress(ModelError):
            return self._lowest(Structure(model), ceiling)
        # A mechanism. That does not matter if its swing is no part of its buckling, as in a flange.
        weak = _WEAK * model.materials[0].E * np.min(model.thickness) ** 3 / max(held.sum(), 1)
        modes = []
        for stiffness in (weak, 100 * weak):
            springs = (
                Spring(int(n), dof, stiffness) for n in np.flatnonzero(held) for dof in (RX, RY)
            )
            try:
                structure = Structure(replace(model, springs=tuple(springs)))
            except ModelError:
                return PlateMode(0.0, swings=True)
            modes.append(self._lowest(structure, ceiling))
        return replace(modes[0], swings=modes[1].factor > 1.1 * modes[0].factor)

    def _lowest(self, structure: Structure, ceiling: float) -> PlateMode:
        system = LinearSystem(structure)
        geometric = system.geometric_matrix(Load(), self._stretch)
        pencil = Pencil(structure.assembly, system.matrix, geometric)
        factors, vectors = pencil.lowest(1, ceiling, system.factor)
        if not len(factors):
            return PlateMode(np.inf)
        shape = normalised(
            structure.constraints.spread(vectors[:, 0], 0.0, system.weights), self.mesh
        )
        turns = np.vstack([shape[c].mean(axis=1) for c in (self.mesh.quads, self.mesh.triangles)])
        return PlateMode(float(factors[0]), turns[:, [RY, RX]] * [-1, 1], is_resolved(shape))


def _of_mid_surface(model: Model, elements: Indices, displacement: Floats) -> Floats:
    """An offset plate is stretched by the turning of its nodes too."""
    if model.offset is None:
        return displacement
    mesh = model.mesh
    arms = mesh.area_vectors() * (model.offset / mesh.areas())[:, None]
    ends, owner = sides(mesh)
    own = np.isin(owner, elements)
    total, count = np.zeros((mesh.node_count, 3)), np.bincount(ends[own, 0], None, mesh.node_count)
    np.add.at(total, ends[own, 0], arms[owner[own]])
    moved = displacement.copy()
    moved[:, :3] += np.cross(displacement[:, 3:], total / np.maximum(count, 1)[:, None])
    return moved
