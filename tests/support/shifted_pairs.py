"""Pairs of many kinds, for the tests of the profile shifts."""

import trochoid
from tests.support.cases import starter

HOBBED = {"mate.cutter.addendum": 1.25}
GROUND = {
    "finishing.stock": 0.08,
    "cutter.protuberance": 0.05,
    "cutter.addendum": 1.4,
    "cutter.tip_radius": 0.3,
}
PRINTED = {"cutter.kind": "formed", "mate.cutter.kind": "formed"}
PAIRS = {
    "pinion": ("pinion", HOBBED),
    "small": ("pinion", HOBBED | {"gear.teeth": 10, "mate.teeth": 13}),
    "shaped, thinned": (
        "pinion",
        {"cutter.teeth": 16, "cutter.tip_radius": 0.2, "mate.cutter.teeth": 30}
        | {"gear.tooth_thinning": 0.1, "gear.addendum": 1.1},
    ),
    "asymmetric": ("asymmetric", HOBBED | {"load.flank": "coast"}),
    "chamfered": ("pinion", HOBBED | {"gear.tip_chamfer": 0.1, "mate.tip_chamfer": 0.05}),
    "free tip": ("pinion", HOBBED | {"cutter.tip_curve": [[0, 0.1], [0.3, 0.8], [1, 0.1]]}),
    "helical": ("pinion", HOBBED | {"gear.helix_angle": 30, "gear.face_width": 2}),
    "helical ring": ("ring", HOBBED | {"gear.helix_angle": 15}),
    "ground": ("pinion", HOBBED | GROUND),
    "printed": ("pinion", PRINTED | {"gear.tip_rounding": 0.2, "mate.tip_rounding": 0.1}),
    "printed ring": ("ring", PRINTED | {"gear.tip_rounding": 0.15, "gear.root_radius": 0.2}),
    "ring": ("ring", HOBBED),
    "tight ring": ("ring", HOBBED | {"gear.addendum": 1, "mate.teeth": 43}),
    "in a ring": ("pinion", {"mate.kind": "internal", "mate.teeth": 36, "mate.cutter.teeth": 18}),
}
KEYS = ["gear.profile_shift", "mate.profile_shift", "gear.addendum", "mate.addendum"]


def pair(name):
    base, changes = PAIRS[name]
    return starter(base, changes | {"rim": None})


def swapped(case):
    document = case.to_dict()
    gear, mate = document["gear"], document["mate"]
    both = ("module", "pressure_angle", "coast_pressure_angle", "helix_angle", "face_width")
    shared = {key: gear.pop(key) for key in both if key in gear}
    cutter, gear["cutter"] = mate.pop("cutter", {}), document["cutter"]
    load = document["load"]
    if "finishing" in document:
        gear["finishing"] = document["finishing"]
    return trochoid.load_case({"gear": mate | shared, "mate": gear, "cutter": cutter, "load": load})
