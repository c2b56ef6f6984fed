"""Whether two cut gears stay in touch, and whether they collide, all through their cycle."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Floats, Points, as_pairs
from ..gears.gear import SIDE, Flank
from ..rolling.labels import Role
from .cutting import CutGear
from .pitch_curves import PitchCurves

_POSES_A_PITCH = 48


class Worst(NamedTuple):
    """An extreme over the cycle, and the driver's angle in degrees at which it occurs."""

    value: float
    driver_angle: float


def least_contact_ratio(
    curves: PitchCurves, driver: CutGear, driven: CutGear, flank: Flank
) -> Worst:
    """1, plus the pitches for which one pair of teeth still works after the next has begun.

    On round gears that is the usual contact ratio. Under 1, no flanks touch for a while.
    """
    pitch = driver.nominal.pitch
    # The driver's teeth come up clockwise, and tooth k of this count is on the centre line once
    # the curves have rolled k pitches. Its partner is half a pitch ahead or behind.
    behind = 1 if flank == "drive" else 0
    spans: list[tuple[float, float]] = []
    for k in range(len(driver.teeth) + 1):
        own, other = _working(driver, -k, flank), _working(driven, k - behind, flank)
        if own is None or other is None:
            spans.append((k, k))
            continue
        begin = k + max(-own[1], other[0] + 0.5 - behind)
        end = k + min(-own[0], other[1] + 0.5 - behind)
        spans.append((begin, max(begin, end)))
    begins, ends = np.array(spans).T
    ratios = 1 + ends[:-1] - begins[1:]
    k = ratios.argmin()
    middle = pitch * ((ends[k] + begins[k + 1]) / 2 - driver.first_tooth)
    return Worst(max(float(ratios[k]), 0.0), _driver_angle(curves, middle))


def _working(gear: CutGear, tooth: int, flank: Flank) -> Floats | None:
    """A flank's working stretch in pitches, once the gear has turned to take up its thinning."""
    working, nominal = gear.teeth[tooth % len(gear.teeth)].flanks[flank].working, gear.nominal
    play = (nominal.shift - nominal.cut_shift) * math.tan(nominal.pressure_angle(flank))
    if working is None:
        return None
    return np.asarray((np.array(working) + SIDE[flank] * play * nominal.module) / nominal.pitch)


def deepest_overlap(curves: PitchCurves, driver: CutGear, driven: CutGear) -> Worst:
    """How deep the teeth of either gear dig into the other, in mm.

    Working flanks are conjugate, so a collision shows at their ends or on the tips between them.
    """
    pitch = driver.nominal.pitch
    # After this many pitches the same shapes meet again.
    pitches = len(driver.teeth) // driver.blank.repeats
    rolled = pitch * np.arange(pitches * _POSES_A_PITCH + 1) / _POSES_A_PITCH
    own, other = curves.turns(rolled)
    distance = curves.center_distance
    depths = np.maximum(
        _depths(_probes(driver), own / other, -distance / other, driven),
        _depths(_probes(driven), other / own, distance / own, driver),
    )
    return Worst(float(depths.max()), _driver_angle(curves, rolled[depths.argmax()]))


def _probes(gear: CutGear) -> Points:
    pieces = [piece for piece in gear.chain if piece.label.role not in (Role.ROOT, Role.FILLET)]
    return gear.all_round(np.concatenate([piece.at([0, 0.5, 1]).point for piece in pieces]))


def _depths(probes: Points, rotations: Points, shifts: Points, gear: CutGear) -> Floats:
    """At each pose, how deep the deepest of the moved points lies in the gear; 0 for none."""
    depths = np.zeros(len(rotations))
    outline, polygon = gear.outline, gear.polygon
    shapely.prepare(polygon)
    ends = np.column_stack([outline, np.roll(outline, -1)])
    edges = shapely.STRtree(shapely.linestrings(as_pairs(ends)))
    reach = np.abs(outline).max()
    for first in range(0, len(rotations) - 1, _POSES_A_PITCH):
        poses = np.arange(first, first + _POSES_A_PITCH + 1)
        # Only points that come near the blank within this pitch are followed closely.
        glimpses = poses[:: _POSES_A_PITCH // 2, None]
        coarse = probes * rotations[glimpses] + shifts[glimpses]
        travel = np.abs(np.diff(coarse, axis=0)).max(axis=0)
        near = np.flatnonzero(np.abs(coarse).min(axis=0) < reach + travel)
        heights = gear.blank.height(coarse[:, near].ravel()).reshape(3, -1)
        near = near[heights.min(axis=0) < travel[near]]
        moved = probes[near] * rotations[poses, None] + shifts[poses, None]
        inside = shapely.contains_xy(polygon, moved.real, moved.imag)
        points = shapely.points(moved[inside].real, moved[inside].imag)
        _, distances = edges.query_nearest(points, return_distance=True, all_matches=False)
        np.maximum.at(depths, poses[inside.nonzero()[0]], distances)
    return depths


def _driver_angle(curves: PitchCurves, rolled: float) -> float:
    return float(np.angle(curves.turns(np.array([rolled]))[0][0], deg=True) % 360)
