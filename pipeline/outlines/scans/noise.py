"""How far points scatter about their curve, told from the points alone."""

import math

import numpy as np

from ...arrays import Points
from ..outline import precision_for

# Of 250,000 normally scattered points, most likely none lies this many deviations out.
_SPREAD = 5.0
# Fewer points than this show no scatter.
_FEWEST_POINTS = 40
# In mm. A rougher line than this is a shape, such as a knurl given by its vertices.
_LARGEST_SCATTER = 0.03
_COARSEST_ROUNDING = 0.005


def scatter_of(points: Points) -> float:
    """The standard deviation across the curve; 0 if the points are too sparse to show one."""
    stride, roughness = 1, _roughness(points, 1)
    # Points that lie closer together than they scatter give no direction.
    while _spacing(points, stride) < 20 * roughness and len(points) > 4 * _FEWEST_POINTS * stride:
        stride *= 2
        roughness = _roughness(points, stride)
    # Scatter is the same between every other point, whereas the curve's own bends grow.
    is_noise = _roughness(points, 2 * stride) < 2.5 * roughness < 2.5 * _LARGEST_SCATTER
    rounding = _rounding_step(points)
    is_dense = _spacing(points, 1) < 30 * rounding
    scatter = max(roughness * is_noise, rounding / math.sqrt(12) * is_dense)
    return scatter if len(points) >= _FEWEST_POINTS else 0.0


def least_tolerance(points: Points, scatter: float) -> float:
    """The closest that it makes sense to follow these points."""
    rounding = min(0.75 * _rounding_step(points), _COARSEST_ROUNDING)
    return max(_SPREAD * scatter, rounding, precision_for(points))


def _rounding_step(points: Points) -> float:
    """The value of the last decimal that the points were written with; 0 if they have many."""
    coordinates = np.concatenate([points.real, points.imag])
    steps = (1e-2, 1e-3, 1e-4)
    rounded = (step for step in steps if np.abs((coordinates / step + 0.5) % 1 - 0.5).max() < 1e-4)
    return next(rounded, 0.0)


def _spacing(points: Points, stride: int) -> float:
    return float(np.median(np.abs(points[stride:] - points[:-stride])))


def _roughness(points: Points, stride: int) -> float:
    """The scatter, from each point's distance to the cubic through four of its neighbours."""
    middle = np.arange(2 * stride, len(points) - 2 * stride)
    if not len(middle):
        return 0.0
    others = points[middle + stride * np.array([[-2], [-1], [1], [2]])] - points[middle]
    with np.errstate(all="ignore"):
        local = others * np.exp(-1j * np.angle(others[3] - others[0]))
        x = local.real
        weights = np.array(
            [np.prod([x[j] / (x[j] - x[i]) for j in range(4) if j != i], axis=0) for i in range(4)]
        )
        misses = np.abs((weights * local.imag).sum(axis=0)) / np.sqrt(1 + (weights**2).sum(axis=0))
    misses = misses[np.isfinite(misses)]
    if not len(misses):
        return 0.0
    # A third of a normal distribution lies within 0.43 deviations, whatever corners add beyond.
    rough = float(np.quantile(misses, 1 / 3)) / 0.43
    return float(np.sqrt(np.mean(misses[misses <= 3.5 * rough] ** 2)))
