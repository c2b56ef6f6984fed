"""One section of a gear as the same few curves for every tooth, with the same points on each."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Points
from ..errors import DesignError
from ..rolling import Piece
from ..rolling.labels import ROOT
from .cutting import CutGear

# In modules: a land that is narrower is no face of its own.
NARROWEST_LAND = 2e-3
# As a curvature per module: keeps points on what is straight.
_LEAST_BEND = 0.05
_ALONG = np.linspace(0, 1, 33)


class ToothWalls(NamedTuple):
    """A tooth's curves, counter-clockwise from the foot of its coast flank to the next one's."""

    coast_flank: Sequence[Piece]
    tip: Sequence[Piece]
    drive_flank: Sequence[Piece]
    drive_fillet: Sequence[Piece]
    root: Sequence[Piece]
    coast_fillet: Sequence[Piece]


def tooth_walls(gear: CutGear) -> list[ToothWalls]:
    """The curves of each tooth of one repeat, in the order of their numbers."""
    if broken := [tooth.number for tooth in gear.teeth if not tooth.whole]:
        raise DesignError(
            f"The cutter leaves the {gear.role}'s tooth {broken[0]} no flank, so it makes no "
            "helical solid. Give more gear.teeth with a finer module, or remove gear.helix_angle."
        )
    count, repeats = len(gear.chain), gear.blank.repeats
    turn = np.exp(2j * np.pi / repeats)
    chain = [*gear.chain, *(piece.moved(turn) for piece in gear.chain)]
    teeth, found = gear.teeth[: len(gear.teeth) // repeats], []
    for tooth, following in zip(teeth, [*teeth[1:], teeth[0]], strict=True):
        start, top = tooth.flanks["coast"].pieces
        marks = (top + 1, *tooth.flanks["drive"].pieces, following.flanks["coast"].pieces[0])
        top, fall, foot, end = (start + (mark - start - 1) % count + 1 for mark in marks)
        gap = chain[foot + 1 : end]
        before = [p for p in gap if p.label.flank == "drive"]
        after = [p for p in gap if p.label.flank == "coast"]
        root = [p for p in gap if p.label == ROOT]
        walls = chain[start:top], chain[top:fall], chain[fall : foot + 1], before, root, after
        # The chain may hold this tooth's copy in another repeat.
        laps = round(float(np.angle(tooth.point / chain[start].point(1.0))) * repeats / (2 * np.pi))
        found.append(ToothWalls(*([piece.moved(turn**laps) for piece in w] for w in walls)))
    return found


def length_of(wall: Sequence[Piece]) -> float:
    return sum(float(piece.trace(_ALONG).speed.mean()) for piece in wall)


def bending_along(wall: Sequence[Piece], module: float) -> Floats:
    """A measure in which even steps of h give chords that sag by h² / 8, at each sample."""
    steps = []
    for piece in wall:
        point, tangent, _, _ = piece.trace(_ALONG)
        lengths = np.abs(np.diff(point))
        turns = np.abs(np.diff(tangent)) + _LEAST_BEND * lengths / module
        steps.append(np.nan_to_num(np.sqrt(lengths * turns)) + 1e-12)
    return np.concatenate([[0], np.concatenate(steps).cumsum()])


def points_on(wall: Sequence[Piece], bending: Floats, count: int) -> Points:
    places = np.linspace(0, len(wall), len(bending))
    t = np.interp(np.linspace(0, bending[-1], count), bending, places)
    owner = np.minimum(t.astype(int), len(wall) - 1)
    return np.concatenate([piece.at(t[owner == k] - k).point for k, piece in enumerate(wall)])
