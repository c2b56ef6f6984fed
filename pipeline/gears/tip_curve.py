"""A free curve between a cutter's flank and its tip, given by its radius of curvature."""

import cmath
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Points
from ..rolling import Arc, Piece, Stretched, Trace
from ..rolling.labels import Label


@dataclass(frozen=True)
class Spiral(Piece):
    """Like an `Arc`, but its radius changes linearly from `first` to `last` as it turns."""

    begin: complex
    first: float
    last: float
    start: float
    sweep: float

    def trace(self, t: Floats) -> Trace:
        spoke = np.exp(1j * (self.start + self.sweep * t))
        radius = self.first + (self.last - self.first) * t
        growth = 1j * (self.last - self.first) / self.sweep
        centre = self.begin - (self.first + growth) * cmath.exp(1j * self.start)
        return Trace(
            centre + (radius + growth) * spoke,
            spoke * (1j if self.sweep >= 0 else -1j),
            radius * abs(self.sweep),
            np.full(t.shape, self.sweep),
        )


@dataclass(frozen=True)
class TipCurve:
    """Points of a share of the turn, from 0 on the flank to 1 on the tip, and a radius in mm."""

    points: tuple[tuple[float, float], ...]

    def scaled(self, factor: float) -> "TipCurve":
        return TipCurve(tuple((position, factor * radius) for position, radius in self.points))

    def pieces(self, label: Label, begin: complex, start: float, sweep: float) -> list[Spiral]:
        """From the point `begin`, where the normal has the direction `start`."""
        pieces: list[Spiral] = []
        for (near, first), (far, last) in pairwise(self.points):
            if far > near:
                turn = (far - near) * sweep
                pieces.append(Spiral(label, begin, first, last, start + near * sweep, turn))
                begin += complex(_chord(first, last, np.array(start + near * sweep), turn))
        return pieces

    def chord(self, turn: Floats | float, stretch: float = 1.0) -> Points:
        """From its flank end to its tip end, if the normal turns from this direction to +x.

        Both are in the transverse section, where the curve is stretched along y.
        """
        if stretch != 1:
            normal = self.chord(unstretched(turn, stretch))
            return np.asarray(normal.real + 1j * stretch * normal.imag)
        positions, radii = np.array(self.points).T
        whole, rises = np.asarray(turn)[..., None], np.diff(positions) > 0
        starts, sweeps = whole * (1 - positions[:-1][rises]), -whole * np.diff(positions)[rises]
        return np.asarray(_chord(radii[:-1][rises], radii[1:][rises], starts, sweeps).sum(axis=-1))


def unstretched(direction: Floats | float, stretch: float) -> Floats:
    """The direction that a normal had before its curve was stretched along y."""
    return np.asarray(np.arctan2(stretch * np.sin(direction), np.cos(direction)))


def tip_pieces(
    label: Label, tip: "float | TipCurve", begin: complex, start: float, end: float, stretch: float
) -> list[Piece]:
    """A rounding from the point `begin`, whose normal turns from the direction `start` to `end`.

    It is a circle or the given curve in the normal section, and stretched along the tip here.
    """
    if stretch == 1:
        if isinstance(tip, TipCurve):
            return [*tip.pieces(label, begin, start, end - start)]
        return [Arc(label, begin - cmath.rect(tip, start), tip, start, end - start)]
    normal = tip_pieces(label, tip, 0j, float(unstretched(start - end, stretch)), 0.0, 1.0)
    return [Stretched(label, piece, stretch).moved(cmath.exp(1j * end), begin) for piece in normal]


def _chord(
    first: Floats | float, last: Floats | float, start: Floats, sweep: Floats | float
) -> Points:
    growth = 1j * (last - first) / sweep
    return np.asarray(np.exp(1j * start) * ((last + growth) * np.exp(1j * sweep) - first - growth))
