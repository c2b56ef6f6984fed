"""The single curves of a drawing, and how they are put end to end."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Mask, Points, as_pairs, lengths_along
from .figures import DrawnLine, last_decimal

# A line with more straight edges than this is a curve that was saved as a polyline.
_MOST_DRAWN_EDGES = 200
# So is one whose edges mostly turn by less than this, in radians, and hug a curve this closely,
# as a share of its size.
_GENTLE_TURN, _CHORD_SAG = 0.5, 3e-4
_STEPS_AN_EDGE = 128


class Stroke(NamedTuple):
    """`straight` tells for each step whether it was drawn so, or stands for a curve."""

    points: Points
    straight: Mask
    layer: str
    gap: float = 0.0
    gap_place: complex = 0j

    @classmethod
    def of(cls, points: Points, layer: str, *, straight: bool) -> "Stroke":
        return cls(points, np.full(len(points) - 1, straight), layer)

    def backwards(self) -> "Stroke":
        return self._replace(points=self.points[::-1], straight=self.straight[::-1])

    def as_line(self) -> DrawnLine:
        """Straight edges get many points, so that no fit takes them for the chords of a curve."""
        points = self.points
        rounding = last_decimal(as_pairs(points[:-1][self.straight]))
        if self.straight.sum() <= _MOST_DRAWN_EDGES and not _are_chords(self):
            marks = np.append(0, np.where(self.straight, _STEPS_AN_EDGE, 1).cumsum())
            points = np.interp(np.arange(marks[-1] + 1), marks, points)
        return DrawnLine(points, rounding, self.layer, self.gap, self.gap_place)


def size_of(points: Points) -> float:
    """The diagonal of the box round them."""
    return math.hypot(np.ptp(points.real), np.ptp(points.imag))


def _are_chords(stroke: Stroke) -> bool:
    steps = np.diff(stroke.points)
    turns = np.abs(np.angle(steps[1:] * steps[:-1].conjugate()))
    sags = np.abs(steps[1:]) * turns / 8
    gentle = (turns > 1e-6) & (turns < _GENTLE_TURN) & (sags < _CHORD_SAG * size_of(stroke.points))
    between_edges = stroke.straight[1:] & stroke.straight[:-1]
    return bool((gentle & between_edges).sum() > max(stroke.straight.sum() / 2, 8))


def end_to_end(strokes: Sequence[Stroke], *, closed: bool = False) -> Stroke:
    """Where two ends miss each other, both strokes are bent, evenly, to meet half way."""
    if len(strokes) == 1 and not closed:
        return strokes[0]
    starts, ends = np.array([stroke.points[[0, -1]] for stroke in strokes]).T
    misses = np.roll(starts, -1) - ends
    misses[-1] *= closed
    runs = [
        _bent(stroke.points, -behind / 2, ahead / 2)
        for stroke, behind, ahead in zip(strokes, np.roll(misses, 1), misses, strict=True)
    ]
    last = runs[0][:1] if closed else runs[-1][-1:]
    gaps = [(stroke.gap, stroke.gap_place) for stroke in strokes]
    widest = np.abs(misses).argmax()
    gap = max([*gaps, (abs(misses[widest]), complex(ends[widest]))], key=lambda found: found[0])
    return Stroke(
        np.concatenate([*(run[:-1] for run in runs), last]),
        np.concatenate([stroke.straight for stroke in strokes]),
        max(strokes, key=lambda stroke: len(stroke.points)).layer,
        *gap,
    )


def _bent(points: Points, at_start: complex, at_end: complex) -> Points:
    if not (at_start or at_end):
        return points
    along = lengths_along(points)
    return np.asarray(points + at_start + (at_end - at_start) * along / along[-1])
