"""CSV files, in which text stays text."""

import csv
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from .text import FilePath
from .writing import replacing

#: Text that a spreadsheet would run.
FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(?:\.\d+)?(?:e[+-]\d+)?")


def write_csv(path: FilePath, columns: Mapping[str, Iterable[Any]], form: str = "") -> None:
    """UTF-8 with commas. `form` formats the floats; None and NaN are empty cells.

    Text that a spreadsheet would run as a formula gets an apostrophe.
    """
    with (
        replacing(path) as draft,
        draft.open("w", encoding="utf-8", errors="replace", newline="") as file,
    ):
        writer = csv.writer(file)
        writer.writerow(_csv_cell(name, form) for name in columns)
        rows = zip(*columns.values(), strict=True)
        writer.writerows((_csv_cell(value, form) for value in row) for row in rows)


def _csv_cell(value: Any, form: str) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else format(value, form)
    risky = isinstance(value, str) and FORMULA.match(value) and not _NUMBER.fullmatch(value)
    return f"'{value}" if risky else value
