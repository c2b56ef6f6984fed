"""Curve pieces in the complex plane.

A piece runs over t from 0 to 1 with its material on the left. A profile is a chain of pieces,
in which a corner is a fan of normals: an arc of radius zero.
"""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Points
from .labels import CORNER, Label


class Trace(NamedTuple):
    """A piece at some values of t. `speed` is length and `turn` is left turning, per unit of t."""

    point: Points
    tangent: Points
    speed: Floats
    turn: Floats

    @property
    def normal(self) -> Points:
        """The unit normal that points out of the material."""
        return -1j * self.tangent


@dataclass(frozen=True)
class Piece(ABC):
    """A smooth curve with a label that it keeps through rolling and trimming."""

    label: Label

    @abstractmethod
    def trace(self, t: Floats) -> Trace:
        """Evaluate at an array of parameters."""

    @property
    def resolution(self) -> int:
        """How many even steps in t are sure to show every bend."""
        return 32

    def at(self, t: ArrayLike) -> Trace:
        return self.trace(np.array(t, float, copy=None, ndmin=1))

    def point(self, t: float) -> complex:
        return complex(self.at(t).point[0])

    def part(self, start: float, end: float) -> "Span":
        """The stretch from `start` to `end`; backwards, the material changes sides."""
        return Span(self.label, self, start, end)

    def reversed(self) -> "Span":
        return self.part(1.0, 0.0)

    def moved(self, rotation: complex = 1, shift: complex = 0) -> "Span":
        """Turned about the origin by the unit number `rotation`, then shifted."""
        return Span(self.label, self, 0.0, 1.0, rotation, shift)


Chain = tuple[Piece, ...]


@dataclass(frozen=True)
class Span(Piece):
    """Part of another piece, moved rigidly."""

    whole: Piece
    start: float
    end: float
    rotation: complex = 1
    shift: complex = 0

    def trace(self, t: Floats) -> Trace:
        rate = self.end - self.start
        point, tangent, speed, turn = self.whole.trace(self.start + rate * t)
        heading = self.rotation if rate >= 0 else -self.rotation
        # Most spans are whole or not moved, and every array operation counts here.
        if self.rotation != 1 or self.shift:
            point = point * self.rotation + self.shift
        if heading != 1:
            tangent = tangent * heading
        return Trace(point, tangent, speed if abs(rate) == 1 else speed * abs(rate), turn * rate)

    @property
    def resolution(self) -> int:
        return max(32, math.ceil(self.whole.resolution * abs(self.end - self.start)))

    def part(self, start: float, end: float) -> "Span":
        rate = self.end - self.start
        first, last = self.start + rate * start, self.start + rate * end
        return Span(self.label, self.whole, first, last, self.rotation, self.shift)

    def moved(self, rotation: complex = 1, shift: complex = 0) -> "Span":
        motion = self.rotation * rotation, self.shift * rotation + shift
        return Span(self.label, self.whole, self.start, self.end, *motion)


@dataclass(frozen=True)
class Line(Piece):
    start: complex
    end: complex

    def trace(self, t: Floats) -> Trace:
        step = complex(self.end - self.start)
        zero = np.zeros(t.shape)
        return Trace(self.start + step * t, zero + step / abs(step), zero + abs(step), zero)


@dataclass(frozen=True)
class Arc(Piece):
    """From the polar angle `start` through `sweep` radians; a positive sweep is convex."""

    centre: complex
    radius: float
    start: float
    sweep: float

    def trace(self, t: Floats) -> Trace:
        spoke, zero = np.exp(1j * (self.start + self.sweep * t)), np.zeros(t.shape)
        return Trace(
            self.centre + self.radius * spoke,
            spoke * (1j if self.sweep >= 0 else -1j),
            zero + self.radius * abs(self.sweep),
            zero + self.sweep,
        )


@dataclass(frozen=True)
class _Bridge(Piece):
    """A fan whose centre drifts across a gap between two pieces, which rolling would widen."""

    fan: Arc
    gap: complex

    def trace(self, t: Floats) -> Trace:
        point, tangent, _, turn = self.fan.trace(t)
        return Trace(point + self.gap * t, tangent, (self.gap / tangent).real, turn)


@dataclass(frozen=True)
class Involute(Piece):
    """Unwound from the polar angle `origin` on a base circle about the origin.

    It runs outward, from the roll angle `start` to `end`; negative angles unwind clockwise.
    """

    base_radius: float
    origin: float
    start: float
    end: float

    def trace(self, t: Floats) -> Trace:
        rate = self.end - self.start
        roll = self.start + rate * t
        spoke = np.exp(1j * (self.origin + roll))
        point = self.base_radius * spoke * (1 - 1j * roll)
        return Trace(point, spoke, self.base_radius * rate * roll, np.full(t.shape, rate))


@dataclass(frozen=True)
class Parametric(Piece):
    """Any regular curve: `curve(t, n)` is its n-th derivative, as SciPy's splines give it."""

    curve: Callable[[Floats, int], Points]
    steps: int = 32

    def trace(self, t: Floats) -> Trace:
        velocity = self.curve(t, 1)
        speed = np.abs(velocity)
        return Trace(self.curve(t, 0), velocity / speed, speed, (self.curve(t, 2) / velocity).imag)

    @property
    def resolution(self) -> int:
        return self.steps


@dataclass(frozen=True)
class Stretched(Piece):
    """Another piece with every y multiplied by `factor`. An arc becomes part of an ellipse."""

    original: Piece
    factor: float

    def trace(self, t: Floats) -> Trace:
        point, tangent, speed, turn = self.original.trace(t)
        velocity: Points = tangent.real + 1j * self.factor * tangent.imag
        gain = np.abs(velocity)
        point = point.real + 1j * self.factor * point.imag
        return Trace(point, velocity / gain, speed * gain, turn * self.factor / gain**2)

    @property
    def resolution(self) -> int:
        return self.original.resolution


def dot(first: Points, second: Points) -> Floats:
    return (first.conjugate() * second).real


def cross(first: Points, second: Points) -> Floats:
    return (first.conjugate() * second).imag


def reverse(chain: Sequence[Piece]) -> Chain:
    """The same chain run backwards, which puts the material on its other side."""
    return tuple(piece.reversed() for piece in reversed(chain))


def with_corners(chain: Sequence[Piece], following: Piece | None = None) -> Chain:
    """Put a fan of normals, labelled `CORNER`, at every kink of a chain.

    `following` is the piece that comes after the last one, if the chain closes or repeats.
    """
    pieces: list[Piece] = []
    for piece, after in zip(chain, [*chain[1:], following], strict=True):
        pieces.append(piece)
        if after is None:
            continue
        end, start = piece.at(1.0), after.at(0.0)
        kink = cmath.phase(start.tangent[0] / end.tangent[0])
        spoke = end.normal[0] if kink >= 0 else -end.normal[0]
        fan = Arc(CORNER, complex(end.point[0]), 0.0, cmath.phase(spoke), kink)
        gap = complex(start.point[0] - end.point[0])
        if abs(gap) > 1e-10 * (1 + abs(fan.centre)):
            pieces.append(_Bridge(CORNER, fan, gap))
        elif abs(kink) > 1e-9:
            pieces.append(fan)
    return tuple(pieces)
