"""What a study's report says, in a form that the workbook, Markdown and the page all share."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd

from ... import __version__
from ...case import Case
from ...reports.labels.quantities import QUANTITIES
from ...reports.labels.quantity import Quantity
from ..plan.headings import OUTCOME_COLUMNS
from ..run.frames import rows_of
from ..run.outcome import FAILED, INVALID, OK
from .comparison import CHANGE, Comparison
from .parameters import heading_of, is_number, shown, with_unit

PERCENT = Quantity("Change from base", "% of base", "+z.1f")
_METHODS = {"direct": "direct comparison", "fit": "linear fit", "unknown": "cannot be told apart"}


class Grid(NamedTuple):
    """A table. A column without a quantity holds words, or values as the user gave them."""

    caption: str
    headings: Sequence[str]
    quantities: Sequence[Quantity | None]
    rows: Sequence[Sequence[Any]]

    def texts(self, row: Sequence[Any]) -> list[str]:
        return [
            quantity.text(value) if quantity else "" if value is None else shown(value)
            for quantity, value in zip(self.quantities, row, strict=True)
        ]

    @property
    def numeric(self) -> list[bool]:
        return [
            bool(quantity) or all(row[at] is None or is_number(row[at]) for row in self.rows)
            for at, quantity in enumerate(self.quantities)
        ]


class Section(NamedTuple):
    title: str
    notes: Sequence[str]
    grids: Sequence[Grid]


def heading_for(column: str) -> str:
    """A column of the results, as a person reads it."""
    if column in Case.known_keys():
        return heading_of(column)
    if column == CHANGE:
        return f"{PERCENT.label} (%)"
    return with_unit(*QUANTITIES[column][:2]) if column in QUANTITIES else column


def title_of(tables: Comparison) -> str:
    title = tables.origin.get("title", "")
    return "Study" if title.lower() in ("", "study") else f"Study: {title}"


def counts_of(tables: Comparison) -> str:
    counts = Counter(tables.designs["status"])
    parts = ", ".join(f"{counts[status]:,} {status}" for status in (OK, INVALID, FAILED))
    return f"Designs: {len(tables.designs):,} ({parts})"


def given_columns(tables: Comparison) -> list[str]:
    """The varied keys, and the columns that were carried through."""
    return [name for name in tables.designs.columns if name not in (*OUTCOME_COLUMNS, CHANGE)]


def _grid(frame: pd.DataFrame, columns: Sequence[str], names: Sequence[Any], first: str) -> Grid:
    columns = [column for column in dict.fromkeys(columns) if column in frame.columns]
    numbers = QUANTITIES | {CHANGE: PERCENT}
    quantities = [numbers[c] if c in numbers and numbers[c].form else None for c in columns]
    rows = [(name, *row) for name, row in zip(names, rows_of(frame[columns]), strict=True)]
    return Grid("", [first, *map(heading_for, map(str, columns))], [None, *quantities], rows)


def _result_columns(tables: Comparison) -> list[str]:
    stresses = [tables.quantity, CHANGE, "root_stress_tension", "root_stress_compression"]
    rated = tables.designs.get("safety_factor", pd.Series()).notna().any()
    return [*given_columns(tables), *stresses, *(["safety_factor"] if rated else []), "warnings"]


def best_section(tables: Comparison) -> Section:
    grid = _grid(tables.best, _result_columns(tables), list(tables.best.index), "Design")
    note = f"The best design is the one whose {tables.quantity} is nearest to zero."
    notes = [note, tables.base_note] if grid.rows else [tables.base_note]
    return Section("Best design", notes, [grid] if grid.rows else [])


def ranking_section(tables: Comparison) -> Section:
    stress = QUANTITIES[tables.quantity]
    headings = ["Parameter", "Effect (MPa)", "Effect (% of base)", "Largest effect (MPa)", "From"]
    quantities = [None, stress, PERCENT._replace(form=".1f"), stress, None]
    rows = [(*row, _METHODS[method]) for *row, method in rows_of(tables.ranking)]
    note = (
        f"The effect is how far {tables.quantity} moves over a parameter's values while the "
        "others stay fixed, averaged over their settings. It depends on the range that was studied."
    )
    grids = [Grid("", headings, quantities, rows)] if rows and tables.base else []
    return Section("What matters most", [note] if grids else [], grids)


def pivot_section(tables: Comparison) -> Section:
    grids = []
    for held in tables.pivots if tables.base else ():
        where = f" at {held}" if held else ""
        for column, table, quantity in (
            (tables.quantity, tables.pivots[held], QUANTITIES[tables.quantity]),
            (CHANGE, tables.change_pivots[held], PERCENT),
        ):
            caption, headings = heading_for(column) + where, [heading_for(column)]
            if across := table.columns.name:
                caption += f". Across: {heading_of(str(across))}"
                headings = [shown(label) for label in table.columns.tolist()]
            headings.insert(0, heading_of(str(table.index.name)))
            rows = rows_of(table.reset_index())
            grids.append(Grid(caption, headings, [None, *[quantity] * table.shape[1]], rows))
    return Section("Pivot tables", [], grids)


def designs_section(tables: Comparison) -> Section:
    solved = tables.designs[tables.designs["status"] == OK]
    grid = _grid(solved, _result_columns(tables), (solved.index + 1).tolist(), "No.")
    return Section("Designs", [], [grid] if grid.rows else [])


def unsolved_section(tables: Comparison) -> Section:
    unsolved = tables.designs[tables.designs["status"] != OK]
    columns = [*given_columns(tables), "status", "message"]
    grid = _grid(unsolved, columns, (unsolved.index + 1).tolist(), "No.")
    return Section("Designs without a result", [], [grid] if grid.rows else [])


def inputs_section(tables: Comparison) -> Section:
    origin = tables.origin
    made = (
        f"Computed with Trochoid {origin['version']}, solver version {origin['solver_version']}. "
        "Keys that are neither listed nor varied have their defaults."
        if origin
        else f"Tabulated with Trochoid {__version__}, from a table that does not record its inputs."
    )
    rows = [
        (
            key,
            value,
            Case.describe(key).unit if is_number(value) and key in Case.known_keys() else "",
        )
        for key, value in origin.get("inputs", {}).items()
    ]
    grids = [Grid("The base case", ["Key", "Value", "Unit"], [None] * 3, rows)] if rows else []
    notices = [notice["message"] for notice in origin.get("warnings", ())]
    return Section("Inputs", [made, *notices], grids)
