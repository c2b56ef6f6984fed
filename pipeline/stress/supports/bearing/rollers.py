"""The rollers in a gear's bore, and the strips of the bore through which they press."""

import math
from dataclasses import dataclass

import numpy as np

from ....arrays import Floats, Indices, Points
from ....case.tables.rim import USUAL_ROLLERS
from ....errors import DesignError
from ....gears.member import Member

MOST_TEETH_ON_ROLLERS = 500
# Strips in the rim's thickness, or in the space between two rollers if that is less. A roller is
# then narrow enough for the roots: with twice as many, their stress moves by about 0.2 %.
_STRIPS_IN_RIM = 6
# Of a pitch. A rim that needs more is thinner than a quarter module.
_MOST_STRIPS = 80


def usual_stiffness(width: float) -> float:
    """In N/mm, of a steel roller of this length in mm between its two races.

    Palmgren's Q = 35,948 L^(8/9) δ^(10/9), as the secant at 150 N for each mm of length.
    """
    return float(21_000 * width**0.9)


@dataclass(frozen=True)
class Rollers:
    """Evenly spaced springs that only push, on a rigid pin."""

    count: int
    #: Of one, in N/mm.
    stiffness: float
    #: The gap at each, in mm, when the gear is centred and carries no load.
    clearance: float

    @classmethod
    def of(cls, member: Member) -> "Rollers":
        gear, rim = member.gear, member.rim
        support = f'{gear.key("rim.support")} = "bearing"'
        if gear.sense < 0:
            raise DesignError(
                f"{support} is for a planet or idler, with rollers in its bore. Hold a ring with "
                '"bolts" or "fixed".'
            )
        if gear.teeth > MOST_TEETH_ON_ROLLERS:
            raise DesignError(
                f"{support} models the whole gear, and {gear.key('teeth')} = {gear.teeth} is past "
                f'its limit of {MOST_TEETH_ON_ROLLERS}. Use "fixed".'
            )
        stiffness = rim.roller_stiffness or usual_stiffness(member.width)
        return cls(rim.rollers or USUAL_ROLLERS, stiffness, rim.clearance or 0.0)

    @property
    def spacing(self) -> float:
        return math.tau / self.count

    def angles(self, first: float) -> Floats:
        return first + self.spacing * np.arange(self.count)


@dataclass(frozen=True)
class Strips:
    """Equal arcs of the bore, each under an even pressure, the same number behind every tooth.

    A line load would dent the bore without limit as the mesh gets finer, and a roller's stiffness
    already counts that dent. So each roller is spread over three strips.
    """

    teeth: int
    per_tooth: int
    #: The polar angle at which strip 0 begins: the cut before tooth 0.
    start: float

    @classmethod
    def of(cls, member: Member, rollers: Rollers) -> "Strips":
        gear, radius = member.gear, member.back_radius
        longest = min(member.rim_thickness / radius, rollers.spacing) / _STRIPS_IN_RIM
        # An even number, so that every strip has one opposite.
        per_tooth = min(2 * math.ceil(gear.pitch_angle / longest / 2), _MOST_STRIPS)
        return cls(gear.teeth, per_tooth, float(np.angle(member.tooth.chain[0].point(0.0))))

    @property
    def count(self) -> int:
        return self.teeth * self.per_tooth

    @property
    def arc(self) -> float:
        return math.tau / self.count

    def samples(self, strips: Indices) -> tuple[Floats, Floats]:
        """Gauss's polar angles (strip, point), and the share of a strip's force at each point."""
        places, weights = np.polynomial.legendre.leggauss(4)
        return self.start + self.arc * (strips[..., None] + (places + 1) / 2), weights / 2

    def resultants(self, strips: Indices) -> Points:
        """Of one newton of pressure on each."""
        angles, shares = self.samples(strips)
        return np.asarray(np.exp(1j * angles) @ shares)

    def under(self, angles: Floats) -> tuple[Indices, Floats]:
        """The three strips under each angle, and their shares, which move smoothly with it."""
        place = (angles - self.start) / self.arc
        nearest = np.floor(place)
        past = place - nearest
        shares = np.stack([(1 - past) ** 2 / 2, 0.5 + past * (1 - past), past**2 / 2], axis=-1)
        return (nearest.astype(np.intp)[..., None] + (-1, 0, 1)) % self.count, shares
