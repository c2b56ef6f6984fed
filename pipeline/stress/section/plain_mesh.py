"""A model's curves handed to Gmsh's own mesher, with the size of element at their ends."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from trochoid.meshing.plain import Curve, mesh_curves

from ...arrays import lengths_along
from .boundary import SHORTEST_IN_NOTCH, stretches_of
from .layout import SHORTEST_SIDE, Layout
from .sector import Sector
from .spacing import Stretch

# Gmsh blends the sizes at a curve's two ends, so a curve turns by at most this many radians and
# is at most this many sides long.
_MOST_TURN, _MOST_SIDES = 0.35, 4
# A side beside a short curve is at most this many times as long, or their triangle could fold.
_BESIDE_SHORT = 3
_T = np.linspace(0, 1, 65)
_SPLINE_POINTS = 7


def plain_sector(layout: Layout, scale: float) -> Sector:
    """Raises `MeshingError` or `InvertedElementError` if `scale` is too coarse for the shape."""
    module = layout.tooth.gear.module
    least = module * (SHORTEST_IN_NOTCH if layout.sharp else SHORTEST_SIDE)
    loops = [_curves(loop, least, module) for loop in stretches_of(layout, scale)]
    return Sector.of(layout, mesh_curves(loops, module))


def _curves(loop: Sequence[Stretch], least: float, module: float) -> list[Curve]:
    """Each joint takes the smaller size of the two curves that meet there."""
    parts = [part for stretch in loop for part in _parts(stretch, least, SHORTEST_SIDE * module)]
    return [
        curve._replace(size=max(min(curve.size, before), least))
        for (curve, _), (_, before) in zip(parts, [parts[-1], *parts[:-1]], strict=True)
    ]


def _parts(stretch: Stretch, least: float, sliver: float) -> Iterator[tuple[Curve, float]]:
    """The curves of a stretch, each with the size that it asks for at its end."""
    trace = stretch.piece.trace(_T)
    lengths, turns = lengths_along(trace.point), lengths_along(trace.tangent)
    if lengths[-1] < sliver:
        return
    bends = np.minimum(np.diff(turns) / _MOST_TURN, np.diff(lengths) / least)
    needed = np.append(0, bends.cumsum()) + lengths / (_MOST_SIDES * stretch.longest)
    marks = np.interp(np.linspace(0, needed[-1], math.ceil(needed[-1]) + 1), needed, _T)
    sizes = np.diff(np.interp(marks, _T, lengths)), np.diff(np.interp(marks, _T, turns))
    for start, end, length, turn in zip(marks, marks[1:], *sizes, strict=False):
        points = stretch.piece.trace(np.linspace(start, end, _SPLINE_POINTS)).point
        size = min(stretch.longest, length * min(stretch.turn / max(turn, 1e-9), _BESIDE_SHORT))
        first = min(size, stretch.at_start) if start == 0 else size
        yield Curve(stretch.name, stretch.rotation * points, first), size
