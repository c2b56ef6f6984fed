"""A repeating outline as one line of samples, from which stretches can be cut."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats, Points, lengths_along
from ...rolling import Chain, Piece
from ...rolling.labels import Label

# In modules, from one sample to the next.
_STEP = 0.004
# In parameters: a shorter part of a piece is rounding error.
_SLIVER = 1e-9


@dataclass(frozen=True)
class Course:
    """A chain, densely sampled. A place on it is a piece's number plus that piece's parameter.

    A corner has two samples, at the same place but with different tangents.
    """

    chain: Chain
    module: float

    @classmethod
    def twice_round(cls, chain: Chain, turn: float, module: float) -> "Course":
        """Two pitches of a chain that repeats after the angle `turn`."""
        return cls((*chain, *(piece.moved(cmath.exp(1j * turn)) for piece in chain)), module)

    @cached_property
    def _samples(self) -> tuple[Floats, Points, Points]:
        places, points, tangents = [], [], []
        for number, piece in enumerate(self.chain):
            length = lengths_along(piece.at(np.linspace(0, 1, 17)).point)[-1]
            t = np.linspace(0, 1, math.ceil(length / (_STEP * self.module)) + 2)
            trace = piece.trace(t)
            places.append(number + t)
            points.append(trace.point)
            tangents.append(trace.tangent)
        return np.concatenate(places), np.concatenate(points), np.concatenate(tangents)

    @property
    def places(self) -> Floats:
        return self._samples[0]

    @property
    def points(self) -> Points:
        return self._samples[1]

    @property
    def tangents(self) -> Points:
        return self._samples[2]

    @cached_property
    def along(self) -> Floats:
        return lengths_along(self.points)

    def between(self, start: float, end: float, label: Label) -> list[Piece]:
        """The stretch between two places."""
        ends = ((n, max(start - n, 0.0), min(end - n, 1.0)) for n in range(len(self.chain)))
        parts = (self.chain[n].part(low, high) for n, low, high in ends if high - low > _SLIVER)
        return [replace(part, label=label) for part in parts]
