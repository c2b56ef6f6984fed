"""What a study's report says, in a form that the workbook, Markdown and the page all share."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from ... import __version__
from ...errors import DesignWarning
from ...reports.labels.warnings import warning_title, warning_titles
from ...reports.units import as_written, shown_message, shown_text
from ..plan.values import as_cell, normalised
from ..run.frames import rows_of
from ..run.outcome import FAILED, INVALID, OK
from ..subjects import design_keys
from .comparison import Comparison, quantities_in, subject_in
from .measures import CHANGE, DERIVED, LEAST_SAFETY, safety_columns, tension_columns
from .notices import caveats, warning_counts
from .pivots import MARGINS, Margins
from .supports import support_notes
from .wording import (
    Column,
    in_sentence,
    is_number,
    key_column,
    label_of,
    labels_of,
    result_column,
    with_own_unit,
    with_unit,
)

_LONGEST_INPUT = 120
_METHODS = {"direct": "direct comparison", "fit": "linear fit", "unknown": "cannot be told apart"}
# Shown beside the quantity, where the designs have them.
_ALSO_SHOWN = ("root_stress_compression", "transmission_error", "peak_contact_pressure")


class Grid(NamedTuple):
    """A table, with its values in the product's units."""

    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    def texts(self, row: Sequence[Any]) -> list[str]:
        return [column.text(value) for column, value in zip(self.columns, row, strict=True)]

    @property
    def ends_in_words(self) -> bool:
        """Whether its last column holds sentences, which a page sets under their row."""
        return self.columns[-1].heading in ("Warnings", "Message")

    @property
    def numeric(self) -> list[bool]:
        return [
            bool(column.quantity) or all(row[at] is None or is_number(row[at]) for row in self.rows)
            for at, column in enumerate(self.columns)
        ]


class Section(NamedTuple):
    title: str
    notes: Sequence[str]
    grids: Sequence[Grid]
    warnings: Sequence[DesignWarning] = ()


def sentence_of(warning: DesignWarning) -> str:
    return f"{warning_title(warning.code)}. {shown_message(warning)}"


def title_of(tables: Comparison) -> str:
    name = tables.origin.get("title", "")
    unnamed = "Study" if name.lower() in ("", "study") else f"Study: {name}"
    return as_written(naming_of(tables)["title"] or unnamed)


def naming_of(tables: Comparison) -> dict[str, str]:
    inputs = tables.origin.get("inputs", {})
    return {key: as_written(str(inputs.get(key, ""))) for key in ("title", "part", "author")}


def byline_of(tables: Comparison) -> list[str]:
    named = naming_of(tables)
    return [f"{key.capitalize()}: {named[key]}" for key in ("part", "author") if named[key]]


def opening_of(tables: Comparison) -> list[str]:
    counts = Counter(tables.designs["status"])
    parts = ", ".join(f"{counts[status]:,} {status}" for status in (OK, INVALID, FAILED))
    return [f"Designs: {len(tables.designs):,} ({parts})", *_model_notes(tables)]


def _model_notes(tables: Comparison) -> list[str]:
    """How the rim is held, and what a plane model leaves out."""
    columns = [name for name in tables.designs.columns if str(name).endswith("plane_note")]
    notes = dict.fromkeys(note for name in columns for note in tables.designs[name].dropna())
    return [*support_notes(tables), *(f"Plane model. {note}" for note in list(notes)[:1])]


def _given_columns(tables: Comparison) -> list[str]:
    """The varied keys, and the columns that were carried through."""
    added = subject_in(tables).outcome_columns | DERIVED.keys()
    return [name for name in tables.designs.columns if name not in added]


def column_for(tables: Comparison, name: str) -> Column:
    if name in design_keys():
        return key_column(name, [*tables.designs[name], tables.base.get(name)])
    if name in quantities_in(tables):
        return result_column(quantities_in(tables)[name])
    return Column(name.capitalize() if name in ("status", "message") else as_written(str(name)))


def _grid(tables: Comparison, frame: pd.DataFrame, names: Sequence[str], first: str) -> Grid:
    """The frame's index comes first."""
    names = [name for name in dict.fromkeys(names) if name in frame.columns]
    frame = frame[names]
    if "warnings" in names:
        frame = frame.assign(warnings=frame["warnings"].fillna("").map(warning_titles))
    rows = [(name, *row) for name, row in zip(frame.index.tolist(), rows_of(frame), strict=True)]
    return Grid("", [Column(first), *(column_for(tables, name) for name in names)], rows)


def _result_columns(tables: Comparison) -> list[str]:
    designs, subject = tables.designs, subject_in(tables)
    others = [key for key in _ALSO_SHOWN if key in designs and designs[key].notna().any()]
    compared = [tables.quantity, CHANGE]
    return [
        *_given_columns(tables),
        *([] if tables.quantity == LEAST_SAFETY else [LEAST_SAFETY]),
        *compared,
        *safety_columns(designs, subject),
        *tension_columns(designs, subject),
        *others,
        "warnings",
    ]


def _base_defaults(tables: Comparison) -> Iterator[str]:
    """What the empty cells of the base design stand for."""
    base, inputs, kind = tables.base, tables.origin.get("inputs", {}), subject_in(tables).document
    for key in (key for key in kind.known_keys() if key in base and base[key] is None):
        rivals = (other for group in kind.exclusive if key in group for other in group)
        usual = kind.describe(key).derived_default
        if usual and key not in inputs and all(base.get(k, inputs.get(k)) is None for k in rivals):
            unit = kind.describe(key).unit
            name = with_unit(in_sentence(label_of(key)), unit if unit == "modules" else "")
            yield f"It has the default {name}: {usual.replace('`', '')}."


