"""The search for the radii with the least peak stress.

A peak moves about as the shape changes, so it makes a poor guide. Each round instead measures how
the root stress changes with each radius, and takes the step that lowers the highest of
those stresses most. Steps stay within a region that shrinks when the prediction proves wrong.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from ...analysis.root_stress import Analysis
from ...arrays import Floats
from ...errors import DesignError
from ...gears.design import Design
from ...records import Progress
from .limits import SPARE_ROOM, TipLimits
from .trials import POSITIONS, TipTrials, peaks_of, stresses_along

TOLERANCE = 0.005
_MOST_ROUNDS = 8
# No round begins that would take the meshes' nodes past this many times those of the given gear.
_MOST_WORK = 380
# In modules. A change of radius is measured against the radius plus `_SOFTENING`.
_SMALLEST_RADIUS, _LARGEST_RADIUS, _SOFTENING = 0.1, 8.0, 0.15
_SMALLEST_START = 0.02
# Large enough that the answer stands well clear of the difference between two meshes.
_PROBE = 0.12
_WIDEST_STEP, _SHORT_STEP = 0.7, 0.2
_TRIES = 3
# Shares of the given stresses: the compression's distance from its limit, and a gain too small
# to go on for.
_RESERVE, _LEAST_GAIN = 0.002, 1e-3
# What compression costs, beside tension: a little throughout, so that it does not drift up for
# nothing, and much past its limit.
_COMPRESSION_WEIGHT, _EXCESS_WEIGHT = 0.03, 3.0
_DAMPING = 0.004


class Trial(NamedTuple):
    radii: Floats
    design: Design
    #: The tensions and the compressions as shares of the given peaks, and the room to each limit.
    tension: Floats
    compression: Floats
    room: Floats
    merit: float


class _Slopes(NamedTuple):
    tension: Floats
    compression: Floats
    room: Floats


class TipSearch:
    """`given` is the case as solved, and `progress` gets the tips tried and their most."""

    def __init__(
        self,
        trials: TipTrials,
        limits: TipLimits,
        given: list[Analysis],
        progress: Progress,
    ) -> None:
        self.trials, self.limits, self.given = trials, limits, peaks_of(given)
        self.most_trials = 1 + _MOST_ROUNDS * (len(trials.flanks) * len(POSITIONS) + _TRIES)
        self.tried = 0
        self._progress, self._smallest = progress, _SMALLEST_RADIUS
        self._nodes_left = _MOST_WORK * _nodes(given[:1])

    def improvements(self, radii: Floats) -> Iterator[Trial]:
        """From radii within the limits: that tip, and then ever better ones."""
        best, reach = self._solved(radii, self.trials.design(radii)), _WIDEST_STEP
        # A narrow tip has no room for the usual smallest radius.
        self._smallest = min(_SMALLEST_RADIUS, 0.3 * radii.mean(), radii.min())
        yield best
        idle_rounds = 0
        for _ in range(_MOST_ROUNDS):
            before, nodes_before = best.merit, self._nodes_left
            slopes = self._slopes(best)
            for _ in range(_TRIES):
                trial, predicted = self._step(best, slopes, reach)
                gain = best.merit - trial.merit if trial else -1.0
                if gain > 0.6 * predicted:
                    reach = min(1.5 * reach, _WIDEST_STEP)
                elif gain < 0.3 * predicted or gain <= 0:
                    reach *= 0.45
                if trial and gain > 0:
                    yield (best := trial)
                    break
            # One poor round may only mean that its step was too long.
            idle_rounds = idle_rounds + 1 if before - best.merit < _LEAST_GAIN else 0
            if idle_rounds > (reach > _SHORT_STEP) or 2 * self._nodes_left < nodes_before:
                return

    def _solved(self, radii: Floats, design: Design) -> Trial:
        analyses = self.trials.plane_analyses(design, TOLERANCE)
        self.tried += 1
        self._nodes_left -= _nodes(analyses)
        self._progress(self.tried, self.most_trials)
        tension, compression = np.divide(peaks_of(analyses), self.given)
        tensions, compressions = stresses_along(analyses)
        return Trial(
            radii,
            design,
            tensions / self.given.tension,
            compressions / self.given.compression,
            self.limits.room(design),
            tension + _COMPRESSION_WEIGHT * compression + _EXCESS_WEIGHT * _excess(compression),
        )

    def _slopes(self, at: Trial) -> _Slopes:
        """Each radius is made smaller, since that always fits."""
        scale = at.radii + _SOFTENING
        steps = np.minimum(_PROBE, 0.9 * at.radii / scale)
        probes = []
        for radii in at.radii - np.diag(steps * scale):
            try:
                probes.append(self._solved(radii, self.trials.design(radii)))
            except DesignError:
                probes.append(at)
        changes = (
            [getattr(at, name) - getattr(p, name) for p in probes] for name in _Slopes._fields
        )
        return _Slopes(*(np.column_stack(change) / steps for change in changes))

    def _step(self, at: Trial, slopes: _Slopes, reach: float) -> tuple[Trial | None, float]:
        """The next trial within the limits, if there is one, and the gain predicted for it."""
        room = at.room
        for _ in range(4):
            step, merit = _best_step(at._replace(room=room), slopes, reach, self._smallest)
            radii = (at.radii + step * (at.radii + _SOFTENING)).round(4)
            try:
                design = self.trials.design(radii)
                if self.limits.allow(design):
                    return self._solved(radii, design), at.merit - merit
                # The limits are curved: aim again, allowing for what the slopes missed.
                room = np.minimum(room, self.limits.room(design) - slopes.room @ step)
            except DesignError:
                # The first limit is the land between the two curves.
                room = np.append(room[0] - 0.01 * reach, room[1:])
        return None, 0.0


def _excess(compression: float) -> float:
    return max(compression - 1 + _RESERVE, 0)


def _nodes(analyses: list[Analysis]) -> int:
    return sum(step.nodes for analysis in analyses for step in analysis.steps)


def _best_step(at: Trial, slopes: _Slopes, reach: float, smallest: float) -> tuple[Floats, float]:
    """The step with the least predicted merit, and that merit.

    The unknowns are the step, the highest tension and compression, and the latter's excess.
    """
    size, scale = len(at.radii), at.radii + _SOFTENING
    rows, offsets = [], []
    for slack, rates, helps in (
        (-at.tension, -slopes.tension, (1, 0, 0)),
        (-at.compression, -slopes.compression, (0, 1, 0)),
        (at.room - SPARE_ROOM, slopes.room, (0, 0, 0)),
        (np.array([1 - _RESERVE]), np.zeros((1, size)), (0, -1, 1)),
    ):
        near = slack < slack.min() + 0.4
        rows.append(np.column_stack([rates[near], np.tile(helps, (near.sum(), 1))]))
        offsets.append(slack[near])
    matrix, offset = np.vstack(rows), np.concatenate(offsets)
    weights = np.array([*np.zeros(size), 1, _COMPRESSION_WEIGHT, _EXCESS_WEIGHT])
    # Without damping, a radius that hardly matters would follow the noise.
    damping = np.array([*np.full(size, _DAMPING), 0, 0, 0])
    low = np.maximum((smallest - at.radii) / scale, -reach / (1 + reach))
    high = np.minimum((_LARGEST_RADIUS - at.radii) / scale, reach)
    found = minimize(
        lambda x: (weights @ x + damping @ x**2 / 2, weights + damping * x),
        np.array(
            [*np.zeros(size), at.tension.max(), (peak := at.compression.max()), _excess(peak)]
        ),
        jac=True,
        method="SLSQP",
        bounds=[*zip(low, high, strict=True), (None, None), (None, None), (0, None)],
        constraints={"type": "ineq", "fun": lambda x: offset + matrix @ x, "jac": lambda _: matrix},
        options={"ftol": 1e-7, "maxiter": 60},
    )
    return found.x[:size].clip(low, high), float(weights @ found.x)


def first_radii(trials: TipTrials, limits: TipLimits) -> Floats | None:
    """The largest circles within the limits, or else the given tip; None if there are none."""
    tips, module = trials.given.tooth.cutter.tips, trials.given.tooth.gear.module
    own = [
        np.full(len(POSITIONS), tip)
        if isinstance(tip := tips[flank], float | int)
        else np.interp(POSITIONS, *np.transpose(tip.points))
        for flank in trials.flanks
    ]
    given = np.maximum(np.concatenate(own) / module, _SMALLEST_START)
    circles = [np.full_like(given, radius) for radius in np.geomspace(1, _SMALLEST_START, 26)]
    for radii in sorted([given, *circles], key=lambda radii: -radii.mean()):
        try:
            if limits.allow(trials.design(radii.round(4))):
                return np.asarray(radii.round(4))
        except DesignError:
            continue
    return None
