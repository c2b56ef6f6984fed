"""A grid of shifts made so fine that a chart's curves are smooth, and its shading ends on them."""

import math
from dataclasses import replace

import numpy as np
from scipy.ndimage import distance_transform_edt, gaussian_filter, zoom

from ...arrays import Floats
from .grid import ShiftedPair, ShiftGrid

# For each gear: about this many shifts are computed, and this many interpolated between them.
_COMPUTED, _INTERPOLATED = 48, 500
_MOST_DIVISIONS = 4
# In computed steps: enough to straighten an edge that runs through the cells' corners.
_BLUR = 0.9
# Below a half, so that the chart ends on the last shifts that were computed, and not past them.
_MOSTLY_MADE = 0.3
# In modules. A margin can be steep far from its limit, which would bend the curve between cells.
_WIDEST_MARGIN = 1.0


def smoothed(pair: ShiftedPair, grid: ShiftGrid) -> ShiftGrid:
    """Over the same ranges. Its root margins keep their sign, but not their size."""
    grid = pair.grid(_divided(grid.gear_shifts), _divided(grid.mate_shifts))
    unmade = grid.codes["invalid"]
    nearest = tuple(distance_transform_edt(unmade, return_distances=False, return_indices=True))
    values = {name: _stretched(each[nearest]) for name, each in grid.values.items()}
    blur = [_BLUR * _INTERPOLATED / count for count in unmade.shape]
    for name in ("gear", "mate"):
        margin = grid.values[f"{name}_smooth_margin"][nearest] / grid.module
        margin = _stretched(margin.clip(-_WIDEST_MARGIN, _WIDEST_MARGIN))
        values[f"{name}_root_margin"] = grid.module * _evened(margin, blur)
    outside = gaussian_filter(_stretched(1.0 * unmade), blur, mode="nearest") > _MOSTLY_MADE
    values = {name: np.where(outside, np.nan, each) for name, each in values.items()}
    gear_shifts, mate_shifts = _stretched(grid.gear_shifts), _stretched(grid.mate_shifts)
    return replace(grid, gear_shifts=gear_shifts, mate_shifts=mate_shifts, values=values)


def _evened(margin: Floats, blur: list[float]) -> Floats:
    """With the ripple taken out of its limit: the distance to that limit, blurred."""
    if (good := margin >= 0).all() or not good.any():
        return margin
    distance = distance_transform_edt(good) - distance_transform_edt(~good)
    # Continued straight on, so that a curve does not bend toward the chart's edge.
    rim = math.ceil(4 * max(blur))
    distance = np.pad(distance, rim, "reflect", reflect_type="odd")
    return np.asarray(gaussian_filter(distance, blur)[rim:-rim, rim:-rim])


def _divided(shifts: Floats) -> Floats:
    """The shifts are among the new ones, so their teeth are not cut again."""
    divisions = min(math.ceil(_COMPUTED / len(shifts) - 0.25), _MOST_DIVISIONS)
    return np.linspace(shifts[0], shifts[-1], max(divisions, 1) * (len(shifts) - 1) + 1).round(9)


def _stretched(values: Floats) -> Floats:
    factors = _INTERPOLATED / np.array(values.shape)
    return np.asarray(zoom(values, factors, order=1, mode="nearest"))
