"""Dotted keys: their spelling, and the flat form of a nested document."""

import re
from collections.abc import Mapping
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
