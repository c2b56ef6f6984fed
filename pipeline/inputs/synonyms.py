"""The field's other words for keys that several kinds of file share, for tables and kinds.

A word for one key of one table stands in that key's `About`.
"""

from typing import Any

from .values import word

# Under the end of a dotted key.
_WORDS = {
    "title": "name description project comment note notes label",
    "author": "engineer designer by prepared_by",
    "teeth": "z n z1 z2 number_of_teeth tooth_count num_teeth no_of_teeth teeth_number",
    "module": "m mn normal_module modul",
    "diametral_pitch": "dp p pd pnd normal_diametral_pitch",
    "circular_pitch": "cp",
    "pressure_angle": "alpha alpha_n phi pa normal_pressure_angle profile_angle flank_angle",
    "helix_angle": "beta psi helix spiral_angle",
    "hand": "helix_hand helix_direction hand_of_helix",
    "profile_shift": "x x1 x2 shift correction addendum_modification profile_shift_coefficient "
    "addendum_modification_coefficient rack_shift",
    "addendum": "ha addendum_coefficient addendum_factor",
    "tip_diameter": "da od outside_diameter major_diameter addendum_diameter blank_diameter",
    "root_diameter": "df minor_diameter dedendum_diameter",
    "face_width": "b f face tooth_width gear_width",
    "tooth_thickness": "circular_thickness arc_thickness sn normal_tooth_thickness",
    "tooth_thinning": "thinning backlash_allowance thickness_deviation",
    "span": "wk span_measurement base_tangent",
    "ball_dimension": "mdk between_pins between_balls dimension_over_pins over_wires",
    "center_distance": "a c cd centres centers axis_distance shaft_distance",
    "tip_chamfer": "chamfer edge_break",
    "crowning": "lead_crowning lead_crown crown barrelling helix_crowning",
    "tip_relief": "c_a tip_modification tip_easing",
    "root_relief": "c_f root_modification",
    "end_relief": "lead_relief end_easing",
    "helix_slope": "lead_correction helix_correction taper",
    "dedendum": "hf dedendum_coefficient",
    "load.at": "position load_point load_diameter",
    "load.planets": "number_of_planets planet_count meshes",
    "load.flank": "direction side",
    "fe.dimensions": "dim 3d",
    "misalignment": "skew f_beta_x mesh_misalignment lead_mismatch",
    "cutter.tip_radius": "root_fillet_radius root_fillet fillet fillet_radius hob_tip_radius "
    "tool_tip_radius corner_radius",
    "cutter.addendum": "hob_addendum tool_addendum",
    "cutter.teeth": "z0 shaper_teeth cutter_teeth",
    "finishing.stock": "grinding_stock grinding_allowance stock_allowance machining_allowance",
    "rim.diameter": "bore bore_diameter inner_diameter inside_diameter id",
    "rim.thickness": "rim_thickness backup_ratio wall_thickness",
    "rim.bolts": "screws number_of_bolts bolt_count",
    "load.torque": "t t1 input_torque",
    "load.tangential_force": "wt tangential_load",
    "load.normal_force": "fn fbn normal_load",
    "load.speed": "rpm n1 rotational_speed input_speed",
    "load.power": "hp horsepower kw input_power",
    "load.life": "hours service_life lifetime",
    "poisson_ratio": "poisson poissons_ratio",
    "allowable_root_stress": "sigma_fp allowable_bending_stress bending_strength",
    "fe.tolerance": "accuracy mesh_size element_size refinement",
    "gear.outline": "dxf drawing profile points",
    "points": "file dxf drawing outline profile coordinates path",
    "repeats": "symmetry periods number_of_lobes number_of_repeats",
    "rolling_radius": "pitch_radius centrode_radius generating_radius",
    "blank_radius": "stock_radius",
    "unit": "units scale",
    "center": "axis origin",
    "rotation": "angle phase",
    "outer_diameter": "od outside_diameter major_diameter tip_diameter",
    "inner_diameter": "id inside_diameter minor_diameter root_diameter",
    "across_flats": "af wrench_size width_across_flats",
    "sides": "edges faces corners",
    "shape": "form",
    "pin_circle_diameter": "pcd bolt_circle",
    "starts": "threads",
    "flutes": "gashes",
    "feed": "feed_rate axial_feed",
    "eccentricity": "e offset",
    "order": "lobes",
    "pitch_curve.ratio": "table speed_ratio gear_ratio transmission_ratio file",
}
_TABLES = {
    "gear": "pinion driver gear1",
    "mate": "wheel driven gear2 mating_gear",
    "cutter": "tool hob shaper rack",
    "tool": "cutter hob shaper",
    "part": "workpiece",
    "fe": "mesh fem fea solver",
    "rim": "hub body",
    "finishing": "grinding",
}
_GEAR_KINDS = {"ring": "internal", "annulus": "internal"}
_CUTTER_KINDS = {"hob": "rack"} | dict.fromkeys(
    ("printed", "moulded", "molded", "wire-cut", "none"), "formed"
)


def shared_synonyms(key: str) -> tuple[str, ...]:
    ends = (end for end in _WORDS if f".{key}".endswith(f".{end}"))
    return tuple(name for end in ends for name in _WORDS[end].split())


def table_synonyms(table: str) -> list[str]:
    return _TABLES.get(table, "").split()


def gear_kind(value: Any) -> Any:
    return _GEAR_KINDS.get(word(value), word(value)) if isinstance(value, str) else value


def cutter_kind(value: Any) -> Any:
    """A hob cuts as a rack does, and the ways of forming a tooth are all one."""
    return _CUTTER_KINDS.get(word(value), word(value)) if isinstance(value, str) else value
