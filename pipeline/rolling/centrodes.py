"""Curves that roll on each other without slip.

A centrode is measured by arc length, and is run so that the blank lies on its left and the tool
on its right. Seen so, the blank's centrode always turns more to the left than the tool's.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Floats, Points


class Centrode(Protocol):
    def frame(self, rolled: Floats) -> tuple[Points, Points, Floats | float]:
        """The point, unit tangent and leftward curvature after rolling this far."""


@dataclass(frozen=True)
class StraightCentrode:
    """The line x = `level`, run up from the x axis, or down for `sense` −1."""

    sense: int = 1
    level: float = 0.0

    def frame(self, rolled: Floats) -> tuple[Points, Points, float]:
        heading = 1j * self.sense
        return self.level + heading * rolled, np.full(rolled.shape, heading), 0.0

    def contact(self, point: Points, tangent: Points, side: int) -> Floats:
        """How far it has rolled when a profile's normal meets the pitch point; NaN for never.

        `side` is 1 where the profile runs with the centrode at that moment, and −1 against it.
        """
        slant = tangent.imag * self.sense
        along = ((point - self.level) * tangent.conjugate()).real
        return np.asarray(along / np.where(slant * side > 1e-9, slant, np.nan))


@dataclass(frozen=True)
class RoundCentrode:
    """A circle about the origin, run counter-clockwise (`sense` 1) or clockwise (−1).

    Rolling starts at `radius` × `start`, a unit number.
    """

    radius: float
    sense: int = 1
    start: complex = 1

    def frame(self, rolled: Floats) -> tuple[Points, Points, float]:
        curvature = self.sense / self.radius
        spoke = self.start * np.exp(1j * curvature * rolled)
        return self.radius * spoke, 1j * self.sense * spoke, curvature

    def contact(self, point: Points, tangent: Points, side: int) -> Floats:
        """As for a straight centrode. Of the contacts a turn apart, the one near the point."""
        local = point * tangent.conjugate()
        along = local.real / self.radius
        # A normal that grazes the circle must not miss it by rounding error.
        if not (inside := np.abs(along) < 1).all():
            grazing = np.where(np.abs(along) < 1 + 1e-13, np.sign(along) * (1 - 2e-16), np.nan)
            along = np.where(inside, along, grazing)
        from_normal = self.sense * np.arcsin(along)
        from_normal = from_normal if side > 0 else self.sense * np.pi - from_normal
        normal = np.angle(point / self.start) - np.angle(local * (1j * self.sense))
        return np.asarray(self.sense * self.radius * (normal + from_normal))


@dataclass(frozen=True)
class Rolling:
    """The motion of a tool against a blank, each centrode given in its own body's frame."""

    tool: StraightCentrode | RoundCentrode
    blank: Centrode

    def place(self, points: Points, rolled: Floats) -> Points:
        """Where points of the tool stand in the blank's frame; the two arrays broadcast."""
        on_tool, tool_heading, _ = self.tool.frame(rolled)
        on_blank, blank_heading, _ = self.blank.frame(rolled)
        return on_blank + (points - on_tool) * (blank_heading / tool_heading)
