"""Across the whole space of designs. HYPOTHESIS_PROFILE=long runs 5,000 for the first test."""

import json
import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import trochoid

STRESSES = "root_stress_tension", "root_stress_compression"

# For tests that solve each design twice.
FEWER = settings(max_examples=settings().max_examples // 3)


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def designs(draw, kinds=("external", "internal")):
    kind = draw(st.sampled_from(kinds))
    teeth = round(draw(spread(9 if kind == "internal" else 3, 2000)))
    most = teeth - 1 if kind == "internal" else 2000
    cutters = st.integers(8, most) | st.integers(8, min(most, 60))
    radii = st.just("full") | st.floats(0, 0.3) | st.none()
    angle = draw(st.floats(10, 40))
    return {
        "gear.kind": kind,
        "gear.teeth": teeth,
        "gear.module": draw(spread(0.05, 100)),
        "gear.pressure_angle": angle,
        "gear.coast_pressure_angle": draw(st.just(angle) | st.floats(10, 40)),
        "gear.profile_shift": draw(st.floats(-1, 1.5)),
        "gear.face_width": 10.0,
        "cutter.teeth": draw(cutters if kind == "internal" else st.none() | cutters),
        "cutter.addendum": draw(st.none() | st.floats(0.8, 1.25)),
        "cutter.tip_radius": draw(radii),
        "cutter.coast_tip_radius": draw(radii),
        "mate.teeth": draw(st.none() | st.integers(5, min(most, 200))),
        "rim.thickness": draw(st.none() | spread(0.5, 20)),
        "rim.support": draw(st.sampled_from(["fixed", "sides"])),
        "load.normal_force": 1000.0,
    }


@st.composite
def other_makings(draw):
    """The same designs ground, formed, with rounded tips, or as racks."""
    design = draw(designs())
    design["gear.tip_rounding"] = draw(st.none() | st.floats(0, 0.2))
    if draw(st.booleans()):
        design["cutter.protuberance"] = draw(st.none() | st.floats(0, 0.08))
        design["cutter.protuberance_angle"] = draw(st.floats(2, 9.5))
        design["finishing.stock"] = design["gear.module"] * draw(st.floats(0, 0.08))
        design["finishing.addendum"] = draw(st.none() | st.floats(0.8, 1.25))
    else:
        design = {key: value for key, value in design.items() if not key.startswith("cutter.")}
        design["cutter.kind"] = "formed"
        design["gear.root_radius"] = draw(st.just("full") | st.floats(0, 0.3))
        design["gear.dedendum"] = draw(st.floats(0.8, 1.4))
    if design["gear.kind"] == "external" and (rack := draw(st.sampled_from([0, "gear", "mate"]))):
        design |= {f"{rack}.kind": "rack", f"{rack}.profile_shift": None}
    return design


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


@given(designs() | other_makings())
def test_every_design_gives_a_result_or_a_refusal(design):
    try:
        result = trochoid.analyze(design)
    except trochoid.DesignError as error:
        assert any(
            key in str(error) for key in ("gear.", "cutter.", "finishing.", "rim.", "mate.", "fe.")
        )
        assert "to be meshed" not in str(error), "A tooth that can be cut must be solved."
        return
    json.dumps(result.to_dict(), allow_nan=False)
    unconverged = "not_converged" in {warning.code for warning in result.warnings}
    assert unconverged == (result.stress_error > 0.005)
    assert result.root_stress_von_mises >= max(abs(getattr(result, key)) for key in STRESSES) > 0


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
