"""FE-CORNER-1: the shear-lag stress in the inner flange of a box knee, from linear analyses."""

import math
import random
from collections.abc import Sequence
from typing import Any

from validation.fitted.recipe import Point, Recipe
from validation.sweeps.plan import latin_shares
from validation.twins.knees import STRESS, WIDTH, knee, knee_shear_lag

# The member's own b/d, b/tf and tw/tf; then, over its own, the adjoining member's depth, flange
# and web, and the panel's thickness; then its shear and axial force over its flange's force.
RANGES = {
    "b_d": (0.6, 1.6),
    "b_t": (30.0, 80.0),
    "r_w": (0.5, 1.1),
    "a_d": (0.65, 1.55),
    "a_f": (0.7, 1.4),
    "a_w": (0.7, 1.4),
    "r_p": (0.8, 1.5),
    "v": (0.0, 0.6),
    "n": (-0.3, 0.5),
}


def _point(shares: Sequence[float]) -> Point:
    spans = zip(RANGES.items(), shares, strict=True)
    return {name: round(low + share * (high - low), 4) for (name, (low, high)), share in spans}


def _hypercube(count: int, seed: str) -> list[tuple[float, ...]]:
    return list(zip(*(latin_shares(count, f"{seed}:{name}") for name in RANGES), strict=True))


def _random(count: int, seed: str) -> list[tuple[float, ...]]:
    draw = random.Random(seed).random
    return [tuple(draw() for _ in RANGES) for _ in range(count)]


def fitting_points() -> list[Point]:
    """Half cover the range evenly. The rest crowd its edges and corners, where a fit strays."""
    # "held out" is only the name of a seed: these points are fitted like the rest.
    even = _hypercube(120, "FE-CORNER-1") + _random(200, "FE-CORNER-1 held out")
    edges = (
        [math.sin(math.pi / 2 * share) ** 2 for share in shares]
        for shares in _hypercube(150, "FE-CORNER-1 edges")
    )
    corners = dict.fromkeys(
        tuple(float(share < 0.5) for share in shares)
        for shares in _random(200, "FE-CORNER-1 corners")
    )
    return [_point(shares) for shares in (*even, *edges, *corners)]


def held_out_points() -> list[Point]:
    """Whoever changes the formula's form after seeing its errors here must draw these anew."""
    return [_point(shares) for shares in _random(300, "FE-CORNER-1 judged")]


def analyse(point: Point) -> dict[str, Any]:
    return {"value": round(knee_shear_lag(*knee(point)) / STRESS, 5)}


def okumura_ishizawa(point: Point) -> float:
    """The parabolic shear lag of Japanese practice, from memory: no copy could be consulted."""
    corner, loads = knee(point)
    beam = corner.beam
    webs = 2 * beam.depth * beam.web_thickness
    ratio = webs / (2 * WIDTH * beam.flange_thickness)
    eta = 7.805 * ratio / (ratio + 3) ** 2 * math.sqrt((10 * ratio + 30) / (10 * ratio + 3))
    moment, axial = loads.section_forces(corner, "column", 0.0)
    return eta * point["b_d"] * (moment / corner.column.depth + axial / 2) / webs / STRESS


STEPS = [
    "e_b = A_1 + A_2 * log(b_d)",
    "e_w = A_3 + A_4 * log(r_w)",
    "k_1 = A * b_d**e_b * r_w**e_w * a_d**A_5 * b_t**A_6",
    "e_p = B_6 + B_7 * log(r_w)",
    "k_2 = B * b_d**B_1 * b_t**B_2 * a_f**B_3 * a_w**B_4 * r_w**B_5 * r_p**e_p",
    "e_d = C_2 + C_3 * log(a_f)",
    "k_3 = C * r_w**C_1 * a_d**e_d * (C_4 * b_d**C_5 * a_w**C_6)**n",
    "k_v = D * v * b_d**D_1 * r_w**D_2 * a_f**(D_3 * log(a_w))",
    "k = k_1 + k_2 + k_3 + k_v",
]
# Each term's factor, and then its numbered coefficients.
_START = {
    "A": (0.08, 2.9, -1.0, -1.0, -0.6, -1.0, 0.08),
    "B": (0.8, -0.4, -0.1, 0.1, 0.35, 0.2, -0.4, -0.25),
    "C": (0.2, 0.3, -2.2, 0.8, 0.9, 0.2, -0.25),
    "D": (0.3, 0.8, -0.3, -0.4),
}
START = {
    f"{term}_{number}" if number else term: value
    for term, values in _START.items()
    for number, value in enumerate(values)
}

RECIPE = Recipe(
    clause={
        "id": "FE-CORNER-1",
        "member": "corner",
        "title": {
            "en": "Shear-lag stress in the inner flange of a box knee",
            "ja": "箱形断面 L 形隅角部の内側フランジのせん断遅れ応力度",
        },
        "origin": {
            "en": "Fitted to linear shell analyses of square knees with no haunch or ribs, whose "
            "flanges run on through the joint at their own thickness. The stress is the mean over "
            "a square of 1/20 of the width, beside the web at the inner corner. It is not for "
            "fatigue.",
            "ja": "ハンチとリブがなく、フランジが同じ板厚で隅角部内に連続する L 形隅角部の線形"
            "シェル解析に当てはめた式。応力度は入隅部の腹板際、フランジ幅の 1/20 四方の平均である。"
            "疲労照査には用いない。",
        },
        "ranges": {name: list(span) for name, span in RANGES.items()},
        "steps": STEPS,
        "coefficients": START,
    },
    fitting_points=fitting_points,
    held_out_points=held_out_points,
    analyse=analyse,
    symbols=dict,
    rivals={"Okumura-Ishizawa (recalled)": okumura_ishizawa},
    rms_limit=0.04,
    unsafe_limit=0.05,
    is_strength=False,
)
