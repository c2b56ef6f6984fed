"""From the search's few duties and positions to flanks that hold over the whole range."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from .confirming import outcomes_of
from .duties import Duties, Duty
from .search import EDGE_COST, FlankSearch
from .trials import Flanks, Outcome

#: The positions through one pitch at which every searched duty is solved.
FIRST_PHASES: Floats = np.linspace(0, 1, 33)
# How many points of the grid the search begins at, and how often it takes in worse duties.
_STARTS, _MOST_EXCHANGES = 4, 3
_SHORT_REACH, _FEW_ROUNDS = 0.06, 4
# In merit: what the search may have overlooked without being run again.
_OVERLOOKED = 0.01
_DIGITS = 3


def first_flanks(search: FlankSearch) -> Flanks:
    """There are several local optima, so the search begins at several unlike reliefs."""
    starts: dict[tuple[float, float], Flanks] = {}
    for trial in search.starts():
        flanks = trial.flanks
        starts.setdefault((flanks.tip_relief, flanks.tip_relief_length), flanks)
    found = map(search.improved, list(starts.values())[:_STARTS])
    return min(found, key=lambda trial: trial.merit).flanks


def settled(search: FlankSearch, flanks: Flanks, duties: Duties) -> tuple[Flanks, FlankSearch]:
    """Each duty or position that turns out worse than those searched joins the search."""
    trials, tried = search.trials, dict[Flanks, float]()
    for exchange in range(_MOST_EXCHANGES + 1):
        flanks = _rounded(flanks)
        outcomes = outcomes_of(trials, flanks, duties.checked)
        tried[flanks] = merit_of(search, outcomes.values())
        seen = search.trial(np.array(flanks)).merit
        if exchange == _MOST_EXCHANGES or tried[flanks] < seen + _OVERLOOKED:
            break
        phases = {
            duty: np.union1d(
                search.phases.get(duty, FIRST_PHASES), trials.passage(flanks, duty).phases
            )
            for duty in (*search.phases, *worst_duties(search, outcomes))
        }
        search = replace(search, phases=phases)
        flanks = search.improved(flanks, _SHORT_REACH, _FEW_ROUNDS).flanks
    return min(tried, key=tried.__getitem__), search


def merit_of(search: FlankSearch, outcomes: Iterable[Outcome]) -> float:
    """The logarithm of the worst value, plus the cost of edge contact. Less is better."""
    values, edges = np.transpose([(search.trials.value(o), o.edge_share) for o in outcomes])
    return math.log(values.max()) + EDGE_COST * max(edges.max() - search.most_at_edge, 0)


def worst_duties(search: FlankSearch, outcomes: dict[Duty, Outcome]) -> tuple[Duty, Duty]:
    """For the value, and for the edges."""
    return (
        max(outcomes, key=lambda duty: search.trials.value(outcomes[duty])),
        max(outcomes, key=lambda duty: outcomes[duty].edge_share),
    )


def _rounded(flanks: Flanks) -> Flanks:
    """As a drawing would give them: the amounts to the same decimal place."""
    largest = max(flanks.tip_relief, flanks.mate_tip_relief, flanks.crowning, 1e-12)
    places = _DIGITS - 1 - math.floor(math.log10(largest))
    reliefs = (round(amount, places) for amount in flanks[:2])
    lengths = (float(f"{length:.{_DIGITS}g}") for length in flanks[2:4])
    return Flanks._make([*reliefs, *lengths, round(flanks.crowning, places)])
