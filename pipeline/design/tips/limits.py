"""How far a cutter's tip may change before the gear no longer does its job."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats, Points
from ...gears.checks import geometric_warnings
from ...gears.collisions import fillet_gaps, fillet_of, infeed_margin, root_margin
from ...gears.cutter_tips import land_width
from ...gears.design import Design
from ...gears.gear import FLANKS, Flank
from ...gears.limits import ROUNDING
from ...gears.pair import Pair, flank_limits, roll_at

#: In modules: the room that a search should leave, so that rounding its radii crosses no limit.
SPARE_ROOM = 2e-4
# In modules. A trace of land lets the curve fit a reground or slightly different cutter too.
_LEAST_LAND = 0.004
_FAULTS = frozenset(
    {"undercut", "pointed", "tip_trimmed", "infeed_trimming", "interference", "grinding_notch"}
)


@dataclass(frozen=True)
class TipLimits:
    given: Design
    #: In modules: every mate's tips must clear the fillet even if they were this much longer.
    margin: float
    keep_form_diameter: bool

    def room(self, design: Design) -> Floats:
        """In modules, how far a design is inside each of the limits that change smoothly."""
        tooth, module = design.tooth, design.tooth.gear.module
        rooms = [land_width(tooth.cutter.body, tooth.cutter.tips) - _LEAST_LAND * module]
        if 0 <= self._infeed_margin < np.inf:
            rooms.append(infeed_margin(tooth))
        for flank in FLANKS:
            rooms.append(self._highest_foot[flank] - float(flank_limits(tooth, flank).foot))
            for (_, pair), tips in zip(design.matings, self._longer_tips, strict=True):
                gaps = fillet_gaps(pair.engagement(flank), fillet_of(tooth, flank), tips[flank])
                # The tip leaves the involute along its tangent, so there it can only graze.
                rooms.extend(gaps + 1.5 * SPARE_ROOM * module)
        return np.array([room / module for room in rooms])

    def allow(self, design: Design) -> bool:
        if self.room(design).min() < -1e-9 or _faults(design) - self._given_faults:
            return False
        least = -ROUNDING * design.tooth.gear.module
        return all(
            flank_limits(design.tooth, flank).tip - flank_limits(self.given.tooth, flank).tip
            > least
            and all(root_margin(pair, flank) >= least for _, pair in design.matings)
            for flank in FLANKS
        )

    @cached_property
    def _given_faults(self) -> frozenset[str]:
        return _faults(self.given)

    @cached_property
    def _infeed_margin(self) -> float:
        return infeed_margin(self.given.tooth)

    @cached_property
    def _highest_foot(self) -> dict[Flank, float]:
        """The roll up to which each fillet may rise."""
        highest = {}
        for flank in FLANKS:
            foot = highest[flank] = float(flank_limits(self.given.tooth, flank).foot)
            if self.given.matings:
                reach = min(self._reach(pair, flank) for _, pair in self.given.matings)
                # The mate's tips may pass through an undercut without touching it.
                reach = max(reach, foot) if self.given.tooth.recessed[flank] else reach
                highest[flank] = min(reach, foot) if self.keep_form_diameter else reach
            if isinstance(at := self.given.load.at, float):
                gear = self.given.tooth.gear
                radius = gear.reference_radius + at if gear.rack else at / 2
                highest[flank] = min(highest[flank], roll_at(gear, flank, radius))
        return highest

    @cached_property
    def _longer_tips(self) -> list[dict[Flank, Points]]:
        """The edges of each mate's tips, lengthened by the margin."""
        pairs = (pair for _, pair in self.given.matings)
        return [{flank: self._longer_tip(pair, flank) for flank in FLANKS} for pair in pairs]

    def _longer_tip(self, pair: Pair, flank: Flank) -> Points:
        end, mate = pair.mate.tip_form_radius[flank], pair.mate.gear
        longer = self._longer(pair, end)
        turn = mate.half_angle(flank, longer) - mate.half_angle(flank, end)
        edge = pair.mate.tip_edge(flank)
        return np.asarray(edge * (1 + (longer - end) / np.abs(edge)) * np.exp(1j * turn))

    def _reach(self, pair: Pair, flank: Flank) -> float:
        """The gear's roll down to which this mate's lengthened tips touch it."""
        tip = self._longer(pair, pair.mate.tip_form_radius[flank])
        return pair.roll_sum(flank) - roll_at(pair.mate.gear, flank, tip)

    def _longer(self, pair: Pair, radius: float) -> float:
        """With a little to spare, for the grazing that `room` permits."""
        mate = pair.mate.gear
        return radius + mate.sense * (self.margin + 3 * SPARE_ROOM) * mate.module


def _faults(design: Design) -> frozenset[str]:
    return _FAULTS.intersection(warning.code for warning in geometric_warnings(design))
