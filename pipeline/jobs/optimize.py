"""The best cutter tip, with its case file and picture."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..case import Case, CaseSource, load_case
from ..design.tips.best_tip import BestTip, best_tip_of
from ..errors import DesignError
from ..files.outputs import Output, check_outputs, write_outputs
from ..files.text import FilePath
from ..files.toml_text import toml_text
from ..files.writing import check_writable, write_text
from ..gears.design import design_of
from ..records import Progress, no_progress
from ..reports.units import display_units


def optimize(
    case: CaseSource,
    *,
    output: FilePath | None = None,
    keep_form_diameter: bool = False,
    reversing: bool = False,
    margin: float = 0.05,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> BestTip:
    """Find the convex curves on the cutter's tip that give the least root tension.

    The root diameter stays and the compressive peak does not grow. With a mate, the fillets clear
    its tips even if those were `margin` modules longer; without one, or with `keep_form_diameter`,
    the form diameters do not move toward the tip. `reversing` loads both flanks in turn.

    `output` gets the new case, and unless `pictures` is false a .png of the same name, in
    "metric" or "inch" `units`. `progress` is called with the tips tried and their most.
    Raises `DesignError` for bad input.
    """
    design = design_of(load_case(case))
    if output is not None:
        check_output(case, output, pictures)
    found = best_tip_of(design, keep_form_diameter, reversing, margin, progress or no_progress)
    if output is None:
        return found.result
    result, draw = found.result, None
    if pictures:
        # Matplotlib takes long to import.
        from ..reports.plots.tips import draw_tips

        draw = partial(draw_tips, found.before, found.after)
    with display_units(units):
        return replace(result, files=write_best(output, result.case, _remarks(result), draw))


def check_output(source: CaseSource, output: FilePath, pictures: bool) -> None:
    """Refuse, before the search, an output that could not be written or would replace the input."""
    check_writable(output)
    path = Path(output)
    if path.suffix.lower() not in (".toml", ".json"):
        raise DesignError(f"{output} is to be a case file. End its name in .toml or .json.")
    names = [path.name, f"{path.stem}.png"] if pictures else [path.name]
    check_outputs(path.parent, names, {"the case itself": source})


def write_best(
    output: FilePath, case: Case, remarks: Sequence[str], draw: Callable[[Path], None] | None
) -> tuple[Path, ...]:
    """The case, in TOML under these remarks, and any picture beside it."""
    path, document = Path(output), case.to_dict()
    text = "".join(f"# {remark}\n" for remark in remarks) + "\n" + toml_text(document)
    if path.suffix.lower() == ".json":
        text = json.dumps(document, indent=2) + "\n"
    outputs: list[Output] = [(path.name, partial(write_text, text=text))]
    return write_outputs(path.parent, [*outputs, (f"{path.stem}.png", draw)] if draw else outputs)


def _remarks(result: BestTip) -> list[str]:
    load = "reversing" if result.reversing else "one-way"
    return [
        f"The cutter tip with the least root stress under {load} load: "
        f"{result.root_stress_before:.4g} -> {result.root_stress_after:.4g} MPa.",
        "A point of a tip curve is [share of the turn from flank to tip, radius in modules].",
    ]
