"""A non-circular pair: its picture, and its animation."""

import math
import textwrap
from collections.abc import Callable

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D

from ...files.text import FilePath
from ...noncircular_gears import NoncircularPair
from ...noncircular_gears.cutting import CutGear
from ..units import as_written
from .animation import save_animation
from .style import BLUE, GREEN, INK, RED, save_figure, styled_figure

_COLOURS = BLUE, GREEN
_FILLS = "#dbe8f4", "#dcede4"
_FRAMES_A_TOOTH = 4
_MOST_FRAMES = 160
_MOST_NUMBERS = 40
_LONGEST_NAMES = 80


def draw_pair(pair: NoncircularPair, path: FilePath, names: str = "") -> None:
    """The starting pose with the teeth numbered, above the ratio over a cycle.

    `names` are the job's title and author.
    """
    with styled_figure(9, 7.5) as figure:
        if names:
            heading = as_written(textwrap.shorten(names, _LONGEST_NAMES, placeholder=" …"))
            figure.suptitle(heading, x=0.01, ha="left", weight="bold")
        top, bottom = figure.subplots(2, 1, height_ratios=(3, 1))
        _add_gears(top, pair)
        for gear, axis in zip(pair.gears, (0, pair.curves.center_distance), strict=True):
            _number_teeth(top, gear, axis)
        top.set(xlabel="x (mm)", ylabel="y (mm)", title=_title(pair))
        if any(tooth.undercut for gear in pair.gears for tooth in gear.teeth):
            top.set_title("red: undercut", loc="right", color=RED)
        motion = pair.motion()
        bottom.plot(motion["driver_angle"], motion["ratio"].round(9))
        bottom.set(xlabel="driver angle (°)", ylabel="driver's speed / driven's")
        bottom.set_xticks(np.linspace(0, motion["driver_angle"][-1], 9))
        bottom.margins(x=0)
        save_figure(figure, path)


def animate_pair(pair: NoncircularPair, path: FilePath) -> None:
    """Both gears turning, the driver at an even speed, until they look as they did."""
    curves = pair.curves
    teeth = len(pair.driver.teeth) // pair.driver.blank.repeats
    lobes = teeth * curves.driver.order // len(pair.driver.teeth)
    lobes = math.lcm(lobes, curves.driven.order // pair.driven.blank.repeats)
    frames = int(np.clip(_FRAMES_A_TOOTH * teeth, 60, _MOST_FRAMES))
    driver = np.arange(frames) / frames * lobes * math.tau / curves.driver.order
    driven = curves.driven_angle(driver)
    own, other = (1.03 * np.abs(gear.outline).max() for gear in pair.gears)
    left, right, half = -own, curves.center_distance + other, max(own, other)
    with styled_figure(7, 0.4 + 7 * 2 * half / (right - left)) as figure:
        axes = figure.subplots()
        moving, turn = _add_gears(axes, pair)
        axes.set(xlim=(left, right), ylim=(-half, half), title=_title(pair))
        axes.set_axis_off()
        save_animation(figure, moving, lambda n: turn(driver[n], driven[n]), frames, path, 6.0)


def _title(pair: NoncircularPair) -> str:
    helix = abs(math.degrees(pair.driver.nominal.helix))
    return (
        f"{len(pair.driver.teeth)} teeth driving {len(pair.driven.teeth)}, module "
        f"{pair.module:.4g} mm, centre distance {pair.curves.center_distance:.5g} mm"
    ) + f"\nhelix angle {helix:.4g}°, the section at mid-face" * bool(helix)


def _add_gears(
    axes: Axes, pair: NoncircularPair
) -> tuple[list[Artist], Callable[[float, float], None]]:
    """The artists of both gears, and a function that turns them to two angles."""
    artists: list[Artist] = []
    poses = Affine2D(), Affine2D()

    def turn(driver: float, driven: float) -> None:
        poses[0].clear().rotate(driver)
        poses[1].clear().rotate(driven).translate(pair.curves.center_distance, 0)

    turn(0.0, 0.0)
    for gear, pose, colour, fill in zip(pair.gears, poses, _COLOURS, _FILLS, strict=True):
        placed = pose + axes.transData
        outline = shapely.get_coordinates(shapely.simplify(gear.polygon, 0.004 * pair.module))
        pitch = gear.curve.points(360)[np.arange(361) % 360]
        artists += [
            axes.add_patch(Polygon(outline, fc=fill, ec=colour, lw=0.9, transform=placed)),
            axes.add_line(Line2D(pitch.real, pitch.imag, c=INK, lw=0.5, ls="-.", transform=placed)),
            axes.add_line(Line2D([0], [0], c=INK, marker="+", ms=9, transform=placed)),
        ]
    axes.set_aspect("equal")
    axes.autoscale_view()
    return artists, turn


def _number_teeth(axes: Axes, gear: CutGear, axis: float) -> None:
    every = math.ceil(len(gear.teeth) / _MOST_NUMBERS)
    dedendum = gear.nominal.reference_radius - gear.cutter.body.root_radius
    inset = dedendum + 0.8 * every * gear.nominal.module
    for tooth in gear.teeth:
        if tooth.undercut:
            axes.plot(axis + tooth.point.real, tooth.point.imag, "o", color=RED, ms=4 / every)
        if (tooth.number - 1) % every == 0:
            place = axis + tooth.point - inset * tooth.normal
            colour = RED if tooth.undercut else INK
            label = str(tooth.number)
            axes.text(place.real, place.imag, label, size=6.5, c=colour, ha="center", va="center")
