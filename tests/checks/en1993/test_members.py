"""Members by Eurocode 3, against published examples and arithmetic done from the clauses."""

import math

import numpy as np
import pytest

from checks.engine.columns import COLUMNS
from checks.members import TYPES, BadMemberError, check_member
from platewise.members.checking import check
from validation.experiments.angles import TWO_BOLTS
from validation.experiments.specimens import shipped


def checked(kind, /, **columns):
    return check_member({"type": kind, "code": "EN1993", "grade": "S355", **columns})


def used(member, clause):
    return member.check(clause).utilisation


def warned(member):
    return {note.words.key for note in member.notes if note.warning and note.words}


def test_the_column_of_the_jrc_workshop():
    """HEB340 of S355, 4.335 m long: 4186 kN with the buildings' factor."""
    row = {"section": "HEB340", "length": 4335, "N": 4186.2e3}
    assert used(checked("column", **row, gamma_M1=1), "EN1.1-6.3.1-2") == pytest.approx(1, abs=0.01)
    bridge = checked("column", **row)
    assert (bridge.status, bridge.utilisation) == ("fail", pytest.approx(1.1, abs=0.01))


def _on_curve(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize("length", [500, 3000])
def test_an_angle_in_a_truss_by_hand(length):
    """L100x100x10 from its table: 19.0 cm2, with radii of 1.95 and 3.04 cm."""
    strut = checked("strut", section="L100x100x10", length=length, N=1e5, bolts=2, grade="S235")
    slenderness = max(0.35 + 0.7 * length / 19.5 / 93.9, 0.5 + 0.7 * length / 30.4 / 93.9)
    resistance = _on_curve(slenderness, 0.34) * 1900 * 235 / 1.1
    assert used(strut, "EN1.1-BB.1-1") == pytest.approx(1e5 / resistance, rel=0.01)


def test_an_angle_that_needs_its_ends_restrained_is_warned_of():
    """On free gussets this one collapses at about 230 kN, and the rule allows 290."""
    row = {"section": "L100x100x10", "length": 1200, "welded": True, "grade": "S235"}
    light, heavy = (checked("strut", **row, N=force) for force in (150e3, 270e3))
    assert light.ok and not light.overloaded
    assert heavy.ok and heavy.overloaded


def test_bolted_angles_with_restrained_ends_were_stronger_than_the_rule():
    tests = shipped(TWO_BOLTS)
    for one in tests:
        leg, t, fy, length = (one.values[key] for key in ("leg", "thickness", "fy", "length"))
        shape = {"section": f"L{leg}x{leg}x{t}", "root_radius": 0, "toe_radius": 0}
        steel = {"grade": None, "fy": fy, "gamma_M1": 1}
        strut = checked("strut", **shape, **steel, length=length, N=one.test, bolts=2)
        assert strut.utilisation > 1, one.name
    assert len(tests) == 12


def test_a_channel_as_a_column_by_hand():
    """C200x80x7.5x11 from its table: 31.33 cm2, with a least radius of 2.32 cm."""
    column = checked("column", section="C200x80x7.5x11", length=2000, N=2e5)
    resistance = _on_curve(2000 / 23.2 / 76.4, 0.49) * 3133 * 355 / 1.1
    assert column.utilisation == pytest.approx(2e5 / resistance, rel=0.01)


def test_a_rolled_beam_by_hand():
    """IPE300 from its table: Wpl 628 cm3, Iz 604 cm4, It 20.1 cm4, Iw 0.126 dm6."""
    beam = checked("beam", section="IPE300", length=5000, M=80e6, V=100e3, grade="S235")
    euler = math.pi**2 * 2.1e5 * 604e4 / 5000**2
    slenderness = math.sqrt(
        628e3 * 235 / (euler * math.sqrt(126e9 / 604e4 + 81e3 * 20.1e4 / euler))
    )
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.4) + 0.75 * slenderness**2)
    chi = 1 / (phi + math.sqrt(phi**2 - 0.75 * slenderness**2))
    assert beam.governing == "EN1.1-6.3.2-3"
    assert beam.utilisation == pytest.approx(80e6 * 1.1 / (chi * 628e3 * 235), rel=0.005)
    assert used(beam, "EN1.1-6.2.6-1") == pytest.approx(100e3 / (2568 * 235 / 3**0.5), rel=0.003)
    general = checked("beam", **beam.inputs | {"method": "general"})
    assert general.governing == "EN1.1-6.3.2-2" and general.utilisation > beam.utilisation


