"""Choosing the rolling radius at which the least stock is left."""

import math

import numpy as np

from ..arrays import lengths_along
from ..errors import DesignError
from ..outlines.outline import Outline
from ..rolling import RoundBlank, cross
from .pairing import Pairing

# Shares of the part's height, from its smallest radius outward.
_FIRST_TRIES = (-0.25, 0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
_CLOSER_LOOKS = 3


def best_rolling_radius(part: Outline, tool_repeats: int | None, tool_sense: int) -> float:
    """The radius, to a round number, that leaves the least area; of several, the middle one."""
    low, high = part.extent
    height = max(high - low, 1e-3 * abs(high), 0.01)
    digits = 2 - math.floor(math.log10(height))
    # Areas that differ by less than this are equal within the precision of the outlines.
    noise = 2 * part.precision * lengths_along(part.points)[-1] / part.pitches
    areas: dict[float, float] = {}
    faults: list[DesignError] = []

    def attempt(radius: float) -> None:
        radius = round(radius, digits)
        if radius in areas or (isinstance(part.layout, RoundBlank) and radius <= 0):
            return
        pairing = Pairing(part.layout, radius, tool_repeats, tool_sense)
        try:
            areas[radius] = _area(pairing.part_left_by(pairing.tool_for(part))) - _area(part)
        except DesignError as error:
            areas[radius] = math.inf
            faults.append(error)

    for share in _FIRST_TRIES:
        attempt(low + share * height)
    if min(areas.values()) == math.inf:
        raise faults[-1]
    for look in range(_CLOSER_LOOKS + 1):
        equals = sorted(r for r, area in areas.items() if area < min(areas.values()) + noise)
        best = equals[len(equals) // 2]
        if look == _CLOSER_LOOKS or areas[best] < noise:
            break
        for side in (-1, 1):
            attempt(best + side * height / 2 ** (look + 3))
    return best


def _area(outline: Outline) -> float:
    """The area of the material in one pitch, counted from the axis."""
    points = outline.points
    if isinstance(outline.layout, RoundBlank):
        return float(cross(points[:-1], points[1:]).sum()) / (2 * outline.pitches)
    return float(np.trapezoid(points.real, points.imag)) / outline.pitches
