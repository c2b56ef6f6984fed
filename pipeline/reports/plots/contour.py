"""The blocking contour of a pair, and both gears' root stress over it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ...arrays import Floats
from ...design.shifts.contour import ShiftSurvey
from ...design.shifts.grid import SOUND_TIP, ShiftGrid
from ...design.shifts.smoothing import smoothed
from ...files.text import FilePath
from ...gears.gear import Gear
from ...gears.limits import LOW_CONTACT_RATIO, PERMITTED_OVERLAP
from . import style
from .style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

_FEASIBLE, _SOUND, _INVALID = "#e3f1e8", "#b9dfc7", "#f0f1f3"


class _Chart(NamedTuple):
    """A survey on a grid so fine that the shading ends on the curves."""

    gears: tuple[Gear, Gear]
    grid: ShiftGrid
    result: Mapping[str, Any]
    #: Of the gear and of the mate, over the same shifts in the survey's own steps.
    stress: Floats | None

    @property
    def shifts(self) -> tuple[Floats, Floats]:
        return self.grid.gear_shifts, self.grid.mate_shifts


class _Limit(NamedTuple):
    label: str
    #: Positive on the good side.
    margin: Floats
    colour: str
    line: str


def draw_contour(survey: ShiftSurvey, path: FilePath) -> None:
    gears = survey.pair.gear.gear, survey.pair.mate.gear
    chart = _Chart(gears, smoothed(survey.grid), survey.result.to_dict(), survey.stresses)
    with_stress = chart.stress is not None and not np.isnan(chart.stress).all()
    with style.styled_figure(10, 11 if with_stress else 6.8) as figure:
        parts: Any = figure.subfigures(2, height_ratios=(3, 2)) if with_stress else [figure]
        axes = parts[0].subplots()
        handles = [*_add_regions(axes, chart), *_add_curves(axes, chart)]
        handles += _add_marks(axes, chart)
        if with_stress:
            _add_stresses(parts[1], chart)
            handles.append(Line2D([], [], color=RED, ls="-.", label="equal stresses"))
        axes.set_title(_title(chart))
        axes.legend(handles=handles, loc="upper left", bbox_to_anchor=(1.01, 1))
        style.save_figure(figure, path)


def _title(chart: _Chart) -> str:
    gear, mate = (
        f"a ring of {each.teeth}" if each.sense < 0 else f"{each.teeth} teeth"
        for each in chart.gears
    )
    shortened = ", tips shortened" if chart.result["shorten_tips"] else ""
    return f"Blocking contour of {gear} with {mate}{shortened}"


def _limits(chart: _Chart) -> Iterator[_Limit]:
    of = {name: value / chart.gears[0].module for name, value in chart.grid.values.items()}
    for name, colour, tips in (("gear", BLUE, PURPLE), ("mate", RED, ORANGE)):
        land = of[f"{name}_tip_thickness"]
        yield _Limit(f"{name} undercut", of[f"{name}_undercut_margin"], colour, ":")
        yield _Limit(f"interference at the {name}'s root", of[f"{name}_root_margin"], colour, "-")
        yield _Limit(f"{name} pointed", land, tips, "-")
        yield _Limit(f"{name}'s tip {SOUND_TIP:g} module", land - SOUND_TIP, tips, "--")
    ratio = chart.grid.values["contact_ratio"]
    yield _Limit("contact ratio 1", ratio - 1, GREEN, "-")
    yield _Limit("contact ratio 1.2", ratio - LOW_CONTACT_RATIO, GREEN, "--")
    yield _Limit("no tip clearance", of["tip_clearance"] + PERMITTED_OVERLAP, GREY, "-")
    yield _Limit("tips collide", of["tip_collision_margin"], INK, "-")
    yield _Limit("axial assembly only", of["assembly_margin"], INK, ":")


def _add_regions(axes: Axes, chart: _Chart) -> Iterator[Artist]:
    for label, region, colour in (
        ("feasible", chart.grid.feasible, _FEASIBLE),
        (f"and ratio ≥ 1.2, tips ≥ {SOUND_TIP:g} module", chart.grid.sound, _SOUND),
        ("cannot be made or meshed", np.isnan(chart.grid.values["contact_ratio"]), _INVALID),
    ):
        if region.any():
            axes.contourf(*chart.shifts, 1.0 * region.T, [0.5, 2], colors=[colour], zorder=0)
            yield Patch(color=colour, label=label)


def _add_curves(axes: Axes, chart: _Chart) -> Iterator[Artist]:
    for label, margin, colour, line in _limits(chart):
        if (margin < 0).any() and (margin > 0).any():
            axes.contour(
                *chart.shifts, margin.T, [0], colors=colour, linestyles=line, linewidths=1.3
            )
            yield Line2D([], [], color=colour, ls=line, lw=1.3, label=label)


def _add_marks(axes: Axes, chart: _Chart) -> list[Artist]:
    result, (across, up) = chart.result, chart.shifts
    marks: list[Artist] = []
    if result["center_distance"] is not None:
        label = f"centre distance {result['center_distance']:.6g} mm"
        marks += axes.plot(
            across, result["shift_sum"] - across, color=INK, lw=0.8, ls=(0, (9, 3)), label=label
        )
    for prefix, name, marker, size in (
        ("", "case", "o", 7),
        ("recommended_", "recommended", "*", 14),
    ):
        x, y = (result[f"{prefix}{gear}_profile_shift"] for gear in ("gear", "mate"))
        if x is not None:
            label = f"{name}: {x:z.3f}, {y:z.3f}"
            marks += axes.plot(x, y, marker, color=INK, mec="white", ms=size, label=label)
    axes.set(xlim=across[[0, -1]], ylim=up[[0, -1]])
    axes.set(xlabel="gear.profile_shift", ylabel="mate.profile_shift")
    return marks


def _add_stresses(figure: SubFigure, chart: _Chart) -> None:
    assert chart.stress is not None
    sizes = list(zip(chart.shifts, chart.stress.shape[1:], strict=True))
    shifts = [np.linspace(fine[0], fine[-1], count) for fine, count in sizes]
    nearest = [np.linspace(0, len(fine) - 1, count).round().astype(int) for fine, count in sizes]
    inside = chart.grid.feasible[np.ix_(*nearest)]
    # The steep rise in a far corner must not take most of the colours.
    low, high = np.percentile(chart.stress[:, inside] if inside.any() else chart.stress, [0, 90])
    levels = MaxNLocator(14).tick_values(low, high)
    panels = figure.subplots(1, 2, sharey=True)
    for axes, name, stress in zip(panels, ("Gear", "Mate"), chart.stress, strict=True):
        filled = axes.contourf(*shifts, stress.T, levels, cmap="YlGnBu", extend="both")
        difference = (chart.stress[0] - chart.stress[1]).T
        if difference.min() < 0 < difference.max():
            axes.contour(*shifts, difference, [0], colors=RED, linestyles="-.", zorder=1.2)
        axes.contourf(
            *chart.shifts, 1.0 * chart.grid.feasible.T, [-1, 0.5], colors="white", zorder=1.4
        )
        _add_marks(axes, chart)
        axes.set_title(f"{name}'s root tension")
        axes.label_outer()
    figure.colorbar(filled, ax=panels, label="MPa")
