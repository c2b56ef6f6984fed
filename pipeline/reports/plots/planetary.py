"""A planetary set in mesh: its picture, and its animation."""

import math
from collections.abc import Callable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from ...arrays import as_pairs
from ...files.text import FilePath
from ...gears.member import Member
from ...planetary_sets.gear_set import GearSet
from ...rolling import polyline
from .animation import save_animation
from .style import BLUE, GREEN, GREY, INK, STEEL, save_figure, styled_figure

_COLOURS = {"sun": (BLUE, "#dbe8f4"), "planet": (GREEN, "#dcede4"), "ring": (GREY, STEEL)}
# In modules.
_FINENESS = 0.005
_FRAMES_A_CYCLE = 4
_FRAMES = 24, 200
_SECONDS_A_FRAME = 0.05


def save_set(gear_set: GearSet, path: FilePath) -> None:
    with styled_figure(7, 7) as figure:
        axes = figure.subplots()
        draw_set(axes, gear_set)
        axes.set(xlabel="x (mm)", ylabel="y (mm)", title=_title(gear_set))
        save_figure(figure, path)


def animate_set(gear_set: GearSet, path: FilePath) -> None:
    """Until each planet has taken its neighbour's place; with the carrier held, for a few teeth."""
    motion = gear_set.cases.motion
    cycles_a_radian = abs(motion.relative_speed("sun")) * motion.sun_teeth / math.tau
    whole = _FRAMES[0] / _FRAMES_A_CYCLE / 2 / cycles_a_radian
    if carrier := abs(motion.speed("carrier")):
        whole = math.tau / gear_set.job.planet.count / carrier
    # With fewer frames to a tooth they would seem to stand, so a large set shows only a part.
    frames = max(round(_FRAMES_A_CYCLE * cycles_a_radian * whole), _FRAMES[0])
    step, frames = whole / frames, min(frames, _FRAMES[1])
    with styled_figure(4.6, 4.8) as figure:
        axes = figure.subplots()
        moving, turn = draw_set(axes, gear_set)
        axes.set_title(_title(gear_set), size=9.5)
        axes.set_axis_off()
        seconds = _SECONDS_A_FRAME * frames
        save_animation(figure, moving, lambda frame: turn(step * frame), frames, path, seconds)


def draw_set(axes: Axes, gear_set: GearSet) -> tuple[list[Artist], Callable[[float], None]]:
    """The artists, and a function that turns the driving member to an angle."""
    poses = gear_set.poses()
    sections = {pose.name: _section(gear_set.member(pose.name)) for pose in poses}
    places = [Affine2D() for _ in poses]
    carrier = Line2D([], [], color=INK, lw=0.9, marker="o", ms=3.5)

    def turn(angle: float) -> None:
        moved = gear_set.poses(angle)
        for place, (_, centre, own) in zip(places, moved, strict=True):
            place.clear().rotate(own).translate(centre.real, centre.imag)
        arms = np.array([(0, pose.centre) for pose in moved[1:-1]]).ravel()
        carrier.set_data(arms.real, arms.imag)

    turn(0.0)
    artists: list[Artist] = []
    for (name, _, _), place in zip(poses, places, strict=True):
        edge, fill = _COLOURS[name]
        patch = PathPatch(
            sections[name], ec=edge, fc=fill, lw=0.7, transform=place + axes.transData
        )
        artists.append(axes.add_patch(patch))
    reach = 1.02 * gear_set.member("ring").back_radius
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    return [*artists, axes.add_line(carrier)], turn


def _section(member: Member) -> Path:
    """A ring is turned over, so that its drive flanks face those of the planets."""
    gear = member.gear
    pitch = polyline(member.tooth.chain, _FINENESS * gear.module)[:-1]
    teeth = np.outer(np.exp(1j * gear.sense * gear.pitch_angle * np.arange(gear.teeth)), pitch)
    back = member.back_radius * np.exp(-1j * gear.sense * np.linspace(0, math.tau, 180)[:-1])
    loops = (np.append(loop, loop[0]) for loop in (teeth.ravel(), back))
    return Path.make_compound_path(
        *(Path(as_pairs(loop if gear.sense > 0 else loop.conj()), closed=True) for loop in loops)
    )


def _title(gear_set: GearSet) -> str:
    motion = gear_set.cases.motion
    teeth = f"{motion.sun_teeth}, {motion.planet_teeth} and {motion.ring_teeth} teeth"
    return f"{teeth}, {motion.held} held, {motion.driving} driving: ratio {motion.ratio:.4g}"
