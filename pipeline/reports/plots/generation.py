"""The tools' successive positions, whose envelope is the tooth space."""

import cmath
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...arrays import Points, as_pairs
from ...gears.cutter import Cutter
from ...gears.tooth import TRIM_TOLERANCE, Tooth, origin
from ...rolling import Piece, RoundBlank, cut_blank, polyline
from ...rolling.labels import Role
from .sections import UPRIGHT, Window, frame
from .style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, STEEL

_POSITIONS = 45
_PIECES = {
    Role.FLANK: (INK, "Involute"),
    Role.FILLET: (ORANGE, "Fillet"),
    Role.RELIEF: (GREEN, "Relief from the protuberance"),
    Role.STOCK: (GREY, "Left unground"),
    Role.NOTCH: (RED, "From the grinding tool's tip"),
    Role.TRIM: (GREEN, "Edge of the tip"),
}
_TOOLS = ("Cutter", BLUE), ("Grinding tool", PURPLE)
# In modules.
_FINE, _CLOSE_VIEW = 5e-4, 0.45


def draw_generation(figure: Figure, tooth: Tooth) -> None:
    """The space beside the drive flank of the tooth on +x, once for each tool.

    A ground tooth gets a close view of where the grinding ends too.
    """
    ground = len(tooth.tools) > 1
    views = figure.subplots(1, 3, width_ratios=(3, 3, 2)) if ground else [figure.subplots()]
    for axes, tool, (name, colour) in zip(views, tooth.tools, _TOOLS, strict=False):
        positions = list(as_pairs(_upright(tooth) * _positions(tooth, tool)))
        lines = LineCollection(positions, colors=colour, linewidths=0.45, alpha=0.75, label=name)
        axes.add_collection(lines)
    windows = [_draw_space(axes, tooth) for axes in views]
    if ground:
        windows[-1] = _draw_stock(views[-1], tooth)
        for axes, title in zip(views, ("Roughing", "Grinding", "Where it ends"), strict=True):
            axes.set_title(title, size=10)
    for axes, window in zip(views, windows, strict=True):
        frame(axes, window)
    once = {
        label: handle
        for axes in views
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(once.values(), once.keys(), loc="outside lower center", ncols=4, fontsize=8.5)


def _upright(tooth: Tooth) -> complex:
    return UPRIGHT * cmath.exp(-0.5j * tooth.gear.pitch_angle)


def _draw_space(axes: Axes, tooth: Tooth) -> Window:
    gear, fine = tooth.gear, _FINE * tooth.gear.module
    turns = _upright(tooth) * np.exp(1j * gear.pitch_angle * np.array([0, 1]))[:: gear.sense]
    outline = np.outer(turns, polyline(tooth.chain, fine)).ravel()
    back = max(tooth.root_radius - gear.sense * 0.6 * gear.module, 0.0)
    section = np.concatenate([outline, (outline * back / np.abs(outline))[::-1]])
    axes.fill(section.real, section.imag, color=STEEL, lw=0)
    circle = gear.reference_radius * UPRIGHT * np.exp(1j * gear.pitch_angle * np.linspace(-1, 1))
    name = "Datum line" if gear.rack else "Reference circle"
    axes.plot(circle.real, circle.imag, color=GREY, lw=0.8, ls="-.", label=name)
    for piece, (colour, label) in _styled_pieces(tooth):
        for points in np.outer(turns, polyline([piece], fine)):
            axes.plot(points.real, points.imag, color=colour, label=label, lw=1.6)
    beyond = _upright(tooth) * (tooth.tip_radius + gear.sense * 0.5 * gear.module)
    return Window.round(np.append(section, beyond), 0.01)


def _styled_pieces(tooth: Tooth) -> Iterator[tuple[Piece, tuple[str, str]]]:
    for piece in tooth.chain:
        role = origin(piece) if piece.label.role is Role.FILLET else piece.label.role
        yield piece, _PIECES.get(role, (INK, "_land"))


def _draw_stock(axes: Axes, tooth: Tooth) -> Window:
    """The outline that the cutter leaves, and a window round the foot of the drive flank."""
    gear, cutter = tooth.gear, tooth.cutter
    blank = RoundBlank(gear.tip_radius, gear.teeth, gear.sense)
    rough = cut_blank(cutter.profile, cutter.body.rolling, blank, TRIM_TOLERANCE * gear.module)
    turns = _upright(tooth) * np.exp(1j * gear.pitch_angle * np.arange(-2, 3))
    for points in np.outer(turns, polyline(rough, _FINE * gear.module)):
        axes.plot(points.real, points.imag, color=BLUE, lw=0.9, ls="--", label="Before grinding")
    radius = tooth.form_radius["drive"]
    foot = _upright(tooth) * cmath.rect(radius, gear.half_angle("drive", radius))
    reach = _CLOSE_VIEW * gear.module * (1 + 1.2j)
    return Window(foot - reach, foot + reach)


def _positions(tooth: Tooth, tool: Cutter) -> Points:
    """The tool's tooth (position, point), from entering the blank to leaving it."""
    rolled = np.linspace(*cutting_roll(tooth, tool), _POSITIONS)
    profile = polyline(tool.profile, 2 * _FINE * tooth.gear.module)
    return tool.body.rolling.place(profile, rolled[:, None])


def cutting_roll(tooth: Tooth, tool: Cutter | None = None) -> tuple[float, float]:
    """How far a tool, or else the cutter, has rolled in mm as it enters and leaves the blank."""
    tool = tool or tooth.cutter
    gear, rolling = tooth.gear, tool.body.rolling
    profile = polyline(tool.profile, 1e-3 * gear.module)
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
