"""trochoid shifts"""

from contextlib import nullcontext
from typing import TYPE_CHECKING, Annotated

import typer

from ...reports.labels.quantity import Row
from ...reports.labels.warnings import warning_titles
from ..options import CaseFile, Json, NoPictures, OutputFolder, Settings, case_from
from ..output import print_result, progress_bar

if TYPE_CHECKING:
    from ...design.shifts.contour import BlockingContour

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
        str | None, typer.Option(metavar="MM", help="The distance to mark, and to balance at.")
    ] = None,
    gear_range: Annotated[
        Range, typer.Option(metavar="LOW HIGH", help="The gear's shifts to cover.")
    ] = None,
    mate_range: Annotated[
        Range, typer.Option(metavar="LOW HIGH", help="The mate's shifts to cover.")
    ] = None,
    step: Annotated[
        float | None, typer.Option(metavar="MODULES", help="Between neighbouring shifts.")
    ] = None,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Chart the profile shifts with which a pair can be made and run."""
    case = case_from(file, settings)

    from ...jobs.shifts import shifts

    with progress_bar("Solving pairs") if stress else nullcontext() as progress:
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
    assert case.mate is not None
    sizes = (f"{t.teeth} teeth" for t in (case.gear, case.mate))
    title = f"Profile shifts for {' and '.join(sizes)}"
    sections = _case_rows(result), _recommended_rows(result)
    if result.stress_note and not as_json:
        sections[1].append(("Note", "", result.stress_note))
    print_result(result, as_json, title, *sections, files=result.files, folder=output)


def _case_rows(result: "BlockingContour") -> list[Row]:
    own = f"{result.gear_profile_shift:z.3f}, {result.mate_profile_shift:z.3f}"
    grid = f"of {result.points}, in steps of {result.step:g}"
    rows = [("Feasible points", str(result.feasible_points), grid)]
    if result.center_distance is not None:
        total = f"mm, for shifts that add up to {result.shift_sum:z.4f}"
        rows.append(("Centre distance marked", f"{result.center_distance:.3f}", total))
    rows.append(("Shifts of the case", own, "gear, mate"))
    if result.tight_center_distance is not None:
        rows.append(("  Their centre distance", f"{result.tight_center_distance:.3f}", "mm"))
    rows.append(("  Feasible there", "yes" if result.feasible else "no", ""))
    return rows + _limit_rows(result.limits)


def _limit_rows(limits: str) -> list[Row]:
    return [("  Warnings there", str(len(limits.split()) or "none"), warning_titles(limits))]


def _recommended_rows(result: "BlockingContour") -> list[Row]:
    if result.recommended_gear_profile_shift is None:
        return []
    from ...reports.labels.stress import verdict_rows

    best = {key.removeprefix("recommended_"): value for key, value in result.to_dict().items()}

    def both(key: str, form: str) -> str:
        return ", ".join(format(best[f"{name}_{key}"], form) for name in ("gear", "mate"))

    addenda = [("  Addenda", both("addendum", ".4f"), "modules")] if result.shorten_tips else []
    factors = verdict_rows(best["gear_safety_factor"], best["mate_safety_factor"])
    return [
        ("Recommended shifts", both("profile_shift", "z.4f"), "gear, mate"),
        *((f"  {label}", value, remark) for label, value, remark in factors),
        *addenda,
        ("  Root stress, tension", both("root_stress", ".1f"), "MPa"),
        ("  Centre distance", f"{best['center_distance']:.3f}", "mm"),
        ("  Contact ratio", f"{best['contact_ratio']:.3f}", ""),
        ("  Tip clearance", f"{best['tip_clearance']:z.3f}", "mm"),
        *_limit_rows(best["limits"]),
    ]
