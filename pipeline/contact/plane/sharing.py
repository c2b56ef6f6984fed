"""The force on each pair of teeth, at many positions at once.

Every loaded pair closes by the same approach of the two gears along the line of action, no
unloaded pair overlaps, and the forces add up to the load.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Mask
from ...errors import DesignError
from ...stress.plane.solved import material_of
from ..flanks import Touch
from .influence import PATCHES, Influence

_MOST_ROUNDS = 200
_TOLERANCE = 1e-7


class Shared(NamedTuple):
    #: (position, pair), in N.
    forces: Floats
    #: (position), in mm.
    approach: Floats


@dataclass(frozen=True)
class ElasticPair:
    """Two elastic gears, pressed together by the normal force of one mesh."""

    gears: tuple[Influence, Influence]
    force: float

    @property
    def width(self) -> float:
        return min(gear.supported.width for gear in self.gears)

    def pressure(self, forces: Floats, radius: Floats) -> Floats:
        """Hertz's. The strip is far narrower than the face, so it is always in plane strain."""
        materials = (material_of(gear.supported.design) for gear in self.gears)
        softness = sum((1 - m.poisson_ratio**2) / m.youngs_modulus for m in materials)
        return np.sqrt(forces / (math.pi * self.width * softness * radius))

    def half_width(self, forces: Floats, touch: Touch) -> Floats:
        """Of the strip. Where it meets the end of a flank, it is the one of least energy."""
        hertz_squared = 2 * forces * sum(self._sinking()) * touch.radius
        room = touch.finite_room
        root = np.sqrt(4 * room**2 + 5 * hertz_squared)
        cut_short = np.where(
            room > 0, (root + 2 * room) / 5, hertz_squared / (root + 2 * abs(room))
        )
        return np.asarray(np.minimum(np.sqrt(hertz_squared), cut_short))

    def flattening(self, forces: Floats, touch: Touch) -> Floats:
        """The approach per N that the true strip adds to that of the finite elements' patches."""
        half = self.half_width(forces, touch)
        narrower = sum(
            sinking
            * np.log(gear.patches.half_width / np.minimum(half, 8 * gear.patches.half_width))
            for gear, sinking in zip(self.gears, self._sinking(), strict=True)
        )
        # The mean gap over the strip, beyond the gap where it first touches.
        room = touch.finite_room
        inset = half - np.clip(room, 0, half)
        mean_gap = (inset * (inset - 2 * np.minimum(room, 0)) + half**2 / 4) / (2 * touch.radius)
        return np.asarray(narrower + mean_gap / forces)

    def compliance(self, touch: Touch, followed: int) -> Floats:
        """(position, pair, pair) in mm/N, without flattening. Tooth 0 is in the `followed` pair."""
        pairs = np.arange(touch.gap.shape[1])
        total = np.zeros((len(touch.gap), len(pairs), len(pairs)))
        for gear, rolls, sign in zip(self.gears, touch.rolls, (1, -1), strict=True):
            ranks, weights = sign * (pairs - followed), gear.patches.weights(PATCHES, rolls)
            partial = np.einsum("pia,iajb->pijb", weights, gear.coupling[ranks][:, :, ranks])
            total += (partial * weights[:, None]).sum(axis=3)
            total[:, pairs, pairs] += (weights * gear.own[ranks]).sum(axis=2)
        return total

    def share(self, touch: Touch, followed: int) -> Shared:
        """By Murty's rule: each round, the first pair that pulls or overlaps changes its state."""
        compliance = self.compliance(touch, followed)
        meets = np.isfinite(touch.gap)
        gap = np.where(meets, touch.gap, 0.0)
        closed = touch.gap == touch.gap.min(axis=1, keepdims=True)
        forces = self.force * closed / closed.sum(axis=1, keepdims=True)
        for _ in range(_MOST_ROUNDS):
            local = self.flattening(np.maximum(forces, 1e-6 * self.force), touch)
            matrix = compliance + local[:, :, None] * np.eye(gap.shape[1])
            before, (forces, approach) = forces, _balanced(matrix, gap, closed, self.force)
            left = gap + (matrix @ forces[:, :, None])[:, :, 0] - approach[:, None]
            overlap = meets & (left < -_TOLERANCE * self.force * np.abs(local))
            wrong = np.where(closed, forces < 0, overlap)
            if not wrong.any() and np.abs(forces - before).max() < _TOLERANCE * self.force:
                return Shared(forces, approach)
            closed = closed ^ (wrong & (wrong.cumsum(axis=1) == 1))
        raise DesignError(
            "The load sharing does not settle, as the teeth deflect too far for linear theory. "
            "Check the load and material.youngs_modulus, and their units."
        )

    def _sinking(self) -> list[float]:
        """How much deeper 1 N sinks into each flank when its strip is e times narrower."""
        moduli = (material_of(gear.supported.design).edge_modulus for gear in self.gears)
        return [2 / (math.pi * modulus * self.width) for modulus in moduli]


def _balanced(matrix: Floats, gap: Floats, closed: Mask, force: float) -> Shared:
    """With the `closed` pairs touching, and no force on the others."""
    system = np.where(closed[:, :, None] & closed[:, None], matrix, np.eye(gap.shape[1]))
    sides = np.stack([closed, closed * gap], axis=2)
    per_approach, for_gap = np.linalg.solve(system, sides).transpose(2, 0, 1)
    approach = (force + for_gap.sum(axis=1)) / per_approach.sum(axis=1)
    return Shared(per_approach * approach[:, None] - for_gap, approach)
