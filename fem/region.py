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
_PLANE_PARTS, _SOLID_PARTS = (20, 80), (8, 16)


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
        self._vertices, self._corners = vertices, np.sort(triangles, axis=1).astype(np.intp)
        self.boundary, self.segments = boundary, segments
        self.shape = triangle(segments.shape[1] - 1)
        self._backwards = boundary[:, 0] > boundary[:, 1]
        self._sides, self._owner, self._side = self._numbered_sides()
        self.nodes = self._curved_nodes()
        #: ∂z/∂ξ and ∂z/∂η at the quadrature points: (2, triangle, point).
        self.jacobian: Points = (self.nodes - self.nodes[:, :1]) @ self.shape.gradients
        self._check_orientation()

    @cached_property
    def mesh(self) -> skfem.MeshTri:
        """The straight triangles."""
        places = np.array([self._vertices.real, self._vertices.imag])
        return skfem.MeshTri(places, self._corners.T.copy())

    def numbering(self, order: int) -> Numbering:
        """The same as scikit-fem's: the vertices, the nodes of each side, then the inner ones."""
        count, inside = len(self._corners), (order - 1) * (order - 2) // 2
        on_sides = len(self._vertices) + (order - 1) * self._sides[..., None] + np.arange(order - 1)
        outer = int(on_sides.max()) + 1
        inner = outer + np.arange(count * inside).reshape(count, inside)
        nodes = np.hstack([self._corners, on_sides.reshape(count, -1), inner])
        between = on_sides[self._owner, self._side]
        between = np.where(self._backwards[:, None], between[:, ::-1], between)
        along = np.hstack([self.boundary[:, :1], between, self.boundary[:, 1:]])
        return Numbering(nodes, along, outer, outer + inner.size)

    @cached_property
    def dissection(self) -> tuple[Indices, Subdomain]:
        return self._dissected(*_PLANE_PARTS)

    @cached_property
    def solid_dissection(self) -> tuple[Indices, Subdomain]:
        return self._dissected(*_SOLID_PARTS)

    def _dissected(self, leaf: int, small: int) -> tuple[Indices, Subdomain]:
        sides = self._sides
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
        return np.asarray(self._sides[self._owner[segments], self._side[segments]])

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

    def _numbered_sides(self) -> tuple[Indices, Indices, Indices]:
        """The numbers (triangle, side), and the triangle and side that each segment is."""
        count, (starts, ends) = len(self._vertices), zip(*SIDES, strict=True)
        pairs = count * self._corners[:, starts] + self._corners[:, ends]
        keys, first, numbers = np.unique(pairs.ravel(), return_index=True, return_inverse=True)
        wanted = count * self.boundary.min(axis=1) + self.boundary.max(axis=1)
        found = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        if (keys[found] != wanted).any():
            raise ValueError("A boundary segment is not the side of any triangle.")
        return numbers.reshape(-1, 3), first[found] // 3, first[found] % 3

    def _curved_nodes(self) -> Points:
        xi, eta = self.shape.element.doflocs.T
        nodes: Points = self._vertices[self._corners] @ np.array([1 - xi - eta, xi, eta])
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
