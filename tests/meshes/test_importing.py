"""Mesh files as other programs write them."""

import contextlib

import meshio
import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from meshes.gmsh_gateway import gmsh_session
from meshes.grid import rectangle
from meshes.importing.access import Access
from meshes.importing.files import read_mesh
from meshes.mesh import MeshError
from meshes.topology import parts

# name: gmsh's options
FORMATS = {
    "text41.msh": {},
    "binary41.msh": {"Binary": 1},
    "all41.msh": {"SaveAll": 1, "SaveParametric": 1},
    "text22.msh": {"MshFileVersion": 2.2},
    "binary22.msh": {"MshFileVersion": 2.2, "Binary": 1},
    "gmsh.inp": {"SaveGroupsOfNodes": 1},
    "free.bdf": {"BdfFieldFormat": 0},
    "small.bdf": {"BdfFieldFormat": 1},
    "large.bdf": {"BdfFieldFormat": 2},
}
PLAIN = {"Binary": 0, "SaveAll": 0, "SaveParametric": 0, "MshFileVersion": 4.1}


@pytest.fixture(scope="module")
def tee(tmp_path_factory, gmsh_library):
    """A flange of quadrilaterals, 200 x 100, and a web of triangles, 200 x 60, in every format."""
    folder = tmp_path_factory.mktemp("tee")
    with gmsh_session() as gmsh:
        occ, model = gmsh.model.occ, gmsh.model
        flange = (2, occ.addRectangle(0, -50, 0, 200, 100))
        web = (2, occ.addRectangle(0, 0, 0, 200, 60))
        occ.rotate([web], 0, 0, 0, 1, 0, 0, np.pi / 2)
        occ.synchronize()
        gmsh.write(str(folder / "tee.step"))
        flanges, webs = ([tag for _, tag in own] for own in occ.fragment([flange], [web])[1])
        occ.synchronize()
        end = model.getEntitiesInBoundingBox(-1, -99, -99, 1, 99, 99, 1)
        model.addPhysicalGroup(2, flanges, name="flange")
        model.addPhysicalGroup(2, webs, name="web")
        model.addPhysicalGroup(2, flanges + webs, name="all")
        model.addPhysicalGroup(1, [tag for _, tag in end], name="end")
        for tag in flanges:
            model.mesh.setRecombine(2, tag)
        gmsh.option.setNumber("Mesh.MeshSizeMin", 50)
        model.mesh.generate(2)
        for order, incomplete in ((1, 0), (2, 0), (2, 1)):
            gmsh.option.setNumber("Mesh.SecondOrderIncomplete", incomplete)
            model.mesh.setOrder(1)
            model.mesh.setOrder(order)
            for name, options in FORMATS.items():
                for option, value in (PLAIN | options).items():
                    gmsh.option.setNumber(f"Mesh.{option}", value)
                gmsh.write(str(folder / f"{order + incomplete}{name}"))
    return folder


def area(mesh, name):
    return mesh.areas()[mesh.groups[name].elements].sum()


def length(mesh, name):
    return np.linalg.norm(np.diff(mesh.points[mesh.groups[name].edges], axis=1), axis=2).sum()


