"""Rating a pair by ISO 6336, under one load or a spectrum, and writing its report."""

from ..case import CaseSource, load_case
from ..contact.modifications import check_amounts
from ..files.text import FilePath
from ..files.writing import write_text
from ..gears.design import design_of
from ..rating.pair_rating import case_rating, loads_of
from ..rating.results import Rating
from ..rating.spectrum_table import read_spectrum
from ..records import Progress, no_progress
from ..reports.units import display_units


def rate(
    case: CaseSource,
    *,
    report: FilePath | None = None,
    fe: bool = False,
    spectrum: FilePath | None = None,
    title: str | None = None,
    units: str | None = None,
    progress: Progress | None = None,
) -> Rating:
    """The safety factors of both gears' roots and flanks by ISO 6336:2019, with every factor.

    `fe` also rates the roots from the contact in three dimensions, and tells `progress` of it.
    `spectrum` is a CSV or xlsx table of torque, speed and hours that replaces the case's load.
    `report` is an .html page to write, under `title` and in "metric" or "inch" `units`.
    Raises `DesignError` for bad input, or a pair that the standard has no formulas for.
    """
    with display_units(units):
        return rate_and_report(case, report, fe, spectrum, progress, title=title)


def rate_and_report(
    case: CaseSource,
    report: FilePath | None,
    fe: bool,
    table: FilePath | None,
    progress: Progress | None,
    *,
    title: str | None = None,
    name: str | None = None,
) -> Rating:
    """`name` is that of the case's file, which heads the report of a case without a title."""
    if report is not None:
        # Only a report needs the templates and Matplotlib.
        from ..reports.pages import check_page_path

        check_page_path(report)
    design = design_of(load_case(case))
    for member in (design.member, design.mating.mate):
        check_amounts(member)
    spectrum = None if table is None else read_spectrum(table, design.load.life)
    loads = loads_of(design, spectrum)
    if fe:
        from .solved_roots import with_solved_roots

        loads = with_solved_roots(loads, progress or no_progress)
    result = case_rating(design, loads, spectrum)
    if report is not None:
        from ..reports.pages.rating_page import rating_page

        write_text(report, rating_page(result, loads, title, name))
    return result
