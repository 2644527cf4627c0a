import json
import re
import subprocess
import sys
from dataclasses import replace

import matplotlib
import numpy as np
import pytest

from checks.words import Words
from platewise import InputError
from platewise.reports import charts
from platewise.reports.illustrations import Illustrations
from platewise.reports.page import Page
from platewise.reports.pictures import web_view
from platewise.reports.pictures.scene import Scene
from platewise.reports.plots import path_plot
from platewise.reports.words import Number, number
from platewise.result import Comparison, Figure


@pytest.fixture(autouse=True)
def no_still_pictures(monkeypatch):
    monkeypatch.setattr(Illustrations, "stand_ins", lambda _: [])


def words_of(html):
    body = re.sub(r"<(script|style).*?</\1>", "", html, flags=re.S)
    return " ".join(re.sub(r"<[^>]*>", " ", body).split())


def view_of(html):
    return json.loads(re.search(r'application/json">(.*?)</script>', html, re.S)[1])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.76, "0.7600"),
        (9.99996, "10.00"),
        (-1234.4, "-1234"),
        (1234567.8, "1,234,568"),
        (3.2e-7, "3.200e-07"),
        (0, "0"),
        (None, "—"),
        (float("nan"), "—"),
    ],
)
def test_numbers_keep_four_figures(value, text):
    assert number(value) == text


def test_a_page_speaks_one_language_and_escapes_its_text():
    page = Page(Words("Title", "表題"), "ja")
    page.table([Words("name", "名称"), "x"], [["<b>G1</b>", 1.5], ["G2", Number("+3 %", "bad")]])
    assert "名称 x &lt;b&gt;G1&lt;/b&gt; 1.500 G2 +3 %" in words_of(page.html())
    assert "Title" not in page.html()
    with pytest.raises(InputError, match="en or ja"):
        Page("Title", "fr")


