"""Remake the pictures of the tutorials, the gallery and the reference of keys.

    python examples/tutorial_pictures.py [START_OF_A_NAME ...]

Each tutorial is run from its own page, so that a picture shows what its reader gets.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import platewise
from platewise.cases.kinds import KINDS

EXAMPLES = Path(__file__).resolve().parent
DOCS = EXAMPLES.parent / "docs"
BLOCK = re.compile(r'(?ms)^```(\w+)(?: title="(.+?)")?\n(.*?)^```$')
SMALL = {"size": 130, "dpi": 110}


def follow(tutorial: str) -> dict[str, Any]:
    """The names that the page's Python leaves behind."""
    names: dict[str, Any] = {}
    page = (DOCS / "tutorials" / f"{tutorial}.md").read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for language, title, code in BLOCK.findall(page):
            if title:
                Path(title).write_text(code, encoding="utf-8")
            elif language == "python":
                exec(code, names)
            elif language == "sh":
                subprocess.run([sys.executable, "-m", *shlex.split(code)], check=True)
    return names


def plates(path: Path) -> None:
    names = follow("plates")
    figure = Figure(figsize=(3.8, 3.6), layout="constrained")
    axes = figure.subplots()
    axial = np.linspace(0, 1, 200)
    p, q = names["mild"]["p_published"], names["mild"]["q_published"]
    axes.plot((1 - axial**p) ** (1 / q), axial, color="0.4", label="The paper, R = 0.7")
    for name, marker, label in (("mild", "o", "fy = 235"), ("strong", "x", "fy = 450")):
        points = names[name]["points"]
        moments, forces = ([point[key] for point in points] for key in ("M_star", "N_star"))
        axes.plot(moments, forces, marker, fillstyle="none", label=label)
    axes.set(xlabel="M*", ylabel="N*", aspect="equal")
    axes.legend(frameon=False)
    figure.savefig(path, dpi=110)


def corner(path: Path) -> None:
    follow("corner")["thicker"].save_figure(path, colour="yield", **SMALL)


def gusset(path: Path) -> None:
    follow("gusset")["joint"].save_figure(path, colour="deflection", **SMALL)


def deck(path: Path) -> None:
    follow("deck")["modes"].save_figure(path, mode=1, **SMALL)


def example(path: Path, file: Path) -> None:
    case = tomllib.loads(file.read_text("utf-8"))
    case["analysis"] = {"type": "linear", "error_estimate": False}
    platewise.run(case).save_figure(path, colour="stress", **SMALL)


def starting_file(path: Path, kind: str) -> None:
    view = "iso" if kind == "panel" else None  # face on, its ribs would be lines
    drawing = platewise.draw(tomllib.loads(platewise.new(kind)))
    drawing.save_figure(path, view=view, size=190, dpi=110)


PICTURES: dict[str, Callable[[Path], None]] = {
    **{f"tutorial-{draw.__name__}": draw for draw in (plates, corner, gusset, deck)},
    **{
        f"example-{file.stem.replace('_', '-')}": partial(example, file=file)
        for file in sorted(EXAMPLES.glob("*.toml"))
    },
    **{f"kind-{kind}": partial(starting_file, kind=kind) for kind in KINDS},
}

if __name__ == "__main__":
    for name, draw in PICTURES.items():
        if name.startswith(tuple(sys.argv[1:]) or ""):
            # Drawn aside, because platewise overwrites only the files that it remembers writing.
            with tempfile.TemporaryDirectory() as folder:
                draw(Path(folder) / "picture.png")
                shutil.copyfile(Path(folder) / "picture.png", DOCS / "images" / f"{name}.png")
