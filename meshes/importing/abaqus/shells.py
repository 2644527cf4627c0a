"""The mesh of a deck: nodes, shells, their sections and surfaces, in instances or flat."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from meshes.importing.abaqus import vocabulary
from meshes.importing.abaqus.keywords import (
    Keyword,
    fields,
    in_full,
    read_keywords,
    real,
    reals,
    squeezed,
    until_end,
    whole,
)
from meshes.importing.abaqus.sets import Faces, Sets
from meshes.importing.access import Access
from meshes.importing.draft import NODES_OF, SCOPE, Draft, listed
from meshes.importing.lines import Line, fortran_real
from meshes.mesh import Floats, Indices, MeshError
from meshes.words import message

# gmsh and meshio call their surface elements plane, axisymmetric or rigid ones.
SURFACE = re.compile(r"(S|STRI|CPS|CPE|CAX|M3D|R3D)([34689])[A-Z5]*")
SURFACE_SHAPES = {"3": "triangle", "4": "quad", "6": "triangle6", "8": "quad8", "9": "quad9"}
LINE_SHAPES = {r"T[23]D2|B[23][13]": "line", r"T[23]D3|B[23]2": "line3"}
MASSLESS = ("DCOUP3D", "MASS", "ROTARYI")
"""Elements that add no stiffness."""
FIRST = {"NODE": 0, "ELEMENT": 0, "ELSET": 1, "NSET": 2, "NODAL THICKNESS": 3}
"""A set may come before its members, and a section before its set."""


@dataclass(frozen=True, eq=False)
class _Placement:
    rotation: Floats
    shift: Floats


class InpMesh:
    """Reads when it is made. `others` are the keywords that say more than the mesh, in order."""

    def __init__(self, path: Path, access: Access) -> None:
        self.draft = Draft(access)
        self.sets = Sets(self.draft.scopes)
        self.others: list[Keyword] = []
        self.placements = [_Placement(np.eye(3), np.zeros(3))]
        self.cells: dict[int, int] = {}
        """The cell of each element that has one."""
        self.nodes_of: dict[int, list[int]] = {}
        self.elements: dict[str, list[int]] = defaultdict(list)
        """By their type."""
        self.first_lines: dict[str, Line] = {}
        self.sections: list[tuple[Keyword, list[int]]] = []
        """Each shell section, with its cells."""
        self._types: dict[int, str] = {}
        self._with_section: set[int] = set()
        self._nodal_thickness: dict[int, float] = {}
        self.keywords = read_keywords(path, access, self.draft.notes)
        self._read(self.keywords)
        self._make_groups()
        self._judge_end(self.keywords)

    def _read(self, keywords: list[Keyword]) -> None:
        parts: dict[str, list[Keyword]] = {}
        stream, own = iter(keywords), []
        for keyword in stream:
            if keyword.name == "PART":
                parts[squeezed(keyword.option("NAME"))] = list(until_end(keyword, stream))
            elif keyword.name == "INSTANCE":
                keyword.refuse_unknown_options()
                if (part := parts.get(squeezed(keyword.option("PART")))) is None:
                    raise keyword.line.fault(message("there_no_such_part"))
                self._instance(keyword, [*part, *until_end(keyword, stream)])
            else:
                own.append(keyword)
        names = [keyword.name for keyword in own]
        if names.count("ASSEMBLY") > names.count("END ASSEMBLY"):
            raise MeshError(message("no_end_assembly_file"))
        self._read_scope(own)
        if parts and len(self.draft.scopes) == 1:
            raise MeshError(message("part_but_no_instance"))

    def _instance(self, instance: Keyword, keywords: list[Keyword]) -> None:
        rows = [reals(line, 3) for line in instance.rows]
        shift = np.array(rows[0][:3] if rows else [0, 0, 0])
        turn = np.array(rows[1] if len(rows) > 1 else [0, 0, 0, 0, 0, 1, 0])
        if len(turn) != 7 or not 0 < np.abs(turn[3:6] - turn[:3]).max() < 1e12:
            raise instance.rows[1].fault(message("rotation_needs_two_points"))
        origin, axis = turn[:3], turn[3:6] - turn[:3]
        angle = np.radians(turn[6] % 360)
        rotation = Rotation.from_rotvec(axis / np.linalg.norm(axis) * angle).as_matrix()
        self.placements.append(_Placement(rotation, origin + rotation @ (shift - origin)))
        self.draft.scopes.append(instance.option("NAME"))
        self._read_scope([replace(each, scope=len(self.placements) - 1) for each in keywords])

    def placed(self, points: Floats, scope: int) -> Floats:
        placement = self.placements[scope]
        return points @ placement.rotation.T + placement.shift if scope else points

    def _read_scope(self, keywords: list[Keyword]) -> None:
        readers = {
            "NODE": self._node,
            "ELEMENT": self._element,
            "NSET": self._node_set,
            "ELSET": self.sets.read,
            "SURFACE": self._surface,
            "NODAL THICKNESS": self._thickness_at_nodes,
            "SHELL SECTION": self._section,
            "SHELL GENERAL SECTION": self._section,
        }
        for keyword in sorted(keywords, key=lambda each: FIRST.get(each.name, len(FIRST))):
            if keyword.name in vocabulary.GENERATORS or (keyword.name == "SYSTEM" and keyword.rows):
                raise keyword.line.fault(message("keyword_not_read_write"))
            if keyword.name in readers:
                keyword.refuse_unknown_options()
                readers[keyword.name](keyword)
            elif keyword.name not in vocabulary.MESH:
                self.others.append(keyword)
            if keyword.name in vocabulary.SECTIONS and "ELSET" in keyword.options:
                self._with_section.update(self.elements_of(keyword))

    def elements_of(self, keyword: Keyword) -> list[int]:
        return self.sets.numbers("ELSET", keyword.option("ELSET"), keyword.scope, keyword.line)

    def cells_of(self, elements: list[int]) -> list[int]:
        return [self.cells[number] for number in elements if number in self.cells]

    def _node(self, keyword: Keyword) -> None:
        table = keyword.table(float)
        if table is None or table.shape[1] < 2:
            table = np.array([reals(line, 4)[:4] for line in keyword.rows]).reshape(-1, 4)
        given = table[:, 0]
        if len(bad := np.flatnonzero(~((given >= 0) & (given < SCOPE) & (given == given.round())))):
            raise keyword.rows[bad[0]].fault(message("node_needs_number_coordinates"))
        points = np.pad(table, ((0, 0), (0, 2)))[:, 1:4]
        if keyword.choice("SYSTEM", "R", "C") == "C":
            radius, angle = points[:, 0], np.radians(points[:, 1])
            points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), points[:, 2]])
        numbers = (keyword.scope * SCOPE + given.astype(np.int64)).tolist()
        self.draft.add_nodes(numbers, self.placed(points, keyword.scope))
        self.sets.known["NSET"].update(numbers)
        self.sets.extend("NSET", keyword, numbers)

    def _element(self, keyword: Keyword) -> None:
        kind, offset = squeezed(keyword.option("TYPE")), keyword.scope * SCOPE
        surface = SURFACE.fullmatch(kind)
        lines = (shape for pattern, shape in LINE_SHAPES.items() if re.match(pattern, kind))
        shape = SURFACE_SHAPES[surface[2]] if surface else next(lines, None)
        if shape is None:
            rows = list(self._rows_of_any_length(keyword, kind))
        else:
            rows = (offset + _element_rows(keyword, shape)).tolist()
        numbers = [row[0] for row in rows]
        if len(set(numbers)) < len(numbers) or not self.sets.known["ELSET"].isdisjoint(numbers):
            raise keyword.line.fault(message("element_number_used_twice"))
        nodes = [[r[1], r[3], r[2]] if shape == "line3" else r[1:] for r in rows]
        if shape:
            cells = self.draft.add_cells(shape, numbers, nodes)
            self.cells.update(zip(numbers, cells.tolist(), strict=True))
        self.nodes_of.update(zip(numbers, nodes, strict=True))
        self._types.update(dict.fromkeys(numbers, kind))
        self.elements[kind] += numbers
        self.first_lines.setdefault(kind, keyword.line)
        self.sets.known["ELSET"].update(numbers)
        self.sets.extend("ELSET", keyword, numbers)

    def _rows_of_any_length(self, keyword: Keyword, kind: str) -> Iterator[list[int]]:
        """A line that ends in a comma goes on, unless the elements are too short to need that.

        The long ones are refused by their type, so their nodes need not all be understood.
        """
        is_long = not kind.startswith(("SPRING", *MASSLESS))
        row: list[int] = []
        for line in keyword.rows:
            for entry in filter(None, fields(line)):
                if not is_long or re.fullmatch("[0-9]{1,10}", entry):
                    row += self.sets.numbers("NSET", entry, keyword.scope, line)
            if row and not (line.text.endswith(",") and is_long and line is not keyword.rows[-1]):
                yield row
                row = []

    def _node_set(self, keyword: Keyword) -> None:
        self.sets.read(keyword)
        if "ELSET" in keyword.options:
            nodes = [n for e in self.elements_of(keyword) for n in self.nodes_of.get(e, ())]
            self.sets.extend("NSET", keyword, nodes)

    def _surface(self, keyword: Keyword) -> None:
        name = self.sets.name(keyword.option("NAME"), keyword.scope)
        kind = in_full(keyword.options.get("TYPE") or "ELEMENT", ("ELEMENT", "NODE"))
        # Other surfaces are rigid ones, which act only through contact.
        for line in keyword.rows if kind else ():
            faces = self.sets.surfaces.setdefault(name, Faces())
            entry, label = [*fields(line), ""][:2]
            if kind == "NODE":
                nodes = self.sets.numbers("NSET", entry, keyword.scope, line)
                faces.nodes.update(dict.fromkeys(nodes, real(label, line, 1.0)))
                continue
            for element in self.sets.numbers("ELSET", entry, keyword.scope, line) if entry else ():
                if SURFACE.fullmatch(self._types.get(element, "")):
                    self._face(faces, element, squeezed(label), line)

    def _face(self, faces: Faces, element: int, label: str, line: Line) -> None:
        kind = self._types[element]
        sides, first_edge = {"": np.nan, "SPOS": 1, "SNEG": -1, "S2": 1, "S1": -1}, 3
        if kind.startswith("C"):  # a plane element, whose numbered faces are its edges
            sides, first_edge = {"": np.nan, "SP": 1, "SN": -1, "SPOS": 1, "SNEG": -1}, 1
        edge = -1
        if re.fullmatch("[ES][1-6]", label):
            edge = int(label[1]) - (1 if label[0] == "E" else first_edge)
        if label in sides:
            opposed = faces.sides.get(element, sides[label]) * sides[label] <= 0
            faces.sides[element] = 0 if opposed else sides[label]
        elif 0 <= edge < corner_count(self.nodes_of[element]):
            faces.edges.append((element, edge))
        else:
            raise line.fault(message("element_type_no_face", kind=kind, label=label))

    def edge_nodes(self, element: int, edge: int) -> list[int]:
        """Its two ends, and then its middle if it has one."""
        nodes = self.nodes_of[element]
        corners = corner_count(nodes)
        return [nodes[edge], nodes[(edge + 1) % corners], *nodes[corners:][edge : edge + 1]]

    def _thickness_at_nodes(self, keyword: Keyword) -> None:
        for line in keyword.rows:
            entry, value = [*fields(line), ""][:2]
            nodes = self.sets.numbers("NSET", entry, keyword.scope, line)
            self._nodal_thickness.update(dict.fromkeys(nodes, real(value, line)))

    def _section(self, section: Keyword) -> None:
        elements = [number for number in self.elements_of(section) if number in self.cells]
        cells = self.cells_of(elements)
        self._with_section.update(elements)
        self.sections.append((section, cells))
        if section.name == "SHELL GENERAL SECTION":
            section.option("MATERIAL")
        # The parameter says where the nodes lie from the mid-surface, in thicknesses.
        written = squeezed(section.options.get("OFFSET") or "0")
        share = {"SPOS": 0.5, "SNEG": -0.5}.get(written) or fortran_real(written)
        if share is None:
            self.draft.leave("OFFSET", section.line, len(cells))
        self.draft.offsets.append((cells, -(share or 0.0), 0.0))
        if "NODAL THICKNESS" in section.options:
            self._taper(section, elements)
            return
        layers = section.rows if "COMPOSITE" in section.options else section.rows[:1]
        values = [fortran_real(fields(line)[0]) for line in layers]
        if None in values:  # the name of a distribution
            self.draft.leave("DISTRIBUTION", section.line, len(cells))
        elif values:
            thickness = sum(filter(None, values)) * (2 if "SYMMETRIC" in section.options else 1)
            self.draft.thicknesses.append((cells, thickness))

    def _taper(self, section: Keyword, elements: list[int]) -> None:
        by_width = defaultdict(list)
        for element in elements:
            by_width[len(self.nodes_of[element])].append(element)
        for alike in by_width.values():
            at = self._nodal_thickness
            values = np.array([[at.get(node, 0.0) for node in self.nodes_of[e]] for e in alike])
            if not (values > 0).all():
                row, column = np.argwhere(values <= 0)[0]
                node = self.nodes_of[alike[row]][column] % SCOPE
                raise section.line.fault(message("node_no_nodal_thickness", node=node))
            self.draft.thicknesses.append((self.cells_of(alike), values))

    def _make_groups(self) -> None:
        draft, sets = self.draft, self.sets
        cell_sets, node_sets = dict(sets.members["ELSET"]), dict(sets.members["NSET"])
        for name, faces in sets.surfaces.items():
            # A surface has its own names. It is what a load is put on, so it keeps a shared one.
            for others, suffix in ((cell_sets, "elements"), (node_sets, "nodes")):
                if name in others:
                    others[f"{name}.{suffix}"] = others.pop(name)
            if faces.nodes:
                draft.node_sets[name].append(list(faces.nodes))
                continue
            cells = self.cells_of(list(faces.sides))
            draft.cell_sets[name].append(cells)
            if cells and not np.isnan(signs := np.array([*faces.sides.values()], float)).any():
                draft.sides[name] = cells, signs
            edges = [self.edge_nodes(*edge) for edge in faces.edges]
            for shape in ("line", "line3"):
                if rows := [edge for edge in edges if len(edge) == NODES_OF[shape]]:
                    draft.cell_sets[name].append(draft.add_cells(shape, [0] * len(rows), rows))
        for name, members in cell_sets.items():
            if missing := [number % SCOPE for number in members if number not in self._types]:
                draft.notes.append(
                    message("set_lists_elements_absent", name=name, missing=listed(missing))
                )
            draft.cell_sets[name].append(self.cells_of(members))
        for name, members in node_sets.items():
            draft.node_sets[name].append(members)
        if len(draft.scopes) == 2:
            draft.add_short_names(f"{draft.scopes[1]}.")

    def _judge_end(self, keywords: list[Keyword]) -> None:
        if any(k.name == "ELEMENT" and k.data and k.data[-1].ends_file for k in keywords):
            self.draft.missing_end = "** end"
        if (
            keywords
            and keywords[-1].data
            and not keywords[-1].data[-1].text.rstrip(" ").endswith("\n")
        ):
            self.draft.notes.append(message("last_line_no_end"))

    def marks_edges_only(self, kind: str) -> bool:
        """Whether the elements of a type are rods with no section, as meshers write for curves."""
        marks = bool(re.match("T[23]D", kind)) and self._with_section.isdisjoint(
            self.elements[kind]
        )
        if marks:
            self.draft.notes.append(message("elements_no_section_they", kind=kind))
        return marks


def corner_count(nodes: list[int]) -> int:
    return 3 if len(nodes) in (3, 6) else 4


def _element_rows(keyword: Keyword, shape: str) -> Indices:
    width, table = 1 + NODES_OF[shape], keyword.table(np.int64)
    if table is not None and table.shape[1] == width and 0 <= table.min() <= table.max() < SCOPE:
        return table
    rows: list[list[int]] = [[]]
    for line in keyword.rows:
        row = rows[-1] + [whole(entry, line) for entry in fields(line)]
        # A beam may list one more node, which only turns its section.
        if len(row) == width or (len(row) == width + 1 and shape.startswith("line")):
            rows[-1:] = row[:width], []
        elif len(row) > width or not line.text.endswith(",") or line is keyword.rows[-1]:
            raise line.fault(message("element_needs_nodes_file", width=width - 1))
        else:
            rows[-1] = row
    return np.array(rows[:-1], dtype=np.int64).reshape(-1, width)


def read_inp(path: Path, access: Access) -> Draft:
    """The mesh alone, for a case that brings its own steel, supports and loads."""
    deck = InpMesh(path, access)
    draft = deck.draft
    for kind, numbers in deck.elements.items():
        if surface := SURFACE.fullmatch(kind):
            if surface[1] not in ("S", "STRI"):
                draft.notes.append(message("elements_taken_shells", kind=kind))
        elif deck.marks_edges_only(kind):
            draft.lines_may_be_members = True
        elif kind not in MASSLESS:
            draft.leave(kind, deck.first_lines[kind], len(numbers))
    replaced = vocabulary.ANALYSIS | vocabulary.OTHER_ANALYSES
    idle = vocabulary.HARMLESS | vocabulary.IDLE_PROPERTIES | vocabulary.SECTIONS
    in_step = False
    for keyword in deck.others:
        in_step = keyword.name == "STEP" or (in_step and keyword.name != "END STEP")
        if keyword.name.startswith("DISTRIBUTING"):
            draft.notes.append(message("distributing_coupling_distributing_left"))
        elif keyword.name in replaced or (in_step and keyword.name not in vocabulary.KNOWN):
            draft.notes.append(message("own_materials_supports_loads"))
        elif keyword.name not in idle:
            draft.leave(f"*{keyword.name}", keyword.line)
    return draft
