"""The non-circular job: a pair of gears, with its files and pictures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..files.csv_writing import write_csv
from ..files.drawings import Contour, write_dxf, write_points
from ..files.outputs import Output, write_outputs
from ..files.text import FilePath
from ..inputs.loading import Source
from ..noncircular_gears import (
    NoncircularJob,
    NoncircularPair,
    NoncircularResult,
    load_noncircular_job,
    pair_of,
    result_of,
)
from ..noncircular_gears.cutting_motion import cutting_motion
from ..noncircular_gears.result import tooth_columns

_GEARS = "driver", "driven"
_PITCH_POINTS_A_TOOTH = 32


def noncircular(
    job: NoncircularJob | Source, *, output: FilePath | None = None, pictures: bool = True
) -> NoncircularResult:
    """Find a non-circular gear's mate, cut both, and check them through their cycle.

    `job` is a job file, a mapping of the same structure, or a loaded job. With `output`, that
    folder gets the outlines, drawings, motion, a table of the teeth and the cutter's motion; with
    a face width the solids; and unless `pictures` is false a picture and an animation. Raises
    `DesignError` for bad input or an unmakeable pair.
    """
    loaded = load_noncircular_job(job)
    pair = pair_of(loaded)
    result = result_of(pair)
    if output is None:
        return result
    outputs = [
        *_shapes(pair),
        *_tables(pair),
        *_machining(pair),
        *_solids(pair, loaded),
        *(_pictures(pair, loaded) if pictures else ()),
    ]
    inputs = {"the table of ratios": loaded.pitch_curve.ratio}
    return replace(result, files=write_outputs(output, outputs, inputs))


def _shapes(pair: NoncircularPair) -> Iterator[Output]:
    together: dict[str, list[Contour]] = {}
    for name, gear, axis in zip(_GEARS, pair.gears, (0, pair.curves.center_distance), strict=True):
        pitch_curve = gear.curve.points(_PITCH_POINTS_A_TOOTH * len(gear.teeth))
        for layer, points in ((name, gear.outline), (f"{name}_pitch_curve", pitch_curve)):
            together[layer] = [Contour(points + axis)]
            yield f"{layer}.csv", partial(write_points, points=points)
        # The outline alone, so that a cutting machine can take the file as it is.
        yield f"{name}.dxf", partial(write_dxf, layers={name: [Contour(gear.outline)]})
    yield "pair.dxf", partial(write_dxf, layers=together)


def _machining(pair: NoncircularPair) -> Iterator[Output]:
    from ..exports.noncircular import blank_outline, cutter_outline

    for name, gear in zip(_GEARS, pair.gears, strict=True):
        yield f"{name}_cutting.csv", partial(write_csv, columns=cutting_motion(gear), form="z.9f")
        yield f"{name}_cutter.csv", partial(write_points, points=cutter_outline(gear))
        yield f"{name}_blank.csv", partial(write_points, points=blank_outline(gear))


def _solids(pair: NoncircularPair, job: NoncircularJob) -> Iterator[Output]:
    if pair.face is None:
        return
    from ..exports.bodies import Body, Caption, write_solids
    from ..exports.noncircular import bodies_of
    from ..exports.request import USUAL_TOLERANCE

    caption = Caption(job.title or "", job.author or "")

    def write(path: Path, bodies: list[Body]) -> None:
        write_solids(path, bodies, USUAL_TOLERANCE * pair.module, caption)

    bodies = bodies_of(pair, pair.face)
    for kind, both in bodies.items():
        for body in both:
            yield f"{body.name}.{kind}", partial(write, bodies=[body])
    driver, driven = bodies["step"]
    in_mesh = [driver, replace(driven, centre=pair.curves.center_distance)]
    yield "pair.step", partial(write, bodies=in_mesh)


def _tables(pair: NoncircularPair) -> Iterator[Output]:
    yield "motion.csv", partial(write_csv, columns=pair.motion(), form="z.9f")
    yield "teeth.csv", partial(write_csv, columns=tooth_columns(pair), form="z.9f")


def _pictures(pair: NoncircularPair, job: NoncircularJob) -> Iterator[Output]:
    # Matplotlib takes longer to import than the gears take to cut.
    from ..reports.plots.noncircular import animate_pair, draw_pair

    names = " · ".join(filter(None, (job.title, job.author)))
    yield "pair.png", partial(draw_pair, pair, names=names)
    yield "pair.gif", partial(animate_pair, pair)
