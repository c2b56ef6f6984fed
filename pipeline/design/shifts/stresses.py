"""Both gears' root stress over the feasible shifts, and the shifts that balance the two.

With allowable stresses, what is balanced is the share of them that each gear uses.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.ndimage import binary_erosion
from scipy.optimize import brentq

from ...analysis.root_stress import Analysis, plane_analysis
from ...arrays import Floats, Mask
from ...case import Case
from ...errors import DesignError
from ...gears.design import Design, design_of
from ...records import Progress
from ..search_model import is_plane
from .grid import ShiftedPair, ShiftGrid

_USUAL_POINTS = 70
_POINTS_ON_A_LINE = 6
_MOST_LINES, _MOST_MOVES = 3, 8
# In modules: how closely the best sum of shifts is found.
_LEAST_MOVE = 0.04
# Two stresses within this share of each other count as equal.
_BALANCED = 0.01


class Choice(NamedTuple):
    gear_shift: float
    mate_shift: float
    #: The tension in each root, in MPa.
    gear_stress: float
    mate_stress: float
    #: What a MPa counts for in each gear.
    weights: tuple[float, float]

    @property
    def weighted(self) -> tuple[float, float]:
        return self.weights[0] * self.gear_stress, self.weights[1] * self.mate_stress

    @property
    def imbalance(self) -> float:
        return math.log(self.weighted[0] / self.weighted[1])

    @property
    def worse(self) -> float:
        return max(self.weighted)

    @property
    def balanced(self) -> bool:
        return abs(self.imbalance) < _BALANCED


@dataclass(frozen=True)
class ShiftStresses:
    #: As `movable` gives it.
    case: Case
    pair: ShiftedPair
    grid: ShiftGrid
    #: Of the gear and the mate, if both have one.
    allowables: tuple[float, float] | None
    #: Each gear's stress in the case's own model, over that in the plane model which is searched.
    corrections: tuple[float, float] = (1.0, 1.0)
    _solved: dict[tuple[float, float], list[float]] = field(default_factory=dict)

    @property
    def weights(self) -> tuple[float, float]:
        gear, mate = self.allowables or (1, 1)
        return 1 / gear, 1 / mate

    @property
    def is_cheaper(self) -> bool:
        """Whether the model that is searched differs from the case's own."""
        return not is_plane(self.case)

    def case_at(self, gear_shift: float, mate_shift: float) -> Case:
        values = self.pair.point(gear_shift, mate_shift).values
        changes = {key: values[key].item() for key in ("gear.addendum", "mate.addendum")}
        shifts = {"gear.profile_shift": gear_shift, "mate.profile_shift": mate_shift}
        return self.case.replace(changes | shifts)

    def at(self, gear_shift: float, mate_shift: float) -> Choice:
        shifts = round(float(gear_shift), 6) + 0.0, round(float(mate_shift), 6) + 0.0
        if shifts not in self._solved:
            self._solved[shifts] = [self.tension(plane_analysis(v)) for v in self.views(*shifts)]
        gear, mate = np.multiply(self._solved[shifts], self.corrections).tolist()
        return Choice(*shifts, gear, mate, self.weights)

    def corrected_to(self, solved: Choice) -> "ShiftStresses":
        """Scaled so that they agree with this choice. What was solved is kept."""
        gear, mate = self._solved[solved.gear_shift, solved.mate_shift]
        return replace(self, corrections=(solved.gear_stress / gear, solved.mate_stress / mate))

    def views(self, gear_shift: float, mate_shift: float) -> tuple[Design, Design]:
        design = design_of(self.case_at(gear_shift, mate_shift))
        return design, design.from_mate()

    def tension(self, analysis: Analysis) -> float:
        """A safety factor rests on the worst root, which on bolts may be far from the load."""
        return analysis.worst_tension if self.allowables else analysis.solved.tension

    def sampled(self, progress: Progress) -> Floats:
        """For the gear and the mate, the stress at evenly spread feasible points; NaN elsewhere."""
        grid = self.grid
        stresses = np.full((2, *grid.feasible.shape), np.nan)
        cells, refusals = _spread_over(grid.feasible), []
        for done, (row, column) in enumerate(cells, 1):
            try:
                choice = self.at(grid.gear_shifts[row], grid.mate_shifts[column])
                stresses[:, row, column] = choice.gear_stress, choice.mate_stress
            except DesignError as refusal:
                # A stated rim may not fit behind the root at every shift.
                refusals.append(refusal)
            if len(refusals) < done:
                progress(done, len(cells))
        if refusals and len(refusals) == len(cells):
            raise refusals[0]
        return stresses

    def balance_freely(self, estimate: Floats) -> Choice | None:
        """Of the shifts that make the stresses equal, those that make them least.

        With allowable stresses, a better least safety factor wins even if it is not balanced.
        """
        grid = self.grid
        estimate = estimate * np.multiply(self.weights, self.corrections)[:, None, None]
        usable = grid.sound if grid.sound.any() else grid.feasible
        if not usable.any():
            return None
        worse = np.where(usable, estimate.max(axis=0), np.inf)
        ahead = estimate[0] > estimate[1]
        # Along a line of constant centre distance, the two stresses cross after these points.
        crossing = np.zeros_like(usable)
        crossing[:-1, 1:] = usable[:-1, 1:] & usable[1:, :-1] & (ahead[:-1, 1:] != ahead[1:, :-1])
        merit = estimate.mean(axis=0)
        sums = np.add.outer(grid.gear_shifts, grid.mate_shifts).round(9)
        lines = sums[crossing][merit[crossing].argsort(kind="stable")][:_MOST_LINES]
        choice = None
        if self.allowables:
            both = dict.fromkeys([*lines[:1], sums.flat[worse.argmin()]])
            choice = _best(self.balance_at(float(shift_sum)) for shift_sum in both)
            return choice and self._moved_downhill(choice)
        for shift_sum in (*lines, sums.flat[worse.argmin()]):
            choice = self.balance_at(float(shift_sum))
            if choice and choice.balanced:
                return self._moved_downhill(choice)
        return choice

    def balance_at(self, shift_sum: float, gear_shifts: Floats | None = None) -> Choice | None:
        """The shifts with this sum that make the stresses equal, or else the greater one least."""
        ranges = self.grid.gear_shifts[[0, -1]], self.grid.mate_shifts[[0, -1]]

        def usable(shift: float, sound: bool) -> bool:
            both = shift, round(shift_sum - shift, 6)
            if not all(low <= each <= high for each, (low, high) in zip(both, ranges, strict=True)):
                return False
            point = self.pair.point(*both)
            return bool((point.sound if sound else point.feasible).item())

        among = self.grid.gear_shifts if gear_shifts is None else gear_shifts
        for sound in (True, False) if gear_shifts is None else (True,):
            if shifts := _usable_shifts(partial(usable, sound=sound), among):
                return self._balance_among(shift_sum, shifts, partial(usable, sound=sound))
        return None

    def _moved_downhill(self, best: Choice) -> Choice:
        """Along the curve of equal stresses, between the lines of the grid."""
        move = max(float(self.grid.gear_shifts[1] - self.grid.gear_shifts[0]), _LEAST_MOVE)
        for _ in range(_MOST_MOVES):
            near = best.gear_shift + move / 2 + abs(move) * np.array([-0.5, 0, 0.5])
            choice = self.balance_at(round(best.gear_shift + best.mate_shift + move, 3), near)
            if choice and (choice.balanced or self.allowables) and choice.worse < best.worse:
                best = choice
            elif move > 0:
                move = -move
            elif (move := -move / 2) < _LEAST_MOVE:
                break
        return best

    def _balance_among(
        self, shift_sum: float, shifts: list[float], usable: Callable[[float], bool]
    ) -> Choice | None:
        def solved(shift: float) -> Choice | None:
            try:
                return self.at(shift, shift_sum - shift) if usable(shift) else None
            except DesignError:
                return None

        def imbalance(shift: float) -> float:
            # The search ends at a gap in the usable shifts, and `solved` then discards it.
            return found.imbalance if (found := solved(round(shift, 3))) else 0.0

        picks = np.unique(np.linspace(0, len(shifts) - 1, _POINTS_ON_A_LINE).round().astype(int))
        tried = [choice for pick in picks if (choice := solved(shifts[pick]))]
        balanced = [
            solved(round(brentq(imbalance, low.gear_shift, high.gear_shift, xtol=1e-3), 3))
            for low, high in pairwise(tried)
            if imbalance(low.gear_shift) * imbalance(high.gear_shift) < 0
        ]
        best = _best([*balanced, *tried] if self.allowables else balanced) or _best(tried)
        if best and best in tried[1:-1] and not best.balanced:
            # The weaker gear is at its best between the ends of the line.
            low, high = (tried[tried.index(best) + side].gear_shift for side in (-1, 1))
            return _best([best, *map(solved, np.linspace(low, high, 9).round(3).tolist())])
        return best


