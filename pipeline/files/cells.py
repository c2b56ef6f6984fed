"""The rows and cells of a table, before anything is known of their meaning."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ..errors import DesignError
from .text import FilePath

MOST_ROWS = 250_000
MOST_COLUMNS = 500
MOST_CELLS = 5_000_000
SPACES = " "
_END = "\x00"
INVISIBLE = str.maketrans("", "", "\u200b\u200e\u200f\ufeff")
# A unit after a space stays with the heading or the number before it.
_UNIT = r"(?:[mcµu]m|in|inch|inches|deg|rad|°)(?!\S)"
_SPACED_CELL = re.compile(rf'"([^"]*)"|(\S+(?: [\[(][^\s\])]{{1,20}}[\])]| (?:in )?{_UNIT})?)')
_UNITS_ALONE = re.compile(rf"[\s#%!/]*(?:(?:{_UNIT}|[\[(][^\s\])]{{1,20}}[\])])\s*)+")
_NOT_ONLY_NUMBERS = re.compile(r'["\[(°a-df-z]')

#: Text without outer spaces, empty for an empty cell; or a number that a workbook holds as one.
Cell = str | float


class Row(NamedTuple):
    """A row that is not empty, without its trailing empty cells, and its number in the file."""

    number: int
    cells: list[Cell]


def text_rows(text: str, separator: str, path: FilePath) -> Iterator[Row]:
    visible = text if text.isascii() else text.translate(INVISIBLE)
    split = _spaced(visible) if separator == SPACES else _delimited(visible, separator, path)
    return tidied(split, path)


def _spaced(text: str) -> Iterator[tuple[int, list[Any]]]:
    for number, line in enumerate(io.StringIO(text), 1):
        if _NOT_ONLY_NUMBERS.search(line) and not _UNITS_ALONE.fullmatch(line):
            yield number, [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]
        else:
            yield number, line.split()


def _delimited(text: str, separator: str, path: FilePath) -> Iterator[tuple[int, list[Any]]]:
    # A quote that is never closed swallows the end mark, and so gives itself away.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        pass
    raise DesignError(
        f"{path}, row {number}, has a quotation mark that is not closed, or a cell of more than "
        f"{csv.field_size_limit():,} characters. Correct that row."
    )


def tidied(rows: Iterable[tuple[int, list[Any]]], path: FilePath) -> Iterator[Row]:
    """The rows that hold anything, refused past the limits on a table's size."""
    kept = size = 0
    for number, raw in rows:
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if not cells:
            continue
        kept, size = kept + 1, size + len(cells)
        if kept > MOST_ROWS or size > MOST_CELLS or len(cells) > MOST_COLUMNS:
            raise DesignError(
                f"{path}, row {number}, is past the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS} "
                f"columns or {MOST_CELLS:,} cells in a table. Split it or thin it out."
            )
        yield Row(number, cells)
