"""Signed distances from points to a long polyline."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Floats, Points, as_pairs, lengths_along
from ..rolling import cross, dot
from .outline import Outline, moved_on

_STEPS_A_PITCH = 1000
_NEIGHBOURS = 4


class Nearest(NamedTuple):
    #: Positive on the right of the line, which is outside the material.
    distance: Floats
    #: The length along the line up to the nearest point, and that point.
    along: Floats
    foot: Points


def densified(points: Points, longest: float) -> Points:
    """The same polyline without a step longer than `longest`, or of no length."""
    marks = np.concatenate([[0], np.ceil(np.abs(np.diff(points)) / longest).cumsum()])
    return np.asarray(np.interp(np.arange(marks[-1] + 1), marks, points))


class Ruler:
    """A polyline made ready for many queries. Its steps are cut down to `step`."""

    def __init__(self, line: Points, step: float) -> None:
        self._points = densified(line, step)
        self._steps = np.diff(self._points)
        self._along = lengths_along(self._points)
        headings = self._steps / np.abs(self._steps)
        # Beside a vertex, only the mean of its two headings tells the sides apart.
        self._headings = np.append(headings, headings[-1]) + np.append(headings[0], headings)
        self._tree = cKDTree(as_pairs(self._points), compact_nodes=False)

    def nearest(self, points: Points) -> Nearest:
        _, vertices = self._tree.query(as_pairs(points), min(_NEIGHBOURS, len(self._points)))
        near = np.clip(np.hstack([vertices - 1, vertices]), 0, len(self._steps) - 1)
        offset, step = points[:, None] - self._points[near], self._steps[near]
        fraction = np.clip(dot(step, offset) / np.abs(step) ** 2, 0, 1)
        best = np.arange(len(points)), np.abs(offset - fraction * step).argmin(axis=1)
        index, fraction, step = near[best], fraction[best], step[best]
        foot = self._points[index] + fraction * step
        heading = np.where(fraction % 1 == 0, self._headings[index + (fraction == 1)], step)
        distance = np.copysign(np.abs(points - foot), cross(points - foot, heading))
        return Nearest(distance, self._along[index] + fraction * np.abs(step), foot)


class Gauge:
    """Measures points anywhere along a body against its outline."""

    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        #: Of the outline's chain. Lengths along it begin anew with each repeat.
        self.length = float(lengths_along(outline.points)[-1])
        line = outline.covering(-1, outline.pitches + 1)
        # The line may lap itself, and an end in a corner would know only one of its sides.
        line[[0, -1]] = (line[[0, -1]] + line[[1, -2]]) / 2 if len(line) > 2 else line
        self._ruler = Ruler(line, self.length / (outline.pitches * _STEPS_A_PITCH))

    def nearest(self, points: Points) -> Nearest:
        layout, pitches = self._outline.layout, self._outline.pitches
        fold = pitches * np.floor(layout.phase(points) / pitches)
        distance, along, foot = self._ruler.nearest(moved_on(layout, points, -fold))
        return Nearest(distance, along % self.length, moved_on(layout, foot, fold))
