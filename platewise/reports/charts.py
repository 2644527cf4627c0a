"""Matplotlib figures in the house style. Nothing here touches pyplot or the user's settings.

Write symbols as plain characters (φ, σ, ²): mathtext is slow and cannot share a line with Japanese.
"""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text

from checks.words import message
from meshes.mesh import Floats

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
BLUE, RED = COLOURS[:2]
INK, GREY = "#1c2430", "#7b8594"
MARKERS = ("o", "s", "^", "D", "v", "P", "X")

JAPANESE_FAMILIES = (
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Hiragino Sans",
    "Yu Gothic",
    "Meiryo",
    "IPAexGothic",
    "IPAGothic",
    "TakaoGothic",
    "MS Gothic",
)
JAPANESE_FILES = ("notosanscjk-regular", "notosansjp", "ipaexg", "ipag")
NO_JAPANESE_FONT = message("no_japanese_font_installed")

FORMATS: dict[str, dict[str, Any]] = {
    "png": {"pil_kwargs": {"compress_level": 2}},
    "svg": {"metadata": {"Date": None, "Creator": None}},
    "pdf": {"metadata": {"CreationDate": None}},
    "tiff": {"pil_kwargs": {"compression": "tiff_lzw"}},
    "jpeg": {"pil_kwargs": {"quality": 92}},
}

STYLE: dict[str, Any] = {
    "font.size": 9.5,
    "text.color": INK,
    "text.usetex": False,
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "axes.edgecolor": INK,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.8,
    "axes.titlesize": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 9),
    "axes.prop_cycle": f"cycler(color={list(COLOURS)})",
    "grid.color": "#e3e7ec",
    "grid.linewidth": 0.6,
    "xtick.color": INK,
    "ytick.color": INK,
    "lines.linewidth": 1.5,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "savefig.bbox": None,
    "svg.hashsalt": "platewise",
}


@cache
def japanese_font() -> str | None:
    """The family of an installed font that has Japanese."""
    manager = font_manager.fontManager
    if not set(JAPANESE_FAMILIES) & set(manager.get_font_names()):
        # Matplotlib's list is cached on disk and misses fonts installed since.
        for path in font_manager.findSystemFonts():
            if Path(path).name.lower().startswith(JAPANESE_FILES):
                manager.addfont(path)
    installed = set(manager.get_font_names())
    return next((family for family in JAPANESE_FAMILIES if family in installed), None)


def japanese_font_file() -> str:
    return str(font_manager.findfont(font_manager.FontProperties(family=[japanese_font() or ""])))


def png_language(lang: str) -> str:
    """English where Japanese would come out as empty boxes. SVG needs no such care."""
    return lang if lang == "en" or japanese_font() else "en"


@contextmanager
def _house_style(more: dict[str, Any] | None = None) -> Iterator[None]:
    font = japanese_font()
    settings: Any = {
        **STYLE,
        **(more or {}),
        "font.family": ["DejaVu Sans", font or "sans-serif"],
        # Without the font, SVG keeps its text as text and the reader's browser supplies it.
        "svg.fonttype": "path" if font else "none",
    }
    with matplotlib.rc_context(settings):
        yield


@contextmanager
def chart(
    columns: int = 1, rows: int = 1, *, size: tuple[float, float] = (6.4, 4.0), **subplots: Any
) -> Iterator[tuple[Figure, list[Axes]]]:
    """A figure of `size` inches and its axes, row by row. Draw inside the `with` block."""
    with _house_style():
        figure = Figure(figsize=size, layout="constrained")
        yield figure, list(figure.subplots(rows, columns, squeeze=False, **subplots).flat)


@contextmanager
def sheet(inches: tuple[float, float], dpi: int) -> Iterator[Figure]:
    """A figure with no axes, which take most of the time that a figure costs."""
    with _house_style({"text.parse_math": False}):
        yield Figure(figsize=inches, dpi=dpi)


class Pixels(Artist):
    """An image at the figure's own resolution, with its lower left at `inches`."""

    def __init__(self, image: Any, inches: tuple[float, float]) -> None:
        super().__init__()
        self.image, self.inches = (
            np.dstack([image, np.full(image.shape[:2], 255, np.uint8)]),
            inches,
        )
        self.set_zorder(-1)

    def draw(self, renderer: RendererBase) -> None:
        assert self.figure is not None
        x, y = self.figure.dpi_scale_trans.transform(self.inches)
        renderer.draw_image(renderer.new_gc(), round(x), round(y), self.image[::-1])


def draw_triad(figure: Figure, axes: Floats, inches: tuple[float, float], type_size: float) -> None:
    """The directions of x, y and z, for a camera with these `axes`."""
    pen: dict[str, Any] = {"transform": figure.dpi_scale_trans, "color": GREY, "in_layout": False}
    for name, direction in zip("xyz", 0.028 * type_size * axes[:2].T, strict=True):
        if np.hypot(*direction) > 0.03:
            figure.add_artist(Line2D(*np.array([inches, inches + direction]).T, lw=0.9, **pen))
            x, y = inches + direction * (1 + 0.07 / np.hypot(*direction))
            figure.text(x, y, name, ha="center", va="center", size=type_size, **pen)


def encoded(figure: Figure, form: str, dpi: int = 200) -> bytes:
    """The bytes of a file of one of `FORMATS`."""
    stream = io.BytesIO()
    # Publishers ask for TrueType, but matplotlib cannot embed every Japanese font so.
    is_latin = (
        all(max(text.get_text(), default="") < "\u3000" for text in figure.findobj(Text))
        if form == "pdf"
        else False
    )
    with _house_style({"pdf.fonttype": 42 if is_latin else 3}), warnings.catch_warnings():
        if form == "svg" and japanese_font() is None:
            warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(stream, format=form, dpi=dpi, **FORMATS[form])
    # Laying out is half of the cost, and once is enough for a second format.
    figure.set_layout_engine(None)
    return stream.getvalue()


def to_svg(figure: Figure) -> bytes:
    return encoded(figure, "svg")


def to_png(figure: Figure, dpi: int = 200) -> bytes:
    return encoded(figure, "png", dpi)
