"""trochoid shifts"""

from typing import Annotated

import typer

from ..options import CaseFile, Json, NoPictures, OutputFolder, Settings, case_from
from ..output import print_result, progress_bar

Range = tuple[float, float] | None


def run(
    file: CaseFile,
    output: OutputFolder,
    shorten_tips: Annotated[
        bool, typer.Option("--shorten-tips", help="Shorten the tips to keep the clearance.")
    ] = False,
    stress: Annotated[
        bool, typer.Option("--stress", help="Add root stresses, and recommend shifts.")
    ] = False,
    center_distance: Annotated[
        str | None,
        typer.Option(
            metavar="MM",
            help="The distance to mark, and to balance at; by default mate.center_distance.",
        ),
    ] = None,
    gear_range: Annotated[
        Range,
        typer.Option(
            metavar="LOW HIGH", help="The gear's shifts to cover; by default the feasible ones."
        ),
    ] = None,
    mate_range: Annotated[
        Range,
        typer.Option(
            metavar="LOW HIGH", help="The mate's shifts to cover; by default the feasible ones."
        ),
    ] = None,
    step: Annotated[
        float | None,
        typer.Option(
            metavar="MODULES", help="Between neighbouring shifts; by default 0.025 to 0.3."
        ),
    ] = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Chart the profile shifts with which a pair can be made and run."""
    case = case_from(file, settings)

    from ...jobs.shifts import shifts
    from ...reports.labels.shifts import headline, shift_rows

    with progress_bar("Solving pairs") as progress:
        result = shifts(
            case,
            output=output,
            shorten_tips=shorten_tips,
            stress=stress,
            center_distance=center_distance,
            gear_range=gear_range,
            mate_range=mate_range,
            step=step,
            pictures=not no_pictures,
            progress=progress,
        )
    sections = shift_rows(result)
    print_result(result, as_json, headline(case), *sections, files=result.files, folder=output)
