"""The blocking contour, with its table and chart."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..case import CaseSource, load_case
from ..design.shifts.contour import BlockingContour, ShiftSurvey, survey_of
from ..design.shifts.ranges import Range
from ..files.csv_writing import write_csv
from ..files.outputs import Output, check_outputs, write_outputs
from ..files.text import FilePath
from ..records import Progress, no_progress
from ..reports.units import display_units

_TABLE = "shifts.csv"


def shifts(
    case: CaseSource,
    *,
    output: FilePath | None = None,
    shorten_tips: bool = False,
    stress: bool = False,
    center_distance: float | str | None = None,
    gear_range: Range | None = None,
    mate_range: Range | None = None,
    step: float | None = None,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> BlockingContour:
    """Check a pair over a grid of its two profile shifts, as cut by the case's own cutters.

    `shorten_tips` keeps the tip clearance that the pair has without shifts. `stress` solves both
    gears over the feasible region and recommends the shifts with the best least safety factor, or
    without allowable stresses with equal stresses: at `center_distance` or the case's
    `mate.center_distance`, or freely if neither is given.

    The folder `output` gets shifts.csv and, unless `pictures` is false, shifts.png in "metric" or
    "inch" `units`. `progress` is called with the points solved and their number.
    Raises `DesignError` for bad input.
    """
    given = load_case(case)
    if output is not None:
        check_outputs(output, [_TABLE])
    survey = survey_of(given, shorten_tips, center_distance, gear_range, mate_range, step)
    if stress:
        # The finite elements take longer to import than a contour takes to find.
        from ..design.shifts.balance import with_stresses

        survey = with_stresses(survey, progress or no_progress)
    if output is None:
        return survey.result
    with display_units(units):
        return replace(survey.result, files=write_outputs(output, _outputs(survey, pictures)))


def _outputs(survey: ShiftSurvey, pictures: bool) -> Iterator[Output]:
    # Without the rounding error that would stand where a margin is zero.
    columns = {
        name: column.round(10) if column.dtype == float else column
        for name, column in survey.columns.items()
    }
    yield _TABLE, partial(write_csv, columns=columns, form="z.10g")
    if pictures:
        from ..reports.plots.contour import draw_contour

        yield "shifts.png", partial(draw_contour, survey)
