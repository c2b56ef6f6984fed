"""The rows of a table that are no designs: those it hides, and a closing row of sums."""

import math

from ...errors import DesignWarning
from ...files.cells import Row
from ...files.decimals import number_in
from ...files.tables import Sheet, column_letters
from .headings import key_in, likeness_to_key

_SUMS, _MEANS = ("total", "totals", "sum"), ("mean", "average")

Kept = tuple[list[Row], list[DesignWarning]]


def hidden_left_out(sheet: Sheet, header: Row, rows: list[Row]) -> Kept:
    """A hidden row is a design that was filtered out. A hidden column still describes them all."""
    notices = []
    if hidden := [row.number for row in rows if row.number in sheet.hidden_rows]:
        listed = ", ".join(map(str, hidden[:10])) + ", …" * (len(hidden) > 10)
        message = f"{sheet.source}: hidden rows were left out ({listed}). Show them to solve them."
        notices.append(DesignWarning("hidden_rows", message))
    for at in sorted(sheet.hidden_columns.intersection(_key_places(header))):
        message = f"{sheet.source}: column {column_letters(at)}, {header.cells[at]}, is hidden"
        notices.append(DesignWarning("hidden_columns", f"{message}, but was used like the others."))
    return [row for row in rows if row.number not in sheet.hidden_rows], notices


def totals_left_out(sheet: Sheet, header: Row, rows: list[Row]) -> Kept:
    """A design may be named "Mean" or "Total" too, so the name alone does not decide."""
    if len(rows) < 3:
        return rows, []
    *others, last = rows
    at, label = next((at, str(cell)) for at, cell in enumerate(last.cells) if cell != "")
    word, keys = label.lower().rstrip(":"), _key_places(header)
    if word not in _SUMS + _MEANS:
        return rows, []
    numbers = {key: _number(last, key) for key in keys if _number(last, key) is not None}
    columns = {
        key: [n for row in others if (n := _number(row, key)) is not None] for key in numbers
    }
    count = {key: len(column) if word in _MEANS else 1 for key, column in columns.items()}
    computed = [
        key
        for key, column in columns.items()
        if column and math.isclose(sum(column) / count[key], numbers[key] or 0, rel_tol=2e-3)
    ]
    place = f'{sheet.source}, row {last.number}, "{label}",'
    # The mean of the others is a fair design, unless it stands apart or has no whole teeth.
    apart = last.number > others[-1].number + 1 + len(sheet.hidden_rows)
    broken = any(
        (numbers[key] or 0) % 1 and key_in(header.cells[key]).endswith("teeth") for key in computed
    )
    sets_nothing = all(last.cells[key : key + 1] in ([], [""]) for key in keys)
    if at in keys or sets_nothing or (computed and (word in _SUMS or apart or broken)):
        message = f"{place} was left out as a row of totals. If it is a design, rename it."
        return others, [DesignWarning("totals_left_out", message)]
    if computed and len(computed) == len(numbers):
        message = f"{place} holds the means of the rows above, and was solved as a design too."
        return rows, [DesignWarning("means_kept", message)]
    return rows, []


def _key_places(header: Row) -> list[int]:
    return [at for at, cell in enumerate(header.cells) if likeness_to_key(cell) == 1]


def _number(row: Row, at: int) -> float | None:
    return number_in(row.cells[at]) if at < len(row.cells) else None
