"""A law of ratios from a table, closed so that lobe rolls on lobe."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..errors import DesignError, DesignWarning
from .cutters import FEWEST_SHAPER_TEETH
from .cutting import TIGHTEST_BEND
from .job import MOST_LOBES, NoncircularJob
from .laws import RatioLaw
from .pitch_curves import pitch_curves
from .ramps import LEAST_ROUNDING, ramp_spline, swing_of
from .ratio_rows import RatioRows, ratio_rows

# Shares by which a table may miss closing: unremarked, and at all.
_CLOSES = 1e-3
_MOST_SCALING = 0.1
# The share by which the rounding of a corner may change a ratio.
_MOST_ROUNDED = 0.02
# With this much room a shaper has some 20 teeth, and can be given a long flank and a round tip.
_EASY_ROOM = 4
_ROUNDINGS = LEAST_ROUNDING * 1.25 ** np.arange(18)
_TURN = np.linspace(0, math.tau, 5040, endpoint=False)

Spline = Callable[[Floats, int], Floats]


class _Closure(NamedTuple):
    """The law is `scale` times the table to the `power` ±1."""

    driver_order: int
    driven_order: int
    power: int
    scale: float

    @property
    def miss(self) -> float:
        return abs(self.scale - 1)


def tabled_law(job: NoncircularJob) -> RatioLaw:
    """The law of a job's table. Raises `DesignError` if it is unreadable or far from closing."""
    table = job.pitch_curve
    rows = ratio_rows(table.ratio)
    tolerance = rows.usual_tolerance() if table.tolerance is None else table.tolerance
    period = 360 / (table.order or 1)
    whole_turn = np.ptp(rows.angles) > period * 1.001
    period = 360 if whole_turn else period
    rows = rows.one_period(period, tolerance)
    spline, teeth = rows.log_spline(period, tolerance), job.gear.teeth
    swing = swing_of(rows, spline, period, tolerance)
    if swing > tolerance:
        return _ramp_law(job, rows, period, tolerance)
    smooth = replace(_law(job, rows, spline, period, tolerance), curve="smooth")
    if not swing and _room(smooth, teeth) > 1:
        return smooth
    # A ripple within the tolerance is the lesser evil if only a tiny shaper could avoid it.
    ramps = _ramp_law(job, rows, period, tolerance)
    rounded = (ramps.deviation or 0) > tolerance
    needed = 1 if _room(smooth, teeth) <= 1 else min(_room(smooth, teeth), _EASY_ROOM)
    return ramps if _room(ramps, teeth) > needed and not (rounded and needed > 1) else smooth


def _ramp_law(job: NoncircularJob, rows: RatioRows, period: float, tolerance: float) -> RatioLaw:
    """A law of ramps, with corners as round as the tolerance allows or as a cutter needs."""
    law, forced = None, False
    for rounding in _ROUNDINGS:
        spline = ramp_spline(rows, period, rounding)
        misses = np.abs(np.exp(spline(np.radians(rows.angles))) - rows.ratios)
        if law and misses.max() > tolerance:
            stated = job.pitch_curve.tolerance is not None
            too_far = stated or (misses / rows.ratios).max() > _MOST_ROUNDED
            if too_far or _room(law, job.gear.teeth) > (_EASY_ROOM if forced else 1):
                break
            forced = True
        law = _law(job, rows, spline, period, max(tolerance, float(misses.max())))
    assert law
    message = (
        f"{rows.source} changes too abruptly for a cutter of this module, so its corners were "
        f"rounded: the ratio departs from a row by up to {law.deviation:.2g}. More teeth with a "
        "finer module follow it more closely."
    )
    warnings = law.warnings + (DesignWarning("ratio_rounded", message),) * forced
    return replace(law, curve="ramps", warnings=warnings)


def _room(law: RatioLaw, teeth: int) -> float:
    """How much room a cutter has: over 1 if a shaper fits every hollow, and a tooth every bend."""
    curves = pitch_curves(law)
    module = curves.driver.length / (math.pi * teeth)
    bends = np.concatenate([curve.lobe[2] for curve in (curves.driver, curves.driven)]) * module
    return float(
        0.98 / max(-bends.min() * (FEWEST_SHAPER_TEETH + 1) / 2, bends.max() * TIGHTEST_BEND)
    )


