"""`[design]` against the standard's own curves, and every way in which it must give no pass."""

import json
import math
import re
import tomllib
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import platewise
from checks.members import check_member
from checks.sections import section
from fem.analysis import driver
from fem.analysis.answers import Answers
from fem.analysis.hinged import HingedPlate
from fem.material import Material
from fem.structures.plate.dimensions import Plate
from fem.structures.plate.model import plate_model
from platewise.cases import design as design_of_case
from platewise.cases.design import _still_assumed
from platewise.cases.loading import load_case
from platewise.cases.solving import problem_of
from platewise.cli import invoke
from platewise.result import Result
from validation.design import gmnia
from validation.design.gmnia import families_like as like
from validation.design.verdict import Design

STEEL = {"E": 210000, "nu": 0.3, "fy": 355}
STRESSES = {"code": "EN1993", "method": "reduced-stress"}
GMNIA = {"code": "EN1993", "method": "gmnia", "model_factor": 1.05}
PLATE_FILE = """
[material]
grade = "S355"
[plate]
width = 1000
aspect = 1
thickness = 14
{loads}
[design]
code = "EN1993"
method = "{method}"
"""


def plate(design=STRESSES, analysis=None, **changes):
    table = {"width": 1000, "aspect": 1, "thickness": 14, "sigma_x": 100} | changes
    return {"material": STEEL, "plate": table, "design": design, "analysis": analysis or {}}


def designed(case):
    return platewise.run(case).design


def strip(width, length, thickness, force, **more):
    """A flat bar along x, pinned at its ends."""
    corners = [[0, 0, 0], [length, 0, 0], [length, width, 0], [0, width, 0]]
    return {
        "material": STEEL,
        "part": [{"name": "bar", "outline": corners, "thickness": thickness}],
        "support": [
            {"where": {"x": 0}, "fix": ["ux", "uz"]},
            {"where": {"x": length}, "fix": ["uz"]},
            {"where": {"x": 0, "y": 0}, "fix": ["uy"]},
        ],
        "load": [{"where": {"x": length}, "force": [force, 0, 0]}],
        "design": STRESSES,
    } | more


