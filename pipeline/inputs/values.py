"""Field types that accept a value as people write it.

A validator raises `ValueError` with the words that follow "key = value" in the message.
"""

import math
import numbers
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, PlainValidator

from ..errors import DesignError
from .numerals import is_fraction, number_and_unit
from .units import factor

Value = TypeVar("Value")

_LONGEST_TEXT = 200
_DEGREES_IN = {
    **dict.fromkeys(("", "°", "º", "˚", "deg", "degs", "degree", "degrees"), 1.0),
    **dict.fromkeys(("'", "′", "’", "min", "arcmin"), 1 / 60),
    **dict.fromkeys(("rad", "radian", "radians"), 180 / math.pi),
    "mrad": 0.18 / math.pi,
}


def split_quantity(value: Any) -> tuple[float, str]:
    """A finite number and the unit written after it, if any."""
    unit = ""
    if isinstance(value, str):
        value, unit = number_and_unit(value)
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise ValueError("is not a number. Write one such as 2.5.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError("is not a finite number. Write one such as 2.5.")
    return number, unit


def plain_number(value: Any) -> float:
    number, unit = split_quantity(value)
    if unit.lower() in ("%", "percent"):
        raise ValueError(f"is a percentage. Write it as a plain number: {number / 100:g}.")
    if unit:
        raise ValueError("must be a plain number. Write it without a unit.")
    return number


def count(value: Any) -> int:
    number = plain_number(value)
    if not number.is_integer():
        raise ValueError(f"must be a whole number, such as {round(number)}.")
    return int(number)


def degrees(value: Any) -> float:
    number, unit = split_quantity(value)
    scale = _DEGREES_IN.get(unit.lower().removesuffix("."))
    if scale is None:
        raise ValueError('is not an angle. Write it in degrees, as 14.5 or "14°30\'".')
    return number * scale


def measured_in(target: str, kind: str, example: str) -> Callable[[Any], float]:
    def convert(value: Any) -> float:
        number, unit = split_quantity(value)
        if target == "mm" and not unit and is_fraction(value):
            raise ValueError(f'is a fraction without a unit. Write "{value.strip()} in", or "mm".')
        scale = factor(unit, target) if unit else 1.0
        if scale is None:
            raise ValueError(
                f'is not {kind}. Give a number in {target}, or one with a unit such as "{example}".'
            )
        if not math.isfinite(number * scale):
            raise ValueError(f"is not a finite number of {target}. Check the value and its unit.")
        return number * scale

    return convert


millimetres = measured_in("mm", "a length", "0.75 in")


def modules_or_length(value: Any) -> float | str:
    """A number of modules, or a length kept as "… mm" so that a new module leaves it alone."""
    number, unit = split_quantity(value)
    if unit.lower() in ("", "module", "modules"):
        return number
    if unit.lower() == "m":
        raise ValueError(
            f'could mean modules or metres. Write {number:g} for modules, or a length in "mm".'
        )
    # 0.03 in should read 0.762 mm, and not 0.7619999999999999 mm.
    return f"{float(format(millimetres(value), '.14g'))!r} mm"


def in_modules(value: float | str, module: float) -> float:
    """The number of modules that a `Modules` value stands for."""
    return float(value.removesuffix(" mm")) / module if isinstance(value, str) else value


def length_in(value: Any) -> float | None:
    """The millimetres of a `Modules` value that is a length; None for any other value."""
    found = (
        re.fullmatch(r"(-?\d+\.?\d*(?:e[+-]\d+)?) mm", value) if isinstance(value, str) else None
    )
    return float(found[1]) if found else None


def point(value: Any) -> tuple[float, float]:
    """A point's x and y in mm, from a pair of lengths or a complex number."""
    if isinstance(value, complex):
        value = value.real, value.imag
    pair = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise ValueError("is not made of pairs of coordinates. Write a point as [x, y].")
    return millimetres(pair[0]), millimetres(pair[1])


def word(value: Any) -> Any:
    """A choice in its one spelling. East Asian keyboards type letters of full width."""
    return unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else value


def read_option(name: str, value: Any, read: Callable[[Any], Value]) -> Value:
    """A function's argument, read like a key of a file."""
    try:
        return read(value)
    except ValueError as cause:
        raise DesignError(f"{name} = {value} {cause}") from None


@dataclass(frozen=True)
class Range:
    """Limits on a number. A text, such as "full" or a length for modules, passes unchecked."""

    low: float
    high: float
    unit: str = ""

    def __call__(self, value: Any) -> Any:
        if not isinstance(value, str) and not self.low <= value <= self.high:
            raise ValueError(
                f"is out of range. Give a value from {self.low:g} to {self.high:g}{self.unit}."
            )
        return value


def between(low: float, high: float, unit: str = "") -> AfterValidator:
    return AfterValidator(Range(low, high, unit))


@dataclass(frozen=True)
class Unit:
    """Marks a type with the unit that a plain number is in."""

    symbol: str


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError("must be greater than zero.")
    return value


def _text(value: Any) -> str:
    """A part number may be written as a number."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("is not text. Write it in quotes.")
    if len(text := str(value)) > _LONGEST_TEXT:
        raise ValueError(f"is longer than the limit of {_LONGEST_TEXT} characters. Shorten it.")
    return text


def _length_unit(value: Any) -> str:
    if not isinstance(value, str) or not factor(value.strip(), "mm"):
        raise ValueError('is not a unit of length. Write one such as "mm" or "in".')
    return value.strip()


Text = Annotated[str, BeforeValidator(_text)]
LengthUnit = Annotated[str, BeforeValidator(_length_unit)]
Positive = AfterValidator(_positive)
AnyCase = BeforeValidator(word)
Number = Annotated[float, BeforeValidator(plain_number)]
Count = Annotated[int, BeforeValidator(count)]
Angle = Annotated[float, BeforeValidator(degrees), Unit("°")]
Length = Annotated[float, BeforeValidator(millimetres), Unit("mm")]
Force = Annotated[float, BeforeValidator(measured_in("N", "a force", "500 lbf")), Unit("N")]
Torque = Annotated[float, BeforeValidator(measured_in("N*m", "a torque", "90 lbf*ft")), Unit("N·m")]
Stress = Annotated[float, BeforeValidator(measured_in("MPa", "a stress", "206 GPa")), Unit("MPa")]
Modules = Annotated[float | str, PlainValidator(modules_or_length), Unit("modules")]
