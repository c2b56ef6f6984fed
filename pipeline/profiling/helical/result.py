"""The figures and warnings of a job with a disc or an end mill."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...arrays import as_pairs
from ...errors import DesignWarning
from ...rolling import RoundBlank
from ..machining import threshold_of
from ..result import ProfilingResult, comparison_of, deviation_warnings
from .forming import Forming
from .inspection import Inspection
from .leads import lead_of


def form_result(work: Forming) -> ProfilingResult:
    job, screw, profile, is_disc = work.job, work.screw, work.profile, work.setting.is_disc
    layout = screw.layout
    return ProfilingResult(
        part_kind=job.part_kind,
        tool_kind=job.tool_kind,
        repeats=layout.repeats if isinstance(layout, RoundBlank) else None,
        pitch=None if isinstance(layout, RoundBlank) else layout.pitch,
        lead=math.tau / abs(screw.twist) if screw.twist else None,
        hand=("right" if screw.twist > 0 else "left") if screw.twist else None,
        center_distance=float(work.setting.origin[0]) if is_disc else None,
        setting_angle=None if work.setting_angle is None else math.degrees(work.setting_angle),
        gap_angle=math.degrees(work.gap_angle),
        tool_outside_radius=float(-profile.real.min() if is_disc else profile.imag.max()),
        tool_depth=float(np.ptp(profile.real)),
        tool_width=float(np.ptp(profile.imag)) if is_disc else None,
        **comparison_of(job, work.cut, work.wanted, work.deviation),
        best_rotation=work.best_rotation,
        unit=(work.wanted.unit if work.wanted else work.drawn and work.drawn.unit) or "mm",
        tool_unit=work.drawn.unit if work.drawn else None,
        warnings=tuple(_warnings(work)),
        tool_points=as_pairs(work.tool_points),
        cut_points=as_pairs(work.points_of(work.cut)),
    )


def _warnings(work: Forming) -> Iterator[DesignWarning]:
    yield from work.wanted.warnings if work.wanted else ()
    yield from work.drawn.notices if work.drawn else ()
    if (deviation := work.deviation) is None:
        return
    is_disc = work.setting.is_disc
    remedy = "Try another tool.setting_angle, or a smaller tool.radius."
    remedy = remedy if is_disc else 'A disc may: try tool.kind = "disc".'
    if not work.job.tool.is_given and deviation.excess > threshold_of(work.job, work.wanted):
        foot = deviation.feet[deviation.distance.argmax()]
        radius = abs(foot) if isinstance(work.screw.layout, RoundBlank) else foot.real
        tool = "disc of this size and setting" if is_disc else "end mill"
        yield DesignWarning(
            "unreachable",
            f"No {tool} reaches everything: up to {deviation.excess:.4f} mm stays, at a radius "
            f"of {radius:.3f} mm. {remedy}",
        )
    yield from deviation_warnings(work.job, deviation, remedy)


def with_inspection(result: ProfilingResult, inspection: Inspection) -> ProfilingResult:
    """With the figures of a 3D scan, which must be within the tolerance too."""
    scanned, deviation, worst = inspection.scanned, inspection.deviation, inspection.worst
    rotor, tolerance = scanned.rotor, scanned.given.part.tolerance
    nominal, point = lead_of(scanned.given), inspection.places[worst]
    warnings, passes = list(scanned.notices), result.within_tolerance
    if tolerance is not None:
        passes = passes is not False and bool(abs(deviation[worst]) <= tolerance)
        if abs(deviation[worst]) > tolerance:
            message = (
                f"The scan deviates by {deviation[worst]:+.4f} mm at {inspection.z[worst]:.1f} mm "
                f"along its length, more than part.tolerance = {tolerance:g}."
            )
            warnings.append(DesignWarning("out_of_tolerance", message))
    return replace(
        result,
        within_tolerance=passes,
        scan_lead=rotor.lead,
        scan_lead_error=rotor.lead - nominal if nominal else None,
        scan_axis_point=tuple(
            (rotor.axis.origin - rotor.length / 2 * rotor.axis.direction).tolist()
        ),
        scan_axis_direction=tuple(rotor.axis.direction.tolist()),
        scan_length=rotor.length,
        scan_noise=rotor.noise,
        scan_excess=max(float(deviation.max()), 0.0),
        scan_shortfall=max(-float(deviation.min()), 0.0),
        scan_worst_position=float(inspection.z[worst]),
        scan_worst_point=tuple(point.tolist()),
        scan_unit=scanned.unit,
        warnings=(*warnings, *result.warnings),
    )
