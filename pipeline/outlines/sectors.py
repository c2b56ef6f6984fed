"""Less than a whole round part: a closed sector, a few lobes, or half of one."""

import math
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from ..arrays import Points, lengths_along
from ..rolling import cross
from .outline import round_layout
from .scans import pitch_of
from .scans.corners import key_points, loop_corners
from .scans.periods import MOST_REPEATS, flank_places

_MOST_SIDES_TRIED = 12


class DrawnSector(NamedTuple):
    """The toothed side, and where the two straight sides meet."""

    lobe: Points
    apex: complex


def sectors_in(loop: Points, slack: float, sense: int, axis: complex) -> Iterator[DrawnSector]:
    """The ways to see a loop as a sector, those with the longest sides first.

    Its back must be an arc, a chord or a point, unless its sides meet at `axis`.
    """
    line, keys = loop_corners(loop, slack)
    lengths = np.abs(np.diff(line[keys]))
    longest = np.sort(np.argsort(-lengths)[:_MOST_SIDES_TRIED])
    pairs = sorted(combinations_with_replacement(longest, 2), key=lambda p: -lengths[[*p]].min())
    for i, j in sorted(pairs, key=lambda pair: pair[0] == pair[1]):
        sides = line[keys[[i, i + 1]]], line[keys[[j, j + 1]]]
        paths = (
            line[keys[i + 1] : keys[j] + 1],
            np.append(line[keys[j + 1] : -1], line[: keys[i] + 1]),
        )
        at_axis = all(_points_at(side, axis, slack) for side in sides)
        apex = axis if at_axis else _apex(*sides, slack)
        if apex is None:
            continue
        lobes = [path for path in paths if not _is_back(path - apex, slack)]
        if len(lobes) == 1 or (lobes and at_axis):
            lobe = max(lobes, key=lambda path: sense * np.abs(path - apex).mean())
            phase = round_layout(1).phase(lobe - apex)
            within = np.ptp(phase) < 1.25 * abs(phase[-1] - phase[0])
            if within and np.abs(lobe - apex).min() > 10 * slack:
                yield DrawnSector(lobe, apex)


def _points_at(side: Points, axis: complex, slack: float) -> bool:
    near, far = sorted(side - axis, key=abs)
    return bool(abs(cross(near, far)) < 2 * slack * abs(far))


def _apex(one: Points, other: Points, slack: float) -> complex | None:
    """Where two sides meet; for two in one line, as half a part has, the middle between them."""
    ahead, across = one[1] - one[0], other[1] - other[0]
    if np.abs(cross(ahead / abs(ahead), other - one[0])).max() < 2 * slack:
        return complex(one.mean() + other.mean()) / 2
    sine = cross(ahead, across)
    if abs(sine) < 1e-4 * abs(ahead * across):
        return None
    return complex(one[0] + ahead * cross(other[0] - one[0], across) / sine)


def _is_back(path: Points, slack: float) -> bool:
    if len(path) < 2:
        return True
    radii = np.abs(path)
    # An arc may be drawn with coarse chords, but their ends lie on it.
    corners = radii[key_points(path, slack)] if lengths_along(path)[-1] > slack else radii
    return bool(np.ptp(corners) < 4 * slack + 1e-4 * radii.max())


def without_spokes(points: Points, slack: float) -> Points:
    """An open line about the origin, without straight ends that run on toward the axis."""
    keys = key_points(points, slack)
    if len(keys) < 4:
        return points
    ends = ((0, 1), (-1, -2))
    radial = [_points_at(points[keys[[end, inner]]], 0j, slack) for end, inner in ends]
    radii = np.abs(points[keys[int(radial[0])] : keys[-1 - radial[1]] + 1])
    beyond = np.abs(np.abs(points[[0, -1]]) - (radii.max() + radii.min()) / 2) > np.ptp(radii)
    return points[keys[int(radial[0] and beyond[0])] : keys[-1 - int(radial[1] and beyond[1])] + 1]


def span_of(lobe: Points) -> float:
    """The angle between a line's two ends, in turns about the origin."""
    phase = round_layout(1).phase(lobe)
    return abs(float(phase[-1] - phase[0]))


def spans(lobe: Points, pitches: float, repeats: int, slack: float) -> bool:
    miss = abs(span_of(lobe) - pitches / repeats) * math.tau * np.abs(lobe).max()
    return bool(miss < max(4 * slack, 2e-3 * np.abs(lobe).max() * math.tau / repeats))


def mirrored(half: Points) -> Points:
    """Half a lobe, followed by its mirror image in the ray through its last point."""
    return np.append(half, (half[-2::-1] / half[-1]).conjugate() * half[-1])


def likely_lobe_repeats(lobe: Points, slack: float) -> Iterator[int]:
    """How many pitches may go into a turn, from where the ends lie or how far apart the teeth."""
    radii, span = np.abs(lobe), span_of(lobe)
    if np.ptp(radii) < 10 * slack or span < 0.4 / MOST_REPEATS:
        return
    unrolled = radii + 1j * radii.mean() * math.tau * round_layout(1).phase(lobe)
    flanks = len(flank_places(unrolled))
    if abs(radii[0] - radii[-1]) < 4 * slack:
        counts = [float(teeth) for teeth in range(math.ceil(flanks / 2), 0, -1)]
    else:
        extremes = np.ptp(radii) - abs(radii[0] - radii[-1]) < 4 * slack
        counts = [flanks / 2] * bool(extremes)
    for pitches in counts:
        if 1 <= (repeats := round(pitches / span)) <= MOST_REPEATS:
            yield from [repeats] * spans(lobe, pitches, repeats, slack)
    if pitch := pitch_of(unrolled):
        turn = math.tau * radii.mean() / pitch
        yield from [round(turn)] * bool(abs(turn - round(turn)) < 0.1 and turn < MOST_REPEATS)
