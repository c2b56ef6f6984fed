"""An approximate inverse of the stiffness, from a few factorisations on the section.

In the modes of the layers, and without K₀₁, the stiffness falls apart into K₀₀ + λK₁₁ for each
squared wave number λ. Modes of similar λ share one factorisation.
"""

import math
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Indices
from ..elements import triangle
from ..plane.factorization import Cholesky
from .section import Section, summing

# The largest ratio of two λ that share a factorisation. A wider one saves factorisations and
# costs iterations; this took the least time on the reference gears.
_SPREAD = 9.0


class Preconditioner:
    """It works in single precision, with forces and moduli scaled to about 1."""

    def __init__(self, section: Section, squares: Floats, held: Indices) -> None:
        """`squares` are the rising λ, and `held` the boundary segments that cannot move."""
        self._bands = [slice(*ends) for ends in pairwise(_band_ends(squares))]
        self._factors = [
            _Factor(section, math.sqrt(squares[band][0] * squares[band][-1]), held)
            for band in self._bands
        ]
        self._modulus = section.material.youngs_modulus

    def __call__(self, forces: Floats) -> Floats:
        """For forces (unknown, …, mode)."""
        size = float(np.abs(forces).max())
        scaled = (forces / size).astype(np.float32)
        for band, factor in zip(self._bands, self._factors, strict=True):
            part = np.ascontiguousarray(scaled[..., band])
            scaled[..., band] = factor.solve(part.reshape(len(part), -1)).reshape(part.shape)
        return np.multiply(scaled, size / self._modulus, dtype=float)


def _band_ends(squares: Floats) -> list[int]:
    ends = [0, 1]
    while ends[-1] < len(squares):
        ends.append(int(squares.searchsorted(_SPREAD * squares[ends[-1]])))
    return ends


class _Factor:
    """Of K₀₀ + λK₁₁. The nodes inside the triangles are eliminated first, all at once."""

    def __init__(self, section: Section, square: float, held: Indices) -> None:
        numbering, nodes = section.numbering, triangle(section.order).outer_nodes
        matrices, outer = square * section.k11, 3 * nodes
        matrices += section.k00
        matrices /= section.material.youngs_modulus
        inverse = np.linalg.inv(matrices[:, outer:, outer:])
        recovery = -inverse @ matrices[:, outer:, :outer]
        condensed = matrices[:, :outer, :outer] + matrices[:, :outer, outer:] @ recovery
        order, tree = section.region.solid_dissection
        fixed = numbering.of_segments[held]
        self._rest = Cholesky(
            condensed[order], numbering.of_triangles[order, :nodes], fixed, tree
        ).inverse()
        self._inverse, self._recovery = inverse.astype(np.float32), recovery.astype(np.float32)
        self._outer, self._inner = np.hsplit(section.unknowns, [outer])
        self._summing = summing(self._outer, section.size)

    def solve(self, forces: Floats) -> Floats:
        """The forces are overwritten."""
        inner = forces.take(self._inner, 0)
        forces += self._summing @ (self._recovery.mT @ inner).reshape(self._outer.size, -1)
        moved = self._rest.solve(forces)
        moved[self._inner] = self._inverse @ inner + self._recovery @ moved.take(self._outer, 0)
        return moved