def read(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return read_mesh(folder / name)


@pytest.mark.parametrize("order", [1, 2, 3], ids=["linear", "nine nodes", "eight nodes"])
@pytest.mark.parametrize("name", [name for name in FORMATS if not name.endswith("bdf")])
def test_what_gmsh_writes_keeps_its_overlapping_groups(tee, name, order):
    imported = read_mesh(tee / f"{order}{name}")
    mesh = imported.mesh
    counts = meshio.gmsh.read(tee / "1text41.msh").cells_dict
    split = 1 if order == 1 else 4
    assert len(mesh.quads) == split * len(counts["quad"])
    assert len(mesh.triangles) == split * len(counts["triangle"])
    assert [area(mesh, g) for g in ("flange", "web", "all")] == pytest.approx([2e4, 12e3, 32e3])
    assert length(mesh, "end") == pytest.approx(160)
    assert not imported.unsupported


@pytest.mark.parametrize("order", [1, 3])
@pytest.mark.parametrize("name", ["free.bdf", "small.bdf", "large.bdf"])
def test_nastran_fields_of_every_width(tee, name, order):
    imported = read_mesh(tee / f"{order}{name}")
    assert imported.mesh.areas().sum() == pytest.approx(32e3, rel=1e-5)
    assert not imported.unsupported


def test_step_surfaces_are_joined_and_meshed(tee):
    mesh = read_mesh(tee / "tee.step", size=20).mesh
    assert [area(mesh, f"surface_{n}") for n in (1, 2)] == pytest.approx([2e4, 12e3])
    assert parts(mesh).max() == 0
    assert mesh.element_count == pytest.approx(80, rel=0.5)


@pytest.mark.parametrize(("start", "end", "length"), [(300, 300, 3000), (500, 200, 900)])
def test_a_tube_and_a_cone_from_step_are_meshed_whole(tmp_path, gmsh_library, start, end, length):
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        line = occ.addLine(occ.addPoint(0, 0, start), occ.addPoint(length, 0, end))
        occ.revolve([(1, line)], 0, 0, 0, 1, 0, 0, 2 * np.pi)
        occ.synchronize()
        gmsh.write(str(tmp_path / "shell.step"))
    mesh = read_mesh(tmp_path / "shell.step").mesh
    exact = np.pi * (start + end) * np.hypot(length, start - end)
    assert mesh.areas().sum() == pytest.approx(exact, rel=0.01)
    assert mesh.areas().max() < (2 * mesh.size / 30) ** 2


def test_a_step_file_in_metres_is_converted(tee, tmp_path):
    text = (tee / "tee.step").read_text().replace(".MILLI.,.METRE.", "$,.METRE.")
    assert read(tmp_path, "tee.step", text).mesh.areas().sum() == pytest.approx(32e9)


def test_a_geometry_that_would_give_too_many_elements_is_not_meshed(tee):
    def admit(count):
        raise OverflowError(count)

    with pytest.raises(OverflowError):
        read_mesh(tee / "tee.step", Access(admit_elements=admit), size=0.001, most_elements=1e5)


def test_a_script_runs_only_when_allowed(tmp_path, gmsh_library):
    trace = tmp_path / "ran.txt"
    script = f"""Printf("ran") > "{trace.as_posix()}";
        SetFactory("OpenCASCADE");
        Rectangle(1) = {{0, 0, 0, 2, 1}}; Physical Curve("edge") = {{1}};\n"""
    for name in ("plate.geo", "plate.msh", "plate.step"):
        with pytest.raises(MeshError, match=r"--allow-geo|not a gmsh mesh|not a STEP"):
            read(tmp_path, name, script)
    assert not trace.exists()
    mesh = read_mesh(tmp_path / "plate.geo", run_scripts=True, scale=1000, size=250).mesh
    assert trace.exists()
    assert (mesh.areas().sum(), length(mesh, "edge")) == pytest.approx((2e6, 2000))


def test_a_faulty_script_is_a_message(tmp_path, gmsh_library):
    (tmp_path / "bad.geo").write_text("Line(1) = {1, 2;\n")
    with pytest.raises(MeshError, match=r"bad.geo: gmsh failed"):
        read_mesh(tmp_path / "bad.geo", run_scripts=True)


def test_arrays_of_a_vtu_become_groups(tmp_path):
    grid = rectangle(np.arange(4.0), np.arange(2.0))
    meshio.vtu.write(
        tmp_path / "plate.vtu",
        meshio.Mesh(
            grid.points,
            [("quad", grid.quads[:2]), ("triangle", grid.quads[2, [[0, 1, 2], [0, 2, 3]]])],
            point_data={"root": (grid.points[:, 0] == 0).astype(int)},
            cell_data={"plate": [[3, 7], [7, 7]], "web-flange": [[0, 0], [0, 1]]},
        ),
    )
    mesh = read_mesh(tmp_path / "plate.vtu").mesh
    assert [area(mesh, g) for g in ("plate_3", "plate_7", "web", "flange")] == [1, 2, 2.5, 0.5]
    assert length(mesh, "root") == 1


ASSEMBLY = """*Heading
An angle, of one plate used twice
*Part, name=Leg
*Node
*Include, input=nodes.inp
*Element, type=S4R,
   elset=Plate
7, 10, 20, 50, 40
9, 20, 30,
   60, 50
*Nset, nset=Root, generate
10, 40, 30
*Shell Section, elset=Plate, material=Steel
0.5, 5
*End Part
*Assembly, name=Assembly
*Instance, name=Flat, part=Leg
*End Instance
*Instance, name=Upright, part=Leg
0., 3., 0.
0., 3., 0., 1., 3., 0., 90.
*End Instance
*Node
1, 50., 0., 0.
*Nset, nset=Wall
Flat.Root, Upright.Root
*Elset, elset=Last, instance=Upright
9,
*Surface, type=ELEMENT, name=Tip
Last, E2
*Coupling, constraint name=Load, ref node=1, surface=Tip
*Distributing
*End Assembly
"""
NODES = "10, 0, 0\n20, 2, 0\n30, 4., 0\n40, 0, 3\n50, 2, 3\n60, 0.4D1, 3\n"


def test_instances_are_placed_and_their_sets_resolved(tmp_path):
    (tmp_path / "nodes.inp").write_text(NODES)
    imported = read(tmp_path, "angle.inp", ASSEMBLY)
    mesh = imported.mesh
    assert mesh.node_count == 9
    assert mesh.centres()[mesh.groups["Upright.Plate"].elements].mean(0) == pytest.approx(
        [2, 3, 1.5]
    )
    assert length(mesh, "Wall") == pytest.approx(6)
    assert mesh.points[mesh.groups["Tip"].nodes] == pytest.approx(np.array([[4, 3, 0], [4, 3, 3]]))
    assert imported.named(mesh.groups["Last"].elements) == "element Upright.9"
    assert imported.thickness.tolist() == [0.5] * 4
    assert "distributing coupling" in " ".join(imported.notes)
    assert not imported.unsupported


BULK = """SOL 101
CEND
TITLE = A quarter of a tube, radius 10
BEGIN BULK
CORD2C         5       0      0.      0.      1.      0.      0.      2.+C1
+C1           1.      0.      1.
GRID           1       5    1.+1      0.      0.
GRID           2       5     10.     90.      0.
GRID,3,5,10.,90.,40.-1
GRID*                  4               0             10.              0.
*                     5.
GRID\t9\t\t0.\t0.\t0.
cquad4,11,7,1,2,3,4 $ a remark
PSHELL         7       1     .25
CROD          12       8       1       4
CONM2         13       9
RBE3          14               9  123456      1.     123       2       3
SPC1           3     123       1    THRU       2
SET1,6,11
ENDDATA
"""


def test_nastran_coordinate_systems_sets_and_rods(tmp_path):
    imported = read(tmp_path, "tube.bdf", BULK)
    mesh = imported.mesh
    assert mesh.points == pytest.approx(np.array([[10, 0, 1], [0, 10, 1], [0, 10, 5], [10, 0, 5]]))
    assert area(mesh, "property_7") == area(mesh, "set_6") == pytest.approx(4 * 200**0.5)
    assert [length(mesh, g) for g in ("spc_3", "rbe3_14")] == pytest.approx([200**0.5, 4])
    assert imported.unsupported == {"CROD": 1}
    assert imported.thickness.tolist() == [0.25]


SQUARE = "*NODE\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*ELEMENT,TYPE=S4,ELSET=A\n1,1,2,3,4\n"


def test_a_node_set_and_an_element_set_of_one_name_stay_apart(tmp_path):
    groups = read(tmp_path, "a.inp", SQUARE + "*NSET,NSET=a\n1,2\n").mesh.groups
    assert {name: len(group.nodes) for name, group in groups.items()} == {
        "A.elements": 4,
        "A.nodes": 2,
    }


def test_an_offset_shell_is_not_taken_for_a_plain_one(tmp_path):
    text = SQUARE + "*SHELL SECTION,ELSET=A,MATERIAL=M,OFFSET=-0.5\n0.1\n"
    assert read(tmp_path, "a.inp", text).offset(np.array([0.1])) == pytest.approx([0.05])


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.inp", SQUARE.replace("2,1,0", "2,nan,0"), "node 2 .*no finite"),
        ("a.inp", SQUARE.replace("2,1,0", "2,1e999,0"), "node 2 .*no finite"),
        ("a.inp", SQUARE.replace("2,1,0", "2,one,0"), r"line 3 .*numbers only"),
        ("a.inp", SQUARE.replace("3,4\n", "3,5\n"), "element 1 uses node 5"),
        ("a.inp", SQUARE[:-3], "line 7 .*needs 4 nodes"),
        ("a.inp", SQUARE + "*NODE\n1,0,5\n", "node 1 is given twice"),
        ("a.inp", SQUARE + "*NGEN\n1,4\n", "not read"),
        ("a.inp", SQUARE.replace("S4", "C3D4"), "no shell elements, only 1 C3D4"),
        ("a.inp", "*INCLUDE,INPUT=a.inp\n", "without end"),
        ("a.inp", "*INCLUDE,INPUT=gone.inp\n", "no file .*gone.inp"),
        ("a.inp", BULK, "no Abaqus"),
        ("a.bdf", SQUARE, "no entry of Nastran"),
        ("a.bdf", BULK[:-30], "truncated"),
        ("a.bdf", BULK.replace("CORD2C         5", "CORD2C         6"), "coordinate system 5"),
        ("a.vtu", SQUARE, "no readable .vtu"),
        ("a.msh", "$MeshFormat\n4 0 8\n$EndMeshFormat\n", "save it as version 4.1"),
        ("a.stl", "solid", "must end in"),
        *((f"a.{suffix}", "", "a\\.") for suffix in ("inp", "bdf", "vtu", "msh", "step")),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, name, text, message):
    with pytest.raises(MeshError, match=message):
        read(tmp_path, name, text)


