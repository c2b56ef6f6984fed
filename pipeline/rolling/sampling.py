"""Points along pieces and chains."""

from collections.abc import Callable, Sequence

import numpy as np

from ..arrays import Floats, Points
from .curves import Piece, Trace
from .strands import subdivide


def parameters_within(piece: Piece, tolerance: float) -> Floats:
    """Few parameters, both ends among them, whose chords stay within `tolerance` of the piece."""
    t: Floats = np.linspace(0, 1, 8 * piece.resolution + 1)
    for _ in range(4):
        point, tangent, _, _ = piece.trace(t)
        # A chord of length l that turns by a sags by l·a/8; the 6 leaves room for uneven bends.
        chords = np.sqrt(np.abs(np.diff(point)) * np.abs(np.diff(tangent)) / (6 * tolerance))
        chords[np.isnan(chords)] = 0  # A normal that grazes a centrode may miss it for a moment.
        if chords.max() < 0.25:
            break
        fine, t = t, subdivide(t, np.clip(np.ceil(8 * chords), 1, 64).astype(int))
    else:
        t = fine
    needed = np.concatenate([[0], np.cumsum(chords + 1e-12)])
    return np.interp(np.linspace(0, needed[-1], int(needed[-1]) + 2), needed, t)


def polyline(chain: Sequence[Piece], tolerance: float) -> Points:
    """Points from a chain's start to its end, with every joint, true within `tolerance`."""
    runs = [piece.trace(parameters_within(piece, tolerance)).point for piece in chain]
    points = np.concatenate([*(run[:-1] for run in runs), runs[-1][-1:]])
    points = points[~np.isnan(points)]
    distinct = np.abs(np.diff(points)) > tolerance * 1e-3
    return np.compress(np.append(distinct, True), points)


def where(piece: Piece, function: Callable[[Trace], Floats]) -> float | None:
    """The first t at which a smooth function of the piece changes sign, if it does."""
    low, high = 0.0, 1.0
    for first_look in (True, False, False):
        t = low + (high - low) * _GRID
        values = function(piece.trace(t))
        changes = np.flatnonzero(values[:-1] * values[1:] <= 0)
        if not len(changes):
            return None if first_look else low
        index = changes[0]
        low, high = float(t[index]), float(t[index + 1])
    drop = values[index] - values[index + 1]
    return low + (high - low) * float(values[index] / drop) if drop else low


_GRID = np.linspace(0, 1, 49)
