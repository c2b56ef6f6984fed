"""Numbers as spreadsheets write them: with a decimal point or comma, and grouped digits."""

import math
import re
from collections.abc import Iterable

from .cells import Cell

_GAP = "['’ \u00a0\u202f\u2009]"
_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[eE][+-]?\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(rf"[+-]?[1-9]\d{{0,2}}([.,]|{_GAP})\d{{3}}(?:\1\d{{3}})*(?:(?!\1)[.,]\d+)?")
_WITH_UNIT = re.compile(rf"([+-]?[.,]?\d(?:[\d.,]|{_GAP}(?=\d))*(?:[eE][+-]?\d+)?)\s*(.*)", re.S)
_LONGEST = 100
_TYPOGRAPHY = str.maketrans("−–－＋．，０１２３４５６７８９", "---+.,0123456789")


def split_unit(text: str) -> tuple[str, str]:
    """The digits that a cell starts with, if any, and what follows them."""
    found = _WITH_UNIT.fullmatch(_plainly(text)) if len(text) < _LONGEST else None
    return (found[1], found[2]) if found else ("", text)


def number_in(cell: Cell) -> float | None:
    """The finite number in a cell, if it is one. A lone point or comma is a decimal mark."""
    if not isinstance(cell, str):
        return cell
    if len(cell) >= _LONGEST:
        return None
    text = _plainly(cell)
    if not _PLAIN.fullmatch(text):
        grouped = _GROUPED.fullmatch(text)
        if not grouped:
            return None
        text = text.replace(grouped[1], "")
    number = float(text.replace(",", "."))
    return number if math.isfinite(number) else None


def doubtful_mark(text: str) -> str | None:
    """The mark in a number such as 3,000 or 3.000, which could also group thousands."""
    found = _EITHER.fullmatch(_plainly(text))
    return found[1] if found else None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells use beyond doubt."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str):
            for mark, other in (".,", ",."):
                if mark not in marks and cell.count(mark) == 1:
                    last = cell.rfind(mark) > cell.rfind(other)
                    if last and number_in(cell) is not None and not doubtful_mark(cell):
                        marks.add(mark)
    return marks


def _plainly(text: str) -> str:
    return text if text.isascii() else text.translate(_TYPOGRAPHY)
