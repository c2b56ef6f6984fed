"""The face of a pair, and its cross-sections along the axis.

An inclined rack shows every section the same teeth, moved along its pitch line. So a helical
non-circular gear is no screw: its teeth run round a pitch curve that stays where it is.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..gears.gear import FLANKS, Flank
from .contact import Worst, deepest_overlap, least_contact_ratio
from .cutting import CutGear
from .pitch_curves import PitchCurves

# In pitches, from mid-face. One pitch further the same sections come again.
_CHECKED_ADVANCES = (0.25, -0.25, 0.5)


@dataclass(frozen=True)
class Face:
    """The face of both gears, in mm. `bores` are the driver's and the driven gear's diameters."""

    width: float
    double: bool
    bores: tuple[float | None, float | None]

    @property
    def helix_width(self) -> float:
        return self.width / 2 if self.double else self.width

    def rises(self) -> tuple[float, float]:
        """The z at both ends of the helix, from mid-face; for a double one, of its upper half."""
        return 0.0 if self.double else -self.width / 2, self.width / 2


class Section(NamedTuple):
    driver: CutGear
    driven: CutGear
    contact_ratios: dict[Flank, Worst]
    overlap: Worst


def meshed(curves: PitchCurves, driver: CutGear, driven: CutGear) -> Section:
    ratios = {flank: least_contact_ratio(curves, driver, driven, flank) for flank in FLANKS}
    return Section(driver, driven, ratios, deepest_overlap(curves, driver, driven))


def advance_at(gear: CutGear, rise: float) -> float:
    """How many pitches further counter-clockwise the teeth stand, this far above mid-face."""
    return rise * math.tan(gear.nominal.helix) / gear.nominal.pitch


def other_sections(curves: PitchCurves, middle: Section, face: Face) -> list[Section]:
    """The sections that a helical pair is checked in, besides the one at mid-face."""
    driver, driven = middle.driver, middle.driven
    low, high = sorted(advance_at(driver, rise) for rise in face.rises())
    if high - low >= 1:
        advances = set(_CHECKED_ADVANCES)
    else:
        advances = {low, high, *(x for x in _CHECKED_ADVANCES if low < x < high)} - {0}
    return [meshed(curves, driver.advanced(x), driven.advanced(-x)) for x in sorted(advances)]
