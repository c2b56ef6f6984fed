"""Round gears of module 1 held against their swept cutters and their mates."""

import math

import numpy as np
from scipy.optimize import brentq

from tests.support.meshing_sweep import Outline, overlap
from tests.support.swept_cutters import SweptRack, SweptShaper, Tip, deepest_cut, half_angle


class SweptGear:
    """From the dotted keys of a case, by their documented meaning alone.

    Its lengths are in transverse modules, of which a normal one is `unit`.
    """

    def __init__(self, keys, table="gear"):
        self.teeth = keys[f"{table}.teeth"]
        self.sense = -1 if keys.get(f"{table}.kind") == "internal" else 1
        drive = keys.get("gear.pressure_angle", 20)
        self.unit = math.cos(math.radians(keys.get("gear.helix_angle", 0)))
        self.normal_angles = np.radians([drive, keys.get("gear.coast_pressure_angle", drive)])
        self.angles = tuple(map(self.transverse, self.normal_angles))
        self.shift = keys.get(f"{table}.profile_shift", 0) * self.unit
        thinning = keys.get(f"{table}.tooth_thinning", 0) * self.unit
        self.cut_shift = self.shift - thinning / np.tan(self.angles).sum()
        addendum = keys.get(f"{table}.addendum", 1) * self.unit
        self.tip = self.teeth / 2 + self.sense * (addendum + self.shift)

    def transverse(self, angle):
        return math.atan(math.tan(angle) / self.unit)

    def flank_angles(self, scale, shift=None):
        """From the centre line to the drive and coast flanks, on `scale` times the reference."""
        shift, radius = self.cut_shift if shift is None else shift, scale * self.teeth / 2
        return [half_angle(self.teeth, shift, angle, radius, self.sense) for angle in self.angles]

    def tight_scale(self, shift, teeth, other_shift, sense=1):
        """Where its tooth and another gear's fill a pitch of the working circles."""

        def play(scale):
            other = (
                half_angle(teeth, other_shift, a, scale * teeth / 2, sense) for a in self.angles
            )
            return math.tau - self.teeth * sum(self.flank_angles(scale, shift)) - teeth * sum(other)

        return brentq(play, math.cos(min(self.angles)), 5, xtol=1e-14)


def cut_errors(keys, tip_radii, points, grinding_addendum=None):
    """The deepest that a tool gouges these points, and the furthest that all stay from one.

    Points on the blank's surface need not be touched, and none may lie outside it.
    """
    gear = SweptGear(keys)
    points = points * gear.unit
    stock, protuberance = (
        tuple(keys.get(key, 0) / np.cos(gear.normal_angles))
        for key in ("finishing.stock", "cutter.protuberance")
    )
    short_angle = gear.transverse(math.radians(keys.get("cutter.protuberance_angle", 10)))
    tip = Tip(gear.unit, protuberance, short_angle)
    addendum, teeth = keys.get("cutter.addendum", 1.25), keys.get("cutter.teeth")
    shaper = teeth and (teeth, keys.get("cutter.profile_shift", 0) * gear.unit)
    depths = _depths(gear, points, addendum, tip_radii, tip, shaper, stock)
    if any(stock):
        radii, shaper = (keys.get("finishing.tip_radius", 0.1),) * 2, gear.sense < 0 and shaper
        ground = _depths(gear, points, grinding_addendum, radii, Tip(gear.unit), shaper, (0, 0))
        depths = np.maximum(depths, ground)
    heights = gear.sense * (np.abs(points) - gear.tip)
    leftover = max(-depths[heights < -1e-7].min(), heights.max())
    return depths.max() / gear.unit, leftover / gear.unit


def _depths(gear, points, addendum, tip_radii, tip, shaper, stock):
    """How deep one tool gets into each point, if it leaves this much along the reference circle."""
    shift, scale = gear.cut_shift + sum(stock) / np.tan(gear.angles).sum(), 1.0
    sizes = gear.angles, tip_radii, addendum * gear.unit
    cutter = SweptRack(*sizes, shift, tip)
    if shaper:
        scale = gear.tight_scale(shift, *shaper)
        cutter = SweptShaper(*sizes, *shaper, scale, gear.sense, tip)
    radius = scale * gear.teeth / 2
    flank = gear.flank_angles(scale)[0] + 2 * stock[0] / gear.teeth

    def seen(rolled):
        pitch_point = np.exp(1j * (flank + rolled / radius))
        return cutter.sees(points[:, None] / pitch_point - radius, rolled)

    # In a ring the cutter may touch a tooth from anywhere round the bore.
    reach = math.pi * radius if gear.sense < 0 else min(math.pi * radius, 20)
    return deepest_cut(cutter.shape, seen, reach)


def deepest_overlap(keys, outlines, nudge=0.0, poses=24):
    """Of gear and mate through one pitch, on drive flanks that touch; `nudge` presses them in."""
    gears = [SweptGear(keys), SweptGear(keys, "mate")]
    own, mate = gears
    outlines = [points * own.unit for points in outlines]
    distance = abs(own.sense * own.teeth + mate.sense * mate.teeth) / 2
    if "mate.center_distance" in keys:
        scale = keys["mate.center_distance"] * own.unit / distance
    else:
        scale = own.tight_scale(own.shift, mate.teeth, mate.shift, mate.sense)
    # The ring, if there is one, stands at the origin, and the pitch point lies on +x.
    (first, first_points), (second, second_points) = sorted(
        zip(gears, outlines, strict=True), key=lambda entry: entry[0].sense
    )
    # Inside a ring the pinion's drive flank must face the other way, so it is turned over.
    second_points = second_points if first.sense > 0 else second_points.conjugate()
    bodies = Outline(first_points, first.sense), Outline(second_points)
    radii = scale * first.teeth / 2, scale * second.teeth / 2
    deepest = 0.0
    for rolled in scale * math.pi * np.arange(poses) / poses:
        first_angle = (rolled + nudge) / radii[0] - first.flank_angles(scale)[0]
        second_angle = rolled / radii[1] + second.flank_angles(scale)[0]
        second_angle = math.pi - second_angle if first.sense > 0 else second_angle
        deepest = max(deepest, overlap(*bodies, scale * distance, first_angle, second_angle))
    return deepest
