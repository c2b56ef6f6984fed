"""Damage, life and safety under a load spectrum."""

import math

import pytest
from openpyxl import Workbook
from pytest import approx

from tests.support.cases import starter
from tests.support.iso_examples import iso_example
from trochoid import DesignError, rate
from trochoid.rating.pair_rating import SAFETY_KEYS
from trochoid.rating.spectrum_table import MOST_BINS, read_spectrum

THREE_BINS = "torque,speed,hours\n14000,360,10\n11000,360,200\n9000,360,20000\n"
# With these, the stresses go with the torque alone, and the strength is that of the test gear.
CONSTANT = dict.fromkeys(
    (
        f"rating.given.{name}_factor"
        for name in (
            "dynamic",
            "flank_face_load",
            "root_face_load",
            "flank_transverse_load",
            "root_transverse_load",
            "lubricant",
            "velocity",
            "roughness",
            "notch_sensitivity",
            "surface",
            "root_size",
        )
    ),
    1,
)


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "duty.csv").write_text(text, "utf-8")
        return tmp_path / "duty.csv"

    return write


def stage(changes=None):
    return starter("helical-stage", {"load.life": None} | (changes or {}))


def safeties(result):
    return [getattr(result, key) for key in SAFETY_KEYS]


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("number", "hours"), [(1, 50_000), (1, 0.01), (1, 20), (1, 2e6), (6, 300), (7, 100), (8, 1e4)]
)
def test_one_bin_gives_the_plain_rating(table, number, hours):
    case = iso_example(number, {"load.life": hours})
    text = f"torque,speed,hours\n{case.load.torque},{case.load.speed},{hours}"
    assert safeties(rate(case, spectrum=table(text))) == approx(safeties(rate(case)), rel=1e-9)


def test_three_bins_worked_by_hand(table):
    """With the curves as ISO 6336-6 states them in annex C, formulas C.8 to C.13."""
    limit = {"material.root_fatigue_limit": 200}
    result = rate(stage(CONSTANT | limit), spectrum=table(THREE_BINS))
    bins = [(14_000, 216_000), (11_000, 4_320_000), (9000, 432_000_000)]

    def flank_damage(safety):
        # σ_H0 is 1206.582 MPa at 9000 N·m, and σ_Hlim is 1500 MPa.
        ratios = [(safety * 1206.582 * math.sqrt(torque / 9000) / 1500, n) for torque, n in bins]
        lives = (
            (n, 1e5 * (z / 1.6) ** -13.222469 if z > 1 else 5e7 * z**-32.60122926)
            for z, n in ratios
        )
        return sum(n / life for n, life in lives)

    def root_damage(safety):
        # σ_F0 is 349.8766 MPa at 9000 N·m, and σ_FE is 400 MPa.
        ratios = [(safety * 349.8766 * torque / 9000 / 400, n) for torque, n in bins]
        lives = (
            (n, 1e3 * (y / 2.5) ** -8.73724908 if y > 1 else 3e6 * y**-49.91250338)
            for y, n in ratios
        )
        return sum(n / life for n, life in lives)

    assert (flank_damage(1), root_damage(1)) == approx((0.01366, 3.83), rel=0.01)
    assert result.flank_damage == approx(flank_damage(1), rel=1e-3)
    assert result.root_damage == approx(root_damage(1), rel=2e-3)
    assert flank_damage(result.flank_safety) == approx(1, rel=1e-3)
    assert root_damage(result.root_safety) == approx(1, rel=2e-3)
    assert result.life == approx(20_210 / root_damage(1), rel=2e-3)
    assert "overloaded" in codes(result)


def test_the_life_is_the_time_at_which_the_safety_is_1(table):
    life = rate(stage(), spectrum=table("torque,speed,hours\n12000,360,100")).life
    assert rate(stage({"load.torque": 12_000, "load.life": life})).flank_safety == approx(1)


def test_each_bin_has_its_own_load_factors(table):
    result = rate(stage(), spectrum=table("torque,speed,hours\n9000,360,1\n2000,9000,1"))
    alone = rate(stage({"load.torque": 2000, "load.speed": 9000}))
    assert result.bins["flank_stress"][1] == approx(alone.flank_stress)
    assert (result.spectrum_row, "resonance" in codes(result)) == (2, True)


def test_under_the_endurance_limit_there_is_no_damage(table):
    result = rate(stage({"rating.long_life_factor": 1}), spectrum=table("9000,360,50000"))
    assert (result.flank_damage, result.root_damage, result.life) == (0, 0, None)


