"""A plane face drawn out along z, as one STEP solid with a face for each curve of its outline."""

import cmath
import math
import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from .arrays import Points
from .process import silenced
from .session import gmsh_model

#: In mm. OpenCASCADE takes points that are much nearer than this for one.
SHORTEST_CURVE = 1e-5
# Relative to a curve's chord: how true its points must be for it to count as a line or an arc.
_EXACT = 1e-9


def write_prism(
    path: Path, period: Sequence[Points], repeats: int, circle: float | None, height: float
) -> None:
    """The curves of `period`, repeated round the origin, make a counter-clockwise loop.

    Each is smooth, has three points or more, and turns by less than 180°. `circle` is the radius
    of a second boundary about the origin, inside the loop or round it.
    """
    # OpenCASCADE scales what it writes by the last unit that anyone in this process gave it.
    with gmsh_model({"Geometry.OCCTargetUnit": "MM"}) as gmsh:
        occ = gmsh.model.occ
        curves = _loop(occ, period, repeats)
        wires = [occ.addCurveLoop([tag for _, tag in curves])]
        if circle is not None:
            ring = occ.addCurveLoop([occ.addCircle(0, 0, 0, circle)])
            wires.insert(0 if circle > abs(period[0][0]) else 1, ring)
        occ.extrude([(2, occ.addPlaneSurface(wires))], 0, 0, height)
        # The wire has made its own copies of the curves that it had to join.
        occ.remove(curves, recursive=True)
        occ.synchronize()
        written = path.with_suffix(".step")
        sys.stdout.flush()
        # OpenCASCADE reports its progress there, whatever the options say.
        with silenced(1):
            gmsh.write(str(written))
    written.replace(path)


def _loop(occ: Any, period: Sequence[Points], repeats: int) -> list[tuple[int, int]]:
    """Copies of one period: removing a point takes time in proportion to the whole model."""
    joints = [_point(occ, points[0]) for points in period]
    step = math.tau / repeats
    joints.append(joints[0] if repeats == 1 else _point(occ, period[0][0] * cmath.exp(1j * step)))
    first = [
        (1, _curve(occ, points, *ends))
        for points, ends in zip(period, pairwise(joints), strict=True)
    ]
    # Points that only shaped a curve would be written too; those in use are not removed.
    occ.remove(occ.getEntities(0))
    curves = list(first)
    for index in range(1, repeats):
        copies = occ.copy(first)
        occ.rotate(copies, 0, 0, 0, 0, 0, 1, index * step)
        curves += copies
    return curves


def _point(occ: Any, point: complex) -> int:
    return int(occ.addPoint(point.real, point.imag, 0))


def _curve(occ: Any, points: Points, start: int, end: int) -> int:
    """Lines and arcs stay exact, so that CAD sees planes and cylinders."""
    chord = points[-1] - points[0]
    local = (points - points[0]) / chord
    if np.abs(local.imag).max() < _EXACT:
        return int(occ.addLine(start, end))
    middle = complex(local[len(local) // 2])
    centre = complex(0.5, (abs(middle) ** 2 - middle.real) / (2 * middle.imag or math.nan))
    if np.ptp(np.abs(local - centre)) < _EXACT:
        return int(occ.addCircleArc(start, _point(occ, points[0] + centre * chord), end))
    return int(occ.addSpline([start, *(_point(occ, point) for point in points[1:-1]), end]))
