"""The toothed side of a rack that was drawn as a plate."""

from typing import NamedTuple

import numpy as np

from ..arrays import Points
from .scans import pitch_of
from .scans.corners import key_points, loop_corners
from .scans.periods import flank_places


class ToothedSide(NamedTuple):
    points: Points
    #: The unit number that points away from the material.
    facing: complex


def toothed_side(loop: Points, slack: float) -> ToothedSide | None:
    """The side of a plate that rises and falls most; None if all four are plain."""
    line, keys = loop_corners(loop, slack)
    edges = np.diff(line[keys])
    longest = edges[np.argsort(-np.abs(edges))[:8]]
    square = np.abs(np.angle((edges / longest[:, None]) ** 4)) < 0.02
    along = complex(np.sign(longest[(square @ np.abs(edges)).argmax()]))
    along = 1 if abs((along**4).imag) < 4e-6 and (along**4).real > 0 else along
    sides = []
    for facing in (along * 1j**quarter for quarter in range(4)):
        corners = line[keys[:-1]] / facing
        low, high = (
            int(np.where(near < near.min() + 2 * slack, corners.real, -np.inf).argmax())
            for near in (corners.imag, -corners.imag)
        )
        path = np.roll(line[:-1], -keys[low])[: (keys[high] - keys[low]) % (len(line) - 1) + 1]
        rises = np.abs(np.diff(np.roll(corners, -low)[: (high - low) % len(corners) + 1].real))
        # The way along a plate's end may take in one flank, and the way along its back two steps.
        sides.append((rises.sum() * np.ptp(corners.imag) ** 0.1, path, facing))
    depth, path, facing = max(sides, key=lambda side: side[0])
    return ToothedSide(path, facing) if depth > 20 * slack else None


def without_walls(points: Points, slack: float) -> Points:
    """A profile along y, without ends that run straight down into the material."""
    keys = key_points(points, slack)
    walls = np.abs(np.diff(points[keys]).imag) < 2 * slack
    if len(keys) <= 4:
        return points
    inner = points[keys[int(walls[0])] : keys[-1 - int(walls[-1])] + 1]
    return inner if np.ptp(inner.real) < 0.9 * np.ptp(points.real) else points


def whole_pitches(points: Points, slack: float) -> Points:
    """A profile cut down to whole pitches, if its run-outs or a part pitch hide the pitch."""
    if np.ptp(points.real) < 20 * slack or pitch_of(points):
        return points
    line = points if points[-1].imag > points[0].imag else points[::-1]
    flanks = flank_places(line)
    pitches = flanks[2:] - flanks[:-2]
    if len(pitches) < 2 or np.ptp(pitches) > 0.02 * pitches.mean():
        return points
    pitch, (start, end) = float(pitches.mean()), line[[0, -1]].imag
    low = max(start, flanks[0] - (flanks[2] - flanks[1]) / 2)
    high = min(end, flanks[-1] + (flanks[-2] - flanks[-3]) / 2)
    high = low + pitch * np.floor((high - low) / pitch + 1e-3)
    if high == low or (high - low) > (end - start) - 0.02 * pitch:
        return points
    first, last = np.argmax(line.imag > low), np.flatnonzero(line.imag < high)[-1]
    ends = (
        np.interp(y, line[at : at + 2].imag, line[at : at + 2])
        for y, at in ((low, first - 1), (high, last))
    )
    return np.concatenate([[next(ends)], line[first : last + 1], [next(ends)]])
