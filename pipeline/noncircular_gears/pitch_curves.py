"""The two closed curves that roll on each other with a given law of ratios."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicSpline

from ..arrays import Floats, Points
from .laws import RatioLaw

_STEPS_A_LOBE = 2048


@dataclass(frozen=True, eq=False)
class PitchCurve:
    """A closed centrode about the origin, run counter-clockwise, with `order` equal lobes.

    `shape` is periodic in the share of the length that has been rolled. For a length of 1 it gives
    the point, the tangent and the curvature.
    """

    shape: CubicSpline
    order: int
    length: float
    #: Rolling is counted from this far past the point that touches the mate at the start.
    start: float = 0.0

    def frame(self, rolled: Floats) -> tuple[Points, Points, Floats]:
        point, tangent, bend = self.shape((rolled + self.start) / self.length).T
        return self.length * point, tangent, bend.real / self.length

    def starting_at(self, start: float) -> "PitchCurve":
        return replace(self, start=start)

    def points(self, count: int) -> Points:
        """One loop of evenly spaced points."""
        return self.frame(self.length * np.arange(count) / count)[0]

    @property
    def concave(self) -> bool:
        return bool(self.lobe[2].min() * self.length < -1e-6)

    @cached_property
    def lobe(self) -> tuple[Points, Points, Floats]:
        """The frames along one lobe, dense enough to hold its extremes."""
        return self.frame(self.length * self.shape.x[: _STEPS_A_LOBE + 1])


@dataclass(frozen=True, eq=False)
class PitchCurves:
    """At the start the driver's +x axis points at the driven gear, whose −x axis points back."""

    law: RatioLaw
    center_distance: float
    driver: PitchCurve
    driven: PitchCurve
    #: How far the driven gear has turned within the driver's first lobe, both in radians.
    follower: CubicSpline

    def scaled(self, factor: float) -> "PitchCurves":
        return replace(
            self,
            center_distance=self.center_distance * factor,
            driver=replace(self.driver, length=self.driver.length * factor),
            driven=replace(self.driven, length=self.driven.length * factor),
        )

    @property
    def cycle(self) -> float:
        """The driver's angle at which both gears are first back where they started."""
        orders = self.driver.order, self.driven.order
        return math.tau * math.lcm(*orders) / orders[0]

    def driven_angle(self, driver_angle: Floats) -> Floats:
        """The driven gear's angle in radians, counter-clockwise positive, and so negative."""
        lobes, rest = np.divmod(driver_angle, math.tau / self.driver.order)
        return np.asarray(-self.follower(rest) - lobes * math.tau / self.driven.order)

    def turns(self, rolled: Floats) -> tuple[Points, Points]:
        """The rotations of both gears, as unit numbers, once they have rolled this far."""
        own, other = self.driver.frame(-rolled)[0], self.driven.frame(rolled)[0]
        return np.abs(own) / own, -np.abs(other) / other


def pitch_curves(law: RatioLaw) -> PitchCurves:
    """Both pitch curves of a law, at a centre distance of 1."""
    angle = np.linspace(0, math.tau / law.driver_order, _STEPS_A_LOBE + 1)
    # A driver that turns counter-clockwise brings up its pitch curve in clockwise order.
    radius, slope, bend = _driver_radius(law, -angle)
    rolled = _integral(angle, np.hypot(radius, slope))(angle)
    driver = _polar_curve(rolled, angle, radius, -slope, bend, law.driver_order)

    radius, slope, bend = _driver_radius(law, angle)
    ratio, ratio_slope, _ = law.ratio(angle)
    rolled = _integral(angle, np.hypot(radius, slope))(angle)
    follower = _integral(angle, 1 / ratio)
    polar = 1 - radius, -slope * ratio, -(bend * ratio + slope * ratio_slope) * ratio
    driven = _polar_curve(rolled, math.pi + follower(angle), *polar, law.driven_order)
    return PitchCurves(law, 1.0, driver, driven, follower)


def _driver_radius(law: RatioLaw, angle: Floats) -> tuple[Floats, Floats, Floats]:
    """1 / (1 + ratio), with its first two derivatives."""
    ratio, slope, bend = law.ratio(angle)
    radius = 1 / (1 + ratio)
    return radius, -slope * radius**2, (2 * slope**2 * radius - bend) * radius**2


def _integral(angle: Floats, values: Floats) -> CubicSpline:
    return CubicSpline(angle, values).antiderivative()


def _polar_curve(
    rolled: Floats, angle: Floats, radius: Floats, slope: Floats, bend: Floats, order: int
) -> PitchCurve:
    """A pitch curve from one lobe's radius and its first two derivatives by the polar angle."""
    length = order * float(rolled[-1])
    curvature = (radius**2 + 2 * slope**2 - radius * bend) / np.hypot(radius, slope) ** 3
    spoke = np.exp(1j * angle[:-1])
    tangent = spoke * np.sign(slope + 1j * radius)[:-1]
    lobes = np.arange(order)[:, None] / order
    turns = np.exp(1j * math.tau * lobes)
    columns = turns * spoke * radius[:-1] / length, turns * tangent, curvature[:-1] * length
    rows = np.stack(np.broadcast_arrays(*columns), axis=-1).reshape(-1, 3)
    shares = np.append(lobes + rolled[:-1] / length, 1.0)
    shape = CubicSpline(shares, np.vstack([rows, rows[:1]]), bc_type="periodic")
    return PitchCurve(shape, order, length)
