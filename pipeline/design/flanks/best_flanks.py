"""The tip relief and crowning with the least stress, pressure or transmission error."""

import typing
from dataclasses import replace
from typing import NamedTuple

from trochoid.fem import one_blas_thread

from ...case import Case
from ...contact.checks import MOST_AT_EDGE
from ...contact.solid.cells import Window
from ...errors import DesignError
from ...gears.design import design_of
from ...inputs.keys import spelt
from ...records import Progress
from .confirming import Judged, fresh_cycle, judged, outcomes_of
from .duties import Duties, Span
from .results import BestFlanks, result_of
from .search import FlankSearch
from .settling import FIRST_PHASES, first_flanks, merit_of, settled, worst_duties
from .trials import FlankTrials, Goal

# The search keeps this far under the limit at an edge, since a fresh cycle has finer cells.
_EDGE_RESERVE = 0.01
# An edge this near the limit gets a fresh cycle of its own.
_NEAR_THE_LIMIT = 0.05
_MOST_CONFIRMATIONS = 3
# The search runs again if the two gears' gains have moved this far apart.
_DRIFT = 0.01
# In trials: the usual work, and what a step of a fresh cycle counts for.
_USUAL_WORK, _STEP_OF_A_CYCLE = 600, 20
_SYNONYMS = {"stress": "root_stress", "contact_pressure": "pressure", "te": "transmission_error"}


class FoundFlanks(NamedTuple):
    result: BestFlanks
    before: Judged
    after: Judged


class _Work:
    """The search cannot know its length, so its progress waits short of the end."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._done = progress, 0

    def tick(self, trials: int = 1) -> None:
        self._done += trials
        self._progress(min(self._done, _USUAL_WORK - 1), _USUAL_WORK)

    def in_cycle(self, done: int, total: int) -> None:
        self.tick(_STEP_OF_A_CYCLE)


def best_flanks_of(
    given: Case, minimize: str, torque: Span | None, misalignment: Span | None, progress: Progress
) -> FoundFlanks:
    goal, work = _goal(minimize), _Work(progress)
    if given.mate is None:
        raise DesignError("mate.teeth is missing. Add a [mate] table: flanks are fitted to a pair.")
    if given.gear.kind == "rack":
        raise DesignError(
            'gear.kind = "rack" has no torque, and flanks are fitted over a range of torques. Make '
            'the pinion the [gear], and give mate.kind = "rack".'
        )
    duties = Duties.of(given, torque, misalignment)
    case = given.replace({"fe.dimensions": 3, "fe.solver": None})
    if design_of(case).normal_force is None:
        case = case.replace({"load.torque": duties.heaviest.torque})
    with one_blas_thread():
        search, before = _begun(case, goal, duties, work)
        after = _best(case, search, duties, work)
    limit = replace(search, most_at_edge=MOST_AT_EDGE)
    after = min(before, after, key=lambda each: merit_of(limit, each.outcomes.values()))
    progress(_USUAL_WORK, _USUAL_WORK)
    return FoundFlanks(result_of(case, duties, before, after), before, after)


def _goal(minimize: str) -> Goal:
    name = _SYNONYMS.get(spelt(minimize), spelt(minimize))
    if name not in typing.get_args(Goal):
        raise DesignError(
            f'"{str(minimize)[:40]}" cannot be minimised. Choose root-stress, pressure or '
            "transmission-error."
        )
    return typing.cast(Goal, name)


def _begun(case: Case, goal: Goal, duties: Duties, work: _Work) -> tuple[FlankSearch, Judged]:
    """The given flanks' cycle under the heaviest duty leaves the tables for the search."""
    heaviest = duties.heaviest
    cycle = fresh_cycle(case, None, heaviest, work.in_cycle)
    design = cycle.passage.design.with_mate_cut()
    solids = cycle.passage.solids.with_columns(Window.of(design).columns)
    before = judged(FlankTrials(solids, design, goal, (1.0, 1.0)), None, duties, {heaviest: cycle})
    # Stress and pressure rise with the torque, but the transmission error need not.
    searched = [
        d for d in duties.corners if goal == "transmission_error" or d.torque == heaviest.torque
    ]
    deflection = float(cycle.passage.elastic.mean())
    phases = dict.fromkeys(searched, FIRST_PHASES)
    search = FlankSearch(before.trials, phases, MOST_AT_EDGE - _EDGE_RESERVE, deflection, work.tick)
    return search, before


def _best(case: Case, search: FlankSearch, duties: Duties, work: _Work) -> Judged:
    """What a fresh cycle shows that the tables miss is allowed for, and the search goes on."""
    flanks, found = first_flanks(search), []
    for _ in range(_MOST_CONFIRMATIONS):
        flanks, search = settled(search, flanks, duties)
        tables = outcomes_of(search.trials, flanks, duties.checked)
        worst, at_edge = worst_duties(search, tables)
        edge = tables[at_edge].edge_share
        chosen = dict.fromkeys([worst, *[at_edge] * (edge > MOST_AT_EDGE - _NEAR_THE_LIMIT)])
        fresh = {duty: fresh_cycle(case, flanks, duty, work.in_cycle) for duty in chosen}
        found.append(judged(search.trials, flanks, duties, fresh))
        missed = found[-1].worst.edge_share > MOST_AT_EDGE >= edge
        if not missed and not _drifted(search.trials, found[-1].trials):
            break
        lower = (found[-1].worst.edge_share - MOST_AT_EDGE + _EDGE_RESERVE) * missed
        limit = min(search.most_at_edge, edge) - lower if missed else search.most_at_edge
        search = replace(search, trials=found[-1].trials, most_at_edge=limit)
    limit_itself = replace(search, most_at_edge=MOST_AT_EDGE)
    return min(found, key=lambda each: merit_of(limit_itself, each.outcomes.values()))


def _drifted(before: FlankTrials, after: FlankTrials) -> bool:
    ratios = [trials.gains[0] / trials.gains[1] for trials in (before, after)]
    return before.goal == "root_stress" and abs(ratios[1] / ratios[0] - 1) > _DRIFT
