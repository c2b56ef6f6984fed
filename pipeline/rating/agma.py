"""The geometry factor J of AGMA 908-B89, for external spur and helical gears.

Lengths are in normal modules and angles in radians.
"""

import math
from dataclasses import dataclass

from ..gears.cutter_bodies import Shaper
from ..gears.design import Design
from ..gears.load import Load
from ..gears.pair import Pair
from ..inputs.values import in_modules
from .agma_tooth import HOB_TEETH, VirtualTooth


def stress_correction(width: float, height: float, fillet_radius: float, angle: float) -> float:
    """K_f of 5.11, after Dolan and Broghamer."""
    notch = math.pow(width / fillet_radius, 0.324 - 0.492 * angle)
    return 0.331 - 0.436 * angle + notch * math.pow(width / height, 0.261 + 0.545 * angle)


def helical_factor(helix: float, angle: float) -> float:
    """C_h of 5.10."""
    slant = math.degrees(math.atan(math.tan(helix) * math.sin(angle))) / 100
    return 1 / (1 - math.sqrt(slant * (1 - slant)))


def load_sharing_ratio(contact_ratio: float, overlap: float, base_helix: float) -> float:
    """m_N of 3.3: the face width over the least length of the lines of contact."""
    across, along = contact_ratio % 1, overlap % 1
    lost = min(across * along, (1 - across) * (1 - along))
    return math.cos(base_helix) / (contact_ratio - lost / overlap)


def _bending(
    tooth: VirtualTooth, roll: float, working: float, helical: float = 1.0
) -> float | None:
    """Y / K_f of 5.13, without K_ψ, for a load at this radius of curvature."""
    if (parabola := tooth.parabola(roll)) is None or tooth.least_fillet_radius <= 0:
        return None
    (width, height), load = parabola, tooth.load_angle(roll)
    stress = 6 * height / (width**2 * helical) - math.tan(load) / width
    stress *= stress_correction(width, height, tooth.least_fillet_radius, tooth.angle)
    return math.cos(working) / math.cos(load) / stress if stress > 0 else None


@dataclass(frozen=True)
class _Mesh:
    """The pair as clause 3 sees it: contact runs from one gear's tips to the other's."""

    pair: Pair
    tooth: VirtualTooth

    @property
    def helix(self) -> float:
        return abs(self.pair.own.gear.helix)

    @property
    def base_helix(self) -> float:
        return abs(self.pair.own.gear.base_helix("drive"))

    @property
    def working_angle(self) -> float:
        """In the normal section."""
        return math.asin(math.cos(self.base_helix) * math.sin(self.pair.working_angle("drive")))

    @property
    def path(self) -> tuple[float, float]:
        """The gear's radii of curvature in mm at the two ends."""
        own, mate = (
            tooth.gear.roll_length("drive", tooth.tip_form_radius["drive"])
            for tooth in (self.pair.own, self.pair.mate)
        )
        return self.pair.roll_sum("drive") - mate, own

    @property
    def contact_ratio(self) -> float:
        return (self.path[1] - self.path[0]) / self.pair.base_pitch("drive")

    def virtual_tips(self) -> tuple[float, float]:
        """The radii of curvature at the tips of the two virtual gears: 5.1."""
        rolls = []
        for tooth in (self.pair.own, self.pair.mate):
            gear = tooth.gear
            radius = gear.teeth / math.cos(self.helix) ** 3 / 2
            tip = radius + (tooth.tip_form_radius["drive"] - gear.reference_radius) / gear.module
            rolls.append(math.sqrt(max(tip**2 - (radius * math.cos(self.tooth.angle)) ** 2, 0)))
        return rolls[0], rolls[1]

    def at_single_contact(self) -> float | None:
        """For the load at the virtual gears' highest point of single contact: 5.2."""
        gears = 1 + self.pair.mate.gear.teeth / self.pair.own.gear.teeth
        line = gears * self.tooth.base_radius * math.tan(self.working_angle)
        roll = line - self.virtual_tips()[1] + math.pi * math.cos(self.tooth.angle)
        return _bending(self.tooth, roll, self.working_angle)

    def helical(self, overlap: float) -> float | None:
        """For an overlap ratio over 1: the load is at the tip, and spread over the lines."""
        slant = helical_factor(self.helix, self.tooth.angle)
        bending = _bending(self.tooth, self.virtual_tips()[0], self.working_angle, slant)
        working_helix = math.atan(math.tan(self.helix) * self.pair.scale)
        sharing = load_sharing_ratio(self.contact_ratio, overlap, self.base_helix)
        return bending and bending * math.cos(working_helix) * math.cos(self.helix) / sharing

    def overlap_factor(self, overlap: float) -> float:
        """C_ψ of 4.4, for an overlap ratio up to 1. It is reckoned on the pinion."""
        pair, (start, end) = self.pair, self.path
        line, pitch = pair.roll_sum("drive"), pair.base_pitch("drive")
        lowest = end - pitch
        if pair.own.gear.teeth > pair.mate.gear.teeth:
            pair, lowest = pair.swapped(), line - start - pitch
        tips = pair.own.tip_form_radius["drive"] - pair.mate.tip_form_radius["drive"]
        mean = pair.own.gear.roll_length("drive", (pair.center_distance + tips) / 2)
        curvatures = mean * (line - mean) / (lowest * (line - lowest))
        gain = curvatures * self.contact_ratio / math.cos(self.base_helix)
        return math.sqrt(max(1 - overlap * (1 - gain), 0))


