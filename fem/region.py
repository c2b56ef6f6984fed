"""A plane region of curved triangles: its shape, and the numbering of its nodes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import skfem

from .arrays import Floats, Indices, Points
from .elements import SIDES, line_shapes, side_blending, triangle
from .plane.dissection import Subdomain, dissect

# The sizes of parts that `dissect` takes, tuned for speed with two and with three unknowns a node.
_PLANE_PARTS, _SOLID_PARTS = (16, 64), (8, 16)


class InvertedElementError(ValueError):
    """A curved side bulges through its triangle; the boundary needs more segments there."""


@dataclass(frozen=True)
class Numbering:
    """The nodes of the elements of one order. Those inside the triangles come last."""

    #: (triangle, node)
    of_triangles: Indices
    #: (segment, node), in the segment's direction.
    of_segments: Indices
    outer_count: int
    count: int

    def at_vertices(self, values: Mapping[int, complex]) -> Points:
        """A value for each outer node, zero but for these. Vertices keep their numbers as nodes."""
        found = np.zeros(self.outer_count, complex)
        found[list(values)] = list(values.values())
        return found


class Region:
    """Points are complex numbers. Boundary segments have the material on their left.

    `boundary` holds each segment's two vertices, and `segments` its 3, 4 or 5 evenly spaced
    points on the true curve.
    """

    def __init__(
        self, vertices: Points, triangles: Indices, boundary: Indices, segments: Points
    ) -> None:
        # scikit-fem sorts each triangle's corners, so that neighbours run along a side alike.
        self.mesh = skfem.MeshTri(np.array([vertices.real, vertices.imag]), triangles.T.copy())
        self.boundary, self.segments = boundary, segments
        self.shape = triangle(segments.shape[1] - 1)
        self._backwards = boundary[:, 0] > boundary[:, 1]
        self._side, self._owner = self._sides_of_segments(len(vertices))
        self.nodes = self._curved_nodes(vertices)
        #: ∂z/∂ξ and ∂z/∂η at the quadrature points: (2, triangle, point).
        self.jacobian: Points = (self.nodes - self.nodes[:, :1]) @ self.shape.gradients
        self._check_orientation()

    def numbering(self, order: int) -> Numbering:
        dofs = skfem.assembly.Dofs(self.mesh, triangle(order).element)
        nodes = dofs.element_dofs.T.astype(np.intp)
        inner = nodes[
            self._owner[:, None], 3 + (order - 1) * self._side[:, None] + range(order - 1)
        ]
        inner = np.where(self._backwards[:, None], inner[:, ::-1], inner)
        along = np.column_stack([self.boundary[:, 0], inner, self.boundary[:, 1]])
        return Numbering(nodes, along, dofs.N - dofs.interior_dofs.size, dofs.N)

    @cached_property
    def dissection(self) -> tuple[Indices, Subdomain]:
        return self._dissected(*_PLANE_PARTS)

    @cached_property
    def solid_dissection(self) -> tuple[Indices, Subdomain]:
        return self._dissected(*_SOLID_PARTS)

    def _dissected(self, leaf: int, small: int) -> tuple[Indices, Subdomain]:
        sides = self.mesh.t2f.T
        own = np.arange(len(sides))[:, None]
        # The numbers of the two triangles on a side add up to the same from either.
        total = np.bincount(sides.ravel(), np.repeat(own, 3)).astype(np.intp)[sides]
        neighbours = np.where(np.bincount(sides.ravel())[sides] == 2, total - own, own)
        return dissect(self.nodes[:, :3].mean(axis=1), neighbours, leaf, small)

    def along(self, segments: Indices, u: Floats) -> tuple[Points, Points]:
        """Points and their rates of change (segment, u), at fractions `u` of boundary segments."""
        values, slopes = line_shapes(self.shape.order, u)
        points = self.segments[segments]
        return points @ values.T, (points - points[:, :1]) @ slopes.T

    def facets(self, segments: Indices) -> Indices:
        """scikit-fem's numbers for these boundary segments."""
        return np.asarray(self.mesh.t2f[self._side[segments], self._owner[segments]])

    def seen_from_triangles(
        self, segments: Indices, u: Floats
    ) -> Iterator[tuple[Indices, Indices, Floats]]:
        """Groups of these segments, their triangles, and the fractions `u` as points of those."""
        corners = np.array([[0, 0], [1, 0], [0, 1]])
        kinds = 2 * self._side[segments] + self._backwards[segments]
        for kind in np.unique(kinds).tolist():
            start, end = corners[list(SIDES[kind // 2])][:: -1 if kind % 2 else 1]
            chosen = np.flatnonzero(kinds == kind)
            yield chosen, self._owner[segments[chosen]], start[:, None] + np.outer(end - start, u)

    def inside(self, reference: Floats) -> tuple[Points, Points]:
        """Points (triangle, point) and ∂z/∂ξ, ∂z/∂η, at reference points (2, point)."""
        values, gradients = self.shape.shapes(reference)
        return self.nodes @ values, (self.nodes - self.nodes[:, :1]) @ gradients

    def _sides_of_segments(self, vertex_count: int) -> tuple[Indices, Indices]:
        corners = self.mesh.t.astype(np.intp)
        keys = np.concatenate([corners[a] * vertex_count + corners[b] for a, b in SIDES])
        wanted = self.boundary.min(axis=1) * vertex_count + self.boundary.max(axis=1)
        order = keys.argsort()
        found = order[np.searchsorted(keys, wanted, sorter=order).clip(max=len(keys) - 1)]
        if (keys[found] != wanted).any():
            raise ValueError("A boundary segment is not the side of any triangle.")
        return np.divmod(found, corners.shape[1])

    def _curved_nodes(self, vertices: Points) -> Points:
        xi, eta = self.shape.element.doflocs.T
        nodes: Points = vertices[self.mesh.t.T] @ np.array([1 - xi - eta, xi, eta])
        points = np.where(self._backwards[:, None], self.segments[:, ::-1], self.segments)
        u = np.arange(1, self.shape.order) / self.shape.order
        bulge = points[:, 1:-1] - points[:, :1] - u * (points[:, -1:] - points[:, :1])
        blending = side_blending(self.shape.order)[self._side]
        np.add.at(nodes, self._owner, (bulge[:, None, :] @ blending)[:, 0])
        return nodes

    def _check_orientation(self) -> None:
        a, b, c = self.nodes[:, :3].T
        straight = ((b - a).conjugate() * (c - a)).imag
        curved = (self.jacobian[0].conjugate() * self.jacobian[1]).imag
        folded = ~((curved / straight[:, None]).min(axis=1) > 0.05)
        if folded.any():
            where = a[folded][0]
            raise InvertedElementError(
                f"The curved triangle at ({where.real:.6g}, {where.imag:.6g}) is folded."
            )
