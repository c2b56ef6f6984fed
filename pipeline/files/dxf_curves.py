"""The points along one DXF entity."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from ..arrays import Floats, Mask, Points, as_pairs

# The flag of a polyline's vertices that only steer its spline, and lie off the curve.
_FRAME_VERTEX = 16


class SpaceCurve(NamedTuple):
    """Rows of x, y and z; and for each step, whether it was drawn straight."""

    vertices: Floats
    straight: Mask


def curve_of(entity: Any) -> SpaceCurve | None:
    """None for what draws no line: text, hatches, dimensions, meshes."""
    kind = entity.dxftype()
    if kind == "LWPOLYLINE":
        return _bulged(entity, np.array(entity.get_points("xyb")), entity.dxf.elevation)
    if kind == "POLYLINE":
        return _polyline(entity)
    if kind == "LINE":
        vertices = [entity.dxf.start, entity.dxf.end]
    elif kind in ("ARC", "CIRCLE"):
        start = entity.dxf.start_angle if kind == "ARC" else 0
        sweep = ((entity.dxf.end_angle - start) % 360 or 360) if kind == "ARC" else 360
        vertices = list(entity.vertices(np.linspace(start, start + sweep, _arc_steps(sweep) + 1)))
    elif kind == "ELLIPSE":
        vertices = list(entity.vertices(entity.params(721)))
    elif kind == "SPLINE":
        vertices = _spline(entity)
    else:
        return None
    rows = np.array([tuple(vertex) for vertex in vertices])
    return SpaceCurve(rows, np.full(len(rows) - 1, kind == "LINE"))


def _arc_steps(degrees: float) -> int:
    return 8 + math.ceil(2 * abs(degrees))


def _polyline(entity: Any) -> SpaceCurve | None:
    on_curve = [vertex for vertex in entity.vertices if not vertex.dxf.flags & _FRAME_VERTEX]
    rows = np.array([(*v.dxf.location, v.dxf.bulge) for v in on_curve or entity.vertices])
    if len(rows) < 2 or not (entity.is_2d_polyline or entity.is_3d_polyline):
        return None
    if entity.is_2d_polyline:
        curve = _bulged(entity, rows[:, [0, 1, 3]], entity.dxf.elevation.z)
    else:
        vertices = np.vstack([rows, rows[: int(entity.is_closed)]])[:, :3]
        curve = SpaceCurve(vertices, np.ones(len(vertices) - 1, bool))
    is_spline = len(on_curve) < len(entity.vertices)
    return curve._replace(straight=~curve.straight) if curve and on_curve and is_spline else curve


def _bulged(entity: Any, rows: Floats, elevation: float) -> SpaceCurve | None:
    """`rows` hold x, y and the bulge of the next edge, in the entity's own plane."""
    if len(rows) < 2:
        return None
    corners = rows[:, 0] + 1j * rows[:, 1]
    corners = np.append(corners, corners[: int(entity.is_closed)])
    sweeps = 4 * np.arctan(rows[: len(corners) - 1, 2])
    counts = [_arc_steps(math.degrees(sweep)) if abs(sweep) > 1e-9 else 1 for sweep in sweeps]
    edge = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]) / np.array(counts)[edge]
    straight = np.array(counts)[edge] == 1
    turn = np.where(straight, 1.0, sweeps[edge])
    points: Points = corners[edge] + np.diff(corners)[edge] * (
        np.expm1(1j * turn * share) / np.expm1(1j * turn)
    )
    flat = as_pairs(np.append(points, corners[-1]))
    plane = entity.ocs()
    axes = np.array([tuple(axis) for axis in (plane.ux, plane.uy, plane.uz)])
    return SpaceCurve(flat @ axes[:2] + elevation * axes[2], straight)


def _spline(entity: Any) -> list[Any]:
    if entity.closed and not len(entity.control_points):
        return _closed_through(np.array([tuple(point) for point in entity.fit_points]))
    curve = entity.construction_tool()
    knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
    return list(curve.points(_between(knots).tolist()))


def _closed_through(points: Floats) -> list[Any]:
    points = np.vstack([points, points[:1]])
    chords = np.linalg.norm(np.diff(points, axis=0), axis=1)
    apart = np.append(True, chords > 1e-9 * chords.max())
    knots, points = np.append(0, chords.cumsum())[apart], points[apart]
    points[-1] = points[0]
    return list(CubicSpline(knots, points, bc_type="periodic")(_between(knots)))


def _between(knots: Floats) -> Floats:
    steps = np.linspace(0, len(knots) - 1, 1 + (len(knots) - 1) * max(256 // len(knots), 8))
    return np.interp(steps, np.arange(len(knots)), knots)
