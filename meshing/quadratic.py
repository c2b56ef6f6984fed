"""Second-order triangles and quadrilaterals, as other programs take them."""

from dataclasses import dataclass

import numpy as np

from .arrays import Indices, Points
from .triangulation import Mesh


@dataclass(frozen=True)
class QuadraticMesh:
    """Made from a `Mesh`, whose boundary vertices and segments keep their numbers."""

    nodes: Points
    #: The three or four corners, counter-clockwise, then the node on the side after each.
    elements: Indices
    #: The nodes along each boundary segment, which lie on the true curve: three, or five where
    #: the segment is two sides.
    boundary: Indices

    @property
    def corner_count(self) -> int:
        return int(self.elements.shape[1]) // 2

    def nodes_on(self, segments: Indices) -> Indices:
        return np.unique(self.boundary[segments])

    def sides_on(self, segments: Indices) -> Indices:
        """The start, end and middle node of each element side along these segments."""
        along = self.boundary[segments]
        return np.stack([along[:, :-1:2], along[:, 2::2], along[:, 1::2]], axis=-1).reshape(-1, 3)


def quadratic_triangles(mesh: Mesh) -> QuadraticMesh:
    """Six-node triangles. The mesh's segments must have an odd number of points."""
    middles = mesh.segments[:, mesh.segments.shape[1] // 2]
    nodes, (on_sides,), on_boundary = halved(
        mesh.vertices, [mesh.triangles], mesh.boundary, middles
    )
    return QuadraticMesh(
        nodes, np.hstack([mesh.triangles, on_sides]), np.insert(mesh.boundary, 1, on_boundary, 1)
    )


def halved(
    vertices: Points, cells: list[Indices], boundary: Indices, middles: Points
) -> tuple[Points, list[Indices], Indices]:
    """Add a node to every side: midway, or at `middles` for the vertex pairs of `boundary`.

    Gives all nodes, the new ones of each block of cells, and those of the boundary.
    """
    keys = [side_keys(block, np.roll(block, -1, axis=1), len(vertices)) for block in cells]
    sides = np.unique(np.concatenate([block.ravel() for block in keys]))
    one, other = np.divmod(sides, len(vertices))
    nodes = np.concatenate([vertices, (vertices[one] + vertices[other]) / 2])
    outer = side_keys(boundary[:, 0], boundary[:, 1], len(vertices))
    on_boundary, *on_sides = (len(vertices) + sides.searchsorted(key) for key in (outer, *keys))
    nodes[on_boundary] = middles
    return nodes, on_sides, on_boundary


def side_keys(one: Indices, other: Indices, vertex_count: int) -> Indices:
    """A number for each pair of vertices, whichever way it runs."""
    return np.asarray(np.minimum(one, other) * vertex_count + np.maximum(one, other))
