"""Where the inner vertices go: in layers that follow the boundary and widen away from it.

Left to itself, Gmsh blends the boundary's sizes, and fills all between two fine spots with fine
triangles. High-order elements need only a well-shaped first layer, and can then grow fast.
"""

from typing import Any

import numpy as np
import shapely

from .arrays import Floats, Indices, Points

# The first layer's depth over the length of its segments.
_FIRST_DEPTH = 0.74
# Over the local size: the step to the next layer, and the room that a vertex needs.
_LAYER_STEP = 0.8
_ROOM = 0.84
_ROOM_AT_BOUNDARY = 0.47
# How far inward a segment bulges, over its length, when it turns by about 30°.
_BULGE = 0.065
# Under this many, measuring every pair of points is quicker than building a search tree.
_FEW_PAIRS = 60_000


def inner_vertices(segments: Points, following: Indices, area: Any, growth: Floats) -> Points:
    """For boundary segments (segment, point), the one after each, and the polygon they bound."""
    starts, middles = segments[:, 0], segments[:, segments.shape[1] // 2]
    chords = segments[:, -1] - starts
    points, sizes = _candidates(segments[:, -1], middles, chords, following, growth)
    # A segment that bulges inward folds its triangle unless its own apex stays.
    sizes[: len(chords)][((middles - starts) / chords).imag > _BULGE] *= 0.4
    shapely.prepare(area)
    kept = np.flatnonzero(shapely.contains_xy(area, points.real, points.imag))
    kept = kept[sizes[kept].argsort(kind="stable")]
    points, sizes = points[kept], sizes[kept]
    border, free = np.concatenate([starts, middles]), np.ones(len(points), bool)
    free[_near(points, _ROOM_AT_BOUNDARY * sizes, border)[0]] = False
    free[_near(middles, _ROOM_AT_BOUNDARY * np.abs(chords), points)[1]] = False
    return _spread(points[free], sizes[free])


def _candidates(
    ends: Points, middles: Points, chords: Points, following: Indices, growth: Floats
) -> tuple[Points, Floats]:
    """Points on the inward normals, from middles and from ends by turns, with the size at each."""
    lengths = np.abs(chords)
    # A short segment between long ones is a detail of the outline, not a call for a fine mesh.
    previous = np.empty_like(lengths)
    previous[following] = lengths
    own = np.maximum(lengths, 0.6 * np.minimum(previous, lengths[following]))
    normals = 1j * chords / lengths
    between = normals + normals[following]
    between *= (own + own[following]) / (2 * np.abs(between) + 1e-12)
    widest = 10 * lengths.max()
    ratio = 1 + _LAYER_STEP * growth
    layers = np.arange(1 + (np.log(widest / own) / np.log(ratio)).max())[:, None]
    widening = ratio**layers
    odd = layers % 2 == 1
    steps = np.where(odd, between, normals * own)
    points = np.where(odd, ends, middles) + (_FIRST_DEPTH + (widening - 1) / growth) * steps
    sizes = widening * np.abs(steps)
    return points[sizes <= widest], sizes[sizes <= widest]


def _near(points: Points, reach: Floats, others: Points) -> tuple[Indices, ...]:
    """The pairs of a point and one of the others within its reach, in the order of the points."""
    if len(points) * len(others) < _FEW_PAIRS:
        x, y = points.real[:, None] - others.real, points.imag[:, None] - others.imag
        return np.divmod(np.flatnonzero(x * x + y * y <= reach[:, None] ** 2), max(len(others), 1))
    marks, other_marks = (shapely.points(each.real, each.imag) for each in (points, others))
    return tuple(shapely.STRtree(other_marks).query(marks, "dwithin", reach))


def _spread(points: Points, sizes: Floats) -> Points:
    """From points in order of size, those that have room beside the ones chosen before."""
    point, neighbour = _near(points, _ROOM * sizes, points)
    earlier = neighbour < point
    chosen = [True] * len(sizes)
    for one, other in zip(point[earlier].tolist(), neighbour[earlier].tolist(), strict=True):
        if chosen[other]:
            chosen[one] = False
    return points.compress(chosen)
