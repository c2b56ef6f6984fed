"""The rating by ISO 6336, for a case that asks for one."""

from ...case import Case
from ...errors import DesignError
from ...jobs.rate import rate
from ...reports.labels.rating import SAFETIES, rating_rows
from ...reports.units import shown_row
from .job import Reply
from .readout import rows, warning_cards


def with_rating(reply: Reply, case: Case) -> Reply:
    """Its safety factors join the other rows, so that they can be compared and charted too."""
    if not (case.load.speed or case.rating.model_fields_set):
        return reply
    try:
        result = rate(case)
    except DesignError as error:
        return reply | {"rating": {"refusal": str(error)}}
    least = {"root": result.minimum_root_safety, "flank": result.minimum_flank_safety}
    factors = [
        row | {"section": "rating", "fails": row["value"] < least[row["key"].split("_")[-2]]}
        for row in rows(result.to_dict(), SAFETIES)
    ]
    details = [shown_row(row) for section in rating_rows(result)[1:] for row in section]
    cards = [card for card in warning_cards(result.warnings) if card not in reply["warnings"]]
    return reply | {
        "rows": reply["rows"] + factors,
        "warnings": sorted(reply["warnings"] + cards, key=lambda card: not card["serious"]),
        "rating": {"details": details},
    }
