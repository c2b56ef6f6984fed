"""The inputs of a report: what the user gave, and the defaults that bear on the result."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...files.carried import with_file_names
from ...inputs.document import Document
from ...inputs.keys import flattened
from ..units import as_written

_LENGTH = re.compile(r"(-?\d+\.?\d*(?:e[+-]?\d+)?) mm")
_TABLES = {"fe": "finite elements"}
# The words of the keys that take one of a few, where a reader could not guess their meaning.
_CHOICES = {"hpstc": "outer single contact", "cycle": "worst of the cycle"}


class Input(NamedTuple):
    key: str
    label: str
    value: str
    unit: str
    given: bool


def input_groups(
    document: Document, shown: str = "", derived: Mapping[str, Any] | None = None
) -> list[tuple[str, list[Input]]]:
    """A heading and its rows for each table, in the order of a file.

    Beside what was given come the fixed defaults of the keys in `shown`, which are joined by
    spaces, and the values in `derived`.
    """
    given = flattened(with_file_names(document.to_dict()))
    everything = flattened(document.model_dump(mode="json"))
    defaults = {key: everything.get(key) for key in shown.split()} | dict(derived or {})
    taken = {key for group in document.exclusive if given.keys() & group for key in group}
    values = {key: value for key, value in defaults.items() if key not in taken} | given
    groups: dict[str, list[Input]] = {}
    for key in document.known_keys():
        table = key.rpartition(".")[0]
        if table and values.get(key) is not None:
            about = document.describe(key)
            row = Input(key, about.label, *_value_and_unit(values[key], about.unit), key in given)
            groups.setdefault(_heading(table), []).append(row)
    return list(groups.items())


def assumed_row(line: str, kind: type[Document]) -> tuple[str, str, str]:
    """The label, value and key of a rating's "key = value", in a document of this kind."""
    key, _, value = line.partition(" = ")
    table = key.partition(".")[0]
    whose = f", {table}" * (table in ("mate", "sun", "planet", "ring"))
    return kind.describe(key).label + whose, value.strip('"'), key


def _heading(table: str) -> str:
    """Such as "Mate's cutter"."""
    words = (_TABLES.get(name, name).replace("_", " ") for name in table.split("."))
    return "'s ".join(words).capitalize()


def _value_and_unit(value: Any, unit: str) -> tuple[str, str]:
    if isinstance(value, list | tuple):
        return f"{len(value)} points", ""
    if isinstance(value, bool):
        return "yes" if value else "no", ""
    if isinstance(value, str):
        if not (length := _LENGTH.fullmatch(value)):
            return as_written(_CHOICES.get(value, value)), ""
        value, unit = float(length[1]), "mm"
    return f"{value:z.7g}", unit
