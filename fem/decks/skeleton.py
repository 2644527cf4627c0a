"""A deck's structure while it is read: its plates, and the links between its numbered nodes."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from fem.couplings import Equation, distributing
from fem.decks.deck import Deck, Hold, Step, Unknown
from fem.errors import ModelError
from fem.loads import weight
from fem.material import Material
from fem.model import Load, Model, RigidBody
from meshes.importing.assemble import Imported
from meshes.importing.draft import SCOPE
from meshes.importing.lines import Line
from meshes.mesh import Floats, Indices, Mesh, MeshError
from meshes.words import message

Terms = list[tuple[int, int, float]]
ALL = list(range(6))
GLOBAL = np.eye(3)


def along(node: int, dof: int, axes: Floats, weight: float = 1.0) -> Terms:
    """A node's unknown in `axes`, as terms of its global ones. The largest comes first."""
    row = axes[dof % 3]
    order = np.argsort(-np.abs(row)).tolist()
    return [(node, dof - dof % 3 + i, weight * float(row[i])) for i in order if abs(row[i]) > 1e-9]


def steel(line: Line, E: float, nu: float, curve: Iterable[Sequence[float]] = ()) -> Material:
    try:
        return Material.tabulated(E, nu, list(curve))
    except ModelError as error:
        raise line.fault(str(error)) from None


def not_read(line: Line, what: str) -> MeshError:
    return line.fault(message("cannot_be_analysed", what=what))


def on_nothing(line: Line) -> MeshError:
    return line.fault(message("load_on_nothing"))


def unit_vector(vector: list[float] | Floats, line: Line) -> Floats:
    if not 0 < (length := float(np.linalg.norm(np.clip(vector, -1e100, 1e100)))) < 1e100:
        raise line.fault(message("needs_direction"))
    return np.asarray(vector) / length


def without_density(elements: str) -> MeshError:
    return MeshError(message("gravity_acts_no_density", elements=elements))


