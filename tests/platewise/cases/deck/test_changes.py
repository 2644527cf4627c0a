"""A case that names a deck and changes it, and the command on a bare deck."""

import json
import math
import subprocess
import sys
import tomllib

import pytest

import platewise
from platewise import InputError, tables
from platewise.cases.loading import load_case
from platewise.studies import jobs

L = 1000


def test_the_command_runs_a_deck_and_says_what_it_took(strip, tmp_path):
    (path := tmp_path / "JOB.INP").write_text(strip.inp(strip.cload(3, 100)))
    command = [sys.executable, "-m", "platewise", "run", str(path), "--json"]
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert answer["max_displacement"] == pytest.approx(100 * L**3 / (3 * strip.EI), rel=0.004)
    assert abs(answer["mesh_error"]) < 0.002
    assert "Shells: 40, of thickness 20." in answer["taken_from_deck"]


def test_the_starting_deck_buckles_as_theory_says_and_collapses_near_winters_width():
    case = tomllib.loads(platewise.new("deck"))
    case["analysis"]["error_estimate"] = False
    answer = platewise.run(case).as_json()
    critical = 4 * math.pi**2 * 200_000 * 10**3 / (12 * 0.91) / 1000
    assert answer["buckling_factors"][0] * 1e6 == pytest.approx(critical, rel=0.005)
    # Winter's formula is for edges that stay straight; these pull in, and carry less.
    slenderness = math.sqrt(355 * 1e4 / critical)
    assert critical < answer["P_max"] < 355 * 1e4 * (slenderness - 0.22) / slenderness**2


def test_every_step_is_run_from_the_typed_classes_and_from_a_saved_case(strip, tmp_path):
    steps = "".join(f"*STEP\n*STATIC\n{strip.cload(3, p)}\n*END STEP\n" for p in (1, 2))
    (path := tmp_path / "job.inp").write_text(strip.inp(steps))
    result = platewise.run(tables.DeckCase(deck=tables.Deck(file=path)))
    assert result.name == platewise.run(result.case).name == "2"


def test_nodes_and_elements_are_selected_by_number(strip, run):
    deck = strip.inp(strip.cload(3, 0))
    by_nodes = run(deck, load=[{"nodes": strip.tip, "force": [0, 0, 100]}], analysis={"refine": 1})
    assert by_nodes["displacement"]["tip"][2] == pytest.approx(100 * L**3 / 3 / strip.EI, rel=0.004)
    pressed = run(deck, load=[{"elements": [1, 2], "pressure": 2}])
    assert pressed["reactions"]["ROOT"][2] == pytest.approx(2 * 2 * 50 * 50)
    with pytest.raises(InputError, match=r"load\[1\]: nodes: no shell has 777"):
        run(deck, load=[{"nodes": 777, "force": [0, 0, 1]}])
    plate = tomllib.loads(platewise.new("plate")) | {"support": [{"nodes": 1, "fix": "uz"}]}
    with pytest.raises(InputError, match="only a mesh or a deck"):
        platewise.run(plate)


def test_other_units_are_kept_and_said_or_converted(strip, run):
    model = f"*ELEMENT, TYPE=SPRING1, ELSET=K\n700, {strip.tip[1]}\n*SPRING, ELSET=K\n5\n7e6"
    loads = f"*DLOAD\nEALL, P, 1e-3\n{strip.cload(5, 1e4)}\n*BOUNDARY\nTIP, 1, 1, 0.1"
    deck = strip.inp(loads, model, section=", OFFSET=0.5")
    own = run(deck, probe=None)
    converted = run(deck, probe=None, deck={"unit": "cm", "force_unit": "kN"})
    assert converted["max_displacement"] == pytest.approx(10 * own["max_displacement"])
    scales = [1e3] * 3 + [1e4] * 3
    expected = [
        scale * value for scale, value in zip(scales, own["reactions"]["ROOT"], strict=True)
    ]
    assert converted["reactions"]["ROOT"] == pytest.approx(expected, rel=1e-6, abs=10)
    in_psi = deck.replace("210000.", "2.9e7")
    assert "deck's own units" in " ".join(run(in_psi, probe=None)["warnings"])
    with pytest.raises(InputError, match=r"\[material\] is in N and mm.*deck.unit"):
        run(in_psi, material={"grade": "SM400"})


