"""From a shape to its walls: few points for splines, or many for flat triangles."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...arrays import Floats, Points
from ...errors import DesignError
from ...rolling import Arc, Chain, Line, Piece, cross, parameters_within
from ...rolling.labels import BACK, ROOT
from ..curves import SHORTEST_CURVE, is_visible, spline_points
from ..parts import Part
from .bands import Band, backwards, joined
from .shapes import Loft, Sweep

MOST_FACES = 8000
# In mm: how far a helical edge may leave its cylinder. Parasolid joins what is within 1e-5 mm.
_HELIX_ERROR = 3e-6
# A cubic spline in steps of h radians leaves a circle by this much, times its radius and h⁴.
_CUBIC_ERROR = 0.03
# The share of the tolerance for a triangle's sides. Its middle can be a third farther off.
_SIDE_SHARE = 0.65
# A piece shorter than this share of the tolerance gets no triangles of its own.
_NEGLIGIBLE = 0.05
_MOST_HALVINGS = 16


def bands_of(shape: Sweep | Loft, tolerance: float, smooth: bool) -> list[Band]:
    """A shape's walls, with points for splines if `smooth`, and else for triangles."""
    if isinstance(shape, Sweep):
        return _swept(shape, tolerance, smooth)
    heights, walls = np.asarray(shape.heights, float), tuple(joined(shape.walls))
    if smooth:
        _check_faces(len(walls) * (1 + shape.herringbone))
    bands = [Band(heights, walls)]
    if shape.herringbone:
        bands.append(Band(2 * heights[0] - heights[::-1], tuple(wall[::-1] for wall in walls)))
    if shape.bore_radius:
        bore = _Sampler(tolerance, smooth).circle(shape.bore_radius)
        bands.append(_upright(backwards(bore), bands[-1].heights[0], heights[-1]))
    return bands


def _swept(sweep: Sweep, tolerance: float, smooth: bool) -> list[Band]:
    section, middle = sweep.section, sweep.height / 2
    reach = max(abs(piece.point(0.5)) for piece in (*section.pitch, *section.closure))
    inner = sweep.groove.width / 2 if sweep.groove else -middle
    rises = _rises(inner, middle, sweep.twist, reach, tolerance, smooth)
    sampler = _Sampler(tolerance, smooth, sweep.twist * (rises[1] - rises[0]))
    teeth, floor = _outlines(sweep, sampler, len(rises) * (2 if sweep.groove else 1))
    ring = section.rim_radius is not None and section.rim_radius > reach
    outward: Callable[[list[Points]], list[Points]] = backwards if ring else list
    walls = tuple(sweep.moved(curve, rises) for curve in outward(teeth))
    bands = [Band(middle + rises, walls)]
    if sweep.groove:
        bands.append(Band(middle - rises[::-1], tuple(wall[::-1] for wall in walls)))
    if floor:
        turned = [sweep.moved(curve, [inner])[0] for curve in outward(floor)]
        bands.append(_upright(turned, middle - inner, middle + inner))
    if section.rim_radius is not None:
        rim = outward(backwards(sampler.circle(section.rim_radius)))
        bands.append(_upright(rim, 0.0, sweep.height))
    return bands


def _rises(
    start: float, end: float, twist: float, reach: float, tolerance: float, smooth: bool
) -> Floats:
    if not twist:
        return np.array([start, end])
    if smooth:
        step, least = (_HELIX_ERROR / (_CUBIC_ERROR * reach)) ** 0.25, 3
    else:
        step, least = math.sqrt(8 * _SIDE_SHARE * tolerance / reach), 2
    return np.linspace(start, end, max(math.ceil(abs(twist) * (end - start) / step), least) + 1)


def _upright(curves: list[Points], bottom: float, top: float) -> Band:
    return Band(np.array([bottom, top]), tuple(np.stack([curve, curve]) for curve in curves))


