"""From a file's draft to a `Mesh` of linear shells, with its groups."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from meshes.groups import of_edges, of_elements, of_node_set, of_node_sets, union
from meshes.importing.draft import SCOPE, Draft, numbered
from meshes.importing.truncation import is_ragged, mesh_goes_on
from meshes.join import merged_numbers
from meshes.mesh import Floats, Group, Indices, Mesh, MeshError
from meshes.refine import QUAD_CHILDREN, TRIANGLE_CHILDREN
from meshes.topology import among, components, distinct, edge_keys, sides
from meshes.words import message

LINEAR_PARTS = {
    "line3": np.array([[0, 2], [2, 1]]),
    "triangle6": TRIANGLE_CHILDREN,
    "quad9": QUAD_CHILDREN,
}
SIDES_WITH_MIDDLE = {
    "triangle6": [[0, 1, 3], [1, 2, 4], [2, 0, 5]],
    "quad9": [[0, 1, 4], [1, 2, 5], [2, 3, 6], [3, 0, 7]],
}
CENTRE_OF_QUAD8 = np.repeat([-0.25, 0.5], 4)
COINCIDENT = 1e-6
"""Of the mesh's size: nodes this close are merged."""


@dataclass(frozen=True, eq=False)
class Imported:
    mesh: Mesh
    element_numbers: Indices
    """The file's number for each element."""
    scopes: list[str]
    thickness: Floats
    """What the file gives each element, in mm; NaN where it gives none."""
    tapered: Indices
    """The elements whose thickness the file gives at their nodes, not all alike."""
    offsets: Floats
    """(elements, 2): the mid-surface's distance along the normal, in thicknesses and in mm."""
    unsupported: dict[str, int]
    places: dict[str, str]
    """The line at which each of those first stands, if the file has lines."""
    trimmed: frozenset[str]
    """The groups that also had nodes which belong to no shell."""
    notes: tuple[str, ...]
    cells: Indices
    """The draft's cell for each element."""
    node_numbers: Indices
    """All that the file gives, in order."""
    node_indices: Indices
    """The mesh's node for each of those; -1 for one that belongs to no shell."""
    node_points: Floats
    centres: tuple[tuple[Indices, Indices], ...]
    """Nodes added in the middle of eight-node elements, with those eight."""

    def offset(self, thickness: Floats) -> Floats | None:
        offset = self.offsets[:, 0] * thickness + self.offsets[:, 1]
        return offset if offset.any() else None

    def numbered(self, kind: str, entries: Iterable[int | str]) -> Group:
        """The group of the "nodes" or "elements" that have these numbers in the file."""
        scopes, numbers = [name.casefold() for name in self.scopes], []
        known = (
            self.node_numbers[self.node_indices >= 0] if kind == "nodes" else self.element_numbers
        )
        present = set(known.tolist())
        for entry in entries:
            instance, _, digits = str(entry).casefold().rpartition(".")
            scope = scopes.index(instance) if instance in scopes else -1
            scope = 1 if len(scopes) == 2 and not instance else scope
            numbers.append(
                scope * SCOPE + int(digits) if re.fullmatch("[0-9]{1,10}", digits) else -1
            )
            if numbers[-1] not in present:
                example = f"{self.scopes[-1]}.1" if len(scopes) > 2 else "1"
                raise MeshError(
                    message("no_shell_which_would", kind=kind, entry=entry, example=example)
                )
        if kind == "elements":
            return of_elements(self.mesh, np.flatnonzero(np.isin(self.element_numbers, numbers)))
        nodes = self.node_indices[np.isin(self.node_numbers, numbers)]
        inner = [centres[np.isin(ring, nodes).all(axis=1)] for centres, ring in self.centres]
        return of_node_set(self.mesh, np.concatenate([nodes, *inner]))

    def named(self, elements: Indices) -> str:
        """Elements for a message, by the file's numbers."""
        numbers = np.unique(self.element_numbers[elements])
        names = numbered(numbers, self.scopes)
        if len(numbers) == 1:
            return message("one_element", names=names)
        return message("some_elements", names=names)


