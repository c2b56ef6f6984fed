"""The [vary] table: lists and ranges of values, and every combination of them."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...errors import DesignError
from ...files.documents import MOST_NESTING
from ...inputs.document import Document
from ...inputs.keys import spelt
from ..subjects import design_keys
from .ranges import RANGE_EXAMPLE, RANGE_WORDS, range_values
from .size import MOST_DESIGNS, check_count
from .values import normalised

Keys = tuple[str, ...]


class Axis(NamedTuple):
    """Keys that move together, and their values at each level."""

    keys: Keys
    levels: list[tuple[Any, ...]]


def entries_of(vary: Any, prefix: str = "") -> dict[Keys, Any]:
    """The list or range under each key or group of keys, however the keys were nested."""
    if not isinstance(vary, Mapping) or prefix.count(".") > MOST_NESTING:
        raise DesignError('vary must be a table of lists, such as "rim.thickness" = [1.5, 2.5].')
    entries: dict[Keys, Any] = {}
    for written, value in vary.items():
        names = written if isinstance(written, tuple) else str(written).split(",")
        keys = tuple(prefix + spelt(name) for name in names)
        table, _, word = keys[0].rpartition(".")
        found: dict[Keys, Any]
        if word in RANGE_WORDS and table:
            found = {(table,): {word: value}}
        elif isinstance(value, Mapping) and len(keys) == 1 and keys[0] not in design_keys():
            found = entries_of(value, keys[0] + ".")
        elif isinstance(value, Mapping):
            found = {keys: {spelt(word): part for word, part in value.items()}}
        else:
            found = {keys: value}
        for same in found.keys() & entries.keys():
            if not _both_ranges(entries[same], found[same]) or entries[same].keys() & found[same]:
                raise _varied_twice(same[0])
        entries = merged(entries, found)
    return entries


def merged(entries: Mapping[Keys, Any], changes: Mapping[Keys, Any]) -> dict[Keys, Any]:
    """Entries after changes. Part of a range changes only that part."""
    return dict(entries) | {
        keys: entries[keys] | value if _both_ranges(entries.get(keys), value) else value
        for keys, value in changes.items()
    }


def _both_ranges(first: Any, second: Any) -> bool:
    return isinstance(first, dict) and isinstance(second, dict)


def axes_of(kind: type[Document], entries: Mapping[Keys, Any]) -> list[Axis]:
    """Checked axes, refused before they are expanded if they make too many designs."""
    keys = [key for group in entries for key in group]
    for key in keys:
        kind.check_key(key)
        if keys.count(key) > 1:
            raise _varied_twice(key)
    given = {group: _values(group, value) for group, value in entries.items()}
    check_count(math.prod(len(values) for values in given.values()))
    return [Axis(group, [_level(group, one) for one in values]) for group, values in given.items()]


def combinations(axes: Sequence[Axis]) -> Iterator[dict[str, Any]]:
    """The changes that make each design; the last axis moves fastest."""
    keys = [key for axis in axes for key in axis.keys]
    for levels in itertools.product(*(axis.levels for axis in axes)):
        yield dict(zip(keys, itertools.chain(*levels), strict=True))


def check_decimal_commas(text: str) -> None:
    """Refuse a list such as [1,5, 2,5], which TOML and JSON would read as four whole numbers."""
    for listed in re.findall(r"\[([^\[\]]*)\]", re.sub(r"#.*", "", text)):
        groups = [group.strip() for group in re.split(r",\s", listed) if group.strip()]
        pairs = [group for group in groups if re.fullmatch(r"[+-]?\d+,\d+", group)]
        spaced = len(groups) > 1 and pairs and all(group.count(",") < 2 for group in groups)
        whole = listed.strip().split(",") if re.fullmatch(r"[\d,+-]+", listed.strip()) else []
        # Without spaces only a repeated value gives it away, as in [0,1,0,2].
        if spaced or (len(whole) > 2 and len(set(whole)) < len(whole)):
            raise DesignError(
                f"The list [{' '.join(listed.split())[:80]}] seems to have decimal commas. Write "
                "decimals with a point; if these are whole numbers, put a space after every comma."
            )


def _varied_twice(key: str) -> DesignError:
    return DesignError(f"{key} is in [vary] twice. Keep one of the two.")


def _values(keys: Keys, given: Any) -> list[Any]:
    name = ", ".join(keys)
    given = given.tolist() if hasattr(given, "tolist") else given
    if isinstance(given, Mapping) and len(keys) == 1:
        return range_values(name, given)
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        example = f"[1.5, 2.5], or a range such as {RANGE_EXAMPLE}"
        raise DesignError(
            f"{name} in [vary] is not a list. Give one such as "
            f"{example if len(keys) == 1 else '[[0.1, 0.1], [0.2, 0.15]]'}."
        )
    values = list(itertools.islice(given, MOST_DESIGNS + 1))
    if not values:
        raise DesignError(f"{name} in [vary] has no values. Give at least one, or remove it.")
    return sorted(values, key=str) if isinstance(given, set | frozenset) else values


def _level(keys: Keys, value: Any) -> tuple[Any, ...]:
    if len(keys) == 1:
        return (normalised(keys[0], value),)
    parts = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(parts, list | tuple) or len(parts) != len(keys):
        raise DesignError(
            f"{', '.join(keys)} in [vary] move together, so each entry is a list of {len(keys)} "
            f"values, with decimal points. {str(parts)[:60]} is not."
        )
    return tuple(map(normalised, keys, parts))
