"""A round part's outline, about whatever axis and from however much of it was drawn."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..arrays import Points, place_of
from ..errors import DesignError
from ..rolling import RoundBlank
from .drawn import Drawn, OutlineKeys
from .lobes import lobe_about, lobe_elsewhere, sector_of
from .outline import round_layout
from .scans import Scan, fit_scan
from .symmetry import centroid_of, encloses, middle_of_tips, order_about, turn_of

_FEWEST_TEETH = 3
_MOST_BARE_CORNERS = 12
# The share of their height by which teeth may differ and still be meant to be equal.
_MEASURED = 0.02
_MISFITS = frozenset({"ends_miss", "teeth_differ", "off_axis"})


def round_outline(drawn: Drawn, keys: OutlineKeys, sense: int = 1) -> Scan:
    """The fit of a round part. `sense` is −1 for a bore.

    What the keys state wins, and the warnings say what was assumed.
    """
    loop = turn_of(drawn.points, drawn.slack)
    if keys.center and drawn.scale != 1:
        scan = _about_either_center(drawn, loop, keys, keys.center * drawn.scale, sense)
    else:
        scan = _recognised(drawn, loop, keys, sense)
    return replace(scan, outline=scan.outline.turned(keys.rotation)) if keys.rotation else scan


def _about_either_center(
    drawn: Drawn, loop: Points | None, keys: OutlineKeys, copied: complex, sense: int
) -> Scan:
    """The fit about a stated centre, which is in mm but may have been copied in inches."""
    scans, errors = [], []
    readings = [(drawn, keys), (drawn.with_copied_center(keys), replace(keys, center=copied))]
    # The two ends of a lobe lie equally far from its true axis.
    ends = drawn.points[[0, -1]]
    readings.sort(
        key=lambda way: bool(np.ptp(np.abs(ends - (way[1].center or 0))) > 4 * drawn.slack)
    )
    for reading in readings:
        try:
            scans.append(_recognised(reading[0], loop, reading[1], sense))
        except DesignError as error:
            errors.append(error)
        if scans and not _MISFITS.intersection(warning.code for warning in scans[-1].warnings):
            return scans[-1]
    if scans:
        return scans[0]
    raise DesignError(
        f'{errors[0]} The unit of the file is "{drawn.unit}", but a bare number in '
        f"{keys.names.center} is in mm."
    )


def _recognised(drawn: Drawn, loop: Points | None, keys: OutlineKeys, sense: int) -> Scan:
    axis, closed = keys.center or 0j, drawn.points[0] == drawn.points[-1]
    if loop is not None and (closed or encloses(loop, axis)):
        return _of_loop(drawn, loop, keys, sense)
    # A few bare corners of one lobe may also pass for a loop.
    if loop is not None and keys.repeats != 1:
        order = order_about(loop, centroid_of(loop), drawn.slack)
        if order > 2 and order % (keys.repeats or 1) == 0:
            with suppress(DesignError):
                return _of_loop(drawn, loop, keys, sense)
    try:
        return lobe_about(drawn, axis, keys, sense)
    except DesignError:
        if loop is not None and len(loop) > _MOST_BARE_CORNERS:
            return _of_loop(drawn, loop, keys, sense)
        scan = None if loop is None else sector_of(drawn, loop, keys, sense)
        if scan := scan or lobe_elsewhere(drawn, keys, sense):
            return scan
        if loop is not None and (keys.repeats or 1) == 1:
            return _of_loop(drawn, loop, keys, sense)
        raise


def _of_loop(drawn: Drawn, loop: Points, keys: OutlineKeys, sense: int) -> Scan:
    """The fit of a closed line: as equal teeth all round, as a sector, or as one uneven pitch.

    Equal teeth come first, since a square is also a sector of a larger square.
    """
    if keys.repeats == 1:
        return _uneven(drawn, loop, keys, sense)
    axis, middle = keys.center or 0j, centroid_of(loop)
    order, scan, refusal = order_about(loop, middle, drawn.slack), None, None
    inside = encloses(loop, axis)
    # An oval may well turn about its focus.
    about_axis = order > 1 and inside and order_about(loop, axis, drawn.slack) == order
    if order >= _FEWEST_TEETH or about_axis or (order == 2 and not inside):
        try:
            scan = _symmetric(drawn, loop, middle, order, keys, sense)
        except DesignError as error:
            refusal = error
    if scan and (about_axis or _has_equal_teeth(scan)):
        return scan
    if not about_axis and (sector := sector_of(drawn, loop, keys, sense)):
        return sector
    if refusal:
        raise refusal
    if scan is None or order < _FEWEST_TEETH:
        return _uneven(drawn, loop, keys, sense)
    # The teeth of a measured wheel differ a little, and those of an elliptical gear more.
    if not inside or keys.repeats or order_about(loop, middle, drawn.slack, _MEASURED) == order:
        return scan
    return _whole(_off_axis(drawn, middle, axis, keys), axis, keys, sense)


def _whole(drawn: Drawn, axis: complex, keys: OutlineKeys, sense: int) -> Scan:
    settings = drawn.settings(keys, find_repeats=keys.repeats is None)
    layout = round_layout(keys.repeats or 1, sense)
    return drawn.reported(fit_scan(drawn.points - axis, layout, settings), axis)


def _has_equal_teeth(scan: Scan) -> bool:
    layout = scan.outline.layout
    return isinstance(layout, RoundBlank) and layout.repeats > 1 and scan.outline.pitches == 1


def _symmetric(
    drawn: Drawn, loop: Points, middle: complex, order: int, keys: OutlineKeys, sense: int
) -> Scan:
    """The fit of a loop that roughly repeats about its middle, or about the origin if that does."""
    axis, stated = keys.center or 0j, None
    if keys.center is not None and not encloses(loop, axis):
        raise _axis_outside(drawn, middle, keys)
    if keys.center is not None or order_about(loop, axis, drawn.slack) == order:
        stated = _whole(drawn, axis, keys, sense)
        if _has_equal_teeth(stated) or abs(middle - axis) < drawn.slack:
            return stated
    if stated and order < _FEWEST_TEETH:
        return stated
    if keys.center is not None:
        return _whole(_off_axis(drawn, middle, axis, keys), axis, keys, sense)
    found = _whole(_axis_found(drawn, middle, keys), middle, keys, sense)
    if not _has_equal_teeth(found):
        # The chords between sparse points cut off more here than there; the fit does not.
        middle += centroid_of(found.outline.loop())
        with suppress(DesignError):
            found = _whole(_axis_found(drawn, middle, keys), middle, keys, sense)
    return found if _has_equal_teeth(found) else stated or found


def _uneven(drawn: Drawn, loop: Points, keys: OutlineKeys, sense: int) -> Scan:
    """The fit of a loop that does not repeat: a cam, or a gear with a marked or broken tooth."""
    axis, middle = keys.center or 0j, middle_of_tips(loop, drawn.slack)
    if not encloses(loop, axis):
        if middle is None or keys.center is not None:
            raise _axis_outside(drawn, centroid_of(loop) if middle is None else middle, keys)
        return _whole(_axis_found(drawn, middle, keys), middle, keys, sense)
    if middle is not None and abs(middle - axis) > 10 * drawn.slack and keys.repeats != 1:
        drawn = _off_axis(drawn, middle, axis, keys)
    return _whole(drawn, axis, keys, sense)


def _axis_found(drawn: Drawn, middle: complex, keys: OutlineKeys) -> Drawn:
    return drawn.noted(
        "axis_found",
        f"The teeth in {drawn.source} stand round {drawn.place(middle)}, {abs(middle):.4g} mm from "
        f"the origin, so that was taken as the axis. If it is another, give {keys.names.center}.",
    )


def _off_axis(drawn: Drawn, middle: complex, axis: complex, keys: OutlineKeys) -> Drawn:
    return drawn.noted(
        "off_axis",
        f"The teeth in {drawn.source} stand round a point {abs(middle - axis):.4g} mm from the "
        f"axis that was used. If that point is the axis, give {drawn.as_center(middle, keys)}.",
    )


def _axis_outside(drawn: Drawn, middle: complex, keys: OutlineKeys) -> DesignError:
    axis = (
        "the origin" if keys.center is None else f"{keys.names.center}, {place_of(keys.center)} mm"
    )
    return DesignError(
        f"The outline in {drawn.source} does not go round its axis, {axis}. Give the true one; "
        f"for the outline's middle that is {drawn.as_center(middle, keys)}."
    )
