"""How far one outline lies from another, along its length."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Points, lengths_along
from ..outlines.distances import Gauge, densified
from ..outlines.outline import Outline
from ..rolling import Rolling
from ..rolling.labels import CORNER

_STEPS_A_PITCH = 600
_CLOSER_LOOKS = 4


@dataclass(frozen=True)
class Deviation:
    """Distances of an actual outline from the nominal one; positive for too much material."""

    points: Points
    distance: Floats
    #: The nearest points of the nominal outline.
    feet: Points

    @property
    def along(self) -> Floats:
        return lengths_along(self.points)

    @property
    def excess(self) -> float:
        return max(0.0, float(self.distance.max()))

    @property
    def shortfall(self) -> float:
        return max(0.0, -float(self.distance.min()))


@dataclass(frozen=True)
class Leftover:
    """A stretch of the wanted part on which stock is left. Lengths are in mm.

    `kind` is "transition" in an inner corner, and otherwise "unreachable".
    """

    kind: str
    height: float
    length: float
    start: complex
    end: complex


def deviation_of(actual: Outline, nominal: Outline) -> Deviation:
    gauge = Gauge(nominal)
    line = actual.repeated(0, max(nominal.pitches // actual.pitches, 1))
    pitches = max(actual.pitches, nominal.pitches)
    points = densified(line, lengths_along(line)[-1] / (_STEPS_A_PITCH * pitches))
    distance, _, feet = gauge.nearest(points)
    # In a corner the distance peaks sharply, between two samples.
    for _ in range(_CLOSER_LOOKS):
        size = np.abs(distance)
        peaks = 1 + np.flatnonzero((size[1:-1] >= size[:-2]) & (size[1:-1] >= size[2:]))
        peaks = peaks[size[peaks] > 3 * nominal.precision]
        if not len(peaks):
            break
        index = np.arange(len(points))
        added = np.unique(peaks[:, None] + np.array([-0.75, -0.5, -0.25, 0.25, 0.5, 0.75]))
        closer = np.interp(added, index, points)
        found, order = gauge.nearest(closer), np.argsort(np.append(index, added))
        points, feet = np.append(points, closer)[order], np.append(feet, found.foot)[order]
        distance = np.append(distance, found.distance)[order]
    return Deviation(points, distance, feet)


def leftovers_in(
    deviation: Deviation, wanted: Outline, generating: Rolling, threshold: float
) -> tuple[Leftover, ...]:
    """Every stretch where more than `threshold` is left."""
    over = deviation.distance[:-1] > threshold
    if not over.any():
        return ()
    gauge = Gauge(wanted)
    corners, unrolled = (gauge.nearest(points).along for points in _hard_places(wanted, generating))
    order = np.roll(np.arange(len(over)), -int(over.argmin()))
    edges = np.flatnonzero(np.diff(np.concatenate([[False], over[order], [False]]))).reshape(-1, 2)
    found = []
    for first, end in edges:
        feet = deviation.feet[order[[first, end - 1]]]
        start, stop = gauge.nearest(feet).along
        length = gauge.length if over.all() else (stop - start) % gauge.length
        in_corner, out_of_reach = (
            ((places - start) % gauge.length < length).any() for places in (corners, unrolled)
        )
        kind = "transition" if in_corner and not out_of_reach else "unreachable"
        height = float(deviation.distance[order[first:end]].max())
        found.append(Leftover(kind, height, float(length), complex(feet[0]), complex(feet[1])))
    return tuple(found)


def _hard_places(wanted: Outline, generating: Rolling) -> tuple[Points, Points]:
    """The inner corners, and the points whose normals never meet the pitch point."""
    corners, unrolled = [np.zeros(0, complex)], [np.zeros(0, complex)]
    for piece in wanted.profile:
        point, tangent, speed, turn = piece.at(np.linspace(0.01, 0.99, 50))
        if piece.label != CORNER or speed.max() > wanted.precision:
            unrolled.append(point[np.isnan(generating.tool.contact(point, -tangent, 1))])
        elif turn[0] < -math.radians(1):
            corners.append(point[:1])
    return np.concatenate(corners), np.concatenate(unrolled)
