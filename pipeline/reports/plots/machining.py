"""The picture of a tool job: the set-up, the tool, and what it leaves against what was wanted."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from ...arrays import Points
from ...outlines.outline import Outline, moved_on
from ...profiling import Machining
from ...profiling.deviation import Deviation
from ...profiling.machining import NEGLIGIBLE
from ...rolling import RoundBlank
from .rolling_scene import TOOL_FILL, RollingScene, body, edge_of
from .style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    STEEL,
    save_figure,
    styled_figure,
)

_TOOL_NAMES = {
    "rack": "Rack",
    "shaper": "Shaper",
    "ring": "Ring tool",
    "rotary": "Rotary cutter",
    "hob": "Hob's axial section",
}


def draw_machining(work: Machining, path: Path) -> None:
    deviation = work.deviation if _deviates(work) else None
    last = ["deviation"] * bool(deviation) + ["worm"] * bool(work.hob)
    rows = [["scene", "scene", "tool", "tool", "part", "part"]]
    rows += [[name for name in last for _ in range(6 // len(last))]] if last else []
    with styled_figure(12, 4.6 + 2.6 * bool(last)) as figure:
        panels = figure.subplot_mosaic(rows, height_ratios=[2, 1][: len(rows)])  # type: ignore[arg-type]
        RollingScene(panels["scene"], work)
        rolls = "line at x =" if work.job.part_kind == "linear" else "radius"
        panels["scene"].set_title(f"Rolling {rolls} {work.pairing.radius:g} mm")
        _draw_tool(panels["tool"], work)
        _draw_part(panels["part"], work)
        for name in ("scene", "tool", "part"):
            panels[name].legend(loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=2)
            panels[name].locator_params(nbins=6)
        if deviation:
            draw_deviation(panels["deviation"], deviation, work.job.part.tolerance)
        if work.hob:
            _, y, z = work.hob.characteristic(work.edge).T
            panels["worm"].plot(y, z, ".", color=BLUE, ms=2)
            panels["worm"].set(xlabel="y, along the rack (mm)", ylabel="z, along the part (mm)")
            panels["worm"].set_title("Characteristic curve: where the worm touches the rack")
        save_figure(figure, path)


def _deviates(work: Machining) -> bool:
    """Whether a chart of the deviation would show more than a flat line."""
    deviation = work.deviation
    return deviation is not None and max(deviation.excess, deviation.shortfall) > NEGLIGIBLE


def _draw_tool(axes: Axes, work: Machining) -> None:
    outline = work.tool.outline
    reach = _frame(axes, outline.covering(-0.6, 0.6), outline)
    shape = body(outline, reach)
    axes.fill(shape.real, shape.imag, facecolor=TOOL_FILL, label="tool")
    shape = edge_of(shape, outline.layout)
    axes.fill(shape.real, shape.imag, fill=False, edgecolor=BLUE)
    if work.corrected:
        shape = edge_of(body(work.corrected, reach), outline.layout)
        axes.fill(shape.real, shape.imag, fill=False, edgecolor=RED, ls="--", label="corrected")
    axes.set_title(_TOOL_NAMES[work.job.tool_kind])


def _draw_part(axes: Axes, work: Machining) -> None:
    reach = _frame(axes, work.cut.covering(-0.6, 0.6), work.cut)
    left = body(work.cut, reach)
    if work.wanted:
        # Each fill covers the one before, so that only the differences keep their colours.
        wanted = body(work.wanted.outline, reach)
        axes.fill(
            wanted.real,
            wanted.imag,
            facecolor=RED,
            label="gouged" * (bool(work.corrected) and _deviates(work)),
        )
        axes.fill(left.real, left.imag, facecolor=ORANGE, label="left over" * _deviates(work))
        (both,) = axes.fill(left.real, left.imag, facecolor=STEEL)
        (clip,) = axes.fill(wanted.real, wanted.imag, fill=False, lw=0)
        both.set_clip_path(clip)
        both.set_clip_box(axes.bbox)
        _line(axes, work.wanted.outline, color=GREEN, ls="--", label="wanted", zorder=3)
    else:
        axes.fill(left.real, left.imag, facecolor=STEEL)
    _line(axes, work.cut, color=INK, label="cut")
    exact = ": the wanted part" if work.wanted and not _deviates(work) else ""
    axes.set_title(f"What the tool leaves{exact}")
    if work.deviation and _deviates(work):
        _mark_deviations(axes, work, work.deviation)


def _mark_deviations(axes: Axes, work: Machining, deviation: Deviation) -> None:
    """A broad stroke, since a few hundredths of a millimetre are too thin to see as an area."""
    pitches = max(work.cut.pitches, work.wanted.outline.pitches if work.wanted else 1)
    copies = moved_on(work.cut.layout, deviation.points, pitches * np.arange(-3.0, 4.0)[:, None])
    for sign, colour in (1, ORANGE), (-1, RED):
        marked = np.where(sign * deviation.distance > work.threshold, copies, np.nan).T
        axes.plot(marked.real, marked.imag, color=colour, lw=6, solid_capstyle="round", zorder=1.9)


def _line(axes: Axes, outline: Outline, **style: str | int) -> None:
    reach = min(getattr(outline.layout, "repeats", 12) / 2, 6)
    points = outline.covering(-reach, reach)
    axes.plot(points.real, points.imag, lw=1, **style)  # type: ignore[arg-type]


def _frame(axes: Axes, points: Points, outline: Outline) -> float:
    """A square view of the pitch about the x axis. Gives its reach from the origin."""
    phase = outline.layout.phase(points)
    if isinstance(outline.layout, RoundBlank):
        phase = np.angle(points) * outline.layout.repeats / (2 * np.pi)
    half_pitch = getattr(outline.layout, "pitch", 0) / 2
    shown = points[np.abs(phase) < 0.7] if (np.abs(phase) < 0.7).sum() > 1 else points
    middle = (shown.real.min() + shown.real.max()) / 2
    half = 1.1 * max(np.ptp(shown.real) / 2, np.abs(shown.imag).max(), half_pitch)
    axes.set(xlim=(middle - half, middle + half), ylim=(-half, half), aspect="equal")
    axes.set(xlabel="x (mm)", ylabel="y (mm)")
    return float(abs(middle) + 2 * half)


def draw_deviation(axes: Axes, deviation: Deviation, tolerance: float | None) -> None:
    along, distance = deviation.along, deviation.distance
    axes.fill_between(along, np.maximum(distance, 0), color=ORANGE, lw=0)
    axes.fill_between(along, np.minimum(distance, 0), color=RED, lw=0)
    axes.plot(along, distance, color=INK, lw=1)
    for limit in (-tolerance, tolerance) if tolerance else ():
        axes.axhline(limit, color=GREY, ls="--", lw=1)
    low, high = axes.get_ylim()
    axes.set(xlim=(0, along[-1]), ylim=(min(low, -0.002), max(high, 0.002)))
    axes.set(xlabel="length along the cut (mm)", ylabel="deviation (mm)")
    axes.set_title(
        f"Up to {deviation.excess:.4f} mm left over, {deviation.shortfall:.4f} mm gouged"
    )
