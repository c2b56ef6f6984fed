"""A verdict covers both gears and every root."""

import pytest

from tests.support.cases import starter
from trochoid import DesignError, analyze, cycle, load_case
from trochoid.reports.labels.stress import stress_rows

GEARS = {"gear.module": 1, "gear.face_width": 8, "mate.teeth": 50, "gear.teeth": 17}
PAIR = GEARS | {"load.normal_force": 300, "material.allowable_root_stress": 600}
PLASTIC = {"mate.material.youngs_modulus": 3000, "mate.material.allowable_root_stress": 60}


def messages(result):
    return {warning.code: warning.message for warning in result.warnings}


def test_a_weak_mate_fails_the_pair_and_leads_the_table():
    result = analyze(PAIR | PLASTIC | {"mate.rim.thickness": 3, "mate.face_width": 7})
    swapped = {"gear.teeth": 50, "mate.teeth": 17, "mate.cutter.kind": "rack", "rim.thickness": 3}
    as_gear = analyze(GEARS | swapped | {"load.normal_force": 300, "gear.face_width": 7})
    assert result.mate_root_stress_tension == pytest.approx(as_gear.root_stress_tension, rel=1e-9)
    assert result.mate_safety_factor == pytest.approx(60 / as_gear.root_stress_tension)
    assert result.mate_safety_factor < 1 < result.safety_factor
    assert "the mate's is 0." in messages(result)["overloaded"]
    assert "gear's" not in messages(result)["overloaded"]
    assert stress_rows(result)[0][0] == "Mate's safety factor"


def test_the_mate_shares_the_gears_material_unless_it_has_its_own():
    result = analyze(PAIR)
    assert result.mate_safety_factor == pytest.approx(600 / result.mate_root_stress_tension)
    assert not messages(result).keys() & {"overloaded", "mate_unrated"}
    assert analyze(GEARS | {"load.normal_force": 300}).mate_root_stress_tension is None


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"mate.material.youngs_modulus": 3000}, "mate.material.allowable_root_stress"),
        ({"mate.kind": "internal"}, "mate.cutter.teeth"),
    ],
)
def test_a_mate_that_cannot_be_rated_is_named(changes, remedy):
    result = analyze(PAIR | changes)
    assert result.mate_safety_factor is None
    assert remedy in messages(result)["mate_unrated"]
    rated = analyze(load_case(PAIR | changes, {remedy: 25}))
    assert rated.mate_safety_factor and "mate_unrated" not in messages(rated)


def test_on_bolts_the_worst_root_counts():
    changes = {"gear.teeth": 96, "rim.bolts": 4, "rim.thickness": 1.5}
    result = analyze(starter("bolted-ring", changes | {"material.allowable_root_stress": 1000}))
    assert result.root_stress_max == pytest.approx(1207, rel=0.01)
    assert result.safety_factor == pytest.approx(0.83, abs=0.01)
    assert "the gear's is 0.8" in messages(result)["overloaded"]


@pytest.mark.parametrize(("teeth", "rim"), [(48, 3.5), (48, 6), (96, 5), (96, 4)])
def test_a_held_ring_warns_where_six_bolts_would_add_a_fifth(teeth, rim):
    case = starter("ring", {"gear.teeth": teeth, "rim.thickness": rim})
    held, bolted = analyze(case), analyze(case.replace({"rim.support": "bolts", "rim.bolts": 6}))
    rise = bolted.root_stress_max / held.root_stress_tension - 1
    assert ("support_matters" in messages(held)) == (rise > 1 / 5)
    assert "support_matters" not in messages(bolted)


def test_a_plastic_past_the_linear_model_is_not_told_to_check_its_units():
    plastic = GEARS | {"material.youngs_modulus": 2800, "load.normal_force": 300}
    assert "limit of the linear model" in messages(analyze(plastic))["large_strain"]
    in_gigapascals = plastic | {"material.youngs_modulus": 206}
    assert "Check the units" in messages(analyze(in_gigapascals))["large_strain"]


def test_a_ring_on_bolts_carries_all_its_planets_as_the_mate_too():
    ring = {"kind": "internal", "teeth": 36, "addendum": 0.8}
    body = {"cutter": {"teeth": 16}, "rim": {"thickness": 2, "support": "bolts", "bolts": 3}}
    sizes, pinion = {"module": 2, "face_width": 10}, {"teeth": 16, "profile_shift": 0.2}
    rest = {"load": {"normal_force": 500, "planets": 4}, "material": {"allowable_root_stress": 500}}
    mate = pinion | {"cutter": {"kind": "rack"}}
    as_gear = analyze({"gear": ring | sizes, "mate": mate} | body | rest)
    as_mate = analyze({"gear": pinion | sizes, "mate": ring | body} | rest)
    assert as_mate.mate_safety_factor == pytest.approx(as_gear.safety_factor, rel=1e-6)
    assert as_mate.safety_factor == pytest.approx(as_gear.mate_safety_factor, rel=1e-6)


@pytest.mark.validation
def test_a_cycle_finds_the_root_that_is_loaded_while_its_neighbours_bend_the_rim():
    ring = {"kind": "internal", "module": 2, "teeth": 60, "addendum": 1.15, "dedendum": 1.5}
    case = {
        "gear": ring | {"face_width": 12},
        "cutter": {"kind": "formed"},
        "rim": {"thickness": 3.2, "support": "bolts", "bolts": 4},
        "mate": {"teeth": 36, "addendum": 1.25, "cutter": {"addendum": 1.5}},
        "load": {"tangential_force": 2000},
        "material": {"allowable_root_stress": 300},
    }
    result = cycle(case)
    # Following the tooth at 30° from a bolt through its whole passage gives 312.6 MPa.
    assert result.safety_factor == pytest.approx(300 / 312.6, rel=0.02)
    assert "overloaded" in messages(result)


def test_only_the_width_that_touches_counts():
    halves = {"gear.helix_angle": 20, "gear.hand": "double", "gear.gap": 2, "fe.tolerance": 0.1}
    case = load_case(GEARS | halves | {"load.normal_force": 300, "load.at": "hpstc"})
    assert "unequal_widths" not in messages(analyze(case))
    assert "touches over 2 mm" in messages(analyze(case.replace({"mate.gap": 8})))["unequal_widths"]
    with pytest.raises(DesignError, match=r"mate\.gap the two faces do not meet"):
        analyze(case.replace({"mate.gap": 12}))


def test_a_second_mate_and_a_mate_on_a_bearing_are_not_passed_over():
    loaded = GEARS | {"load.normal_force": 300, "fe.tolerance": 0.1}
    second = {"second_mate.teeth": 30, "second_mate.tip_relief": 0.01, "second_mate.face_width": 2}
    found = messages(analyze(loaded | second | {"rim.support": "bearing"}))
    assert "second_mate.tip_relief" in found["modifications_ignored"]
    assert "unequal_widths" in found
    found = messages(analyze(loaded | {"gear.helix_angle": 20, "mate.rim.support": "bearing"}))
    assert 'mate.rim.support = "fixed"' in found["one_contact_line"]


def test_a_gear_without_an_allowable_stress_is_named_beside_a_rated_mate():
    result = analyze(GEARS | PLASTIC | {"load.normal_force": 100})
    assert result.safety_factor is None and result.mate_safety_factor > 1
    assert "material.allowable_root_stress" in messages(result)["gear_unrated"]