class Skeleton:
    """A node of no shell joins the mesh when a link first uses it, so links are read first."""

    def __init__(self, imported: Imported) -> None:
        self.imported, count = imported, imported.mesh.element_count
        self._rows = dict(
            zip(imported.node_numbers.tolist(), range(len(imported.node_numbers)), strict=True)
        )
        self._indices: list[int] = imported.node_indices.tolist()
        self._loose: list[Floats] = []
        self._axes: dict[int, Floats] = {}
        self.thickness, self.offsets = imported.thickness.copy(), imported.offsets.copy()
        self.materials: list[Material] = []
        self.material_index = np.full(count, -1)
        self.density, self.added_mass = np.zeros(count), np.zeros(count)
        """For each volume, and for each area."""
        self.bodies: list[RigidBody] = []
        self.equations: list[Equation] = []
        self.averages: list[tuple[Equation, ...]] = []
        self.springs: list[tuple[Equation, float]] = []
        self.warnings = list(imported.notes)
        self.turning_warnings: list[str] = []
        self._has_levers = False
        self._by_cell = np.argsort(imported.cells, kind="stable")
        self._sorted_cells = imported.cells[self._by_cell]

    @property
    def mesh(self) -> Mesh:
        shells = self.imported.mesh
        return replace(shells, points=np.vstack([shells.points, *self._loose]))

    @property
    def node_count(self) -> int:
        return self.imported.mesh.node_count + len(self._loose)

    def __contains__(self, number: int) -> bool:
        return number in self._rows

    def _row(self, number: int, line: Line) -> int:
        if number not in self._rows:
            shown = number % SCOPE
            raise line.fault(message("there_no_node", shown=shown))
        return self._rows[number]

    def position(self, number: int, line: Line) -> Floats:
        return self.imported.node_points[self._row(number, line)]

    def point(self, node: int) -> Floats:
        shells = self.imported.mesh
        return (
            shells.points[node]
            if node < shells.node_count
            else self._loose[node - shells.node_count]
        )

    def find(self, number: int, line: Line) -> int | None:
        """The node, if a shell or a link uses it."""
        node = self._indices[self._row(number, line)]
        return None if node < 0 else node

    def node(self, number: int, line: Line) -> int:
        if self._indices[row := self._row(number, line)] < 0:
            self._indices[row] = self.new_node(self.imported.node_points[row])
        return self._indices[row]

    def loaded_node(self, number: int, line: Line) -> int:
        if (node := self.find(number, line)) is None:
            shown = number % SCOPE
            raise line.fault(message("node_loaded_but_no", shown=shown))
        return node

    def new_node(self, point: Floats) -> int:
        self._loose.append(point)
        return self.node_count - 1

    def elements(self, cells: Sequence[int] | Indices) -> Indices:
        """A quadratic cell has four."""
        first, last = (
            np.searchsorted(self._sorted_cells, cells, side) for side in ("left", "right")
        )
        places = first[:, None] + np.arange(4)
        return self._by_cell[places[places < last[:, None]]]

    def turn(self, number: int, axes: Floats) -> None:
        """Give a node axes of its own, for its supports, loads and equations."""
        self._axes[number] = axes

    def axes_of(self, number: int) -> Floats:
        return self._axes.get(number, GLOBAL)

    def fill(self, cells: Sequence[int], material: Material, density: float) -> Indices:
        if material not in self.materials:
            self.materials.append(material)
        elements = self.elements(cells)
        self.material_index[elements] = self.materials.index(material)
        self.density[elements] = density
        return elements

    def carried(self, pivot: int, point: Floats, dof: int, axes: Floats, weight: float) -> Terms:
        """An unknown in `axes` of a point that turns with `pivot`, through small angles."""
        lever = np.cross(point - self.point(pivot), axes[dof % 3]) * (dof < 3)
        turning = [(pivot, 3 + i, weight * float(arm)) for i, arm in enumerate(lever) if arm]
        return along(pivot, dof, axes, weight) + turning

    def couple(
        self, pivot: int, nodes: list[int], dofs: list[int], axes: Iterable[Floats], line: Line
    ) -> None:
        """`dofs` of `nodes`, each in its `axes`, follow the rigid motion of `pivot`."""
        if dofs == ALL:
            self.bodies.append(RigidBody(pivot, self._with_centres(nodes)))
            return
        self.small_rotations(line)
        for node, own in zip(nodes, axes, strict=False):
            for dof in dofs if node != pivot else ():
                leading = self.carried(pivot, self.point(node), dof, own, -1.0)
                self.equations.append((*along(node, dof, own), *leading))

    def average(
        self, reference: int, nodes: list[int], weights: Floats, dofs: list[int], line: Line
    ) -> None:
        if not (len(nodes) and weights.min() >= 0 and 0 < weights.sum() < 1e100):
            raise line.fault(message("needs_nodes_positive_weights"))
        points = np.array([self.point(node) for node in (*nodes, reference)])
        numbers = [*nodes, reference]
        fit = distributing(points, len(nodes), np.arange(len(nodes)), weights, dofs)
        self.averages.append(tuple(tuple((numbers[n], d, w) for n, d, w in each) for each in fit))
        arm = points[-1] - np.average(points[:-1], axis=0, weights=weights)
        if np.linalg.norm(arm) > 1e-3 * self.imported.mesh.size:
            self.small_rotations(line)

    def holds_nothing(self, name: str) -> None:
        self.warnings.append(message("support_on_nothing", name=name))

    def small_rotations(self, line: Line) -> None:
        """Say so once, for the first link whose lever arms or direction do not turn."""
        if not self._has_levers:
            self._has_levers = True
            text, place = line.text.strip()[:40], line.place
            self.turning_warnings.append(message("small_rotations_only", place=place, text=text))

    def _with_centres(self, nodes: list[int]) -> Indices:
        inner = [
            centres[np.isin(ring, nodes).all(axis=1)] for centres, ring in self.imported.centres
        ]
        return np.unique(np.concatenate([np.array(nodes, dtype=np.int64), *inner]))

    def held_with_centres(self, held: dict[Unknown, Hold]) -> dict[Unknown, Hold]:
        """The node that we add to an eight-node element is held as all the eight are."""
        held = dict(held)
        for dof in range(6):
            nodes = [node for node, own in held if own == dof]
            for centres, rings in self.imported.centres:
                whole = np.isin(rings, nodes).all(axis=1)
                for centre, ring in zip(
                    centres[whole].tolist(), rings[whole].tolist(), strict=True
                ):
                    value = float(np.mean([held[node, dof].value for node in ring]))
                    held[centre, dof] = Hold(value, held[ring[0], dof].name)
        return held

    def offset(self) -> Floats:
        return self.offsets[:, 0] * self.thickness + self.offsets[:, 1]

    def load(self, forces: Floats, pressure: Floats, traction: Floats, body: Floats) -> Load:
        """`traction` and `body` (elements, 3) are per area; `body` acts on the mid-surface."""
        mesh, forces = self.mesh, forces.copy()
        arms = mesh.area_vectors() * (self.offset() / mesh.areas())[:, None]
        for dof, column in enumerate(np.hstack([traction + body, np.cross(arms, body)]).T):
            if column.any():
                forces[:, dof] += weight(mesh, column, (1, 0, 0))[:, 0]
        if not (np.abs(forces).max() < 1e100 and np.abs(pressure).max() < 1e100):
            raise MeshError(message("loads_no_finite_numbers"))
        return Load(forces if forces.any() else None, pressure if pressure.any() else None)

    def refuse_bare_elements(self) -> None:
        if len(bare := np.flatnonzero((self.material_index < 0) | ~(self.thickness > 0))):
            named = self.imported.named(bare)
            raise MeshError(message("gives_no_section_thickness", named=named))

    def deck(self, program: str, steps: Iterable[Step]) -> Deck:
        axes = np.tile(GLOBAL, (self.node_count, 1, 1))
        for number, own in self._axes.items():
            if (node := self._indices[self._rows[number]]) >= 0:
                axes[node] = own
        for centres, rings in self.imported.centres if self._axes else ():
            axes[centres] = mean_axes(axes[rings])
        offset = self.offset()
        plates = Model(
            self.mesh,
            self.thickness,
            tuple(self.materials),
            material_index=self.material_index,
            rigid_bodies=tuple(self.bodies),
            offset=offset if offset.any() else None,
        )
        links = tuple(self.equations), tuple(self.averages), tuple(self.springs)
        warnings = tuple(dict.fromkeys(self.warnings)), tuple(dict.fromkeys(self.turning_warnings))
        return Deck(program, self.imported, plates, axes, *links, tuple(steps), *warnings)


def mean_axes(axes: Floats) -> Floats:
    """The nearest orthogonal axes to the mean over each row of (rows, any, 3, 3)."""
    left, _, right = np.linalg.svd(axes.mean(axis=1))
    return left @ right
