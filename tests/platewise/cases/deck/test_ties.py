"""A tee cantilever of two instances and a *TIE, as Abaqus/CAE writes it, against beam theory."""

import numpy as np
import pytest

from meshes.grid import rectangle
from platewise import InputError

L, WIDTH, THICK, HEIGHT, STEM, E = 2000, 100, 10, 100, 8, 210000


def part(name, xs, ys, thickness):
    mesh = rectangle(xs, ys)
    points, quads = mesh.points, mesh.quads
    first_row = np.flatnonzero((points[quads[:, :2], 1] == ys[0]).all(axis=1)) + 1
    sets = {"Root": mesh.groups["i0"].nodes + 1, "Tip": mesh.groups["i1"].nodes + 1}
    return [
        f"*Part, name={name}\n*Node",
        *(f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(points.tolist(), 1)),
        "*Element, type=S4R, elset=All",
        *(", ".join(map(str, [n, *cell])) for n, cell in enumerate((quads + 1).tolist(), 1)),
        *(f"*Nset, nset={key}\n{', '.join(map(str, nodes))}" for key, nodes in sets.items()),
        "*Elset, elset=Foot\n" + "\n".join(map(str, first_row)),
        f"*Shell Section, elset=All, material=Steel\n{thickness}, 5\n*End Part",
    ]


def tee(gap=0, stations=21, tie="", surfaces="Foot, Face", more=""):
    lines = [
        *part("Flange", np.linspace(0, L, 21), np.linspace(-WIDTH / 2, WIDTH / 2, 3), THICK),
        *part("Stem", np.linspace(0, L, stations), np.linspace(gap, HEIGHT, 5), STEM),
        "*Assembly, name=Assembly\n*Instance, name=Stem-1, part=Stem",
        "0., 0., 0.\n0., 0., 0., 1., 0., 0., 90.\n*End Instance",
        "*Instance, name=Flange-1, part=Flange\n*End Instance",
        "*Surface, type=ELEMENT, name=Face\nFlange-1.All, SPOS",
        "*Surface, type=ELEMENT, name=Foot\nStem-1.Foot, E1",
        f"*Tie, name=Weld, adjust=yes{tie}\n{surfaces}\n{more}\n*End Assembly",
        f"*Material, name=Steel\n*Elastic\n{E}, 0.",
        "*Boundary\nFlange-1.Root, ENCASTRE\nStem-1.Root, ENCASTRE",
        "*Step, name=Load\n*Static",
        "*Cload\nFlange-1.Tip, 3, -100.\nStem-1.Tip, 3, -140.\n*End Step",
    ]
    return "\n".join(lines) + "\n"


def deflection_under_1_kn():
    flange, stem = WIDTH * THICK, HEIGHT * STEM
    inertia = stem * HEIGHT**2 / 12 + flange * THICK**2 / 12
    inertia += flange * stem / (flange + stem) * (HEIGHT / 2) ** 2
    return 1000 * L**3 / (3 * E * inertia)


@pytest.mark.parametrize(("gap", "refine"), [(0, 0), (0, 1), (THICK / 2, 0)])
def test_tied_plates_bend_as_one_section(run, gap, refine):
    probe = [{"name": "tip", "at": [L, 0, 0]}]
    answer = run(tee(gap), probe=probe, analysis={"refine": refine})
    # Untied, the flange alone would move 140 times as far. Shear adds half a per cent.
    assert -answer["displacement"]["tip"][2] == pytest.approx(deflection_under_1_kn(), rel=0.015)
    assert sum(forces[2] for forces in answer["reactions"].values()) == pytest.approx(1000)
    assert any(said.startswith("Tied nodes: 21,") for said in answer["taken_from_deck"])
    assert ["moved by up to 5" in warning for warning in answer["warnings"]] == [True] * bool(gap)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"stations": 31}, r"Stem-1\.\d+.*only where the meshes match"),
        ({"gap": THICK}, "only where the meshes match"),
        ({"gap": THICK / 2, "tie": ", no thickness"}, "only where the meshes match"),
        ({"surfaces": "Face, Foot"}, "only where the meshes match"),
        ({"surfaces": "Foot"}, "two surfaces"),
        ({"tie": ", no rotation"}, "parameter NO ROTATION"),
        ({"more": "*Transform, nset=Stem-1.Root\n0., 1., 0., 0., 0., 1."}, r"unlike \*TRANSFORM"),
    ],
)
def test_a_tie_that_shared_nodes_cannot_stand_for_is_refused(run, changes, cause):
    with pytest.raises(InputError, match=cause):
        run(tee(**changes))


def test_the_sets_that_cae_makes_for_itself_name_no_plate(run):
    internal = "*Elset, elset=_Foot_E1, internal\nStem-1.Foot"
    assert set(run(tee(more=internal), probe=[])["plate_stresses"]) == {
        "Stem-1.All",
        "Stem-1.Foot",
        "Flange-1.All",
        "Flange-1.Foot",
    }
