"""The shared analysis: which initial shape is reported, and the mesh error."""

import numpy as np
import pytest

import platewise
from fem.analysis import error_finding
from fem.analysis.trials import Trial, weakest_of
from fem.analysis.weakest import finish_all
from fem.model import Model
from fem.results import Path
from platewise.cases.summary import figure

STEEL = {"E": 200_000, "nu": 0.3, "fy": 235}


def search(fine, coarse):
    """A negative strength stands for a path that failed at that load."""

    def trial(number, value):
        if value is None:
            return Trial(number, None)
        status, strength = ("peak", value) if value > 0 else ("not_converged", None)
        return Trial(number, Path(status, strength, abs(value), (), Model(None, 1, ()), 0, 0))

    done = []

    def finish(number):
        done.append(trial(number, fine[number]))
        return done[-1]

    finish_all(finish, [trial(*pair) for pair in enumerate(coarse)])
    return weakest_of(done).start, {each.start for each in done}


@pytest.mark.parametrize(
    ("fine", "coarse", "weakest", "analysed"),
    [
        ([1.2, 1.0, 1.0], [1.21, 1.01, 1.01], 1, {1}),
        ([1.0, 0.97], [1.04, 1.06], 1, {0, 1}),
        ([1.0, 0.5], [1.01, None], 1, {0, 1}),
        ([-0.6, 1.0], [None, None], 0, {0, 1}),
        ([-1.4, 1.0], [None, None], 1, {0, 1}),
    ],
)
def test_only_starts_that_could_be_the_weakest_are_finished(fine, coarse, weakest, analysed):
    assert search(fine, coarse) == (weakest, analysed)


@pytest.mark.parametrize("refine", [0, 1])
@pytest.mark.parametrize("side", [1, -1])
def test_the_sign_that_adds_to_a_side_load_is_reported(run, grid, refine, side):
    result = run(
        grid(6, 1, 400, 40),
        material=STEEL,
        support=[{"on": "i0", "fix": ["ux", "uy", "uz"]}, {"on": "i1", "fix": "uz"}],
        load=[
            {"on": "i1", "force": [-3e4, 0, 0]},
            {"where": {"x": 200}, "force": [0, 0, side * 200]},
        ],
        imperfection={"mode": 1, "amplitude": 1},
        analysis={"type": "collapse", "refine": refine, "error_estimate": True},
    )
    assert (side * result.model.imperfection[:, 2]).max() == pytest.approx(1)
    # The other sign is far stronger, so a mix-up between the meshes would show here.
    assert abs(figure(result, "mesh_error")) < 0.03


def test_close_modes_are_tried_and_the_weakest_is_reported(run, grid, simply_supported):
    def collapse(**mode):
        return run(
            grid(8, 6, 1380, 1000),
            material=STEEL,
            mesh={"thickness": 14},
            support=simply_supported,
            load=[{"on": "i1", "force": [-1e6, 0, 0]}],
            imperfection={"amplitude": 6, **mode},
            analysis={"type": "collapse"},
        )

    first, second = collapse(mode=1), collapse(mode=2)
    assert "mode 2 is within" in " ".join(first.warnings)
    assert figure(second, "load_factor") < 0.97 * figure(first, "load_factor")
    assert figure(collapse(), "load_factor") == pytest.approx(
        figure(second, "load_factor"), rel=1e-3
    )


@pytest.mark.parametrize(("divisions", "refine"), [(6, 0), (6, 1)])
def test_the_mesh_error_is_the_distance_from_theory(run, grid, simply_supported, divisions, refine):
    result = run(
        grid(divisions, divisions),
        mesh={"thickness": 1},
        support=simply_supported,
        load=[{"on": "i1", "force": [-(np.pi**2) * 200 / (12 * 0.91), 0, 0]}],
        analysis={"type": "buckling", "refine": refine, "error_estimate": True},
    )
    true_error = 1 - 4 / result.buckling.factors[0]
    assert figure(result, "mesh_error") == pytest.approx(true_error, rel=0.25)


def test_a_costly_second_mesh_is_left_out_unless_asked_for(case_of, grid, clamped, monkeypatch):
    monkeypatch.setattr(error_finding, "LARGEST_FINER_MESH", 10)
    case = case_of(grid(2, 2), support=clamped, load=[{"on": "i1", "force": [0, 0, 1]}])
    unasked = platewise.run(case | {"analysis": {"type": "linear"}})
    assert figure(unasked, "mesh_error") is None
    assert "no mesh error" in " ".join(unasked.warnings)
    asked = platewise.run(case | {"analysis": {"type": "linear", "error_estimate": True}})
    assert figure(asked, "mesh_error") is not None


def test_a_load_that_is_not_carried_gives_no_displacement(run, grid, simply_supported):
    result = run(
        grid(4, 4),
        material=STEEL,
        support=simply_supported,
        load=[{"on": "i1", "force": [-3e6, 0, 0]}],
        probe=[{"name": "centre", "at": [500, 500, 0]}],
        imperfection={"amplitude": 5},
        analysis={"type": "nonlinear"},
    )
    assert result.status == "not_converged"
    assert figure(result, "load_factor") is None
    assert figure(result, "highest_load_factor") < 235 * 10_000 / 3e6
    assert not result.displacement
