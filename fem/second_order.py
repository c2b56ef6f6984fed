"""Six-node triangles and eight-node quadrilaterals, solved as general-purpose programs do.

Those programs find the stress at integration points, extrapolate it to the nodes and average
it over the elements that meet there. Doing the same here shows what they will report for a mesh.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem.element import ElementQuadS2, ElementTriP1, ElementTriP2
from skfem.quadrature import get_quadrature

from .arrays import Floats, Indices, Points
from .field import Field
from .material import Material
from .region import InvertedElementError

# By the number of nodes: the element, the shapes fitted to its stress, and its rule's degree.
_KINDS = {6: (ElementTriP2, ElementTriP1, 2), 8: (ElementQuadS2, ElementQuadS2, 5)}


def solve_at_nodes(
    nodes: Points,
    elements: Indices,
    material: Material,
    thickness: float,
    held: Indices,
    forces: Mapping[int, complex],
) -> Field:
    """The field at each node, with the nodes `held` fixed and `forces` on others.

    An element lists its corners counter-clockwise, then the node on the side after each.
    """
    quadratic, fitted, degree = _KINDS[elements.shape[1]]
    points, weights = get_quadrature(quadratic.refdom, degree)
    # An element can be folded at a node, and sound at its integration points.
    _gradients(nodes[elements], quadratic(), quadratic.doflocs.T)
    gradients, determinants = _gradients(nodes[elements], quadratic(), points)
    stiffness = _stiffness(elements, gradients, determinants * weights * thickness, material)
    displacement = _displacement(stiffness, held, forces)
    by_x, by_y = (
        (part @ displacement[elements][:, :, None])[..., 0]
        for part in (gradients.real, gradients.imag)
    )
    fit = np.linalg.pinv(_values(fitted(), points)) @ _values(fitted(), quadratic.doflocs.T)
    stresses = (
        np.bincount(elements.ravel(), (stress @ fit).ravel()) / np.bincount(elements.ravel())
        for stress in material.stresses(by_x, by_y)
    )
    return Field(nodes, displacement, *stresses)


def _values(element: Any, points: Floats) -> Floats:
    return np.array([element.lbasis(points, node)[0] for node in range(len(element.doflocs))])


def _gradients(shapes: Points, element: Any, points: Floats) -> tuple[Points, Floats]:
    """∂/∂x + i ∂/∂y of the shape functions (element, point, node), and the Jacobians."""
    slopes = np.array([element.lbasis(points, node)[1] for node in range(shapes.shape[1])])
    by_xi, by_eta = slopes.transpose(1, 2, 0)
    along_xi, along_eta = ((shapes - shapes[:, :1]) @ by.T for by in (by_xi, by_eta))
    determinants = (along_xi.conjugate() * along_eta).imag
    folded = ~(determinants.min(axis=1) > 0.02 * determinants.max(axis=1))
    if folded.any():
        where = shapes[folded][0, 0]
        raise InvertedElementError(
            f"The element at ({where.real:.6g}, {where.imag:.6g}) is folded."
        )
    turned = along_xi[:, :, None] * by_eta - along_eta[:, :, None] * by_xi
    return 1j * turned / determinants[:, :, None], determinants


def _stiffness(elements: Indices, gradients: Points, volumes: Floats, material: Material) -> Any:
    slopes = np.ascontiguousarray(gradients).view(float)
    size = elements.shape[1]
    products = ((slopes * volumes[:, :, None]).mT @ slopes).reshape(-1, size, 2, size, 2)
    traces = np.einsum("eikjk,ab->eiajb", products, np.eye(2))
    matrices = material.lame * products + material.shear_modulus * (
        products.swapaxes(2, 4) + traces
    )
    unknowns = (2 * elements[:, :, None] + [0, 1]).reshape(-1, 2 * size)
    rows, columns = np.repeat(unknowns, 2 * size, axis=1), np.tile(unknowns, 2 * size)
    return sparse.csc_array((matrices.ravel(), (rows.ravel(), columns.ravel())))


def _displacement(stiffness: Any, held: Indices, forces: Mapping[int, complex]) -> Points:
    load, displacement = np.zeros((2, stiffness.shape[0] // 2), complex)
    load[list(forces)] = list(forces.values())
    free = np.repeat(~np.isin(np.arange(len(load)), held), 2)
    factors = splu(
        stiffness[free][:, free],
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    displacement.view(float)[free] = factors.solve(load.view(float)[free])
    return np.asarray(displacement)
