"""What an analysis found, put together as a result with its warnings."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ..dimensions.measuring import geometry_of
from ..errors import DesignWarning
from ..gears.member import Member
from ..stress.checks import (
    apex_warnings,
    disagreement_warnings,
    overlap_warnings,
    span_warnings,
    strain_warnings,
    support_warnings,
)
from ..stress.model_choice import PLANE_NOTE, modification_warnings
from ..stress.plane.solved import Solved
from ..stress.refinement import convergence_warnings
from ..stress.solid.solved import SolidSolved
from ..stress.supports.whole_gear import (
    survey_warnings,
)
from ..stress.verdicts import safety_factor
from .results import Result

if TYPE_CHECKING:
    from ..contact.results import CycleResult
    from .root_stress import Analysis


def model_warnings(analysis: "Analysis") -> Iterator[DesignWarning]:
    design, solved = analysis.design, analysis.solved
    yield from convergence_warnings(solved.sector.layout, analysis.error, design.fe.tolerance)
    yield from span_warnings(design)
    yield from support_warnings(design)
    yield from apex_warnings(design)
    yield from overlap_warnings(design)
    yield from strain_warnings(design, solved.largest)
    if analysis.survey:
        yield from survey_warnings(design, analysis.survey, solved.tension)


def own_result(analysis: "Analysis") -> Result:
    design, solved, survey = analysis.design, analysis.solved, analysis.survey
    geometry, tension = geometry_of(design, analysis.load), solved.tension
    gear, (highest, lowest) = design.member.gear, analysis.extremes or (None, None)
    warnings = geometry.warnings
    if analysis.cycle is None:
        warnings += (*model_warnings(analysis), *modification_warnings(design))
    return Result(
        root_stress_tension=tension,
        root_stress_compression=solved.compression,
        root_stress_von_mises=solved.von_mises,
        stress_error=analysis.error,
        critical_diameter=gear.reported_diameter(abs(solved.critical_point)),
        critical_height=gear.reported_height(abs(solved.critical_point)),
        safety_factor=safety_factor(design.member, analysis.worst_tension),
        fe_to_iso=tension / geometry.iso_root_stress if geometry.iso_root_stress else None,
        **(survey.figures() if survey else {}),
        root_stress_max=highest,
        root_stress_min=lowest,
        critical_face_position=_face_position(design.member, solved),
        dimensions=3 if isinstance(solved, SolidSolved) else 2,
        plane_note=None if isinstance(solved, SolidSolved) else PLANE_NOTE,
        nodes=solved.nodes,
        **vars(replace(geometry, warnings=warnings)),
    )


def _face_position(member: Member, solved: Solved) -> float | None:
    """The z of the peak, from mid-face; on a double helical gear, that in the half at +z."""
    if not isinstance(solved, SolidSolved):
        return None
    face = member.faces[-1]
    return (face.start + face.end) / 2 + solved.solution.z


def with_cycle(result: Result, cycle: "CycleResult") -> Result:
    """The cycle has rated both gears, and has its own warnings about the model."""
    others = [
        w for w in result.warnings if w not in cycle.warnings and w.code != "high_contact_ratio"
    ]
    rated = cycle.mate_safety_factor is not None
    return replace(
        result,
        critical_face_position=cycle.critical_face_position,
        bolt_angle=cycle.bolt_angle,
        mate_root_stress_tension=cycle.mate_peak_root_stress_tension if rated else None,
        mate_safety_factor=cycle.mate_safety_factor,
        transmission_error=cycle.transmission_error,
        peak_contact_pressure=cycle.peak_contact_pressure,
        peak_line_load=cycle.peak_line_load,
        mesh_stiffness=cycle.mesh_stiffness,
        warnings=(*cycle.warnings, *others),
    )


def verified(result: Result, analysis: "Analysis") -> Result:
    if (check := analysis.check) is None:
        return result
    tensions = analysis.solved.tension, check.solved.tension
    solid = result.dimensions == 3
    other = "A finer mesh" if solid else f"The {check.design.fe.solver} solver"
    found = disagreement_warnings(tensions, (analysis.error, check.error), other)
    plain = tensions[solid or check.design.fe.solver == "plain"]
    return replace(result, plain_root_stress_tension=plain, warnings=(*result.warnings, *found))
