"""The two planes in which form cutting is worked out.

In both, the real part of a point is a height that grows out of the part's material. The part's
section is unrolled into one of them, and the tool's axial profile lies in the other.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from contourpy import contour_generator
from scipy.ndimage import map_coordinates

from ...arrays import Floats, Points, as_pairs
from ...errors import DesignError

#: In mm: how closely the lines in these planes follow the true curves.
FINENESS = 2e-5
#: In radians: the most that a normal turns from one sample of a profile to the next.
TURN_A_STEP = math.radians(0.5)
# Each step of a contour is divided into this many, as its image is curved.
_SUBSTEPS = 3
# In units of the fineness: gaps between lines that are closed, tried in turn.
_SEALS = (1, 5, 25)
# The steps in each piece of a line that is thickened.
_PIECE = 24


def zero_lines(values: Floats, *grids: Floats) -> Iterator[list[Floats]]:
    """For each line along which `values` vanishes, what each of the grids holds there."""
    for line in contour_generator(z=values, line_type="Separate").lines(0.0):
        steps = np.arange(_SUBSTEPS * (len(line) - 1) + 1) / _SUBSTEPS
        places = [
            np.interp(steps, np.arange(len(line)), index) for index in np.asarray(line).T[::-1]
        ]
        yield [
            map_coordinates(np.broadcast_to(grid, values.shape), places, order=1, mode="nearest")
            for grid in grids
        ]


def free_border(lines: Sequence[Points], free: complex, opposite: complex) -> Points:
    """The border of all that can be reached from one side of a box without crossing a line.

    The box has the corners `free` and `opposite`, and that side has the real part of `free`. The
    border runs toward +y, from one end of that side round to the other.
    """
    low, high = sorted((free.imag, opposite.imag))
    left, right = sorted((free.real, opposite.real))
    box = shapely.box(left, low, right, high)
    drawn = shapely.MultiLineString([as_pairs(line) for line in lines if len(line) > 1])
    near = shapely.clip_by_rect(drawn, *box.buffer(100 * FINENESS).bounds)
    simple = shapely.get_parts(shapely.simplify(near, FINENESS / 2, preserve_topology=False))
    # Thickening a line that runs back over itself is very slow, unless it is cut into pieces.
    walls = [
        shapely.LineString(points[start : start + _PIECE + 1])
        for points in map(shapely.get_coordinates, simple)
        for start in range(0, len(points) - 1, _PIECE)
    ]
    for seal in _SEALS:
        thick = shapely.union_all(shapely.buffer(walls, seal * FINENESS, quad_segs=1))
        side = shapely.LineString([(free.real, low), (free.real, high)])
        face = min(shapely.get_parts(box - thick), key=side.distance)
        ring = shapely.get_coordinates(shapely.simplify(face.exterior, FINENESS)) @ [1, 1j]
        if not (ring.real == opposite.real).any():
            return _opened(ring[:-1], complex(free.real, low), complex(free.real, high))
    raise DesignError(
        "This tool leaves no closed outline of the part. Check part.lead, and try another "
        "tool.radius or tool.setting_angle."
    )


def _opened(ring: Points, start: complex, end: complex) -> Points:
    """Without its side from `end` back to `start`."""
    ring = np.roll(ring, -int(np.abs(ring - start).argmin()))
    last = int(np.abs(ring - end).argmin())
    return ring[: last + 1] if 2 * last > len(ring) else np.append(ring[0], ring[: last - 1 : -1])
