"""Linear buckling: the lowest positive factors on the load, with none skipped."""

from itertools import pairwise

import numpy as np

from fem.errors import AnalysisError
from fem.imperfection import bulges, is_resolved, largest_translation
from fem.model import Model
from fem.results import Buckling, Linear
from fem.solver.eigen import Pencil
from fem.solver.linear import LinearSystem, refuse_unloaded
from fem.solver.system import Structure
from meshes.mesh import Floats, Mesh
from meshes.topology import sides
from meshes.words import message

# Factors that would stress the steel beyond this part of E mean nothing, and are not sought.
LARGEST_STRAIN = 0.2
_REPEATED = 1e-6


def normalised(mode: Floats, mesh: Mesh) -> Floats:
    """Scale to a largest translation of one; the first of the largest components is positive.

    A mode shorter than the elements moves them most between their nodes, and is scaled by that.
    """
    on_shells = mode[mesh.shell_nodes()]  # a pivot may be far away
    parts = on_shells[:, :3].ravel()
    leading = parts[np.argmax(np.abs(parts) >= 0.999 * np.abs(parts).max())]
    return mode * (np.copysign(1.0, leading) / depth_of(mode, mesh))


def depth_of(shape: Floats, mesh: Mesh) -> float:
    between = bulges(shape, mesh.points, sides(mesh)[0])
    return max(largest_translation(shape[mesh.shell_nodes()]), largest_translation(between))


def _settle_repeated(factors: Floats, modes: Floats, points: Floats) -> None:
    """Any mix of repeated modes is a mode, so choose the mix by the geometry and not by chance."""
    starts = np.flatnonzero(np.diff(factors, prepend=0, append=np.inf) > _REPEATED * factors[-1])
    places = (points - points.min(axis=0)) / np.ptp(points, axis=0).max()
    for first, last in pairwise(starts):
        if last - first > 1:
            waves = np.random.default_rng(0).normal(scale=4.0, size=(last - first, 3, 3))
            probes = np.sin(1 + places @ waves)
            overlap = np.einsum("mna,pna->mp", modes[first:last, :, :3], probes)
            modes[first:last] = np.tensordot(np.linalg.qr(overlap)[0].T, modes[first:last], 1)


def buckle(model: Model, modes: int = 3) -> Buckling:
    """Factors on `model.load`, with the preload acting in full and no residual stress."""
    structure = Structure(model)
    refuse_unloaded(structure)
    system = LinearSystem(structure)
    loaded = system.solve(model.load, 1.0)
    stiffness, factor, linear = system.matrix, system.factor, loaded
    if model.preload:
        preloaded = system.solve(model.preload).displacement
        stiffness = stiffness + system.geometric_matrix(model.preload, preloaded)
        factor = structure.assembly.factorise(stiffness)
        if factor.negatives:
            raise AnalysisError(message("constant_load_alone_buckles"))
        linear = system.solve(model.load + model.preload, 1.0)

    strain = float(np.max(loaded.von_mises / structure.batches.E))
    geometric = system.geometric_matrix(model.load, loaded.displacement)
    pencil = Pencil(structure.assembly, stiffness, geometric)
    factors, vectors = pencil.lowest(modes, LARGEST_STRAIN / strain if strain else 0.0, factor)
    shapes = np.zeros((len(factors), len(structure.points), 6))
    for shape, vector in zip(shapes, vectors.T, strict=True):
        shape[:] = structure.constraints.spread(vector, 0.0, system.weights)
    if len(factors):
        _settle_repeated(factors, shapes, structure.points)
    for shape in shapes:
        shape[:] = normalised(shape, model.mesh)

    warnings: tuple[str, ...] = ()
    if len(factors) < modes:
        found = (
            message("only_buckling_mode", count=len(factors))
            if len(factors)
            else message("does_not_buckle")
        )
        warnings = (
            message("under_load_structure_stresses", found=found, largest_strain=LARGEST_STRAIN),
        )
    if short := [str(i + 1) for i, shape in enumerate(shapes[:modes]) if not is_resolved(shape)]:
        warnings += (message("buckling_mode_shorter_than", short=", ".join(short)),)
    return Buckling(factors[:modes], shapes[:modes], Linear(linear, structure.dofs), warnings)
