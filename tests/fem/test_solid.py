"""The solid in its turning frame, against scikit-fem's stock elasticity on a real volume mesh."""

from dataclasses import replace

import numpy as np
import pytest
import skfem
from skfem.helpers import dot, sym_grad
from skfem.models.elasticity import lame_parameters, linear_elasticity, linear_stress

from tests.support.shapes import meshed, polygon_loop
from trochoid.fem import Material
from trochoid.fem.solid import Layers, NotConvergedError, ReducedSolid, Section, SolidBody, body

STEEL = Material(206e3, 0.3)
# A block from x = 3 to 4, held at x = 3 and pushed on its side y = 0.4.
TWIST, WIDTH = 0.15, 1.2
CORNERS = [3 - 0.4j, 4 - 0.4j, 4 + 0.4j, 3 + 0.4j]


def block(order=4):
    mesh, region = meshed([polygon_loop(CORNERS, 3)])
    layers = Layers(WIDTH * np.array([0, 0.1, 0.5, 0.9, 1]), order)
    return mesh, SolidBody(Section(region, STEEL, TWIST, order), layers, mesh.named["side 3"])


def twisted_bricks():
    mesh = skfem.MeshHex2.from_mesh(
        skfem.MeshHex.init_tensor(
            np.linspace(3, 4, 4), np.linspace(-0.4, 0.4, 4), np.linspace(0, WIDTH, 5)
        )
    )
    x, y, z = mesh.doflocs
    turned = (x + 1j * y) * np.exp(1j * TWIST * z)
    return replace(mesh, doflocs=np.array([turned.real, turned.imag, z]))


def field_in_section(place, z):
    """A polynomial that the section's elements hold exactly: in the plane, and along z."""
    x, y = place.real - 3, place.imag
    return x * (y * z + 0.3 * x) + 1j * x * (x - z**2), x * (y + x * z)


def test_the_energy_of_a_displacement_is_that_of_stock_elasticity():
    _, solid = block()
    nodes = np.zeros(solid.section.numbering.count, complex)
    nodes[solid.section.numbering.of_triangles] = solid.section.region.nodes
    z = np.unique(solid.layers.places(np.linspace(0, 1, 5)).round(12))
    plane, axial = field_in_section(nodes[:, None], z)
    nodal = np.stack([plane.real, plane.imag, axial], axis=1).reshape(-1, len(z))
    modal = nodal @ solid.layers.mass @ solid.modes

    basis = skfem.Basis(twisted_bricks(), skfem.ElementVector(skfem.ElementHex2()), intorder=4)
    x, y, z = basis.doflocs[:, ::3]
    turn = np.exp(1j * TWIST * z)
    plane, axial = field_in_section((x + 1j * y) / turn, z)
    vector = np.column_stack([(plane * turn).real, (plane * turn).imag, axial]).ravel()
    hooke = linear_stress(*lame_parameters(206e3, 0.3))

    @skfem.Functional
    def energy(w):
        return skfem.helpers.ddot(hooke(sym_grad(w.u)), sym_grad(w.u))

    stock = energy.assemble(basis, u=basis.interpolate(vector))
    assert np.vdot(modal, solid.reaction(modal)) == pytest.approx(stock, rel=2e-4)


def pressed(mesh, solid):
    """1 MPa on the side y = 0.4."""
    gauss, weights = np.polynomial.legendre.leggauss(5)
    segments, layers = mesh.named["side 2"], solid.layers
    s, u, z = np.meshgrid(segments, (gauss + 1) / 2, layers.places((gauss + 1) / 2), indexing="ij")
    x = solid.section.region.along(segments, (gauss + 1) / 2)[0].real[..., None]
    areas = np.outer(weights / 6, np.outer(np.diff(layers.edges), weights / 2)) * np.hypot(
        1, TWIST * x
    )
    return solid.pushed(s.ravel(), u.ravel(), z.ravel(), areas.ravel())


def test_a_twisted_block_under_pressure_moves_as_stock_bricks_do():
    mesh, solid = block()
    forces = pressed(mesh, solid)
    solution = solid.solve(forces, 1e-6)
    work = np.vdot(forces, solution.displacement @ solid.layers.mass @ solid.modes)

    bricks, element = twisted_bricks(), skfem.ElementVector(skfem.ElementHex2())
    basis = skfem.Basis(bricks, element, intorder=4)

    def untwisted(x):
        return (x[0] + 1j * x[1]) * np.exp(-1j * TWIST * x[2])

    side = bricks.facets_satisfying(lambda x: untwisted(x).imag > 0.39, boundaries_only=True)
    load = skfem.LinearForm(lambda v, w: -dot(w.n, v)).assemble(basis.boundary(side))
    held = basis.get_dofs(lambda x: untwisted(x).real < 3.01)
    stiffness = linear_elasticity(*lame_parameters(206e3, 0.3)).assemble(basis)
    stock = load @ skfem.solve(*skfem.condense(stiffness, load, D=held))
    # The coarser bricks are stiffer, most of all at the held corners.
    assert stock < work < 1.03 * stock


def test_the_stress_on_a_free_side_is_that_of_the_field_there():
    mesh, solid = block()
    solution, region = solid.solve(pressed(mesh, solid), 1e-6), solid.section.region
    segment, half = mesh.named["side 0"][1:2], np.array([0.5])
    surface = solution.surface_stress(segment, half, half)
    ((_, triangles, reference),) = region.seen_from_triangles(segment, half)
    field, there = (
        solution.fields(reference, solid.layers.places(half)),
        np.s_[1:3, triangles[0], 0],
    )
    tensor = field.tensor[there]
    assert surface.von_mises[1:3, 0] == pytest.approx(field.von_mises[there], rel=0.01)
    assert surface.lowest[1:3, 0] == pytest.approx(np.linalg.eigvalsh(tensor)[:, 0], rel=0.01)


def test_the_reduced_solid_gives_the_full_ones_deflection():
    mesh, solid = block(3)
    patterns = solid.section.pushes(mesh.named["side 2"], np.full(3, 0.5)).toarray()
    reduced = ReducedSolid(solid, patterns, np.ones(3), 1e-4, 0.3)
    assert reduced.fields.shape[1] < solid.section.size / 3
    spread = solid.layers.mass @ np.linspace(0, 1, solid.layers.count)
    full = solid.solve(np.outer(patterns[:, 0], spread @ solid.modes), 1e-6).displacement
    few = reduced.fields @ (reduced.responses(slice(0, 1)) @ spread).T
    assert patterns.T @ few == pytest.approx(patterns.T @ full, rel=0.01)


def test_an_iteration_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(body, "MOST_ITERATIONS", 3)
    mesh, solid = block()
    with pytest.raises(NotConvergedError):
        solid.solve(pressed(mesh, solid), 1e-6)
