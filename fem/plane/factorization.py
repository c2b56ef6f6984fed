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
from .fronts import fronts_of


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
        each, plan = matrices.shape[1] // nodes.shape[1], fronts_of(tree, nodes, held)
        self._held, self._fronts = _unknowns(held.ravel(), each), list[_Front]()
        sizes = each * (plan.starts[1:] - plan.starts[:-1] + 1)
        elements = _Places.of(plan.element_places, sizes[plan.element_front, None], each)
        shared = _Places.of(plan.next_place, sizes[plan.next_front], each)
        unknowns = _unknowns(plan.nodes, each)
        waiting: list[list[tuple[slice, Floats]]] = [[] for _ in plan.parts]
        numbers = plan.parents, plan.starts[:-1], plan.eliminated, plan.starts[1:], sizes
        for part, blocks, (parent, start, inside, end, size) in zip(
            plan.parts, waiting, np.array(numbers).T.tolist(), strict=True
        ):
            front = np.zeros((size, size))
            if not part.pieces:
                elements.add(front, slice(part.start, part.end), matrices[part.start : part.end])
            while blocks:
                shared.add(front, *blocks.pop())
            own = unknowns[each * start : each * end]
            rest = self._eliminate(front, own[: each * inside], own[each * inside :])
            waiting[parent].append((slice(start + inside, end), rest))

    def solve(self, forces: Floats) -> Floats:
        """For forces (unknown, load case)."""
        work = forces.copy()
        work[self._held] = 0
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

    def _eliminate(self, front: Floats, eliminated: Indices, remaining: Indices) -> Floats:
        """Gives the front's stiffness on the remaining unknowns."""
        a, b = len(eliminated), len(eliminated) + len(remaining)
        if not a:
            return np.ascontiguousarray(front[:b, :b])
        factor, failed = lapack.dpotrf(front[:a, :a].T, lower=1)
        if failed:
            raise np.linalg.LinAlgError("The body is free to move: hold more of its boundary.")
        coupling = dtrsm(1.0, factor, front[:a, a:b].T, side=1, lower=1, trans_a=1)
        self._fronts.append(_Front(eliminated, remaining, factor, coupling))
        return np.asarray(front[a:b, a:b] - coupling @ coupling.T)


class _Places(NamedTuple):
    """Where the rows and columns of matrices go in their flattened fronts: (…, node, unknown)."""

    rows: Indices
    columns: Indices
    kind: type

    @classmethod
    def of(cls, places: Indices, sizes: Indices, each: int) -> "_Places":
        """For nodes at these places of fronts that have `sizes` unknowns, `each` for a node."""
        unknowns = each * places[..., None] + np.arange(each)
        if each == 2:
            # Seen as complex numbers, the two columns of a plane node are added in one step.
            return cls(unknowns * (sizes // 2)[..., None], places[..., None], complex)
        return cls(unknowns * sizes[..., None], unknowns, float)

    def add(self, front: Floats, chosen: slice, matrices: Floats) -> None:
        flat = *matrices.shape[:-2], -1
        rows, columns = self.rows[chosen].reshape(flat), self.columns[chosen].reshape(flat)
        entries = rows[..., None] + columns[..., None, :]
        np.add.at(front.view(self.kind).ravel(), entries.ravel(), matrices.view(self.kind).ravel())


def _unknowns(nodes: Indices, each: int) -> Indices:
    return (each * nodes[:, None] + np.arange(each)).ravel()