class _Assembly:
    def __init__(self, draft: Draft, scale: float) -> None:
        self.draft, self.notes = draft, list(draft.notes)
        if not sum(map(len, draft.node_numbers)):
            raise MeshError(message("holds_no_nodes"))
        numbers, points = np.concatenate(draft.node_numbers), np.vstack(draft.points)
        if len(bad := numbers[~(np.abs(points) < 1e12).all(axis=1)]):
            raise MeshError(message("node_coordinate_no_finite", bad=self._named(bad)))
        self.numbers, first, twin = np.unique(numbers, return_index=True, return_inverse=True)
        if len(bad := numbers[(points != points[first][twin]).any(axis=1)]):
            raise MeshError(message("node_given_twice_different", bad=self._named(bad)))
        self.leaders = self._leaders()
        self.points = self.file_points = scale * points[first][self.leaders]
        self.cell_numbers = np.concatenate([[], *(b.numbers for b in draft.blocks)]).astype(
            np.int64
        )
        self.centres: list[tuple[Indices, Indices]] = []
        self.rows = {corners: np.zeros((0, corners), dtype=np.int64) for corners in (1, 2, 3, 4)}
        self.cells = {corners: np.zeros(0, dtype=np.int64) for corners in (1, 2, 3, 4)}
        self._linear_cells()

    def _named(self, numbers: Indices) -> str:
        return numbered(numbers, self.draft.scopes)

    def _nodes(self, numbers: Indices) -> Indices:
        """-1 where there is no such node."""
        found = np.searchsorted(self.numbers, numbers).clip(max=len(self.numbers) - 1)
        return np.where(self.numbers[found] == numbers, found, -1)

    def _leaders(self) -> Indices:
        """For each node, the one that stands for all that are tied to it."""
        own = np.arange(len(self.numbers))
        if not self.draft.tied:
            return own
        pairs = self._nodes(np.array(self.draft.tied))
        cluster = components(pairs, len(own))
        main_first = np.argsort(np.isin(own, pairs[:, 0]), kind="stable")
        return main_first[np.unique(cluster[main_first], return_index=True)[1]][cluster]

    def _linear_cells(self) -> None:
        rows, cells = ({n: [empty] for n, empty in of.items()} for of in (self.rows, self.cells))
        quadratic, middles = 0, [np.zeros((0, 3), dtype=np.int64)]
        for block in self.draft.blocks:
            nodes, shape = self._nodes(block.nodes), block.shape
            if (nodes < 0).any():
                raise MeshError(
                    message(
                        "element_uses_node_which",
                        numbers=self._named(block.numbers[(nodes < 0).any(axis=1)]),
                        nodes=self._named(block.nodes[nodes < 0]),
                    )
                )
            if shape == "quad8":
                centres = len(self.points) + np.arange(len(nodes))
                self.points = np.vstack([self.points, CENTRE_OF_QUAD8 @ self.points[nodes]])
                self.centres.append((centres, nodes))
                nodes, shape = np.column_stack([nodes, centres]), "quad9"
            parts = LINEAR_PARTS.get(shape, np.arange(nodes.shape[1])[None])
            if len(parts) == 4:
                quadratic += len(nodes)
                middles.append(nodes[:, SIDES_WITH_MIDDLE[shape]].reshape(-1, 3))
            rows[parts.shape[1]].append(nodes[:, parts].reshape(-1, parts.shape[1]))
            cells[parts.shape[1]].append(np.repeat(block.first + np.arange(len(nodes)), len(parts)))
        self.rows = {corners: np.vstack(rows[corners]) for corners in rows}
        self.cells = {corners: np.concatenate(cells[corners]) for corners in cells}
        if not len(self.rows[3]) + len(self.rows[4]):
            found = ", ".join(f"{n} {name}" for name, n in self.draft.unsupported.items())
            raise MeshError(
                message("holds_no_shell_elements", found=", only " + found if found else "")
            )
        if quadratic:
            self._halve_lines(np.vstack(middles))
            self.notes.append(message("each_quadratic_elements_split", quadratic=quadratic))

    def _halve_lines(self, sides_with_middle: Indices) -> None:
        """A two-node line along a quadratic side goes through its middle node too."""
        keys, first = np.unique(edge_keys(sides_with_middle[:, :2], len(self.points)), True)
        lines, cells = self.rows[2], self.cells[2]
        wanted = edge_keys(lines, len(self.points))
        long = np.isin(wanted, keys)
        three = sides_with_middle[first[np.searchsorted(keys, wanted[long])]]
        self.rows[2] = np.vstack([lines[~long], three[:, LINEAR_PARTS["line3"]].reshape(-1, 2)])
        self.cells[2] = np.concatenate([cells[~long], np.repeat(cells[long], 2)])

    def keep_shell_nodes(self, tolerance: float | None) -> None:
        """Merge coincident nodes, and drop those of no shell."""
        used = distinct(np.append(self.rows[3], self.rows[4]))
        if tolerance is None:
            tolerance = COINCIDENT * float(np.linalg.norm(np.ptp(self.points[used], axis=0)))
        merged = (
            merged_numbers(self.points, tolerance) if tolerance else np.arange(len(self.points))
        )
        twins = len(used) - len(distinct(merged[used]))
        merged[: len(self.leaders)] = merged[self.leaders]
        kept, first = np.unique(merged[used], return_index=True)
        new = np.full(len(self.points), -1)
        new[kept] = np.arange(len(kept))
        self.new_node = new[merged]
        self.unused, self.points = self.points[self.new_node < 0], self.points[used[first]]
        if twins:
            self.notes.append(message("coincident_nodes_merged_elements", twins=twins))
        if unused := len(self.unused):
            self.notes.append(message("unused_nodes_which_belong", unused=unused))
        self.rows = {corners: self.new_node[rows] for corners, rows in self.rows.items()}

    def shells(self) -> tuple[Mesh, Indices]:
        """The mesh and each element's cell. A quadrilateral with a doubled node is a triangle."""
        quads, cells = self.rows[4], self.cells[4]
        apart = quads != np.roll(quads, 1, axis=1)
        three = apart.sum(axis=1) == 3
        if three.any():
            self.notes.append(
                message(
                    "element_quadrilateral_collapsed_three",
                    cell_numbers=self._named(self.cell_numbers[cells[three]]),
                )
            )
        triangles = np.vstack([self.rows[3], quads[three][apart[three]].reshape(-1, 3)])
        cells = np.concatenate([cells[~three], self.cells[3], cells[three]])
        return Mesh(self.points, quads[~three], triangles), cells

    def refuse_if_cut(self, mesh: Mesh) -> None:
        if not (end := self.draft.missing_end) or self.draft.unsupported:
            return
        # Elements that were deleted on purpose seldom take the last node of all with them.
        if self.new_node[len(self.numbers) - 1] < 0 and mesh_goes_on(mesh, self.unused):
            sign = message("stop_short_nodes_continue", count=len(self.unused))
        elif is_ragged(mesh):
            sign = message("leave_ragged_gaps")
        else:
            return
        raise MeshError(message("elements_file_truncated_if", sign=sign, end=end))

    def groups(self, mesh: Mesh, cells: Indices) -> tuple[dict[str, Group], set[str]]:
        lines, count = self.rows[2], mesh.node_count
        on_shell = among(edge_keys(lines, count), edge_keys(sides(mesh)[0], count))
        on_shell &= (lines >= 0).all(axis=1)
        if self.draft.lines_may_be_members and not on_shell.all():
            self.draft.unsupported["lines"] += len(np.unique(self.cells[2][~on_shell]))
        groups, trimmed = {}, set()
        for name, members in self.draft.cell_sets.items():
            chosen = np.zeros(self.draft.cell_count, dtype=bool)
            chosen[_joined(members)] = True
            nodes, edges = self.rows[1][chosen[self.cells[1]], 0], chosen[self.cells[2]]
            surface = of_elements(mesh, np.flatnonzero(chosen[cells]))
            groups[name] = union(
                [Group(nodes[nodes >= 0]), of_edges(lines[edges & on_shell]), surface]
            )
            if name in self.draft.sides:
                faces, signs = self.draft.sides[name]
                side = np.zeros(self.draft.cell_count)
                side[_joined([faces])] = signs
                groups[name] = replace(groups[name], sides=side[cells[surface.elements]])
            if (nodes < 0).any() or not on_shell[edges].all():
                trimmed.add(name)
        sets = {}
        for name, members in self.draft.node_sets.items():
            found = self._nodes(_joined(members))
            added = [
                centres[np.isin(around, found).all(axis=1)] for centres, around in self.centres
            ]
            nodes = self.new_node[np.concatenate([found[found >= 0], *added])]
            sets[name] = nodes[nodes >= 0], (found < 0).any() or (nodes < 0).any()
        spanned = of_node_sets(mesh, (nodes for nodes, _ in sets.values()))
        for (name, (_, has_others)), group in zip(sets.items(), spanned, strict=True):
            if name in groups and np.array_equal(groups[name].nodes, group.nodes):
                continue
            if name in groups:
                groups[f"{name}.elements"], name = groups.pop(name), f"{name}.nodes"
            groups[name] = group
            if has_others:
                trimmed.add(name)
        # Of two groups of one size the later names a plate, and that should be a set of elements.
        return {
            name: groups[name] for name in sorted(groups, key=self.draft.cell_sets.__contains__)
        }, trimmed


