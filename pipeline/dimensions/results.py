"""The flat result of `geometry`. Units are mm, N, MPa and degrees."""

from dataclasses import dataclass

from ..errors import DesignWarning
from ..records import Record


@dataclass(frozen=True, kw_only=True)
class Geometry(Record):
    """Dimensions, checks and the ISO rating. What does not apply is None."""

    load_diameter: float | None
    normal_force: float | None
    axial_force: float | None = None
    tip_diameter: float | None
    root_diameter: float | None
    form_diameter: float | None
    tip_form_diameter: float | None
    reference_diameter: float | None
    base_diameter: float | None
    rim_diameter: float | None
    #: On a rack, these stand for the diameters: above its datum line.
    load_height: float | None = None
    tip_height: float | None = None
    form_height: float | None = None
    root_height: float | None = None
    back_height: float | None = None
    tip_thickness: float
    normal_tip_thickness: float | None = None
    undercut: bool
    #: These two are in modules, as in a case.
    cutter_tip_radius: float | None
    cutter_coast_tip_radius: float | None
    tooth_thinning: float
    #: Of a drawn gear or cutter: how far its flanks stray from the stated involute.
    flank_deviation: float | None = None
    span_teeth: int | None = None
    span: float | None = None
    ball_diameter: float | None = None
    ball_dimension: float | None = None
    center_distance: float | None = None
    working_pressure_angle: float | None = None
    contact_ratio: float | None = None
    overlap_ratio: float | None = None
    total_contact_ratio: float | None = None
    active_root_diameter: float | None = None
    tip_clearance: float | None = None
    backlash: float | None = None
    specific_sliding_root: float | None = None
    specific_sliding_tip: float | None = None
    iso_form_factor: float | None
    iso_stress_correction: float | None
    iso_helix_factor: float | None = None
    iso_rim_factor: float | None
    iso_root_stress: float | None
    iso_note: str | None
    agma_geometry_factor: float | None = None
    warnings: tuple[DesignWarning, ...]
