"""A study's rows as a DataFrame."""

import re
import typing
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ..plan.planning import PlannedRow
from ..plan.values import as_cell
from ..subjects import Subject, subject_of
from .outcome import FAILED, INVALID, Outcome
from .store import StoredPlan

#: Where in `DataFrame.attrs` the inputs, the versions and the base design travel.
ORIGIN = "trochoid"
_UNFINISHED = Outcome(FAILED, "The study was stopped before this design. Run it again to go on.")
_OTHER_GEAR = re.compile(r"On the \w+")
# These can be null, and still print as 1200 and True rather than 1200.0 and 1.0.
_DTYPES = {float: "float64", int: "Int64", bool: "boolean"}


def frame_of(record: StoredPlan, outcomes: Mapping[str, Outcome]) -> pd.DataFrame:
    plan = record.plan
    subject = subject_of([*plan.inputs, *plan.columns])
    frame = _frame(subject, plan.columns, plan.designs, outcomes)
    frame.attrs[ORIGIN] = {
        "title": plan.title,
        "version": record.version,
        "solver_version": record.solver,
        "inputs": plan.inputs,
        "base": records_of(_frame(subject, plan.columns, [plan.base], outcomes))[0],
        "warnings": [vars(notice) for notice in plan.notices],
        "explanations": _explanations(plan.designs, outcomes),
    }
    return frame


def _explanations(
    designs: Sequence[PlannedRow], outcomes: Mapping[str, Outcome]
) -> dict[str, list[str]]:
    """For each warning's code, the first message about each gear."""
    found: dict[str, dict[str, str]] = {}
    for outcome in filter(None, (outcomes.get(design.digest or "") for design in designs)):
        for warning in (outcome.result or {}).get("warnings", ()):
            gear = _OTHER_GEAR.match(warning["message"])
            messages = found.setdefault(warning["code"], {})
            messages.setdefault(gear[0] if gear else "", warning["message"])
    return {code: list(messages.values()) for code, messages in found.items()}


def records_of(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return [dict(zip(map(str, frame.columns), row, strict=True)) for row in rows_of(frame)]


def rows_of(frame: pd.DataFrame) -> list[tuple[Any, ...]]:
    return list(zip(*(_plain(column) for _, column in frame.items()), strict=True))


def columns_of(frame: pd.DataFrame) -> dict[str, list[Any]]:
    return {str(name): _plain(column) for name, column in frame.items()}


def _plain(column: "pd.Series[Any]") -> list[Any]:
    """Python's own values, with None for what is missing."""
    missing = pd.isna(column.array).tolist()
    return [None if gap else value for value, gap in zip(column.tolist(), missing, strict=True)]


def _frame(
    subject: Subject,
    names: Sequence[str],
    designs: Sequence[PlannedRow],
    known: Mapping[str, Outcome],
) -> pd.DataFrame:
    outcomes = [
        known.get(digest, _UNFINISHED) if digest else Outcome(INVALID, refusal)
        for _, digest, refusal in designs
    ]
    columns = {name: _given([d.cells[at] for d in designs]) for at, name in enumerate(names)}
    columns["status"] = pd.Series([outcome.status for outcome in outcomes])
    columns["message"] = pd.Series([outcome.message for outcome in outcomes])
    results = [outcome.result or {} for outcome in outcomes]
    dtypes = _dtypes(subject)
    # Only a rated design has the standard's factors, and an earlier version may have had others.
    others = (key for keys in dict.fromkeys(map(tuple, results)) for key in keys)
    for key in dict.fromkeys([*subject.result_keys, *others]):
        values = [result.get(key) for result in results]
        if key == "warnings":
            values = [" ".join(dict.fromkeys(w["code"] for w in found or ())) for found in values]
        elif list in set(map(type, values)):
            values = list(map(as_cell, values))
        columns[key] = pd.Series(values, dtype=dtypes.get(key))
    return pd.DataFrame(columns)


def _dtypes(subject: Subject) -> dict[str, str]:
    dtypes = dict.fromkeys(subject.safeties, _DTYPES[float])
    for key, hint in typing.get_type_hints(subject.result).items():
        kinds = () if typing.get_origin(hint) is tuple else (hint, *typing.get_args(hint))
        if known := [kind for kind in kinds if kind in _DTYPES]:
            dtypes[key] = _DTYPES[known[0]]
    return dtypes


def _given(cells: list[Any]) -> "pd.Series[Any]":
    counts_with_gaps = set(map(type, cells)) == {int, type(None)}
    return pd.Series(cells, dtype="Int64" if counts_with_gaps else None)
