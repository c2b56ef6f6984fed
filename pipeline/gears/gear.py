"""A gear's nominal dimensions, and the involute relations that pairs are computed from."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..case.kinds import key_of
from ..rolling.labels import Flank as Flank

FLANKS: tuple[Flank, Flank] = ("drive", "coast")
#: The sign of y on each flank of the tooth that stands on +x.
SIDE: dict[Flank, int] = {"drive": 1, "coast": -1}
OTHER: dict[Flank, Flank] = {"drive": "coast", "coast": "drive"}
#: With so many, a flank is straight within 3e-6 module, and rounding errors are still 1e-10.
RACK_TEETH = 1_000_000


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def transverse_angle(normal: float, helix: float) -> float:
    """The pressure angle in the transverse section, from that in the normal one."""
    return math.atan(math.tan(normal) / math.cos(helix)) if helix else normal


@dataclass(frozen=True)
class Gear:
    """A gear as its transverse section, which is all that the engine and the mesher see.

    Lengths are in mm and angles in radians. The pressure angles and the thinning are transverse.
    `module` is the normal one: the unit of the shift, and of every length that is "in modules".
    `sense` is 1 for an external gear and −1 for a ring. `table` is the case table that states it.
    """

    module: float
    teeth: int
    sense: int
    drive_angle: float
    coast_angle: float
    shift: float
    tip_radius: float
    thinning: float = 0.0
    chamfer: float = 0.0
    table: str = "gear"
    #: On the reference cylinder; positive for a right hand.
    helix: float = 0.0
    #: A rack is an external gear of so many teeth that its section is straight.
    rack: bool = False
    #: The radius on the edges of the tip, in place of a chamfer.
    rounding: float = 0.0

    def key(self, name: str) -> str:
        """The dotted key of this gear's `teeth`, say, or of its `cutter.teeth`."""
        return key_of(self.table, name)

    def reported_diameter(self, radius: float) -> float | None:
        """A rack has none."""
        return None if self.rack else 2 * radius

    def reported_height(self, radius: float) -> float | None:
        """Above a rack's datum line. Any other gear has none."""
        return round(radius - self.reference_radius, 9) if self.rack else None

    def place_of(self, radius: float) -> str:
        """For a message."""
        if self.rack:
            return f"a height of {radius - self.reference_radius:.4g} mm"
        return f"a diameter of {2 * radius:.6g} mm"

    @cached_property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.helix)

    @cached_property
    def stretch(self) -> float:
        """By how much a rack is wider in the transverse section than in the normal one."""
        return 1 / math.cos(self.helix)

    @property
    def pitch(self) -> float:
        """From tooth to tooth along the reference circle."""
        return math.pi * self.transverse_module

    @property
    def reference_radius(self) -> float:
        return self.transverse_module * self.teeth / 2

    @property
    def twist(self) -> float:
        """How far the section turns counter-clockwise for each mm along z."""
        return math.tan(self.helix) / self.reference_radius

    def base_helix(self, flank: Flank) -> float:
        return math.atan(self.twist * self.base_radius(flank))

    def normal_angle(self, flank: Flank) -> float:
        """The pressure angle in the normal section."""
        angle = self.pressure_angle(flank)
        return math.atan(math.tan(angle) * math.cos(self.helix)) if self.helix else angle

    def in_normal_section(self, arc: float, radius: float) -> float:
        """What is left of a transverse arc at this radius, measured across the helix."""
        return arc / math.hypot(1, self.twist * radius)

    def along_reference(self, flank: Flank, normal: float) -> float:
        """How far a flank moves along the reference circle for this much along its normal."""
        return normal * self.stretch / math.cos(self.normal_angle(flank))

    def overlap_ratio(self, width: float) -> float:
        """The pitches by which a tooth advances over this width."""
        return width * abs(math.tan(self.helix)) / self.pitch

    @property
    def pitch_angle(self) -> float:
        return math.tau / self.teeth

    @cached_property
    def tangent_sum(self) -> float:
        """How much thicker the tooth gets per unit of profile shift."""
        return math.tan(self.drive_angle) + math.tan(self.coast_angle)

    @cached_property
    def cut_shift(self) -> float:
        """The shift as cut: the cutter is fed deeper to thin the tooth."""
        return self.shift - self.thinning / (self.module * self.tangent_sum)

    def pressure_angle(self, flank: Flank) -> float:
        return self.drive_angle if flank == "drive" else self.coast_angle

    def base_radius(self, flank: Flank) -> float:
        return self.reference_radius * math.cos(self.pressure_angle(flank))

    def roll_length(self, flank: Flank, radius: float) -> float:
        """From the involute at this radius to the base circle, along their common normal."""
        base = self.base_radius(flank)
        return math.sqrt(max((radius - base) * (radius + base), 0.0))

    def half_angle(self, flank: Flank, radius: float) -> float:
        """The polar angle from the tooth's centre line to the involute at this radius."""
        angle = self.pressure_angle(flank)
        shifted = self.cut_shift * self.module * math.tan(angle)
        at_reference = (self.pitch / 4 + shifted) / self.reference_radius
        roll = self.roll_length(flank, radius) / self.base_radius(flank)
        return at_reference + self.sense * (involute(angle) - roll + math.atan(roll))

    def thickness(self, radius: float) -> float:
        """The arc between the two involutes at this radius; negative once they have crossed."""
        return radius * (self.half_angle("drive", radius) + self.half_angle("coast", radius))


def least_shift_sum(gear: Gear, other_teeth: int) -> tuple[float, int]:
    """The sum of shifts at which a pair's base circles touch, and the side (±1) to stay on.

    `other_teeth` is negative for a ring.
    """
    teeth = gear.sense * gear.teeth + other_teeth
    tightest = math.cos(min(gear.drive_angle, gear.coast_angle))
    return teeth * _involute_gain(gear, tightest) / _gain_per_shift(gear), 1 if teeth > 0 else -1


def tight_mesh_scale(gear: Gear, other_teeth: int, shift_sum: float) -> float | None:
    """Working radius over reference radius for a pair without play; None if it cannot mesh."""
    wanted = shift_sum * _gain_per_shift(gear) / (gear.sense * gear.teeth + other_teeth)
    tightest = math.cos(min(gear.drive_angle, gear.coast_angle))
    if wanted <= _involute_gain(gear, tightest):
        return None
    scale = 1.0
    # The gain is convex in the scale, so Newton's method cannot overshoot the base circle.
    for _ in range(100):
        slope = sum(_working_tangent(gear, flank, scale) for flank in FLANKS) / scale
        step = (_involute_gain(gear, scale) - wanted) / slope if slope else 0.0
        scale -= step
        if abs(step) < 1e-15:
            break
    return scale


def _gain_per_shift(gear: Gear) -> float:
    """What a unit of shift adds to the two flanks' involute functions, times the teeth."""
    return 2 * gear.tangent_sum * math.cos(gear.helix)


def _working_tangent(gear: Gear, flank: Flank, scale: float) -> float:
    return math.sqrt(max((scale / math.cos(gear.pressure_angle(flank))) ** 2 - 1, 0.0))


def _involute_gain(gear: Gear, scale: float) -> float:
    return sum(
        involute(math.atan(_working_tangent(gear, flank, scale)))
        - involute(gear.pressure_angle(flank))
        for flank in FLANKS
    )
