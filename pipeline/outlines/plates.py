"""The toothed side of a rack that was drawn as a plate, and a rack that faces the wrong way."""

from typing import NamedTuple

import numpy as np

from ..arrays import Points
from .scans import pitch_of
from .scans.corners import key_points
from .scans.periods import flank_places

# In pitches: how far from its datum line the gaps of an exported cutter end, and how exactly.
_EXPORTED_GAP, _GAP_WITHIN = 1.1 / np.pi, 0.01


class ToothedSide(NamedTuple):
    points: Points
    #: The unit number that points away from the material.
    facing: complex


def toothed_side(loop: Points, slack: float) -> ToothedSide | None:
    """Of the four sides of a plate, the one with the longest way along it."""
    start = int(np.abs(loop - loop.mean()).argmax())
    line = np.append(np.roll(loop, -start), loop[start])
    keys = key_points(line, slack)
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
    """Evenly spaced teeth without their run-outs, or a stump of a pitch that would hide theirs."""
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


class LoneTooth(NamedTuple):
    #: Whether it is surely a cutter's tooth, and not the gap between two.
    certain: bool


def lone_tooth(points: Points, pitch: float, slack: float) -> LoneTooth | None:
    """One pitch that points to +x from the middle of one gap to the next, as cutters are exported.

    A cutter's tip is narrower than the bottom of its gap, and only the tip is rounded.
    """
    corners = points[key_points(points, slack)]
    corners = corners if corners[-1].imag > corners[0].imag else corners[::-1]
    if len(corners) < 5 or abs(corners[-1] - corners[0] - 1j * pitch) > 4 * slack + 1e-4 * pitch:
        return None
    floor, top = corners.real.min(), corners.real.max()
    lands, flanks = np.diff(corners)[[0, -1]], np.diff(corners)[[1, -2]]
    flat = np.abs(corners.real[[0, 1, -2, -1]] - floor).max() < 2 * slack
    centred = abs(lands[0] - lands[1]) < 4 * slack and corners[1].imag < 0 < corners[-2].imag
    sharp = np.abs(np.angle(flanks / lands)).min() > 0.5
    tip = np.ptp(corners.imag[corners.real > top - 2 * slack])
    if not (flat and centred and sharp and tip < lands.imag.sum() - 4 * slack):
        return None
    rounded = len(corners) > 8 and np.abs(flanks.real).min() > (top - floor) / 3
    widening = float(np.abs(flanks.imag / flanks.real).sum())
    height = (pitch / 2 - lands.imag.sum()) / widening if widening else 0.0
    return LoneTooth(bool(rounded or abs(height / pitch - _EXPORTED_GAP) < _GAP_WITHIN))
