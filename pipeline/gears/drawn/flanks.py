"""Where one side of a drawn tooth follows an involute, and how closely."""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Indices
from ..gear import SIDE, Flank, Gear
from .course import Course

# In degrees: a flank ends where it has turned so far from the involute. Reliefs and wear stay well
# under the first; the others are for a flank that is no involute at all.
_DEPARTURES = 4, 12, 30
# The share of a side's height that a flank must cover for the next departure not to be tried.
_LEAST_SHARE = 0.3
# The heights, from root to tip, between which even an undercut tooth has its flank.
_MIDDLE = 0.55, 0.75
# In lengths of a side: the least and the most that the fit of a coarse polygon strays by.
_WAVERING = 2e-4, 2e-3


class FoundFlank(NamedTuple):
    #: Places on the course.
    foot: float
    top: float
    #: The polar angle by which it stands out from the stated involute.
    offset: float
    #: In mm: how far it strays from the involute that is turned by `offset`.
    deviation: float
    #: That of the involute which fits best.
    pressure_angle: float


def found_flank(
    course: Course, side: Indices, gear: Gear, flank: Flank, scatter: float
) -> FoundFlank:
    """The flank among the samples `side`, from root to tip, which may be off by `scatter` mm."""
    points, base = course.points[side], gear.base_radius(flank)
    radii, along = np.abs(points), np.abs(course.along[side] - course.along[side[0]])
    outward = course.tangents[side] * points.conjugate() * gear.sense * np.sign(side[1] - side[0])
    slopes = -SIDE[flank] * gear.sense * np.angle(outward)
    involute = np.array([gear.half_angle(flank, radius) for radius in radii.tolist()])
    beyond = (SIDE[flank] * np.angle(points) - involute) * base
    away = slopes - np.arccos(np.minimum(base / radii, 1))
    heights = (radii - radii[0]) / (radii[-1] - radii[0])
    foot, top = _ends(away, beyond, along, heights, scatter)
    # What runs on below the base circle is no involute.
    inside = (along >= foot) & (along <= top)
    if (inside & (radii < base)).any() and (above := inside & (radii >= base)).any():
        foot, top = (along[above][0], top) if gear.sense > 0 else (foot, along[above][-1])
        inside = above
    offset = float(np.median(beyond[inside]))
    rolls = np.sqrt(np.maximum(radii[inside] ** 2 - base**2, 0))
    foot, top = np.interp([foot, top], along, course.places[side]).tolist()
    return FoundFlank(
        foot,
        top,
        offset=offset / base,
        deviation=float(np.abs(beyond[inside] - offset).max()),
        pressure_angle=_best_angle(gear, flank, rolls, beyond[inside]),
    )


def _ends(
    away: Floats, beyond: Floats, along: Floats, heights: Floats, scatter: float
) -> tuple[float, float]:
    """The lengths along a side at which its flank begins and ends.

    `away` and `beyond` are the angle and the distance between the outline and the involute.
    """
    middle = np.flatnonzero((heights >= _MIDDLE[0]) & (heights <= _MIDDLE[1]))
    away = np.abs(away - np.median(away[middle]))
    start = middle[away[middle].argmin()]
    ways = np.s_[start::-1], np.s_[start:]
    for departure in np.radians(_DEPARTURES):
        ends = [_onset(away[way], along[way], departure) for way in ways]
        if np.ptp(np.interp(ends, along, heights)) > _LEAST_SHARE:
            break
    # A fit smooths the joint with the fillet, so the flank goes on while the two are alike.
    inside = (along >= ends[0]) & (along <= ends[1])
    misses = np.abs(beyond - np.median(beyond[inside]))
    least, most = (share * along[-1] for share in _WAVERING)
    lower = misses[inside & (along < along[start])].max(initial=0.0)
    wavering = min(2 * lower, most) if lower > least else 0.0
    apart = (misses > max(scatter, wavering)) | (away > math.radians(_DEPARTURES[1]))
    below = along[apart & (along < ends[0])].max(initial=-1)
    return float(along[along > below].min(initial=ends[0])), ends[1]


def _onset(away: Floats, along: Floats, departure: float) -> float:
    """Where the outline begins to turn away from the involute, traced back from `departure`."""
    if not (past := np.flatnonzero(away > departure)).size:
        return float(along[-1])
    rise = slice(np.flatnonzero(away[: past[0]] <= departure / 2)[-1], past[0] + 1)
    steady = np.maximum.accumulate(away[rise])
    half, whole = np.interp([departure / 2, departure], steady, along[rise])
    low, high = sorted((along[0], along[-1]))
    return float(np.clip(2 * half - whole, low, high))


def _best_angle(gear: Gear, flank: Flank, rolls: Floats, deviations: Floats) -> float:
    """The pressure angle of the involute that fits best.

    A base circle that is too large by a share makes the deviation grow by it along the roll.
    """
    spread = rolls - rolls.mean()
    slope = float(spread @ deviations / max(spread @ spread, 1e-300))
    cosine = math.cos(gear.pressure_angle(flank)) * (1 + gear.sense * slope)
    return math.acos(min(max(cosine, 0.0), 1.0))
