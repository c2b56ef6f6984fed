"""Planets, idlers and supports: what a case has around the pair."""

import pytest
from pytest import approx

from tests.rating.test_rate import LITTLE, codes, little
from trochoid import load_case, rate
from trochoid.gears.design import design_of
from trochoid.rating.pair_rating import safeties_of

PLANETS = {"mate.teeth": 30, "load.planets": 3, "load.torque": 450, "load.life": 1000}
RING = {"teeth": 78, "kind": "internal", "addendum": 0.8, "cutter.teeth": 39}
ON_BEARING = {"gear.teeth": 30, "rim.support": "bearing", "rim.diameter": 60, "rim.rollers": 16}
IDLER = ON_BEARING | {"gear.tolerance_class": 6, "load.torque": 300, "load.life": 1000}
RING_MATE = {f"mate.{key}": value for key, value in RING.items()}
RING_GEAR = {key if "." in key else f"gear.{key}": value for key, value in RING.items()}


def message(result, code):
    return " ".join(each.message for each in result.warnings if each.code == code)


@pytest.mark.parametrize(
    ("changes", "bent", "factors"),
    [
        ({}, "mate", (1, 0.7)),
        (RING_GEAR, "mate", (1, 0.7)),
        (RING_MATE, "gear", (0.7, 1)),
        (ON_BEARING, "gear", (0.7, 1)),
        ({"rating.reversed_bending": "gear"}, "both", (0.7, 0.7)),
    ],
)
def test_a_planet_is_bent_both_ways(changes, bent, factors):
    result = little(PLANETS | changes)
    assert (result.mean_stress_factor, result.mate_mean_stress_factor) == approx(factors)
    assert f'rating.reversed_bending = "{bent}"' in result.assumed


def test_the_reversal_can_be_cleared_with_a_warning():
    result = little(PLANETS | {"rating.reversed_bending": "none"})
    assert (result.mate_mean_stress_factor, "reversal_ignored" in codes(result)) == (1, True)


def test_either_gear_may_be_the_planet():
    bearing = {f"mate.{key}": value for key, value in ON_BEARING.items() if "rim" in key}
    sun = little(PLANETS | bearing)
    turned = {"mate.teeth": 24, "load.torque": 450 * 30 / 24, "load.speed": 1450 * 24 / 30}
    planet = little(PLANETS | ON_BEARING | turned)
    assert (planet.mate_load_cycles, planet.mate_flank_safety, planet.root_safety) == approx(
        (sun.load_cycles, sun.flank_safety, sun.mate_root_safety)
    )


def test_a_sun_twists_though_it_is_larger_than_its_planet():
    result = little(PLANETS | {"mate.teeth": 23, "rating.pinion_offset": 0})
    load = result.line_load * result.dynamic_factor
    assert result.shaft_misalignment == approx(load * 0.023 * 3 * (30 / 72) ** 2)


def test_a_power_with_planets_is_questioned():
    assert "relative_power" in codes(little(PLANETS | {"load.power": 20, "load.torque": None}))
    assert "relative_power" not in codes(little(PLANETS)) | codes(little({"load.power": 20}))


def test_the_second_mesh_is_judged_too():
    changes = IDLER | RING_MATE | {"second_mate.teeth": 18}
    result, alone = little(changes), little(IDLER | {"mate.teeth": 18})
    assert result.flank_safety > 1 > alone.flank_safety
    for code in ("overloaded", "second_mesh"):
        found = message(result, code)
        assert f"{alone.flank_safety:.2f} at the gear's flank in the second mesh" in found
        assert f"{alone.mate_flank_safety:.2f} at the second mate's flank" in found
    assert safeties_of(design_of(load_case(LITTLE, changes))).warnings == result.warnings


def test_a_report_does_not_pass_an_idler_whose_second_mesh_fails(tmp_path):
    changes = {"second_mate.teeth": 18, "rating.minimum_root_safety": 1}
    rate(load_case(LITTLE, IDLER | RING_MATE | changes), report=tmp_path / "r.html")
    assert "The second mesh falls short" in (tmp_path / "r.html").read_text("utf-8")


def test_a_second_mesh_that_cannot_be_rated_says_why():
    result = little(IDLER | {"second_mate.teeth": 18, "second_mate.material.youngs_modulus": 3000})
    assert "material.kind is missing" in message(result, "second_mesh")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rim.support": "sides"}, "`trochoid rate --fe`"),
        ({"mate.rim.support": "bolts", "mate.rim.bolts": 6}, 'mate.rim.support = "bolts"'),
        (ON_BEARING, "with `trochoid stress`."),
    ],
)
def test_a_support_that_the_formula_does_not_see(changes, words):
    assert words in message(little(changes), "support_unrated")
