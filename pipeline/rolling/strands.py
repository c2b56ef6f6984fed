"""Stretches of an envelope that could be left standing, as polylines."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices, Mask, Points, lengths_along
from .blanks import Blank
from .curves import Piece, Trace

_MOST_ROUNDS = 12
_MOST_SAMPLES = 2000
_FINEST_STEP = 1e-13
# In tolerances. Where a normal grazes a centrode, rounding error moves points by this much.
_SPECK = 1e-3
# In tolerances: an envelope that moves no further than this stands still.
_POINT = 0.05
# A shallow undercut crosses its flank very near the ends of both strands, at a small angle.
# Samples that crowd toward the ends resolve such a crossing at every scale.
_TOWARD_END = 0.25 * 0.7 ** np.arange(32)


@dataclass(frozen=True)
class Strand:
    """Samples of a piece along which it runs forward and stays in or near the blank."""

    piece: Piece
    t: Floats
    points: Points


def strands_of(
    piece: Piece, blank: Blank, reach: float, tolerance: float
) -> tuple[list[Strand], bool]:
    """The strands of a piece, true within `tolerance`, and whether it doubles back in the blank.

    Further than `reach` from the blank it is not followed: there it may spiral out without end.
    """
    t: Floats = np.arange(piece.resolution + 1) / piece.resolution
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        trace = piece.trace(t)
        height = blank.height(trace.point)
        length = np.abs(trace.point[1:] - trace.point[:-1])
        near = np.fmin(height[1:], height[:-1]) < np.fmin(np.fmax(length, tolerance), reach)
        forward = trace.speed >= 0
        lost = np.isnan(height)
        # An envelope runs very fast just before its normals lose the centrode.
        if not (near.any() or (lost.any() and not lost.all())):
            return [], False
        # Behind a round tool, the contact is counted from the next turn on.
        speed = np.abs(trace.speed)
        jump = length > 2 * (speed[1:] + speed[:-1]) * (t[1:] - t[:-1]) + tolerance
        splits = _splits(t, trace, length, near, jump, tolerance)
        if not rounds_left or splits.max() == 1 or len(t) > _MOST_SAMPLES * piece.resolution:
            break
        t = subdivide(t, splits)
    doubles_back = bool(((trace.speed < 0) & (height < 0)).any())
    kept = np.concatenate([[False], near & ~jump & forward[1:] & forward[:-1], [False]])
    ends = np.flatnonzero(kept[1:] != kept[:-1]).reshape(-1, 2)
    return [
        Strand(piece, t[first : last + 1], trace.point[first : last + 1])
        for first, last in ends
        # A corner that lies on the centrode generates a single point.
        if np.abs(trace.point[first : last + 1] - trace.point[first]).max() > tolerance * _POINT
    ], doubles_back


def _splits(
    t: Floats, trace: Trace, length: Floats, near: Mask, jump: Mask, tolerance: float
) -> Indices:
    """Into how many parts each step must go to follow the curve and to find where it stops."""
    forward, lost = trace.speed >= 0, np.isnan(trace.speed)
    bend = np.abs(trace.tangent[1:] - trace.tangent[:-1])
    sag = np.where(near & ~jump & forward[1:] & forward[:-1], length * bend, 0.0) / 8
    splits = np.minimum(np.maximum(np.ceil(np.sqrt(sag / tolerance)), 1), 32).astype(int)
    cusp = near & (forward[1:] != forward[:-1]) & (length > tolerance * _SPECK)
    if np.count_nonzero(cusp) > 8:  # The speed of a point that stands still has any sign.
        cusp &= length > tolerance * _POINT
    breaks_off = (near & jump) | (lost[1:] != lost[:-1])
    step = t[1:] - t[:-1]
    if breaks_off.any():
        speed = np.abs(trace.speed)
        breaks_off &= np.fmax(speed[1:], speed[:-1]) * step > tolerance * _SPECK
    splits[(cusp | breaks_off) & (step > _FINEST_STEP)] = 64
    return splits


def subdivide(t: Floats, splits: Indices) -> Floats:
    """Cut each step of `t` into its number of equal parts."""
    marks = np.concatenate([[0], splits.cumsum()])
    return np.interp(np.arange(marks[-1] + 1), marks, t)


def crowded_at_ends(strand: Strand, tolerance: float) -> Strand:
    """The same strand with samples ever closer toward both its ends."""
    first, last = strand.t[0], strand.t[-1]
    steps = _TOWARD_END * (last - first)
    t = np.unique(np.concatenate([strand.t, first + steps, last - steps]))
    points = strand.piece.trace(t).point
    real = ~np.isnan(points)
    t, points = t[real], points[real]
    # Steps near rounding error have no direction.
    travelled = lengths_along(points)
    kept = np.unique(travelled // (tolerance * 1e-6), return_index=True)[1]
    kept[-1] = len(t) - 1
    return Strand(strand.piece, t[kept], points[kept])
