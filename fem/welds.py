"""Residual stress from the welds along any mesh's joints.

Each weld leaves a strip of the plates beside it at the yield stress. The rest of each panel, the
stretch of plate between joints, balances that with an even compression along the weld.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fem.initial import WELD_ZONE, WELDED_RESIDUAL, weld_strip
from fem.model import Model, ResidualStress
from meshes.mesh import Floats, Indices, Mesh
from meshes.orientation import SMOOTH, seams
from meshes.topology import components, meeting_pairs, sides

_SAMPLES = 2_000_000
"""How many distances are held at once."""


@dataclass(frozen=True)
class WeldedJoints:
    """Strips narrow so as to cause at most `compression` times the yield stress."""

    treatment: Literal["held", "released"] = "released"
    compression: float = WELDED_RESIDUAL


@dataclass(frozen=True, eq=False)
class _Weld:
    """One weld as the elements of one panel feel it."""

    zone: Floats
    """The part of each element that is in the strip."""
    along: Floats
    """(elements, 2): unit vectors in each element's own axes."""


def weld_stress(model: Model, welding: WeldedJoints) -> ResidualStress | None:
    """None if no plates meet, or if none can yield."""
    mesh = model.mesh
    pairs, owner = sides(mesh)
    normals = mesh.normals()
    panel_of, welded = _panels(mesh)
    if not welded.any() or not any(material.curve for material in model.materials):
        return None
    first = pairs[np.searchsorted(owner, np.arange(mesh.element_count))]
    along = np.cross(normals, np.diff(mesh.points[first], axis=1)[:, 0])
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    axes = np.stack([along, np.cross(normals, along)], axis=1)
    corners = mesh.points[mesh.cells()]
    thickness = model.thicknesses()
    volumes = thickness * mesh.areas()

    tensors = np.zeros((mesh.element_count, 2, 2))
    for panel in np.unique(panel_of[owner[welded]]):
        own = np.flatnonzero(panel_of == panel)
        welds = [
            _felt(mesh.points[run], corners[own], axes[own], WELD_ZONE * thickness[own])
            for run in _runs(mesh, pairs[welded & (panel_of[owner] == panel)])
        ]
        tensors[own] = _balanced(welds, volumes[own] / volumes[own].sum(), welding.compression)

    # Where two welds meet their sum is beyond yield.
    principal, directions = np.linalg.eigh(tensors)
    low, high = principal.T
    fy = model.yield_stresses(elastic=0.0)
    scale = fy / np.maximum(np.sqrt(low**2 - low * high + high**2), 1.0)
    direction = np.einsum("ea,eax->ex", directions[:, :, 1], axes)
    return ResidualStress(scale * high, direction, welding.treatment, across=scale * low)


def _panels(mesh: Mesh) -> tuple[Indices, np.ndarray]:
    """Each element's panel, and which of the elements' sides lie on a joint."""
    pairs, owner = sides(mesh)
    links, smooth = seams(mesh)
    welded = np.zeros(len(pairs), dtype=bool)
    welded[links[~smooth]] = True
    return components(owner[links[smooth]], mesh.element_count), welded


def _runs(mesh: Mesh, edges: Indices) -> list[Indices]:
    """The edges, parted at every corner."""
    tangents = np.diff(mesh.points[edges], axis=1)[:, 0]
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    meeting = meeting_pairs(edges.ravel()) // 2
    smooth = np.abs(np.einsum("lx,lx->l", *tangents[meeting.T])) > SMOOTH
    run_of = components(meeting[smooth], len(edges))
    return [edges[run_of == run] for run in range(run_of.max() + 1)]


def _felt(ends: Floats, corners: Floats, axes: Floats, width: Floats) -> _Weld:
    """An element wider than the strip gets its force, spread over the element."""
    start, chords = ends[:, 0], ends[:, 1] - ends[:, 0]
    distances, nearest = np.zeros(corners.shape[:2]), np.zeros(len(corners), dtype=np.int64)
    beside = np.zeros(len(corners), dtype=bool)
    for some in np.array_split(
        np.arange(len(corners)), 1 + 5 * len(corners) * len(ends) // _SAMPLES
    ):
        points = np.concatenate([corners[some], corners[some].mean(axis=1, keepdims=True)], axis=1)
        offsets = points[:, :, None] - start
        part = (offsets * chords).sum(axis=-1) / (chords**2).sum(axis=-1)
        gaps = np.linalg.norm(offsets - part.clip(0, 1)[..., None] * chords, axis=-1)
        distances[some], nearest[some] = gaps[:, :4].min(axis=-1), gaps[:, 4].argmin(axis=-1)
        beside[some] = np.abs(part[np.arange(len(some)), 4, nearest[some]] - 0.5) < 0.75
    near, far = distances.min(axis=1), distances.max(axis=1)
    zone = np.clip((width - near) / np.maximum(far - near, 1e-9 * width), 0, 1)
    # With one corner in the strip, the part of the element inside it is a triangle.
    zone[np.sort(distances, axis=1)[:, 1] > (near + far) / 2] **= 2
    along = np.einsum("eax,ex->ea", axes, chords[nearest])
    size = np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-300)
    return _Weld(zone * beside, along / size)


def _balanced(welds: list[_Weld], shares: Floats, compression: float) -> Floats:
    """(elements, 2, 2), over the yield stress. Parallel welds add to each other's compression."""
    strips = np.array([shares @ weld.zone for weld in welds])
    tensors = np.zeros((len(shares), 2, 2))
    for weld, strip in zip(welds, strips, strict=True):
        alike = [shares @ (weld.along * other.along).sum(axis=1) ** 2 for other in welds]
        wanted = float(strips @ alike)
        if wanted:
            allowed = min(wanted, weld_strip(compression, 1))
            stress = (weld.zone - strip) * allowed / wanted / (1 - allowed)
            tensors += stress[:, None, None] * weld.along[:, :, None] * weld.along[:, None]
    return tensors
