"""Line drawings, which need no OpenGL: a model with its loads, and a layout that is refused."""

import textwrap
from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import ScaledTranslation

from meshes.mesh import Floats
from meshes.sketch import LayoutError
from meshes.skin import Mask, Skin
from platewise.reports.charts import GREY, INK, chart, draw_triad
from platewise.reports.pictures.camera import FACING_AXIS, Camera
from platewise.reports.pictures.colouring import PLATE_COLOURS, plate_label
from platewise.reports.pictures.dimensions import Dimension, dimensions
from platewise.reports.pictures.scene import Scene
from platewise.reports.pictures.symbols import FEW_ARROWS, Arrows, Marks, symbols
from platewise.reports.words import place_words, say

WIDTH = 8.6
MOST_NAMES = 24
LEAST_GAP, GAP_AFTER_TAG = 0.45, 0.2
"""In inches, before the column of the plates' names."""
LEAST_SHARE = 0.2
"""Of the width, which the structure keeps however long its labels are."""
FAULT = "#b3261e"
PAPER = {"boxstyle": "square,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.8}

Inches = tuple[float, float | None]


def model_drawing(
    scene: Scene, lang: str, camera: Camera | None = None, inches: Inches = (WIDTH, None)
) -> Figure:
    """The plates are see-through, so that nothing is hidden."""
    skin, camera = scene.skin, camera or scene.face_on or scene.camera
    flat = camera.project(skin.points)
    across, up = np.ptp(flat, axis=0) + 0.3 * skin.size
    width, height = inches
    height = height or width * float(np.clip(0.8 * up / across, 0.33, 0.68)) + 0.5
    with chart(size=(width, height)) as (figure, (axes,)):
        _draw_plates(axes, skin, camera)
        _draw_dimensions(axes, list(dimensions(skin, camera)), camera)
        key: list[Artist] = []
        tags: list[Annotation] = []
        for symbol in symbols(scene.result.model, skin.size, scene.result.comparisons):
            if isinstance(symbol, Marks):
                key.append(_draw_marks(axes, symbol, camera))
            else:
                key.append(_draw_arrows(axes, symbol, camera, 0.016 * skin.size))
                tags += _draw_tags(axes, symbol, camera, flat.mean(axis=0))
            key[-1].set_label(say(symbol.label, lang))
        gap = max(LEAST_GAP, _widest(figure, tags, "left") + GAP_AFTER_TAG)
        shift = ScaledTranslation(gap, 0, figure.dpi_scale_trans)
        names = list(_name_plates(axes, scene, camera, lang, shift))
        _leave_margins(
            figure, _widest(figure, tags, "right"), gap + _widest(figure, names, "left") + 0.15
        )
        _finish(figure, axes, camera)
        if key:
            columns = max(1, int(width / 2.1))
            figure.legend(handles=key, loc="outside lower center", ncols=columns, labelspacing=0.9)
    return figure


def thumbnail(scene: Scene) -> Figure:
    with chart(size=(2.4, 1.6)) as (figure, (axes,)):
        _draw_plates(
            axes,
            scene.skin,
            scene.camera if scene.normal_axis is None else FACING_AXIS[scene.normal_axis],
        )
        axes.set_aspect("equal")
        axes.set_axis_off()
    return figure


def _draw_plates(axes: Axes, skin: Skin, camera: Camera) -> None:
    flat = camera.project(skin.points)
    colours = to_rgba_array(PLATE_COLOURS, 0.4)[skin.plate % len(PLATE_COLOURS)]
    faces = PolyCollection(
        list(flat[skin.cells]), facecolors=colours, edgecolors="none", antialiased=False
    )
    faces.set_rasterized(True)
    axes.add_collection(faces)
    _draw_lines(axes, flat[skin.sides()[skin.outline]], INK, 0.7)


def fault_drawing(
    refused: LayoutError, lang: str, camera: Camera | None = None, inches: Inches = (WIDTH, None)
) -> Figure:
    """Each line of the sketch with its name; those at fault are red."""
    extents = np.ptp(np.vstack(list(refused.sketch.values())), axis=0)
    is_flat = extents.min() <= 1e-6 * extents.max()
    camera = camera or (FACING_AXIS[int(extents.argmin())] if is_flat else Camera(-62, 25))
    with chart(size=(inches[0], inches[1] or 0.6 * inches[0])) as (figure, (axes,)):
        for name, points in refused.sketch.items():
            line, at_fault = camera.project(points), name in refused.at
            colour = FAULT if at_fault else INK
            axes.plot(
                *line.T,
                color=colour,
                lw=1.8 if at_fault else 0.8,
                zorder=2 + at_fault,
                marker="o" if len(line) == 1 else "",
            )
            axes.fill(
                *line.T, color=FAULT if at_fault else GREY, alpha=0.25 if at_fault else 0.08, lw=0
            )
            if at_fault or (is_flat and len(refused.sketch) <= MOST_NAMES):
                # On its highest side, since outlines that overlap have their middles together.
                sides = (line[1:] + line[:-1]) / 2 if len(line) > 1 else line
                x, y = sides[sides[:, 1].argmax()]
                label = say(place_words(name), lang)
                axes.annotate(
                    label,
                    (x, y),
                    (0, 5),
                    textcoords="offset points",
                    color=colour,
                    ha="center",
                    va="bottom",
                    bbox=PAPER,
                    parse_math=False,
                    zorder=4,
                )
        reason = textwrap.fill(
            say(str(refused), lang), int(inches[0] * (12 if lang == "en" else 6.5))
        )
        axes.set_title(reason, color=FAULT, loc="left", parse_math=False)
        if camera in FACING_AXIS:
            names = "xyz".replace("xyz"[FACING_AXIS.index(camera)], "")
            axes.set(xlabel=f"{names[0]} (mm)", ylabel=f"{names[1]} (mm)", aspect="equal")
        else:
            _finish(figure, axes, camera)
    return figure


def _finish(figure: Figure, axes: Axes, camera: Camera) -> None:
    axes.margins(0.02)
    axes.set_aspect("equal")
    axes.set_axis_off()
    draw_triad(figure, camera.axes, figure.get_size_inches() - 0.45, 8.5)


def _draw_dimensions(axes: Axes, found: Sequence[Dimension], camera: Camera) -> None:
    lines = []
    for dimension in found:
        feet, offset = camera.project(dimension.feet), camera.project(dimension.offset)
        ends = feet + offset
        lines += [ends, *np.stack([feet + 0.15 * offset, ends], axis=1)]
        axes.plot(*ends.T, ".", color=GREY, markersize=3)
        (x, y), (run, rise) = ends.mean(axis=0), ends[1] - ends[0]
        angle = (np.degrees(np.arctan2(rise, run)) + 89) % 180 - 89
        axes.text(
            x, y, dimension.text, size=8, ha="center", va="center", rotation=angle, bbox=PAPER
        )
    if lines:
        _draw_lines(axes, np.array(lines), GREY, 0.5)


def _draw_tags(axes: Axes, arrows: Arrows, camera: Camera, middle: Floats) -> Iterator[Annotation]:
    for tag in arrows.tags:
        point = camera.project(tag.point)
        right, above = point > middle
        yield axes.annotate(
            tag.text.replace(", ", ",\n"),
            (point[0], point[1]),
            (3 if right else -3, 3 if above else -3),
            textcoords="offset points",
            ha="left" if right else "right",
            va="bottom" if above else "top",
            color=arrows.colour,
            bbox=PAPER,
            zorder=5,
        )


def _widest(figure: Figure, texts: Sequence[Annotation], aligned: str) -> float:
    """In inches, since type keeps its size whatever the scale of the drawing."""
    chosen = [text for text in texts if text.get_horizontalalignment() == aligned]
    return max((text.get_window_extent().width / figure.dpi for text in chosen), default=0.0)


def _leave_margins(figure: Figure, left: float, right: float) -> None:
    """In inches. Left to itself, the layout cuts off what stands beside axes of a fixed aspect."""
    for artist in figure.axes[0].get_children():
        artist.set_in_layout(False)
    width = max(figure.get_figwidth(), (left + right) / (1 - LEAST_SHARE))
    figure.set_layout_engine("constrained", rect=(left / width, 0, 1 - (left + right) / width, 1))


def _name_plates(
    axes: Axes, scene: Scene, camera: Camera, lang: str, shift: ScaledTranslation
) -> Iterator[Annotation]:
    """In a column on the right, each with a leader to its nearest large piece."""
    skin = scene.skin
    largest = np.argsort(-np.bincount(skin.plate, skin.areas))[:MOST_NAMES]
    anchors = {int(p): camera.project(_anchor(scene, skin.plate == p, camera)) for p in largest}
    box = axes.dataLim
    pitch = min(0.1, 1 / len(anchors)) * box.height
    top = box.y0 + (box.height + pitch * (len(anchors) - 1)) / 2
    x, column = box.x1, axes.transData + shift
    leader = {"arrowstyle": "-", "color": GREY, "lw": 0.5, "shrinkA": 0, "shrinkB": 0}
    for row, plate in enumerate(sorted(anchors, key=lambda plate: -anchors[plate][1])):
        anchor, end = tuple(anchors[plate]), (x, top - row * pitch)
        axes.plot(*anchor, ".", color=GREY)
        axes.annotate("", anchor, end, textcoords=column, arrowprops=leader, zorder=2)
        colour = PLATE_COLOURS[plate % len(PLATE_COLOURS)]
        square = Line2D([x], [end[1]], marker="s", color=colour, markersize=7, transform=column)
        axes.add_artist(square).set_clip_on(False)
        yield axes.annotate(
            say(plate_label(scene, plate), lang),
            end,
            (7, 0),
            xycoords=column,
            textcoords="offset points",
            va="center",
            size=8.5,
            parse_math=False,
        )


def _anchor(scene: Scene, of_plate: Mask, camera: Camera) -> Floats:
    skin = scene.skin
    areas = np.bincount(skin.piece, skin.areas * of_plate)
    large = np.flatnonzero((areas > 0.5 * areas.max())[skin.piece])
    nearest = large[(skin.centres[large] @ (camera.axes[0] + camera.axes[2])).argmax()]
    centres = skin.centres[skin.piece == skin.piece[nearest]]
    return centres[np.linalg.norm(centres - centres.mean(axis=0), axis=1).argmin()]


def _draw_lines(axes: Axes, lines: Floats, colour: str, width: float) -> None:
    """As one path broken by NaN, which is far smaller in SVG than a path a line."""
    broken = np.concatenate([lines, np.full((len(lines), 1, 2), np.nan)], axis=1).reshape(-1, 2)
    axes.plot(*broken.T, color=colour, linewidth=width, solid_capstyle="round")


def _draw_marks(axes: Axes, marks: Marks, camera: Camera) -> Artist:
    (line,) = axes.plot(
        *camera.project(marks.points).T,
        linestyle="none",
        marker=(marks.corners, 0, 0),
        markersize=1.6 * marks.radius,
        markerfacecolor="none",
        markeredgewidth=1.1,
        color=marks.colour,
    )
    return line


def _draw_arrows(axes: Axes, arrows: Arrows, camera: Camera, head: float) -> Artist:
    lines = camera.project(arrows.lines)
    weight = 1.7 if len(lines) <= FEW_ARROWS else 1.0
    width, head = 1.1 * weight if arrows.heads else 0.5, head * weight
    along = lines[:, 1] - lines[:, 0]
    along *= head / np.maximum(np.linalg.norm(along, axis=1, keepdims=True), head)
    # A thick shaft would blunt the tip.
    shafts = np.stack([lines[:, 0], lines[:, 1] - along * (0.5 if arrows.heads else 0)], axis=1)
    axes.add_collection(LineCollection(list(shafts), colors=arrows.colour, linewidths=width))
    across = 0.3 * along[:, ::-1] * [1, -1]
    for count in range(arrows.heads):
        tip = lines[:, 1] - count * along
        triangles = np.stack([tip, tip - along + across, tip - along - across], axis=1)
        axes.add_collection(
            PolyCollection(list(triangles), color=arrows.colour, linewidths=0.5, zorder=3)
        )
    return Line2D(
        [0, 1],
        [0, 0],
        color=arrows.colour,
        linewidth=width,
        marker=("none", ">", "$»$")[arrows.heads],
        markersize=4 * arrows.heads + 1,
    )
