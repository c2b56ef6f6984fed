"""The outline of a part or a tool: one stretch of curve, and how it repeats."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Floats, Points
from ..rolling import Chain, RoundBlank, StraightBlank, polyline, reverse, with_corners

#: How a body repeats, and on which side its material lies: a blank of size zero.
Repetition = RoundBlank | StraightBlank

#: In mm: how closely points follow a curve, on anything but a tiny body.
PRECISION = 1e-4


def round_layout(repeats: int, sense: int = 1) -> RoundBlank:
    return RoundBlank(0.0, repeats, sense)


def straight_layout(pitch: float, sense: int = 1) -> StraightBlank:
    return StraightBlank(0.0, pitch, sense)


def blank_at(layout: Repetition, height: float) -> Repetition:
    """The blank whose surface lies at this height."""
    if isinstance(layout, RoundBlank):
        return replace(layout, radius=layout.sense * height)
    return replace(layout, level=layout.sense * height)


def moved_on(layout: Repetition, points: Points, pitches: Floats | float) -> Points:
    """Points moved along the body by a number of pitches."""
    rotation, shift = layout.repeat(np.asarray(pitches, float))
    return points * rotation + shift


def precision_for(points: Points) -> float:
    size = float(np.hypot(np.ptp(points.real), np.ptp(points.imag)))
    return PRECISION * min(1.0, size)


@dataclass(frozen=True)
class Outline:
    """A `chain` with the material on its left, which spans `pitches` pitches and then repeats.

    That is one pitch, unless the teeth differ, as those of a measured tool do.
    """

    chain: Chain
    layout: Repetition
    pitches: int = 1
    #: How many times closer than usual its points follow the chain.
    fineness: float = 1.0

    @cached_property
    def precision(self) -> float:
        t = np.linspace(0, 1, 5)
        return precision_for(np.concatenate([piece.trace(t).point for piece in self.chain]))

    @cached_property
    def points(self) -> Points:
        """Points along the chain, with both its ends."""
        return polyline(self.chain, self.precision / self.fineness)

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The heights of its roots and its tips: radii or x, signed to grow out of the material."""
        # A line has no point of its own where it passes nearest to the axis.
        t = np.linspace(0, 1, 513 if len(self.chain) < 50 else 17)
        points = np.concatenate([self.points, *(piece.trace(t).point for piece in self.chain)])
        heights = self.layout.height(points)
        return float(np.nanmin(heights)), float(np.nanmax(heights))

    @property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest radius, or x."""
        low, high = sorted(self.layout.sense * height for height in self.heights)
        return low, high

    @cached_property
    def profile(self) -> Chain:
        """The chain with a fan of normals at every corner, ready to roll."""
        rotation, shift = self.layout.repeat(np.array(float(self.pitches)))
        return with_corners(self.chain, self.chain[0].moved(complex(rotation), complex(shift)))

    def turned(self, degrees: float) -> "Outline":
        rotation = cmath.rect(1, math.radians(degrees))
        chain = tuple(piece.moved(rotation) for piece in self.chain)
        return Outline(chain, self.layout, self.pitches)

    def hollow(self) -> "Outline":
        """The same curve with the material on its other side."""
        layout = replace(self.layout, sense=-self.layout.sense)
        return Outline(reverse(self.chain), layout, self.pitches)

    def repeated(self, first: int, count: int, points: Points | None = None) -> Points:
        """`count` copies of the chain's points in one line, begun `first` copies further on."""
        points = self.points if points is None else points
        steps = self.pitches * np.arange(first, first + count, dtype=float)
        copies = moved_on(self.layout, points, steps[:, None])
        return np.append(copies[:, :-1], copies[-1, -1])

    def covering(self, low: float, high: float) -> Points:
        """Whole copies in one line, enough to cover the body from pitch `low` to pitch `high`."""
        phase = self.layout.phase(self.points)
        first = math.floor((low - phase.max()) / self.pitches + 1)
        last = math.ceil((high - phase.min()) / self.pitches - 1)
        return self.repeated(first, max(last - first + 1, 1))

    def loop(self, points: Points | None = None) -> Points:
        """A round body's whole outline, counter-clockwise, the first point not repeated."""
        assert isinstance(self.layout, RoundBlank)
        count = self.layout.repeats // self.pitches
        return self.repeated(0, count, points)[:: self.layout.sense][:-1]
