"""What was taken from a deck, in words, so that its author can see that nothing is missing."""

from collections.abc import Iterator

import numpy as np

from fem.decks.deck import Deck, Step
from fem.model import Load
from meshes.importing.draft import listed
from meshes.locate import place
from meshes.mesh import Mesh
from meshes.words import Words, message

TYPES = {
    "linear": message("step_linear"),
    "buckling": message("step_buckling"),
    "nonlinear": message("step_nonlinear"),
    "collapse": message("step_collapse"),
}


def inventory(deck: Deck, step: Step) -> Iterator[Words]:
    plates, program, kind = deck.plates, deck.program, TYPES[step.type]
    mesh, name, count = plates.mesh, step.name, len(np.unique(deck.imported.cells))
    yield message("read_rules_step_analysis", program=program, name=name, kind=kind)
    thicknesses = listed((f"{t:.4g}" for t in np.unique(plates.thickness)), 6)
    yield message("shells_thickness", count=count, thicknesses=thicknesses)
    if plates.offset is not None:
        yield message("shell_offsets_forces_supports")
    for steel in plates.materials[:6]:
        E, nu, fy, points = steel.E, steel.nu, steel.fy, len(steel.curve)
        if points:
            yield message("material_e_nu_yield", E=E, nu=nu, fy=fy, points=points)
        else:
            yield message("material_e_nu_elastic", E=E, nu=nu)
    if plates.residual_stress:
        yield message("initial_stress")
    nodes = {node for node, _ in step.held}
    moved = len({node for (node, _), hold in step.held.items() if hold.value})
    turned, held = sum(not np.allclose(deck.axes[node], np.eye(3)) for node in nodes), len(nodes)
    yield message("supported_nodes_local_axes", held=held, turned=turned, moved=moved)
    shared = deck.imported.node_indices[deck.imported.node_indices >= 0]
    if tied := len(shared) - len(np.unique(shared)):
        yield message("tied_nodes", tied=tied)
    equations, rigid = len(deck.equations) + len(step.equations), len(plates.rigid_bodies)
    averages, springs = len(deck.averages), len(deck.springs)
    if equations + rigid + averages + springs:
        yield message(
            "equations_rigid_bodies_distributing",
            equations=equations,
            rigid=rigid,
            averages=averages,
            springs=springs,
        )
    if step.preload:
        total = _totals(mesh, step.preload)
        yield message("constant_load", total=total)
    if step.load:
        total = _totals(mesh, step.load)
        yield message("load_2", total=total)


def _totals(mesh: Mesh, load: Load) -> Words:
    forces = np.zeros((1, 6)) if load.forces is None else load.forces
    pressure = np.zeros(mesh.element_count) if load.pressure is None else load.pressure
    parts = np.vstack([forces[:, :3], -pressure[:, None] * mesh.area_vectors()])
    sums = parts.sum(axis=0)
    total = place(np.where(np.abs(sums) > 1e-9 * np.abs(parts).sum(), sums, 0))
    nodes, elements = np.count_nonzero(forces.any(axis=1)), np.count_nonzero(pressure)
    return message("nodes_pressure_elements_all", nodes=nodes, elements=elements, total=total)
