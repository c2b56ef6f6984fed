"""A supported elastic body, assembled and solved by scikit-fem alone."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import skfem
from numpy.typing import ArrayLike
from scipy.sparse.linalg import splu
from skfem.helpers import dot, mul, sym_grad
from skfem.models.elasticity import linear_elasticity, linear_stress

from ..arrays import Floats, Indices, Points
from ..elements import triangle
from ..field import Field
from ..material import Material
from ..region import Region


class Elasticity:
    """The stiffness on any vector basis, with the unknowns `held` at rest."""

    def __init__(self, basis: Any, material: Material, thickness: float, held: Indices) -> None:
        form = linear_elasticity(material.lame, material.shear_modulus)
        self.stiffness = thickness * form.assemble(basis)
        self._free_part, _, self._rest, self._free = skfem.condense(
            self.stiffness, basis.zeros(), D=held
        )
        # The matrix is positive definite, so it needs no pivoting.
        self._factors = splu(
            self._free_part.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}
        )

    def displacement(self, load: Floats) -> Floats:
        system = self._free_part, load[self._free], self._rest, self._free
        return np.asarray(skfem.solve(*system, solver=lambda _, b: self._factors.solve(b)))


class PlainBody:
    """Takes and gives what the tuned `Body` does. Node i has the unknowns 2i and 2i + 1."""

    def __init__(
        self, region: Region, material: Material, thickness: float, held: Indices, order: int = 3
    ) -> None:
        self.region, self.material, self.thickness, self.order = region, material, thickness, order
        self.numbering = region.numbering(order)
        self.basis = skfem.Basis(_curved_mesh(region), skfem.ElementVector(triangle(order).element))
        self.held = self.basis.get_dofs(region.facets(held)).all()
        self.elasticity = Elasticity(self.basis, material, thickness, self.held)

    def nodal_forces(self, at_vertices: Mapping[int, complex]) -> Points:
        return self.numbering.at_vertices(at_vertices)

    def solve(self, forces: Points) -> "PlainSolution":
        """For nodal forces (…, node); leading axes count load cases."""
        loads = np.zeros((*forces.shape[:-1], self.numbering.count), complex)
        loads[..., : forces.shape[-1]] = forces
        solved = np.apply_along_axis(self.elasticity.displacement, -1, loads.view(float))
        return PlainSolution(self, np.ascontiguousarray(solved))

    def basis_at(self, reference: Floats, triangles: Indices | None = None) -> Any:
        """The basis at chosen points (2, point) of the reference triangle."""
        rule = reference, np.ones(reference.shape[1])
        return skfem.Basis(self.basis.mesh, self.basis.elem, quadrature=rule, elements=triangles)


def _curved_mesh(region: Region) -> Any:
    """For a region whose segments have three points."""
    places = np.zeros(region.numbering(2).count, complex)
    places[region.numbering(2).of_triangles] = region.nodes
    return replace(
        skfem.MeshTri2.from_mesh(region.mesh), doflocs=np.array([places.real, places.imag])
    )


@dataclass(frozen=True)
class PlainSolution:
    body: PlainBody
    #: (…, unknown), as scikit-fem numbers them.
    vector: Floats

    @property
    def displacement(self) -> Points:
        """(…, node), for the nodes on the triangles' sides."""
        return self.vector.view(complex)[..., : self.body.numbering.outer_count]

    def edge_stress(self, segments: Indices, u: ArrayLike) -> Floats:
        """The normal stress along the boundary, t·σt: (…, segment, u)."""
        body, u = self.body, np.asarray(u, float)
        hooke = linear_stress(body.material.lame, body.material.shear_modulus)
        rates = body.region.along(segments, u)[1]
        tangents = np.array([rates.real, rates.imag]) / np.abs(rates)
        stress = np.zeros((*self.vector.shape[:-1], len(segments), len(u)))
        for chosen, triangles, reference in body.region.seen_from_triangles(segments, u):
            basis, t = body.basis_at(reference, triangles), tangents[:, chosen]
            shapes = [dot(t, mul(hooke(sym_grad(shape)), t)) for (shape,) in basis.basis]
            amounts = self.vector[..., basis.element_dofs]
            stress[..., chosen, :] = np.einsum("isu,...is->...su", np.array(shapes), amounts)
        return stress

    def field(self, reference: Floats) -> Field:
        """For one load case, at the same reference points (2, point) of every triangle."""
        basis = self.body.basis_at(reference)
        (x, y), moved = np.asarray(basis.global_coordinates()), basis.interpolate(self.vector)
        by_x, by_y = moved.grad[0] + 1j * moved.grad[1]
        u, v = np.asarray(moved)
        return Field(x + 1j * y, u + 1j * v, *self.body.material.stresses(by_x, by_y))
