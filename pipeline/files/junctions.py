"""Outlines that other lines end on: centre lines, diagonals, or a root circle under the teeth."""

import cmath
import math
from collections import defaultdict

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..arrays import Indices, as_pairs, lengths_along
from .strokes import Stroke, end_to_end

_MOST_MEETING = 8


def nodes_of(strokes: list[Stroke], same: float) -> Indices:
    """For both ends of each stroke in turn, a number that ends in one place share."""
    ends = as_pairs(np.array([stroke.points[[0, -1]] for stroke in strokes]).ravel())
    places, place_of = np.unique(ends, axis=0, return_inverse=True)
    nearest = cKDTree(places).query(places, _MOST_MEETING, distance_upper_bound=same)[1]
    one, rank = np.nonzero(nearest < len(places))
    return _groups(one, nearest[one, rank], len(places))[place_of.ravel()]


def _groups(one: Indices, other: Indices, count: int) -> Indices:
    graph = coo_array((np.ones(len(one)), (one, other)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def outer_loops(branches: list[Stroke], same: float) -> list[Stroke]:
    """The loop round each figure that the branches draw, and the branches that are in none."""
    nodes = nodes_of(branches, same)
    leaving = _without_loose_ends(nodes)
    group_of = _groups(nodes[::2], nodes[1::2], nodes.max() + 1)
    figures: dict[int, list[int]] = defaultdict(list)
    for node, here in leaving.items():
        figures[group_of[node]] += here
    ways = [way for branch in branches for way in (branch, branch.backwards())]
    found, used = [], set()
    for ends in filter(None, figures.values()):
        round_trip = _round_the_outside(ways, nodes, leaving, ends)
        # An outline that touches itself is several outlines.
        if len({nodes[end] for end in round_trip}) == len(round_trip):
            found.append(end_to_end([ways[end] for end in round_trip], closed=True))
            used |= {end // 2 for end in ends}
    return found + [branch for index, branch in enumerate(branches) if index not in used]


def _without_loose_ends(nodes: Indices) -> dict[int, set[int]]:
    """The ends at each node, without those of branches that stop at a loose end."""
    leaving = defaultdict(set)
    for end, node in enumerate(nodes.tolist()):
        leaving[node].add(end)
    loose = list(leaving)
    while loose:
        if len(ends := leaving[loose.pop()]) == 1:
            far = ends.pop() ^ 1
            leaving[int(nodes[far])].remove(far)
            loose.append(int(nodes[far]))
    return leaving


def _round_the_outside(
    ways: list[Stroke], nodes: Indices, leaving: dict[int, set[int]], ends: list[int]
) -> list[int]:
    """Keeping to the right goes round one face. The outer one is that of the largest area."""
    reach = min(abs(ways[end].points[-1] - ways[end].points[0]) for end in ends) / 20

    def heading(end: int) -> float:
        # A little way along, since branches may set off in one direction.
        points = ways[end].points
        return cmath.phase(complex(np.interp(reach, lengths_along(points), points)) - points[0])

    following: dict[int, int] = {}
    for node in {int(nodes[end]) for end in ends}:
        fan = sorted(leaving[node], key=heading)
        following |= {end ^ 1: after for end, after in zip(fan, fan[1:] + fan[:1], strict=True)}
    largest: list[int] = []
    most = -math.inf
    while following:
        face = [next(iter(following))]
        while (onward := following.pop(face[-1])) != face[0]:
            face.append(onward)
        points = np.concatenate([ways[end].points for end in face])
        if (area := float((points[:-1].conjugate() * points[1:]).imag.sum())) > most:
            largest, most = face, area
    return largest
