"""A girder's structured mesh."""

from dataclasses import replace
from itertools import pairwise

from fem.structures.girder.dimensions import Girder, Segment
from meshes.groups import union
from meshes.mesh import Mesh
from meshes.patchwork import Axis, Patchwork, graded, spaced
from meshes.profile import Profile

CRUSHING_STEP = 6
"""In web thicknesses: the scale of the coarsest mesh where a bare web takes a load."""


def _along(girder: Girder, size: float) -> list[float]:
    length, notch = girder.length, girder.notch
    breaks = [0.0, length, *girder.posts(), *girder.marks]
    breaks += [x for stretch in girder.loaded for x in stretch]
    breaks += [x for segment in girder.segments for x in (segment.start, segment.end)]
    if girder.bearings:
        breaks += [x for stretch in girder.soles() for x in stretch]
        breaks += [-girder.bearings.overhang, length + girder.bearings.overhang]
    if notch:
        breaks += [notch.length, notch.length + notch.extension]
    fine = min(size, max(CRUSHING_STEP * girder.web.thickness, size / 3) * 1.5)
    bare = girder.bare(girder.loaded + girder.soles())
    zones = [(start - 2 * fine, end + 2 * fine) for start, end in bare]
    for x in (x for zone in zones for x in zone):
        if min(breaks) < x < max(breaks) and all(abs(x - other) > fine / 2 for other in breaks):
            breaks.append(x)
    lines = list(breaks)
    for left, right in pairwise(sorted(breaks)):
        crushes = any(start < (left + right) / 2 < end for start, end in zones)
        lines += spaced([left, right], fine if crushes else size)
    return lines


def _upwards(girder: Girder, size: float) -> list[float]:
    """A bare web crushes in a band a few thicknesses deep, so the lines close up there."""
    levels = [0.0, girder.depth, *girder.rib_levels()]
    if girder.notch:
        levels.append(girder.notch.depth)
    crushed = [girder.depth] if girder.bare(girder.loaded) else []
    crushed += [girder.soffit(max(start, 0)) for start, _ in girder.bare(girder.soles())]
    lines = []
    for low, high in pairwise(sorted(levels)):
        step, middle = min(size, (high - low) / 3), (low + high) / 2
        first = min(step, CRUSHING_STEP * girder.web.thickness / 2)
        if low in crushed or high in crushed:
            for end in (low, high):
                lines += (
                    graded(end, middle, first, step)
                    if end in crushed
                    else spaced([end, middle], step)
                )
        else:
            lines += spaced([low, high], step)
    return levels + lines


def _axes(girder: Girder, level: int) -> tuple[Axis, Axis, Axis]:
    size = min(girder.depth, max(right - left for left, right in girder.panels())) / 6
    stretch = min(max(girder.length / girder.depth / 5, 1), 1.5)
    sections: list[Girder | Segment] = [girder, *girder.segments]
    halves = [f.width / 2 for one in sections for f in (one.top, one.bottom)]
    reaches = [*halves, *(stiffeners.flat.width for stiffeners in girder.stiffeners().values())]
    across = spaced([0, *reaches], min(max(halves), 2 * size))
    return (
        Axis(_along(girder, size * stretch), level),
        Axis([*across, *(-y for y in across)], level),
        Axis(_upwards(girder, size), level),
    )


def girder_mesh(girder: Girder, level: int = 0) -> Mesh:
    """One-sided transverse stiffeners stand on +y, and longitudinal ones on -y."""
    x, y, z = _axes(girder, level)
    first, last, depth, notch = x.lines[0], x.lines[-1], girder.depth, girder.notch
    face = notch.length if notch else first
    work = Patchwork()
    steps = [x.at(end) for segment in girder.segments for end in (segment.start, segment.end)]
    for start, end in pairwise(sorted({first, x.at(face), *steps, last})):
        profile = girder.profile(girder.segment_at((start + end) / 2))
        if notch and end <= x.at(face):
            web, *flanges = profile.walls
            profile = Profile((replace(web, start=(0.0, notch.depth)), *flanges[2:]))
        work.add_profile(profile, x.between(start, end), y, z)
    if notch:
        width = girder.profile(girder.segment_at(face)).walls[1].width
        bottom = y.between(-width, width)
        roof = x.between(first, face + notch.extension)
        work.add_plane("notch_plates", roof, bottom, z.at(notch.depth))
        work.add_plane("notch_plates", x.at(face), bottom, z.between(0, notch.depth))

    for name, stiffeners in girder.stiffeners().items():
        width, both = stiffeners.flat.width, stiffeners.sides == 2
        if stiffeners is girder.longitudinal:
            legs = y.between(-width, width if both else 0)
            for height in girder.rib_levels():
                work.add_plane(name, x.between(0, girder.length), legs, z.at(height))
            continue
        legs = y.between(-width if both else 0, width)
        for position in stiffeners.at:
            in_notch = notch and x.at(position) <= x.at(face)
            foot = notch.depth if notch and in_notch else 0.0
            work.add_plane(name, x.at(position), legs, z.between(foot, depth))
    mesh = work.mesh()
    wholes = {
        name: union(group for piece, group in mesh.groups.items() if piece.split(".")[0] == name)
        for name in girder.profile().thicknesses()
    }
    pieces = {name: group for name, group in mesh.groups.items() if name not in wholes}
    return replace(mesh, groups=wholes | pieces)
