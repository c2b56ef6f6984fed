"""Elements along z, across the face."""

from functools import cached_property

import numpy as np
from scipy.linalg import eigh

from ..arrays import Floats, Indices
from ..elements import line_shapes


class Layers:
    """Lagrange elements of one order between rising `edges`."""

    def __init__(self, edges: Floats, order: int) -> None:
        self.edges, self.order = edges, order
        self.count = order * (len(edges) - 1) + 1
        points, weights = np.polynomial.legendre.leggauss(order + 1)
        values, slopes = self.in_each((points + 1) / 2)
        weighted = np.outer(np.diff(edges), weights / 2).reshape(-1, 1)
        #: M = ∫φφ, C = ∫φφ′ and S = ∫φ′φ′, for the shape functions φ.
        self.mass = (weighted * values).T @ values
        self.mixed = (weighted * values).T @ slopes
        self.stiffness = (weighted * slopes).T @ slopes

    @property
    def unit_matrices(self) -> tuple[Floats, Floats, Floats]:
        """M, C and S of one layer of unit thickness."""
        one = Layers(np.array([0.0, 1.0]), self.order)
        return one.mass, one.mixed, one.stiffness

    @cached_property
    def modes(self) -> tuple[Floats, Floats]:
        """The squared wave numbers, and the shapes (node, mode) that make M and S diagonal."""
        squares, shapes = eigh(self.stiffness, self.mass)
        # The first mode is a constant; rounding could make its value negative.
        squares[0] = 0
        return squares, shapes

    def places(self, u: Floats) -> Floats:
        """The z at these fractions of each layer."""
        return (self.edges[:-1, None] + np.outer(np.diff(self.edges), u)).ravel()

    def in_each(self, u: Floats) -> tuple[Floats, Floats]:
        """Values and slopes (place, node) at these fractions of each layer."""
        layers = np.arange(len(self.edges) - 1)
        return self._shapes(layers.repeat(len(u)), np.tile(u, len(layers)))

    def at(self, z: Floats) -> tuple[Floats, Floats]:
        """Values and slopes (place, node)."""
        layer = (self.edges.searchsorted(z) - 1).clip(0, len(self.edges) - 2)
        return self._shapes(layer, (z - self.edges[layer]) / np.diff(self.edges)[layer])

    def _shapes(self, layer: Indices, u: Floats) -> tuple[Floats, Floats]:
        local, rates = line_shapes(self.order, u)
        values, slopes = np.zeros((2, len(u), self.count))
        where = np.arange(len(u))[:, None], self.order * layer[:, None] + np.arange(self.order + 1)
        values[where], slopes[where] = local, rates / np.diff(self.edges)[layer, None]
        return values, slopes
