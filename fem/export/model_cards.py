"""The part of a deck that describes the structure: nodes, shells, steel and constraints."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from fem.errors import ModelError
from fem.export import connectors
from fem.export.cards import Unknown, equation, group_sets, numbers, row, steel
from fem.export.quadratic import QuadraticMesh
from fem.laps import faces_joined
from fem.material import Material
from fem.model import Connectors, Model, RigidBody
from meshes.faces import FLAT
from meshes.mesh import Floats, Indices
from meshes.topology import sides
from meshes.words import message

CUBE = np.array([(x, y, z) for x in (0, 1) for y, z in ((0, 0), (1, 0), (1, 1), (0, 1))])

SMOOTH = 0.031
"""The squared tangent of half of 20 degrees. At a sharper kink CalculiX makes a fold."""
NEARLY_NORMAL = 0.95
"""The squared cosine of 13 degrees, by which a facet's normal may miss a plane of symmetry."""
MOST_LEADERS = 6
"""A tie with more is an average over an area, which keeps no edge straight."""


class ModelCards:
    """`layers` of two points each go through the thickness; zero makes the steel elastic."""

    def __init__(self, model: Model, layers: int) -> None:
        if model.offset is not None:
            raise ModelError(message("shell_offsets_exported_abaqus"))
        self.model, self.layers = model, layers
        self.mesh = QuadraticMesh(model)
        self.thickness = model.thicknesses().astype(float)
        self.held: dict[Unknown, float] = {}
        """The value of each supported unknown at load factor one."""
        self.pivots: dict[int, int] = {}
        """For each pivot, the node that carries its translations; the next has its rotations."""
        self._points = list(self.mesh.points)
        self._elements = model.mesh.element_count
        self._cards: list[str] = []
        self._shells()
        for number, body in enumerate(model.rigid_bodies, 1):
            self._rigid_body(number, body)
        self._give_rotations_to_free_nodes()
        self._supports()
        self._ties()
        for number, lap in enumerate(model.connectors, 1):
            self._lap(f"LAP{number}", lap)
        for number, spring in enumerate(model.springs, 1):
            if spring.stiffness:
                pulled = [(self.unknown(spring.node, spring.dof), 1.0)]
                base = self.spring(f"SPRING{number}", pulled, spring.stiffness)
                self.held.update({(node, 0): 0.0 for node in base})

    def lines(self) -> list[str]:
        nodes = [
            row(number, *point) for number, point in enumerate(np.array(self._points).tolist(), 1)
        ]
        fixed = [
            row(n + 1, d + 1, d + 1) for (n, d), value in sorted(self.held.items()) if not value
        ]
        boundary = ["*BOUNDARY", *fixed] if fixed else []
        return ["*NODE, NSET=NALL", *nodes, *self._cards, *boundary]

    def unknown(self, node: int, dof: int) -> Unknown:
        """Where the deck keeps an unknown of the model."""
        if node in self.pivots:
            return self.pivots[node] + dof // 3, dof % 3
        return int(node), int(dof)

    def spring(
        self, name: str, stretch: Sequence[tuple[Unknown, float]], stiffness: float
    ) -> list[int]:
        """Add a spring on a weighted sum of unknowns, and give the nodes of its far end.

        It is a brick that can only stretch, since CalculiX takes no spring element beside layered
        shells. It is long, so that its strain stays small and its stiffness linear.
        """
        side = self.model.mesh.size / 50
        length = 100 * side
        first = len(self._points)
        self._points += list(
            self.mesh.points.min(axis=0) - side + CUBE * (length, side / 2, side / 2)
        )
        brick = range(first, first + 8)
        self._cards += [
            f"** {name} is a spring of stiffness {stiffness:.6g}, not a part of the structure",
            f"*ELEMENT, TYPE=C3D8, ELSET={name}",
            self._element(brick),
            f"*MATERIAL, NAME={name}",
            "*ELASTIC",
            row(4 * stiffness * length / side**2, 0),
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}",
            f"*NSET, NSET={name}",
            *numbers(brick[4:]),
            *equation([((first, 0), -1.0), *stretch]),
        ]
        for node in brick[1:4]:
            self._cards += equation([((node, 0), -1.0), ((first, 0), 1.0)])
        self.held.update({(node, dof): 0.0 for node in brick for dof in (1, 2)})
        return list(brick[4:])

    def _shells(self) -> None:
        model, number = self.model, 0
        for kind, cells in (("S8R", self.mesh.quads), ("S6", self.mesh.triangles)):
            if len(cells):
                self._cards.append(f"*ELEMENT, TYPE={kind}, ELSET=SHELLS")
                self._cards += [row(number + i, *c) for i, c in enumerate((cells + 1).tolist(), 1)]
                number += len(cells)
        self._sections()
        self._cards += group_sets(model.mesh, self._with_middles)

    def _sections(self) -> None:
        model = self.model
        table = np.zeros((len(self.thickness), 7))
        table[:, 0] = self.thickness
        if model.material_index is not None:
            table[:, 1] = model.material_index
        if (residual := model.residual_stress) is not None and self.layers:
            table[:, 2], table[:, 4:] = residual.stress, residual.direction
            table[:, 3] = 0.0 if residual.across is None else residual.across
        sections, section = np.unique(table, axis=0, return_inverse=True)
        for index, (thickness, own, *stresses) in enumerate(sections.tolist()):
            stress = any(stresses[:2])
            name, material = f"SECTION{index + 1}", model.materials[int(own)]
            self._cards += [f"*ELSET, ELSET={name}", *numbers(np.flatnonzero(section == index))]
            self._cards += steel(name, material, plastic=self.layers > 0)
            if stress:
                self._cards += _shrinkage(name, material, stresses[:2], np.array(stresses[2:]))
            if self.layers > 1:
                layer = row(thickness / self.layers, "", name, *[name] * bool(stress))
                self._cards += [f"*SHELL SECTION, ELSET={name}, COMPOSITE", *[layer] * self.layers]
            else:
                axes = f", ORIENTATION={name}" if stress else ""
                self._cards += [
                    f"*SHELL SECTION, ELSET={name}, MATERIAL={name}{axes}",
                    row(thickness),
                ]

    def _with_middles(self, nodes: Indices) -> Indices:
        return np.union1d(nodes, self.mesh.middles(self.mesh.edges_among(nodes)))

    def _rigid_body(self, number: int, body: RigidBody) -> None:
        """The body's nodes follow a stiff tetrahedron, by linear equations exact at any angle.

        CalculiX's own *RIGID BODY does not converge on shells once they turn.
        """
        mesh, name = self.model.mesh, f"RIGID{number}"
        on_shells = np.intersect1d([body.pivot], mesh.shell_nodes())
        members = np.union1d(body.nodes, on_shells)
        followers = [*self._with_middles(members), *self._lip(f"LIP{number}", members)]
        origin = self.mesh.points[body.pivot]
        arms = np.array([self._points[node] for node in followers]) - origin
        reach = float(max(np.abs(arms).max(), self.thickness.max()))
        self.pivots[body.pivot] = pivot = len(self._points)
        turns, tips = pivot + 1, range(pivot + 2, pivot + 5)
        self._points += [origin, origin, *(origin + reach * np.eye(3))]
        modulus = 2e4 * self.model.materials[0].E * self.thickness.max() / reach
        self._cards += [
            f"** {name} has its pivot at node {pivot + 1}; node {turns + 1} holds its rotations",
            f"*ELEMENT, TYPE=C3D4, ELSET={name}",
            self._element([pivot, *tips]),
            *steel(name, Material(modulus, 0.0), plastic=False),
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}",
        ]
        for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            skew = [
                ((tips[j], k), 1.0),
                ((pivot, k), -1.0),
                ((tips[k], j), -1.0),
                ((pivot, j), 1.0),
            ]
            self._cards += equation([*skew, ((turns, i), -2 * reach)])
        for node, arm in zip(followers, arms / reach, strict=True):
            weights = dict(zip((pivot, *tips), (1 - arm.sum(), *arm), strict=True))
            for dof in range(3):
                leaders = [((n, dof), w) for n, w in weights.items() if abs(w) > 1e-12]
                self._cards += equation([((node, dof), -1.0), *leaders])

    def _lip(self, name: str, members: Indices) -> range:
        """Add a narrow stiff shell across each edge where a rigid body meets the free structure.

        In CalculiX an equation holds only the mid-surface, which leaves a hinge. The lip is part of
        the body and makes a fold there, and a fold carries moment. Gives the lip's own nodes.
        """
        mesh, first = self.model.mesh, len(self._points)
        pairs, owner = sides(mesh)
        middles = self.mesh.middles(pairs)
        inside = np.isin(middles, self.mesh.middles(self.mesh.edges_among(members)))
        border = np.flatnonzero(inside & np.isin(owner, owner[~inside]))
        border = border[np.unique(middles[border], return_index=True)[1]]
        if not len(border):
            return range(0)
        size = float(self.thickness[owner[border]].min())
        rises = size * mesh.normals()[owner[border]]
        self._cards += [
            f"** {name} makes the shells turn with their rigid body",
            f"*ELEMENT, TYPE=S8R, ELSET={name}",
        ]
        for (a, b), middle, rise in zip(pairs[border], middles[border], rises, strict=True):
            new = len(self._points)
            heights = np.outer([1, 1, 0.5, 1, 0.5], rise)
            self._points += list(self.mesh.points[[b, a, b, middle, a]] + heights)
            self._cards.append(
                self._element([a, b, new, new + 1, middle, new + 2, new + 3, new + 4])
            )
        stiff = Material(30 * max(material.E for material in self.model.materials), 0.0)
        self._cards += steel(name, stiff, plastic=False)
        self._cards += [f"*SHELL SECTION, ELSET={name}, MATERIAL={name}", row(size)]
        return range(first, len(self._points))

    def _lap(self, name: str, lap: Connectors) -> None:
        one, other = faces_joined(self.model, lap)
        height = abs(float(one.height(other.projected(lap.centres[0]))))
        self._cards += [f"** {name} stands for bolts or welds", f"*ORIENTATION, NAME={name}"]
        self._cards.append(
            row(*lap.along[0].tolist(), *np.cross(lap.normal, lap.along[0]).tolist())
        )
        for index, ends in enumerate(connectors.patches(self.model, self.mesh, lap)):
            if height < FLAT:
                self._seam(f"{name}_{index + 1}", ends, lap.stiffness[index, 0])
                continue
            for part, brick in zip("AB", connectors.bricks(lap, index, ends, height), strict=True):
                self._brick(f"{name}_{index + 1}{part}", brick, name)

    def _seam(
        self, name: str, ends: tuple[connectors.ConnectorPatch, ...], stiffness: float
    ) -> None:
        """Where a wall crosses a plate, there is no room for a brick between them."""
        for dof in range(3):
            stretch = [
                ((node, dof), sign * weight)
                for sign, end in zip((-1, 1), ends, strict=True)
                for node, weight in end.at().items()
                if abs(weight) > 1e-12
            ]
            base = self.spring(f"{name}{'XYZ'[dof]}", stretch, stiffness)
            self.held.update({(node, 0): 0.0 for node in base})

    def _brick(self, name: str, brick: connectors.Brick, axes: str) -> None:
        first, constants = len(self._points), brick.constants()
        for node, weights in enumerate(brick.corners, first):
            self._points.append(np.array(list(weights.values())) @ self.mesh.points[list(weights)])
            for dof in range(3):
                leaders = [((n, dof), w) for n, w in weights.items() if abs(w) > 1e-12]
                self._cards += equation([((node, dof), -1.0), *leaders])
        self._cards += [
            f"*ELEMENT, TYPE=C3D8, ELSET={name}",
            self._element(range(first, first + 8)),
            f"*MATERIAL, NAME={name}",
            "*ELASTIC, TYPE=ENGINEERING CONSTANTS",
            row(*constants[:8]),
            row(constants[8]),
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}, ORIENTATION={axes}",
        ]

    def _element(self, nodes: Iterable[int]) -> str:
        self._elements += 1
        return row(self._elements, *(int(node) + 1 for node in nodes))

    def _supports(self) -> None:
        mesh = self.model.mesh
        values = np.full((len(self.mesh.points), 6), np.nan)
        for support in (*self.model.supports, *self.model.mirror):
            values[np.reshape(support.nodes, (-1, 1)), support.dofs] = support.value
        for column in values.T:
            edges = self.mesh.edges_among(np.flatnonzero(~np.isnan(column[: mesh.node_count])))
            column[self.mesh.middles(edges)] = column[edges].mean(axis=1)
        values[:, 3:][self._drilling(~np.isnan(values[:, 3:]))] = np.nan
        for node, dof in np.argwhere(~np.isnan(values)).tolist():
            self.held[self.unknown(node, dof)] = float(values[node, dof])

    def _drilling(self, held: np.ndarray) -> np.ndarray:
        """(nodes, 3): the axis to let go where those `held` also stop the turn about the normal.

        CalculiX locks if that is held. The others still stop all the bending that they did.
        """
        mesh = self.model.mesh
        pairs, owner = sides(mesh)
        nodes = np.append(pairs[:, 0], self.mesh.middles(pairs))
        normals = np.tile(mesh.normals()[owner], (2, 1))
        squares = np.zeros((len(held), 3, 3))
        np.add.at(squares, nodes, normals[:, :, None] * normals[:, None])
        spreads, axes = np.linalg.eigh(squares)
        smooth = spreads[:, 1] < SMOOTH * spreads[:, 2]
        smooth[list(self.pivots)] = False
        along = held * axes[:, :, 2] ** 2
        stopped = smooth & (along.sum(axis=1) > NEARLY_NORMAL)
        return stopped[:, None] & (along.argmax(axis=1)[:, None] == np.arange(3))

    def _give_rotations_to_free_nodes(self) -> None:
        """In CalculiX a node of no element has translations only, so it needs a second one."""
        model = self.model
        used = {(tie.node, tie.dof) for tie in model.ties}
        used |= {(node, dof) for tie in model.ties for node, dof, _ in tie.leaders}
        used |= {(spring.node, spring.dof) for spring in model.springs}
        turning = [node for node, dof in used if dof > 2 and node not in self.pivots]
        on_shells = model.mesh.shell_nodes()
        for node in np.setdiff1d(turning, on_shells).astype(int).tolist():
            self.pivots[node] = len(self._points)
            self._points += [self.mesh.points[node]] * 2

    def _ties(self) -> None:
        follows = {
            (tie.node, tie.dof): {(node, dof): weight for node, dof, weight in tie.leaders}
            for tie in self.model.ties
        }
        for follower, leaders in list(follows.items()):
            if any(self.unknown(*unknown)[1] > 2 for unknown in (follower, *leaders)):
                self._tie_by_slopes({follower: -1.0, **follows.pop(follower)})
        for dof in {dof for _, dof in follows}:
            tied = {node for node, d in follows if d == dof and node < self.model.mesh.node_count}
            tied = {node for node in tied if len(follows[node, dof]) <= MOST_LEADERS}
            leading = {n for node in tied for n, d in follows[node, dof] if d == dof}
            fixed = {n for n, d in self.held if d == dof and n < self.model.mesh.node_count}
            edges = self.mesh.edges_among(np.array(sorted(tied | leading | fixed), dtype=int))
            for ends, middle in zip(edges.tolist(), self.mesh.middles(edges).tolist(), strict=True):
                if tied.intersection(ends) and self._along_tie(ends, dof, follows):
                    mean: dict[Unknown, float] = defaultdict(float)
                    for end in ends:
                        for leader, weight in follows.get((end, dof), {(end, dof): 1.0}).items():
                            mean[leader] += weight / 2
                    follows[middle, dof] = mean
        for follower, leaders in follows.items():
            terms = [(self.unknown(*leader), w) for leader, w in leaders.items() if w]
            self._cards += equation([(self.unknown(*follower), -1.0), *terms])

    def _tie_by_slopes(self, weights: dict[Unknown, float]) -> None:
        """CalculiX ignores a shell's rotation in an equation, so the slope of an edge stands in."""
        terms: dict[Unknown, float] = defaultdict(float)
        for unknown in sorted(weights, key=lambda unknown: self.unknown(*unknown)[1] < 3):
            node, dof = self.unknown(*unknown)
            for term, share in self._slope(node, dof - 3) if dof > 2 else [((node, dof), 1.0)]:
                terms[term] += weights[unknown] * share
        self._cards += equation([term for term in terms.items() if term[1]])

    def _slope(self, node: int, axis: int) -> list[tuple[Unknown, float]]:
        """The rotation about a global axis. Its first term is of a midside node, which is free."""
        mesh = self.model.mesh
        pairs, owner = sides(mesh)
        at_node = (pairs == node).any(axis=1)
        ends = pairs[at_node].sum(axis=1) - node
        spans = mesh.points[ends] - mesh.points[node]
        rises = np.cross(np.eye(3)[axis], spans) / (spans**2).sum(axis=1)[:, None]
        normals = mesh.normals()[owner[at_node]]
        squareness = np.abs((rises * normals).sum(axis=1)) * np.linalg.norm(spans, axis=1)
        best = int(squareness.argmax())
        if squareness[best] < 0.999:
            raise ModelError(message("tie_shell_rotation_cannot"))
        middle = int(self.mesh.middles(np.array([[node, ends[best]]]))[0])
        return [
            ((point, int(dof)), share * float(rises[best, dof]))
            for point, share in ((middle, 4.0), (node, -3.0), (int(ends[best]), -1.0))
            for dof in np.argsort(-np.abs(rises[best]))
        ]

    @staticmethod
    def _along_tie(ends: list[int], dof: int, follows: dict[Unknown, dict[Unknown, float]]) -> bool:
        """Whether both ends of an edge take part in the same constraint, which its middle joins."""
        a, b = ({(end, dof), *follows.get((end, dof), ())} for end in ends)
        return bool(a & b) or all((end, dof) in follows for end in ends)


def _shrinkage(
    name: str, material: Material, stresses: list[float], direction: Floats
) -> list[str]:
    """Warming by one degree then gives the principal `stresses`, as long as nothing moves."""
    first, second = (stress / material.E for stress in stresses)
    nu = material.nu
    across = np.cross(direction, np.eye(3)[np.abs(direction).argmin()])
    return [
        "*EXPANSION, TYPE=ORTHO",
        row(nu * second - first, nu * first - second, nu * (first + second)),
        f"*ORIENTATION, NAME={name}",
        row(*direction.tolist(), *across.tolist()),
    ]
