"""The straight steps of all strands, folded into one period of the blank."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..arrays import Floats, Indices, Mask, Points, as_pairs
from .blanks import Blank
from .curves import dot
from .strands import Strand

# In periods: a step this near the period's border is copied to its other end too.
_MARGIN = 1e-3


class Segments:
    """Each array has an entry for each copy of a step.

    `vertex` counts along all strands, `owner` is the strand, and `fold` the periods moved back.
    """

    def __init__(self, strands: Sequence[Strand], blank: Blank) -> None:
        points = np.concatenate([strand.points for strand in strands])
        self._t = np.concatenate([strand.t for strand in strands])
        counts = np.array([len(strand.t) for strand in strands])
        owner = np.repeat(np.arange(len(strands)), counts)
        last = counts.cumsum() - 1
        phase = blank.phase(points)
        steps = np.flatnonzero(owner[1:] == owner[:-1])
        low = np.floor(np.minimum(phase[steps], phase[steps + 1]) - _MARGIN).astype(int)
        high = np.floor(np.maximum(phase[steps], phase[steps + 1]) + _MARGIN).astype(int)
        copies = high - low + 1
        self.vertex = np.repeat(steps, copies)
        self.owner = owner[self.vertex]
        self.fold = np.arange(copies.sum()) - np.repeat(copies.cumsum() - copies - low, copies)
        self.is_first = self.vertex == (last - counts + 1)[self.owner]
        self.is_last = self.vertex + 1 == last[self.owner]
        self.rotation, self.shift = blank.repeat(-self.fold.astype(float))
        self.start = points[self.vertex] * self.rotation + self.shift
        self.step = (points[self.vertex + 1] - points[self.vertex]) * self.rotation
        #: Where the whole strand starts and ends, moved along with this copy.
        self.strand_start = points[(last - counts + 1)[self.owner]] * self.rotation + self.shift
        self.strand_end = points[last[self.owner]] * self.rotation + self.shift
        ending = np.flatnonzero(self.is_last)
        inside = self.fold[ending] == np.floor(phase[self.vertex[ending] + 1])
        #: For each strand, the copy of its last step that ends inside the period.
        self.final: Indices = ending[inside]
        ends = np.stack([self.start, self.start + self.step], axis=1)
        self._lines = shapely.linestrings(as_pairs(ends))
        self._tree = shapely.STRtree(self._lines)

    def neighbours(self) -> Indices:
        """Two rows: the pairs whose bounding boxes meet."""
        return np.asarray(self._tree.query(self._lines))

    def near(self, points: Points, reach: float) -> Indices:
        """Two rows: points, and the segments whose bounding boxes come within reach of them."""
        x, y = points.real, points.imag
        return np.asarray(self._tree.query(shapely.box(x - reach, y - reach, x + reach, y + reach)))

    def projected(self, points: Points, copies: Indices) -> tuple[Floats, Points]:
        """How far along these segments the nearest points lie, and the offsets from those."""
        offset, step = points - self.start[copies], self.step[copies]
        fraction = np.clip(dot(step, offset) / (np.abs(step) ** 2 + 1e-300), 0, 1)
        return fraction, offset - fraction * step

    def along_with(self, copy: int) -> Mask:
        """Which segments belong to the same copy of the same strand."""
        return np.asarray((self.owner == self.owner[copy]) & (self.fold == self.fold[copy]))

    def parameter(self, copy: int, fraction: float) -> float:
        first, second = self._t[self.vertex[copy] : self.vertex[copy] + 2]
        return float(second if fraction >= 1 else first + max(fraction, 0.0) * (second - first))
