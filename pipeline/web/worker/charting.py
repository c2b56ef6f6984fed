"""The results of one design with one key set to several values in turn."""

from dataclasses import replace

from ...errors import DesignError
from ...reports.labels.quantities import QUANTITIES
from ...stress.root_stress import analyze
from ..entries import checked_entries, displaced
from ..limits import MOST_CHART_POINTS
from .job import Job, Replies
from .readout import rows, warning_cards


def chart(job: Job) -> Replies:
    """A reply for each value, as soon as it is solved."""
    key, settings = str(job.options.get("key")), job.options.get("settings")
    if not isinstance(settings, list) or len(settings) > MOST_CHART_POINTS:
        raise DesignError(f"A chart has at most {MOST_CHART_POINTS} points. Give fewer.")
    for setting in map(str, settings):
        try:
            result = analyze(_with(job, key, setting).case())
        except DesignError as error:
            yield {"setting": setting, "refusal": str(error)}
        else:
            found = rows(result.to_dict(), QUANTITIES)
            yield {"setting": setting, "rows": found, "warnings": warning_cards(result.warnings)}


def _with(job: Job, key: str, setting: str) -> Job:
    entries = checked_entries(job.entries | {key: setting})
    gone = displaced(entries, [key])
    return replace(job, entries={k: text for k, text in entries.items() if k not in gone})
