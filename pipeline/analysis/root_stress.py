"""The main job: from a case to its root stress, with an estimate of the error."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..case import CaseSource, load_case
from ..errors import DesignError
from ..gears.checks import member_warnings
from ..gears.design import Design, design_of
from ..gears.load import Load, load_of
from ..records import Progress, no_progress
from ..stress.methods import METHODS
from ..stress.model_choice import dimensions_in, over_cycle
from ..stress.plane.solved import Loading, Solved
from ..stress.refinement import refined, stated_error
from ..stress.section.layout import Layout, LoadPoint, centred_teeth
from ..stress.solid.lines import line_of
from ..stress.solid.refining import SOLID, scale_of
from ..stress.solid.solved import SolidLoading, SolidSolved
from ..stress.supports.whole_gear import (
    AnySurvey,
    as_a_solid,
    in_the_plane,
    needs_whole_gear,
)
from ..stress.verdicts import on_the_mate, overload_warnings, safety_factor, unrated_warnings
from .findings import model_warnings, own_result, verified, with_cycle
from .results import Result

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
        result = own_result(self)
        whole = with_cycle(result, self.cycle) if self.cycle else _with_mate(result, self.design)
        return verified(whole, self)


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
