"""A piece of an outline as CAD takes it: a line, an arc, or a cubic spline through its points."""

import math
from typing import Any

import numpy as np
from scipy.interpolate import make_interp_spline

from ..arrays import Floats, Points, lengths_along
from ..files.drawings import CircularArc, Segment, Shape, Spline
from ..rolling import Piece, cross, parameters_within
from .parts import Part

#: In mm. CAD programs take points that are much nearer than this for one.
SHORTEST_CURVE = 1e-5
#: Relative to a curve's chord: how true its points must be for it to count as a line or an arc.
EXACT = 1e-9
# A spline costs few points, so it is held to this share of the tolerance.
_SPLINE_SHARE = 0.1
_MOST_HALVINGS = 12


def is_visible(piece: Piece, shortest: float = SHORTEST_CURVE) -> bool:
    return abs(piece.point(1.0) - piece.point(0.0)) > shortest


def spline_points(piece: Piece, tolerance: float) -> Points:
    """Points whose `spline_through` stays well within the tolerance of the piece."""
    start = parameters_within(piece, 20 * tolerance)
    t = np.interp(np.linspace(0, 1, max(len(start), 5)), np.linspace(0, 1, len(start)), start)
    for _ in range(_MOST_HALVINGS):
        points = piece.at(t).point
        t, points = t[~np.isnan(points)], points[~np.isnan(points)]
        halves = (t[:-1] + t[1:]) / 2
        middle = piece.at(halves)
        before, after = np.abs(middle.point - points[:-1]), np.abs(points[1:] - middle.point)
        steps = steps_along(points)
        found = spline_through(points, steps)(
            steps[:-1] + np.diff(steps) * before / (before + after)
        )
        astray = np.abs(cross(middle.tangent, found - middle.point)) > _SPLINE_SHARE * tolerance
        astray &= np.minimum(before, after) > SHORTEST_CURVE
        if not astray.any():
            break
        t = np.sort(np.concatenate([t, halves[astray]]))
    return points


def steps_along(points: Points) -> Floats:
    """A parameter for each point, from 0 to 1, in proportion to the chords."""
    lengths = lengths_along(points)
    return np.asarray(lengths / lengths[-1])


def spline_through(values: Points | Floats, steps: Floats) -> Any:
    """SciPy's B-spline along the first axis: a cubic, where there are enough points."""
    return make_interp_spline(steps, values, k=min(3, len(steps) - 1))


def is_straight(points: Points) -> bool:
    chord = points[-1] - points[0]
    return bool(np.abs(cross(chord, points - points[0])).max() < EXACT * abs(chord) ** 2)


def centre_of(points: Points) -> complex | None:
    """The centre of the circle that all points lie on, or None. They may be several rows."""
    row = points.reshape(-1, points.shape[-1])[0]
    start, second, third = (complex(row[share * len(row) // 3]) for share in range(3))
    middle = (second - start) / (third - start)
    rise = (abs(middle) ** 2 - middle.real) / (2 * middle.imag or math.nan)
    # The axis is tried first, as three points of a short arc give its centre badly.
    for centre in (0j, start + complex(0.5, rise) * (third - start)):
        if np.ptp(np.abs(points - centre)) < EXACT * abs(third - start):
            return centre
    return None


def runs_counter_clockwise(arc: Points, centre: complex) -> bool:
    return bool(((arc[1] - centre) / (arc[0] - centre)).imag > 0)


def drawn_curves(part: Part, tolerance: float, rotation: complex, shift: complex) -> list[Shape]:
    """A curve for each piece of the outline, which is turned and then shifted."""
    pieces = [piece for piece in (*part.pitch, *part.closure) if is_visible(piece)]
    period = [spline_points(piece, tolerance) for piece in pieces]
    part.check_size(sum(map(len, period)))
    return [
        _drawn(points * turn * rotation + shift)
        for turn in part.turns
        for points in _closed_up(period, part.turns[1 % part.repeats])
    ]


def _closed_up(period: list[Points], turn: complex) -> list[Points]:
    """With each curve ending exactly where the next begins, in this pitch or the next."""
    starts = [*(points[0] for points in period[1:]), period[0][0] * turn]
    return [np.append(points[:-1], start) for points, start in zip(period, starts, strict=True)]


def _drawn(points: Points) -> Shape:
    start, end = complex(points[0]), complex(points[-1])
    if is_straight(points):
        return Segment(start, end)
    if (centre := centre_of(points)) is not None:
        ends = (start, end) if runs_counter_clockwise(points, centre) else (end, start)
        return CircularArc(centre, *ends)
    spline = spline_through(points, steps_along(points))
    return Spline(spline.c, spline.t)
