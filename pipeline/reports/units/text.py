"""Numbers and their units in sentences, labels and rows."""

import math
import re
from decimal import Decimal

from ...errors import DesignWarning
from .system import INCH_UNITS, InchUnit, as_written, in_inches, kept_texts

_NUMBER = r"[+−-]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[+−-]?\d+)?"
_SYMBOLS = "|".join(map(re.escape, sorted(INCH_UNITS, key=len, reverse=True)))
# Not a part of another unit, such as mm²/s or N per mm.
_UNIT = rf"(?<![\w/·√])(?P<unit>{_SYMBOLS})(?![\w/·^]| per mm)"
_SEVERAL = (
    rf"between\s+{_NUMBER}\s+and\s+{_NUMBER}|{_NUMBER}(?:(?:\s+(?:to|±|×|->|→)\s+|–){_NUMBER})*"
)
_QUANTITY = re.compile(rf"(?<![\w.])(?P<numbers>{_SEVERAL})(?P<space>\s+){_UNIT}")
_MODULE = re.compile(rf"\b([Mm])odule\s+({_NUMBER})\s+mm\b")
_NUMBERS_ALONE = re.compile(rf"(?:{_NUMBER}|to|and|[\s,;/±×–→()])*")
_FEWEST_DIGITS = 3


def shown_text(text: str) -> str:
    """With every number that is followed by its unit converted, and a module as a pitch."""
    if not in_inches():
        return text
    kept = [own for own in kept_texts() if own in text and _QUANTITY.search(own)]
    if kept:
        own = max(kept, key=len)
        return own.join(map(shown_text, text.split(own)))
    return _QUANTITY.sub(_quantity, _MODULE.sub(_diametral_pitch, text))


def shown_message(warning: DesignWarning) -> str:
    """A doubt about units must say how the input was read."""
    message = warning.message
    return as_written(message) if warning.code == "check_units" else shown_text(message)


def shown_label(label: str) -> tuple[str, InchUnit | None]:
    """A label of an axis or a column, such as "Stress, MPa", and the unit of its numbers.

    The unit is None if they stay as they are.
    """
    label = shown_text(label)
    found = list(re.finditer(_UNIT, label)) if in_inches() else []
    if len(found) != 1 or label in kept_texts() or names_module(label[: found[0].start()]):
        return label, None
    unit = INCH_UNITS[found[0]["unit"]]
    return label[: found[0].start()] + unit.symbol + label[found[0].end() :], unit


def shown_row(row: tuple[str, str, str], exact: float | None = None) -> tuple[str, str, str]:
    """A label, a value, and its unit with any remark. `exact` is the value before rounding."""
    if not in_inches():
        return row
    label, value, remark = row
    unit, rest = leading_unit(remark)
    if unit is None or not numbers_alone(value):
        return shown_text(label), shown_text(value), shown_text(remark)
    if names_module(label):
        name, _, pitch = shown_text(f"{label} {value} mm").rpartition(" ")
        return row if pitch == "in" else (name, pitch, "1/in" + shown_text(rest))
    value = shown_numbers(value, unit) if exact is None else _number(value, unit, exact)
    return shown_text(label), value, unit.symbol + shown_text(rest)


def names_module(label: str) -> bool:
    """A module is never given in inches."""
    return bool(re.fullmatch(r"(?i)\s*(?:[\w']+[ .])?module\W*", label))


def leading_unit(text: str) -> tuple[InchUnit | None, str]:
    """What the metric unit at the start of a text becomes, and the rest of the text."""
    found = re.match(_UNIT, text)
    return (INCH_UNITS[found["unit"]], text[found.end() :]) if found else (None, text)


def numbers_alone(text: str) -> bool:
    return bool(_NUMBERS_ALONE.fullmatch(text))


def shown_numbers(text: str, unit: InchUnit) -> str:
    return re.sub(_NUMBER, lambda number: _number(number[0], unit), text)


def _quantity(found: re.Match[str]) -> str:
    unit = INCH_UNITS[found["unit"]]
    return shown_numbers(found["numbers"], unit) + found["space"] + unit.symbol


def _diametral_pitch(found: re.Match[str]) -> str:
    module = float(_decimal(found[2])) * INCH_UNITS["mm"].factor
    initial = "D" if found[1] == "M" else "d"
    return f"{initial}iametral pitch {1 / module:.5g}" if module else found[0]


def _decimal(written: str) -> Decimal:
    return Decimal(written.replace("−", "-").replace(",", ""))


def _number(written: str, unit: InchUnit, exact: float | None = None) -> str:
    """About as finely rounded as it was written, and with the same kind of sign."""
    number = _decimal(written)
    value = unit.factor * (float(number) if exact is None else exact)
    decimals = -int(number.as_tuple().exponent) - math.ceil(math.log10(unit.factor) - 0.5)
    if number:
        decimals = max(decimals, _FEWEST_DIGITS - 1 - Decimal(f"{value:.3g}").adjusted())
    if exact is not None:
        decimals = max(decimals, 0)
    sign = written[0] if written[0] in "+−-" else ""
    return f"{sign}{abs(round(value, decimals)):.{max(decimals, 0)}f}"
