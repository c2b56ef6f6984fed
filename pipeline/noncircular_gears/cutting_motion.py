"""How a machine moves the blank and the cutter to cut a non-circular gear."""

import math

import numpy as np

from ..arrays import Floats
from ..gears.cutter_bodies import Shaper
from .cutting import CutGear

# From row to row: how far the cutter turns against the blank, in radians, and rolls, in modules.
# Strokes that far apart leave ridges of about 0.0001 module, if the cutter's tip has a radius of
# 0.2 module. A sharper one gets closer rows, up to this many times as many.
_MOST_TURN, _MOST_ROLL = 0.01, 0.1
_ROUND_TIP, _MOST_CROWDING = 0.2, 3


def cutting_motion(gear: CutGear) -> dict[str, Floats]:
    """The cutter's place through one turn of the blank about the origin. Angles are in degrees.

    A rack keeps its direction, with its teeth toward −x. A shaper's axis stays on +x.
    """
    body, curve = gear.cutter.body, gear.blank.curve
    tool = body.rolling.tool
    bend = np.abs(curve.lobe[2] - tool.frame(np.zeros(1))[2]).max()
    tip = min(gear.cutter.tip_radii_in_modules.values(), default=_ROUND_TIP)
    share = np.clip(math.sqrt(tip / _ROUND_TIP), 1 / _MOST_CROWDING, 1)
    step = min(share * _MOST_TURN / bend, _MOST_ROLL * gear.nominal.module)
    rolled = np.linspace(0, curve.length, math.ceil(curve.length / step) + 1)
    on_blank, blank_heading, _ = curve.frame(rolled)
    on_tool, tool_heading, _ = tool.frame(rolled)
    turn = blank_heading / tool_heading
    origin = on_blank - on_tool * turn
    facing = origin if isinstance(body, Shaper) else -turn
    blank_angle = -np.unwrap(np.angle(facing))
    place = origin * np.exp(1j * blank_angle)
    cutter_angle = np.unwrap(np.angle(turn)) + blank_angle
    return {
        "blank_angle": np.degrees(blank_angle),
        "cutter_x": place.real,
        "cutter_y": place.imag,
        "cutter_angle": np.degrees(cutter_angle) * isinstance(body, Shaper),
    }


def rack_teeth(gear: CutGear) -> range:
    """The teeth that a rack needs for that turn. Tooth k stands at y = k pitches on it."""
    nominal = gear.nominal
    depth = nominal.tip_radius - gear.cutter.body.root_radius
    reach = depth / math.tan(min(nominal.drive_angle, nominal.coast_angle))
    spare = math.ceil(reach / nominal.pitch) + 1
    return range(-spare, nominal.teeth + spare + 1)
