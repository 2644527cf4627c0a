"""The local axes, equations, couplings and springs of an Abaqus or CalculiX deck."""

from collections.abc import Callable, Iterator

import numpy as np

from fem.couplings import cylindrical_axes, rectangular_axes
from fem.decks.skeleton import ALL, GLOBAL, Skeleton, Terms, along, not_read
from fem.errors import ModelError
from fem.loads import shares
from meshes.importing.abaqus.keywords import Keyword, fields, real, reals, squeezed, whole
from meshes.importing.abaqus.sets import Faces
from meshes.importing.abaqus.shells import InpMesh
from meshes.importing.lines import Line
from meshes.mesh import Floats
from meshes.words import message

SPRINGS = ("SPRING1", "SPRING2", "SPRINGA")


def dof_range(line: Line, first: str, last: str = "") -> list[int]:
    start = whole(first, line)
    end = whole(last, line) or start
    if not 1 <= start <= min(end, 6):
        raise line.fault(message("only_degrees_freedom_read"))
    return list(range(start - 1, min(end, 6)))


class Links:
    """Reads when it is made."""

    def __init__(self, inp: InpMesh, skeleton: Skeleton, is_abaqus: bool) -> None:
        self._inp, self._skeleton, self._is_abaqus = inp, skeleton, is_abaqus
        self._turning: dict[int, int] = {}
        """For each ROT NODE of CalculiX, the pivot whose rotations its translations are."""
        self._coupling: Keyword | None = None
        self._sprung: set[int] = set()
        self.masses: dict[int, float] = {}
        """By the number of the element."""
        self._orientations = {
            inp.sets.name(keyword.option("NAME"), keyword.scope): keyword
            for keyword in inp.others
            if keyword.name == "ORIENTATION"
        }
        # Axes and rigid bodies say what the others' degrees of freedom mean.
        readers: list[dict[str, Callable[[Keyword], None]]] = [
            {"TRANSFORM": self._transform, "RIGID BODY": self._rigid_body},
            {
                "EQUATION": self._equations,
                "MPC": self._constraints,
                "COUPLING": self._begin_coupling,
                "KINEMATIC": self._kinematic,
                "KINEMATIC COUPLING": self._kinematic_coupling,
                "DISTRIBUTING": self._distributing,
                "DISTRIBUTING COUPLING": self._distributing_coupling,
                "SPRING": self._springs,
                "MASS": self._mass,
            },
        ]
        for in_turn in readers:
            for keyword in (each for each in inp.others if each.name in in_turn):
                in_turn[keyword.name](keyword)
        self._end_coupling()
        self._refuse_ties_in_unlike_axes()
        for kind in SPRINGS:
            if not self._sprung.issuperset(inp.elements.get(kind, ())):
                raise inp.first_lines[kind].fault(message("they_no_spring"))

    def _refuse_ties_in_unlike_axes(self) -> None:
        """Tied nodes are one, which has one set of axes for its supports."""
        axes = self._skeleton.axes_of
        if not all(np.allclose(axes(one), axes(other)) for one, other in self._inp.draft.tied):
            line = next(each.line for each in self._inp.others if each.name == "TIE")
            raise not_read(line, message("tie_in_unlike_axes"))

    def numbers(self, entry: str, keyword: Keyword, line: Line) -> list[int]:
        """Of the nodes that an entry names. A set may list nodes that are gone."""
        numbers = self._inp.sets.numbers("NSET", entry, keyword.scope, line)
        return numbers if entry.isdigit() else [n for n in numbers if n in self._skeleton]

    def unknown(self, number: int, dof: int, line: Line) -> tuple[int | None, int]:
        if number in self._turning:
            return (self._turning[number] if dof < 3 else None), 3 + dof
        return self._skeleton.find(number, line), dof

    def _terms(self, number: int, dof: int, weight: float, line: Line) -> Terms:
        node = self._turning.get(number)
        node, dof = (
            (self._skeleton.node(number, line), dof) if node is None else (node, 3 + dof % 3)
        )
        return along(node, dof, self._skeleton.axes_of(number), weight)

    def _nodes(self, entry: str, keyword: Keyword, line: Line) -> list[int]:
        return [self._skeleton.node(number, line) for number in self.numbers(entry, keyword, line)]

    def _one(self, keyword: Keyword, name: str) -> int:
        numbers = self.numbers(keyword.option(name), keyword, keyword.line)
        if len(numbers) != 1:
            raise keyword.line.fault(message("must_one_node", name=name))
        return numbers[0]

    def _axes(self, keyword: Keyword, points: Floats, cylindrical: bool) -> Floats:
        line = keyword.first_row()
        given = np.reshape(reals(line, 9)[:9], (3, 3)).clip(-1e50, 1e50)
        a, b, origin = self._inp.placed(given, keyword.scope)
        try:
            if cylindrical and len(points) and (a != b).any():
                return cylindrical_axes(points, a, b - a)
            return np.tile(rectangular_axes(a - origin, b - origin), (len(points), 1, 1))
        except ModelError as error:
            raise line.fault(str(error)) from None

    def _transform(self, keyword: Keyword) -> None:
        numbers = self.numbers(keyword.option("NSET"), keyword, keyword.line)
        points = np.array([self._skeleton.position(number, keyword.line) for number in numbers])
        axes = self._axes(keyword, points, keyword.choice("TYPE", "R", "C") == "C")
        for number, own in zip(numbers, axes, strict=True):
            self._skeleton.turn(number, own)

    def _oriented(self, user: Keyword, nodes: list[int]) -> Floats:
        """The axes (nodes, 3, 3) of a keyword's ORIENTATION."""
        if not (name := user.options.get("ORIENTATION")):
            return np.tile(GLOBAL, (len(nodes), 1, 1))
        if not (keyword := self._orientations.get(self._inp.sets.name(name, user.scope))):
            raise user.line.fault(message("there_no_orientation", name=name))
        keyword.choice("DEFINITION", "COORDINATES")
        if len(keyword.rows) > 1 and reals(keyword.rows[1], 2)[1]:
            raise not_read(keyword.rows[1], message("further_turn_axes"))
        cylindrical = keyword.choice("SYSTEM", "RECTANGULAR", "CYLINDRICAL") == "CYLINDRICAL"
        return self._axes(keyword, np.array([*map(self._skeleton.point, nodes)]), cylindrical)

    def _rigid_body(self, keyword: Keyword) -> None:
        skeleton, line, options = self._skeleton, keyword.line, keyword.options
        keyword.choice("POSITION", "INPUT")
        if "REF NODE" in options:
            pivot = skeleton.node(self._one(keyword, "REF NODE"), line)
        else:
            pivot = skeleton.new_node(np.zeros(3))
        if "ROT NODE" in options:
            self._turning[self._one(keyword, "ROT NODE")] = pivot
        sets = (keyword.option(name) for name in ("NSET", "TIE NSET") if name in options)
        tied = [node for name in sets for node in self._nodes(name, keyword, line)]
        for element in self._inp.elements_of(keyword) if "ELSET" in options else ():
            tied += [skeleton.node(number, line) for number in self._inp.nodes_of.get(element, ())]
        if tied:
            skeleton.couple(pivot, tied, ALL, (), line)
        if tied and not self._is_abaqus and min(tied) < skeleton.imported.mesh.node_count:
            skeleton.warnings.append(message("rigid_body_clamps"))
        if "PIN NSET" in options:
            pinned = self._nodes(keyword.option("PIN NSET"), keyword, line)
            skeleton.couple(pivot, pinned, [0, 1, 2], [GLOBAL] * len(pinned), line)
        elif not tied:
            keyword.option("NSET")

    def _equations(self, keyword: Keyword) -> None:
        for line, entries in _term_lists(keyword):
            sets = [self.numbers(entry, keyword, line) for entry, _, _ in entries]
            if any(len(numbers) not in (1, len(sets[0])) for numbers in sets):
                raise line.fault(message("each_set_must_hold"))
            for index in range(len(sets[0])):
                terms: Terms = []
                for numbers, (_, dof, weight) in zip(sets, entries, strict=True):
                    number = numbers[index % len(numbers)]
                    freedom = dof_range(line, dof)[0]
                    terms += self._terms(number, freedom, real(weight, line), line)
                    if freedom >= 3 and not self._is_abaqus and self._is_on_shell(number, line):
                        self._skeleton.warnings.append(message("equation_on_rotation"))
                self._skeleton.equations.append(tuple(terms))

    def _is_on_shell(self, number: int, line: Line) -> bool:
        shell_nodes = self._skeleton.imported.mesh.node_count
        return number not in self._turning and self._skeleton.node(number, line) < shell_nodes

    def _constraints(self, keyword: Keyword) -> None:
        skeleton = self._skeleton
        for line in keyword.rows:
            kind, *entries = fields(line)
            kind = "LINK" if squeezed(kind) == "BEAM" and not self._is_abaqus else squeezed(kind)
            if kind not in ("BEAM", "TIE", "PIN", "LINK") or len(entries) != 2:
                raise not_read(line, message("mpc", kind=kind))
            followers, leaders = (self._nodes(entry, keyword, line) for entry in entries)
            if len(leaders) not in (1, len(followers)):
                raise not_read(line, message("pair_sets_unlike_sizes"))
            for node, leader in zip(followers, leaders * len(followers), strict=False):
                if kind == "BEAM":
                    skeleton.couple(leader, [node], ALL, (), line)
                elif kind == "LINK":
                    skeleton.equations.append(tuple(self._stretch(leader, node, line)))
                else:
                    dofs = range(6 if kind == "TIE" else 3)
                    skeleton.equations += [((node, d, 1.0), (leader, d, -1.0)) for d in dofs]

    def _stretch(self, start: int, end: int, line: Line) -> Terms:
        chord = self._skeleton.point(end) - self._skeleton.point(start)
        if not chord.any():
            raise line.fault(message("two_nodes_coincide"))
        self._skeleton.small_rotations(line)
        axes = np.array([chord / np.linalg.norm(chord)])
        return along(end, 0, axes) + along(start, 0, axes, -1.0)

    def _begin_coupling(self, keyword: Keyword) -> None:
        self._end_coupling()
        self._coupling = keyword

    def _end_coupling(self) -> None:
        if self._coupling:
            raise self._coupling.line.fault(message("needs_kinematic_distributing"))

    def surface(self, name: str, keyword: Keyword, line: Line) -> tuple[str, Faces]:
        return self._inp.sets.surface(name, keyword.scope, line)

    def _coupled(self, keyword: Keyword) -> tuple[Keyword, int, list[int], Floats, list[int]]:
        """The *COUPLING before it, its reference node, its nodes with their weights, and dofs."""
        if not (coupling := self._coupling):
            raise keyword.line.fault(message("follows_no_coupling"))
        self._coupling, skeleton, line = None, self._skeleton, coupling.line
        name, faces = self.surface(coupling.option("SURFACE"), coupling, line)
        reference, mesh = (
            skeleton.node(self._one(coupling, "REF NODE"), line),
            skeleton.imported.mesh,
        )
        nodes = [skeleton.node(number, line) for number in faces.nodes]
        weights = np.array(list(faces.nodes.values()))
        if not nodes and len((group := mesh.groups[name]).nodes):
            nodes, weights = group.nodes.tolist(), shares(mesh, group)[group.nodes]
        dofs = {dof for row in keyword.rows for dof in dof_range(row, *fields(row)[:2])}
        return coupling, reference, nodes, weights, sorted(dofs) or ALL

    def _kinematic(self, keyword: Keyword) -> None:
        coupling, pivot, nodes, _, dofs = self._coupled(keyword)
        # In CalculiX a shell's edge is a face with depth, whose translations hold its rotation.
        edges = self.surface(coupling.option("SURFACE"), coupling, coupling.line)[1].edges
        dofs = ALL if edges and dofs == [0, 1, 2] and not self._is_abaqus else dofs
        axes = () if dofs == ALL else self._oriented(coupling, nodes)
        self._skeleton.couple(pivot, nodes, dofs, axes, coupling.line)

    def _kinematic_coupling(self, keyword: Keyword) -> None:
        pivot = self._skeleton.node(self._one(keyword, "REF NODE"), keyword.line)
        for line in keyword.rows:
            entry, *ends = fields(line)
            nodes, dofs = (
                self._nodes(entry, keyword, line),
                dof_range(line, *ends[:2]) if ends else ALL,
            )
            self._skeleton.couple(pivot, nodes, dofs, self._oriented(keyword, nodes), line)

    def _distributing(self, keyword: Keyword) -> None:
        keyword.choice("WEIGHTING METHOD", "UNIFORM")
        keyword.choice("COUPLING", "CONTINUUM")
        coupling, reference, nodes, weights, dofs = self._coupled(keyword)
        turns = [dof for dof in dofs if dof >= 3]
        # CalculiX gives even the loads on the reference node in those axes.
        if "ORIENTATION" in coupling.options and not (self._is_abaqus and len(turns) in (0, 3)):
            raise not_read(coupling.line, message("distributing_coupling_local_axes"))
        self._skeleton.average(reference, nodes, weights, [0, 1, 2, *turns], coupling.line)

    def _distributing_coupling(self, keyword: Keyword) -> None:
        skeleton, line = self._skeleton, keyword.line
        ends = [n for e in self._inp.elements_of(keyword) for n in self._inp.nodes_of.get(e, ())]
        if len(ends) != 1:
            raise line.fault(message("needs_one_dcoup3d_element"))
        nodes, weights = [], []
        for row in keyword.rows:
            entry, weight = [*fields(row), ""][:2]
            nodes += (own := self._nodes(entry, keyword, row))
            weights += [real(weight, row)] * len(own)
        reference = skeleton.node(ends[0], line)
        if self._is_abaqus or not (total := sum(weights)):
            skeleton.average(reference, nodes, np.array(weights), ALL, line)
            return
        # In CalculiX it is a plain mean of the translations, wherever the reference node lies.
        means = [[(n, d, w / total) for n, w in zip(nodes, weights, strict=True)] for d in range(3)]
        skeleton.averages.append(tuple(((reference, d, -1.0), *means[d]) for d in range(3)))

    def _springs(self, keyword: Keyword) -> None:
        skeleton, line, inp = self._skeleton, keyword.line, self._inp
        axial, grounded = (set(inp.elements.get(kind, ())) for kind in ("SPRINGA", "SPRING1"))
        for element in inp.elements_of(keyword):
            numbers = inp.nodes_of.get(element, [])
            nodes = [skeleton.node(number, line) for number in numbers]
            if len(keyword.rows) != 2 - (element in axial):
                raise not_read(line, message("spring_not_one_constant"))
            if len(nodes) != 2 - (element in grounded):
                raise line.fault(message("spring_node_count"))
            if element in axial:
                terms = self._stretch(nodes[0], nodes[1], line)
            else:
                terms, dofs = [], [*fields(keyword.rows[0]), ""]
                ends = zip(
                    numbers, nodes, self._oriented(keyword, nodes), dofs, (1, -1), strict=False
                )
                for number, node, axes, dof, sign in ends:
                    # Without an orientation CalculiX takes the global axes, and Abaqus the node's.
                    if self._is_abaqus and "ORIENTATION" not in keyword.options:
                        axes = skeleton.axes_of(number)
                    terms += along(node, dof_range(keyword.rows[0], dof)[0], axes, sign)
            skeleton.springs.append((tuple(terms), reals(keyword.rows[-1])[0]))
            self._sprung.add(element)

    def _mass(self, keyword: Keyword) -> None:
        self.masses |= dict.fromkeys(self._inp.elements_of(keyword), reals(keyword.first_row())[0])


def _term_lists(keyword: Keyword) -> Iterator[tuple[Line, list[tuple[str, str, str]]]]:
    """Each equation's first line, and its terms as written: node, dof and coefficient."""
    rows = iter(keyword.rows)
    for line in rows:
        count, texts = whole(fields(line)[0], line), list[str]()
        while len(texts) < 3 * count and (row := next(rows, None)):
            texts += fields(row)
        if not count or len(texts) != 3 * count or len(fields(line)) > 1:
            raise line.fault(message("equation_needs_count_terms"))
        yield line, list(zip(texts[::3], texts[1::3], texts[2::3], strict=True))