def geometry_factor(design: Design, load: Load) -> float | None:
    """J. A spur gear's follows `load.at`. None where the information sheet has no method."""
    tooth, gear, pair = _virtual_tooth(design), design.member.gear, design.pair
    if tooth is None or (pair and pair.internal):
        return None
    roll = gear.roll_length("drive", abs(load.point)) / gear.module
    if pair is None:
        return None if gear.helix else _bending(tooth, roll, tooth.angle)
    mesh, overlap = _Mesh(pair, tooth), design.overlap_ratio
    if overlap is None or mesh.contact_ratio < 1:
        return None
    if overlap > 1:
        return mesh.helical(overlap)
    if mesh.contact_ratio > 2:
        return None
    if gear.helix:
        # Less overlap must not rate higher than a full one.
        narrow, wide = mesh.at_single_contact(), mesh.helical(1.0)
        return narrow and wide and min(narrow * mesh.overlap_factor(overlap), wide)
    if design.load.at in (None, "hpstc", "cycle"):
        return mesh.at_single_contact()
    return _bending(tooth, roll, mesh.working_angle)


def _virtual_tooth(design: Design) -> VirtualTooth | None:
    """None unless a cutter with a round tip generates a symmetric external tooth, with no notch."""
    tooth, gear, table = design.tooth, design.member.gear, design.member.cutter
    if gear.sense < 0 or gear.rack or not tooth.tools or not tooth.symmetric:
        return None
    radius, body = tooth.cutter.tip_radii_in_modules.get("drive"), tooth.cutter.body
    protuberance = in_modules(table.protuberance, gear.module) if table else 0.0
    protuberance -= design.member.finishing.stock / gear.module
    if radius is None or protuberance < 0 or tooth.notches:
        return None
    virtual = 1 / math.cos(gear.helix) ** 3
    tool = (body.pinion.teeth, body.pinion.shift) if isinstance(body, Shaper) else (HOB_TEETH, 0.0)
    return VirtualTooth(
        virtual * gear.teeth,
        gear.normal_angle("drive"),
        gear.cut_shift,
        (gear.reference_radius - tooth.root_radius) / gear.module,
        virtual * tool[0],
        tool[1],
        radius,
        protuberance,
    )
