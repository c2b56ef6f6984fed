"""The straight lines along which a tooth is loaded."""

import math
from dataclasses import dataclass

import numpy as np

from ...advice import rounded
from ...arrays import Floats, Points
from ...errors import DesignError
from ...gears.design import Design
from ...gears.gear import SIDE, Flank, Gear
from ...gears.load import Load
from ...gears.pair import radius_at, roll_at
from ...gears.tooth import Tooth
from ...rolling.labels import Role

# In modules of radius: a line load spoils the elements that it touches, so a slanting line stops
# this far short of the form circle.
_CLEAR_OF_FILLET = 0.25


@dataclass(frozen=True)
class ContactLine:
    """A load along the flank's normal in space, in cells that each carry theirs evenly.

    z runs from the middle of the face; on a double helical gear, of its half at +z.
    """

    #: The number of the loaded tooth.
    tooth: int
    flank: Flank
    #: (cell, 2): where each cell begins and ends.
    z: Floats
    rolls: Floats
    #: (cell), in N.
    forces: Floats

    @property
    def mean_roll(self) -> float:
        return float(np.average(self.rolls.mean(axis=1), weights=self.forces))

    def parameter(self, tooth: Tooth, roll: float) -> float:
        """The t of this roll on the flank's piece."""
        return tooth.flank_parameter(self.flank, radius_at(tooth.gear, self.flank, roll))

    def sampled(self, count: int) -> tuple[Floats, Floats, Floats]:
        """The z, roll and force at the middles of this many equal parts of each cell."""
        u = (np.arange(count) + 0.5) / count
        z, rolls = ((ends[:, :1] + np.diff(ends) * u).ravel() for ends in (self.z, self.rolls))
        return z, rolls, np.repeat(self.forces / count, count)

    def points(self, tooth: Tooth, count: int = 12) -> tuple[Points, Floats]:
        """Along the line, ends included: the points in the section before it is turned, and z."""
        u = np.linspace(0, 1, max(count // len(self.z), 2))
        z, rolls = ((ends[:, :1] + np.diff(ends) * u).ravel() for ends in (self.z, self.rolls))
        t = [self.parameter(tooth, roll) for roll in rolls]
        on_first = tooth.pieces(Role.FLANK.on(self.flank))[0].at(t).point
        return on_first * np.exp(1j * self.tooth * tooth.gear.pitch_angle), z


def roll_slope(gear: Gear, flank: Flank) -> float:
    """How far a contact line climbs toward the tip, in roll, for each mm of z."""
    return SIDE[flank] * gear.twist * gear.base_radius(flank)


def loaded_rolls(tooth: Tooth, flank: Flank) -> tuple[float, float]:
    """Between which a slanting line may lie."""
    gear = tooth.gear
    lowest = tooth.form_radius[flank] + gear.sense * _CLEAR_OF_FILLET * gear.module
    return roll_at(gear, flank, lowest), roll_at(gear, flank, tooth.tip_form_radius[flank])


def line_of(design: Design, load: Load) -> ContactLine:
    """The one line that `load.at` asks for, on tooth 0."""
    member, flank = design.member, load.flank
    gear, half = member.gear, member.helix_width / 2
    slope, roll = roll_slope(gear, flank), roll_at(gear, flank, abs(load.point))
    z = np.array([-half, half])
    if slope:
        lowest, tip = loaded_rolls(member.tooth, flank)
        if design.load.at == "tip" or (design.load.at is None and design.mate is None):
            roll = tip - abs(slope) * half
        z = np.sort((np.array([lowest, tip]) - roll) / slope).clip(-half, half)
        if lowest >= tip or z[1] - z[0] < 1e-3 * min(gear.module, half):
            radius = math.hypot(gear.base_radius(flank), lowest)
            nearest = radius - gear.reference_radius if gear.rack else 2 * radius
            raise DesignError(
                f"The contact line lies within {_CLEAR_OF_FILLET} module of the form circle, where "
                f"it would spoil the root stress. Give load.at = {rounded(nearest, gear.sense)} or "
                "a point nearer the tip."
            )
    force = design.force / (2 if member.double else 1)
    return ContactLine(0, flank, z[None], roll + slope * z[None], np.array([force]))