def test_a_page_of_tables_does_not_load_matplotlib():
    code = (
        "import sys; from platewise.reports.page import Page; Page('a').html();"
        "sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_charts_leave_the_users_settings_alone():
    with matplotlib.rc_context({"font.size": 31}):
        with charts.chart() as (figure, (axes,)):
            label = axes.set_xlabel("x")
        assert charts.to_png(figure, dpi=20).startswith(b"\x89PNG")
        assert matplotlib.rcParams["font.size"] == 31 != label.get_size()


@pytest.mark.filterwarnings("error")
def test_without_a_japanese_font_svg_leaves_the_text_to_the_browser(monkeypatch, result):
    monkeypatch.setattr(charts, "japanese_font", lambda: None)
    assert "荷重係数</text>" in charts.to_svg(path_plot(result, result.curve, "ja")).decode()
    assert charts.png_language("ja") == "en"


def test_the_report_holds_the_answer_and_what_it_rests_on(result):
    words = words_of(result.html())
    for expected in (
        "Strength Ku 0.8000",
        "Highest load 1880 kN",
        "Mesh error +0.40 %",
        "Displacements, mm, at a load factor of 0.8000",
        "Warning: the mesh is coarse",
        "LSD-2.5-1 Strength — 0.6400 0.8000 1.25",
        "NARA-1 Welded strength [1] — — 0.8000 — [1] Outside its range",
        "Buckling factor, mode 2 6.250",
        "end -1880 0 0 0 0 940.0",
        "Initial deflection up to 5.000 mm",
        "The edges are simply supported.",
        "material E 200000 N/mm² fy 235 N/mm²",
    ):
        assert expected in words


def test_the_japanese_report_has_no_english_of_its_own(result):
    words = words_of(replace(result, title="板", warnings=(), case={}).html("ja"))
    names = {"plate", "platewise", "WebGL", "JavaScript", "NARA"}
    assert set(re.findall(r"[A-Za-z]{4,}", words)) == names


def test_a_rule_that_is_not_met_stands_out(result):
    size = Words("Size", "寸法")
    rules = (Comparison("A", size, x, None, ok=x > 1, utilisation=1 / x) for x in (0.839, 1.25))
    html = replace(result, comparisons=tuple(rules)).html("ja")
    assert re.findall(r'"number bad">([^<]*)', html) == ["1.192", "不満足"]


def test_what_the_iterations_leave_is_not_shown_as_a_reaction(result):
    # The plate carries about 1000 kN.
    reactions = {"anchor": (-20.0, 0, 0, 0, 0, 2e4), "edges": (0, 0, 5e3, 0, 0, 0)}
    words = words_of(replace(result, reactions=reactions).html())
    assert "anchor 0 0 0 0 0 0 edges 0 0 5.000 0 0 0" in words


def test_the_path_marks_its_peak(result):
    _, mark = path_plot(result, result.curve, "en").axes[0].lines
    np.testing.assert_allclose(mark.get_xydata(), [[20 * 0.7**2, 0.8]])


@pytest.mark.parametrize(
    ("status", "steps", "strength"), [("strain_limit", 4, 0.4), ("peak", 11, 0.802)]
)
def test_a_strength_between_steps_is_marked_at_its_own_load(result, status, steps, strength):
    curve = result.curve
    curve = replace(curve, x=curve.x[:steps], y=tuple(2350 * y for y in curve.y[:steps]))
    figures = (Figure("load_factor", Words("", ""), strength),)
    snapshots = result.snapshots[:steps]
    shown = replace(result, status=status, curve=curve, figures=figures, snapshots=snapshots)
    _, mark = path_plot(shown, curve, "en").axes[0].lines
    assert mark.get_ydata()[0] == pytest.approx(2350 * strength)


def test_an_analysis_that_did_not_converge_shows_no_peak_and_no_strength(make_result):
    failed = make_result(status="not_converged")
    html = failed.html()
    assert "did not converge" in words_of(html) and "Strength Ku —" in words_of(html)
    assert not any("peak" in frame["title"] for frame in view_of(html)["frames"])
    (label,) = path_plot(failed, failed.curve, "en").axes[0].texts
    assert "not a strength" in label.get_text()


def test_a_result_with_no_state_at_all_still_has_a_report(make_result):
    bare = replace(make_result(status="not_converged"), snapshots=(), curve=None, buckling=None)
    assert [frame["kind"] for frame in view_of(bare.html())["frames"]] == ["model", "imperfection"]


def test_a_long_path_is_thinned_to_fit_and_keeps_its_ends_and_its_peak(make_result, monkeypatch):
    result = make_result(divisions=40, steps=61)
    whole = len(json.dumps(view_of(result.html())))
    monkeypatch.setattr(web_view, "VIEW_BYTES", whole // 2)
    view = view_of(result.html())
    assert len(json.dumps(view)) < 0.55 * whole
    steps = [frame["number"] for frame in view["frames"] if frame["kind"] == "step"]
    assert {0, 42, 60} <= set(steps) and len(steps) < 40 and np.diff(steps).max() <= 4
    assert "the saved result has all" in view["note"]


def test_all_but_the_view_leaves_a_report_room_to_stay_under_10_mb(result):
    html = result.html()
    largest_still = 1_000_000
    assert len(html.encode()) + web_view.VIEW_BYTES + largest_still < 10_000_000


def test_each_load_case_has_its_loads_mode_and_strength_in_the_view(result):
    cases = tuple(replace(result, name=name) for name in ("live", "wind"))
    view = web_view.view_data(Scene(replace(cases[0], load_cases=cases)), "en")
    assert view["frames"][view["first"]]["title"].startswith("live: Step 7")
    wind = [frame for frame in view["frames"] if frame["title"].startswith("wind: ")]
    assert [frame["kind"] for frame in wind] == ["model", "mode", "linear"]
    assert wind[0]["symbols"] and "Step 7" in wind[2]["title"]


def test_a_load_case_is_not_drawn_on_the_mesh_of_another(result):
    mesh = replace(result.mesh, points=result.mesh.points * (1.0, 0.9, 1.0))
    moved = replace(result, name="moved", model=replace(result.model, mesh=mesh))
    cases = replace(result, name="live"), moved
    view = web_view.view_data(Scene(replace(cases[0], load_cases=cases)), "en")
    assert all(frame["title"].startswith("live: ") for frame in view["frames"])
    assert "not in this view: moved." in view["note"]
