"""trochoid planetary"""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...reports.labels.quantity import Row
from ..options import JobFile, Json, NoPictures, Settings, changes_from
from ..output import print_result, progress_bar

if TYPE_CHECKING:
    from ...planetary_sets.results import PlanetaryResult

_CELL = 9
_ASSUMED = "Assumed values", "", "listed in the report; use -o DIR"


def run(
    job: JobFile,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="A folder for the report, drawing and solids."
        ),
    ] = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """A planetary set: its ratio and fit, and each member's root stress and rating."""
    from ...planetary_sets.job import load_planetary_job

    loaded = load_planetary_job(job, changes_from(settings))

    from ...jobs.planetary import present_set
    from ...reports.labels import planetary

    with progress_bar("Solving members") if loaded.gear.helix_angle else nullcontext() as progress:
        result = present_set(loaded, job, output, not no_pictures, progress)
    print_result(
        result,
        as_json,
        planetary.headline(result),
        planetary.verdict_rows(result),
        planetary.motion_rows(result),
        planetary.fit_rows(result),
        _member_rows(result),
        [_ASSUMED] * (result.flank_safety is not None),
        files=result.files,
        folder=output,
    )


def _member_rows(result: "PlanetaryResult") -> list[Row]:
    from ...reports.labels.planetary import NAMES, STRENGTH, member_grid

    grid = [("", *NAMES, ""), *member_grid(result, "profile_shift", "contact_ratio", *STRENGTH)]
    return [(row[0], "".join(cell.rjust(_CELL) for cell in row[1:-1]), row[-1]) for row in grid]
