"""Tables as people save them: CSV with any separator, columns between spaces, or xlsx."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ..errors import DesignError, DesignWarning
from .cells import SPACES, Cell, Row, text_rows
from .decimals import doubtful_mark, number_in
from .kinds import refuse_foreign
from .text import FilePath, decoded, encoding_of, read_bytes
from .workbook_reading import SheetCells, workbook_sheets

MOST_BYTES = 30_000_000
_SEPARATORS = ("\t", ";", ",", "|", SPACES)
HEAD_ROWS = 200
_HEAD_CHARACTERS = 100_000
#: What tables write for "no unit".
NO_UNIT = ("", "-", "–", "1")
# A sheet that fits this well holds a table too, however much better another one fits.
_PLAIN_FIT = 2
_HEADING = re.compile(r"(.*?)(?:[\[(]([^\[\]()]*)[\])]|(?:/| in |_(?=(?:mm|deg|rad)$))(.*))?", re.S)

#: How well the first rows of a file, split in one way, fit what is wanted; zero is not at all.
Fit = Callable[[list[Row], str], float]
#: The same value for all ways to write one unit; None for a word that is no unit of the column.
UnitSize = Callable[[str], object]


@dataclass(frozen=True)
class Sheet:
    """The rows of a file that are not empty. The separator is empty for a workbook."""

    source: str
    separator: str
    rows: list[Row]
    #: The guess, where the file is not Unicode and so does not say how it is encoded.
    code_page: str = ""
    #: Of a workbook: the numbers of the rows, and the places of the columns, that it hides.
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    #: The other sheets of a workbook that could have been meant.
    rivals: tuple[str, ...] = ()

    @property
    def notices(self) -> list[DesignWarning]:
        if not self.rivals:
            return []
        others = ", ".join(f'"{name}"' for name in self.rivals)[:200]
        message = (
            f"Only {self.source} was read, though there is such a table in {others} too. "
            "To read another sheet, hide the rest, or save that sheet as CSV."
        )
        return [DesignWarning("other_sheets", message)]

    def place(self, row: Row, column: int) -> str:
        """A cell's position, for a message."""
        return f"{self.source}, cell {column_letters(column)}{row.number}"

    def check_width(self, row: Row, width: int) -> None:
        if len(row.cells) > width:
            cause = "If it comes from a decimal comma, write decimals with a point. Otherwise give"
            raise DesignError(
                f'{self.place(row, len(row.cells) - 1)}, "{str(row.cells[-1])[:40]}", lies beyond '
                f"the table's {width} columns. {cause if self.separator == ',' else 'Give'} "
                "its column a heading, or remove it."
            )

    def unit_of(self, row: Row, column: int, in_heading: str, size_of: UnitSize) -> str:
        """A column's unit, from a row of units or else from its heading. They must not differ."""
        below = str(row.cells[column]).strip("[]() ") if column < len(row.cells) else ""
        above = size_of(in_heading)
        if below in NO_UNIT:
            return in_heading if above or not below else ""
        # Brackets may hold a symbol, as in "face width (b)", and m is that of the module.
        if above and in_heading != "m" and size_of(below) not in (None, above):
            raise DesignError(
                f'{self.place(row, column)} gives the unit "{below[:40]}", but the heading above '
                f'it gives "{in_heading}". Keep the right one.'
            )
        return below

    def trusted_marks(self, marks: set[str], large: bool) -> set[str]:
        """The marks that are taken for decimal marks in a number such as 3,175 or 3.175.

        `marks` are those that other numbers show to be decimal marks. A `large` quantity, such
        as a load or a speed, may well run into thousands.
        """
        if marks:
            return marks if len(marks) == 1 else set()
        if large:
            # Where commas part the columns, no program groups thousands with points.
            return {"."} if self.separator == "," else set()
        return {","} if self.separator == ";" else {"."}

    def check_mark(self, row: Row, column: int, digits: str, marks: set[str]) -> None:
        """Refuse a number such as 3,000 unless its mark is known to be a decimal mark."""
        mark = doubtful_mark(digits)
        if mark and mark not in marks:
            whole = digits.replace(mark, "")
            raise DesignError(
                f'{self.place(row, column)}, "{digits}", could mean {whole} or '
                f"{number_in(digits):g}. Write thousands without a separator, as {whole}, and "
                f"decimals with a fourth digit, as {digits}0."
            )


def column_letters(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(column + 1)


def split_heading(heading: Cell) -> tuple[str, str]:
    """The name and the unit in a heading such as "X [mm]", "x (mm)", "x/mm" or "x_mm"."""
    found = _HEADING.fullmatch(str(heading)[:200].lstrip("#%!/ "))
    assert found
    return found[1].strip(), (found[2] or found[3] or "").strip()


def read_sheet(path: FilePath, fit: Fit) -> Sheet:
    """A file's rows, with the separator, or from the first sheet, that fits best."""
    content = read_bytes(path, MOST_BYTES)
    refuse_foreign(content, path, "a table")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DesignError(
            f"{path} is an old xls workbook, or has a password. Save it as plain xlsx or CSV."
        )
    if content.startswith(b"PK\x03\x04"):
        return _best_sheet(workbook_sheets(content, path) or {"": SheetCells([])}, path, fit)
    encoding = encoding_of(content)
    text = decoded(content, encoding, path)
    if stated := re.match(r'\s*"?sep=([^\n"\w])"?[^\w\n]*(?=\n)', text[:1000], re.I):
        separator, text = stated[1], "\n" * stated[0].count("\n") + text[stated.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda way: fit(list(_head(text, way)), way))
    code_page = "" if encoding.startswith("utf") else encoding
    return Sheet(str(path), separator, list(text_rows(text, separator, path)), code_page)


def _best_sheet(sheets: dict[str, SheetCells], path: FilePath, fit: Fit) -> Sheet:
    fits = {name: fit(sheet.rows[:HEAD_ROWS], "") for name, sheet in sheets.items()}
    best = max(fits, key=fits.__getitem__)
    enough = min(fits[best], _PLAIN_FIT)
    rivals = tuple(name for name in fits if name != best and fits[name] >= enough)
    source = f'{path}, sheet "{best}"' if len(sheets) > 1 else str(path)
    rows, hidden_rows, hidden_columns = sheets[best]
    return Sheet(source, "", rows, "", hidden_rows, hidden_columns, rivals)


def _head(text: str, separator: str) -> Iterator[Row]:
    with suppress(DesignError):  # The wrong separator, or the cut, may leave a quote open.
        yield from islice(text_rows(text.lstrip()[:_HEAD_CHARACTERS], separator, ""), HEAD_ROWS)
