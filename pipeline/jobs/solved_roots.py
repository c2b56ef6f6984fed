"""A rating's root stresses taken from the pair's contact in three dimensions.

The contact stands for σ_F0 and K_Fβ. It is solved under K_A K_γ K_v times the force, since the
load's spread depends on its size. Its teeth have no pitch errors, so K_Fα stays.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..case.tables.rating import HelixModification
from ..contact.cycles import cycle_of
from ..contact.results import CycleResult, history_of
from ..errors import DesignError
from ..gears.design import design_of
from ..rating.load_factors import misalignments
from ..rating.rated_pair import RatedPair
from ..rating.single_load import LoadRating
from ..records import Progress
from ..stress.verdicts import VERDICT_CODES

MOST_SOLVED_LOADS = 12


def with_solved_roots(ratings: Sequence[LoadRating], progress: Progress) -> list[LoadRating]:
    """With the places "fe_root" and "mate_fe_root", which have the strength of the two roots."""
    if len(ratings) > MOST_SOLVED_LOADS:
        raise DesignError(
            f"The finite elements are solved for each row of a spectrum, and {len(ratings)} are "
            f"past the limit of {MOST_SOLVED_LOADS}. Sort the loads into fewer classes."
        )
    tilts = [_misalignments(rating) for rating in ratings]
    solves = [(rating, tilt) for rating, own in zip(ratings, tilts, strict=True) for tilt in own]
    cycles = (
        _cycle(*solve, _as_part(progress, index, len(solves))) for index, solve in enumerate(solves)
    )
    return [
        _with_stresses(rating, own[0], [next(cycles) for _ in own])
        for rating, own in zip(ratings, tilts, strict=True)
    ]


def _as_part(progress: Progress, index: int, parts: int) -> Progress:
    return lambda done, total: progress(index * total + done, parts * total)


def _with_stresses(rating: LoadRating, tilt: float, cycles: Sequence[CycleResult]) -> LoadRating:
    sheet = replace(rating.sheet, values=dict(rating.sheet.values))
    sheet.put("fe_misalignment", tilt)
    sheet.put("fe_stress_error", max(each.stress_error for each in cycles))
    fatigue = dict(rating.fatigue)
    for index, prefix in enumerate(("", "mate_")):
        peak = max(history_of(each).gears[index].worst_root for each in cycles)
        stress = sheet.put(f"{prefix}fe_root_stress", peak * sheet["root_transverse_load_factor"])
        fatigue[f"{prefix}fe_root"] = replace(fatigue[f"{prefix}root"], stress=stress)
    found = {warning.code: warning for each in cycles for warning in each.warnings}
    # An allowable stress is no part of a rating.
    warnings = tuple(warning for code, warning in found.items() if code not in VERDICT_CODES)
    return replace(rating, sheet=sheet, fatigue=fatigue, warnings=warnings)


def _cycle(rating: LoadRating, misalignment: float, progress: Progress) -> CycleResult:
    design, force = rating.pair.design, rating.duty.force * rating.overload
    changes = {
        "load.tangential_force": force,
        "load.flank": design.load.flank,
        "mate.misalignment": misalignment / 1000 / rating.pair.helix_share,
        "fe.dimensions": 3,
        "fe.solver": None,
    }
    try:
        return cycle_of(design_of(design.case.replace(changes)), progress)
    except DesignError as cause:
        raise DesignError(
            f"`--fe` cannot solve the pair's contact (under {force:.6g} N, with "
            f"{misalignment:.3g} µm of misalignment). {cause}"
        ) from None


def _misalignments(rating: LoadRating) -> tuple[float, ...]:
    """In µm over one helix: the case's own, or else F_βy in each sense that can be the worse."""
    pair, mate = rating.pair, rating.pair.design.case.mate
    assert mate is not None
    if "misalignment" in mate.model_fields_set:
        return (1000 * mate.misalignment * pair.helix_share,)
    modification, pattern = _not_modelled(pair), pair.conditions.contact_pattern or "unproven"
    if pattern == "ideal" and _has(pair, "crowning", "end_relief", "helix_slope"):
        pattern = "unproven"
    load = rating.duty.force * rating.overload / pair.width
    _, size = misalignments(pair, rating.sheet, load, modification, pattern)
    lopsided = pair.overlap or mate.offset or _has(pair, "helix_slope")
    # The two halves of a double helical gear already have one sense each.
    return (size, -size) if lopsided and size and not pair.own.member.double else (size,)


def _not_modelled(pair: RatedPair) -> HelixModification:
    """What F_βy may take credit for: only a modification that the model does not have itself."""
    stated = pair.conditions.helix_modification or "none"
    corrected = stated.startswith("correction") and not _has(pair, "helix_slope")
    if _has(pair, "crowning", "end_relief"):
        return "correction" if corrected else "none"
    if corrected or not stated.startswith("correction"):
        return stated
    return "crowning" if stated == "correction-and-crowning" else "none"


def _has(pair: RatedPair, *keys: str) -> bool:
    return any(getattr(rated.member.toothing, key) for rated in pair.both for key in keys)
