"""The mesh cycle job: the computation, with its tables and charts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..case import CaseSource, load_case
from ..contact.plane.pair_cycle import cycle_of
from ..contact.results import CycleResult, columns_of
from ..files.csv_writing import write_csv
from ..files.outputs import Output, check_outputs, write_outputs
from ..files.text import FilePath
from ..gears.design import Design, design_of
from ..records import Progress, no_progress
from ..reports.units import display_units

_TABLES = "cycle.csv", "passage.csv"


def cycle(
    case: CaseSource,
    *,
    output: FilePath | None = None,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> CycleResult:
    """Run a gear and its mate through one mesh cycle, with the load shared between their teeth.

    With `output`, that folder gets `cycle.csv` and `passage.csv`, and unless `pictures` is false
    the charts in `cycle.png`, in "metric" or "inch" `units`. `progress` is called with the steps
    done and their number. Raises `DesignError` for bad input or a pair that cannot run.
    """
    design = design_of(load_case(case))
    if output is not None:
        check_outputs(output, _TABLES)
    with display_units(units):
        result = cycle_of(design, progress or no_progress)
        if output is None:
            return result
        return replace(result, files=write_outputs(output, _outputs(design, result, pictures)))


def _outputs(design: Design, result: CycleResult, pictures: bool) -> Iterator[Output]:
    for name, columns in zip(_TABLES, columns_of(result), strict=True):
        yield name, partial(write_csv, columns=columns)
    if pictures:
        # Matplotlib takes longer to import than the cycle takes to solve.
        from ..reports.plots.cycle import draw_cycle

        yield "cycle.png", partial(draw_cycle, design, result)
