"""From the keys of a gear to its tooth, with a remedy for one that cannot be cut."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..advice import inch_hint
from ..case import Case
from ..case.helices import helix_of
from ..case.tables.cutter import CutterTable
from ..case.tables.finishing import FinishingTable
from ..case.tables.gear import Toothing
from ..errors import DesignError
from ..inputs.values import in_modules
from .cutter import cutter_for
from .formed import formed_root, formed_tooth
from .gear import RACK_TEETH, Gear, transverse_angle
from .grinding import ground_tooth, roughing_cutter, stock_of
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
# A smaller chamfer or rounding would be lost in rounding errors, and counts as none.
_LEAST_EDGE = 1e-5

UNGROUND = FinishingTable.model_construct()


def gear_of(case: Case, table: Toothing, name: str) -> Gear:
    """The nominal gear that one table of a case states, such as `"gear"` or `"mate"`."""
    module, sense = case.module, -1 if table.kind == "internal" else 1
    drive = case.gear.pressure_angle
    helix = helix_of(table, case.gear)
    normal = drive, case.gear.coast_pressure_angle or drive
    drive, coast = (transverse_angle(math.radians(angle), helix) for angle in normal)
    shift = in_modules(table.profile_shift, module)
    rack = table.kind == "rack"
    teeth = RACK_TEETH if rack or table.teeth is None else table.teeth
    edges = (in_modules(size, module) for size in (table.tip_chamfer, table.tip_rounding))
    chamfer, rounding = (module * size * (size >= _LEAST_EDGE) for size in edges)
    gear = Gear(module, teeth, sense, drive, coast, shift, 0.0, table=name, helix=helix, rack=rack)
    gear = replace(gear, tip_radius=_stated_tip(gear, table), chamfer=chamfer, rounding=rounding)
    if table.outline:
        return _drawn_tooth(gear, table).gear
    if table.root_diameter is not None:
        _check_root(gear, table.root_diameter)
    return replace(gear, thinning=measured_thinning(gear, table))


def _drawn_tooth(gear: Gear, table: Toothing) -> Tooth:
    """The same whether `gear` is as stated, or already has the outline's sizes."""
    # It needs SciPy, which is slow to load.
    from .drawn.teeth import drawn_tooth

    shift = in_modules(table.profile_shift, gear.module)
    stated = replace(gear, shift=shift, thinning=0.0)
    return drawn_tooth(replace(stated, tip_radius=_stated_tip(stated, table)), table)


def _stated_tip(gear: Gear, table: Toothing) -> float:
    if table.tip_diameter is not None:
        return table.tip_diameter / 2
    addendum = in_modules(table.addendum, gear.module) + gear.shift
    return gear.module * (gear.teeth / 2 / math.cos(gear.helix) + gear.sense * addendum)


def _check_root(gear: Gear, diameter: float) -> None:
    usual = nominal_root_radius(gear)
    if abs(1.25 + gear.sense * (usual - diameter / 2) / gear.module) > _DEEPEST_DEDENDUM:
        raise DesignError(
            f"{gear.key('root_diameter')} = {diameter:g} is far from this gear's teeth. A usual "
            f"one is {2 * usual:.6g} mm. Check that it is a diameter, and its unit."
            + inch_hint(diameter, 2 * usual)
        )


def tooth_of(
    gear: Gear, table: Toothing, cutter: CutterTable, finishing: FinishingTable = UNGROUND
) -> Tooth:
    """The tooth that `cutter` leaves. Raises `DesignError` if it leaves none."""
    try:
        return cut_or_fail(gear, table, cutter, finishing)
    except NoToothError as cause:
        if suspect := _suspect_tool(gear, table, cutter, finishing):
            raise DesignError(f"With {suspect} as given, {cause}. Make it smaller.") from None
        raise DesignError(
            f"With {gear.key('teeth')} = {gear.teeth} and {gear.key('profile_shift')} = "
            f"{gear.shift:g}, {cause}. {_remedy(gear, table, cutter, finishing)}"
        ) from None


