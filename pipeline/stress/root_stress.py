"""The main job: from a case to its root stress, with an estimate of the error."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..case import CaseSource, load_case
from ..dimensions.measuring import geometry_of
from ..errors import DesignError, DesignWarning
from ..gears.checks import member_warnings
from ..gears.design import Design, design_of
from ..gears.load import Load, load_of
from ..gears.member import Member
from ..records import Progress, no_progress
from .checks import (
    apex_warnings,
    disagreement_warnings,
    overlap_warnings,
    span_warnings,
    strain_warnings,
    support_warnings,
)
from .methods import METHODS
from .model_choice import PLANE_NOTE, dimensions_in, modification_warnings, over_cycle
from .plane.solved import Loading, Solved
from .refinement import convergence_warnings, refined, stated_error
from .results import Result
from .section.layout import Layout, LoadPoint, centred_teeth
from .solid.lines import line_of
from .solid.refining import SOLID, scale_of
from .solid.solved import SolidLoading, SolidSolved
from .supports.whole_gear import (
    AnySurvey,
    as_a_solid,
    in_the_plane,
    needs_whole_gear,
    survey_warnings,
)
from .verdicts import on_the_mate, overload_warnings, safety_factor, unrated_warnings

if TYPE_CHECKING:
    from ..contact.results import CycleResult

# A solid is checked with elements of this size, against those of its result.
_FINER = 0.65


@dataclass(frozen=True)
class Analysis:
    """A result with all that lies behind it, for pictures, reports and exports."""

    design: Design
    load: Load
    #: The solution on each mesh that was tried; the result is from the last.
    steps: tuple[Solved, ...]
    #: On bolts or a bearing: how the roots fare at the other positions.
    survey: AnySurvey | None = None
    #: The same model solved in another way, if that was asked for.
    check: "Analysis | None" = None
    #: If the load is that of a cycle's worst position.
    cycle: "CycleResult | None" = None

    @property
    def solved(self) -> Solved:
        return self.steps[-1]

    @property
    def error(self) -> float:
        estimate = max(self.solved.error, self.survey.error if self.survey else 0.0)
        estimate = max(estimate, self.cycle.stress_error if self.cycle else 0.0)
        return stated_error(self.solved.sector.layout, estimate)

    @property
    def extremes(self) -> tuple[float, float] | None:
        """On a whole gear: the highest and the lowest stress in any root, at any position."""
        if self.survey is None:
            return None
        solved, (highest, lowest) = self.solved, self.survey.extremes
        beside = np.concatenate([solved.loaded_side.stress, solved.other_side.stress])
        if highest <= self.survey.worst.tension:
            # That is the peak which has been solved more exactly.
            highest = solved.tension
        return max(highest, float(beside.max())), min(lowest, float(beside.min()))

    @property
    def worst_tension(self) -> float:
        """The one on which the safety factor rests."""
        return extremes[0] if (extremes := self.extremes) else self.solved.tension

    @cached_property
    def result(self) -> Result:
        """Made when it is asked for, since a search needs only the stresses of its trials."""
        result = _result(self)
        whole = _with_cycle(result, self.cycle) if self.cycle else _with_mate(result, self.design)
        return _verified(whole, self)


def analyze(case: CaseSource, *, verify: bool = False, progress: Progress | None = None) -> Result:
    """The root stress of a case, refined until its estimated error is within `fe.tolerance`.

    With `verify` it is solved in a second way too, and a difference beyond the two estimates is a
    warning. With the load from a cycle, `progress` is called with the work done and the whole.
    Raises `DesignError` for bad input or a gear that cannot be made.
    """
    return analysis_of(design_of(load_case(case)), verify, progress or no_progress).result


def analysis_of(design: Design, verify: bool = False, progress: Progress = no_progress) -> Analysis:
    """Only a cycle takes long enough to report its progress."""
    solid = dimensions_in(design) == 3
    if over_cycle(design):
        analysis = _cycle_analysis(design, progress)
    else:
        analysis = solid_analysis(design) if solid else plane_analysis(design)
    return replace(analysis, check=_second_opinion(analysis)) if verify else analysis


def _cycle_analysis(design: Design, progress: Progress) -> Analysis:
    # A stress under one force starts sooner without these.
    from ..contact.cycles import worst_of_cycle

    cycle, load, steps, survey = worst_of_cycle(design, progress)
    return Analysis(design, load, tuple(steps), survey, cycle=cycle)


def _second_opinion(analysis: Analysis) -> Analysis:
    """The same load: on a finer mesh for a solid, and else by the other solver."""
    design, solved = analysis.design, analysis.solved
    loading, layout = solved.loading, solved.sector.layout
    if isinstance(solved, SolidSolved):
        finer = replace(solved.loading, tolerance=solved.loading.tolerance / 2)
        check = refined(layout, math.inf, finer.solve, SOLID, _FINER * scale_of(solved.sector))
        return Analysis(design, analysis.load, tuple(check))
    other = _with_fe(design, solver="plain" if design.fe.solver == "fast" else "fast")
    if analysis.cycle is None:
        return plane_analysis(other, analysis.survey)
    loading = replace(loading, method=METHODS[other.fe.solver])
    steps = refined(layout, design.fe.tolerance, loading.solve, loading.method)
    return Analysis(other, analysis.load, tuple(steps))


def plane_analysis(design: Design, survey: AnySurvey | None = None) -> Analysis:
    """Of the transverse section, whatever the gear. A survey that is at hand is used."""
    load = load_of(design)
    if needs_whole_gear(design):
        steps, survey = in_the_plane(design, load, survey)
        return Analysis(design, load, tuple(steps), survey)
    loading = Loading.of(design, load)
    steps = refined(_layout(design, load), design.fe.tolerance, loading.solve, loading.method)
    return Analysis(design, load, tuple(steps))


def solid_analysis(design: Design) -> Analysis:
    load = load_of(design)
    loading = SolidLoading.along(design, load, [line_of(design, load)])
    if needs_whole_gear(design):
        steps, survey = as_a_solid(design, load)
        return Analysis(design, load, tuple(steps), survey)
    return Analysis(design, load, tuple(loading.refine(_layout(design, load))))


def _with_fe(design: Design, **changes: object) -> Design:
    return replace(design, fe=design.fe.model_copy(update=changes))


def _layout(design: Design, load: Load) -> Layout:
    layout = Layout(
        design.tooth,
        design.member.back_radius,
        centred_teeth(design.fe.teeth, design.member.gear.teeth),
        loads=(LoadPoint(0, load.flank, load.t),),
        free_back=design.member.rim.support == "sides",
    )
    if layout.whole and layout.free_back:
        raise DesignError(
            f"fe.teeth = {design.fe.teeth} is the whole gear, which has no cut faces for "
            'rim.support = "sides" to hold. Model fewer teeth, or use "fixed" or "bolts".'
        )
    return layout


def model_warnings(analysis: Analysis) -> Iterator[DesignWarning]:
    design, solved = analysis.design, analysis.solved
    yield from convergence_warnings(solved.sector.layout, analysis.error, design.fe.tolerance)
    yield from span_warnings(design)
    yield from support_warnings(design)
    yield from apex_warnings(design)
    yield from overlap_warnings(design)
    yield from strain_warnings(design, solved.largest)
    if analysis.survey:
        yield from survey_warnings(design, analysis.survey, solved.tension)


def _result(analysis: Analysis) -> Result:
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
        critical_face_position=face_position(design.member, solved),
        dimensions=3 if isinstance(solved, SolidSolved) else 2,
        plane_note=None if isinstance(solved, SolidSolved) else PLANE_NOTE,
        nodes=solved.nodes,
        **vars(replace(geometry, warnings=warnings)),
    )


def face_position(member: Member, solved: Solved) -> float | None:
    """The z of the peak, from mid-face; on a double helical gear, that in the half at +z."""
    if not isinstance(solved, SolidSolved):
        return None
    face = member.faces[-1]
    return (face.start + face.end) / 2 + solved.solution.z


def _with_mate(result: Result, design: Design) -> Result:
    """The mate is solved under the same force if it has an allowable stress."""
    warnings, cause = list(result.warnings), None
    if design.mate and design.mate.material.allowable_root_stress:
        try:
            view = design.from_mate()
            at = view.load.at or "hpstc"
            mates = analysis_of(replace(view, load=view.load.model_copy(update={"at": at})))
        except DesignError as error:
            cause = str(error)
        else:
            result = replace(
                result,
                mate_root_stress_tension=mates.solved.tension,
                mate_safety_factor=safety_factor(design.mate, mates.worst_tension),
                stress_error=max(result.stress_error, mates.error),
            )
            found = *member_warnings(design.mate), *model_warnings(mates)
            warnings += [warning for warning in on_the_mate(found) if warning not in warnings]
    if design.mate:
        warnings += unrated_warnings(design.member, design.mate, cause)
    overloads = overload_warnings(result.safety_factor, result.mate_safety_factor)
    return replace(result, warnings=(*overloads, *warnings))


def _with_cycle(result: Result, cycle: "CycleResult") -> Result:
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


def _verified(result: Result, analysis: Analysis) -> Result:
    if (check := analysis.check) is None:
        return result
    tensions = analysis.solved.tension, check.solved.tension
    solid = result.dimensions == 3
    other = "A finer mesh" if solid else f"The {check.design.fe.solver} solver"
    found = disagreement_warnings(tensions, (analysis.error, check.error), other)
    plain = tensions[solid or check.design.fe.solver == "plain"]
    return replace(result, plain_root_stress_tension=plain, warnings=(*result.warnings, *found))
