"""The stresses over a blocking contour and the shifts that they recommend, as parts of a result."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...case import Case
from ...errors import DesignError, DesignWarning
from ...gears.member import Member
from ...records import Progress
from ...stress.verdicts import overload_warnings
from .cases import mate_of
from .confirming import Confirmed, confirmed
from .contour import BlockingContour, ShiftSurvey
from .grid import SOUND_TIP, ShiftedPair
from .stresses import Choice, ShiftStresses, estimated

_MOST_CONFIRMATIONS = 4
# In modules.
_SAME_SHIFTS = 0.004
_PLANE = "The stresses in the table and the chart are those of the transverse section in the plane."
_SCALED = (
    "The recommended shifts are solved in the case's own model. The stresses in the table and the "
    "chart are estimates: those of the plane section, scaled to agree at that point."
)


def with_stresses(survey: ShiftSurvey, progress: Progress) -> ShiftSurvey:
    """Balanced at the given centre distance, or at any."""
    pair, grid, result = survey.pair, survey.grid, survey.result
    if pair.mate.cutter is None:
        raise DesignError(
            "mate.cutter.teeth is missing. A ring's stress depends on the shaper that cuts it: "
            "give its tooth count."
        )
    stresses = ShiftStresses(survey.case, pair, grid, _allowables(survey.case))
    sampled = stresses.sampled(progress)
    estimate = estimated(grid, sampled)

    def search(among: ShiftStresses) -> Choice | None:
        if survey.distance_given:
            return among.balance_at(result.shift_sum)
        return among.balance_freely(estimate)

    best = _best_confirmed(stresses, search)
    scales = np.reshape(
        stresses.corrected_to(best.choice).corrections if best else (1, 1), (2, 1, 1)
    )
    gear, mate = (scales * sampled).reshape(2, -1)
    columns = survey.columns | {"gear_root_stress": gear, "mate_root_stress": mate}
    note = None if not stresses.is_cheaper else _SCALED if best else _PLANE
    result = _with_choice(replace(result, stress_note=note, _columns=columns), stresses, best)
    return replace(
        survey, result=result, stresses=scales * estimate, allowables=stresses.allowables
    )


def _best_confirmed(
    stresses: ShiftStresses, search: Callable[[ShiftStresses], Choice | None]
) -> Confirmed | None:
    """A cheaper model is scaled to each solution of the real one, and searched again."""
    found: list[Confirmed] = []
    while len(found) < _MOST_CONFIRMATIONS and (choice := search(stresses)):
        if any(math.dist(choice[:2], each.choice[:2]) < _SAME_SHIFTS for each in found):
            break
        found.append(confirmed(stresses, choice))
        if not stresses.is_cheaper:
            break
        stresses = stresses.corrected_to(found[-1].choice)
    # Without allowable stresses, equal ones come before low ones.
    balanced = [each for each in found if each.choice.balanced and not stresses.allowables]
    return min(balanced or found, key=lambda each: each.choice.worse, default=None)


def _allowables(case: Case) -> tuple[float, float] | None:
    """With only one, the best least safety factor would sacrifice the other gear."""
    members = Member.gear_in(case), Member.mate_in(case, mate_of(case))
    gear, mate = (member.material.allowable_root_stress for member in members)
    return (gear, mate) if gear and mate else None


def _with_choice(
    result: BlockingContour, stresses: ShiftStresses, best: Confirmed | None
) -> BlockingContour:
    if best is None:
        message = "No feasible shifts were found to recommend. Change the centre distance or range."
        return replace(result, warnings=(*result.warnings, DesignWarning("not_balanced", message)))
    choice, factors, about_the_model = best
    warnings = (
        *overload_warnings(*factors),
        *result.warnings,
        *_choice_warnings(stresses, choice),
        *_unrated_warnings(*factors),
        *about_the_model,
    )
    return replace(
        result,
        warnings=warnings,
        recommended_gear_safety_factor=factors[0],
        recommended_mate_safety_factor=factors[1],
        **_recommended(stresses.pair, choice),
    )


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


def _choice_warnings(stresses: ShiftStresses, choice: Choice) -> Iterator[DesignWarning]:
    point = stresses.pair.point(choice.gear_shift, choice.mate_shift)
    if not choice.balanced:
        weaker = "gear" if choice.imbalance > 0 else "mate"
        yield DesignWarning(
            "not_balanced",
            f"The {weaker} has the lower safety factor. The recommended shifts make it as high as "
            "usable shifts can."
            if stresses.allowables
            else f"No usable shifts make the two stresses equal: the {weaker}'s stays higher. "
            "The recommended ones make it least.",
        )
    if not point.sound.item():
        yield DesignWarning(
            "marginal_shifts",
            f"No feasible shifts were found with a contact ratio of 1.2 and tips of {SOUND_TIP} "
            "module, so the recommended ones fall short of that.",
        )
    for name in ("gear", "mate"):
        if point.values[f"{name}_undercut_margin"].item() < 0:
            yield DesignWarning(
                "undercut",
                f"The recommended shifts undercut the {name}. Its stress allows for that. To rule "
                f"it out, let the {name}'s range of shifts begin where the undercut ends.",
            )


def _unrated_warnings(gear: float | None, mate: float | None) -> Iterator[DesignWarning]:
    if (gear is None) != (mate is None):
        name, table = ("gear", "material") if gear is None else ("mate", "mate.material")
        yield DesignWarning(
            f"{name}_unrated",
            f"The {name} has no safety factor, so the shifts make the stresses equal, however "
            f"unequal the materials are. Give {table}.allowable_root_stress.",
        )
