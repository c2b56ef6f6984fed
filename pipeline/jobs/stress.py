"""Analysing a case and presenting what was found."""

from ..analysis.results import Result
from ..analysis.root_stress import analysis_of
from ..case import CaseSource, load_case
from ..files.text import FilePath
from ..files.writing import check_writable, write_text
from ..gears.design import design_of
from ..records import Progress, no_progress
from ..reports.plots.root_stress import save_stress_plot
from ..reports.plots.style import check_picture_path
from ..reports.units import display_units
from ..stress.plane.comparisons import finer


def plot_stress(case: CaseSource, path: FilePath, *, units: str | None = None) -> Result:
    """Analyse a case, and draw its stress field beside the stress along the root.

    `path` ends in .png, .svg, .pdf or .jpg. `units` is "metric" or "inch".
    Raises `DesignError` for bad input.
    """
    check_writable(path)
    with display_units(units):
        return present(case, plot=path)


def report_stress(
    case: CaseSource, path: FilePath, *, title: str | None = None, units: str | None = None
) -> Result:
    """Analyse a case, and write its report as one self-contained .html page.

    `title` replaces the case's own, and `units` is "metric" or "inch".
    Raises `DesignError` for bad input.
    """
    check_writable(path)
    with display_units(units):
        return present(case, report=path, title=title)


def present(
    case: CaseSource,
    *,
    plot: FilePath | None = None,
    report: FilePath | None = None,
    title: str | None = None,
    name: str | None = None,
    verify: bool = False,
    progress: Progress = no_progress,
) -> Result:
    """One analysis for the picture and the report. A bad path is refused before it starts.

    `name` is that of the case's file, which heads the report of a case without a title. A report
    always verifies.
    """
    if plot is not None:
        check_picture_path(plot)
        check_writable(plot)
    if report is not None:
        # A picture alone does without the templates.
        from ..reports.pages import check_page_path

        check_page_path(report)
    analysis = analysis_of(design_of(load_case(case)), verify or report is not None, progress)
    shown = finer(analysis.solved)
    if plot is not None:
        save_stress_plot(analysis, shown, plot)
    if report is not None:
        from ..reports.pages.stress_page import report_page

        write_text(report, report_page(analysis, shown, title, name))
    return analysis.result
