"""`[brace]` cases, as a user writes them."""

import json
import math

import numpy as np
import pytest

import platewise
from fem.analysis import study
from fem.solver.collapse import AsymmetricError
from platewise.cases.loading import load_case
from platewise.cases.solving import analysed_model
from platewise.cases.summary import as_json
from platewise.cli import invoke
from platewise.errors import InputError

STEEL = {"E": 200_000, "nu": 0.3, "fy": 235}


def case(analysis=None, material=STEEL, **keys):
    table = {"section": "L100x100x10", "length": 2500, "gusset_thickness": 11} | keys
    return {"material": material, "brace": table, "analysis": analysis or {}}


def run(**keys):
    return as_json(platewise.run(case(**keys)))


def test_specimen_d1_in_the_papers_units():
    steel = {"E": "2.06e4 kgf/mm2", "nu": 0.3, "fy": "25.1 kgf/mm2"}
    found = run(material=steel, length="293 cm", fillets=False)
    assert (found["status"], found["warnings"]) == ("peak", [])
    assert found["P_max"] == pytest.approx(143_997, rel=0.012)  # OpenSees
    assert found["Ku"] == pytest.approx(found["P_max"] / (1900 * 246.147), rel=1e-5)
    assert abs(found["mesh_error"]) < 0.01

    slenderness = 2930 / 30.35
    column = 1900 * 246.15 / (0.773 + slenderness**2 * 246.15 / 202_017 / math.pi**2)
    clauses = {row["clause"]: 1000 * row["formula"] for row in found["comparisons"]}
    assert clauses["BRACE-4"] == pytest.approx(0.58 * column, rel=2e-3)
    assert clauses["BRACE-13"] == pytest.approx((0.5 + slenderness / 1000) * column, rel=2e-3)


def test_the_starting_file_runs_and_reports(tmp_path, capsys):
    assert invoke(["new", "brace"]) == 0
    (tmp_path / "brace.toml").write_text(capsys.readouterr().out, encoding="utf-8")
    result = platewise.run(tmp_path / "brace.toml")
    assert (result.status, result.warnings) == ("peak", ())
    assert "残留応力の最大値 0.3 fy" in result.html("ja")


def test_the_whole_member_has_modes_and_balanced_reactions():
    half, whole = run(), run(analysis={"symmetry": False})
    assert whole["P_max"] == pytest.approx(half["P_max"], rel=2e-3)
    assert whole["buckling_factors"][0] > whole["load_factor"]
    assert -whole["reactions"]["held end"][0] == pytest.approx(whole["P_max"], rel=5e-3)


@pytest.mark.parametrize("gusset", [None, {"width": 250, "free_length": 40, "lap": 200}])
def test_a_half_is_reported_as_the_whole_would_be(gusset):
    probe = {"probe": {"name": "far", "at": [2000, 0, 0]}}
    loaded = {"type": "nonlinear", "error_estimate": False, "modes": 2}
    half, whole = (
        platewise.run(case(loaded | keys, load="80 kN", bow=2, gusset=gusset) | probe)
        for keys in ({}, {"symmetry": False})
    )
    assert half.dofs < 0.6 * whole.dofs
    assert half.buckling.factors == pytest.approx(whole.buckling.factors)
    assert half.displacement["far"] == pytest.approx(whole.displacement["far"], rel=5e-3)
    for face in ("top", "bottom"):
        ours, theirs = (result.as_json()["stresses"]["far"][face] for result in (half, whole))
        assert ours["stress"] == pytest.approx(theirs["stress"], abs=5e-3 * theirs["von_mises"])
    assert half.reactions["held end"][0] == pytest.approx(-80_000, rel=1e-3)
    np.testing.assert_allclose(half.model.imperfection, whole.model.imperfection, atol=1e-9)
    for name in ("displacement", "reactions", "membrane_stress", "von_mises"):
        ours, theirs = (getattr(result.snapshots[-1], name) for result in (half, whole))
        np.testing.assert_allclose(ours, theirs, atol=5e-3 * np.abs(theirs).max())


def test_an_elastic_brace_buckles_at_a_load_in_newtons():
    elastic = run(material={"E": 2e5, "nu": 0.3, "elastic": True}, analysis={"type": "buckling"})
    steel = run(analysis={"type": "buckling"}, load="1 kN")
    assert elastic["buckling_factors"][0] == pytest.approx(1000 * steel["buckling_factors"][0])
    assert "taken as 1 N" in elastic["warnings"][0]


@pytest.mark.parametrize("leg", ["flange", 176])
def test_a_tee_may_name_its_flange(leg):
    plain, named = (case(section="CT118x176x8x8", connected_leg=one) for one in (None, leg))
    assert load_case(named).member() == load_case(plain).member()


def test_an_antisymmetric_collapse_is_analysed_whole(monkeypatch):
    real = study.collapse

    def unstable_as_a_half(model, **options):
        if model.antimirror:
            raise AsymmetricError("an antisymmetric mode became unstable")
        return real(model, **options)

    monkeypatch.setattr(study, "collapse", unstable_as_a_half)
    result = platewise.run(case())
    assert result.status == "peak"
    assert not any("Half the length" in text.en for text in result.assumptions)


