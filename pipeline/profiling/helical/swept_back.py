"""What a disc or an end mill leaves of a round blank as it follows the helix.

Screwed back to z = 0, the tool casts a shadow on the section. Its edge comes from the points of
the tool whose normal is square to the screw motion.
"""

import math

import numpy as np

from ...arrays import Floats, Points, lengths_along
from ...errors import DesignError
from ...outlines.distances import densified
from ...outlines.outline import Outline
from .helicoid import Screw
from .setting import Setting
from .strips import FINENESS, TURN_A_STEP, free_border, zero_lines

_STEPS_ACROSS, _STEPS_ROUND = 400, 160
# Of the depth of cut: how far from the deepest point the floor of the gap is looked for.
_FLOOR = 1e-3


def swept_back(
    profile: Points, setting: Setting, screw: Screw, blank: float, gap_angle: float
) -> Outline:
    """The section that a tool leaves in a blank of radius `blank`, at `gap_angle` for z = 0."""
    surface, scale = screw.sense * blank, screw.length_a_radian(blank)
    points, normals = _samples(_lengthened(profile, setting, screw, blank))
    angles = _working_angles(points, setting, screw, surface)
    places = setting.origin + setting.turned(points[:, None], angles)
    x, y, _ = np.moveaxis(places, -1, 0)
    motion = np.stack([-screw.twist * y, screw.twist * x, np.ones_like(x)], axis=-1)
    grazing = np.vecdot(setting.turned(normals[:, None], angles), motion)
    grids = points.real[:, None], points.imag[:, None], angles
    edges = [
        setting.origin + setting.turned(height + 1j * along, turn)
        for height, along, turn in zero_lines(grazing, *grids)
    ]
    lines = [_unrolled(edge, screw, scale) for edge in (*edges, places[:, 0], places[:, -1])]
    border = _one_pitch(lines, surface, scale * screw.pitch_angle)
    border = densified(border, math.sqrt(8 * FINENESS * blank))
    return screw.outline(screw.sense * border.real, border.imag / scale + gap_angle)


def _lengthened(profile: Points, setting: Setting, screw: Screw, blank: float) -> Points:
    """The profile continued out of the blank: by a disc's flat sides, or an end mill's shank."""
    outside = setting.profile_of(np.array([blank, 0, 0])).real + 0.01 * np.ptp(profile.real)
    first, last = (complex(max(end.real, outside), end.imag) for end in profile[[0, -1]])
    return np.concatenate([[first] * setting.is_disc, profile, [last]])


def _samples(profile: Points) -> tuple[Points, Points]:
    """Points and normals, with a fan of normals at each corner."""
    corners = densified(profile, lengths_along(profile)[-1] / _STEPS_ACROSS)
    headings = np.unwrap(np.angle(np.diff(corners))).repeat(2)
    points = corners.repeat(2)[1:-1]
    marks = np.append(0, np.ceil(np.abs(np.diff(headings)) / TURN_A_STEP + 1e-9).cumsum())
    steps = np.arange(marks[-1] + 1)
    return np.interp(steps, marks, points), 1j * np.exp(1j * np.interp(steps, marks, headings))


def _working_angles(points: Points, setting: Setting, screw: Screw, surface: float) -> Floats:
    """Angles round the tool's axis, as far as any of the tool is in the blank."""
    trials = np.linspace(0, math.pi, 721)
    places = setting.origin + setting.turned(
        points[::10, None], np.array([[1], [-1]])[:, None] * trials
    )
    inside = (screw.sense * np.hypot(places[..., 0], places[..., 1]) < surface).any(axis=(0, 1))
    if not inside.any():
        raise DesignError(
            "The tool does not reach the blank. Check tool.center_distance and part.blank_radius, "
            "and that the tool's points are in the tool's own frame."
        )
    reach = trials[inside].max() + 2 * trials[1] if setting.is_disc else math.pi
    # An end mill has contact at the angle 0, which must not be the end of the range.
    return np.linspace(-reach, reach, _STEPS_ROUND) + (0 if setting.is_disc else 1)


def _unrolled(places: Floats, screw: Screw, scale: float) -> Points:
    x, y, z = places.T
    angles = np.unwrap(np.arctan2(y, x)) - screw.twist * z
    return np.asarray(screw.sense * np.hypot(x, y) + 1j * scale * angles)


def _one_pitch(lines: list[Points], surface: float, pitch: float) -> Points:
    """The border of what is left, from the floor of the gap to that of the next."""
    cloud = np.concatenate(lines)
    deepest, depth = cloud.real.min(), surface - cloud.real.min()
    floor = cloud.imag[cloud.real < deepest + _FLOOR * depth]
    start = (floor.min() + floor.max()) / 2
    copies = [line + 1j * pitch * shift for line in lines for shift in (-1, 0, 1, 2)]
    stock = surface + 1j * (start + pitch * np.array([-1, 2]))
    free, opposite = complex(deepest - depth, start), complex(surface + depth, start + pitch)
    return free_border([*copies, stock], free, opposite)[1:-1]
