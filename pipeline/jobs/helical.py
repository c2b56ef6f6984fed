"""The files of a job with a disc or an end mill, and those of a 3D scan."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..arrays import Floats, Indices
from ..files.csv_writing import write_csv
from ..files.drawings import Contour, write_dxf, write_points
from ..files.outputs import Output
from ..profiling.helical.forming import Forming
from ..profiling.helical.inspection import Inspection
from ..rolling import RoundBlank


def form_outputs(work: Forming, pictures: bool) -> Iterator[Output]:
    given = work.job.tool.is_given
    if not given:
        profile = Contour(work.tool_points, closed=False)
        yield "tool.csv", partial(write_points, points=profile.points)
        yield "tool.dxf", partial(write_dxf, layers={"tool": [profile]})
        x, y, z = np.concatenate([np.zeros((0, 3)), *work.contact]).T
        runs = np.repeat(np.arange(len(work.contact)) + 1, [len(run) for run in work.contact])
        yield _table("contact_line.csv", x=x, y=y, z=z, run=runs)
    outlines = {"cut": work.cut} | ({"wanted": work.wanted.outline} if work.wanted else {})
    closed = isinstance(work.cut.layout, RoundBlank)
    layers = {name: [Contour(work.points_of(own), closed)] for name, own in outlines.items()}
    yield "cut.csv", partial(write_points, points=layers["cut"][0].points)
    yield "cut.dxf", partial(write_dxf, layers=layers)
    if off := work.deviation:
        x, y = off.points.real, off.points.imag
        yield _table("deviation.csv", length=off.along, x=x, y=y, deviation=off.distance)
    if pictures:
        # Matplotlib is slow to import.
        from ..reports.plots.form_tool import draw_forming

        yield "cut.png" if given else "tool.png", partial(draw_forming, work)


def scan_outputs(inspection: Inspection, pictures: bool) -> Iterator[Output]:
    yield "scan_section.csv", partial(write_points, points=inspection.scanned.rotor.section[:-1])
    yield _table("scan_deviation.csv", **inspection.along_length())
    x, y, z = inspection.places.T
    yield _table("scan_points.csv", x=x, y=y, z=z, deviation=inspection.deviation)
    if pictures:
        from ..reports.plots.rotor_scan import draw_inspection

        yield "scan.png", partial(draw_inspection, inspection)


def _table(name: str, **columns: Floats | Indices) -> Output:
    lists = {heading: values.tolist() for heading, values in columns.items()}
    return name, partial(write_csv, columns=lists, form="z.6f")
