"""The walk along strands, material on the left, that takes every left turn."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Points, as_pairs, lengths_along
from .blanks import Blank
from .crossings import Crossings, OpenCutError, Turn
from .strands import Strand

# In tolerances. Where a measured tool cuts a sharp corner, its envelope shrinks to a knot of
# strands this small, whose polylines tell left from right no better than chance.
_KNOT = 100


class Leg(NamedTuple):
    strand: Strand
    enter: float
    leave: float
    period: int

    def within(self, t: float) -> float:
        return float(min(max(t, self.strand.t[0]), self.strand.t[-1]))


class _Visit(NamedTuple):
    strand: int
    enter: float
    period: int
    untried: Iterator[Turn]


def walk(strands: list[Strand], blank: Blank, tolerance: float) -> tuple[list[Leg], int]:
    """The legs of one round from the deepest point, and how many periods that round goes.

    Within a knot it goes round no loop, and backs out of a dead end.
    """
    crossings, knot = Crossings(strands, blank, tolerance), _KNOT * tolerance
    heights = [blank.height(strand.points) for strand in strands]
    deepest = int(np.argmin([height.min() for height in heights]))
    t = float(strands[deepest].t[heights[deepest].argmin()])
    visits = [_Visit(deepest, t, 0, crossings.turns_from(deepest, t))]
    taken: dict[tuple[int, Turn], Leg] = {}
    left_at: dict[tuple[int, int], float] = {}
    setting_out = True
    while True:
        index, enter, period, untried = visits[-1]
        strand, turn = strands[index], next(untried, None)
        left_at[index, period] = turn.leave if turn else float(strand.t[-1])
        if turn is None:
            if not (taken and _is_short(strand, enter, strand.t[-1], knot)):
                raise OpenCutError(strand.points[-1])
            visits.pop()
            taken.popitem()
            continue
        onto = period + turn.periods
        left = left_at.get((turn.strand, onto), -1.0)
        if turn.enter <= left and _is_short(strands[turn.strand], turn.enter, left, knot):
            continue
        leg = Leg(strand, enter, turn.leave, period)
        if first := taken.get((index, turn)):
            onward = list(taken.values())[list(taken).index((index, turn)) + 1 :]
            whole = [leg._replace(period=first.period), *onward]
            return _untangled(whole, blank, tolerance), period - first.period
        taken[index, turn] = leg
        # On a blank of one repeat, the way home looks like a loop in the knot where it began.
        if setting_out and not _is_short(strand, enter, turn.leave, knot):
            left_at, setting_out = {(index, period): turn.leave}, False
        turns = crossings.turns_from(turn.strand, turn.enter)
        visits.append(_Visit(turn.strand, turn.enter, onto, turns))


def _is_short(strand: Strand, start: float, end: float, limit: float) -> bool:
    points = np.interp(np.linspace(start, end, 5), strand.t, strand.points)
    return bool(lengths_along(points)[-1] < limit)


def _untangled(legs: list[Leg], blank: Blank, tolerance: float) -> list[Leg]:
    """Without the detours along a curve that is cut twice, whose two polylines intertwine."""
    kept: list[Leg] = []
    for leg in legs:
        if len(kept) > 1 and kept[-2].strand is leg.strand:
            before, detour = kept[-2:]
            skipped = leg._replace(enter=before.leave, leave=leg.enter)
            if before.period == leg.period and skipped.enter <= skipped.leave:
                lines = [_line_along(way, blank) for way in (skipped, detour)]
                if shapely.hausdorff_distance(*lines) < tolerance:
                    kept[-2:] = [before._replace(leave=leg.leave)]
                    continue
        kept.append(leg)
    return kept


def _line_along(leg: Leg, blank: Blank) -> shapely.LineString:
    t, ends = leg.strand.t, (leg.enter, leg.leave)
    between = t[(t > leg.enter) & (t < leg.leave)]
    rotation, shift = blank.repeat(np.array(float(leg.period)))
    points: Points = np.interp([ends[0], *between, ends[1]], t, leg.strand.points)
    return shapely.LineString(as_pairs(points * rotation + shift))
