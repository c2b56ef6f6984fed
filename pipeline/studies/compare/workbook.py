"""A study's sheets. Numbers keep all their digits; only their display is rounded."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...case import Case
from ...files.workbook_writing import Styled, Worksheet
from ...reports.labels.quantities import QUANTITIES
from ...reports.labels.quantity import Quantity
from ..run.frames import rows_of
from . import contents
from .comparison import CHANGE, Comparison
from .contents import Grid, Section


def sheets_of(tables: Comparison, charts: Mapping[str, bytes]) -> dict[str, Worksheet]:
    """The results come first and start at A1, where a script looks for them."""
    names = [str(name) for name in tables.designs.columns]
    results = [[Styled(name, bold=True) for name in names], *rows_of(tables.designs)]
    opening = Section(contents.title_of(tables), [contents.counts_of(tables)], [])
    return {
        "Results": Worksheet(results, [min(max(len(n) + 3, 12), 40) for n in names], True),
        "Summary": _sheet(
            [opening, contents.best_section(tables), contents.ranking_section(tables)]
        ),
        "Pivots": _sheet([contents.pivot_section(tables)]),
        "Charts": Worksheet([], pictures=list(charts.values())),
        "Inputs": _sheet([contents.inputs_section(tables), _units_section(names)]),
    }


def _units_section(names: Sequence[str]) -> Section:
    rows = []
    for name in names:
        if name in Case.known_keys():
            rows.append((name, Case.describe(name).unit, "Varied"))
        elif name == CHANGE:
            rows.append((name, "%", contents.PERCENT.label))
        elif name in QUANTITIES:
            label, unit, _, _ = QUANTITIES[name]
            # Reports print such a value in percent, but the results hold the fraction.
            rows.append((name, "fraction" if unit == "%" else unit, label))
    grid = Grid("", ["Column", "Unit", "Meaning"], [None] * 3, rows)
    return Section("Units of the results", [], [grid])


def _sheet(sections: Sequence[Section]) -> Worksheet:
    widths: dict[int, int] = {}
    for grid in (grid for section in sections for grid in section.grids):
        for texts in (grid.headings, *map(grid.texts, grid.rows[:50])):
            for at, text in enumerate(texts):
                widths[at] = max(widths.get(at, 12), min(len(text) + 2, 45))
    return Worksheet(_rows(sections), list(widths.values()))


def _rows(sections: Sequence[Section]) -> Iterator[Sequence[Any]]:
    for section in sections:
        yield [Styled(section.title, bold=True)]
        yield from ([note] for note in section.notes)
        yield []
        for grid in section.grids:
            if grid.caption:
                yield [grid.caption]
            yield [Styled(heading, bold=True) for heading in grid.headings]
            for row in grid.rows:
                yield list(map(_formatted, row, grid.quantities))
            yield []


def _formatted(value: Any, quantity: Quantity | None) -> Any:
    if quantity is None or value is None:
        return value
    decimals = re.fullmatch(r"[+-]?\d+(\.\d+)", quantity.text(value))
    return Styled(value, "0." + "0" * (len(decimals[1]) - 1)) if decimals else value
