"""A round part's outline, about whatever axis and from however much of it was drawn."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..arrays import Points, place_of
from ..errors import DesignError
from ..files.strokes import size_of
from ..rolling import RoundBlank
from .drawn import Drawn, OutlineKeys
from .lobes import lobe_about, lobe_elsewhere, sector_of
from .outline import round_layout
from .scans import Scan, fit_scan
from .symmetry import centroid_of, encloses, middle_of_tips, order_about, turn_of

_FEWEST_TEETH = 3


def round_outline(drawn: Drawn, keys: OutlineKeys, sense: int = 1) -> Scan:
    """`sense` is −1 for a bore. What the keys state wins, and the warnings say what was assumed."""
    loop = turn_of(drawn.points, drawn.slack)
    errors = []
    for reading, center in _readings(drawn, loop, keys):
        try:
            scan = _recognised(reading, loop, replace(keys, center=center), sense)
        except DesignError as error:
            errors.append(error)
            continue
        return replace(scan, outline=scan.outline.turned(keys.rotation)) if keys.rotation else scan
    if keys.center and drawn.scale != 1:
        raise DesignError(
            f'{errors[0]} The unit of the file is "{drawn.unit}", but a bare number in '
            f"{keys.table}.center is in mm."
        )
    raise errors[0]


def _readings(
    drawn: Drawn, loop: Points | None, keys: OutlineKeys
) -> Iterator[tuple[Drawn, complex | None]]:
    """A centre is in mm, but may have been copied from a drawing in inches."""
    if not keys.center or drawn.scale == 1:
        yield drawn, keys.center
        return
    copied = keys.center * drawn.scale
    readings = [(drawn, keys.center), (drawn.with_copied_center(keys), copied)]
    if loop is not None and order_about(loop, middle := centroid_of(loop), drawn.slack) > 2:
        readings.sort(key=lambda reading: abs(reading[1] - middle) > size_of(loop) / 1000)
    yield from readings


def _recognised(drawn: Drawn, loop: Points | None, keys: OutlineKeys, sense: int) -> Scan:
    axis = keys.center or 0j
    if loop is not None:
        middle = centroid_of(loop)
        order = order_about(loop, middle, drawn.slack)
        inside = encloses(loop, axis)
        # A few bare corners of one lobe may also pass for a loop.
        whole = drawn.points[0] == drawn.points[-1] or order % (keys.repeats or 1) == 0 or inside
        # An oval may well turn about its focus.
        oval = order == 2 and (not inside or order_about(loop, axis, drawn.slack) == 2)
        if whole and keys.repeats != 1 and (order >= _FEWEST_TEETH or oval):
            return _symmetric(drawn, loop, middle, order, keys, sense)
        if keys.repeats != 1 and (scan := sector_of(drawn, loop, keys, sense)):
            return scan
        if inside or drawn.points[0] == drawn.points[-1]:
            return _uneven(drawn, loop, keys, sense)
    try:
        return lobe_about(drawn, axis, keys, sense)
    except DesignError:
        if scan := lobe_elsewhere(drawn, keys, sense):
            return scan
        if loop is not None and not keys.repeats and len(loop) > 8:
            return _uneven(drawn, loop, keys, sense)
        raise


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
    """A loop that roughly repeats about its middle. The origin is kept if it does as well."""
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
    """A loop that does not repeat: a cam, or a gear with a marked or broken tooth."""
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
        f"the origin, so that was taken as the axis. If it is another, give {keys.table}.center.",
    )


def _off_axis(drawn: Drawn, middle: complex, axis: complex, keys: OutlineKeys) -> Drawn:
    return drawn.noted(
        "off_axis",
        f"The teeth in {drawn.source} stand round a point {abs(middle - axis):.4g} mm from the "
        f"axis that was used. If that point is the axis, give {drawn.as_center(middle, keys)}.",
    )


def _axis_outside(drawn: Drawn, middle: complex, keys: OutlineKeys) -> DesignError:
    axis = (
        "the origin" if keys.center is None else f"{keys.table}.center, {place_of(keys.center)} mm"
    )
    return DesignError(
        f"The outline in {drawn.source} does not go round its axis, {axis}. Give the true one; "
        f"for the outline's middle that is {drawn.as_center(middle, keys)}."
    )
