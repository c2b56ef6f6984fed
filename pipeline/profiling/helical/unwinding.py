"""A scan screwed back into one section, with the axis and lead that make that section sharpest."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Indices, Points, as_pairs, lengths_along
from ...outlines.distances import Ruler
from ...rolling import cross
from .screw_axis import Axis, rough_axis

_ROUNDS, _POINTS_A_ROUND = 10, 25_000
# Of the mean section: the most points on a lobe, and the least scanned points behind each.
_MOST_NODES, _POINTS_A_NODE = 600, 25
# In standard deviations: the shortest step of the section, and how far a point may stray from it.
_SHORTEST_STEP, _STRAY = 5, 4
# Of the section's size and depth: the first gap that is bridged, and the first guess at the noise.
_FIRST_BRIDGE, _FIRST_SPREAD = 1 / 400, 0.02
# The share of the radius's variation that must repeat with the lobes.
_REPEATING = 0.9
_MAD_TO_SIGMA = 1.4826


class NoSectionError(ValueError):
    """The points do not close round an axis."""


@dataclass(frozen=True)
class Rotor:
    axis: Axis
    length: float
    repeats: int
    #: The mean of all lobes at mid-length: one pitch, counter-clockwise, without its end.
    lobe: Points
    #: The standard deviation of the points about it, normal to the surface.
    noise: float

    @property
    def lead(self) -> float:
        return math.tau / abs(self.axis.twist)

    @property
    def section(self) -> Points:
        """The whole section, with its first point repeated at the end."""
        return _whole(self.lobe, self.repeats)


class _Match(NamedTuple):
    """Points against a section."""

    distance: Floats
    normal: Points
    #: Which lobe, and which step along it, each is nearest to.
    lobe: Indices
    step: Indices


def unwound(points: Floats, repeats: int | None) -> Rotor:
    """The rotor that points in random order lie on. Without `repeats` its lobes are counted."""
    axis, length = rough_axis(points)
    points = points[np.abs(axis.local(points)[1]) < length / 2]
    outline = _outer_outline(_screwed_back(axis, points))
    spread = _FIRST_SPREAD * float(np.ptp(np.abs(outline)))
    rotor = _refined(Rotor(axis, length, 1, outline[:-1], spread), points, _ROUNDS // 2)
    if (repeats := repeats or _lobes_in(rotor.section)) > 1:
        rotor = _folded(rotor, repeats)
    rotor = _refined(rotor, points, _ROUNDS // 2)
    return _refined(rotor, points, 1, len(points))


def _screwed_back(axis: Axis, points: Floats) -> Points:
    across, z = axis.local(points)
    return np.asarray(across * np.exp(-1j * axis.twist * z))


def _whole(lobe: Points, repeats: int) -> Points:
    turns = np.exp(1j * math.tau * np.arange(repeats) / repeats)
    return np.append(np.outer(turns, lobe), lobe[0])


def _outer_outline(cloud: Points) -> Points:
    """The line round the outside of the points, whatever lies within, such as a bore."""
    size = 2 * float(np.quantile(np.abs(cloud), 0.99))
    for bridge in _FIRST_BRIDGE * size * 1.6 ** np.arange(7):
        cells, counts = np.unique(np.round(cloud / bridge), return_counts=True)
        dots = shapely.points(as_pairs(bridge * cells[counts > 0.1 * np.median(counts)]))
        patches = shapely.get_parts(shapely.union_all(shapely.buffer(dots, bridge, quad_segs=2)))
        filled = shapely.Polygon(max(patches, key=lambda patch: patch.area).exterior)
        if filled.contains(shapely.Point(0, 0)):
            inner = max(shapely.get_parts(filled.buffer(-bridge)), key=lambda part: part.area)
            ring = shapely.orient_polygons(inner).exterior
            return np.asarray(shapely.get_coordinates(ring) @ [1, 1j])
    raise NoSectionError


def _lobes_in(section: Points) -> int:
    """How often the section's radius repeats in a turn; 1 for an eccentric rotor."""
    along = lengths_along(section)
    even = np.interp(np.linspace(0, along[-1], 4096, endpoint=False), along, section)
    power = np.abs(np.fft.rfft(np.abs(even - even.mean()))[1:]) ** 2
    about_axis = np.abs(np.fft.rfft(np.abs(even))[1:]) ** 2
    if about_axis.argmax() == 0:
        return 1
    counts = range(int(power.argmax()) + 1, 0, -1)
    return next(n for n in counts if power[n - 1 :: n].sum() >= _REPEATING * power.sum())


