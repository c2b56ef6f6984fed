"""How the ratio of a pair varies as the driver turns."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..errors import DesignWarning


@dataclass(frozen=True)
class RatioLaw:
    """The driver's speed over the driven gear's. It closes: lobe rolls on lobe.

    `ratio` gives it, with its first two derivatives, at the driver's angles in radians.
    """

    ratio: Callable[[Floats], tuple[Floats, Floats, Floats]]
    driver_order: int
    driven_order: int
    #: For a table: the factor that closed it, and how far the smooth law strays from its rows.
    scale: float | None = None
    deviation: float | None = None
    #: For a table: which way up it was read, and whether as "smooth" or as "ramps".
    reading: str | None = None
    curve: str | None = None
    warnings: tuple[DesignWarning, ...] = ()


def oval_law(eccentricity: float, driver_order: int, driven_order: int) -> RatioLaw:
    """The law of a driver r = p / (1 − e cos nθ); with n = 1, an ellipse about its focus.

    At the centre distance d·p the ratio is d − 1 − d e cos nθ. Its inverse has the mean ((d − 1)² −
    (d e)²)^−½, which must be the driver's order over the driven gear's.
    """
    e, n, mean = eccentricity, driver_order, driven_order / driver_order
    distance = (1 + math.sqrt(e**2 + mean**2 * (1 - e**2))) / (1 - e**2)

    def ratio(angle: Floats) -> tuple[Floats, Floats, Floats]:
        cosine, sine = distance * e * np.cos(n * angle), distance * e * np.sin(n * angle)
        return distance - 1 - cosine, n * sine, n**2 * cosine

    return RatioLaw(ratio, driver_order, driven_order)
