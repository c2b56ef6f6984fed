"""Finding points of a flank on a mesh."""

import numpy as np

from ..arrays import Floats, Indices
from ..gears.gear import Flank
from ..rolling.labels import Role
from .section.sector import Sector

_U = np.linspace(0, 1, 33)


def on_flank(
    sector: Sector, flank: Flank, tooth: int, squared_radii: Floats
) -> tuple[Indices, Floats]:
    """The boundary segment and the fraction of it at each radius, or at the flank's nearer end."""
    segments = sector.segments(Role.FLANK.on(flank), tooth)
    # The square of the radius grows evenly along an involute.
    squares = np.abs(sector.region.along(segments, _U)[0].ravel()) ** 2
    places = (np.arange(len(segments))[:, None] + _U).ravel()
    outward = 1 if squares[-1] > squares[0] else -1
    along = np.interp(squared_radii, squares[::outward], places[::outward])
    index = np.minimum(along.astype(int), len(segments) - 1)
    return segments[index], along - index
