"""Which parts of a meshed assembly are welded, and which overlap, nearly meet or stand alone."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from meshes.assembly.parts import CONTACT, Assembly, FlatPlate, Plate, is_named, part_of
from meshes.locate import facets_of, nearest_weights, place
from meshes.mesh import Floats, Indices, Mesh
from meshes.sketch import LayoutError
from meshes.topology import components, edge_keys, meeting_pairs, nodes_of, parts, sides
from meshes.words import message

LEAD_IN = 12
"""Thicknesses over which an edge may run beside a plate on its way into it, as a fillet does."""


def welds_between(mesh: Mesh, names: Sequence[str]) -> list[tuple[str, str, float]]:
    """Each two of these groups that share edges, and the length of those."""
    pairs, owner = sides(mesh)
    keys, part = edge_keys(pairs, mesh.node_count), np.full(mesh.element_count, -1)
    for number, name in enumerate(names):
        part[mesh.groups[name].elements] = number
    a, b = meeting_pairs(keys).T
    met = np.sort(part[owner[np.c_[a, b]]], axis=1)
    rows, first = np.unique(np.c_[met, keys[a]], axis=0, return_index=True)
    edges = np.linalg.norm(np.subtract(*mesh.points[pairs[a[first]].T]), axis=1)
    lengths: dict[tuple[str, str], float] = defaultdict(float)
    for (one, other, _), length in zip(rows.tolist(), edges.tolist(), strict=True):
        if 0 <= one < other:
            lengths[names[one], names[other]] += length
    return [(*pair, length) for pair, length in lengths.items()]


def offcuts(
    mesh: Mesh, plate: Indices, plates: Sequence[Plate], stops: Sequence[tuple[str, str]]
) -> np.ndarray:
    """The elements of parts that lie beyond the walls at which they stop."""
    pairs, owner = sides(mesh)
    keys, dropped = edge_keys(pairs, mesh.node_count), np.zeros(mesh.element_count, dtype=bool)
    a, b = meeting_pairs(keys).T

    def elements_of(name: str) -> np.ndarray:
        return np.array([is_named(one, name) for one in plates])[plate]

    for name in dict.fromkeys(name for name, _ in stops):
        own, walls = elements_of(name), [wall for part, wall in stops if part == name]
        on_wall = np.isin(keys, keys[np.any([elements_of(wall) for wall in walls], axis=0)[owner]])
        links = np.c_[owner[a], owner[b]]
        within = own[links].all(axis=1)
        whole, piece = (components(links[m], len(own)) for m in (within, within & ~on_wall[a]))
        areas = np.bincount(piece, mesh.areas())[piece]
        for body in np.unique(whole[own]):
            mine = whole == body
            dropped |= mine & (piece != piece[mine][areas[mine].argmax()])
        if not dropped[own].any():
            others = ", ".join(walls)
            raise LayoutError(
                message("not_cut_in_two", name=name, others=others),
                (name, *walls),
            )
    return dropped


class Joints:
    """`plate` is each element's index among `plates`."""

    def __init__(self, mesh: Mesh, plate: Indices, plates: list[Plate], assembly: Assembly) -> None:
        self._mesh, self._plate, self._plates, self._assembly = mesh, plate, plates, assembly
        self._thickness = np.array([one.thickness for one in plates])[plate]
        self._pairs, self._owner = sides(mesh)
        self._keys = edge_keys(self._pairs, mesh.node_count)
        self._lengths = np.linalg.norm(np.subtract(*mesh.points[self._pairs.T]), axis=1)
        self._names = list(dict.fromkeys(map(part_of, plates)))
        self._part = np.array([self._names.index(part_of(one)) for one in plates])[plate]

    def refuse_overlaps(self) -> None:
        centres, own = self._mesh.centres(), np.arange(self._mesh.element_count)
        element, other, towards = self._near(centres, own)
        normals = self._mesh.normals()
        parallel = abs((normals[element] * normals[other]).sum(axis=1)) > 0.9999
        gaps = np.linalg.norm(towards, axis=1)
        facing = gaps - abs((towards * normals[other]).sum(axis=1)) < 1e-6
        for index in np.flatnonzero(parallel & facing):
            pair = [self._plates[self._plate[e]] for e in (element[index], other[index])]
            one, two = (plate.name for plate in pair)
            at, gap = place(centres[element[index]]), float(gaps[index])
            if gap <= CONTACT and (gap < 1e-6 or all(isinstance(p, FlatPlate) for p in pair)):
                raise LayoutError(
                    message("parts_overlap", one=one, two=two, at=at),
                    (one, two),
                )
            if all(isinstance(p, FlatPlate) for p in pair) and not self._assembly.keeps_apart(
                *pair
            ):
                raise LayoutError(
                    message("parts_face_to_face", one=one, two=two, gap=gap, at=at),
                    (one, two),
                )

    def near_misses(self) -> list[str]:
        """Refuses parts that nearly meet and nowhere do; notes those that meet somewhere else."""
        mesh = self._mesh
        _, edge, uses = np.unique(self._keys, return_inverse=True, return_counts=True)
        free = np.flatnonzero(uses[edge] == 1)
        ends = mesh.points[self._pairs[free]]
        # The least gap from each end of each free edge to each other plate.
        gaps: dict[tuple[int, int], list[float]] = defaultdict(lambda: [np.inf, np.inf])
        found, other, towards = self._near(ends.reshape(-1, 3), np.repeat(self._owner[free], 2))
        for end, plate, gap in zip(
            found.tolist(),
            self._plate[other].tolist(),
            np.linalg.norm(towards, axis=1),
            strict=True,
        ):
            pair = gaps[int(free[end // 2]), plate]
            pair[end % 2] = min(pair[end % 2], float(gap))
        notes: dict[frozenset[str], str] = {}
        for (side, plate), (first, second) in gaps.items():
            own = int(self._plate[self._owner[side]])
            if abs(first - second) < 0.3 * self._lengths[side] and (
                note := self._missed(own, plate, side, (first + second) / 2)
            ):
                notes.setdefault(frozenset(self._plates[i].name for i in (own, plate)), note)
        return list(notes.values())

    def _missed(self, own: int, other: int, side: int, gap: float) -> str | None:
        pair, mesh = (self._plates[own], self._plates[other]), self._mesh
        if self._assembly.keeps_apart(*pair):
            return None
        one, two = (plate.name for plate in pair)
        middle = mesh.points[self._pairs[side]].mean(axis=0)
        at = place(middle)
        words = message("parts_miss", one=one, two=two, gap=gap, at=at)
        corners, of = self._pairs[:, 0], self._part[self._owner]
        shared = np.intersect1d(*(corners[of == self._names.index(part_of(p))] for p in pair))
        if not len(shared):
            raise LayoutError(words, (one, two))
        reach = max(LEAD_IN * max(plate.thickness for plate in pair), 2 * self._lengths[side])
        return words if np.linalg.norm(mesh.points[shared] - middle, axis=1).min() > reach else None

    def refuse_loose_parts(self) -> None:
        mesh, piece = self._mesh, parts(self._mesh)
        links = [np.zeros((0, 2), dtype=np.int64)]
        for pair in self._assembly.apart:
            chosen = [any(is_named(plate, name) for name in pair) for plate in self._plates]
            pieces = np.unique(piece[np.array(chosen)[self._plate]])
            links.append(np.c_[pieces[:-1], pieces[1:]])
        body = components(np.vstack(links), piece.max() + 1)[piece]
        if not body.max():
            return
        loose = body == np.bincount(body, mesh.areas()).argmin()
        own, rest = (mesh.points[nodes_of(mesh, np.flatnonzero(mask))] for mask in (loose, ~loose))
        gaps = KDTree(rest).query(own)[0]
        gap, at = float(gaps.min()), place(own[gaps.argmin()])
        names = ", ".join(f'"{self._names[part]}"' for part in np.unique(self._part[loose]))
        raise LayoutError(
            message("part_touches_nothing", names=names, at=at, gap=gap),
            (self._plates[index].name for index in np.unique(self._plate[loose])),
        )

    def _near(self, places: Floats, own: Indices) -> tuple[Indices, Indices, Floats]:
        """Places within a thickness of another plate than their `own` elements'.

        Gives each one's index, the other element, and the way to that.
        """
        facets, element = facets_of(self._mesh)
        corners = self._mesh.points[facets]
        centres = corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        around = KDTree(places).query_ball_point(centres, radii + self._thickness.max())
        facet = np.repeat(np.arange(len(facets)), [len(found) for found in around])
        index = np.concatenate([[], *around]).astype(np.int64)
        foreign = self._plate[own[index]] != self._plate[element[facet]]
        facet, index = facet[foreign], index[foreign]
        weights = nearest_weights(corners[facet], places[index])
        towards = np.einsum("fc,fcx->fx", weights, corners[facet]) - places[index]
        reach = np.maximum(self._thickness[own[index]], self._thickness[element[facet]])
        near = np.linalg.norm(towards, axis=1) <= reach * (1 + 1e-6)
        return index[near], element[facet[near]], towards[near]
