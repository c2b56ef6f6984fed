"""Strength against the number of load cycles, from static to long life.

ISO 6336-2:2019 and ISO 6336-3:2019 both lay this out in 5.4.4.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

#: Where the standard's curves end.
LAST_CYCLE = 1e10
#: Load cycles and a value. The curve is straight between them on log scales, and level outside.
Knees = Sequence[tuple[float, float]]


def on_curve(knees: Knees, cycles: float) -> float:
    for (early, high), (late, low) in pairwise(knees):
        if cycles < late:
            along = math.log(max(cycles, early) / early) / math.log(late / early)
            return high * math.pow(low / high, along)
    return knees[-1][1]


class Influence(NamedTuple):
    """A factor on the strength, at long life (`lasting`) and under a static load."""

    lasting: float
    static: float = 1.0


@dataclass(frozen=True)
class Strength:
    """A root's or a flank's: the test gear's curve, and what makes this gear differ from it."""

    #: In MPa.
    fatigue_limit: float
    life_factors: Knees
    influences: Mapping[str, Influence]

    def influences_at(self, cycles: float) -> dict[str, float]:
        """Each fades toward its static value in step with the life factor."""
        life, static = on_curve(self.life_factors, cycles), self.life_factors[0][1]
        along = max(math.log(life), 0) / math.log(static)
        return {
            name: lasting * math.pow(at_rest / lasting, along)
            for name, (lasting, at_rest) in self.influences.items()
        }

    def at(self, cycles: float) -> float:
        """σ_HG or σ_FG in MPa."""
        return min(self._product(cycles), self._static)

    def life_factor(self, cycles: float) -> float:
        """Z_NT or Y_NT, lowered where the influences would lift the strength over the static."""
        return on_curve(self.life_factors, cycles) * (self.at(cycles) / self._product(cycles))

    def _product(self, cycles: float) -> float:
        influences = math.prod(self.influences_at(cycles).values())
        return self.fatigue_limit * on_curve(self.life_factors, cycles) * influences

    @cached_property
    def _static(self) -> float:
        return self._product(self.life_factors[0][0])

    @cached_property
    def knees(self) -> Knees:
        """The strength in MPa. Where it is held to the static one, a knee ends that stretch."""
        free = [(cycles, self._product(cycles)) for cycles, _ in self.life_factors]
        knees = [(cycles, min(strength, self._static)) for cycles, strength in free]
        for (early, high), (late, low) in pairwise(free):
            if high > self._static > low:
                lasts = early * math.pow(high / self._static, _slope(early, high, late, low))
                knees.append((lasts, self._static))
        return sorted(knees)

    def damage(self, stress: float, cycles: float, all_cycles: float) -> float:
        """n / N of ISO 6336-6, 5.1. Past the static strength it is infinite.

        Under the curve's end its last slope goes on, as in annex C. If a life has more than those
        10¹⁰ cycles in all, the curve first stays level up to them, as it does in a single rating.
        """
        if stress > self.knees[0][1]:
            return math.inf
        for (early, high), (late, low) in pairwise(self.knees):
            if stress > low:
                return cycles / early * math.pow(stress / high, _slope(early, high, late, low))
        if low >= high:
            return 0.0
        weaker = math.pow(stress / low, _slope(early, high, late, low))
        return cycles / max(late, all_cycles) * weaker


def _slope(early: float, high: float, late: float, low: float) -> float:
    """The power of the stress with which the damage grows."""
    return math.log(late / early) / math.log(high / low)
