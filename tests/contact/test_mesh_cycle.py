"""The mesh cycle against closed forms, single solves and its own symmetries."""

import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.cases import starter
from trochoid import DesignError, analyze, geometry, load_case
from trochoid.contact import patches
from trochoid.jobs.cycle import cycle

SMALL_RING = {"gear.teeth": 24, "cutter.teeth": 12, "mate.teeth": 14, "gear.addendum": 0.6}
HIGH_CONTACT_RATIO = {
    "gear.teeth": 40,
    "gear.pressure_angle": 17,
    "gear.addendum": 1.25,
    "cutter.addendum": 1.5,
    "cutter.tip_radius": 0.25,
    "mate.teeth": 50,
    "mate.addendum": 1.25,
    "mate.cutter.addendum": 1.5,
    "mate.cutter.tip_radius": 0.25,
}


@cache
def plain(name):
    return cycle(starter(name))


def codes(result):
    return {warning.code for warning in result.warnings}


def sums_of_shares(result):
    """Over the teeth in mesh together, which are the one tooth at whole base pitches apart."""
    columns, pitch = result.engagement, result.path_length / result.contact_ratio
    positions = columns["position"].to_numpy()[:, None] + pitch * np.arange(-12, 13)
    return np.interp(positions, columns["position"], columns["load_share"], 0, 0).sum(axis=1)


@pytest.mark.parametrize("name", ["fzg-c", "ring"])
def test_shares_sum_to_one(name):
    assert sums_of_shares(plain(name)) == pytest.approx(1, abs=1e-6)
    assert plain(name).engagement["load_share"].iloc[[0, -1]].tolist() == [0, 0]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("fzg-c", {}),
        ("ring", {}),
        ("pinion", {}),
        (
            "pinion",
            {"gear.coast_pressure_angle": 25, "cutter.tip_radius": 0.2, "load.flank": "coast"},
        ),
    ],
)
def test_a_light_load_peaks_at_the_highest_point_of_single_contact(name, changes):
    case = starter(name, changes | {"load.normal_force": 1})
    result, single = cycle(case), analyze(case)
    assert result.peak_root_stress_tension == pytest.approx(single.root_stress_tension, rel=0.03)
    assert result.loaded_contact_ratio == pytest.approx(single.contact_ratio, abs=0.01)
    at_peak = result.engagement["root_stress_tension"].argmax()
    assert result.engagement["diameter"][at_peak] == pytest.approx(single.load_diameter, abs=0.05)


def test_a_contact_beside_the_fillet_is_not_taken_for_a_root_stress():
    """The next tooth is first touched almost on its form circle, across the compressed space."""
    gears = {"gear": {"module": 3, "teeth": 18, "face_width": 30}, "mate": {"teeth": 90}}
    case = load_case(gears, {"cutter.kind": "formed", "load.normal_force": 100})
    result, single = cycle(case), analyze(case.replace({"fe.teeth": 9}))
    expected = single.root_stress_compression
    assert result.peak_root_stress_compression == pytest.approx(expected, rel=0.02)


def test_the_pressure_at_the_pitch_point_is_that_of_iso_6336_2():
    """σ_H = Z_H Z_E √(F_t / (d b) · (u + 1) / u), with Z_E = 189.8 for steel."""
    angle, working = math.radians(20), math.acos(90 * math.cos(math.radians(20)) / 91.5)
    zone = math.sqrt(2 / (math.cos(angle) ** 2 * math.tan(working)))
    expected = zone * 189.8 * math.sqrt(130_000 / 36 / (72 * 14) * 2.5 / 1.5)
    columns = plain("fzg-c").engagement
    found = np.interp(73.2, columns["diameter"], columns["contact_pressure"])
    assert found == pytest.approx(expected, rel=5e-4)


def test_flattening_is_counted_once_whatever_the_patch(monkeypatch):
    """Counted twice or not at all, doubling the patch would move the stiffness by 4 %."""
    usual = plain("fzg-c").single_pair_stiffness
    monkeypatch.setattr(patches, "_HALF_WIDTH", 2 * patches._HALF_WIDTH)
    assert cycle(starter("fzg-c")).single_pair_stiffness == pytest.approx(usual, rel=0.003)


def test_a_sector_gives_the_stiffness_of_the_whole_gear():
    sector, whole = plain("ring"), cycle(starter("ring", {"fe.teeth": 48}))
    assert sector.teeth_in_model < whole.teeth_in_model == 48
    assert sector.mesh_stiffness == pytest.approx(whole.mesh_stiffness, rel=0.002)
    assert sector.root_stress_amplitude == pytest.approx(whole.root_stress_amplitude, rel=0.005)