def _law(
    job: NoncircularJob, rows: RatioRows, spline: Spline, period: float, tolerance: float
) -> RatioLaw:
    closure = _best_closure(job, rows, spline, _orders(job, rows, spline, tolerance))
    # The mean of its lobes repeats exactly.
    lobes = closure.driver_order if period == 360 else 1
    starts = math.tau * np.arange(lobes)[:, None] / lobes

    def ratio(angle: Floats) -> tuple[Floats, Floats, Floats]:
        log, slope, bend = (closure.power * spline(angle + starts, n).mean(0) for n in range(3))
        value = closure.scale * np.exp(log)
        return value, value * slope, value * (bend + slope**2)

    fitted = (ratio(np.radians(rows.angles))[0] / closure.scale) ** closure.power
    return RatioLaw(
        ratio,
        closure.driver_order,
        closure.driven_order,
        closure.scale,
        deviation=float(np.abs(fitted - rows.ratios).max()),
        reading="driver/driven" if closure.power > 0 else "driven/driver",
        warnings=(*rows.notices, *_warnings(closure, job, rows)),
    )


def _orders(job: NoncircularJob, rows: RatioRows, spline: Spline, tolerance: float) -> list[int]:
    """The numbers of lobes that the driver may have: those with which the table repeats."""

    def repeats(order: int) -> bool:
        angles = np.radians(rows.angles)
        here, there = (np.exp(spline(angles + lobe * math.tau / order, 0)) for lobe in (0, 1))
        return bool(np.abs(here - there).max() <= max(2 * tolerance, 1e-4))

    given = job.pitch_curve.order
    if given and not repeats(given):
        raise DesignError(
            f"{rows.source} does not repeat every {360 / given:g}°, as pitch_curve.order = {given} "
            "says. Keep the rows of one lobe, or remove the key."
        )
    orders = [given] if given else [n for n in range(1, MOST_LOBES + 1) if repeats(n)]
    if job.mate.teeth is None:
        return orders
    mate_lobes = job.mate.teeth / job.gear.teeth
    whole = [n for n in orders if n * job.mate.teeth % job.gear.teeth == 0]
    return [n for n in whole if n * mate_lobes <= MOST_LOBES] or orders


def _best_closure(
    job: NoncircularJob, rows: RatioRows, spline: Spline, orders: list[int]
) -> _Closure:
    """The first reading of the table that closes as it stands; or else the nearest to closing."""
    stated = job.pitch_curve.ratio_of
    first = -1 if (stated or rows.reading) == "driven/driver" else 1
    # A heading "driven/driver" may be meant of the teeth, so it only says what to try first.
    powers = (first,) if stated else (first, -first)
    closures = []
    for power in powers:
        turns = float(np.exp(-power * spline(_TURN, 0)).mean())
        for order in orders:
            lobes = job.mate_order(order) or min(max(round(order / turns), 1), MOST_LOBES)
            closures.append(_Closure(order, lobes, power, turns * lobes / order))
    nearest = min(closures[: len(orders)], key=lambda closure: round(closure.miss, 6))
    # Only a table that varies shows by its closing which way up it is meant.
    varies = np.ptp(np.log(rows.ratios)) > 0.01
    exact = (c for c in closures if c.miss < _CLOSES and (varies or c.power == powers[0]))
    best = next(exact, nearest)
    if best.miss > _MOST_SCALING:
        raise DesignError(
            f"{rows.source} does not close: {_shortfall(best)}. Multiply its ratios by "
            f"{best.scale**best.power:.6g}, or check pitch_curve.order, mate.order and "
            "pitch_curve.ratio_of."
        )
    return best


def _shortfall(closure: _Closure) -> str:
    needed = 360 / closure.driven_order
    return (
        f"while the driver turns {360 / closure.driver_order:.6g}°, the driven gear would turn "
        f"{needed * closure.scale:.6g}° instead of {needed:.6g}°"
    )


def _warnings(closure: _Closure, job: NoncircularJob, rows: RatioRows) -> Iterator[DesignWarning]:
    stated = job.pitch_curve.ratio_of
    if stated and rows.reading not in (None, stated):
        yield DesignWarning(
            "ratio_inverted",
            f'{rows.source} says that its ratio is the speeds\' "{rows.reading}", but was read as '
            f'pitch_curve.ratio_of = "{stated}". Remove that key if the file is right.',
        )
    read = "driver/driven" if closure.power > 0 else "driven/driver"
    if not stated and read != (rows.reading or "driver/driven"):
        yield DesignWarning(
            "ratio_inverted",
            f'{rows.source} closes only as the speeds\' "{read}", and was read so. Confirm that '
            f'with pitch_curve.ratio_of = "{read}".',
        )
    if closure.miss >= _CLOSES:
        yield DesignWarning(
            "ratio_scaled",
            f"{rows.source} does not close: {_shortfall(closure)}. Its ratios were multiplied by "
            f"{closure.scale**closure.power:.6g}.",
        )
