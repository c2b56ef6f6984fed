"""A rack's outline, from an open profile, half a tooth, or a closed plate."""

import cmath
import math
from dataclasses import replace

import numpy as np

from ..arrays import Points
from ..errors import DesignError
from ..files.strokes import size_of
from .cutter_teeth import cutter_tooth
from .drawn import Drawn, OutlineKeys
from .outline import straight_layout
from .plates import toothed_side, whole_pitches, without_walls
from .scans import Scan, fit_scan, pitch_of
from .symmetry import turn_of


def straight_outline(
    drawn: Drawn, keys: OutlineKeys, sense: int = 1, pitch: float | None = None
) -> Scan:
    """The fit of a rack along y. `sense` is 1 with the material toward −x, and −1 for a tool."""
    return fitted_straight(straight_profile(drawn, keys, sense, pitch), keys, sense, pitch)


def fitted_straight(profile: Drawn, keys: OutlineKeys, sense: int, pitch: float | None) -> Scan:
    """The fit of what `straight_profile` gives. The pitch is found if it is not given."""
    pitch = pitch or pitch_of(profile.points) or abs((profile.points[-1] - profile.points[0]).imag)
    scan = fit_scan(profile.points, straight_layout(pitch, sense), profile.settings(keys))
    return replace(profile.reported(scan, 0j), center=None)


def straight_profile(drawn: Drawn, keys: OutlineKeys, sense: int, pitch: float | None) -> Drawn:
    """The toothed side alone, in its own frame, and for at least a whole pitch."""
    slack, center = drawn.slack, keys.center or 0j
    away = np.abs(drawn.points - center).min(), np.abs(drawn.points - center * drawn.scale).min()
    if away[0] > size_of(drawn.points) / 2 > away[1]:
        drawn, center = drawn.with_copied_center(keys), center * drawn.scale
    turn = cmath.rect(1, math.radians(keys.rotation or 0))
    drawn = replace(drawn, points=(drawn.points - center) * turn)
    faces_rightly = False
    if (plate := _plate_side(drawn, keys, sense, slack)) is not None:
        drawn, faces_rightly = plate, True
    points = without_walls(drawn.points, slack)
    if not (pitch and abs(np.ptp(points.imag) / pitch - 1) < 0.01):
        points = whole_pitches(points, slack)
    if (points[[0, -1]] != drawn.points[[0, -1]]).any():
        message = f"The ends of {drawn.source}, beyond its whole pitches, were passed over."
        drawn = drawn.changed(points, "lines_passed_over", message)
    _check_direction(drawn, keys, sense, pitch)
    if pitch and abs(abs((points[-1] - points[0]).imag) - pitch / 2) < 4 * slack + 1e-3 * pitch:
        whole = np.append(points, points[-2::-1].conjugate() + 2j * points[-1].imag)
        if abs((points[-1] - points[0]).real) > 0.9 * np.ptp(points.real):
            message = f"{drawn.source} holds half a pitch, which was mirrored to make a whole one."
            return drawn.changed(whole, "outline_mirrored", message)
    if pitch and sense < 0 and keys.rotation is None and not faces_rightly:
        return _as_tool(drawn, keys, pitch, slack)
    return drawn


def _plate_side(drawn: Drawn, keys: OutlineKeys, sense: int, slack: float) -> Drawn | None:
    """The toothed side of a plate, turned to face the right way; None for an open profile."""
    points = drawn.points
    run = points[-1] - points[0]
    # A profile's ends lie as far apart as it is long; a list of a plate's corners ends at a wall.
    reach = np.ptp((points / run).real) * abs(run) if run else math.inf
    loop = turn_of(points, slack) if abs(run) < 0.8 * reach else None
    if loop is None and abs(run) > slack and len(points) > 4:
        loop = _with_a_back(drawn, slack)
    side = toothed_side(loop, slack) if loop is not None else None
    if side is None:
        return None
    message = f"{drawn.source} was read as a plate: its ends and its back were passed over."
    drawn = drawn.changed(side.points, "lines_passed_over", message)
    degrees = round(math.degrees(cmath.phase(sense / side.facing)), 6)
    degrees = 180 if degrees == -180 else degrees
    if abs(degrees) < 1e-3:
        return drawn
    if keys.rotation is not None:
        if abs(degrees) < 1:
            return drawn
        raise DesignError(
            f"With {keys.names.rotation} = {keys.rotation:g} the teeth in {drawn.source} do not "
            f"point to {'+' if sense > 0 else '−'}x. Give "
            f"{keys.names.rotation} = {(keys.rotation + degrees) % 360:.8g}, or leave the key out."
        )
    points = side.points * sense / side.facing
    if sense < 0 and cutter_tooth(-points, float(np.ptp(points.imag)), slack):
        points = points + 0.5j * np.ptp(points.imag)
    return drawn.changed(
        points,
        "outline_turned",
        f"{drawn.source} was turned by {degrees:.6g}° about its origin, so that its teeth point "
        f"to {'+' if sense > 0 else '−'}x. They now lie from x = {points.real.min():.4g} to "
        f"{points.real.max():.4g} mm; {keys.names.center} moves them.",
    )


def _with_a_back(drawn: Drawn, slack: float) -> Points | None:
    """The closed plate, if the points are its corners from one end of its back to the other."""
    points = drawn.points
    level = (points - points[0]) / np.sign(points[-1] - points[0])
    height = level.imag * np.sign(level.imag.sum())
    between = (level.real > 2 * slack) & (level.real < level[-1].real - 2 * slack)
    if between.sum() < 2 or height[between].min() < 0.1 * height.max():
        return None
    at_ends = height[level.real <= 2 * slack], height[level.real >= level[-1].real - 2 * slack]
    if min(end.max() for end in at_ends) < 0.9 * height[between].min():
        return None
    return turn_of(np.append(points, points[0]), slack)


def _check_direction(drawn: Drawn, keys: OutlineKeys, sense: int, pitch: float | None) -> None:
    run = complex(drawn.points[-1] - drawn.points[0])
    level = abs(run.real) < 0.1 * abs(run.imag)
    wide = np.ptp(drawn.points.real) > 2 * np.ptp(drawn.points.imag)
    across = wide and abs(run.imag) < 0.1 * abs(run.real)
    if level or (not across and (pitch or pitch_of(drawn.points))):
        return
    turn = (keys.rotation or 0) - 90 * sense
    given = "" if pitch else f" For half a tooth, give {keys.names.table}.pitch."
    raise DesignError(
        f"{drawn.source} must run along y and end at the x where it starts. If it runs along x "
        f"with its teeth upward, give {keys.names.rotation} = {turn:g}.{given}"
    )


def _as_tool(drawn: Drawn, keys: OutlineKeys, pitch: float, slack: float) -> Drawn:
    """The profile turned round if it is an exported cutter's tooth, which points to +x."""
    tooth = cutter_tooth(drawn.points, pitch, slack)
    if tooth is None:
        return drawn
    if not tooth.certain:
        return drawn.noted(
            "tool_frame",
            f"{drawn.source} was read with its teeth pointing to −x, but they are wider than "
            f"its gaps. If they point to +x, give {keys.names.rotation} = 180.",
        )
    # Moved on by half a pitch, it leaves a tooth on +x, where the exported gear has one.
    return drawn.changed(
        0.5j * pitch - drawn.points,
        "outline_turned",
        f"{drawn.source} is one tooth that points to +x, as `trochoid export` writes a cutter, "
        f"and was turned to face the part. Give {keys.names.rotation} = 0 to take it as it stands.",
    )
