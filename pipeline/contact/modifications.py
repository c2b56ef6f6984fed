"""How much the modifications take off a flank, and the gap that misalignment adds. All in mm."""

from dataclasses import dataclass

import numpy as np

from ..advice import rounded
from ..arrays import Floats
from ..case.tables.gear import Toothing
from ..case.tables.modifications import ACROSS_FACE, ALONG_PROFILE
from ..errors import DesignError
from ..gears.limits import MOST_MODIFICATION
from ..gears.member import Member

# As a share of the face.
_USUAL_END_RELIEF = 0.1


@dataclass(frozen=True)
class ProfileModifications:
    """Of an active flank between the rolls `root` and `tip`."""

    table: Toothing
    root: float
    tip: float
    usual_length: float

    @property
    def tip_length(self) -> float:
        return self.table.tip_relief_length or self.usual_length

    @property
    def root_length(self) -> float:
        return self.table.root_relief_length or self.usual_length

    def removed(self, roll: Floats) -> Floats:
        table, height = self.table, (roll - self.root) / (self.tip - self.root)
        return np.asarray(
            table.tip_relief * _ramp(self.tip - roll, self.tip_length)
            + table.root_relief * _ramp(roll - self.root, self.root_length)
            + table.profile_crowning * (2 * height - 1) ** 2
            + slope(table.profile_slope, height)
        )


def removed_across(member: Member, z: Floats, half: int = 1) -> Floats:
    """At z from the middle of its helix. `half` is −1 for the mirror image of a half at −z."""
    table, width = member.toothing, member.helix_width
    length = table.end_relief_length or _USUAL_END_RELIEF * width
    return np.asarray(
        table.crowning * (2 * z / width) ** 2
        + table.end_relief * _ramp(width / 2 - np.abs(z), length)
        + slope(half * table.helix_slope, z / width + 0.5)
    )


def slope(amount: float, share: Floats) -> Floats:
    """All of a positive amount at a share of 1, and of a negative one at 0."""
    return np.asarray(amount * share - min(amount, 0))


def _ramp(distance: Floats, length: float) -> Floats:
    return np.asarray(np.maximum(1 - distance / length, 0))


def check_amounts(member: Member) -> None:
    gear, most = member.gear, MOST_MODIFICATION * member.gear.module
    for name in (*ALONG_PROFILE, *ACROSS_FACE, "misalignment"):
        if abs(amount := vars(member.toothing).get(name, 0.0)) > most:
            raise DesignError(
                f"{gear.key(name)} = {amount:g} mm is past the limit of {MOST_MODIFICATION} "
                f'module, {rounded(most, -1)} mm. For micrometres write "{amount:g} um".'
            )
    table, half = member.toothing, member.helix_width / 2
    if table.end_relief and (table.end_relief_length or 0) > half:
        raise DesignError(
            f"{gear.key('end_relief_length')} = {table.end_relief_length:g} mm is more than half "
            f"of the face. Give at most {rounded(half, -1)} mm."
        )
