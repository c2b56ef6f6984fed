"""The faces, edges and vertices of one STEP solid. Planes, cylinders, lines and arcs stay exact."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...arrays import Floats, Points
from ..curves import (
    EXACT,
    centre_of,
    is_straight,
    runs_counter_clockwise,
    spline_through,
    steps_along,
)
from .bands import Band, Cap, at_height, caps_of
from .step_records import Records, listed, logical, real, reals, text

X_AXIS, _, Z_AXIS = np.eye(3)
#: Adds a curve, and gives it with whether it runs the way its points do.
_Curve = Callable[[Floats], tuple[str, bool]]


def add_solid(records: Records, bands: Sequence[Band], name: str) -> str:
    shell = _Shell(records)
    faces = [shell.wall(band, wall) for band in bands for wall in band.walls]
    faces += map(shell.cap, caps_of(bands))
    return records.add(
        "MANIFOLD_SOLID_BREP", text(name), records.unnamed("CLOSED_SHELL", listed(faces))
    )


class _Shell:
    """Faces that meet share one edge, which is found again by its points."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self.vertices: dict[bytes, str] = {}
        self.edges: dict[bytes, str] = {}

    def wall(self, band: Band, wall: Points) -> str:
        grid, outward = band.in_space(wall), True
        upright: _Curve = partial(self._line_or_spline, band.heights)
        level: _Curve = partial(self._line_or_spline, steps_along(wall[0]))
        if _is_flat(wall, band.heights):
            along, up = grid[0, -1] - grid[0, 0], grid[-1, 0] - grid[0, 0]
            surface = self._plane(grid[0, 0], np.cross(along, up), along)
        elif (centre := centre_of(wall)) is not None:
            outward, level = runs_counter_clockwise(wall[0], centre), partial(self._arc, centre)
            surface = self._round("CYLINDRICAL_SURFACE", centre, grid[0])
        else:
            surface = self._spline_surface(grid, steps_along(wall[0]), band.heights)
        sides = (grid[0], level), (grid[:, -1], upright), (grid[-1], level), (grid[:, 0], upright)
        loop = [self._side(*side, forward=at < 2) for at, side in enumerate(sides)]
        return self._face([loop], surface, outward)

    def cap(self, cap: Cap) -> str:
        sides = [[self._known(at_height(c, cap.height)) for c in loop] for loop in cap.loops]
        normal = Z_AXIS if cap.faces_up else -Z_AXIS
        return self._face(sides, self._plane(cap.height * Z_AXIS, normal, X_AXIS), True)

    def _face(self, loops: list[list[str]], surface: str, outward: bool) -> str:
        add = self.records.unnamed
        bounds = [
            add("FACE_BOUND" if at else "FACE_OUTER_BOUND", add("EDGE_LOOP", listed(loop)), ".T.")
            for at, loop in enumerate(loops)
        ]
        return add("ADVANCED_FACE", listed(bounds), surface, logical(outward))

    def _side(self, points: Floats, curve: _Curve, forward: bool) -> str:
        if points.tobytes() not in self.edges:
            geometry, same_way = curve(points)
            ends = self._vertex(points[0]), self._vertex(points[-1])
            edge = self.records.unnamed("EDGE_CURVE", *ends, geometry, logical(same_way))
            self.edges[points.tobytes()] = edge
        return self._known(points if forward else points[::-1])

    def _known(self, points: Floats) -> str:
        forward = points.tobytes() in self.edges
        edge = self.edges[(points if forward else points[::-1]).tobytes()]
        return self.records.unnamed("ORIENTED_EDGE", "*", "*", edge, logical(forward))

    def _vertex(self, place: Floats) -> str:
        if (key := place.tobytes()) not in self.vertices:
            point = self.records.points(place[None])
            self.vertices[key] = self.records.unnamed("VERTEX_POINT", *point)
        return self.vertices[key]

    def _line_or_spline(self, steps: Floats, points: Floats) -> tuple[str, bool]:
        records, chord = self.records, points[-1] - points[0]
        if np.abs(np.cross(points - points[0], chord)).max() < EXACT * (chord @ chord):
            vector = records.unnamed("VECTOR", records.direction(chord), "1.")
            return records.unnamed("LINE", *records.points(points[:1]), vector), True
        spline = spline_through(points, steps)
        fields = str(spline.k), listed(records.points(spline.c)), ".UNSPECIFIED.,.F.,.F."
        kind = "B_SPLINE_CURVE_WITH_KNOTS"
        return records.unnamed(kind, *fields, *_knots(spline), ".UNSPECIFIED."), True

    def _arc(self, centre: complex, points: Floats) -> tuple[str, bool]:
        in_plane = points[:, 0] + 1j * points[:, 1]
        return self._round("CIRCLE", centre, points), runs_counter_clockwise(in_plane, centre)

    def _round(self, kind: str, centre: complex, arc: Floats) -> str:
        """Its seam is put opposite the arc, or where a whole circle begins."""
        origin = np.array([centre.real, centre.imag, arc[0, 2]])
        spoke = arc[0] - origin if (arc[0] == arc[-1]).all() else origin - arc[len(arc) // 2]
        axes = self.records.axes(origin, Z_AXIS, spoke)
        return self.records.unnamed(kind, axes, real(float(np.linalg.norm(spoke))))

    def _plane(self, origin: Floats, normal: Floats, along: Floats) -> str:
        return self.records.unnamed("PLANE", self.records.axes(origin, normal, along))

    def _spline_surface(self, grid: Floats, steps: Floats, heights: Floats) -> str:
        up = spline_through(grid, heights)
        along = spline_through(up.c.swapaxes(0, 1), steps)
        net = listed(listed(self.records.points(column)) + "\n" for column in along.c)
        (u_counts, u_knots), (v_counts, v_knots) = _knots(along), _knots(up)
        return self.records.unnamed(
            "B_SPLINE_SURFACE_WITH_KNOTS",
            *(str(along.k), str(up.k), net, ".UNSPECIFIED.,.F.,.F.,.F."),
            *(u_counts, v_counts, u_knots, v_knots, ".UNSPECIFIED."),
        )


def _is_flat(wall: Points, heights: Floats) -> bool:
    """Whether it is a straight line that moves evenly, and without turning."""
    shares = (heights - heights[0]) / (heights[-1] - heights[0])
    moved = wall[0] + shares[:, None] * (wall[-1, 0] - wall[0, 0])
    slack = EXACT * abs(wall[0, -1] - wall[0, 0])
    return is_straight(wall[0]) and bool(np.abs(wall - moved).max() < slack)


def _knots(spline: Any) -> tuple[str, str]:
    """How often each knot stands, and the knots."""
    knots, counts = np.unique(spline.t, return_counts=True)
    return listed(map(str, counts.tolist())), reals(knots.tolist())
