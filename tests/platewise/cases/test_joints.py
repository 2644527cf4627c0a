"""Gussets with their members, and laps, as a user meets them."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest

import platewise
from fem.loads import resultant
from platewise.cases.loading import load_case
from platewise.cases.solving import problem_of

pytestmark = pytest.mark.usefixtures("gmsh_library")

E = 200_000
STEEL = {"E": E, "nu": 0.3, "fy": 235}
BOLTS = {"diameter": 20, "rows": 3, "pitch": 60, "bolt_class": "10.9"}
TAB = {"width": 200, "thickness": 16, "gap": 25, "slot": 200}
TUBE, TEE = "BOX125x125x6x6", "CT118x176x8x8"


def gusset(analysis="linear", length=300, start=100, plate=(), steel=STEEL, **member):
    """A plate 300 wide and 10 thick, clamped at x = 0, with one member along x."""
    outline = [[length, 150], [0, 150], [0, -150], [length, -150]]
    member = {"start": [start, 0], "angle": 0, "force": 3e5} | member
    member = ({"span": 2300} if "section" in member else {}) | member
    table = {"outline": outline, "thickness": 10, "held": [outline[1:3]], "member": [member]}
    settings = {"type": analysis, "error_estimate": False}
    return {"material": steel, "gusset": table | dict(plate), "analysis": settings}


def rows(result, clause):
    return [row for row in result.comparisons if row.clause == clause and row.basis != "stress"]


def keys(result):
    return {getattr(warning, "key", "") for warning in result.warnings}


# Whole shell models with conforming meshes and strips of shell for welds. CalculiX gave the first
# 210 kN. They have no bow.
@pytest.mark.parametrize(
    ("sizes", "member", "whole_model"),
    [
        ((300, 100), {"section": TUBE, "width": 200, "tab": TAB}, 202e3),
        ((300, 100), {"section": TEE, "width": 176}, 310e3),
        ((450, 250), {"section": TEE, "width": 176, "span": 2000}, 286e3),
        ((450, 250), {"section": TUBE, "width": 119, "span": 2000}, 352e3),
    ],
    ids=["tube on a tab", "tee", "tee on a long plate", "slotted tube"],
)
def test_a_gusset_with_its_member_is_as_strong_as_a_whole_model(sizes, member, whole_model):
    case = gusset("collapse", *sizes, lines=3, **member)
    result = platewise.run(case | {"imperfection": {"mode": 1, "amplitude": 2.5}})
    assert 0.85 < result.P_max / whole_model < 1.05
    assert result.governed_by == "collapse" and "single_plate_concentric" not in keys(result)
    (thornton,), (whitmore,) = rows(result, "Thornton"), rows(result, "Whitmore")
    in_the_member = "member_gives_way" in keys(result)
    assert whitmore.analysis is None
    assert in_the_member or thornton.analysis == result.load_factor


def test_the_fitted_clause_of_a_tab_is_near_the_analysis_and_fails_what_thornton_passes():
    result = platewise.run(
        gusset("collapse", steel=STEEL | {"fu": 400}, section=TUBE, tab=TAB, throat=5)
    )
    (fitted,), (thornton,) = rows(result, "FE-GUSSET-1"), rows(result, "Thornton")
    assert fitted.formula == pytest.approx(result.load_factor, rel=0.12)
    assert fitted.ok is False and thornton.utilisation < 0.6
    assert [row.ok for row in rows(result, "EN1.8-4.5-2") if row.utilisation is None] == [False]


def test_a_single_plate_in_compression_is_warned_of_unless_its_member_is_there():
    warned = [
        "single_plate_concentric" in keys(platewise.run(gusset(width=200, **changes)))
        for changes in ({}, {"force": -3e5}, {"plate": {"plates": 2}})
    ]
    assert warned == [True, False, False]


MEMBERS = {
    "angle": ({"section": "L100x100x10", "lines": 1, "bolts": BOLTS}, 1900),
    "angle on one bolt": (
        {"section": "L100x100x10", "lines": 1, "bolts": BOLTS | {"rows": 1}},
        1900,
    ),
    "two angles": ({"section": "L100x100x10", "sides": 2, "stitches": 2}, 3800),
    "double angle": ({"section": "2L100x100x10", "far_end": "pinned"}, 3800),
    "channel": ({"section": "C200x90x8x14", "width": 110, "bolts": BOLTS}, 186 * 8 + 2 * 86 * 14),
    "slotted pipe": ({"section": "P114x6", "far_end": "fixed"}, math.pi * 108 * 6),
    "pipe on a tab": ({"section": "P114x6", "tab": TAB}, math.pi * 108 * 6),
    "lapped box": ({"section": TUBE, "slotted": False}, 4 * 119 * 6),
    "H between plates": (
        {"section": "H200x200x8x12", "width": 110, "bolts": BOLTS, "plate": {"plates": 2}},
        188 * 8 + 2 * 200 * 12,
    ),
    "box between plates": ({"section": TUBE, "plate": {"plates": 2}}, 4 * 119 * 6),
}


@pytest.mark.parametrize(("member", "area"), MEMBERS.values(), ids=MEMBERS)
def test_each_section_has_its_area_and_its_fasteners_carry_its_force(member, area):
    result = platewise.run(
        gusset(start=110, **member) | {"cut": [{"name": "a", "where": {"x": 900}}]}
    )
    model, state = result.model, result.linear
    own = model.mesh.groups["member_1"].elements
    x = model.mesh.centres()[own, 0]
    ring = own[abs(x - x[abs(x - 900).argmin()]) < 1e-6]
    length = np.ptp(model.mesh.points[model.mesh.quads[ring[0]], 0])
    assert (model.mesh.areas() * model.thickness)[ring].sum() / length == pytest.approx(area, 0.005)
    assert result.answers.cuts["a"][0] == pytest.approx(-3e5)
    assert result.reactions["held lines"][0] == pytest.approx(3e5)
    on_gusset, forces = 0.0, iter(state.connector_forces)
    for lap in model.connectors:
        for along, (first, second, *_) in zip(lap.along, forces, strict=False):
            pushed = first * along + second * np.cross(lap.normal, along)
            on_gusset += pushed[0] * (lap.plates[0] == "plate")
    assert on_gusset == pytest.approx(-3e5)


def test_a_lapped_member_is_bent_by_its_true_offset():
    # The gusset is too thin to take a moment, so the force stays in its plane.
    case = gusset(section=TEE, plate={"thickness": 3}) | {
        "cut": [{"name": "a", "where": {"x": 1250}}]
    }
    centroid = (3 + 8) / 2 + 114 * 8 * 57 / (114 * 8 + 176 * 8)
    assert abs(platewise.run(case).answers.cuts["a"][4]) == pytest.approx(3e5 * centroid, rel=0.01)


@pytest.mark.parametrize(("far_end", "factor"), [("pinned", 0.699), ("fixed", 0.5)])
def test_on_a_stiff_gusset_a_member_buckles_at_eulers_load(far_end, factor):
    member = {"section": "BOX100x100x6x6", "span": 8200, "far_end": far_end, "angle": 20}
    result = platewise.run(gusset("buckling", start=30, plate={"thickness": 50}, **member))
    free = 8200 - 270 / math.cos(math.radians(20))
    # It is clamped somewhere between the plate's edge and its held line.
    low, high = (math.pi**2 * E * (2 / 3 * 94**3 * 6) / (factor * x) ** 2 for x in (8300, free))
    assert low < 3e5 * result.buckling_factor < high
    assert np.linalg.norm(result.reactions["held lines"][:2]) == pytest.approx(3e5, rel=1e-3)


@pytest.mark.parametrize("member", [{"width": 110, "length": 120}, MEMBERS["H between plates"][0]])
def test_a_members_moment_reaches_the_plate_in_full(member):
    result = platewise.run(gusset(**member, force=0, moment=2e7))
    force, moment = result.reactions["held lines"][1], result.reactions["held lines"][5]
    assert moment - 160 * force == pytest.approx(-2e7, rel=1e-3)


def test_the_default_shape_leans_the_joint_and_bows_the_member_the_way_its_lap_bends_it():
    model = problem_of(load_case(gusset("collapse", section=TEE))).build(0)
    rise = {x: model.imperfection[model.mesh.nearest_node((x, 0, 0)), 2] for x in (0, 200, 1250)}
    assert rise == pytest.approx({0: 0, 200: 0.75, 1250: 0.75 + 2.3}, abs=0.01)


def torn(steel, **bolts):
    """Two lines of three M22 that end 50 mm from the edge, in a 9 mm plate."""
    bolts = {"diameter": 22, "hole": 24.5, "rows": 3, "pitch": 67} | bolts
    changes = {"steel": steel, "plate": {"thickness": 9}, "bolts": bolts}
    return gusset("collapse", 400, 216, width=140, force=-3e5, **changes)


def test_block_shear_is_the_strength_if_it_comes_before_collapse():
    wide = {
        "outline": [[400, 400], [0, 400], [0, -400], [400, -400]],
        "held": [[[0, 400], [0, -400]]],
    }
    case = torn(STEEL | {"fy": 450, "fu": 570})
    case["gusset"] |= wide
    result = platewise.run(case)
    block = 0.6 * 570 * 2 * (184 - 2.5 * 24.5) * 9 + 570 * (140 - 24.5) * 9
    net = 570 * (140 + 2 * 134 / math.sqrt(3) - 2 * 24.5) * 9
    bearing = 6 * 2.5 * (67 / 73.5 - 0.25) * 570 * 22 * 9
    found = [rows(result, c)[0].fracture * 3e5 for c in ("AISC-J4.3", "AISC-J4.1", "EN1.8-3.6-2")]
    assert found == pytest.approx([block, net, bearing])
    answer = result.as_json()
    assert (answer["P_max"], answer["governed_by"]) == (pytest.approx(bearing), "EN1.8-3.6-2")
    assert answer["collapse_factor"] > block / 3e5 > answer["load_factor"]
    assert "Fracture governs" in result.html()


def test_one_bolt_carries_the_whole_force_and_its_single_lap_limits_the_strength():
    angle = {"section": "L100x100x10", "span": 800, "far_end": "pinned", "force": -6e4}
    bolt = {"lines": 1, "bolts": BOLTS | {"rows": 1, "end": 60}}
    steel, plate = STEEL | {"fu": 400}, {"thickness": 6}
    result = platewise.run(gusset("collapse", 300, 150, plate, steel, **angle, **bolt))
    # EN 1993-1-8 (3.2) without its partial factor.
    assert result.P_max == pytest.approx(1.5 * 400 * 20 * 6, rel=0.005)
    assert (result.status, result.governed_by) == ("strain_limit", "EN1.8-3.6-6")
    (forces,) = result.fields.connector_forces
    held = result.reactions["held lines"][:3]
    assert np.linalg.norm(forces[:3]) == pytest.approx(np.linalg.norm(held), rel=5e-4)


@pytest.mark.parametrize("given", [{"bolts": BOLTS}, {"steel": {"grade": "SM400"}}])
def test_without_fu_or_the_bolts_fracture_is_not_checked_and_says_so(given):
    result = platewise.run(gusset(width=140, force=-3e5, **given))
    unmade = {row.clause for row in result.comparisons if row.ok is False and not row.utilisation}
    assert {"EN1.8-3.10-1", "EN1.1-6.2.3-2", "EN1.8-3.6-2"} <= unmade
    assert "fracture_not_checked" in keys(result)


@pytest.mark.parametrize("sides", [1, 2])
def test_an_angle_on_one_line_of_bolts_is_checked_by_its_one_leg(sides):
    member = {"section": "L90x90x10", "lines": 1, "sides": sides, "bolts": BOLTS | {"end": 40}}
    result = platewise.run(gusset(steel=STEEL | {"fu": 400}, force=-4e5, **member))
    beta = 0.5 + 0.2 * (60 / 22 - 2.5) / 2.5
    net = beta * (1700 - 220) * 400 / 1.25
    block = 0.5 * 400 * (42.5 - 11) * 10 / 1.25 + 235 * (160 - 55) * 10 / math.sqrt(3)
    found = [rows(result, clause)[-1].formula for clause in ("EN1.8-3.10-2", "EN1.8-3.10-1")]
    assert found == pytest.approx([sides * net / 4e5, sides * block / 4e5])
    assert rows(result, "EN1.8-3.10-2")[-1].fracture == pytest.approx(1.25 * sides * net / 4e5)
    assert sides == 2 or "breaks_below_given" in keys(result)


def test_a_block_of_strong_steel_tears_no_later_than_its_net_areas_rupture():
    member = {"section": "L90x90x10", "lines": 1, "bolts": BOLTS | {"end": 40}}
    result = platewise.run(gusset(steel=STEEL | {"fy": 460, "fu": 510}, force=-4e5, **member))
    rupture = 0.5 * 510 * (42.5 - 11) * 10 + 0.6 * 510 * (160 - 55) * 10
    assert rows(result, "EN1.8-3.10-1")[-1].fracture == pytest.approx(rupture / 4e5)


def test_a_pipe_that_is_said_not_to_be_slotted_is_refused():
    with pytest.raises(platewise.InputError, match=r"slotted = false.*no flat wall"):
        load_case(gusset(section="P114x6", slotted=False))


@pytest.mark.parametrize(
    "member",
    [
        {"section": TEE, "steel": {"grade": "SM400"}},
        {"section": TEE, "width": 110, "bolts": BOLTS},
        {"section": TEE, "width": 110, "bolts": BOLTS, "steel": {"grade": "SM400"}, "moment": 1e6},
    ],
)
def test_a_members_net_section_is_not_checked_if_welded_without_fu_or_bent(member):
    result = platewise.run(gusset(force=-1e5, **member))
    (net,) = (row for row in rows(result, "EN1.1-6.2.3-2") if "own end" in row.label)
    assert (net.ok, net.utilisation) == (False, None)


def test_a_chord_that_yields_is_named_and_the_gusset_gets_its_own_strength():
    chord = {"depth": 150, "web_thickness": 6, "flange_width": 80, "flange_thickness": 6}
    member = {"start": [0, 150], "angle": 90, "width": 80, "force": 1e5}
    outline = [[-120, 0], [120, 0], [120, 300], [-120, 300]]
    table = {
        "outline": outline,
        "thickness": 6,
        "member": [member],
        "chord": chord | {"axial": -3e5},
    }
    case = {"material": STEEL, "gusset": table, "analysis": {"error_estimate": False}}
    result = platewise.run(case | {"imperfection": {"mode": 1, "amplitude": 1}})
    own = result.as_json()["gusset_load_factor"]
    assert result.load_factor < 235 * 6 * (150 + 160) / 3e5 < own
    assert "chord_governs" in keys(result) and rows(result, "Thornton")[0].analysis == own


def test_the_truss_node_balances_and_each_of_its_bolts_is_checked(tmp_path):
    text = (Path(__file__).parents[3] / "examples" / "truss_node.toml").read_text("utf-8")
    assert len(text.splitlines()) < 80
    result = platewise.run(
        tomllib.loads(text) | {"analysis": {"type": "linear", "error_estimate": False}}
    )
    answer, points = result.as_json(), result.mesh.points
    assert sum(len(lap["at"]) for lap in answer["fasteners"]) == 152
    unbalanced = resultant(points, result.model.load.forces + result.linear.reactions)
    assert abs(unbalanced[:3]).max() < 0.01 * 2.4e6
    worst = max(max(lap["shear"]) for lap in answer["fasteners"] if lap["name"] == "D4")
    (row,) = (row for row in rows(result, "EN1.8-3.6-1") if row.label.startswith("D4"))
    assert worst > 2.4e6 / 64 and row.utilisation == pytest.approx(
        worst / (0.5 * 1000 * 303 / 1.25)
    )
    # Half of H350x350x12x19 is a flange with four holes, and 165.5 mm of web.
    area, web = 350 * 19 + 165.5 * 12, 165.5 * 12
    effective = (1 - (web * 165.5 / 2 / area + 9.5) / 420) * (area - 4 * 24 * 19)
    (net,) = (row for row in rows(result, "EN1.1-6.2.3-2") if "own end" in row.label)
    assert net.utilisation == pytest.approx(1.2e6 / (0.9 * effective * 490 / 1.25))
    assert not {"fracture_not_checked", "held_lines_not_checked"} & keys(result)
    result.save(tmp_path / "node.npz")
    again = platewise.load_result(tmp_path / "node.npz").as_json()
    assert again["comparisons"] == answer["comparisons"]
    assert again["fasteners"][0]["shear"] == pytest.approx(answer["fasteners"][0]["shear"])


def plate(name, x, z, t):
    outline = [[x[0], -75, z], [x[1], -75, z], [x[1], 75, z], [x[0], 75, z]]
    return {"name": name, "outline": outline, "thickness": t}


def splice(**lap):
    """Two bars in tension, with a splice plate on each face."""
    parts = [plate("left", (0, 300), 0, 12), plate("right", (310, 610), 0, 12)]
    parts += [plate(name, (200, 410), z, 10) for name, z in (("over", 11), ("under", -11))]
    laps = [
        {
            "parts": [bar, cover],
            **({"bolts": [[x, y, 0] for y in (-35, 35)]} if "bolt_class" in lap else {}),
        }
        | lap
        for bar, x in (("left", 250), ("right", 360))
        for cover in ("over", "under")
    ]
    return {
        "material": {"grade": "SM400"},
        "part": parts,
        "lap": laps,
        "support": [{"where": {"x": 0}, "fix": ["ux", "uy", "uz", "rx", "ry"]}],
        "load": [{"where": {"x": 610}, "force": [2e5, 0, 0]}],
        "analysis": {"type": "linear", "error_estimate": False},
    }


def test_a_bolt_in_double_shear_bears_on_the_middle_plate_with_both_its_planes():
    result = platewise.run(splice(diameter=20, bolt_class="F10T", slip_factor=0.4))
    used = {
        c: rows(result, c)[0].utilisation for c in ("EN1.8-3.6-1", "EN1.8-3.6-2", "EN1.8-3.9-1")
    }
    assert used["EN1.8-3.6-1"] == pytest.approx(5e4 / (0.5 * 1000 * 245 / 1.25), rel=0.02)
    assert used["EN1.8-3.6-2"] == pytest.approx(1e5 / (2.5 * 50 / 66 * 400 * 20 * 12 / 1.25), 0.02)
    assert used["EN1.8-3.9-1"] == pytest.approx(5e4 / (0.4 * 0.7 * 1000 * 245 / 1.25), rel=0.03)
    assert [row.ok for row in rows(result, "EN1.8-3.10-1")] == [False] * 4


def test_a_weld_is_checked_no_lower_than_its_mean_stress_gives_and_never_without_its_throat():
    result = platewise.run(splice(throat=5))
    even = 1e5 / (2 * 150 + 2 * 100) / (5 * 400 / (math.sqrt(2) * 0.8 * 1.25))
    assert even < rows(result, "EN1.8-4.5-2")[0].utilisation < 3 * even
    unsaid = platewise.run(splice())
    assert {row.ok for row in rows(unsaid, "EN1.8-4.5-2")} == {False}
    assert "fracture_not_checked" in keys(unsaid)


def two_members():
    case = gusset(section=TEE, start=150)
    first = case["gusset"]["member"][0] | {"section": "L75x75x9"}
    case["gusset"]["member"] = [first | {"start": [150, y], "angle": -y / 10} for y in (-80, 80)]
    return case


REFUSED = [
    (gusset(section=TEE, width=110, bolts=BOLTS | {"rows": 5}), "member 1: .* off the plate"),
    (gusset(width=110, bolts=BOLTS | {"pitch": 90}), "member 1: .* 20 mm from the plate's edge"),
    (gusset(width=110, bolts=BOLTS | {"pitch": 40}), "member 1: its bolts are 40 mm apart"),
    (gusset(section=TEE, width=150, bolts=BOLTS), "member 1: .* 13 mm from its own edge"),
    (gusset(section=TEE, width=110, lines=3, bolts=BOLTS), "member 1: .* runs into its web"),
    (gusset(section=TEE, width=250), "member 1: width is 250 mm"),
    (gusset(section=TEE, tab=TAB), "member 1: tab is for a box or a pipe"),
    (gusset(section=TUBE, tab=TAB | {"width": 100}), "member 1: the tab must reach"),
    (gusset(section=TEE, span=500), "member 1: its span is 500 mm"),
    (gusset(section=TEE, plate={"plates": 2}), "member 1: between two plates"),
    (gusset(section=TEE, plate={"rib": [{"edge": 4, "height": 80, "thickness": 8}]}), "into rib 1"),
    (gusset(width=110, span=2000), "belongs to a member with a section"),
    (two_members(), "members 1 and 2 overlap"),
    (splice(bolt_class="8.8", diameter=30), r"lap\[1\]: the bolt at .* from the next"),
    (splice(throat=5, diameter=20), "without bolts the lap is welded"),
]


@pytest.mark.parametrize(("case", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_what_cannot_be_built_is_refused_by_name(case, words):
    with pytest.raises(platewise.InputError, match=words):
        platewise.run(case)


def test_bolts_do_not_pass_on_a_path_that_ends_short_of_the_load():
    """As a cantilever it buckles at some 40 kN, which its bolts would carry easily."""
    case = splice(diameter=20, bolt_class="F10T") | {"imperfection": {"mode": 1, "amplitude": 5}}
    case["load"] = [{"where": {"x": 610}, "force": [-6e4, 0, 0]}]
    result = platewise.run(case | {"analysis": {"type": "nonlinear", "error_estimate": False}})
    assert result.status == "not_converged"
    assert {row.ok for row in result.comparisons if row.basis != "dimension"} == {False}


def test_the_fasteners_along_held_lines_are_said_to_be_unchecked():
    assert "held_lines_not_checked" in keys(platewise.run(gusset(width=140)))
