"""One period of points as a chain of smooth pieces that meet in its real corners."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Indices, Points, lengths_along
from ...rolling import Trace, dot
from ..outline import Outline, Repetition, moved_on
from .corners import breaks_among, key_points, turns_at
from .splines import fit_run


class Accuracy(NamedTuple):
    """Lengths are in mm, and `corner_angle` in radians. No point strays as far as `slack`."""

    tolerance: float
    slack: float
    noisy: bool
    corner_angle: float


def fit_period(points: Points, layout: Repetition, pitches: int, accuracy: Accuracy) -> Outline:
    """The outline through points that span `pitches` pitches, without a repeat of the first."""
    runs = _runs(points, layout, pitches, accuracy)
    joints = [
        _joint(moved_on(layout, runs[i - 1], 0 if i else -pitches), run, accuracy)
        for i, run in enumerate(runs)
    ]
    joints.append(complex(moved_on(layout, np.array(joints[0]), pitches)))
    chain = tuple(
        fit_run(_between(run, *ends, accuracy), accuracy.tolerance, accuracy.slack, pinned=True)
        for run, ends in zip(runs, pairwise(joints), strict=True)
    )
    return Outline(chain, layout, pitches)


def _runs(points: Points, layout: Repetition, pitches: int, accuracy: Accuracy) -> list[Points]:
    """The smooth stretches. Neighbours share a point, unless the scan missed their corner."""
    rotation = complex(layout.repeat(np.array(float(pitches)))[0])
    laps = np.concatenate([moved_on(layout, points, lap * pitches) for lap in range(3)])
    start = 0
    # The first point is always a key point, so look again from the sharpest one.
    for look in range(2):
        line = laps[start : start + len(points) + 1]
        keys = key_points(line, accuracy.slack)
        keys = _apart(line, keys, 3 * accuracy.slack) if accuracy.noisy else keys
        turns = turns_at(line[keys], rotation)
        start += 0 if look else int(keys[np.abs(turns).argmax()])
    breaks = breaks_among(line, keys, turns, accuracy.slack, accuracy.corner_angle)
    ends = start + (keys[:-1][breaks] if breaks.any() else keys[[np.abs(turns).argmin()]])
    runs = [laps[a : b + 1] for a, b in pairwise([*ends, ends[0] + len(points)])]
    bends = turns[breaks] if breaks.any() else np.zeros(1)
    one_way = bends * np.roll(bends, -1) > 0
    return [
        run
        for i, run in enumerate(runs)
        if not (one_way[i] and _cuts_corner(runs[i - 1], run, runs[(i + 1) % len(runs)], accuracy))
    ]


def _apart(line: Points, keys: Indices, least: float) -> Indices:
    """The key points, without those so close to another that their chord has no direction."""
    kept, dense = [keys[0]], len(line) > 8 * len(keys)
    for key in keys[1:-1]:
        # In a dense scan, two key points in a row straddle one corner.
        straddles = dense and min(key - kept[-1], keys[-1] - key) == 1
        gap = min(abs(line[key] - line[kept[-1]]), abs(line[key] - line[-1]))
        if gap > least and not straddles:
            kept.append(key)
    return np.array([*kept, keys[-1]])


def _cuts_corner(before: Points, run: Points, after: Points, accuracy: Accuracy) -> bool:
    """Whether a run is only the scan's step from one side of a corner to the other."""
    length = abs(run[-1] - run[0])
    if min(len(before), len(after)) < 4 or min(map(_length, (before, after))) < 3 * length:
        return False
    step = max(np.abs(np.diff(side)).max() for side in (before[-6:], after[:6]))
    if accuracy.noisy:
        return bool(length < 6 * accuracy.slack or (len(run) <= 3 and length < 4 * step))
    return bool(len(run) == 2 and length < 1.5 * step)


def _length(run: Points) -> float:
    return float(lengths_along(run[:: max(len(run) // 16, 1)])[-1])


def _joint(before: Points, after: Points, accuracy: Accuracy) -> complex:
    """Where two runs meet: on their common point if that is exact, else where their fits do."""
    middle, gap = complex(before[-1] + after[0]) / 2, abs(after[0] - before[-1])
    if gap < 1e-9 and not accuracy.noisy:
        return complex(after[0])
    if min(len(before), len(after)) < 4:
        return middle
    ends = _free_end(before[::-1], accuracy), _free_end(after, accuracy)
    allowed = 3 * accuracy.slack + 4 * gap + abs(before[-1] - before[-2]) + abs(after[1] - after[0])
    # The slight pull toward the points decides where the two tangents are nearly one.
    pull = 0.3 * accuracy.tolerance / allowed
    normals = np.array([ends[0].normal[0], ends[1].normal[0], pull, 1j * pull])
    targets = np.array([ends[0].point[0], ends[1].point[0], middle, middle]) - middle
    rows = np.column_stack([normals.real, normals.imag])
    shift = complex(*np.linalg.lstsq(rows, dot(normals, targets))[0])
    return middle + shift if abs(shift) < allowed else middle


def _free_end(run: Points, accuracy: Accuracy) -> Trace:
    """Where a run's own fit starts. Its outermost points may belong to the neighbours."""
    clear = np.minimum(np.abs(run - run[0]), np.abs(run - run[-1])) > accuracy.slack
    run = run[clear] if accuracy.noisy and clear.sum() >= 3 else run
    return fit_run(run, accuracy.tolerance, accuracy.slack, pinned=False).at(0.0)


def _between(run: Points, start: complex, end: complex, accuracy: Accuracy) -> Points:
    """The run from joint to joint, without points that lie on or beyond those."""
    first = _first_past(run, start, accuracy.slack)
    last = len(run) - _first_past(run[::-1], end, accuracy.slack)
    inner = run[first:last]
    # Scatter mixes up the two sides of a corner.
    clear = np.minimum(np.abs(inner - start), np.abs(inner - end)) > accuracy.slack
    return np.concatenate([[start], inner[clear], [end]])


def _first_past(run: Points, joint: complex, slack: float) -> int:
    reach = abs(run[0] - joint) + slack
    return int(np.argmax(np.append(np.abs(run - joint) > reach, True)))
