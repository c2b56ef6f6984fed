"""A table of designs, with one row for each design and one column for each key."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import islice, product
from typing import Any, NamedTuple

import pandas as pd

from ...errors import DesignError, DesignWarning
from ...files.cells import SPACES, Cell, Row
from ...files.decimals import decimal_marks, doubtful_mark, number_in, split_unit
from ...files.documents import parse_value
from ...files.tables import HEAD_ROWS, NO_UNIT, Sheet, column_letters, read_sheet
from ...files.text import FilePath
from ...inputs.values import split_quantity
from ..subjects import describe
from .headings import Column, columns_of, likeness_to_key
from .left_out import hidden_left_out, totals_left_out
from .size import MOST_DESIGNS, check_count
from .values import as_cell, is_name, normalised, tidy, unit_size

Designs = FilePath | pd.DataFrame | Iterable[Mapping[str, Any]]

_RULE = re.compile(r"(:?[-=]{3,}:?)?")
# How a value begins, as a unit such as 1/min does not.
_NUMERAL = re.compile(r"(?!1/[^\W\d])[+−-]?[.,]?[\d¼-¾⅐-⅞]")
# The keys of these tables may run into thousands.
_LARGE = ("load", "material")
# A diametral pitch is in this unit anyway.
_PER_INCH = "1/in"


class DesignRow(NamedTuple):
    """The keys that a row sets, and what it carries along."""

    changes: dict[str, Any]
    carried: Mapping[str, Any] = {}


class DesignTable(NamedTuple):
    columns: list[Column]
    rows: list[DesignRow]
    notices: list[DesignWarning]


def design_table(designs: Designs) -> DesignTable:
    """From a CSV or xlsx file, a DataFrame, or a list of mappings."""
    if isinstance(designs, str | os.PathLike):
        source, table = str(designs), _from_sheet(read_sheet(designs, _fit))
    else:
        source, table = "designs", _from_frame(_frame(designs))
    if not any(column.is_key for column in table.columns):
        raise DesignError(
            f"{source} has no column that is a key. Head the columns with dotted keys, "
            "such as rim.thickness."
        )
    if not table.rows:
        raise DesignError(f"{source} has no designs. Add a row for each under the header.")
    return table


def _frame(designs: Any) -> pd.DataFrame:
    if isinstance(designs, pd.DataFrame):
        named = [name for name in designs.index.names if name and name not in designs.columns]
        return designs.reset_index(named) if named else designs
    rows = list(islice(designs, MOST_DESIGNS + 1)) if isinstance(designs, Iterable) else [None]
    if not all(isinstance(row, Mapping) for row in rows):
        raise DesignError("designs must be a file's path, a DataFrame or a list of mappings.")
    return pd.DataFrame(rows, dtype=object)


def _from_frame(frame: pd.DataFrame) -> DesignTable:
    check_count(len(frame))
    headings = [str(name).strip() for name in frame.columns]
    columns, notices = columns_of(headings, ["In designs"] * len(headings))
    rows = []
    for cells in frame.astype(object).where(frame.notna(), "").to_numpy().tolist():
        given = [(c, cells[c.place]) for c in columns if str(cells[c.place]).strip()]
        changes = {c.name: _in_unit(c, value) for c, value in given if c.is_key}
        rows.append(DesignRow(changes, {c.name: as_cell(v) for c, v in given if not c.is_key}))
    return DesignTable(columns, rows, notices)


def _header_fit(row: Row) -> float:
    words = (cell for cell in row.cells if isinstance(cell, str) and "." in cell)
    return sum(map(likeness_to_key, words)) + min(len(row.cells), 100) / 1000


def _fit(rows: list[Row], separator: str) -> float:
    """Spaces also split a title into keys, so they come last."""
    best = max(map(_header_fit, rows), default=0)
    if separator == SPACES:
        return 0.9 if best >= 2 else 0.4 if best >= 1 else 0
    return best if best >= 0.5 or not rows else len(rows[-1].cells) / 2000


def _from_sheet(sheet: Sheet) -> DesignTable:
    if not sheet.rows:
        return DesignTable([], [], [])
    header = max(sheet.rows[:HEAD_ROWS], key=_header_fit)
    rows = [row for row in sheet.rows if row.number > header.number and _is_design(row, header)]
    rows, hidden = hidden_left_out(sheet, header, rows)
    rows, left_out = totals_left_out(sheet, header, rows)
    check_count(len(rows))
    for row in rows:
        sheet.check_width(row, len(header.cells))
        if sheet.separator == SPACES and len(row.cells) < len(header.cells):
            raise DesignError(
                f"{sheet.source}, row {row.number}, lacks a cell, and spaces do not show which. "
                "Separate the columns with commas or tabs."
            )
    columns, notices = _columns(sheet, header, rows)
    keys = [column for column in columns if column.is_key]
    if rows and _holds_units(rows[0], keys):
        units, *rows = rows
        keys = [key._replace(unit=_unit_under(sheet, units, key)) for key in keys]
    written = (_cell(row, key) for row in rows for key in keys)
    marks = decimal_marks(split_unit(cell)[0] for cell in written if isinstance(cell, str))
    remarks = [column for column in columns if not column.is_key]
    designs = [
        DesignRow(
            {key.name: _value(sheet, row, key, marks) for key in keys if _cell(row, key) != ""},
            {column.name: _text(_cell(row, column)) or None for column in remarks},
        )
        for row in rows
    ]
    doubt = _doubt_of_letters(sheet, designs)
    notices = [DesignWarning(notice.code, notice.message + doubt) for notice in notices]
    notices += islice(_doubts_of_marks(sheet, rows, keys, marks), 1)
    return DesignTable(columns, designs, sheet.notices + notices + hidden + left_out)


def _doubts_of_marks(
    sheet: Sheet, rows: list[Row], keys: list[Column], marks: set[str]
) -> Iterator[DesignWarning]:
    """A load of 3.000 is read as 3, though nothing else in the table shows that it is not 3000."""
    sure = sheet.trusted_marks(marks, large=True)
    for key, row in product((key for key in keys if key.name.split(".")[-2] in _LARGE), rows):
        digits = split_unit(cell)[0] if isinstance(cell := _cell(row, key), str) else ""
        if (mark := doubtful_mark(digits)) and mark not in sure:
            yield DesignWarning(
                "check_units",
                f'{sheet.place(row, key.place)}, "{digits}", is read as {number_in(digits):g}. If '
                f"it means {digits.replace(mark, '')}, write thousands without a separator.",
            )


def _doubt_of_letters(sheet: Sheet, designs: list[DesignRow]) -> str:
    """A few words do not show their code page, and a wrong one garbles them without an error."""
    texts = (text for row in designs for pair in row.carried.items() for text in pair if text)
    sample = next((text for text in texts if not text.isascii()), "") if sheet.code_page else ""
    if not sample:
        return ""
    return (
        f" The file does not state its encoding, and was read as {sheet.code_page}. "
        f'If "{sample[:40]}" is not what it says, save it as UTF-8 or xlsx.'
    )


def _is_design(row: Row, header: Row) -> bool:
    comment = len(row.cells) == 1 and str(row.cells[0]).startswith(("# ", "```"))
    rule = all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in row.cells)
    return not comment and not rule and row.cells != header.cells


def _columns(
    sheet: Sheet, header: Row, rows: list[Row]
) -> tuple[list[Column], list[DesignWarning]]:
    used = [
        at
        for at, heading in enumerate(header.cells)
        if heading != "" or any(row.cells[at : at + 1] not in ([], [""]) for row in rows)
    ]
    headings = [_text(header.cells[at]) or f"column {column_letters(at)}" for at in used]
    columns, notices = columns_of(headings, [sheet.place(header, at) for at in used])
    return [column._replace(place=used[column.place]) for column in columns], notices


def _holds_units(row: Row, keys: list[Column]) -> bool:
    """Whether it has a unit or dashes, and no number, under the keys."""
    cells = {key.name: str(_cell(row, key)).strip("[]() ") for key in keys}
    if any(map(_NUMERAL.match, cells.values())):
        return False
    dashes = set(cells.values()) - {""}
    return bool(dashes) and (
        dashes <= {*NO_UNIT, _PER_INCH} or any(unit_size(*pair) for pair in cells.items())
    )


def _unit_under(sheet: Sheet, units: Row, key: Column) -> str:
    if describe(key.name).unit:
        return sheet.unit_of(units, key.place, key.unit, partial(unit_size, key.name))
    return "%" * ("%" in (key.unit, str(_cell(units, key)).strip("[]() ")))


def _cell(row: Row, column: Column) -> Cell:
    return row.cells[column.place] if column.place < len(row.cells) else ""


def _text(cell: Cell) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return re.sub(r"^'(?=[=+@-])", "", str(cell))


def _value(sheet: Sheet, row: Row, key: Column, marks: set[str]) -> Any:
    cell = _cell(row, key)
    if not isinstance(cell, str) or is_name(key.name):
        return _in_unit(key, cell)
    if cell.startswith("["):
        return normalised(key.name, parse_value(cell))
    digits, rest = split_unit(text := _text(cell))
    if (number := number_in(digits)) is None:
        return _in_unit(key, text)
    if rest == "%" and describe(key.name).unit in ("", "modules"):
        return normalised(key.name, tidy(number / 100))
    sheet.check_mark(row, key.place, digits, sheet.trusted_marks(marks, large=False))
    if not rest:
        return _in_unit(key, number)
    # Whole digits may begin 3/4 or 14°30', which the case reads as they stand.
    return _in_unit(key, text if digits.lstrip("+-").isdecimal() else f"{number!r} {rest}")


def _in_unit(key: Column, value: Any) -> Any:
    """A number that has no unit of its own takes its column's."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if key.unit == "%" and not describe(key.name).unit and isinstance(value, int | float):
        value = tidy(value / 100)
    elif key.unit not in (*NO_UNIT, _PER_INCH) and not is_name(key.name):
        with suppress(ValueError):
            if not split_quantity(value)[1]:
                value = f"{value} {key.unit}"
    return normalised(key.name, value)