def curve(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize(("thickness", "aspect"), [(8, 1), (14, 3), (25, 2)])
def test_a_plain_plate_follows_winter(thickness, aspect):
    slenderness = 1000 / thickness / (56.8 * math.sqrt(235 / 355))
    rho = (slenderness - 0.22) / slenderness**2
    design = designed(plate(thickness=thickness, aspect=aspect))
    assert design.utilisation == pytest.approx(100 * 1.1 / (rho * 355), rel=0.02)


@pytest.mark.parametrize(
    ("loads", "row"),
    [
        ({"phi": 2, "aspect": 2}, {"sigma": 100, "tau": 0}),
        ({"sigma_x": 0, "tau": 50}, {"sigma": 0, "tau": 50, "stiffener_spacing": 1000}),
    ],
)
def test_bending_and_shear_agree_with_the_member_check(loads, row):
    web = {"type": "web", "code": "EN1993", "fy": 355, "width": 1000, "thickness": 6}
    expected = check_member(web | row).check("EN-10-4").utilisation
    assert designed(plate(thickness=6, **loads)).utilisation == pytest.approx(expected, rel=0.02)


def test_a_pass_above_the_analysed_strength_is_told():
    """Winter gives this plate 198 N/mm2, so 180 passes. Welded, it collapses at about 150."""

    def told(case):
        result = platewise.run(case)
        return result.design.status, any("above that strength" in w for w in result.warnings)

    assert told(plate(sigma_x=130)) == ("pass", False)
    assert told(plate(sigma_x=178)) == ("pass", True)
    welded = plate(sigma_x=178, residual="released", analysis={"type": "collapse"})
    assert told(welded)[0] == "not_checked"


def test_an_offset_plate_buckles_by_the_stress_in_its_mid_surface():
    """Its nodes lie on one face, and it is bent as well as shortened by 1e-4."""
    model = platewise.run(plate()).model
    mesh, x = model.mesh, model.mesh.points[:, 0]
    up = np.sign(mesh.area_vectors()[:, 2])
    offset = replace(model, offset=7.0 * up)
    movement = np.zeros((mesh.node_count, 6))
    movement[:, 4] = 1e-5 * x
    movement[:, 0] = -1e-4 * x - 7.0 * movement[:, 4]
    movement[:, 1] = 0.3e-4 * mesh.points[:, 1]
    alone = HingedPlate(offset, np.arange(mesh.element_count), np.eye(3), movement)
    strain = 4 * math.pi**2 / (12 * (1 - 0.3**2)) * (14 / 1000) ** 2
    assert alone.mode(100).factor == pytest.approx(strain / 1e-4, rel=0.03)


def test_an_outstand_takes_its_own_curve():
    slenderness = 250 / 10 / (28.4 * math.sqrt(235 / 355 * (0.425 + 1 / 25)))
    design = designed(plate(width=250, thickness=10, aspect=5, sides=["simple", "free"]))
    rho = (slenderness - 0.188) / slenderness**2
    assert design.utilisation == pytest.approx(110 / (rho * 355), rel=0.02)


def test_a_strip_is_a_column_and_gains_no_plate_strength(gmsh_library):
    slenderness = 800 / (math.pi * 20 / 12**0.5) * math.sqrt(355 / 210000)
    expected = 1.1 * 1e5 / (curve(slenderness, 0.49) * 100 * 20 * 355)
    assert designed(strip(100, 800, 20, -1e5)).utilisation == pytest.approx(expected, rel=0.03)


def test_a_tie_yields_and_a_hole_is_not_smoothed_away(gmsh_library):
    assert designed(strip(100, 400, 20, 4e5)).utilisation == pytest.approx(200 / 355, rel=0.01)
    hole = [{"in": "bar", "centre": [200, 50, 0], "diameter": 40}]
    assert designed(strip(100, 400, 20, 4e5, hole=hole)).utilisation > 4e5 / (60 * 20 * 355)


@pytest.mark.parametrize(
    ("bolts", "design", "status"),
    [
        ({"bolt_class": "10.9"}, {}, "pass"),
        ({"bolt_class": "10.9"}, {"gamma_M2": 2}, "fail"),
        ({"bolt_class": "4.6"}, {}, "fail"),
        ({}, {}, "not_checked"),
    ],
)
def test_the_bolts_of_a_joint_are_part_of_the_verdict(bolts, design, status, gmsh_library):
    """Four M12 in single shear take 4 x 33.7 kN in class 10.9, and 4 x 16.2 kN in class 4.6."""
    outline = [[300, 150], [0, 150], [0, -150], [300, -150]]
    member = {"start": [150, 0], "angle": 0, "width": 80, "force": 1e5}
    member["bolts"] = {"diameter": 12, "rows": 2, "pitch": 80} | bolts
    gusset = {"outline": outline, "thickness": 16, "held": [outline[1:3]], "member": [member]}
    found = designed({"material": {"grade": "S355"}, "gusset": gusset, "design": STRESSES | design})
    assert found.status == status
    assert status == "pass" or found.governing.clause == "EN1.8-3.6-1"


def test_a_beam_buckles_sideways_behind_the_modes_of_its_web():
    """The web buckles first, in more modes than are sought. The critical moment is classical."""
    shape, length, moment = section("BH1240x250x6x20"), 4000, 4e8
    girder = {
        "length": length,
        "ends": "continuous",
        "web": {"depth": 1200, "thickness": 6},
        "flange": {"width": 250, "thickness": 20},
        "moment": moment,
    }
    result = platewise.run({"material": STEEL, "girder": girder, "design": STRESSES})
    overall = next(check for check in result.design.checks if check.clause == "EN1.1-6.3.4-2")
    euler = math.pi**2 * 210000 * shape.Iy / length**2
    critical = euler * math.sqrt(shape.Iw / shape.Iy + 81000 * shape.J / euler)
    assert result.buckling_factor < 0.8 * overall.numbers["alpha_cr"]
    assert overall.numbers["alpha_cr"] * moment == pytest.approx(critical, rel=0.06)


def test_gmnia_divides_the_strength_by_both_factors_after_its_error():
    result = platewise.run(plate(GMNIA))
    answer = result.as_json()
    strength = answer["load_factor"] * (1 - answer["error_bound"])
    assert answer["design"]["utilisation"] == pytest.approx(1.1 * 1.05 / strength)
    assert abs(result.model.imperfection[:, 2]).max() == pytest.approx(1000 / 200, rel=0.02)
    assert 0.85 < answer["load_factor"] * 100 / (0.5549 * 355) < 1.05  # near Winter's


def test_a_constant_load_is_not_spared_the_partial_factor(gmsh_library):
    case = strip(100, 400, 20, 1e5, design=GMNIA)
    case["load"].append({"where": {"x": 400}, "force": [5e5, 0, 0], "constant": True})
    assert designed(case).utilisation == pytest.approx(1.1 * 1.05 * 6e5 / (2000 * 355), rel=0.03)


def test_a_web_needs_tests_under_a_patch_and_in_shear(monkeypatch):
    (some, *_) = like("brace", "")
    both = [replace(some, family=name) for name in ("patch", "shear")]
    monkeypatch.setattr(gmnia, "for_kind", lambda _: both)
    assert like("girder", "web") == both
    both.pop()
    assert like("girder", "web") == []


def test_the_model_factor_comes_only_from_tests_of_the_same_failure():
    assert like("brace", "member")
    assert like("girder", "top_flange") == like("corner", "panels") == like("plate", "plate") == []
    brace = {"section": "L100x100x10", "length": 2500, "gusset_thickness": 11, "load": 1e5}
    design = designed(
        {"material": STEEL, "brace": brace, "design": {"code": "EN1993", "method": "gmnia"}}
    )
    fractile = min(one.agreement.characteristic for one in like("brace", ""))
    assert design.ok and design.model_factor == pytest.approx(1 / fractile)


@pytest.mark.parametrize(
    ("openings", "tested"), [([], True), ([{"at": 500, "diameter": 300}], False)]
)
def test_the_tests_of_whole_webs_say_nothing_of_a_web_with_an_opening(
    monkeypatch, openings, tested
):
    given = []
    verdict = Design("gmnia", ())
    monkeypatch.setattr(design_of_case, "by_gmnia", lambda *args: given.extend(args[3]) or verdict)
    web, flange = {"depth": 1000, "thickness": 6}, {"width": 250, "thickness": 20}
    girder = {"length": 1000, "ends": "continuous", "web": web, "flange": flange, "shear": 3e5}
    design = {"code": "EN1993", "method": "gmnia"}
    case = load_case(
        {"material": STEEL, "girder": girder | {"opening": openings}, "design": design}
    )
    model = plate_model(Plate(100, 100, 5, Material.perfectly_plastic(2e5, 0.3, 355)), (2, 2))
    failed = Result("girder", "", {}, "peak", model, 0, answers=Answers(failure_place="web"))
    solution = SimpleNamespace(model=model, status="peak", load_factor=2.0)
    design_of_case.with_design(case, None, None, solution, failed)
    assert bool(given) == tested


@pytest.mark.parametrize(
    ("case", "why"),
    [
        (plate(sigma_y=5), "transverse_compression"),
        (plate(sigma_x=0, sigma_y=50), "transverse_compression"),
        (plate(pressure=0.05), "bent_plate"),
        (plate(aspect=4, analysis={"divisions": [2, 2]}), "mode_not_resolved"),
        (plate(GMNIA, aspect=4, analysis={"divisions": [2, 2]}), "imperfection_not_resolved"),
        (plate({"code": "EN1993", "method": "gmnia"}), "no_model_factor"),
        (plate() | {"material": STEEL | {"fy": 690}}, "beyond_s460"),
    ],
)
def test_what_is_not_covered_is_never_a_pass(case, why):
    design = platewise.run(case).design
    assert (design.status, design.ok, design.utilisation) == ("not_checked", False, None)
    assert design.governing.reason.key == why


def test_a_tube_in_compression_is_not_checked(gmsh_library):
    tube = {"name": "tube", "section": "P400x5", "from": [0, 0, 0], "to": [600, 0, 0]}
    case = strip(
        1, 600, 1, -5e5, part=[tube], support=[{"where": {"x": 0}, "fix": ["ux", "uy", "uz"]}]
    )
    assert designed(case).governing.reason.key == "curved_plate"


def test_an_analysis_that_did_not_converge_is_not_checked(monkeypatch):
    analyse = driver.analyse
    stalled = {"status": "not_converged", "load_factor": None, "state": None}
    monkeypatch.setattr(driver, "analyse", lambda *given: replace(analyse(*given), **stalled))
    design = designed(plate(GMNIA))
    assert design.status == "not_checked" and "converge" in design.governing.reason


@pytest.mark.parametrize(
    ("loads", "method", "status", "code"),
    [
        ("sigma_x = 100", "reduced-stress", "pass", 0),
        ("sigma_x = 200", "reduced-stress", "fail", 1),
        ("sigma_x = 100\nsigma_y = 20", "reduced-stress", "not_checked", 3),
        ("sigma_x = 100", "gmnia", "not_checked", 3),
    ],
)
def test_the_verdict_sets_the_exit_status(loads, method, status, code, tmp_path, capsys):
    file = tmp_path / "plate.toml"
    file.write_text(PLATE_FILE.format(loads=loads, method=method))
    assert invoke(["run", str(file), "--json"]) == code
    answer = json.loads(capsys.readouterr().out)
    assert (answer["design"]["status"], answer["design"]["ok"]) == (status, code == 0)
    assert any("second-hand" in warning for warning in answer["warnings"])


def test_a_sweep_shows_each_verdict(tmp_path, capsys):
    file = tmp_path / "study.toml"
    case = PLATE_FILE.format(loads="", method="reduced-stress")
    file.write_text(case + '[sweep]\n"plate.sigma_x" = [100, 250]')
    invoke(["sweep", str(file), "--workers", "1", "--out", str(tmp_path / "rows")])
    header, _, light, heavy, *_ = capsys.readouterr().out.splitlines()
    assert "design.status" in header and "pass" in light and "fail" in heavy


def test_the_worst_verdict_of_the_load_cases_governs():
    """The case that fails is not the one that buckles first."""
    cases = [{"name": "push"}, {"name": "shear", "plate.sigma_x": 0, "plate.tau": 230}]
    result = platewise.run(plate(thickness=40, sigma_x=250) | {"load_case": cases})
    assert [each.design.status for each in result.load_cases] == ["pass", "fail"]
    assert (result.name, result.design.status) == ("shear", "fail")


def test_the_report_opens_with_the_verdict_and_a_saved_result_keeps_its_working(tmp_path):
    result = platewise.run(plate())
    result.save(tmp_path / "result.npz")
    saved = platewise.load_result(tmp_path / "result.npz")
    assert saved.design.governing.trace().result == pytest.approx(result.design.utilisation)
    page = saved.html("ja")
    assert page.index("設計照査") < page.index("<math") and "EN 1993-1-5:2006" in page


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"design": STRESSES | {"code": "AISC"}}, "design.code"),
        ({"design": STRESSES | {"model_factor": 1.1}}, "model_factor"),
        ({"design": GMNIA | {"model_factor": 0.9}}, "model_factor"),
        ({"design": GMNIA, "analysis": {"type": "linear"}}, "type"),
        ({"design": GMNIA, "analysis": {"strain_limit": 0.2}}, "strain_limit"),
        ({"design": GMNIA, "imperfection": {"amplitude": 1}}, "imperfection"),
        ({"material": {"E": 2e5, "nu": 0.3, "elastic": True}}, "yields"),
    ],
)
def test_a_design_that_contradicts_its_case_is_refused(changes, words):
    with pytest.raises(platewise.InputError, match=words):
        platewise.run(plate() | changes)


