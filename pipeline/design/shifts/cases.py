"""A case at other profile shifts."""

from typing import Any

from ...case import Case
from ...case.tables.cutter import CutterTable
from ...case.tables.gear import MateTable
from ...errors import DesignError
from ...gears.cutter import cutter_body
from ...gears.grinding import roughing_cutter, stock_of
from ...gears.member import Member


def mate_of(case: Case) -> MateTable:
    if case.mate is None:
        raise DesignError("mate.teeth is missing. Add a [mate] table: shifts belong to a pair.")
    return case.mate


def check_movable(case: Case) -> None:
    for name, table, other in ("gear", case.gear, "mate"), ("mate", mate_of(case), "gear"):
        if table.kind == "rack":
            raise DesignError(
                f'{name}.kind = "rack" has no profile shift, so there is no chart of two shifts. '
                f"To compare the pinion's, give a list for {other}.profile_shift in a [vary] "
                "table, and run `trochoid study`."
            )


def _check_not_drawn(member: Member) -> None:
    for key, table in ("outline", member.toothing), ("cutter.outline", member.cutter):
        if table and table.outline:
            raise DesignError(
                f"{member.gear.key(key)} fixes the tooth, so its shift cannot be varied. Leave it "
                "out, and describe the cutter by its keys."
            )


def movable(case: Case) -> Case:
    """The same gears, with each size that holds for one shift only put in terms of the module."""
    changes: dict[str, Any] = {"mate.center_distance": None}
    if isinstance(case.load.at, float):
        changes["load.at"] = None
    for member in Member.gear_in(case), Member.mate_in(case, mate_of(case)):
        _check_not_drawn(member)
        gear, table = member.gear, member.toothing
        height = gear.sense * (gear.tip_radius - gear.reference_radius) / gear.module
        changes |= {
            gear.key("addendum"): round(height - gear.shift, 12),
            gear.key("tooth_thinning"): gear.thinning,
            gear.key("span_teeth"): None,
            gear.key("ball_diameter"): None,
        }
        if table.root_diameter is not None and (member.cutter or gear.sense > 0):
            changes |= _depth_of(member, table.root_diameter)
    return case.replace(changes)


def _depth_of(member: Member, root_diameter: float) -> dict[str, Any]:
    """The key that gives this root at the gear's own shift."""
    gear, cutter = member.gear, member.cutter or CutterTable()
    if cutter.kind == "formed":
        depth = gear.sense * (gear.reference_radius - root_diameter / 2) / gear.module + gear.shift
        return {gear.key("root_diameter"): None, gear.key("dedendum"): depth}
    if stock := stock_of(gear, member.finishing):
        body = roughing_cutter(gear, cutter, root_diameter, stock).body
    else:
        body = cutter_body(gear, cutter, root_diameter)
    return {gear.key("cutter.addendum"): body.addendum}
