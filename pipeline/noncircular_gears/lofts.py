"""The walls of a helical non-circular gear, through sections that the engine cuts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from ..arrays import Floats, Mask, Points
from ..errors import DesignError
from ..rolling import Piece, cross
from .cutting import CutGear
from .sections import Face, advance_at
from .walls import NARROWEST_LAND, ToothWalls, bending_along, length_of, points_on, tooth_walls

_FEWEST_CUTS, _MOST_CUTS = 8, 32
# Half as many cuts miss the others by at least this many times the error of them all.
_GAIN = 4
_MOST_POINTS = 2_000_000
_TIP, _ROOT = map(ToothWalls._fields.index, ("tip", "root"))

Wall = Sequence[Piece]


@dataclass(frozen=True)
class ToothPath:
    """Where each wall of a tooth lies as that tooth advances round the gear, by its pitches.

    Every tooth takes this one path, a pitch behind the next.
    """

    gear: CutGear
    walls: tuple[CubicSpline, ...]
    cuts_a_pitch: int
    tolerance: float

    def loft(self, face: Face, *, flat: bool) -> tuple[Floats, list[Points]]:
        """Heights above the lower face, and the walls there; more for `flat` triangles."""
        low, high = face.rises()
        pitches = abs(advance_at(self.gear, high - low))
        rows = (
            max(math.ceil(pitches * (self._rows_a_pitch() if flat else self.cuts_a_pitch)), 3) + 1
        )
        teeth = np.arange(len(self.gear.teeth))
        if (count := rows * len(teeth) * sum(w.c.shape[-1] for w in self.walls)) > _MOST_POINTS:
            raise DesignError(
                f"The {self.gear.role}'s solid would have {count:,} points, past the limit of "
                f"{_MOST_POINTS:,}. Give a smaller gear.face_width or gear.helix_angle."
            )
        rises = np.linspace(low, high, rows)
        advances = rises * advance_at(self.gear, 1.0)
        walls = [wall(tooth + advances) for tooth in teeth for wall in self.walls]
        return rises + face.width / 2, walls

    def _rows_a_pitch(self) -> float:
        """The rows of flat triangles that a pitch of advance needs to stay within the tolerance."""
        sag = warp = 0.0
        for wall in self.walls:
            points, rates, bends = (wall(wall.x, order) for order in range(3))
            heading = np.sign(np.diff(points))
            sag = max(sag, float(np.abs(cross(heading, bends[:, 1:])).max()) / 8)
            warp = max(warp, float(np.abs(cross(heading, np.diff(rates))).max()) / 4)
        return max(math.sqrt(sag / self.tolerance), warp / self.tolerance, self.cuts_a_pitch)


def tooth_path(gear: CutGear, tolerance: float) -> ToothPath:
    """The path of a tooth, from sections that are doubled until a spline predicts the new ones."""
    cuts, count = {0.0: tooth_walls(gear)}, _FEWEST_CUTS
    while True:
        advances = [step / count for step in range(count)]
        cuts |= {x: tooth_walls(gear.advanced(x)) for x in advances if x not in cuts}
        places = [cuts[x][tooth] for tooth in range(len(cuts[0])) for x in advances]
        walls = [_all_round(gear, points) for points in _sampled(places, gear, tolerance)]
        if count == _MOST_CUTS or max(map(_halving_error, walls)) < _GAIN * tolerance:
            paths = tuple(_periodic(points, count) for points in walls)
            return ToothPath(gear, paths, count, tolerance)
        count *= 2


def _all_round(gear: CutGear, points: Points) -> Points:
    return gear.all_round(points.ravel()).reshape(-1, points.shape[1])


def _periodic(points: Points, cuts_a_pitch: float) -> CubicSpline:
    advances = np.arange(len(points) + 1) / cuts_a_pitch
    return CubicSpline(advances, np.vstack([points, points[:1]]), bc_type="periodic")


def _halving_error(points: Points) -> float:
    foretold = _periodic(points[::2], 1)(np.arange(len(points) // 2) + 0.5)
    heading = np.sign(np.gradient(points[1::2], axis=1))
    return float(np.abs(cross(heading, foretold - points[1::2])).max())


def _sampled(places: Sequence[Sequence[Wall]], gear: CutGear, tolerance: float) -> list[Points]:
    """For each kind of wall, its points at each place: (place, along)."""
    module = gear.nominal.module
    narrowest = NARROWEST_LAND * module
    kinds = [list(kind) for kind in zip(*places, strict=True)]
    if min(map(length_of, kinds[_ROOT])) < narrowest:
        roots = kinds.pop(_ROOT)
        kinds[_ROOT] = [[*root, *fillet] for root, fillet in zip(roots, kinds[_ROOT], strict=True)]
    pointed = np.array([length_of(tip) < narrowest for tip in kinds[_TIP]])
    kinds[_TIP] = [tip or flank[-1:] for tip, flank in zip(kinds[_TIP], kinds[0], strict=True)]
    found = []
    for kind in kinds:
        bendings = [bending_along(wall, module) for wall in kind]
        steps = max(math.ceil(max(b[-1] for b in bendings) / math.sqrt(8 * tolerance)), 4)
        found.append(np.array([points_on(*w, steps + 1) for w in zip(kind, bendings, strict=True)]))
    _blunt(found[_TIP - 1], found[_TIP], found[_TIP + 1], pointed, narrowest)
    return found


def _blunt(rising: Points, tip: Points, falling: Points, pointed: Mask, width: float) -> None:
    """Give each pointed tooth the narrowest of lands, since a face cannot vanish in places."""
    for flank, end, inner in ((rising, -1, -2), (falling, 0, 1)):
        flank[pointed, end] += width * np.sign(flank[pointed, inner] - flank[pointed, end])
    tip[pointed] = np.linspace(rising[pointed, -1], falling[pointed, 0], tip.shape[1], axis=1)
