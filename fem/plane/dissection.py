"""Halving a mesh again and again along short cuts, which sets the order of elimination."""

from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Points

_LARGEST_LEAF = 16
_SMALL = 64
_DIRECTIONS = np.exp(1j * np.pi * np.arange(6) / 6)[:, None]


class Subdomain(NamedTuple):
    """The triangles from `start` to `end` in the dissection's order, and the parts within."""

    start: int
    end: int
    pieces: tuple["Subdomain", ...]


def dissect(centres: Points, neighbours: Indices) -> tuple[Indices, Subdomain]:
    """An order of the triangles, and the tree of parts over it.

    `neighbours` (triangle, 3) gives the triangle across each side, or its own number for none.
    """
    order = np.arange(len(centres))
    heights = (centres * _DIRECTIONS).real
    ranks = np.empty((len(_DIRECTIONS), len(centres)), np.intp)
    part_of = np.zeros(len(centres), np.intp)
    rows = np.arange(len(_DIRECTIONS))[:, None]

    def split(start: int, end: int) -> Subdomain:
        count = end - start
        if count <= _LARGEST_LEAF:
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
        # A small part is not worth a front of its own, and hands its pieces up.
        pieces = (
            half.pieces if half.pieces and half.end - half.start <= _SMALL else (half,)
            for half in halves
        )
        return Subdomain(start, end, sum(pieces, ()))

    return order, split(0, len(centres))
