"""Which profile shifts a blocking contour covers."""

import math
from typing import Any

import numpy as np

from ...arrays import Floats
from ...errors import DesignError
from ...inputs.values import plain_number, read_option
from .grid import ShiftedPair

Range = tuple[float, float]

MOST_SHIFTS = 401
_LARGEST_SHIFT = 20
# A first look finds the feasible region. Every step divides its step, so its cuts are used again.
_FIRST_STEP = 0.3
_STEPS = 0.025, 0.05, 0.1, 0.15, 0.3
# In first steps.
_ALWAYS_SHOWN, _FURTHEST = (-2, 3), 16
# Of both gears together. Cutting the teeth takes most of the time, and a free tip takes longer.
_USUAL_SHIFTS, _WITH_FREE_TIPS = 72, 48


def axes_of(
    pair: ShiftedPair, gear_range: Range | None, mate_range: Range | None, step: float | None
) -> tuple[Floats, Floats, float]:
    """The shifts of the gear and of the mate, and the step between them."""
    given = [_checked(gear_range, "gear"), _checked(mate_range, "mate")]
    if (
        step is not None
        and not 1e-4 <= (step := read_option("step", step, plain_number)) <= _LARGEST_SHIFT
    ):
        raise DesignError(f"The step is {step:g}. Give 0.0001 to {_LARGEST_SHIFT}, in modules.")
    found = _around_the_feasible(pair) if None in given else []
    ranges = [own or found[axis] for axis, own in enumerate(given)]
    if step is None:
        length = sum(high - low for low, high in ranges)
        cutters = (body.cutter for body in (pair.gear, pair.mate) if body.cutter)
        free = any(cutter.tip_curve or cutter.coast_tip_curve for cutter in cutters)
        most = _WITH_FREE_TIPS if free else _USUAL_SHIFTS
        step = next((each for each in _STEPS if length / each <= most + 1e-9), _STEPS[-1])
    axes = []
    for own, (low, high) in zip(given, ranges, strict=True):
        if own is None:
            low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
        count = int((high - low) / step + 1e-9) + 1
        if not 2 <= count <= MOST_SHIFTS:
            raise DesignError(
                f"A step of {step:g} from {low:g} to {high:g} gives {count} shifts for one gear; "
                f"the limits are 2 and {MOST_SHIFTS}. Change the step or the range."
            )
        axes.append((low + step * np.arange(count)).round(9) + 0.0)
    return axes[0], axes[1], step


def _around_the_feasible(pair: ShiftedPair) -> list[Range]:
    """A window is widened for as long as feasible points lie on its edge."""
    window = np.array([_ALWAYS_SHOWN, _ALWAYS_SHOWN])
    while True:
        axes = [np.arange(low, high + 1) for low, high in window]
        feasible = pair.grid(*(_FIRST_STEP * axis for axis in axes)).feasible
        inside = [axes[0][feasible.any(axis=1)], axes[1][feasible.any(axis=0)]]
        wanted = np.array([(each.min() - 1, each.max() + 1) for each in inside if each.size])
        widen = (
            (wanted - window) * [-1, 1] > 0 if feasible.any() else np.abs(window) < _FURTHEST / 2
        )
        wider = (window + widen * [-2, 2]).clip(-_FURTHEST, _FURTHEST)
        if (wider == window).all():
            break
        window = wider
    ranges = []
    for ends, body in zip(
        wanted if feasible.any() else window, (pair.gear, pair.mate), strict=True
    ):
        own = body.gear.shift
        shown = [*(_FIRST_STEP * np.append(ends, _ALWAYS_SHOWN)), own - 0.1, own + 0.1]
        ranges.append((min(shown), max(shown)))
    return ranges


def _checked(written: Any, name: str) -> Range | None:
    if written is None:
        return None
    if np.shape(written) != (2,):
        raise DesignError(f"The {name}'s range is not two shifts. Give the lowest and the highest.")
    low, high = (read_option(f"{name}_range", value, plain_number) for value in written)
    if not -_LARGEST_SHIFT <= low < high <= _LARGEST_SHIFT:
        raise DesignError(
            f"The {name}'s range is {low:g} to {high:g}. Give a lower shift and then a higher one, "
            f"within ±{_LARGEST_SHIFT}."
        )
    return low, high
