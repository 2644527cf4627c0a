"""Members added to a gusset's model as shells: their laps, their far ends and their loads."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fem import laps
from fem.initial import BOW
from fem.model import RX, RY, RZ, UX, UY, UZ, Connectors, Fastener, Load, Model, Support, Tie
from fem.solver.linear import LinearSystem
from fem.solver.system import Structure
from fem.structures.gusset.dimensions import Connection, Gusset
from fem.structures.gusset.member_mesh import member_mesh
from fem.structures.gusset.members import JoinedMember
from fem.structures.gusset.mesh import on_plates
from fem.structures.plating import Plating
from meshes import polygon
from meshes.faces import FLAT, Face
from meshes.groups import of_elements
from meshes.join import side_by_side
from meshes.mesh import Floats, Indices, Mesh


def swayed(model: Model, gusset: Gusset, sway: float) -> Model:
    """The plate leans towards +z from its supports, and is level under the members.

    That is the way in which a lap on its +z face bends it.
    """
    lines, places = gusset.supporting_lines(), model.mesh.points[:, :2]
    nearest = min(
        polygon.distance(gusset.footprint(one), lines).min() for one in gusset.connections
    )
    shape = np.zeros((len(places), 3))
    shape[:, UZ] = sway * np.minimum(polygon.distance(places, lines) / nearest, 1)
    if gusset.chord:
        shape[places[:, 1] <= 0] = 0.0
    return replace(model, imperfection=shape)


class Joint:
    """One member with a section, and the gusset's own plates as they are before any is added."""

    def __init__(self, gusset: Gusset, index: int, plates: Model) -> None:
        self.gusset, self.plates = gusset, plates
        self.connection: Connection = gusset.connections[index]
        assert self.connection.member is not None
        self.member: JoinedMember = self.connection.member
        self.name = gusset.names[index]
        self.origin = np.array([*self.connection.start, 0.0])
        flat = self.connection.outwards, self.connection.sideways
        self.axes = np.array([*([*axis, 0.0] for axis in flat), (0.0, 0.0, 1.0)])
        self.lap = gusset.lap_range(self.connection)

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def placed(self, local: Floats) -> Floats:
        return self.origin + local @ self.axes

    def mirrored(self, points: Floats) -> Floats:
        """At the other end of the span."""
        return self.placed(self.local(points) * (-1, 1, 1) + (self.member.span, 0, 0))

    def added_to(
        self, model: Model, plating: Plating, force: float, sway: float, level: int
    ) -> Model:
        model, own = _extended(model, self._shells(plating, sway, level))
        near = self.plates.mesh.groups["plate"].elements
        made = list(self._laps(model, near, own, far=False))
        made += self._stitches(model, own)
        if self.member.far_end != "mirrored":
            model = self._held_at_its_end(model, own, force)
        else:
            gusset, held, is_plate = self._far_gusset()
            first = model.mesh.node_count
            model, elements = _extended(model, gusset)
            made += self._laps(model, elements[is_plate], own, far=True)
            model = self._sliding(model, first + held, np.ones(len(held)), force, (RX, RY))
        return replace(model, connectors=(*model.connectors, *made))

    def _shells(self, plating: Plating, sway: float, level: int) -> Model:
        gusset, member = self.gusset, self.member
        steel = plating.steels.get(self.name, plating.steel)
        wall = steel(member.wall)
        sections = member.placed(gusset.thickness, gusset.spacing)
        tab_level, strength = (
            member.axis_level(gusset.thickness),
            wall.fy / 235 if wall.curve else 1.0,
        )
        mesh, thickness = member_mesh(member, sections, self.lap, tab_level, strength, level)
        tab = mesh.groups["tab"].elements if member.tab else np.zeros(0, dtype=np.int64)
        groups = {self.name: of_elements(mesh, np.setdiff1d(np.arange(len(thickness)), tab))}
        groups |= {f"{self.name}_tab": of_elements(mesh, tab)} if member.tab else {}
        shape = self._initial_shape(mesh.points[:, 0], sway)
        placed = Mesh(self.placed(mesh.points), mesh.quads, groups=groups)
        return replace(Plating(steel).filled(placed, thickness), imperfection=shape)

    def _initial_shape(self, x: Floats, sway: float) -> Floats:
        """It follows the joint's sway, and is bowed between its laps, about its weaker axis too."""
        member, first = self.member, self.lap[1]
        mirrored = member.far_end == "mirrored"
        along = np.clip((x - first) / (member.span - first * (2 if mirrored else 1)), 0, 1)
        bow = BOW * member.span * np.sin(np.pi * along)
        in_plane = member.profile.inertia("y") < 0.99 * member.profile.inertia("z")
        rise = bow + sway * (1 if mirrored else 1 - along)
        return np.column_stack([0 * x, bow * in_plane, rise]) @ self.axes

    def _far_gusset(self) -> tuple[Model, Indices, np.ndarray]:
        """This gusset again, without its chord or its other members; and its held nodes."""
        plates, mesh = self.plates, self.plates.mesh
        kept = (
            mesh.centres()[:, 1] > FLAT if self.gusset.chord else np.ones(mesh.element_count, bool)
        )
        nodes, quads = np.unique(mesh.quads[kept], return_inverse=True)
        far = Mesh(self.mirrored(mesh.points[nodes]), quads.reshape(-1, 4)[:, ::-1])
        far.groups[f"{self.name}_far_gusset"] = of_elements(far, np.arange(far.element_count))
        held = np.concatenate(
            [on_plates(mesh, self.gusset, line).nodes for line in self.gusset.supporting_lines()]
        )
        assert plates.imperfection is not None
        copy = Model(
            far,
            np.asarray(plates.thickness)[kept],
            plates.materials,
            material_index=plates.material_indices()[kept],
            imperfection=plates.imperfection[nodes],
            offset=_offsets(plates)[kept],
        )
        is_plate = np.isin(np.flatnonzero(kept), mesh.groups["plate"].elements)
        return copy, np.flatnonzero(np.isin(nodes, held)), is_plate

    def _laps(self, model: Model, plate: Indices, own: Indices, far: bool) -> Iterator[Connectors]:
        """One for each of the gusset's planes and each wall that lies on it."""
        gusset, member, connection = self.gusset, self.member, self.connection
        x, y, z = self.local(model.mesh.centres()).T
        own = own[(x[own] > member.span / 2) == far] if member.far_end == "mirrored" else own
        if member.tab:
            own = np.intersect1d(own, model.mesh.groups[f"{self.name}_tab"].elements)
        names = f"{self.name}_far_gusset" if far else "plate", self.name + "_tab" * bool(member.tab)
        fastener = connection.bolts.bolt if connection.bolts else Fastener(throat=connection.throat)
        lap = laps.Lap(self.name, names, fastener)

        def in_space(flat: Floats) -> Floats:
            points = np.concatenate([flat, np.zeros((*flat.shape[:-1], 1))], axis=-1)
            return self.mirrored(points) if far else points

        level = abs(model.mesh.area_vectors()[own, 2]) > 0.999 * model.mesh.areas()[own]
        for plane in gusset.planes:
            base = Face(model.mesh, plate[abs(z[plate] - plane) < FLAT])
            lines = in_space(gusset.connection_lines(connection))
            if member.slotted:
                for line, side in zip(lines[[0, -1]], (-1, 1), strict=True):
                    reach = side * y[own]
                    wall = own[(reach > reach.max() - FLAT) & (z[own] > 0)]
                    faces = base, Face(model.mesh, wall)
                    yield laps.welded(model, lap, faces, _split(line, model.mesh, wall))
                continue
            offsets = np.where(level, z[own] - plane, np.inf)
            for side in (-1, 1):
                if abs(offsets).min() + FLAT < abs(offsets[side * offsets > 0]).min(initial=np.inf):
                    continue
                wall = own[abs(side * offsets - abs(offsets).min()) < FLAT]
                faces = base, Face(model.mesh, wall)
                if connection.bolts:
                    yield laps.bolted(model, lap, faces, in_space(connection.bolt_centres()))
                else:
                    yield laps.welded(model, lap, faces, self._welds(faces, lines))

    def _welds(self, faces: tuple[Face, Face], lines: Floats) -> Floats:
        """Along each line; all round in place of the outer two, if those are the edges."""
        edges = [laps.all_round(*faces)] if self.connection.is_welded_all_round else []
        inner = lines[1:-1] if edges else lines
        return np.vstack(
            [*edges, *(_split(line, faces[1].mesh, faces[1].elements) for line in inner)]
        )

    def _stitches(self, model: Model, own: Indices) -> list[Connectors]:
        member, z = self.member, model.mesh.centres()[own, 2]
        if not member.stitches:
            return []
        level = member.axis_level(self.gusset.thickness)
        upper, lower = (Face(model.mesh, own[abs(z - side * level) < FLAT]) for side in (1, -1))
        stations = np.linspace(0, member.span, member.stitches + 2)[1:-1]
        across = np.array([[(x, y * member.cover, 0) for y in (-0.4, 0.4)] for x in stations])
        lap = laps.Lap(f"{self.name}, stitches", (self.name, self.name), Fastener())
        return [laps.welded(model, lap, (upper, lower), self.placed(across))]

    def _held_at_its_end(self, model: Model, own: Indices, force: float) -> Model:
        """An even stress acts on the end section."""
        mesh = model.mesh
        at_end = self.local(mesh.points)[mesh.quads[own], 0] > self.member.span - FLAT
        volumes = (mesh.areas() * model.thickness)[own]
        shares = np.bincount(mesh.quads[own].ravel(), (at_end * volumes[:, None]).ravel())
        nodes = np.flatnonzero(shares)
        turns = (RX, RY, RZ) if self.member.far_end == "fixed" else ()
        return self._sliding(model, nodes, shares[nodes].astype(float), force, turns)

    def _sliding(
        self, model: Model, nodes: Indices, shares: Floats, force: float, turns: tuple[int, ...]
    ) -> Model:
        """The nodes move only along the member: as one if they cannot turn, and else each alone."""
        outwards = self.connection.outwards
        along, across = (UX, UY) if abs(outwards[UX]) >= abs(outwards[UY]) else (UY, UX)
        slope, ties = float(outwards[across] / outwards[along]), []
        skew = abs(slope) > 1e-9
        for node in nodes.tolist():
            leader = int(nodes[0]) if turns else node
            ties += [Tie(node, along, ((leader, along, 1.0),))] * (node != leader)
            ties += [Tie(node, across, ((leader, along, slope),))] * skew
        forces = np.zeros((model.mesh.node_count, 6))
        forces[nodes, :2] = -force * np.outer(shares / shares.sum(), outwards)
        return replace(
            model,
            supports=(*model.supports, Support(nodes, (*[across] * (not skew), UZ, *turns))),
            ties=(*model.ties, *ties),
            load=model.load + Load(forces),
        )

    def couple(self, model: Model) -> Floats:
        """Nodal forces that bend the member by one in the gusset's plane, just beyond its lap."""
        mesh, tab = model.mesh, self.member.tab
        own, points = mesh.groups[self.name].elements, self.local(mesh.points)
        middles = self.local(mesh.centres()[own])[:, 0]
        beyond = middles[middles > self.lap[1] + (tab.gap + tab.slot if tab else 0)].min()
        ring = own[abs(middles - beyond) < FLAT]
        volumes = np.repeat((mesh.areas() * model.thickness)[ring], 4)
        shares = np.bincount(mesh.quads[ring].ravel(), volumes, mesh.node_count)
        arms = points[:, 1] - np.average(points[:, 1], weights=shares)
        forces = np.zeros((mesh.node_count, 6))
        forces[:, :3] = np.outer(-shares * arms / (shares @ arms**2), self.axes[0])
        return forces

    def moment_on_plate(self, model: Model, forces: list[Floats]) -> float:
        """What this member's laps put on the gusset, about the middle of the connection."""
        middle = self.placed(np.array([self.gusset.connection_length(self.connection) / 2, 0, 0]))
        total = 0.0
        for lap, own in zip(model.connectors, forces, strict=True):
            if lap.name == self.name and lap.plates[0] == "plate":
                shears = own[:, :1] * lap.along + own[:, 1:2] * np.cross(lap.normal, lap.along)
                total += np.cross(lap.centres - middle, shears)[:, 2].sum()
        return float(total)


