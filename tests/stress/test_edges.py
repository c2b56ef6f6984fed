"""Designs on the borders between kinds of tooth."""

import math

import pytest

import trochoid
from tests.support.cases import starter

SINE = math.sin(math.radians(20))


def analyzed(changes):
    return trochoid.analyze(starter("pinion", {"rim": None} | changes))


def codes(result):
    return {warning.code for warning in result.warnings}


def assert_continuous(key, value, changes):
    """The stress on the border lies with those just to either side of it."""
    results = [analyzed(changes | {key: value + step}) for step in (-1e-4, -1e-9, 0, 1e-9, 1e-4)]
    tensions = [result.root_stress_tension for result in results]
    assert max(tensions) / min(tensions) < 1.005
    assert not any("not_converged" in codes(result) for result in results)
    return results


def test_a_rounding_centred_on_the_pitch_line_cuts_its_own_shape():
    changes = {"gear.teeth": 60, "cutter.tip_radius": 0.3}
    result = assert_continuous("gear.profile_shift", 0.95, changes)[2]
    # The fillet is then an arc of the cutter's radius about the pitch point.
    assert result.form_diameter == pytest.approx(2 * math.sqrt(60**2 + 0.6**2 - 72 * SINE))


def test_undercut_just_beginning():
    limit = 1.25 - 0.38 * (1 - SINE) - 7 * SINE**2
    results = assert_continuous("gear.profile_shift", limit, {"gear.teeth": 14})
    assert (results[0].undercut, results[-1].undercut) == (True, False)
    for result in results:
        assert result.form_diameter == pytest.approx(result.base_diameter, abs=1e-6)


def test_a_root_land_of_zero_width():
    full = (
        (math.pi / 4 - 1.25 * math.tan(math.radians(20))) * math.cos(math.radians(20)) / (1 - SINE)
    )
    result = analyzed({"cutter.tip_radius": "full"})
    assert result.cutter_tip_radius == pytest.approx(full)
    for less in (1e-9, 1e-6, 1e-4, 1e-3):
        nearly = analyzed({"cutter.tip_radius": full - less})
        assert nearly.root_stress_tension == pytest.approx(result.root_stress_tension, rel=0.005)


@pytest.mark.parametrize("shift", [1.25, 1.25 - 1e-9, 1.25 + 1e-4, 1.249])
def test_a_sharp_corner_on_the_pitch_line_leaves_a_notch_without_a_limit(shift):
    result = analyzed({"gear.teeth": 60, "gear.profile_shift": shift, "cutter.tip_radius": 0})
    assert "not_converged" in codes(result)
    assert result.stress_error >= 1
    assert result.nodes < 10_000


@pytest.mark.parametrize("land", [0, 1e-6, 1e-3])
def test_a_pointed_cutter_on_the_pitch_line_leaves_only_a_notch(land):
    depth = math.pi / 4 / math.tan(math.radians(30)) - land
    cutter = {"cutter.addendum": depth, "cutter.tip_radius": 0}
    gear = {"gear.teeth": 170, "gear.pressure_angle": 30, "gear.profile_shift": depth}
    assert "not_converged" in codes(analyzed(gear | cutter))


def test_a_ring_whose_tips_are_trimmed_by_a_hair_is_solved():
    gear = {"gear.teeth": 44, "gear.addendum": 1, "gear.profile_shift": -0.20856}
    angles = {"gear.pressure_angle": 15.3056, "gear.coast_pressure_angle": 17.3102}
    case = starter("ring", gear | angles | {"cutter.teeth": 28, "cutter.tip_radius": 0.135})
    result, fine = (trochoid.analyze(case.replace({"fe.tolerance": t})) for t in (0.005, 0.001))
    assert "tip_trimmed" in codes(result)
    assert result.root_stress_tension == pytest.approx(fine.root_stress_tension, rel=0.005)


def test_the_whole_gear_is_what_ever_wider_sectors_approach():
    whole, nearly = (analyzed({"fe.teeth": teeth}) for teeth in (99, 23))
    assert whole.root_stress_tension == pytest.approx(nearly.root_stress_tension, rel=0.005)


def test_bolts_that_are_not_used_are_pointed_out():
    assert "bolts_unused" in codes(analyzed({"rim.bolts": 6}))
    assert "bolts_unused" not in codes(trochoid.geometry(starter("bolted-ring")))


def test_safety_factor_and_ratio_to_iso():
    result = analyzed({"material.allowable_root_stress": "0.43 GPa"})
    assert result.safety_factor == pytest.approx(430 / 216.79, rel=0.005)
    assert result.fe_to_iso == pytest.approx(216.79 / (80 * 1.4581 * 1.8892), rel=0.005)
