"""Nastran decks as they stand, against beam theory."""

import math

import pytest

from platewise import InputError

L, EA = 1000, 210000 * 2000
NEAR = {"rel": 0.004}


def tip(answer, axis=2):
    return answer["displacement"]["tip"][axis]


@pytest.mark.parametrize(
    ("load", "upwards"),
    [
        ("PLOAD4,2,1,0.01,,,,THRU,40", 0.01),
        ("PLOAD2,2,-0.01,1,THRU,40", -0.01),
        ("PLOAD4,2,1,0.01,,,,THRU,40\n,,0.,0.,-3.", -0.01),
        ("PLOAD2,5,1.,1,THRU,40\nPLOAD2,6,1.,1,THRU,40\nLOAD,2,0.01,3.,5,-1.,6", 0.02),
        ("GRAV,2,,9810.,0.,0.,-1.", -9810 * 7.85e-9 * 20),
        ("GRAV,2,,9810.,0.,0.,-1.\nPARAM,WTMASS,0.5", -9810 * 7.85e-9 * 10),
    ],
)
def test_loads_over_the_area(strip, run, load, upwards):
    assert tip(run(strip.bdf(load))) == pytest.approx(upwards * 100 * L**4 / 8 / strip.EI, **NEAR)


def test_a_pressure_that_varies_keeps_its_moment(strip, run):
    reaction = run(strip.bdf("PLOAD4,2,1,0.,6.,6.,0."))["reactions"]["spc_1"]
    assert (reaction[2], reaction[4]) == pytest.approx((-3 * 50 * 50, 7500 * 50 * 2 / 3))


def test_offsets_tapers_and_layers(strip, run):
    pulled = run(strip.bdf(strip.force(2, 1000, "1."), shell=",,10."))
    assert tip(pulled) == pytest.approx(1000 * 10 * L**2 / (2 * strip.EI), **NEAR)
    down, usual = strip.force(2, 100, "0.,0.,1."), 100 * L**3 / (3 * strip.EI)
    halved = run(strip.bdf(down, shell=",,\n,,1,.5,.5,.5,.5"))
    assert tip(halved) == pytest.approx(8 * usual, **NEAR)
    layered = strip.bdf(down).replace("PSHELL,1,1,20.,1,,1", "PCOMP,1,,,,,,,SYM\n,1,5.,0.,,,,45.")
    assert tip(run(layered)) == pytest.approx(usual, **NEAR)


def test_a_grid_system_turns_supports_and_a_load_system_turns_forces(strip, run):
    system = "CORD2R,7,,0.,0.,0.,0.,1.,0.\n,0.,0.,1."  # its x is the basic z, and its y is x
    moved = run(strip.bdf(f"{system}\nSPCD,2,{strip.tip[1]},1,2.", grid=",7"))
    assert tip(moved) == pytest.approx(2)
    pushed = run(strip.bdf(f"{system}\nFORCE,2,{strip.tip[1]},7,100.,1."))
    assert tip(pushed) == pytest.approx(100 * L**3 / (3 * strip.EI), **NEAR)


@pytest.mark.parametrize(
    "link",
    [
        "RBE2,70,901,123456,{0},{1},{2},1.2-5",
        "RBE3,70,,901,123456,1.,123,{0},{2}\n,2.,123,{1}",
        "RBAR,70,901,{1},123456\nRBE2,71,{1},123456,{0},{2}",
        "CBUSH,70,9,{1},901,0.,1.,0.\nPBUSH,9,K,1.+9,1.+9,1.+9,1.+13,1.+13,1.+13",
    ],
)
def test_a_link_carries_a_force_and_its_lever(strip, run, link):
    answer = run(strip.bdf(link.format(*strip.tip) + "\nFORCE,2,901,,100.,0.,0.,1."))
    assert tip(answer) == pytest.approx(100 * (L**3 / 3 + 100 * L**2) / strip.EI, **NEAR)


def test_a_point_mass_a_spring_and_an_equation(strip, run):
    middle, beam = strip.tip[1], 3 * strip.EI / L**3
    bulk = f"CONM2,70,{middle},,10.\nGRAV,2,,10.,0.,0.,1.\nCELAS1,71,8,901,1\nPELAS,8,{beam / 4}"
    bulk += f"\nMPC,4,901,1,1.,{middle},3,-2.\nMPCADD,3,4"
    deck = strip.bdf(bulk, "SOL 101\nCEND\nSPC = 1\nLOAD = 2\nMPC = 3").replace(",7.85-9", "")
    assert tip(run(deck)) == pytest.approx(100 / (2 * beam), **NEAR)


def test_subcases_are_load_cases(strip, run):
    control = "SOL SESTATIC\nCEND\nSPC = 1\nDISP(PLOT) = ALL\nSUBCASE 10\nLOAD=2\nSUBC 20\nLOAD=3"
    bulk = f"{strip.force(2, 100, '0.,0.,1.')}\n{strip.force(3, 300, '0.,0.,-1.')}"
    answer = run(strip.bdf(bulk, control))
    assert [case["name"] for case in answer["load_cases"]] == ["10", "20"]
    assert answer["governing_case"] == "20"
    chosen = run(strip.bdf(bulk, control), deck={"step": 10})
    assert tip(chosen) == pytest.approx(100 * L**3 / (3 * strip.EI), **NEAR)


