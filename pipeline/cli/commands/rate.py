"""trochoid rate"""

from pathlib import Path
from typing import Annotated

import typer

from ..options import CaseFile, Json, Settings, case_from
from ..output import print_result

Report = Annotated[
    Path | None, typer.Option("--report", metavar="FILE.html", help="Write a report to print.")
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
    spectrum: Spectrum = None,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Safety factors of root and flank by ISO 6336."""
    case = case_from(file, settings)

    from ...jobs.rate import rate_and_report
    from ...reports.labels.rating import headline, rating_rows

    result = rate_and_report(case, report=report, spectrum=spectrum, name=file.stem)
    files = [report] if report else []
    print_result(result, as_json, headline(case), *rating_rows(result), files=files)
