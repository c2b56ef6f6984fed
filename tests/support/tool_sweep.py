"""A written tool swept through its rolling with Shapely, by the frames that the docs state."""

import math
import tomllib

import numpy as np
import shapely

from tests.support.sweep import points_of, polygon
from trochoid.starters import example


def starter_job(name):
    return tomllib.loads(example(name))


def read_points(path):
    assert path.read_text().startswith("x,y\n")
    x, y = np.loadtxt(path, delimiter=",", skiprows=1).T
    return x + 1j * y


def complex_of(pairs):
    return pairs[:, 0] + 1j * pairs[:, 1]


def distance_to(line, points):
    return shapely.distance(
        shapely.linestrings(line.real, line.imag), points_of(np.asarray(points))
    )


def evenly(line, count):
    along = np.concatenate([[0], np.abs(np.diff(line)).cumsum()])
    return np.interp(np.linspace(0, along[-1], count), along, line)


class Sweep:
    """`tool` as it is written, and a result's dictionary for the kind of rolling and its sizes."""

    def __init__(self, tool, result):
        self.kind, self.radius = result["part_kind"], result["rolling_radius"]
        self.repeats, teeth = result["repeats"], result["tool_repeats"]
        self.pitch = math.tau * self.radius / self.repeats if self.repeats else result["pitch"]
        self.tool_radius = teeth and teeth * self.pitch / math.tau
        self.body = polygon(tool) if teeth else self._long_rack(tool)
        self.ring = result["tool_kind"] == "ring"
        if self.ring:
            self.body = self.body.envelope.buffer(4 * self.tool_radius) - self.body
        assert self.body.is_valid
        # Far enough for the tool to leave a point and, in a bore, to come round again.
        self.reach = max(self.repeats or 0, 0 if self.repeats else teeth) * self.pitch / 2

    def _long_rack(self, rack):
        pitches = round((rack[-1] - rack[0]).imag / self.pitch)
        assert abs(rack[-1] - rack[0] - 1j * pitches * self.pitch) < 1e-6
        laps = range(-self.repeats // pitches - 2, self.repeats // pitches + 3)
        line = np.concatenate([rack[:-1] + 1j * lap * pitches * self.pitch for lap in laps])
        return polygon(np.append(line, 1000 + 1j * line[[-1, 0]].imag))

    def in_tool_frame(self, points, rolled):
        """Where points of the part stand after the pitch point has moved `rolled` toward +y."""
        if self.kind == "linear":
            still = points - 1j * rolled
        else:
            still = points * np.exp(-1j * rolled / self.radius)
        if not self.tool_radius:
            return still - self.radius + 1j * rolled
        sense = -1 if self.kind == "internal" or self.ring else 1
        axis = self.radius + sense * self.tool_radius
        return (still - axis) * np.exp(-1j * sense * rolled / self.tool_radius)

    def touched(self, points, growth):
        """Whether the tool, grown by `growth`, ever covers each point."""
        body = self.body.buffer(growth).simplify(abs(growth) / 50)
        shapely.prepare(body)
        hit = np.zeros(len(points), bool)
        # A sharp tip passes a point quickly, so those not yet hit get ever finer steps.
        for steps in (1_500, 15_000, 150_000)[: 3 if growth > 0 else 1]:
            if (~hit).sum() * steps > 3e6:
                break
            rolled = np.linspace(-self.reach, self.reach, steps)[:, None]
            seen = self.in_tool_frame(points[~hit], rolled)
            hit[~hit] = shapely.contains_xy(body, seen.real, seen.imag).any(axis=0)
        return hit

    def confirms(self, cut, within):
        """Every point of a pitch of the cut is reached, and none is cut deeper."""
        points = evenly(cut if self.kind == "linear" else np.append(cut, cut[0]), 5000)
        place = points.imag if self.kind == "linear" else np.angle(points) * self.radius
        points = points[np.abs(place) <= self.pitch / 2]
        points = points[:: len(points) // 150]
        return self.touched(points, within).all() and not self.touched(points, -within).any()
