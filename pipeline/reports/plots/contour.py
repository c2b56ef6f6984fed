"""The blocking contour of a pair, and both gears' root stress over it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ...arrays import Floats, Points
from ...design.shifts.contour import ShiftSurvey
from ...design.shifts.grid import SOUND_TIP, ShiftGrid
from ...design.shifts.smoothing import smoothed
from ...files.text import FilePath
from ...gears.gear import Gear
from ...gears.limits import LOW_CONTACT_RATIO, PERMITTED_OVERLAP
from ..labels.members import member_name
from ..units import shown_text
from . import style
from .curve_labels import HALO, Curve, label_curves
from .style import BLUE, GREEN, GREY, INK, PURPLE, RED, SLATE

_BEST, _FEASIBLE, _UNDERCUT, _INVALID = "#b0dbc0", "#e3f1e8", "#fbf0dc", "#eceef1"


class _Chart(NamedTuple):
    """A survey on a grid so fine that the shading ends on the curves."""

    gears: tuple[Gear, Gear]
    grid: ShiftGrid
    result: Mapping[str, Any]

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
    chart = _Chart(gears, smoothed(survey.pair, survey.grid), survey.result.to_dict())
    with_stress = survey.stresses is not None and not np.isnan(survey.stresses).all()
    with style.styled_figure(9, 11.4 if with_stress else 7.4) as figure:
        parts: Any = figure.subfigures(2, height_ratios=(7.4, 4)) if with_stress else [figure]
        axes = parts[0].subplots()
        handles = [*_add_regions(axes, chart), *_add_marks(axes, chart)]
        curves = [*_add_limits(axes, chart), *_add_distance(axes, chart)]
        axes.set_title(_title(chart))
        parts[0].legend(handles=handles, loc="outside lower center", ncols=3, fontsize=9)
        if with_stress:
            _add_stresses(parts[1], chart, survey)
        style.lay_out(figure)
        label_curves(axes, curves, _focus(chart), np.array(list(_marked(chart).values())))
        style.save_figure(figure, path)


def _title(chart: _Chart) -> str:
    gear, mate = map(member_name, chart.gears)
    shortened = ", tips shortened" if chart.result["shorten_tips"] else ""
    return f"Blocking contour of the {gear} and the {mate}{shortened}"


def _limits(chart: _Chart) -> Iterator[_Limit]:
    of = {name: value / chart.gears[0].module for name, value in chart.grid.values.items()}
    for name, colour in (("gear", BLUE), ("mate", RED)):
        land = of[f"{name}_normal_land"]
        yield _Limit(f"{name} undercut", of[f"{name}_undercut_margin"], colour, ":")
        yield _Limit(f"interference, {name}'s root", of[f"{name}_root_margin"], colour, "-")
        yield _Limit(f"{name} pointed", land, colour, "-")
        yield _Limit(f"{name}'s tip {SOUND_TIP:g} module", land - SOUND_TIP, colour, "--")
    ratio = chart.grid.values["contact_ratio"]
    ratio_name = "transverse " * bool(chart.gears[0].helix) + "contact ratio"
    yield _Limit(f"{ratio_name} 1", ratio - 1, GREEN, "-")
    yield _Limit(f"{ratio_name} {LOW_CONTACT_RATIO}", ratio - LOW_CONTACT_RATIO, GREEN, "--")
    yield _Limit("no tip clearance", of["tip_clearance"] + PERMITTED_OVERLAP, SLATE, "-")
    yield _Limit("tips collide", of["tip_collision_margin"], PURPLE, "-")
    yield _Limit("axial assembly only", of["assembly_margin"], PURPLE, ":")


def _add_regions(axes: Axes, chart: _Chart) -> Iterator[Artist]:
    grid, undercut = chart.grid, chart.grid.codes["undercut"]
    notched = grid.codes["grinding_notch"]
    best = f"Contact ratio ≥ {LOW_CONTACT_RATIO}, tips ≥ {SOUND_TIP:g} module, no undercut"
    for label, region, colour in (
        (best, grid.sound & ~undercut, _BEST),
        (
            "Feasible, with thin tips or a low ratio",
            grid.feasible & ~grid.sound & ~undercut,
            _FEASIBLE,
        ),
        ("Feasible, but undercut", grid.feasible & undercut, _UNDERCUT),
        ("Cannot be made or meshed", grid.codes["invalid"], _INVALID),
    ):
        if region.any():
            axes.contourf(*chart.shifts, 1.0 * region.T, [0.5, 2], colors=[colour], zorder=0)
            yield Patch(color=colour, label=label)
    if (region := grid.feasible & notched).any():
        hatched = axes.contourf(*chart.shifts, 1.0 * region.T, [0.5, 2], colors="none", hatches="/")
        hatched.set(edgecolor=GREY, linewidth=0)
        yield Patch(fill=False, hatch="///", ec=GREY, lw=0, label="Grinding leaves a notch")


def _add_limits(axes: Axes, chart: _Chart) -> Iterator[Curve]:
    for label, margin, colour, line in _limits(chart):
        if (margin < 0).any() and (margin > 0).any():
            lines = axes.contour(
                *chart.shifts, margin.T, [0], colors=colour, linestyles=line, linewidths=1.3
            )
            yield Curve(label, colour, [piece @ [1, 1j] for piece in lines.allsegs[0]])


def _add_distance(axes: Axes, chart: _Chart) -> Iterator[Curve]:
    (across, up), distance = chart.shifts, chart.result["center_distance"]
    line = across + 1j * (chart.result["shift_sum"] - across)
    line = line[(line.imag >= up[0]) & (line.imag <= up[-1])]
    if distance is not None and len(line) > 1:
        axes.plot(line.real, line.imag, color=INK, lw=0.8, ls=(0, (9, 3)))
        yield Curve(shown_text(f"centre distance {distance:.6g} mm"), INK, [line])


def _marked(chart: _Chart) -> dict[str, complex]:
    shifts = {
        name: [chart.result[f"{prefix}{gear}_profile_shift"] for gear in ("gear", "mate")]
        for name, prefix in (("The case", ""), ("Recommended", "recommended_"))
    }
    return {name: complex(*both) for name, both in shifts.items() if None not in both}


def _add_marks(axes: Axes, chart: _Chart) -> Iterator[Artist]:
    across, up = chart.shifts
    axes.set(xlim=across[[0, -1]], ylim=up[[0, -1]])
    axes.set(xlabel="Profile shift of the gear", ylabel="Profile shift of the mate")
    marks = []
    for (name, at), marker, size in zip(_marked(chart).items(), "o*", (7, 14), strict=False):
        label = f"{name}: {at.real:z.3f}, {at.imag:z.3f}".replace("-", "−")
        marks += axes.plot(at.real, at.imag, marker, color=INK, mec="white", ms=size, label=label)
    return iter(marks)


def _focus(chart: _Chart) -> Points:
    """The feasible shifts, or else the middle of the chart."""
    points = np.add.outer(chart.shifts[0], 1j * chart.shifts[1])
    feasible = points[::5, ::5][chart.grid.feasible[::5, ::5]]
    return np.asarray(feasible if len(feasible) else [points.mean()])


def _add_stresses(figure: SubFigure, chart: _Chart, survey: ShiftSurvey) -> None:
    """Where the recommendation goes by safety factors, the maps show those."""
    assert survey.stresses is not None
    shifts, inside = (survey.grid.gear_shifts, survey.grid.mate_shifts), survey.grid.feasible
    rated, maps = survey.allowables is not None, survey.stresses
    if survey.allowables:
        maps = np.reshape(survey.allowables, (2, 1, 1)) / maps
    panels = figure.subplots(1, 2, sharey=True)
    for axes, name, values in zip(panels, ("Gear", "Mate"), maps, strict=True):
        # The steep change in a far corner must not take most of the colours.
        ends = np.percentile(
            values[inside] if rated else maps[:, inside], [10, 100] if rated else [0, 90]
        )
        levels, colours = MaxNLocator(14).tick_values(*ends), "YlGnBu_r" if rated else "YlGnBu"
        filled = axes.contourf(*shifts, values.T, levels, cmap=colours, extend="both")
        axes.contourf(
            *chart.shifts, 1.0 * chart.grid.feasible.T, [-1, 0.5], colors="white", zorder=1.4
        )
        _add_balance(axes, shifts, np.ma.masked_where(~inside, maps[0] - maps[1]))
        _add_marks(axes, chart)
        list(_add_distance(axes, chart))
        estimate = ", scaled from the plane" * bool(chart.result["stress_note"])
        axes.set_title(f"{name}'s {'safety factor' if rated else 'root tension'}{estimate}")
        axes.label_outer()
        if rated:
            figure.colorbar(filled, ax=axes)
    if not rated:
        figure.colorbar(filled, ax=panels, label="MPa")


def _add_balance(axes: Axes, shifts: tuple[Floats, Floats], difference: Floats) -> None:
    if difference.min() < 0 < difference.max():
        line = axes.contour(*shifts, difference.T, [0], colors=RED, linestyles="-.", zorder=1.5)
        top = max(np.concatenate(line.allsegs[0]).tolist(), key=lambda at: at[1], default=None)
        if top:
            axes.text(top[0], top[1], " equal", color=RED, size=8.5, va="bottom", path_effects=HALO)
