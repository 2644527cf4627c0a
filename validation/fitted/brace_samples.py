"""The braces behind FE-BRACE-1. A point names a section and gives the rest in N and mm.

Strength over squash load depends on proportions alone, so every connected plate is 10 mm thick.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from checks.codes.historical.clauses import brace
from checks.sections import Section, section
from checks.words import message
from fem.errors import AnalysisError
from validation.braces.strength import brace_strength, design_brace
from validation.fitted.recipe import Point, Recipe
from validation.sweeps.plan import latin_shares
from validation.twins.brace import strength_ratios

THICKNESS = 10.0
COMMON_RANGES = {"L_r": (40, 200), "g_t": (0.5, 2.5), "fy": (215, 460), "E": (195_000, 210_000)}
ANGLE_RANGES = {"leg_ratio": (0.55, 1.8), "w_t": (6, 18)}
TEE_RANGES = {"leg_ratio": (0.45, 1.0), "c_t": (12, 32), "t_ratio": (0.8, 1.7), "b_t": (7, 25)}
# The default mesh is up to 2 % strong with residual stress, and that is the unsafe side.
_MESH_LEVEL = 1
# Fitting points are drawn over a range this much wider and clipped, so that many lie on its edges.
_OVERSHOOT = 0.2

_TITLE = {
    "en": "Angle or tee strut, fitted to shell analyses",
    "ja": "山形鋼・T形鋼圧縮材（シェル解析への近似式）",
}
_ORIGIN = {
    "en": "Collapse analyses of members pinned in the gusset's mid-plane, with a bow of L/1000, a "
    "ripple of b/100 and residual stress of 0.3 fy. It holds no safety factor.",
    "ja": "ガセット中央面でピン支持し、初期たわみ L/1000、局部初期たわみ b/100、残留応力 0.3 fy を"
    "与えた部材の耐荷力解析による。安全率は含まない。",
}

Draw = Callable[[str, tuple[float, float]], float]


def _draws(count: int, seed: str, overshoot: float) -> Iterator[Draw]:
    """A Latin hypercube, even in the logarithm of each quantity."""
    columns: dict[str, Any] = {}

    def draw(row: int, name: str, limits: tuple[float, float]) -> float:
        if name not in columns:
            columns[name] = latin_shares(count, f"{seed}:{name}")
        share = min(max((1 + 2 * overshoot) * columns[name][row] - overshoot, 0.002), 0.998)
        return limits[0] * (limits[1] / limits[0]) ** share

    return (partial(draw, row) for row in range(count))


def _angle(draw: Draw) -> dict[str, Any] | None:
    """A third are equal angles."""
    ratio = 1.0 if draw("equal", (1, 8)) < 2 else draw("leg_ratio", ANGLE_RANGES["leg_ratio"])
    long = THICKNESS * draw("w_t", ANGLE_RANGES["w_t"])
    short = long * min(ratio, 1 / ratio)
    toe = round(THICKNESS * draw("toe", (0.45, 0.75)), 1)
    room = math.floor(10 * (short - THICKNESS - toe)) / 10
    return {
        "section": f"L{long:.2f}x{short:.2f}x{THICKNESS:g}",
        "connected_leg": "long" if ratio < 1 else "short",
        "toe_radius": toe,
        "root_radius": min(round(THICKNESS * draw("root", (0.7, 1.7)), 1), room),
    }


def _tee(draw: Draw) -> dict[str, Any] | None:
    width = THICKNESS * draw("c_t", TEE_RANGES["c_t"])
    depth = width * draw("leg_ratio", TEE_RANGES["leg_ratio"])
    web = THICKNESS / draw("t_ratio", TEE_RANGES["t_ratio"])
    stockiest, most_slender = TEE_RANGES["b_t"]
    if not 1.002 * stockiest < depth / web < 0.998 * most_slender:
        return None
    return {
        "section": f"CT{depth:.2f}x{width:.2f}x{web:.2f}x{THICKNESS:g}",
        "root_radius": round(THICKNESS * draw("root", (0.8, 2.0)), 1),
    }


def _points(shape: str, count: int, seed: str, overshoot: float) -> list[Point]:
    points: list[Point] = []
    for draw in _draws(count, f"FE-BRACE-1:{shape}:{seed}", overshoot):
        if sizes := (_angle if shape == "angle" else _tee)(draw):
            rest = {name: float(f"{draw(name, ends):.5g}") for name, ends in COMMON_RANGES.items()}
            points.append(sizes | rest)
    return points


def _given(point: Point) -> tuple[Section, float, float, float, float]:
    radii = point["root_radius"], point.get("toe_radius")
    outline = section(point["section"], *radii, point.get("connected_leg", "short"))
    return outline, point["L_r"] * outline.rx, point["g_t"] * THICKNESS, point["fy"], point["E"]


def analyse(point: Point) -> dict[str, Any]:
    path = brace_strength(design_brace(*_given(point)), _MESH_LEVEL)
    if path.status != "peak" or path.load_factor is None:
        raise AnalysisError(message("no_peak_found", warnings=" ".join(path.warnings)))
    return {"value": round(path.load_factor, 5)}


def symbols(point: Point) -> Mapping[str, float]:
    outline, length, gusset, fy, E = _given(point)
    if outline.shape == "angle":
        connected, outstanding, web = outline.dimensions
    else:
        outstanding, connected, web, _ = outline.dimensions
    return {
        "lam": brace.slenderness(length, outline.rx, fy, E),
        "alpha": brace.eccentricity(outline.bottom, outline.rx, gusset),
        "kappa": outline.top / outline.bottom,
        "rho": outline.rx / outline.r_min,
        "b_t": outstanding / web,
        "c_t": connected / THICKNESS,
        "leg_ratio": outstanding / connected,
        **{name: point[name] for name in COMMON_RANGES},
    }


def _published(clause: str, point: Point) -> float | None:
    return strength_ratios(*_given(point))[clause]


def recipe(
    shape: str,
    *,
    ranges: Mapping[str, tuple[float, float]],
    steps: Sequence[str],
    start: Sequence[float],
    rivals: Sequence[str],
    draws: tuple[int, int],
) -> Recipe:
    """`draws` are for the fit and to hold out. Tees whose web is out of range are dropped."""
    clause = {
        "id": "FE-BRACE-1",
        "member": "strut",
        "title": _TITLE,
        "origin": _ORIGIN,
        "when": {"shape": shape},
        "ranges": {name: list(ends) for name, ends in {**COMMON_RANGES, **ranges}.items()},
        "steps": list(steps),
        "coefficients": {f"c_{number}": value for number, value in enumerate(start, 1)},
    }
    return Recipe(
        name=f"FE-BRACE-1-{shape}",
        clause=clause,
        fitting_points=partial(_points, shape, draws[0], "fitting", _OVERSHOOT),
        held_out_points=partial(_points, shape, draws[1], "held out", 0.0),
        analyse=analyse,
        symbols=symbols,
        rivals={rival: partial(_published, rival) for rival in rivals},
        rms_limit=0.04,
        unsafe_limit=0.05,
    )
