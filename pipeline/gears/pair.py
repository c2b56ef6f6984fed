"""Two gears in mesh: centre distance, path of contact, play.

Points on the line of action are given by their *roll*, as `engagement` defines it.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ..advice import inch_hint, rounded
from ..errors import DesignError
from .engagement import Engagement, FlankLimits, reference_distance
from .gear import FLANKS, Flank, Gear, least_shift_sum, tight_mesh_scale
from .tooth import ToothLimits

# In modules, either way from the distance without play.
_FURTHEST_FROM_RACK = 3


def roll_at(gear: Gear, flank: Flank, radius: float) -> float:
    return gear.sense * gear.roll_length(flank, radius)


def radius_at(gear: Gear, flank: Flank, roll: float) -> float:
    return math.hypot(gear.base_radius(flank), roll)


def flank_limits(tooth: ToothLimits, flank: Flank) -> FlankLimits:
    gear = tooth.gear
    return FlankLimits(
        gear.half_angle(flank, gear.base_radius(flank)),
        roll_at(gear, flank, tooth.form_radius[flank]),
        roll_at(gear, flank, tooth.tip_form_radius[flank]),
        tooth.root_radius,
        tooth.tip_radius,
    )


@dataclass(frozen=True)
class Pair:
    """Seen from `own`. A drive flank meets a drive flank, and a coast flank a coast flank."""

    own: ToothLimits
    mate: ToothLimits
    center_distance: float

    @classmethod
    def of(cls, own: ToothLimits, mate: ToothLimits, center_distance: float | None) -> "Pair":
        """At the given distance, or without play at the nominal shifts."""
        gear, other = own.gear, mate.gear
        check_sizes(gear, other)
        nominal = reference_distance(gear, other)
        if gear.rack or other.rack:
            return cls(own, mate, _rack_distance(gear, other, center_distance))
        if center_distance is None:
            scale = tight_mesh_scale(gear, other.sense * other.teeth, gear.shift + other.shift)
            if scale is None:
                limit, side = least_shift_sum(gear, other.sense * other.teeth)
                raise DesignError(
                    f"With gear.profile_shift = {gear.shift:g} and mate.profile_shift = "
                    f"{other.shift:g} the pair cannot mesh without play: the base circles overlap. "
                    f"Make mate.profile_shift {rounded(limit - gear.shift + side * 1e-4, side)} "
                    f"or {'more' if side > 0 else 'less'}."
                )
            return cls(own, mate, scale * nominal)
        least = nominal * math.cos(min(gear.drive_angle, gear.coast_angle))
        if center_distance <= least:
            raise DesignError(
                f"mate.center_distance = {center_distance:g} is too small for the involutes to "
                f"meet. It must be more than {rounded(least, 1)}; leave it out for the distance "
                "without play." + inch_hint(center_distance, nominal)
            )
        return cls(own, mate, center_distance)

    def swapped(self) -> "Pair":
        return Pair(self.mate, self.own, self.center_distance)

    def engagement(self, flank: Flank) -> Engagement:
        return self._engagements[flank]

    @cached_property
    def _engagements(self) -> dict[Flank, Engagement]:
        own, mate = self.own, self.mate
        limits = {flank: (flank_limits(own, flank), flank_limits(mate, flank)) for flank in FLANKS}
        return {
            flank: Engagement(own.gear, mate.gear, flank, *both, self.center_distance)
            for flank, both in limits.items()
        }

    @property
    def rack(self) -> Gear | None:
        return next((each.gear for each in (self.own, self.mate) if each.gear.rack), None)

    @property
    def reported_distance(self) -> float:
        """As a case gives it: with a rack, from the pinion's axis to the datum line."""
        rack = self.rack
        return (
            round(self.center_distance - rack.reference_radius, 8) if rack else self.center_distance
        )

    def reported_angle(self, flank: Flank) -> float:
        """The working pressure angle, which with a rack is the rack's at any distance."""
        return self.rack.pressure_angle(flank) if self.rack else self.working_angle(flank)

    @property
    def internal(self) -> bool:
        return self.own.gear.sense != self.mate.gear.sense

    @property
    def scale(self) -> float:
        """Working radius over reference radius."""
        return self.center_distance / reference_distance(self.own.gear, self.mate.gear)

    def working_radius(self, gear: Gear) -> float:
        return self.scale * gear.reference_radius

    def working_angle(self, flank: Flank) -> float:
        return float(self.engagement(flank).working_angle)

    def base_pitch(self, flank: Flank) -> float:
        return self.own.gear.base_radius(flank) * self.own.gear.pitch_angle

    def roll_sum(self, flank: Flank) -> float:
        """The two gears' rolls at any one point of contact add up to this."""
        return float(self.engagement(flank).roll_sum)

    def path_of_contact(self, flank: Flank) -> tuple[float, float]:
        """The rolls on this gear, root end first, between which both involutes exist."""
        start, end = self.engagement(flank).path_of_contact
        return float(start), float(end)

    def contact_ratio(self, flank: Flank) -> float:
        return float(self.engagement(flank).contact_ratio)

    def single_contact_radius(self, flank: Flank) -> float:
        """Of the highest point of single contact: a base pitch after contact starts."""
        gear = self.own.gear
        roll = self.path_of_contact(flank)[0] + self.base_pitch(flank)
        tip = self.own.tip_form_radius[flank]
        return tip if roll >= roll_at(gear, flank, tip) else radius_at(gear, flank, roll)

    def specific_sliding(self, flank: Flank, roll: float) -> float | None:
        """Sliding speed over the speed of the contact along this gear's flank.

        None on the base circle, where it has no limit.
        """
        own = abs(roll) * self.mate.gear.teeth
        mates = abs(self.roll_sum(flank) - roll) * self.own.gear.teeth
        return 1 - mates / own if own > 1e-6 * mates else None

    @property
    def root_clearance(self) -> float:
        """From the mate's tips to this gear's root circle."""
        return float(self.engagement("drive").root_clearance)

    @property
    def tip_clearance(self) -> float:
        return min(self.root_clearance, float(self.engagement("drive").swapped().root_clearance))

    @property
    def backlash(self) -> float:
        """The play on the working circle."""
        return float(sum(self.engagement(flank).play for flank in FLANKS))


def _rack_distance(gear: Gear, other: Gear, given: float | None) -> float:
    """To the centre of the gear that stands for the rack."""
    rack, pinion = (gear, other) if gear.rack else (other, gear)
    usual = pinion.reference_radius + pinion.module * pinion.shift
    if given is not None and abs(given - usual) > _FURTHEST_FROM_RACK * gear.module:
        raise DesignError(
            f"mate.center_distance = {given:g} keeps the teeth out of mesh. With a rack it runs "
            f"from the pinion's axis to the datum line, and is {usual:.6g} mm without play."
            + inch_hint(given, usual)
        )
    return rack.reference_radius + (given or usual)


def check_sizes(gear: Gear, other: Gear) -> None:
    pinion, ring = (gear, other) if gear.sense > 0 else (other, gear)
    if ring.sense < 0 and pinion.teeth >= ring.teeth:
        raise DesignError(
            f"{pinion.key('teeth')} = {pinion.teeth} does not fit inside a ring with "
            f"{ring.key('teeth')} = {ring.teeth}. The ring needs more teeth than its pinion, "
            "about 9 more to run freely."
        )
