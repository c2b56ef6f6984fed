"""Displacement and stress at chosen points."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Points


@dataclass(frozen=True)
class Field:
    """Every array has the shape of `points`."""

    points: Points
    displacement: Points
    xx: Floats
    yy: Floats
    zz: Floats
    xy: Floats

    @property
    def von_mises(self) -> Floats:
        squares = (self.xx - self.yy) ** 2 + (self.yy - self.zz) ** 2 + (self.zz - self.xx) ** 2
        return np.sqrt(squares / 2 + 3 * self.xy**2)

    @property
    def largest_principal(self) -> Floats:
        """The principal stress in the plane that is largest in size, with its sign."""
        mean = (self.xx + self.yy) / 2
        return np.asarray(mean + np.copysign(np.hypot((self.xx - self.yy) / 2, self.xy), mean))
