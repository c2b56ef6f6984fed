"""trochoid teeth"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..options import Json
from ..output import print_result

if TYPE_CHECKING:
    from ...planetary_sets.tooth_search import TeethResult

_MOST_PRINTED = 20


def run(
    ratio: Annotated[
        str,
        typer.Argument(metavar="RATIO", help="The driving speed over the driven, without sign."),
    ],
    planets: Annotated[
        int, typer.Option(metavar="N", help="The number of evenly spaced planets.")
    ] = 3,
    max_diameter: Annotated[
        str | None,
        typer.Option(
            metavar="MM", help="The ring's largest reference diameter; by default 150 teeth."
        ),
    ] = None,
    module: Annotated[str, typer.Option(metavar="MM", help="The normal module.")] = "1",
    tolerance: Annotated[
        str, typer.Option(metavar="SHARE", help="How far the ratio may be off.")
    ] = "1%",
    min_teeth: Annotated[
        int, typer.Option(metavar="N", help="The fewest teeth of the sun and of a planet.")
    ] = 17,
    held: Annotated[str, typer.Option(metavar="MEMBER", help="sun, ring or carrier.")] = "ring",
    driving: Annotated[
        str | None,
        typer.Option(metavar="MEMBER", help="By default the sun, or the ring if the sun is held."),
    ] = None,
    pressure_angle: Annotated[
        str, typer.Option(metavar="DEGREES", help="In the normal section.")
    ] = "20",
    helix_angle: Annotated[str, typer.Option(metavar="DEGREES", help="0 for spur gears.")] = "0",
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE.csv", help="Write all the sets to this table."
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Find the teeth of planetary sets that have a wanted ratio."""
    from ...jobs.teeth import find_teeth

    result = find_teeth(
        ratio,
        planets=planets,
        max_diameter=max_diameter,
        module=module,
        tolerance=tolerance,
        min_teeth=min_teeth,
        held=held,
        driving=driving,
        pressure_angle=pressure_angle,
        helix_angle=helix_angle,
        output=output,
    )
    print_result(result, as_json, "\n".join(_lines(result)), files=result.files)


def _lines(result: "TeethResult") -> list[str]:
    from ...reports.labels.planetary import tooth_set_cells

    count = len(result.sets)
    title = (
        f"{count} set{'s' * (count != 1)} for a ratio of {result.wanted_ratio:g}, with the "
        f"{result.held} held and the {result.driving} driving"
    )
    if not count:
        return [title]
    columns = []
    for cells in zip(*map(tooth_set_cells, result.sets[:_MOST_PRINTED]), strict=True):
        label, _, unit = cells[0]
        first, _, second = label.rpartition(" ")
        texts = [first, second, unit, *(text for _, text, _ in cells)]
        columns.append([text.rjust(max(map(len, texts)) + 2) for text in texts])
    more = ["", f"  … and {count - _MOST_PRINTED} more; -o FILE.csv writes them all"]
    rows = ["".join(row).rstrip() for row in zip(*columns, strict=True)]
    return [title, "", *rows, *(more if count > _MOST_PRINTED else [])]
