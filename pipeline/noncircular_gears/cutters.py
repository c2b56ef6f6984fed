"""Which cutter a pitch curve takes: a rack if it is convex, else a shaper that fits its hollows."""

import math

import numpy as np

from ..case.tables.cutter import FULL, CutterTable
from ..errors import DesignError
from ..gears.cutter import Cutter, cutter_for
from ..gears.cutter_bodies import Shaper
from ..gears.gear import FLANKS, Flank, Gear
from ..rolling import cross
from .pitch_curves import PitchCurve

FEWEST_SHAPER_TEETH = 8
_USUAL_SHAPER_TEETH = 60
#: A shaper that nearly fills a hollow trims the tips there, as it does in a ring. But a small one
#: comes to a point before its flank is long enough, so a larger one is the second choice.
SHARES_OF_HOLLOW = (0.6, 0.8)
_TIP_KEYS = {"addendum", "tip_radius", "coast_tip_radius", "tip_curve", "coast_tip_curve"}
# Addenda and tip radii in modules, each making a longer flank than the one before.
_LONGER_TIPS = ((1.25, 0.3), (1.25, 0.2), *((1.3 + 0.05 * n, 0.2) for n in range(7)))


def cutter_to_clear(
    own: tuple[PitchCurve, Gear],
    other: tuple[PitchCurve, Gear],
    table: CutterTable,
    teeth: int | None,
) -> Cutter:
    """A rack, or a shaper with these `teeth`, for the gear on `own`.

    If either curve is concave and the job leaves the tip open, it is made to clear the mate.
    A shaper ends the flank sooner than a rack does, and a concave mate reaches further down it.
    """
    (curve, gear), (mate, mate_gear) = own, other
    if teeth:
        # Both gears are conjugate to one rack only if a shaper rolls on its reference circle. So it
        # is not fed in or out, and carries the opposite of the gear's shift as cut.
        table = table.model_copy(update={"teeth": teeth, "profile_shift": -gear.cut_shift})
    cutter = cutter_for(gear, table)
    if not (curve.concave or mate.concave) or table.model_fields_set & _TIP_KEYS:
        return cutter
    for addendum, radius in _LONGER_TIPS:
        if all(_reach(cutter, flank) >= _approach(mate, mate_gear, flank) for flank in FLANKS):
            break
        try:
            longer = table.model_copy(update={"addendum": addendum, "tip_radius": FULL})
            cutter = cutter_for(gear, longer)
        except DesignError:  # Its teeth have come to a point.
            break
        if cutter.tip_radii["drive"] > radius * gear.module:
            cutter = cutter_for(gear, longer.model_copy(update={"tip_radius": radius}))
    return cutter


def _reach(cutter: Cutter, flank: Flank) -> float:
    """The length of action from the pitch point to the end of the cutter's flank."""
    body, sine = cutter.body, math.sin(cutter.body.gear.pressure_angle(flank))
    end = cutter.flank_end(flank)
    return end - body.pinion.reference_radius * sine if isinstance(body, Shaper) else end / sine


def _approach(curve: PitchCurve, gear: Gear, flank: Flank) -> float:
    """The length of action from the pitch point to a gear's tips, where it is flattest."""
    height, sine = gear.tip_radius - gear.reference_radius, math.sin(gear.pressure_angle(flank))
    curvature = float(curve.lobe[2].min())
    power = height * (2 + curvature * height)
    return power / (sine + math.sqrt(max(sine**2 + curvature * power, 0.0)))


def shaper_teeth(
    curve: PitchCurve, gear: Gear, table: CutterTable, role: str, share: float
) -> int | None:
    """The teeth of the shaper for `curve`, or None for a rack.

    `gear` is a round gear with the same teeth. Unless the job gives the shaper's teeth, it fills
    this `share` of the tightest hollow.
    """
    if table.profile_shift:
        raise DesignError(
            f"{gear.key('cutter.profile_shift')} cannot be chosen for a non-circular gear: a "
            "shaper must roll on its reference circle, which fixes its shift. Remove the key."
        )
    hollow = 2 * _largest_rolling_radius(curve) / gear.transverse_module
    if table.kind == "rack" and math.isfinite(hollow):
        raise DesignError(
            f'{gear.key("cutter.kind")} = "rack" cannot cut the {role}: its pitch curve is '
            f"concave {_hollow_place(curve)}. Remove the key, and a shaper is chosen for you."
        )
    if table.kind == "rack" or not (table.kind or table.teeth or math.isfinite(hollow)):
        return None
    teeth = table.teeth or int(np.clip(share * hollow, FEWEST_SHAPER_TEETH, _USUAL_SHAPER_TEETH))
    if teeth + 1 > hollow:
        raise _no_room(curve, gear, role, hollow, table.teeth)
    return teeth


def _largest_rolling_radius(curve: PitchCurve) -> float:
    """The radius of the largest circle that can roll all round; infinite for a convex curve."""
    if not curve.concave:
        return math.inf
    points, tangents, curvatures = curve.lobe
    # The circle must also clear the rest of the curve, such as the far side of a narrow bay.
    chords = curve.points(512 * min(curve.order, 4)) - points[::16, None]
    squares = np.abs(chords) ** 2 + 1e-9 * curve.length**2
    through = -2 * cross(tangents[::16, None], chords) / squares
    return float(1 / max(-curvatures.min(), through.max()))


def _hollow_place(curve: PitchCurve) -> str:
    points, _, curvatures = curve.lobe
    deepest = curvatures.argmin()
    angle = round(np.angle(points[deepest], deg=True)) % 360
    return f"at {angle}° from +x, with a radius of {-1 / curvatures[deepest]:.4g} mm"


def _no_room(
    curve: PitchCurve, gear: Gear, role: str, hollow: float, given: int | None
) -> DesignError:
    cause = f"The {role}'s pitch curve is concave {_hollow_place(curve)}"
    if given and hollow >= FEWEST_SHAPER_TEETH + 1:
        return DesignError(
            f"{cause}. A shaper of {gear.key('cutter.teeth')} = {given} does not fit there. "
            f"Give {int(hollow) - 1} or fewer, or remove the key to have one chosen."
        )
    return DesignError(
        f"{cause}. No shaper fits there. Make gear.teeth at least "
        f"{math.ceil(10 * (FEWEST_SHAPER_TEETH + 1) / hollow) / 10:g} times as large, with a "
        "finer module, or let the ratio vary more gently."
    )
