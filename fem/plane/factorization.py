"""A multifrontal Cholesky factorisation, straight from the element matrices.

Each part of the dissection eliminates the nodes that lie wholly inside it with dense LAPACK
calls, and hands the rest up. On these meshes it is faster than SciPy's banded and sparse solvers,
and needs no assembled matrix.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack
from scipy.linalg.blas import dtrsm

from ..arrays import Floats, Indices
from .dissection import Subdomain


class _Front(NamedTuple):
    eliminated: Indices
    remaining: Indices
    #: L of the eliminated unknowns, and the remaining ones' coupling to them times L⁻ᵀ.
    factor: Floats
    coupling: Floats


class RoughInverse(NamedTuple):
    """Each front as one matrix in single precision, which halves the memory and the time."""

    steps: list[tuple[Indices, Indices, Indices, Floats]]

    def solve(self, forces: Floats) -> Floats:
        """For forces (unknown, load case), which are overwritten."""
        reduced = []
        for eliminated, remaining, _, matrix in self.steps:
            product = matrix @ forces.take(eliminated, 0)
            forces[remaining] += product[len(eliminated) :]
            reduced.append(product[: len(eliminated)])
        moved = np.zeros_like(forces)
        for (eliminated, _, both, matrix), own in zip(self.steps[::-1], reduced[::-1], strict=True):
            known = moved.take(both, 0)
            known[: len(own)] = own
            moved[eliminated] = matrix.T @ known
        return moved


class Cholesky:
    """Of element matrices in the dissection's order, with the unknowns of each node in turn."""

    def __init__(self, matrices: Floats, nodes: Indices, held: Indices, tree: Subdomain) -> None:
        self._matrices, self._nodes = matrices, nodes
        self._axes = np.arange(matrices.shape[1] // nodes.shape[1])
        count = int(nodes.max()) + 1
        self._held = np.zeros(count, bool)
        self._held[held] = True
        self._first = np.full(count, len(nodes))
        self._last = np.zeros(count, np.intp)
        owners = np.repeat(np.arange(len(nodes)), nodes.shape[1])
        np.minimum.at(self._first, nodes.ravel(), owners)
        np.maximum.at(self._last, nodes.ravel(), owners)
        self._place = np.empty(count, np.intp)
        self._fronts: list[_Front] = []
        self._eliminate(tree)
        del self._matrices

    def solve(self, forces: Floats) -> Floats:
        """For forces (unknown, load case)."""
        work = forces.copy()
        work.reshape(len(self._held), -1)[self._held] = 0
        for eliminated, remaining, factor, coupling in self._fronts:
            # A point force reaches only the fronts above its own.
            if np.count_nonzero(own := work[eliminated]):
                work[eliminated] = reduced = dtrsm(1.0, factor, own, lower=1)
                work[remaining] -= coupling @ reduced
        for eliminated, remaining, factor, coupling in reversed(self._fronts):
            reduced = work[eliminated] - coupling.T @ work[remaining]
            work[eliminated] = dtrsm(1.0, factor, reduced, lower=1, trans_a=1)
        return work

    def inverse(self) -> "RoughInverse":
        """For many solves that need only a few digits."""
        steps = []
        for eliminated, remaining, factor, coupling in self._fronts:
            inverse, _ = lapack.dtrtri(factor, lower=1)
            matrix = np.vstack([inverse, -coupling @ inverse], dtype=np.float32)
            steps.append((eliminated, remaining, np.append(eliminated, remaining), matrix))
        return RoughInverse(steps)

    def _eliminate(self, part: Subdomain) -> tuple[Indices, Floats]:
        """The nodes that a part shares with others, and its stiffness on them."""
        blocks = [self._eliminate(piece) for piece in part.pieces]
        blocks = blocks or [
            (self._nodes[part.start : part.end], self._matrices[part.start : part.end])
        ]
        nodes = np.concatenate([block[0].ravel() for block in blocks])
        self._place[nodes] = seen = np.arange(len(nodes))
        nodes = nodes[self._place[nodes] == seen]
        shared = (self._first[nodes] < part.start) | (self._last[nodes] >= part.end)
        kind = np.where(self._held[nodes], 2, shared)
        nodes = nodes[kind.argsort(kind="stable")]
        inside, free, _ = np.bincount(kind, minlength=3).cumsum().tolist()
        self._place[nodes] = seen[: len(nodes)]
        front = self._summed(blocks, len(nodes))
        a, b = len(self._axes) * inside, len(self._axes) * free
        if not inside:
            return nodes[:free], np.ascontiguousarray(front[:b, :b])
        factor, failed = lapack.dpotrf(front[:a, :a].T, lower=1)
        if failed:
            raise np.linalg.LinAlgError("The body is free to move: hold more of its boundary.")
        coupling = dtrsm(1.0, factor, front[:a, a:b].T, side=1, lower=1, trans_a=1)
        unknowns = (len(self._axes) * nodes[:, None] + self._axes).ravel()
        self._fronts.append(_Front(unknowns[:a], unknowns[a:b], factor, coupling))
        return nodes[inside:free], front[a:b, a:b] - coupling @ coupling.T

    def _summed(self, blocks: list[tuple[Indices, Floats]], size: int) -> Floats:
        # Seen as complex numbers, the two columns of a plane node are added in one step.
        each = len(self._axes)
        kind, wide = (complex, 1) if each == 2 else (float, each)
        front = np.zeros(each * wide * size**2, kind)
        for nodes, matrix in blocks:
            places = self._place[nodes]
            rows = (each * places[..., None] + self._axes).reshape(*places.shape[:-1], -1)
            columns = places if each == 2 else rows
            entries = wide * size * rows[..., None] + columns[..., None, :]
            np.add.at(front, entries.ravel(), matrix.view(kind).ravel())
        return front.view(float).reshape(each * size, each * size)
