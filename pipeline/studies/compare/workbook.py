"""A study's sheets. Numbers keep all their digits; only their display is rounded."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...files.workbook_writing import Styled, Worksheet
from ..run.frames import rows_of
from ..subjects import describe, design_keys
from . import contents
from .comparison import Comparison, quantities_in
from .contents import Grid, Section
from .measures import CHANGE
from .wording import Column, label_of


def sheets_of(tables: Comparison, charts: Mapping[str, bytes]) -> dict[str, Worksheet]:
    """The results come first and start at A1, where a script looks for them."""
    names = [str(name) for name in tables.designs.columns]
    results = [[Styled(name, bold=True) for name in names], *rows_of(tables.designs)]
    lines = contents.byline_of(tables) + contents.opening_of(tables)
    summary = contents.best_section, contents.warnings_section, contents.ranking_section
    opening = Section(contents.title_of(tables), lines, [])
    return {
        "Results": Worksheet(results, [min(max(len(n) + 3, 12), 40) for n in names], True),
        "Summary": _sheet([opening, *(section(tables) for section in summary)]),
        "Pivots": _sheet([contents.pivot_section(tables)]),
        "Charts": Worksheet([], pictures=list(charts.values())),
        "Inputs": _sheet([contents.inputs_section(tables), _units_section(tables)]),
    }


def _units_section(tables: Comparison) -> Section:
    rows, quantities = [], quantities_in(tables)
    for name in tables.designs.columns:
        if name in design_keys():
            rows.append((name, describe(name).unit, label_of(name)))
        elif name in quantities:
            label, unit, _, _ = quantities[name]
            # Reports print such a value in percent, but the results hold the fraction.
            rows.append(
                (name, "%" if name == CHANGE else "fraction" if unit == "%" else unit, label)
            )
    grid = Grid("", [Column("Column"), Column("Unit"), Column("Meaning")], rows)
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
        yield from ([contents.sentence_of(warning)] for warning in section.warnings)
        yield from ([note] for note in section.notes)
        yield []
        for grid in section.grids:
            if grid.caption:
                yield [grid.caption]
            yield [Styled(heading, bold=True) for heading in grid.headings]
            for row in grid.rows:
                yield list(map(_formatted, row, grid.columns))
            yield []


def _formatted(value: Any, column: Column) -> Any:
    if column.quantity is None or value is None:
        return column.value(value)
    number = column.value(value) * (100 if column.quantity.unit == "%" else 1)
    digits = re.fullmatch(r"[+-]?\d+(\.\d+)?", column.text(value))
    return Styled(number, "0" + re.sub(r"\d", "0", digits[1] or "")) if digits else number
