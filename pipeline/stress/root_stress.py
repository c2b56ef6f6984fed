"""The main job: from a case to its root stress, with an estimate of the error."""

import math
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
from .checks import (
    disagreement_warnings,
    span_warnings,
    strain_warnings,
    support_warnings,
    unloaded_root_warnings,
    width_warnings,
)
from .plane.solved import Loading, Solved
from .refinement import convergence_warnings, refined, stated_error
from .results import Result
from .section.layout import Layout, LoadPoint, centred_teeth
from .supports.bolt_survey import Survey
from .supports.bolted import BoltedGear
from .verdicts import on_the_mate, overload_warnings, safety_factor, unrated_warnings


@dataclass(frozen=True)
class Analysis:
    """A result with all that lies behind it, for pictures, reports and exports."""

    design: Design
    load: Load
    #: The solution on each mesh that was tried; the result is from the last.
    steps: tuple[Solved, ...]
    #: On bolts: how the roots fare at the other positions.
    survey: Survey | None = None
    #: The same model solved in another way, if that was asked for.
    check: "Analysis | None" = None

    @property
    def solved(self) -> Solved:
        return self.steps[-1]

    @property
    def error(self) -> float:
        return stated_error(self.solved.sector.layout, self.solved.error)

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
    load, survey = load_of(design), None
    if design.member.rim.support == "bolts":
        survey = BoltedGear.of(design, load).survey()

    def solved(view: Design) -> Analysis:
        if survey:
            return Analysis(
                view, load, tuple(BoltedGear.of(view, load).solve(survey.worst)), survey
            )
        loading = Loading.of(view, load)
        steps = refined(_layout(view, load), view.fe.tolerance, loading.solve, loading.method)
        return Analysis(view, load, tuple(steps))

    other = {"solver": "plain" if design.fe.solver == "fast" else "fast"}
    check = solved(replace(design, fe=design.fe.model_copy(update=other))) if verify else None
    return replace(solved(design), check=check)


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
    yield from width_warnings(design, width, design.mate.width if design.mate else width)
    yield from strain_warnings(design, solved.largest)
    if analysis.survey:
        yield from unloaded_root_warnings(analysis.survey, solved.tension)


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
        bolt_angle=math.degrees(survey.worst.bolt_angle) if survey else None,
        root_stress_max=highest,
        root_stress_min=lowest,
        nodes=solved.nodes,
        **vars(replace(geometry, warnings=(*geometry.warnings, *model_warnings(analysis)))),
    )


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
    other = f"The {check.design.fe.solver} solver"
    found = disagreement_warnings(tensions, (analysis.error, check.error), other)
    plain = tensions[check.design.fe.solver == "plain"]
    return replace(result, plain_root_stress_tension=plain, warnings=(*result.warnings, *found))
