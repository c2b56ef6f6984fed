"""Gears as the page draws them: one pitch, which it repeats. Lengths are in mm."""

import numpy as np

from ...arrays import Points
from ...errors import DesignError
from ...gears.gear import FLANKS, SIDE
from ...gears.member import Member
from ...gears.tooth import ToothLimits
from ...reports.units import shown
from ...rolling import polyline
from .job import Reply, packed_lines

#: In modules: well under a pixel of a tooth that fills the screen.
DRAWING_TOLERANCE = 5e-4
# In modules: the rim drawn for a mate that cannot be cut.
_PLAIN_RIM = 3.0


def outline_of(member: Member) -> Reply:
    gear = member.gear
    try:
        limits: ToothLimits = member.tooth
        pitch = polyline(member.tooth.chain, DRAWING_TOLERANCE * gear.module)
        back = member.back_radius
    except DesignError:
        # A ring needs no shaper to be a mate, and then has no fillets to show.
        limits = member.limits
        pitch = _plain_pitch(limits)
        back = max(limits.root_radius - gear.sense * _PLAIN_RIM * gear.module, 0.0)
    return {
        "pitch": packed_lines([pitch[:: gear.sense]], gear.reference_radius),
        "teeth": gear.teeth,
        "sense": gear.sense,
        "module": gear.module,
        "reference": gear.reference_radius,
        "tip": limits.tip_radius,
        "root": limits.root_radius,
        "back": back,
        "length": shown(1.0, "mm"),
    }


def _plain_pitch(limits: ToothLimits) -> Points:
    """Two involutes, radial below the base circle, run the same way round as a cut tooth."""
    gear = limits.gear
    radii = np.linspace(limits.root_radius, limits.tip_radius, 17)
    drive, coast = (
        radii * np.exp([1j * SIDE[flank] * gear.half_angle(flank, radius) for radius in radii])
        for flank in FLANKS
    )
    return np.asarray([*coast, *drive[::-1]], complex)[:: gear.sense]
