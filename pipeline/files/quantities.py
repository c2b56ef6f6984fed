"""The number in a cell that holds more than digits: "21.5mm", "30°", "20 %" or "3:2"."""

import re
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell
from .decimals import number_in, split_unit
from .unit_words import angle_unit, length_unit

_QUOTIENT = re.compile(r"([^:/]+?)\s*[:/]\s*([^:/]+)")
# Such as 14:30, which heads a table as the time of day.
_CLOCK = re.compile(r"\d\d:\d\d")


class CellQuantity(NamedTuple):
    value: float
    unit: str = ""
    #: As written, for telling a decimal mark from one that groups thousands.
    digits: str = ""


def quantity_in(cell: Cell) -> CellQuantity | None:
    if not isinstance(cell, str):
        return CellQuantity(cell)
    if (number := number_in(cell)) is not None:
        return CellQuantity(number, "", cell)
    digits, rest = split_unit(cell)
    if (number := number_in(digits)) is None:
        return None
    if rest == "%":
        return CellQuantity(number / 100, rest)
    if unit := _unit(rest):
        return CellQuantity(number, unit, digits)
    quotient = None if _CLOCK.fullmatch(cell) else _QUOTIENT.fullmatch(cell)
    divisor = quotient and number_in(quotient[1]) == number and number_in(quotient[2])
    return CellQuantity(number / divisor) if divisor else None


@lru_cache(maxsize=64)
def _unit(word: str) -> str | None:
    return length_unit(word) or angle_unit(word)
