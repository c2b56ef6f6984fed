"""The stiffness matrices of all triangles at once."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..elements import QUADRATURE_WEIGHTS, triangle
from ..material import Material
from ..region import Region


class _Tables(NamedTuple):
    #: For each pair of nodes i ≤ j: the symmetric products ξξ, ξη and ηη of their derivatives at
    #: each quadrature point, and last ∫ ∂Ni/∂ξ ∂Nj/∂η − ∂Ni/∂η ∂Nj/∂ξ.
    products: Floats
    #: For each entry of a matrix, its place among the blocks xx, xy, yx and yy of those pairs.
    entries: Indices


@cache
def _tables(order: int) -> _Tables:
    gradients = triangle(order).gradients
    (xx, xy), (yx, yy) = np.einsum("aiq,bjq->abqij", gradients, gradients)
    skew = np.tensordot(QUADRATURE_WEIGHTS, xy - yx, 1)
    i, j = np.triu_indices(len(skew))
    places = np.arange(4 * len(i)).reshape(2, 2, -1).T
    entries = np.empty((len(skew), 2, len(skew), 2), np.intp)
    entries[j, :, i], entries[i, :, j] = places, places.mT
    products = np.concatenate([xx, xy + yx, yy, [skew]])[:, i, j]
    return _Tables(np.ascontiguousarray(products), entries.reshape(2 * len(skew), -1))


def element_stiffness(region: Region, material: Material, order: int) -> Floats:
    """For unit thickness: (triangle, unknown, unknown), with x and y of each node in turn.

    With gradients as complex numbers, D = ∇Ni·∇Nj and the complex product Q = ∇Ni ∇Nj, the
    blocks xx and yy are ((λ + 3μ) D ± (λ + μ) Re Q)/2. Block xy is (λ + μ) Im Q/2, plus a
    skew part that does not depend on the triangle's shape.
    """
    tables, (along_xi, along_eta) = _tables(order), region.jacobian
    determinant = (along_xi.conjugate() * along_eta).imag
    weight = QUADRATURE_WEIGHTS / (2 * np.abs(determinant))
    # The gradients of ξ and η, times the determinant.
    of_xi, of_eta = -1j * along_eta, 1j * along_xi
    first = np.hstack([weight * of_xi, weight * of_xi, weight * of_eta])
    second = np.hstack([of_xi, of_eta, of_eta])
    lame, shear = material.lame, material.shear_modulus
    d, q = (lame + 3 * shear) * (first.conjugate() * second).real, (lame + shear) * first * second
    skew = (lame - shear) / 2 * np.sign(determinant[:, :1])
    blocks = d + q.real, 0 * skew, q.imag, skew, q.imag, -skew, d - q.real, 0 * skew
    terms = np.hstack(blocks).reshape(4 * len(d), -1)
    return np.asarray((terms @ tables.products).reshape(len(d), -1).take(tables.entries, axis=1))


def condensed(matrices: Floats, outer: int) -> tuple[Floats, Floats]:
    """Eliminate all but the first `outer` unknowns of each matrix, on which no force acts.

    Also gives the matrices that find the eliminated unknowns from the others.
    """
    coupling = matrices[:, outer:, :outer]
    recovery = -np.linalg.inv(matrices[:, outer:, outer:]) @ coupling
    return matrices[:, :outer, :outer] + coupling.swapaxes(1, 2) @ recovery, recovery
