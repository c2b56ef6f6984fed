"""`rate` as a user meets it: little input, given factors, and the limits of the standard."""

import math
import re
from typing import get_args

import pytest
from pytest import approx

from tests.support.cases import starter
from tests.support.iso_examples import iso_example
from trochoid import Case, DesignError, analyze, load_case, rate
from trochoid.case.tables.material import MaterialKind
from trochoid.gears.design import design_of
from trochoid.rating.pair_rating import SAFETY_KEYS, safeties_of

LITTLE = {
    "gear": {"module": 3, "teeth": 24, "face_width": 30},
    "mate": {"teeth": 71},
    "load": {"torque": 150, "speed": 1450},
    "material": {"kind": "case-hardened"},
}


def little(changes=None):
    return rate(load_case(LITTLE, changes))


def stage(changes=None):
    return rate(starter("helical-stage", changes))


def codes(result):
    return {warning.code for warning in result.warnings}


def safeties(result):
    return [getattr(result, key) for key in SAFETY_KEYS]


def test_each_assumption_that_is_listed_is_the_one_that_was_used():
    result = little()
    assumed = dict(line.split(" = ") for line in result.assumed)
    assert {"rating.application_factor", "gear.tolerance_class", "material.quality"} < set(assumed)
    assert assumed.pop("load.life") == "10¹⁰ load cycles"
    assert assumed.pop("mate.material.kind") == "case-hardened, with all else of [material]"
    stated = little({key: text.strip('"') for key, text in assumed.items()})
    assert {line.split(" = ")[0] for line in stated.assumed} == {"load.life", "mate.material.kind"}
    assert safeties(stated) == approx(safeties(result), rel=1e-4)


@pytest.mark.parametrize("number", [1, 3, 6, 8])
def test_the_defaults_are_more_cautious_than_the_examples(number):
    changes = dict.fromkeys(("rating", "load.life", "material.quality", "mate.material"))
    for name in ("hardness", "core_hardness", "yield_strength"):
        changes[f"material.{name}"] = None
    for name in ("tolerance_class", "flank_roughness", "root_roughness"):
        changes |= {f"gear.{name}": None, f"mate.{name}": None}
    case = iso_example(number)
    bare, full = rate(case.replace(changes)), rate(case)
    assert all(low < high for low, high in zip(safeties(bare), safeties(full), strict=True))


def test_any_factor_can_be_given_and_takes_effect():
    base = starter("helical-stage", {"gear.tolerance_class": 8, "mate.tolerance_class": 8})
    base = base.replace({"load.torque": 3000, "rating.profile_fits_load": False})
    before = rate(base)
    names = [key.split(".")[2] for key in Case.known_keys() if key.startswith("rating.given.")]
    for name in names:
        value = 1.2 * getattr(before, name)
        after = rate(base.replace({f"rating.given.{name}": value}))
        assert (getattr(after, name), after.given) == (approx(value), (name,))
        assert safeties(after) != approx(safeties(before), rel=1e-7), name
        assert after.root_safety == approx(after.root_strength / after.root_stress)


def test_the_safety_is_the_product_of_the_factors_that_are_shown():
    r = little({"load.life": 2, "gear.helix_angle": 9, "rating.reversed_bending": "gear"})
    assert r.root_life_factor > 1.3
    root = r.root_life_factor * r.notch_sensitivity_factor * r.surface_factor * r.root_size_factor
    assert r.root_strength == approx(312 * 2 * 0.7 * root)
    film = r.lubricant_factor * r.velocity_factor * r.roughness_factor
    assert r.flank_strength == approx(1300 * r.flank_life_factor * film)
    assert r.mate_mean_stress_factor == 1


@pytest.mark.parametrize("power", [150 * 1450 * math.pi / 30_000, "22776.5 W", "30.5438 hp"])
def test_power_stands_for_the_torque(power):
    assert little({"load.power": power}).torque == approx(150, rel=1e-5)


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        ("load.speed", "1500 1/min", 1500),
        ("load.speed", "25 Hz", 1500),
        ("load.speed", "157.08 rad/s", 1500),
        ("load.power", "2 MW", 2000),
        ("load.life", "2 years", 17_532),
        ("material.hardness", "HRC 60", 697),
        ("material.hardness", "285 HBW", 300),
        ("material.hardness", "650 HV30", 650),
        ("rating.viscosity", "ISO VG 220", 220),
        ("gear.flank_roughness", "0.006 mm", 6),
    ],
)
def test_values_as_people_write_them(key, written, value):
    table, name = key.split(".")
    assert load_case(LITTLE, {key: written}).to_dict()[table][name] == approx(value, rel=1e-5)


