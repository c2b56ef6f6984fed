"""A finished page in the units that are shown. Text in `pre` and `code` stays as it is."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import takewhile

from .system import InchUnit, in_inches
from .text import leading_unit, names_module, numbers_alone, shown_label, shown_numbers, shown_text

# The pages are Trochoid's own and their text is escaped, so "<" always starts a tag.
_MARKUP = re.compile(r"(?s)(<(pre|code|style|script|textarea)\b.*?</\2>|<[^>]*>)")
_TABLE = re.compile(r"(?s)<table\b.*?</table>")
_ROW = re.compile(r"(?s)<tr\b.*?</tr>")
_CELL = re.compile(r"(?s)<(t[dh])\b([^>]*)>.*?</\1>")


@dataclass
class _Cell:
    markup: str
    is_heading: bool
    columns: range

    @property
    def text(self) -> str:
        return html.unescape(_MARKUP.sub("", self.markup)).strip()

    def convert(self, unit: InchUnit) -> None:
        self.markup = _reworded(self.markup, partial(shown_numbers, unit=unit))


def shown_page(page: str) -> str:
    """In a table, a unit may stand in a column's heading, or in a cell after its numbers."""
    return _reworded(_TABLE.sub(_table, page), shown_text) if in_inches() else page


def _reworded(markup: str, change: Callable[[str], str]) -> str:
    def reword(escaped: str) -> str:
        text = html.unescape(escaped)
        changed = change(text)
        return escaped if changed == text else html.escape(changed)

    parts = _MARKUP.split(markup)
    return "".join(
        reword(text) + tag for text, tag in zip(parts[::3], [*parts[1::3], ""], strict=True)
    )


def _table(table: re.Match[str]) -> str:
    units: dict[int, InchUnit | None] = {}

    def row(found: re.Match[str]) -> str:
        cells = _cells(found[0])
        if all(cell.is_heading for cell in cells):
            for cell in cells:
                units.update(dict.fromkeys(cell.columns, _convert_heading(cell)))
        else:
            for cell in cells:
                if (unit := units.get(cell.columns[0])) and numbers_alone(cell.text):
                    cell.convert(unit)
            _convert_before_units(cells)
        converted = iter(cells)
        return _CELL.sub(lambda _: next(converted).markup, found[0])

    return _ROW.sub(row, table[0])


def _cells(row: str) -> list[_Cell]:
    cells, column = [], 0
    for found in _CELL.finditer(row):
        span = re.search(r'colspan="?(\d+)', found[2])
        columns = range(column, column := column + (int(span[1]) if span else 1))
        cells.append(_Cell(found[0], found[1] == "th", columns))
    return cells


def _convert_heading(cell: _Cell) -> InchUnit | None:
    _, unit = shown_label(cell.text)
    if unit:
        cell.markup = _reworded(cell.markup, lambda text: shown_label(text)[0])
    return unit


def _convert_before_units(cells: list[_Cell]) -> None:
    for at, cell in enumerate(cells):
        unit, _ = leading_unit(cell.text)
        values = list(takewhile(lambda other: numbers_alone(other.text), cells[1:at][::-1]))
        if unit and any(value.text for value in values) and not names_module(cells[0].text):
            for value in values:
                value.convert(unit)
            cell.markup = _reworded(cell.markup, _with_inch_unit)


def _with_inch_unit(text: str) -> str:
    unit, rest = leading_unit(text.lstrip())
    return unit.symbol + rest if unit else text
