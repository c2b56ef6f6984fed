"""A result against one parameter of a study."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ...arrays import Floats
from .style import GREY, INK, SERIES, figure_bytes, styled_figure

DASHES = ("-", "--", ":")
_MOST_MARKERS = 30
_MOST_TICKS = 20


class Curve(NamedTuple):
    """Its colour and its dashes each stand for a level of another parameter."""

    x: Floats
    y: Floats
    colour: int = 0
    dashes: int = 0


class Legend(NamedTuple):
    title: str
    labels: Sequence[str]


class Chart(NamedTuple):
    """`ticks` name the positions 0, 1, 2… of a parameter that is not a number."""

    x_label: str
    y_label: str
    note: str
    curves: Sequence[Curve]
    others: Curve
    colliding: Curve
    ticks: Sequence[str]
    colours: Legend | None
    dashes: Legend | None


def chart_png(chart: Chart) -> bytes:
    with styled_figure(7.2, 4.0) as figure:
        axes = figure.add_subplot()
        dots = SERIES[0] if not chart.curves else GREY
        axes.plot(chart.others.x, chart.others.y, ".", color=dots, alpha=0.5, markersize=4)
        for x, y, colour, dashes in chart.curves:
            marker = "os^"[dashes] if len(x) <= _MOST_MARKERS else ""
            axes.plot(x, y, color=SERIES[colour], ls=DASHES[dashes], marker=marker, markersize=3.5)
        axes.plot(*chart.colliding[:2], "x", color=INK, markersize=8)
        axes.set_xlabel(_short(chart.x_label, 90))
        axes.set_ylabel(chart.y_label)
        axes.set_title(_short(chart.note, 100), fontsize=8.5)
        if chart.ticks:
            step = -(-len(chart.ticks) // _MOST_TICKS)
            labels = [_short(tick, 20) for tick in chart.ticks[::step]]
            crowded = sum(map(len, labels)) > 50
            axes.set_xticks(range(0, len(chart.ticks), step), labels, rotation=45 * crowded)
            axes.margins(x=0.15)
        elif all(float(x).is_integer() for curve in (*chart.curves, chart.others) for x in curve.x):
            axes.locator_params("x", integer=True)
        _add_legend(axes, chart)
        return figure_bytes(figure)


def _add_legend(axes: Axes, chart: Chart) -> None:
    handles = []
    for legend, by_colour in (chart.colours, True), (chart.dashes, False):
        if legend:
            title = "\n".join(legend.title.split("; ")[:3])
            handles.append(Line2D([], [], ls="", label=title))
            for at, label in enumerate(legend.labels):
                colour, dashes = (SERIES[at], "-") if by_colour else (INK, DASHES[at])
                handles.append(Line2D([], [], color=colour, ls=dashes, label=_short(label, 30)))
    if handles:
        axes.legend(handles=handles, loc="upper left", bbox_to_anchor=(1, 1), fontsize=8.5)


def _short(text: str, length: int) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= length else text[: length - 1] + "…"
