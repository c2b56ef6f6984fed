"""The axis of an open line of whole pitches, which lies anywhere."""

import cmath
import math

import numpy as np

from ..arrays import Points
from .scans.corners import key_points
from .symmetry import bumps_on

# In pitches: how closely the headings of the two ends must tell how far apart they lie.
_HEADINGS_AGREE = 0.1
# In radians: a root that is drawn with coarse chords sets off this steeply at most.
_STEEPEST_ROOT = 0.35


def axis_from_ends(lobe: Points, repeats: int, slack: float, sense: int) -> complex | None:
    """The point about which a turn by whole pitches brings one end onto the other.

    There is one on either side. The ends' headings tell which, or else that they lie in roots.
    """
    if repeats < 3 or len(keys := key_points(lobe, slack)) < 4:
        return None
    pitch = math.tau / repeats
    heads, tails = (
        _headings(lobe, lobe[keys], slack),
        _headings(lobe[::-1], lobe[keys][::-1], slack),
    )
    bends = [cmath.phase(-tail / head) / pitch for head, tail in zip(heads, tails, strict=True)]
    teeth = max(bumps_on(lobe), 1)
    counts = [round(bend) for bend in bends if abs(bend - round(bend)) < _HEADINGS_AGREE]
    counts = [count for count in counts if count and abs(abs(count) - teeth) <= 1]
    if not counts and (side := _side_of_lone_tooth(lobe, heads[0], tails[0], pitch, slack)):
        counts = [-sense * side] * (teeth < 2)
    if not counts:
        return None
    turn = cmath.rect(1, counts[0] * pitch)
    return complex((lobe[-1] - turn * lobe[0]) / (1 - turn))


def _headings(points: Points, corners: Points, slack: float) -> tuple[complex, complex]:
    """Two estimates of the direction at the start: the first chord, and a circle's tangent."""
    exact = np.abs(np.diff(points[:4])).min() > 20 * slack
    first, second, third = points[:3] if exact else corners[:3]
    chord = complex(second - first)
    return chord, chord * complex((third - first) / (third - second))


def _side_of_lone_tooth(
    lobe: Points, head: complex, tail: complex, pitch: float, slack: float
) -> int:
    """1 if the line runs from root to root and bulges to its left, −1 to its right; or else 0."""
    chord = complex(lobe[-1] - lobe[0])
    heights = ((lobe - lobe[0]) / chord).imag * abs(chord)
    side = 1 if heights.max() > -heights.min() else -1
    steepest = max(abs(cmath.phase(head / chord)), abs(cmath.phase(-tail / chord)))
    one_sided = (side * heights).min() > -4 * slack - abs(chord) * pitch / 8
    return side if one_sided and steepest < _STEEPEST_ROOT + pitch / 2 else 0
