"""One request of the page, and the form in which its replies carry points."""

import base64
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Points, as_pairs
from ...case import Case, load_case
from ..entries import Entries, values_of
from ..folder import Folder

Reply = dict[str, Any]
Replies = Iterator[Reply]


@dataclass(frozen=True)
class Job:
    entries: Entries
    folder: Folder
    #: The rest of the request.
    options: Mapping[str, Any]
    #: Sends a reply at once, from inside a long computation.
    tell: Callable[[Reply], None]

    def case(self) -> Case:
        return load_case(values_of(self.entries, self.folder))

    def progress(self, done: int, total: int) -> None:
        self.tell({"progress": [done, total]})


def packed(values: Any) -> str:
    """As the bytes of a Float32Array, which are far quicker to send than decimals."""
    return base64.b64encode(np.asarray(values, "<f4").tobytes()).decode()


def packed_lines(lines: Iterable[Points], origin: float = 0.0) -> str:
    """x, y, x, y, … with a pair of NaN after each line.

    A gear's points are given from its reference circle, as seven digits do not reach from the axis.
    """
    gap = [complex(np.nan, np.nan)]
    points = np.concatenate([[], *(part for line in lines for part in (line, gap))])
    return packed(as_pairs(points - origin))


def pair_of(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)
