"""The tool job and the cut job, with their files and pictures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..arrays import Points
from ..files.csv_writing import write_csv
from ..files.drawings import Circle, Contour, write_dxf, write_points
from ..files.outputs import Output, write_outputs
from ..files.text import FilePath
from ..outlines.outline import Outline
from ..profiling import (
    JobSource,
    Machining,
    ProfilingResult,
    design_tool,
    load_tool_job,
    result_of,
    simulate_cut,
)
from ..profiling.contact import contact_path
from ..profiling.deviation import Deviation
from ..profiling.helical.forming import Forming, design_form_tool, simulate_form_cut
from ..profiling.helical.inspection import Scanned, inspected, with_scan
from ..profiling.helical.result import form_result, with_inspection
from ..profiling.job import FORM_TOOLS
from ..profiling.point_sets import part_points, tool_points
from ..rolling import RoundBlank
from .helical import form_outputs, scan_outputs


def tool(
    job: JobSource, *, output: FilePath | None = None, pictures: bool = True
) -> ProfilingResult:
    """Find the rack, shaper, hob, disc or other tool for a part, and what it really leaves.

    `job` is a job file, a mapping of the same structure, or a loaded job. With `output`, that
    folder gets the tool, the cut and their drawings, and unless `pictures` is false a picture and
    an animation. Raises `DesignError` for bad input or a tool that cannot be made.
    """
    loaded, scanned = with_scan(load_tool_job(job), as_part=True)
    work = design_form_tool(loaded) if loaded.tool_kind in FORM_TOOLS else design_tool(loaded)
    return _finished(work, scanned, output, pictures)


def cut(
    job: JobSource, *, output: FilePath | None = None, pictures: bool = True
) -> ProfilingResult:
    """Find the part that a given tool leaves; against a nominal part, the corrected tool too.

    The arguments are those of `tool`.
    """
    loaded, scanned = with_scan(load_tool_job(job), as_part=False)
    work = simulate_form_cut(loaded) if loaded.tool_kind in FORM_TOOLS else simulate_cut(loaded)
    return _finished(work, scanned, output, pictures)


def _finished(
    work: Machining | Forming, scanned: Scanned | None, output: FilePath | None, pictures: bool
) -> ProfilingResult:
    result = form_result(work) if isinstance(work, Forming) else result_of(work)
    inspection = scanned and inspected(scanned, work.wanted.outline if work.wanted else work.cut)
    if inspection:
        result = with_inspection(result, inspection)
    if output is None:
        return result
    if isinstance(work, Forming):
        outputs = [*form_outputs(work, pictures)]
    else:
        outputs = [*_shapes(work), *_tables(work), *(_pictures(work) if pictures else ())]
    outputs += scan_outputs(inspection, pictures) if inspection else ()
    part = work.job.part
    inputs = {
        "part.points": part.points,
        "part.scan": part.scan,
        "tool.points": work.job.tool.points,
    }
    return replace(result, files=write_outputs(output, outputs, inputs))


def _shapes(work: Machining) -> Iterator[Output]:
    tools = {"corrected_tool": work.corrected, "rack": work.edge if work.hob else None}
    if not work.job.tool.is_given:
        tools["tool"] = work.tool.outline
    for name, outline in sorted(tools.items(), reverse=True):
        if outline:
            # The outline alone, so that a cutting machine can take the drawing as it is.
            contour = _contour(outline, tool_points(work, outline))
            yield f"{name}.csv", partial(write_points, points=contour.points)
            yield f"{name}.dxf", partial(write_dxf, layers={name: [contour]})
    left = _contour(work.cut, part_points(work, work.cut))
    path = contact_path(work.pairing, work.cut)
    layers: dict[str, Sequence[Contour | Circle]] = {"cut": [left]}
    if work.wanted:
        layers["wanted"] = [_contour(work.cut, part_points(work, work.wanted.outline))]
    layers["contact_path"] = [Contour(stretch, closed=False) for stretch in path]
    yield "cut.csv", partial(write_points, points=left.points)
    yield "cut.dxf", partial(write_dxf, layers=layers)
    yield "contact_path.csv", partial(write_points, points=np.concatenate([[], *path]))


def _contour(outline: Outline, points: Points) -> Contour:
    return Contour(points, closed=isinstance(outline.layout, RoundBlank))


def _tables(work: Machining) -> Iterator[Output]:
    if work.hob:
        yield _table("characteristic.csv", "x y z", work.hob.characteristic(work.edge).tolist())
    if work.deviation:
        yield _table("deviation.csv", "length x y deviation", _rows(work.deviation))
    if work.correction:
        yield _table("tool_correction.csv", "length x y excess", _rows(work.correction))
    if work.leftovers is not None:
        rows = [
            (x.kind, x.height, x.length, x.start.real, x.start.imag, x.end.real, x.end.imag)
            for x in work.leftovers
        ]
        yield _table("leftovers.csv", "kind height length start_x start_y end_x end_y", rows)


def _rows(deviation: Deviation) -> list[tuple[float, ...]]:
    columns = deviation.along, deviation.points.real, deviation.points.imag, deviation.distance
    return list(zip(*columns, strict=True))


def _table(name: str, header: str, rows: Sequence[Sequence[Any]]) -> Output:
    columns = {heading: [row[at] for row in rows] for at, heading in enumerate(header.split())}
    return name, partial(write_csv, columns=columns, form="z.6f")


def _pictures(work: Machining) -> Iterator[Output]:
    # Matplotlib takes longer to import than the tool takes to find.
    from ..reports.plots.machining import draw_machining
    from ..reports.plots.rolling_scene import animate_rolling

    yield "cut.png" if work.job.tool.is_given else "tool.png", partial(draw_machining, work)
    yield "rolling.gif", partial(animate_rolling, work)
