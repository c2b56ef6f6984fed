"""Six-node triangles and eight-node quadrilaterals, solved as general-purpose programs do.

Those programs find the stress at integration points, extrapolate it to the nodes and average
it over the elements that meet there. Doing the same here shows what they will report for a mesh.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import skfem
from skfem.element import ElementQuadS2, ElementTriP1, ElementTriP2

from .arrays import Floats, Indices, Points
from .field import Field
from .material import Material
from .plain.body import Elasticity
from .region import InvertedElementError

# By the number of nodes: the mesh, its element, the shapes fitted to the stress, the rule's degree.
_KINDS = {
    6: (skfem.MeshTri2, ElementTriP2, ElementTriP1, 2),
    8: (skfem.MeshQuad2, ElementQuadS2, ElementQuadS2, 5),
}
# An element counts as folded if its Jacobian falls below this share of its largest value.
_LEAST_JACOBIAN = 0.02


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
    _, quadratic, fitted, degree = _KINDS[elements.shape[1]]
    mesh, numbers = _curved_mesh(nodes, elements)
    basis = skfem.Basis(mesh, skfem.ElementVector(quadratic()), intorder=degree)
    # An element can be folded at a node, and sound at its integration points.
    for points in (quadratic.doflocs.T, basis.X):
        _refuse_folded(basis.mapping.detDF(points), nodes[elements[:, 0]])
    load = np.zeros(len(nodes), complex)
    load[numbers[list(forces)]] = list(forces.values())
    at_rest = np.concatenate([2 * numbers[held], 2 * numbers[held] + 1])
    solution = Elasticity(basis, material, thickness, at_rest).displacement(load.view(float))
    slopes = basis.interpolate(solution).grad
    fit = np.linalg.pinv(_values(fitted(), basis.X)) @ _values(fitted(), quadratic.doflocs.T)
    stresses = (
        np.bincount(elements.ravel(), (stress @ fit).ravel()) / np.bincount(elements.ravel())
        for stress in material.stresses(*(slopes[0] + 1j * slopes[1]))
    )
    return Field(nodes, solution.view(complex)[numbers], *stresses)


def _curved_mesh(nodes: Points, elements: Indices) -> tuple[Any, Indices]:
    """With scikit-fem's number for each node."""
    kind, quadratic, *_ = _KINDS[elements.shape[1]]
    corners, cells = np.unique(np.hsplit(elements, 2)[0].T, return_inverse=True)
    places = np.array([nodes.real, nodes.imag])
    straight = kind(places.take(corners, axis=1), cells, elem=quadratic)
    numbers = np.empty(len(nodes), np.intp)
    numbers[elements.T] = straight.dofs.element_dofs
    return replace(straight, doflocs=places.take(numbers.argsort(), axis=1)), numbers


def _values(element: Any, points: Floats) -> Floats:
    return np.array([element.lbasis(points, node)[0] for node in range(len(element.doflocs))])


def _refuse_folded(jacobians: Floats, places: Points) -> None:
    folded = ~(jacobians.min(axis=1) > _LEAST_JACOBIAN * jacobians.max(axis=1))
    if folded.any():
        where = places[folded][0]
        raise InvertedElementError(
            f"The element at ({where.real:.6g}, {where.imag:.6g}) is folded."
        )
