"""The stock of a non-circular gear: everything within the addendum of its pitch curve."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Floats, Points, as_pairs
from ..rolling import Chain, Piece, RoundBlank, Trace
from ..rolling.labels import SURFACE
from .pitch_curves import PitchCurve

_MARKS_A_TOOTH = 12


@dataclass(frozen=True)
class Parallel(Piece):
    """The first `length` of a pitch curve, moved out along its normals by `offset`."""

    curve: PitchCurve
    offset: float
    length: float
    steps: int

    def trace(self, t: Floats) -> Trace:
        point, tangent, curvature = self.curve.frame(self.length * t)
        speed = self.length * (1 + self.offset * curvature)
        return Trace(point - 1j * self.offset * tangent, tangent, speed, self.length * curvature)

    @property
    def resolution(self) -> int:
        return self.steps


@dataclass(frozen=True)
class NoncircularBlank:
    """The stock, whose surface begins where `curve` does and lies `addendum` mm outside it."""

    curve: PitchCurve
    addendum: float
    teeth: int

    @property
    def repeats(self) -> int:
        """How often the gear repeats in a turn: as often as the teeth fall alike on the lobes."""
        return math.gcd(self.teeth, self.curve.order)

    def surface(self) -> Chain:
        length, steps = self.curve.length / self.repeats, 8 * self.teeth // self.repeats
        return (Parallel(SURFACE, self.curve, self.addendum, length, max(steps, 32)),)

    def height(self, points: Points) -> Floats:
        """How far points lie outside the surface, taken as a circle at the nearest mark."""
        tree, marks, tangents, curvatures = self._marks
        known = np.isfinite(points)
        nearest = np.zeros(points.shape, int)
        nearest[known] = tree.query(as_pairs(points[known]))[1]
        local, curvature = (points - marks[nearest]) / tangents[nearest], curvatures[nearest]
        power = curvature * np.abs(local) ** 2 - 2 * local.imag
        return np.asarray(power / (1 + np.abs(1j - curvature * local)) - self.addendum)

    def phase(self, points: Points) -> Floats:
        return RoundBlank(1.0, self.repeats).phase(points)

    def repeat(self, periods: Floats) -> tuple[Points, Points]:
        return RoundBlank(1.0, self.repeats).repeat(periods)

    @cached_property
    def _marks(self) -> tuple[cKDTree, Points, Points, Floats]:
        count = _MARKS_A_TOOTH * self.teeth
        marks, tangents, curvatures = self.curve.frame(self.curve.length * np.arange(count) / count)
        return cKDTree(as_pairs(marks)), marks, tangents, curvatures
