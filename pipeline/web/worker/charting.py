"""The results of one design with one key set to several values in turn."""

from collections.abc import Iterable
from dataclasses import replace

from ...case import Case
from ...errors import DesignError
from ...reports.labels.quantities import QUANTITIES
from ...stress.model_choice import dimensions_of
from ...stress.root_stress import analyze
from ..entries import checked_entries, displaced
from ..limits import MOST_CHART_POINTS
from .job import Job, Replies, Reply
from .rating import with_rating
from .readout import rows, warning_cards

_ALL_SOLID = "Some of these designs need a solid model, so all have one."


def chart(job: Job) -> Replies:
    """A reply for each value, as soon as it is solved."""
    key, settings = str(job.options.get("key")), job.options.get("settings")
    if not isinstance(settings, list) or len(settings) > MOST_CHART_POINTS:
        raise DesignError(f"A chart has at most {MOST_CHART_POINTS} points. Give fewer.")
    cases = {setting: _case_with(job, key, setting) for setting in map(str, settings)}
    # As in a study: a change of the model would pass for an effect of the key.
    mixed = key != "fe.dimensions" and _differ_in_model(cases.values())
    for setting, case in cases.items():
        yield {"setting": setting, "note": _ALL_SOLID * mixed} | _point(case, mixed)


def _case_with(job: Job, key: str, setting: str) -> Case | DesignError:
    entries = checked_entries(job.entries | {key: setting})
    gone = displaced(entries, [key])
    try:
        return replace(job, entries={k: v for k, v in entries.items() if k not in gone}).case()
    except DesignError as refusal:
        return refusal


def _differ_in_model(cases: Iterable[Case | DesignError]) -> bool:
    return len({dimensions_of(case) for case in cases if isinstance(case, Case)}) > 1


def _point(case: Case | DesignError, solid: bool) -> Reply:
    if isinstance(case, DesignError):
        return {"refusal": str(case)}
    try:
        result = analyze(case.replace({"fe.dimensions": 3}) if solid else case)
    except DesignError as refusal:
        return {"refusal": str(refusal)}
    found = {"rows": rows(result.to_dict(), QUANTITIES), "warnings": warning_cards(result.warnings)}
    return with_rating(found, case)
