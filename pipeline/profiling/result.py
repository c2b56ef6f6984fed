"""The figures and warnings of a job."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..arrays import Floats, as_pairs, place_of
from ..errors import DesignWarning
from ..outlines.outline import Outline
from ..outlines.scans import Scan
from ..records import Record
from ..rolling import RoundBlank
from .deviation import Deviation, Leftover
from .helical.leads import lead_of
from .job import ToolJob
from .machining import NEGLIGIBLE, Machining
from .point_sets import part_points, tool_points
from .ridges import feed_mark_height, scallop_height


@dataclass(frozen=True, kw_only=True)
class ProfilingResult(Record):
    """What `tool` and `cut` find, in mm and degrees. What does not apply is None."""

    part_kind: str
    tool_kind: str
    repeats: int | None = None
    tool_repeats: int | None = None
    rolling_radius: float | None = None
    rolling_radius_chosen: bool = False
    pitch: float | None = None
    tool_rolling_radius: float | None = None
    center_distance: float | None = None
    tool_outside_radius: float | None = None
    tool_inside_radius: float | None = None
    tool_depth: float
    lead_angle: float | None = None
    axial_pitch: float | None = None
    #: Of a helical part.
    lead: float | None = None
    hand: str | None = None
    #: Of a disc or an end mill.
    setting_angle: float | None = None
    gap_angle: float | None = None
    tool_width: float | None = None
    min_radius: float
    max_radius: float
    max_leftover: float | None = None
    max_gouge: float | None = None
    within_tolerance: bool | None = None
    transition_length: float | None = None
    unreachable_length: float | None = None
    scallop_height: float | None = None
    flute_mark_height: float | None = None
    max_tool_correction: float | None = None
    best_rotation: float | None = None
    fit_tolerance: float | None = None
    fit_error: float | None = None
    tool_fit_tolerance: float | None = None
    tool_fit_error: float | None = None
    unit: str
    tool_unit: str | None = None
    center: tuple[float, float] | None = None
    tool_center: tuple[float, float] | None = None
    #: Of a 3D scan. Places are in the scan's own coordinates.
    scan_lead: float | None = None
    scan_lead_error: float | None = None
    scan_axis_point: tuple[float, ...] | None = None
    scan_axis_direction: tuple[float, ...] | None = None
    scan_length: float | None = None
    scan_noise: float | None = None
    scan_excess: float | None = None
    scan_shortfall: float | None = None
    scan_worst_position: float | None = None
    scan_worst_point: tuple[float, ...] | None = None
    scan_unit: str | None = None
    warnings: tuple[DesignWarning, ...]
    #: Rows of x and y, as in tool.csv and cut.csv.
    tool_points: Floats = field(repr=False, compare=False)
    cut_points: Floats = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)


def result_of(work: Machining) -> ProfilingResult:
    job, pairing, hob, deviation = work.job, work.pairing, work.hob, work.deviation
    low, high = work.tool.outline.extent
    is_round = isinstance(pairing.part, RoundBlank)
    tool_radius = hob.radius if hob else pairing.tool_radius
    correction = work.correction
    return ProfilingResult(
        part_kind=job.part_kind,
        tool_kind=job.tool_kind,
        repeats=pairing.part.repeats if isinstance(pairing.part, RoundBlank) else None,
        tool_repeats=pairing.tool_repeats,
        rolling_radius=pairing.radius,
        rolling_radius_chosen=job.part.rolling_radius is None,
        pitch=pairing.pitch,
        tool_rolling_radius=tool_radius,
        center_distance=tool_radius
        and (pairing.radius + tool_radius if hob else _between_axes(work)),
        tool_outside_radius=tool_radius and (-low if hob else high),
        tool_inside_radius=low if pairing.tool_sense < 0 else None,
        tool_depth=high - low,
        lead_angle=math.degrees(hob.lead_angle) if hob else None,
        axial_pitch=hob.axial_pitch if hob else None,
        lead=lead_of(job),
        hand=job.part.hand if lead_of(job) else None,
        **comparison_of(job, work.cut, work.wanted, deviation),
        transition_length=_length_of(work.leftovers, "transition"),
        unreachable_length=_length_of(work.leftovers, "unreachable"),
        scallop_height=_scallop_height(work),
        flute_mark_height=_flute_mark_height(work),
        max_tool_correction=max(correction.excess, correction.shortfall) if correction else None,
        best_rotation=work.best_rotation,
        tool_fit_tolerance=work.tool.tolerance,
        tool_fit_error=work.tool.error,
        unit=(work.wanted or work.tool).unit or "mm",
        tool_unit=work.tool.unit,
        tool_center=_pair(work.tool.center),
        warnings=tuple(_warnings(work, "radius" if is_round else "x")),
        tool_points=as_pairs(tool_points(work, work.tool.outline)),
        cut_points=as_pairs(part_points(work, work.cut)),
    )


def comparison_of(
    job: ToolJob, cut: Outline, wanted: Scan | None, deviation: Deviation | None
) -> dict[str, Any]:
    """The figures of the part that is left, whatever tool left it."""
    return {
        "min_radius": cut.extent[0],
        "max_radius": cut.extent[1],
        "max_leftover": deviation.excess if deviation else None,
        "max_gouge": deviation.shortfall if deviation else None,
        "within_tolerance": _within_tolerance(job, deviation),
        "fit_tolerance": wanted.tolerance if wanted else None,
        "fit_error": wanted.error if wanted else None,
        "center": _pair(wanted.center if wanted else None),
    }


def _between_axes(work: Machining) -> float:
    """A ring's axis lies beyond the part's."""
    return work.pairing.tool_sense * work.pairing.tool_origin


def _pair(point: complex | None) -> tuple[float, float] | None:
    return None if point is None else (point.real, point.imag)


def _within_tolerance(job: ToolJob, deviation: Deviation | None) -> bool | None:
    if deviation is None or job.part.tolerance is None:
        return None
    return max(deviation.excess, deviation.shortfall) <= job.part.tolerance


def _length_of(leftovers: tuple[Leftover, ...] | None, kind: str) -> float | None:
    return None if leftovers is None else sum((x.length for x in leftovers if x.kind == kind), 0.0)


def _scallop_height(work: Machining) -> float | None:
    feed = work.job.tool.feed
    if feed is None:
        return None
    if work.hob:
        return feed_mark_height(work.pairing, work.cut, work.hob.radius, feed)
    return scallop_height(work.pairing, work.edge, work.cut, feed)


def _flute_mark_height(work: Machining) -> float | None:
    if not (work.hob and work.job.tool.flutes):
        return None
    step = work.hob.starts * work.pairing.pitch / work.job.tool.flutes
    return scallop_height(work.pairing, work.edge, work.cut, step)


def _warnings(work: Machining, measure: str) -> Iterator[DesignWarning]:
    yield from work.wanted.warnings if work.wanted else ()
    yield from work.tool.warnings
    yield from _frame_warnings(work)
    causes = {
        "transition": "In inner corners the tool's tip leaves a transition curve",
        "unreachable": "At this rolling radius no tool of this kind and size reaches everything",
    }
    for kind, cause in causes.items():
        if found := [leftover for leftover in work.leftovers or () if leftover.kind == kind]:
            worst = max(found, key=lambda leftover: leftover.height)
            ends = (
                abs(end) if measure == "radius" else end.real for end in (worst.start, worst.end)
            )
            start, end = (f"{end:z.3f}" for end in ends)
            where = f"from {measure} {start} to {end} mm"
            if start == end:
                where = f"along {worst.length:.3f} mm with both ends at {measure} {end} mm"
            yield DesignWarning(kind, f"{cause}: up to {worst.height:.4f} mm stays, {where}.")
    if work.deviation:
        remedy = "Try a slightly different part.rolling_radius."
        yield from deviation_warnings(work.job, work.deviation, remedy)


def deviation_warnings(job: ToolJob, deviation: Deviation, remedy: str) -> Iterator[DesignWarning]:
    """Warnings of a gouge and a missed tolerance. `remedy` is for a found tool that gouges."""
    if not job.tool.is_given and deviation.shortfall > NEGLIGIBLE:
        message = f"The tool cuts {deviation.shortfall:.4f} mm into the part. Do not use it."
        yield DesignWarning("gouge", f"{message} {remedy}")
    if _within_tolerance(job, deviation) is False:
        index = abs(deviation.distance).argmax()
        point, distance = deviation.points[index], deviation.distance[index]
        yield DesignWarning(
            "out_of_tolerance",
            f"The cut deviates by {distance:+.4f} mm at {place_of(point)} mm, "
            f"more than part.tolerance = {job.part.tolerance:g}.",
        )


def _frame_warnings(work: Machining) -> Iterator[DesignWarning]:
    """A warning if a rack seems drawn about the part's axis: it then cuts another part."""
    low, high = work.tool.outline.extent
    radius = work.pairing.radius
    if work.job.tool.points and work.job.tool_kind == "rack" and low > 0 and low + high > radius:
        yield DesignWarning(
            "tool_frame",
            f"The rack lies from x = {low:.4g} to {high:.4g} mm, far from its pitch line at x = 0. "
            f"If it is drawn about the part's axis, give tool.center = [{radius:g}, 0].",
        )
