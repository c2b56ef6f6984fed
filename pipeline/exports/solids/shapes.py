"""The two kinds of solid: one section moved along z, and sections that differ along z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Points
from ..parts import Part


class Groove(NamedTuple):
    """Between the halves of a double helical part. `depth` is below the root, in mm."""

    width: float
    depth: float


@dataclass(frozen=True)
class Sweep:
    """A section moved along z. The solid stands on z = 0, and has `section` at mid-height."""

    section: Part
    #: Of the teeth, without any groove. None if it is only drawn.
    width: float | None
    #: For each mm along z: the counter-clockwise turn in radians, and the shift along y.
    twist: float = 0.0
    slide: float = 0.0
    #: With one, even of no width, the lower half is the mirror image of the upper half.
    groove: Groove | None = None

    @property
    def height(self) -> float:
        assert self.width is not None
        return self.width + (self.groove.width if self.groove else 0.0)

    def moved(self, points: Points, rises: Sequence[float] | Floats) -> Points:
        """Where points of the section are at each height above it: (rise, point).

        In real arithmetic, which rounds a point the same way in whatever array it stands.
        """
        cos, sin, shift = np.array(
            [(math.cos(self.twist * z), math.sin(self.twist * z), self.slide * z) for z in rises]
        ).T[..., None]
        x, y = points.real, points.imag
        return np.asarray(x * cos - y * sin + 1j * (x * sin + y * cos + shift))


@dataclass(frozen=True)
class Loft:
    """A solid through given points, which must be close enough for flat triangles."""

    #: Rising values of z.
    heights: Floats
    #: For each smooth face, its points (height, along), counter-clockwise round the solid. Each
    #: face begins where the one before it ends.
    walls: Sequence[Points]
    bore_radius: float | None = None
    #: Whether that is the upper half, with its mirror image below the first height.
    herringbone: bool = False
