"""A solid as bands of upright walls. The flat faces that close it follow from them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Points
from ...rolling import cross


@dataclass(frozen=True)
class Band:
    """Smooth walls that close round the axis, with the material on their left."""

    #: Rising values of z.
    heights: Floats
    #: For each wall, (height, along). Its last column is the first of the next wall.
    walls: tuple[Points, ...]

    def in_space(self, wall: Points) -> Floats:
        """(height, along, xyz)"""
        return at_height(wall, self.heights[:, None])


class Cap(NamedTuple):
    """A flat face, where the solid ends or its section steps."""

    height: float
    faces_up: bool
    #: The outer loop first. Each is a list of curves, with the face on their left from outside.
    loops: list[list[Points]]


def at_height(points: Points, height: Floats | float) -> Floats:
    # Adding zero turns −0 into 0, so that equal points have equal bytes.
    return np.asarray(np.stack(np.broadcast_arrays(points.real, points.imag, height), -1) + 0.0)


def joined(curves: Sequence[Points]) -> list[Points]:
    """The curves of a loop, each ending exactly where the next one begins."""
    return [
        np.concatenate([curve[..., :-1], following[..., :1]], axis=-1)
        for curve, following in zip(curves, [*curves[1:], curves[0]], strict=True)
    ]


def backwards(curves: Sequence[Points]) -> list[Points]:
    return [curve[..., ::-1] for curve in reversed(curves)]


def caps_of(bands: Sequence[Band]) -> Iterator[Cap]:
    for height in sorted({float(band.heights[end]) for band in bands for end in (0, -1)}):
        below = [wall[-1] for band in bands if band.heights[-1] == height for wall in band.walls]
        above = [wall[0] for band in bands if band.heights[0] == height for wall in band.walls]
        shared = set(map(_key, below)) & set(map(_key, above))
        bare_below, bare_above = (
            [c for c in row if _key(c) not in shared] for row in (below, above)
        )
        if loops := list(_loops([*bare_below, *backwards(bare_above)])):
            loops.sort(key=lambda loop: -abs(_area(loop)))
            yield Cap(height, _area(loops[0]) > 0, loops)


def _key(curve: Points) -> bytes:
    return (curve + 0.0).tobytes()


def _loops(curves: list[Points]) -> Iterator[list[Points]]:
    by_start = {complex(curve[0]): curve for curve in curves}
    while by_start:
        loop = [by_start.popitem()[1]]
        while loop[-1][-1] != loop[0][0]:
            loop.append(by_start.pop(complex(loop[-1][-1])))
        yield loop


def _area(loop: list[Points]) -> float:
    points = np.concatenate(loop)
    return float(cross(points, np.roll(points, -1)).sum() / 2)
