"""From a job to its two gears, sized for whole teeth and cut."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..advice import rounded
from ..arrays import Floats
from ..case.tables.gear import module_of
from ..errors import DesignError
from ..gears import limits
from ..gears.gear import FLANKS, Flank, Gear, transverse_angle
from ..inputs.values import in_modules
from .contact import Worst
from .cutters import SHARES_OF_HOLLOW, cutter_to_clear, shaper_teeth
from .cutting import CutGear, cut_gear
from .job import MOST_TEETH, NoncircularJob
from .laws import RatioLaw, oval_law
from .pitch_curves import PitchCurves, pitch_curves
from .ratio_tables import tabled_law
from .sections import Face, Section, meshed, other_sections

# In modules, on the pitch curve: the error of a straight line between two rows of the motion.
_MOTION_TOLERANCE = 5e-4
# In modules, between a bore and the nearest root.
_LEAST_WALL = 0.05


@dataclass(frozen=True, eq=False)
class NoncircularPair:
    curves: PitchCurves
    #: The one at mid-face first. A spur pair has no other.
    sections: tuple[Section, ...]
    face: Face | None = None

    @property
    def driver(self) -> CutGear:
        return self.sections[0].driver

    @property
    def driven(self) -> CutGear:
        return self.sections[0].driven

    def cuts_of(self, gear: CutGear) -> list[CutGear]:
        """One of the two gears, in every section."""
        return [x.driver if gear is self.driver else x.driven for x in self.sections]

    @property
    def contact_ratios(self) -> dict[Flank, Worst]:
        return {flank: min(x.contact_ratios[flank] for x in self.sections) for flank in FLANKS}

    @property
    def overlap(self) -> Worst:
        return max(section.overlap for section in self.sections)

    @property
    def overlap_ratio(self) -> float:
        return self.driver.nominal.overlap_ratio(self.face.helix_width) if self.face else 0.0

    @property
    def module(self) -> float:
        return self.driver.nominal.module

    @property
    def gears(self) -> tuple[CutGear, CutGear]:
        return self.driver, self.driven

    def motion(self) -> dict[str, Floats]:
        """Both angles in degrees, and the ratio, over a full cycle with both its ends."""
        curves = self.curves
        ratio, slope, _ = curves.law.ratio(curves.follower.x)
        # The driven gear's acceleration, times its pitch radius.
        swing = curves.center_distance * np.abs(slope / (ratio * (1 + ratio))).max()
        steps_a_degree = math.radians(1) * math.sqrt(swing / (8 * _MOTION_TOLERANCE * self.module))
        steps_a_degree = next((n for n in (1, 2, 4, 5, 10) if n >= steps_a_degree), 20)
        degrees = np.arange(round(math.degrees(curves.cycle)) * steps_a_degree + 1) / steps_a_degree
        return {
            "driver_angle": degrees,
            "driven_angle": np.degrees(curves.driven_angle(np.radians(degrees))),
            "ratio": curves.law.ratio(np.radians(degrees))[0],
        }


def pair_of(job: NoncircularJob) -> NoncircularPair:
    """Cut both gears and mesh them. Raises `DesignError` if that cannot be."""
    law = _law_of(job)
    mate_teeth = _mate_teeth(job, law)
    unit = pitch_curves(law)
    module = _module(job, unit)
    own, other = _round_gears(job, module, mate_teeth)
    curves = unit.scaled(own.pitch * own.teeth / unit.driver.length)
    middle = _best_cut(job, curves, own, other)
    face = _face(job, middle.driver, middle.driven)
    others = other_sections(curves, middle, face) if face and own.helix else []
    return NoncircularPair(curves, (middle, *others), face)


def _best_cut(job: NoncircularJob, curves: PitchCurves, own: Gear, other: Gear) -> Section:
    """The pair as the usual shapers cut it; or as larger ones do, if it then collides less."""
    first, second = (curves.driver, own), (curves.driven, other)
    settings = (
        ("driver", first, second, job.cutter, 0.0),
        ("driven gear", second, first, job.mate.cutter or job.cutter, 0.5),
    )
    cuts: dict[tuple[str, int | None], CutGear] = {}
    tried: list[Section] = []
    for share in SHARES_OF_HOLLOW:
        both, known = [], len(cuts)
        for role, gear, mate, table, first_tooth in settings:
            key = role, (teeth := shaper_teeth(*gear, table, role, share))
            if key not in cuts:
                cutter = cutter_to_clear(gear, mate, table, teeth)
                cuts[key] = cut_gear(role, gear[0], cutter, first_tooth)
            both.append(cuts[key])
        if len(cuts) > known:
            tried.append(meshed(curves, *both))
        if limits.overlap(-tried[-1].overlap.value / own.module) >= 0:
            break
    return min(tried, key=lambda section: section.overlap.value)


def _face(job: NoncircularJob, *gears: CutGear) -> Face | None:
    bores = job.gear.bore, job.mate.bore
    for gear, bore, table in zip(gears, bores, ("gear", "mate"), strict=True):
        dedendum = gear.nominal.reference_radius - gear.cutter.body.root_radius
        wall = dedendum + _LEAST_WALL * gear.nominal.module
        if bore and bore > (largest := 2 * (np.abs(gear.curve.lobe[0]).min() - wall)):
            raise DesignError(
                f"The bore of {bore:g} mm reaches the {gear.role}'s roots. "
                f"Give {table}.bore = {rounded(largest, -1)} or less."
            )
    double = job.gear.hand == "double" and bool(job.gear.helix_angle)
    return Face(job.gear.face_width, double, bores) if job.gear.face_width else None


def _law_of(job: NoncircularJob) -> RatioLaw:
    curve = job.pitch_curve
    if curve.eccentricity is None:
        return tabled_law(job)
    order = curve.order or (1 if curve.shape == "ellipse" else 2)
    return oval_law(curve.eccentricity, order, job.mate_order(order) or order)


def _mate_teeth(job: NoncircularJob, law: RatioLaw) -> int:
    teeth, orders = job.gear.teeth, (law.driver_order, law.driven_order)
    step = orders[0] // math.gcd(*orders)
    mate_teeth = teeth * orders[1] / orders[0]
    if teeth % step:
        nearest = [str(n) for n in (teeth // step * step, (teeth // step + 1) * step) if n >= 3]
        raise DesignError(
            f"gear.teeth = {teeth} on {orders[0]} lobes gives the mate {mate_teeth:.4g} teeth on "
            f"its {orders[1]}. Give a multiple of {step}, such as {' or '.join(nearest)}."
        )
    if not 3 <= mate_teeth <= MOST_TEETH:
        raise DesignError(
            f"gear.teeth = {teeth} gives the mate {mate_teeth:.0f} teeth, outside the limits of 3 "
            f"to {MOST_TEETH}. Change gear.teeth or mate.order."
        )
    return round(mate_teeth)


def _module(job: NoncircularJob, unit: PitchCurves) -> float:
    if job.mate.center_distance:
        pitch = job.mate.center_distance * unit.driver.length / job.gear.teeth
        return pitch / math.pi * math.cos(math.radians(job.gear.helix_angle))
    return module_of(job.gear.module, job.gear.diametral_pitch)


def _round_gears(job: NoncircularJob, module: float, mate_teeth: int) -> tuple[Gear, Gear]:
    """Round gears with the same teeth, for which the cutters are made.

    The centre distance is fixed by the pitch curves, so the two shifts must cancel.
    """
    table, mate = job.gear, job.mate
    drive, coast = table.pressure_angle, table.coast_pressure_angle or table.pressure_angle
    shift = in_modules(table.profile_shift, module)
    if abs(shift) > 2:
        raise DesignError("gear.profile_shift is past the limit of ±2 modules. Check its unit.")

    helix = math.radians(table.helix_angle) * (-1 if table.hand == "left" else 1)
    angles = [transverse_angle(math.radians(angle), helix) for angle in (drive, coast)]

    def gear(teeth: int, side: int, addendum: float | str, thinning: float, name: str) -> Gear:
        tip = module * (teeth / 2 / math.cos(helix) + in_modules(addendum, module) + side * shift)
        own = Gear(module, teeth, 1, angles[0], angles[1], side * shift, tip, thinning, table=name)
        return replace(own, helix=side * helix)

    addendum = table.addendum if mate.addendum is None else mate.addendum
    return (
        gear(table.teeth, 1, table.addendum, table.tooth_thinning, "gear"),
        gear(mate_teeth, -1, addendum, mate.tooth_thinning, "mate" if mate.cutter else "gear"),
    )
