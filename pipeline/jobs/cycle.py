"""The mesh cycle job: the computation, with its tables and charts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..case import Case, CaseSource, load_case
from ..contact.cycles import cycle_of
from ..contact.results import CycleResult, columns_of
from ..files.csv_writing import write_csv
from ..files.outputs import Output, check_outputs, write_outputs
from ..files.text import FilePath
from ..files.writing import write_text
from ..gears.design import Design, design_of
from ..records import Progress, no_progress
from ..reports.units import display_units

_TABLES = "cycle.csv", "passage.csv"


def cycle(
    case: CaseSource,
    *,
    output: FilePath | None = None,
    report: FilePath | None = None,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> CycleResult:
    """Run a gear and its mate through one mesh cycle, with the load shared between their teeth.

    With `output`, that folder gets `cycle.csv` and `passage.csv`, and unless `pictures` is false
    `cycle.png`, and in three dimensions `contact.png`. `report` gets one self-contained .html
    page. Both are in "metric" or "inch" `units`. `progress` is called with the steps done and their
    number. Raises `DesignError` for bad input or a pair that cannot run.
    """
    with display_units(units):
        return present(load_case(case), output, report, pictures, progress or no_progress)


def present(
    case: Case,
    output: FilePath | None,
    report: FilePath | None,
    pictures: bool,
    progress: Progress,
    name: str | None = None,
) -> CycleResult:
    """`name` is that of the case's file. A bad path is refused before the cycle starts."""
    design = design_of(case)
    if output is not None:
        check_outputs(output, _TABLES)
    if report is not None:
        from ..reports.pages import check_page_path

        check_page_path(report)
    result = cycle_of(design, progress)
    files = () if output is None else write_outputs(output, _outputs(design, result, pictures))
    if report is not None:
        from ..reports.pages.cycle_page import cycle_page

        write_text(report, cycle_page(design, result, name))
        files = (*files, Path(report))
    return replace(result, files=files)


def _outputs(design: Design, result: CycleResult, pictures: bool) -> Iterator[Output]:
    for name, columns in zip(_TABLES, columns_of(result), strict=True):
        yield name, partial(write_csv, columns=columns)
    if pictures:
        # Matplotlib takes longer to import than the cycle takes to solve.
        from ..reports.plots.cycle import draw_cycle
        from ..reports.plots.flank_maps import draw_contact

        yield "cycle.png", partial(draw_cycle, design, result)
        if result.dimensions == 3:
            yield "contact.png", partial(draw_contact, design, result)