def with_moments(model: Model, moments: dict[Joint, float]) -> Model:
    """A couple on a member goes partly to its far end, so each is sized by an elastic analysis."""
    if not any(moments.values()):
        return model
    system = LinearSystem(Structure(replace(model, imperfection=None)))
    couples = [joint.couple(model) for joint, moment in moments.items() if moment]
    states = [laps.forces_by_lap(model, system.solve(Load(couple))) for couple in couples]
    bent = {joint: moment for joint, moment in moments.items() if moment}
    reaching = [[joint.moment_on_plate(model, forces) for forces in states] for joint in bent]
    sizes = np.linalg.solve(reaching, list(bent.values()))
    return replace(model, load=model.load + Load(np.tensordot(sizes, couples, 1)))


def _split(line: Floats, mesh: Mesh, elements: Indices) -> Floats:
    """As segments between the stations of the elements that lie along it."""
    length, unit = polygon.length(line), polygon.unit(line[1] - line[0])
    stations = np.unique(((mesh.points[mesh.quads[elements]] - line[0]) @ unit).round(3))
    inner = stations[(stations > 1) & (stations < length - 1)]
    points = line[0] + np.outer([0, *inner, length], unit)
    return np.stack([points[:-1], points[1:]], axis=1)


def _offsets(model: Model) -> Floats:
    return np.zeros(model.mesh.element_count) if model.offset is None else model.offset


def _extended(model: Model, more: Model) -> tuple[Model, Indices]:
    """With the unloaded shells of `more`, which share no node with it; and their numbers."""
    assert model.imperfection is not None and more.imperfection is not None
    assert model.load.forces is not None
    materials = tuple(dict.fromkeys((*model.materials, *more.materials)))
    numbers = np.array([materials.index(one) for one in more.materials])[more.material_indices()]
    offset = np.append(_offsets(model), _offsets(more))
    whole = replace(
        model,
        mesh=replace(side_by_side([model.mesh, more.mesh]), notes=model.mesh.notes),
        offset=offset if offset.any() else None,
        thickness=np.append(model.thickness, more.thickness),
        materials=materials,
        material_index=np.append(model.material_indices(), numbers),
        imperfection=np.vstack([model.imperfection, more.imperfection]),
        load=Load(np.pad(model.load.forces, ((0, more.mesh.node_count), (0, 0)))),
    )
    return whole, np.arange(model.mesh.element_count, whole.mesh.element_count)
