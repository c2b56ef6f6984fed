"""trochoid stress"""

from pathlib import Path
from typing import Annotated

import typer

from ..options import CaseFile, Json, Report, Settings, case_from
from ..output import print_result, progress_bar

Plot = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Draw the stresses: .png, .svg, .pdf or .jpg."),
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

    from ...jobs.stress import presented
    from ...reports.labels import dimensions, stress

    with progress_bar("Solving the cycle") as progress:
        analysis = presented(
            case, plot=plot, report=report, verify=verify, name=file.stem, progress=progress
        )
    result = analysis.result
    print_result(
        result,
        as_json,
        dimensions.headline(case),
        stress.stress_rows(result, analysis.cycle),
        stress.check_rows(result),
        stress.comparison_rows(result, factors=False),
        dimensions.load_rows(result)
        + dimensions.rows(result, "contact_ratio", "root_diameter", "form_diameter")
        + dimensions.cutter_rows(case, result),
        stress.model_rows(case, result),
        files=[path for path in (plot, report) if path],
    )
