"""trochoid rate"""

from pathlib import Path
from typing import Annotated

import typer

from ..options import CaseFile, Json, Report, Settings, case_from
from ..output import print_result, progress_bar

FiniteElements = Annotated[
    bool, typer.Option("--fe", help="Also rate the roots from the contact in three dimensions.")
]
Spectrum = Annotated[
    Path | None,
    typer.Option(
        "--spectrum", metavar="TABLE", help="Rate for a CSV or xlsx table of torque, speed, hours."
    ),
]


def run(
    file: CaseFile,
    report: Report = None,
    fe: FiniteElements = False,
    spectrum: Spectrum = None,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Safety factors of root and flank by ISO 6336."""
    case = case_from(file, settings)

    from ...jobs.rate import rate_and_report
    from ...reports.labels.rating import headline, rating_rows

    with progress_bar("Solving the contact") as progress:
        result = rate_and_report(case, report, fe, spectrum, progress, name=file.stem)
    files = [report] if report else []
    print_result(result, as_json, headline(case), *rating_rows(result), files=files)
