"""Which units are shown, and what each metric unit becomes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from ...errors import DesignError

_INCH = 25.4
_POUND = 4.4482216152605
_PSI = _POUND / _INCH**2
_HORSEPOWER = 550 * 12 * _INCH * _POUND / 1e6


class InchUnit(NamedTuple):
    symbol: str
    #: How many of it make one of the metric unit.
    factor: float


INCH_UNITS = {
    "mm": InchUnit("in", 1 / _INCH),
    "mm²": InchUnit("in²", 1 / _INCH**2),
    "mm³": InchUnit("in³", 1 / _INCH**3),
    "µm": InchUnit("µin", 1e3 / _INCH),
    "N": InchUnit("lbf", 1 / _POUND),
    "kN": InchUnit("lbf", 1e3 / _POUND),
    "N·m": InchUnit("lbf·in", 1e3 / (_POUND * _INCH)),
    "MPa": InchUnit("psi", 1 / _PSI),
    "N/mm²": InchUnit("psi", 1 / _PSI),
    "GPa": InchUnit("psi", 1e3 / _PSI),
    "√MPa": InchUnit("√psi", _PSI**-0.5),
    "N/mm": InchUnit("lbf/in", _INCH / _POUND),
    "kN/mm": InchUnit("lbf/in", 1e3 * _INCH / _POUND),
    "N/µm": InchUnit("lbf/µin", _INCH / 1e3 / _POUND),
    "N/(mm·µm)": InchUnit("lbf/(in·µin)", _INCH**2 / 1e3 / _POUND),
    "m/s": InchUnit("ft/min", 60e3 / (12 * _INCH)),
    "kW": InchUnit("hp", 1 / _HORSEPOWER),
}
_NAMES = {
    **dict.fromkeys(("inch", "inches", "in", "us", "imperial"), True),
    **dict.fromkeys(("metric", "mm", "si"), False),
}
# While inches are shown, the texts that must stay as they are; otherwise None.
_kept: ContextVar[set[str] | None] = ContextVar("kept", default=None)


@contextmanager
def display_units(units: str | None) -> Iterator[None]:
    """Within this block, tables, pictures and reports are in "inch" or in "metric" units.

    Results, JSON, CSV and exported files keep their units. None changes nothing.
    """
    if units is None:
        yield
        return
    inches = _NAMES.get(str(units).strip().lower())
    if inches is None:
        raise DesignError(f'"{str(units)[:40]}" names no units. Write "inch" or "metric".')
    token = _kept.set(set(_kept.get() or ()) if inches else None)
    try:
        yield
    finally:
        _kept.reset(token)


def in_inches() -> bool:
    return _kept.get() is not None


def shown(value: Any, unit: str) -> tuple[Any, str]:
    """A number or an array in a metric unit, and that unit, as they are to be shown."""
    if not in_inches() or unit not in INCH_UNITS:
        return value, unit
    return value * INCH_UNITS[unit].factor, INCH_UNITS[unit].symbol


def as_written(text: str) -> str:
    """Mark a user's own words, such as the title "Pinion, 20 mm", to stay unconverted."""
    if text and (kept := _kept.get()) is not None:
        kept.add(text)
    return text


def kept_texts() -> set[str]:
    return _kept.get() or set()
