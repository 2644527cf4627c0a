"""What is read off a state of equilibrium: displacements, reactions, section forces, stresses."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fem.loads import resultant, rigid_motions
from fem.model import Model
from fem.results import Snapshot
from meshes.locate import locate
from meshes.mesh import Floats, Mesh


class Probe:
    """The displacement of a point of the perfect shape, which need not be a node."""

    def __init__(self, mesh: Mesh, point: Floats | tuple[float, float, float]) -> None:
        self._nodes, weights = locate(mesh, point)
        corners = mesh.points[self._nodes]
        # Half of each node's turn makes the interpolation exact for constant curvature.
        motions = rigid_motions((weights @ corners - corners) / 2)[:, :3]
        self._weights = (weights[:, None, None] * motions).swapaxes(0, 1).reshape(3, -1)

    def read(self, snapshot: Snapshot) -> Floats:
        return self._weights @ snapshot.displacement[self._nodes].ravel()


def support_reactions(
    model: Model, snapshot: Snapshot, names: Sequence[str], *, deformed: bool
) -> dict[str, Floats]:
    """Force, and moment about the origin. `names` serve for the first of the model's supports.

    What two supports both hold counts for the first, so that the totals balance the loads.
    """
    points = model.initial_points() + deformed * snapshot.displacement[:, :3]
    for gauges in model.gauges:
        points[gauges.nodes] = points[gauges.of]

    def total(loads: Floats) -> Floats:
        for gauges in model.gauges:
            loads[gauges.nodes] = (loads[gauges.nodes].reshape(-1, 2, 3) @ gauges.axes).reshape(
                -1, 6
            )
        return resultant(points, loads)

    shares: dict[str, Floats] = defaultdict(lambda: np.zeros_like(snapshot.reactions))
    left = snapshot.reactions.copy()
    pulls = [
        -spring.stiffness * snapshot.displacement[spring.node, spring.dof]
        for spring in model.springs
    ]
    for spring, pull in zip(model.springs, pulls, strict=True):
        left[spring.node, spring.dof] -= pull
    for number, support in enumerate(model.supports):
        name = support.name or (names[number] if number < len(names) else "supports")
        held = np.unique(support.nodes)[:, None], support.dofs
        shares[name][held] += left[held]
        left[held] = 0
    for spring, pull in zip(model.springs, pulls, strict=True):
        shares[spring.name or "springs"][spring.node, spring.dof] += pull
    return {name: total(loads) for name, loads in shares.items()}


def section_forces(
    model: Model, snapshot: Snapshot, *, deformed: bool
) -> dict[str, tuple[float, ...]]:
    """What the side of greater coordinate puts on the other, about each cut's centroid."""
    if model.watched is None or snapshot.watched is None:
        return {}
    mesh, found = model.mesh, {}
    points = model.initial_points() + deformed * snapshot.displacement[:, :3]
    corners = points[mesh.cells()]
    for cut in model.cuts:
        forces = snapshot.watched.corner_forces[np.searchsorted(model.watched, cut.elements)]
        arms = corners[cut.elements] - np.einsum("ec,ecx->x", cut.centroid, corners[cut.elements])
        carried = resultant(arms.reshape(-1, 3), (cut.beyond[..., None] * forces).reshape(-1, 6))
        carried += snapshot.load_factor * cut.growing + cut.constant
        if model.offset is not None:
            normals = mesh.normals()[cut.elements]
            shift = (cut.centroid.sum(axis=1) * model.offset[cut.elements]) @ normals
            carried[3:] -= np.cross(shift, carried[:3])
        found[cut.name] = tuple(carried.tolist())
    return found


@dataclass(frozen=True)
class FaceStress:
    """Tensors are xx, yy, zz, xy, yz, zx in global axes. Shear strains are engineering ones."""

    stress: tuple[float, ...]
    strain: tuple[float, ...]
    """In the plane of the plate; the change of thickness is left out."""
    von_mises: float
    principal: tuple[float, ...]


@dataclass(frozen=True)
class PointStress:
    """`top` is the face that `normal` leaves."""

    plate: str
    normal: tuple[float, ...]
    top: FaceStress
    bottom: FaceStress


def von_mises(tensors: Floats) -> Floats:
    squares, mean = (tensors**2).sum(axis=(-2, -1)), np.trace(tensors, axis1=-2, axis2=-1)
    return np.sqrt(np.maximum(1.5 * squares - mean**2 / 2, 0.0))


def point_stresses(model: Model, snapshot: Snapshot) -> dict[str, PointStress]:
    """At each probe, in the most stressed of the plates that meet there."""
    if model.watched is None or snapshot.watched is None:
        return {}
    found: dict[str, list[PointStress]] = defaultdict(list)
    normals = model.mesh.area_vectors()
    for spot in model.spots:
        rows = np.searchsorted(model.watched, spot.elements)
        top = (normals[spot.elements] @ spot.normal > 0).astype(int)
        # A smooth fit would overshoot the yield stress.
        weights = spot.own if snapshot.plastic_strain[spot.elements].any() else spot.fitted
        stress, strain = snapshot.watched.face_stress, snapshot.watched.face_strain
        faces = (
            _face(weights, stress[rows, side], strain[rows, side], spot.normal)
            for side in (top, 1 - top)
        )
        found[spot.name].append(PointStress(spot.plate, tuple(spot.normal.tolist()), *faces))
    return {
        name: max(plates, key=lambda at: max(at.top.von_mises, at.bottom.von_mises))
        for name, plates in found.items()
    }


def _face(weights: Floats, stresses: Floats, strains: Floats, normal: Floats) -> FaceStress:
    plane = np.linalg.svd(normal[None])[2][1:]
    flat = plane.T @ plane
    stress, strain = (flat @ np.tensordot(weights, each, 1) @ flat for each in (stresses, strains))
    parts = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]
    return FaceStress(
        tuple(stress[parts].tolist()),
        tuple((strain[parts] * [1, 1, 1, 2, 2, 2]).tolist()),
        float(von_mises(stress)),
        tuple(np.linalg.eigvalsh(plane @ stress @ plane.T)[::-1].tolist()),
    )
