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
        float, typer.Option(metavar="SECONDS", help="How long one design may take.")
    ] = 60,
    quantity: Annotated[
        str, typer.Option(metavar="KEY", help="The stress that tables and charts compare.")
    ] = "root_stress_tension",
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Solve many designs, and write tables and charts. A stopped study goes on where it was."""
    from ...studies.compare import contents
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
                quantity=quantity,
                pictures=not no_pictures,
                jobs=jobs,
                scheduler=scheduler,
                timeout=timeout,
                progress=progress,
            )
    except KeyboardInterrupt:
        notify("Stopped. The finished designs are kept; the same command goes on from there.")
        raise
    print_result(
        result,
        as_json,
        contents.title_of(result.tables),
        *_rows(result),
        files=result.files,
        folder=output,
        inputs=[designs] if designs else [],
    )
    if result.failed:
        raise typer.Exit(1)


def _rows(result: "StudyResult") -> list[list[Row]]:
    from ...studies.compare import contents

    tables, summary = result.tables, result.to_dict()
    counts = [("Designs", f"{summary['designs']:,}", "")]
    counts += [
        (f"  {key}", f"{summary[key]:,}", "")
        for key in ("ok", "invalid", "failed", "computed", "reused")
        if summary[key]
    ]
    best = []
    for grid in contents.best_section(tables).grids if result.best_design else ():
        best = [("Best design", f"No. {summary['best_design']}", "")]
        cells = zip(grid.headings, grid.texts(grid.rows[1]), grid.texts(grid.rows[0]), strict=True)
        best += [
            (f"  {heading}", text, f"base: {base}" if base and "from base" not in heading else "")
            for heading, text, base in list(cells)[1:]
            if text
        ]
    other = result.best_design_without_warnings
    if best and other != result.best_design:
        stress = tables.designs[tables.quantity].iloc[other - 1] if other else None
        row = (f"No. {other}", f"{stress:.1f} MPa") if other else ("none", "")
        best.append(("Best without warnings", *row))
    effects = [
        (f"Effect of {name}", effect, f"MPa, {percent} % of base")
        for grid in contents.ranking_section(tables).grids
        for name, effect, percent, *_ in (
            grid.texts(row) for row in grid.rows if row[1] is not None
        )
    ]
    return [counts, best, effects]
