"""A rack as it is drawn and exported: exactly straight.

Everywhere else it is a gear of `RACK_TEETH` teeth, so that it needs no mathematics of its own.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..rolling import Chain, Piece, Trace
from .gear import Gear


@dataclass(frozen=True)
class _Unrolled(Piece):
    """A piece whose polar coordinates are taken as straight ones, about a circle of `radius`."""

    original: Piece
    radius: float

    def trace(self, t: Floats) -> Trace:
        point, tangent, speed, turn = self.original.trace(t)
        level = np.abs(point)
        local = tangent * point.conjugate() / level
        straight = level - self.radius + 1j * self.radius * np.angle(point)
        return Trace(straight, local, speed, turn - speed * local.imag / level)

    @property
    def resolution(self) -> int:
        return self.original.resolution


@dataclass(frozen=True)
class _RolledUp(_Unrolled):
    """The reverse."""

    def trace(self, t: Floats) -> Trace:
        point, tangent, speed, turn = self.original.trace(t)
        spoke, level = np.exp(1j * point.imag / self.radius), self.radius + point.real
        return Trace(level * spoke, tangent * spoke, speed, turn + speed * tangent.imag / level)


def rolled_up(chain: Chain, gear: Gear) -> Chain:
    """The reverse of `straightened`."""
    return tuple(_RolledUp(piece.label, piece, gear.reference_radius) for piece in chain)


def straightened(chain: Chain, gear: Gear) -> Chain:
    """With x as the height above the datum line, and y along it. It repeats by i × `gear.pitch`."""
    return tuple(_Unrolled(piece.label, piece, gear.reference_radius) for piece in chain)