def _joined(arrays: list[ArrayLike]) -> Indices:
    return np.concatenate([np.asarray(array, dtype=np.int64) for array in arrays or [[]]])


def _thicknesses(draft: Draft, cells: Indices) -> tuple[Floats, Indices]:
    """Each element's, which is the mean of its corners', and the elements that taper."""
    of_parts, tapers = np.full((draft.cell_count, 4), np.nan), np.zeros(draft.cell_count, bool)
    for members, values in draft.thicknesses:
        chosen, at_nodes = _joined([members]), np.array(values, ndmin=2)
        tapers[chosen] = np.ptp(at_nodes, axis=1) > 0
        if at_nodes.shape[1] == 8:
            at_nodes = np.column_stack([at_nodes, at_nodes @ CENTRE_OF_QUAD8])
        parts = {6: TRIANGLE_CHILDREN, 9: QUAD_CHILDREN}.get(at_nodes.shape[1])
        of_parts[chosen] = (at_nodes[:, None] if parts is None else at_nodes[:, parts]).mean(axis=2)
    order = np.argsort(cells, kind="stable")
    part = np.empty_like(order)
    part[order] = np.arange(len(cells)) - np.searchsorted(cells[order], cells[order])
    return of_parts[cells, part], np.flatnonzero(tapers[cells])


def assemble(draft: Draft, scale: float = 1.0, merge: float | None = None) -> Imported:
    """`scale` takes the file's lengths to mm. Nodes within `merge` mm become one; 0 merges none."""
    assembly = _Assembly(draft, scale)
    assembly.keep_shell_nodes(merge)
    mesh, cells = assembly.shells()
    assembly.refuse_if_cut(mesh)
    groups, trimmed = assembly.groups(mesh, cells)
    mesh.groups.update(groups)
    thickness, tapered = _thicknesses(draft, cells)
    offsets = np.zeros((draft.cell_count, 2))
    for members, share, length in draft.offsets:
        offsets[_joined([members])] = share, scale * length
    new_node = assembly.new_node
    return Imported(
        mesh,
        assembly.cell_numbers[cells],
        draft.scopes,
        scale * thickness,
        tapered,
        offsets[cells],
        {name: count for name, count in draft.unsupported.items() if count},
        {name: line.place for name, line in draft.first_lines.items()},
        frozenset(trimmed),
        tuple(dict.fromkeys(assembly.notes)),
        cells,
        assembly.numbers,
        new_node[: len(assembly.numbers)],
        assembly.file_points,
        tuple((new_node[centres], new_node[around]) for centres, around in assembly.centres),
    )