def test_a_reversed_torque_wears_the_other_flank_and_weakens_the_root(table):
    forward = rate(stage(), spectrum=table("9000,360,1000"))
    both = rate(stage(), spectrum=table("9000,360,1000\n-9000,-360,1000"))
    assert (both.flank_damage, both.life) == approx((forward.flank_damage, 2 * forward.life))
    assert both.root_safety == approx(0.7 * forward.root_safety)
    assert 'rating.reversed_bending = "both"' in both.assumed


@pytest.mark.parametrize(
    ("stated", "factor"), [("gear", 0.7), ("mate", 0.7), ("both", 0.7), ("none", 1)]
)
def test_naming_one_idler_does_not_cancel_a_reversing_torque(table, stated, factor):
    case = stage({"rating.reversed_bending": stated})
    result = rate(case, spectrum=table("9000,360,1000\n-9000,360,1000"))
    assert (result.mean_stress_factor, result.mate_mean_stress_factor) == approx((factor, factor))
    assert ("reversal_ignored" in codes(result)) == (stated == "none")


@pytest.mark.parametrize(
    ("changes", "idler", "other"),
    [
        ({"load.planets": 3}, "mate_", ""),
        ({"rating.reversed_bending": "gear"}, "", "mate_"),
        ({"mate.rim.support": "bearing"}, "mate_", ""),
    ],
)
def test_both_senses_of_the_torque_wear_each_side_of_an_idler(table, changes, idler, other):
    """Its two meshes only exchange flanks, so to an idler the sense makes no difference."""
    case = stage(changes)
    forward = rate(case, spectrum=table("12000,360,2000"))
    both = rate(case, spectrum=table("12000,360,1000\n-12000,-360,1000"))
    for key in "root_damage", "flank_damage", "root_safety", "flank_safety":
        assert getattr(both, idler + key) == approx(getattr(forward, idler + key), rel=1e-6, abs=0)
    key = f"{other}flank_damage"
    assert getattr(both, key) == approx(getattr(forward, key) / 2, rel=1e-6, abs=0)


def test_planets_under_a_spectrum(table):
    planets, warned = {"load.planets": 3}, {"even_load_sharing", "relative_power"}
    assert not warned & codes(rate(stage(planets), spectrum=table(THREE_BINS)))
    even = stage(planets | {"rating.mesh_load_factor": 1})
    assert warned < codes(rate(even, spectrum=table("power,speed,hours\n3000,360,10")))


def test_a_life_that_is_not_known_is_not_taken_for_an_endless_one(table):
    case = stage({"gear.root_roughness": 50})
    result = rate(case, spectrum=table("14000,360,1000"))
    assert (result.life, result.flank_damage > 1) == (None, True)
    bound = f"{1000 / result.flank_damage:.4g} hours at most"
    assert any(bound in each.message for each in result.warnings)


def test_a_dynamic_factor_held_to_2_in_any_row_is_told(table):
    case = stage({"gear.tolerance_class": 10})
    result = rate(case, spectrum=table("9000,360,1\n600,5000,1"))
    assert result.dynamic_factor < 2
    assert any("At 5000 rpm" in each.message for each in result.warnings)


def test_a_good_film_does_not_lift_a_flank_over_its_static_strength(table):
    material = {"material": None, "material.kind": "nitrocarburized"}
    film = {"gear.flank_roughness": 3, "rating.viscosity": 460, "load.speed": 2000}
    case = stage(material | film | {"load.torque": 2000})
    strengths = []
    for hours in (0.1, 5, 20, 1000, 30_000, 80_000):
        plain = rate(case.replace({"load.life": hours}))
        factors = plain.lubricant_factor * plain.velocity_factor * plain.roughness_factor
        strengths.append(plain.flank_strength / plain.flank_fatigue_limit)
        assert strengths[-1] == approx(plain.flank_life_factor * factors)
        one_bin = rate(case, spectrum=table(f"2000,2000,{hours}"))
        assert safeties(one_bin) == approx(safeties(plain), rel=1e-9)
    assert factors > 1.15
    assert strengths[:3] == approx([1.1] * 3)
    assert strengths[-1] == approx(0.85 * factors, rel=1e-3)


def test_a_standing_overload_counts_against_the_static_strength(table):
    result = rate(stage(), spectrum=table("9000,360,1000\n0,360,50\n40000,0,1"))
    assert (result.flank_damage, result.life, result.hours) == (None, 0, 1051)
    assert result.flank_safety == approx(1.6 * 1500 / result.bins["flank_stress"][1])
    assert {"overloaded", "static_overload"} <= codes(result)


