"""Every two features of a case work together, or the refusal names a key to change."""

import re
from itertools import combinations

import pytest

from trochoid import Case, DesignError, analyze, load_case, rate

BASE = {
    "gear": {"module": 3, "teeth": 48, "face_width": 15, "tooth_thinning": 0.05},
    "mate": {"teeth": 23},
    "material": {"kind": "case-hardened"},
    "load": {"normal_force": 4000, "speed": 1000, "at": "tip"},
    "fe": {"tolerance": 0.03},
}
SHAPER = {"cutter.teeth": 25, "cutter.tip_radius": 0.15}
FEATURES = {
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
    "misaligned": {"mate.misalignment": 0.01},
    "solid": {"fe.dimensions": 3},
    "plain solver": {"fe.solver": "plain"},
    "held at the sides": {"rim.support": "sides", "rim.thickness": 3},
    "bolts": {"rim.support": "bolts", "rim.bolts": 24},
    "bearing": {"rim.support": "bearing"},
}


def outcome(function, changes):
    try:
        return function(load_case(BASE, changes))
    except DesignError as error:
        named = set(re.findall(r"[a-z_]+(?:\.[a-z_]+)+", str(error)))
        assert named.intersection(Case.known_keys()), f"No key is named in: {error}"
        return None


@pytest.mark.validation
@pytest.mark.parametrize("name", FEATURES)
def test_each_feature_alone_is_not_refused(name):
    assert analyze(load_case(BASE, FEATURES[name])).root_stress_tension > 0


@pytest.mark.validation
@pytest.mark.parametrize(("one", "other"), list(combinations(FEATURES, 2)))
def test_two_features(one, other):
    changes = FEATURES[one] | FEATURES[other]
    if result := outcome(analyze, changes):
        # A beam of Lewis's form has about 2.4 F / (b m) here, and a notch multiplies that.
        nominal = 4000 / (15 * 3)
        assert 2 * nominal < result.root_stress_tension < 12 * nominal
        codes = [warning.code for warning in result.warnings]
        assert result.stress_error <= 0.03 or "not_converged" in codes
        if "plain solver" in (one, other):
            fast = analyze(load_case(BASE, changes | {"fe.solver": "fast"}))
            allowed = result.stress_error + fast.stress_error
            assert result.root_stress_tension == pytest.approx(fast.root_stress_tension, allowed)
    rating = outcome(rate, changes)
    if rating and "asymmetric" in (one, other):
        assert rating.root_safety is None
        assert "not_rated" in [warning.code for warning in rating.warnings]
    elif rating:
        assert 0.5 < rating.root_safety < 10
