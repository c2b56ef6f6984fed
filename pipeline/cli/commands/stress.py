"""trochoid stress"""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from ...records import no_progress
from ..options import CaseFile, Json, Settings, case_from
from ..output import print_result, progress_bar

Plot = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Draw the stresses: .png, .svg, .pdf or .jpg."),
]
Report = Annotated[
    Path | None, typer.Option("--report", metavar="FILE.html", help="Write a report to print.")
]
Verify = Annotated[
    bool, typer.Option("--verify", help="Solve in a second way too, and show the difference.")
]


def run(
    file: CaseFile,
    plot: Plot = None,
    report: Report = None,
    verify: Verify = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Root bending stress, with an estimate of its error."""
    case = case_from(file, settings)

    from ... import analyze
    from ...reports.labels import dimensions, stress
    from ...stress.model_choice import dimensions_of

    # The bar takes longer to load than a plane solve takes.
    slow = case.load.at == "cycle" or (case.mate and not case.load.at and dimensions_of(case) == 3)
    with progress_bar("Solving the cycle") if slow else nullcontext(no_progress) as progress:
        if plot or report:
            from ...jobs.stress import present

            result = present(
                case, plot=plot, report=report, verify=verify, name=file.stem, progress=progress
            )
        else:
            result = analyze(case, verify=verify, progress=progress)
    print_result(
        result,
        as_json,
        dimensions.headline(case),
        stress.stress_rows(result),
        stress.check_rows(result),
        stress.comparison_rows(result, factors=False),
        dimensions.load_rows(result)
        + dimensions.rows(result, "contact_ratio", "root_diameter", "form_diameter")
        + dimensions.cutter_rows(case, result),
        stress.model_rows(case, result),
        files=[path for path in (plot, report) if path],
    )
