"""The main job: from a case to its root stress, with an estimate of the error."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..case import CaseSource, load_case
from ..dimensions.measuring import geometry_of
from ..errors import DesignError
from ..gears.design import Design, design_of
from ..gears.load import Load, load_of
from .checks import (
    span_warnings,
    strain_warnings,
    unloaded_root_warnings,
    width_warnings,
)
from .plane.solved import Loading, Solved
from .refinement import convergence_warnings, refined, stated_error
from .results import Result
from .section.layout import Layout, LoadPoint, centred_teeth
from .supports.bolt_survey import Survey
from .supports.bolted import BoltedGear


@dataclass(frozen=True)
class Analysis:
    """A result with all that lies behind it, for pictures, reports and exports."""

    design: Design
    load: Load
    #: The solution on each mesh that was tried; the result is from the last.
    steps: tuple[Solved, ...]
    #: On bolts: how the roots fare at the other positions.
    survey: Survey | None = None

    @property
    def solved(self) -> Solved:
        return self.steps[-1]

    @cached_property
    def result(self) -> Result:
        """Made when it is asked for, since a search needs only the stresses of its trials."""
        result = _result(self.design, self.load, self.solved)
        return _on_bolts(result, self.solved, self.survey) if self.survey else result


def analyze(case: CaseSource) -> Result:
    """The root stress of a case, refined until its estimated error is within `fe.tolerance`.

    Raises `DesignError` for bad input or a gear that cannot be made.
    """
    return analysis_of(design_of(load_case(case))).result


def analysis_of(design: Design) -> Analysis:
    load = load_of(design)
    if design.member.rim.support != "bolts":
        loading = Loading.of(design, load)
        steps = refined(_layout(design, load), design.fe.tolerance, loading.solve)
        return Analysis(design, load, tuple(steps))
    gear = BoltedGear.of(design, load)
    survey = gear.survey()
    return Analysis(design, load, tuple(gear.solve(survey.worst)), survey)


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


def _result(design: Design, load: Load, solved: Solved) -> Result:
    geometry, tension = geometry_of(design, load), solved.tension
    sides = solved.loaded_side, solved.other_side
    largest = max(float(np.abs(side.stress).max()) for side in sides)
    error = stated_error(solved.sector.layout, solved.error)
    width, mate = solved.loading.width, design.mate
    warnings = (
        *geometry.warnings,
        *convergence_warnings(solved.sector.layout, error, design.fe.tolerance),
        *span_warnings(design),
        *width_warnings(design, width, mate.width if mate else width),
        *strain_warnings(design, largest),
    )
    allowable = design.member.material.allowable_root_stress
    return Result(
        root_stress_tension=tension,
        root_stress_compression=solved.compression,
        root_stress_von_mises=largest * solved.loading.material.edge_von_mises,
        stress_error=error,
        critical_diameter=2 * float(abs(sides[0].points[sides[0].stress.argmax()])),
        safety_factor=allowable / tension if allowable and tension > 0 else None,
        fe_to_iso=tension / geometry.iso_root_stress if geometry.iso_root_stress else None,
        nodes=solved.nodes,
        **vars(replace(geometry, warnings=warnings)),
    )


def _on_bolts(result: Result, solved: Solved, survey: Survey) -> Result:
    beside = np.concatenate([solved.loaded_side.stress, solved.other_side.stress])
    highest, lowest = survey.extremes
    if highest <= survey.worst.tension:
        # That is the peak which has been solved more exactly.
        highest = solved.tension
    return replace(
        result,
        warnings=(*result.warnings, *unloaded_root_warnings(survey, solved.tension)),
        bolt_angle=math.degrees(survey.worst.bolt_angle),
        root_stress_max=max(highest, float(beside.max())),
        root_stress_min=min(lowest, float(beside.min())),
    )
