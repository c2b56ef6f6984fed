"""Dotted keys: their spelling, and the flat form of a nested document."""

import difflib
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from ..errors import DesignError
from ..files.documents import MOST_NESTING


def spelt(key: object) -> str:
    """A key in its one spelling: lower case, with underscores between words."""
    return _spelt(str(key))


@lru_cache(maxsize=1024)
def _spelt(key: str) -> str:
    parts = key.lower().split(".")
    return ".".join("_".join(re.split(r"[\s_-]+", part.strip())) for part in parts)


def flattened(document: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
    """Every value under its dotted key. An empty table has no values, so it leaves no trace."""
    if prefix.count(".") > MOST_NESTING:
        raise DesignError(
            f"{prefix[:40]}… nests deeper than the limit of {MOST_NESTING} levels. "
            "Keys have the form table.key."
        )
    flat: dict[str, Any] = {}
    for written, value in document.items():
        key = prefix + spelt(written)
        entries = flattened(value, key + ".") if isinstance(value, Mapping) else {key: value}
        if twice := flat.keys() & entries.keys():
            raise DesignError(f"{min(twice)} is given twice. Keep one of the two.")
        flat |= entries
    return flat


def nested(flat: Mapping[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in flat.items():
        *tables, name = key.split(".")
        table = document
        for part in tables:
            table = table.setdefault(part, {})
        table[name] = value
    return document


def nearest_key(key: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known key that was most likely meant: misspelt, or put in the wrong table."""
    key, known = key[:100], list(known)
    table, _, name = key.rpartition(".")

    def likeness(candidate: str) -> float:
        other_table, _, other_name = candidate.rpartition(".")
        names = difflib.SequenceMatcher(None, name, other_name).ratio()
        tables = difflib.SequenceMatcher(None, table, other_table).ratio() if table else 1
        whole = difflib.SequenceMatcher(None, key, candidate).ratio() if not table else 0
        return max(0.85 * names + 0.15 * tables, whole)

    # Of rim.thickness and mate.rim.thickness, the first is the gear's own.
    best = max(known, key=lambda candidate: (likeness(candidate), -candidate.count(".")))
    return best if likeness(best) >= cutoff else None
