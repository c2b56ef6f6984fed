"""trochoid cycle"""

from pathlib import Path
from typing import Annotated

import typer

from ..options import CaseFile, Json, NoPictures, Report, Settings, case_from
from ..output import print_result, progress_bar


def run(
    file: CaseFile,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="A folder for the tables and charts."),
    ] = None,
    report: Report = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """The pair through a mesh cycle: load sharing, stress, stiffness."""
    case = case_from(file, settings)

    from ...jobs.cycle import present
    from ...reports.labels import dimensions
    from ...reports.labels.cycle import cycle_rows

    with progress_bar("Solving the cycle") as progress:
        result = present(case, output, report, not no_pictures, progress, file.stem)
    print_result(
        result,
        as_json,
        dimensions.headline(case),
        *cycle_rows(result),
        files=result.files,
        folder=output,
    )
