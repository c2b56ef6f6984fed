"""Named columns of numbers, found among the titles and remarks of a table."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices
from ..errors import DesignError
from .cells import SPACES, Row
from .decimals import decimal_marks, number_in
from .tables import HEAD_ROWS, Sheet, read_sheet, split_heading
from .text import FilePath

_COMMENT = ("#", "//", "%", "!")


@dataclass(frozen=True)
class NumberColumns:
    """Numbers by column name, the unit in each heading ("" if none), and each row's number."""

    values: dict[str, Floats]
    units: dict[str, str]
    row_numbers: Indices


def read_columns(
    path: FilePath,
    names: Sequence[str],
    *,
    optional: Sequence[str] = (),
    aliases: Mapping[str, str] | None = None,
) -> NumberColumns:
    """NumberColumns of finite numbers, found by their lower-case names in the header.

    Without a header they are taken in order: `names`, then `optional`. `aliases` maps other
    headings to these names. Titles above the table, comment lines and other columns are skipped.
    """
    least = len(names)
    sheet = read_sheet(path, lambda rows, _: _numeric_fit(rows, least))
    known = {name: name for name in (*names, *optional)} | dict(aliases or {})
    first = next((i for i, row in enumerate(sheet.rows) if _is_numeric(row, least)), None)
    if first is None:
        raise DesignError(
            f"{path} has no row of {least} numbers. Give the columns {', '.join(names)}."
        )
    header, places, units = _header(sheet, sheet.rows[:first], known, names)
    below = header.number if header else 0
    rows = [row for row in sheet.rows if row.number > below and not _is_comment(row)]
    # A first row with a cell missing is data too, and must not be dropped as a title.
    start = next(i for i, row in enumerate(rows) if _is_data(row, least, header is not None))
    rows = rows[start:]
    places = places or _places_in_order(sheet, sheet.rows[first], (*names, *optional))
    width = len((header or sheet.rows[first]).cells)
    for row in rows:
        sheet.check_width(row, width)
    marks = decimal_marks(cell for row in rows for cell in row.cells)
    values = {name: _numbers(sheet, rows, column, name, marks) for name, column in places.items()}
    units = {name: units.get(name, "") for name in places}
    return NumberColumns(values, units, np.array([row.number for row in rows]))


def _count_numbers(row: Row) -> int:
    return sum(number_in(cell) is not None for cell in row.cells)


def _is_comment(row: Row) -> bool:
    first = str(row.cells[0])
    return first.startswith(_COMMENT) and not re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|###+", first)


def _is_numeric(row: Row, least: int) -> bool:
    """Whether it has enough numbers, and is not a title with some numbers in it."""
    count = _count_numbers(row)
    words = sum(cell != "" for cell in row.cells) - count
    titled = number_in(row.cells[0]) is None and words > count
    return count >= least and not titled and not _is_comment(row)


def _is_data(row: Row, least: int, headed: bool) -> bool:
    if headed:
        return _count_numbers(row) > 0
    return _is_numeric(row, least) or (len(row.cells) > 1 and number_in(row.cells[0]) is not None)


def _numeric_fit(rows: list[Row], least: int) -> float:
    counts = ((_count_numbers(row), sum(cell != "" for cell in row.cells)) for row in rows)
    return sum(numbers / cells for numbers, cells in counts if numbers >= least)


def _header(
    sheet: Sheet, above: list[Row], known: Mapping[str, str], names: Sequence[str]
) -> tuple[Row | None, dict[str, int], dict[str, str]]:
    """The last row above the numbers that names the columns, with their places and units."""
    for row in reversed(above[-HEAD_ROWS:]):
        nearest = row is above[-1]
        if row.cells[0] in _COMMENT and sheet.separator == SPACES:
            row = Row(row.number, row.cells[1:])
        headings = [split_heading(cell) for cell in row.cells]
        found = [known.get(re.sub(r"[\s-]+", "_", name.lower())) for name, _ in headings]
        if all(name in found for name in names):
            places = {name: column for column, name in enumerate(found) if name}
            for name, column in places.items():
                if found.count(name) > 1:
                    raise DesignError(
                        f"{sheet.place(row, column)} is a second column {name}. Keep one of them."
                    )
            units = {name: headings[column][1] for name, column in places.items()}
            return row, places, units | _unit_row(row, above, places)
        # Taking such columns in order could swap them.
        misplaced = any(name in found and found.index(name) != at for at, name in enumerate(names))
        if nearest and misplaced and len(row.cells) <= len(known):
            missing = next(name for name in names if name not in found)
            raise DesignError(
                f"{sheet.source}, row {row.number}, has no column named {missing}. "
                f"Head the columns {', '.join(names)}."
            )
    return None, {}, {}


def _unit_row(header: Row, above: list[Row], places: Mapping[str, int]) -> dict[str, str]:
    """Units that stand in a row of their own, under the names."""
    row = above[-1]
    if row.number == header.number or _is_comment(row) or _count_numbers(row):
        return {}
    cells = {name: str(row.cells[at]) for name, at in places.items() if at < len(row.cells)}
    return {name: cell.strip("[]() ") for name, cell in cells.items() if cell}


def _places_in_order(sheet: Sheet, row: Row, names: Sequence[str]) -> dict[str, int]:
    columns = [at for at, cell in enumerate(row.cells) if number_in(cell) is not None]
    if len(columns) > len(names):
        raise DesignError(
            f"{sheet.source}, row {row.number}, has {len(columns)} numbers, and no header says "
            f"which are {', '.join(names)}. Add one; if commas are decimal marks, write points."
        )
    return dict(zip(names, columns, strict=False))


def _numbers(sheet: Sheet, rows: list[Row], column: int, name: str, marks: set[str]) -> Floats:
    values = np.empty(len(rows))
    for index, row in enumerate(rows):
        cell = row.cells[column] if column < len(row.cells) else ""
        number = number_in(cell)
        if number is None:
            found = f'holds "{str(cell)[:40]}"' if cell else "is empty"
            raise DesignError(
                f"{sheet.place(row, column)} {found}, where {name} needs a finite number. "
                "Correct it, or remove the row."
            )
        if marks and isinstance(cell, str):
            sheet.check_mark(row, column, cell, marks)
        values[index] = number
    return values
