"""The flat result of `rate`. Units are mm, N, MPa, rpm and hours; deviations are in µm."""

from dataclasses import dataclass, field

from ..arrays import Columns
from ..errors import DesignWarning
from ..records import Record


@dataclass(frozen=True, kw_only=True)
class Rating(Record):
    """A pair rated by ISO 6336:2019. What the standard gives no number for is None."""

    #: S_F and S_H.
    root_safety: float | None
    flank_safety: float | None
    mate_root_safety: float | None
    mate_flank_safety: float | None
    minimum_root_safety: float
    minimum_flank_safety: float

    # From the contact in three dimensions. The stresses include every load factor.
    fe_root_safety: float | None = None
    mate_fe_root_safety: float | None = None
    fe_root_stress: float | None = None
    mate_fe_root_stress: float | None = None
    fe_misalignment: float | None = None
    fe_stress_error: float | None = None

    # Under a spectrum: Miner's sums, and the hours until the first of them is 1.
    root_damage: float | None = None
    flank_damage: float | None = None
    mate_root_damage: float | None = None
    mate_flank_damage: float | None = None
    fe_root_damage: float | None = None
    mate_fe_root_damage: float | None = None
    life: float | None = None
    #: The row of the spectrum that the values below are for: that of the largest torque.
    spectrum_row: int | None = None

    torque: float
    speed: float
    #: None for a life of 10¹⁰ load cycles.
    hours: float | None
    tangential_force: float
    pitch_line_velocity: float
    contact_ratio: float
    overlap_ratio: float

    application_factor: float
    mesh_load_factor: float
    line_load: float
    single_stiffness: float
    dynamic_mesh_stiffness: float
    face_mesh_stiffness: float
    reduced_mass: float
    resonance_speed: float
    resonance_ratio: float
    pitch_excitation: float
    profile_excitation: float
    relief_excitation: float
    dynamic_factor: float
    shaft_misalignment: float
    manufacturing_misalignment: float
    initial_misalignment: float
    effective_misalignment: float
    flank_face_load_factor: float
    root_face_load_factor: float
    pitch_running_in: float
    flank_transverse_load_factor: float
    root_transverse_load_factor: float
    zone_factor: float
    elasticity_factor: float
    contact_ratio_factor: float
    flank_helix_factor: float
    nominal_flank_stress: float
    load_sharing_factor: float
    root_helix_factor: float
    deep_tooth_factor: float

    pitch_tolerance: float
    profile_form_tolerance: float
    helix_slope_tolerance: float
    load_cycles: float
    single_contact_factor: float
    flank_stress: float
    flank_fatigue_limit: float
    flank_life_factor: float
    lubricant_factor: float
    velocity_factor: float
    roughness_factor: float
    work_hardening_factor: float
    flank_size_factor: float
    flank_strength: float
    root_chord: float | None
    fillet_radius: float | None
    bending_arm: float | None
    load_angle: float | None
    notch_parameter: float | None
    form_factor: float | None
    stress_correction: float | None
    rim_factor: float | None
    nominal_root_stress: float | None
    root_stress: float | None
    root_fatigue_limit: float
    root_life_factor: float
    notch_sensitivity_factor: float
    surface_factor: float | None
    root_size_factor: float
    mean_stress_factor: float
    root_strength: float | None

    mate_pitch_tolerance: float
    mate_profile_form_tolerance: float
    mate_helix_slope_tolerance: float
    mate_load_cycles: float
    mate_single_contact_factor: float
    mate_flank_stress: float
    mate_flank_fatigue_limit: float
    mate_flank_life_factor: float
    mate_lubricant_factor: float
    mate_velocity_factor: float
    mate_roughness_factor: float
    mate_work_hardening_factor: float
    mate_flank_size_factor: float
    mate_flank_strength: float
    mate_root_chord: float | None
    mate_fillet_radius: float | None
    mate_bending_arm: float | None
    mate_load_angle: float | None
    mate_notch_parameter: float | None
    mate_form_factor: float | None
    mate_stress_correction: float | None
    mate_rim_factor: float | None
    mate_nominal_root_stress: float | None
    mate_root_stress: float | None
    mate_root_fatigue_limit: float
    mate_root_life_factor: float
    mate_notch_sensitivity_factor: float
    mate_surface_factor: float | None
    mate_root_size_factor: float
    mate_mean_stress_factor: float
    mate_root_strength: float | None

    #: The keys of the factors that the case gave.
    given: tuple[str, ...]
    #: Each default that was taken, as "key = value".
    assumed: tuple[str, ...]
    warnings: tuple[DesignWarning, ...]
    #: Under a spectrum: each row's load, stresses and damage.
    bins: Columns = field(default_factory=dict, compare=False, repr=False)
