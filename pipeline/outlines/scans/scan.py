"""Points in any direction, of a lobe or of a whole outline, checked and fitted."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...advice import rounded
from ...arrays import Points, place_of
from ...errors import DesignError, DesignWarning
from ...rolling import RoundBlank
from ..distances import Gauge
from ..key_names import KeyNames
from ..outline import Outline, Repetition, moved_on, round_layout
from .fitting import Accuracy, fit_period
from .noise import least_tolerance, scatter_of
from .periods import (
    Period,
    first_period,
    likely_pitch,
    likely_repeats,
    self_crossing,
    stands_for_all,
)

_FEWEST_POINTS = 3
_MOST_PIECES = 2000


@dataclass(frozen=True)
class ScanSettings:
    """`source` names the points in messages, and `names` the keys that describe them."""

    source: str
    names: KeyNames
    tolerance: float | None = None
    corner_angle: float = 30.0
    #: Whether the points are a whole outline, whose repeats are to be found.
    find_repeats: bool = False
    #: In mm, from the file: its last decimal, and the widest gap that was bridged in it.
    rounding: float = 0.0
    gap: float = 0.0


@dataclass(frozen=True)
class Scan:
    """A fitted outline. `error` is the distance of the farthest point from it, in mm."""

    outline: Outline
    tolerance: float | None = None
    error: float | None = None
    warnings: tuple[DesignWarning, ...] = ()
    #: For points: the unit that they were read in, and where among them the origin lies, in mm.
    unit: str | None = None
    center: complex | None = None


def fit_scan(points: Points, layout: Repetition, settings: ScanSettings) -> Scan:
    points = _in_order(points, layout, settings)
    accuracy = _accuracy(points, settings)
    # One lobe stands for all if the others lie this close to its fit.
    alike = _allowed_error(accuracy, settings)
    pitches, period = _longest_period(points, layout, accuracy, settings)
    trials: list[Repetition] = [layout] if pitches > 1 else []
    if settings.find_repeats:
        trials = [
            round_layout(n, layout.sense) for n in likely_repeats(period.points, accuracy.slack)
        ]
    for trial in trials:
        count = (
            trial.repeats if settings.find_repeats and isinstance(trial, RoundBlank) else pitches
        )
        lobe = first_period(period.points, trial, 1, accuracy.slack)
        if lobe and stands_for_all(lobe.points, period.points, trial, count, alike):
            outline = fit_period(lobe.points, trial, 1, accuracy)
            if (error := _farthest(period.points, outline)) <= alike:
                return _scan(outline, period, accuracy, error, settings, [])
    if isinstance(layout, RoundBlank) and pitches == layout.repeats > 1:
        _check_repeats(period.points, pitches, accuracy, settings)
    outline = fit_period(period.points, layout, pitches, accuracy)
    notes = [_teeth_differ(trials[0], alike, settings)] if trials else []
    return _scan(outline, period, accuracy, _farthest(period.points, outline), settings, notes)


def pitch_of(points: Points) -> float | None:
    """The pitch of a straight profile with two or more teeth that are roughly alike, or None."""
    points = distinct(points)
    if len(points) < _FEWEST_POINTS:
        return None
    return likely_pitch(points, least_tolerance(points, scatter_of(points)))


def distinct(points: Points) -> Points:
    return np.compress(np.append(True, np.abs(np.diff(points)) > 1e-9), points)


def _check_repeats(loop: Points, repeats: int, accuracy: Accuracy, settings: ScanSettings) -> None:
    found = next(likely_repeats(loop, accuracy.slack), 1)
    if found % repeats and repeats % found:
        or_remove = ", or remove the key" * settings.names.repeats_optional
        raise DesignError(
            f"{settings.names.repeats} = {repeats}, but the outline in {settings.source} "
            f"repeats {found} times. Give that number{or_remove}."
        )


def _in_order(points: Points, layout: Repetition, settings: ScanSettings) -> Points:
    """The points without repeated ones, in the direction that has the material on the left."""
    points = distinct(points)
    if len(np.unique(points[:1000])) < _FEWEST_POINTS:
        raise DesignError(
            f"{settings.source} has too few points: {len(np.unique(points))} distinct, the first "
            f"at {place_of(points[0])}. An outline needs at least {_FEWEST_POINTS}."
        )
    phase = layout.phase(points)
    return points if phase[-1] >= phase[0] else np.flip(points)


def _accuracy(points: Points, settings: ScanSettings) -> Accuracy:
    scatter = scatter_of(points)
    least = max(least_tolerance(points, scatter), 0.75 * settings.rounding, settings.gap / 4)
    if settings.tolerance and settings.tolerance < 1.7 * scatter:
        raise DesignError(
            f"{settings.names.fit_tolerance} = {settings.tolerance:g} is finer than the points of "
            f"{settings.source} scatter: their standard deviation is {scatter:.2g} mm. "
            f"Give {rounded(least, 1)}, or leave the key out."
        )
    noisy = 50 * scatter > least
    slack = (1.6 if noisy else 1.0) * least
    return Accuracy(settings.tolerance or least, slack, noisy, math.radians(settings.corner_angle))


def _allowed_error(accuracy: Accuracy, settings: ScanSettings) -> float:
    return settings.tolerance or max(2.5 * accuracy.tolerance, 1e-3, 1.5 * settings.gap)


def _longest_period(
    points: Points, layout: Repetition, accuracy: Accuracy, settings: ScanSettings
) -> tuple[int, Period]:
    """How many whole pitches the points hold, and the points of those pitches."""
    phase = layout.phase(points)
    covered = float(phase[-1] - phase[0])
    counts = range(min(math.ceil(covered - 0.02), 10_000), 0, -1)
    whole = layout.repeats if isinstance(layout, RoundBlank) else 0
    usable = [count for count in counts if whole % count == 0] or [1]
    if whole > 1 and first_period(points, round_layout(1, layout.sense), 1, accuracy.slack):
        usable = [whole]
    for pitches in usable[:4]:
        period = first_period(points, layout, pitches, accuracy.slack)
        if period and len(period.points) > 1:
            laps = 1 if pitches == whole else 2
            line = [moved_on(layout, period.points, lap * pitches) for lap in range(laps + 1)]
            _refuse_crossing(np.append(line[:-1], line[-1][0]), accuracy, settings)
            if covered > pitches / 4:
                return pitches, period
    if settings.find_repeats and 0.7 < covered < 1:
        _refuse_crossing(np.append(points, points[0]), accuracy, settings)
        return 1, Period(points, gap=abs(points[-1] - points[0]))
    _refuse_crossing(points, accuracy, settings)
    raise DesignError(_no_period(points, layout, covered, settings))


def _refuse_crossing(line: Points, accuracy: Accuracy, settings: ScanSettings) -> None:
    if (crossing := self_crossing(line, accuracy.slack)) is not None:
        remedy = (
            "Remove the lines that do not belong, and trim those that run on past a corner."
            if settings.source.lower().endswith((".dxf", ".svg"))
            else "Put the points in their order along the outline, and remove any stray ones."
        )
        raise DesignError(
            f"The outline in {settings.source} crosses itself at {place_of(crossing)}. {remedy}"
        )


def _no_period(points: Points, layout: Repetition, covered: float, settings: ScanSettings) -> str:
    ends = f"The points of {settings.source}, from {place_of(points[0])} to {place_of(points[-1])},"
    if not isinstance(layout, RoundBlank):
        return (
            f"{ends} do not repeat after the pitch of {layout.pitch:.6g} mm. They must run along "
            f"y for a whole pitch or more, or for exactly half of one. "
            f"Check {settings.names.pitch}."
        )
    angle, names = covered * 360 / layout.repeats, settings.names
    lobes = round(360 / angle) if 0.4 < angle < 240 else layout.repeats
    fitting = f" One lobe of {lobes} would fit: give {names.repeats} = {lobes} if it is one."
    fitting *= lobes != layout.repeats
    return (
        f"{ends} span {angle:.4g}° about the axis and do not repeat after "
        f"{360 / layout.repeats:.4g}°.{fitting} Check that they hold a whole pitch, and that the "
        f"axis is the origin or is given as {names.center}."
    )


def _farthest(points: Points, outline: Outline) -> float:
    return float(np.abs(Gauge(replace(outline, fineness=30)).nearest(points).distance).max())


def _teeth_differ(layout: Repetition, alike: float, settings: ScanSettings) -> DesignWarning:
    opening = f"The teeth in {settings.source} differ by more than {alike:.2g} mm, so "
    if settings.find_repeats and isinstance(layout, RoundBlank):
        return DesignWarning(
            "teeth_differ",
            f"{opening}the whole outline counts as one pitch. Give {settings.names.repeats} = "
            f"{layout.repeats} to count each tooth as one.",
        )
    return DesignWarning("teeth_differ", f"{opening}every one of them is rolled through each gap.")


def _scan(
    outline: Outline,
    period: Period,
    accuracy: Accuracy,
    error: float,
    settings: ScanSettings,
    notes: list[DesignWarning],
) -> Scan:
    if len(outline.chain) > _MOST_PIECES:
        raise DesignError(
            f"{settings.source} has {len(outline.chain)} corners, past the limit of "
            f"{_MOST_PIECES}. Give one lobe and its repeats, or smooth the points."
        )
    if period.miss:
        message = (
            f"The ends of {settings.source} miss each other by {period.miss:.3g} mm near "
            f"{place_of(period.points[-1])}. The {10 * period.miss:.2g} mm before that were bent "
            "to close the outline."
        )
        notes = [*notes, DesignWarning("ends_miss", message)]
    if period.gap:
        message = (
            f"The ends of {settings.source} lie {period.gap:.4g} mm apart, and were joined by a "
            "straight edge. If that is meant, repeat the first point at the end."
        )
        notes = [*notes, DesignWarning("ends_miss", message)]
    if error > _allowed_error(accuracy, settings):
        message = (
            f"A point of {settings.source} lies {error:.3g} mm from the fitted outline. "
            f"Remove stray points, or widen {settings.names.fit_tolerance}."
        )
        notes = [*notes, DesignWarning("fit_tolerance_missed", message)]
    return Scan(outline, settings.tolerance or max(accuracy.tolerance, error), error, tuple(notes))
