"""A table of results compared: with the base design, parameter by parameter, and for the best."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ...errors import DesignError
from ...inputs.keys import flattened, spelt
from ..plan.values import as_cell, normalised
from ..run.frames import ORIGIN, records_of, rows_of
from ..run.outcome import OK
from .parameters import is_number, parameters_of
from .pivots import pivots_of
from .ranking import ranking_of

CHANGE = "change_percent"
TENSION = "root_stress_tension"
STRESSES = (
    TENSION,
    "root_stress_compression",
    "root_stress_von_mises",
    "root_stress_max",
    "root_stress_min",
    "iso_root_stress",
)


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The tables of a study, for one stress."""

    quantity: str
    #: The results, with `change_percent` from the base design as the last column.
    designs: pd.DataFrame
    #: The rows "base", "best" and, if the best has warnings, "best without warnings".
    best: pd.DataFrame
    ranking: pd.DataFrame
    #: Pivot tables of the stress and of its change, under where the other parameters are held.
    pivots: dict[str, pd.DataFrame]
    change_pivots: dict[str, pd.DataFrame]
    #: Which design the base is, in words.
    base_note: str
    origin: dict[str, Any] = field(default_factory=dict)

    @property
    def base(self) -> dict[str, Any]:
        """The base design's row; empty if no design has a result."""
        return next(iter(records_of(self.best)), {})


def checked_quantity(quantity: str) -> str:
    if spelt(quantity) not in STRESSES:
        raise DesignError(f"quantity = {quantity} is not a stress. Use {', '.join(STRESSES)}.")
    return spelt(quantity)


def compared(
    frame: pd.DataFrame,
    quantity: str,
    base: Mapping[str, Any] | None,
    layout: tuple[str | None, str | None],
) -> dict[str, Any]:
    """The fields of a `Comparison`."""
    quantity = checked_quantity(quantity)
    if not isinstance(frame, pd.DataFrame) or not {"status", quantity} <= set(frame.columns):
        raise DesignError(
            f"The table needs the columns status and {quantity}. Give the DataFrame from "
            "sweep or read_study, or results.csv read with pandas."
        )
    origin = frame.attrs.get(ORIGIN, {})
    designs = frame.drop(columns=CHANGE, errors="ignore").reset_index(drop=True)
    designs.attrs = {}
    values = designs[quantity].where(designs["status"] == OK).to_numpy(float, na_value=np.nan)
    base_row, note = _base(designs[~np.isnan(values)], quantity, base, origin.get("base", {}))
    reference = base_row.get(quantity, np.nan)
    designs[CHANGE] = 100 * (values / reference - 1)
    parameters = parameters_of(designs)
    pivots = pivots_of(parameters, values, base_row, layout)
    return {
        "quantity": quantity,
        "designs": designs,
        "best": _best(designs, np.abs(values), base_row),
        "ranking": ranking_of(parameters, values, base_row, reference),
        "pivots": pivots,
        "change_pivots": {held: 100 * (table / reference - 1) for held, table in pivots.items()},
        "base_note": note,
        "origin": origin,
    }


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


def _best(designs: pd.DataFrame, sizes: Any, base: dict[str, Any]) -> pd.DataFrame:
    if not base:
        return designs.head(0)
    rows = {"base": base | {CHANGE: 0.0}}
    warned = designs.get("warnings", pd.Series("", designs.index)).fillna("").to_numpy() != ""
    for name, among in ("best", sizes), ("best without warnings", np.where(warned, np.nan, sizes)):
        if not np.isnan(among).all():
            row = records_of(designs.iloc[[int(np.nanargmin(among))]])[0]
            if name == "best" or row != rows["best"]:
                rows[name] = row
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=designs.columns)
