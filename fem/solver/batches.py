"""A model's elements, packed across vector lanes for the kernel."""

from functools import cached_property

import numpy as np

from fem.errors import ModelError
from fem.kernels import nodal, shell
from fem.kernels.element import describe
from fem.kernels.interpolation import QUADRILATERAL, TRIANGLE
from fem.kernels.lanes import WIDTH
from fem.kernels.layout import (
    BENDING,
    BLOCKS,
    CORNERS,
    FORCES,
    MEMBRANE,
    POINTS,
    History,
    Output,
    Sections,
    Shapes,
)
from fem.material import Material
from fem.model import Model, ResidualStress
from fem.results import Watched
from fem.solver.offsets import Offsets
from fem.solver.packing import aligned, pack, unpack
from fem.solver.threads import share_out
from fem.solver.triangles import drilling_strains
from meshes.mesh import Floats, Indices
from meshes.words import message

# Simpson's rule on 9 points has the faces, and both the elastic and the plastic moment exactly.
LAYERS = np.column_stack([np.linspace(-0.5, 0.5, 9), np.array([1, 4, 2, 4, 2, 4, 2, 4, 1]) / 24])
_NEVER_YIELDS = 1e100
_BATCHES_PER_THREAD = 100


def _blank(batches: int) -> Shapes:
    def zeros(*shape: int) -> Floats:
        array = aligned(batches, *shape, WIDTH)
        array.fill(0.0)
        return array

    return Shapes(
        axes=zeros(4, 3),
        gradients=zeros(3, CORNERS),
        areas=zeros(POINTS),
        membrane=zeros(POINTS, MEMBRANE, 3),
        bending=zeros(POINTS, BENDING, 3),
        mean_curvature=zeros(BENDING, 3),
        initial_curvature=zeros(3),
        bowing=zeros(3, 3, 3),
        shear=zeros(BENDING, BENDING),
        slip=zeros(CORNERS, 2),
        drilling=zeros(CORNERS, CORNERS),
        of_drilling=np.zeros((0, POINTS, 3, 3, WIDTH)),
    )


def _shapes_of(model: Model, corners: Indices, sections: Sections) -> tuple[Shapes, Floats]:
    """Also each element's area. `corners` are the nodes, (batches, CORNERS, WIDTH)."""
    points, deflection = model.initial_points(), model.imperfection
    curved = deflection is not None and deflection.shape[1] == 6
    rotations = deflection[:, 3:] if deflection is not None and curved else 0 * points
    at_corners = (field[corners].swapaxes(2, 3) for field in (points, rotations))
    given = *(np.ascontiguousarray(field, dtype=float) for field in at_corners), sections
    shapes, areas = _blank(len(corners)), np.zeros((len(corners), WIDTH))

    quads, batches = len(model.mesh.quads), len(corners)
    if not len(model.mesh.triangles):
        describe(QUADRILATERAL, *given, 0, batches, shapes, areas)
    else:
        mixed, lanes = divmod(quads, WIDTH)
        describe(QUADRILATERAL, *given, 0, mixed + 1, shapes, areas)
        # The batch that holds both kinds is described twice, and keeps its first lanes.
        parts = [part for part in (*shapes, areas) if len(part)]
        kept = [part[mixed, ..., :lanes].copy() for part in parts]
        for part in parts:
            part[mixed] = 0.0
        describe(TRIANGLE, *given, mixed, batches, shapes, areas)
        for part, of_quads in zip(parts, kept, strict=True):
            part[mixed, ..., :lanes] = of_quads

    areas = areas.ravel()[: model.mesh.element_count]
    if not areas.all():
        numbers = ", ".join(str(1 + i) for i in np.flatnonzero(areas == 0)[:10])
        raise ModelError(message("these_elements_counted_collapsed", numbers=numbers))
    return shapes, areas


