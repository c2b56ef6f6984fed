"""The main job: from a case to its root stress, with an estimate of the error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..case import CaseSource, load_case
from ..dimensions.measuring import geometry_of
from ..errors import DesignError, DesignWarning
from ..gears.checks import member_warnings
from ..gears.design import Design, design_of
from ..gears.load import Load, load_of
from ..gears.member import Member
from .checks import (
    apex_warnings,
    disagreement_warnings,
    span_warnings,
    strain_warnings,
    support_warnings,
    width_warnings,
)
from .model_choice import dimensions_in
from .plane.solved import Loading, Solved
from .refinement import convergence_warnings, refined, stated_error
from .results import Result
from .section.layout import Layout, LoadPoint, centred_teeth
from .solid.lines import line_of
from .solid.solved import SolidLoading, SolidSolved
from .supports.whole_gear import (
    AnySurvey,
    as_a_solid,
    in_the_plane,
    needs_whole_gear,
    survey_warnings,
)
from .verdicts import on_the_mate, overload_warnings, safety_factor, unrated_warnings

# A solid is checked at this much less than its estimated error, but not below the second figure.
_FINER, _FINEST_CHECK = 4, 1e-4
#: The range is that of the survey in docs/solid.md.
PLANE_NOTE = "As a solid the tooth has 1 to 10 % more tension; fe.dimensions = 3 solves that."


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

    @property
    def solved(self) -> Solved:
        return self.steps[-1]

    @property
    def error(self) -> float:
        estimate = max(self.solved.error, self.survey.error if self.survey else 0.0)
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
        return _verified(_with_mate(_result(self), self.design), self)


def analyze(case: CaseSource, *, verify: bool = False) -> Result:
    """The root stress of a case, refined until its estimated error is within `fe.tolerance`.

    With `verify` it is solved in a second way too, and a difference beyond the two estimates is a
    warning. Raises `DesignError` for bad input or a gear that cannot be made.
    """
    return analysis_of(design_of(load_case(case)), verify).result


def analysis_of(design: Design, verify: bool = False) -> Analysis:
    solid = dimensions_in(design) == 3
    analysis = solid_analysis(design) if solid else plane_analysis(design)
    if not verify:
        return analysis
    if solid:
        finer = max(min(design.fe.tolerance, analysis.error) / _FINER, _FINEST_CHECK)
        check = solid_analysis(_with_fe(design, tolerance=finer))
    else:
        other = _with_fe(design, solver="plain" if design.fe.solver == "fast" else "fast")
        check = plane_analysis(other, analysis.survey)
    return replace(analysis, check=check)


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
    width = design.member.width
    yield from convergence_warnings(solved.sector.layout, analysis.error, design.fe.tolerance)
    yield from span_warnings(design)
    yield from support_warnings(design)
    yield from apex_warnings(design)
    yield from width_warnings(design, width, design.mate.width if design.mate else width)
    yield from strain_warnings(design, solved.largest)
    if analysis.survey:
        yield from survey_warnings(design, analysis.survey, solved.tension)


def _result(analysis: Analysis) -> Result:
    design, solved, survey = analysis.design, analysis.solved, analysis.survey
    geometry, tension = geometry_of(design, analysis.load), solved.tension
    highest, lowest = analysis.extremes or (None, None)
    return Result(
        root_stress_tension=tension,
        root_stress_compression=solved.compression,
        root_stress_von_mises=solved.von_mises,
        stress_error=analysis.error,
        critical_diameter=2 * abs(solved.critical_point),
        safety_factor=safety_factor(design.member, analysis.worst_tension),
        fe_to_iso=tension / geometry.iso_root_stress if geometry.iso_root_stress else None,
        **(survey.figures() if survey else {}),
        root_stress_max=highest,
        root_stress_min=lowest,
        critical_face_position=face_position(design.member, solved),
        dimensions=3 if isinstance(solved, SolidSolved) else 2,
        plane_note=None if isinstance(solved, SolidSolved) else PLANE_NOTE,
        nodes=solved.nodes,
        **vars(replace(geometry, warnings=(*geometry.warnings, *model_warnings(analysis)))),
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
            mates = analysis_of(design.from_mate())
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


def _verified(result: Result, analysis: Analysis) -> Result:
    if (check := analysis.check) is None:
        return result
    tensions = analysis.solved.tension, check.solved.tension
    solid = result.dimensions == 3
    other = "A finer mesh" if solid else f"The {check.design.fe.solver} solver"
    found = disagreement_warnings(tensions, (analysis.error, check.error), other)
    plain = tensions[solid or check.design.fe.solver == "plain"]
    return replace(result, plain_root_stress_tension=plain, warnings=(*result.warnings, *found))
