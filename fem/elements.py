"""scikit-fem's Lagrange triangles, tabulated once on the reference triangle."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import polynomial
from skfem.element import ElementTriP2, ElementTriP3, ElementTriP4
from skfem.quadrature import get_quadrature_tri

from .arrays import Floats

_ELEMENTS = {2: ElementTriP2, 3: ElementTriP3, 4: ElementTriP4}
#: The corners that each side joins, in scikit-fem's order.
SIDES = ((0, 1), (1, 2), (0, 2))
#: Exact for the stiffness of a straight quartic triangle, with two degrees to spare for curves.
QUADRATURE_POINTS, QUADRATURE_WEIGHTS = get_quadrature_tri(8)


@dataclass(frozen=True)
class Triangle:
    """Its nodes are the corners, then those along each side, then the inner ones."""

    order: int
    element: Any
    #: ∂/∂ξ and ∂/∂η of each shape function at the quadrature points: (2, node, point).
    gradients: Floats

    @property
    def outer_nodes(self) -> int:
        return 3 * self.order

    def shapes(self, points: Floats) -> tuple[Floats, Floats]:
        """Values (node, point) and gradients (2, node, point) at points (2, point)."""
        return _tabulated(self.element, points)


@cache
def triangle(order: int) -> Triangle:
    element = _ELEMENTS[order]()
    return Triangle(order, element, _tabulated(element, QUADRATURE_POINTS)[1])


def _tabulated(element: Any, points: Floats) -> tuple[Floats, Floats]:
    pairs = [element.lbasis(points, node) for node in range(len(element.doflocs))]
    values, gradients = zip(*pairs, strict=True)
    return np.array(values), np.stack(gradients, axis=1)


@cache
def _line_coefficients(order: int) -> Floats:
    return np.linalg.inv(polynomial.polyvander(np.linspace(0, 1, order + 1), order))


def line_shapes(order: int, u: Floats) -> tuple[Floats, Floats]:
    """Values and slopes (…, node) of the shape functions along a side, at fractions `u` of it."""
    coefficients = _line_coefficients(order)
    exponents = np.arange(order + 1)
    powers = np.asarray(u)[..., None] ** exponents
    return powers @ coefficients, (powers[..., :-1] * exponents[1:]) @ coefficients[1:]


@cache
def side_blending(order: int) -> Floats:
    """How each node of a triangle follows the inner nodes of a curved side: (side, inner, node).

    The side's departure from its chord is u(1 − u) q(u). Spread as λa λb q((1 + λb − λa)/2), it
    stays a polynomial of the same degree, which keeps the full rate of convergence.
    """
    xi, eta = triangle(order).element.doflocs.T
    weights = np.array([1 - xi - eta, xi, eta])
    inner = np.arange(1, order) / order
    to_q = np.linalg.inv(polynomial.polyvander(inner, order - 2)) / (inner * (1 - inner))
    spread = [
        polynomial.polyvander((1 + weights[b] - weights[a]) / 2, order - 2)
        @ to_q
        * (weights[a] * weights[b])[:, None]
        for a, b in SIDES
    ]
    return np.array(spread).transpose(0, 2, 1)
