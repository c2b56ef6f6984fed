"""The fit of one pitch, as smooth as a stress needs it, from however much of a gear was drawn."""

import cmath
import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...arrays import Floats, Points, lengths_along
from ...errors import DesignError, DesignWarning
from ...outlines.distances import Ruler
from ...outlines.drawn import Drawn, OutlineKeys
from ...outlines.key_names import KeyNames
from ...outlines.outline import Outline, round_layout
from ...outlines.round_parts import round_outline
from ...outlines.scans import Scan, ScanSettings, fit_scan
from ...outlines.scans.fitting import Accuracy, fit_period
from ...outlines.scans.noise import scatter_of
from ...outlines.scans.scan import distinct
from ...outlines.scans.splines import fit_run
from ...rolling import RoundBlank, polyline
from ..gear import Gear
from .corners import through_vertices
from .lone_tooth import lone_tooth

# The share of a tooth's height at which the thinnest of unequal teeth is looked for.
_ROOT_LEVEL = 0.25
# In shares of that height: roughness cannot take a point this far past the middle.
_CLEAR_OF_MIDDLE = 0.2
# In modules: two axes this close count as one; and two teeth this alike count as exact copies.
_SAME_AXIS, _EXACT = 0.005, 1e-4
# The most averaged points on a pitch. More would show no more detail, and each would scatter more.
_MOST_MEANS = 400
# How many points are averaged into one, if the scan has that many teeth.
_AVERAGED = 6
# In standard deviations: the fit's tolerance, which was tuned for the stress of tight fillets, and
# how far off a point must be to belong to something else, such as a sector's side.
_SPREAD, _STRAY = 4.2, 20
# In standard deviations too: the most that scatter alone parts two copies of a polygon's vertex,
# and the least distance from one of its vertices to the next.
_LARGEST_MISS, _SPARSE = 8, 30
# In the fit's tolerances: that of the search for corners, and more than any point strays.
_LOOSER, _SLACK = 1.4, 2.2
# The least kinks, outer and inner, that a scan proves.
_REAL_KINKS = math.radians(4), math.radians(20)
# In modules. Points so far apart that seem to scatter by this much are a coarse polygon's vertices.
COARSE, _FALSE_SCATTER = 0.05, 1.5e-3


def gear_scan(drawn: Drawn, keys: OutlineKeys, gear: Gear) -> Scan:
    """One pitch of a round gear, fitted as an exact polygon, a coarse one or a noisy scan."""
    if scan := _repeating_polygon(drawn, keys, gear):
        return one_tooth(scan, drawn.source, keys.names)
    scan = one_tooth(_round_scan(drawn, keys, gear), drawn.source, keys.names)
    return _as_polygon(scan, drawn, gear) or _smoothed(scan, drawn, keys)


def _as_polygon(scan: Scan, drawn: Drawn, gear: Gear) -> Scan | None:
    """The fit through the vertices of one coarse pitch; None for any other outline.

    The fit of a scan would take their bends for scatter, and smooth them away.
    """
    points = distinct(drawn.points) - (scan.center or 0j)
    spacing = np.median(np.abs(np.diff(points))) / gear.module
    if spacing < COARSE or 0 < scatter_of(points) < _FALSE_SCATTER * gear.module:
        return None
    points = points if cmath.phase(points[-1] / points[0]) * gear.sense > 0 else points[::-1]
    end = points[0] * cmath.exp(1j * gear.sense * gear.pitch_angle)
    if abs(end - points[-1]) > _SAME_AXIS * gear.module:
        return None
    outline = replace(scan.outline, chain=through_vertices(np.append(points[:-1], end), gear, 0.0))
    kept = tuple(warning for warning in scan.warnings if warning.code != "fit_tolerance_missed")
    return replace(scan, outline=outline, tolerance=outline.precision, warnings=kept)


