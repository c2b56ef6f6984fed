"""Ratios that dwell and then change, which a smooth spline would swing far beyond."""

import numpy as np
from scipy.interpolate import BSpline, CubicSpline, PchipInterpolator
from scipy.ndimage import gaussian_filter1d

from ..arrays import Floats
from .ratio_rows import RatioRows

#: In degrees: a rounding that only keeps the pitch curve's curvature from jumping.
LEAST_ROUNDING = 0.4
_STEPS_A_PERIOD = 5760
# Shares of the table's range by which a spline may pass its rows: anywhere, and in a dwell.
_MOST_SWING, _MOST_RIPPLE = 0.08, 0.01
# In tolerances: equal rows are a dwell if the rows near them differ by more. Near the top of a
# smooth curve, whose rows are only rounded alike, they differ by a third of this.
_STEP_FROM_DWELL = 10


def swing_of(
    rows: RatioRows, spline: BSpline | CubicSpline, period: float, tolerance: float
) -> float:
    """How far a smooth curve overshoots the rows on either side of it; 0 if hardly at all."""
    angles, ratios = _laps(rows, period, (0,))
    between = angles[:-1] + np.diff(angles) * np.linspace(0, 1, 9)[:, None]
    values = np.exp(spline(np.radians(between)))
    middle, half = (ratios[1:] + ratios[:-1]) / 2, np.abs(np.diff(ratios)) / 2
    beyond = (np.abs(values - middle) - half).max(axis=0)
    allowed = np.full(len(beyond), _MOST_SWING * np.ptp(ratios) + 2 * tolerance)
    allowed[_dwelling(rows, period, tolerance)] = _MOST_RIPPLE * np.ptp(ratios)
    return float(beyond[beyond > allowed + 1e-9].max(initial=0))


def _dwelling(rows: RatioRows, period: float, tolerance: float) -> list[int]:
    """The steps between three or more equal rows that are not merely rounded alike."""
    angles, ratios = _laps(rows, period, (0, 1, 2))
    count = len(rows.angles)
    changes = np.flatnonzero(np.diff(ratios))
    found: list[int] = []
    for first, last in zip(changes[:-1] + 1, changes[1:], strict=True):
        if last - first >= 2 and count <= first < 2 * count:
            reach = (angles[last] - angles[first]) / 2
            near = (angles > angles[first - 1] - reach) & (angles < angles[last + 1] + reach)
            if np.ptp(ratios[near]) > _STEP_FROM_DWELL * tolerance:
                found += [step % count for step in range(first, last)]
    return found


def _laps(rows: RatioRows, period: float, laps: tuple[int, ...]) -> tuple[Floats, Floats]:
    """The angles and ratios repeated for these periods, with the first row of the next one."""
    angles = np.concatenate([rows.angles + lap * period for lap in laps])
    end = rows.angles[0] + (laps[-1] + 1) * period
    return np.append(angles, end), np.append(np.tile(rows.ratios, len(laps)), rows.ratios[0])


def ramp_spline(rows: RatioRows, period: float, rounding: float) -> CubicSpline:
    """The logarithm of a ratio that stays between its rows, blurred by `rounding` degrees.

    It eases from row to row in the table's own ratio, and so keeps the mean of straight ramps.
    """
    angles = rows.angles[0] + np.linspace(0, period, _STEPS_A_PERIOD + 1)
    eased = PchipInterpolator(*_laps(rows, period, (-1, 0, 1)))(angles[:-1])
    width = rounding * _STEPS_A_PERIOD / period
    logs = np.log(gaussian_filter1d(eased, width, mode="wrap", truncate=7))
    return CubicSpline(np.radians(angles), np.append(logs, logs[0]), bc_type="periodic")
