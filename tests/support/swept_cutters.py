"""Racks and shapers as plain polygons, built from the documented keys and swept by brute force.

Nothing here uses the product. A cutter's tooth points along +x, with its drive side on +y. It sees
a point of the blank as q: from the pitch point, x outward and y counter-clockwise, when the pitch
point is an arc s past the drive flank of a tooth.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from tests.support.sweep import depth_inside


def inv(angle):
    return np.tan(angle) - angle


def half_angle(teeth, shift, angle, radius, sense=1):
    """From a tooth's centre line to its involute, for module 1; radial below the base circle."""
    there = np.arccos(np.minimum(teeth / 2 * math.cos(angle) / radius, 1))
    return (math.pi / 2 + 2 * shift * math.tan(angle)) / teeth + sense * (inv(angle) - inv(there))


def _solid(points):
    """Roundings that meet give a point twice, and flanks may cross far behind the tip."""
    distinct = points[np.abs(points - np.roll(points, 1)) > 1e-7]
    line = shapely.simplify(shapely.linestrings(distinct.real, distinct.imag), 1e-6)
    return shapely.make_valid(
        shapely.Polygon(line.coords), method="structure", keep_collapsed=False
    )


@dataclass(frozen=True)
class Tip:
    """How a tip departs from a plain circle, in the transverse section."""

    #: The rounding's height over its width.
    squash: float = 1.0
    #: How far it stands out from each flank, along the reference circle.
    protuberances: tuple = (0, 0)
    short_angle: float = 0.0

    def rounding(self, radius):
        """A quarter and a bit, about the tip's highest point, from the side to that point."""
        turn = np.linspace(1.7, 0, 300)
        return radius * (self.squash * (np.cos(turn) - 1) + 1j * np.sin(turn))


def _side(rounding, flank, angle, protuberance, short_angle, depth):
    """Levels and widths, from `depth` below the tip up to it.

    `rounding` holds the same two, and `flank(angle, levels)` gives a flank's widths. The rounding
    is slid along the tip until it stands out by `protuberance`; the short flank then touches it.
    """
    levels, widths = rounding
    widths = widths + protuberance - (widths - flank(angle, levels)).max()
    last = short_angle if protuberance else angle
    beyond = widths - flank(last, levels)
    touch = beyond.argmax()
    below = np.linspace(levels[-1] - depth, levels[touch], 8000)[:-1]
    sides = np.maximum(flank(angle, below), flank(last, below) + beyond[touch])
    # A very small protuberance leaves the rounding behind the main flank at first.
    most = (widths - flank(angle, levels)).argmax()
    widths[:most] = np.maximum(widths, flank(angle, levels))[:most]
    return np.append(below, levels[touch:]), np.append(sides, widths[touch:])


@dataclass(frozen=True)
class SweptRack:
    """For module 1. `angles` in radians and `radii` are the drive side's, then the coast side's."""

    angles: tuple
    radii: tuple
    addendum: float
    #: The gear's, as cut.
    shift: float
    tip: Tip = Tip()

    def _flank(self, angle, x):
        return math.pi / 4 - (x + self.shift) * math.tan(angle)

    def _side(self, angle, radius, protuberance):
        points = self.addendum - self.shift + self.tip.rounding(radius)
        rounding = points.real, points.imag
        x, y = _side(rounding, self._flank, angle, protuberance, self.tip.short_angle, 7)
        return x + 1j * y

    @cached_property
    def shape(self):
        drive, coast = map(self._side, self.angles, self.radii, self.tip.protuberances)
        tooth = np.concatenate([coast.conjugate(), drive[::-1]])
        return shapely.union_all([_solid(tooth + 1j * math.pi * k) for k in (-1, 0, 1)])

    def sees(self, q, s):
        y = math.pi / 4 - self.shift * math.tan(self.angles[0]) - q.imag - s
        return -q.real + 1j * ((y + math.pi / 2) % math.pi - math.pi / 2)


@dataclass(frozen=True)
class SweptShaper:
    """As the rack. It rolls on `scale` times its reference circle; `sense` is −1 in a ring."""

    angles: tuple
    radii: tuple
    addendum: float
    teeth: int
    own_shift: float
    scale: float = 1.0
    sense: int = 1
    tip: Tip = Tip()

    def _flank(self, angle, radius):
        return half_angle(self.teeth, self.own_shift, angle, radius)

    def _side(self, angle, radius, protuberance):
        top = self.teeth / 2 + self.addendum + self.own_shift
        points = top + self.tip.rounding(radius)
        rounding, turned = (np.abs(points), np.angle(points)), 2 * protuberance / self.teeth
        depth = min(7, 0.99 * top)
        radii, angles = _side(rounding, self._flank, angle, turned, self.tip.short_angle, depth)
        return np.append(0.01 * np.exp(1j * angles[0]), radii * np.exp(1j * angles))

    @cached_property
    def shape(self):
        drive, coast = map(self._side, self.angles, self.radii, self.tip.protuberances)
        land = abs(drive[-1]) * np.exp(1j * np.linspace(*np.angle([1 / coast[-1], drive[-1]]), 64))
        tooth = np.concatenate([coast.conjugate(), land, drive[::-1]])
        turns = np.exp(1j * math.tau / self.teeth * np.array([-1, 0, 1]))
        return shapely.union_all([_solid(tooth * turn) for turn in turns])

    def sees(self, q, s):
        rolling, pitch = self.scale * self.teeth / 2, math.tau / self.teeth
        point = rolling - self.sense * q.real - 1j * q.imag
        flank = half_angle(self.teeth, self.own_shift, self.angles[0], rolling)
        angle = np.angle(point) + flank - s / rolling
        return np.abs(point) * np.exp(1j * ((angle + pitch / 2) % pitch - pitch / 2))


def deepest_cut(shape, seen, reach, step=0.12):
    """How deep each point ever gets into a cutter; negative if it is never touched.

    `seen(u)` gives the points, a row each, in the cutter's frame at the moments u from −`reach` to
    `reach`. Each point's closest passes are looked at again in ever finer steps.
    """
    shape = shapely.simplify(shape, 2e-5)
    shapely.prepare(shape)
    near = shape.buffer(0.3, quad_segs=2)
    shapely.prepare(near)

    def depths(moments):
        points = seen(moments)
        found = np.full(points.shape, -0.3)
        close = shapely.contains_xy(near, points.real, points.imag)
        found[close] = depth_inside(shape, points[close])
        return found

    moments = np.arange(-reach, reach + step, step)
    coarse = depths(moments[None, :])
    padded = np.pad(coarse, ((0, 0), (1, 1)), constant_values=-np.inf)
    peaks = np.where((coarse >= padded[:, :-2]) & (coarse >= padded[:, 2:]), coarse, -np.inf)
    order = np.argsort(peaks)[:, -3:]
    best, deepest = moments[order], np.take_along_axis(coarse, order, axis=1)
    for _ in range(11):
        step /= 2
        for trial in (best - step, best + step):
            found = depths(trial)
            best, deepest = np.where(found > deepest, trial, best), np.maximum(found, deepest)
    return deepest.max(axis=1)