def _best(choices: Iterable[Choice | None]) -> Choice | None:
    return min(filter(None, choices), key=lambda choice: choice.worse, default=None)


def estimated(grid: ShiftGrid, sampled: Floats) -> Floats:
    """The sampled stresses, interpolated over the whole grid."""
    known = ~np.isnan(sampled[0])
    if not known.any():
        return sampled
    cells = np.argwhere(np.ones_like(known))
    spacing = math.sqrt(grid.feasible.sum() / known.sum())
    through = RBFInterpolator(
        np.argwhere(known), np.log(sampled[:, known].T), kernel="multiquadric", epsilon=1 / spacing
    )
    return np.asarray(np.exp(through(cells).T.reshape(sampled.shape)))


def _spread_over(region: Mask) -> list[tuple[int, int]]:
    """Cells about equally far apart, those on the region's edge first."""
    apart = max(round(math.sqrt(region.sum() / _USUAL_POINTS)), 1)
    free, inner, cells = region.copy(), binary_erosion(region), []
    for row, column in [*np.argwhere(region & ~inner).tolist(), *np.argwhere(inner).tolist()]:
        if free[row, column]:
            cells.append((row, column))
            top, left = max(row - apart + 1, 0), max(column - apart + 1, 0)
            free[top : row + apart, left : column + apart] = False
    return cells


def _usable_shifts(usable: Callable[[float], bool], shifts: Floats) -> list[float]:
    """Those that are usable, and near the two ends the last thousandths that are."""
    found = [shift for shift in shifts.round(3).tolist() if usable(shift)]
    step, ends = float(shifts[1] - shifts[0]), []
    for good, way in ((found[0], -step), (found[-1], step)) if found else ():
        for _ in range(5):
            further = round(good + (way := way / 2), 3)
            good = further if shifts[0] <= further <= shifts[-1] and usable(further) else good
        ends.append(good)
    return sorted({*found, *ends})