@pytest.mark.parametrize(
    ("model", "turn"),
    [
        ("*COUPLING, CONSTRAINT NAME=C, REF NODE=900, SURFACE=END\n*DISTRIBUTING\n1, 6", 0),
        ("*RIGID BODY, NSET=TIP, REF NODE=900", 0),
        (
            "*RIGID BODY, NSET=TIP, REF NODE=900\n*BOUNDARY\n901, 1, 6\n"
            "*ELEMENT, TYPE=SPRING2, ELSET=K\n700, 900, 901\n*SPRING, ELSET=K\n5, 5\n1.4e7",
            1.4e7,
        ),
    ],
)
@pytest.mark.parametrize("step", ["*STEP", "*STEP, NLGEOM"])
def test_a_moment_on_a_coupling_is_converted_with_the_deck(strip, run, model, turn, step):
    deck = strip.inp(f"{step}\n*STATIC\n*CLOAD\n900, 5, 2e5\n*END STEP", model)
    answer = run(deck, probe=None, deck={"unit": "m", "force_unit": "kN"})
    rotation = 2e5 / (strip.EI / 1000 + turn)
    assert answer["max_displacement"] == pytest.approx(1000 * rotation * 1000 / 2, rel=0.004)
    assert sum(held[4] for held in answer["reactions"].values()) == pytest.approx(-2e11, rel=1e-4)


def test_a_sweep_takes_the_modes_of_the_other_deck_as_a_run_does(strip, tmp_path):
    def job_of():
        return jobs.Packer().pack(load_case({"deck": {"file": str(tmp_path / "job.inp")}}))

    euler = math.pi**2 * strip.EI / 2000**2
    buckling = f"*STEP\n*BUCKLE\n{strip.cload(1, -1)}\n*END STEP"
    (tmp_path / "modes.inp").write_text(strip.inp(buckling))
    # A pull has no mode of its own. At half of Euler's load it takes a third off the bow.
    step = f"*STEP, NLGEOM\n*STATIC\n{strip.cload(1, euler / 2)}\n*END STEP"
    (tmp_path / "job.inp").write_text(strip.inp(step, "*IMPERFECTION, FILE=modes, STEP=1\n1, 3."))
    job = job_of()
    assert jobs.analyse(job)["max_displacement"] == pytest.approx(1, rel=0.02)
    (tmp_path / "modes.inp").write_text(strip.inp(buckling, "** edited"))
    assert job_of().key != job.key


@pytest.mark.parametrize("procedure", ["*STATIC", "*BUCKLE\n1"])
def test_a_deck_is_designed_in_its_own_steel(strip, run, procedure):
    """A slender flat bar, fixed at one end, fails a little under its Euler load."""
    design = {"code": "EN1993", "method": "gmnia", "model_factor": 1}
    step = f"*STEP\n{procedure}\n{strip.cload(1, -2e4)}\n*END STEP"
    with pytest.raises(InputError, match="needs a steel that yields"):
        run(strip.inp(step), design=design)
    answer = run(
        strip.inp(step, "*PLASTIC\n355., 0."), design=design, analysis={"error_estimate": True}
    )
    euler = math.pi**2 * strip.EI / 2000**2
    assert 0.7 * euler < 2e4 * answer["load_factor"] < euler
    assert answer["design"]["status"] == "pass"
    assert not any("imperfection" in warning for warning in answer["warnings"])


@pytest.mark.parametrize(("shortening", "told"), [(0.02, False), (3, True)])
def test_a_driven_step_that_passes_its_peak_says_how_to_get_the_strength(
    strip, run, shortening, told
):
    """The bar's Euler load shortens it by 0.08 mm, and its hinge then sheds load."""
    step = f"*STEP, NLGEOM\n*STATIC\n*BOUNDARY\nTIP, 1, 1, {-shortening}\n*END STEP"
    bowed = {"mode": 1, "amplitude": 2}
    answer = run(strip.inp(step, "*PLASTIC\n100., 0."), imperfection=bowed)
    assert any('analysis.type = "collapse"' in each for each in answer["warnings"]) == told
