"""The data behind a page's 3D view, packed so that a large model still makes a small file."""

import base64
import json
import zlib
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from checks.words import Words, message
from meshes.mesh import Floats, Mesh
from platewise.reports.pictures.camera import VIEWS, Camera
from platewise.reports.pictures.colouring import NAMES, Legend, choices, colouring, peak
from platewise.reports.pictures.dimensions import dimensions
from platewise.reports.pictures.scene import MAGNIFIED, SEEN_THROUGH, Frame, Scene
from platewise.reports.pictures.symbols import Arrows, Marks, symbols
from platewise.reports.words import place_words, say

VIEW_BYTES = 7_800_000
"""With the scripts, the plots and a still picture, the page is then under 10 MB."""
MOST_STEPS, MOST_THUMBNAILS, FIRST_MODES = 120, 6, 3

WORDS = {
    "view": message("d_view_structure"),
    "show": message("show"),
    "path": message("load_path"),
    "colour": message("colour"),
    "step": message("step"),
    "play": message("animate"),
    "stop": message("stop"),
    "scale": message("magnify"),
    "mesh": message("mesh_2"),
    "thick": message("true_thickness"),
    "from": message("view_from"),
    "reset": message("reset_view"),
    "cut": message("cut_plane"),
    "uncut": message("no_cut"),
    "flip": message("other_side"),
    "solid": message("plate_shown"),
    "ghost": message("see_through"),
    "hidden": message("hidden"),
    "partly": message("partly"),
    "all": message("show_all"),
    "magnified": MAGNIFIED,
    "seenThrough": SEEN_THROUGH,
    "hint": message("drag_turn_shift_drag_move"),
}


def view_data(scene: Scene, lang: str) -> dict[str, Any]:
    skin, result = scene.skin, scene.result
    packer = _Packer(scene, lang)
    thicknesses, thickness = np.unique(skin.thickness.round(2), return_inverse=True)
    plate_of_piece = np.zeros(skin.piece.max() + 1, dtype=int)
    plate_of_piece[skin.piece] = skin.plate
    structure = {
        "points": _floats(skin.points - packer.centre),
        "initial": _floats(scene.imperfect_points - skin.points),
        "normals": _floats(skin.normals.round(3)),
        "cells": _whole(skin.cells),
        "outline": _whole(skin.outline @ [1, 2, 4, 8]),
        "piece": _whole(skin.piece),
        "plateOfPiece": _whole(plate_of_piece),
        "plates": [say(place_words(name), lang) for name in skin.names],
        "thickness": _whole(thickness),
        "thicknesses": thicknesses.round(3).tolist(),
        "centre": packer.centre.tolist(),
    }
    room = VIEW_BYTES - len(json.dumps(structure))
    packed: dict[Frame, dict[str, Any]] = {}
    cases = [one for one in result.load_cases if one.name != result.name]
    others = [Scene(one, skin) for one in cases if _is_same(one.model.mesh, result.model.mesh)]
    apart = [one.name for one in cases if not _is_same(one.model.mesh, result.model.mesh)]
    for owner, frame in _by_importance(scene, others):
        if frame not in packed:
            known = len(packer.legends)
            one = packer.frame(owner, frame)
            legends = [_legend(legend, lang) for legend in list(packer.legends)[known:]]
            room -= len(json.dumps([one, legends]))
            if room < 0 and len(packed) >= 2:
                break
            packed[frame] = one
    frames = [frame for owner in (scene, *others) for frame in owner.frames if frame in packed]
    highlights = [frame for frame in (scene.key, *scene.modes) if frame in packed]
    curve = result.curve if result.curve and len(result.curve.x) == len(scene.steps) else None
    return {
        "words": {key: say(text, lang) for key, text in (WORDS | NAMES).items()},
        "note": say(_note(scene, sum(frame in packed for frame in scene.frames), apart), lang),
        "structure": structure,
        "views": {name: _angles(camera) for name, camera in VIEWS.items()},
        "frames": [packed[frame] for frame in frames],
        "first": frames.index(scene.pick()),
        "thumbnails": [frames.index(frame) for frame in highlights[:MOST_THUMBNAILS] if frame],
        "legends": [_legend(legend, lang) for legend in packer.legends],
        "curve": curve and {"x": list(curve.x), "y": list(curve.y)},
    }


def _is_same(one: Mesh, other: Mesh) -> bool:
    """A load that moves can move the mesh's lines, and leave the number of elements as it was."""
    return np.array_equal(one.points, other.points) and np.array_equal(one.cells(), other.cells())


def _by_importance(scene: Scene, others: list[Scene]) -> Iterator[tuple[Scene, Frame]]:
    """Steps come ever more closely spaced, so that any number of them covers the whole path."""
    steps, count = scene.steps, min(len(scene.steps), MOST_STEPS)
    first = [scene.pick(), scene.unloaded[0], *scene.modes[:FIRST_MODES], *steps[-1:], *steps[:1]]
    yield from ((scene, frame) for frame in (*first, *scene.linear, *scene.unloaded))
    for other in others:
        yield from ((other, frame) for frame in (other.pick(), *other.modes[:1], other.unloaded[0]))
    spaced = np.linspace(0, len(steps) - 1, count).round().astype(int)
    halving = sorted(range(1, count), key=lambda number: -(number & -number))
    later_steps = [steps[spaced[number]] for number in halving]
    for pair in zip_longest(later_steps, scene.modes[FIRST_MODES:]):
        yield from ((scene, frame) for frame in pair if frame)


