"""The three stiffness matrices of a twisted section, triangle by triangle."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Floats, Indices, Points
from ..elements import QUADRATURE_POINTS, QUADRATURE_WEIGHTS, line_shapes, triangle
from ..material import Material
from ..region import Region

XX, YY, ZZ, XY, XZ, YZ = range(6)
#: The strain that ∂/∂z of each component of the displacement adds to.
BY_Z = [XZ, YZ, ZZ]


class Section:
    """Node i has the unknowns 3i to 3i + 2: along x and y as they turn with the section, and z."""

    def __init__(self, region: Region, material: Material, twist: float, order: int) -> None:
        self.region, self.material, self.twist, self.order = region, material, twist, order
        self.numbering = region.numbering(order)
        self.size = 3 * int(self.numbering.count)
        #: (triangle, unknown)
        self.unknowns = unknowns_of(self.numbering.of_triangles)
        along_xi, along_eta = region.jacobian
        areas = QUADRATURE_WEIGHTS * np.abs((along_xi.conjugate() * along_eta).imag)
        _, values, strain = self.strains(QUADRATURE_POINTS)
        count, size = self.unknowns.shape
        stress = (self.hooke @ strain.reshape(count, 6, -1)).reshape(strain.shape)
        stress *= areas[:, None, :, None]
        #: K₀₀, K₀₁ and K₁₁ (triangle, unknown, unknown).
        self.k00 = strain.reshape(count, -1, size).mT @ stress.reshape(count, -1, size)
        self.k01 = (stress[:, BY_Z].mT @ values.T).transpose(0, 2, 3, 1).reshape(count, size, size)
        self.mass = (values * areas[:, None]) @ values.T
        self.k11 = np.zeros_like(self.k00)
        for axis, modulus in enumerate(self.hooke[BY_Z, BY_Z]):
            self.k11[:, axis::3, axis::3] = modulus * self.mass

    @property
    def hooke(self) -> Floats:
        """Stress from strain, with the shear strains as angles."""
        shear, nu = self.material.shear_modulus, self.material.poisson_ratio
        matrix = shear * np.diag([2.0, 2, 2, 1, 1, 1])
        matrix[:3, :3] += 2 * shear * nu / (1 - 2 * nu)
        return matrix

    def strains(self, reference: Floats) -> tuple[Points, Floats, Floats]:
        """At reference points: their places, the shapes (node, point), and each unknown's strain.

        That strain (triangle, component, point, unknown) is of a field that does not vary with z.
        """
        places, (along_xi, along_eta) = self.region.inside(reference)
        values, (by_xi, by_eta) = triangle(self.order).shapes(reference)
        area = (along_xi.conjugate() * along_eta).imag
        slope = (1j * along_xi / area)[..., None] * by_eta.T
        slope -= (1j * along_eta / area)[..., None] * by_xi.T
        turning = -self.twist * (slope * places.conjugate()[..., None]).imag
        strain = np.zeros((len(places), 6, *slope.shape[1:], 3))
        u, v, w = (strain[..., axis] for axis in range(3))
        u[:, XX] = v[:, XY] = w[:, XZ] = slope.real
        u[:, XY] = v[:, YY] = w[:, YZ] = slope.imag
        u[:, XZ] = v[:, YZ] = w[:, ZZ] = turning
        u[:, YZ], v[:, XZ] = self.twist * values.T, -self.twist * values.T
        return places, values, strain.reshape(*strain.shape[:3], -1)

    def summed(self, on_triangles: Floats) -> Floats:
        """From (triangle, unknown, column) to (unknown, column)."""
        return np.asarray(self._summing @ on_triangles.reshape(self.unknowns.size, -1))

    def assembled(self, matrices: Floats) -> Any:
        """One of the three matrices as a sparse array."""
        rows, columns = np.broadcast_arrays(self.unknowns[:, :, None], self.unknowns[:, None])
        return sparse.csr_array((matrices.ravel(), (rows.ravel(), columns.ravel())))

    def pushes(self, segments: Indices, u: Floats) -> Any:
        """Sparse (unknown, point): a unit force along the inward normal of the twisted surface.

        Each point lies at the fraction `u` of its boundary segment.
        """
        shapes, slopes = line_shapes(self.region.shape.order, u)
        curves = self.region.segments[segments]
        places, tangents = (curves * shapes).sum(axis=1), ((curves - curves[:, :1]) * slopes).sum(1)
        inward = 1j * tangents / np.abs(tangents)
        axial = -self.twist * (inward * places.conjugate()).imag
        normals = np.column_stack([inward.real, inward.imag, axial]) / np.hypot(1, axial)[:, None]
        entries = line_shapes(self.order, u)[0][:, :, None] * normals[:, None]
        rows = unknowns_of(self.numbering.of_segments[segments])
        starts = rows.shape[1] * np.arange(len(u) + 1)
        return sparse.csc_array((entries.ravel(), rows.ravel(), starts), (self.size, len(u)))

    @cached_property
    def _summing(self) -> Any:
        return summing(self.unknowns, self.size).astype(float)


def unknowns_of(nodes: Indices) -> Indices:
    """The three of each node, along the last axis."""
    return (3 * nodes[..., None] + np.arange(3)).reshape(*nodes.shape[:-1], -1)


def summing(unknowns: Indices, size: int) -> Any:
    """The sparse matrix that adds up values which stand for these unknowns."""
    entries = np.ones(unknowns.size, np.float32), unknowns.ravel(), np.arange(unknowns.size + 1)
    return sparse.csc_array(entries, (size, unknowns.size)).tocsr()
