"""A rack and a shaper before their tips are rounded, each set up to cut a given gear.

In its own frame a cutter's tooth points toward +x. Each half of it is described as if it lay on
the side `side` (±1) of the x axis, running from the root toward the tip.
"""

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np

from ..advice import last_that_holds, rounded
from ..arrays import Floats, Points
from ..errors import DesignError
from ..rolling import (
    Arc,
    Chain,
    Involute,
    Line,
    Piece,
    Rolling,
    RoundCentrode,
    StraightCentrode,
    Trace,
    dot,
)
from ..rolling.labels import ROOT, Label, Role
from .gear import Flank, Gear, least_shift_sum, tight_mesh_scale
from .tip_curve import TipCurve, tip_pieces

# In modules: how far the flanks reach past anything that can touch the blank.
_OVERRUN = 0.1
_ALONG = np.linspace(0, 1, 33)


class Seat(NamedTuple):
    """Where a rounding touches a flank and the tip, as if on the +y side."""

    #: Where it leaves the flank.
    begin: complex
    #: The directions of its normals on the flank and on the tip.
    to_flank: float
    to_tip: float
    #: Where the flank ends, as its x on a rack and its roll length on a shaper.
    flank_end: float
    #: From the centre line to where the tip land begins, along the tip.
    land: float


@dataclass(frozen=True)
class _Body(ABC):
    #: As this tool leaves it, and so with any stock.
    gear: Gear
    addendum: float
    _: KW_ONLY
    #: In mm, normal to the flank.
    protuberance: float = 0.0
    #: The angle by which it is set off round the gear, to leave equal stock on unequal flanks.
    offset: float = 0.0
    #: The case table that states it.
    table: str = "cutter"

    def key(self, name: str) -> str:
        return self.gear.key(f"{self.table}.{name}")

    @abstractmethod
    def roll_on_gear(self, flank: Flank, end: float) -> float:
        """The roll, as `engagement` defines it, of the point that a flank's end cuts."""

    def undercuts(self, flank: Flank, end: float) -> bool:
        """Whether a flank that ends here passes the gear's base circle on the line of action."""
        return self.gear.sense > 0 and self.roll_on_gear(flank, end) < 0


@dataclass(frozen=True)
class Rack(_Body):
    """Its origin is the pitch point, and its tip lies at x = `tip`."""

    @property
    def tip(self) -> float:
        return self.gear.module * (self.addendum - self.gear.cut_shift)

    @property
    def root_radius(self) -> float:
        """Of the gear that it cuts."""
        return self.gear.reference_radius - self.tip

    @property
    def rolling(self) -> Rolling:
        start = cmath.exp(1j * (self.gear.pitch_angle / 2 + self.offset))
        return Rolling(StraightCentrode(-1), RoundCentrode(self.gear.reference_radius, 1, start))

    def largest_rounding(self, flank: Flank) -> float:
        return 20 * self.gear.module

    def rounding(self, flank: Flank, radius: float) -> Seat:
        gear, normal = self.gear, self.gear.normal_angle(flank)
        x = self.tip - radius * (1 - math.sin(normal))
        y = self._half_width(flank, x)
        land = y - radius * math.cos(normal) * gear.stretch
        return Seat(complex(x, y), math.pi / 2 - gear.pressure_angle(flank), 0.0, x, land)

    def seat(self, flank: Flank, curve: TipCurve) -> Seat | None:
        turn = math.pi / 2 - self.gear.pressure_angle(flank)
        chord = complex(curve.chord(turn, self.gear.stretch))
        x = self.tip - chord.real
        y = self._half_width(flank, x)
        return Seat(complex(x, y), turn, 0.0, x, y + chord.imag)

    def stood_out(self, flank: Flank, seat: Seat) -> Seat:
        """The rounding moved along the tip by the protuberance."""
        along = self.gear.along_reference(flank, self.protuberance)
        return seat._replace(begin=seat.begin + 1j * along, land=seat.land + along)

    def past_flank(self, flank: Flank, side: int, points: Points) -> Floats:
        """Positive for points that stand out from the flank."""
        return side * points.imag - self._half_width(flank, 0.0) + points.real * self._slope(flank)

    def along_flank(self, flank: Flank, point: complex) -> float:
        """As `Seat.flank_end`."""
        return point.real

    def steeper_than(self, angle: float, trace: Trace) -> Floats:
        """Positive where a profile's pressure angle is less than this one."""
        return np.asarray(np.abs(trace.tangent.real) - math.cos(angle))

    def short_flank(self, label: Label, side: int, angle: float, end: complex) -> Piece:
        """A flank of this pressure angle, from well behind the blank's surface to `end`."""
        length = abs(self.gear.tip_radius - self.root_radius) + self.gear.module
        return Line(label, end - cmath.rect(length / math.cos(angle), -side * angle), end)

    def roll_on_gear(self, flank: Flank, end: float) -> float:
        sine = math.sin(self.gear.pressure_angle(flank))
        return self.gear.reference_radius * sine - end / sine

    def flank(self, flank: Flank, side: int, end: float) -> Chain:
        deepest = min(self.gear.reference_radius - self.gear.tip_radius, end)
        ends = (deepest - _OVERRUN * self.gear.module, end)
        start, stop = (complex(x, side * self._half_width(flank, x)) for x in ends)
        return (Line(Role.FLANK.on(flank), start, stop),)

    def land(self, start: float, end: float) -> Piece:
        return Line(ROOT, complex(self.tip, start), complex(self.tip, end))

    def _half_width(self, flank: Flank, x: float) -> float:
        gear = self.gear
        height = x + gear.cut_shift * gear.module
        return gear.pitch / 4 - height * self._slope(flank)

    def _slope(self, flank: Flank) -> float:
        return math.tan(self.gear.pressure_angle(flank))


