"""Cases that are valid, and still need a word."""

import pytest

import trochoid
from tests.support.cases import starter

INCH = {"gear.diametral_pitch": 8, "gear.teeth": 24, "gear.face_width": "1.25 in", "mate.teeth": 48}


def messages(case, code):
    return [w.message for w in trochoid.geometry(case).warnings if w.code == code]


@pytest.mark.parametrize(
    ("key", "bare", "unit"),
    [
        ("gear.face_width", 1.25, "in"),
        ("mate.face_width", 2, "in"),
        ("rim.diameter", 1, "in"),
        ("gear.tooth_thinning", 0.004, "in"),
        ("gear.ball_diameter", 0.216, "in"),
        ("gear.addendum", 0.125, "in"),
        ("finishing.stock", 0.005, "in"),
        ("gear.crowning", 8, "um"),
        ("mate.misalignment", -20, "um"),
        ("material.youngs_modulus", 206, "GPa"),
        ("material.youngs_modulus", 30e6, "psi"),
        ("material.youngs_modulus", 30_000, "ksi"),
        ("material.allowable_root_stress", 55_000, "psi"),
    ],
)
def test_a_bare_number_in_another_unit_is_doubted_until_it_has_its_unit(key, bare, unit):
    [message] = messages(INCH | {key: bare}, "check_units")
    assert key in message
    assert f'"{bare:g} {unit}"' in message
    assert not messages(INCH | {key: f"{bare:g} {unit}"}, "check_units")


@pytest.mark.parametrize(
    ("key", "bare"), [("gear.tip_diameter", 3.25), ("mate.center_distance", 4.5)]
)
def test_a_size_that_is_refused_names_inches(key, bare):
    with pytest.raises(trochoid.DesignError, match=f'write "{bare} in"'):
        trochoid.geometry(INCH | {key: bare})


def test_a_plastic_gears_mate_does_not_turn_to_steel_unsaid():
    keys = {"material.youngs_modulus": 2800, "mate.material.allowable_root_stress": 30}
    assert messages(starter("pinion", keys), "mate_is_steel")
    for stated in "material.youngs_modulus", "mate.material.youngs_modulus":
        assert not messages(starter("pinion", keys | {stated: 206_000}), "mate_is_steel")


@pytest.mark.parametrize("cutter", [None, "rack"])
@pytest.mark.parametrize(("shift", "code"), [(0.9, "pointed"), (0.7, "thin_tip"), (0, "undercut")])
def test_the_mates_faults_are_told_with_or_without_its_cutter(cutter, shift, code):
    keys = {"gear.module": 2, "gear.teeth": 60, "gear.profile_shift": -shift, "mate.teeth": 12}
    [message] = messages(keys | {"mate.profile_shift": shift, "mate.cutter.kind": cutter}, code)
    assert message.startswith("On the mate: ")


@pytest.mark.parametrize("key", ["gear.tip_chamfer", "gear.tip_rounding"])
def test_an_edge_too_small_to_draw_is_none(key):
    assert trochoid.analyze(starter("pinion", {key: 1e-55})) == trochoid.analyze(starter("pinion"))
