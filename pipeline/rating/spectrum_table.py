"""A load spectrum as a table of torque, speed and hours."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ..arrays import Floats
from ..case.tables.service import hours, kilowatts, rpm
from ..errors import DesignError, DesignWarning
from ..files.columns import NumberColumns, NumberTable, read_number_table
from ..files.text import FilePath
from ..inputs.values import measured_in

MOST_BINS = 2000
_COLUMNS = "torque", "speed", "hours"
_HEADINGS = {
    "torque": "torque torque_nm torque_n_m moment drehmoment couple",
    "power": "power power_kw leistung",
    "speed": "speed speed_rpm rpm n drehzahl vitesse",
    "hours": "hours hour h time time_h duration duration_h stunden dauer heures",
    "share": "share percent percentage frequency fraction time_share",
    "cycles": "cycles revolutions turns",
}
_KNOWN = {heading: name for name, headings in _HEADINGS.items() for heading in headings.split()}
_UNITS: dict[str, Callable[[Any], float]] = {
    "torque": measured_in("N*m", "a torque", "90 lbf*ft"),
    "power": kilowatts,
    "speed": rpm,
    "hours": hours,
}
#: Units of the load, other than the usual ones, as a title may name them.
_OTHER_UNITS = {
    "torque": r"(k|M|da)N\W?m|N\W?[cm]m|(lbf?|oz|kgf|kp)\W?(ft|in|c?m)|(ft|in)\W?(lbf?s?|oz)",
    "power": r"MW|hp|PS|in W|watts?",
}
#: What a heading may give as the unit of a plain count.
_COUNTS = "1", "cycles", "rev", "revs", "revolutions", "turns"
#: In N·m, rpm and hours: as for the keys of [load].
_LARGEST = 1e12, 1e7, 1e9
#: What rounding the shares of a table may leave of their sum.
_ROUNDED_SHARES = 0.01


class Bin(NamedTuple):
    """One row. A negative torque loads the other flanks."""

    row: int
    torque: float
    speed: float
    hours: float


class Spectrum(NamedTuple):
    bins: tuple[Bin, ...]
    warnings: tuple[DesignWarning, ...] = ()
    #: Whether the table gives powers, from which the torques follow.
    from_power: bool = False

    @property
    def loaded(self) -> list[Bin]:
        return [each for each in self.bins if each.torque]


def read_spectrum(path: FilePath, life: float | None) -> Spectrum:
    """A column of shares divides up `life`, in hours. Rows that last no time are left out."""
    table = replace(read_number_table(path, _COLUMNS), large=True, size_of=_size_of)
    headed, source = _headed_columns(table), table.sheet.source
    columns = headed or _columns_in_order(table)
    _check_titles(table, columns)
    if len(columns.row_numbers) > MOST_BINS:
        raise DesignError(
            f"{source} is past the limit of {MOST_BINS} rows in a spectrum. Sort the loads into "
            "classes, and give each class its largest torque."
        )
    values = {name: _converted(columns, name, source).tolist() for name in columns.values}
    rows = columns.row_numbers.tolist()
    if "hours" not in values and "share" in values:
        values["hours"] = _shared_out(values["share"], life, source)
    every = (
        _bin(row, {name: column[at] for name, column in values.items()}, source)
        for at, row in enumerate(rows)
    )
    bins = tuple(each for each in every if each.hours)
    if not any(each.torque and each.speed for each in bins):
        raise DesignError(f"{source} has no row with a torque, a speed and hours. Add one.")
    warnings = table.notices if headed else [*table.notices, _order_assumed(source)]
    return Spectrum(bins, tuple(warnings), "power" in values)


def _size_of(unit: str) -> tuple[str, float] | None:
    """The quantity that a word is a unit of, and its size."""
    for name, convert in _UNITS.items():
        with suppress(ValueError):
            return (name, round(convert(f"1 {unit}"), 12)) if unit else None
    return None


def _headed_columns(table: NumberTable) -> NumberColumns | None:
    for load in ("torque", "power"):
        for time in ("hours", "cycles", "share"):
            names = load, "speed", time
            known = {heading: name for heading, name in _KNOWN.items() if name in names}
            if columns := table.headed(known, names):
                return _with_percent_as_share(columns)
    return None


def _columns_in_order(table: NumberTable) -> NumberColumns:
    # Columns under other headings could be anything, and in any unit.
    if table.above and len(table.above[-1].cells) > 1:
        raise DesignError(
            f"{table.sheet.source}, row {table.above[-1].number}, does not name the columns. Head "
            'them torque, speed and hours, with any unit in brackets, as in "torque [kN*m]".'
        )
    return table.in_order({}, _COLUMNS)


def _check_titles(table: NumberTable, columns: NumberColumns) -> None:
    """A unit after a number, as in "2 MW turbine", says nothing of the columns."""
    for name, units in _OTHER_UNITS.items():
        pattern = rf"(?<!\d )\b({units})\b"
        found = re.search(pattern, "\n".join(table.remarks), re.IGNORECASE)
        if found and columns.units.get(name) == "":
            raise DesignError(
                f'{table.sheet.source} mentions "{found[0]}", but its {name} column has no unit. '
                'Put the unit into the heading, as in "torque [kN*m]" or "power [hp]".'
            )


def _order_assumed(source: str) -> DesignWarning:
    return DesignWarning(
        "columns_assumed",
        f"{source} has no headings. Its columns were read as torque in N·m, speed in rpm and "
        "hours. If they are not, head them torque, speed and hours, with any unit in brackets.",
    )


def _with_percent_as_share(columns: NumberColumns) -> NumberColumns:
    if columns.units.get("hours") != "%":
        return columns
    values = {"share" if name == "hours" else name: each for name, each in columns.values.items()}
    return NumberColumns(values, columns.units, columns.row_numbers)


def _converted(columns: NumberColumns, name: str, source: str) -> Floats:
    # Shares are divided by their sum, so their unit does not matter.
    if name == "share" or (unit := columns.units[name]) in ("", "-"):
        return columns.values[name]
    if name == "cycles":
        if unit.lower() in _COUNTS:
            return columns.values[name]
        raise DesignError(
            f'{source} gives cycles in "{unit[:40]}". Write the whole number of turns in each row, '
            "such as 2.5e6, and leave the unit out."
        )
    try:
        return columns.values[name] * _UNITS[name](f"1 {unit}")
    except ValueError:
        raise DesignError(
            f'{source} gives {name} in "{unit[:40]}", which is not a known unit of it. Write a '
            "torque in N*m, a power in kW, a speed in rpm and a time in h."
        ) from None


def _shared_out(shares: list[float], life: float | None, source: str) -> list[float]:
    if life is None:
        raise DesignError(f"{source} gives shares of the time. Give load.life, in hours.")
    total = sum(shares)
    if not any(abs(total / whole - 1) <= _ROUNDED_SHARES for whole in (1, 100)):
        raise DesignError(f"The shares in {source} add up to {total:.4g}. Make them 1, or 100 %.")
    return [life * share / total for share in shares]


def _bin(row: int, cells: dict[str, float], source: str) -> Bin:
    speed = abs(cells["speed"])
    if not speed and (needs := [name for name in ("power", "cycles") if cells.get(name)]):
        raise DesignError(f"{source}, row {row}, has {needs[0]} but no speed. Correct the row.")
    torque = cells.get("torque", cells.get("power", 0) * 30_000 / math.pi / (cells["speed"] or 1))
    time = cells.get("hours", cells.get("cycles", 0) / 60 / (speed or 1))
    if time < 0:
        raise DesignError(f"{source}, row {row}, has a negative time. Correct the row.")
    for name, value, largest in zip(_COLUMNS, (torque, speed, time), _LARGEST, strict=True):
        if abs(value) > largest:
            raise DesignError(
                f"{source}, row {row}, is past the limit of {largest:g} for {name}. Check its unit."
            )
    return Bin(row, torque, speed, time)
