"""Teeth that were drawn onto a whole circle, which was never trimmed between them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..arrays import Points
from ..files.figures import DrawnLine
from ..files.strokes import size_of
from .symmetry import centroid_of, is_circle

_FEWEST_TEETH, _MOST_CIRCLES = 3, 20
# As a share of the circle's radius.
_ON_CIRCLE = 2e-4
_STEPS_A_LAND = 32


def with_standing_teeth(lines: Sequence[DrawnLine]) -> Sequence[DrawnLine]:
    """The same lines, with such teeth and their circle made one loop."""
    loose = [line for line in lines if not line.closed]
    if len(loose) < _FEWEST_TEETH:
        return lines
    ends = np.array([line.points[[0, -1]] for line in loose])
    loops = sorted((line for line in lines if line.closed), key=lambda x: -size_of(x.points))
    for circle in (line for line in loops[:_MOST_CIRCLES] if is_circle(line.points)):
        middle = centroid_of(circle.points)
        radius = float(np.abs(circle.points - middle).max())
        misses = np.abs(np.abs(ends - middle) - radius).max(axis=1)
        standing = np.flatnonzero(misses < _ON_CIRCLE * radius)
        teeth = [loose[at].points - middle for at in standing]
        alike = (
            len(teeth) >= _FEWEST_TEETH and np.ptp([np.abs(x).max() for x in teeth]) < radius / 50
        )
        if alike and (loop := _round_the_teeth(teeth)) is not None:
            used = {id(circle), *(id(loose[at]) for at in standing)}
            whole = loose[standing[0]]._replace(points=loop + middle)
            return [whole, *(line for line in lines if id(line) not in used)]
    return lines


def _round_the_teeth(teeth: list[Points]) -> Points | None:
    """One loop of the teeth and the lands between them; None if they overlap."""
    teeth = [tooth if np.angle(tooth[-1] / tooth[0]) > 0 else tooth[::-1] for tooth in teeth]
    teeth.sort(key=lambda tooth: np.angle(tooth[0]))
    runs = []
    for tooth, after in pairwise([*teeth, teeth[0]]):
        land = np.log(after[0] / tooth[-1])
        if land.imag <= 0 or np.angle(tooth[-1] / tooth[0]) > 2:
            return None
        runs += [tooth[:-1], tooth[-1] * np.exp(land * np.arange(_STEPS_A_LAND) / _STEPS_A_LAND)]
    return np.concatenate([*runs, teeth[0][:1]])
