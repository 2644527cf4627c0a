"""How long a user waits to see things: a redraw in the workbench, and a turn of the view."""

import re
import shutil
import statistics
import tempfile
import time
import tomllib
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

import platewise
from benchmarks.timing import ROUNDS
from platewise.workbench import jobs
from platewise.workbench.editing import with_value
from platewise.workbench.server import serving

CHANGES = {
    "corner": ("corner.beam.depth", 1200),
    "girder": ("girder.web.depth", 1200),
    "gusset": ("gusset.member[1].width", 200),
    "panel": ("panel.length", 2000),
}
SETTLED = "#model[aria-busy=false] .overlay[aria-busy=false]"
DIVISIONS = 224
TURN = """async (frames) => {
  const { view } = document.querySelector(".view"), gl = view.stage.renderer.getContext();
  const times = { script: 0, whole: 0 };
  for (let frame = 0; frame < frames; frame++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    view.viewpoint.controls.rotateLeft(0.05);
    cancelAnimationFrame(view.pending);
    view.draw();
    times.script += (performance.now() - start) / frames;
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    times.whole += (performance.now() - start) / frames;
  }
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  return { ...times, renderer: gl.getParameter(info.UNMASKED_RENDERER_WEBGL) };
}"""


def redraws(browser: Browser, folder: Path) -> None:
    """From the last key to the new picture, with the pause that waits for more typing."""
    with serving(folder) as (address, _):
        for kind, (key, value) in CHANGES.items():
            (folder / f"{kind}.toml").write_text(platewise.new(kind), encoding="utf-8")
            page = browser.new_page(viewport={"width": 1300, "height": 900})
            page.set_default_timeout(120_000)
            page.goto(address)
            page.get_by_role("button", name=f"{kind}.toml").click()
            seconds = []
            for change in range(ROUNDS + 1):
                start = time.perf_counter()
                page.fill(f"[name='{key}']", str(value - 5 * change))
                page.wait_for_function(f"() => document.querySelector('{SETTLED}')")
                seconds.append(time.perf_counter() - start)
            wall, work = statistics.median(seconds[1:]), _seconds_to_model(kind, key, value)
            print(f"{kind}: a change is drawn in {wall:.2f} s; its model takes {work:.2f} s of CPU")
            page.close()


def _seconds_to_model(kind: str, key: str, value: float) -> float:
    """What the worker does for one change: read, check, mesh and pack."""
    place = [int(part) - 1 if part.isdigit() else part for part in re.findall(r"\w+", key)]
    seconds = []
    for change in range(ROUNDS + 1):
        text = with_value(platewise.new(kind), place, value - 5 * change)
        start = time.process_time()
        jobs.draw({"folder": ".", "name": kind, "text": text, "lang": "en"}, print)
        seconds.append(time.process_time() - start)
    return statistics.median(seconds[1:])


def turning(browser: Browser, folder: Path) -> None:
    case = tomllib.loads(platewise.new("plate"))
    case["analysis"] = {"type": "linear", "divisions": [DIVISIONS] * 2, "error_estimate": False}
    file = folder / "large.html"
    file.write_text(platewise.run(case).html(), encoding="utf-8")
    page = browser.new_page(viewport={"width": 1000, "height": 1400})
    page.goto(file.as_uri(), timeout=120_000)
    page.wait_for_selector(".overlay[aria-busy=false]", timeout=120_000)
    times = page.evaluate(TURN, 10)
    print(
        f"{DIVISIONS**2:,} elements, a page of {file.stat().st_size / 1e6:.1f} MB: "
        f"a frame of a turn takes {times['whole']:.0f} ms, "
        f"{times['script']:.1f} ms of it in the page's script, on {times['renderer']}"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        flags = ["--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        redraws(browser, Path(folder))
        turning(browser, Path(folder))


if __name__ == "__main__":
    main()
