"""From a job to its two gears, sized for whole teeth and cut."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..case.tables.gear import module_of
from ..errors import DesignError
from ..gears.gear import FLANKS, Flank, Gear
from ..inputs.values import in_modules
from .contact import Worst, deepest_overlap, least_contact_ratio
from .cutters import cutter_to_clear
from .cutting import CutGear, cut_gear
from .job import MOST_TEETH, NoncircularJob
from .laws import RatioLaw, oval_law
from .pitch_curves import PitchCurves, pitch_curves
from .ratio_tables import tabled_law

# In modules, on the pitch curve: the error of a straight line between two rows of the motion.
_MOTION_TOLERANCE = 5e-4


@dataclass(frozen=True, eq=False)
class NoncircularPair:
    curves: PitchCurves
    driver: CutGear
    driven: CutGear
    contact_ratios: dict[Flank, Worst]
    overlap: Worst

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
    curves = unit.scaled(math.pi * module * job.gear.teeth / unit.driver.length)
    own, other = _round_gears(job, module, mate_teeth)
    own_cutter = cutter_to_clear(curves.driver, own, job.cutter, "driver", curves.driven, other)
    table = job.mate.cutter or job.cutter
    other_cutter = cutter_to_clear(curves.driven, other, table, "driven gear", curves.driver, own)
    driver = cut_gear("driver", curves.driver, own_cutter, first_tooth=0.0)
    driven = cut_gear("driven gear", curves.driven, other_cutter, first_tooth=0.5)
    ratios = {flank: least_contact_ratio(curves, driver, driven, flank) for flank in FLANKS}
    return NoncircularPair(curves, driver, driven, ratios, deepest_overlap(curves, driver, driven))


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
        return job.mate.center_distance * unit.driver.length / (math.pi * job.gear.teeth)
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

    def gear(teeth: int, shift: float, addendum: float | str, thinning: float, name: str) -> Gear:
        tip = module * (teeth / 2 + in_modules(addendum, module) + shift)
        angles = math.radians(drive), math.radians(coast)
        return Gear(module, teeth, 1, *angles, shift, tip, thinning, table=name)

    addendum = table.addendum if mate.addendum is None else mate.addendum
    return (
        gear(table.teeth, shift, table.addendum, table.tooth_thinning, "gear"),
        gear(mate_teeth, -shift, addendum, mate.tooth_thinning, "mate" if mate.cutter else "gear"),
    )
