"""One smooth piece through a run of points, with no more knots than the tolerance needs."""

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded

from ...arrays import Floats, Mask, Points, lengths_along
from ...rolling import Line, Parametric, Piece, cross, dot
from ...rolling.labels import OUTLINE
from .corners import key_points

# The weight of an end that the spline must pass through.
_PINNED = 1e4
# The misses of this many points in a row are averaged, to tell a bulge from scatter.
_AVERAGED = 16
_MOST_ROUNDS = 30


def fit_run(points: Points, tolerance: float, slack: float, *, pinned: bool) -> Piece:
    """A line or a cubic spline. `pinned` makes it end exactly on the first and the last point.

    `slack` is more than the points scatter.
    """
    chord = points[-1] - points[0]
    if (
        pinned
        and chord
        and not _missed(cross(chord / abs(chord), points - points[0]), tolerance).any()
    ):
        return Line(OUTLINE, complex(points[0]), complex(points[-1]))
    t, length = _parameters(points, slack)
    order = np.argsort(t, kind="stable")
    t, points = t[order], points[order]
    weights = np.ones(len(t))
    weights[[0, -1]] = _PINNED if pinned else 1
    knots = np.array([0.0, 1.0])
    for _ in range(_MOST_ROUNDS):
        spline = _least_squares(t, points, weights, knots, tolerance / length)
        velocity = spline(t, 1)
        missed = _missed(cross(velocity / np.abs(velocity), points - spline(t)), tolerance)
        added = _new_knots(t, knots, t[missed], 2 * slack / length)
        if not len(added):
            break
        knots = np.union1d(knots, added)
    if pinned:
        spline.c[[0, -1]] = points[[0, -1]]
    return Parametric(OUTLINE, spline, int(np.clip(3 / np.diff(knots).min(), 32, 32 * len(knots))))


def _missed(residuals: Floats, tolerance: float) -> Mask:
    """Which points lie too far off: singly, or so many to one side that it is no scatter."""
    missed = np.abs(residuals) > 0.95 * tolerance
    for count in (_AVERAGED, _AVERAGED**2):
        if len(residuals) > count:
            mean = np.convolve(residuals, np.full(count, 1 / count), "same")
            missed |= np.abs(mean) > tolerance / np.sqrt(count)
    return missed


def _parameters(points: Points, slack: float) -> tuple[Floats, float]:
    """Each point's share of the way, and the length, along key points that ignore scatter."""
    keys = key_points(points, slack)
    vertices, along = points[keys], lengths_along(points[keys])
    chord = np.minimum(np.searchsorted(keys, np.arange(len(points)), "right"), len(keys) - 1) - 1
    heading = np.diff(vertices) / np.diff(along)
    t = (along[chord] + dot(heading[chord], points - vertices[chord])) / along[-1]
    t[-1] = 1
    return np.clip(t, 0, 1), float(along[-1])


def _new_knots(t: Floats, knots: Floats, missed: Floats, shortest: float) -> Floats:
    """The middle point of each span with a miss; if that span is full, of those beside it."""
    first = np.searchsorted(t, knots[:-1] + shortest, "right")
    end = np.searchsorted(t, knots[1:] - shortest)
    room = end > first
    wanted = np.zeros(len(room), bool)
    for side in ("left", "right"):
        wanted[np.clip(np.searchsorted(knots, missed, side) - 1, 0, len(room) - 1)] = True
    beside = np.convolve(wanted & ~room, np.ones(3))[1:-1] > 0
    return t[((first + end) // 2)[room & (wanted | beside)]]


def _least_squares(
    t: Floats, points: Points, weights: Floats, knots: Floats, stiffness: float
) -> BSpline:
    """The best spline on these knots. A small cost on changes of curvature keeps gaps smooth."""
    padded, size = np.pad(knots, 3, "edge"), len(knots) + 2
    # Only four basis functions reach into a span, so four columns hold them all.
    basis = BSpline(padded, np.eye(4)[np.arange(size) % 4], 3)
    spans = np.arange(len(knots) - 1)
    calm = basis((knots[1:] + knots[:-1]) / 2, 3) * (stiffness * np.diff(knots) ** 2)[:, None]
    first = np.append(np.minimum(np.searchsorted(knots, t, "right") - 1, spans[-1]), spans)
    columns = first[:, None] + np.arange(4)
    rows = np.take_along_axis(np.vstack([basis(t) * weights[:, None], calm]), columns % 4, axis=1)
    bands = np.zeros((4, size))
    for i in range(4):
        for j in range(i, 4):
            bands[j - i] += np.bincount(columns[:, i], rows[:, i] * rows[:, j], size)
    # Solved as a correction to the polyline, which also settles what the points leave open.
    guess = np.interp(np.convolve(padded[1:-1], np.ones(3) / 3, "valid"), t, points)
    targets = np.append(points * weights, np.zeros(len(spans))) - (rows * guess[columns]).sum(1)
    right = np.zeros(size, complex)
    np.add.at(right, columns, rows * targets[:, None])
    bands[0] = bands[0] * (1 + 1e-14) + 1e-20
    return BSpline(padded, guess + solveh_banded(bands, right, lower=True), 3)
