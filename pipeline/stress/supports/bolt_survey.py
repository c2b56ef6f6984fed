"""The root stresses sampled from bolt to bolt, and the peaks between the samples."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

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
    #: With the space as the one beside the flank of tooth 0 that takes load, and as its other one.
    highest: Place
    lowest: Place
    #: The highest while that flank carries no load.
    unloaded: Place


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
        highest = _summit([root.highest.tension for root in self.roots])[2]
        return highest, -_summit([-root.lowest.tension for root in self.roots])[2]

    @property
    def error(self) -> float:
        """Of the extremes, where they were solved to the tolerance."""
        return 0.0

    def figures(self) -> dict[str, Any]:
        """What only this support adds to a result."""
        return {"bolt_angle": math.degrees(self.worst.bolt_angle)}

    def over_cycle(self, tension: float) -> "Survey":
        """Sharing lowers the loaded root's stress to `tension`, but not the rim's bending."""
        unloaded = _summit([root.unloaded.tension for root in self.roots])[2]
        extremes = max(tension, unloaded), self.extremes[1]
        return Resolved(self.roots, self.span, tension, extremes, 0.0)

    def places(self, pitch_angle: float) -> list[Place]:
        """The worst first, thinned out to a few along the span.

        Each has the most tension that its root sees, since with sharing a root can be loaded while
        its neighbours bend the rim there.
        """
        apart, kept = 0.99 * max(pitch_angle / 2, self.span / _PLACES_IN_SPAN), [self.worst]
        most = (root.place._replace(tension=root.highest.tension) for root in self.roots)
        for place in sorted(most, reverse=True):
            gaps = (math.remainder(place.bolt_angle - k.bolt_angle, self.span) for k in kept)
            if min(map(abs, gaps)) > apart:
                kept.append(place)
        return kept


@dataclass(frozen=True)
class Resolved(Survey):
    """The places are the survey's; the stresses are those of a solid or of a cycle."""

    tension: float
    found_extremes: tuple[float, float]
    found_error: float

    @property
    def worst(self) -> Place:
        return super().worst._replace(tension=self.tension)

    @property
    def extremes(self) -> tuple[float, float]:
        return self.found_extremes

    @property
    def error(self) -> float:
        return self.found_error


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