@pytest.mark.parametrize(
    ("control", "left"),
    [
        ("SOL 105\nCEND\nSPC=1\nSUBCASE 1\nLOAD=2\nSUBCASE 2\nMETHOD=9", 1),
        ("SOL 105\nCEND\nSPC=1\nMETHOD=9\nSUBCASE 1\nLOAD=2\nSUBCASE 2", 1),
        ("SUBCASE 1\nSPC=1\nLOAD=2\nSUBCASE 2\nMETHOD(STRUCTURE)=9\nSTATSUB(BUCKLING)=1", 1),
        (
            "SOL 105\nCEND\nSPC=1\nSUBCASE 1\nLOAD=3\nSUBCASE 2\nLOAD=2\nSUBCASE 3\nMETHOD=9\n"
            "STATSUB(PRELOAD)=1\nSTATSUB(BUCKLING)=2",
            0.7,
        ),
    ],
)
def test_buckling(strip, run, control, left):
    euler = math.pi**2 * strip.EI / (2 * L) ** 2
    bulk = f"EIGRL,9,,,2\n{strip.force(2, 1, '-1.')}\n{strip.force(3, 0.3 * euler, '-1.')}"
    factors = run(strip.bdf(bulk, control))["buckling_factors"]
    assert (len(factors), factors[0]) == (2, pytest.approx(left * euler, **NEAR))


@pytest.mark.parametrize(
    "plastic",
    [
        "MATS1,1,,PLASTIC,21000.,1,1,210.",
        "MATS1,1,6,PLASTIC,,1,1,210.\nTABLES1,6\n,0.,0.,.001,210.,.012,420.,ENDT",
    ],
)
def test_a_pull_beyond_yield(strip, run, plastic):
    control = "SOL 106\nCEND\nSPC=1\nNLPARM=4\nLOAD=2"
    bulk = f"NLPARM,4,10\nPARAM,LGDISP,1\n{plastic}\n{strip.force(2, 252 * 2000, '1.')}"
    answer = run(strip.bdf(bulk, control))
    assert tip(answer, 0) == pytest.approx(L * (252 / 210000 + 42 / 21000), rel=0.02)


@pytest.mark.parametrize(
    ("bulk", "control", "cause"),
    [
        ("CHEXA,70,5,1,2,3,4,5,6", "", r"line \d+ .*CHEXA cannot"),
        ("CROD,70,5,1,2", "", "CROD cannot"),
        ("BCTSET,1,2,3", "", "BCTSET cannot"),
        ("RFORCE,2,1,,1.", "", "RFORCE cannot"),
        ("PARAM,INREL,-2", "", "PARAM INREL"),
        ("FORCE,2,1,,1.,1.,0.,0.,ROT", "", "field 9 of this FORCE"),
        ("MATS1,1,,NLELAST", "", "field 4 of this MATS1"),
        ("SPC1,1,3,1,THRU,2000000000", "", "generates"),
        ("GRID,2000,,0.,0.,0.\n=,*1,==\n=9999999", "", "past the limit"),
        ("SPC1,1,7,1", "", "digits from 1 to 6"),
        ("", "SOL 103\nCEND\nSPC=1", "other than 101"),
        ("", "SOL 101\nCEND\nSPC=1\nLOAD=2\nTEMP(LOAD)=4", "TEMP cannot"),
        ("", "SOL 101\nCEND\nSPC=1\nLOAD=4", "no load set 4"),
        ("", "SOL 101\nCEND\nSPC=4\nLOAD=2", "no SPC 4"),
        ("", "SOL 105\nCEND\nSPC=1\nLOAD=2", "needs a METHOD"),
    ],
)
def test_what_is_not_understood_is_refused_by_name(strip, run, bulk, control, cause):
    with pytest.raises(InputError, match=cause):
        run(strip.bdf(f"{strip.force(2, 1, '1.')}\n{bulk}", *filter(None, [control])))


@pytest.mark.parametrize(
    ("section", "cause"),
    [("1,1,20.", "MID2"), ("1,1,20.,1,.5", r"12I/T\*\*3"), ("1,1,20.,1,,1,.1", "field 8")],
)
def test_a_section_that_is_no_plain_plate_is_refused(strip, run, section, cause):
    with pytest.raises(InputError, match=cause):
        run(strip.bdf(strip.force(2, 1, "1.")).replace("PSHELL,1,1,20.,1,,1", f"PSHELL,{section}"))


@pytest.mark.parametrize("load", ["PLOAD2,2,1.,501,THRU,600", "PLOAD4,2,501,1.,,,,THRU,600"])
def test_a_pressure_on_a_range_without_shells_is_refused(strip, run, load):
    with pytest.raises(InputError, match="acts on no shell"):
        run(strip.bdf(f"{strip.force(2, 100, '0.,0.,1.')}\n{load}"))


def test_a_support_on_a_range_without_grid_points_is_warned_of(strip, run):
    answer = run(strip.bdf(f"{strip.force(2, 100, '0.,0.,1.')}\nSPC1,1,3,501,THRU,600"))
    assert "holds no node" in " ".join(answer["warnings"])


def test_a_subcase_among_the_requests_for_plots_is_not_lost(strip, run):
    control = "SOL 101\nCEND\nSPC = 1\nSUBCASE 1\nLOAD = 2\nOUTPUT(POST)\nSET 1 = ALL"
    forces = strip.force(2, 100, "0.,0.,1.") + "\n" + strip.force(3, 900, "0.,0.,1.")
    assert run(strip.bdf(forces, control))["reactions"]["spc_1"][2] == pytest.approx(-100)
    with pytest.raises(InputError, match="only requests for plots"):
        run(strip.bdf(forces, f"{control}\nSUBCASE 2\nLOAD = 3"))
