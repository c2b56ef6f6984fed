"""A supported elastic body: factorised once, then solved for any loads on its boundary."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Indices, Points
from ..elements import line_shapes, triangle
from ..field import Field
from ..material import Material
from ..region import Region
from .factorization import Cholesky
from .stiffness import condensed, element_stiffness


class Body:
    """Forces and displacements are complex numbers, one for each node on a triangle's side.

    The boundary segments `held` cannot move.
    """

    def __init__(
        self, region: Region, material: Material, thickness: float, held: Indices, order: int = 4
    ) -> None:
        if not len(held):
            raise ValueError("The body is free to move: hold some of its boundary.")
        self.region, self.material, self.thickness, self.order = region, material, thickness, order
        self.numbering = region.numbering(order)
        outer = triangle(order).outer_nodes
        matrices, self._recovery = condensed(element_stiffness(region, material, order), 2 * outer)
        order_of_parts, tree = region.dissection
        nodes = self.numbering.of_triangles[order_of_parts, :outer]
        fixed = self.numbering.of_segments[held]
        self._factor = Cholesky(matrices[order_of_parts], nodes, fixed, tree)

    def nodal_forces(self, at_vertices: Mapping[int, complex]) -> Points:
        return self.numbering.at_vertices(at_vertices)

    def solve(self, forces: Points) -> "Solution":
        """For nodal forces (…, node); leading axes count load cases."""
        cases = np.ascontiguousarray(forces, complex).view(float)
        moved = self._factor.solve(cases.reshape(-1, cases.shape[-1]).T).T / self.thickness
        return Solution(self, np.ascontiguousarray(moved).reshape(cases.shape).view(complex))

    def element_displacement(self, displacement: Points) -> Points:
        """At all nodes of each triangle (triangle, node), for one load case."""
        outer = displacement[self.numbering.of_triangles[:, : triangle(self.order).outer_nodes]]
        inner = self._recovery @ np.ascontiguousarray(outer).view(float)[:, :, None]
        return np.hstack([outer, np.ascontiguousarray(inner[:, :, 0]).view(complex)])


@dataclass(frozen=True)
class Solution:
    body: Body
    #: (…, node), as the forces were.
    displacement: Points

    def edge_stress(self, segments: Indices, u: ArrayLike) -> Floats:
        """The stress along a free boundary, from its stretch: (…, segment, u)."""
        u = np.asarray(u, float)
        _, slopes = line_shapes(self.body.order, u)
        stretch = self.displacement[..., self.body.numbering.of_segments[segments]] @ slopes.T
        return (
            self.body.material.edge_modulus
            * (stretch / self.body.region.along(segments, u)[1]).real
        )

    def field(self, reference: Floats) -> "Field":
        """For one load case, at the same reference points (2, point) of every triangle."""
        points, (along_xi, along_eta) = self.body.region.inside(reference)
        values, gradients = triangle(self.body.order).shapes(reference)
        nodal = self.body.element_displacement(self.displacement)
        by_xi, by_eta = nodal @ gradients
        determinant = (along_xi.conjugate() * along_eta).imag
        by_x = (by_xi * along_eta.imag - by_eta * along_xi.imag) / determinant
        by_y = (by_eta * along_xi.real - by_xi * along_eta.real) / determinant
        return Field(points, nodal @ values, *self.body.material.stresses(by_x, by_y))