def test_a_small_prescribed_movement_earns_no_pass():
    case = {
        "material": {"grade": "S355"},
        "part": [
            {
                "name": "bar",
                "thickness": 20,
                "outline": [(0, 0, 0), (400, 0, 0), (400, 100, 0), (0, 100, 0)],
            }
        ],
        "support": [
            {"where": {"x": 0}, "fix": ["ux", "uy", "uz"]},
            {"where": {"x": 400}, "fix": ["uz"], "displacement": {"ux": 0.01}},
        ],
        "analysis": {"element_size": 50},
        "design": {"code": "EN1993", "method": "reduced-stress"},
    }
    design = platewise.run(case).as_json()["design"]
    assert design["status"] == "not_checked"
    assert any("only supports move" in (check["reason"] or "") for check in design["checks"])


@pytest.mark.parametrize(("stress", "told"), [(350, True), (340, False)])
def test_a_pass_that_the_product_standards_345_would_fail_is_warned_of(stress, told):
    case = plate(width=300, thickness=20, sigma_x=stress) | {"material": {"grade": "S355"}}
    result = platewise.run(case | {"design": STRESSES | {"gamma_M1": 1.0}})
    assert result.design.ok
    assert any("standard's 345" in warning for warning in result.warnings) == told


def test_without_a_model_factor_the_largest_that_would_pass_is_told():
    bare = {"code": "EN1993", "method": "gmnia"}
    result = platewise.run(plate(bare))
    assert "cannot pass without design.model_factor" in " ".join(result.warnings)
    most = result.design.governing.reason.values["most"]
    assert designed(plate(bare | {"model_factor": most})).status == "pass"
    assert designed(plate(bare | {"model_factor": most + 0.01})).status == "fail"


