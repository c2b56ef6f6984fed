"""The strength of root and flank against the load cycles, with the stresses that they carry."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from ...rating.fatigue import Fatigue
from ...rating.life import LAST_CYCLE
from ...rating.single_load import LoadRating
from ..units import shown
from .style import BLUE, INK, ORANGE

_FIRST_CYCLE = 1e2
_GEARS = {"": ("Gear", BLUE), "mate_": ("Mate", ORANGE)}


def draw_strengths(figure: Figure, loads: Sequence[LoadRating]) -> None:
    """Several loads make a staircase, the highest stress first. The curves are for that one."""
    for axes, place in zip(figure.subplots(1, 2), ("root", "flank"), strict=True):
        for prefix, (_, colour) in _GEARS.items():
            _draw_strength(
                axes, max((load.fatigue[prefix + place] for load in loads), key=_stress), colour
            )
            for key, marker in ((prefix + place, "o"), (f"{prefix}fe_{place}", "x")):
                if key in loads[0].fatigue:
                    _draw_stresses(axes, [load.fatigue[key] for load in loads], colour, marker)
        _scale(axes, place.capitalize())
    handles = [Line2D([], [], color=colour, label=name) for name, colour in _GEARS.values()]
    handles.append(Line2D([], [], color=INK, label="Strength"))
    handles.append(Line2D([], [], color=INK, ls="--", lw=1, marker="o", label="Stress"))
    if "fe_root" in loads[0].fatigue:
        handles.append(
            Line2D([], [], color=INK, ls="--", lw=1, marker="x", label="Finite elements")
        )
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))


def _stress(load: Fatigue) -> float:
    return load.stress or 0.0


def _draw_strength(axes: Axes, load: Fatigue, colour: str) -> None:
    if strength := load.strength:
        cycles = [_FIRST_CYCLE, *(knee for knee, _ in strength.knees), max(load.cycles, LAST_CYCLE)]
        stresses = shown(np.array([strength.at(each) for each in cycles]), "MPa")[0]
        # The first is drawn wider, so that it shows where the two are the same.
        axes.plot(cycles, stresses, color=colour, linewidth=1.4 if axes.lines else 3.2)


def _draw_stresses(axes: Axes, loads: Sequence[Fatigue], colour: str, marker: str) -> None:
    falling = sorted((load for load in loads if load.stress), key=_stress, reverse=True)
    if falling:
        ends = np.maximum([0, *accumulate(load.cycles for load in falling)], _FIRST_CYCLE)
        stresses = shown(np.array([_stress(load) for load in (falling[0], *falling)]), "MPa")[0]
        axes.step(ends, stresses, color=colour, ls="--", lw=1, marker=marker, markevery=[-1])


def _scale(axes: Axes, title: str) -> None:
    axes.set(xscale="log", yscale="log", title=title, xlabel="Load cycles")
    axes.set(ylabel=f"Stress, {shown(1.0, 'MPa')[1]}", xlim=(_FIRST_CYCLE, None))
    low, high = axes.get_ylim()
    steps = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8) if high < 10 * low else (1, 2, 5)
    axes.yaxis.set_major_locator(LogLocator(subs=steps))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_major_formatter(lambda cycles, _: _power_of_ten(cycles))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_minor_formatter(NullFormatter())


def _power_of_ten(number: float) -> str:
    return "10" + f"{np.log10(number):.0f}".translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