@pytest.mark.parametrize("kind", get_args(MaterialKind))
def test_every_kind_of_material_is_rated(kind):
    result = little({"material.kind": kind})
    assert all(0.1 < safety < 4 for safety in safeties(result))
    # Table 4 of ISO 6336-2.
    table = {"grey-iron": 149.0, "nodular-iron": 173.9, "cast-alloy": 188.0, "nitrided": 189.8}
    assert result.elasticity_factor == approx(table.get(kind, result.elasticity_factor), rel=0.005)


def test_a_hard_pinion_hardens_its_wheel():
    result = rate(iso_example(5, {"rating.given.mate_work_hardening_factor": None}))
    # (1.2 − 70 / 1700) · (3 / 5.78)^0.15 = 1.050 at long life, and 1.040 under a static load.
    assert (result.work_hardening_factor, result.mate_work_hardening_factor) == approx(
        (1, 1.050), abs=1e-3
    )


def test_planets_share_the_torque_and_multiply_the_cycles():
    one, three = (
        little({"load.life": 100, "load.planets": n, "load.torque": 150 * n}) for n in (1, 3)
    )
    assert three.tangential_force == approx(one.tangential_force)
    assert (three.load_cycles, three.mate_load_cycles) == approx(
        (3 * 60 * 1450 * 100, 60 * 1450 * 100 * 24 / 71)
    )
    assert three.mesh_load_factor > 1.25
    assert three.reduced_mass == approx(one.reduced_mass / 3, rel=0.08)


def test_what_the_mate_takes_from_the_gear_is_listed():
    fine = {"gear.tolerance_class": 5, "gear.flank_roughness": 3, "mate.root_roughness": 9}
    listed = {"mate.tolerance_class = 5", "mate.flank_roughness = 3 µm", "mate.face_width = 30 mm"}
    assert listed < set(little(fine).assumed)
    own = " ".join(little(fine | {"mate.material.kind": "nitrided"}).assumed)
    assert "mate.root_roughness" not in own
    assert "mate.material.kind" not in own


def test_a_crowning_halves_a_stated_misalignment():
    tilted = {"mate.misalignment": "100 um"}
    assert little(tilted).effective_misalignment == approx(100)
    crowned = little(tilted | {"rating.helix_modification": "crowning"})
    assert crowned.effective_misalignment == approx(50)


def test_a_dynamic_factor_that_is_held_to_2_is_never_silent():
    result = little({"gear.tolerance_class": 9, "load.speed": 9000, "load.torque": 100})
    assert (result.dynamic_factor, result.line_load > 100) == (2, True)
    assert any("held to 2" in each.message for each in result.warnings)


def test_a_web_makes_a_wheel_softer_and_lighter():
    solid, webbed = little(), little({"mate.web_thickness": 9, "mate.rim.thickness": 5})
    assert webbed.single_stiffness / solid.single_stiffness == approx(
        1 + math.log(0.3) / 5 / math.e
    )
    assert webbed.reduced_mass < solid.reduced_mass


@pytest.mark.parametrize("shifts", [(0, 0), (0.3, -0.3)])
def test_the_single_contact_factor_is_formula_17(shifts):
    result = little({"gear.profile_shift": shifts[0], "mate.profile_shift": shifts[1]})
    tips = [
        math.sqrt(((teeth + 2 + 2 * shift) / (teeth * math.cos(math.radians(20)))) ** 2 - 1)
        for teeth, shift in zip((24, 71), shifts, strict=True)
    ]
    inner = (tips[0] - math.tau / 24) * (tips[1] - (result.contact_ratio - 1) * math.tau / 71)
    assert result.single_contact_factor == approx(max(math.tan(math.radians(20)) / inner**0.5, 1))


