"""Rating a pair by ISO 6336, under one load or a spectrum, and writing its report."""

from ..case import CaseSource, load_case
from ..files.text import FilePath
from ..files.writing import write_text
from ..gears.design import Design, design_of
from ..rating.pair_rating import own_load_rating, result_of
from ..rating.results import Rating
from ..rating.single_load import LoadRating
from ..rating.verdicts import with_verdicts
from ..reports.units import display_units


def rate(
    case: CaseSource,
    *,
    report: FilePath | None = None,
    spectrum: FilePath | None = None,
    title: str | None = None,
    units: str | None = None,
) -> Rating:
    """The safety factors of both gears' roots and flanks by ISO 6336:2019, with every factor.

    `spectrum` is a CSV or xlsx table of torque, speed and hours that replaces the case's load.
    `report` is an .html page to write, under `title` and in "metric" or "inch" `units`.
    Raises `DesignError` for bad input, or a pair that the standard has no formulas for.
    """
    with display_units(units):
        return rate_and_report(case, report=report, spectrum=spectrum, title=title)


def rate_and_report(
    case: CaseSource,
    *,
    report: FilePath | None,
    spectrum: FilePath | None,
    title: str | None = None,
    name: str | None = None,
) -> Rating:
    """`name` is that of the case's file, which heads the report of a case without a title."""
    if report is not None:
        # Only a report needs the templates and Matplotlib.
        from ..reports.pages import check_page_path

        check_page_path(report)
    design = design_of(load_case(case))
    result, loads = _under_own_load(design) if spectrum is None else _under(spectrum, design)
    result = with_verdicts(result)
    if report is not None:
        from ..reports.pages.rating_page import rating_page

        write_text(report, rating_page(result, loads, title, name))
    return result


def _under_own_load(design: Design) -> tuple[Rating, list[LoadRating]]:
    rating = own_load_rating(design)
    return result_of(rating), [rating]


def _under(path: FilePath, design: Design) -> tuple[Rating, list[LoadRating]]:
    from ..rating.spectrum import rated_bins, spectrum_result
    from ..rating.spectrum_table import read_spectrum

    spectrum = read_spectrum(path, design.load.life)
    bins = rated_bins(design, spectrum)
    return spectrum_result(spectrum, bins), [each.rating for each in bins]
