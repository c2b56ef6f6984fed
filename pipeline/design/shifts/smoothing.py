"""A grid of shifts interpolated finely, so that a chart's shading ends on its curves."""

import numpy as np
from scipy.ndimage import gaussian_filter, zoom

from ...arrays import Floats
from .grid import ShiftGrid

_POINTS = 500
# In cells of the grid.
_BLUR = 0.6


def smoothed(grid: ShiftGrid) -> ShiftGrid:
    """Its root margins keep only their sign."""
    values = {name: _stretched(each) for name, each in grid.values.items()}
    blur = [_BLUR * _POINTS / count for count in grid.feasible.shape]
    for name in ("gear", "mate"):
        margin, gap = values[f"{name}_root_margin"], values[f"{name}_fillet_gap"]
        # The margin jumps where a tip first hits a fillet low down, which would draw as steps.
        side = np.where(gap < -1e-4 * grid.module, -1, np.sign(np.nan_to_num(margin)))
        side = grid.module * gaussian_filter(side, blur, mode="nearest", truncate=2.5)
        values[f"{name}_root_margin"] = np.where(np.isnan(margin), np.nan, side)
    return ShiftGrid(
        grid.module, _stretched(grid.gear_shifts), _stretched(grid.mate_shifts), values
    )


def _stretched(values: Floats) -> Floats:
    return np.asarray(zoom(values, _POINTS / np.array(values.shape), order=1, mode="nearest"))
