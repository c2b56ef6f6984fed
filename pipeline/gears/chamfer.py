"""A chamfer on both edges of a tooth's tip."""

import numpy as np

from ..advice import rounded
from ..errors import DesignError
from ..rolling import Chain, Line, Piece, reverse, where
from ..rolling.labels import TIP, Role
from .gear import Flank, Gear


def chamfered(top: Chain, gear: Gear, rising: Flank, falling: Flank) -> Chain:
    """Take `gear.chamfer` off the height of each flank and off each end of the tip land.

    `top` runs from the foot of one involute over the tip to the foot of the other.
    """
    lands = [i for i, piece in enumerate(top) if piece.label == TIP]
    if not lands:
        raise DesignError(
            f"{gear.key('tip_chamfer')} needs a tip land, but the tooth is pointed. Leave it out, "
            f"or lower {gear.key('addendum')} or {gear.key('profile_shift')}."
        )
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