def test_too_short_a_sector_is_lengthened(monkeypatch):
    case = starter("ring", {"gear.teeth": 120, "rim.thickness": 20})
    usual = cycle(case)
    monkeypatch.setattr("trochoid.contact.supported._DECAY", 0)
    grown = cycle(case)
    assert grown.teeth_in_model > 7
    assert grown.mesh_stiffness == pytest.approx(usual.mesh_stiffness, rel=0.005)


def test_the_pair_is_the_same_seen_from_the_mate():
    ring = starter("ring")
    mate = {"kind": "internal", "teeth": 48, "addendum": 0.8, "rim": {"thickness": 3.5}}
    pinion = {
        "gear": {"module": 3.18, "teeth": 20, "face_width": 10},
        "mate": mate | {"cutter": {"teeth": ring.cutter.teeth, "tip_radius": 0.2}},
        "load": {"normal_force": 3000},
    }
    one, other = plain("ring"), cycle(pinion)
    for key in ("mesh_stiffness", "transmission_error", "peak_contact_pressure"):
        assert getattr(one, key) == pytest.approx(getattr(other, key), rel=1e-3)
    assert one.mate_peak_root_stress_tension == pytest.approx(other.peak_root_stress_tension, 1e-3)
    assert other.mate_peak_root_stress_tension == pytest.approx(one.peak_root_stress_tension, 1e-3)


def test_above_a_contact_ratio_of_two_no_tooth_carries_the_load_alone():
    case = starter("pinion", HIGH_CONTACT_RATIO)
    result = cycle(case)
    assert 2.2 < result.contact_ratio < result.loaded_contact_ratio < 3
    assert 0.5 < result.peak_load_share < 0.65
    assert sums_of_shares(result) == pytest.approx(1, abs=1e-6)


def test_many_pairs_touch_in_a_close_fitting_ring():
    close = {"gear.teeth": 80, "mate.teeth": 70, "load.normal_force": 9000}
    result = cycle(starter("ring", close))
    assert result.loaded_contact_ratio > 3 > result.contact_ratio + 1
    assert sums_of_shares(result) == pytest.approx(1, abs=1e-6)


def test_long_relief_flattens_the_transmission_error_at_its_design_load():
    result = cycle(starter("fzg-c", {"gear.tip_relief": "17 um", "mate.tip_relief": "17 um"}))
    pitch = 4.5 * math.pi * math.cos(math.radians(20))
    assert result.tip_relief_length == pytest.approx(result.path_length - pitch)
    assert result.transmission_error < 0.2 * plain("fzg-c").transmission_error
    tables = result.engagement, plain("fzg-c").engagement
    relieved, unrelieved = (np.interp(0, t["position"], t["load_share"]) for t in tables)
    assert relieved < unrelieved / 4


def test_without_load_the_transmission_error_is_the_relief_where_two_pairs_cross():
    relief = {"gear.tip_relief": 0.02, "mate.tip_relief": 0.02, "load.normal_force": 0.01}
    assert cycle(starter("fzg-c", relief)).transmission_error == pytest.approx(10, rel=0.005)


def test_a_neighbours_load_reverses_the_stress_in_a_thin_rim():
    case = starter("ring", {"rim.thickness": 1.5, "rim.support": "sides", "fe.teeth": 7})
    result = cycle(case)
    unloaded = result.passage["load_share"] == 0
    least = result.root_stress_mean - result.root_stress_amplitude
    assert least == pytest.approx(result.passage["critical_point_stress"][unloaded].min())
    assert least < -0.5 * result.peak_root_stress_tension
    assert "sector_support" in codes(result)


def test_a_light_load_on_bolts_gives_the_stress_of_the_worst_position():
    case = starter("bolted-ring", {"load.normal_force": 1})
    result = cycle(case)
    assert result.peak_root_stress_tension == pytest.approx(analyze(case).root_stress_tension, 0.01)
    assert result.teeth_in_model == 48


