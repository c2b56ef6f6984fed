"""Analysing a case and presenting what was found."""

from ..analysis.results import Result
from ..analysis.root_stress import Analysis, analysis_of
from ..case import CaseSource, load_case
from ..files.text import FilePath
from ..files.writing import check_writable, write_text
from ..gears.design import design_of
from ..records import Progress, no_progress
from ..reports.units import display_units
from ..stress.plane.comparisons import finer


def plot_stress(case: CaseSource, path: FilePath, *, units: str | None = None) -> Result:
    """Analyse a case, and draw its stress field beside the stress along the root.

    `path` ends in .png, .svg, .pdf or .jpg. `units` is "metric" or "inch".
    Raises `DesignError` for bad input.
    """
    check_writable(path)
    with display_units(units):
        return presented(case, plot=path).result


def report_stress(
    case: CaseSource, path: FilePath, *, title: str | None = None, units: str | None = None
) -> Result:
    """Analyse a case, and write its report as one self-contained .html page.

    `title` replaces the case's own, and `units` is "metric" or "inch".
    Raises `DesignError` for bad input.
    """
    check_writable(path)
    with display_units(units):
        return presented(case, report=path, title=title).result


def presented(
    case: CaseSource,
    *,
    plot: FilePath | None = None,
    report: FilePath | None = None,
    title: str | None = None,
    name: str | None = None,
    verify: bool = False,
    progress: Progress = no_progress,
) -> Analysis:
    """One analysis, with any picture and report. A bad path is refused before it starts.

    `name` is that of the case's file, which heads the report of a case without a title. A report
    always verifies.
    """
    # Matplotlib and the templates take longer to import than a plane solve takes.
    if plot is not None:
        from ..reports.plots.style import check_picture_path

        check_picture_path(plot)
        check_writable(plot)
    if report is not None:
        from ..reports.pages import check_page_path

        check_page_path(report)
    analysis = analysis_of(design_of(load_case(case)), verify or report is not None, progress)
    if plot is None and report is None:
        return analysis
    shown = finer(analysis.solved)
    if plot is not None:
        from ..reports.plots.root_stress import save_stress_plot

        save_stress_plot(analysis, shown, plot)
    if report is not None:
        from ..reports.pages.stress_page import report_page

        write_text(report, report_page(analysis, shown, title, name))
    return analysis