def test_what_helps_and_harms_a_beam():
    def lateral(**columns):
        row = {"section": "BH900x300x12x22", "length": 8000, "M": 5e8} | columns
        return used(checked("beam", **row), "EN1.1-6.3.2-2")

    loads = [
        lateral(loading="uniform_load", load_position=x) for x in ("bottom", "shear_centre", "top")
    ]
    assert loads == sorted(loads) and loads[1] < lateral() < loads[2]
    assert lateral(M_other=-5e8) < lateral(M_other=0) < lateral()
    assert lateral(M_other=-5e8, length_y=4000) == pytest.approx(lateral(length=4000), rel=0.002)
    wide_top = "BH900x400x12x22x250x22"
    assert lateral(section=wide_top) < 0.6 * lateral(section=wide_top, M=-5e8)
    assert lateral(section=wide_top, M_other=-5e8) == lateral(section=wide_top, M=-5e8)
    assert lateral(slab_held=True, M_other=-2e8) > 0  # the bottom flange is not held


def test_an_effective_girder_by_summing_strips():
    girder = checked("beam", section="BH2040x600x10x20", length=1e5, M=5e9, slab_held=True)
    epsilon = (235 / 355) ** 0.5
    slender = 295 / 20 / (28.4 * epsilon * 0.43**0.5)
    z = np.arange(-1019.75, 1020, 0.5)
    width = np.where(abs(z) > 1000, 600.0, 10.0)
    width[z > 1000] = 10 + 590 * (slender - 0.188) / slender**2
    axis = np.average(z, weights=width)
    psi = (-1000 - axis) / (1000 - axis)
    slender = 200 / (28.4 * epsilon * (7.81 - 6.29 * psi + 9.78 * psi**2) ** 0.5)
    kept = (slender - 0.055 * (3 + psi)) / slender**2 * (1000 - axis)
    width[(z < 1000 - 0.4 * kept) & (z > axis + 0.6 * kept)] = 0
    axis = np.average(z, weights=width)
    modulus = 0.5 * (width * (z - axis) ** 2).sum() / (1020 - axis)
    assert used(girder, "EN1.1-6.2.5-1") == pytest.approx(5e9 / (modulus * 355), rel=0.001)


def test_a_slender_box_column_loses_the_middle_of_each_wall():
    column = checked("column", section="BOX1028x1028x14x14", length=1000, N=1e7)
    area = 4 * 14 * (0.554897 * 1000 + 14)  # the share by metku
    assert used(column, "EN1.1-6.2.3-1") == pytest.approx(1e7 / (area * 355), rel=1e-5)


@pytest.mark.parametrize(("N", "rank"), [(0, 1), (1e5, 1), (6e5, 2), (6e6, 3), (1e8, 4)])
def test_the_class_rises_with_the_share_of_axial_force(N, rank):
    assert checked("beam", section="IPE600", length=3000, M=8e8, N=N).symbols["Class"] == rank


def test_a_girder_in_shear_and_under_a_patch_load():
    """The figures of metku for this web and these flanges."""
    row = {"section": "BH1560x400x12x30", "length": 3000, "stiffener_spacing": 3000, "gamma_M1": 1}
    girder = checked("beam", **row, M=0, V=1e6, patch_load=1e6, patch_length=300)
    assert used(girder, "EN-6.2-1") == pytest.approx(1e6 / 1169.67e3, rel=1e-4)
    numbers = girder.numbers(girder.check("EN-5.2-3"))
    assert numbers["V_bf_0"] == pytest.approx(117.752e3 / 0.75, rel=1e-4)
    assert used(girder, "EN-5.2-3") == pytest.approx(1e6 / (numbers["V_bw_Rd"] + numbers["V_bf_0"]))
    assert "stiffeners_unchecked" in warned(girder)
    weak = checked("beam", **girder.inputs, stiffener_width=40, stiffener_thickness=8)
    assert weak.status == "fail" and not weak.check("EN-9.3-1").ok


def test_shear_lowers_the_plastic_moment():
    row = {"section": "BH400x200x12x20", "length": 1000, "slab_held": True, "eta": 1}
    V = 0.75 * 360 * 12 * 355 / 3**0.5
    M = (200 * 20 * 380 + 0.75 * 12 * 360**2 / 4) * 355  # rho = 0.25
    beam = checked("beam", **row, M=M, V=V, equivalent_span=1e5)
    assert (beam.governing, beam.utilisation) == ("EN1.1-6.2.8-1", pytest.approx(1))


