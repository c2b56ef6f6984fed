"""The stresses over a blocking contour and the shifts that they recommend, as parts of a result."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...errors import DesignError, DesignWarning
from ...gears.design import design_of
from ...records import Progress
from ...stress.checks import strain_warnings, width_warnings
from .contour import ShiftSurvey
from .grid import SOUND_TIP, ShiftedPair
from .stresses import Choice, ShiftStresses, estimated


def with_stresses(survey: ShiftSurvey, progress: Progress) -> ShiftSurvey:
    """Balanced at the given centre distance, or at any."""
    pair, grid, result = survey.pair, survey.grid, survey.result
    if pair.mate.cutter is None:
        raise DesignError(
            "mate.cutter.teeth is missing. A ring's stress depends on the shaper that cuts it: "
            "give its tooth count."
        )
    stresses = ShiftStresses(survey.case, pair, grid)
    sampled = stresses.sampled(progress)
    estimate = estimated(grid, sampled)
    if survey.distance_given:
        choice = stresses.balance_at(result.shift_sum)
    else:
        choice = stresses.balance_freely(estimate)
    columns = {"gear_root_stress": sampled[0].ravel(), "mate_root_stress": sampled[1].ravel()}
    result = replace(
        result,
        warnings=(*result.warnings, *_warnings(stresses, choice)),
        _columns=survey.columns | columns,
        **(_recommended(pair, choice) if choice else {}),
    )
    return replace(survey, result=result, stresses=estimate)


def _recommended(pair: ShiftedPair, choice: Choice) -> dict[str, Any]:
    point = pair.point(choice.gear_shift, choice.mate_shift)
    keys = {
        "gear_profile_shift": choice.gear_shift,
        "mate_profile_shift": choice.mate_shift,
        "gear_addendum": point.values["gear.addendum"].item(),
        "mate_addendum": point.values["mate.addendum"].item(),
        "center_distance": point.values["center_distance"].item(),
        "contact_ratio": point.values["contact_ratio"].item(),
        "tip_clearance": point.values["tip_clearance"].item(),
        "gear_root_stress": choice.gear_stress,
        "mate_root_stress": choice.mate_stress,
        "limits": point.limits()[0],
    }
    return {f"recommended_{key}": value for key, value in keys.items()}


def _warnings(stresses: ShiftStresses, choice: Choice | None) -> Iterator[DesignWarning]:
    if choice is None:
        message = "No feasible shifts were found to recommend. Change the centre distance or range."
        yield DesignWarning("not_balanced", message)
        return
    if not choice.balanced:
        weaker = "gear" if choice.imbalance > 0 else "mate"
        yield DesignWarning(
            "not_balanced",
            f"No usable shifts make the two stresses equal: the {weaker}'s stays higher. "
            "The recommended ones make it least.",
        )
    if not stresses.pair.point(choice.gear_shift, choice.mate_shift).sound.item():
        yield DesignWarning(
            "marginal_shifts",
            f"No feasible shifts were found with a contact ratio of 1.2 and tips of {SOUND_TIP} "
            "module, so the recommended ones fall short of that.",
        )
    design = design_of(stresses.case_at(choice.gear_shift, choice.mate_shift))
    gear, mate = design, design.from_mate()
    widths = [each.member.width for each in (gear, mate)]
    for each, width, stress in zip((gear, mate), widths, choice[2:], strict=True):
        yield from width_warnings(each, width, min(widths))
        yield from strain_warnings(each, stress)
