"""trochoid optimize"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...errors import DesignError
from ..options import CaseFile, Json, NoPictures, Settings, case_from
from ..output import print_result, progress_bar

if TYPE_CHECKING:
    from ...design.flanks.results import BestFlanks
    from ...design.tips.best_tip import BestTip

Range = tuple[str, str] | None
Output = Annotated[
    Path, typer.Option("--output", "-o", metavar="BEST.toml", help="The case file to write.")
]
KeepFormDiameter = Annotated[
    bool, typer.Option("--keep-form-diameter", help="Do not let the fillets rise toward the tip.")
]
Reversing = Annotated[
    bool, typer.Option("--reversing", help="The load acts on both flanks in turn.")
]
Margin = Annotated[
    float | None,
    typer.Option(
        metavar="MODULES",
        help="Clear the mate's tips even if they were this much longer; by default 0.05.",
    ),
]
Flanks = Annotated[
    bool, typer.Option("--flanks", help="Find the tip relief and crowning, and not the cutter tip.")
]
Minimize = Annotated[
    str | None,
    typer.Option(
        metavar="WHAT", help="With --flanks: root-stress (default), pressure or transmission-error."
    ),
]
Torque = Annotated[
    Range,
    typer.Option(
        metavar="LOW HIGH", help="With --flanks: the range of torque in N·m; by default the case's."
    ),
]
Misalignment = Annotated[
    Range,
    typer.Option(
        metavar="LOW HIGH",
        help="With --flanks: the range of misalignment in mm; by default the case's.",
    ),
]


def run(
    file: CaseFile,
    output: Output,
    keep_form_diameter: KeepFormDiameter = False,
    reversing: Reversing = False,
    margin: Margin = None,
    flanks: Flanks = False,
    minimize: Minimize = None,
    torque: Torque = None,
    misalignment: Misalignment = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Find the best cutter tip, or the best relief and crowning, as a case file."""
    case = case_from(file, settings)
    for_tip = _given(keep_form_diameter=keep_form_diameter, reversing=reversing, margin=margin)
    for_flanks = _given(minimize=minimize, torque=torque, misalignment=misalignment)
    for name in for_tip if flanks else for_flanks:
        remedy = (
            "the cutter tip, and not for --flanks. Leave it out" if flanks else "--flanks. Add that"
        )
        raise DesignError(f"--{name.replace('_', '-')} is for {remedy}.")

    from ...jobs.optimize import check_output
    from ...reports.labels.dimensions import headline

    check_output(file, output, not no_pictures)
    common: dict[str, Any] = {"output": output, "pictures": not no_pictures}
    result: BestFlanks | BestTip
    with progress_bar("Trying flanks" if flanks else "Trying tips") as progress:
        progress(0, 1)  # The first trial is some seconds away.
        if flanks:
            from ...jobs.flanks import optimize_flanks
            from ...reports.labels.flanks import flank_rows

            result = optimize_flanks(case, progress=progress, **common, **for_flanks)
            sections = flank_rows(result)
        else:
            from ...jobs.optimize import optimize
            from ...reports.labels.tips import tip_rows

            result = optimize(case, progress=progress, **common, **for_tip)
            sections = tip_rows(result)
    print_result(result, as_json, headline(case), *sections, files=result.files)


def _given(**options: Any) -> dict[str, Any]:
    return {
        name: value for name, value in options.items() if value is not None and value is not False
    }
