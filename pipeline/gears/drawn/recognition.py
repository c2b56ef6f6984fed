"""The flanks, fillets and tip of a tooth, found on one pitch of a fitted outline."""

import cmath
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Mask, as_pairs
from ...outlines.scans.splines import fit_run
from ...rolling import Chain, Piece, polyline
from ...rolling.labels import OUTLINE, TIP, Role
from ..gear import FLANKS, SIDE, Flank, Gear
from ..tooth import Tooth, joined_tooth
from .course import Course
from .flanks import FoundFlank, found_flank

# In modules: how closely a flank of several pieces is followed by the one that replaces them.
_REFIT = 2e-5
# In modules: two sides that differ by less are mirror images, and a land is level within it.
_ALIKE, _LEVEL = 3e-3, 2e-5
# The sine of the steepest slope that a tip land has.
_LAND_SLOPE = 0.06


class Recognised(NamedTuple):
    """A tooth, whose gear has the thickness and the tip radius that were found."""

    tooth: Tooth
    flanks: dict[Flank, FoundFlank]

    @property
    def deviation(self) -> float:
        return max(found.deviation for found in self.flanks.values())


def recognised(chain: Chain, gear: Gear, scatter: float) -> Recognised:
    """The tooth on one pitch about the axis, begun anywhere, with the material on its left.

    It may stray from the true tooth by `scatter`, in mm.
    """
    level = max(scatter, _LEVEL * gear.module)
    course = _from_root(chain, gear, level)
    heights = gear.sense * np.abs(course.points)
    summit = _middle_of(heights >= heights.max() - level, int(heights.argmax()))
    rising, falling = FLANKS[:: -gear.sense]
    sides = {rising: np.arange(summit + 1), falling: np.arange(len(heights) - 1, summit - 1, -1)}
    flanks = {flank: found_flank(course, sides[flank], gear, flank, scatter) for flank in FLANKS}
    thicker = sum(found.offset for found in flanks.values()) * gear.reference_radius
    tip_radius = abs(float(np.median(heights[heights >= heights.max() - 2 * level])))
    found = replace(gear, thinning=gear.thinning - thicker, tip_radius=tip_radius)
    # The tooth goes where the involutes of that thickness stand.
    turn = found.half_angle("drive", tip_radius) - gear.half_angle("drive", tip_radius)
    turn -= flanks["drive"].offset
    up, down = flanks[rising], flanks[falling]
    top = (
        _one_piece(course.between(up.foot, up.top, Role.FLANK.on(rising)), gear),
        *_crown(course, up.top, down.top, summit, gear),
        _one_piece(course.between(down.top, down.foot, Role.FLANK.on(falling)), gear),
    )
    before = course.between(0, up.foot, Role.FILLET.on(rising))
    space = course.between(down.foot, len(course.chain), Role.FILLET.on(falling))
    space += [piece.moved(cmath.exp(1j * gear.sense * gear.pitch_angle)) for piece in before]
    top, turned = (tuple(p.moved(cmath.exp(1j * turn)) for p in part) for part in (top, space))
    tooth = joined_tooth(found, top, turned, abs(float(heights[0])))
    return Recognised(_described(tooth, scatter), flanks)


def _from_root(chain: Chain, gear: Gear, level: float) -> Course:
    """The same pitch from the middle of its root to the next, turned to lie about +x."""
    pitch = gear.sense * gear.pitch_angle
    twice = Course.twice_round(chain, pitch, gear.module)
    depths = -gear.sense * np.abs(twice.points)
    half = len(depths) // 2
    first = int(depths[:half].argmin())
    deepest = first + int(depths[first : first + half].argmax())
    start = float(twice.places[_middle_of(depths >= depths.max() - level, deepest)]) % len(chain)
    pieces = twice.between(start, start + len(chain), OUTLINE)
    turn = cmath.exp(-1j * (cmath.phase(pieces[0].point(0.0)) + pitch / 2))
    return Course(tuple(piece.moved(turn) for piece in pieces), gear.module)


def _middle_of(holds: Mask, inside: int) -> int:
    """The middle one of the run of samples about `inside` for which a condition holds."""
    edges = np.flatnonzero(~np.pad(holds, 1)) - 1
    after = int(np.searchsorted(edges, inside))
    return int(edges[after - 1] + edges[after]) // 2


def _crown(course: Course, start: float, end: float, summit: int, gear: Gear) -> list[Piece]:
    """Between the flanks: the tip land, and any chamfers or roundings beside it."""
    rising, falling = FLANKS[:: -gear.sense]
    slopes = (course.tangents * course.points.conjugate()).real / np.abs(course.points)
    within = (course.places >= start) & (course.places <= end)
    level = course.places[within & (np.abs(slopes) < _LAND_SLOPE)]
    first, last = level[[0, -1]] if len(level) else [np.clip(course.places[summit], start, end)] * 2
    return [
        *course.between(start, first, Role.TRIM.on(rising)),
        *course.between(first, last, TIP),
        *course.between(last, end, Role.TRIM.on(falling)),
    ]


def _one_piece(pieces: list[Piece], gear: Gear) -> Piece:
    if len(pieces) == 1:
        return pieces[0]
    tolerance = _REFIT * gear.module
    points = Course(tuple(pieces), gear.module).points
    points = points[np.append(True, np.abs(np.diff(points)) > tolerance)]
    return replace(fit_run(points, tolerance, tolerance, pinned=True), label=pieces[0].label)


def _described(tooth: Tooth, scatter: float) -> Tooth:
    """The tooth with what a cutter would have told: whether it is undercut, and symmetric."""
    gear, alike = tooth.gear, max(_ALIKE * tooth.gear.module, 2 * scatter)
    recessed, undercut = {}, {}
    for flank in FLANKS:
        fillet = tooth.pieces(Role.FILLET.on(flank)) or tooth.pieces(Role.FLANK.on(flank))
        points, base = polyline(fillet, alike / 20), gear.base_radius(flank)
        radii: Floats = np.abs(points)
        involute = np.array([gear.half_angle(flank, radius) for radius in radii.tolist()])
        behind = (involute - SIDE[flank] * np.angle(points)) * radii
        cut_in = bool(behind.max() > alike)
        recessed[flank] = cut_in or tooth.form_radius[flank] < base + alike
        # An intended relief is deepest above the base circle.
        undercut[flank] = cut_in and bool(radii[behind.argmax()] < base)
    symmetric = tooth.symmetric and _asymmetry(tooth, alike / 20) < alike
    return replace(tooth, recessed=recessed, undercut=undercut, symmetric=symmetric, trimmed=False)


def _asymmetry(tooth: Tooth, tolerance: float) -> float:
    points = polyline(tooth.chain, tolerance)
    turns = np.exp(1j * tooth.gear.sense * tooth.gear.pitch_angle * np.array([[-1], [0], [1]]))
    mirrored = shapely.LineString(as_pairs((points * turns).ravel().conjugate()))
    levels = tooth.gear.sense * np.abs(points)
    # A fit is least sure at the corners of the tip, which matter least.
    lower = points[levels < (levels.min() + 3 * levels.max()) / 4]
    return float(shapely.distance(mirrored, shapely.points(as_pairs(lower))).max())
