"""The contact lines of a pair, cut into cells across the common face.

z is the gear's own: from its mid-face, or on a double helical gear from the middle of one half.
Pair n crosses the middle of the common face n base pitches after pair 0.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Indices
from ...errors import DesignError
from ...gears.design import Design
from ...stress.solid.lines import roll_slope
from ..flanks import Meshing
from ..modifications import removed_across, slope

#: In modules, for one helix.
WIDEST_FACE = 80
# A cell's usual length in modules, and the least and the most cells across the face.
_CELL, _COLUMNS = 0.3, (12, 64)
# The shortest cell at a face, as a share of the usual one.
_AT_CORNER = 0.25
# In base pitches: how far the window reaches past each end of the path, at the least.
_MARGIN = 0.15


class Cells(NamedTuple):
    """At some phases. Arrays are (phase, cell); a cell is a row of the window in one column."""

    pair: Indices
    #: Its middle, its length along z, and the nominal roll at its middle.
    z: Floats
    length: Floats
    nominal: Floats


@dataclass(frozen=True)
class Window:
    """The part of the plane of action where teeth may touch: `rows` base pitches long."""

    meshing: Meshing
    #: The common face.
    low: float
    high: float
    #: Of the mate's mid-face, and the sign of the mate's own z.
    offset: float
    mate_way: int
    #: How far a line climbs in roll for each mm of z.
    climb: float
    rows: int
    columns: int

    @classmethod
    def of(cls, design: Design) -> "Window":
        member, mate, meshing = design.member, design.mating.mate, Meshing.of(design)
        offset = _offset(design)
        low = max(-member.helix_width / 2, offset - mate.helix_width / 2)
        high = min(member.helix_width / 2, offset + mate.helix_width / 2)
        for each in member, mate:
            if each.helix_width > WIDEST_FACE * meshing.module:
                raise DesignError(
                    f"{each.gear.key('face_width')} = {each.width:g} mm is past a cycle's limit of "
                    f"{WIDEST_FACE} modules for one helix. Check its unit, or set "
                    'load.at = "hpstc".'
                )
        climb = roll_slope(member.gear, design.load.flank)
        rows = math.ceil(meshing.path_length / meshing.base_pitch + 2 * _MARGIN)
        columns = int(np.clip(math.ceil((high - low) / (_CELL * meshing.module)), *_COLUMNS))
        return cls(meshing, low, high, offset, _mate_way(design), climb, rows, columns)

    @property
    def slant(self) -> float:
        """The cosine of the base helix angle."""
        return 1 / math.hypot(1, self.climb)

    @property
    def middles(self) -> Floats:
        return self.low + (self.high - self.low) * (np.arange(self.columns) + 0.5) / self.columns

    @property
    def lead(self) -> int:
        """How many pairs before those of the middle's window can reach into it at a face."""
        return math.ceil(abs(self.climb) * (self.high - self.low) / 2 / self.meshing.base_pitch)

    @property
    def at_once(self) -> int:
        """The most pairs that are in the window together."""
        overlap = abs(self.climb) * (self.high - self.low) / self.meshing.base_pitch
        return self.rows + math.ceil(overlap)

    @property
    def pairs(self) -> range:
        return range(-self.lead, self.rows + self.lead)

    def cells(self, phases: Floats) -> Cells:
        """Where a line leaves the path, the nearest border between two cells is moved there."""
        meshing, half = self.meshing, (self.high - self.low) / self.columns / 2
        middles, rows = np.tile(self.middles, self.rows), np.arange(self.rows).repeat(self.columns)
        ahead = (
            phases[:, None]
            + self.climb * (middles - (self.low + self.high) / 2) / meshing.base_pitch
        )
        passed = np.floor(ahead - 1e-12 * (phases[:, None] == 1))
        nominal = meshing.window(self.rows, ahead - passed + rows)
        borders = [np.broadcast_to(middles + side * half, ahead.shape) for side in (-1, 1)]
        for end in (meshing.start, meshing.end) if self.climb else ():
            borders = [self._moved(at, middles + (end - nominal) / self.climb) for at in borders]
        z = (borders[0] + borders[1]) / 2
        pair = rows - passed.astype(np.intp)
        return Cells(pair, z, borders[1] - borders[0], nominal + self.climb * (z - middles))

    def _moved(self, border: Floats, crossing: Floats) -> Floats:
        """To the z where its line crosses an end of the path, if it is the nearest inner border.

        Root stress peaks as a line enters or leaves at a corner of the flank, so a short cell waits
        there from when the crossing is a cell beyond the face.
        """
        cell = (self.high - self.low) / self.columns
        inner = (border > self.low + cell / 10) & (border < self.high - cell / 10)
        near_face = (crossing > self.low - cell) & (crossing < self.high + cell)
        nearest = abs(crossing.clip(self.low + cell, self.high - cell) - border) < 0.4995 * cell
        room = _AT_CORNER * cell
        moved = crossing.clip(self.low + room, self.high - room)
        return np.where(inner & near_face & nearest, moved, border)

    def mates_z(self, z: Floats) -> Floats:
        return self.mate_way * (z - self.offset)

    def gap_across(self, design: Design, z: Floats, half: int) -> Floats:
        """In mm, transverse. `half` is −1 for the mirror image of a double helical gear's other."""
        member, mate, common = design.member, design.mating.mate, self.high - self.low
        tilt = sum(vars(each.toothing).get("misalignment", 0.0) for each in (member, mate))
        half *= _own_way(design)
        tilt *= half
        if member.double:
            # The pair floats, so only the change within each half counts.
            tilt *= common / (2 * (self.high + member.faces[-1].start + member.helix_width / 2))
        removed = removed_across(member, z, half) + removed_across(mate, z - self.offset, half)
        return removed + slope(-tilt, (z - self.low) / common)


def _mate_way(design: Design) -> int:
    """In a ring pair, the mate is turned over to bring drive flank against drive flank."""
    return -1 if design.member.gear.helix * design.mating.mate.gear.helix > 0 else 1


def _own_way(design: Design) -> int:
    """The sign of the case's z in this view, which may be the mate's."""
    return 1 if design.member.gear.table == "gear" else _mate_way(design)


def _offset(design: Design) -> float:
    member, mate = design.member, design.mating.mate
    given = vars(mate.toothing).get("offset", 0.0) - vars(member.toothing).get("offset", 0.0)
    if member.double and given:
        raise DesignError(
            "mate.offset means nothing for a double helical pair, which floats along z until its "
            "halves meet. Leave it out."
        )
    own, mates = ((each.faces[-1].start + each.faces[-1].end) / 2 for each in (member, mate))
    offset, apart = (
        _own_way(design) * given + mates - own,
        (member.helix_width + mate.helix_width) / 2,
    )
    if abs(offset) > apart - 0.01 * member.gear.module:
        key = "gap" if member.double else "offset"
        raise DesignError(
            f"With this {mate.gear.key(key)} the two faces do not meet: their middles are "
            f"{abs(offset):g} mm apart. Make that less than {apart:g} mm."
        )
    return float(offset)
