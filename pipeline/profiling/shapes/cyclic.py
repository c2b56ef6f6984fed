"""Built-in outlines traced by circles that turn on circles."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ...advice import last_that_holds, rounded
from ...arrays import Floats, place_of
from ...outlines.outline import Outline, round_layout
from ...rolling import Arc, Piece, Trace
from ...rolling.labels import OUTLINE
from .limits import ShapeError, require_below


@dataclass(frozen=True)
class _Lobe(Piece):
    """The curve whose tangent at the angle u lies radius + wave·cos(sides·u) from the axis."""

    radius: float
    wave: float
    sides: int

    def trace(self, t: Floats) -> Trace:
        rate, phase = math.tau / self.sides, math.tau * (t - 0.5)
        normal, swing = np.exp(1j * phase / self.sides), self.wave * np.cos(phase)
        point = normal * (self.radius + swing - 1j * self.sides * self.wave * np.sin(phase))
        bend_radius = self.radius + (1 - self.sides**2) * swing
        return Trace(point, 1j * normal, rate * bend_radius, np.full(t.shape, rate))


def k_profile(mean_diameter: float, eccentricity: float, sides: int = 3) -> Outline:
    """The polygon profile of shaft-hub joints, P3G for three sides. A flat faces +x."""
    sharp = mean_diameter / (2 * (sides**2 - 1))
    require_below("eccentricity", eccentricity, sharp, "the lobes' tips turn into cusps")
    return Outline((_Lobe(OUTLINE, mean_diameter / 2, -eccentricity, sides),), round_layout(sides))


@dataclass(frozen=True)
class _CycloidLobe(Piece):
    """`offset` inside the curve radius·e^(iu) + throw·e^(i·pins·u), from one tip to the next."""

    radius: float
    throw: float
    pins: int
    offset: float

    def trace(self, t: Floats) -> Trace:
        rate = math.tau / (self.pins - 1)
        slow, fast = np.exp(1j * rate * t), np.exp(1j * self.pins * rate * t)
        velocity = 1j * (self.radius * slow + self.pins * self.throw * fast)
        turn = (-(self.radius * slow + self.pins**2 * self.throw * fast) / velocity).imag
        tangent = velocity / np.abs(velocity)
        point = self.radius * slow + self.throw * fast + 1j * self.offset * tangent
        return Trace(point, tangent, rate * (np.abs(velocity) - self.offset * turn), rate * turn)

    @property
    def resolution(self) -> int:
        return 128


def cycloid(
    lobes: int, pin_circle_diameter: float, pin_diameter: float, eccentricity: float
) -> Outline:
    """The disc of a cycloid drive with one pin more than it has lobes. A lobe stands on +x."""
    radius, pins = pin_circle_diameter / 2, lobes + 1
    looped = f"the pins' path has a cusp or a loop in each root, first at {180 / lobes:.4g}°"
    require_below("eccentricity", eccentricity, radius / pins, looped)
    t = np.linspace(0, 0.5, 4001)

    def lobe(diameter: float) -> Piece:
        return _CycloidLobe(OUTLINE, radius, eccentricity, pins, diameter / 2)

    trace = lobe(pin_diameter).trace(t)
    if trace.speed.min() <= 0:
        cusp = trace.point[np.argmax(trace.speed <= 0)]
        largest = last_that_holds(lambda d: lobe(d).trace(t).speed.min() > 0, 0, pin_diameter)
        raise ShapeError(
            f"pin_diameter = {pin_diameter:g} is too large: the disc has cusps on both flanks of "
            f"each lobe, the first at {place_of(cusp)}. "
            f"Make it {rounded(largest, -1)} or less, or lessen the eccentricity."
        )
    return Outline((lobe(pin_diameter),), round_layout(lobes))


@dataclass(frozen=True)
class _Cardioid(Piece):
    """Traced by a point of a circle that rolls on an equal one, outward from its cusp on +x."""

    radius: float
    end: float

    def trace(self, t: Floats) -> Trace:
        u = self.end * t
        point = self.radius * (2 * np.exp(1j * u) - np.exp(2j * u))
        speed = 4 * self.radius * self.end * np.sin(u / 2)
        return Trace(point, np.exp(1.5j * u), speed, np.full(t.shape, 1.5 * self.end))


def pump_rotor(
    outer_diameter: float, inner_diameter: float, lobes: int = 2, root_angle: float | None = None
) -> Outline:
    """A screw pump's driving rotor, with a lobe on +x.

    It rolls on its root circle, and its flanks are the epicycloids that the edges of an idler of
    that same diameter trace. Each root spans `root_angle`, by default half a pitch.
    """
    require_below("inner_diameter", inner_diameter, outer_diameter, "the lobes have no height")
    require_below("outer_diameter", outer_diameter, 2 * inner_diameter, "it hits the idler's axis")
    inner, outer, pitch = inner_diameter / 2, outer_diameter / 2, math.tau / lobes
    roll = math.acos((5 - (outer / inner) ** 2) / 4)
    rise = cmath.phase(_Cardioid(OUTLINE, inner, roll).point(1.0))
    root = pitch / 2 if root_angle is None else math.radians(root_angle)
    widest = math.degrees(pitch - 2 * rise)
    if widest <= 0:
        raise ShapeError(f"lobes = {lobes} is too many for flanks this high. Give fewer.")
    require_below("root_angle", math.degrees(root), widest, "the lobes end in points")
    foot = (pitch - root) / 2
    chain = (
        _Cardioid(OUTLINE, inner, roll).moved(cmath.rect(1, -foot)),
        Arc(OUTLINE, 0j, outer, rise - foot, 2 * (foot - rise)),
        _Cardioid(OUTLINE, inner, -roll).reversed().moved(cmath.rect(1, foot)),
        Arc(OUTLINE, 0j, inner, foot, root),
    )
    return Outline(chain, round_layout(lobes))
