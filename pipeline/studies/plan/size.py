"""The limit on how many designs a study may have."""

from ...errors import DesignError

MOST_DESIGNS = 100_000


def check_count(designs: float) -> None:
    if designs > MOST_DESIGNS:
        raise DesignError(
            f"The study has more designs than the limit of {MOST_DESIGNS:,}. "
            "Take fewer steps or keys, or split it into several studies."
        )
