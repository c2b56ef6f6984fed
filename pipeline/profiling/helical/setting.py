"""Where a tool of revolution stands against a part whose gap is on +x."""

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Points

_X, _Y, _Z = np.eye(3)


@dataclass(frozen=True, eq=False)
class Setting:
    """A tool's axis, which passes through `origin`. Angles round it count from `spoke`.

    A point of its profile is height + iy. On a disc the height is minus the radius, and y runs
    along the axis. On an end mill the height runs along the axis, and y is the radius.
    """

    origin: Floats
    axis: Floats
    spoke: Floats
    is_disc: bool

    @classmethod
    def of_disc(cls, distance: float, angle: float, sense: int) -> "Setting":
        """A disc whose plane leans by `angle` from the z axis, as a right-hand helix does."""
        return cls(distance * _X, math.cos(angle) * _Y - math.sin(angle) * _Z, -sense * _X, True)

    @classmethod
    def of_end_mill(cls, sense: int) -> "Setting":
        return cls(0 * _X, sense * _X, _Y, False)

    def profile_of(self, places: Floats) -> Points:
        """The point of the profile that passes through each place (…, xyz) as the tool turns."""
        along = (places - self.origin) @ self.axis
        radius = np.linalg.norm(np.cross(places - self.origin, self.axis), axis=-1)
        return np.asarray(-radius + 1j * along if self.is_disc else along + 1j * radius)

    def turned(self, profile: Points, angles: Floats) -> Floats:
        """Points or normals of the profile as vectors (…, xyz) from the origin."""
        along, radius = (
            (profile.imag, -profile.real) if self.is_disc else (profile.real, profile.imag)
        )
        across = np.cross(self.axis, self.spoke)
        spokes = np.cos(angles)[..., None] * self.spoke + np.sin(angles)[..., None] * across
        return np.asarray(along[..., None] * self.axis + radius[..., None] * spokes)
