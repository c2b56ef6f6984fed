"""A spur and a helical pair with several modifications, and their cycles in another model."""

from trochoid import load_case
from trochoid.gears.design import design_of

PAIR = {
    "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 30},
    "cutter": {"tip_radius": 0.3},
    "rim": {"thickness": 4},
    "mate": {"teeth": 47, "cutter": {"tip_radius": 0.3}, "rim": {"thickness": 5}},
    "fe": {"dimensions": 3},
    "load": {"normal_force": 9000},
}
LIGHT, CROWNED = {"load.normal_force": 90}, {"gear.crowning": 0.008}
HELICAL = {"gear.helix_angle": 20}


def relief(amount, length):
    keys = {"tip_relief": amount, "tip_relief_length": length}
    return {f"{gear}.{key}": value for gear in ("gear", "mate") for key, value in keys.items()}


RELIEVED, SPUR = HELICAL | relief(0.03, 3.5), relief(0.035, 5)
# Source: an independent model of both whole gears in NGSolve, with Hertz's flattening and without
# contact beyond the rigid pair's zone. The peak tension of the gear and the mate, then other keys.
REFERENCE = {
    "helical, light": (HELICAL | LIGHT, 2.0877, 2.0417, {"mesh_stiffness": 16.505}),
    "helical, crowned": (
        RELIEVED | CROWNED, 304.63, 306.21, {"peak_line_load": 496.11, "transmission_error": 1.1176}
    ),
    "helical, misaligned": (
        RELIEVED | {"mate.misalignment": 0.02}, 402.54, 336.53, {"critical_face_position": 11.625}
    ),
    "helical, both": (
        RELIEVED | CROWNED | {"mate.misalignment": -0.02}, 324.76, 363.23,
        {"critical_face_position": -7.875, "peak_line_load": 542.65},
    ),
    "spur, crowned": (
        SPUR | CROWNED, 324.31, 336.55, {"peak_line_load": 366.81, "transmission_error": 9.8024}
    ),
    "spur, misaligned": (
        SPUR | {"mate.misalignment": 0.02}, 395.66, 405.95, {"critical_face_position": 12.0}
    ),
    "spur, both": (
        SPUR | CROWNED | {"mate.misalignment": -0.02}, 367.72, 385.5,
        {"critical_face_position": -9.0, "peak_line_load": 413.56},
    ),
}  # fmt: skip


def design(changes):
    return design_of(load_case(PAIR, changes))
