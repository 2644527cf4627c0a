"""A problem on one mesh, and the initial shapes that the settings name for it."""

from dataclasses import dataclass, replace

import numpy as np

from fem.analysis.problem import Problem
from fem.analysis.settings import Modes, Survey
from fem.errors import ModelError
from fem.imperfection import (
    close_modes,
    from_modes,
    from_points,
    is_resolved,
    largest_translation,
    sampled,
)
from fem.model import Model
from fem.results import Buckling
from fem.solver.buckling import buckle
from meshes.mesh import Floats, Mesh
from meshes.words import Words, message

MOST_CLOSE_MODES = 4
"""Tried as imperfections, unless the settings ask for more modes than that."""
UNSURVEYED = 0.15
"""The share of the area that may lie beyond a survey unremarked."""
OVERSHOOT = 1.5
"""How far a surface through measured points may differ from the largest of them unremarked."""


@dataclass(frozen=True, eq=False)
class Start:
    """One of the problem's alternatives ("" is the main one), with a shape or a survey added."""

    alternative: str = ""
    label: str = ""
    shape: Floats | None = None
    mesh: Mesh | None = None
    """That the shape is given on."""
    modes: tuple[int, ...] = ()
    """The structure's buckling modes among its terms, counted from one."""
    followers: tuple[str, ...] = ()
    """The terms that accompany the one in `label`."""
    survey: Survey | None = None
    replaces: bool = False
    """Whether the shape stands in place of the model's own."""

    def name(self, in_full: bool = False) -> Words:
        label, count = self.label, len(self.followers)
        if count == 1 or (count and in_full):
            label = message("led_by", label=label, following=Words.joined(", ", self.followers))
        elif count:
            label = message("led_by_several", label=label, count=count)
        return Words.joined(", ", filter(None, (self.alternative, label))) or message("as_built")


def signed(name: str, sign: float) -> Words:
    return Words.joined(" ", [name, "(+)" if sign > 0 else "(-)"])


class Level:
    """The problem on one mesh. Nothing is built or solved until it is asked for."""

    def __init__(self, problem: Problem, number: int, modes: int = 0) -> None:
        self.number = number
        self._builders = {"": problem.build, **problem.alternatives}
        self._modes = modes
        self._models: dict[str, Model] = {}
        self._buckling: Buckling | None = None

    @property
    def alternatives(self) -> list[str]:
        return list(self._builders)

    def built(self, alternative: str = "") -> Model:
        if alternative not in self._models:
            self._models[alternative] = self._builders[alternative](self.number)
        return self._models[alternative]

    @property
    def mesh(self) -> Mesh:
        return self.built().mesh

    @property
    def perfect(self) -> Model:
        return replace(self.built(), imperfection=None)

    @property
    def buckling(self) -> Buckling:
        # Python 3.11's cached_property has one lock for all instances: load cases would queue.
        if self._buckling is None:
            self._buckling = buckle(self.perfect, self._modes)
        return self._buckling

    def model(self, start: Start) -> Model:
        model, shape = self.built(start.alternative), start.shape
        if start.survey is not None:
            shape = from_points(model.mesh, start.survey.positions, start.survey.offsets)
        elif shape is not None and start.mesh is not None and start.mesh is not self.mesh:
            shape = sampled(shape, start.mesh, self.mesh.points)
        if shape is None:
            return model
        if model.imperfection is None or start.replaces:
            return replace(model, imperfection=shape)
        shapes = sorted([shape, model.imperfection], key=lambda one: one.shape[1])
        padding = ((0, 0), (0, shapes[1].shape[1] - shapes[0].shape[1]))
        return replace(model, imperfection=np.pad(shapes[0], padding) + shapes[1])


def named_starts(
    level: Level, given: Modes | Survey | None, close: float, most: int
) -> tuple[list[Start], list[str]]:
    """Every start to try, and warnings about the choice. Of close modes, `most` are tried."""
    if isinstance(given, Survey):
        return [Start(name, survey=given) for name in level.alternatives], _doubts(
            level.mesh, given
        )
    if given is None or not any(given.amplitudes):
        return [Start(name) for name in level.alternatives], []
    buckling, near = level.buckling, close_modes(level.buckling, close)
    warnings: list[str] = []
    if given.numbers:
        sums = [dict(zip(given.numbers, given.amplitudes, strict=True))]
        if left_out := ", ".join(str(mode) for mode in near if mode not in given.numbers):
            warnings.append(message("buckling_mode_within_lowest", left_out=left_out, close=close))
    else:
        sums = [{number: given.amplitudes[0]} for number in near[:most] or (1,)]
        if len(near) > most:
            warnings.append(message("more_than_buckling_modes", most=most, close=close))
    starts = []
    for terms in sums:
        shape, numbers = from_modes(buckling, terms), " + ".join(map(str, terms))
        name = message("summed_modes", numbers=numbers)
        starts += [Start("", signed(name, s), s * shape, level.mesh, tuple(terms)) for s in (1, -1)]
    if not all(is_resolved(buckling.modes[mode - 1]) for terms in sums for mode in terms):
        warnings.append(message("buckling_mode_serves_imperfection"))
    return [replace(s, alternative=name) for name in level.alternatives for s in starts], warnings


def _doubts(mesh: Mesh, survey: Survey) -> list[str]:
    positions, offsets = survey.positions, survey.offsets
    low, high = mesh.points.min(axis=0), mesh.points.max(axis=0)
    outside = np.linalg.norm(positions - np.clip(positions, low, high), axis=1).max()
    reach = float(np.linalg.norm(np.ptp(positions, axis=0)))
    if outside > 0.1 * mesh.size or reach < 0.01 * mesh.size:
        span = message(
            "imperfection_file_points_span", reach=reach, outside=outside, size=mesh.size
        )
        metres = message("if_they_metres_head")
        raise ModelError(Words.joined("", [span, metres if reach < 0.01 * mesh.size else ""]))
    shape = from_points(mesh, positions, offsets)
    centres = mesh.centres()
    beyond = np.linalg.norm(
        centres - centres.clip(positions.min(axis=0), positions.max(axis=0)), axis=1
    )
    if (share := np.average(beyond > 0.1 * mesh.size, weights=mesh.areas())) > UNSURVEYED:
        return [message("survey_extrapolated", share=share)]
    largest, measured = largest_translation(shape), largest_translation(offsets)
    if largest > OVERSHOOT * measured:
        return [message("away_measured_points_imperfection", largest=largest, measured=measured)]
    if OVERSHOOT * largest < measured:
        return [message("imperfection_reaches_only_mm", largest=largest, measured=measured)]
    return []
