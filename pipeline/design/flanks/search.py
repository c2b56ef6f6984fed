"""The search for the flanks whose worst duty is least bad, without edge contact.

A coarse grid finds where to begin. From there, each round measures how every position of the mesh
changes with each amount, and a linear programme takes the step that lowers the worst of them most.
Steps stay within a region that shrinks when the prediction proves wrong.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from ...arrays import Floats
from ...contact.solid.passage import SolidPassage
from ...gears.limits import MOST_MODIFICATION
from .duties import Duty
from .trials import Flanks, FlankTrials

# The grid: relief in deflections, its length in paths of contact, and crowning in deflections.
_RELIEFS, _LENGTHS, _CROWNINGS = (
    (0.2, 0.5, 1.0, 1.6),
    (0.08, 0.2, 0.32, 0.45, 0.7),
    (0.12, 0.35, 0.8),
)
# In paths of contact.
_SHORTEST_RELIEF = 0.04
# In deflections, beside the misalignment. A crowning of 1.5 already frees the ends of the face.
# Far more makes the contact so soft that more teeth share the load: that lowers the root stress,
# but crushes the flanks.
_MOST_CROWNING = 2.0
# What a step of 1 is for each amount, in those same units.
_STRIDES = np.array([1.0, 1.0, 0.4, 0.4, 0.5])
# In strides: the change that measures a slope, and the longest step at first and at last.
_PROBE, _FIRST_REACH, _LEAST_REACH = 0.004, 0.25, 0.004
_MOST_ROUNDS, _TRIES, _LEAST_GAIN = 10, 3, 1e-3
#: What a share of line load past the limit at an edge costs, beside the logarithm of the value.
EDGE_COST = 20.0
# So many of the highest parts, and of the highest edges, can bind a step.
_NEAR_ACTIVE = 250


class Trial(NamedTuple):
    flanks: Flanks
    #: Over all duties: the parts of the value, and the share of the line load at each edge.
    parts: Floats
    edges: Floats
    merit: float


@dataclass(frozen=True)
class FlankSearch:
    trials: FlankTrials
    #: The duties that are searched, each with its phases.
    phases: dict[Duty, Floats]
    most_at_edge: float
    #: In mm: about how far the teeth deflect under the heaviest duty.
    deflection: float
    #: Called for each trial.
    tick: Callable[[], None]

    def starts(self) -> list[Trial]:
        """The grid, the best first. The misalignment adds to the crowning that is needed."""
        path, (low, high) = self.trials.solids.window.meshing.path_length, self._bounds
        tilt = self._misalignment
        grid = (
            np.array([relief, relief, length, length, crowning])
            * [self.deflection, self.deflection, path, path, (self.deflection + tilt) / 2]
            for relief, length, crowning in product(_RELIEFS, _LENGTHS, _CROWNINGS)
        )
        tried = (self.trial(amounts.clip(low, high)) for amounts in grid)
        return sorted(tried, key=lambda trial: trial.merit)

    def improved(
        self, flanks: Flanks, reach: float = _FIRST_REACH, rounds: int = _MOST_ROUNDS
    ) -> Trial:
        best = self.trial(np.array(flanks))
        for _ in range(rounds):
            before, slopes = best.merit, self._slopes(best)
            for _ in range(_TRIES):
                step, predicted = self._step(best, slopes, reach)
                if predicted < _LEAST_GAIN:
                    return best
                trial = self.trial(best.flanks + step * self._strides)
                gain = best.merit - trial.merit
                reach = 1.6 * reach if gain > 0.7 * predicted else reach
                reach = 0.4 * np.abs(step).max() if gain < 0.25 * predicted else reach
                if gain > 0:
                    best = trial
                    break
            if reach < _LEAST_REACH and before - best.merit < _LEAST_GAIN:
                break
        return best

    def trial(self, amounts: Floats) -> Trial:
        trials, flanks = self.trials, Flanks(*amounts.clip(*self._bounds).tolist())
        passages = [
            SolidPassage.at(trials.solids, trials.design(flanks, duty), phases)
            for duty, phases in self.phases.items()
        ]
        parts = np.concatenate([trials.parts(passage) for passage in passages])
        edges = np.concatenate([passage.edge_shares.ravel() for passage in passages])
        self.tick()
        excess = max(float(edges.max()) - self.most_at_edge, 0.0)
        return Trial(flanks, parts, edges, float(np.log(parts.max())) + EDGE_COST * excess)

    @property
    def _misalignment(self) -> float:
        return max(abs(duty.misalignment) for duty in self.phases)

    @property
    def _strides(self) -> Floats:
        path = self.trials.solids.window.meshing.path_length
        units = [self.deflection, self.deflection, path, path, self.deflection]
        return np.asarray(_STRIDES * units)

    @property
    def _bounds(self) -> tuple[Floats, Floats]:
        """A little inside the limits, to leave room for probes and for rounding."""
        meshing = self.trials.solids.window.meshing
        most, longest = 0.99 * MOST_MODIFICATION * meshing.module, 0.99 * meshing.path_length
        shortest = _SHORTEST_RELIEF * meshing.path_length
        given = self.trials.given
        slopes = sum(abs(each.toothing.helix_slope) for each in (given.member, given.mating.mate))
        crowning = min(_MOST_CROWNING * self.deflection + self._misalignment + slopes, most)
        lowest = np.array([0, 0, shortest, shortest, 0])
        return lowest, np.array([most, most, longest, longest, crowning])

    def _slopes(self, at: Trial) -> tuple[Floats, Floats]:
        """Of the parts and of the edges: (value, amount)."""
        room = self._bounds[1] - at.flanks
        steps = np.where(room > _PROBE * self._strides, _PROBE, -_PROBE)
        probes = [self.trial(at.flanks + step) for step in np.diag(steps * self._strides)]
        parts = np.column_stack([probe.parts - at.parts for probe in probes])
        return parts / steps, np.column_stack([probe.edges - at.edges for probe in probes]) / steps

    def _step(self, at: Trial, slopes: tuple[Floats, Floats], reach: float) -> tuple[Floats, float]:
        """The best step, and the gain predicted for it.

        The unknowns are the step, the value as a share of the present one, and the edges' excess.
        """
        peak, rows, limits = at.parts.max(), [], []
        for values, rates, helps in (
            (at.parts / peak, slopes[0] / peak, (-1, 0)),
            (at.edges - self.most_at_edge, slopes[1], (0, -1)),
        ):
            order = values.argsort(), (values + reach * np.abs(rates).sum(axis=1)).argsort()
            near = np.union1d(*(each[-_NEAR_ACTIVE:] for each in order))
            rows.append(np.column_stack([rates[near], np.tile(helps, (len(near), 1))]))
            limits.append(-values[near])
        low, high = ((ends - at.flanks) / self._strides for ends in self._bounds)
        steps = zip(low.clip(-reach, 0), high.clip(0, reach), strict=True)
        found = linprog(
            [*np.zeros(len(low)), 1, EDGE_COST],
            np.vstack(rows),
            np.concatenate(limits),
            bounds=[*steps, (0, None), (0, None)],
        )
        if not found.success:
            return np.zeros(len(low)), 0.0
        now = 1 + EDGE_COST * max(at.edges.max() - self.most_at_edge, 0)
        return found.x[: len(low)], float(now - found.fun)
