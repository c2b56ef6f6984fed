"""A table of results compared: with the base design, parameter by parameter, and for the best."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Indices
from ...errors import DesignError
from ...inputs.keys import flattened
from ...reports.labels.quantity import Quantity
from ..defaults import UsualQuantity
from ..plan.values import as_cell, normalised
from ..run.frames import ORIGIN, records_of, rows_of
from ..subjects import Subject, subject_of
from .conditions import WORST_CASE, best_in_the_worst_case
from .measures import (
    CHANGE,
    DERIVED,
    checked_quantity,
    merit_of,
    quantities_of,
    values_of,
    with_derived,
)
from .parameters import parameters_of
from .pivots import pivots_of
from .ranking import ranking_of
from .wording import is_number


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The tables of a study, for one quantity."""

    quantity: str
    #: The results, with `change_percent` from the base design as the last column.
    designs: pd.DataFrame
    #: The rows "base", "best" and, where they differ from it, "best without warnings" and
    #: "best in the worst case".
    best: pd.DataFrame
    ranking: pd.DataFrame
    #: Pivot tables of the quantity and of its change, under where the other parameters are held.
    pivots: dict[str, pd.DataFrame]
    change_pivots: dict[str, pd.DataFrame]
    #: Which design the base is, in words.
    base_note: str
    origin: dict[str, Any] = field(default_factory=dict)
    #: What makes a design the best, in words.
    best_note: str = ""
    #: Where in `designs` each of those best rows stands, counted from 0.
    best_rows: dict[str, int] = field(default_factory=dict)

    @cached_property
    def base(self) -> dict[str, Any]:
        """The base design's row; empty if no design has a result."""
        return next(iter(records_of(self.best.head(1))), {})


def subject_in(tables: Comparison) -> Subject:
    return subject_of(tables.designs.columns)


def quantities_in(tables: Comparison) -> Mapping[str, Quantity]:
    return quantities_of(subject_in(tables))


def warning_codes(designs: pd.DataFrame) -> "pd.Series[str]":
    return designs.get("warnings", pd.Series("", designs.index)).fillna("").astype(str)


def compared(
    frame: pd.DataFrame,
    asked: str,
    base: Mapping[str, Any] | None,
    layout: tuple[str | None, str | None],
) -> dict[str, Any]:
    """The fields of a `Comparison`."""
    subject = subject_of(frame.columns if isinstance(frame, pd.DataFrame) else ())
    quantity = checked_quantity(asked, subject)
    designs = _designs(frame, subject, quantity)
    origin = frame.attrs.get(ORIGIN, {})
    own = origin.get("base", {})
    own = records_of(with_derived(pd.DataFrame([own]), subject, quantity))[0] if own else {}
    values = values_of(designs, quantity)
    base_row, note = _base(designs[~np.isnan(values)], quantity, base, own)
    # No change can be given in percent of zero.
    reference = base_row.get(quantity) or np.nan
    designs[CHANGE] = 100 * (values / reference - 1)
    parameters = parameters_of(designs)
    pivots = pivots_of(parameters, values, base_row, layout)
    order, rule = merit_of(designs, subject, None if isinstance(asked, UsualQuantity) else quantity)
    rows = _best_rows(designs, order) if base_row else {}
    if rows and (robust := best_in_the_worst_case(parameters, order)) is not None:
        rows[WORST_CASE] = robust
    return {
        "quantity": quantity,
        "designs": designs,
        "best": _best(designs, rows, base_row | {CHANGE: 0.0}) if base_row else designs.head(0),
        "ranking": ranking_of(parameters, values, base_row, base_row.get(quantity, np.nan)),
        "pivots": pivots,
        "change_pivots": {held: 100 * (table / reference - 1) for held, table in pivots.items()},
        "base_note": note,
        "origin": origin,
        "best_note": rule,
        "best_rows": rows,
    }


def _designs(frame: pd.DataFrame, subject: Subject, quantity: str) -> pd.DataFrame:
    # Only a study of rated designs has the standard's factors.
    optional = {*DERIVED, *subject.safeties} - set(subject.result_keys)
    needed = {"status", quantity} - optional
    if not isinstance(frame, pd.DataFrame) or not needed <= set(frame.columns):
        raise DesignError(
            f"The table needs the columns status and {quantity}. Give the DataFrame from "
            "sweep or read_study, or results.csv read with pandas."
        )
    # The copy joins the blocks of a wide table that was read from a file.
    designs = frame.drop(columns=list(DERIVED), errors="ignore").reset_index(drop=True).copy()
    designs.attrs = {}
    designs = with_derived(designs, subject, quantity)
    return designs if quantity in designs.columns else designs.assign(**{quantity: np.nan})


def _base(
    solved: pd.DataFrame, quantity: str, asked: Mapping[str, Any] | None, own: dict[str, Any]
) -> tuple[dict[str, Any], str]:
    if asked:
        for key, value in flattened(asked).items():
            if key not in solved.columns:
                raise DesignError(f"base names {key}, which is no column of the table.")
            wanted = as_cell(normalised(key, value)) if "." in key else value
            solved = solved[
                np.array([_same(cell, wanted) for (cell,) in rows_of(solved[[key]])], bool)
            ]
        if solved.empty:
            raise DesignError(f"No design with a result has base = {dict(asked)}. Choose another.")
        return records_of(solved.head(1))[0], "The base design was chosen from the table."
    if own.get(quantity) is not None:
        return own, "The base design is the case itself, with nothing varied."
    if solved.empty:
        return {}, f"No design has a {quantity}, so there is nothing to compare."
    why = f" The case itself has none. {own['message']}".rstrip() if own else ""
    return records_of(solved.head(1))[0], f"The base design is the first with a result.{why}"


def _same(cell: Any, wanted: Any) -> bool:
    """pandas before 3 may misread a CSV file's last digit."""
    if is_number(cell) and is_number(wanted):
        return math.isclose(cell, wanted, rel_tol=1e-12)
    return bool(cell == wanted)


def _best_rows(designs: pd.DataFrame, order: Indices) -> dict[str, int]:
    unwarned = order[warning_codes(designs).to_numpy()[order] == ""]
    among = {"best": order, "best without warnings": unwarned}
    return {name: int(rows[0]) for name, rows in among.items() if len(rows)}


def _best(designs: pd.DataFrame, places: dict[str, int], base: dict[str, Any]) -> pd.DataFrame:
    rows = {"base": base}
    for name, place in places.items():
        if name == "best" or place != places["best"]:
            rows[name] = records_of(designs.iloc[[place]])[0]
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=designs.columns)
