"""From the keys of a gear to its tooth, with a remedy for one that cannot be cut."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..case import Case
from ..case.helices import helix_of
from ..case.tables.cutter import CutterTable
from ..case.tables.gear import Toothing
from ..errors import DesignError
from ..inputs.values import in_modules
from .cutter import cutter_for
from .gear import Gear, transverse_angle
from .inspection import measured_thinning
from .tooth import (
    NoToothError,
    Tooth,
    cut_tooth,
    nominal_root_radius,
)

# In modules.
THINNEST_RIM = 0.05
SMALLEST_BORE_RADIUS = 0.02
_DEEPEST_DEDENDUM = 20


def gear_of(case: Case, table: Toothing, name: str) -> Gear:
    """The nominal gear that one table of a case states, such as `"gear"` or `"mate"`."""
    module, sense = case.module, 1 if table.kind == "external" else -1
    drive = case.gear.pressure_angle
    helix = helix_of(table, case.gear)
    normal = drive, case.gear.coast_pressure_angle or drive
    drive, coast = (transverse_angle(math.radians(angle), helix) for angle in normal)
    shift = in_modules(table.profile_shift, module)
    reference = table.teeth / 2 / math.cos(helix)
    tip = module * (reference + sense * (in_modules(table.addendum, module) + shift))
    tip = tip if table.tip_diameter is None else table.tip_diameter / 2
    chamfer = module * in_modules(table.tip_chamfer, module)
    gear = Gear(module, table.teeth, sense, drive, coast, shift, tip, 0.0, chamfer, name, helix)
    if table.root_diameter is not None:
        _check_root(gear, table.root_diameter)
    return replace(gear, thinning=measured_thinning(gear, table))


def _check_root(gear: Gear, diameter: float) -> None:
    usual = nominal_root_radius(gear)
    if abs(1.25 + gear.sense * (usual - diameter / 2) / gear.module) > _DEEPEST_DEDENDUM:
        raise DesignError(
            f"{gear.key('root_diameter')} = {diameter:g} is far from this gear's teeth. A usual "
            f"one is {2 * usual:.6g} mm. Check that it is a diameter, and its unit."
        )


def tooth_of(gear: Gear, table: Toothing, cutter: CutterTable) -> Tooth:
    """The tooth that `cutter` leaves. Raises `DesignError` if it leaves none."""
    try:
        return cut_or_fail(gear, table, cutter)
    except NoToothError as cause:
        raise DesignError(
            f"With {gear.key('teeth')} = {gear.teeth} and {gear.key('profile_shift')} = "
            f"{gear.shift:g}, {cause}. {_remedy(gear, table, cutter)}"
        ) from None


def cut_or_fail(gear: Gear, table: Toothing, cutter_table: CutterTable) -> Tooth:
    """As `tooth_of`, but raises `NoToothError` without the costly search for a remedy."""
    cutter = cutter_for(gear, cutter_table, table.root_diameter)
    root = cutter.body.root_radius
    if root < 2 * (THINNEST_RIM + SMALLEST_BORE_RADIUS) * gear.module:
        raise NoToothError("the cutter reaches the gear's axis")
    check_height(gear, table, root)
    return cut_tooth(cutter)


def check_height(gear: Gear, table: Toothing, root: float) -> None:
    height = gear.sense * (gear.tip_radius - root) / gear.module
    if not 0.05 <= height <= 40 or gear.tip_radius < 0.1 * gear.module:
        key = gear.key("addendum" if table.tip_diameter is None else "tip_diameter")
        root_key = gear.key("cutter.addendum" if table.root_diameter is None else "root_diameter")
        raise DesignError(
            f"{key} puts the tip diameter at {2 * gear.tip_radius:.6g} mm, with the root diameter "
            f"at {2 * root:.6g} mm. That leaves no proper tooth; a usual one is "
            f"{2.25 * gear.module:.4g} mm high, with its tip diameter at "
            f"{2 * _usual_tip_radius(gear):.6g} mm. Check that key, {root_key}, "
            f"{gear.key('profile_shift')} and {gear.key('kind')}."
        )


def _usual_tip_radius(gear: Gear) -> float:
    return gear.reference_radius + gear.sense * gear.module * (1 + gear.shift)


def _remedy(gear: Gear, table: Toothing, cutter: CutterTable) -> str:
    for change, other_gear, other_cutter in _nearby(gear, table, cutter):
        try:
            cut_or_fail(other_gear, table, other_cutter)
        except (NoToothError, DesignError):
            continue
        return f"The nearest design found that can be cut has {change}."
    return f"Give the gear more teeth, or a smaller {gear.key('cutter.addendum')}."


def _nearby(
    gear: Gear, table: Toothing, cutter: CutterTable
) -> Iterator[tuple[str, Gear, CutterTable]]:
    """Designs that differ in one key, the nearest first."""
    for step in (1, 2, 3, 4, 6, 8, 11, 15, 20):
        if gear.sense < 0 and cutter.teeth and cutter.teeth - step >= 4:
            smaller = cutter.model_copy(update={"teeth": cutter.teeth - step})
            yield f"{gear.key('cutter.teeth')} = {smaller.teeth}", gear, smaller
        for change in (0.1 * step, -0.1 * step):
            shift = round(gear.shift + change, 2)
            moved = gear.sense * gear.module * (shift - gear.shift) * (table.tip_diameter is None)
            shifted = replace(gear, shift=shift, tip_radius=gear.tip_radius + moved)
            yield f"{gear.key('profile_shift')} = {shift:g}", shifted, cutter
    tip = _usual_tip_radius(gear)
    usual = "addendum = 1" if table.tip_diameter is None else f"tip_diameter = {2 * tip:.6g}"
    yield f"{gear.table}.{usual}", replace(gear, tip_radius=tip), cutter
