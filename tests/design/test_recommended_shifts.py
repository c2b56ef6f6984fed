"""The shifts that are recommended, against the same gears solved as cases of their own."""

import numpy as np
import pytest

import trochoid
from tests.support.cases import starter
from tests.support.shifted_pairs import KEYS, pair, swapped
from trochoid import DesignError
from trochoid.jobs.shifts import shifts


def recommended(case, result):
    return case.replace(
        {key: getattr(result, f"recommended_{key.replace('.', '_')}") for key in KEYS}
    )


def test_the_recommended_shifts_balance_the_stresses_at_a_centre_distance():
    case = pair("pinion").replace({"gear.teeth": 17, "mate.face_width": 18})
    window = {"gear_range": (0, 0.6), "mate_range": (0, 0.6), "step": 0.3}
    result = shifts(case, stress=True, center_distance=58, shorten_tips=True, **window)
    best = recommended(case, result)
    own = trochoid.analyze(best)
    other = swapped(best.replace({"mate.face_width": None}))
    other = other.replace({"load.normal_force": own.normal_force, "gear.face_width": 18})
    assert own.center_distance == pytest.approx(58, abs=1e-4)
    assert own.root_stress_tension == pytest.approx(result.recommended_gear_root_stress)
    assert trochoid.analyze(other).root_stress_tension == pytest.approx(
        own.root_stress_tension, rel=0.005
    )
    assert result.warnings == ()


def test_the_free_recommendation_is_balanced_and_beats_every_sound_point():
    result = shifts(pair("pinion"), stress=True, gear_range=(0, 0.9), mate_range=(0, 0.9), step=0.3)
    solved = result.table.dropna(subset="gear_root_stress")
    assert len(solved) == result.feasible_points
    least = solved[["gear_root_stress", "mate_root_stress"]].max(axis=1).min()
    assert result.recommended_gear_root_stress < 1.005 * least
    assert result.recommended_mate_root_stress == pytest.approx(
        result.recommended_gear_root_stress, rel=0.005
    )


def test_stresses_that_cannot_be_balanced_are_said_to_be_so():
    case = pair("pinion").replace({"mate.face_width": 60, "mate.center_distance": 65})
    result = shifts(case, stress=True, gear_range=(0, 0.3), mate_range=(-0.3, 0), step=0.3)
    assert [warning.code for warning in result.warnings] == ["not_balanced", "unequal_widths"]
    assert result.recommended_gear_profile_shift == 0.3


STEEL_AND_PLASTIC = {
    "gear": {"module": 1, "teeth": 17, "face_width": 10},
    "material": {"allowable_root_stress": 400},
    "mate": {"teeth": 50, "material": {"youngs_modulus": 2800, "allowable_root_stress": 30}},
    "load": {"torque": 1.2},
}


def test_a_plastic_wheel_is_not_weakened_to_match_its_steel_pinion():
    case = trochoid.load_case(STEEL_AND_PLASTIC)
    window = {"gear_range": (-0.6, 0.3), "mate_range": (-0.3, 0.6), "step": 0.3}
    result = shifts(case, stress=True, center_distance=33.5, **window)
    # The wheel's tooth thickens all the way to where the contact ratio falls to 1.2.
    assert result.recommended_mate_profile_shift > 0.2
    along_the_line = [
        trochoid.analyze(case.replace({"gear.profile_shift": -x, "mate.profile_shift": x}))
        for x in (-0.157, 0, 0.1, 0.2, 0.3, 0.45)
    ]
    best = trochoid.analyze(recommended(case, result))
    assert best.mate_safety_factor >= 0.998 * max(r.mate_safety_factor for r in along_the_line)
    assert result.recommended_mate_safety_factor == pytest.approx(best.mate_safety_factor)
    assert result.recommended_gear_safety_factor == pytest.approx(best.safety_factor)
    assert result.warnings[0].code == "overloaded" and "the mate's" in result.warnings[0].message


