"""The results of one design with one key set to several values in turn."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...analysis.root_stress import analyze
from ...case import Case
from ...errors import DesignError
from ...reports.labels.quantities import QUANTITIES
from ...studies.plan.models import lacking, needs_of, same_model_notice
from ..entries import checked_entries, displaced
from ..limits import MOST_CHART_POINTS
from .job import Job, Replies, Reply
from .rating import with_rating
from .readout import rows, warning_cards


def chart(job: Job) -> Replies:
    """A reply for each value, as soon as it is solved."""
    key, settings = str(job.options.get("key")), job.options.get("settings")
    if not isinstance(settings, list) or len(settings) > MOST_CHART_POINTS:
        raise DesignError(f"A chart has at most {MOST_CHART_POINTS} points. Give fewer.")
    cases = {setting: _case_with(job, key, setting) for setting in map(str, settings)}
    # As in a study: a change of the model would pass for an effect of the key.
    needs = needs_of(case for case in cases.values() if isinstance(case, Case))
    for setting, case in cases.items():
        point = _point(case, needs) if isinstance(case, Case) else {"refusal": str(case)}
        yield {"setting": setting} | point


def _case_with(job: Job, key: str, setting: str) -> Case | DesignError:
    entries = checked_entries(job.entries | {key: setting})
    gone = displaced(entries, [key])
    try:
        return replace(job, entries={k: v for k, v in entries.items() if k not in gone}).case()
    except DesignError as refusal:
        return refusal


def _point(case: Case, needs: Mapping[str, Any]) -> Reply:
    changes = lacking(needs, [case])
    try:
        result = analyze(case.replace(changes))
    except DesignError as refusal:
        return {"refusal": str(refusal)}
    found = {"rows": rows(result.to_dict(), QUANTITIES), "warnings": warning_cards(result.warnings)}
    note = same_model_notice(changes).message if changes else None
    return with_rating(found, case) | {"note": note}
