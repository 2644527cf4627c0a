"""A stiffened plate in compression, simply supported between two cross frames and two webs."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Literal

import numpy as np

from fem import initial
from fem.loads import spread
from fem.material import Material
from fem.model import UX, UY, UZ, Load, Model, ResidualStress, Support, Tie
from fem.structures.panel.dimensions import Panel, panel_mesh
from fem.structures.plating import Plating
from fem.structures.straight_lines import alike, resolved, straight
from meshes.assembly.parts import Assembly, box
from meshes.groups import at
from meshes.mesh import Floats, Mesh
from meshes.words import message


@dataclass(frozen=True)
class InitialShape:
    """A bow of the whole panel, positive towards the ribs, and ripples between the ribs.

    `ripple` is the amplitude in the widest sub-panel; narrower ones have theirs in proportion.
    """

    bow: float
    ripple: float
    half_waves: int
    dished: bool = False
    """Every sub-panel goes the way of the bow, which moves the section's centroid as well."""

    @property
    def name(self) -> str:
        name = f"δ = {self.bow:+.3g} mm" + (f" (m = {self.half_waves})" if self.ripple else "")
        return message("dished", name=name) if self.dished else name


@dataclass(frozen=True)
class Welding:
    """Yield tension along both edges of each sub-panel and open rib; `ratio` fy between."""

    ratio: float = initial.WELDED_RESIDUAL
    treatment: Literal["held", "released"] = "released"

    @property
    def strip(self) -> float:
        return initial.weld_strip(self.ratio)


def section_area(panel: Panel) -> float:
    rib = panel.rib
    if rib.shape == "trough":
        wall = float(np.hypot(rib.height, (rib.opening - rib.flange_width) / 2))
        one = (2 * wall + rib.flange_width) * rib.thickness
    else:
        one = rib.height * rib.thickness + rib.flange_width * rib.flange_thickness
    return panel.width * panel.thickness + panel.ribs * one


def panel_model(
    panel: Panel,
    material: Material | Plating,
    stress: float,
    level: int = 0,
    shape: InitialShape | None = None,
    welding: Welding | None = None,
) -> Model:
    """`stress` is the compression on the plate and the ribs alike."""
    mesher = partial(panel_mesh, panel, strip=welding.strip if welding else 0.0)
    bare = Plating.of(material).model(
        mesher, panel.thicknesses(), level, _positions(panel, welding)
    )
    mesh, thickness = bare.mesh, np.asarray(bare.thickness)
    force = stress * section_area(panel)
    forces = sum(
        spread(mesh, at(mesh, x=x), (sign * force, 0, 0), thickness=thickness)
        for x, sign in ((0.0, 1), (panel.length, -1))
    )
    rim = [at(mesh, x=x, z=0.0).nodes for x in (0.0, panel.length)]
    rim += [at(mesh, y=y, z=0.0).nodes for y in (0.0, panel.width)]
    anchor = _plate_leader(mesh, panel, 0.0)
    return replace(
        bare,
        supports=(
            Support(np.unique(np.concatenate(rim)), (UZ,)),
            Support(np.array([anchor]), (UX, UY)),
        ),
        load=Load(forces=np.asarray(forces)),
        ties=resolved(_end_ties(mesh, panel, 0.0) + _end_ties(mesh, panel, panel.length)),
        imperfection=_imperfection(mesh, panel, shape) if shape else None,
        residual_stress=_residual(bare, panel, welding) if welding else None,
    )


def _positions(panel: Panel, welding: Welding | None) -> Assembly:
    """Where the ends are tied, and the borders of the welded strips."""
    ends, height = (0.0, panel.length), panel.rib.height
    boxes = [box(x, y, 0.0) for x in ends for y in (0.0, panel.width / 2, panel.width)]
    boxes += [box(x, y, height) for x in ends for y in panel.rib_centres().tolist()]
    if welding:
        parts = np.array([welding.strip, 1 - welding.strip])
        for low, high in pairwise(panel.weld_lines()):
            boxes += [box(None, y, 0.0) for y in low + (high - low) * parts]
        if panel.rib.shape != "trough":
            boxes += [box(None, y, z) for y in panel.rib_centres() for z in height * parts]
    return Assembly(boxes=tuple(boxes))


