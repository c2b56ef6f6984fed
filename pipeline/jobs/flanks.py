"""The best relief and crowning, with their case file and chart."""

from dataclasses import replace
from functools import partial

from ..case import CaseSource, load_case
from ..design.flanks.best_flanks import best_flanks_of
from ..design.flanks.duties import Span
from ..design.flanks.results import BestFlanks
from ..files.text import FilePath
from ..records import Progress, no_progress
from ..reports.units import display_units
from .optimize import check_output, write_best


def optimize_flanks(
    case: CaseSource,
    *,
    output: FilePath | None = None,
    minimize: str = "root_stress",
    torque: Span | None = None,
    misalignment: Span | None = None,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> BestFlanks:
    """Find both gears' tip relief, its length, and the crowning, without edge contact.

    `minimize` is "root_stress", "pressure" or "transmission_error". Its worst value over the
    ranges of `torque` (N·m) and `misalignment` (mm) is made least. A range is its two ends, and is
    the case's own value unless given.

    `output` gets the new case, and unless `pictures` is false a .png of the same name, in "metric"
    or "inch" `units`. `progress` is called with the work done and all of it. Raises `DesignError`
    for bad input.
    """
    given = load_case(case)
    if output is not None:
        check_output(case, output, pictures)
    with display_units(units):
        found = best_flanks_of(given, minimize, torque, misalignment, progress or no_progress)
        result, draw = found.result, None
        if output is None:
            return result
        if pictures:
            # Matplotlib takes long to import.
            from ..reports.plots.flanks import draw_flanks

            draw = partial(draw_flanks, found)
        return replace(result, files=write_best(output, result.case, _remarks(result), draw))


def _remarks(result: BestFlanks) -> list[str]:
    return [
        f"The tip relief and crowning with the least {result.minimize.replace('_', ' ')},",
        f"for {result.lowest_torque:.5g} to {result.highest_torque:.5g} N·m and a misalignment of "
        f"{result.lowest_misalignment:.4g} to {result.highest_misalignment:.4g} mm.",
    ]
