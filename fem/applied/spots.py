"""Points at which stress is wanted, and the elements from which it is recovered there."""

import numpy as np

from fem.applied.ends import Triple
from fem.applied.selection import group_name
from fem.errors import ModelError
from fem.model import Model, Spot
from meshes.groups import POSITION_TOLERANCE, plates_of
from meshes.locate import facets_of, locate, nearest_weights, place
from meshes.mesh import Floats, Indices, MeshError
from meshes.orientation import seams
from meshes.topology import sides
from meshes.words import Words, message

RINGS = 3
"""How many sides are crossed to reach the furthest element of a patch."""
DAMPING = np.array([0, 1e-4, 1e-4, 0.05, 0.05, 0.05])
"""On the terms of the quadratic, so that those which a narrow patch cannot tell are left out."""


def spots_at(model: Model, name: str, point: Triple, plate: str | None) -> list[Spot]:
    """One for each plate at the point, since stress jumps at a joint or a change of thickness."""
    mesh, key = model.mesh, f'probe "{name}"'
    try:
        nodes, weights = locate(mesh, point)
    except MeshError as error:
        raise ModelError(Words.joined(": ", (key, error))) from error
    nearest = weights @ mesh.points[nodes]
    facets, owner = facets_of(mesh)
    near = np.flatnonzero(np.isin(facets, nodes).any(axis=1))
    corners = mesh.points[facets[near]]
    feet = np.einsum("fc,fcx->fx", nearest_weights(corners, nearest), corners)
    touches = np.linalg.norm(feet - nearest, axis=1) <= 2 * POSITION_TOLERANCE * mesh.size
    touching = np.unique(owner[near[touches]])
    if plate:
        touching = np.intersect1d(touching, mesh.groups[group_name(mesh, plate, key)].elements)
        if not len(touching):
            raise ModelError(
                message("probe_off_plate", key=key, nearest=place(nearest), plate=plate)
            )
    names, plate_of = plates_of(mesh)
    normals = mesh.normals()
    links = _smooth_links(model)
    spots = []
    while len(touching):
        seeds = np.intersect1d(touching, _grown(touching[:1], links))
        patch, touching = _grown(seeds, links), np.setdiff1d(touching, seeds)
        normal = np.sign(normals[seeds] @ normals[seeds[0]]) @ normals[seeds]
        # The same face is the top, however the mesher has turned the elements.
        normal *= np.sign(normal[np.argmax(np.abs(normal).round(9))]) / np.linalg.norm(normal)
        own = np.isin(patch, seeds) / len(seeds)
        fitted = _fit(mesh.centres()[patch] - nearest, normal)
        spots.append(Spot(name, names[plate_of[seeds[0]]], normal, patch, fitted, own))
    return spots


def _smooth_links(model: Model) -> Indices:
    """Pairs of elements between which the stress is continuous."""
    meeting, alike = seams(model.mesh)
    links = sides(model.mesh)[1][meeting]
    for values in (model.thicknesses(), model.material_indices()):
        alike &= np.isclose(values[links[:, 0]], values[links[:, 1]], rtol=0.05)
    return links[alike]


def _grown(elements: Indices, links: Indices) -> Indices:
    for _ in range(RINGS):
        elements = np.union1d(elements, links[np.isin(links, elements).any(axis=1)])
    return elements


def _fit(offsets: Floats, normal: Floats) -> Floats:
    """Weights that give a least-squares quadratic through the elements' means, at the origin."""
    middle = offsets.mean(axis=0)
    flat = (offsets - middle) @ (np.eye(3) - np.outer(normal, normal))
    squares, axes = np.linalg.eigh(flat.T @ flat / len(flat))
    # A patch that is one element wide says nothing of the slope across it.
    wide = squares[1:] > 1e-3 * squares[2]
    scaled = axes[:, 1:] * wide / np.sqrt(np.where(wide, squares[1:], 1.0))
    u, v = (np.vstack([flat, -middle]) @ scaled).T
    terms = np.column_stack([np.ones_like(u), u, v, u * u, u * v, v * v])
    nearness = 1 / (1 + (u - u[-1]) ** 2 + (v - v[-1]) ** 2)[:-1]
    nearness /= np.linalg.norm(nearness)
    system = np.vstack([nearness[:, None] * terms[:-1], np.diag(DAMPING)])
    return terms[-1] @ np.linalg.pinv(system)[:, : len(flat)] * nearness