def test_what_fails_with_the_least_model_factor_fails_without_one():
    # Winter's formula gives this plate 0.58 fy, or 205 N/mm2.
    design = designed(plate({"code": "EN1993", "method": "gmnia"}, sigma_x=260))
    assert (design.status, design.model_factor) == ("fail", None)
    assert [check.clause for check in design.checks] == ["EN-C.9-1"]


@pytest.mark.parametrize(("own", "told"), [({}, False), ({"deflection": 5}, True)])
def test_the_assumptions_name_no_imperfection_that_gmnia_replaced(own, told):
    assumptions = platewise.run(plate(GMNIA, **own)).assumptions
    assert any(each.key == "initial_deflection" for each in assumptions) == told


@pytest.mark.parametrize("kind", ["girder", "corner", "gusset", "panel", "box_girder"])
def test_every_kind_drops_its_own_imperfections_from_the_assumptions_of_gmnia(kind):
    tables = tomllib.loads(platewise.new(kind)) | {"design": GMNIA, "analysis": {}}
    for key in ("deflection", "bow", "residual"):
        tables[kind].pop(key, None)
    case = load_case(tables)
    before = problem_of(case).assumptions
    sizes = re.compile(r"mm deep|1/1000|yield tension")
    assert any(map(sizes.search, before))
    assert not any(map(sizes.search, _still_assumed(case, before)))
