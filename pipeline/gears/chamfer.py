"""A chamfer or a rounding on both edges of a tooth's tip."""

import cmath
from dataclasses import replace

import numpy as np

from ..advice import last_that_holds, rounded
from ..errors import DesignError
from ..rolling import Arc, Chain, Line, Piece, reverse, where
from ..rolling.labels import TIP, Role
from .gear import Flank, Gear


def chamfered(top: Chain, gear: Gear, rising: Flank, falling: Flank) -> Chain:
    """Take `gear.chamfer` off the height of each flank and off each end of the tip land.

    `top` runs from the foot of one involute over the tip to the foot of the other.
    """
    lands = _lands(top, gear, "tip_chamfer")
    width = float(top[lands[0]].at(0.0).speed[0])
    feet = np.abs([top[0].point(0.0), top[-1].point(1.0)])
    largest = min(width / 2, float(np.abs(feet - gear.tip_radius).min()))
    if gear.chamfer >= largest:
        raise DesignError(
            f"{gear.key('tip_chamfer')} = {gear.chamfer / gear.module:.4g} leaves no tip land or "
            f"no involute. Make it {rounded(0.999 * largest / gear.module, -1)} or less."
        )
    land = top[lands[0]].part(gear.chamfer / width, 1 - gear.chamfer / width)
    up = _up_to_chamfer(top[: lands[0]], gear)
    down = reverse(_up_to_chamfer(reverse(top[lands[-1] + 1 :]), gear))
    return (
        *up,
        Line(Role.TRIM.on(rising), up[-1].point(1.0), land.point(0.0)),
        land,
        Line(Role.TRIM.on(falling), land.point(1.0), down[0].point(0.0)),
        *down,
    )


def _up_to_chamfer(side: Chain, gear: Gear) -> list[Piece]:
    radius = gear.tip_radius - gear.sense * gear.chamfer
    for index, piece in enumerate(side):
        if (t := where(piece, lambda trace: np.abs(trace.point) - radius)) is not None:
            return [*side[:index], piece.part(0.0, t)]
    return list(side)


def rounded_off(top: Chain, gear: Gear, rising: Flank, falling: Flank) -> Chain:
    """The same with arcs of `gear.rounding`, which touch the flanks and the tip land."""
    _lands(top, gear, "tip_rounding")

    def with_radius(radius: float) -> Chain | None:
        return _rounded(top, replace(gear, rounding=radius), rising, falling)

    if result := with_radius(gear.rounding):
        return result
    largest = last_that_holds(lambda radius: bool(with_radius(radius)), 0.0, gear.rounding)
    raise DesignError(
        f"{gear.key('tip_rounding')} = {gear.rounding / gear.module:.4g} leaves no tip land or "
        f"no involute. Make it {rounded(0.999 * largest / gear.module, -1)} or less."
    )


def _rounded(top: Chain, gear: Gear, rising: Flank, falling: Flank) -> Chain | None:
    lands = _lands(top, gear, "tip_rounding")
    up = _up_to_tip(top[: lands[0]], gear, rising, 1)
    down = _up_to_tip(reverse(top[lands[-1] + 1 :]), gear, falling, -1)
    if not (up and down):
        return None
    start, end = up[-1].point(1.0), down[-1].point(1.0)
    if (sweep := cmath.phase(end / start)) * gear.sense <= 0:
        return None
    return *up, Arc(TIP, 0j, gear.tip_radius, cmath.phase(start), sweep), *reverse(down)


def _up_to_tip(side: Chain, gear: Gear, flank: Flank, inward: int) -> list[Piece]:
    """A side with its rounding. The material is on its left if `inward` is 1."""
    radius, level = inward * gear.rounding, gear.tip_radius - gear.sense * gear.rounding
    for index, piece in enumerate(side):
        t = where(piece, lambda trace: np.abs(trace.point - radius * trace.normal) - level)
        if t is not None:
            touch = piece.at(t)
            spoke = complex(inward * touch.normal[0])
            centre = complex(touch.point[0]) - gear.rounding * spoke
            sweep = cmath.phase(gear.sense * centre / spoke)
            arc = Arc(Role.TRIM.on(flank), centre, gear.rounding, cmath.phase(spoke), sweep)
            return [*side[:index], piece.part(0.0, t), arc]
    return []


def _lands(top: Chain, gear: Gear, key: str) -> list[int]:
    if lands := [i for i, piece in enumerate(top) if piece.label == TIP]:
        return lands
    raise DesignError(
        f"{gear.key(key)} needs a tip land, but the tooth is pointed. Leave it out, "
        f"or lower {gear.key('addendum')} or {gear.key('profile_shift')}."
    )