@pytest.mark.parametrize(
    "name", ["1text41.msh", "1binary41.msh", "1text22.msh", "1binary22.msh", "tee.step"]
)
def test_a_truncated_file_is_refused(tee, tmp_path, name):
    data = (tee / name).read_bytes()
    for end in np.linspace(1, len(data) - 5, 25, dtype=int):
        (tmp_path / name).write_bytes(data[:end])
        with pytest.raises(MeshError):
            read_mesh(tmp_path / name)


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    name=st.sampled_from([*FORMATS, "angle.inp", "tube.bdf"]),
    place=st.floats(0, 1),
    cut=st.integers(0, 12),
    junk=st.sampled_from(
        [b"", b"-", b"9" * 12, b"nan", b",", b"\n", b"*", b" ", b"\xff\x7f", b"."]
    ),
)
def test_a_damaged_file_gives_a_sound_mesh_or_a_message(tee, tmp_path, name, place, cut, junk):
    (tmp_path / "nodes.inp").write_text(NODES)
    own = {"angle.inp": ASSEMBLY, "tube.bdf": BULK}
    data = own[name].encode() if name in own else (tee / f"1{name}").read_bytes()
    at = int(place * len(data))
    (tmp_path / name).write_bytes(data[:at] + junk + data[at + cut :])
    with contextlib.suppress(MeshError):
        assert np.all(read_mesh(tmp_path / name).mesh.areas() > 0)