def _repeating_polygon(drawn: Drawn, keys: OutlineKeys, gear: Gear) -> Scan | None:
    """The fit of a loop that has the same vertices on every tooth; None for any other outline."""
    points = distinct(drawn.points)
    points = points[:-1] if abs(points[-1] - points[0]) < drawn.slack else points
    count, left_over = divmod(len(points), gear.teeth)
    if left_over or count < 4 or keys.fit_tolerance:
        return None
    axis, exact = complex(points.mean()), max(2 * drawn.rounding, _EXACT * gear.module)
    points = points - axis
    points = points if cmath.phase(points[count] / points[0]) * gear.sense > 0 else points[::-1]
    turns = np.exp(1j * gear.sense * gear.pitch_angle * np.arange(gear.teeth))
    copies = points.reshape(gear.teeth, count) / turns[:, None]
    vertices = copies.mean(axis=0)
    miss = float(np.abs(copies - np.roll(copies, 1, axis=0)).max())
    if miss > exact:
        scatter = float(np.std(copies - vertices)) / math.sqrt(2)
        spacing = np.median(np.abs(np.diff(vertices)))
        # Teeth that differ must not be averaged, and dense points are no polygon.
        if miss > _LARGEST_MISS * min(scatter, scatter_of(points)) or spacing < _SPARSE * scatter:
            return None
        miss = _SPREAD * scatter / math.sqrt(gear.teeth)
    off_axis = abs(axis - (keys.center or 0j)) > max(exact, miss)
    if off_axis and keys.center is not None:
        return None
    if off_axis:
        message = f"The teeth in {drawn.source} stand round {drawn.place(axis)}: that is the axis."
        drawn = drawn.noted("axis_found", message)
    chain = through_vertices(np.append(vertices, vertices[0] * turns[1]), gear, miss)
    outline = Outline(chain, round_layout(gear.teeth, gear.sense))
    return drawn.reported(Scan(outline, max(miss, outline.precision)), axis)


def _round_scan(drawn: Drawn, keys: OutlineKeys, gear: Gear) -> Scan:
    """A first fit, about the axis that the outline shows.

    A lone tooth's ends tell its axis only if they are exactly a pitch apart; its flanks always do.
    """
    lone = lone_tooth(drawn.points, gear)
    try:
        scan = round_outline(drawn, keys, gear.sense)
    except DesignError:
        if lone is None:
            raise
    else:
        miss = abs((scan.center or 0j) - lone.axis) if lone else 0.0
        if lone is None or not scan.center or keys.center or miss < _SAME_AXIS * gear.module:
            return scan
    change = f"{abs(lone.added):.2g} mm of root was {'added' if lone.added > 0 else 'left out'}"
    message = (
        f"{drawn.source} holds one tooth. Its axis was put at {drawn.place(lone.axis)}, where its "
        f"flanks best fit the stated involute, and {change} to make one pitch. A wrong module or "
        "pressure angle would not show."
    )
    layout = round_layout(gear.teeth, gear.sense)
    scan = fit_scan(lone.points, layout, drawn.settings(keys))
    return drawn.noted("axis_found", message).reported(scan, lone.axis)


