"""From the strokes of a drawing, in any order, to its whole lines."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Points, as_pairs, lengths_along
from .figures import DrawnLine
from .junctions import nodes_of, outer_loops
from .strokes import Stroke, end_to_end, size_of

# As shares of the drawing's size: ends that are one point, and the widest gap that is bridged.
_SAME_POINT, _WIDEST_GAP = 1e-7, 3e-3
_NEIGHBOURS = 6

#: Stroke k has the ends 2k and 2k + 1. Each end that is joined, with the end that it is joined to.
Links = dict[int, int]


def whole_lines(strokes: list[Stroke]) -> list[DrawnLine]:
    """Strokes that meet on one layer are joined first; then across layers, and across gaps."""
    size = size_of(np.concatenate([stroke.points for stroke in strokes]))
    same = _SAME_POINT * size
    strokes = _once_each(strokes, 10 * same)
    layers = defaultdict(list)
    for stroke in strokes:
        layers[stroke.layer].append(stroke)
    joined = [found for layer in layers.values() for found in _met(layer, same)]
    loops, rest = _parted(_met(joined, same) if len(layers) > 1 else joined, same)
    bridged = _linked(rest, _across_gaps(rest, same, _WIDEST_GAP * size)) if rest else []
    return [stroke.as_line() for stroke in (*loops, *bridged)]


def _once_each(strokes: list[Stroke], within: float) -> list[Stroke]:
    """A stroke that was drawn twice counts once."""
    marks = np.array([(s.points[0] + s.points[-1], s.points.mean()) for s in strokes])
    lengths = [abs(stroke.points[-1] - stroke.points[0]) for stroke in strokes]
    # The squared chord tells apart lines that cross at their middles, whichever way they run.
    slants = np.array([(stroke.points[-1] - stroke.points[0]) ** 2 for stroke in strokes])
    marks = np.column_stack([marks, slants / np.maximum(lengths, within)])
    rows = np.round(as_pairs(marks).reshape(len(strokes), -1) / within)
    sizes = [round(size_of(stroke.points) / within) for stroke in strokes]
    firsts = np.unique(np.column_stack([rows + 0.0, sizes]), axis=0, return_index=True)[1]
    return [strokes[index] for index in np.sort(firsts)]


def _parted(strokes: Iterable[Stroke], same: float) -> tuple[list[Stroke], list[Stroke]]:
    """The closed ones, and the open ones."""
    loops, rest = [], []
    for stroke in strokes:
        if abs(stroke.points[0] - stroke.points[-1]) > same:
            rest.append(stroke)
        elif len(stroke.points) > 3:
            loops.append(end_to_end([stroke], closed=True))
    return loops, rest


def _met(strokes: list[Stroke], same: float) -> list[Stroke]:
    """Joined where just two ends meet. Where more do, the way round the outside is taken."""
    loops, rest = _parted(strokes, same)
    if not rest:
        return loops
    ends_at = defaultdict(list)
    for end, node in enumerate(nodes_of(rest, same).tolist()):
        ends_at[node].append(end)
    links: Links = {}
    for one, other in (ends for ends in ends_at.values() if len(ends) == 2):
        if not _doubles_back(rest, one, other):
            links |= {one: other, other: one}
    closed, branches = _parted(_linked(rest, links), same)
    if max(map(len, ends_at.values())) > 2 and branches:
        return [*loops, *closed, *outer_loops(branches, same)]
    return [*loops, *closed, *branches]


def _leaving(strokes: list[Stroke], end: int) -> Points:
    return strokes[end // 2].points[:: -1 if end % 2 else 1]


def _doubles_back(strokes: list[Stroke], one: int, other: int) -> bool:
    """Whether two layers show the same stretch, as a nominal and a real outline do."""
    if strokes[one // 2].layer == strokes[other // 2].layer:
        return False
    first, second = _leaving(strokes, one), _leaving(strokes, other)
    alike = abs(first[-1] - second[-1]) < 0.1 * abs(first[-1] - first[0])
    return bool(alike and abs(lengths_along(first)[-1] / lengths_along(second)[-1] - 1) < 0.1)


def _across_gaps(strokes: list[Stroke], same: float, widest: float) -> Links:
    """The nearest ends first; of several at one place, those of the most detailed strokes."""
    ends = as_pairs(np.array([stroke.points[[0, -1]] for stroke in strokes]).ravel())
    distances, nearest = cKDTree(ends).query(ends, _NEIGHBOURS, distance_upper_bound=widest)
    one, rank = np.nonzero((nearest < len(ends)) & (nearest > np.arange(len(ends))[:, None]))
    other, gaps = nearest[one, rank], distances[one, rank]
    detail = np.array([len(stroke.points) for stroke in strokes])
    order = np.lexsort([-np.minimum(detail[one // 2], detail[other // 2]), gaps // (10 * same)])
    links: Links = {}
    for a, b, gap in zip(one[order].tolist(), other[order].tolist(), gaps[order], strict=True):
        too_short = a // 2 == b // 2 and size_of(strokes[a // 2].points) < 5 * gap
        if not (a in links or b in links or too_short or _doubles_back(strokes, a, b)):
            links |= {a: b, b: a}
    return links


def _linked(strokes: list[Stroke], links: Links) -> list[Stroke]:
    used = [False] * len(strokes)

    def entering(end: int | None) -> Iterator[Stroke]:
        while end is not None and not used[end // 2]:
            used[end // 2] = True
            yield strokes[end // 2].backwards() if end % 2 else strokes[end // 2]
            end = links.get(end ^ 1)

    loose = [end for end in range(2 * len(strokes)) if end not in links]
    starts = [(end, False) for end in loose] + [(2 * k, True) for k in range(len(strokes))]
    runs = ((list(entering(end)), closed) for end, closed in starts)
    return [end_to_end(run, closed=closed) for run, closed in runs if run]
