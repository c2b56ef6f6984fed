"""A case at other profile shifts."""

from typing import Any

from ...case import Case
from ...case.tables.cutter import CutterTable
from ...case.tables.gear import MateTable
from ...errors import DesignError
from ...gears.cutter import cutter_body
from ...gears.member import Member


def mate_of(case: Case) -> MateTable:
    if case.mate is None:
        raise DesignError("mate.teeth is missing. Add a [mate] table: shifts belong to a pair.")
    return case.mate


def movable(case: Case) -> Case:
    """The same gears, with each size that holds for one shift only put in terms of the module."""
    changes: dict[str, Any] = {"mate.center_distance": None}
    if isinstance(case.load.at, float):
        changes["load.at"] = None
    for member in Member.gear_in(case), Member.mate_in(case, mate_of(case)):
        gear, table, cutter = member.gear, member.toothing, member.cutter
        height = gear.sense * (gear.tip_radius - gear.reference_radius) / gear.module
        changes |= {
            gear.key("addendum"): round(height - gear.shift, 12),
            gear.key("tooth_thinning"): gear.thinning,
            gear.key("span_teeth"): None,
            gear.key("ball_diameter"): None,
        }
        if table.root_diameter is not None and (cutter or gear.sense > 0):
            body = cutter_body(gear, cutter or CutterTable(), table.root_diameter)
            changes[gear.key("cutter.addendum")] = body.addendum
    return case.replace(changes)
