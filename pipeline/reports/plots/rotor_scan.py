"""The picture of a 3D scan: unwound into one section, and its deviation along the length."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from ...profiling.helical.inspection import Inspection
from .style import BLUE, GREEN, GREY, INK, save_figure, styled_figure

_POINTS_IN_SECTION = 6000


def draw_inspection(inspection: Inspection, path: Path) -> None:
    with styled_figure(12, 6) as figure:
        panels = figure.subplot_mosaic("sm\nsl", width_ratios=[2, 3], height_ratios=[2, 1])
        _draw_section(panels["s"], inspection)
        _draw_map(panels["m"], inspection)
        _draw_length(panels["l"], inspection)
        panels["l"].sharex(panels["m"])
        save_figure(figure, path)


def _draw_section(axes: Axes, inspection: Inspection) -> None:
    cloud, nominal = inspection.in_section[:_POINTS_IN_SECTION], inspection.nominal.loop()
    axes.plot(cloud.real, cloud.imag, ".", color=GREY, ms=3, label="scan")
    axes.fill(nominal.real, nominal.imag, fill=False, edgecolor=GREEN, label="nominal", zorder=3)
    axes.set(xlabel="x (mm)", ylabel="y (mm)", aspect="equal")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=2)
    axes.set_title(f"Unwound with a lead of {inspection.lead:.6g} mm")


def _draw_map(axes: Axes, inspection: Inspection) -> None:
    # The largest are drawn last, so that nothing hides them.
    order = np.abs(inspection.deviation).argsort()
    deviation, angles = inspection.deviation[order], np.degrees(np.angle(inspection.in_section))
    reach = abs(deviation[-1])
    dots = axes.scatter(
        inspection.z[order],
        angles[order],
        9,
        deviation,
        cmap="RdBu_r",
        vmin=-reach,
        vmax=reach,
        lw=0,
    )
    axes.figure.colorbar(dots, label="deviation (mm)")
    axes.set(ylabel="polar angle in the section (°)", ylim=(-180, 180), yticks=range(-180, 181, 90))
    axes.set_title(f"Worst: {deviation[-1]:+.4f} mm. Red is too much material")


def _draw_length(axes: Axes, inspection: Inspection) -> None:
    slices, tolerance = inspection.along_length(), inspection.scanned.given.part.tolerance
    axes.fill_between(slices["z"], slices["least"], slices["most"], color=BLUE, alpha=0.3, lw=0)
    axes.plot(slices["z"], slices["mean"], color=INK, lw=1)
    for limit in (-tolerance, tolerance) if tolerance else ():
        axes.axhline(limit, color=GREY, ls="--", lw=1)
    axes.set(xlabel="along the axis (mm)", ylabel="deviation (mm)")
    axes.set(xlim=(0, inspection.scanned.rotor.length))
    axes.set_title("Least, mean and most in each slice")