def _plate_leader(mesh: Mesh, panel: Panel, x: float) -> int:
    return mesh.nearest_node((x, panel.width / 2, 0))


def _end_ties(mesh: Mesh, panel: Panel, x: float) -> list[Tie]:
    """The plate's end stays straight, and each rib turns about it.

    The cross frame keeps every wall of a rib straight and upright. A wall that was loose at its
    loaded end would buckle there first, at about two thirds of its true stress.
    """
    rib = panel.rib
    ties = alike(at(mesh, x=x, z=0.0).nodes, _plate_leader(mesh, panel, x), UX)
    for centre in panel.rib_centres():
        reach = max(rib.opening, rib.flange_width) / 2
        nodes = at(mesh, x=x, y=(centre - reach, centre + reach), z=(0.0, rib.height)).nodes
        nodes = nodes[mesh.points[nodes, 2] > 0]
        tip = mesh.nearest_node((x, centre, rib.height))
        if rib.shape == "trough":
            root = _plate_leader(mesh, panel, x)
            shares = mesh.points[nodes, 2] / rib.height
            ties += [
                Tie(int(node), dof, ((root, dof, 1 - float(share)), (tip, dof, float(share))))
                for node, share in zip(nodes, shares, strict=True)
                for dof in (UX, UZ)
                if node != tip
            ]
            left, right = (mesh.nearest_node((x, y, 0)) for y in (centre - reach, centre + reach))
            ties += straight(mesh, nodes, left, right, UY)
            continue
        root = mesh.nearest_node((x, centre, 0))
        web = nodes[np.isclose(mesh.points[nodes, 1], mesh.points[root, 1])]
        ties += straight(mesh, web, root, tip, UX) + alike(web, root, UY)
        if rib.shape == "tee":
            flange = np.setdiff1d(nodes, web)
            edge = mesh.nearest_node((x, centre + reach, rib.height))
            ties += straight(mesh, flange, tip, edge, UX) + alike(flange, tip, UZ)
    return ties


def _imperfection(mesh: Mesh, panel: Panel, shape: InitialShape) -> Floats:
    """Open ribs stay square to the plate, so the ripples tilt them. Troughs follow the bow only."""
    points, welds = mesh.points, panel.weld_lines()
    if shape.dished:
        # With an odd number of half-waves, the middle one goes the way of the bow.
        depth = np.copysign(shape.ripple, shape.bow) * (-1) ** (shape.half_waves // 2)
        ripples = initial.dishes(points, panel.length, shape.half_waves, welds, depth)
    else:
        ripples = initial.ripples(points, panel.length, shape.half_waves, welds, shape.ripple)
    if panel.rib.shape == "trough":
        ripples[abs(points[:, 2]) > 1e-6] = 0.0
    return ripples + initial.ripples(points, panel.length, 1, (0.0, panel.width), shape.bow)


def _residual(bare: Model, panel: Panel, welding: Welding) -> ResidualStress:
    mesh, welds = bare.mesh, panel.weld_lines()
    _, y, z = mesh.centres().T
    across = {"plate": np.interp(y, welds, np.arange(len(welds))) % 1}
    if panel.rib.shape != "trough":
        across["ribs"] = z / panel.rib.height
    stress = np.zeros(mesh.element_count)
    for name, parts in across.items():
        own = mesh.groups[name].elements
        stress[own] = initial.welded_plate(parts[own], welding.ratio)
    # The weakest steel sets the whole pattern, so that it balances.
    fy = min(material.fy for material in bare.materials)
    return ResidualStress(fy * stress, np.array([1.0, 0.0, 0.0]), welding.treatment)