class _Packer:
    def __init__(self, scene: Scene, lang: str) -> None:
        self.main, self.lang = scene, lang
        self.centre = (scene.skin.points.min(axis=0) + scene.skin.points.max(axis=0)) / 2
        self.legends: dict[Legend, int] = {}

    def frame(self, scene: Scene, frame: Frame) -> dict[str, Any]:
        """A step of another load case stands alone, as a linear state does."""
        sight, on_path = scene.sight(frame), frame.kind == "step" and scene is self.main
        title = frame.title
        if scene.result.name:
            title = Words.joined(": ", [scene.result.name, title])
        packed = {
            "kind": "linear" if frame.kind == "step" and not on_path else frame.kind,
            "number": frame.number,
            "title": say(title, self.lang),
            "moves": _floats(scene.translations(frame)),
            "magnification": scene.path_magnification if on_path else scene.magnification(frame),
            "camera": _angles(sight.camera),
            "ghosts": sight.ghosts,
            "colours": [self._colouring(scene, frame, name) for name in choices(scene, frame)],
        }
        if frame.kind == "model":
            packed["symbols"] = [
                self._symbol(one)
                for one in symbols(scene.result.model, scene.skin.size, scene.result.comparisons)
            ]
            packed["dimensions"] = [
                {"text": one.text, "feet": self._placed(one.feet), "offset": one.offset.tolist()}
                for one in dimensions(scene.skin, sight.camera)
            ]
        return packed

    def _colouring(self, scene: Scene, frame: Frame, name: str) -> dict[str, Any]:
        """The page works out the values at points from the movements."""
        painted = colouring(scene, frame, name)
        top = peak(scene, frame, painted, scene.sight(frame).target)
        return {
            "name": name,
            "legend": self.legends.setdefault(painted.legend, len(self.legends)),
            "at": painted.at,
            "values": None if painted.at == "points" else _floats(painted.values),
            "peak": top and {"points": top.points, "label": say(top.label, self.lang)},
        }

    def _placed(self, points: Floats) -> list[Any]:
        return list((points - self.centre).round(3).tolist())

    def _symbol(self, symbol: Marks | Arrows) -> dict[str, Any]:
        shared = {"label": say(symbol.label, self.lang), "colour": symbol.colour}
        if isinstance(symbol, Marks):
            shape = {"corners": symbol.corners, "radius": symbol.radius}
            return shared | shape | {"points": self._placed(symbol.points)}
        tags = [{"text": tag.text, "point": self._placed(tag.point)} for tag in symbol.tags]
        return shared | {"lines": self._placed(symbol.lines), "heads": symbol.heads, "tags": tags}


def _whole(values: ArrayLike, width: int = 4) -> dict[str, Any]:
    """Differences from row to row, their low bytes first, deflated: a mesh shrinks tenfold."""
    rows = np.asarray(values, dtype=np.int64).reshape(len(np.asarray(values)), -1)
    differences = np.diff(rows, axis=0, prepend=0).astype(f"<i{width}")
    planes = np.ascontiguousarray(differences).view(np.uint8).reshape(-1, width).T
    data = base64.b64encode(zlib.compress(planes.tobytes(), 3)).decode()
    return {"data": data, "width": width, "columns": rows.shape[1]}


def _floats(values: Floats) -> dict[str, Any]:
    """To one part in 32,767 of each column's largest. What is above zero stays so."""
    rows = values.reshape(len(values), -1)
    units = np.maximum(np.abs(rows).max(axis=0), 1e-30) / 32767
    counts = np.rint(rows / units)
    if rows.shape[1] == 1:
        counts[(rows > 0) & (counts == 0)] = 1
    return _whole(counts, 2) | {"units": units.tolist()}


def _angles(camera: Camera) -> list[float]:
    return [camera.azimuth, camera.elevation]


def _legend(legend: Legend, lang: str) -> dict[str, Any]:
    return {
        "title": say(legend.title, lang),
        "unit": say(legend.unit, lang),
        "colours": legend.colours,
        "shades": legend.shades,
        "levels": legend.levels,
        "ticks": [(height, say(text, lang)) for height, text in legend.ticks],
    }


def _note(scene: Scene, kept: int, apart: list[str]) -> Words:
    notes = []
    if scene.linear or scene.steps:
        notes.append(message("note_on_stress"))
    if kept < len(scene.frames):
        notes.append(message("states_left_out", kept=kept, count=len(scene.frames)))
    if apart:
        names = ", ".join(apart)
        notes.append(message("load_cases_on_another_mesh", names=names))
    return Words.joined(" ", notes)
