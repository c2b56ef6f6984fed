"""One tooth that lies anywhere, and whose ends need not be exactly a pitch apart."""

import cmath
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ...arrays import Floats, Points
from ...outlines.distances import densified
from ..gear import FLANKS, Gear

# The heights, from root to tip, between which even an undercut tooth has its flanks.
_ON_FLANKS = 0.45, 0.85
# In modules: how far the flanks may stray, on average, from the involutes that fit them.
_MOST_MISFIT = 0.01
# In pitches: the least and the most that one tooth with its fillets spans.
_SPANS = 0.6, 1.45
# In radians: what is added to its ends must go on in about their direction.
_STEEPEST_END = 0.35


class LoneTooth(NamedTuple):
    axis: complex
    #: About that axis, over exactly one pitch.
    points: Points
    #: In mm: the root that had to be added to make a pitch, or taken off if negative.
    added: float


def lone_tooth(points: Points, gear: Gear) -> LoneTooth | None:
    """The tooth about the axis that makes its flanks the stated involutes; None if none does."""
    chord = complex(points[-1] - points[0])
    if len(points) < 8 or not _SPANS[0] / 2 < abs(chord) / gear.pitch < 2 * _SPANS[1]:
        return None
    if ((points - points[0]) / chord).imag.mean() * gear.sense > 0:
        points = points[::-1]
    axis, misfit = min((_axis(points, gear, order) for order in (1, -1)), key=lambda fit: fit[1])
    points = points - axis
    span = cmath.phase(points[-1] / points[0]) / gear.pitch_angle
    if misfit > _MOST_MISFIT * gear.module or not _SPANS[0] < span < _SPANS[1]:
        return None
    added = (1 - span) * gear.pitch_angle * float(abs(points[0]))
    whole = _over_one_pitch(points, gear, span)
    return None if whole is None else LoneTooth(axis, whole, added)


def _axis(points: Points, gear: Gear, order: int) -> tuple[complex, float]:
    """The axis that fits the involutes best, and the mean miss in mm.

    The points run counter-clockwise, with the drive flank first if `order` is 1.
    """
    middle, outward = (points[0] + points[-1]) / 2, -1j * np.sign(points[-1] - points[0])
    heights = gear.sense * ((points - middle) / outward).real
    shares, first = heights / heights.max(), np.arange(len(points)) < heights.argmax()
    on_flanks = (shares > _ON_FLANKS[0]) & (shares < _ON_FLANKS[1])
    sides = [points[on_flanks & first], points[on_flanks & ~first]]
    if min(map(len, sides)) < 3:
        return 0j, np.inf
    guess = middle - outward * (gear.reference_radius - 1.25 * gear.sense * gear.module)

    def misses(step: Floats) -> Floats:
        found = []
        for side, sign, flank in zip(sides, (-1, 1), FLANKS[::order], strict=True):
            local, base = (side - guess - complex(*step)) / outward, gear.base_radius(flank)
            roll = np.sqrt(np.maximum(np.abs(local / base) ** 2 - 1, 0))
            origin = sign * np.angle(local) + gear.sense * (roll - np.arctan(roll))
            found.append(base * (origin - origin.mean()))
        return np.concatenate(found)

    fit = least_squares(misses, np.zeros(2), x_scale=gear.module)
    return complex(guess + complex(*fit.x)), float(np.sqrt(np.mean(fit.fun**2)))


def _over_one_pitch(points: Points, gear: Gear, span: float) -> Points | None:
    """The tooth cut short, or continued along the root circle, to span exactly one pitch."""
    start = points[0] * cmath.exp(0.5j * (span - 1) * gear.pitch_angle)
    phase = np.angle(points / start) / gear.pitch_angle
    if span < 1:
        even = densified(points, 0.02 * gear.module)
        slopes = (np.angle((end[4] - end[0]) / (1j * end[0])) for end in (even, even[-5:]))
        if max(map(abs, slopes)) > _STEEPEST_END:
            return None
    radii = np.interp([0, 1], phase, np.abs(points))
    step = float(np.median(np.abs(np.diff(points)))) / gear.pitch
    lands = np.arange(0, (1 - span) / 2 - step / 2, step)[1:]
    inside = (phase > step / 4) & (phase < 1 - step / 4)
    phase = np.concatenate([[0], lands, phase[inside], 1 - lands[::-1], [1]])
    before, after = (np.full(len(lands) + 1, radius) for radius in radii)
    levels = np.concatenate([before, np.abs(points[inside]), after])
    levels += (radii[0] - radii[1]) * (phase - 0.5)
    return np.asarray(levels * np.sign(start) * np.exp(1j * phase * gear.pitch_angle))
