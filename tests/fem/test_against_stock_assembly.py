"""The vectorised assembly and the frontal solver, against scikit-fem's own form and solver."""

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import linear_elasticity

from tests.support.shapes import meshed, polygon_loop
from trochoid.fem import Body, Material

ELEMENTS = {2: skfem.ElementTriP2, 3: skfem.ElementTriP3, 4: skfem.ElementTriP4}


@pytest.mark.parametrize(("order", "element"), ELEMENTS.items())
def test_nodes_and_sides_have_scikit_fems_numbers(order, element):
    mesh, region = meshed([polygon_loop([0, 4, 4 + 1j, 1 + 1j, 1 + 3j, 3j], 4)])
    basis, numbering = skfem.Basis(region.mesh, element()), region.numbering(order)
    assert numbering.of_triangles.tolist() == basis.element_dofs.T.tolist()
    assert numbering.count == basis.N
    sides = region.mesh.facets[:, region.facets(np.arange(len(mesh.boundary)))]
    assert sides.T.tolist() == np.sort(mesh.boundary).tolist()


@pytest.mark.parametrize(("order", "element"), ELEMENTS.items())
def test_displacements_of_a_bracket(order, element):
    mesh, region = meshed([polygon_loop([0, 4, 4 + 1j, 1 + 1j, 1 + 3j, 3j], 4)])
    material = Material(70e3, 0.33, "strain")
    body = Body(region, material, 2.0, mesh.named["side 5"], order)
    tip = int(mesh.named["side 1"][0])
    forces = np.array([body.nodal_forces({tip: force}) for force in (3 - 5j, 2j)])

    basis = skfem.Basis(region.mesh, skfem.ElementVector(element()))
    lame, shear = 70e3 * 0.33 / (1.33 * 0.34), 70e3 / 2.66
    stiffness = 2.0 * linear_elasticity(lame, shear).assemble(basis)
    held = basis.get_dofs(lambda x: x[0] < 1e-9)
    for force, found in zip((3 - 5j, 2j), body.solve(forces).displacement, strict=True):
        load = basis.zeros()
        load[basis.nodal_dofs[:, tip]] = force.real, force.imag
        x, y = skfem.solve(*skfem.condense(stiffness, load, D=held))[basis.nodal_dofs]
        assert found[: len(x)] == pytest.approx(x + 1j * y, rel=1e-8, abs=1e-14)
