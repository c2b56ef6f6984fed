"""A part's outline as a list of points."""

from ..errors import DesignError
from ..files.drawings import write_points, write_xyz
from ..files.text import FilePath
from .parts import Part

# In mm: rounding to six decimals must stay a small part of the tolerance.
_FINEST_IN_SIX_DECIMALS = 3e-6


def write_point_list(path: FilePath, kind: str, part: Part, tolerance: float) -> int:
    """Write a .csv or .asc file, and give the number of its points."""
    if kind == "asc" and tolerance < _FINEST_IN_SIX_DECIMALS:
        raise DesignError(
            f"The six decimals of an .asc file cannot hold a tolerance of {tolerance:.3g} mm. "
            f'Give a tolerance of "{_FINEST_IN_SIX_DECIMALS:g} mm" or more, or write a .csv file.'
        )
    points = part.profile(tolerance)
    (write_points if kind == "csv" else write_xyz)(path, points)
    return len(points)