def test_a_plate_and_a_web_follow_winter():
    plate = checked("plate", width=1000, thickness=14, sigma=100)
    assert plate.utilisation == pytest.approx(100 / (0.554897 * 355), rel=1e-5)
    web = checked("web", width=1000, thickness=14, sigma=100, psi=1, tau=0)
    assert web.utilisation == pytest.approx(1.1 * plate.utilisation, rel=0.002)
    assert checked("plate", **plate.inputs, length=400).utilisation != plate.utilisation


def test_a_web_in_pure_shear_agrees_with_section_5():
    web = checked(
        "web", width=2720, thickness=18, sigma=0, tau=50, stiffener_spacing=8000, grade=None, fy=345
    )
    assert web.utilisation == pytest.approx(50 * 2720 * 18 * 1.1 / 3984.18e3, rel=0.002)


@pytest.mark.parametrize("panels", [2, 3, 4, 6])
def test_a_stiffened_plate_lies_between_its_bare_plate_and_its_sub_panels(panels):
    def strength(rib, length=3000):
        row = {"width": 600 * panels, "thickness": 14, "sigma": 100, "length": length}
        ribs = {"panels": panels, "stiffener_width": rib, "stiffener_thickness": rib / 10}
        return 1 / used(checked("stiffened_plate", **row, **ribs), "EN-4.5-3")

    assert strength(60) < strength(120) < strength(240) < strength(240, 500) < 3.55
    sub_panel = 1 / checked("plate", width=576, thickness=14, sigma=100).utilisation
    assert strength(240, 500) == pytest.approx(
        (sub_panel * 576 * 14 + 3.55 * (24 * 14 + 5760 * (1 - 1 / panels)))
        / (600 * 14 + 5760 * (1 - 1 / panels)),
        rel=0.01,
    )


BOLTS = {
    "fastener": "bearing",
    "diameter": 16,
    "bolt_class": "8.8",
    "thickness": 5,
    "grade": "S235",
    "bolts": 2,
    "bolt_end": 25,
    "bolt_edge": 22,
    "pitch": 55,
    "V": 40e3,
}


def test_a_line_of_bolts_by_hand():
    """A Dutch program's example: 60.29 kN in shear, 18.37 kN in bearing, and a block of 45.31."""
    bolts = checked("bolt", **BOLTS)
    expected = {"EN1.8-3.6-1": 20 / 60.29, "EN1.8-3.6-2": 20 / 18.37, "EN1.8-3.10-1": 40 / 45.31}
    assert {clause: used(bolts, clause) for clause in expected} == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("force", [-2.2e5, 2.2e5])
def test_one_row_of_bolts_on_a_gusset_bears_as_a_single_lap(force):
    """1.5 fu d t / 1.25 a bolt, by (3.2), where Table 3.4 would give 2.5."""
    plate = {"type": "gusset", "plates": 1, "thickness": 9, "width": 400, "fy": 245, "fu": 400}
    bolts = {"bolts": 2, "diameter": 22, "bolt_end": 80, "bolt_class": "10.9"}
    gusset = check_member(plate | bolts | {"N": force})
    assert gusset.utilisation == pytest.approx(2.2e5 / (2 * 1.5 * 400 * 22 * 9 / 1.25))
    assert max(used(gusset, "EN1.8-3.6-1"), used(gusset, "EN1.8-3.6-2")) < 1
    assert gusset.status == "fail"


def test_a_fillet_in_shear_along_it():
    weld = checked("weld", thickness=12, tau=200)
    assert weld.utilisation == pytest.approx(200 * 3**0.5 * 0.9 * 1.25 / 490)
    assert checked("weld", **weld.inputs, throat=5, length=1500).utilisation == pytest.approx(
        weld.utilisation / 0.8
    )