@dataclass(frozen=True)
class Shaper(_Body):
    """A pinion cutter about the origin. `scale` is its rolling radius over its reference radius."""

    pinion: Gear
    scale: float

    @classmethod
    def meshing_with(cls, gear: Gear, teeth: int, shift: float, addendum: float) -> "Shaper":
        if gear.sense < 0 and teeth >= gear.teeth:
            whole_tips = f", or about {gear.teeth - 18} to leave the tips whole" * (gear.teeth > 25)
            raise DesignError(
                f"{gear.key('cutter.teeth')} = {teeth} does not fit inside a ring of {gear.teeth} "
                f"teeth. Give it fewer than the ring{whole_tips}."
            )
        scale = tight_mesh_scale(gear, teeth, gear.cut_shift + shift)
        if scale is None:
            limit, side = least_shift_sum(gear, teeth)
            limit += side * 1e-4 - (gear.cut_shift - gear.shift) - shift
            raise DesignError(
                f"With {gear.key('profile_shift')} = {gear.shift:g} and "
                f"{gear.key('cutter.profile_shift')} = {shift:g} the {teeth}-tooth cutter cannot "
                f"mesh with the gear: the base circles overlap. Make {gear.key('profile_shift')} "
                f"{rounded(limit, side)} or {'more' if side > 0 else 'less'}."
            )
        angles, helix = (gear.drive_angle, gear.coast_angle), -gear.sense * gear.helix
        pinion = Gear(gear.module, teeth, 1, *angles, shift, math.nan, helix=helix)
        return cls(gear, addendum, pinion, scale)

    @property
    def tip(self) -> float:
        """Its tip radius."""
        return self.pinion.reference_radius + self.gear.module * (self.addendum + self.pinion.shift)

    @property
    def center_distance(self) -> float:
        radii = self.gear.reference_radius + self.gear.sense * self.pinion.reference_radius
        return self.scale * radii

    @property
    def root_radius(self) -> float:
        """Of the gear that it cuts."""
        return self.center_distance - self.gear.sense * self.tip

    @property
    def rolling(self) -> Rolling:
        """It starts with the cutter's tooth in the space beside the gear's drive flank."""
        own, gears = (self.scale * body.reference_radius for body in (self.pinion, self.gear))
        start = self.gear.half_angle("drive", gears) + self.offset
        start += self.pinion.half_angle("drive", own) * own / gears
        blank = RoundCentrode(gears, self.gear.sense, cmath.exp(1j * start))
        return Rolling(RoundCentrode(own, -1), blank)

    def largest_rounding(self, flank: Flank) -> float:
        """A larger one would have its centre inside the base circle, and miss the involute."""
        return min(self.tip - self.pinion.base_radius(flank), 20 * self.gear.module)

    def rounding(self, flank: Flank, radius: float) -> Seat:
        """An ellipse meets the involute where its normal touches the base circle."""
        base, centre = self.pinion.base_radius(flank), self.tip - radius
        excess = self.gear.stretch**2 - 1

        def reach(turn: float) -> float:
            """From the centre to the tangent, in radii, where the normal has turned this far."""
            return math.sqrt(1 + excess * math.sin(turn) ** 2)

        def inside(turn: float) -> bool:
            return math.sin(turn) * (centre - radius * excess * math.cos(turn) / reach(turn)) < base

        turn = math.atan2(base, self.pinion.roll_length(flank, centre))
        if excess:
            turn = last_that_holds(inside, turn, math.pi / 2)
        roll = centre * math.cos(turn) + radius * reach(turn)
        return self._seat_at(flank, complex(roll, -base), turn)

    def _seat_at(self, flank: Flank, end: complex, turn: float) -> Seat:
        """`end` is the flank's end: its roll length, less i times the base radius."""
        base = self.pinion.base_radius(flank)
        to_flank = self.pinion.half_angle(flank, base) - end.real / base + math.pi / 2
        to_tip = to_flank - turn
        return Seat(end * cmath.exp(1j * to_flank), to_flank, to_tip, end.real, to_tip * self.tip)

    def seat(self, flank: Flank, curve: TipCurve) -> Seat | None:
        """None if the curve is too flat to touch both the involute and the tip from inside."""
        base, stretch = self.pinion.base_radius(flank), self.gear.stretch

        def along_normal(turn: Floats) -> Points:
            """The flank end: its roll length, less i times its normal's distance from the axis."""
            return np.asarray((self.tip - curve.chord(turn, stretch)) * np.exp(-1j * turn))

        # The curve meets an involute where its normal touches the base circle.
        low, high = 1e-3, math.pi / 2 + 0.5
        for _ in range(4):
            turns = np.linspace(low, high, 65)
            misses = -along_normal(turns).imag - base
            index = int((misses >= 0).argmax())
            if index == 0:
                return None
            low, high = turns[index - 1], turns[index]
        turn = float(np.interp(0.0, misses[index - 1 : index + 1], [low, high]))
        end = complex(along_normal(np.array(turn)))
        seat = self._seat_at(flank, end, turn)
        pieces = tip_pieces(ROOT, curve, seat.begin, seat.to_flank, seat.to_tip, stretch)
        traces = [piece.trace(_ALONG) for piece in pieces]
        arms = np.array([dot(trace.point, trace.tangent) for trace in traces]) / base
        if end.real <= 0 or arms.min() < -1e-9 or arms.max() > 1 + 1e-9:
            return None
        return seat

    def stood_out(self, flank: Flank, seat: Seat) -> Seat:
        turn = self.gear.along_reference(flank, self.protuberance) / self.pinion.reference_radius
        begin, to_tip = seat.begin * cmath.exp(1j * turn), seat.to_tip + turn
        return Seat(begin, seat.to_flank + turn, to_tip, seat.flank_end, to_tip * self.tip)

    def past_flank(self, flank: Flank, side: int, points: Points) -> Floats:
        own = [self.pinion.half_angle(flank, radius) for radius in np.abs(points).tolist()]
        return np.asarray(side * np.angle(points) - own)

    def along_flank(self, flank: Flank, point: complex) -> float:
        return self.pinion.roll_length(flank, abs(point))

    def steeper_than(self, angle: float, trace: Trace) -> Floats:
        base = self.pinion.reference_radius * math.cos(angle)
        return np.abs(dot(trace.point, trace.tangent)) - base

    def short_flank(self, label: Label, side: int, angle: float, end: complex) -> Piece:
        """An involute of this pressure angle, from its base circle to `end`."""
        base = self.pinion.reference_radius * math.cos(angle)
        roll = math.sqrt(max((abs(end) / base) ** 2 - 1, 0.0))
        origin = cmath.phase(end) + side * (roll - math.atan(roll))
        return Involute(label, base, origin, 0.0, -side * roll)

    def roll_on_gear(self, flank: Flank, end: float) -> float:
        bases = self.gear.base_radius(flank) + self.gear.sense * self.pinion.base_radius(flank)
        return self.gear.sense * math.sqrt(max(self.center_distance**2 - bases**2, 0.0)) - end

    def flank(self, flank: Flank, side: int, end: float) -> Chain:
        """The involute, and below the base circle a radial line if the blank reaches that far."""
        base, overrun = self.pinion.base_radius(flank), _OVERRUN * self.gear.module
        deepest = self.gear.sense * (self.center_distance - self.gear.tip_radius) - overrun
        origin = side * self.pinion.half_angle(flank, base)
        start = max(min(self.pinion.roll_length(flank, deepest), end - overrun), 0.0)
        curve = Involute(
            Role.FLANK.on(flank), base, origin, -side * start / base, -side * end / base
        )
        if deepest >= base:
            return (curve,)
        ends = (cmath.rect(radius, origin) for radius in (max(deepest, base / 100), base))
        return Line(Role.TRIM.on(flank), *ends), curve

    def land(self, start: float, end: float) -> Piece:
        return Arc(ROOT, 0j, self.tip, start / self.tip, (end - start) / self.tip)


CutterBody = Rack | Shaper
