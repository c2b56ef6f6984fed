"""Where strands cross or branch off each other, or each other's repeats along the blank."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import lengths_along
from .blanks import Blank
from .curves import cross
from .segments import Segments
from .strands import Strand

_SLACK = 1e-9
# In tolerances: ends that are one point; a point on a curve and that curve's polyline; and the
# widest gap that is bridged.
_JOINED, _TOUCHING, _BRIDGED = 1e-2, 2.0, 10.0


class Turn(NamedTuple):
    """At `leave` on one strand, go over to `enter` on `strand`, `periods` further along."""

    leave: float
    strand: int
    enter: float
    periods: int


class _Place(NamedTuple):
    segment: int
    fraction: float


class Crossings:
    """The left turns that can be taken from each strand."""

    def __init__(self, strands: Sequence[Strand], blank: Blank, tolerance: float) -> None:
        self._strands, self._tolerance = strands, tolerance
        self._segments = Segments(strands, blank)
        self._starts = np.flatnonzero(self._segments.is_first)
        self._turns: list[list[Turn]] = [[] for _ in strands]
        for leave, enter in (*self._left_crossings(), *self._branches()):
            self._turns[self._segments.owner[leave.segment]].append(self._turn(leave, enter))
        for turns in self._turns:
            turns.sort()

    def turns_from(self, strand: int, t: float) -> Iterator[Turn]:
        """The left turns from `t` on, and then the ways on from the strand's end."""
        turns = self._turns[strand]
        for index in range(bisect_left(turns, t, key=lambda turn: turn.leave), len(turns)):
            yield turns[index]
        yield from self._ways_on(strand)

    def _left_crossings(self) -> Iterator[tuple[_Place, _Place]]:
        start, step, vertex = self._segments.start, self._segments.step, self._segments.vertex
        one, other = self._segments.neighbours()
        sine = cross(step[one], step[other])
        lengths = np.abs(step)
        # Segments on one line overlap, and where they seem to cross is rounding error.
        leftward = sine > 1e-13 * (lengths[one] + lengths[other]) * np.abs(start[one])
        leftward &= np.abs(vertex[one] - vertex[other]) > 1
        one, other, sine = one[leftward], other[leftward], sine[leftward]
        gap = start[other] - start[one]
        along, across = cross(gap, step[other]) / sine, cross(gap, step[one]) / sine
        meet = (np.abs(along - 0.5) <= 0.5 + _SLACK) & (np.abs(across - 0.5) <= 0.5 + _SLACK)
        # Pieces that merely join touch there; that is no crossing.
        close = self._tolerance * 1e-4
        meet &= ~(self._segments.is_first[one] & (along * lengths[one] < close))
        meet &= ~(self._segments.is_last[other] & ((1 - across) * lengths[other] < close))
        for a, b, u, v in zip(one[meet], other[meet], along[meet], across[meet], strict=True):
            yield _Place(a, u), _Place(b, v)

    def _branches(self) -> Iterator[tuple[_Place, _Place]]:
        """Turns where a strand starts on another, so that their polylines need not cross.

        That is chance for most tools, but the rule for one that was itself made by rolling.
        """
        segments, reach = self._segments, _TOUCHING * self._tolerance
        found, passing = segments.near(segments.start[self._starts], reach)
        first = self._starts[found]
        goes_on = np.abs(segments.strand_end[passing] - segments.start[first]) > 2 * reach
        goes_on &= segments.owner[first] != segments.owner[passing]
        if not goes_on.any():
            return
        first, passing = first[goes_on], passing[goes_on]
        fraction, offset = segments.projected(segments.start[first], passing)
        seen = set()
        for index in np.argsort(np.abs(offset))[: np.count_nonzero(np.abs(offset) < reach)]:
            start, on = _Place(first[index], 0.0), _Place(passing[index], fraction[index])
            pair = start.segment, segments.owner[on.segment], segments.fold[on.segment]
            if pair not in seen and (side := self._side_of(start.segment, on.segment, reach)):
                yield (on, start) if side > 0 else (start, on)
            seen.add(pair)

    def _side_of(self, first: int, passing: int, reach: float) -> int:
        """Whether a strand sets off to the left (1) or right (−1) of another; 0 if neither."""
        segments = self._segments
        points = self._strands[segments.owner[first]].points
        travelled = lengths_along(points)
        if travelled[-1] < 2 * reach:
            return 0
        probe = np.interp([reach], travelled, points) * segments.rotation[first]
        copies = np.flatnonzero(segments.along_with(passing))
        _, offset = segments.projected(probe + segments.shift[first], copies)
        nearest = np.abs(offset).argmin()
        step = segments.step[copies[nearest]]
        aside = cross(step, offset[nearest]) / abs(step)
        return int(np.sign(aside)) if abs(aside) > self._tolerance * 1e-7 else 0

    def _ways_on(self, strand: int) -> Iterator[Turn]:
        """To the start of the strand that joins this one, or else to the nearest that goes on."""
        segments = self._segments
        leave = _Place(segments.final[strand], 1.0)
        end = segments.strand_end[leave.segment]
        distance = np.abs(segments.start[self._starts] - end)
        if distance.min() < _JOINED * self._tolerance:
            yield self._turn(leave, _Place(self._starts[distance.argmin()], 0.0))
        copies = np.flatnonzero(np.abs(segments.strand_end - end) > _TOUCHING * self._tolerance)
        fraction, offset = segments.projected(end, copies)
        close = np.flatnonzero(np.abs(offset) < _BRIDGED * self._tolerance)
        for nearest in close[np.abs(offset[close]).argsort()]:
            yield self._turn(leave, _Place(copies[nearest], fraction[nearest]))

    def _turn(self, leave: _Place, enter: _Place) -> Turn:
        segments = self._segments
        periods = int(segments.fold[leave.segment] - segments.fold[enter.segment])
        strand = int(segments.owner[enter.segment])
        return Turn(self._parameter(leave), strand, self._parameter(enter), periods)

    def _parameter(self, place: _Place) -> float:
        """Turns at a strand's start must come in no order that rounding error gave them."""
        segments, (copy, fraction) = self._segments, place
        point = segments.start[copy] + fraction * segments.step[copy]
        if abs(point - segments.strand_start[copy]) < _JOINED * self._tolerance:
            t = self._strands[segments.owner[copy]].t
            if segments.parameter(*place) < (t[0] + t[-1]) / 2:
                return float(t[0])
        return segments.parameter(*place)


class OpenCutError(ValueError):
    """The cut surface does not close: the profile ends inside the blank, or nothing is left."""

    def __init__(self, where: complex) -> None:
        super().__init__(f"the cut surface ends at ({where.real:.6g}, {where.imag:.6g})")
        self.where = complex(where)
