"""Cases drawn without solving, refused layouts, and the mode that hides."""

import io
import tomllib

import numpy as np
import pytest
from matplotlib.image import imread

import platewise
from fem.analysis import driver
from platewise.cases.kinds import KINDS
from platewise.cases.loading import load_case
from platewise.cases.solving import unsolved
from platewise.cli import invoke
from platewise.reports.pictures.drawing import model_drawing
from platewise.reports.pictures.scene import Scene
from platewise.reports.pictures.symbols import symbols

HIDDEN_MODE = """
material = { grade = "SM490Y" }
analysis = { type = "buckling", modes = 1, error_estimate = false }
[corner]
width = 2000
beam = { depth = 2200, flange_thickness = 36, web_thickness = 25 }
column = { depth = 2000, flange_thickness = 40, web_thickness = 28 }
panel_thickness = 32
diaphragm_thickness = 14
moment = "25000 kN m"
shear = "4000 kN"
axial = "1000 kN"
"""


def texts_of(kind):
    figure = model_drawing(Scene(unsolved(load_case(tomllib.loads(platewise.new(kind))))), "en")
    return {text.get_text() for text in figure.axes[0].texts}


def red(png):
    image = imread(io.BytesIO(png))
    return image[..., 0] - image[..., 2] > 0.1


@pytest.mark.parametrize("kind", KINDS)
def test_every_starting_file_is_drawn_without_solving(gmsh_library, monkeypatch, kind):
    monkeypatch.setattr(driver, "analyse", lambda *_: pytest.fail("it was solved"))
    assert any("t=" in text for text in texts_of(kind))


@pytest.mark.parametrize("inches", [(8.6, None), (4.5, None)], ids=["wide", "narrow"])
@pytest.mark.parametrize("kind", ["box_girder", "corner", "plate"])
def test_the_names_of_plates_stand_clear_of_the_loads(kind, inches):
    scene = Scene(unsolved(load_case(tomllib.loads(platewise.new(kind)))))
    figure = model_drawing(scene, "en", inches=inches)
    figure.draw_without_rendering()
    boxes = {text.get_text(): text.get_window_extent() for text in figure.axes[0].texts}
    loads_end = max(box.x1 for text, box in boxes.items() if "kN" in text)
    assert loads_end < min(box.x0 for text, box in boxes.items() if "t=" in text)
    labels = [box for text, box in boxes.items() if text]
    assert min(box.x0 for box in labels) > -1 and max(box.x1 for box in labels) < figure.bbox.x1


def test_the_girder_has_the_dimensions_names_and_load_of_its_file():
    assert {"1200", "web t=9", "top_flange t=22", "1,200 kN"} <= texts_of("girder")


def test_a_gusset_is_face_on_with_the_force_that_each_member_puts_on_one_plate(gmsh_library):
    assert {"1120", "740", "plate t=12", "450 kN"} <= texts_of("gusset")
    scene = Scene(unsolved(load_case(tomllib.loads(platewise.new("gusset")))))
    assert scene.sight(scene.pick()).camera.axes[2] == pytest.approx([0, 0, 1])


def test_view_writes_the_drawing_of_a_case(tmp_path, capsys):
    platewise.new("plate", out=tmp_path / "a.toml")
    files = ["--png", str(tmp_path / "a.png"), "--html", str(tmp_path / "a.html")]
    assert invoke(["view", str(tmp_path / "a.toml"), *files]) == 0
    assert imread(tmp_path / "a.png")[..., :3].std() > 0.05
    assert "not yet analysed" in (tmp_path / "a.html").read_text("utf-8")
    assert invoke(["view", str(tmp_path / "a.toml"), "--mode", "1", *files]) == 2
    assert "needs a saved result" in capsys.readouterr().err


def test_a_refused_layout_is_drawn_with_its_fault_marked(tmp_path, capsys):
    case = tmp_path / "a.toml"
    case.write_text(platewise.new("gusset").replace("start = [210, 190]", "start = [-120, 190]"))
    drawing = platewise.draw(case)
    assert "members 1 and 2 overlap" in str(drawing.refusal)
    assert drawing._subject.at == ("member 1", "member 2")
    assert invoke(["view", str(case), "--png", str(tmp_path / "a.png")]) == 2
    assert invoke(["run", str(case), "--out", str(tmp_path)]) == 2
    assert capsys.readouterr().err.count("members 1 and 2 overlap") == 2
    for name in ("a.png", "refused.png"):
        assert red((tmp_path / name).read_bytes()).mean() > 0.03


def test_a_diaphragm_that_buckles_inside_a_box_is_named_and_shown(opengl):
    result = platewise.run(tomllib.loads(HIDDEN_MODE))
    scene = Scene(result)
    sight, skin = scene.sight(scene.pick()), scene.skin
    assert skin.names[skin.plate[skin.piece == sight.target][0]] == "diaphragms"
    assert "panel" in {skin.names[plate] for plate in skin.plate[np.isin(skin.piece, sight.ghosts)]}
    # The legend, which is red too, lies to the right.
    assert red(result.png())[:, :1250].mean() > 0.005
    assert 'class="bad">The perfect, elastic structure buckles at 0.7' in result.html()


def test_the_load_on_a_plate_is_labelled_with_the_force_and_moment_of_its_stresses():
    plate = {"width": 1000, "length": 1000, "thickness": 10, "sigma_x": 120, "phi": 1}
    model = unsolved(load_case({"material": {"grade": "SM400"}, "plate": plate})).model
    # A triangle of stress: N = 120 x 10 x 1000 / 2, at a sixth of the width from the middle.
    assert [tag.text for tag in symbols(model, 1414)[-1].tags] == ["600 kN, 100 kN·m"] * 2
