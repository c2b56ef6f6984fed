"""The rows of a table of ratios, checked, and a smooth periodic curve through them."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import BSpline, CubicSpline, splrep

from ..arrays import Floats, Indices, Mask
from ..errors import DesignError, DesignWarning
from ..files.columns import heading_key, read_number_table
from ..files.unit_words import angle_unit, angle_units_in
from ..inputs.values import degrees
from .job import Reading, Rows
from .ratio_headings import reading_in

MOST_ROWS = 20_000
_RATIO_LIMIT = 100
# In degrees.
_SAME_ANGLE = 1e-3
# The rounding of so few rows puts no ripple in a pitch curve.
_FEW_ROWS = 36
_HEADINGS = {
    **dict.fromkeys(("driver_angle", "input_angle", "theta", "phi", "degrees", "deg"), "angle"),
    **dict.fromkeys(("angle", "θ", "φ", "winkel", "theta1", "phi1", "driving_angle"), "angle"),
    **dict.fromkeys(("ratio", "velocity_ratio", "übersetzung"), "ratio"),
    **dict.fromkeys(("gear_ratio", "speed_ratio", "transmission_ratio", "i"), "ratio"),
}


@dataclass(frozen=True)
class RatioRows:
    """Angles in degrees, rising, and the row that each came from."""

    source: str
    angles: Floats
    ratios: Floats
    numbers: Indices
    #: Which way up the file says that its ratio is.
    reading: Reading | None = None
    notices: tuple[DesignWarning, ...] = ()

    def part(self, kept: slice | Mask | Indices) -> "RatioRows":
        columns = self.angles[kept], self.ratios[kept], self.numbers[kept]
        return replace(self, angles=columns[0], ratios=columns[1], numbers=columns[2])

    def usual_tolerance(self) -> float:
        """One unit of the last decimal that the table shows, if it is dense."""
        if len(self.ratios) <= _FEW_ROWS + 1:
            return 0.0
        exact = (n for n in (2, 3, 4) if np.abs(self.ratios.round(n) - self.ratios).max() < 1e-9)
        return 10.0 ** -next(exact, 5)

    def one_period(self, period: float, tolerance: float) -> "RatioRows":
        """The rows without a last one that repeats the first. They must go all round."""
        first, last = self.angles[[0, -1]]
        gap = period - (last - first)
        covers = f"{self.source} runs from {first:g}° to {last:g}°"
        if gap < -_SAME_ANGLE:
            raise DesignError(f"{covers}, which is more than a turn. Keep the rows of one turn.")
        if gap > 1.5 * np.diff(self.angles).max():
            raise DesignError(
                f"{covers}, but must cover {period:g}°. Add the missing rows, or give "
                "pitch_curve.order if the table holds one of several lobes. Angles in radians "
                'need the heading "angle [rad]".'
            )
        if gap > _SAME_ANGLE:
            return self
        if abs(self.ratios[-1] - self.ratios[0]) > max(2 * tolerance, 1e-4 * self.ratios[0]):
            raise DesignError(
                f"{self.source}, row {self.numbers[-1]}: the ratio at {last:g}° is "
                f"{self.ratios[-1]:g}, but the same place has {self.ratios[0]:g} at {first:g}°. "
                "Make them equal, or remove one row."
            )
        return self.part(slice(-1))

    def log_spline(self, period: float, tolerance: float) -> BSpline | CubicSpline:
        """The logarithm of the ratio by the angle in radians, with few knots if they will do.

        A pitch curve's curvature follows the second derivative, in which rounding is magnified.
        """
        angles = np.radians(np.append(self.angles, self.angles[0] + period))
        logs = np.log(np.append(self.ratios, self.ratios[0]))
        spans = 8
        while tolerance and spans <= len(angles) // 2:
            knots = angles[np.linspace(0, len(angles) - 1, spans + 1)[1:-1].round().astype(int)]
            fit = BSpline(*splrep(angles, logs, k=5, t=knots, per=True), extrapolate="periodic")
            if np.abs(np.exp(fit(angles)) - np.exp(logs)).max() <= tolerance:
                return fit
            spans = math.ceil(1.25 * spans)
        return CubicSpline(angles, logs, bc_type="periodic")


def ratio_rows(table: str | Rows) -> RatioRows:
    """The rows of a file or of the job. Raises `DesignError` for an impossible row."""
    if isinstance(table, str):
        rows = _rows_in(table)
    else:
        angles, ratios = np.array(table, dtype=float).reshape(-1, 2).T
        rows = RatioRows("pitch_curve.ratio", angles, ratios, np.arange(len(table)) + 1)
    rows = rows.part(np.argsort(rows.angles, kind="stable"))
    source, angles, ratios, numbers = rows.source, rows.angles, rows.ratios, rows.numbers
    if len(angles) > MOST_ROWS:
        raise DesignError(f"{source} has more rows than the limit of {MOST_ROWS:,}. Thin it out.")
    for row in np.flatnonzero((ratios < 1 / _RATIO_LIMIT) | (ratios > _RATIO_LIMIT))[:1]:
        raise DesignError(
            f"{source}, row {numbers[row]}: the ratio {ratios[row]:g} is out of range. Gears can "
            f"neither stop nor reverse; give {1 / _RATIO_LIMIT:g} to {_RATIO_LIMIT}, unsigned."
        )
    again = np.diff(angles, prepend=-math.inf) < _SAME_ANGLE
    for row in np.flatnonzero(again & (ratios != np.roll(ratios, 1)))[:1]:
        raise DesignError(
            f"{source}, rows {numbers[row - 1]} and {numbers[row]}, give two ratios at "
            f"{angles[row]:g}°. A ratio cannot jump: keep one, or spread the change over an angle."
        )
    if (~again).sum() < 3:
        raise DesignError(f"{source} has too few rows. Give ratios at 3 or more angles.")
    return rows.part(~again)


def _rows_in(path: str) -> RatioRows:
    names = "angle", "ratio"
    table = read_number_table(path, names)
    headings = [str(cell) for row in table.above[::-1] for cell in row.cells]
    worded = {heading_key(cell): "ratio" for cell in headings if reading_in([cell])}
    columns = table.headed(_HEADINGS, names) or table.headed(worded | _HEADINGS, names)
    # Beside a heading that says which way up it is, the other column holds the angles.
    header = table.above[-1].cells if table.has_header else []
    others = {heading_key(cell): "angle" for cell in header} if len(header) == 2 else {}
    columns = columns or table.headed(others | worded, names)
    columns = columns or table.in_order(_HEADINGS, names)
    titles = [text for text in table.remarks if "angle" in text.lower()]
    unit = columns.units["angle"] or next(iter(angle_units_in(titles)), "")
    angles = columns.values["angle"] * _degrees_in(angle_unit(unit) or unit, path)
    own = [cell for cell in headings if _HEADINGS.get(heading_key(cell)) == "ratio"]
    reading = reading_in([*own, *headings, *table.remarks])
    notices = tuple(table.notices)
    return RatioRows(path, angles, columns.values["ratio"], columns.row_numbers, reading, notices)


def _degrees_in(unit: str, source: str) -> float:
    try:
        return degrees(f"1 {unit.strip('-')}")
    except ValueError:
        raise DesignError(
            f'{source} has its angles in "{unit}". Give them in "deg" or "rad".'
        ) from None