def _smoothed(scan: Scan, drawn: Drawn, keys: OutlineKeys) -> Scan:
    """A scan fitted again, with equal teeth laid on each other to take out most of its scatter."""
    outline, points = scan.outline, drawn.points - (scan.center or 0j)
    scatter, teeth = scatter_of(distinct(points)), np.ptp(outline.layout.phase(points))
    differ = any(warning.code == "teeth_differ" for warning in scan.warnings)
    if differ or scatter < 2 * outline.precision or keys.fit_tolerance:
        return scan
    points, _ = _along(outline, points, _STRAY * scatter)
    size = max(min(round(teeth), _AVERAGED), len(points) // _MOST_MEANS, 1)
    means = np.array([group.mean() for group in np.array_split(points, len(points) // size)])
    tolerance = max(_SPREAD * scatter / math.sqrt(size), outline.precision)
    if size > 2:
        angle = math.radians(ScanSettings.corner_angle)
        accuracy = Accuracy(_LOOSER * tolerance, _SLACK * tolerance, True, angle)
        outline = fit_period(means, outline.layout, 1, accuracy)
    outline = _across_false_corners(outline, means, tolerance)
    return replace(scan, outline=outline, tolerance=_LOOSER * tolerance)


def _along(outline: Outline, points: Points, furthest: float) -> tuple[Points, Floats]:
    """The points near the outline, moved into its pitch and sorted, with their lengths along it."""
    line, length = outline.repeated(-1, 3), lengths_along(outline.points)[-1]
    turn = outline.points[-1] / outline.points[0]
    points = points / turn ** np.floor(np.angle(points / outline.points[0]) / cmath.phase(turn))
    distance, along, _ = Ruler(line, length / 1000).nearest(points)
    pitches, along = np.divmod(along - length, length)
    order = np.flatnonzero(np.abs(distance) < furthest)
    order = order[along[order].argsort()]
    return (points / turn**pitches)[order], along[order]


def _across_false_corners(outline: Outline, points: Points, tolerance: float) -> Outline:
    """The outline fitted anew between its real corners, since scatter can split a smooth curve."""
    chain, turn = outline.chain, outline.points[-1] / outline.points[0]
    starts, ends = np.array([piece.at([0, 1]).tangent for piece in chain]).T
    kinks = np.angle(starts / np.append(ends[-1] / turn, ends[:-1]))
    corners = np.flatnonzero((kinks > _REAL_KINKS[0]) | (kinks < -_REAL_KINKS[1]))
    if not len(corners):
        corners = kinks.argmax(keepdims=True)
    points, along = _along(outline, points, np.inf)
    lengths = [lengths_along(polyline([piece], outline.precision))[-1] for piece in chain]
    joints = np.cumsum([0, *lengths])
    points, along = np.append(points, points * turn), np.append(along, along + joints[-1])
    places = [(joints[i], chain[i].point(0.0)) for i in corners]
    places.append((places[0][0] + joints[-1], places[0][1] * turn))
    pieces, clear = [], 3 * tolerance
    for (start, first), (end, last) in pairwise(places):
        inside = (along > start + clear) & (along < end - clear)
        run = np.concatenate([[first], points[inside], [last]])
        pieces.append(fit_run(run, tolerance, _SLACK * tolerance, pinned=True))
    return replace(outline, chain=tuple(pieces))


def one_tooth(scan: Scan, source: str, names: KeyNames) -> Scan:
    """The fit of a single tooth: of teeth that differ, the one that is thinnest near its root."""
    outline = scan.outline
    _check_pitch(outline, source, names)
    if outline.pitches == 1:
        return scan
    layout, (root, tip) = outline.layout, outline.heights
    points = outline.repeated(0, 2)
    phase, heights = layout.phase(points), layout.height(points)
    wave = np.exp(2j * np.pi * phase[1:]) * np.diff(phase)
    first = phase[0] + (cmath.phase(-(heights[1:] * wave).sum()) / math.tau - phase[0]) % 1
    numbers = np.floor(phase[1:] - first).astype(int)
    solid = (heights[1:] > root + _ROOT_LEVEL * (tip - root)) & (numbers >= 0)
    widths = np.bincount(numbers[solid], np.diff(phase)[solid], outline.pitches)
    start = first + int(widths[: outline.pitches].argmin())
    ends = np.interp([start, start + 1], phase, points)
    tooth = np.concatenate([ends[:1], points[(phase > start) & (phase < start + 1)], ends[1:]])
    # Run-out leaves its two roots at different heights, and is taken out evenly.
    rotation, shift = layout.repeat(np.array(1.0))
    tooth += (ends[0] * rotation + shift - ends[1]) * (layout.phase(tooth) - layout.phase(tooth)[0])
    single: Outline = fit_scan(tooth, layout, ScanSettings(source, names)).outline
    message = (
        f"The teeth in {source} differ. The one that is thinnest near its root, by "
        f"{np.ptp(widths[: outline.pitches]) * abs(ends[1] - ends[0]):.2g} mm, stands for all."
    )
    others = (warning for warning in scan.warnings if warning.code != "teeth_differ")
    return replace(scan, outline=single, warnings=(*others, DesignWarning("teeth_differ", message)))


def _check_pitch(outline: Outline, source: str, names: KeyNames) -> None:
    """Refuse a pitch that does not hold one tooth.

    Half the teeth with twice the module have the same involutes, so no other check would notice.
    """
    layout, (root, tip) = outline.layout, outline.heights
    shares = (layout.height(outline.points) - root) / max(tip - root, outline.precision)
    high = shares[np.abs(shares - 0.5) > _CLEAR_OF_MIDDLE] > 0.5
    teeth_a_pitch = np.count_nonzero(high & ~np.roll(high, 1)) / outline.pitches
    # A broken tooth may be missing from the count.
    if not teeth_a_pitch or 0.6 < teeth_a_pitch < 1.5:
        return
    if isinstance(layout, RoundBlank):
        teeth = round(teeth_a_pitch * layout.repeats)
        raise DesignError(
            f"The outline in {source} has {teeth} teeth to a turn, and not {layout.repeats}. "
            f"Give {names.repeats} = {teeth}, and check gear.module."
        )
    raise DesignError(
        f"The teeth in {source} lie {layout.pitch / teeth_a_pitch:.5g} mm apart, but the pitch is "
        f"{layout.pitch:.5g} mm. Check gear.module and {names.unit}."
    )
