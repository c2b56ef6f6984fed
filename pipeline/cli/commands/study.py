"""trochoid study"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...reports.labels.quantity import Row
from ..options import CaseFile, Json, NoPictures, OutputFolder, Settings, changes_from
from ..output import notify, print_result, progress_bar

if TYPE_CHECKING:
    from ...studies.running import StudyResult


def run(
    case: CaseFile,
    output: OutputFolder,
    designs: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="A CSV or xlsx table of designs, in place of [vary]."),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", metavar="N", help="Worker processes; by default one a core."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Solve on this Dask scheduler's workers.")
    ] = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="How long one design may take; by default 60, and more for a large model.",
        ),
    ] = None,
    quantity: Annotated[
        str | None,
        typer.Option(
            metavar="KEY",
            help="The result to compare, by default root_stress_tension. If given, it also chooses "
            "the best design.",
        ),
    ] = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Solve many designs, and write tables and charts. A stopped study goes on where it was."""
    from ...studies.compare import contents
    from ...studies.compare.summary import summary_rows
    from ...studies.defaults import QUANTITY, TIMEOUT
    from ...studies.plan.vary import check_decimal_commas
    from ...studies.running import study

    for setting in settings or []:
        check_decimal_commas(setting)
    try:
        with progress_bar("Solving designs") as progress:
            result = study(
                case,
                designs=designs,
                changes=changes_from(settings),
                output=output,
                quantity=QUANTITY if quantity is None else quantity,
                pictures=not no_pictures,
                jobs=jobs,
                scheduler=scheduler,
                timeout=TIMEOUT if timeout is None else timeout,
                progress=progress,
            )
    except KeyboardInterrupt:
        notify("Stopped. The finished designs are kept; the same command goes on from there.")
        raise
    print_result(
        result,
        as_json,
        contents.title_of(result.tables),
        _count_rows(result),
        *summary_rows(result.tables),
        files=result.files,
        folder=output,
        inputs=[designs] if designs else [],
    )
    if result.failed:
        raise typer.Exit(1)


def _count_rows(result: "StudyResult") -> list[Row]:
    summary = result.to_dict()
    keys = (key for key in ("ok", "invalid", "failed", "computed", "reused") if summary[key])
    return [
        ("Designs", f"{result.designs:,}", ""),
        *((f"  {k}", f"{summary[k]:,}", "") for k in keys),
    ]
