"""The root stresses of a gear on its bearing, over all positions of the rollers.

The cage turns at its own speed, so in time the rollers stand everywhere behind a loaded tooth.
Every root then sees what any root sees, and one tooth space stands for them all.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ....arrays import Floats, Points
from .seating import Position, Race, Seat

# The first positions are this many strips apart, which is about a third of the rim's thickness.
_STEP_IN_STRIPS = 2
_POSITIONS = 8, 48
# The step is halved this often beside each worst position.
_HALVINGS = 3


class Sample(NamedTuple):
    """The roots at one position."""

    seat: Seat
    #: The peaks beside the first mesh's loaded flank, and on that tooth's other side.
    tension: float
    compression: float
    #: For each point of a tooth space, over all spaces.
    highest: Floats
    lowest: Floats


@dataclass(frozen=True)
class Turn:
    """All the positions that were tried."""

    samples: list[Sample]

    @property
    def worst(self) -> Sample:
        """For the tooth under the first mesh."""
        return max(self.samples, key=lambda sample: sample.tension)

    @property
    def most_tension(self) -> Sample:
        return max(self.samples, key=lambda sample: sample.highest.max())

    @property
    def most_compression(self) -> Sample:
        return min(self.samples, key=lambda sample: sample.lowest.min())

    @property
    def envelope(self) -> tuple[Floats, Floats]:
        """The highest and the lowest stress that each point of a space ever sees."""
        highest = np.max([sample.highest for sample in self.samples], axis=0)
        return highest, np.min([sample.lowest for sample in self.samples], axis=0)

    @property
    def critical(self) -> list[Sample]:
        """Those that set a result."""
        highest, lowest = self.envelope
        peak, widest = highest.argmax(), (highest - lowest).argmax()
        measures: list[Callable[[Sample], float]] = [
            lambda sample: -sample.lowest[peak],
            lambda sample: -sample.lowest[widest],
            lambda sample: sample.highest[widest],
            lambda sample: sample.seat.roller_forces.sum(axis=1).max(),
        ]
        others = (max(self.samples, key=measure) for measure in measures)
        return [self.worst, self.most_tension, self.most_compression, *others]


def turn_of(race: Race, second_teeth: tuple[int, ...], sample: Callable[[Seat], Sample]) -> Turn:
    """At even steps from one roller to the next, and then closer round each worst position."""
    spacing = race.rollers.spacing
    count = int(np.clip(math.ceil(spacing / (_STEP_IN_STRIPS * race.strips.arc)), *_POSITIONS))
    # A position is a whole number of the finest steps, so that none is solved twice.
    finest = count << _HALVINGS
    found: dict[tuple[int, int], Sample] = {}

    def visit(steps: int, tooth: int) -> None:
        if (steps % finest, tooth) not in found:
            angle = math.remainder(spacing * steps / finest, spacing)
            found[steps % finest, tooth] = sample(race.seat(Position(angle, tooth)))

    for tooth in second_teeth:
        for index in range(count):
            visit(index << _HALVINGS, tooth)
    for level in reversed(range(_HALVINGS)):
        for critical in Turn(list(found.values())).critical:
            angle, tooth = critical.seat.position
            for side in (-1, 1):
                visit(round(angle * finest / spacing) + (side << level), tooth)
    return Turn(list(found.values()))


@dataclass(frozen=True)
class BearingSurvey:
    """What a turn on one mesh gave."""

    race: Race
    turn: Turn
    worst: Sample
    #: Along space 0, and the highest and the lowest stress (z, point) that each point ever sees.
    points: Points
    envelope: tuple[Floats, Floats]
    #: The estimated relative error of its peaks.
    error: float

    @property
    def extremes(self) -> tuple[float, float]:
        """The highest and the lowest stress in any root, loaded or not."""
        highest, lowest = self.envelope
        return float(highest.max()), float(lowest.min())

    def figures(self) -> dict[str, Any]:
        """Under the keys of the result."""
        highest, lowest = (each.ravel() for each in self.envelope)
        peak, seats = highest.argmax(), [sample.seat for sample in self.turn.samples]
        return {
            "root_stress_mean": float(highest[peak] + lowest[peak]) / 2,
            "root_stress_amplitude": float(highest[peak] - lowest[peak]) / 2,
            "largest_root_stress_amplitude": float((highest - lowest).max()) / 2,
            "roller_angle": math.degrees(self.worst.seat.position.roller_angle),
            "peak_roller_force": max(float(seat.roller_forces.sum(axis=1).max()) for seat in seats),
            "ovalization": max(map(self.race.ovalization, seats)),
        }
