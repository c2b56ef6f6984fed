"""A tooth that no cutter makes: involutes, radial below the base circle, and a circular root."""

import cmath
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..advice import last_that_holds, rounded
from ..case.tables.cutter import FULL
from ..case.tables.gear import Toothing
from ..errors import DesignError
from ..inputs.values import in_modules
from ..rolling import Arc, Involute, Line, Piece, reverse
from ..rolling.labels import ROOT, TIP, Role
from .gear import FLANKS, SIDE, Flank, Gear
from .tooth import NoToothError, Tooth, joined_tooth

# In modules: a shorter involute is none, and a narrower land is none.
_SHORTEST = 1e-7


class _Circle(NamedTuple):
    """One that touches the root circle and a flank, as if on the +y side."""

    centre: complex
    #: The radius at which it touches the flank.
    touch: float


@dataclass(frozen=True)
class _Space:
    gear: Gear
    root: float

    def circle(self, flank: Flank, radius: float) -> _Circle:
        gear, base = self.gear, self.gear.base_radius(flank)
        level = self.root + gear.sense * radius
        roll = gear.roll_length(flank, level) - gear.sense * radius
        if roll > 0:
            angle = gear.half_angle(flank, level) + radius / base
            return _Circle(cmath.rect(level, angle), math.hypot(base, roll))
        aside = math.asin(radius / level)
        angle = gear.half_angle(flank, base) + aside
        return _Circle(cmath.rect(level, angle), level * math.cos(aside))

    def land(self, radius: float) -> float:
        """The polar angle that two such circles leave between them."""
        taken = sum(cmath.phase(self.circle(flank, radius).centre) for flank in FLANKS)
        return self.gear.pitch_angle - taken

    def largest_radius(self) -> float:
        gear = self.gear
        most = abs(gear.tip_radius - self.root)
        if gear.sense < 0:
            most = min(most, self.root - max(map(gear.base_radius, FLANKS)))
        return last_that_holds(lambda radius: self.land(radius) >= 0, 0.0, most)


def formed_root(gear: Gear, table: Toothing) -> float:
    if table.root_diameter is not None:
        return table.root_diameter / 2
    depth = in_modules(table.dedendum, gear.module) - gear.shift
    return gear.reference_radius - gear.sense * gear.module * depth


def formed_tooth(gear: Gear, table: Toothing) -> Tooth:
    space = _Space(gear, formed_root(gear, table))
    radius, tip = _fillet_radius(space, table), gear.tip_radius
    if gear.thickness(space.root) <= 0:
        raise NoToothError("the tooth has no thickness at its root")
    if pointed := gear.thickness(tip) <= 0:
        tip = last_that_holds(lambda level: gear.thickness(level) > 0, space.root, tip)
    rising, falling = FLANKS[:: -gear.sense]
    circles = {flank: space.circle(flank, radius) for flank in FLANKS}
    up, down = (_flank(gear, flank, circles[flank].touch, tip) for flank in (rising, falling))
    start, end = up[-1].point(1.0), down[-1].point(1.0)
    land = [] if pointed else [Arc(TIP, 0j, tip, cmath.phase(start), cmath.phase(end / start))]
    fillets = {flank: _fillet(gear, flank, circles[flank], radius) for flank in FLANKS}
    onward = cmath.exp(1j * gear.sense * gear.pitch_angle)
    between = [*reverse(fillets[falling])]
    if (sweep := space.land(radius)) * space.root > _SHORTEST * gear.module:
        begin = SIDE[falling] * cmath.phase(circles[falling].centre)
        between.append(Arc(ROOT, 0j, space.root, begin, gear.sense * sweep))
    between += [piece.moved(onward) for piece in fillets[rising]]
    tooth = joined_tooth(gear, (*up, *land, *reverse(down)), between, space.root)
    radial = {flank: circles[flank].touch < gear.base_radius(flank) for flank in FLANKS}
    return replace(tooth, recessed=radial, trimmed=False)


def _fillet_radius(space: _Space, table: Toothing) -> float:
    gear = space.gear
    if space.land(0.0) < 0:
        given = "dedendum" if table.root_diameter is None else "root_diameter"
        point = last_that_holds(
            lambda root: _Space(gear, root).land(0.0) >= 0, gear.tip_radius, space.root
        )
        limit = gear.shift + gear.sense * (gear.reference_radius - point) / gear.module
        remedy = f"{rounded(limit, -1)} or less"
        if table.root_diameter is not None:
            remedy = f"{rounded(2 * point, gear.sense)} or {'more' if gear.sense > 0 else 'less'}"
        raise DesignError(
            f"{gear.key(given)} is too deep: the flanks meet before they reach the root. "
            f"Make it {remedy}, or change the pressure angle."
        )
    largest = space.largest_radius()
    if table.root_radius == FULL:
        return largest
    radius = gear.module * in_modules(table.root_radius, gear.module)
    if not 0 <= radius <= largest + 1e-9 * gear.module:
        raise DesignError(
            f"{gear.key('root_radius')} = {radius / gear.module:.4g} does not fit between the "
            f'teeth. Give 0 to {rounded(largest / gear.module, -1)}; "full" picks the largest.'
        )
    return radius


def _flank(gear: Gear, flank: Flank, foot: float, tip: float) -> list[Piece]:
    """From the foot of the involute to the tip. A ring's tip may lie inside its base circle."""
    base, side = gear.base_radius(flank), SIDE[flank]
    start, end = (gear.roll_length(flank, radius) / base for radius in (foot, tip))
    if gear.sense * (end - start) * base < _SHORTEST * gear.module:
        raise NoToothError(f"no involute is left on the {flank} flank")
    origin, unwinding = side * gear.half_angle(flank, base), -side * gear.sense
    low, high = sorted((start, end))
    involute = Involute(Role.FLANK.on(flank), base, origin, unwinding * low, unwinding * high)
    pieces: list[Piece] = [involute if gear.sense > 0 else involute.reversed()]
    if tip < base:
        pieces.append(Line(Role.TRIM.on(flank), cmath.rect(base, origin), cmath.rect(tip, origin)))
    return pieces


def _fillet(gear: Gear, flank: Flank, circle: _Circle, radius: float) -> list[Piece]:
    """From the root circle to the foot of the involute."""
    label, base, side = Role.FILLET.on(flank), gear.base_radius(flank), SIDE[flank]
    centre = circle.centre if side > 0 else circle.centre.conjugate()
    touch = cmath.rect(circle.touch, side * gear.half_angle(flank, circle.touch))
    down = -gear.sense * centre
    pieces: list[Piece] = []
    if radius:
        sweep = cmath.phase((touch - centre) / down)
        pieces.append(Arc(label, centre, radius, cmath.phase(down), sweep))
    if base - circle.touch > _SHORTEST * gear.module:
        pieces.append(Line(label, touch, touch * base / circle.touch))
    return pieces
