"""A part whose section is screwed along the z axis, and the gap that a form tool cuts."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Points, lengths_along
from ...errors import DesignError
from ...outlines.outline import Outline, Repetition, moved_on
from ...rolling import Line, Piece, RoundBlank, parameters_within
from ...rolling.labels import OUTLINE
from .strips import FINENESS, TURN_A_STEP

_STEPS_A_PITCH = 400
# In radians: a gap on +x stays there, whichever way rounding moves it.
_TIE = 1e-4


@dataclass(frozen=True)
class Screw:
    """A helical part's layout: round for a transverse section, straight for an axial one."""

    layout: Repetition
    #: In radians for each mm of z; positive for a right hand, and 0 for straight flutes.
    twist: float

    @property
    def sense(self) -> int:
        return self.layout.sense

    @property
    def pitch_angle(self) -> float:
        if isinstance(self.layout, RoundBlank):
            return math.tau / self.layout.repeats
        return abs(self.twist) * self.layout.pitch

    def polar(self, points: Points, normals: Points) -> tuple[Floats, Floats, Points]:
        """Radius and angle at z = 0, with the normal's outward + i × forward part in that plane."""
        if isinstance(self.layout, RoundBlank):
            angles = np.unwrap(np.angle(points))
            return np.abs(points), angles, normals * np.exp(-1j * angles)
        forward = -normals.imag / (self.twist * points.real)
        return points.real, -self.twist * points.imag, normals.real + 1j * forward

    def length_a_radian(self, radius: float) -> float:
        """The length along the section that one radian about the axis takes up."""
        return radius if isinstance(self.layout, RoundBlank) else 1 / abs(self.twist)

    def outline(self, radii: Floats, angles: Floats) -> Outline:
        """The outline through the points of one pitch, given by radius and angle at z = 0."""
        if isinstance(self.layout, RoundBlank):
            points = radii * np.exp(1j * angles)
        else:
            points = radii - 1j * angles / self.twist
        phase = self.layout.phase(points)
        corners = (points if phase[-1] > phase[0] else points[::-1]).tolist()
        lines = (Line(OUTLINE, a, b) for a, b in pairwise(corners) if a != b)
        return Outline(tuple(lines), self.layout)


class Gap(NamedTuple):
    """Samples from one neighbouring gap to the other, with this gap's middle on +x."""

    radii: Floats
    angles: Floats
    normals: Points
    #: The samples at which the teeth on either side are first at their full height.
    rims: tuple[int, int]


def gaps_of(
    part: Outline, screw: Screw, roughness: float, angle: float | None
) -> tuple[float, list[Gap]]:
    """The polar angle of a gap's middle unless it is given, and every gap that differs from it.

    Tips that are within `roughness` of the highest count as whole.
    """
    radii, angles, normals = screw.polar(*_samples(part))
    order = slice(None, None, 1 if angles[-1] > angles[0] else -1)
    radii, angles, normals = radii[order], angles[order], normals[order]
    heights, count = screw.sense * radii, len(radii) // 5
    if np.ptp(heights) < 10 * roughness:
        raise DesignError("The part is round, and has no gap for a form tool to cut.")
    if angle is None:
        floor = 2 * count + int(heights[2 * count : 3 * count].argmin())
        level = (heights.min() + heights.max()) / 2
        sides = _first_above(heights, floor, level)
        angle = float(np.mean([_angle_at(level, heights, angles, at, floor) for at in sides]))
    period, pitch = part.pitches * screw.pitch_angle, screw.pitch_angle
    angle = (angle + _TIE) % pitch - _TIE
    gaps = []
    for middle in angle + pitch * np.arange(part.pitches):
        own = angles - middle - period * round((angles[len(angles) // 2] - middle) / period)
        (near,) = np.nonzero(np.abs(own) <= pitch)
        kept = slice(near[0], near[-1] + 1)
        inside = np.abs(own[kept]) < pitch / 2
        floor = int(np.where(inside, heights[kept], np.inf).argmin())
        tops = heights[kept][: floor + 1].max(), heights[kept][floor:].max()
        rims = _first_above(heights[kept], floor, min(tops) - roughness)
        gaps.append(Gap(radii[kept], own[kept], normals[kept], rims))
    return angle, gaps


def _first_above(heights: Floats, start: int, level: float) -> tuple[int, int]:
    above = heights >= level
    return start - int(above[start::-1].argmax()), start + int(above[start:].argmax())


def _angle_at(level: float, heights: Floats, angles: Floats, above: int, floor: int) -> float:
    step = [above + (1 if above < floor else -1), above]
    return float(np.interp(level, heights[step], angles[step]))


def _samples(part: Outline) -> tuple[Points, Points]:
    """Points and outward normals of five repeats, with a fan of normals at each corner."""
    step = lengths_along(part.points)[-1] / (part.pitches * _STEPS_A_PITCH)
    traces = [piece.trace(_parameters(piece, step)) for piece in part.profile]
    points, normals = np.concatenate([[trace.point, trace.normal] for trace in traces], axis=1)
    known = np.isfinite(points)
    shifts = part.pitches * np.arange(-2.0, 3.0)[:, None]
    turns = part.layout.repeat(shifts)[0]
    return moved_on(part.layout, points[known], shifts).ravel(), (normals[known] * turns).ravel()


def _parameters(piece: Piece, step: float) -> Floats:
    t = np.union1d(parameters_within(piece, FINENESS), np.linspace(0, 1, 5))
    trace = piece.trace(t)
    needed = np.fmax(
        np.abs(np.diff(trace.point)) / step, np.abs(np.diff(trace.tangent)) / TURN_A_STEP
    )
    marks = np.append(0, np.ceil(np.nan_to_num(needed) + 1e-9).cumsum())
    return np.asarray(np.interp(np.arange(marks[-1] + 1), marks, t))
