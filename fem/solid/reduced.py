"""A solid on few section fields, for the response to very many loads.

The loads are a few patterns on the section, each spread across the face in any way. Their
displacements then need only some hundred fields on the section. Those are found from the
residuals of random loads of that kind, and the small system on them is solved directly.
"""

import numpy as np

from ..arrays import Floats
from ..plane.dissection import Subdomain
from ..plane.factorization import Cholesky
from .body import NotConvergedError, SolidBody

# Random loads in each round; and the weakest direction of their corrections that is kept, relative
# to the strongest. Both are tuned for the least time to a given error.
_PROBES, _WEAKEST = 3, 0.04
_MOST_ROUNDS, _MOST_FIELDS = 40, 900
# With the most fields, this many times the tolerance is accepted.
_AT_LIMIT = 6


class ReducedSolid:
    def __init__(
        self, body: SolidBody, patterns: Floats, weights: Floats, tolerance: float, length: float
    ) -> None:
        """`patterns` are (unknown, pattern). The fields may miss `tolerance` of a load's energy.

        That load has the patterns in these `weights`, and varies along z over `length` or more.
        """
        self.body, self.patterns = body, patterns.copy()
        self.patterns[body.held] = 0
        section, random = body.section, np.random.default_rng(0)
        self._matrices = [
            section.assembled(each) for each in (section.k00, section.k01, section.k11)
        ]
        #: (unknown, field). They are orthonormal in the energy of a wave of that length.
        self.fields: Floats = np.zeros((section.size, 0))
        self._products = [self.fields] * 3
        self._wave = 1 / length**2
        smooth = weights[:, None] / (1 + body.layers.modes[0] * length**2)
        for _ in range(_MOST_ROUNDS):
            spreads = smooth * random.normal(size=(_PROBES, *smooth.shape))
            #: The share of a load's energy that the fields miss.
            self.error, corrections = self._tried(spreads)
            if self.error <= tolerance:
                return
            if self.fields.shape[1] > _MOST_FIELDS:
                if self.error <= _AT_LIMIT * tolerance:
                    return
                break
            self._add(corrections)
        raise NotConvergedError(f"{self.fields.shape[1]} fields did not reach the tolerance.")

    def solve(self, forces: Floats) -> Floats:
        """For forces on the fields: (node of the layers, field, load case)."""
        return self._factor.solve(forces.reshape(-1, forces.shape[-1])).reshape(forces.shape)

    def responses(self, pattern: slice) -> Floats:
        """(node, field, pattern × loaded node), for these patterns at each node of the layers."""
        forces, count = self.fields.T @ self.patterns[:, pattern], self.body.layers.count
        return self.solve(
            np.einsum("ab,fp->afpb", np.eye(count), forces).reshape(count, len(forces), -1)
        )

    def _tried(self, spreads: Floats) -> tuple[float, Floats]:
        """The error under loads (probe, pattern, mode), and corrections (unknown, any)."""
        body, loads = self.body, self.patterns @ spreads
        residuals, energy = loads, 0.0
        if self.fields.size:
            # With modes Φ that make ΦᵀMΦ = 1, Φᵀ takes nodal forces to modal ones.
            to_nodes = body.layers.mass @ body.modes
            nodal = self.solve((to_nodes @ (self.fields.T @ loads).mT).transpose(1, 2, 0))
            moved = self.fields @ (nodal.T @ to_nodes)
            residuals = loads - np.array([body.reaction(each) for each in moved])
            energy = float(np.vdot(loads, moved))
        residuals = residuals.transpose(1, 0, 2)
        corrections = body.approximate(residuals)
        missed = float(np.vdot(residuals, corrections))
        return missed / (missed + energy), corrections.reshape(len(corrections), -1)

    def _add(self, corrections: Floats) -> None:
        new, (k00, _, k11) = corrections, self._matrices
        known = self._products[0] + self._wave * self._products[2]
        # The second pass mends what rounding left of the first.
        for weakest in _WEAKEST, 0.1:
            new = new - self.fields @ (known.T @ new)
            sizes, directions = np.linalg.eigh(new.T @ (k00 @ new + self._wave * (k11 @ new)))
            kept = sizes > weakest**2 * sizes[-1]
            new = new @ (directions[:, kept] / np.sqrt(sizes[kept]))
        self.fields = np.hstack([self.fields, new])
        self._products = [
            np.hstack([old, each @ new])
            for old, each in zip(self._products, self._matrices, strict=True)
        ]
        self._factorise(*(self.fields.T @ product for product in self._products))

    def _factorise(self, k00: Floats, k01: Floats, k11: Floats) -> None:
        """Each layer is an element, whose nodes have an unknown for each field."""
        layers = self.body.layers
        mass, mixed, stiffness = layers.unit_matrices
        thick = np.diff(layers.edges)[:, None, None]
        matrices = thick * np.kron(mass, k00) + np.kron(stiffness, k11) / thick
        coupled = np.kron(mixed, k01)
        matrices += coupled + coupled.T
        nodes = layers.order * np.arange(len(thick))[:, None] + np.arange(layers.order + 1)
        self._factor = Cholesky(matrices, nodes, np.zeros(0, np.intp), _halved(0, len(thick)))


def _halved(start: int, end: int) -> Subdomain:
    middle = (start + end) // 2
    return Subdomain(
        start, end, () if end == start + 1 else (_halved(start, middle), _halved(middle, end))
    )