def best_section(tables: Comparison) -> Section:
    grid = _grid(tables, tables.best, _result_columns(tables), "Design")
    notes = [tables.best_note, " ".join([tables.base_note, *_base_defaults(tables)])]
    notes = notes if grid.rows else [tables.base_note]
    if grid.rows and LEAST_SAFETY in tables.designs and tables.quantity != LEAST_SAFETY:
        label = quantities_in(tables)[tables.quantity].label
        notes.append(
            f'The tables and charts below compare "{label}". '
            f"To compare the least safety factor, add --quantity {LEAST_SAFETY}."
        )
    return Section("Best design", notes, [grid] if grid.rows else [], caveats(tables))


def warnings_section(tables: Comparison) -> Section:
    """Each in the words of the first design that has it."""
    examples = tables.origin.get("explanations", {})
    found = []
    for code, count in warning_counts(tables).items():
        share = f"In {count:,} of {len(tables.designs):,} designs."
        words = f"For example: {' '.join(examples[code])}" if code in examples else ""
        found.append(
            DesignWarning(code, f"{share} {words or '`trochoid stress` on one of them says more.'}")
        )
    return Section("Warnings", [], [], found)


def ranking_section(tables: Comparison) -> Section:
    quantity = quantities_in(tables)[tables.quantity]
    columns = [
        Column("Parameter"),
        result_column(quantity, "Effect"),
        Column("Effect (% of base)", DERIVED[CHANGE]._replace(form=".1f")),
        result_column(quantity, "Largest effect"),
        Column("From"),
    ]
    rows = [
        (labels_of(name.split(", ")), *row, _METHODS[method])
        for name, *row, method in rows_of(tables.ranking)
    ]
    note = (
        f'The effect is how far "{quantity.label}" moves over a parameter\'s values while the '
        "others stay fixed, averaged over their settings. It depends on the range that was studied."
    )
    grids = [Grid("", columns, rows)] if rows and tables.base else []
    return Section("What matters most", [note] if grids else [], grids)


def pivot_section(tables: Comparison) -> Section:
    cells = (tables.quantity, tables.pivots), (CHANGE, tables.change_pivots)
    grids = [
        _pivot_grid(pivots[held], tables.pivots[held].attrs[MARGINS], column_for(tables, name))
        for held in (tables.pivots if tables.base else ())
        for name, pivots in cells
    ]
    return Section("Pivot tables", [], grids)


def _pivot_grid(pivot: pd.DataFrame, margins: Margins, cells: Column) -> Grid:
    down, labels = _margin(pivot.index.name, margins.levels[0])
    held = "; ".join(f"{label_of(key)}: {with_own_unit(key, value)}" for key, value in margins.held)
    caption, columns = ". ".join(filter(None, (cells.heading, held))), [cells]
    if pivot.columns.name:
        across, headings = _margin(pivot.columns.name, margins.levels[1])
        caption += f". Across: {across.heading}"
        columns = [cells._replace(heading=across.text(heading)) for heading in headings]
    rows = [(label, *row) for label, row in zip(labels, rows_of(pivot), strict=True)]
    return Grid(caption, [down, *columns], rows)


def _margin(name: object, levels: Sequence[tuple[Any, ...]]) -> tuple[Column, list[Any]]:
    """Keys that move together have their values in one text."""
    columns = [
        key_column(key, (level[at] for level in levels))
        for at, key in enumerate(str(name).split(", "))
    ]
    if len(columns) == 1:
        return columns[0], ["default" if value is None else value for (value,) in levels]
    texts = (map(Column.text, columns, level) for level in levels)
    joint = Column(as_written("; ".join(column.heading for column in columns)))
    return joint, [", ".join(filter(None, level)) or "default" for level in texts]


def designs_section(tables: Comparison) -> Section:
    grid = _grid(tables, _numbered(tables, solved=True), _result_columns(tables), "No.")
    return Section("Designs", [], [grid] if grid.rows else [])


def unsolved_section(tables: Comparison) -> Section:
    names = [*_given_columns(tables), "status", "message"]
    grid = _grid(tables, _numbered(tables, solved=False), names, "No.")
    return Section("Designs without a result", [], [grid] if grid.rows else [])


def _numbered(tables: Comparison, solved: bool) -> pd.DataFrame:
    chosen = tables.designs[(tables.designs["status"] == OK) == solved]
    return chosen.set_axis(chosen.index + 1)


def _input_text(key: str, value: Any) -> str:
    text = with_own_unit(key, as_cell(normalised(key, value)))
    return text if len(text) <= _LONGEST_INPUT else text[:_LONGEST_INPUT] + "…"


def inputs_section(tables: Comparison) -> Section:
    origin = tables.origin
    made = (
        f"Computed with Trochoid {origin['version']}, solver version {origin['solver_version']}. "
        "Keys that are neither listed nor varied have their defaults."
        if origin
        else f"Tabulated with Trochoid {__version__}, from a table that does not record its inputs."
    )
    rows = [
        (label_of(key), _input_text(key, value), key)
        for key, value in origin.get("inputs", {}).items()
        if key in design_keys()
    ]
    columns = [Column("Input"), Column("Value"), Column("Key")]
    notices = [shown_text(notice["message"]) for notice in origin.get("warnings", ())]
    grids = [Grid("The base case", columns, rows)] if rows else []
    return Section("Inputs", [made, *notices], grids)
