"""The stiffness matrices of all triangles at once."""

from functools import cache

import numpy as np

from ..arrays import Floats
from ..elements import QUADRATURE_WEIGHTS, triangle
from ..material import Material
from ..region import Region


@cache
def _gradient_products(order: int) -> Floats:
    """∂Ni/∂a ∂Nj/∂b at each quadrature point: (a b point, i j)."""
    gradients = triangle(order).gradients
    products = np.einsum("aiq,bjq->abqij", gradients, gradients)
    return np.ascontiguousarray(products.reshape(-1, gradients.shape[1] ** 2))


def element_stiffness(region: Region, material: Material, order: int) -> Floats:
    """For unit thickness: (triangle, unknown, unknown), with x and y of each node in turn."""
    along_xi, along_eta = region.jacobian
    weight = QUADRATURE_WEIGHTS / np.abs((along_xi.conjugate() * along_eta).imag)
    # The gradients of ξ and η, times the determinant: (triangle, ξ or η, point).
    by_x = np.stack([along_eta.imag, -along_xi.imag], axis=1)
    by_y = np.stack([-along_eta.real, along_xi.real], axis=1)

    def product(first: Floats, second: Floats) -> Floats:
        return np.asarray((first * weight[:, None])[:, :, None] * second[:, None])

    xx, xy, yy = product(by_x, by_x), product(by_x, by_y), product(by_y, by_y)
    lame, shear = material.lame, material.shear_modulus
    terms = np.stack(
        [
            (lame + 2 * shear) * xx + shear * yy,
            lame * xy + shear * xy.swapaxes(1, 2),
            (lame + 2 * shear) * yy + shear * xx,
        ]
    )
    count, nodes = len(weight), triangle(order).gradients.shape[1]
    blocks = (terms.reshape(3 * count, -1) @ _gradient_products(order)).reshape(3, -1, nodes, nodes)
    matrices = np.empty((count, 2 * nodes, 2 * nodes))
    matrices[:, 0::2, 0::2], matrices[:, 0::2, 1::2], matrices[:, 1::2, 1::2] = blocks
    matrices[:, 1::2, 0::2] = blocks[1].swapaxes(1, 2)
    return matrices


def condensed(matrices: Floats, outer: int) -> tuple[Floats, Floats]:
    """Eliminate all but the first `outer` unknowns of each matrix, on which no force acts.

    Also gives the matrices that find the eliminated unknowns from the others.
    """
    coupling = matrices[:, outer:, :outer]
    recovery = -np.linalg.inv(matrices[:, outer:, outer:]) @ coupling
    return matrices[:, :outer, :outer] + coupling.swapaxes(1, 2) @ recovery, recovery
