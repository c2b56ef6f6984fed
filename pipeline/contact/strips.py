"""Hertz's strip between two flanks: its width, its pressure, and how far it flattens them."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .flanks import Touch


@dataclass(frozen=True)
class Strips:
    """Pieces of contact line, with forces in N. A `Touch` is taken normal to them."""

    #: In mm.
    length: Floats | float
    #: For each gear: stress over strain along its flank, and the half-width of its patches.
    moduli: tuple[float, ...]
    patches: tuple[float, ...]
    #: In patch widths: a wider strip is taken to flatten no less than this one.
    widest: float = 8.0

    def half_width(self, forces: Floats, touch: Touch) -> Floats:
        """Where the strip meets the end of a flank, it is the one of least energy."""
        hertz_squared = 2 * forces * sum(self.sinking) * touch.radius
        room = touch.finite_room
        root = np.sqrt(4 * room**2 + 5 * hertz_squared)
        cut_short = np.where(
            room > 0, (root + 2 * room) / 5, hertz_squared / (root + 2 * abs(room))
        )
        return np.asarray(np.minimum(np.sqrt(hertz_squared), cut_short))

    def flattening(self, forces: Floats, touch: Touch) -> Floats:
        """The approach per N that the true strip adds to that of one as wide as a patch."""
        half = self.half_width(forces, touch)
        narrower = sum(
            sinking * np.log(patch / np.minimum(half, self.widest * patch))
            for patch, sinking in zip(self.patches, self.sinking, strict=True)
        )
        # The mean gap over the strip, beyond the gap where it first touches.
        room = touch.finite_room
        inset = half - np.clip(room, 0, half)
        mean_gap = (inset * (inset - 2 * np.minimum(room, 0)) + half**2 / 4) / (2 * touch.radius)
        return np.asarray(narrower + mean_gap / forces)

    @property
    def sinking(self) -> list[Floats | float]:
        """How much deeper 1 N sinks into each flank when its strip is e times narrower."""
        return [2 / (math.pi * modulus * self.length) for modulus in self.moduli]


def hertz_pressure(line_load: Floats, radius: Floats, moduli: tuple[float, ...]) -> Floats:
    """For the relative radius of curvature, and each gear's E / (1 − ν²)."""
    return np.sqrt(line_load / (math.pi * radius * sum(1 / modulus for modulus in moduli)))
