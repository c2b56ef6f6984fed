"""The short flank that joins a cutter's main flank to a tip that stands out from it."""

import cmath
import math

from ..advice import rounded
from ..errors import DesignError
from ..rolling import Arc, Chain, Piece, Stretched, reverse, where
from ..rolling.labels import Label, Role
from .cutter_bodies import CutterBody, Seat
from .gear import Flank, transverse_angle
from .tip_curve import TipCurve, unstretched


def protuberant_flank(
    body: CutterBody, flank: Flank, side: int, seat: Seat, tip: float | TipCurve, angle: float
) -> Chain:
    """From the cutter's root to where its rounding is parallel to the main flank.

    `angle` is the short flank's pressure angle in the normal section.
    """
    gear, label = body.gear, Role.RELIEF.on(flank)
    if angle >= gear.normal_angle(flank):
        raise DesignError(
            f"{body.key('protuberance_angle')} = {math.degrees(angle):g} must be less than the "
            f"pressure angle. Give about {math.degrees(gear.normal_angle(flank)) / 2:.2g}."
        )
    angle = transverse_angle(angle, gear.helix)
    radius = tip.points[0][1] if isinstance(tip, TipCurve) else tip
    onward = _rounding_continued(label, side, seat, radius, gear.stretch)
    if (t := where(onward, lambda trace: body.steeper_than(angle, trace))) is not None:
        short = body.short_flank(label, side, angle, onward.point(t))
        pieces = onward.part(0.0, t), short.reversed()
        for index, piece in enumerate(pieces):
            t = where(piece, lambda trace: body.past_flank(flank, side, trace.point))
            if t is not None:
                main = body.flank(flank, side, body.along_flank(flank, piece.point(t)))
                return *main, *reverse([*pieces[:index], piece.part(0.0, max(t, 1e-12))])
    raise DesignError(
        f"{body.key('protuberance')} = {rounded(body.protuberance / gear.module, 1)} leaves the "
        f"cutter no main flank: at {body.key('protuberance_angle')} the short flank never meets "
        "it. Give less protuberance, or another angle."
    )


def _rounding_continued(
    label: Label, side: int, seat: Seat, radius: float, stretch: float
) -> Piece:
    """The rounding carried on from its flank end, away from the tip, until it faces sideways."""
    start = float(unstretched(seat.to_flank - seat.to_tip, stretch))
    arc = Arc(
        label, -cmath.rect(radius, side * start), radius, side * start, side * (math.pi / 2 - start)
    )
    begin = complex(seat.begin.real, side * seat.begin.imag)
    return Stretched(label, arc, stretch).moved(cmath.exp(1j * side * seat.to_tip), begin)
