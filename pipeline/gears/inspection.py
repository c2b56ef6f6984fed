"""Span and ball measurements: from a tooth's thickness, and back."""

import math
from dataclasses import replace

from ..case.tables.gear import Toothing
from ..errors import DesignError
from .gear import FLANKS, Flank, Gear
from .tooth import ToothLimits


def span(gear: Gear, teeth: int) -> float:
    """Between parallel jaws over this many teeth of a symmetric external gear."""
    base = gear.base_radius("drive")
    transverse = base * ((teeth - 1) * gear.pitch_angle + 2 * gear.half_angle("drive", base))
    return transverse * _slant(gear, "drive")


def span_width(gear: Gear, length: float) -> float:
    """How far apart along z the jaws touch a helical gear."""
    return length * abs(math.sin(gear.base_helix("drive")))


def measurable_span(
    tooth: ToothLimits, teeth: int | None, width: float = math.inf
) -> tuple[int, float] | None:
    """Over the given teeth, or those that put the jaws nearest to mid-flank within this width.

    None if the jaws are off the involute.
    """
    gear = tooth.gear
    if gear.sense < 0 or gear.drive_angle != gear.coast_angle:
        return None
    slant = _slant(gear, "drive")
    base_pitch = gear.base_radius("drive") * gear.pitch_angle * slant
    middle = gear.reference_radius + gear.shift * gear.module
    ideal = 1 + (2 * gear.roll_length("drive", middle) / slant - span(gear, 1)) / base_pitch
    widest = math.inf
    if gear.helix:
        widest = 1 + (width / span_width(gear, 1.0) - span(gear, 1)) / base_pitch
    near = {max(int(min(count, widest)), 1) for count in (ideal, ideal + 1)}
    for count in [teeth] if teeth else sorted(near, key=lambda k: abs(k - ideal)):
        if not teeth and count > widest:
            continue
        touched = math.hypot(gear.base_radius("drive"), span(gear, count) * slant / 2)
        if all(tooth.form_radius[f] <= touched <= tooth.tip_form_radius[f] for f in FLANKS):
            return count, span(gear, count)
    return None


def measurable_balls(tooth: ToothLimits, ball: float | None) -> tuple[float, float] | None:
    """The ball's diameter and the size over two balls (between them, in a ring).

    Without a given ball, one is chosen that touches mid-flank. None if it does not seat.
    """
    gear = tooth.gear
    if ball is None:
        middle = gear.reference_radius + gear.sense * gear.shift * gear.module
        centre = middle + gear.sense * 0.8 * gear.module * math.sin(gear.normal_angle("drive"))
        per_diameter = sum(_ball_angle(gear, flank, 1.0) for flank in FLANKS)
        ball = float(f"{_gap_angle(gear, centre, 0.0) / per_diameter:.2g}")
    innermost = max(gear.base_radius(flank) for flank in FLANKS)
    if ball <= 0 or gear.sense * _gap_angle(gear, innermost, ball) >= 0:
        return None
    centre = gear.reference_radius
    for _ in range(50):
        slope = sum(gear.roll_length(f, centre) / gear.base_radius(f) for f in FLANKS) / centre
        step = gear.sense * _gap_angle(gear, centre, ball) / slope
        centre = max(centre - step, (centre + innermost) / 2)
        if abs(step) < 1e-10 * gear.module:
            break
    if not _touches(tooth, centre, ball) or gear.sense * (centre - tooth.root_radius) <= ball / 2:
        return None
    return ball, centre * _across(gear) + gear.sense * ball