def _folded(rotor: Rotor, repeats: int) -> Rotor:
    """The rotor with one lobe that stands for all, begun at the deepest point."""
    loop = np.roll(rotor.lobe, -int(np.abs(rotor.lobe).argmin()))
    along = lengths_along(np.append(loop, loop[0]))
    lobe = loop[along[:-1] < along[-1] / repeats * (1 - 0.5 / len(loop))]
    # The lobes still differ by what the axis is off.
    spread = max(rotor.noise, abs(np.mean(loop * np.diff(along))) * len(loop) / along[-1])
    return Rotor(rotor.axis, rotor.length, repeats, lobe, spread)


def _refined(rotor: Rotor, points: Floats, rounds: int, most: int = _POINTS_A_ROUND) -> Rotor:
    """Each round averages the section, and then corrects the axis by least squares."""
    points = points[:most]
    for _ in range(rounds):
        axis, cloud = rotor.axis, _screwed_back(rotor.axis, points)
        match = _match(rotor, cloud)
        slant = np.hypot(1, axis.twist * cross(cloud, match.normal))
        off = np.abs(match.distance) / slant
        near = off < _STRAY * rotor.noise
        if near.sum() < len(points) / 10:
            raise NoSectionError
        slant, match = slant[near], _Match(*(each[near] for each in match))
        change, left = _correction(axis, points[near], match, slant)
        moved = _screwed_back(change, points[near])
        on_first = moved * np.exp(-1j * math.tau * match.lobe / rotor.repeats)
        # A floor keeps a scan without noise from losing its points to the section's chords.
        noise = max(_MAD_TO_SIGMA * float(np.median(np.abs(left))), rotor.noise / 3, 1e-4)
        counts = np.bincount(match.step)
        x, y = (_means(match.step, part)[counts > 0] for part in (on_first.real, on_first.imag))
        rotor = Rotor(change, rotor.length, rotor.repeats, np.asarray(x + 1j * y, complex), noise)
    return rotor


def _means(groups: Indices, values: Floats) -> Floats:
    return np.bincount(groups, values) / np.maximum(np.bincount(groups), 1)


def _match(rotor: Rotor, cloud: Points) -> _Match:
    section = rotor.section
    along = lengths_along(section)
    length = along[-1] / rotor.repeats
    steps = min(_MOST_NODES * max(4 // rotor.repeats, 1), len(cloud) // _POINTS_A_NODE)
    steps = max(min(steps, int(length / (_SHORTEST_STEP * rotor.noise))), 12)
    found = Ruler(section, 2 * length / steps).nearest(cloud)
    chords = np.diff(section)[(along.searchsorted(found.along) - 1).clip(0, len(section) - 2)]
    place = (found.along / length * steps).astype(int) % (steps * rotor.repeats)
    return _Match(found.distance, -1j * chords / np.abs(chords), place // steps, place % steps)


def _correction(axis: Axis, points: Floats, match: _Match, slant: Floats) -> tuple[Axis, Floats]:
    """The better axis, and the distances that it leaves. The section is free to follow it."""
    across, z = axis.local(points)
    normal = match.normal * np.exp(1j * axis.twist * z)
    forward = cross(across, normal)
    tilt = z * normal + axis.twist * forward * across
    rates = np.array([normal.real, normal.imag, tilt.real, tilt.imag, z * forward, match.distance])
    rates -= np.array([_means(match.step, row)[match.step] for row in rates])
    *columns, distance = rates / slant
    change = np.linalg.lstsq(np.transpose(columns), distance)[0]
    direction = axis.direction + change[2:4] @ axis.frame[:2]
    origin = axis.origin + change[:2] @ axis.frame[:2]
    better = Axis(origin, direction / np.linalg.norm(direction), axis.twist + float(change[4]))
    return better, distance - change @ columns
