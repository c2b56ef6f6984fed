"""A finished figure in the units that are shown. Its data stay; its ticks and words change."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import (
    Formatter,
    Locator,
    LogFormatter,
    LogLocator,
    MaxNLocator,
    NullFormatter,
    NullLocator,
    ScalarFormatter,
)

from .system import in_inches
from .text import shown_label, shown_text

_MOST_INTERVALS = 6


class _RoundTicks(Locator):
    """Where the converted values are round."""

    def __init__(self, factor: float, logarithmic: bool) -> None:
        self.factor = factor
        steps = [1, 2, 2.5, 5, 10]
        self.rule = LogLocator() if logarithmic else MaxNLocator(_MOST_INTERVALS, steps=steps)

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = sorted(self.factor * end for end in self.axis.get_view_interval())
        ticks, slack = np.asarray(self.rule.tick_values(low, high)), 1e-9 * (high - low)
        # A colour bar would pile the ticks beyond its ends onto them.
        return list(ticks[(low - slack <= ticks) & (ticks <= high + slack)] / self.factor)


class _ConvertedTicks(Formatter):
    def __init__(self, factor: float) -> None:
        self.factor = factor

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.fix_minus(f"{round(x * self.factor, 12):z.9g}")


def show_figure_units(figure: Figure) -> None:
    """An axis is converted if its label names its unit."""
    if not in_inches():
        return
    for axis in figure.findobj(Axis):
        _convert_axis(axis)
    for text in figure.findobj(Text):
        text.set_text(shown_text(text.get_text()))


def _convert_axis(axis: Axis) -> None:
    label, unit = shown_label(axis.get_label_text())
    numeric = ScalarFormatter | LogFormatter | _ConvertedTicks
    if unit is None or not isinstance(axis.get_major_formatter(), numeric):
        return
    axis.label.set_text(label)
    axis.set_major_formatter(_ConvertedTicks(unit.factor))
    if not isinstance(axis.get_major_locator(), NullLocator):
        axis.set_major_locator(_RoundTicks(unit.factor, axis.get_scale() == "log"))
    axis.set_minor_locator(NullLocator())
    axis.set_minor_formatter(NullFormatter())
