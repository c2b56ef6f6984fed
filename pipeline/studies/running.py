"""A whole study: solve, tabulate, write."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from ..case import CaseSource
from ..errors import DesignWarning
from ..files.outputs import check_outputs
from ..files.text import FilePath
from ..records import Progress, Record
from .compare.comparison import CHANGE, TENSION, checked_quantity
from .compare.outputs import FILE_NAMES, clear_drafts, write_study
from .compare.tabulating import StudyTables, study_tables
from .plan.design_table import Designs
from .plan.planning import Plan, Vary, plan_study
from .run.frames import records_of
from .run.outcome import FAILED, INVALID, OK
from .run.sweeping import TIMEOUT, Execution, carry_out, solver_version, store_in


@dataclass(frozen=True, kw_only=True)
class StudyResult(Record):
    """How a study went. The counts are of its rows, and the stresses are in MPa."""

    designs: int
    ok: int
    invalid: int
    failed: int
    computed: int
    reused: int
    quantity: str
    base_stress: float | None
    #: The best design's row, counted from 1.
    best_design: int | None
    #: The same among those without warnings.
    best_design_without_warnings: int | None
    best_stress: float | None
    best_change_percent: float | None
    strongest_parameter: str | None
    warnings: tuple[DesignWarning, ...]
    #: The DataFrame that `sweep` gives.
    results: pd.DataFrame = field(repr=False, compare=False)
    tables: StudyTables = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)


def study(
    case: CaseSource,
    vary: Vary | None = None,
    *,
    designs: Designs | None = None,
    changes: Mapping[str, Any] | None = None,
    output: FilePath | None = None,
    quantity: str = TENSION,
    pictures: bool = True,
    jobs: int | None = None,
    scheduler: Any = None,
    timeout: float = TIMEOUT,
    progress: Progress | None = None,
) -> StudyResult:
    """`sweep` and then `study_tables`, as `trochoid study` does them.

    With `output`, that folder gets the store, results.csv, the workbook and the reports,
    with charts unless `pictures` is false.
    """
    execution = Execution(jobs, scheduler, timeout, progress)
    quantity = checked_quantity(quantity)
    plan, cases = plan_study(case, vary, designs, changes)
    if output is not None:
        check_outputs(output, FILE_NAMES, {"the table of designs": designs})
    with store_in(output) as store:
        results, counts = carry_out(plan, cases, store, execution)
        result = _result(results, study_tables(results, quantity=quantity), counts, plan)
        if output is None:
            return result
        # Under the store's lock, so that two runs cannot leave a mix of their files.
        with store.locked():
            store.record(plan, solver_version())
            clear_drafts(output)
            return replace(result, files=write_study(result.tables, output, pictures))


def _result(
    results: pd.DataFrame, tables: StudyTables, counts: Counter[str], plan: Plan
) -> StudyResult:
    statuses, sizes = Counter(results["status"]), (tables.designs[CHANGE] + 100).abs()
    unwarned = sizes.where(results["warnings"] == "")
    best = [*records_of(tables.best)[1:2], {}][0]
    ranked = tables.ranking.dropna(subset="effect")["parameter"].tolist()
    return StudyResult(
        designs=len(results),
        ok=statuses[OK],
        invalid=statuses[INVALID],
        failed=statuses[FAILED],
        computed=counts["computed"],
        reused=counts["reused"],
        quantity=tables.quantity,
        base_stress=tables.base.get(tables.quantity),
        best_design=int(sizes.argmin()) + 1 if best else None,
        best_design_without_warnings=int(unwarned.argmin()) + 1 if unwarned.count() else None,
        best_stress=best.get(tables.quantity),
        best_change_percent=best.get(CHANGE),
        strongest_parameter=ranked[0] if ranked else None,
        warnings=(*plan.notices, *_troubles(results, tables.quantity)),
        results=results,
        tables=tables,
    )


def _troubles(results: pd.DataFrame, quantity: str) -> list[DesignWarning]:
    found = []
    for status, words in (INVALID, "cannot be made"), (FAILED, "failed, and the next run retries"):
        messages = results["message"][results["status"] == status]
        if len(messages):
            text = (
                f"{len(messages):,} of {len(results):,} designs {words}. "
                f"The first is design {messages.index[0] + 1}: {messages.iloc[0]}"
            )
            found.append(DesignWarning(f"{status}_designs", text))
    if (results["status"] == OK).any() and results[quantity].isna().all():
        why = "iso_note says why" if "iso" in quantity else 'it needs rim.support = "bolts"'
        text = f"No design has a {quantity} to compare: {why}."
        found.append(DesignWarning("quantity_missing", text))
    codes = Counter(code for codes in results["warnings"] for code in codes.split())
    if codes:
        listed = ", ".join(f"{code} ({count:,})" for code, count in codes.most_common())
        text = f"Designs with warnings: {listed}. `trochoid stress` on one explains them."
        found.append(DesignWarning("warned_designs", text))
    return found
