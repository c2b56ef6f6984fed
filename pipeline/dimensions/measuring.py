"""Everything about a gear that needs no finite elements."""

import math
from typing import Any

from ..case import CaseSource, load_case
from ..gears.checks import geometric_warnings
from ..gears.design import Design, design_of
from ..gears.gear import Flank
from ..gears.inspection import measurable_balls, measurable_span
from ..gears.load import Load, load_of
from ..gears.pair import Pair, radius_at
from ..rating.root_form import iso_rating
from .results import Geometry


def geometry(case: CaseSource) -> Geometry:
    """Cut the gear and measure it: dimensions, the pair's data, the ISO rating and warnings.

    Raises `DesignError` for bad input or a gear that cannot be made.
    """
    design = design_of(load_case(case))
    return geometry_of(design, load_of(design))


def geometry_of(design: Design, load: Load) -> Geometry:
    tooth, gear, flank = design.tooth, design.tooth.gear, load.flank
    tip_radii = tooth.cutter.tip_radii_in_modules
    rating = iso_rating(design, load)
    return Geometry(
        load_diameter=2 * abs(load.point),
        normal_force=load.normal_force,
        tip_diameter=2 * tooth.tip_radius,
        root_diameter=2 * tooth.root_radius,
        form_diameter=2 * tooth.form_radius[flank],
        tip_form_diameter=2 * tooth.tip_form_radius[flank],
        reference_diameter=2 * gear.reference_radius,
        base_diameter=2 * gear.base_radius(flank),
        rim_diameter=2 * design.member.back_radius,
        tip_thickness=tooth.tip_thickness,
        undercut=any(tooth.undercut.values()),
        cutter_tip_radius=tip_radii.get("drive"),
        cutter_coast_tip_radius=tip_radii.get("coast"),
        tooth_thinning=gear.thinning,
        **_inspection(design),
        **(_pair_data(design.pair, flank) if design.pair else {}),
        iso_form_factor=rating.form_factor,
        iso_stress_correction=rating.stress_correction,
        iso_rim_factor=rating.rim_factor,
        iso_root_stress=rating.root_stress,
        iso_note=rating.note,
        warnings=(*geometric_warnings(design), *rating.warnings),
    )


def _inspection(design: Design) -> dict[str, Any]:
    table, sizes = design.member.toothing, dict[str, Any]()
    if span := measurable_span(design.tooth, table.span_teeth):
        sizes["span_teeth"], sizes["span"] = span
    if balls := measurable_balls(design.tooth, table.ball_diameter):
        sizes["ball_diameter"], sizes["ball_dimension"] = balls
    return sizes


def _pair_data(pair: Pair, flank: Flank) -> dict[str, Any]:
    start, end = pair.path_of_contact(flank)
    return {
        "center_distance": pair.center_distance,
        "working_pressure_angle": math.degrees(pair.working_angle(flank)),
        "contact_ratio": pair.contact_ratio(flank),
        "active_root_diameter": 2 * radius_at(pair.own.gear, flank, start),
        "tip_clearance": pair.tip_clearance,
        "backlash": pair.backlash,
        "specific_sliding_root": pair.specific_sliding(flank, start),
        "specific_sliding_tip": pair.specific_sliding(flank, end),
    }