def _curve_rows(material: Material) -> Floats:
    if not material.curve:
        return np.array([[0.0, _NEVER_YIELDS]])
    strains, stresses = np.array(material.curve).T
    slopes = np.concatenate([[0.0], np.diff(stresses) / np.diff(strains), [0.0]])
    kinks = np.column_stack([strains, np.diff(slopes)])
    return np.vstack([[0.0, stresses[0]], kinks[kinks[:, 1] != 0]])


def _curves(materials: tuple[Material, ...]) -> Floats:
    each = [_curve_rows(material) for material in materials]
    curves = np.zeros((len(each), max(map(len, each)), 2))
    for curve, rows in zip(curves, each, strict=True):
        curve[: len(rows)] = rows
    return curves


def _residual_stress(residual: ResidualStress, axes: Floats, fy: Floats) -> Floats:
    stress, direction = residual.stress, residual.direction
    across = 0.0 if residual.across is None else residual.across
    if not np.all(np.sqrt(stress**2 - stress * across + across**2) <= fy * (1 + 1e-12)):
        raise ModelError(message("residual_stress_must_not"))
    c, s = (axes[:, :2] @ np.broadcast_to(direction, (len(axes), 3))[..., None])[..., 0].T
    square = c**2 + s**2
    if np.any((stress != 0) & (square <= 0.01 * np.sum(np.square(direction), axis=-1))):
        raise ModelError(message("direction_residual_stress_must"))
    square[square == 0] = 1.0
    unlike = (stress - across) / square
    return np.column_stack([(stress + across) / 2, unlike * (c**2 - s**2) / 2, unlike * c * s])


