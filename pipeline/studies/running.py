"""A whole study: solve, tabulate, write."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import DesignWarning
from ..files.outputs import check_outputs
from ..files.text import FilePath
from ..records import Progress, Record
from .compare.measures import CHANGE, checked_quantity
from .compare.notices import caveats, troubles
from .compare.outputs import FILE_NAMES, clear_drafts, write_study
from .compare.tabulating import StudyTables, study_tables
from .defaults import QUANTITY, TIMEOUT
from .plan.design_table import Designs
from .plan.planning import Plan, StudySource, Vary, plan_study
from .run.frames import records_of
from .run.outcome import FAILED, INVALID, OK
from .run.sweeping import Execution, carry_out, solver_version, store_in
from .subjects import subject_of


@dataclass(frozen=True, kw_only=True)
class StudyResult(Record):
    """How a study went. The counts are of its rows. The two "stresses" are values of `quantity`."""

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
    case: StudySource,
    vary: Vary | None = None,
    *,
    designs: Designs | None = None,
    changes: Mapping[str, Any] | None = None,
    output: FilePath | None = None,
    quantity: str = QUANTITY,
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
    plan, cases = plan_study(case, vary, designs, changes)
    checked_quantity(quantity, subject_of([*plan.inputs, *plan.columns]))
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
    statuses, numbers = Counter(results["status"]), {n: r + 1 for n, r in tables.best_rows.items()}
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
        best_design=numbers.get("best"),
        best_design_without_warnings=numbers.get("best without warnings"),
        best_stress=best.get(tables.quantity),
        best_change_percent=best.get(CHANGE),
        strongest_parameter=ranked[0] if ranked else None,
        warnings=(*plan.notices, *caveats(tables), *troubles(tables)),
        results=results,
        tables=tables,
    )
