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
from ..rating.agma import geometry_factor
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
    tip_radii = tooth.cutter.tip_radii_in_modules if tooth.tools else {}
    rating = iso_rating(design, load)
    return Geometry(
        normal_force=load.normal_force,
        axial_force=_axial_force(design),
        **_circles(design, load),
        normal_tip_thickness=tooth.normal_tip_thickness,
        overlap_ratio=design.overlap_ratio,
        tip_thickness=tooth.tip_thickness,
        undercut=any(tooth.undercut.values()),
        cutter_tip_radius=tip_radii.get("drive"),
        cutter_coast_tip_radius=tip_radii.get("coast"),
        tooth_thinning=gear.thinning,
        flank_deviation=tooth.drawing.deviation if tooth.drawing else None,
        **_inspection(design),
        **(_pair_data(design.pair, flank, design.overlap_ratio) if design.pair else {}),
        iso_form_factor=rating.form_factor,
        iso_stress_correction=rating.stress_correction,
        iso_helix_factor=rating.form_factor and rating.helix_factor,
        iso_rim_factor=rating.rim_factor,
        iso_root_stress=rating.root_stress,
        iso_note=rating.note,
        agma_geometry_factor=geometry_factor(design, load),
        warnings=(*geometric_warnings(design), *rating.warnings),
    )


def _axial_force(design: Design) -> float | None:
    """Of one mesh. Those of a double helical gear's halves cancel."""
    member, force = design.member, design.normal_force
    share = 0.0 if member.double else abs(math.sin(member.gear.base_helix(design.load.flank)))
    return None if force is None else share * force


def _circles(design: Design, load: Load) -> dict[str, Any]:
    tooth, gear, flank = design.tooth, design.tooth.gear, load.flank
    levels = {
        "load": abs(load.point),
        "tip": tooth.tip_radius,
        "root": tooth.root_radius,
        "form": tooth.form_radius[flank],
    }
    circles = levels | {
        "tip_form": tooth.tip_form_radius[flank],
        "reference": gear.reference_radius,
        "base": gear.base_radius(flank),
        "rim": design.member.back_radius,
    }
    heights = {f"{name}_height": gear.reported_height(level) for name, level in levels.items()}
    heights["back_height"] = gear.reported_height(design.member.back_radius)
    return heights | {f"{name}_diameter": gear.reported_diameter(r) for name, r in circles.items()}


def _inspection(design: Design) -> dict[str, Any]:
    member, table, sizes = design.member, design.member.toothing, dict[str, Any]()
    if member.gear.rack:
        return sizes
    width = member.helix_width if member.face_width else math.inf
    if span := measurable_span(design.tooth, table.span_teeth, width):
        sizes["span_teeth"], sizes["span"] = span
    if balls := measurable_balls(design.tooth, table.ball_diameter):
        sizes["ball_diameter"], sizes["ball_dimension"] = balls
    return sizes


def _pair_data(pair: Pair, flank: Flank, overlap: float | None) -> dict[str, Any]:
    start, end = pair.path_of_contact(flank)
    gear, ratio = pair.own.gear, pair.contact_ratio(flank)
    return {
        "center_distance": pair.reported_distance,
        "working_pressure_angle": math.degrees(pair.reported_angle(flank)),
        "contact_ratio": ratio,
        "total_contact_ratio": None if overlap is None else ratio + overlap,
        "active_root_diameter": gear.reported_diameter(radius_at(gear, flank, start)),
        "tip_clearance": pair.tip_clearance,
        "backlash": pair.backlash,
        "specific_sliding_root": pair.specific_sliding(flank, start),
        "specific_sliding_tip": pair.specific_sliding(flank, end),
    }
