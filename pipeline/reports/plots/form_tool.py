"""The picture of a disc or an end mill: its profile, where it touches, and what it leaves."""

import math
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from ...profiling.helical.forming import Forming
from ...profiling.machining import NEGLIGIBLE
from ...rolling import RoundBlank
from .machining import draw_deviation
from .rolling_scene import TOOL_FILL
from .style import BLUE, GREEN, INK, STEEL, save_figure, styled_figure


def draw_forming(work: Forming, path: Path) -> None:
    deviation = work.deviation
    if deviation and max(deviation.excess, deviation.shortfall) <= NEGLIGIBLE:
        deviation = None
    first = ["tool", *["contact"] * bool(work.contact), "part"]
    rows = [first, *[["deviation"] * len(first)] * bool(deviation)]
    with styled_figure(12, 4.6 + 2.6 * bool(deviation)) as figure:
        panels = figure.subplot_mosaic(rows, height_ratios=[2, 1][: len(rows)])  # type: ignore[arg-type]
        _draw_tool(panels["tool"], work)
        if work.contact:
            _draw_contact(panels["contact"], work)
        _draw_part(panels["part"], work, exact=bool(work.wanted) and not deviation)
        if deviation:
            draw_deviation(panels["deviation"], deviation, work.job.part.tolerance)
        save_figure(figure, path)


def _draw_tool(axes: Axes, work: Forming) -> None:
    points = work.tool_points
    axes.fill(points.real, points.imag, facecolor=TOOL_FILL)
    axes.plot(points.real, points.imag, color=BLUE)
    if work.setting.is_disc:
        axes.set(xlabel="x, from the disc's axis (mm)", ylabel="y, along that axis (mm)")
    else:
        axes.set(xlabel="x, from the part's axis (mm)", ylabel="y, from the mill's axis (mm)")
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_title(f"{'Disc' if work.setting.is_disc else 'End mill'}'s axial profile")


def _draw_contact(axes: Axes, work: Forming) -> None:
    for _, y, z in (run.T for run in work.contact):
        axes.plot(y, z, color=BLUE)
    axes.set(xlabel="y, across the gap (mm)", ylabel="z, along the part's axis (mm)")
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_title("Contact line, seen from the tool")


def _draw_part(axes: Axes, work: Forming, exact: bool) -> None:
    """One gap, with a part of the teeth beside it."""
    layout, (low, high) = work.cut.layout, work.cut.extent
    is_round = isinstance(layout, RoundBlank)
    turn = np.exp(-1j * work.gap_angle) if is_round else 1
    left = work.points_of(work.cut) * turn
    behind = left[:0] if is_round else left[[-1, 0]].imag * 1j
    hollow = layout.sense < 0
    axes.set_facecolor(STEEL if hollow else "white")
    body = np.append(left, behind)
    axes.fill(body.real, body.imag, facecolor="white" if hollow else STEEL, zorder=1.6)
    axes.plot(left.real, left.imag, color=INK, lw=1, label="cut")
    if work.wanted:
        wanted = work.points_of(work.wanted.outline) * turn
        axes.plot(wanted.real, wanted.imag, color=GREEN, ls="--", lw=1, label="wanted")
    pitch = high * work.screw.pitch_angle if is_round else getattr(layout, "pitch", 0)
    half = max(0.65 * pitch, 0.7 * (high - low))
    middle = (low + high) / 2
    if is_round and work.screw.pitch_angle > math.pi / 3:
        half, middle = 1.1 * high, 0.0
    axes.set(
        xlim=(middle - half, middle + half), ylim=(-half, half), aspect="equal", xlabel="x (mm)"
    )
    axes.set_ylabel("y (mm)" if is_round else "z (mm)")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=2)
    axes.set_title("What it leaves" + ": the wanted part" * exact)
