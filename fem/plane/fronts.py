"""Which nodes each part of a dissection eliminates, and where its matrices are added up.

The front of a part holds the nodes that lie wholly inside it and in no smaller part, then those
that it shares with other parts, and a last place that takes whatever falls on held nodes. All
fronts are laid out at once, since most are so small that calling NumPy is their main cost.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Indices
from .dissection import Subdomain


class Fronts(NamedTuple):
    """Parts are counted in the order of elimination, so each comes after those within it."""

    parts: list[Subdomain]
    #: For each part: the one around it, where it begins in `nodes`, and how many it eliminates.
    #: `starts` also has the end of the last part.
    parents: Indices
    starts: Indices
    eliminated: Indices
    #: The nodes of all fronts, one front after the other.
    nodes: Indices
    #: For each of those: the front that it goes on to, and its place there.
    next_front: Indices
    next_place: Indices
    #: For each element: its front, and the places (element, node) of its nodes there.
    element_front: Indices
    element_places: Indices


def fronts_of(tree: Subdomain, nodes: Indices, held: Indices) -> Fronts:
    """For the nodes (element, node) of elements in the dissection's order."""
    parts = list(_inner_first(tree))
    numbers = {id(part): number for number, part in enumerate(parts)}
    parents, leaves = np.full(len(parts), len(parts) - 1), np.empty(len(nodes), np.intp)
    for number, part in enumerate(parts):
        for piece in part.pieces:
            parents[numbers[id(piece)]] = number
        if not part.pieces:
            leaves[part.start : part.end] = number
    homes = _homes(nodes, leaves, parents)
    homes[held] = len(parts)
    # One integer stands for a front, a node's home and the node, and sorts them in that order.
    count, span = len(homes), len(homes) * (len(parts) + 1)
    in_elements = span * leaves[:, None] + (count * homes + np.arange(count))[nodes]
    found = [_distinct(in_elements[homes[nodes] < len(parts)])]
    while len(found[-1]):
        front, rest = np.divmod(found[-1], span)
        found.append((span * parents[front] + rest)[rest >= count * (front + 1)])
    keys = _distinct(np.concatenate(found))
    front, rest = np.divmod(keys, span)
    starts, onward = front.searchsorted(np.arange(len(parts) + 1)), parents[front]
    return Fronts(
        parts,
        parents,
        starts,
        np.bincount(homes, minlength=len(parts) + 1)[:-1],
        rest % count,
        onward,
        keys.searchsorted(span * onward + rest) - starts[onward],
        leaves,
        keys.searchsorted(in_elements) - starts[leaves, None],
    )


def _inner_first(part: Subdomain) -> Iterator[Subdomain]:
    for piece in part.pieces:
        yield from _inner_first(piece)
    yield part


def _homes(nodes: Indices, leaves: Indices, parents: Indices) -> Indices:
    """The smallest part that holds all elements of each node; one past the last if it has none."""
    count, owners = int(nodes.max()) + 1, leaves.repeat(nodes.shape[1])
    homes, last = np.full(count, len(parents)), np.zeros(count, np.intp)
    np.minimum.at(homes, nodes.ravel(), owners)
    np.maximum.at(last, nodes.ravel(), owners)
    while len(shared := (homes < last).nonzero()[0]):
        homes[shared] = parents[homes[shared]]
    return homes


def _distinct(values: Indices) -> Indices:
    """As `np.unique`, which takes several times as long on these."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])