def test_a_slight_helix_rates_nearly_as_a_spur_pair():
    assert safeties(little({"gear.helix_angle": 0.01})) == approx(safeties(little()), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"load.torque": 12_000}, "overloaded", "gear's flank"),
        ({"rating.minimum_root_safety": 2.1}, "low_safety", "2.09 at the gear's root, under 2.1"),
        ({"load.speed": 9000}, "resonance", "9091 rpm"),
        ({"load.speed": 30}, "iso_out_of_range", "wear"),
        ({"load.life": 1e6}, "iso_out_of_range", "load cycles"),
        ({"load.torque": 300}, "iso_out_of_range", "line load"),
        ({"load.torque": 3000}, "large_relief", "deflect by 25 µm"),
        ({"rating.viscosity": 5}, "iso_out_of_range", "Z_L"),
        ({"rating.pinion_offset": 50}, "iso_out_of_range", "f_sh"),
        ({"rating.pinion_offset": 90, "rating.bearing_span": None}, "iso_out_of_range", "f_sh"),
        ({"gear.face_width": 200}, "iso_out_of_range", "K_Hβ"),
        ({"material.hardness": "66 HRC"}, "iso_out_of_range", "800 HV"),
        ({"material.youngs_modulus": 3000}, "iso_out_of_range", "steel or cast iron"),
    ],
)
def test_warnings(changes, code, words):
    assert any(each.code == code and words in each.message for each in stage(changes).warnings)


def test_a_pair_that_fails_on_defaults_says_so():
    assert "defaults were taken for material.quality" in little().warnings[0].message
    assert "defaults" not in stage({"load.torque": 12_000}).warnings[0].message


def test_the_starter_has_no_warning():
    assert stage().warnings == ()


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"gear.coast_pressure_angle": 15}, {"root_safety", "mate_root_safety"}),
        ({"mate.rim.thickness": 1}, {"mate_root_safety"}),
        ({"gear.root_roughness": 50, "mate.root_roughness": 10}, {"root_safety"}),
        ({"mate.center_distance": 141.5}, set(SAFETY_KEYS)),
        ({"gear.profile_shift": 1.5}, set(SAFETY_KEYS)),
    ],
)
def test_there_is_no_number_where_the_standard_has_none(changes, missing):
    result = little(changes)
    assert {key for key in SAFETY_KEYS if getattr(result, key) is None} == missing
    assert "not_rated" in codes(result)


def test_tips_that_graze_the_fillet_are_rated_as_if_shortened():
    ring = {"mate.kind": "internal", "mate.cutter.teeth": 25}
    grazing, cleared = little(ring), little(ring | {"mate.addendum": 0.88})
    assert {"interference", "iso_out_of_range"} <= codes(grazing) - codes(cleared)
    assert safeties(grazing) == approx(safeties(cleared), rel=0.015)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"load.speed": None}, "load.speed is missing"),
        ({"load.torque": None}, "load is missing"),
        ({"mate": None}, "mate.teeth is missing"),
        ({"gear.face_width": None}, "face_width is missing"),
        ({"material": None}, "material.kind is missing"),
        ({"mate.material.youngs_modulus": 3000}, "mate.material.kind is missing"),
        ({"material.hardness": 60}, "needs its scale"),
        ({"material.hardness": "300 HV"}, "no strength under 600 HV"),
        ({"material.quality": "MQ", "material.core_hardness": "21 HRC"}, "needs 25 HRC"),
        ({"load.power": 5, "load.speed": None}, "needs load.speed"),
        ({"gear.addendum": 0.4, "mate.addendum": 0.4}, "does not apply under 1"),
        ({"rating.given.dynamic_factor": 0.9}, "from 1 to"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(DesignError, match=words):
        little(changes)


def test_a_table_of_designs_gets_safeties_only_if_the_case_asks():
    def of(changes):
        return safeties_of(design_of(load_case(LITTLE, changes)))

    assert of({"load.speed": None}) is None
    assert list(of({}).values.values()) == safeties(little())
    values, warnings = of({"gear.addendum": 0.4, "mate.addendum": 0.4})
    assert (set(values.values()), warnings[0].code) == ({None}, "not_rated")


def test_a_fillet_that_no_round_tip_cuts_is_not_rated_without_a_word():
    """This tip is blunt at the 30° tangent and sharp below it, where the formula does not look."""
    free = {"cutter.tip_curve": [[0, 0.6], [0.5, 0.6], [0.5, 0.1], [1, 0.1]]}
    cases = load_case(LITTLE), load_case(LITTLE, free)
    ratings, stresses = list(map(rate, cases)), list(map(analyze, cases))
    assert ratings[1].root_safety > ratings[0].root_safety
    assert stresses[1].root_stress_tension > stresses[0].root_stress_tension
    said = [any("is no circle" in w.message for w in each.warnings) for each in ratings]
    assert said == [False, True]


def test_the_lowest_safety_factor_leads_the_verdict():
    result = little({"load.torque": 900})
    listed = re.findall(r"(\d\.\d+) at", result.warnings[0].message)
    assert listed == [f"{safety:.2f}" for safety in sorted(safeties(result))]
