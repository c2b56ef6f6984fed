"""Flanks over a whole range of duties, with fresh cycles at the duties that matter most."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...case import Case
from ...contact.results import CycleResult
from ...contact.solid.pair_cycle import SolidCycle
from ...contact.summing_up import result_of
from ...gears.design import design_of
from ...records import Progress
from .duties import Duties, Duty
from .trials import Flanks, FlankTrials, Outcome


class Judged(NamedTuple):
    #: None for the flanks that were given.
    flanks: Flanks | None
    #: With the gains that its first fresh cycle gives.
    trials: FlankTrials
    outcomes: dict[Duty, Outcome]
    cycles: dict[Duty, CycleResult]

    @property
    def worst(self) -> Outcome:
        """Each figure at its own worst duty."""
        return Outcome._make(map(max, zip(*self.outcomes.values(), strict=True)))


def fresh_cycle(case: Case, flanks: Flanks | None, duty: Duty, progress: Progress) -> SolidCycle:
    changes = (flanks.changes if flanks else {}) | duty.changes
    return SolidCycle.of(design_of(case.replace(changes)), progress)


def judged(
    trials: FlankTrials, flanks: Flanks | None, duties: Duties, fresh: dict[Duty, SolidCycle]
) -> Judged:
    """The other duties are from the tables, with their stresses scaled to the first fresh cycle."""
    cycles = {duty: result_of(cycle.history) for duty, cycle in fresh.items()}
    solved = {duty: _outcome(cycles[duty], fresh[duty]) for duty in fresh}
    first, plain = next(iter(solved)), replace(trials, gains=(1.0, 1.0))
    tables = plain.outcome(flanks, first)
    gains = solved[first][0] / tables[0], solved[first][1] / tables[1]
    trials = replace(trials, gains=gains)
    others = (duty for duty in duties.checked if duty not in solved)
    return Judged(flanks, trials, outcomes_of(trials, flanks, others) | solved, cycles)


def outcomes_of(
    trials: FlankTrials, flanks: Flanks | None, duties: Iterable[Duty]
) -> dict[Duty, Outcome]:
    return {duty: trials.outcome(flanks, duty) for duty in duties}


def _outcome(result: CycleResult, cycle: SolidCycle) -> Outcome:
    return Outcome(
        result.peak_root_stress_tension,
        result.mate_peak_root_stress_tension,
        result.peak_contact_pressure,
        result.transmission_error,
        cycle.history.edge_share,
    )
