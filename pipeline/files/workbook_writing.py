"""Workbooks, in which text stays text."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from .csv_writing import FORMULA
from .text import FilePath
from .writing import replacing

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Styled(NamedTuple):
    """A workbook's cell with an Excel number format, or in bold."""

    value: Any
    number_format: str = "General"
    bold: bool = False


class Worksheet(NamedTuple):
    """Rows of numbers, text, None or `Styled`; column widths in characters; and PNG pictures."""

    rows: Iterable[Sequence[Any]]
    widths: Sequence[float] = ()
    frozen_header: bool = False
    pictures: Sequence[bytes] = ()


def write_workbook(path: FilePath, sheets: Mapping[str, Worksheet]) -> None:
    """An xlsx file without formulas, written row by row so that memory stays small."""
    from openpyxl import Workbook

    with replacing(path) as draft:
        book, packed = Workbook(write_only=True), io.BytesIO()
        for title, content in sheets.items():
            _fill(book.create_sheet(title), content)
        book.save(packed)
        draft.write_bytes(packed.getvalue())


def _fill(sheet: Any, content: Worksheet) -> None:
    from openpyxl.drawing.image import Image
    from openpyxl.utils import get_column_letter

    for column, width in enumerate(content.widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2" if content.frozen_header else None
    top = 1
    for picture in map(Image, map(io.BytesIO, content.pictures)):
        sheet.add_image(picture, f"A{top}")
        top += picture.height // 20 + 2  # A row is 20 pixels high.
    try:
        for row in content.rows:
            sheet.append([_cell(sheet, v) if isinstance(v, str | Styled) else v for v in row])
        sheet.close()
    except OSError:
        # On a full disk, openpyxl's open stream would print a traceback when it is collected.
        with suppress(OSError, AttributeError):
            sheet._writer.close()
        raise


def _cell(sheet: Any, content: str | Styled) -> Any:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    value, number_format, bold = content if isinstance(content, Styled) else Styled(content)
    if value == "":
        return None
    cell = WriteOnlyCell(sheet, _NOT_XML.sub("\ufffd", value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"
        if FORMULA.match(value):
            cell.quotePrefix = True  # It stays text even after the cell is edited.
    if number_format != "General":
        cell.number_format = number_format
    if bold:
        cell.font = Font(name="Calibri", size=11, bold=True)
    return cell
