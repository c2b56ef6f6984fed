"""A tooth that is cut with stock on its flanks and then ground."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ..advice import last_that_holds, rounded
from ..arrays import as_pairs
from ..case.tables.cutter import CutterTable
from ..case.tables.finishing import FinishingTable
from ..errors import DesignError
from ..inputs.values import in_modules
from ..rolling import envelope
from ..rolling.labels import Role
from .cutter import Cutter, cutter_body, cutter_for, cutter_on
from .cutter_bodies import Shaper
from .cutter_tips import place
from .gear import FLANKS, Flank, Gear
from .tooth import Tooth, cut_tooth, origin

# All in modules.
_MOST_STOCK = 0.3
# Less than this is below what the trimming resolves, and counts as none.
_LEAST_STOCK = 1e-5
# A relief that only touches the finished flank crosses it nowhere, so it is made this deep.
_LEAST_RELIEF = 5e-5
# How far the grinding tool's flank reaches below its datum line if there is no relief.
_WORKING_DEPTH = 1.0
_ABOVE_ROOT = 1e-3
# Where the first depth leaves a notch, it is tried this much shallower. A tool that does not roll
# as the cutter did, or has a larger rounding, can nick the fillet.
_SHALLOWER = 0.0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4


def stock_of(gear: Gear, finishing: FinishingTable) -> float:
    """In mm."""
    if finishing.stock > _MOST_STOCK * gear.module:
        raise DesignError(
            f"{gear.key('finishing.stock')} = {finishing.stock:g} mm on each flank is past the "
            f"limit of {_MOST_STOCK} module. Give {rounded(_MOST_STOCK * gear.module, -1)} or "
            f"less; a usual stock is {0.04 * gear.module:.2g} mm."
        )
    return finishing.stock if finishing.stock > _LEAST_STOCK * gear.module else 0.0


def roughing_cutter(
    gear: Gear, table: CutterTable, root_diameter: float | None, stock: float
) -> Cutter:
    """The cutter, stood off so that it leaves this stock on both flanks."""
    drive, coast = (gear.along_reference(flank, stock) for flank in FLANKS)
    rough = replace(gear, thinning=gear.thinning - drive - coast)
    from_standing_off = (drive + coast) * math.tan(gear.drive_angle) / gear.tangent_sum
    offset = (drive - from_standing_off) / gear.reference_radius
    cutter = cutter_for(rough, table, root_diameter)
    body = replace(cutter.body, offset=offset)
    touches = -_LEAST_STOCK <= (body.protuberance - stock) / gear.module < _LEAST_RELIEF
    if touches and not cutter.drawing:
        body = replace(body, protuberance=stock + _LEAST_RELIEF * gear.module)
        cutter = cutter_on(body, table)
    return replace(cutter, body=body).relabelled({Role.FLANK: Role.STOCK})


def ground_tooth(
    gear: Gear, cutter: Cutter, table: CutterTable, finishing: FinishingTable
) -> Tooth:
    """`cutter` is the roughing one, and `table` states it."""
    radius = in_modules(finishing.tip_radius, gear.module)
    tool = CutterTable.model_construct(tip_radius=radius)
    if gear.sense < 0 and isinstance(cutter.body, Shaper):
        shift = cutter.body.pinion.shift
        tool = tool.model_copy(update={"teeth": table.teeth, "profile_shift": shift})
    teeth = []
    for addendum in _addenda(gear, cutter, tool, finishing):
        deep = tool.model_copy(update={"addendum": addendum})
        grinder = cutter_on(cutter_body(gear, deep, None, "finishing"), deep)
        teeth.append(_cut_by_both(cutter, grinder))
        if not teeth[-1].notches:
            return teeth[-1]
    return teeth[0]


def _cut_by_both(cutter: Cutter, grinder: Cutter) -> Tooth:
    """The deeper tool makes the root land. The other's tip can leave only a step in a fillet."""
    ground = {Role.FILLET: Role.NOTCH}
    if cutter.body.gear.sense * (grinder.body.root_radius - cutter.body.root_radius) < 0:
        return cut_tooth(cutter.relabelled({Role.ROOT: Role.FILLET}), grinder.relabelled(ground))
    return cut_tooth(cutter, grinder.relabelled(ground | {Role.ROOT: Role.NOTCH}))


def _addenda(
    gear: Gear, cutter: Cutter, tool: CutterTable, finishing: FinishingTable
) -> Iterator[float]:
    """Of the grinding tool, the best first."""
    module, radius = gear.module, in_modules(finishing.tip_radius, gear.module)
    sines = {flank: math.sin(gear.normal_angle(flank)) for flank in FLANKS}
    relief = (cutter.body.protuberance - finishing.stock) / module
    if finishing.addendum is not None:
        yield in_modules(finishing.addendum, module)
    elif relief < 0:
        yield _WORKING_DEPTH + radius * (1 - min(sines.values()))
    else:
        deepest = _to_deepest_relief(gear, cutter, tool, relief * module)
        yield from (deepest - step for step in _SHALLOWER)


def _to_deepest_relief(gear: Gear, cutter: Cutter, tool: CutterTable, relief: float) -> float:
    """The addendum at which the grinding tool's flank ends where the relief is deepest.

    Its tip is then in the air, and it never goes below the cutter's root.
    """
    probe = cutter_body(gear, tool.model_copy(update={"addendum": 1.0}), None, "finishing")
    to_root = 1 + gear.sense * (probe.root_radius - cutter.body.root_radius) / gear.module
    radius = gear.module * in_modules(tool.tip_radius or 0.0, gear.module)

    def reaching(flank: Flank) -> float:
        wanted = cutter.body.roll_on_gear(flank, cutter.flank_end(flank))
        wanted += relief * math.cos(gear.base_helix(flank))

        def stops_short(addendum: float) -> bool:
            body = replace(probe, addendum=addendum)
            seat = place(body, flank, radius)
            return seat is None or body.roll_on_gear(flank, seat.flank_end) > wanted

        return last_that_holds(stops_short, 0.0, to_root - _ABOVE_ROOT, steps=24)

    return max(map(reaching, FLANKS[: 1 if cutter.symmetric else 2]))


def notch_size(tooth: Tooth) -> tuple[float, float]:
    """On the drive side: how deep the notch lies below the roughed surface, and its radius."""
    fillet = tooth.pieces(Role.FILLET.on("drive"))
    traces = [piece.at(np.linspace(0, 1, 33)) for piece in fillet if origin(piece) is Role.NOTCH]
    if not traces:
        return 0.0, math.inf
    # What trimming would take from these curves lies in the air, further from the notch.
    rough = envelope(tooth.cutter.profile, tooth.cutter.body.rolling)
    lines = [piece.at(np.linspace(0, 1, 200)).point for piece in rough if piece.side > 0]
    lines = [line[~np.isnan(line)] for line in lines]
    surface = shapely.MultiLineString([as_pairs(line) for line in lines if len(line) > 1])
    points, _, speeds, bends = (np.concatenate(column) for column in zip(*traces, strict=True))
    depth = shapely.distance(surface, shapely.points(as_pairs(points))).max()
    return float(depth), float(1 / (np.abs(bends) / np.maximum(speeds, 1e-12)).max())
