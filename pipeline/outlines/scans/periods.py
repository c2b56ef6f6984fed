"""Finding one period in a line of points, and how often a whole outline repeats."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Points, as_pairs, lengths_along
from ...rolling import dot
from ..distances import Ruler
from ..outline import Repetition, moved_on
from .corners import key_points

MOST_REPEATS = 1000
#: The share of their height by which teeth that roughly repeat may differ.
ROUGHLY = 0.15


class Period(NamedTuple):
    """The points of one period, without the one that would repeat the first.

    The ends were drawn together by `miss`, or a straight edge of length `gap` was put between them.
    """

    points: Points
    miss: float = 0.0
    gap: float = 0.0


def first_period(points: Points, layout: Repetition, pitches: int, slack: float) -> Period | None:
    """The points up to where the first one comes round again; None if it never does."""
    period = _from_first(points, layout, pitches, slack)
    # The overlap may only seem to miss, where it cuts across a corner that the first point marks.
    for skipped in (1, 2) if period and period.miss and len(points) > 20 else ():
        later = _from_first(points[skipped:], layout, pitches, slack)
        if later and not later.miss and len(later.points) < len(points) - skipped:
            return later
    return period


def _from_first(points: Points, layout: Repetition, pitches: int, slack: float) -> Period | None:
    target = complex(moved_on(layout, points[:1], pitches)[0])
    phase = layout.phase(points)
    beyond = phase - phase[0] - pitches
    near = np.flatnonzero((beyond[1:] > -0.4) & (beyond[:-1] < 0.4))
    steps = np.diff(points)
    keys = key_points(points, slack)
    pitch_length = lengths_along(points[keys])[-1] / max(pitches + beyond[-1], 1)
    if len(near):
        fractions = np.clip(((target - points[near]) / steps[near]).real, 0, 1)
        misses = target - points[near] - fractions * steps[near]
        best = int(np.abs(misses).argmin())
        last, miss = int(near[best]), complex(misses[best])
        kept = points[: last + 1]
        kept = kept[:-1] if abs(kept[-1] - target) < slack else kept
        overlap = min(abs(points[-1] - target + miss), pitch_length / 10)
        overlap = pitch_length / 10 if beyond[-1] > 0.2 else overlap
        head = (points[keys[1]] - points[0]) * complex(layout.repeat(np.array(pitches))[0])
        chord = int(np.searchsorted(keys, last, "right"))
        tail = points[keys[chord]] - points[keys[chord - 1]]
        aside = all(abs(dot(way, np.array(miss))) < 0.7 * abs(way * miss) for way in (head, tail))
        if abs(miss) <= slack or (aside and abs(miss) <= slack + _sags(points)[last]):
            return Period(kept)
        if aside and abs(miss) < max(0.35 * overlap, 0.015 * min(pitch_length, 20)):
            return Period(_drawn_together(kept, target - miss, miss), abs(miss))
    widest = max(1.5 * np.abs(steps).max(), 0.02 * pitch_length)
    return Period(points) if abs(target - points[-1]) <= widest and beyond[-1] < 0.4 else None


def _sags(points: Points) -> Floats:
    """How far a smooth curve may bulge from each step. Between sharp turns it is straight."""
    steps = np.diff(points)
    turns = np.abs(np.angle(steps[1:] / steps[:-1]))
    gentler = np.minimum(np.append(turns, np.inf), np.append(np.inf, turns))
    return np.asarray(np.abs(steps) * np.where(gentler < 0.5, gentler, 0) / 5)


def stands_for_all(
    lobe: Points, points: Points, layout: Repetition, pitches: int, slack: float
) -> bool:
    """Whether copies of the lobe add nothing to the `pitches` pitches that the points hold."""
    line = np.append(points, moved_on(layout, points[:1], pitches))
    keys = lobe[key_points(lobe, slack / 2)] if len(lobe) > 2 else lobe
    copies = moved_on(layout, keys, np.arange(pitches, dtype=float)[:, None]).ravel()
    ruler = Ruler(line, lengths_along(line)[-1] / (200 * pitches))
    return bool(np.abs(ruler.nearest(copies).distance).max() <= 2 * slack + _sags(line).max() * 2)


def _drawn_together(points: Points, end: complex, miss: complex) -> Points:
    """The last stretch bent aside, gently, so that its end moves by `miss`."""
    reach = 10 * abs(miss)
    far = np.flatnonzero(np.abs(points - end) > reach)
    share = np.clip(1 - np.abs(points - end) / reach, 0, 1)
    share[: far[-1] if len(far) else 0] = 0
    return np.asarray(points + miss * share**2 * (3 - 2 * share))


def likely_repeats(loop: Points, slack: float, share: float = ROUGHLY) -> Iterator[int]:
    """How often a whole outline roughly repeats about the origin, greatest first, without 1."""
    line = np.append(loop, loop[0])
    line = line[key_points(line, slack)]
    along = lengths_along(line)
    even = np.interp(np.linspace(0, along[-1], 8 * MOST_REPEATS, endpoint=False), along, line)
    strongest = 1 + int(np.abs(np.fft.rfft(np.abs(even)))[1 : MOST_REPEATS + 1].argmax())
    ruler, allowed = Ruler(line, along[-1] / 4000), share * np.ptp(np.abs(even)) + 2 * slack
    for repeats in (n for n in range(strongest, 1, -1) if strongest % n == 0):
        # Points far from the line are slow to measure, and a few of them already tell.
        turned = (even[::step] * np.exp(1j * math.tau / repeats) for step in (100, 4))
        if all(np.abs(ruler.nearest(points).distance).max() < allowed for points in turned):
            yield repeats


def likely_pitch(points: Points, slack: float) -> float | None:
    """How far along y a straight profile roughly repeats; None unless it holds two teeth."""
    line = points[key_points(points, slack)]
    depth, allowed = np.ptp(line.real), 0.05 * np.ptp(line.real) + 2 * slack
    if depth < 20 * slack:
        return None
    line = line if line[-1].imag > line[0].imag else line[::-1]
    along = lengths_along(line)
    even = np.interp(np.linspace(0, along[-1], 4000), along, line)
    ruler, flanks = Ruler(line, along[-1] / 4000), flank_places(points)
    for apart in range(2, min(len(flanks), 21), 2):
        pitch = abs(float(np.mean(flanks[apart:] - flanks[:-apart])))
        moved = even[even.imag + pitch < line[-1].imag] + 1j * pitch
        if not allowed < pitch < (line[-1] - line[0]).imag / 1.9:
            continue
        if np.abs(ruler.nearest(moved).distance).max() < allowed:
            return pitch
    return None


def flank_places(points: Points) -> Floats:
    """The y at which each flank passes half height. Scatter there makes no further flanks."""
    height = (points.real - points.real.min()) / np.ptp(points.real) - 0.5
    clear = np.flatnonzero(np.abs(height) > 0.2)
    passed = clear[1:][np.diff(height[clear] > 0)]
    crossings = np.flatnonzero(np.diff(height > 0))
    before = crossings[np.searchsorted(crossings, passed) - 1]
    share = height[before] / (height[before] - height[before + 1])
    return np.asarray((points[before] + share * np.diff(points)[before]).imag)


def self_crossing(points: Points, slack: float) -> complex | None:
    """The first place where a polyline crosses or touches itself by more than its scatter."""
    line = points[key_points(points, slack)]
    closed = abs(line[-1] - line[0]) < 1e-9
    line = np.append(line[:-1], line[0]) if closed else line
    if shapely.LineString(as_pairs(line)).is_simple:
        return None
    # Halving keeps this quick for a tangle, which has too many crossings to list.
    simple, tangled = 2, len(line)
    while tangled - simple > 1:
        middle = (simple + tangled) // 2
        is_simple = shapely.LineString(as_pairs(line[:middle])).is_simple
        simple, tangled = (middle, tangled) if is_simple else (simple, middle)
    earlier = shapely.LineString(as_pairs(line[: max(simple - 1, 2)]))
    met = earlier.intersection(shapely.LineString(as_pairs(line[simple - 1 : tangled])))
    return complex(line[simple - 1]) if met.is_empty else complex(*shapely.get_coordinates(met)[0])
