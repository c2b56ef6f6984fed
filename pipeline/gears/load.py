"""The one force on the tooth: where it acts, and how large it is."""

from dataclasses import dataclass

from ..advice import rounded
from ..errors import DesignError
from ..rolling.labels import Role
from .design import Design
from .gear import SIDE, Flank

# In modules: a diameter copied from a printed result may miss the flank's end by this much.
_SLACK = 1e-3


@dataclass(frozen=True)
class Load:
    flank: Flank
    #: On the involute piece of that flank.
    t: float
    point: complex
    #: The unit vector along which it pushes into the tooth.
    direction: complex
    #: In N; None if the case gives no load.
    normal_force: float | None


def load_of(design: Design) -> Load:
    tooth, flank = design.tooth, design.load.flank
    t = tooth.flank_parameter(flank, _load_radius(design))
    trace = tooth.pieces(Role.FLANK.on(flank))[0].at(t)
    point, direction = complex(trace.point[0]), -complex(trace.normal[0])
    if tooth.drawing:
        # The line of action is the stated involute's; a fitted flank's normal wavers near its ends.
        gear, radius = tooth.gear, abs(point)
        along = gear.sense * gear.roll_length(flank, radius)
        direction = -(along + 1j * SIDE[flank] * gear.base_radius(flank)) * point
        direction /= abs(direction)
    return Load(flank, t, point, direction, design.normal_force)


def _load_radius(design: Design) -> float:
    tooth, flank = design.tooth, design.load.flank
    at = design.load.at
    if at is None:
        at = "hpstc" if design.pair else "tip"
    if at == "tip":
        return tooth.tip_form_radius[flank]
    if isinstance(at, str):
        if design.pair is None:
            raise DesignError(
                f'load.at = "{at}" needs a mate. Give mate.teeth, or load at "tip" or a diameter.'
            )
        return design.pair.single_contact_radius(flank)
    low, high = sorted((tooth.form_radius[flank], tooth.tip_form_radius[flank]))
    slack = _SLACK * tooth.gear.module
    if tooth.gear.rack:
        datum = tooth.gear.reference_radius
        if not low - slack <= datum + at <= high + slack:
            raise DesignError(
                f"load.at = {at:g} is off the {flank} flank. Give a height above the rack's datum "
                f'line, from {rounded(low - datum, 1)} to {rounded(high - datum, -1)} mm, or "tip".'
            )
        return datum + at
    if not low - slack <= at / 2 <= high + slack:
        raise DesignError(
            f"load.at = {at:g} is off the {flank} flank. Give a diameter on its involute, from "
            f'{rounded(2 * low, 1)} to {rounded(2 * high, -1)} mm, or "tip".'
        )
    return at / 2
