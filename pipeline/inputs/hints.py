"""The key that was meant by one that is not known. The field's words come before spelling."""

import re
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from .synonyms import table_synonyms

# The least likeness of a misspelt key. Any lower would take protuberance for tolerance.
_SLIP = 0.8
_SHORTEST_MISSPELT_SYNONYM = 6
_UNIT_SUFFIX = re.compile(r"_(?:mm|in|inch|deg|nm|n|mpa|psi|lbf)$")


def meant_key(key: str, synonyms: Mapping[str, Sequence[str]]) -> str | None:
    """`synonyms` has those of every known key."""
    table, _, written = key[:100].rpartition(".")
    name = _letters(_UNIT_SUFFIX.sub("", written))

    def rank(known: str) -> tuple[float, ...]:
        own_table = known.rpartition(".")[0]
        likeness = _likeness(name, known, synonyms[known])
        # Of rim.thickness and mate.rim.thickness, the first is the gear's own.
        return likeness, _closeness(table, own_table), -known.count(".")

    best = max(synonyms, key=rank)
    return best if rank(best)[0] >= _SLIP else _containing(table, written, list(synonyms))


def _likeness(name: str, known: str, synonyms: Sequence[str]) -> float:
    """1 for the key's name, with or without its tables, and for a synonym."""
    parts = known.split(".")
    names = [_letters("".join(parts[start:])) for start in range(len(parts))]
    words = [_letters(word) for word in synonyms]
    if name in names or name in words:
        return 1
    spellings = [names[-1], *(word for word in words if len(word) >= _SHORTEST_MISSPELT_SYNONYM)]
    return max(SequenceMatcher(None, name, spelling).ratio() for spelling in spellings)


def _closeness(written: str, table: str) -> float:
    """A table that only shares its member, as mate.rim does with mate, comes second."""
    if written in (table, *table_synonyms(table)):
        return 3
    same_member = written.partition(".")[0] == table.partition(".")[0]
    likeness = SequenceMatcher(None, written, table).ratio()
    return 2 * same_member + (likeness if likeness > 0.5 else 0)


def _containing(table: str, name: str, known: Sequence[str]) -> str | None:
    """The one key of the same table of whose name this is a part."""
    beside = [key for key in known if key.rpartition(".")[0] == table]
    found = [key for key in beside if len(name) > 3 and f"_{name}" in "_" + key.rpartition(".")[2]]
    return found[0] if len(found) == 1 else None


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).replace("centre", "center")
