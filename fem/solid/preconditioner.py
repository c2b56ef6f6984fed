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
from .section import Section

# The largest ratio of two λ that share a factorisation. A wider one saves factorisations and
# costs iterations; this took the least time on the reference gears.
_SPREAD = 9.0


class Preconditioner:
    def __init__(self, section: Section, squares: Floats, held: Indices) -> None:
        """`squares` are the rising λ, and `held` the boundary segments that cannot move."""
        self._bands = [slice(*ends) for ends in pairwise(_band_ends(squares))]
        self._factors = [
            _Factor(section, math.sqrt(squares[band][0] * squares[band][-1]), held)
            for band in self._bands
        ]

    def __call__(self, forces: Floats) -> Floats:
        """For forces (unknown, …, mode)."""
        moved = np.empty_like(forces)
        for band, factor in zip(self._bands, self._factors, strict=True):
            part = forces[..., band]
            moved[..., band] = factor.solve(part.reshape(len(part), -1)).reshape(part.shape)
        return moved


def _band_ends(squares: Floats) -> list[int]:
    ends = [0, 1]
    while ends[-1] < len(squares):
        ends.append(int(squares.searchsorted(_SPREAD * squares[ends[-1]])))
    return ends


class _Factor:
    """Of K₀₀ + λK₁₁. The nodes inside the triangles are eliminated first, all at once."""

    def __init__(self, section: Section, square: float, held: Indices) -> None:
        numbering, nodes = section.numbering, triangle(section.order).outer_nodes
        matrices, outer = section.k00 + square * section.k11, 3 * nodes
        self._inverse = np.linalg.inv(matrices[:, outer:, outer:])
        self._recovery = -self._inverse @ matrices[:, outer:, :outer]
        condensed = matrices[:, :outer, :outer] + matrices[:, :outer, outer:] @ self._recovery
        order, tree = section.region.dissection
        self._cholesky = Cholesky(
            condensed[order],
            numbering.of_triangles[order, :nodes],
            numbering.of_segments[held],
            tree,
        )
        self._section, self._outer_size = section, 3 * numbering.outer_count
        self._outer, self._inner = np.hsplit(section.unknowns, [outer])

    def solve(self, forces: Floats) -> Floats:
        inner = forces[self._inner]
        passed = np.zeros((*self._section.unknowns.shape, forces.shape[1]))
        passed[:, : self._outer.shape[1]] = self._recovery.mT @ inner
        moved = forces + self._section.summed(passed)
        moved[: self._outer_size] = self._cholesky.solve(moved[: self._outer_size])
        moved[self._inner] = self._inverse @ inner + self._recovery @ moved[self._outer]
        return moved
