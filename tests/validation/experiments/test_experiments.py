import json
import math
from contextlib import contextmanager

import numpy as np
import pytest

import platewise
from platewise.cli import invoke
from platewise.errors import InputError
from validation.experiments import evidence, topic
from validation.experiments.families import FAMILIES
from validation.experiments.specimens import shipped

SHIPPED = [family for family in FAMILIES.values() if shipped(family)]
# Two of Scandella's girders, in other units and with the headings of a published table.
OWN = """id,hw [m],tw_mm,a_mm,bf_mm,tf_mm,fyw_MPa,fyf_MPa,V_test [kN],doubt
G1,0.9,6.31,880,202.83,20.8,247.8,292.2,685.4,
G2,0.9,4.24,880,202.78,20.7,312.8,292.2,479.1,
again,0.9,4.24,880,202.78,20.7,312.8,292.2,100,the jack slipped
"""


@contextmanager
def quietly(label, count):
    yield lambda: None


def table(tmp_path, text):
    (tmp_path / "tests.csv").write_text(text)
    return tmp_path / "tests.csv"


def test_agreement_is_the_mean_and_scatter_of_the_ratios():
    agreement = evidence.Agreement.of([0.9, 1.0, 1.1, 1.2])
    assert (agreement.count, agreement.lowest, agreement.highest) == (4, 0.9, 1.2)
    assert agreement.mean == pytest.approx(1.05)
    assert agreement.scatter == pytest.approx(math.sqrt(0.05 / 3) / 1.05)
    assert agreement.design < agreement.characteristic < agreement.lowest
    assert evidence.Agreement.of([1.0, 1.1]).design is None


@pytest.mark.parametrize("family", SHIPPED, ids=lambda family: family.name)
def test_every_shipped_test_has_a_stored_prediction_that_is_still_todays(family):
    series = topic.as_stored(family)
    assert None not in series.loads[evidence.ANALYSIS]
    assert [row.case for row in topic.audit(series, quietly) if not row.ok] == []


def test_the_eurocode_stands_to_the_patch_tests_as_published():
    # Lagerqvist and Johansson, J. Constr. Steel Res. 39 (1996), found about 1.5 (second-hand).
    agreement = topic.as_stored(FAMILIES["patch"]).agreements()["EN 1993-1-5"]
    assert agreement.mean == pytest.approx(1.5, abs=0.15)


def test_the_users_table_is_analysed_reported_and_fit_for_calibrate(tmp_path, capsys):
    out = tmp_path / "out"
    arguments = ["validate", "experiments", "--data", str(table(tmp_path, OWN)), "--json"]
    assert invoke([*arguments, "--out", str(out), "--lang", "ja"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert [row["reference"] for row in answer["rows"]] == pytest.approx([685.4, 479.1, 100])
    assert [row["ratio"] for row in answer["rows"][:2]] == pytest.approx([1, 1], abs=0.1)
    statistics = answer["statistics"]["experiments"]["shear"]
    assert (statistics["analysis"]["count"], statistics["in_doubt"]) == (2, 1)
    assert "せん断を受ける桁" in (out / "report.html").read_text("utf-8")
    with pytest.raises(InputError, match="there are 2 usable results"):
        platewise.calibrate(out / "tests-shear-analysis.csv", clause="analysis")


def test_a_specimen_that_cannot_be_analysed_is_no_prediction(tmp_path):
    findings = platewise.validate("experiments", data=table(tmp_path, OWN.replace("6.31", "800")))
    assert not findings.ok and findings.rows[0].computed is None
    assert "G1 has no prediction" in findings.warnings[0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (OWN.replace("tw_mm", "web"), "no table of tests"),
        (OWN.replace("doubt", "axial_force"), "does not know the columns axial_force"),
        (OWN.replace("doubt", "F_test"), "does not know the columns F_test"),
        (OWN.replace("doubt", "tw"), "both mean tw"),
        (OWN.replace("685.4", ""), "needs a value"),
        (OWN.replace("6.31", "-6.31"), "above zero"),
        ("id,bolts,leg,thickness,length,fy,test\nA,0,50,5,2000,235,1e4\n", "does not describe A"),
    ],
)
def test_a_table_that_is_not_understood_is_refused(tmp_path, text, reason):
    with pytest.raises(InputError, match=reason):
        platewise.validate("experiments", data=table(tmp_path, text))


def test_data_goes_with_no_other_topic(tmp_path):
    with pytest.raises(InputError, match="experiments only"):
        platewise.validate("shell", data=table(tmp_path, OWN))


def test_a_panel_between_thin_flanges_yields_in_pure_shear():
    beam = {
        "beam_depth": 610,
        "beam_width": 300,
        "beam_web": 10,
        "beam_flange": 10,
        "beam_length": 3000,
    }
    column = {"column_depth": 408, "column_width": 300, "column_web": 8, "column_flange": 8}
    joint = beam | column | {"column_height": 3000, "panel_thickness": 8, "continuity_plate": 10}
    shear = FAMILIES["joints"].predict(joint | {"column_fy_web": 235, "column_fy_flange": 900})
    assert shear == pytest.approx(235 / math.sqrt(3) * 8 * 400, rel=0.06)


def test_a_strength_comes_with_its_evidence_or_says_that_there_is_none():
    steel, quick = {"grade": "SM400"}, {"error_estimate": False}
    brace = {"section": "L100x100x10", "length": 2500, "gusset_thickness": 11}
    tested = platewise.run({"material": steel, "brace": brace, "analysis": quick})
    found = {each["family"]: each["count"] for each in tested.as_json()["evidence"]}
    assert found == {"braces": 14, "one_bolt": 12, "two_bolts": 12}
    assert "Usami and Fukumoto" in tested.html()
    plate = {"width": 1000, "aspect": 1, "thickness": 20, "deflection": 5}
    untested = platewise.run({"material": steel, "plate": plate, "analysis": quick})
    assert untested.as_json()["evidence"] == []
    assert "theory and other programs only" in untested.html()


def test_an_elastic_panels_distortion_is_its_shear_over_the_modulus():
    limb = {"depth": 500, "flange_thickness": 10, "web_thickness": 10}
    corner = {"width": 300, "beam": limb, "column": limb, "panel_thickness": 10, "moment": 5e7}
    analysis = {"type": "nonlinear", "error_estimate": False}
    imperfection = {"mode": 1, "amplitude": 0.01}
    case = {"material": {"grade": "SM400"}, "corner": corner, "imperfection": imperfection}
    answer = platewise.run(case | {"analysis": analysis}).as_json()
    shear_stress = 5e7 / 500 / (2 * 10 * 500)
    assert np.abs(answer["panel_distortion"]) == pytest.approx(shear_stress / (2e5 / 2.6), rel=0.1)
    assert "plastic_panel_factor" not in answer
