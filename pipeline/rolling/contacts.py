"""Which envelopes of a profile can cut, with care for walls that stand square to a pitch line.

On a rack, a point of the pitch line whose normal runs along that line is in contact all the time.
It cuts a whole involute, which no parameter of the profile traces.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ..arrays import Floats
from .centrodes import Rolling, StraightCentrode
from .curves import Line, Piece, Trace
from .envelope import Envelope, envelope
from .labels import Label
from .sampling import where

# Sines of a wall's angle to the pitch line's normal. Past a steep wall the contact runs so fast
# that it can pass through the blank between two samples.
_STEEP, _SQUARE = 0.03, 1e-6


def cutting_envelopes(
    profile: Sequence[Piece], rolling: Rolling, reach: float, tolerance: float
) -> Sequence[Envelope]:
    """Nothing further than `reach` from the pitch point can touch the blank."""
    line = rolling.tool
    if not isinstance(line, StraightCentrode):
        return envelope(profile, rolling)
    found: list[Envelope] = []
    walled: list[Piece] = []
    for piece in reversed(profile):
        if (piece.trace(_grid(piece)).tangent.imag * line.sense).max() < -_STEEP:
            found.append(Envelope(piece.label, piece.reversed(), rolling, 1))
            continue
        ends = [0.0, *_steep_crossings(piece, line.level), 1.0]
        found += envelope([piece.part(*pair) for pair in pairwise(ends)], rolling)
        walled.append(piece)
    return [*found, *envelope(wall_segments(walled, line.level, reach, tolerance), rolling)]


def wall_segments(
    profile: Sequence[Piece], level: float, reach: float, tolerance: float
) -> list[Piece]:
    """Two tiny segments for each point where a profile is normal to the line x = `level`.

    They lean 1e-7 radians either way from that normal, so that their own normals meet the line
    at every distance up to `reach`, and they generate the involute that the point cuts.
    """
    walls: dict[tuple[int, float], tuple[Label, complex]] = {}
    for piece in profile:
        upright = _roots(piece, lambda trace: trace.tangent.imag)
        points, tangents, _, _ = piece.at([0.0, 1.0, *_steep_crossings(piece, level), *upright])
        for point, tangent in zip(points, tangents, strict=True):
            if abs(point.real - level) < 1e-2 * tolerance and abs(tangent.imag) < _SQUARE:
                key = round(point.imag / tolerance), np.sign(tangent.real)
                walls[key] = piece.label, complex(level, point.imag)
    lean = _SQUARE / 10
    return [
        Line(label, -half, half).moved(shift=middle)
        for (_, heading), (label, middle) in walls.items()
        for half in (heading * lean * reach * complex(1, side * lean) for side in (1, -1))
    ]


def _grid(piece: Piece) -> Floats:
    return np.arange(piece.resolution + 1) / piece.resolution


def _steep_crossings(piece: Piece, level: float) -> list[float]:
    crossings = _roots(piece, lambda trace: trace.point.real - level)
    return [at for at in crossings if abs(piece.at(at).tangent[0].imag) < _STEEP]


def _roots(piece: Piece, function: Callable[[Trace], Floats]) -> list[float]:
    """Where a function of the piece changes sign by more than rounding error."""
    t = _grid(piece)
    values = function(piece.trace(t))
    clear = np.flatnonzero(np.abs(values) > 1e-10)
    changes = np.flatnonzero(values[clear[1:]] * values[clear[:-1]] < 0)
    brackets = zip(t[clear[changes]], t[clear[changes + 1]], strict=True)
    return [a + (b - a) * (where(piece.part(a, b), function) or 0.0) for a, b in brackets]