def test_what_the_case_says_of_its_own_load_is_not_dropped_silently(table):
    changes = {"load.life": 50_000, "rating.application_factor": 1.25}
    result = rate(stage(changes), spectrum=table(THREE_BINS))
    assert {"life_unused", "shocks_counted_twice"} <= codes(result)


@pytest.mark.parametrize(
    "text",
    [
        "Duty of the hoist\n\nHours;Speed [1/min];Torque [kNm]\n100;1200;1,5\n300;600;0,5\n",
        "Power (kW)\tspeed_rpm\tTime [min]\n188.49556\t1200\t6000\n31.415927\t600\t18000\n",
        "name,torque,speed,share [%]\nup,1500,1200,25\ndown,500,600,75\n",
        "torque,speed,time [%]\n1500,1200,25\n500,600,75\n",
        "torque [lbf*ft],speed,cycles\n1106.3432,1200,7.2e6\n368.78107,600,1.08e7\n99,9,0\n",
        "1500 1200 100\n500 600 300\n",
        "torque,speed,hours\n# kNm,1/s,h\n1.5,20,100\n0.5,10,300\n",
        "torque,speed [rpm],hours\nNm,1/min,h\n1500,1200,100\n500,600,300\n",
        "A 2 MW drive up to 3 kNm\ntorque,speed,cycles [rev]\n1500,1200,7.2e6\n500,600,1.08e7\n",
        "Torque in kNm\ntorque [kNm],speed,hours\n1.5,1200,100\n0.5,600,300\n",
    ],
)
def test_tables_as_people_write_them(table, text):
    bins = read_spectrum(table(text), 400).bins
    assert [number for each in bins for number in each[1:]] == approx(
        [1500, 1200, 100, 500, 600, 300]
    )


def test_the_order_of_columns_without_headings_is_said_to_be_assumed(table):
    assert "columns_assumed" in codes(rate(stage(), spectrum=table("9000,360,100")))
    assert "columns_assumed" not in codes(rate(stage(), spectrum=table(THREE_BINS)))


def test_a_row_that_is_taken_for_a_total_is_named_unless_it_closes_the_table(table):
    head, load, total = "case,torque,speed,hours\n", "A,30,9,2\n", "Total,90,9,2\n"
    assert [w.code for w in read_spectrum(table(head + total + load), None).warnings] == [
        "totals_left_out"
    ]
    assert not read_spectrum(table(head + load + total), None).warnings


def test_a_workbook(tmp_path):
    book = Workbook()
    for row in (["Torque", "Speed", "Hours"], [9000, 360, 50_000]):
        book.active.append(row)
    book.save(tmp_path / "duty.xlsx")
    assert rate(stage(), spectrum=tmp_path / "duty.xlsx").flank_safety == approx(1.03021, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("force,speed,hours\n1,2,3", "does not name the columns"),
        ("torque [%],speed,hours\n1,2,3", 'gives torque in "%"'),
        ("torque,speed,cycles [1e6]\n1,2,3", 'gives cycles in "1e6"'),
        ("torque,speed,cycles in millions\n1,2,3", "whole number of turns"),
        ("torque [kNm],speed\n1,2,3", "does not name the columns"),
        ("All torques in kNm\ntorque,speed,hours\n1,2,3", 'mentions "kNm"'),
        ("# ft-lb\n1,2,3", 'mentions "ft-lb"'),
        ("Duty (hp)\npower,speed,hours\n1,2,3", 'mentions "hp"'),
        ('torque,speed,hours\n"1,500",2,3', "1,500"),
        ("torque,speed,hours\n1,2,-3", "row 2, has a negative time"),
        ("torque,speed,hours\n1,2,3\n4,,6", "cell B3 is empty"),
        ("torque,speed,hours\n0,2,3", "no row with a torque"),
        ("torque,speed,hours\n1e15,2,3", "past the limit"),
        ("power,speed,hours\n1,0,3", "power but no speed"),
        ("torque,speed,share\n1,2,100", "Give load.life"),
        pytest.param("1,2,3\n" * (MOST_BINS + 1), "limit of 2000 rows", id="long"),
    ],
)
def test_refusals(table, text, words):
    with pytest.raises(DesignError, match=words):
        rate(stage(), spectrum=table(text))


def test_a_life_factor_cannot_be_given_for_a_spectrum(table):
    with pytest.raises(DesignError, match="is for a single load"):
        rate(stage({"rating.given.root_life_factor": 1}), spectrum=table(THREE_BINS))
