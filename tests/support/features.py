"""One small pair, and the features of a case as changes to it."""

import re

from trochoid import Case, DesignError, export, load_case

BASE = {
    "gear": {"module": 3, "teeth": 48, "face_width": 15, "tooth_thinning": 0.05},
    "mate": {"teeth": 23},
    "material": {"kind": "case-hardened"},
    "load": {"normal_force": 4000, "speed": 1000, "at": "tip"},
    "fe": {"tolerance": 0.03},
}
SHAPER = {"cutter.teeth": 25, "cutter.tip_radius": 0.15}
KEYED = {
    "ring": {"gear.kind": "internal", "gear.addendum": 0.8} | SHAPER,
    "rack": {"gear.kind": "rack", "load.speed": None},
    "rack as mate": {"mate.kind": "rack"},
    "shaper": SHAPER,
    "formed": {"cutter.kind": "formed"},
    "asymmetric": {"gear.coast_pressure_angle": 23, "cutter.tip_radius": 0.15},
    "coast": {"load.flank": "coast"},
    "helical": {"gear.helix_angle": 15},
    "double helical": {"gear.helix_angle": 25, "gear.hand": "double"},
    "protuberance": {"cutter.protuberance": 0.04, "cutter.tip_radius": 0.15},
    "ground": {"finishing.stock": 0.08},
    "rounded tips": {"gear.tip_rounding": 0.1},
    "crowned": {"gear.crowning": 0.006},
    "misaligned": {"mate.misalignment": 0.03},
    "solid": {"fe.dimensions": 3},
    "plain solver": {"fe.solver": "plain"},
    "held at the sides": {"rim.support": "sides", "rim.thickness": 3},
    "bolts": {"rim.support": "bolts", "rim.bolts": 24},
    "bearing": {"rim.support": "bearing"},
}
#: The part that is drawn, and its key.
DRAWN = {"drawn gear": ("tooth", "gear.outline"), "drawn cutter": ("cutter", "cutter.outline")}
FEATURES = [*KEYED, *DRAWN]
SPECTRUM = "torque,speed,hours\n300,1000,50\n150,500,5000\n"


def changes_for(folder, *features, also=None):
    """A drawing is made in `folder`, of the gear or cutter that the other feature describes."""
    keyed = {key: value for name in features for key, value in KEYED.get(name, {}).items()}
    keyed, drawn = keyed | (also or {}), {}
    for part, key in (DRAWN[name] for name in features if name in DRAWN):
        drawn[key] = str(folder / f"{part}.csv")
        # With another tip than the usual one, so that a drawing that is ignored shows.
        unusual = {"cutter.tip_radius": 0.25}
        try:
            export(load_case(BASE, unusual | keyed), drawn[key], part=part)
        except DesignError:
            export(load_case(BASE, unusual), drawn[key], part=part)
    return keyed | drawn


def keys_named(message):
    return set(re.findall(r"[a-z_]+(?:\.[a-z_]+)+", message)).intersection(Case.known_keys())