def test_the_strength_does_not_depend_on_the_reference_load():
    found = run(load="100 kN")
    assert found["P_max"] == pytest.approx(run()["P_max"], rel=2e-3)
    assert found["load_factor"] == pytest.approx(found["P_max"] / 1e5)


def test_a_load_above_the_strength_is_not_carried():
    assert run(load="100 kN", analysis={"type": "nonlinear"})["status"] == "ok"
    found = run(load="300 kN", analysis={"type": "nonlinear"})
    assert found["status"] == "not_converged"
    assert found["P_max"] is found["Ku"] is None
    assert all(row["analysis"] is None for row in found["comparisons"])


def test_restraint_adds_strength_and_both_bows_are_tried():
    pinned = run(bow="L/1000")
    sprung = run(bow="L/1000", ends="spring", end_stiffness="100 kN m/rad")
    fixed = [run(bow=bow, ends="fixed")["P_max"] for bow in ("L/1000", -2.5)]
    assert pinned["P_max"] < sprung["P_max"] < fixed[0] < 1900 * 235
    assert fixed[0] == pytest.approx(fixed[1], rel=1e-3)


def test_a_mode_serves_as_an_imperfection():
    found = as_json(platewise.run(case() | {"imperfection": {"mode": 1, "amplitude": 2.5}}))
    assert 0.9 < found["P_max"] / run()["P_max"] < 0.99


@pytest.mark.parametrize(
    ("leg", "width"), [("short", 70), (75, 70), ("7.5 cm", 70), ("Long", 120), (125, 120)]
)
def test_the_connected_leg_by_name_or_width(leg, width):
    checked = load_case(case(section="L125x75x10", connected_leg=leg))
    assert checked.member().profile.walls[1].width == width


def test_a_case_loads_again_as_it_was_read():
    plate = {"width": 250, "free_length": "4 cm", "lap": 200}
    first = load_case(case(bow="-l / 500", ripple="b/100", gusset=plate, connected_leg="long"))
    again = load_case(json.loads(json.dumps(first.as_read())))
    assert again.member() == first.member()
    assert (again.member().bow, again.member().ripple) == (-5, 0.95)


def test_a_thick_gusset_has_the_yield_stress_of_its_thickness():
    plate = {"width": 250, "free_length": 40, "lap": 200}
    checked = load_case(case(material={"grade": "SM400"}, gusset_thickness=45, gusset=plate))
    assert [steel.fy for steel in analysed_model(checked).materials] == [235, 215]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"section": "H200x200x8x12"}, "an angle .* or a tee"),
        ({"section": "L100x100"}, "has 2 dimensions"),
        ({"section": "L125x75x10"}, "which leg"),
        ({"section": "L125x75x10", "connected_leg": 100}, "which leg"),
        ({"connected_leg": "left"}, '"short", "long"'),
        ({"section": "CT118x176x8x8", "connected_leg": "long"}, "by its flange"),
        ({"root_radius": 200}, "does not fit"),
        ({"length": 2.5}, "clear length is 2.5 mm"),
        ({"bow": "b/1000"}, "part of L"),
        ({"bow": "L/0"}, "part of L"),
        ({"bow": 300}, "within L/50"),
        ({"ends": "spring"}, "needs end_stiffness"),
        ({"end_stiffness": 1e7}, 'needs ends = "spring"'),
        ({"gusset": {"width": 90, "free_length": 40, "lap": 200}}, "90 mm wide"),
        ({"gusset": {"width": 250, "free_length": 40, "lap": 1300}}, "clear length"),
        ({"analysis": {"type": "nonlinear"}}, "needs brace.load"),
        ({"material": {"E": 2e5, "nu": 0.3, "elastic": True}}, "no collapse load"),
    ],
)
def test_bad_input_is_refused_by_name(keys, message):
    with pytest.raises(InputError, match=message):
        load_case(case(**keys))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"section": "L120x80x10", "connected_leg": 80}, "not in the table"),
        ({"bow": 0.001}, "bow is a length"),
        ({"ends": "fixed"}, "much stronger"),
        ({"section": "L130x130x9", "material": {"grade": "SM570"}}, "slender"),
        ({"bow": 2, "analysis": {"type": "buckling"}}, "play no part"),
        ({"residual_ratio": 0.2}, "not used"),
        ({"analysis": {"type": "buckling", "symmetry": True}}, "analysed whole"),
    ],
)
def test_doubtful_input_is_warned_of(keys, message):
    (warning,) = load_case(case(**keys)).all_warnings()
    assert message in warning


def test_a_load_that_only_the_coarse_mesh_carries_is_not_carried_within_a_tolerance():
    table = {"section": "L100x100x10", "length": 2000, "gusset_thickness": 11}
    case = {"material": {"grade": "SS400"}, "brace": table | {"residual": "released"}}
    coarse, fine = (
        platewise.run(case | {"analysis": {"refine": level, "error_estimate": False}}).P_max
        for level in (0, 1)
    )
    assert fine < 0.995 * coarse
    case["brace"]["load"] = (coarse + fine) / 2
    usual, refined = (
        platewise.run(case | {"analysis": {"type": "nonlinear", **more}})
        for more in ({"error_estimate": False}, {"tolerance": 0.01})
    )
    assert (usual.status, refined.status) == ("ok", "not_converged")
