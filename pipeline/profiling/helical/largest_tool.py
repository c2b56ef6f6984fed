"""The largest disc or end mill that stays out of a helical part.

Turned about the tool's axis, the part's surface casts a shadow on the plane of the tool's profile.
The tool is what the shadow leaves free. Its edge comes from the points of contact: those whose
normal meets the tool's axis.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Points, as_pairs
from .helicoid import Gap, Screw
from .setting import Setting
from .strips import FINENESS, free_border, zero_lines

_STEPS_ALONG = 160
# How much wider than its gap's mouth a disc is, and an end mill.
_DISC_SPARE, _MILL_SPARE = 1.01, 1.25
# Of the gap's depth: how far the tool is drawn beyond the part's tips.
_OVERRUN = 0.1


class FoundTool(NamedTuple):
    #: Toward +y. An end mill's is the half at y ≥ 0.
    profile: Points
    #: Runs of (point, xyz).
    contact: list[Floats]


def largest_tool(gaps: Sequence[Gap], screw: Screw, setting: Setting, reach: float) -> FoundTool:
    """The tool for these gaps. No point of contact is farther than `reach` from z = 0."""
    first = gaps[0]
    depth = float(np.ptp(first.radii))
    low, high = _width(first, screw, setting, reach)
    floor = first.radii[first.rims[0] + (screw.sense * first.radii)[slice(*first.rims)].argmin()]
    deepest = setting.profile_of(np.array([floor, 0, 0])).real - depth
    corners = np.array([complex(deepest, low), complex(deepest, high)])
    touching, others = [], []
    for gap in gaps:
        z = _window(gap, screw, _extent_in_z(corners, gap, screw, setting) or reach)
        places, normals = _surface(gap, screw, z)
        meets = np.cross(places - setting.origin, normals) @ setting.axis
        for radii, angles, heights in zero_lines(meets, gap.radii[:, None], gap.angles[:, None], z):
            touching.append(_screwed(radii, angles, heights, screw))
        others += [setting.profile_of(places[:, end]) for end in (0, -1)]
        others += [] if setting.is_disc else _through_axis(gap, screw, reach)
    images = [setting.profile_of(line) for line in touching]
    cloud = np.concatenate([*images, *others])
    top = cloud.real[(cloud.imag >= low) & (cloud.imag <= high)].max() + _OVERRUN * depth
    profile = free_border([*images, *others], complex(top, low), corners[1])
    profile = profile if setting.is_disc else profile[1:]
    return FoundTool(profile, _on_profile(touching, images, profile))


def _through_axis(gap: Gap, screw: Screw, reach: float) -> list[Points]:
    """The transverse and the axial section, which close the shadow on an end mill's axis."""
    transverse, heights = gap.radii * np.exp(1j * gap.angles), screw.sense * gap.radii
    axial: Points
    if screw.twist:
        axial = np.asarray(heights + 1j * gap.angles / screw.twist, complex)
    else:
        step = int((gap.angles > 0).argmax()) - np.array([1, 0])
        axial = np.interp(0, gap.angles[step], heights[step]) + np.array([-1j, 1j]) * reach
    return [screw.sense * transverse.real + 1j * transverse.imag, axial, axial.conjugate()]


def _screwed(radii: Floats, angles: Floats, z: Floats, screw: Screw) -> Floats:
    turned = angles + screw.twist * z
    return np.stack([radii * np.cos(turned), radii * np.sin(turned), z], axis=-1)


def _surface(gap: Gap, screw: Screw, z: Floats) -> tuple[Floats, Floats]:
    """Places and normals (sample, z, xyz)."""
    radii, angles, local = gap.radii[:, None], gap.angles[:, None], gap.normals[:, None]
    across = local * np.exp(1j * (angles + screw.twist * z))
    along = np.broadcast_to(-screw.twist * radii * local.imag, z.shape)
    return _screwed(radii, angles, z, screw), np.stack([across.real, across.imag, along], axis=-1)


def _window(gap: Gap, screw: Screw, reach: float, steps: int = _STEPS_ALONG) -> Floats:
    """The z to search (sample, z): within `reach`, in the half turn that faces the tool."""
    ends = np.broadcast_to([-reach, reach], (len(gap.angles), 2))
    if screw.twist:
        facing = np.sort((np.array([-0.5, 0.5]) * math.pi - gap.angles[:, None]) / screw.twist)
        ends = facing.clip(-reach, reach)
    return np.asarray(np.linspace(ends[:, 0], ends[:, 1], steps).T)


def _width(gap: Gap, screw: Screw, setting: Setting, reach: float) -> tuple[float, float]:
    """The least and greatest y of the tool, from where the gap's two rims pass it."""
    rims = list(gap.rims)
    z = _window(gap, screw, reach, 2001)[rims]
    places = _screwed(gap.radii[rims, None], gap.angles[rims, None], z, screw)
    passing = setting.profile_of(places)
    if not setting.is_disc:
        return 0.0, _MILL_SPARE * float(passing.imag.min(axis=1).max())
    ends = []
    for line, place in zip(passing, places, strict=True):
        # Far from the disc a helix can come near its axis again.
        beside = abs(line.imag[np.linalg.norm(place - setting.origin, axis=1).argmin()])
        line = line[np.abs(line.imag) <= 2 * beside]
        ends.append(_DISC_SPARE * float(line.imag[line.real.argmax()]))
    return min(ends), max(ends)


def _extent_in_z(corners: Points, gap: Gap, screw: Screw, setting: Setting) -> float:
    """How far from z = 0 a cylinder round the tool is inside the part's blank."""
    side = np.linspace(corners[0], corners[1], 9)[:, None]
    places = setting.origin + setting.turned(side, np.linspace(-math.pi, math.pi, 2001))
    heights = screw.sense * np.hypot(places[..., 0], places[..., 1])
    inside = heights <= (screw.sense * gap.radii).max() if setting.is_disc else np.isfinite(heights)
    return 1.1 * float(np.abs(places[..., 2][inside]).max(initial=0.0))


def _on_profile(lines: list[Floats], images: list[Points], profile: Points) -> list[Floats]:
    """The stretches that the trimmed tool still touches."""
    edge, runs = shapely.LineString(as_pairs(profile)), []
    shapely.prepare(edge)
    for line, image in zip(lines, images, strict=True):
        near = shapely.dwithin(edge, shapely.points(as_pairs(image)), 5 * FINENESS)
        breaks = np.flatnonzero(np.diff(near)) + 1
        parts = zip(np.split(line, breaks), np.split(near, breaks), strict=True)
        runs += [run for run, kept in parts if kept[0] and len(run) > 1]
    return runs