@pytest.mark.parametrize(
    ("kind", "columns"),
    [
        ("strut", {"section": "L100x100x10", "length": 2000, "N": 1e3}),
        ("strut", {"section": "L100x100x10", "length": 2000, "N": 1e3, "bolts": 1}),
        ("strut", {"section": "CT95x152x8x8", "length": 2000, "N": 1e3, "welded": True}),
        ("column", {"section": "2L100x100x10", "length": 2000, "N": 1e3}),
        (
            "column",
            {
                "section": "C400x100x7x13",
                "length": 2000,
                "N": 1e3,
                "root_radius": 8,
                "toe_radius": 4,
            },
        ),
        ("column", {"section": "L130x130x9", "length": 2000, "N": 1e3}),
        ("column", {"section": "P600x6", "length": 2000, "N": 1e3}),
        ("column", {"section": "BH900x400x12x22x250x22", "length": 2000, "N": 1e3}),
        ("column", {"section": "HEB300", "length": 2000, "N": 1e3, "grade": None, "fy": 690}),
        (
            "column",
            {
                "section": "HEB300",
                "length": 2000,
                "N": -1e3,
                "grade": None,
                "fy": 355,
                "net_area": 9e3,
            },
        ),
        ("beam", {"section": "PI400x600x12x16x300", "length": 2000, "M": 1e3}),
        ("beam", {"section": "IPE300", "length": 2000, "M": 1e3, "loading": "fixed_uniform_load"}),
        ("bolt", BOLTS | {"V": 1, "pitch": None}),
        ("bolt", BOLTS | {"V": 1, "fastener": "pin"}),
        ("bolt", BOLTS | {"V": 1, "fastener": "friction"}),
        *((kind, {"N": 1.0}) for kind in ("gusset", "corner", "slab", "composite_girder")),
    ],
)
def test_what_is_not_covered_is_not_checked(kind, columns):
    assert kind in TYPES and checked(kind, **columns).status == "not_checked"


@pytest.mark.parametrize(
    ("changes", "column"),
    [
        ({"grade": "SM400"}, "grade"),
        ({"gamma_M1": 0.9}, "gamma_M1"),
        ({"code": "EN1994"}, "code"),
        ({"code": None, "grade": "SM400", "patch_load": 1e3}, "patch_load"),
        ({"M_other": 2e6}, "M_other"),
        ({"tau": 10}, "tau"),
    ],
)
def test_bad_input_names_its_column(changes, column):
    with pytest.raises(BadMemberError) as fault:
        checked("beam", **{"section": "IPE300", "length": 2000, "M": 1e6} | changes)
    assert fault.value.key == column and column in COLUMNS


@pytest.mark.parametrize(
    ("grade", "thickness", "strengths"),
    [
        ("S355J2+N", 40, (355, 490)),
        ("s 355 ml", 41, (335, 450)),
        ("S460", 20, (460, 540)),
        ("S355K2W", 60, (335, 490)),
    ],
)
def test_grades(grade, thickness, strengths):
    symbols = checked("weld", grade=grade, thickness=thickness, tau=1).symbols
    assert (symbols["fy"], symbols["fu"]) == strengths


def test_a_file_names_its_code_and_its_sheets_name_the_edition(tmp_path):
    file = tmp_path / "members.csv"
    file.write_text(
        "name,type,code,grade,section,length [m],N [kN]\n"
        "post,column,EN 1993,S355,HE 340 B,4.335,3000\n"
    )
    schedule = check(file, out=tmp_path / "out")
    assert schedule.ok
    page = next((tmp_path / "out").glob("*.html")).read_text(encoding="utf-8")
    assert "EN 1993-1-1:2005" in page and "printed standard" in page


@pytest.mark.parametrize(("sigma", "overloaded"), [(200, False), (280, True), (340, False)])
def test_a_plate_that_passes_above_its_analysed_strength_is_warned_of(sigma, overloaded):
    """At a slenderness of 0.8, Winter gives 322 N/mm2 and a welded plate's analysis about 234."""
    plate = checked("plate", width=740, thickness=20, sigma=sigma)
    assert (plate.ok, plate.overloaded) == (sigma < 322, overloaded)
    assert any(note.clause == "EN-4.6-1" for note in plate.notes)


@pytest.mark.parametrize(
    ("t", "stress", "told"), [(20, 350, True), (20, 340, False), (20, 360, False), (16, 350, False)]
)
def test_a_pass_that_the_product_standards_345_would_fail_is_warned_of(t, stress, told):
    area = 4 * (300 - t) * t
    tie = checked("column", section=f"BOX300x300x{t}x{t}", length=1000, N=-stress * area)
    assert ("fails_by_product_standard" in warned(tie)) == told
