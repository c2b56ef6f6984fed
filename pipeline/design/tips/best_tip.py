"""The cutter tip with the least root stress, as a case."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ...analysis.root_stress import Analysis
from ...case import Case
from ...case.tip_curves import TipPoints
from ...errors import DesignError, DesignWarning
from ...gears.design import Design
from ...inputs.values import plain_number, read_option
from ...records import Progress, Record
from ...stress.verdicts import overload_warnings
from .limits import TipLimits
from .search import TOLERANCE, TipSearch, Trial, first_radii
from .trials import CONFIRMING_TOLERANCE, TipTrials, peaks_of

_MOST_CONFIRMATIONS = 4
_LARGEST_MARGIN = 1


@dataclass(frozen=True, kw_only=True)
class BestTip(Record):
    """Stresses are in MPa, diameters in mm, and the curves and the margin in modules."""

    root_stress_before: float
    root_stress_after: float
    #: The share of the tension that is saved, at the case's tolerance and on a finer mesh.
    gain: float
    confirmed_gain: float
    root_stress_compression_before: float
    root_stress_compression_after: float
    #: Where there are allowable stresses. The mate's tooth is not changed.
    safety_factor_before: float | None = None
    safety_factor_after: float | None = None
    mate_safety_factor: float | None = None
    #: A rack has no diameters.
    form_diameter_before: float | None
    form_diameter_after: float | None
    active_root_diameter: float | None
    root_diameter: float | None
    margin: float | None
    reversing: bool
    keep_form_diameter: bool
    tip_curve: TipPoints | None
    coast_tip_curve: TipPoints | None
    trials: int
    warnings: tuple[DesignWarning, ...]
    #: The given case with the best tip.
    case: Case = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)


class FoundTip(NamedTuple):
    """A result, with the given gear and the new one as solved for their worst load."""

    result: BestTip
    before: Analysis
    after: Analysis


def best_tip_of(
    design: Design, keep_form_diameter: bool, reversing: bool, margin: float, progress: Progress
) -> FoundTip:
    margin = read_option("margin", margin, plain_number)
    if not 0 <= margin <= _LARGEST_MARGIN:
        raise DesignError(f"The margin is {margin:g}. Give 0 to {_LARGEST_MARGIN}, in modules.")
    _check_tool(design)
    # A planet or idler is loaded on both flanks in every turn.
    trials = TipTrials(design, reversing or design.member.rim.support == "bearing")
    limits = TipLimits(design, margin, keep_form_diameter or design.pair is None)
    before = trials.analyses(design, design.fe.tolerance)
    search = TipSearch(trials, limits, trials.plane_analyses(design, TOLERANCE), progress)
    start = first_radii(trials, limits)
    if start is None and design.matings:
        _check_room(trials, limits)
    found = [] if start is None else list(search.improvements(start))
    best, after, confirmed = _confirmed(trials, found, before)
    progress(search.most_trials, search.most_trials)
    result = _result(search, best.case, before, after, confirmed)
    return FoundTip(result, _worst(before), _worst(after))


def _confirmed(
    trials: TipTrials, found: list[Trial], before: list[Analysis]
) -> tuple[Design, list[Analysis], float]:
    """The last tip found that is better on a fine mesh too, or else the given one."""
    tolerance = trials.given.fe.tolerance
    fine = peaks_of(trials.finer(trials.given, before))
    for trial in found[::-1][:_MOST_CONFIRMATIONS]:
        after = trials.analyses(trial.design, tolerance)
        fine_after = peaks_of(trials.finer(trial.design, after))
        # On bolts or a bearing, the root that sets the safety factor may be another one.
        safer = max(a.worst_tension for a in after) < max(b.worst_tension for b in before)
        if safer and all(
            new.tension < (1 - CONFIRMING_TOLERANCE) * old.tension
            and new.compression <= old.compression
            for old, new in ((peaks_of(before), peaks_of(after)), (fine, fine_after))
        ):
            return trial.design, after, 1 - fine_after.tension / fine.tension
    return trials.given, before, 0.0


def _worst(analyses: list[Analysis]) -> Analysis:
    return max(analyses, key=lambda analysis: analysis.solved.tension)


def _lowest(analyses: list[Analysis], key: str) -> float | None:
    """Of a safety factor, over the ways that the gear is loaded."""
    return min(filter(None, (getattr(each.result, key) for each in analyses)), default=None)


def _result(
    search: TipSearch, case: Case, before: list[Analysis], after: list[Analysis], confirmed: float
) -> BestTip:
    old, new, result = peaks_of(before), peaks_of(after), after[0].result
    safety, mates = _lowest(after, "safety_factor"), _lowest(after, "mate_safety_factor")
    warnings = [
        *overload_warnings(safety, mates),
        *(each for each in result.warnings if each.code not in ("iso_out_of_range", "overloaded")),
    ]
    if any(warning.code == "not_converged" for warning in before[0].result.warnings):
        message = "The stress with the given tip has not converged, so the gain is only a guide."
        warnings = [w for w in warnings if w.code != "not_converged"]
        warnings.append(DesignWarning("not_converged", message))
    if not confirmed:
        message = "No tip within the limits was found to beat the given one, which is kept."
        warnings.append(DesignWarning("not_improved", message))
    return BestTip(
        root_stress_before=old.tension,
        root_stress_after=new.tension,
        gain=1 - new.tension / old.tension,
        confirmed_gain=confirmed,
        root_stress_compression_before=-old.compression,
        root_stress_compression_after=-new.compression,
        safety_factor_before=_lowest(before, "safety_factor"),
        safety_factor_after=safety,
        mate_safety_factor=mates,
        form_diameter_before=before[0].result.form_diameter,
        form_diameter_after=result.form_diameter,
        active_root_diameter=result.active_root_diameter,
        root_diameter=result.root_diameter,
        margin=search.limits.margin if case.mate and confirmed else None,
        reversing=search.trials.reversing,
        keep_form_diameter=search.limits.keep_form_diameter,
        tip_curve=case.cutter.tip_curve,
        coast_tip_curve=case.cutter.coast_tip_curve,
        trials=search.tried,
        warnings=tuple(warnings),
        case=case,
    )


def _check_tool(design: Design) -> None:
    if design.case.cutter.outline:
        raise DesignError(
            "cutter.outline fixes the cutter's tip. Leave it out, and describe the cutter by its "
            "keys."
        )
    if design.case.gear.outline:
        raise DesignError(
            "gear.outline fixes the fillet, so there is no cutter whose tip could be changed. "
            "Leave it out, and describe the cutter by its keys."
        )
    if not design.tooth.tools:
        raise DesignError(
            'With cutter.kind = "formed" there is no cutter whose tip could be changed. '
            'gear.root_radius = "full" gives the largest fillet that fits.'
        )


def _check_room(trials: TipTrials, limits: TipLimits) -> None:
    """Refuse a mate that leaves no room for any fillet, wherever its form circle lies."""
    if first_radii(trials, replace(limits, keep_form_diameter=False)) is None:
        mate, pair = min(trials.given.matings, key=lambda each: each.pair.root_clearance)
        raise DesignError(
            f"No rounded tip cuts a fillet that clears the mate's tips by the margin of "
            f"{limits.margin:g} module; the clearance at the root is "
            f"{pair.root_clearance / pair.own.gear.module:.3g} module. Lower the margin or "
            f"{mate.gear.key('addendum')}, or raise cutter.addendum."
        )
