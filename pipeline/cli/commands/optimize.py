"""trochoid optimize"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...reports.labels.quantities import QUANTITIES
from ...reports.labels.quantity import Row
from ..options import CaseFile, Json, NoPictures, Settings, case_from
from ..output import print_result, progress_bar

if TYPE_CHECKING:
    from ...design.tips.best_tip import BestTip


def run(
    file: CaseFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="BEST.toml", help="The case file to write.")
    ],
    keep_form_diameter: Annotated[
        bool,
        typer.Option("--keep-form-diameter", help="Do not let the fillets rise toward the tip."),
    ] = False,
    reversing: Annotated[
        bool, typer.Option("--reversing", help="The load acts on both flanks in turn.")
    ] = False,
    margin: Annotated[
        float,
        typer.Option(
            metavar="MODULES", help="Clear the mate's tips even if they were this much longer."
        ),
    ] = 0.05,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Find the cutter tip with the least root stress, and write it as a case file."""
    case = case_from(file, settings)

    from ...jobs.optimize import check_output, optimize
    from ...reports.labels.dimensions import headline

    check_output(file, output, not no_pictures)
    with progress_bar("Trying tips") as progress:
        result = optimize(
            case,
            output=output,
            keep_form_diameter=keep_form_diameter,
            reversing=reversing,
            margin=margin,
            pictures=not no_pictures,
            progress=progress,
        )
    sections = _stress_rows(result), _limit_rows(result)
    print_result(result, as_json, headline(case), *sections, files=result.files)


def _change(key: str, before: float, after: float) -> Row:
    quantity = QUANTITIES[key]
    return quantity.label, quantity.text(after), f"{quantity.unit}, was {quantity.text(before)}"


def _stress_rows(result: "BestTip") -> list[Row]:
    from ...reports.labels.stress import verdict_rows

    confirmed = f"%; {100 * result.confirmed_gain:.1f} % on a finer mesh"
    return [
        *verdict_rows(result.safety_factor_after, result.mate_safety_factor),
        _change("root_stress_tension", result.root_stress_before, result.root_stress_after),
        _change(
            "root_stress_compression",
            result.root_stress_compression_before,
            result.root_stress_compression_after,
        ),
        ("Gain", f"{100 * result.gain:.1f}", confirmed),
        ("Load", "reversing" if result.reversing else "one way", ""),
    ]


def _limit_rows(result: "BestTip") -> list[Row]:
    rows = []
    if result.form_diameter_before and result.form_diameter_after:
        rows += [_change("form_diameter", result.form_diameter_before, result.form_diameter_after)]
    if result.active_root_diameter is not None:
        rows.append(("Active root diameter", f"{result.active_root_diameter:.3f}", "mm"))
    if result.margin is not None:
        rows.append(("Margin to the mate's tips", f"{result.margin:g}", "module"))
    if result.root_diameter is not None:
        rows.append(("Root diameter", f"{result.root_diameter:.3f}", "mm, unchanged"))
    return rows