def measured_thinning(gear: Gear, table: Toothing) -> float:
    """The thinning that a measured span or ball dimension stands for, or else the stated one."""
    full = replace(gear, thinning=0.0)
    if table.span is not None:
        if gear.sense < 0 or gear.drive_angle != gear.coast_angle:
            raise DesignError(
                f"{gear.key('span')} can be measured only on a symmetric external gear. "
                f"Give {gear.key('ball_dimension')} and {gear.key('ball_diameter')} instead."
            )
        if table.span_teeth is None:
            raise DesignError(f"{gear.key('span_teeth')} is missing. Give the teeth spanned.")
        slant = math.cos(gear.drive_angle) * _slant(gear, "drive")
        thinning = (span(full, table.span_teeth) - table.span) / slant
        return _plausible(thinning, gear, "span", gear.key("span_teeth"))
    if table.ball_dimension is not None:
        if table.ball_diameter is None:
            raise DesignError(f"{gear.key('ball_diameter')} is missing. Give the balls' size.")
        centre = _ball_centre(gear, table.ball_dimension, table.ball_diameter)
        thinning = -_gap_angle(full, centre, table.ball_diameter) * gear.reference_radius
        return _plausible(thinning, gear, "ball_dimension", gear.key("ball_diameter"))
    if table.tooth_thickness is not None:
        thinning = full.thickness(gear.reference_radius) - table.tooth_thickness * gear.stretch
        return _plausible(thinning, gear, "tooth_thickness", gear.key("profile_shift"))
    return _plausible(table.tooth_thinning, gear, "tooth_thinning", "its unit")


def check_measurement(tooth: ToothLimits, table: Toothing) -> None:
    """A measured size tells the tooth's thickness only if it was taken on the involutes."""
    gear = tooth.gear
    if table.span is not None and measurable_span(tooth, table.span_teeth) is None:
        usual = measurable_span(tooth, None)
        raise DesignError(
            f"{gear.key('span')} = {table.span:g} over {table.span_teeth} teeth puts the jaws off "
            f"the involutes. Check it and {gear.key('span_teeth')}"
            + (f"; this gear is measured over {usual[0]}." if usual else ".")
        )
    size, ball = table.ball_dimension, table.ball_diameter
    if size and ball and not _touches(tooth, _ball_centre(gear, size, ball), ball):
        fitting = measurable_balls(tooth, None)
        raise DesignError(
            f"{gear.key('ball_dimension')} = {size:g} puts balls of {ball:g} mm off the involutes. "
            f"Check it and {gear.key('ball_diameter')}"
            + (f"; balls of {fitting[0]:g} mm suit this gear." if fitting else ".")
        )


def _ball_centre(gear: Gear, dimension: float, ball: float) -> float:
    return (dimension - gear.sense * ball) / _across(gear)


def _plausible(thinning: float, gear: Gear, name: str, suspect: str) -> float:
    if abs(thinning) > gear.module:
        raise DesignError(
            f"{gear.key(name)} changes the tooth's thickness by {-thinning:+.4g} mm, which is more "
            f"than the limit of one module ({gear.module:g} mm). Check it and {suspect}."
        )
    return thinning


def _across(gear: Gear) -> float:
    """The distance between two opposite balls' centres, per radius of those centres."""
    return 2 * math.cos(math.pi / (2 * gear.teeth)) if gear.teeth % 2 else 2.0


def _gap_angle(gear: Gear, centre: float, ball: float) -> float:
    """The polar angle through which a ball centred at this radius could move in its space."""
    taken = (gear.half_angle(f, centre) + _ball_angle(gear, f, ball) for f in FLANKS)
    return gear.pitch_angle - sum(taken)


def _ball_angle(gear: Gear, flank: Flank, ball: float) -> float:
    """The polar angle between a flank and the centre of a ball that touches it."""
    return ball / (2 * gear.base_radius(flank) * _slant(gear, flank))


def _slant(gear: Gear, flank: Flank) -> float:
    """The share of a length along the flank's normal that lies in the transverse section."""
    return math.cos(gear.base_helix(flank))


def _touches(tooth: ToothLimits, centre: float, ball: float) -> bool:
    gear = tooth.gear
    for flank in FLANKS:
        roll = gear.roll_length(flank, centre) - gear.sense * ball / 2 * _slant(gear, flank)
        low, high = sorted((tooth.form_radius[flank], tooth.tip_form_radius[flank]))
        if roll < 0 or not low <= math.hypot(gear.base_radius(flank), roll) <= high:
            return False
    return True
