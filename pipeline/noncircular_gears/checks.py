"""What the user of a non-circular pair should know."""

import math
from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np

from ..errors import DesignWarning
from ..gears import limits
from .cutting import CutGear
from .pair import NoncircularPair
from .teeth import CutTooth

_STEEPEST_PRESSURE_ANGLE = 65


def pair_warnings(pair: NoncircularPair) -> Iterator[DesignWarning]:
    yield from pair.curves.law.warnings
    yield from _tooth_warnings(pair)
    if limits.overlap(-pair.overlap.value / pair.module) < 0:
        yield DesignWarning(
            "interference",
            f"The pair collides: the teeth overlap by {pair.overlap.value:.3g} mm at a driver "
            f"angle of {pair.overlap.driver_angle:.1f}°. Lower the addenda, or use a cutter with "
            "a larger addendum or a smaller tip radius.",
        )
    flank, (ratio, angle) = min(pair.contact_ratios.items(), key=lambda item: round(item[1][0], 6))
    total = ratio + pair.overlap_ratio
    if limits.low_contact_ratio(total) < 0 or limits.lost_contact(ratio) < 0:
        lost = limits.lost_contact(total) < 0
        effect = "contact is lost there" if lost else "the pair may run roughly"
        yield DesignWarning(
            "low_contact_ratio",
            f"The contact ratio of the {flank} flanks falls to {ratio:.3f} at a driver angle of "
            f"{angle:.1f}°, under {limits.LOW_CONTACT_RATIO}: {effect}. "
            "More teeth with a finer module raise it.",
        )
    if (steepest := steepest_pressure_angle(pair)) > _STEEPEST_PRESSURE_ANGLE:
        yield DesignWarning(
            "high_pressure_angle",
            f"The tooth force acts at up to {steepest:.1f}° to the direction of motion, over "
            f"{_STEEPEST_PRESSURE_ANGLE}°: the pair may jam or fall out of mesh. "
            "Let the ratio vary more gently.",
        )


def steepest_pressure_angle(pair: NoncircularPair) -> float:
    """The largest angle, in degrees, between the tooth force and the pitch point's motion."""
    points, tangents, _ = pair.curves.driver.lobe
    lean = np.angle(tangents / (1j * points))
    gear = pair.driver.nominal
    return math.degrees(max(gear.drive_angle - lean.min(), gear.coast_angle + lean.max()))


def _tooth_warnings(pair: NoncircularPair) -> Iterator[DesignWarning]:
    def land(tooth: CutTooth) -> float:
        return tooth.tip_thickness / pair.driver.nominal.transverse_module

    more_teeth = "More teeth with a finer module, or a larger pressure angle, avoid it."
    lower = "Lower the addendum or the profile shift."
    faults: list[tuple[str, Callable[[CutTooth], object], str, str]] = [
        ("missing_flank", lambda t: not t.whole, "A working flank is cut away", more_teeth),
        ("undercut", lambda t: t.undercut, "The fillet cuts into the flank", more_teeth),
        (
            "pointed",
            lambda t: t.whole and limits.pointed(land(t)) < 0,
            "No tip land is left",
            lower,
        ),
        (
            "thin_tip",
            lambda t: limits.thin_tip(land(t)) < 0,
            f"The tip land is under {limits.THIN_TIP} module wide, and may chip,",
            lower,
        ),
        (
            "tip_trimmed",
            lambda t: t.trimmed,
            "The rolling cutter removes part of the tip",
            "A smaller addendum, or a shaper with another tooth count, avoids it.",
        ),
    ]
    for code, applies, fault, remedy in faults:
        found = [(gear, numbers_of(pair, gear, applies)) for gear in pair.gears]
        places = [f"the {gear.role}'s {listed(numbers)}" for gear, numbers in found if numbers]
        if places:
            yield DesignWarning(code, f"{fault} on {' and on '.join(places)}. {remedy}")


def numbers_of(
    pair: NoncircularPair, gear: CutGear, applies: Callable[[CutTooth], object]
) -> list[int]:
    """The teeth of one gear to which something applies, in any of its sections."""
    return sorted({t.number for cut in pair.cuts_of(gear) for t in cut.teeth if applies(t)})


def listed(numbers: list[int]) -> str:
    """Such as "teeth 1-3, 30, 31"."""
    parts = []
    for _, group in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        parts += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return f"{'tooth' if len(numbers) == 1 else 'teeth'} {', '.join(parts)}"