def flat_deck(mesh, cells):
    nodes = [f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(mesh.points.tolist(), 1)]
    elements = [", ".join(map(str, [n, *cell + 1])) for n, cell in enumerate(cells, 1)]
    return "\n".join(["*NODE", *nodes, "*ELEMENT, TYPE=S4", *elements, ""])


SHEET = rectangle(np.arange(9.0), np.arange(7.0))
SHUFFLED = np.random.default_rng(0).permutation(SHEET.quads)


@pytest.mark.parametrize("cells", [SHEET.quads[:45], SHEET.quads[:5], SHUFFLED[:24]])
@pytest.mark.parametrize("included", [False, True])
def test_a_flat_deck_cut_at_the_end_of_a_line_is_refused(tmp_path, cells, included):
    (tmp_path / "part.inp").write_text(text := flat_deck(SHEET, cells))
    with pytest.raises(MeshError, match=r'truncated.*add a last line "\*\* end"'):
        read(tmp_path, "a.inp", "*INCLUDE, INPUT=part.inp\n*STEP\n" if included else text)
    assert read(tmp_path, "a.inp", text + "** end\n").mesh.element_count == len(cells)


def test_a_hole_and_stray_nodes_are_not_taken_for_a_cut(tmp_path):
    around = SHEET.quads[np.abs(SHEET.centres()[:, :2] - (4, 3)).max(axis=1) > 2]
    assert read(tmp_path, "a.inp", flat_deck(SHEET, around)).mesh.areas().sum() == 32
    stray = "*NODE\n97, 4, 3, 1\n98, 50, 0, 0\n99, 51, 0, 0\n100, 52, 0, 0\n"
    assert read(tmp_path, "a.inp", stray + flat_deck(SHEET, SHEET.quads)).mesh.node_count == 63


