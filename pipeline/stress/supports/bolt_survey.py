"""The root stresses sampled from bolt to bolt, and the peaks between the samples."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

_PLACES_IN_SPAN = 10


class Place(NamedTuple):
    """The bolts and planets as a loaded tooth sees them, and the surveyed tension there."""

    tension: float
    #: From the tooth's centre line to the middle of the nearest bolt, counter-clockwise.
    bolt_angle: float
    #: The teeth under planets, with this one as tooth 0.
    planets: tuple[int, ...]


class Root(NamedTuple):
    """A tooth space while the planets go round: its worst place, and its extremes."""

    place: Place
    highest: float
    lowest: float


@dataclass(frozen=True)
class Survey:
    """Roots at even steps along one span, from bolt to bolt."""

    roots: list[Root]
    span: float

    @property
    def worst(self) -> Place:
        index, shift, tension = _summit([root.place.tension for root in self.roots])
        place = self.roots[index].place
        angle = place.bolt_angle + shift * self.span / len(self.roots)
        return Place(tension, math.remainder(angle, self.span), place.planets)

    @property
    def extremes(self) -> tuple[float, float]:
        """The highest and the lowest stress in any root, loaded or not."""
        highest = _summit([root.highest for root in self.roots])[2]
        return highest, -_summit([-root.lowest for root in self.roots])[2]

    def places(self, pitch_angle: float) -> list[Place]:
        """The worst first, thinned out to a few along the span."""
        apart, kept = 0.99 * max(pitch_angle / 2, self.span / _PLACES_IN_SPAN), [self.worst]
        for place in sorted((root.place for root in self.roots), reverse=True):
            gaps = (math.remainder(place.bolt_angle - k.bolt_angle, self.span) for k in kept)
            if min(map(abs, gaps)) > apart:
                kept.append(place)
        return kept


def _summit(values: list[float]) -> tuple[int, float, float]:
    """Of samples round a loop: the one nearest the peak, the steps from it, and the peak."""
    here = np.array(values)
    before, after = np.roll(here, 1), np.roll(here, -1)
    slope, bend = (after - before) / 2, 2 * here - before - after
    on_top = (here >= before) & (here >= after) & (bend > 0)
    shifts = np.divide(slope, bend, out=np.zeros(len(here)), where=on_top)
    peaks = here + slope * shifts / 2
    index = int(peaks.argmax())
    return index, float(shifts[index]), float(peaks[index])
