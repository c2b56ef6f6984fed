"""The cells of an xlsx workbook, as its user sees them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..errors import DesignError
from .cells import INVISIBLE, MOST_COLUMNS, Cell, Row, tidied
from .text import FilePath

MOST_UNPACKED_BYTES = 200_000_000
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\b([^<>]*\shidden=["'](?:1|true)["'][^<>]*)>""")
# Strict Open XML is the usual format under other names, which openpyxl does not know.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_TRANSITIONAL = rb"http://schemas.openxmlformats.org/\1/2006/"


class SheetCells(NamedTuple):
    rows: list[Row]
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()


def workbook_sheets(content: bytes, path: FilePath) -> dict[str, SheetCells]:
    """Every visible sheet of an xlsx file."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise DesignError(
                    f"{path} unpacks to more than the limit of {MOST_UNPACKED_BYTES / 1e6:g} MB. "
                    "Save the table alone, as CSV."
                )
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            content = _transitional(archive) or content
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
            return {
                sheet.title: _worksheet(sheet, formulas[sheet.title], archive, path)
                for sheet in values.worksheets
                if sheet.sheet_state == "visible"
            }
    except DesignError:
        raise
    except Exception as error:  # A damaged archive fails in any of several parsers.
        raise DesignError(
            f"{path} is damaged, or is no xlsx workbook. Save it again as xlsx or CSV."
        ) from error


def _transitional(archive: zipfile.ZipFile) -> bytes | None:
    """A strict workbook as a usual one; None if it is not strict."""
    if "_rels/.rels" not in archive.namelist() or not _STRICT.search(archive.read("_rels/.rels")):
        return None
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as renamed:
        for name in archive.namelist():
            renamed.writestr(name, _STRICT.sub(_TRANSITIONAL, archive.read(name)))
    return copy.getvalue()


def _worksheet(sheet: Any, formulas: Any, archive: zipfile.ZipFile, path: FilePath) -> SheetCells:
    source = archive.read(sheet._worksheet_path)
    rows: set[int] = set()
    columns: set[int] = set()
    for tag, attributes in _HIDDEN.findall(source) if b"hidden=" in source else ():
        given = {key: int(n) for key, n in re.findall(rb"""(\w+)=["'](\d+)["']""", attributes)}
        if tag == b"row":
            rows.add(given.get(b"r", 0))
        else:
            columns.update(range(given[b"min"] - 1, min(given[b"max"], MOST_COLUMNS)))
    cells = list(tidied(_sheet_rows(sheet, formulas, source), path))
    return SheetCells(cells, frozenset(rows), frozenset(columns))


def _sheet_rows(sheet: Any, formulas: Any, source: bytes) -> Iterator[tuple[int, list[Any]]]:
    from openpyxl.utils import column_index_from_string

    merged_from: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in _MERGED.findall(source):
        column = column_index_from_string(letters.decode()) - 1
        merged_from.setdefault(int(first), []).append((column, int(last)))
    # Some programs state a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    written = formulas.iter_rows(values_only=True) if re.search(rb"[<:]f[ >]", source) else iter(())
    running: dict[int, tuple[int, Cell]] = {}
    for number, row in enumerate(sheet.iter_rows(), 1):
        typed = next(written, None) or [None] * len(row)
        cells = [_cell(cell, formula) for cell, formula in zip(row, typed, strict=True)]
        for column, last in merged_from.get(number, ()):
            if column < len(cells):
                running[column] = last, cells[column]
        # A cell merged down several rows counts for each of them.
        for column, (last, value) in running.items():
            if number <= last and any(cell != "" for cell in cells):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        yield number, cells


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        return "" if formula is None or cell.data_type == "str" else str(formula)
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A share that is shown as 20 % must not pass for 0.2 of some unit.
        percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{100 * value:.14g}%" if percent else value
    return str(value).translate(INVISIBLE).removesuffix(" 00:00:00")