def test_safety_factors_are_balanced_where_they_can_be():
    stronger = {"material.allowable_root_stress": 460, "mate.material.allowable_root_stress": 400}
    window = {"gear_range": (0, 0.9), "mate_range": (0, 0.9), "step": 0.3}
    result = shifts(pair("pinion").replace(stronger), stress=True, **window)
    solved = result.table.dropna(subset="gear_root_stress")
    least = np.minimum(460 / solved.gear_root_stress, 400 / solved.mate_root_stress)
    factors = result.recommended_gear_safety_factor, result.recommended_mate_safety_factor
    assert min(factors) > 0.995 * least.max()
    assert result.recommended_gear_root_stress > 1.05 * result.recommended_mate_root_stress


@pytest.mark.parametrize("name", ["gear", "mate"])
def test_one_allowable_stress_alone_does_not_sacrifice_the_other_gear(name):
    key = f"{'mate.' * (name == 'mate')}material.allowable_root_stress"
    case = trochoid.load_case(STEEL_AND_PLASTIC, {key: None})
    window = {"gear_range": (0, 0.3), "mate_range": (-0.3, 0), "step": 0.3}
    result = shifts(case, stress=True, center_distance=33.5, **window)
    assert result.recommended_gear_profile_shift == pytest.approx(0.157, abs=0.01)
    assert key in {warning.code: warning.message for warning in result.warnings}[f"{name}_unrated"]


def test_stress_without_a_load_is_refused_before_any_progress():
    calls = []
    case = starter("pinion", {"load": None})
    with pytest.raises(DesignError, match="load is missing"):
        shifts(case, stress=True, step=0.5, progress=lambda *counts: calls.append(counts))
    assert calls == []


@pytest.mark.validation
def test_a_helical_pair_is_balanced_as_a_solid():
    case = pair("pinion").replace({"gear.teeth": 17, "gear.helix_angle": 20, "load.at": "hpstc"})
    window = {"gear_range": (0, 0.6), "mate_range": (-0.3, 0.6), "step": 0.3}
    result = shifts(case, stress=True, center_distance=61.5, **window)
    own = trochoid.analyze(recommended(case, result).replace({"material.allowable_root_stress": 1}))
    assert own.dimensions == 3 and "estimates" in result.stress_note
    assert own.root_stress_tension == pytest.approx(result.recommended_gear_root_stress)
    assert own.mate_root_stress_tension == pytest.approx(own.root_stress_tension, rel=0.01)


def test_the_recommendation_is_balanced_over_the_cycle_if_the_case_asks_for_it():
    allowed = {"material.allowable_root_stress": 500, "load.at": "cycle", "gear.teeth": 17}
    case = pair("pinion").replace(allowed)
    window = {"gear_range": (0, 0.6), "mate_range": (0, 0.6), "step": 0.3}
    result = shifts(case, stress=True, center_distance=58, **window)
    cycle = trochoid.cycle(recommended(case, result))
    assert result.recommended_gear_safety_factor == pytest.approx(cycle.safety_factor)
    assert cycle.mate_safety_factor == pytest.approx(cycle.safety_factor, rel=0.01)


def test_over_the_cycle_a_gear_without_an_allowable_stress_is_named_once():
    case = trochoid.load_case(STEEL_AND_PLASTIC, {"material": None, "load.at": "cycle"})
    window = {"gear_range": (0, 0.3), "mate_range": (-0.3, 0), "step": 0.3}
    result = shifts(case, stress=True, center_distance=33.5, **window)
    (message,) = (w.message for w in result.warnings if w.code == "gear_unrated")
    assert "the shifts make the stresses equal" in message


def test_modifications_that_the_stresses_ignore_are_named():
    case = pair("pinion").replace({"gear.tip_relief": 0.01})
    window = {"gear_range": (0, 0.3), "mate_range": (-0.3, 0), "step": 0.3}
    warnings = shifts(case, stress=True, center_distance=65, **window).warnings
    assert [w.code for w in warnings if "gear.tip_relief" in w.message] == ["modifications_ignored"]