def cut_or_fail(
    gear: Gear, table: Toothing, cutter_table: CutterTable, finishing: FinishingTable = UNGROUND
) -> Tooth:
    """As `tooth_of`, but raises `NoToothError` without the costly search for a remedy."""
    if table.outline:
        if (tooth := _drawn_tooth(gear, table)).gear != gear:
            raise DesignError(f"{gear.key('outline')} fixes the tooth, and this would change it.")
        return tooth
    if cutter_table.kind == "formed":
        _check_depth(gear, table, formed_root(gear, table), "dedendum")
        return formed_tooth(gear, table)
    if stock := stock_of(gear, finishing):
        cutter = roughing_cutter(gear, cutter_table, table.root_diameter, stock)
    else:
        cutter = cutter_for(gear, cutter_table, table.root_diameter)
    _check_depth(gear, table, cutter.body.root_radius, "cutter.addendum")
    return ground_tooth(gear, cutter, cutter_table, finishing) if stock else cut_tooth(cutter)


def _check_depth(gear: Gear, table: Toothing, root: float, key: str) -> None:
    if root < 2 * (THINNEST_RIM + SMALLEST_BORE_RADIUS) * gear.module:
        cause = "the root" if key == "dedendum" else "the cutter"
        raise NoToothError(f"{cause} reaches the gear's axis")
    check_height(gear, table, root, key)


def check_height(gear: Gear, table: Toothing, root: float, depth: str = "cutter.addendum") -> None:
    height = gear.sense * (gear.tip_radius - root) / gear.module
    if not 0.05 <= height <= 40 or gear.tip_radius < 0.1 * gear.module:
        key = gear.key("addendum" if table.tip_diameter is None else "tip_diameter")
        root_key = gear.key(depth if table.root_diameter is None else "root_diameter")
        if gear.rack:
            raise DesignError(f"{key} and {root_key} leave no proper tooth. Usual are 1 and 1.25.")
        raise DesignError(
            f"{key} puts the tip diameter at {2 * gear.tip_radius:.6g} mm, with the root diameter "
            f"at {2 * root:.6g} mm. That leaves no proper tooth; a usual one is "
            f"{2.25 * gear.module:.4g} mm high, with its tip diameter at "
            f"{2 * _usual_tip_radius(gear):.6g} mm. Check that key, {root_key}, "
            f"{gear.key('profile_shift')} and {gear.key('kind')}."
            + inch_hint(table.tip_diameter or 0, 2 * _usual_tip_radius(gear))
        )


def _usual_tip_radius(gear: Gear) -> float:
    return gear.reference_radius + gear.sense * gear.module * (1 + gear.shift)


def _can_be_cut(
    gear: Gear, table: Toothing, cutter: CutterTable, finishing: FinishingTable
) -> bool:
    try:
        cut_or_fail(gear, table, cutter, finishing)
    except (NoToothError, DesignError):
        return False
    return True


def _suspect_tool(
    gear: Gear, table: Toothing, cutter: CutterTable, finishing: FinishingTable
) -> str | None:
    """The key of a tool that spoils a gear which is sound without it."""
    plain = cutter.model_copy(update={"protuberance": 0.0})
    if cutter.protuberance and _can_be_cut(gear, table, plain, finishing):
        return gear.key("cutter.protuberance")
    return None


def _remedy(gear: Gear, table: Toothing, cutter: CutterTable, finishing: FinishingTable) -> str:
    usual = finishing.model_copy(update={"addendum": None})
    if finishing.addendum is not None and _can_be_cut(gear, table, cutter, usual):
        return f"Leave {gear.key('finishing.addendum')} out."
    for change, other_gear, other_cutter in _nearby(gear, table, cutter):
        if _can_be_cut(other_gear, table, other_cutter, finishing):
            return f"The nearest design found that can be cut has {change}."
    depth = "dedendum" if cutter.kind == "formed" else "cutter.addendum"
    return f"Give the gear more teeth, or a smaller {gear.key(depth)}."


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
