"""The materials of an Abaqus or CalculiX deck, and the stress that they start with."""

import math

import numpy as np

from fem.decks.skeleton import Skeleton, not_read, steel
from fem.material import Material
from fem.model import ResidualStress
from meshes.importing.abaqus.keywords import Keyword, fields, reals, squeezed
from meshes.importing.abaqus.shells import InpMesh
from meshes.mesh import Floats, Mesh
from meshes.words import message

PROPERTIES = ("ELASTIC", "PLASTIC", "DENSITY")
ISOTROPIC = 0.01
"""Constants that are given for each direction are isotropic if they agree this closely."""
VARYING = message("property_varies_temperature")
LAMINATE = message("laminate_anisotropic_material")


def read_steel(inp: InpMesh, skeleton: Skeleton) -> None:
    materials: dict[str, dict[str, Keyword]] = {}
    current = None
    for keyword in inp.keywords:
        if keyword.name == "MATERIAL":
            current = materials[squeezed(keyword.option("NAME"))] = {}
        elif keyword.name in PROPERTIES:
            if current is None:
                raise keyword.line.fault(message("follows_no_material"))
            current[keyword.name] = keyword
    for section, cells in inp.sections:
        names = [section.options.get("MATERIAL", "")]
        if "COMPOSITE" in section.options:
            names = [[*fields(line), "", ""][2] for line in section.rows] or [""]
        layers = set()
        for name in set(map(squeezed, names)):
            if "ELASTIC" not in materials.get(name, ()):
                raise section.line.fault(message("there_no_material_elastic", name=name))
            layers.add((_material(materials[name], skeleton), _density(materials[name])))
        if len(layers) > 1:
            raise not_read(section.line, LAMINATE)
        skeleton.fill(cells, *layers.pop())
    skeleton.refuse_bare_elements()


def _constant(keyword: Keyword, count: int) -> list[float]:
    """The first `count` values, which are the same at every temperature."""
    first = reals(keyword.first_row(), count)[:count]
    if any(reals(line, count)[:count] != first for line in keyword.rows):
        raise not_read(keyword.line, VARYING)
    return first


def _density(properties: dict[str, Keyword]) -> float:
    return _constant(properties["DENSITY"], 1)[0] if "DENSITY" in properties else 0.0


def _elasticity(elastic: Keyword) -> list[float]:
    kind = squeezed(elastic.options.get("TYPE", "ISO"))
    if kind.startswith("ISO"):
        return _constant(elastic, 2)
    if not kind.startswith("ENG") or len(elastic.rows) != 2:
        raise not_read(elastic.line, LAMINATE)
    values = reals(elastic.rows[0], 8)[:8] + reals(elastic.rows[1])[:1]
    E, nu = values[0], values[3]
    isotropic = np.repeat([E, nu, E / (2 * (1 + abs(nu)))], 3)
    if not np.allclose(values, isotropic, rtol=ISOTROPIC, atol=0):
        raise not_read(elastic.line, LAMINATE)
    return [E, nu]


def _material(properties: dict[str, Keyword], skeleton: Skeleton) -> Material:
    E, nu = _elasticity(properties["ELASTIC"])
    elastic = steel(properties["ELASTIC"].line, E, nu)
    if not (plastic := properties.get("PLASTIC")):
        return elastic
    if plastic.choice("HARDENING", "ISOTROPIC", "KINEMATIC") == "KINEMATIC":
        skeleton.warnings.append(KINEMATIC)
    rows = [reals(line, 3) for line in plastic.rows or [plastic.first_row()]]
    if len({row[2] for row in rows}) > 1:
        raise not_read(plastic.line, VARYING)
    curve = [(strain, stress) for stress, strain, *_ in rows]
    turns = (
        i
        for i in range(1, len(curve))
        if curve[i][0] <= curve[i - 1][0] or curve[i][1] < curve[i - 1][1]
    )
    return steel(plastic.rows[next(turns, 0)], E, nu, curve)


KINEMATIC = message("kinematic_as_isotropic")


def default_axes(mesh: Mesh) -> tuple[Floats, Floats]:
    """Abaqus's local 1 and 2 of each shell: 1 is x projected on it, or z if x is its normal."""
    normals = mesh.normals()
    along = np.eye(3)[2 * (np.abs(normals[:, 0]) > math.cos(math.radians(0.1)))]
    first = along - normals * (along * normals).sum(axis=1, keepdims=True)
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    return first, np.cross(normals, first)


def initial_stress(inp: InpMesh, skeleton: Skeleton) -> ResidualStress | None:
    """A first temperature is harmless, since no temperature can follow it."""
    mesh = skeleton.imported.mesh
    stress, held = np.zeros((mesh.element_count, 3)), False
    for keyword in (each for each in inp.others if each.name == "INITIAL CONDITIONS"):
        keyword.option("TYPE")
        if keyword.choice("TYPE", "TEMPERATURE", "STRESS") == "TEMPERATURE":
            continue
        if any("ORIENTATION" in section.options for section, _ in inp.sections):
            raise not_read(keyword.line, message("initial_stress_axes_orientation"))
        held |= "HELD" in keyword.options
        for line in keyword.rows:
            entry, *values = fields(line)
            if len(values) > 3:
                raise not_read(line, message("initial_stress_integration_point"))
            cells = inp.cells_of(inp.sets.numbers("ELSET", entry, keyword.scope, line))
            stress[skeleton.elements(cells)] = reals(line._replace(text=",".join(values)), 3)
    if not stress.any():
        return None
    xx, yy, xy = stress.T
    angle, radius = np.arctan2(2 * xy, xx - yy)[:, None] / 2, np.hypot((xx - yy) / 2, xy)
    first, second = default_axes(mesh)
    direction, mean = np.cos(angle) * first + np.sin(angle) * second, (xx + yy) / 2
    return ResidualStress(mean + radius, direction, "held" if held else "released", mean - radius)
