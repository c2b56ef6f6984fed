"""The formulas for two flanks in mesh. Every value may be an array, to cover many pairs at once.

A point of the line of action is given by its *roll* on a gear: the roll length, counted negative
on a ring, so that it grows toward the tip on either kind.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .gear import Flank, Gear

Values = float | Floats


class FlankLimits(NamedTuple):
    """All about one flank that changes with the profile shift."""

    #: The polar angle from the tooth's centre line to the involute on its base circle.
    origin: Values
    #: The rolls at which the involute begins and ends.
    foot: Values
    tip: Values
    root_radius: Values
    tip_radius: Values


@dataclass(frozen=True)
class Engagement:
    """Seen from `gear`. The two gears give only their sizes; their shifts are in the limits."""

    gear: Gear
    other: Gear
    flank: Flank
    own: FlankLimits
    mate: FlankLimits
    center_distance: Values

    def swapped(self) -> "Engagement":
        distance = self.center_distance
        return Engagement(self.other, self.gear, self.flank, self.mate, self.own, distance)

    @property
    def scale(self) -> Values:
        """Working radius over reference radius."""
        return self.center_distance / reference_distance(self.gear, self.other)

    @cached_property
    def working_angle(self) -> Values:
        angle: Values = np.arccos(math.cos(self.gear.pressure_angle(self.flank)) / self.scale)
        return angle

    @property
    def _signed_distance(self) -> Values:
        return self.gear.sense * self.other.sense * self.center_distance

    @cached_property
    def roll_sum(self) -> Values:
        """The two gears' rolls at any one point of contact add up to this."""
        return self._signed_distance * np.sin(self.working_angle)

    @property
    def mate_tip_roll(self) -> Values:
        """The roll on this gear that the end of the mate's involute reaches."""
        return self.roll_sum - self.mate.tip

    @property
    def path_of_contact(self) -> tuple[Values, Values]:
        """The rolls on this gear, root end first, between which both involutes exist."""
        start = np.minimum(np.maximum(self.mate_tip_roll, self.own.foot), self.own.tip)
        return start, np.maximum(np.minimum(self.own.tip, self.roll_sum - self.mate.foot), start)

    @property
    def contact_ratio(self) -> Values:
        start, end = self.path_of_contact
        return (end - start) / (self.gear.base_radius(self.flank) * self.gear.pitch_angle)

    @property
    def root_clearance(self) -> Values:
        """From the mate's tips to this gear's root circle."""
        root, tip = self.gear.sense * self.own.root_radius, self.other.sense * self.mate.tip_radius
        return self._signed_distance - root - tip

    @property
    def working_half_angles(self) -> tuple[Values, Values]:
        """From each tooth's centre line to its flank on the working circle; this gear's first."""
        unwound = np.tan(self.working_angle) - self.working_angle
        return (
            self.own.origin - self.gear.sense * unwound,
            self.mate.origin - self.other.sense * unwound,
        )

    @property
    def play(self) -> Values:
        """This flank's share of the backlash on the working circle."""
        own, mates = self.working_half_angles
        taken = own * self.gear.reference_radius + mates * self.other.reference_radius
        return self.scale * (self.gear.pitch / 2 - taken)


def reference_distance(gear: Gear, other: Gear) -> float:
    """The centre distance at which the two reference circles touch."""
    return abs(gear.sense * gear.reference_radius + other.sense * other.reference_radius)
