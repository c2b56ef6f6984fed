"""The eight worked examples of ISO/TR 6336-30:2022, as cases, and the values that it prints."""

from tests.support.cases import starter


def _pair(**keys):
    """A key of both gears, or of a table that each has, with the gear's value and the mate's."""
    changes = {}
    for name, (own, mates) in keys.items():
        key = name.replace("__", ".")
        changes |= {key if "." in key else f"gear.{key}": own, f"mate.{key}": mates}
    return changes


_TEMPERED = _pair(
    material__kind=("V", "V"),
    material__quality=("MQ", "MQ"),
    material__hardness=("310 HV", "260 HV"),
    material__yield_strength=(500, 500),
    cutter__addendum=(1.25, 1.25),
    tolerance_class=(8, 6),
    flank_roughness=(18, 18),
) | {
    "material.core_hardness": None,
    "load.torque": 1000,
    "load.life": 10_000,
    "rating.profile_fits_load": False,
    "rating.flank_modification": "none",
}
_SPUR = {"gear.helix_angle": None, "gear.hand": None}
_SPUR_17_108 = _SPUR | _pair(
    teeth=(17, 108), profile_shift=(0.1, -0.1), span=(37.728, 283.0), span_teeth=(2, 12)
)
# Each is example 1, the starter file, with these changes.
_CHANGES = {
    1: {},
    2: _TEMPERED
    | {"rating.given.shaft_misalignment": 15, "rating.given.manufacturing_misalignment": 5},
    3: _TEMPERED
    | _SPUR_17_108
    | _pair(tip_diameter=(153.6, 878.4), cutter__tip_radius=(0.45, 0.4)),
    4: _SPUR_17_108 | _pair(tip_diameter=(154.6, 878.4)),
    5: _TEMPERED
    | _SPUR
    | _pair(
        teeth=(27, 192),
        face_width=(500, 500),
        profile_shift=(0, 0),
        span=(247.771, 2022.148),
        span_teeth=(3, 21),
        tip_diameter=(928, 6208),
        tip_relief=(0, 0),
        tolerance_class=(6, 9),
        flank_roughness=(15, 18),
        material__kind=("IF", "St (cast)"),
        material__quality=("ML", "MQ"),
        material__hardness=("550 HV", "200 HBW"),
        material__yield_strength=(None, 400),
    )
    | {"gear.module": 32, "mate.center_distance": 3504, "rating.viscosity": 160}
    | {"load.torque": 120_000, "load.speed": 200, "load.life": 25_000}
    # The example takes no credit for work hardening, though its pinion is hard.
    | {"rating.given.mate_work_hardening_factor": 1},
    6: _TEMPERED
    | _SPUR
    | _pair(
        teeth=(15, 99),
        face_width=(125, 125),
        profile_shift=(0.323, 0),
        span=(58.161, None),
        span_teeth=(2, None),
        tip_diameter=(211.75, 1166),
        tolerance_class=(6, 8),
        flank_roughness=(6, 18),
        cutter__tip_radius=(0.39, 0.001),
    )
    | {"gear.module": 12, "mate.kind": "internal", "mate.cutter.teeth": 20}
    | {"mate.ball_dimension": 1154.9, "mate.ball_diameter": 21.6, "rating.application_factor": 1.3},
    7: _TEMPERED
    | _pair(
        teeth=(86, 429),
        face_width=(165.1, 165.1),
        profile_shift=(0.3615, 0.2863),
        span=(60.068, 289.367),
        span_teeth=(12, 56),
        tip_diameter=(157.988, 769.518),
        tip_relief=("13 um", "13 um"),
        tolerance_class=(5, 5),
        flank_roughness=(6, 6),
        cutter__tip_radius=(0.38, 0.38),
        material__quality=("ML", "ML"),
        material__hardness=("342 HB", "300 HB"),
        material__yield_strength=(1000, 1000),
    )
    | {"gear.module": 1.6933333, "gear.helix_angle": 18.31, "gear.hand": "double", "gear.gap": 50.8}
    | {"mate.center_distance": 460.375, "load.torque": 528, "load.speed": 5400, "load.life": 30_000}
    | {"rating.viscosity": 25, "rating.limited_pitting": True}
    | {"rating.contact_pattern": "favourable", "rating.flank_modification": "by-experience"},
    8: _pair(
        teeth=(15, 63),
        face_width=(78.74, 76.2),
        profile_shift=(0.5413, 0.4393),
        span=(35.706, 118.358),
        span_teeth=(3, 9),
        tip_diameter=(82.19, 301.55),
        tip_relief=("13 um", "13 um"),
        tolerance_class=(6, 6),
        flank_roughness=(2.3, 2.3),
        cutter__addendum=(1.516, 1.516),
        cutter__tip_radius=(0.4, 0.4),
        cutter__protuberance=("0.267 mm", "0.267 mm"),
        finishing__stock=(0.22, 0.22),
    )
    | {"gear.module": 4.5, "gear.helix_angle": 11, "mate.center_distance": 182.88}
    | {"material.hardness": "58 HRC", "load.torque": 1494, "load.speed": 1430, "load.life": 10_000}
    | {"rating.viscosity": 220, "rating.long_life_factor": 1, "rating.profile_fits_load": False}
    | {"rating.flank_modification": "by-experience", "rating.contact_pattern": "favourable"}
    | {"rating.helix_modification": 5, "rating.shaft_arrangement": "b"}
    | {"rating.bearing_span": 331.724, "rating.pinion_offset": 67.56}
    | {"rating.pinion_shaft_diameter": 63.5},
}
NUMBERS = tuple(_CHANGES)
_PRINTED = """
tangential_force               127352.381   14150   14706  132353  277778   11111    6884   43453
contact_ratio                     1.54909    1.55    1.66    1.70    1.77    1.57    1.68    1.39
overlap_ratio                     1.08337    1.08       -       -       -       -    4.87    1.03
single_stiffness                   12.371    13.4    13.5    12.4    14.2    14.6    12.7    13.5
dynamic_mesh_stiffness             17.466    18.9    20.1    18.9    22.4    20.8    19.3    17.5
face_mesh_stiffness                14.846    16.1    17.1    16.1    19.1    17.7    16.4    14.8
reduced_mass                      0.06669   0.069   0.062   0.061   2.457   0.123   0.081   0.018
resonance_ratio                    0.0396    0.04    0.04    0.04    0.19    0.04    3.16    0.07
pitch_excitation                  0.07564       -       -       -       -       -       -       -
profile_excitation                0.08536       -       -       -       -       -       -       -
relief_excitation                 0.32002       -       -       -       -       -       -       -
dynamic_factor                    1.00292    1.04    1.05    1.00    1.26    1.10    1.68    1.02
shaft_misalignment                 14.705       -     1.9    16.5     5.4     1.4     1.4    78.9
manufacturing_misalignment         12.042       -    26.4    12.0    65.8    29.5    11.7    15.6
initial_misalignment               31.599    25.0    29.0    34.0    73.0    31.4     6.6     5.5
effective_misalignment              26.86    14.2    16.5    28.9    34.4    17.9     3.3     4.7
flank_face_load_factor             1.1561    1.78    1.92    1.18    1.47    2.24    1.38    1.06
root_face_load_factor             1.12529    1.61    1.71    1.14    1.39    1.89    1.36    1.05
pitch_running_in                    0.356   5.793   5.793   0.356  21.000   7.080   1.540   0.825
flank_transverse_load_factor         1.00    1.58    1.23    1.00    1.33    1.24    1.37    1.03
root_transverse_load_factor          1.00    1.58    1.23    1.00    1.33    1.31    1.37    1.03
zone_factor                       2.39533    2.40    2.49    2.49    2.49    2.59    2.37    2.27
elasticity_factor                  189.81  189.81  189.81  189.81  188.88  189.81  189.81  189.81
contact_ratio_factor              0.80346    0.80    0.88    0.88    0.86    0.90    0.77    0.85
flank_helix_factor                1.01944    1.02    1.00    1.00    1.00    1.00    1.03    1.01
nominal_flank_stress             1206.582     402     468    1392     348     286     203    1181
load_sharing_factor               0.77671    0.78    1.00    1.00    1.00    1.00    0.74    0.84
root_helix_factor                 0.97469    0.97    1.00    1.00    1.00    1.00    0.99    0.96
deep_tooth_factor                    1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
pitch_tolerance                       8.5    24.0    24.0     8.5    26.0    14.0     6.0     9.5
mate_pitch_tolerance                  9.0    13.0    13.0     9.0    96.0    31.0     6.5    10.0
profile_form_tolerance                9.5    27.0    27.0     9.5    32.0    16.0     6.0    11.0
mate_profile_form_tolerance           9.5    13.0    13.0     9.5    90.0    33.0     6.0    11.0
helix_slope_tolerance                 8.0    23.0    23.0     8.0    19.0    12.0     8.0    11.0
mate_helix_slope_tolerance            9.0    13.0    13.0     9.0    63.0    27.0     8.5    11.0
flank_fatigue_limit                  1500     780     780    1500    1009     780     661    1500
mate_flank_fatigue_limit             1500     714     714    1500     328     714     603    1500
single_contact_factor                1.00    1.10    1.09    1.07    1.06    1.01    1.03    1.03
mate_single_contact_factor           1.00    1.10    1.00    1.00    1.00    1.00    1.03    1.03
lubricant_factor                  1.04739    1.09    1.09    1.05    0.99    1.09    0.85    1.02
mate_lubricant_factor             1.04739    1.08    1.08    1.05    0.99    1.08    0.85    1.02
velocity_factor                   0.96911    0.93    0.93    0.97    0.99    0.94    1.09    0.98
mate_velocity_factor              0.96911    0.94    0.94    0.97    0.99    0.95    1.09    0.98
roughness_factor                  0.96599    0.79    0.79    0.96    0.88    0.86    0.94    1.02
mate_roughness_factor             0.96599    0.80    0.80    0.96    0.88    0.87    0.94    1.02
work_hardening_factor                1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
mate_work_hardening_factor           1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
flank_size_factor                    1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
mate_flank_size_factor               1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
flank_life_factor                 0.91005    0.96    0.96    0.91    0.95    0.96    0.85    1.00
mate_flank_life_factor            0.96176    1.03    1.03    0.96    1.01    1.03    0.95    1.00
flank_stress                     1299.233     754     802    1617     577     572     375    1285
mate_flank_stress                1299.233     754     735    1512     546     568     375    1285
flank_strength                   1338.481     603     600    1335     830     662     489    1541
mate_flank_strength              1414.526     600     599    1412     290     660     499    1541
flank_safety                      1.03021    0.80    0.75    0.83    1.44    1.16    1.30    1.20
mate_flank_safety                 1.08874    0.79    0.82    0.93    0.53    1.16    1.33    1.20
root_chord                         16.046       -       -       -       -       -       -       -
mate_root_chord                    18.783       -       -       -       -       -       -       -
fillet_radius                      4.7285       -       -       -       -       -       -       -
mate_fillet_radius                3.98647       -       -       -       -       -       -       -
bending_arm                       8.64849       -       -       -       -       -       -       -
mate_bending_arm                   10.106       -       -       -       -       -       -       -
load_angle                         18.887       -       -       -       -       -       -       -
mate_load_angle                     20.09       -       -       -       -       -       -       -
form_factor                          1.26    1.11    1.50    1.77    1.33    1.35    0.86    1.25
mate_form_factor                  1.06734    1.02    1.33    1.36    1.15    1.14    0.89    1.28
stress_correction                 1.78839    1.93    1.82    1.72    1.94    2.04    2.30    1.98
mate_stress_correction            2.04598    2.12    2.06    2.01    2.30    3.42    2.36    2.03
rim_factor                           1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
mate_rim_factor                      1.00    1.00    1.00    1.00    1.00    1.00    1.00    1.00
root_fatigue_limit                    500     319     319     500     244     319     256     500
mate_root_fatigue_limit               500     298     298     500     125     298     238     500
notch_sensitivity_factor          0.99183    0.98    0.98    0.99    0.99    0.99    1.00    1.00
mate_notch_sensitivity_factor     0.99862    1.00    0.99    1.00    1.00    1.10    1.00    1.00
surface_factor                    0.96388    0.96    0.96    0.96    0.96    0.96    0.96    0.96
mate_surface_factor               0.96388    0.96    0.96    0.96    0.98    0.96    0.96    0.96
root_size_factor                     0.97    0.98    0.98    0.97    0.80    0.96    1.00    1.00
mate_root_size_factor                0.97    0.98    0.98    0.97    0.85    0.96    1.00    1.00
root_life_factor                     0.89    0.92    0.92    0.89    0.91    0.92    0.85    1.00
mate_root_life_factor             0.92142    0.95    0.95    0.92    0.95    0.95    0.88    1.00
nominal_root_stress              349.8766      37      50     502      45      20      48     291
mate_nominal_root_stress         338.8344      37      50     452      46      29      51     317
root_stress                        394.86      98     110     574     104      72     151     320
mate_root_stress                  382.399      99     111     518     107     102     161     347
root_strength                     824.173     544     540     823     340     534     421     962
mate_root_strength                860.313     535     533     860     197     578     404     965
root_safety                       2.08725    5.57    4.91    1.43    3.27    7.40    2.79    3.01
mate_root_safety                     2.25    5.42    4.80    1.66    1.85    5.66    2.50    2.78
"""


def iso_example(number, changes=None):
    return starter("helical-stage", _CHANGES[number] | (changes or {}))


def printed(number):
    """Each key's value, and half a unit of its last digit."""
    cells = {key: row[number - 1] for key, *row in map(str.split, _PRINTED.strip().splitlines())}
    return {
        key: (float(cell), 0.5 * 10.0 ** -len(cell.partition(".")[2]))
        for key, cell in cells.items()
        if cell != "-"
    }
