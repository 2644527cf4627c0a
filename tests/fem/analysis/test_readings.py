"""What is read off a solution, against the statics of a strip in tension."""

import numpy as np
import pytest

from fem.analysis.answers import answers
from fem.analysis.driver import analyse
from fem.analysis.problem import Problem
from fem.analysis.settings import Settings
from fem.loads import spread
from fem.material import Material
from fem.model import RX, RY, UX, UY, UZ, Load, Model, Support
from meshes.grid import rectangle

E, WIDTH = 200_000, 100


def strip(force, thickness, materials, material_index=None, **settings):
    """Ten elements long, counted from its held end."""
    mesh = rectangle(np.linspace(0, 1000, 11), np.array([0.0, WIDTH]))
    held, pulled = mesh.groups["i0"], mesh.groups["i1"]
    supports = (
        Support(np.arange(mesh.node_count), (UZ, RX, RY)),
        Support(held.nodes, (UX,)),
        Support(held.nodes[:1], (UY,)),
    )
    load = Load(spread(mesh, pulled, (force, 0, 0)))
    model = Model(mesh, thickness, materials, supports, load, material_index)
    return analyse(Problem(lambda _: model), Settings(error_estimate=False, modes=0, **settings))


def test_at_the_strain_limit_stress_and_strain_are_those_of_the_reported_load():
    steel = Material(E, 0.0, ((0.0, 200.0), (1.0, 2200.0)))
    found = strip(1e5, 10.0, (steel,), strain_limit=0.02)
    stress = found.load_factor * 1e5 / (10 * WIDTH)
    assert found.status == "strain_limit" and stress == pytest.approx(200 + 2000 * 0.02, rel=1e-3)
    assert found.state.plastic_strain == pytest.approx(0.02, rel=1e-3)
    assert found.state.von_mises == pytest.approx(stress, rel=1e-3)
    assert found.state.membrane_stress[:, 0, 0] == pytest.approx(stress, rel=1e-3)


@pytest.mark.parametrize(
    ("thin", "thick", "worst"),
    [
        (450, 235, (200, 235)),
        (315, 235, (300, 315)),
        (None, 235, (200, 235)),
        (None, None, (300, None)),
    ],
)
def test_a_plate_of_two_steels_is_judged_where_it_is_nearest_to_yield(thin, thick, worst):
    steels = tuple(
        Material.perfectly_plastic(E, 0.0, fy) if fy else Material(E, 0.0) for fy in (thin, thick)
    )
    found = strip(3e5, np.repeat([10.0, 15.0], 5), steels, np.repeat([0, 1], 5), type="linear")
    (plate,) = answers(found).plate_stresses.values()
    assert (plate.face, plate.fy) == (pytest.approx(worst[0]), worst[1])
    assert (plate.at[0] < 500) == (worst[0] == 300)
