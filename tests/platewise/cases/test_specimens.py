"""Girders and joints can be modelled as laboratories build and load them."""

from dataclasses import replace

import numpy as np
import pytest

import platewise
from fem.analysis import error_finding
from fem.export.calculix import run_linear
from fem.model import RY, UZ
from meshes.groups import at
from platewise.errors import InputError

STEEL = {"E": 210000.0, "nu": 0.3, "fy": 219.0}
LINEAR = {"type": "linear", "error_estimate": False}
PANEL = {
    "length": 1000,
    "ends": "continuous",
    "shear": 343954,
    "moment": 171977000,
    "slab": True,
    "web": {"depth": 1000, "thickness": 3.18},
    "flange": {"width": 249, "thickness": 21.1},
}
BEAM = {
    "length": 2400,
    "web": {"depth": 700, "thickness": 6},
    "flange": {"width": 150, "thickness": 10},
    "bearing_stiffeners": {"width": 70, "thickness": 18},
}


def run(girder, analysis=LINEAR, **more):
    return platewise.run({"material": STEEL, "girder": girder, "analysis": analysis, **more})


def loaded(**load):
    return BEAM | {"load": [{"at": 1200, "length": 200, "force": 1e5} | load]}


def test_a_cut_panel_is_as_strong_as_one_between_real_neighbours():
    posts = {"at": [300, 1300], "width": 124, "thickness": 10.6, "sides": 2}
    whole = PANEL | {"length": 1600, "transverse_stiffeners": posts}
    given = {"analysis": {"error_estimate": False}, "imperfection": {"mode": 1, "amplitude": 4}}
    cut, between = (run(girder, **given).load_factor for girder in (PANEL, whole))
    assert cut == pytest.approx(between, rel=0.025)


def test_calculix_holds_the_flanges_at_a_cut_as_we_do(calculix):
    plates = {"web": {"depth": 640, "thickness": 0.1}, "flange": {"width": 200, "thickness": 20}}
    load = {"at": 600, "length": 1000, "force": 1e5}
    result = run({"length": 1200, "ends": "continuous", "moment": 0, "load": [load]} | plates)
    model, node = result.model, result.model.mesh.nearest_node((600, 0, 660))
    hinged = replace(model, ties=tuple(tie for tie in model.ties if tie.dof != RY))
    held, free = (run_linear(each).displacement[node, UZ] for each in (model, hinged))
    assert result.linear.displacement[node, UZ] == pytest.approx(held, rel=0.02)
    assert free / held > 1.2


@pytest.mark.parametrize("length", [0, 200])
def test_under_a_block_the_flange_stays_flat_and_level_in_every_mode(length):
    def tilt(block):
        result = run(loaded(length=length, block=block), {**LINEAR, "type": "buckling", "modes": 1})
        mesh, mode = result.model.mesh, result.buckling.modes[0]
        under = at(mesh, x=1200.0, z=710.0).nodes
        return np.ptp(mode[under, UZ]) / np.abs(mode[:, :3]).max()

    assert tilt(block=True) < 1e-9
    assert tilt(block=False) > 0.01


@pytest.mark.parametrize("load", [{}, {"block": True}, {"stiffened": True}])
@pytest.mark.parametrize("length", [0, 4])
def test_a_knife_edge_is_carried_as_statics_says(load, length):
    reactions = run(loaded(at=600, length=length, **load)).reactions
    assert reactions["first end"][UZ] == pytest.approx(0.75e5)
    assert reactions["second end"][UZ] == pytest.approx(0.25e5)


def test_a_long_block_is_warned_of_and_blocks_that_overlap_are_refused():
    def warned(length):
        warnings = run(loaded(length=length, block=True)).warnings
        return any(getattr(warning, "key", "") == "long_block" for warning in warnings)

    assert warned(2400) and not warned(300)
    blocks = [{"at": x, "length": 200, "force": 1e5, "block": True} for x in (1100, 1250)]
    with pytest.raises(InputError, match="clear of each other"):
        run(BEAM | {"load": blocks})


@pytest.mark.parametrize(
    ("kind", "table", "plate"),
    [
        (
            "girder",
            loaded() | {"longitudinal_stiffeners": {"at": [250], "width": 13, "thickness": 5}},
            "longitudinal stiffener",
        ),
        (
            "corner",
            {
                "shape": "tee",
                "section": "I",
                "width": 420,
                "beam": {"depth": 888, "flange_thickness": 34, "web_thickness": 32},
                "column": {"depth": 392, "flange_thickness": 72, "web_thickness": 45},
                "panel_thickness": 83,
                "moment": 1e9,
            },
            "panel",
        ),
    ],
)
def test_a_stocky_plate_is_analysed_with_a_warning(kind, table, plate):
    answer = platewise.run({"material": STEEL, kind: table, "analysis": LINEAR}).as_json()
    assert answer["status"] == "ok"
    assert [w for w in answer["warnings"] if "stocky" in w and f"the {plate} is" in w]


def test_a_plate_nearly_as_thick_as_it_is_wide_is_refused():
    bar = {"at": [250], "width": 14, "thickness": 12}
    with pytest.raises(InputError, match="12 mm thick but only 14 mm across"):
        run(loaded() | {"longitudinal_stiffeners": bar})


def test_a_very_slender_web_between_cuts_is_warned_of():
    def keys(thickness):
        result = run(PANEL | {"web": {"depth": 1000, "thickness": thickness}})
        return [getattr(warning, "key", "") for warning in result.warnings]

    assert "slender_web_at_cuts" in keys(2) and "slender_web_at_cuts" not in keys(4)


def test_a_rib_that_is_hardly_compressed_bows_no_more_than_any_member():
    girder = {
        "length": 500,
        "web": {"depth": 500, "thickness": 2},
        "flange": {"width": 120, "thickness": 6},
        "bearing_stiffeners": {"width": 60, "thickness": 6},
        "longitudinal_stiffeners": {"at": [100], "width": 25, "thickness": 5},
        "load": [{"at": 250, "length": 50, "force": 5e4, "block": True}],
    }
    model = run(girder, {"error_estimate": False}).model
    panel_and_bows = 400 / 150 + 3 * model.mesh.size / 1000
    assert np.linalg.norm(model.imperfection[:, :3], axis=1).max() < panel_and_bows


def test_the_error_bound_covers_a_failure_that_a_coarse_mesh_cannot_see(monkeypatch):
    stocky = {
        "length": 500,
        "web": {"depth": 500, "thickness": 10},
        "flange": {"width": 150, "thickness": 10},
        "bearing_stiffeners": {"width": 75, "thickness": 25},
        "load": [{"at": 250, "length": 50, "force": 1.1e5, "block": True}],
    }

    def is_warned(result):
        return "failure_within_few_elements" in [getattr(w, "key", "") for w in result.warnings]

    default, finer = run(stocky, {}), run(stocky, {"refine": 1, "error_estimate": False})
    too_high = 1 - finer.load_factor / default.load_factor  # of the answer, as the bound is
    # Such an error only halves with the elements' size, so as much again is still to come.
    assert 0.03 < too_high < default.as_json()["error_bound"] / 2
    assert not is_warned(default)

    monkeypatch.setattr(error_finding, "LARGEST_FINER_MESH", 0)
    assert is_warned(run(stocky, {}))
    assert not is_warned(run(stocky | {"web": {"depth": 500, "thickness": 3}}, {}))
