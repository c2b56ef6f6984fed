"""What a drawing or a table of points holds, before anything is known of the part."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Points
from ..errors import DesignWarning

# Fewer numbers than this may end in the same decimal by design.
_FEWEST_ROUNDED = 24


class DrawnLine(NamedTuple):
    """A closed one ends on its first point. `gap` is the widest that was bridged to make it."""

    points: Points
    #: The value of the last decimal that its points were rounded to; 0 if they were not.
    rounding: float = 0.0
    layer: str = ""
    gap: float = 0.0
    gap_place: complex = 0j

    @property
    def closed(self) -> bool:
        return bool(self.points[0] == self.points[-1])


@dataclass(frozen=True)
class Figure:
    """Lines in the file's own unit."""

    lines: Sequence[DrawnLine]
    #: The units that the file names, the one most to be trusted first.
    units: Sequence[str] = ()
    #: Whether a drawing that names none was begun from a template in inches.
    imperial: bool = False
    notices: Sequence[DesignWarning] = ()


def last_decimal(numbers: Floats) -> float:
    """The step that the numbers were rounded to, if it is 0.001 to 0.000001; or else 0."""
    sizes = np.unique(np.abs(numbers))
    places = (n for n in range(2, 7) if np.abs(sizes.round(n) - sizes).max() < 1e-10)
    last = next(places, 0) if len(sizes) >= _FEWEST_ROUNDED else 0
    return 10.0**-last if last > 2 else 0.0
