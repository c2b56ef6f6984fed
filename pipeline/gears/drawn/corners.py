"""A root's real corners, told from those that a polygon or a fit leaves in a smooth curve."""

import cmath
import math
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from ...arrays import Points, as_pairs, lengths_along
from ...outlines.outline import precision_for
from ...outlines.scans.corners import breaks_among, key_points, turns_at
from ...outlines.scans.splines import fit_run
from ...rolling import Chain, Parametric, Piece
from ...rolling.labels import OUTLINE
from ..gear import Gear

# A polygon that turns by this much at one vertex has a corner there, whatever its neighbours do.
# It takes more in a root, since a coarse fillet turns by 30° or more at each.
_OUTER_CORNER, _INNER_CORNER = math.radians(25), math.radians(55)
# Kinks between two fitted curves. Under the first, one is left alone; under the second it always
# comes from the fit, and over the third it is always real.
_KINKS = math.radians(0.3), math.radians(3), math.radians(20)
# The kink, in radians, that can come from points a module apart, and from a module of scatter.
_PER_SPACING, _PER_SCATTER = 2, 80
# In modules: a kink is spread over this much for each radian, within these limits.
_SPREAD, _SHORTEST, _LONGEST = 3, 0.03, 0.2


def through_vertices(points: Points, gear: Gear, tolerance: float) -> Chain:
    """The smooth curves through one pitch of a polygon, whose last point repeats the first."""
    turn = cmath.exp(1j * gear.sense * gear.pitch_angle)
    tolerance = max(tolerance, precision_for(points))
    laps, start = np.append(points[:-1], points * turn), 0
    # The first point is always a key point, so look again from the sharpest one.
    for look in range(2):
        line = laps[start : start + len(points)]
        keys = key_points(line, tolerance)
        turns = turns_at(line[keys], turn)
        start += 0 if look else int(keys[np.abs(turns).argmax()])
    breaks = breaks_among(line, keys, turns, tolerance, _INNER_CORNER) | (turns > _OUTER_CORNER)
    ends = [0, *keys[1:-1][breaks[1:]].tolist(), len(line) - 1]
    runs = (line[first : last + 1] for first, last in pairwise(ends))
    return tuple(fit_run(run, tolerance, tolerance, pinned=True) for run in runs)


def without_false_corners(chain: Chain, gear: Gear, scatter: float, spacing: float) -> Chain:
    """The chain with its inner kinks smoothed, unless points this exact and dense prove them."""
    doubt = (_PER_SPACING * spacing + _PER_SCATTER * scatter) / gear.module
    least, most = _KINKS[0], float(np.clip(doubt, *_KINKS[1:]))
    turn = cmath.exp(1j * gear.sense * gear.pitch_angle)
    cuts, blends = [[0.0, 1.0] for _ in chain], dict[int, Piece]()
    for index, piece in enumerate(chain):
        following = (index + 1) % len(chain)
        after = chain[following] if following else chain[0].moved(turn)
        kink = -cmath.phase(after.at(0.0).tangent[0] / piece.at(1.0).tangent[0])
        if least < kink < most:
            reach = gear.module * min(max(_SPREAD * kink, _SHORTEST), _LONGEST)
            cuts[index][1] = 1 - _share(piece.reversed(), reach)
            cuts[following][0] = _share(after, reach)
            blends[index] = _blend(piece, cuts[index][1], after, cuts[following][0])
    pieces: list[Piece] = []
    for index, piece in enumerate(chain):
        pieces += [piece.part(*cuts[index]), *([blends[index]] if index in blends else [])]
    return tuple(pieces)


def _share(piece: Piece, length: float) -> float:
    """The parameter at this length from a piece's start, but short of its middle."""
    t = np.linspace(0, 0.45, 33)
    return float(np.interp(length, lengths_along(piece.trace(t).point), t))


def _blend(before: Piece, leave: float, after: Piece, enter: float) -> Piece:
    start, end = before.at(leave), after.at(enter)
    points = np.append(start.point, end.point)
    slopes = np.append(start.tangent, end.tangent) * abs(points[1] - points[0])
    spline = CubicHermiteSpline([0, 1], as_pairs(points), as_pairs(slopes))
    return Parametric(OUTLINE, lambda t, order: spline(t, order) @ np.array([1, 1j]))
