"""A model's curves handed to Gmsh's own mesher, with the size of element at their ends."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np

from trochoid.meshing.plain import Curve, mesh_curves

from ...arrays import lengths_along
from ...rolling.labels import BACK, HELD
from .boundary import SHORTEST_IN_NOTCH, stretches_of
from .layout import SHORTEST_SIDE, Layout
from .sector import Sector
from .spacing import Stretch

# Gmsh blends the sizes at a curve's two ends, so a curve turns by at most this many radians and
# is at most this many sides long.
_MOST_TURN, _MOST_SIDES = 0.35, 4
# A side beside a short curve is at most this many times as long, or their triangle could fold.
_BESIDE_SHORT = 3
# At a scale of 1, a side over its distance from a bolted back.
_BESIDE_BOLTS = 2.0
_T = np.linspace(0, 1, 65)
_SPLINE_POINTS = 7


def plain_sector(layout: Layout, scale: float) -> Sector:
    """Raises `MeshingError` or `InvertedElementError` if `scale` is too coarse for the shape."""
    module = layout.tooth.gear.module
    least = module * (SHORTEST_IN_NOTCH if layout.sharp else SHORTEST_SIDE)
    loops = [_curves(loop, least, module) for loop in stretches_of(layout, scale)]
    return Sector.of(layout, mesh_curves(loops, module, _beside_bolts(layout, scale)))


def _beside_bolts(layout: Layout, scale: float) -> list[tuple[complex, float]]:
    """A circle of coarse vertices, or Gmsh would spread the bolts' fine ends over the whole rim."""
    if not layout.held_arcs:
        return []
    rim = layout.tooth.root_radius - layout.back_radius
    depth = min(abs(rim) / 3, layout.tooth.gear.module)
    radius, size = layout.back_radius + math.copysign(depth, rim), _BESIDE_BOLTS * scale * depth
    count = math.ceil(math.tau * radius / size)
    return [(cmath.rect(radius, math.tau * index / count), size) for index in range(count)]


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
    # Both ends of an arc between two bolts are fine. As one curve it would be fine throughout.
    fewest = 2 if stretch.piece.label in (BACK, HELD) and math.isfinite(stretch.at_start) else 1
    count = max(math.ceil(needed[-1]), fewest)
    marks = np.interp(np.linspace(0, needed[-1], count + 1), needed, _T)
    sizes = np.diff(np.interp(marks, _T, lengths)), np.diff(np.interp(marks, _T, turns))
    for start, end, length, turn in zip(marks, marks[1:], *sizes, strict=False):
        points = stretch.piece.trace(np.linspace(start, end, _SPLINE_POINTS)).point
        size = min(stretch.longest, length * min(stretch.turn / max(turn, 1e-9), _BESIDE_SHORT))
        first = min(size, stretch.at_start) if start == 0 else size
        yield Curve(stretch.name, stretch.rotation * points, first), size
