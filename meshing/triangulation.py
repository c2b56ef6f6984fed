"""From closed loops of named, curved edges to triangles."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from .arrays import Indices, Points
from .delaunay import MeshingError, delaunay
from .seeding import inner_vertices


class Edge(NamedTuple):
    """A stretch of boundary with the material on its left.

    Each row of `segments` holds evenly spaced points on the true curve, as complex numbers: one
    side of a curved triangle. A row begins where the one before ends.
    """

    name: Hashable
    segments: Points
    #: Triangles are about as large as a segment plus this times their distance from it.
    growth: float = 0.5


@dataclass(frozen=True)
class Mesh:
    """Counter-clockwise triangles, whose sides on the boundary are curved."""

    vertices: Points
    triangles: Indices
    #: The two vertices of each boundary segment. Segment i begins at vertex i.
    boundary: Indices
    #: The points on the true curve along each boundary segment.
    segments: Points
    #: The boundary segments under each name, in the order of the outline.
    named: dict[Hashable, Indices]

    @classmethod
    def of(
        cls,
        vertices: Points,
        triangles: Indices,
        boundary: Indices,
        segments: Points,
        runs: Iterable[tuple[Hashable, int]],
    ) -> "Mesh":
        """`runs` gives each edge's name and its number of segments, along the outline."""
        named: dict[Hashable, Indices] = {}
        first = 0
        for name, count in runs:
            own = np.arange(first, first := first + count)
            named[name] = np.concatenate([named[name], own]) if name in named else own
        return cls(vertices, triangles, boundary, segments, named)


def triangulate(loops: Sequence[Sequence[Edge]]) -> Mesh:
    """Mesh the area that the loops bound. Raises `MeshingError` if they cross."""
    edges = [edge for loop in loops for edge in loop]
    growth = np.repeat([edge.growth for edge in edges], [len(edge.segments) for edge in edges])
    rings = [np.concatenate([edge.segments for edge in loop]) for loop in loops]
    segments = np.concatenate(rings)
    sizes = np.array([len(ring) for ring in rings])
    following = np.arange(1, len(segments) + 1)
    following[sizes.cumsum() - 1] -= sizes
    boundary = np.column_stack([np.arange(len(segments)), following])
    corners = segments[:, 0]
    segments[:, -1] = corners[following]
    ranges = [np.arange(end - size, end) for size, end in zip(sizes, sizes.cumsum(), strict=True)]
    ranges, area = outer_first(corners, ranges)
    vertices = np.concatenate([corners, inner_vertices(segments, following, area, growth)])
    triangles = delaunay(vertices, ranges, area)
    runs = ((edge.name, len(edge.segments)) for edge in edges)
    return Mesh.of(vertices, covering(vertices, triangles, boundary), boundary, segments, runs)


def outer_first(corners: Points, loops: list[Indices]) -> tuple[list[Indices], Any]:
    """The loops and their polygon. Refuses what would hang or crash Gmsh."""
    if not np.isfinite(corners).all():
        raise MeshingError("The outline has a point that is not a number.")
    if min(map(len, loops)) < 3 or len(set(corners.tolist())) < len(corners):
        raise MeshingError("The outline repeats a point, or has a loop of fewer than three.")
    coordinates = corners.astype(complex).view(float).reshape(-1, 2)
    rings = [shapely.linearrings(coordinates[loop]) for loop in loops]
    order = sorted(range(len(loops)), key=lambda index: not rings[index].is_ccw)
    if [rings[index].is_ccw for index in order] != [True] + [False] * (len(loops) - 1):
        raise MeshingError("The outline needs one counter-clockwise loop, and holes clockwise.")
    area = shapely.Polygon(rings[order[0]], [rings[index] for index in order[1:]])
    if not area.is_valid:
        raise MeshingError(f"The outline crosses itself: {shapely.is_valid_reason(area)}.")
    return [loops[index] for index in order], area


def covering(vertices: Points, triangles: Indices, boundary: Indices) -> Indices:
    """Gmsh can fail without saying so: the triangles must cover the outline exactly once."""
    a, b, c = vertices[triangles.T]
    areas = ((b - a).conjugate() * (c - a)).imag
    start, end = vertices[boundary.T] - vertices[0]
    whole = (start.conjugate() * end).imag.sum()
    if abs(np.abs(areas).sum() - whole) > 1e-9 * whole or not areas.all():
        raise MeshingError("Gmsh's triangles do not cover the outline.")
    return np.where(areas[:, None] > 0, triangles, triangles[:, ::-1])
