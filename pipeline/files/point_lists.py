"""Plane points from a table: CSV, the .asc of a measuring machine, or xlsx."""

import numpy as np

from ..arrays import Points
from ..errors import DesignError
from .columns import read_columns
from .text import FilePath

# How far z may vary in a plane section, as a share of the outline's size.
_FLATNESS = 0.01


def read_point_list(path: FilePath) -> tuple[Points, str]:
    """The points, and the unit that their headings name ("" if none)."""
    columns = read_columns(path, ("x", "y"), optional=("z",))
    x, y, z = (columns.values.get(name, np.zeros(1)) for name in "xyz")
    if np.ptp(z) > _FLATNESS * np.hypot(np.ptp(x), np.ptp(y)):
        row = columns.row_numbers[np.abs(z - z[0]).argmax()]
        raise DesignError(
            f"{path} is no plane section: its third column, z, changes by {np.ptp(z):.4g} up to "
            f"row {row}. Give points of one z, or head the two right columns x and y."
        )
    units = sorted({columns.units[name].lower() for name in "xy"} - {""})
    if len(units) > 1:
        raise DesignError(f"{path} gives x and y in {' and '.join(units)}. Use one unit for both.")
    return x + 1j * y, "".join(units)
