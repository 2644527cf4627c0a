"""The plates that a mesh is made of, their tolerances, and the search among them."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.detail_peers import GUSSET, TUBE_ON_A_TAB
from benchmarks.strength import brute_force, problems
from fem.analysis.driver import analyse
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings, Tolerances
from fem.analysis.shapes import OVERALL, ShapeLibrary
from fem.analysis.starts import Level, Start
from fem.analysis.subpanels import layout_of
from fem.analysis.trials import Distinct
from fem.material import Material
from fem.model import RX, UX, UY, UZ, Load, Model, RigidBody, Support
from fem.solver import threads
from fem.solver.buckling import buckle
from fem.structures.plate.dimensions import Plate
from fem.structures.plate.model import plate_model
from meshes.groups import at
from meshes.join import add_point
from meshes.patchwork import Patchwork
from platewise.cases import solving
from platewise.cases.loading import load_case

E, FY = 200_000.0, 355.0
STEEL = Material.perfectly_plastic(E, 0.3, FY)


def column(length, web=6.0, flange=12.0, along=12, level=0):
    """An I section 400 deep and 300 wide between rigid, pinned ends, under its squash load."""
    times = 2**level
    x = np.linspace(0, length, round(along * times) + 1)
    y, z = np.linspace(-150, 150, 4 * times + 1), np.linspace(-200, 200, 4 * times + 1)
    work = Patchwork()
    work.add_plane("web", x, 0.0, z)
    work.add_plane("top", x, y, 200.0)
    work.add_plane("bottom", x, y, -200.0)
    mesh = work.mesh()
    ends = [at(mesh, x=place).nodes for place in (0, length)]
    thickness = np.full(mesh.element_count, flange)
    thickness[mesh.groups["web"].elements] = web
    mesh, foot = add_point(mesh, (0, 0, 0))
    mesh, head = add_point(mesh, (length, 0, 0))
    forces = np.zeros((mesh.node_count, 6))
    forces[head, UX] = -FY * (400 * web + 600 * flange)
    supports = Support(np.array([foot]), (UX, UY, UZ, RX)), Support(np.array([head]), (UY, UZ, RX))
    bodies = RigidBody(foot, ends[0]), RigidBody(head, ends[1])
    return Model(mesh, thickness, (STEEL,), supports, Load(forces), rigid_bodies=bodies)


def problem_of(length, **sizes):
    return Problem(lambda level: column(length, level=level, **sizes), tolerances=Tolerances())


def test_each_plate_has_the_tolerance_of_its_own_width_and_edges():
    def found(tolerances):
        return {each.name: each.tolerance for each in layout_of(column(1200), tolerances).subpanels}

    annex_c = found(Tolerances(panel=1 / 200, outstand=1 / 50))
    assert annex_c == pytest.approx({"web": 400 / 200, "top": 150 / 50, "bottom": 150 / 50})
    named = found(Tolerances(deepest=1.0, plates={"top": 7.0}))
    assert named == pytest.approx({"web": 1.0, "top": 7.0, "bottom": 1.5})


@pytest.mark.parametrize(("length", "tolerance"), [(9000, 9000 / 1000), (600, 300 / 150)])
def test_a_tube_is_bowed_by_its_length_or_dented_by_its_diameter(length, tolerance):
    x, angle = np.meshgrid(np.linspace(0, length, 7), np.linspace(0, 2 * np.pi, 25))
    work = Patchwork()
    work.add_surface("tube", np.stack([x, 150 * np.cos(angle), 150 * np.sin(angle)], axis=-1))
    mesh = work.mesh()
    ends = tuple(Support(at(mesh, x=end).nodes, (UX, UY, UZ)) for end in (0, length))
    (tube,) = layout_of(Model(mesh, 6.0, (STEEL,), ends), Tolerances()).subpanels
    assert tube.tolerance == pytest.approx(tolerance, rel=0.02)


def test_a_flange_gets_its_own_ripple_though_every_low_mode_lies_in_the_web():
    problem = problem_of(1200, web=3.0)
    model = analyse(problem, Settings.bare()).model
    groups, lowest = model.mesh.groups, buckle(problem.build(0), 4).modes
    assert np.abs(lowest[:, groups["top"].nodes, UZ]).max() < 0.1
    used = [
        np.abs(model.imperfection[groups[name].nodes, dof]).max() / tolerance
        for name, dof, tolerance in (("web", UY, 400 / 150), ("top", UZ, 1.5), ("bottom", UZ, 1.5))
    ]
    # Crests may lie between the nodes.
    assert min(used) > 0.55 and 0.85 < max(used) < 1.02 and sorted(used)[1] < 0.75


def test_brute_force_finds_nothing_much_weaker():
    problem = problem_of(900, web=4.0, along=9)
    default = analyse(problem, Settings.bare()).load_factor
    assert brute_force(problem, 0, 0.99 * default)[0] > 0.98 * default


def test_a_pair_of_modes_that_is_far_weaker_than_either_is_found(gmsh_library):
    ((_, ribbed_gusset),) = problems(["gusset"], range(1018, 1019), -1, 450)
    default = analyse(ribbed_gusset, Settings.bare(-1)).load_factor
    assert brute_force(ribbed_gusset, -1, 0.99 * default)[0] > 0.98 * default


def test_a_stocky_column_bowed_by_its_tolerance_lies_between_perry_and_a_plastic_hinge():
    length, area, inertia = 6000, 400 * 20 + 600 * 25, 2 * 25 * 300**3 / 12
    problem = problem_of(length, web=20.0, flange=25.0, along=20)
    found = analyse(problem, replace(Settings.bare(), imperfection=Tolerances(bow=1 / 300)))
    bow = found.model.imperfection[at(found.model.mesh, y=0.0, z=200.0).nodes, UY]
    assert np.abs(bow).max() == pytest.approx(length / 300, rel=0.03)

    def perry(modulus):
        euler, eta = np.pi**2 * E * inertia / length**2 / (area * FY), length / 300 * area / modulus
        middle = (1 + (1 + eta) * euler) / 2
        return middle - np.sqrt(middle**2 - euler)

    assert perry(inertia / 150) < found.load_factor < perry(2.2 * inertia / 150)


def test_a_member_bows_although_its_plates_buckle_first():
    model = analyse(problem_of(4000, web=2.5, along=16), Settings.bare()).model
    junction = at(model.mesh, y=0.0, z=200.0).nodes
    assert np.abs(model.imperfection[junction, UY]).max() > 0.6 * 4000 / 1000


@pytest.mark.parametrize(("pressure", "kept"), [(0.0, 1), (1e-3, 2)])
def test_only_a_true_mirror_image_is_left_out(pressure, kept):
    model = plate_model(Plate(1000, 1000, 12, STEEL), (8, 8))
    model = replace(model, load=model.load + Load(pressure=np.full(64, pressure)))
    level = Level(Problem(lambda _: model), 0, 1)
    both = [Start(shape=sign * level.buckling.modes[0]) for sign in (1, -1)]
    assert len(Distinct(level)(both)) == kept


def test_the_answer_and_what_is_heard_do_not_depend_on_the_cores(monkeypatch):
    def run(cores):
        monkeypatch.setenv("PLATEWISE_THREADS", cores)
        heard = []
        found = analyse(problem_of(900, along=9), Settings.bare(), lambda *s: heard.append(s))
        return found.load_factor, found.assumptions, heard

    assert run("1") == run("3")


def test_blas_has_one_thread_during_an_analysis():
    libraries, seen = threads.ThreadpoolController().select(user_api="blas"), set()
    plate = Problem(lambda _: plate_model(Plate(1000, 1000, 12, STEEL, deflection=5), (4, 4)))

    def look(*_):
        seen.update(each["num_threads"] for each in libraries.info())

    with libraries.limit(limits=2):
        analyse(plate, Settings.bare(), look)
    assert seen <= {1}


def test_a_plate_that_lets_a_member_sway_leans_no_more_than_its_tolerances(gmsh_library):
    tolerances = Tolerances(1 / 200, 1 / 50, 1 / 150)
    member = TUBE_ON_A_TAB | {"section": "BOX200x200x9x9", "span": 7000}
    case = {"material": {"grade": "SM400"}, "gusset": GUSSET | {"member": [member]}}
    problem = solving.problem_of(load_case(case))
    model = problem.build(problem.coarsest)
    library = ShapeLibrary(model, tolerances)
    library.extend(1.0, buckle(model, 1).modes[0])
    plate = model.mesh.groups["plate"].nodes
    leans = [np.abs(bow.values[plate, UZ]).max() / 300 for bow in library.places[OVERALL]]
    assert 1 / 150 < max(leans) < np.pi * (1 / 150 + 1 / 50)


def test_a_pair_of_modes_is_no_deeper_than_one_may_be():
    model = column(4000, web=20.0, flange=25.0)
    library = ShapeLibrary(model, Tolerances(deepest=3.0))
    library.take(buckle(model, 2))
    pair = library.pair(*library.modes, 0.7)
    assert np.linalg.norm(pair.values[:, :3], axis=1).max() == pytest.approx(3.0, rel=0.02)


def test_dishes_weaken_a_short_panel_as_a_bow_of_their_mean_depth_would():
    rib = {"shape": "flat", "height": 50, "thickness": 6}
    panel = {"width": 1600, "length": 660, "thickness": 12, "ribs": 3, "rib": rib}

    def strength(**shape):
        case = {"material": {"grade": "SM400"}, "panel": panel | {"residual": "none"} | shape}
        return analyse(solving.problem_of(load_case(case)), Settings.bare(-1)).load_factor

    # The plate is nearly all of the section, and across it a dish has half its greatest depth.
    own, dish = 660 / 1000, 400 / 150
    bowed = [strength(bow=own + part * dish, deflection=0) for part in (0.25, 1.0)]
    assert bowed[0] > strength() > bowed[1]


def test_a_buckling_mode_drives_itself_and_no_other_although_nodes_are_tied(gmsh_library):
    ((_, gusset),) = problems(["gusset"], range(1018, 1019), -1, 450)
    model = gusset.build(-1)
    library, modes = ShapeLibrary(model, Tolerances()), buckle(model, 4).modes
    products = np.array([[np.vdot(library.drive(one), other) for other in modes] for one in modes])
    sizes = np.sqrt(np.abs(products.diagonal()))
    assert model.ties and products / np.outer(sizes, sizes) == pytest.approx(np.eye(4), abs=1e-4)
