"""The cutter's successive positions, whose envelope is the tooth space."""

import cmath

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ...arrays import Points, as_pairs
from ...gears.tooth import Tooth
from ...rolling import polyline
from ...rolling.labels import Role
from .sections import UPRIGHT, Window, frame
from .style import BLUE, GREEN, GREY, INK, ORANGE, STEEL

_POSITIONS = 45
_PIECES = {
    Role.FLANK: (INK, "Involute"),
    Role.FILLET: (ORANGE, "Fillet"),
    Role.TRIM: (GREEN, "Trimmed tip"),
}


def draw_generation(axes: Axes, tooth: Tooth) -> None:
    """The space beside the drive flank of the tooth on +x, with a tooth on either side."""
    gear, fine = tooth.gear, 1e-3 * tooth.gear.module
    upright = UPRIGHT * cmath.exp(-0.5j * gear.pitch_angle)
    turns = upright * np.exp(1j * gear.pitch_angle * np.array([0, 1]))[:: gear.sense]
    outline = np.outer(turns, polyline(tooth.chain, fine)).ravel()
    back = max(tooth.root_radius - gear.sense * 0.6 * gear.module, 0.0)
    section = np.concatenate([outline, (outline * back / np.abs(outline))[::-1]])
    axes.fill(section.real, section.imag, color=STEEL, lw=0)
    positions = LineCollection(
        list(as_pairs(upright * _positions(tooth))), colors=BLUE, linewidths=0.45, alpha=0.75
    )
    axes.add_collection(positions).set_label("Cutter")
    circle = gear.reference_radius * UPRIGHT * np.exp(1j * gear.pitch_angle * np.linspace(-1, 1))
    axes.plot(circle.real, circle.imag, color=GREY, lw=0.8, ls="-.", label="Reference circle")
    for piece in tooth.chain:
        colour, label = _PIECES.get(piece.label.role, (INK, "_land"))
        for points in np.outer(turns, polyline([piece], fine)):
            axes.plot(points.real, points.imag, color=colour, label=label, lw=1.6)
    beyond = upright * (tooth.tip_radius + gear.sense * 0.5 * gear.module)
    frame(axes, Window.round(np.append(section, beyond), 0.01))
    handles, labels = axes.get_legend_handles_labels()
    once = dict(zip(labels, handles, strict=True))
    axes.legend(once.values(), once.keys(), loc="center left", bbox_to_anchor=(1.02, 0.5))


def _positions(tooth: Tooth) -> Points:
    """The cutter's tooth (position, point), from entering the blank to leaving it."""
    rolled = np.linspace(*cutting_roll(tooth), _POSITIONS)
    profile = polyline(tooth.cutter.profile, 1e-3 * tooth.gear.module)
    return tooth.cutter.body.rolling.place(profile, rolled[:, None])


def cutting_roll(tooth: Tooth) -> tuple[float, float]:
    """How far the cutter has rolled as its tooth enters the blank, and as it leaves, in mm."""
    gear, rolling = tooth.gear, tooth.cutter.body.rolling
    profile = polyline(tooth.cutter.profile, 1e-3 * gear.module)
    height = abs(tooth.tip_radius - tooth.root_radius)
    reach = 3 * np.sqrt(height * gear.reference_radius) + 5 * gear.module
    # A shaper comes round again after one turn, in another space.
    reach = min(reach, np.pi * getattr(rolling.tool, "radius", np.inf))
    rolled = np.linspace(-reach, reach, 2001)
    depth = gear.sense * (gear.tip_radius - np.abs(rolling.place(profile, rolled[:, None])))
    cutting = rolled[depth.max(axis=1) > 0]
    # On a large gear the cutter's flank has left the tip long before its own tip has.
    limit = 3 * height / np.tan(min(gear.drive_angle, gear.coast_angle))
    return float(max(cutting[0], -limit)), float(min(cutting[-1], limit))
