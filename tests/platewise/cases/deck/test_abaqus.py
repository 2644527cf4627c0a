"""Abaqus and CalculiX decks as they stand, against beam theory."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from platewise import InputError

L, EA = 1000, 210000 * 2000
NEAR = {"rel": 0.004}


def tip(answer, axis=2):
    return answer["displacement"]["tip"][axis]


def euler(strip):
    return math.pi**2 * strip.EI / (2 * L) ** 2


def test_a_force_and_its_reaction(strip, run):
    answer = run(strip.inp(strip.cload(3, -100)))
    assert tip(answer) == pytest.approx(-100 * L**3 / (3 * strip.EI), **NEAR)
    assert answer["reactions"]["ROOT"][2] == pytest.approx(100)
    assert "(0, 0, -100) in all" in answer["taken_from_deck"][-1]


@pytest.mark.parametrize(
    ("load", "upwards"),
    [
        ("*DLOAD\nEALL, P, 0.01", 0.01),
        ("*DLOAD\nEALL, P2, 0.01", 0.01),
        ("*DLOAD\nTOP, P, 0.01", -0.01),
        ("*DSLOAD\nTOP, P, 0.01", -0.01),
        ("*DSLOAD\nBOTTOM, P, 0.01", 0.01),
        ("*DSLOAD\nTOP, TRVEC, 0.01, 0, 0, 5", 0.01),
        ("*DLOAD\nEALL, P, 0.004\nEALL, P, 0.006", 0.01),
        ("*DLOAD\nEALL, GRAV, 9810., 0, 0, -2", -9810 * 7.85e-9 * 20),
        ("*DLOAD\n, GRAV, 9810., 0, 0, 1", 9810 * 7.85e-9 * 20),
        ("*DLOAD\nEALL, BZ, 0.001", 0.02),
        ("*AMPLITUDE, NAME=A\n0, 0, 2, 6\n*DLOAD, AMPLITUDE=A\nEALL, P, 0.01", 0.03),
    ],
)
def test_a_load_over_the_area_acts_on_its_side(strip, run, load, upwards):
    faces = "*SURFACE, NAME=TOP\nEALL, SPOS\n*SURFACE, NAME=BOTTOM\nEALL, S1"
    expected = upwards * 100 * L**4 / (8 * strip.EI)
    assert tip(run(strip.inp(load, faces))) == pytest.approx(expected, **NEAR)


@pytest.mark.parametrize(
    ("load", "total"),
    [
        ("*DSLOAD\nEND, EDNOR, 3", [-300, 0, 0]),
        ("*DLOAD\nLAST, EDNOR2, 3", [-300, 0, 0]),
        ("*DSLOAD\nEND, P, 3", [-6000, 0, 0]),
        ("*DSLOAD\nEND, EDSHR, 3", [0, 300, 0]),
        ("*DSLOAD\nEND, EDTRA, 3", [0, 0, -300]),
        ("*DSLOAD\nEND, EDLD, 3, 0, 3, 4", [0, 180, 240]),
    ],
)
def test_edge_loads(strip, run, load, total):
    reaction = run(strip.inp(load))["reactions"]["ROOT"][:3]
    assert reaction == pytest.approx(-np.array(total), abs=1e-4)


@pytest.mark.parametrize(("offset", "side"), [("0.5", -1), ("SNEG", 1), ("-1.5", 3)])
def test_a_pull_at_the_nodes_of_an_offset_shell_bends_it(strip, run, offset, side):
    answer = run(strip.inp(strip.cload(1, 1000), section=f", OFFSET={offset}"))
    assert tip(answer) == pytest.approx(1000 * 10 * side * L**2 / (2 * strip.EI), **NEAR)


def test_an_offset_column_follows_the_secant_formula(strip, run):
    push = 0.6 * euler(strip)
    step = f"*STEP, NLGEOM\n*STATIC\n{strip.cload(1, -push)}\n*END STEP"
    answer = run(strip.inp(step, section=", OFFSET=0.25"))
    secant = 1 / math.cos(L * math.sqrt(push / strip.EI))
    assert tip(answer) == pytest.approx(5 * (secant - 1), **NEAR)
    assert answer["buckling_factors"][0] == pytest.approx(1 / 0.6, **NEAR)
    assert answer["iterations"] < 40


def test_two_offset_layers_on_the_same_nodes_are_one_plate(strip, run):
    layer = "\n".join(", ".join(map(str, [n, *cell])) for n, cell in enumerate(strip.cells, 501))
    model = f"*ELEMENT, TYPE=S4, ELSET=TWO\n{layer}\n"
    model += "*SHELL SECTION, ELSET=TWO, MATERIAL=STEEL, OFFSET=SNEG\n20."
    answer = run(strip.inp(strip.cload(3, 100), model, section=", OFFSET=SPOS"))
    assert tip(answer) == pytest.approx(100 * L**3 / (3 * 8 * strip.EI), **NEAR)


def test_local_axes_turn_supports_and_loads(strip, run):
    turn = Rotation.from_rotvec([0.3, -0.8, 0.5]).as_matrix()
    axes = "*TRANSFORM, NSET=NALL\n" + ", ".join(map(repr, turn[:2].ravel().tolist()))
    deck = strip.inp(f"*BOUNDARY\nTIP, 3, 3, 2.\n{strip.cload(1, 1e5)}", axes, turn=turn)
    answer = run(deck, probe=[{"name": "tip", "at": ([1000, 50, 0] @ turn).tolist()}])
    assert turn @ answer["displacement"]["tip"] == pytest.approx([1e5 * L / EA, 0, 2], abs=1e-5)
    needed = 2 * 3 * strip.EI / L**3 * turn[2]
    assert answer["reactions"]["TIP"][:3] == pytest.approx(needed, **NEAR)


def test_cylindrical_axes_swell_a_ring_and_refine_with_it(run):
    count, angles = 24, np.linspace(0, 2 * np.pi, 24, endpoint=False)
    nodes = [
        f"{1 + i + 100 * k}, 500., {math.degrees(a)}, {100 * k}"
        for k in (0, 1)
        for i, a in enumerate(angles)
    ]
    shells = [f"{i}, {i}, {i % count + 1}, {i % count + 101}, {i + 100}" for i in range(1, 25)]
    deck = "\n".join(["*NODE, NSET=N, SYSTEM=C", *nodes, "*ELEMENT, TYPE=S4, ELSET=E", *shells])
    deck += "\n*MATERIAL, NAME=M\n*ELASTIC\n2e5, 0\n*SHELL SECTION, ELSET=E, MATERIAL=M\n5."
    deck += "\n*TRANSFORM, NSET=N, TYPE=C\n0, 0, 0, 0, 0, 1\n*BOUNDARY\nN, 2, 3\n*STEP\n*STATIC"
    deck += f"\n*CLOAD\nN, 1, {2 * np.pi * 500 * 100 / 48}\n*END STEP\n"
    for refine in (0, 1):
        answer = run(deck, probe=None, analysis={"refine": refine})
        assert answer["max_displacement"] == pytest.approx(500**2 / (2e5 * 5), rel=0.02)


COUPLINGS = {
    "rigid": "*RIGID BODY, NSET=TIP, REF NODE=901",
    "tied": "*RIGID BODY, TIE NSET=TIP, REF NODE=901",
    "kinematic": "*COUPLING, CONSTRAINT NAME=C, REF NODE=901, SURFACE=END\n*KINEMATIC",
    "face": "*COUPLING, CONSTRAINT NAME=C, REF NODE=901, SURFACE=END\n*KINEMATIC\n1, 3",
    "listed": "*KINEMATIC COUPLING, REF NODE=901\nTIP, 1, 3\nTIP, 4, 6",
    "beams": "*MPC\nBEAM, TIP, 901\n*PREPRINT",
    "distributing": "*COUPLING, CONSTRAINT NAME=C, REF NODE=901, SURFACE=END\n*DISTRIBUTING\n1, 6",
}


@pytest.mark.parametrize("name", COUPLINGS)
def test_a_coupling_carries_a_force_and_its_lever(strip, run, name):
    expected = 100 * (L**3 / 3 + 200 * L**2 / 2) / strip.EI
    for refine in (0, 1):
        answer = run(strip.inp("*CLOAD\n901, 3, 100", COUPLINGS[name]), analysis={"refine": refine})
        assert tip(answer) == pytest.approx(expected, **NEAR)


def test_a_distributing_coupling_can_be_held(strip, run):
    model = COUPLINGS["distributing"].replace("901", "900")
    answer = run(strip.inp("*BOUNDARY\n900, 3, 3, 1.", model))
    assert answer["reactions"]["nodes"][2] == pytest.approx(3 * strip.EI / L**3, **NEAR)


def test_the_rot_node_of_calculix_takes_the_moments(strip, run):
    model = "*RIGID BODY, NSET=TIP, REF NODE=900, ROT NODE=901"
    answer = run(strip.inp("*CLOAD\n901, 2, -1e4", model))
    assert tip(answer) == pytest.approx(1e4 * L**2 / (2 * strip.EI), **NEAR)


@pytest.mark.parametrize(("kind", "ends"), [("NSET", 12), ("PIN NSET", 3)])
def test_a_rigid_edge_is_clamped_unless_it_is_pinned(strip, run, kind, ends):
    model = f"*RIGID BODY, {kind}=TIP, REF NODE=900"
    answer = run(strip.inp("*BOUNDARY\n900, 4, 6\n*CLOAD\n900, 3, 100", model))
    assert tip(answer) == pytest.approx(100 * L**3 / (ends * strip.EI), **NEAR)
    assert ("leaves a hinge" in " ".join(answer["warnings"])) == (kind == "NSET")


def test_a_plate_that_only_its_drilling_stiffness_holds_is_refused(strip, run):
    with pytest.raises(InputError, match="own plane"):
        run(strip.inp(strip.cload(2, 100), root_held=f"{strip.root[1]}, 1, 6"))


def test_a_rigid_arm_lowers_the_buckling_load_and_a_linearised_one_says_so(strip, run):
    step = "*STEP\n*BUCKLE\n1\n*CLOAD\n901, 1, -1\n*END STEP"
    factor = run(strip.inp(step, COUPLINGS["rigid"]))["buckling_factors"][0]
    k = math.sqrt(factor / strip.EI)
    assert 200 * k * math.tan(k * L) == pytest.approx(1, rel=0.01)
    assert "can be too high" in " ".join(run(strip.inp(step, COUPLINGS["listed"]))["warnings"])


def test_equations_on_sets_chain_to_a_free_node(strip, run):
    model = "*EQUATION\n2\nTIP, 3, 1., 900, 1, -1.\n2\n900, 1, 2.\n901, 2, -1."
    answer = run(strip.inp("*CLOAD\n901, 2, 50", model), analysis={"error_estimate": True})
    assert tip(answer) == pytest.approx(100 * L**3 / (3 * strip.EI), **NEAR)
    assert abs(answer["mesh_error"]) < 1e-3


@pytest.mark.parametrize(
    "spring",
    [
        "*ELEMENT, TYPE=SPRING1, ELSET=K\n700, {tip}\n*SPRING, ELSET=K\n1\n4.2e5",
        "*ELEMENT, TYPE=SPRING2, ELSET=K\n700, {tip}, 901\n*SPRING, ELSET=K\n1, 1\n4.2e5",
        "*ELEMENT, TYPE=SPRINGA, ELSET=K\n700, {tip}, 901\n*SPRING, ELSET=K\n\n4.2e5",
    ],
)
def test_a_spring_as_stiff_as_the_strip_halves_its_stretch(strip, run, spring):
    model = spring.format(tip=strip.tip[1]) + f"\n*RIGID BODY, NSET=TIP, REF NODE={strip.tip[1]}"
    answer = run(strip.inp(f"*BOUNDARY\n901, 1, 3\n{strip.cload(1, 1e5)}", model))
    assert tip(answer, 0) == pytest.approx(1e5 * L / EA / 2, **NEAR)
    assert sum(force[0] for force in answer["reactions"].values()) == pytest.approx(-1e5)


def test_steps_keep_replace_and_drop_loads(strip, run):
    loads = [
        strip.cload(3, 100),
        strip.cload(1, 1e5),
        strip.cload(3, -300),
        strip.cload(1, 2e5, ", OP=NEW"),
    ]
    answer = run(strip.inp("".join(f"*STEP\n*STATIC\n{load}\n*END STEP\n" for load in loads)))
    moved = np.array([case["displacement"]["tip"] for case in answer["load_cases"]])
    assert moved[:, 0] * EA / L == pytest.approx([0, 1e5, 1e5, 2e5], abs=1)
    assert moved[:, 2] * 3 * strip.EI / L**3 == pytest.approx([100, 100, -300, 0], abs=0.5)


@pytest.mark.parametrize(
    ("options", "program", "left"),
    [(", PERTURBATION", None, 0.7), ("", "abaqus", 0.7), ("", None, 1.0)],
)
def test_buckling_after_a_preload(strip, run, options, program, left):
    steps = f"*STEP\n*STATIC\n{strip.cload(1, -0.3 * euler(strip))}\n*END STEP\n"
    steps += f"*STEP{options}\n*BUCKLE\n2\n{strip.cload(1, -1)}\n*END STEP"
    answer = run(strip.inp(steps), deck={"program": program} if program else {})
    assert answer["buckling_factors"][0] == pytest.approx(left * euler(strip), **NEAR)
    assert len(answer["buckling_factors"]) == 2
    assert ("no PERTURBATION" in " ".join(answer["warnings"])) == (left == 1)


def test_an_imperfection_from_another_job_grows_as_theory_says(strip, run, tmp_path):
    (tmp_path / "modes.inp").write_text(
        strip.inp(f"*STEP\n*BUCKLE\n{strip.cload(1, -1)}\n*END STEP")
    )
    step = f"*STEP, NLGEOM\n*STATIC\n{strip.cload(1, -euler(strip) / 2)}\n*END STEP"
    for name, refine in (("modes", 0), ("modes", 1), ("gone", 0)):
        deck = strip.inp(step, f"*IMPERFECTION, FILE={name}, STEP=1\n1, 2.")
        answer = run(deck, analysis={"refine": refine})
        assert abs(tip(answer)) == pytest.approx(2, rel=0.01)
        assert ("no gone.inp" in " ".join(answer["warnings"])) == (name == "gone")


def test_riks_after_a_constant_pull_gives_the_plastic_moment(strip, run):
    squash, plastic = 355 * 2000, 355 * 100 * 20**2 / 4
    steps = f"*STEP, NLGEOM\n*STATIC\n{strip.cload(1, 0.25 * squash)}\n*END STEP\n"
    steps += f"*STEP, NLGEOM\n*STATIC, RIKS\n0.1, 1.\n{strip.cload(1, 0.5 * squash)}\n*END STEP"
    answer = run(strip.inp(steps, "*PLASTIC\n355., 0.\n356., 0.5"))
    assert answer["load_factor"] == pytest.approx(3, rel=0.08)
    bent = f"*STEP, NLGEOM\n*STATIC, RIKS\n{strip.cload(5, plastic / 2)}\n*END STEP"
    answer = run(strip.inp(bent, "*PLASTIC\n355., 0."), analysis={"strain_limit": 0.015})
    assert 2 * 0.99 < answer["load_factor"] < 2 * 2 / 3**0.5


def test_a_node_that_a_set_lists_twice_is_loaded_once_with_a_warning(strip, run):
    answer = run(strip.inp("*CLOAD\nTWICE, 3, 100", "*NSET, NSET=TWICE\n30, 30"))
    assert answer["reactions"]["ROOT"][2] == pytest.approx(-100)
    assert "more than once" in " ".join(answer["warnings"])


def test_a_load_that_is_taken_off_again_is_analysed_at_its_peak(strip, run):
    answer = run(
        strip.inp("*AMPLITUDE, NAME=A\n0, 0, .5, 1, 1, 0\n" + strip.cload(3, 100, ", AMPLITUDE=A"))
    )
    assert tip(answer) == pytest.approx(100 * L**3 / (3 * strip.EI), **NEAR)
    assert "unloading" in " ".join(answer["warnings"])


@pytest.mark.parametrize(
    ("model", "step", "cause"),
    [
        ("*TIE, NAME=T\nA, B", "", r"line \d+ .*no \*?(?i:surface)"),
        ("*FOUNDATIONS", "", r"\*FOUNDATIONS cannot"),
        ("*CONTACT", "", r"\*CONTACT cannot"),
        ("*ELEMENT, TYPE=B31\n700, 1, 2", "", "type B31"),
        ("*ELASTIC, TYPE=ORTHO\n1, 2, 3", "", "anisotropic"),
        ("*ELASTIC\n2e5, .3, 20\n1e5, .3, 600", "", "temperature"),
        ("*PLASTIC\n355., 0.\n300., .1", "", r'"300., .1".*must not fall'),
        ("*PLASTIC, RATE=1\n355., 0.", "", "parameter RATE"),
        ("*DENSITY\n0.", "*DLOAD\nEALL, GRAV, 1, 0, 0, 1", "no density"),
        ("*SURFACE, NAME=S\nEALL, S7", "", "no face S7"),
        ("*NSET, NSET=S, GENERATE\n1, 2000000000", "", "generates 2,000,000,000"),
        ("*ELEMENT, TYPE=SPRING1\n700, 1", "", r"no \*SPRING"),
        ("*ELEMENT, TYPE=SPRING2, ELSET=K\n700, 1\n*SPRING, ELSET=K\n1, 1\n5.", "", "spring"),
        ("*ELEMENT, TYPE=MASS, ELSET=M\n700, WEB-1.3\n*MASS, ELSET=M\n5.", "", "no instance"),
        ("", "*TEMPERATURE\nNALL, 100", r"\*TEMPERATURE cannot"),
        ("", "*DLOAD\nEALL, CENTRIF, 1", "load CENTRIF"),
        ("", "*DLOAD\n777, P, 1", "no such element"),
        ("", "*CLOAD, FOLLOWER\nTIP, 3, 1", "parameter FOLLOWER"),
        ("", "*CLOAD\n901, 3, 1", "node 901 is loaded"),
        ("", "*CLOAD\n902, 3, 1", "no node 902"),
        ("", "*CLOAD\nTOP, 3, 1", '"TOP" is no number'),
        ("", "*BOUNDARY\nTIP, 11, 11, 100", "1 to 6"),
        ("", "*BOUNDARY, TYPE=VELOCITY\nTIP, 1", "TYPE=VELOCITY"),
        ("", "*STEP\n*FREQUENCY\n5\n*END STEP", r"\*FREQUENCY cannot"),
        ("", "*STEP\n*STATIC\n*CLOAD\nTIP, 3, 1", "truncated"),
        ("", "*STEP\n*BUCKLE\n*BOUNDARY, LOAD CASE=2\nTIP, 3\n*END STEP", "other supports"),
    ],
)
def test_what_is_not_understood_is_refused_by_name(strip, run, model, step, cause):
    with pytest.raises(InputError, match=cause):
        run(strip.inp(step or strip.cload(3, 1), model))


@pytest.mark.parametrize("dof", [3, 5])
def test_an_equation_that_calculix_would_ignore_is_warned_of(strip, run, dof):
    model = f"*EQUATION\n2\n{strip.tip[0]}, {dof}, 1., {strip.tip[1]}, {dof}, -1."
    answer = run(strip.inp(strip.cload(3, 100), model))
    assert ("2.20 ignores it" in " ".join(answer["warnings"])) == (dof == 5)


@pytest.mark.parametrize(("stress", "told"), [(230, False), (320, True)])
def test_true_stress_is_warned_of_once_the_strain_makes_it_matter(strip, run, stress, told):
    step = f"*STEP, NLGEOM\n*STATIC\n{strip.cload(1, stress * 2000)}\n*END STEP"
    answer = run(strip.inp(step, "*PLASTIC\n200., 0.\n600., 0.1"))
    assert ("true stress" in " ".join(answer["warnings"])) == told


def in_an_instance(strip, assembly, step):
    """As CAE writes it: an element of the assembly names the instance of each of its nodes."""
    mesh, rest = strip.inp(step, root_held="S-1.ROOT, 1, 6").split("*MATERIAL")
    steel, section = rest.split("*SHELL SECTION")
    section, steps = section.split("*BOUNDARY", 1)
    return (
        f"*PART, NAME=S\n{mesh}*SHELL SECTION{section}*END PART\n"
        "*ASSEMBLY, NAME=A\n*INSTANCE, NAME=S-1, PART=S\n*END INSTANCE\n"
        f"*NODE\n1, 1200., 50., 0.\n{assembly}\n*END ASSEMBLY\n*MATERIAL{steel}*BOUNDARY{steps}"
    )


def test_a_mass_on_a_node_of_an_instance_has_its_weight(strip, run):
    mass = f"*ELEMENT, TYPE=MASS, ELSET=M\n1, S-1.{strip.tip[1]}\n*MASS, ELSET=M\n0.05"
    answer = run(in_an_instance(strip, mass, "*DLOAD\n, GRAV, 9810., 0, 0, -1"))
    assert answer["reactions"]["S-1.ROOT"][2] == pytest.approx(9810 * (0.05 + 7.85e-9 * 2e6))


def test_a_spring_joins_a_node_of_an_instance_to_one_of_the_assembly(strip, run):
    spring = (
        f"*ELEMENT, TYPE=SPRING2, ELSET=K\n1, S-1.{strip.tip[1]}, 1\n*SPRING, ELSET=K\n3, 3\n42."
    )
    step = f"*BOUNDARY\n1, 1, 6\n*CLOAD\nS-1.{strip.tip[1]}, 3, 100"
    stiffness = 3 * strip.EI / L**3 + 42
    assert tip(run(in_an_instance(strip, spring, step))) == pytest.approx(100 / stiffness, **NEAR)


RODS = "*ELEMENT, TYPE=T3D2, ELSET=EDGE\n700, 61, 62\n*NSET, NSET=GONE\n5000\n"


@pytest.mark.parametrize(
    "load",
    [
        "*DLOAD\nEDGE, P, 5",
        "*DLOAD\nEDGE, PZ, 5",
        "*DSLOAD\nRIM, P, 5",
        "*CLOAD\nGONE, 3, 5",
    ],
)
def test_a_load_that_lands_on_nothing_is_refused(strip, run, load):
    with pytest.raises(InputError, match="acts on no shell"):
        run(strip.inp(f"{strip.cload(3, 1)}\n{load}", RODS + "*SURFACE, NAME=RIM\nEDGE, SPOS"))


def test_a_support_that_holds_nothing_is_warned_of(strip, run):
    answer = run(strip.inp(f"{strip.cload(3, 1)}\n*BOUNDARY\nGONE, 1, 3", RODS))
    assert 'The support "GONE" holds no node' in " ".join(answer["warnings"])
