"""Halving a mesh again and again along short cuts, which sets the order of elimination."""

from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Points

_DIRECTIONS = np.exp(1j * np.pi * np.arange(6) / 6)[:, None]


class Subdomain(NamedTuple):
    """The triangles from `start` to `end` in the dissection's order, and the parts within."""

    start: int
    end: int
    pieces: tuple["Subdomain", ...]


def dissect(
    centres: Points, neighbours: Indices, leaf: int, small: int
) -> tuple[Indices, Subdomain]:
    """An order of the triangles, and the tree of parts over it.

    `neighbours` (triangle, 3) gives the triangle across each side, or its own number for none. A
    part of up to `leaf` triangles is not divided, and one of up to `small` has no front of its own.
    """
    order = np.arange(len(centres))
    heights = (centres * _DIRECTIONS).real
    ranks = np.empty((len(_DIRECTIONS), len(centres)), np.intp)
    part_of = np.zeros(len(centres), np.intp)
    rows = np.arange(len(_DIRECTIONS))[:, None]

    def split(start: int, end: int) -> Subdomain:
        count = end - start
        if count <= leaf:
            return Subdomain(start, end, ())
        own, steps = order[start:end], np.arange(count)
        sweeps = own[heights[:, own].argsort(axis=1, kind="stable")]
        ranks[rows, sweeps] = steps
        across = neighbours[sweeps]
        # Passing a triangle opens the sides toward those ahead, and closes those behind.
        opened = np.sign(ranks[rows[:, :, None], across] - steps[:, None]) * (
            part_of[across] == start
        )
        cuts = opened.sum(axis=2).cumsum(axis=1)[:, :-1]
        cost = (cuts + 1) / (steps[1:] * (count - steps[1:]))
        direction, before = divmod(int(cost.argmin()), count - 1)
        middle = start + before + 1
        order[start:end] = sweeps[direction]
        part_of[order[middle:end]] = middle
        halves = split(start, middle), split(middle, end)
        pieces = (
            half.pieces if half.pieces and half.end - half.start <= small else (half,)
            for half in halves
        )
        return Subdomain(start, end, sum(pieces, ()))

    return order, split(0, len(centres))
