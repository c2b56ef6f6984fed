"""The defaults that a root stress depends on, and so are shown although nobody typed them."""

from collections.abc import Iterator
from typing import Any

from ...stress.root_stress import Analysis
from ...stress.supports.bearing.survey import BearingSurvey
from .inputs import Input, input_groups

_FIXED_DEFAULTS = (
    "gear.kind gear.pressure_angle gear.profile_shift gear.addendum cutter.addendum mate.kind "
    "mate.profile_shift mate.addendum rim.support load.flank material.youngs_modulus "
    "material.poisson_ratio fe.plane fe.tolerance"
)


def stress_inputs(analysis: Analysis) -> list[tuple[str, list[Input]]]:
    return input_groups(analysis.design.case, _FIXED_DEFAULTS, dict(_derived_defaults(analysis)))


def _derived_defaults(analysis: Analysis) -> Iterator[tuple[str, Any]]:
    design, layout = analysis.design, analysis.solved.sector.layout
    case, radii = design.case, design.tooth.cutter.tip_radii_in_modules
    yield "cutter.kind", "shaper" if case.cutter.teeth else "rack"
    if case.cutter.teeth:
        yield "cutter.profile_shift", 0
    if "drive" in radii:
        yield "cutter.tip_radius", radii["drive"]
    yield "rim.thickness", design.member.rim_thickness / case.module
    if layout.held_arcs:
        start, end = layout.held_arcs[0]
        yield "rim.bolt_width", float(f"{abs(end - start) * layout.back_radius:.4g}")
        yield "load.planets", case.load.planets
    elif isinstance(analysis.survey, BearingSurvey):
        rollers = analysis.survey.race.rollers
        yield "rim.rollers", rollers.count
        yield "rim.roller_stiffness", float(f"{rollers.stiffness:.3g}")
        yield "rim.clearance", rollers.clearance
    else:
        yield "fe.teeth", len(layout.teeth)
    yield "load.at", "hpstc" if design.pair else "tip"