def test_bulk_data_from_gmsh_without_its_end_mark_is_refused(tee, tmp_path):
    with pytest.raises(MeshError, match="truncated"):
        read(tmp_path, "a.bdf", (tee / "1small.bdf").read_text().replace("ENDDATA", ""))


def test_sets_and_sections_may_come_before_what_they_hold(tmp_path):
    ahead = "*SHELL SECTION,ELSET=B\n0.1\n*NSET,NSET=edge,GENERATE\n1,2\n*ELSET,ELSET=B\nA\n"
    imported = read(tmp_path, "a.inp", ahead + SQUARE)
    assert (length(imported.mesh, "edge"), imported.thickness.tolist()) == (1, [0.1])


@pytest.mark.parametrize("names", [["left", "right"], ["a", "middle", "b", "far_end"]])
def test_the_sets_that_meshio_writes_to_a_vtu_keep_their_names(tmp_path, names):
    columns = {name: np.flatnonzero(SHEET.points[:, 0] == x) for x, name in enumerate(names)}
    source = meshio.Mesh(
        SHEET.points,
        [("quad", SHEET.quads)],
        point_sets=columns,
        cell_sets={"all": [np.arange(48)]},
    )
    meshio.vtu.write(tmp_path / "a.vtu", source)
    text = '<FieldData><Array type="String" Name="n" format="ascii">97 0</Array></FieldData><Piece'
    mesh = read(tmp_path, "a.vtu", (tmp_path / "a.vtu").read_text().replace("<Piece", text)).mesh
    assert [mesh.points[mesh.groups[name].nodes, 0].mean() for name in names] == [
        *range(len(names))
    ]
    assert area(mesh, "all") == 48


@pytest.mark.parametrize("size", [154, 262])
def test_a_concave_edge_is_not_meshed_over(tmp_path, size):
    """gmsh's usual pairing of triangles lays an element outside this fillet."""
    fillet = [(950, 0), (911.7, 7.6), (879.3, 29.3), (857.6, 61.7), (850, 100)]
    x, y = np.array([(0, 0), *fillet, (850, 600), (0, 600)]).T
    lines = ['SetFactory("OpenCASCADE");']
    lines += [f"Point({i + 1}) = {{{x[i]}, {y[i]}, 0}};" for i in range(8)]
    lines += [f"Line({i + 1}) = {{{(i - 1) % 8 + 1}, {i + 1}}};" for i in range(8)]
    lines += ["Curve Loop(1) = {1:8};", "Plane Surface(1) = {1};", ""]
    (tmp_path / "toe.geo").write_text("\n".join(lines))
    mesh = read_mesh(tmp_path / "toe.geo", run_scripts=True, size=size).mesh
    assert mesh.areas().sum() == pytest.approx((x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2)
