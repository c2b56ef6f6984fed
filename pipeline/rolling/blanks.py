"""The stock that a tool cuts, and how the cut repeats along it."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Floats, Points
from .curves import Arc, Chain, Line
from .labels import SURFACE


class Blank(Protocol):
    def surface(self) -> Chain:
        """One period of the uncut surface, with the material on its left."""

    def height(self, points: Points) -> Floats:
        """About how far points lie outside the surface; negative in the material."""

    def phase(self, points: Points) -> Floats:
        """How many periods along the blank the points of a polyline lie, without jumps."""

    def repeat(self, periods: Floats) -> tuple[Points, Points]:
        """The rotations and shifts that move a point on by whole periods."""


@dataclass(frozen=True)
class RoundBlank:
    """A disc (`sense` 1) or the bore of a ring (−1), cut alike `repeats` times a turn."""

    radius: float
    repeats: int
    sense: int = 1

    @property
    def _period(self) -> float:
        return self.sense * math.tau / self.repeats

    def surface(self) -> Chain:
        return (Arc(SURFACE, 0j, self.radius, -self._period / 2, self._period),)

    def height(self, points: Points) -> Floats:
        return self.sense * (np.abs(points) - self.radius)

    def phase(self, points: Points) -> Floats:
        steps = np.angle(points[1:] * points[:-1].conjugate())
        return np.cumsum(np.concatenate([np.angle(points[:1]), steps]) / self._period)

    def repeat(self, periods: Floats) -> tuple[Points, Points]:
        return np.exp(1j * self._period * periods), np.zeros(periods.shape, complex)


@dataclass(frozen=True)
class StraightBlank:
    """A bar cut alike every `pitch` along y: x ≤ `level` for `sense` 1, x ≥ `level` for −1."""

    level: float
    pitch: float
    sense: int = 1

    def surface(self) -> Chain:
        half = 0.5j * self.sense * self.pitch
        return (Line(SURFACE, self.level - half, self.level + half),)

    def height(self, points: Points) -> Floats:
        return self.sense * (points.real - self.level)

    def phase(self, points: Points) -> Floats:
        return self.sense * points.imag / self.pitch

    def repeat(self, periods: Floats) -> tuple[Points, Points]:
        return np.ones(periods.shape, complex), 1j * self.sense * self.pitch * periods
