"""A choice of shifts solved in the case's own model, which may be a solid or a whole cycle."""

from typing import NamedTuple

from ...analysis.findings import model_warnings
from ...analysis.root_stress import analysis_of
from ...contact.cycles import cycle_of
from ...errors import DesignWarning
from ...gears.checks import geometric_warnings
from ...gears.design import Design
from ...stress.model_choice import modification_warnings, over_cycle
from ...stress.verdicts import VERDICT_CODES, on_the_mate, safety_factor
from .stresses import Choice, ShiftStresses


class Confirmed(NamedTuple):
    choice: Choice
    #: Of the gear and of the mate.
    safety_factors: tuple[float | None, ...]
    #: Those about the model, and not the verdicts.
    warnings: tuple[DesignWarning, ...]


def confirmed(stresses: ShiftStresses, choice: Choice) -> Confirmed:
    views = stresses.views(choice.gear_shift, choice.mate_shift)
    if over_cycle(views[0]):
        return _over_the_cycle(views[0], choice, stresses.allowables)
    gear, mate = both = [analysis_of(view) for view in views]
    own = *model_warnings(gear), *modification_warnings(gear.design)
    return Confirmed(
        choice._replace(gear_stress=stresses.tension(gear), mate_stress=stresses.tension(mate)),
        tuple(safety_factor(each.design.member, each.worst_tension) for each in both),
        (*own, *on_the_mate(model_warnings(mate))),
    )


def _over_the_cycle(
    design: Design, choice: Choice, allowables: tuple[float, float] | None
) -> Confirmed:
    """One cycle solves both gears."""
    cycle = cycle_of(design)
    gear, mate = cycle.peak_root_stress_tension, cycle.mate_peak_root_stress_tension
    if allowables and cycle.safety_factor and cycle.mate_safety_factor:
        gear, mate = allowables[0] / cycle.safety_factor, allowables[1] / cycle.mate_safety_factor
    geometric = set(geometric_warnings(design))
    return Confirmed(
        choice._replace(gear_stress=gear, mate_stress=mate),
        (cycle.safety_factor, cycle.mate_safety_factor),
        tuple(
            warning
            for warning in cycle.warnings
            if warning not in geometric and warning.code not in VERDICT_CODES
        ),
    )
