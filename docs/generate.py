"""Write keys.md from the descriptions beside the keys: `python docs/generate.py`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from trochoid import Case
from trochoid.inputs.descriptions import KeyDescription

PAGE = Path(__file__).with_name("keys.md")
_OPENING = """# The keys of a case

<!-- Written by generate.py from the descriptions in the source. -->

[The case file](case-file.md) gives the units, the signs, and how the tables work together.
"""


def page() -> str:
    lines = [_OPENING]
    for table, keys in groupby(sorted(_listed(), key=_table_order), key=_table_of):
        lines += [f"## `[{table}]`" if table else "## Before the first table", ""]
        lines += ["| key | unit | default | range | meaning |", "|---|---|---|---|---|"]
        lines += [*(_row(Case.describe(key)) for key in keys), ""]
    return "\n".join(lines)


def _listed() -> Iterator[str]:
    """Without the keys that a mate shares with the gear."""
    known = Case.known_keys()
    for key in known:
        table, _, name = key.partition(".")
        shared = table == "mate" and (name in known or f"gear.{name}" in known)
        if not shared and table != "second_mate":
            yield key


def _table_of(key: str) -> str:
    return key.rpartition(".")[0]


def _table_order(key: str) -> int:
    return [*map(_table_of, Case.known_keys())].index(_table_of(key))


def _row(key: KeyDescription) -> str:
    others = [
        f"`{other if _table_of(other) != _table_of(key.key) else other.rpartition('.')[2]}`"
        for group in Case.exclusive
        if key.key in group
        for other in group
        if other != key.key
    ]
    meaning = key.meaning + (f" Excludes {' and '.join(others)}." if others else "")
    cells = f"`{key.key.rpartition('.')[2]}`", key.unit, _default(key), _range(key), meaning
    return f"| {' | '.join(cells)} |"


def _default(key: KeyDescription) -> str:
    if key.required:
        return "required"
    if key.derived_default or key.default is None:
        return key.derived_default or ""
    return (
        f'`"{key.default}"`'
        if isinstance(key.default, str)
        else str(key.default).lower().removesuffix(".0")
    )


def _range(key: KeyDescription) -> str:
    if key.limits:
        return f"{key.limits.low:g} to {key.limits.high:g}".replace("-", "−")
    return ", ".join(f'`"{c}"`' if isinstance(c, str) else str(c) for c in key.choices)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
