"""Carrying out a plan: what is stored is reused, the rest is solved and stored at once."""

import math
import numbers
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ... import __version__, stress
from ...errors import DesignError
from ...files.outputs import check_outputs
from ...files.text import FilePath
from ...records import Progress, no_progress
from ..defaults import TIMEOUT
from ..plan.design_table import Designs
from ..plan.planning import Plan, StudySource, Vary, plan_study
from ..plan.tasks import Task
from .cluster import solve_on_cluster
from .cores import core_count
from .frames import frame_of
from .outcome import FAILED
from .store import FILE_NAME, Store, StoredPlan, opened
from .workers import solve_here

MOST_JOBS = 256
LONGEST_TIMEOUT = 1e6


@dataclass(frozen=True)
class Execution:
    """Where and how designs are solved. None of it changes a result."""

    jobs: int | None
    scheduler: Any
    timeout: float
    progress: Progress | None

    def __post_init__(self) -> None:
        jobs, timeout = self.jobs, self.timeout
        if jobs is not None and not (isinstance(jobs, numbers.Integral) and 1 <= jobs <= MOST_JOBS):
            raise DesignError(
                f"jobs = {jobs!r} is not a number of workers. Give 1 to {MOST_JOBS}, "
                "or leave it out to use every core."
            )
        if jobs is not None and self.scheduler is not None:
            raise DesignError("jobs and scheduler exclude each other: a cluster has its workers.")
        if not 0 < (timeout if isinstance(timeout, numbers.Real) else math.nan) <= LONGEST_TIMEOUT:
            raise DesignError(
                f"timeout = {timeout!r} is out of range. "
                f"Give seconds, above 0 and up to {LONGEST_TIMEOUT:,.0f}."
            )


def sweep(
    case: StudySource,
    vary: Vary | None = None,
    *,
    designs: Designs | None = None,
    changes: Mapping[str, Any] | None = None,
    output: FilePath | None = None,
    jobs: int | None = None,
    scheduler: Any = None,
    timeout: float = TIMEOUT,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Solve every combination of `vary`, or every row of `designs`, and give a row for each.

    `vary` maps dotted keys to lists or ranges; without it, the file's [vary] table is used.
    `changes` apply to the base case. With `output`, finished designs are kept in that folder and
    never solved again. `jobs` defaults to every core; `scheduler` is a Dask address or client.
    A design that takes over `timeout` seconds becomes a `failed` row; unless `timeout` is given,
    a large model gets more.
    """
    execution = Execution(jobs, scheduler, timeout, progress)
    plan, cases = plan_study(case, vary, designs, changes)
    with store_in(output) as store:
        return carry_out(plan, cases, store, execution)[0]


def read_study(folder: FilePath) -> pd.DataFrame:
    """The table of the latest study in an output folder, as it was computed. Nothing is solved."""
    path = Path(folder) if Path(folder).is_file() else Path(folder, FILE_NAME)
    with opened(path, create=False) as store:
        record = store.latest()
        digests = {design.digest for design in (record.plan.base, *record.plan.designs)}
        return frame_of(record, store.outcomes(record.solver, filter(None, digests)))


@contextmanager
def store_in(output: FilePath | None) -> Iterator[Store]:
    path = Path(":memory:")
    if output is not None:
        check_outputs(output, [FILE_NAME])
        path = Path(output, FILE_NAME).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
    with opened(path, create=True) as store:
        yield store


def solver_version() -> str:
    return str(stress.SOLVER_VERSION)


def carry_out(
    plan: Plan, cases: Mapping[str, Task], store: Store, execution: Execution
) -> tuple[pd.DataFrame, Counter[str]]:
    """The table, and how many of its rows were "computed" and how many "reused"."""
    solver = solver_version()
    store.record(plan, solver)
    outcomes = {d: o for d, o in store.outcomes(solver, cases).items() if o.status != FAILED}
    new = {digest: case for digest, case in cases.items() if digest not in outcomes}
    digests = [design.digest for design in plan.designs if design.digest]
    rows = Counter(digest for digest in digests if digest in new)
    done, total = 0, rows.total()
    if new:
        batches = (
            solve_here(new, execution.jobs or core_count(), execution.timeout)
            if execution.scheduler is None
            else solve_on_cluster(new, execution.scheduler, execution.timeout)
        )
        report = execution.progress or no_progress
        report(done, total)
        with closing(batches):
            for batch in filter(None, batches):
                store.add(solver, batch, cases)
                outcomes |= batch
                done += sum(rows[digest] for digest in batch)
                report(done, total)
    counts = Counter(computed=total, reused=len(digests) - total)
    return frame_of(StoredPlan(plan, __version__, solver), outcomes), counts
