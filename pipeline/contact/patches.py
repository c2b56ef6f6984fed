"""Unit loads spread over patches of a flank, and interpolation between them.

A point force sinks into the mesh by an amount that depends on the elements. A patch that is wide
enough for them does not, and theory gives the difference from the true, narrower strip.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from trochoid.fem.elements import line_shapes

from ..arrays import Floats, Points
from ..gears.gear import SIDE, Flank
from ..stress.flank_points import on_flank
from ..stress.methods import AnyBody
from ..stress.section.sector import Sector
from .flanks import Meshing, WorkingFlank

#: −∫∫ p(x) p(y) ln|x − y| of a patch's parabolic pressure, less that of Hertz's elliptic one.
SHAPE_EXCESS = (7 / 4 - math.log(2)) - (1 / 4 + math.log(2))
# In modules.
_HALF_WIDTH = 0.12
_ACROSS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(24)
_PRESSURE = 0.75 * (1 - _ACROSS**2) * _GAUSS_WEIGHTS


@dataclass(frozen=True)
class Patches:
    """Patches whose centres lie between two rolls, closer together toward the ends."""

    flank: WorkingFlank
    half_width: float
    low: float
    high: float

    @classmethod
    def of(cls, flank: WorkingFlank, lowest_roll: float, module: float) -> "Patches":
        foot, lowest, tip = flank.arc(np.array([flank.foot, lowest_roll, flank.tip])).tolist()
        half = min(_HALF_WIDTH * module, (tip - foot) / 8)
        low = max(min(lowest, tip - 3 * half), foot + half)
        return cls(flank, half, float(flank.roll(low)), float(flank.roll(tip - half)))

    def rolls(self, count: int) -> Floats:
        return self.low + (self.high - self.low) * (chebyshev.chebpts2(count) + 1) / 2

    def on_patches(self, rolls: Floats) -> Floats:
        """Where loads at these rolls are taken to act: not below the lowest patch.

        That patch may end at the fillet. Near a base circle the rolls below it span a wide range,
        over which `weights` would magnify the mesh's errors and the patch's own contact stress.
        """
        return np.maximum(rolls, self.low)

    def weights(self, count: int, rolls: Floats) -> Floats:
        """Of the values at `count` patches (…, patch): a polynomial, continued straight."""
        x = 2 * (rolls - self.low) / (self.high - self.low) - 1
        inside, degrees = x.clip(-1, 1), np.arange(count)
        past = (x - inside)[..., None]
        end_slopes = degrees**2 * np.where(past < 0, (-1.0) ** (degrees + 1), 1.0)
        terms = np.cos(degrees * np.arccos(inside)[..., None]) + past * end_slopes
        return np.asarray(terms @ _chebyshev_coefficients(count))

    @classmethod
    def on_both(cls, meshing: Meshing) -> tuple["Patches", "Patches"]:
        own, mates = meshing.flanks
        lowest = meshing.roll_sum - meshing.end
        return cls.of(own, meshing.start, meshing.module), cls.of(mates, lowest, meshing.module)

    def spread(self, count: int) -> tuple[Floats, Floats]:
        """Squared radii (patch, point) across each patch, and each point's share of its force."""
        base = abs(self.flank.base_radius)
        # The square of the radius grows evenly along an involute.
        across = 2 * base * self.half_width * _ACROSS
        return base**2 + self.rolls(count)[:, None] ** 2 + across, _PRESSURE

    def forces(self, count: int, sector: Sector, body: AnyBody, side: Flank, tooth: int) -> Points:
        """The nodal forces (patch, node) of 1 N along the normal at each patch's centre."""
        gear, base = sector.layout.tooth.gear, abs(self.flank.base_radius)
        rolls = self.rolls(count)
        radii = np.hypot(base, rolls)
        angles = np.array([gear.half_angle(side, radius) for radius in radii.tolist()])
        normals = np.exp(1j * SIDE[side] * angles) * (rolls + 1j * SIDE[side] * base) / radii
        pushes = -normals * np.exp(1j * tooth * gear.pitch_angle)
        wanted, pressure = self.spread(count)
        segments, u = on_flank(sector, side, tooth, wanted)
        shares = line_shapes(body.order, u)[0] * pressure[:, None]
        forces = np.zeros((count, body.numbering.outer_count), complex)
        nodes = body.numbering.of_segments[segments]
        np.add.at(forces, (np.arange(count)[:, None, None], nodes), shares * pushes[:, None, None])
        return forces


@cache
def _chebyshev_coefficients(count: int) -> Floats:
    """(degree, patch): the polynomials that are 1 at one of `count` patches and 0 at the others."""
    return np.linalg.inv(chebyshev.chebvander(chebyshev.chebpts2(count), count - 1))
