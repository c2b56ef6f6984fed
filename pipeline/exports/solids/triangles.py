"""A solid as a closed skin of flat triangles."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Indices, as_pairs
from ...rolling import cross
from .bands import Band, Cap, at_height, caps_of


class Skin(NamedTuple):
    #: (vertex, xyz)
    vertices: Floats
    #: Counter-clockwise from outside.
    triangles: Indices


def skin_of(bands: Sequence[Band]) -> Skin:
    patches = [_wall(band.in_space(wall)) for band in bands for wall in band.walls]
    patches += map(_cap, caps_of(bands))
    starts = np.cumsum([0, *(len(patch.vertices) for patch in patches[:-1])])
    triangles = [patch.triangles + start for patch, start in zip(patches, starts, strict=True)]
    everywhere = np.concatenate([patch.vertices for patch in patches])
    vertices, numbers = np.unique(everywhere, axis=0, return_inverse=True)
    return Skin(vertices, numbers.ravel()[np.concatenate(triangles)])


def _wall(grid: Floats) -> Skin:
    """Each cell is halved along the diagonal that follows the surface better."""
    numbers = np.arange(grid.shape[0] * grid.shape[1]).reshape(grid.shape[:2])
    a, b, c, d = (
        corner.ravel()
        for corner in (numbers[:-1, :-1], numbers[:-1, 1:], numbers[1:, 1:], numbers[1:, :-1])
    )
    points, normals = grid.reshape(-1, 3), _normals(grid).reshape(-1, 3)
    # A chord sags by an eighth of this product.
    rising, falling = (
        np.abs(np.vecdot(normals[end] - normals[start], points[end] - points[start]))
        for start, end in ((a, c), (b, d))
    )
    halves = np.where(rising <= falling, [a, b, c, a, c, d], [a, b, d, b, c, d])
    return Skin(points, halves.T.reshape(-1, 3))


def _normals(grid: Floats) -> Floats:
    along = np.linalg.norm(np.diff(grid[0], axis=0, prepend=grid[0, :1]), axis=1).cumsum()
    up, across = (
        np.gradient(grid, steps, axis=axis, edge_order=2 if len(steps) > 2 else 1)
        for axis, steps in enumerate((grid[:, 0, 2], along))
    )
    normals = np.cross(across, up)
    return np.asarray(normals / np.linalg.norm(normals, axis=-1, keepdims=True))


def _cap(cap: Cap) -> Skin:
    outer, *holes = (as_pairs(np.concatenate([c[:-1] for c in loop])) for loop in cap.loops)
    pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(outer, holes))
    x, y = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3].transpose(2, 0, 1)
    corners = x + 1j * y
    turning = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    corners = np.where(((turning > 0) == cap.faces_up)[:, None], corners, corners[:, ::-1])
    return Skin(at_height(corners.ravel(), cap.height), np.arange(corners.size).reshape(-1, 3))
