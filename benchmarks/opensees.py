"""A `Model` taken to collapse by OpenSeesPy, with the quickest settings that were found for it."""

import os
import time
from collections import defaultdict

import numpy as np
import openseespy.opensees as ops

from fem.export.inp import ExpectedPeak
from fem.model import Model

FALL = 0.005


def _shells(model: Model, element: str) -> None:
    (steel,) = model.materials
    ops.nDMaterial("J2PlateFibre", 1, steel.E, steel.nu, steel.fy, 0.0, 0.0)
    thicknesses, section = np.unique(model.thicknesses(), return_inverse=True)
    for number, thickness in enumerate(thicknesses.tolist(), 1):
        ops.section("PlateFiber", number, 1, thickness)
    options = ["-corotational"] if element == "ASDShellQ4" else []
    for number, nodes in enumerate((model.mesh.quads + 1).tolist()):
        ops.element(element, number + 1, *nodes, int(section[number]) + 1, *options)


def _links(model: Model) -> None:
    """Stiff beams stand for ties and rigid bodies, whose exact forms OpenSees lacks."""
    points, E = model.mesh.points, model.materials[0].E
    thickness, tag = float(np.max(model.thickness)), 10**6
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    # Any direction serves that no spoke of a rigid body has.
    ops.geomTransf("Corotational", 2, 1.0, 0.01, 0.02)
    edges: dict[tuple[int, ...], set[int]] = defaultdict(set)
    for tie in model.ties:
        leaders = tuple(int(node) for node, _, _ in tie.leaders)
        edges[leaders] |= {int(tie.node), *leaders}
    for nodes in map(sorted, edges.values()):
        inertia = 100 * thickness * float(np.ptp(points[nodes, 1])) ** 3
        for node in nodes:
            tag += 1
            ops.node(tag, *points[node].tolist())
            ops.fix(tag, 0, 1, 1, 1, 1, 0)
            ops.equalDOF(node + 1, tag, 1)
            if node != nodes[0]:
                ops.element(
                    "elasticBeamColumn", tag, tag - 1, tag, 1.0, E, 1.0, 1.0, 1.0, inertia, 1
                )
    for body in model.rigid_bodies:
        size = float(np.ptp(points[body.nodes], axis=0).max())
        stiff = [100 * thickness * size, E, E, *[10 * thickness * size**3] * 3]
        for node in body.nodes.tolist():
            tag += 1
            ops.element("elasticBeamColumn", tag, body.pivot + 1, node + 1, *stiff, 2)


def _build(model: Model, element: str) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    held = np.zeros((model.mesh.node_count, 6), dtype=int)
    for support in (*model.supports, *model.mirror):
        held[support.nodes[:, None], support.dofs] = 1
    for node, point in enumerate(model.initial_points().tolist()):
        ops.node(node + 1, *point)
        if held[node].any():
            ops.fix(node + 1, *held[node].tolist())
    _shells(model, element)
    _links(model)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    assert model.load.forces is not None
    for node in np.flatnonzero(model.load.forces.any(axis=1)).tolist():
        ops.load(node + 1, *model.load.forces[node].tolist())


def collapse(
    model: Model, peak: ExpectedPeak, steps: int, element: str = "ASDShellQ4"
) -> tuple[float | None, float]:
    """The strength and the processor time. It is told where to expect the peak, `steps` away."""
    start = time.process_time()
    ops.logFile(os.devnull, "-noEcho")
    _build(model, element)
    forces = model.load.forces
    assert forces is not None
    if model.rigid_bodies:
        node = model.rigid_bodies[0].pivot
        dof = 3 + int(np.argmax(np.abs(peak.displacement[node, 3:])))
    else:
        node, dof = map(int, np.unravel_index(np.argmax(forces * peak.displacement), forces.shape))
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("Mumps", "-ICNTL14", 200)
    ops.test("NormUnbalance", 1e-4 * peak.load_factor * float(np.linalg.norm(forces)), 40)
    ops.algorithm("KrylovNewton")
    full = step = float(peak.displacement[node, dof]) / steps
    ops.integrator("DisplacementControl", node + 1, dof + 1, step)
    ops.analysis("Static")
    highest = 0.0
    for _ in range(20 * steps):
        ops.integrator("DisplacementControl", node + 1, dof + 1, step)
        if ops.analyze(1):
            step /= 4
            if step / full < 1e-3:
                break
            continue
        highest, step = max(highest, ops.getLoadFactor(1)), min(full, 2 * step, key=abs)
        if ops.getLoadFactor(1) < (1 - FALL) * highest:
            return highest, time.process_time() - start
    return None, time.process_time() - start
