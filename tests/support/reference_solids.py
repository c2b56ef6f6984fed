"""Nine solids, each with one tooth under a line load, and the values of an independent solution.

Source: NGSolve"s matrices in the turning frame. Two meshes agree to 0.1 %, and CalculiX on twisted
wedges to 0.5 %.
"""

from trochoid import load_case

# The case, then the tension, the compression and the z of the tension"s peak.
_TABLE = {
    "ring": (
        {
            "gear": {"kind": "internal", "module": 3.18, "teeth": 48, "addendum": 0.8,
                "face_width": 10},
            "cutter": {"teeth": 20, "tip_radius": 0.2},
            "rim": {"thickness": 3.5},
            "load": {"normal_force": 3000, "at": 151.268},
        },
        208.95, -235.56, None,
    ),
    "spur pinion": (
        {
            "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 24},
            "cutter": {"tip_radius": 0.3},
            "rim": {"thickness": 4},
            "load": {"normal_force": 5000, "at": 71.88},
        },
        198.29, -239.15, None,
    ),
    "spur pinion, thin disc": (
        {
            "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 1.5},
            "cutter": {"tip_radius": 0.3},
            "rim": {"thickness": 4},
            "load": {"normal_force": 300, "at": 71.88},
        },
        187.35, -230.89, None,
    ),
    "helical 12": (
        {
            "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 24,
                "helix_angle": 12},
            "cutter": {"tip_radius": 0.3},
            "rim": {"thickness": 4},
            "load": {"normal_force": 5000, "at": 73.39},
        },
        213.57, -276.34, 6.72,
    ),
    "helical 25": (
        {
            "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 24,
                "helix_angle": 25},
            "cutter": {"tip_radius": 0.3},
            "rim": {"thickness": 4},
            "load": {"normal_force": 5000, "at": 79.98},
        },
        224.12, -274.62, -0.48,
    ),
    "helical 25, left hand": (
        {
            "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 24,
                "helix_angle": 25, "hand": "left"},
            "cutter": {"tip_radius": 0.3},
            "rim": {"thickness": 4},
            "load": {"normal_force": 5000, "at": 79.98},
        },
        224.12, -274.62, 0.48,
    ),
    "helical 35, asymmetric": (
        {
            "gear": {"module": 2, "teeth": 31, "helix_angle": 35, "pressure_angle": 26,
                "coast_pressure_angle": 18, "face_width": 12},
            "cutter": {"tip_radius": 0.25},
            "rim": {"thickness": 4},
            "load": {"normal_force": 5000, "at": 77.68},
        },
        587.41, -762.3, -1.38,
    ),
    "helical ring, thin rim held at the sides": (
        {
            "gear": {"kind": "internal", "module": 2, "teeth": 70, "helix_angle": 18,
                "addendum": 0.9, "face_width": 16},
            "cutter": {"teeth": 28, "tip_radius": 0.25},
            "rim": {"thickness": 3, "support": "sides"},
            "load": {"normal_force": 3000, "at": 146.28},
        },
        249.09, -330.46, 4.8,
    ),
    "helical, protuberance, ground": (
        {
            "gear": {"module": 4, "teeth": 40, "helix_angle": 11, "profile_shift": 0.1,
                "face_width": 48},
            "cutter": {"addendum": 1.45, "tip_radius": 0.35, "protuberance": 0.06,
                "protuberance_angle": 10},
            "rim": {"thickness": 4},
            "load": {"normal_force": 20000, "at": 166.32},
            "finishing": {"stock": 0.15},
        },
        335.23, -418.92, 16.08,
    ),
}  # fmt: skip
SOLIDS = {name: load_case(row[0], {"fe.dimensions": 3}) for name, row in _TABLE.items()}
EXPECTED = {name: row[1:] for name, row in _TABLE.items()}
