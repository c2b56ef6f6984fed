"""Two elastic gears in the plane, pressed together by the normal force of one mesh."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Floats
from ...stress.plane.solved import material_of
from ..flanks import Touch
from ..sharing import Shared, share
from ..strips import Strips
from .influence import PATCHES, Influence


@dataclass(frozen=True)
class ElasticPair:
    gears: tuple[Influence, Influence]
    force: float

    @property
    def width(self) -> float:
        return min(gear.supported.width for gear in self.gears)

    @property
    def strips(self) -> Strips:
        moduli = tuple(material_of(gear.supported.design).edge_modulus for gear in self.gears)
        return Strips(self.width, moduli, tuple(gear.patches.half_width for gear in self.gears))

    def compliance(self, touch: Touch, followed: int) -> Floats:
        """(position, pair, pair) in mm/N, without flattening. Tooth 0 is in the `followed` pair."""
        pairs = np.arange(touch.gap.shape[1])
        total = np.zeros((len(touch.gap), len(pairs), len(pairs)))
        for gear, rolls, sign in zip(self.gears, touch.rolls, (1, -1), strict=True):
            ranks, weights = sign * (pairs - followed), gear.patches.weights(PATCHES, rolls)
            coupled = np.einsum("pia,iajb->pijb", weights, gear.coupling[ranks][:, :, ranks])
            total += (coupled * weights[:, None]).sum(axis=3)
            total[:, pairs, pairs] += (weights * gear.own[ranks]).sum(axis=2)
        return total

    def share(self, touch: Touch, followed: int) -> Shared:
        flattening = partial(self.strips.flattening, touch=touch)
        return share(self.compliance(touch, followed), touch.gap, flattening, self.force)
