"""One model for all designs, since a change of model would pass for an effect of a parameter."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...case import Case
from ...case.tables.model import FeTable
from ...errors import DesignWarning
from ...stress.model_choice import dimensions_of

_WORDS = {
    "fe.dimensions": "in three dimensions",
    "load.at": "over the whole mesh cycle",
}
# What the timeout is multiplied by. Each leaves room for ten times the usual time, or more.
_SOLID, _CYCLE, _PLAIN = 10, 4, 4
_TEETH_PER_SECTOR_TIME = 25


def needs_of(cases: Iterable[Case]) -> dict[str, Any]:
    """The settings that a design takes by itself, and that a plain spur gear would not."""
    needs: dict[str, Any] = {}
    for case in cases:
        if case.fe.dimensions is None and dimensions_of(case) == 3:
            needs["fe.dimensions"] = 3
        if _takes_the_cycle(case):
            needs["load.at"] = "cycle"
    return needs


def _is_open_to_the_cycle(case: Case) -> bool:
    supports = (case.rim.support, case.mate.rim.support) if case.mate else ()
    return case.load.at is None and bool(supports) and "bearing" not in supports


def _takes_the_cycle(case: Case) -> bool:
    """As `over_cycle` finds for a design, but before any tooth is cut."""
    left_to_itself = case.model_copy(update={"fe": FeTable()}) if case.fe.dimensions else case
    return _is_open_to_the_cycle(case) and dimensions_of(left_to_itself) == 3


def lacking(needs: Mapping[str, Any], cases: list[Case]) -> dict[str, Any]:
    """Those of a study's needs that a design neither takes by itself nor rules out."""
    own = needs_of(cases)
    free = {
        "fe.dimensions": all(case.fe.dimensions is None for case in cases),
        "load.at": all(map(_is_open_to_the_cycle, cases)),
    }
    return {key: value for key, value in needs.items() if key not in own and free[key]}


def same_model_notice(keys: Iterable[str]) -> DesignWarning:
    ways = " and ".join(words for key, words in _WORDS.items() if key in keys)
    return DesignWarning(
        "same_model",
        f"Some designs must be solved {ways}, so all are. The others can then differ a little "
        "from their results alone.",
    )


def effort_of(cases: Iterable[Case]) -> float:
    """The time that a design may take, over that of a plane sector."""
    return max(sum(map(_effort, cases)), 1)


def _effort(case: Case) -> float:
    whole = case.rim.support in ("bolts", "bearing")
    teeth = case.gear.teeth or case.fe.teeth
    modelled = teeth if whole else min(teeth, case.fe.teeth)
    effort = max(modelled / _TEETH_PER_SECTOR_TIME, 1)
    effort *= _SOLID if dimensions_of(case) == 3 else 1
    effort *= _CYCLE if case.load.at == "cycle" or _takes_the_cycle(case) else 1
    return effort * (_PLAIN if case.fe.solver == "plain" else 1)
