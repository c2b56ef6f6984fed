"""How two rigid flanks stand to each other, on the path of contact and beyond its ends.

Positions are rolls, as in `gears.pair`. The nominal roll of a pair of teeth is where the gear's
involute, continued if need be, crosses the line of action.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..advice import rounded
from ..arrays import Floats
from ..errors import DesignError
from ..gears import limits
from ..gears.design import Design
from ..gears.gear import Flank
from ..gears.member import Member
from ..gears.pair import Pair, roll_at
from .modifications import ProfileModifications, check_amounts

# In modules.
# A mate's tip that ends this near the form circle still counts as the corner that touches.
_AT_FORM_CIRCLE = 1e-3
_LEAST_FLANK_RADIUS = 0.02
# In base pitches.
_SHORTEST_DEFAULT_RELIEF = 0.1


@dataclass(frozen=True)
class WorkingFlank:
    """An involute between the rolls `foot` and `tip`."""

    #: Negative on a ring.
    base_radius: float
    foot: float
    tip: float
    modifications: ProfileModifications

    @classmethod
    def of(cls, pair: Pair, flank: Flank, member: Member) -> "WorkingFlank":
        tooth, gear = pair.own, pair.own.gear
        check_amounts(member)
        foot, tip = (
            roll_at(gear, flank, ends[flank]) for ends in (tooth.form_radius, tooth.tip_form_radius)
        )
        overlap = max(pair.contact_ratio(flank) % 1, _SHORTEST_DEFAULT_RELIEF)
        root, table = pair.path_of_contact(flank)[0], member.toothing
        changes = ProfileModifications(table, root, tip, overlap * pair.base_pitch(flank))
        for name, length in (
            ("tip_relief", changes.tip_length),
            ("root_relief", changes.root_length),
        ):
            if vars(table)[name] and length > tip - foot:
                raise DesignError(
                    f"{gear.key(name)}_length = {length:g} mm is longer than the involute. "
                    f"Give at most {rounded(tip - foot, -1)} mm, along the line of action."
                )
        return cls(gear.sense * gear.base_radius(flank), foot, tip, changes)

    def arc(self, roll: Floats | float) -> Floats:
        """The length along the involute, growing toward the tip."""
        return np.asarray(np.square(roll) / (2 * self.base_radius))

    def roll(self, arc: Floats | float) -> Floats:
        return np.asarray(np.copysign(np.sqrt(2 * self.base_radius * arc), self.base_radius))

    def to_nearer_end(self, roll: Floats) -> Floats:
        """The length along the involute to its tip or its foot."""
        arc = self.arc(roll)
        return np.asarray(np.minimum(self.arc(self.tip) - arc, arc - self.arc(self.foot)))


class Touch(NamedTuple):
    """Where pairs of teeth touch, or would touch first. Lengths are in mm."""

    #: On the gear and on the mate.
    rolls: tuple[Floats, Floats]
    #: Between the unloaded flanks, along the line of action; infinite if they cannot meet.
    gap: Floats
    #: The flanks' relative radius of curvature.
    radius: Floats
    #: Along the flanks, from where they are tangent to the nearest end; negative past that end.
    room: Floats

    @property
    def finite_room(self) -> Floats:
        """With zero for the pairs that cannot meet."""
        return np.where(np.isfinite(self.room), self.room, 0.0)

    @property
    def wedge_angle(self) -> Floats:
        """Between the flanks, where a corner touches."""
        return np.asarray(np.maximum(-self.finite_room, 0) / self.radius)


@dataclass(frozen=True)
class Meshing:
    flanks: tuple[WorkingFlank, WorkingFlank]
    roll_sum: float
    base_pitch: float
    #: The theoretical path of contact, in rolls on the gear.
    start: float
    end: float
    module: float

    @classmethod
    def of(cls, design: Design) -> "Meshing":
        (mate, pair), flank = design.with_mate_cut().mating, design.load.flank
        ratio = pair.contact_ratio(flank)
        ratio += (design.overlap_ratio or 0.0) * (ratio > 0)
        if limits.lost_contact(ratio) < 0:
            raise DesignError(
                f"The contact ratio is {math.floor(1000 * ratio) / 1000:.3f}, so the teeth lose "
                "contact and there is no steady cycle. Raise gear.addendum or mate.addendum, or "
                "lower mate.center_distance, until it is 1 or more."
            )
        flanks = (
            WorkingFlank.of(pair, flank, design.member),
            WorkingFlank.of(pair.swapped(), flank, mate),
        )
        path = pair.path_of_contact(flank)
        return cls(
            flanks, pair.roll_sum(flank), pair.base_pitch(flank), *path, pair.own.gear.module
        )

    @property
    def path_length(self) -> float:
        return self.end - self.start

    def window(self, pitches: int, phases: Floats) -> Floats:
        """Nominal rolls, `phases` base pitches into a window that is centred on the path."""
        return np.asarray((self.start + self.end) / 2 + self.base_pitch * (phases - pitches / 2))

    def touch(self, nominal: Floats) -> Touch:
        """Off the path, the end of one involute nears the other as a corner."""
        own, mate = self.flanks
        on_path = nominal.clip(self.start, self.end)
        rolls = on_path, self.roll_sum - on_path
        least = _LEAST_FLANK_RADIUS * self.module
        radius = np.maximum(np.abs(rolls[0] * rolls[1] / self.roll_sum), least)
        rooms = own.to_nearer_end(rolls[0]), mate.to_nearer_end(rolls[1])
        slack = _AT_FORM_CIRCLE * self.module * np.where(nominal > self.end, 1, -1)
        beyond, own_corner = nominal != on_path, rooms[0] <= rooms[1] + slack
        on_mate, gap_to_mate = self._corner(own, mate, rolls[0], nominal)
        on_own, gap_to_own = self._corner(mate, own, rolls[1], self.roll_sum - nominal)
        gap = np.where(beyond, np.where(own_corner, gap_to_mate, gap_to_own), 0.0)
        rolls = (
            np.where(beyond & ~own_corner, on_own, rolls[0]),
            np.where(beyond & own_corner, on_mate, rolls[1]),
        )
        room = np.where(beyond, -np.sqrt(2 * radius * gap), np.minimum(*rooms))
        removed = own.modifications.removed(rolls[0]) + mate.modifications.removed(rolls[1])
        return Touch(rolls, gap + removed, radius, room)

    def _corner(
        self, bearer: WorkingFlank, other: WorkingFlank, corner: Floats, nominal: Floats
    ) -> tuple[Floats, Floats]:
        """The roll on `other` that a corner of `bearer` faces, and its distance from there.

        The line of action is the real axis, with each gear's centre below its own roll of zero.
        """
        own, base = bearer.base_radius, other.base_radius
        point = (corner + 1j * own) * np.exp(-1j * (nominal - corner) / own) - 1j * own
        spoke = self.roll_sum - point + 1j * base
        squared = np.abs(spoke) ** 2 - base**2
        roll = np.copysign(np.sqrt(np.maximum(squared, 0)), base)
        gap = roll - base * np.angle(spoke / (roll + 1j * base)) - (self.roll_sum - nominal)
        meets = (squared > 0) & (roll <= other.tip) & (gap > -1e-9 * self.module)
        return roll.clip(other.foot, other.tip), np.where(meets, np.maximum(gap, 0), np.inf)
