"""How steel is before it is loaded: bows, ripples and residual stresses, and their usual sizes.

A shape is (nodes, 6): translations, and the rotations that say how elements curve between nodes.
Stresses are over the yield stress, tension positive.
"""

from collections.abc import Sequence

import numpy as np

from fem.model import RX, RY, RZ, UY, UZ
from meshes.mesh import Floats
from meshes.profile import Wall

BOW = 1 / 1000
"""Of the length between supports."""
RIPPLES = {"web": 1 / 250, "flange": 1 / 150, "outstand": 1 / 100}
"""Of a wall's width. A flange is any plate in compression that is held along both edges."""
GUSSET_RIPPLE = 1 / 200
"""Of the longest free edge or free length."""

ACCOMPANYING = 0.7
"""The part of its tolerance that a shape has beside one that leads."""

ROLLED_RESIDUAL = 0.3
WELDED_RESIDUAL = 0.4
"""The compression between welds."""
WELD_ZONE = 4
"""A weld leaves at most this many thicknesses of a member's wall at the yield stress."""


def deflection(towards: int, size: Floats, slopes: dict[int, Floats]) -> Floats:
    """A movement along one axis, from its `slopes` along the others."""
    shape, axes = np.zeros((len(size), 6)), np.eye(3)
    shape[:, towards] = size
    for axis, slope in slopes.items():
        shape[:, RX:] += np.outer(slope, np.cross(axes[axis], axes[towards]))
    return shape


def twist(y: Floats, z: Floats, angle: Floats, rate: Floats) -> Floats:
    """Sections turn about x by `angle`, which changes along x at `rate`."""
    shape = np.zeros((len(angle), 6))
    shape[:, [UY, UZ, RX, RY, RZ]] = np.column_stack(
        [-angle * z, angle * y, angle, -rate * y, -rate * z]
    )
    return shape


def half_waves(places: Floats, nodes: Sequence[float] | Floats) -> tuple[Floats, Floats]:
    """Half a sine between each two `nodes`, to alternate sides and as high as it is long.

    Gives its height and its slope at `places`.
    """
    bay = np.clip(np.searchsorted(nodes, places) - 1, 0, len(nodes) - 2)
    length, side = np.diff(nodes)[bay], (-1.0) ** bay
    phase = np.pi * (places - np.asarray(nodes)[bay]) / length
    return side * length * np.sin(phase), side * np.pi * np.cos(phase)


def bow(points: Floats, supports: Sequence[float], towards: int, ratio: float = BOW) -> Floats:
    """A member along x bends between `supports`, each way in turn, by `ratio` of each bay."""
    height, slope = half_waves(points[:, 0], supports)
    return ratio * deflection(towards, height, {0: slope})


def ripples(
    points: Floats, length: float, waves: int, welds: Sequence[float] | Floats, depth: float
) -> Floats:
    """A plate in z = 0 has `waves` half-waves along x, and one between each two `welds` in y.

    They are `depth` deep in the widest bay, and in proportion in the others. What stands on the
    plate stays square to it.
    """
    x, y, z = points.T
    height, slope = np.array(half_waves(y, welds)) * depth / np.diff(welds).max()
    wave = waves * np.pi / length
    along, rate = np.sin(wave * x), wave * np.cos(wave * x)
    tilt = twist(0 * y, z, slope * along, slope * rate)
    return deflection(UZ, height * along, {0: height * rate}) + tilt


def dishes(
    points: Floats, length: float, waves: int, welds: Sequence[float] | Floats, depth: float
) -> Floats:
    """Like `ripples`, but every bay to the same side, as welding leaves them. Ribs stay upright."""
    x, y, z = points.T
    sine, slope = half_waves(y, welds)
    width = np.diff(welds)[np.clip(np.searchsorted(welds, y) - 1, 0, len(welds) - 2)]
    scale = (abs(z) < 1e-6) * depth / np.diff(welds).max() / width
    wave = waves * np.pi / length
    along, rate = scale * np.sin(wave * x), scale * wave * np.cos(wave * x)
    return deflection(UZ, sine**2 * along, {0: sine**2 * rate, 1: 2 * sine * slope * along})


def weld_strip(compression: float, welds: int = 2) -> float:
    """The part of a plate's width that each weld leaves at yield, to balance `compression`."""
    return compression / (1 + compression) / welds


def welded_plate(across: Floats, compression: float) -> Floats:
    """At parts of the width of a plate that is welded along both edges."""
    return np.where(abs(across - 0.5) > 0.5 - weld_strip(compression), 1.0, -compression)


def rolled_flange(from_root: Floats) -> Floats:
    """Over its peak: tension at the junction, which cools last, and compression away from it."""
    return 1 - 2 * from_root


def rolled_web(across: Floats) -> Floats:
    """Over its peak: tension at both edges."""
    return rolled_flange(1 - abs(2 * across - 1))


def wall_strips(wall: Wall, count: int, welded: bool) -> tuple[Floats, Floats]:
    """The borders of `count` strips, as parts of the width, and each strip's stress."""
    if not welded:
        borders = np.linspace(0, 1, count + 1)
        pattern = rolled_flange if wall.kind == "outstand" else rolled_web
        stress = ROLLED_RESIDUAL * pattern((borders[:-1] + borders[1:]) / 2)
        return borders, stress - stress.mean()
    welds = 1 if wall.kind == "outstand" else 2
    zone = min(weld_strip(WELDED_RESIDUAL, welds), WELD_ZONE * wall.thickness / wall.width)
    inner = np.linspace(zone, 1 - zone * (welds - 1), count - welds + 1)
    stress = np.full(count, -welds * zone / (1 - welds * zone))
    stress[[0, -1][:welds]] = 1.0
    return np.unique([0.0, *inner, 1.0]), stress
