"""Tooth counts for a wanted ratio, with shifts and a ring's addendum that make them run."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from ..case.tables.cutter import CutterTable
from ..errors import DesignError
from ..gears.cutter import cutter_body
from ..gears.cutter_tips import DEFAULT_RADIUS
from ..gears.gear import Gear, transverse_angle
from ..gears.limits import THIN_TIP
from .cases import usual_shaper_teeth
from .job import PlanetaryJob, Shaft
from .motion import Motion
from .ring_mesh import ADDENDUM_STEP, ring_mesh_codes
from .shifts import tight_shift_sum
from .spacing import can_assemble, phasing, planet_gap

#: In modules, between the tips of neighbouring planets.
LEAST_GAP = 0.5
# With less shift on the planet the ring's teeth are so thick that the usual shaper may leave too
# high a fillet. Such a set is cut to find out.
_SAFE_PLANET_SHIFT = -0.2
# In modules: how far a ring's tips keep from the planets' fillets.
_FILLET_MARGIN = 0.02
# The warnings that are no faults of the teeth.
_HARMLESS = {"axial_assembly_only", "high_contact_ratio", "thin_rim"}


class ToothSet(NamedTuple):
    """One row of the table. Lengths are in mm, and shifts and the addendum in modules."""

    sun_teeth: int
    planet_teeth: int
    ring_teeth: int
    ratio: float
    #: The share by which the ratio is more than the wanted one.
    ratio_error: float
    ring_diameter: float
    center_distance: float
    sun_profile_shift: float
    planet_profile_shift: float
    ring_profile_shift: float
    ring_addendum: float
    planet_gap: float | None
    phasing: str
    #: Whether each tooth meets every tooth of its mates, in both meshes.
    hunting: bool


@dataclass(frozen=True)
class Wanted:
    """Angles are in radians."""

    ratio: float
    tolerance: float
    planets: int
    held: Shaft
    driving: Shaft
    least_teeth: int
    most_teeth: int
    module: float
    pressure_angle: float
    helix: float

    def gear(self, teeth: int, sense: int = 1) -> Gear:
        angle = transverse_angle(self.pressure_angle, self.helix)
        tip = self.module * (teeth / 2 / math.cos(self.helix) + sense)
        return Gear(self.module, teeth, sense, angle, angle, 0.0, tip, helix=self.helix)


def sets_for(wanted: Wanted) -> list[ToothSet]:
    """The nearest ratio first, and of equal ratios the smallest set."""
    found = filter(None, (_fitted(wanted, motion) for motion in _candidates(wanted)))
    return sorted(found, key=lambda each: (round(abs(each.ratio_error), 12), each.ring_teeth))


def _candidates(wanted: Wanted) -> Iterator[Motion]:
    """A planet spans the room between sun and ring, to within half a tooth."""
    least = wanted.least_teeth
    for ring in range(3 * least, wanted.most_teeth + 1):
        for sun in range(least, ring - 2 * least + 1):
            if can_assemble(sun, ring, wanted.planets):
                motion = Motion(sun, (ring - sun) // 2, ring, wanted.held, wanted.driving)
                if abs(motion.ratio / wanted.ratio - 1) <= wanted.tolerance + 1e-12:
                    yield motion


def _fitted(wanted: Wanted, motion: Motion) -> ToothSet | None:
    """At the ring mesh's own distance. None if the teeth cannot be cut well, or planets touch."""
    counts = motion.sun_teeth, motion.planet_teeth, motion.ring_teeth
    sun, planet, ring = wanted.gear(counts[0]), wanted.gear(counts[1]), wanted.gear(counts[2], -1)
    distance = ring.reference_radius - planet.reference_radius
    shift_sum = round(tight_shift_sum(planet, sun, distance), 12)
    low = _least_shift(planet)
    # Rounded down, since the sun has what the planet's rounded shift leaves.
    high = math.floor(round(1e4 * (shift_sum - _least_shift(sun)), 6)) / 1e4
    if low > high:
        return None
    shift = round(min(max(shift_sum / 2, low), high), 4) + 0.0
    gap = planet_gap(distance, 2 * (planet.tip_radius + shift * wanted.module), wanted.planets)
    if any(_has_thin_tips(*each) for each in ((sun, shift_sum - shift), (planet, shift))):
        return None
    if gap is not None and gap < LEAST_GAP * wanted.module:
        return None
    if not _can_be_shaped(replace(ring, shift=-shift)):
        return None
    found = ToothSet(
        *counts,
        motion.ratio,
        motion.ratio / wanted.ratio - 1,
        2 * ring.reference_radius,
        distance,
        shift_sum - shift + 0.0,
        shift,
        0.0 - shift,
        _ring_addendum(planet, ring, shift),
        gap,
        phasing(sun.teeth, wanted.planets),
        math.gcd(sun.teeth, planet.teeth) == math.gcd(planet.teeth, ring.teeth) == 1,
    )
    return found if shift >= _SAFE_PLANET_SHIFT or _runs_as_cut(wanted, found) else None


def _runs_as_cut(wanted: Wanted, found: ToothSet) -> bool:
    keys = {
        "gear.module": wanted.module,
        "gear.pressure_angle": math.degrees(wanted.pressure_angle),
        "gear.helix_angle": math.degrees(wanted.helix),
        "sun": {"teeth": found.sun_teeth, "profile_shift": found.sun_profile_shift},
        "planet": {"teeth": found.planet_teeth, "profile_shift": found.planet_profile_shift},
        "planet.count": wanted.planets,
        "ring": {"teeth": found.ring_teeth, "addendum": found.ring_addendum},
    }
    return ring_mesh_codes(PlanetaryJob.from_mapping(keys)) <= _HARMLESS


def _rack_depth(gear: Gear) -> float:
    """In modules: how far below its datum line the usual rack's straight flank ends."""
    angle, addendum = gear.normal_angle("drive"), float(CutterTable().addendum)
    fully_rounded = (math.pi / 4 - addendum * math.tan(angle)) * math.cos(angle)
    return addendum - min(DEFAULT_RADIUS * (1 - math.sin(angle)), fully_rounded)


def _least_shift(gear: Gear) -> float:
    """Without undercut by the usual rack, rounded up to a thousandth."""
    rise = gear.reference_radius * math.sin(gear.drive_angle) ** 2 / gear.module
    return math.ceil(1000 * (_rack_depth(gear) - rise)) / 1000


def _has_thin_tips(gear: Gear, shift: float) -> bool:
    tip = gear.tip_radius + shift * gear.module
    land = gear.in_normal_section(replace(gear, shift=shift).thickness(tip), tip)
    return land < THIN_TIP * gear.module


@lru_cache(maxsize=64)
def _can_be_shaped(ring: Gear) -> bool:
    """At a high pressure angle, a small shaper's teeth end in a point before the ring's root."""
    try:
        cutter_body(ring, CutterTable(teeth=usual_shaper_teeth(ring.teeth)), None)
    except DesignError:
        return False
    return True


def _ring_addendum(planet: Gear, ring: Gear, shift: float) -> float:
    """The largest, up to 1, with which the ring's tips stay off a rack-cut planet's fillets."""
    sine, module = math.sin(planet.drive_angle), planet.module
    roll = ring.reference_radius * sine - module * (_rack_depth(planet) - shift) / sine
    deepest = (ring.reference_radius - math.hypot(ring.base_radius("drive"), roll)) / module
    steps = math.floor((deepest + shift - _FILLET_MARGIN) / ADDENDUM_STEP)
    return min(round(steps * ADDENDUM_STEP, 2), 1.0)