@dataclass(frozen=True)
class _Sampler:
    tolerance: float
    smooth: bool
    #: From one row of points to the next, in radians.
    turn: float = 0.0

    def curves(self, chain: Chain) -> list[Points]:
        shortest = SHORTEST_CURVE if self.smooth else _NEGLIGIBLE * self.tolerance
        return [self._points(piece) for piece in chain if is_visible(piece, shortest)]

    def circle(self, radius: float) -> list[Points]:
        untwisted = _Sampler(self.tolerance, self.smooth)
        return joined([untwisted._points(Arc(BACK, 0j, radius, 0.0, math.tau))])

    def _points(self, piece: Piece) -> Points:
        if self.smooth:
            return spline_points(piece, self.tolerance)
        allowed = _SIDE_SHARE * self.tolerance
        t = parameters_within(piece, allowed)
        if self.turn and len(t) < 3:
            t = np.array([0.0, 0.5, 1.0])
        for _ in range(_MOST_HALVINGS if self.turn else 0):
            halves = (t[:-1] + t[1:]) / 2
            if not (warped := self._diagonal_error(piece, t, halves) > allowed).any():
                break
            t = np.sort(np.concatenate([t, halves[warped]]))
        points = piece.at(t).point
        return points[~np.isnan(points)]

    def _diagonal_error(self, piece: Piece, t: Floats, halves: Floats) -> Floats:
        """How far the better diagonal of each twisted cell lies from the true surface."""
        points, middle = piece.at(t).point, piece.at(halves)
        turns = np.exp(0.5j * self.turn * np.array([[1], [-1]]))
        diagonals = (points[:-1] * turns + points[1:] / turns) / 2
        return np.asarray(np.abs(cross(middle.tangent, diagonals - middle.point)).min(axis=0))


def _outlines(sweep: Sweep, sampler: _Sampler, rows: int) -> tuple[list[Points], list[Points]]:
    """The curves of the toothed section, and those of the groove's section if there is one."""
    section = sweep.section
    pitch = sampler.curves(section.pitch)
    if sampler.smooth:
        _check_faces(section.repeats * len(pitch))
    section.check_size(rows * sum(map(len, pitch)))
    teeth = [curve * turn for turn in section.turns for curve in pitch]
    if not (sweep.groove and sweep.groove.width):
        return joined([*teeth, *sampler.curves(section.closure)]), []
    if not section.closure:
        return joined(teeth), sampler.circle(_groove_radius(section, sweep.groove.depth))
    upper_end, floor, upper_start, behind = _split_closure(section.closure, sweep.groove.depth)
    back = sampler.curves(behind)
    loop = joined([*teeth, *sampler.curves((upper_end,)), *back, *sampler.curves((upper_start,))])
    # The very same curves, so that the two sections are seen to share them.
    back = loop[len(teeth) + 1 : -1]
    (across,) = sampler.curves((floor,))
    return loop, [np.concatenate([back[-1][-1:], across[1:-1], back[0][:1]]), *back]


def _groove_radius(section: Part, depth: float) -> float:
    assert section.rim_radius is not None
    radii = np.abs(np.concatenate([p.at(np.linspace(0, 1, 9)).point for p in section.pitch]))
    root = float(radii[np.nanargmin(np.abs(radii - section.rim_radius))])
    return root + math.copysign(depth, section.rim_radius - root)


def _split_closure(closure: Chain, depth: float) -> tuple[Piece, Piece, Piece, Chain]:
    """The two sides above the groove's floor with that floor between them, and all below it."""
    down, back, up = closure
    share = depth / abs(down.point(1.0) - down.point(0.0))
    start, end = up.point(1 - share), down.point(share)
    floor: Piece = Line(ROOT, start, end)
    if isinstance(back, Arc):
        floor = Arc(ROOT, 0j, abs(start), cmath.phase(start), -back.sweep)
    (above_end, below_end), (below_start, above_start) = (
        [side.part(*span) for span in pairwise((0.0, cut, 1.0))]
        for side, cut in ((down, share), (up, 1 - share))
    )
    return above_end, floor, above_start, (below_end, back, below_start)


def _check_faces(faces: int) -> None:
    if faces > MOST_FACES:
        raise DesignError(
            f"The solid would have {faces} faces, past the limit of {MOST_FACES}. "
            "Export one tooth and pattern it in CAD, or write a .dxf file."
        )