def test_the_mate_has_its_own_width_material_and_allowable_stress():
    material = {"mate.material.youngs_modulus": 103_000, "mate.material.allowable_root_stress": 400}
    usual, soft = plain("fzg-c"), cycle(starter("fzg-c", material))
    assert 0.6 < soft.single_pair_stiffness / usual.single_pair_stiffness < 0.72
    assert soft.mate_safety_factor == pytest.approx(400 / soft.mate_peak_root_stress_tension)
    assert soft.safety_factor is None
    wide = cycle(starter("fzg-c", {"mate.face_width": 28}))
    half = usual.mate_peak_root_stress_tension / 2
    assert wide.mate_peak_root_stress_tension == pytest.approx(half, rel=0.01)
    assert wide.peak_contact_pressure == pytest.approx(usual.peak_contact_pressure, rel=0.01)
    assert codes(wide) - codes(usual) == {"unequal_widths"}


def test_rough_results_say_so():
    assert "wide_contact" in codes(cycle(starter("ring", {"material.youngs_modulus": 5000})))
    (warning,) = cycle(starter("pinion", {"mate.rim.thickness": 1})).warnings
    assert warning.code == "thin_rim"
    assert warning.message.startswith("On the mate")


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("pinion", {"mate": None}, "mate.teeth is missing"),
        ("pinion", {"load.torque": None}, "The load is missing"),
        ("pinion", {"gear.face_width": None}, "gear.face_width is missing"),
        ("pinion", {"mate.kind": "internal", "mate.teeth": 70}, "mate.cutter.teeth"),
        ("pinion", {"gear.addendum": 0.4, "mate.addendum": 0.4}, "contact ratio is 0.7"),
        ("pinion", {"gear.tip_relief": 20}, 'gear.tip_relief = 20 mm .* "20 um"'),
        ("pinion", {"mate.tip_relief": 0.01, "mate.tip_relief_length": 50}, "mate.tip_relief_len"),
        ("pinion", {"mate.rim.support": "bolts"}, "mate.rim.bolts is missing"),
        ("pinion", {"rim.support": "sides", "fe.teeth": 25}, "no cut faces"),
        ("bolted-ring", SMALL_RING | {"rim.bolts": 1, "load.normal_force": 30}, "other planets"),
        ("pinion", {"material.youngs_modulus": 206}, "youngs_modulus"),
    ],
)
def test_pairs_that_cannot_run_are_refused(name, changes, message):
    with pytest.raises(DesignError, match=message):
        cycle(starter(name, changes))


@settings(max_examples=12)
@given(
    teeth=st.integers(10, 40),
    more=st.integers(12, 60),
    internal=st.booleans(),
    shift=st.floats(-0.2, 0.5),
    angle=st.floats(17, 25),
    module=st.sampled_from([0.05, 2, 40]),
    intensity=st.floats(0.1, 150),
)
def test_any_pair_shares_its_load_sensibly(teeth, more, internal, shift, angle, module, intensity):
    ring = {"kind": "internal", "addendum": 0.8, "cutter": {"teeth": teeth + 2}}
    gear = {"module": module, "teeth": teeth, "profile_shift": shift, "pressure_angle": angle}
    case = load_case(
        {
            "gear": gear | {"face_width": 10 * module},
            "mate": {"teeth": teeth + more, "profile_shift": -shift} | (ring if internal else {}),
            "load": {"normal_force": intensity * 10 * module**2},
        }
    )
    if geometry(case).contact_ratio < 1.05:
        return
    result = cycle(case)
    assert sums_of_shares(result) == pytest.approx(1, abs=1e-5)
    assert result.engagement["load_share"].min() == 0
    assert result.loaded_contact_ratio > result.contact_ratio - 0.002
    assert 5 < result.single_pair_stiffness < 20
    assert 1 < result.mesh_stiffness / result.single_pair_stiffness * 1.05 < 2.5
    assert result.peak_root_stress_tension < 1.05 * analyze(case).root_stress_tension


def test_a_pair_alone_carries_no_more_than_the_whole_load():
    assert 1 - 1e-12 < plain("pinion").peak_load_share <= 1


def test_the_coast_flanks_of_a_symmetric_pair_run_like_the_drive_flanks():
    case = starter("pinion", {"gear.tip_relief": 0.01})
    drive, coast = cycle(case), cycle(case.replace({"load.flank": "coast"}))
    for key in "peak_root_stress_tension", "root_stress_amplitude", "mesh_stiffness":
        assert getattr(coast, key) == pytest.approx(getattr(drive, key), rel=0.005)
    # The neighbours must load the root in the same order, too.
    one, other = drive.passage, coast.passage
    again = np.interp(one["position"], other["position"], other["critical_point_stress"])
    assert again == pytest.approx(one["critical_point_stress"], abs=3)
