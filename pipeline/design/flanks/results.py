"""The result of `optimize_flanks`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...case import Case
from ...contact.checks import MOST_AT_EDGE
from ...contact.results import history_of
from ...errors import DesignWarning
from ...records import Record
from ...stress.verdicts import overload_warnings
from .confirming import Judged
from .duties import Duties
from .trials import Goal

# The factor by which a stress that is not minimised may rise without a warning.
_CLEARLY_WORSE = 1.1


@dataclass(frozen=True, kw_only=True)
class BestFlanks(Record):
    """Lengths are in mm, stresses in MPa, the transmission error in µm and torques in N·m.

    Each figure before and after is the worst over the ranges.
    """

    tip_relief: float
    tip_relief_length: float | None
    mate_tip_relief: float
    mate_tip_relief_length: float | None
    crowning: float
    minimize: Goal
    #: The share of what is minimised that is saved. Ending edge contact can make it negative.
    gain: float
    root_stress_before: float
    root_stress_after: float
    mate_root_stress_before: float
    mate_root_stress_after: float
    pressure_before: float
    pressure_after: float
    transmission_error_before: float
    transmission_error_after: float
    #: The largest line load at an edge of the flank, over the largest anywhere.
    edge_share_before: float
    edge_share_after: float
    safety_factor: float | None
    mate_safety_factor: float | None
    lowest_torque: float
    highest_torque: float
    lowest_misalignment: float
    highest_misalignment: float
    warnings: tuple[DesignWarning, ...]
    #: The given case with the best flanks.
    case: Case = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)


def result_of(case: Case, duties: Duties, before: Judged, after: Judged) -> BestFlanks:
    case = case.replace(after.flanks.changes if after.flanks else {})
    assert case.mate is not None
    trials, (own, mate) = after.trials, _safety_factors(after)
    flanks = history_of(next(iter(after.cycles.values()))).meshing.flanks
    lengths = [
        f.modifications.tip_length if f.modifications.table.tip_relief else None for f in flanks
    ]
    changes: dict[str, Any] = {
        f"{key}_{when}": value
        for when, judged in (("before", before), ("after", after))
        for key, value in judged.worst._asdict().items()
    }
    return BestFlanks(
        tip_relief=case.gear.tip_relief,
        tip_relief_length=lengths[0],
        mate_tip_relief=case.mate.tip_relief,
        mate_tip_relief_length=lengths[1],
        crowning=case.gear.crowning,
        minimize=trials.goal,
        gain=1 - trials.value(after.worst) / trials.value(before.worst),
        **changes,
        safety_factor=own,
        mate_safety_factor=mate,
        lowest_torque=duties.torques[0],
        highest_torque=duties.torques[1],
        lowest_misalignment=duties.misalignments[0],
        highest_misalignment=duties.misalignments[1],
        warnings=(*overload_warnings(own, mate), *_warnings(after), *_costs(before, after)),
        case=case,
    )


def _safety_factors(judged: Judged) -> list[float | None]:
    """Those of a fresh cycle, which on bolts take the worst root, at the worst duty's stress."""
    duty, cycle = next(iter(judged.cycles.items()))
    factors = cycle.safety_factor, cycle.mate_safety_factor
    return [
        factor and factor * judged.outcomes[duty][gear] / judged.worst[gear]
        for gear, factor in enumerate(factors)
    ]


def _warnings(after: Judged) -> Iterator[DesignWarning]:
    if (share := after.worst.edge_share) > MOST_AT_EDGE:
        yield DesignWarning(
            "edge_contact",
            f"No relief and crowning were found that keep the load off the edges: one carries "
            f"{100 * share:.0f} % of the peak line load. Narrow the range of misalignment, or "
            "correct its mean with gear.helix_slope.",
        )
    if after.flanks is None:
        message = "No relief and crowning were found to beat the given ones, which are kept."
        yield DesignWarning("not_improved", message)
    cycle = next(iter(after.cycles.values()))
    yield from (w for w in cycle.warnings if w.code not in ("overloaded", "edge_contact"))


def _costs(before: Judged, after: Judged) -> Iterator[DesignWarning]:
    """What the search pays for its goal."""
    names = {
        "root_stress": "root stress",
        "mate_root_stress": "mate's root stress",
        "pressure": "contact pressure",
    }
    old, new = before.worst._asdict(), after.worst._asdict()
    if risen := [
        f"the {name} from {old[key]:.0f} MPa to {new[key]:.0f} MPa"
        for key, name in names.items()
        if new[key] > _CLEARLY_WORSE * old[key]
    ]:
        yield DesignWarning(
            "stress_rises",
            f"These flanks raise {' and '.join(risen)}. Check that the material bears that, and "
            "compare the flanks that another goal gives.",
        )