class Batches:
    def __init__(self, model: Model) -> None:
        mesh = model.mesh
        self.count = mesh.element_count
        if not self.count:
            raise ModelError(message("mesh_no_shell_elements"))
        self.thickness = np.broadcast_to(np.asarray(model.thickness, dtype=float), self.count)
        if not np.all(np.isfinite(self.thickness) & (self.thickness > 0)):
            raise ModelError(message("every_element_needs_thickness"))
        index = model.material_index
        if index is None:
            index = np.zeros(self.count, dtype=np.int64)
        E, nu = np.array([(material.E, material.nu) for material in model.materials])[index].T
        moduli = E[:, None] / (2 * np.column_stack([1 - nu, 1 + nu, 1 + nu]))
        curves = _curves(model.materials)[index]
        self.E, self.fy = E, curves[:, 0, 1]

        self.nodes = np.vstack([mesh.quads, mesh.triangles[:, [0, 1, 2, 2]]]).astype(np.int64)
        self.corners = pack(self.nodes).astype(np.int64)
        unstressed = np.zeros((len(self.corners), 3, WIDTH))
        sections = Sections(pack(self.thickness), pack(moduli), unstressed, pack(curves), LAYERS)
        self._operators, self.areas = _shapes_of(model, self.corners, sections)
        self.axes = unpack(self._operators.axes, self.count)[:, :3]
        if len(mesh.triangles):
            strains = drilling_strains(model, self.axes, self.thickness, nu)
            of_quads = np.zeros((len(mesh.quads) % WIDTH, *strains.shape[1:]))
            packed = pack(np.concatenate([of_quads, strains]))
            self._operators = self._operators._replace(of_drilling=packed)
        if model.residual_stress is not None:
            residual = _residual_stress(model.residual_stress, self.axes, self.fy)
            sections = sections._replace(residual=pack(residual))
        self._sections, self._offsets = sections, None
        if model.offset is not None:
            arms = pack(model.offset[:, None] * self.axes[:, 2])
            self._offsets = Offsets(self.corners, arms, mesh.node_count)
        self._forces = aligned(len(self.corners), CORNERS, 6, WIDTH)
        self._stiffness = aligned(len(self.corners), BLOCKS, 3, 3, WIDTH)

    def stiffen_drilling(self, factor: float) -> None:
        """Of each corner on its own, in the elements that never yield."""
        drilling, corners = self._operators.drilling, np.arange(CORNERS)
        own = np.maximum(drilling[:, corners, corners] - drilling[:, :1, 1], 0.0)
        drilling[:, corners, corners] += (
            (factor - 1) * own * pack(1.0 * (self.fy == _NEVER_YIELDS))[:, None]
        )

    def new_history(self) -> History:
        points = len(self.corners) * POINTS
        return History(np.zeros(points, dtype=np.bool_), aligned(points, len(LAYERS), 4, WIDTH))

    def evaluate(
        self, motion: Floats, old: History, wanted: int, residual_part: float = 1.0
    ) -> tuple[Output, History]:
        """The elements' response to the nodes' translations and quaternions (nodes, 7).

        The next call overwrites the output's forces and stiffness, which saves fresh memory.
        """
        sections = self._sections
        if residual_part != 1:
            sections = sections._replace(residual=residual_part * sections.residual)
        batches, new = len(self.corners), self.new_history()
        stiffness = self._stiffness[: 0 if wanted == FORCES else batches]
        out = Output(self._forces, stiffness, aligned(batches, 4, 3, WIDTH))
        offsets = self._offsets
        moving = (offsets.corners, offsets.extended(motion)) if offsets else (self.corners, motion)
        given = self._operators, sections, *moving, old, new, out, wanted

        def work(first: int, last: int) -> None:
            shell.evaluate(*given, first, last, np.empty((1, CORNERS, 7, WIDTH)))

        share_out(work, batches, _BATCHES_PER_THREAD)
        if offsets:
            offsets.carry_to_nodes(out, motion)
        if spare := self.count % WIDTH:
            out.forces[-1, ..., spare:] = 0.0
        return out, new

    def nodal_forces(self, out: Output, node_count: int) -> Floats:
        forces = np.zeros((node_count, 6))
        nodal.sum_forces(self.corners, out.forces, forces)
        return forces

    @cached_property
    def _to_global(self) -> Floats:
        """(elements, 3, 9): from the area integral of a section's force to its mean stress."""
        xx, xy, yy = (
            self.axes[:, i, :, None] * self.axes[:, j, None] for i, j in ((0, 0), (0, 1), (1, 1))
        )
        tensors = np.stack([xx + yy, xx - yy, xy + xy.swapaxes(1, 2)], axis=1).reshape(-1, 3, 9)
        return tensors / (self.areas * self.thickness)[:, None, None]

    def watch(
        self, elements: Indices, out: Output, history: History, residual_part: float
    ) -> Watched:
        batch, lane = np.divmod(elements, WIDTH)
        shares = self._operators.areas[batch, :, lane] / self.areas[elements, None]
        stress = out.summary[batch, 1:3, :, lane] / self.areas[elements, None, None]
        of_load = stress - residual_part * self._sections.residual[batch, None, :, lane]
        strain = of_load / self._sections.moduli[batch, None, :, lane]
        for point in range(POINTS):
            slots = batch * POINTS + point
            some = history.yielded[slots]
            plastic = history.plastic[slots[some], :: len(LAYERS) - 1, :3, lane[some]]
            strain[some] += shares[some, point, None, None] * plastic
        tensors = self._to_global[elements] * (self.areas * self.thickness)[elements, None, None]
        faces = ((part @ tensors).reshape(-1, 2, 3, 3) for part in (stress, strain / 2))
        return Watched(out.forces[batch, ..., lane], *faces)

    def stresses(self, summary: Floats) -> tuple[Floats, Floats, Floats]:
        """Each element's membrane stress tensor, face von Mises stress and plastic strain."""
        squares = summary[:, 1:3] ** 2
        faces = squares[:, :, 0] + 3 * (squares[:, :, 1] + squares[:, :, 2])
        von_mises = np.sqrt(np.maximum(faces[:, 0], faces[:, 1])).ravel()[: self.count]
        forces = unpack(summary[:, :1], self.count)
        tensor = (forces @ self._to_global).reshape(-1, 3, 3)
        return tensor, von_mises / self.areas, summary[:, 3, 0].ravel()[: self.count]
