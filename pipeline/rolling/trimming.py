"""What is really left of a blank.

Every point of an envelope is touched by the tool, and every border of the swept area is part of
an envelope. So the material that stays is one face of the figure that the envelopes and the
blank's surface draw. Its border is found by walking from the deepest point of the cut, material
on the left, and taking every left turn.
"""

from collections.abc import Sequence

import numpy as np

from .blanks import Blank
from .centrodes import Rolling
from .contacts import cutting_envelopes
from .crossings import OpenCutError
from .curves import Piece, Span, cross
from .strands import crowded_at_ends, strands_of
from .walk import Leg, walk

# In tolerances.
_LONGEST_STEP = 1e4


def cut_blank(
    profile: Sequence[Piece], rolling: Rolling, blank: Blank, tolerance: float
) -> tuple[Span, ...]:
    """One period of the surface that a rolling profile leaves, from about its deepest point on.

    The pieces are exact and meet exactly; `tolerance` is only the depth of the shallowest notch
    that is sure to be noticed. Each piece's `whole` is the `Envelope` or the blank's surface that
    it is part of, and it has that one's label. Raises `OpenCutError` if the cut does not close.
    """
    return cut_in_turn([(profile, rolling)], blank, tolerance)


def cut_in_turn(
    tools: Sequence[tuple[Sequence[Piece], Rolling]], blank: Blank, tolerance: float
) -> tuple[Span, ...]:
    """As `cut_blank`, for several profiles, each with its own motion."""
    reach = _reach(blank)
    envelopes = [each for tool in tools for each in cutting_envelopes(*tool, reach, tolerance)]
    return _trimmed(envelopes, blank, reach, tolerance)


def trim(envelopes: Sequence[Piece], blank: Blank, tolerance: float) -> tuple[Span, ...]:
    """As `cut_blank`, for envelopes that may come from several tools or motions."""
    return _trimmed(envelopes, blank, _reach(blank), tolerance)


def _trimmed(
    envelopes: Sequence[Piece], blank: Blank, reach: float, tolerance: float
) -> tuple[Span, ...]:
    with np.errstate(invalid="ignore", divide="ignore"):
        pieces = [*envelopes, *blank.surface()]
        sampled = [strands_of(piece, blank, reach, tolerance) for piece in pieces]
        strands = [strand for found, _ in sampled for strand in found]
        if any(doubles_back for _, doubles_back in sampled):
            strands = [crowded_at_ends(strand, tolerance) for strand in strands]
        strands = [strand for strand in strands if len(strand.t) > 1]
        legs, periods = walk(strands, blank, tolerance)
        return _joined(legs, periods, blank, tolerance)


def _reach(blank: Blank) -> float:
    """A length well beyond the blank's size."""
    return 4 * abs(blank.surface()[0].point(0.0))


def _joined(legs: list[Leg], periods: int, blank: Blank, tolerance: float) -> tuple[Span, ...]:
    """Turn the legs into pieces, moving each crossing from the polylines to the curves."""
    closed = [*legs, legs[0]._replace(period=legs[0].period + periods)]
    rotations, shifts = blank.repeat(np.array([leg.period for leg in closed], float))
    placed = [
        leg.strand.piece.moved(complex(rotation), complex(shift))
        for leg, rotation, shift in zip(closed, rotations, shifts, strict=True)
    ]
    expected, along = blank.repeat(np.array([1.0, periods]))
    if abs(expected[0] - expected[1]) + abs(along[0] - along[1]) > 1e-9:
        raise OpenCutError(placed[0].point(closed[0].enter))
    joints = [
        _joint(closed[i], placed[i], closed[i + 1], placed[i + 1], tolerance)
        for i in range(len(legs))
    ]
    # Where curves almost touch, their crossings may lie in another order than the polylines'.
    for i, leg in enumerate(legs):
        if joints[i][0] < joints[i - 1][1] and leg.leave > leg.enter:
            for j in ((i - 1) % len(joints), i):
                joints[j] = _abreast(closed[j], placed[j], closed[j + 1], placed[j + 1])
    return tuple(
        placed[i].part(joints[i - 1][1], joints[i][0])
        for i in range(len(legs))
        if joints[i][0] > joints[i - 1][1]
    )


def _joint(
    before: Leg, first: Piece, after: Leg, second: Piece, tolerance: float
) -> tuple[float, float]:
    """The parameters at which two pieces really meet, by Newton's method."""
    leave, enter = before.leave, after.enter
    if leave == before.strand.t[-1] and enter == after.strand.t[0]:
        return leave, enter
    for _ in range(12):
        one, other = first.at(leave), second.at(enter)
        gap = other.point - one.point
        if abs(gap[0]) < tolerance * 1e-7:
            return leave, enter
        sine = cross(one.tangent, other.tangent)[0]
        # Curves that run together have no one crossing, and a step could land on a far one.
        aside = abs(cross(gap, other.tangent)[0])
        if not (aside < abs(sine) * _LONGEST_STEP * tolerance and one.speed[0] * other.speed[0]):
            break
        leave += cross(gap, other.tangent)[0] / (sine * one.speed[0])
        enter += cross(gap, one.tangent)[0] / (sine * other.speed[0])
        bounded = before.within(leave), after.within(enter)
        # The error squares with each step, so one this small needs no check.
        if abs(gap[0]) < abs(sine) * tolerance * 1e-3 and bounded == (leave, enter):
            return bounded
        leave, enter = bounded
    return _abreast(before, first, after, second)


def _abreast(before: Leg, first: Piece, after: Leg, second: Piece) -> tuple[float, float]:
    """The parameters at which two pieces that pass within the tolerance lie side by side."""
    enter = _nearest(after, second, after.enter, first.point(before.leave))
    return _nearest(before, first, before.leave, second.point(enter)), enter


def _nearest(leg: Leg, piece: Piece, t: float, target: complex) -> float:
    """Found by looking ever closer, which needs no speed: that is zero at a cusp."""
    samples = leg.strand.t
    index = int(np.searchsorted(samples, t))
    low, high = samples[max(index - 2, 0)], samples[min(index + 1, len(samples) - 1)]
    for _ in range(4):
        grid = np.linspace(low, high, 65)
        best = int(np.fmin(np.abs(piece.trace(grid).point - target), np.inf).argmin())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, 64)]
    return float(grid[best])
