"""A round part's outline from a piece of it."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..arrays import Points
from ..errors import DesignError
from .drawn import Drawn, OutlineKeys
from .lone_lobes import axis_from_ends
from .outline import round_layout
from .scans import Scan, fit_scan
from .sectors import (
    likely_lobe_repeats,
    mirrored,
    sectors_in,
    span_of,
    spans,
    without_spokes,
)
from .symmetry import encloses


def lobe_about(drawn: Drawn, axis: complex, keys: OutlineKeys, sense: int) -> Scan:
    """The fit of an open line about a known axis: as it stands, or else completed to a pitch."""
    lobe = without_spokes(drawn.points - axis, drawn.slack)
    if len(lobe) < len(drawn.points):
        message = f"The straight ends of {drawn.source} run to its axis, and were passed over."
        drawn = drawn.changed(lobe + axis, "lines_passed_over", message)
    settings = drawn.settings(keys, find_repeats=keys.repeats is None)
    try:
        return drawn.reported(
            fit_scan(lobe, round_layout(keys.repeats or 1, sense), settings), axis
        )
    except DesignError:
        if scan := _of_known_pitches(drawn, axis, keys, sense):
            return scan
        raise


def sector_of(drawn: Drawn, loop: Points, keys: OutlineKeys, sense: int) -> Scan | None:
    """The fit of a loop's toothed side; None if it is no sector of a whole number of pitches."""
    axis, slack = keys.center or 0j, drawn.slack
    # A cam about its axis may have two straight flanks too.
    round_axis = encloses(loop, axis) and np.abs(loop - axis).min() > 10 * slack
    if round_axis and not keys.repeats:
        return None
    for lobe, apex in sectors_in(loop, slack, sense, axis):
        # An open line has its two sides at its ends; what closes it is none.
        if loop is drawn.points and np.isin(loop[[0, -1]], lobe).any():
            continue
        message = f"{drawn.source} was read as a sector: its sides and its back were passed over."
        piece = drawn.changed(lobe, "lines_passed_over", message)
        if keys.center is None and apex != axis:
            piece = _axis_noted(piece, apex, "where the sector's sides meet", keys)
        elif abs(apex - axis) > 0.01 * abs(lobe[0] - apex):
            continue
        else:
            apex = axis
        halves = round(2 * span_of(lobe - apex) * (keys.repeats or 0))
        if keys.repeats and not (halves and spans(lobe - apex, halves / 2, keys.repeats, slack)):
            if apex == axis and not round_axis:
                return lobe_about(piece, axis, keys, sense)
        elif scan := _of_known_pitches(piece, apex, keys, sense):
            return scan
    return None


def lobe_elsewhere(drawn: Drawn, keys: OutlineKeys, sense: int) -> Scan | None:
    """The fit of an open line whose axis is neither given nor the origin; None if none fits."""
    radii = np.abs(drawn.points[[0, -1]])
    if keys.center is not None or keys.repeats == 1 or len(drawn.points) < 4:
        return None
    with suppress(DesignError):
        if scan := sector_of(drawn, drawn.points, keys, sense):
            return scan
    axis = axis_from_ends(drawn.points, keys.repeats, drawn.slack, sense) if keys.repeats else None
    if axis is None:
        return None
    # Such ends were drawn about the origin, for another number of teeth.
    if np.ptp(radii) < 4 * drawn.slack and (
        abs(axis) < 0.2 * radii[0] or any(likely_lobe_repeats(drawn.points, drawn.slack))
    ):
        return None
    noted = _axis_noted(drawn, axis, "since then its two ends lie whole pitches apart", keys)
    return _of_known_pitches(noted, axis, keys, sense)


def _axis_noted(drawn: Drawn, axis: complex, reason: str, keys: OutlineKeys) -> Drawn:
    return drawn.noted(
        "axis_found",
        f"The axis of {drawn.source} was taken to be {drawn.place(axis)}, {reason}. "
        f"If it is another, give {keys.names.center}.",
    )


def _of_known_pitches(drawn: Drawn, axis: complex, keys: OutlineKeys, sense: int) -> Scan | None:
    """The fit with the stated or a likely number of teeth. Half a pitch is mirrored."""
    lobe, slack = drawn.points - axis, drawn.slack
    for repeats in [keys.repeats] if keys.repeats else likely_lobe_repeats(lobe, slack):
        piece = drawn
        if not keys.repeats:
            piece = piece.noted(
                "repeats_assumed",
                f"{drawn.source} holds {360 * span_of(lobe):.4g}° of a part, which was taken to "
                f"repeat {repeats} times. If that is wrong, give {keys.names.repeats}.",
            )
        if spans(lobe, 0.5, repeats, slack):
            message = f"{drawn.source} holds half a pitch, which was mirrored to make a whole one."
            piece = replace(piece.noted("outline_mirrored", message), points=mirrored(lobe) + axis)
        with suppress(DesignError):
            scan = fit_scan(piece.points - axis, round_layout(repeats, sense), piece.settings(keys))
            # What was assumed must show in equal teeth. Any line is half of something.
            found = axis != (keys.center or 0j)
            equal = scan.outline.pitches == 1 and (repeats > 2 or not found)
            if equal or (keys.repeats and not found):
                return piece.reported(scan, axis)
    return None
