"""What must hold between two designs, across the whole space of them."""

import json

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import trochoid
from tests.support.random_designs import designs, other_makings, spread

STRESSES = "root_stress_tension", "root_stress_compression"

# For tests that solve each design twice.
FEWER = settings(max_examples=settings().max_examples // 3)


def converged(design):
    try:
        result = trochoid.analyze(design)
    except trochoid.DesignError:
        assume(False)
    assume(result.stress_error <= 0.005)
    return result


def assert_same_stresses(first, second, factor=1.0):
    for key in STRESSES:
        assert getattr(second, key) == pytest.approx(factor * getattr(first, key), rel=0.005)


@FEWER
@given(designs(), spread(0.1, 10), spread(0.1, 10), spread(0.1, 10))
def test_stress_scales_with_load_width_and_module(design, load, width, size):
    scaled = {"load.normal_force": load, "gear.face_width": width, "gear.module": size}
    first = converged(design)
    second = trochoid.analyze(design | {key: by * design[key] for key, by in scaled.items()})
    assert_same_stresses(first, second, load / (width * size))


@FEWER
@given(designs())
def test_the_mirrored_tooth_loaded_on_its_coast_flank_is_the_same(design):
    first = converged(design)
    mirrored = {
        "gear.pressure_angle": design["gear.coast_pressure_angle"],
        "gear.coast_pressure_angle": design["gear.pressure_angle"],
        "cutter.tip_radius": first.cutter_coast_tip_radius,
        "cutter.coast_tip_radius": first.cutter_tip_radius,
        "load.flank": "coast",
    }
    second = trochoid.analyze(design | mirrored)
    assert_same_stresses(first, second)
    for key in ("form_diameter", "load_diameter", "tip_thickness", "contact_ratio"):
        assert getattr(second, key) == pytest.approx(
            getattr(first, key), abs=1e-4 * design["gear.module"]
        )


@FEWER
@given(designs(kinds=("external",)))
def test_a_shaper_with_very_many_teeth_is_a_rack(design):
    by_rack = converged(design | {"cutter.teeth": None})
    by_shaper = trochoid.analyze(design | {"cutter.teeth": 1_000_000})
    assert_same_stresses(by_rack, by_shaper)
    assert by_shaper.form_diameter == pytest.approx(
        by_rack.form_diameter, abs=1e-3 * design["gear.module"]
    )


@settings(max_examples=settings().max_examples // 5)
@given(designs() | other_makings())
def test_the_true_error_is_within_the_tolerance(design):
    result = converged(design)
    assert_same_stresses(trochoid.analyze(design | {"fe.tolerance": 2e-4}), result)


@given(designs() | other_makings(), st.floats(0, 45), st.sampled_from(["left", "double"]))
def test_the_hand_of_a_helix_changes_no_dimension(design, angle, hand):
    design["gear.helix_angle"] = angle
    try:
        right = trochoid.geometry(design).to_dict()
    except trochoid.DesignError:
        assume(False)
    json.dumps(right, allow_nan=False)
    other = trochoid.geometry(design | {"gear.hand": hand}).to_dict()
    for key in ("root_diameter", "form_diameter", "tip_thickness", "contact_ratio", "backlash"):
        assert other[key] == right[key]
