"""One non-circular gear, cut by the rolling engine."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Points, as_pairs, place_of
from ..errors import DesignError
from ..gears.cutter import Cutter
from ..gears.cutter_bodies import Shaper
from ..gears.gear import Gear
from ..gears.tooth import TRIM_TOLERANCE
from ..rolling import OpenCutError, Rolling, Span, envelope, polyline, trim
from .blank import NoncircularBlank
from .pitch_curves import PitchCurve
from .teeth import CutTooth, teeth_of

#: In modules: how closely the written points follow the outline.
OUTLINE_TOLERANCE = 1e-4
# In modules, between the axis and the nearest root.
_LEAST_CORE = 0.1
#: In modules: the least radius of curvature of a pitch curve.
TIGHTEST_BEND = 1.0


@dataclass(frozen=True, eq=False)
class CutGear:
    """A gear as cut. `chain` is one repeat of its outline; `teeth` are all, counter-clockwise."""

    role: str
    curve: PitchCurve
    cutter: Cutter
    blank: NoncircularBlank
    chain: tuple[Span, ...]
    teeth: tuple[CutTooth, ...]
    #: How many pitches along the curve tooth 1 stands.
    first_tooth: float

    @property
    def nominal(self) -> Gear:
        """The round gear with the same teeth."""
        return self.cutter.body.gear

    def advanced(self, pitches: float) -> "CutGear":
        """Another section of a helical gear, whose teeth stand further counter-clockwise."""
        return cut_gear(self.role, self.curve, self.cutter, self.first_tooth + pitches)

    def all_round(self, points: Points) -> Points:
        """Points of one repeat, followed by those of the others."""
        turns, _ = self.blank.repeat(np.arange(self.blank.repeats, dtype=float))
        return np.outer(turns, points).ravel()

    @cached_property
    def outline(self) -> Points:
        """One counter-clockwise loop, its first point not repeated."""
        return self.all_round(polyline(self.chain, OUTLINE_TOLERANCE * self.nominal.module)[:-1])

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(as_pairs(self.outline))


def cut_gear(role: str, curve: PitchCurve, cutter: Cutter, first_tooth: float) -> CutGear:
    """The gear with tooth 1 at `first_tooth` pitches along the curve. Raises `DesignError`."""
    gear = cutter.body.gear
    pitch = gear.pitch
    _check_room(role, curve, cutter)
    # Space k lies before tooth k, both counted from 0.
    spaces = [curve.starting_at((first_tooth + k - 0.5) * pitch) for k in range(gear.teeth)]
    blank = NoncircularBlank(spaces[0], gear.tip_radius - gear.reference_radius, gear.teeth)
    tool = cutter.body.rolling.tool
    envelopes = [
        piece
        for space in spaces[: gear.teeth // blank.repeats]
        for piece in envelope(cutter.profile, Rolling(tool, space))
        # A normal crosses a straight line only once.
        if piece.side > 0 or isinstance(cutter.body, Shaper)
    ]
    try:
        chain = trim(envelopes, blank, TRIM_TOLERANCE * gear.module)
    except OpenCutError as error:
        raise _cut_away(role, error.where) from None
    cut = CutGear(role, curve, cutter, blank, chain, teeth_of(chain, blank, spaces), first_tooth)
    if not any(tooth.whole for tooth in cut.teeth):
        raise DesignError(
            f"The cutter leaves the {role} no tooth with two flanks. Give more gear.teeth, or "
            "check the addendum, the profile shift and the tooth thinning."
        )
    if not (cut.polygon.is_valid and shapely.contains_xy(cut.polygon, 0, 0)):
        raise _cut_away(role, chain[0].point(0.0))
    return cut


def _check_room(role: str, curve: PitchCurve, cutter: Cutter) -> None:
    gear = cutter.body.gear
    points, _, curvatures = curve.lobe
    dedendum = gear.reference_radius - cutter.body.root_radius
    height = (gear.tip_radius - cutter.body.root_radius) / gear.module
    if not 0.05 <= height <= 10:
        table = "gear" if role == "driver" else "mate"
        raise DesignError(
            f"The {role}'s teeth would be {height:.3g} modules high. Check {table}.addendum, "
            f"{gear.key('cutter.addendum')} and {table}.tooth_thinning: usually 1, 1.25 and near 0."
        )
    core = np.abs(points).min() / (dedendum + _LEAST_CORE * gear.module)
    bend = 1 / (curvatures.max() * TIGHTEST_BEND * gear.module)
    if 0 < core < min(bend, 1):
        cause = f"The cutter reaches the {role}'s axis"
    elif bend < 1:
        angle = round(np.angle(points[curvatures.argmax()], deg=True)) % 360
        cause = (
            f"At {angle}° from +x the {role}'s pitch curve bends with a radius of only "
            f"{bend * TIGHTEST_BEND:.2g} modules"
        )
    else:
        return
    raise DesignError(
        f"{cause}. Make gear.teeth at least {math.ceil(10 / min(abs(core), bend)) / 10:g} times "
        "as large, with a finer module, or let the ratio vary more gently."
    )


def _cut_away(role: str, where: complex) -> DesignError:
    return DesignError(
        f"The cutter leaves no whole {role} near {place_of(where)}. "
        "Give more gear.teeth with a finer module, or let the ratio vary more gently."
    )
