"""What became of each tooth of a non-circular gear."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..gears.gear import FLANKS, Flank
from ..gears.tooth import is_working_flank
from ..rolling import Envelope, Span
from .blank import NoncircularBlank
from .pitch_curves import PitchCurve


class CutFlank(NamedTuple):
    #: How far along the pitch curve, from the tooth's middle, the pitch point lies when the
    #: flank's ends are in contact, the lesser first. None if the cutter left no working flank.
    working: tuple[float, float] | None
    undercut: bool
    #: The places in the chain of its first and its last piece.
    pieces: tuple[int, int] = (0, 0)


@dataclass(frozen=True)
class CutTooth:
    """Teeth are numbered counter-clockwise from 1. Lengths are in mm."""

    number: int
    #: The middle of the tooth on the pitch curve, with the normal and curvature there.
    point: complex
    normal: complex
    curvature: float
    flanks: dict[Flank, CutFlank]
    tip_thickness: float
    #: Whether the cutter took anything off the tip.
    trimmed: bool

    @property
    def undercut(self) -> bool:
        return any(flank.undercut for flank in self.flanks.values())

    @property
    def whole(self) -> bool:
        """Whether it has a working flank on both sides."""
        return all(flank.working for flank in self.flanks.values())


def teeth_of(
    chain: Sequence[Span], blank: NoncircularBlank, spaces: Sequence[PitchCurve]
) -> tuple[CutTooth, ...]:
    """Sort the pieces of one repeat by tooth. `spaces[k]` starts in the space before tooth k."""
    pitch, distinct = blank.curve.length / blank.teeth, blank.teeth // blank.repeats
    flanks: dict[tuple[int, Flank], list[int]] = defaultdict(list)
    for index, piece in enumerate(chain):
        for flank in FLANKS:
            if is_working_flank(piece, flank):
                space = round((_start_of(piece) - spaces[0].start) / pitch)
                flanks[(space - (flank == "drive")) % distinct, flank].append(index)
    shapes = []
    for tooth in range(distinct):
        sides = {flank: _cut_flank(chain, flanks[tooth, flank], flank, pitch) for flank in FLANKS}
        crown = _crown(chain, flanks[tooth, "coast"], flanks[tooth, "drive"])
        lands = [piece for piece in crown if not isinstance(piece.whole, Envelope)]
        shapes.append((sides, sum(map(_length, lands), 0.0), len(lands) < len(crown)))
    points, tangents, curvatures = spaces[0].frame(pitch * (np.arange(blank.teeth) + 0.5))
    places = zip(points.tolist(), (-1j * tangents).tolist(), curvatures.tolist(), strict=True)
    return tuple(CutTooth(k + 1, *place, *shapes[k % distinct]) for k, place in enumerate(places))


def _envelope_of(piece: Span) -> Envelope:
    assert isinstance(piece.whole, Envelope)
    return piece.whole


def _start_of(piece: Span) -> float:
    """Where along the pitch curve the cutter's tooth that made this piece is fully in."""
    curve = _envelope_of(piece).rolling.blank
    assert isinstance(curve, PitchCurve)
    return curve.start


def _cut_flank(chain: Sequence[Span], places: list[int], flank: Flank, pitch: float) -> CutFlank:
    """Counter-clockwise, a coast flank rises from its fillet and a drive flank falls to it."""
    pieces = [chain[index] for index in places]
    if not pieces:
        return CutFlank(None, True)
    longest = max(pieces, key=lambda piece: piece.end - piece.start)
    rolled = _envelope_of(longest).rolled(np.array([longest.start, longest.end]))
    low, high = np.sort(rolled) + (pitch / 2 if flank == "drive" else -pitch / 2)
    foot = min(piece.start if flank == "coast" else 1 - piece.end for piece in pieces)
    first, *_, last = sorted([*places, places[0]], key=lambda index: chain[index].start)
    return CutFlank((float(low), float(high)), foot > 1e-9 or len(pieces) > 1, (first, last))


def _crown(chain: Sequence[Span], rising: list[int], falling: list[int]) -> list[Span]:
    """The pieces between a tooth's two working flanks."""
    if not (rising and falling):
        return []
    top = max(rising, key=lambda index: chain[index].end)
    count = min((index - top) % len(chain) for index in falling)
    return [chain[(top + step) % len(chain)] for step in range(1, count)]


def _length(piece: Span) -> float:
    return float(piece.at(0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)).speed.mean())
