"""The worm that is conjugate to a rack.

In the rack's frame z runs along the part's axis. The hob's axis passes through (radius, 0, 0) and
leans from y toward z by the lead angle, so that the thread runs along z where it faces the part.
An axial section has its origin on that axis and y along it, and lies at negative x, like the rack.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from ..advice import rounded
from ..arrays import Floats, Points, place_of
from ..errors import DesignError
from ..outlines.outline import Outline, Repetition, blank_at, straight_layout
from ..rolling import OpenCutError, Piece, Trace, cross, dot, trim, wall_segments

#: Takes points and their unit tangents to those of another curve.
Map = Callable[[Points, Points], tuple[Points, Points]]

# In mm and radians: the step over which an image's speed and turn are found.
_NUDGE = 1e-6


@dataclass(frozen=True)
class _Image(Piece):
    """An envelope whose points and tangents follow from those of its source.

    It may run with the source (`direction` 1) or against it (−1); the trimming keeps what fits.
    """

    source: Piece
    map: Map
    direction: int

    def trace(self, t: Floats) -> Trace:
        point, tangent, speed, turn = self.source.trace(t if self.direction > 0 else 1 - t)
        nudge = _NUDGE * np.array([[-1], [0], [1]]) / (np.abs(speed) + np.abs(turn) + 1e-12)
        # Where the contact is about to be lost, the image bends too sharply for the usual nudge.
        for last in (False, False, False, True):
            with np.errstate(invalid="ignore", divide="ignore"):
                nudged = point + tangent * speed * nudge, tangent * np.exp(1j * turn * nudge)
                points, tangents = self.map(*nudged)
            before, after = np.diff(points, axis=0)
            even = np.abs(after - before) < 0.1 * np.abs(after) + 1e-11
            if last or (settled := even | np.isnan(points[1])).all():
                break
            nudge = np.where(settled, nudge, nudge / 100)
        moved, turned = dot(tangents[1], points[2] - points[0]), cross(tangents[0], tangents[2])
        step = 2 * nudge[2] * self.direction
        return Trace(points[1], tangents[1], moved / step, turned / step)

    @property
    def resolution(self) -> int:
        return self.source.resolution


@dataclass(frozen=True)
class Hob:
    """A worm. `radius` reaches from its axis to the rack's pitch line; `pitch` is the rack's."""

    radius: float
    starts: int
    pitch: float
    hand: int = 1

    def __post_init__(self) -> None:
        least = self.starts * self.pitch / (math.tau * math.sin(math.pi / 4))
        if self.radius < least:
            raise DesignError(
                f"tool.radius = {self.radius:g} is too small for tool.starts = {self.starts}: the "
                f"lead angle passes 45°. Make it {rounded(least, 1)} or more."
            )

    @property
    def lead_angle(self) -> float:
        return math.asin(self.starts * self.pitch / (math.tau * self.radius))

    @property
    def axial_pitch(self) -> float:
        return self.pitch / math.cos(self.lead_angle)

    def section_within(self, rack: Outline) -> Outline:
        """The axial section of the largest worm that stays inside a rack."""
        if rack.extent[1] >= self.radius:
            raise DesignError(
                f"tool.radius = {self.radius:g} leaves the hob no core. "
                f"Make it well over {rounded(rack.extent[1], 1)}."
            )
        layout = straight_layout(self.axial_pitch, -1)
        outside = rack.heights[1] + self.radius
        # The neck of an undercut tooth touches the worm all along z.
        reach = 1.2 * math.sqrt(max(outside**2 - self.radius**2, 0) + outside) + self.pitch
        necks = wall_segments(rack.profile, 0.0, reach / math.tan(self.lead_angle), rack.precision)
        return _trimmed(rack, necks, [self.to_section], layout, outside)

    def rack_around(self, section: Outline) -> Outline:
        """The rack that a worm sweeps as it is fed along the part's axis."""
        if section.extent[1] >= 0:
            raise DesignError(
                "A hob's axial section must lie at negative x, with the origin on the hob's axis. "
                "If it lies at positive x, add tool.rotation = 180."
            )
        gaps = section.hollow()
        layout = straight_layout(self.pitch)
        maps = [partial(self._to_rack, side=side) for side in (1, -1)]
        return _trimmed(gaps, [], maps, layout, gaps.heights[1] + self.radius).hollow()

    def characteristic(self, rack: Outline) -> Floats:
        """Rows of x, y, z in the rack's frame: where the worm touches one pitch of the rack."""
        t = np.linspace(0, 1, 65)
        traces = [piece.trace(t) for piece in rack.chain]
        point = np.concatenate([trace.point for trace in traces])
        with np.errstate(invalid="ignore", divide="ignore"):
            z = self._touching(point, np.concatenate([trace.tangent for trace in traces]))
        return np.column_stack([point.real, point.imag, self.hand * z])[np.isfinite(z)]

    def _touching(self, point: Points, tangent: Points) -> Floats:
        """The z at which the rack's normal is square to a right-handed screw motion."""
        slope = tangent.real / np.where(np.abs(tangent.imag) > 1e-9, tangent.imag, np.nan)
        return math.tan(self.lead_angle) * (point.imag + point.real * slope)

    def to_section(self, point: Points, tangent: Points) -> tuple[Points, Points]:
        """The points and tangents of the axial section that touch these of the rack."""
        sine, cosine = math.sin(self.lead_angle), math.cos(self.lead_angle)
        z, normal = self._touching(point, tangent), -1j * tangent
        spoke = self.radius - point.real + 1j * (z * cosine - point.imag * sine)
        along = point.imag * cosine + z * sine - self._advance * np.angle(spoke)
        outward = -((normal.real + 1j * sine * normal.imag) * np.exp(-1j * np.angle(spoke))).real
        in_section = -outward + 1j * cosine * normal.imag
        return -np.abs(spoke) + 1j * along, 1j * in_section / np.abs(in_section)

    def _to_rack(self, point: Points, tangent: Points, side: int) -> tuple[Points, Points]:
        """The points and tangents of the rack that touch these of the worm's hollow section.

        Each point touches the rack twice a turn, and `side` picks one: −1 for an overhang.
        """
        sine, cosine = math.sin(self.lead_angle), math.cos(self.lead_angle)
        radius, normal = -point.real, 1j * tangent
        across = -normal.real - 1j * self._advance * normal.imag / radius
        # Screw each point on until its normal is square to the part's axis.
        wanted = np.arcsin(-sine / cosine * normal.imag / np.abs(across))
        wanted = wanted if side > 0 else np.pi - wanted
        angle = np.angle(np.exp(1j * wanted) / across)
        spoke, along = radius * np.exp(1j * angle), point.imag + self._advance * angle
        across = np.abs(across) * np.exp(1j * wanted)
        in_rack = -across.real + 1j * (cosine * normal.imag - sine * across.imag)
        on_rack = self.radius - spoke.real + 1j * (cosine * along - sine * spoke.imag)
        return on_rack, -1j * in_rack / np.abs(in_rack)

    @property
    def _advance(self) -> float:
        """How far the thread advances along the hob's axis, in mm for each radian."""
        return self.radius * math.tan(self.lead_angle)


def _trimmed(
    source: Outline,
    necks: Sequence[Piece],
    maps: Sequence[Map],
    layout: Repetition,
    highest: float,
) -> Outline:
    blank = blank_at(layout, highest + 0.1 * float(np.ptp(source.heights)) + 0.01)
    images = [
        _Image(piece.label, piece, map, direction)
        for piece, map, direction in product([*source.profile, *necks], maps, (1, -1))
    ]
    try:
        return Outline(trim(images, blank, source.precision), layout)
    except OpenCutError as error:
        raise DesignError(
            f"No worm matches the rack near {place_of(error.where)}. "
            "Give a larger tool.radius, fewer tool.starts, or another part.rolling_radius."
        ) from None
