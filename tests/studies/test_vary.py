import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.studies import RING, study_file
from trochoid import DesignError
from trochoid.case import Case
from trochoid.studies.plan.planning import plan_study
from trochoid.studies.plan.values import normalised, value_in


def cells(source, vary=None, changes=None):
    plan, _ = plan_study(source, vary, None, changes)
    return [design.cells for design in plan.designs]


@pytest.mark.parametrize(
    "text",
    [
        '"gear.pressure_angle" = [20, 22, 24, 26]',
        '"gear.pressure_angle" = [20,22,24,26]',
        'Gear.Pressure-Angle = ["20°", "22 deg", 24.0, "26"]',
        '"gear.pressure_angle" = { from = 20, to = 26, steps = 4 }',
        "gear.pressure_angle = { From = 20, To = 27, Step = 2 }",
        "[vary.gear.pressure_angle]\nfrom = 20\nto = 26\nsteps = 4.0",
    ],
)
def test_ways_to_write_the_same_values(tmp_path, text):
    assert cells(study_file(tmp_path, text)) == [[20], [22], [24], [26]]


def test_the_last_entry_moves_fastest_and_joined_keys_move_together():
    vary = {
        "rim.thickness": np.array([2, 3]),
        "cutter.tip_radius, cutter.coast_tip_radius": [[0.1, 0.1], (0.2, 0.15)],
    }
    assert cells(RING, vary) == [[2, 0.1, 0.1], [2, 0.2, 0.15], [3, 0.1, 0.1], [3, 0.2, 0.15]]


@pytest.mark.parametrize(
    ("key", "span", "expected"),
    [
        ("gear.profile_shift", (-0.3, 0.1, 5), [-0.3, -0.2, -0.1, 0, 0.1]),
        ("gear.face_width", ("0.75 in", "0.25 in", 3), [19.05, 12.7, 6.35]),
        ("rim.thickness", ("8 mm", "10 mm", 2), ["8.0 mm", "10.0 mm"]),
        ("gear.teeth", (48, 60, 3), [48, 54, 60]),
    ],
)
def test_ranges_give_round_values_in_the_products_units(key, span, expected):
    vary = {key: dict(zip(("from", "to", "steps"), span, strict=True))}
    assert [value for (value,) in cells(RING, vary)] == expected


@given(st.floats(-5, 5), st.floats(-5, 5), st.integers(2, 9))
def test_a_range_is_evenly_spaced(start, end, steps):
    found = cells(RING, {"gear.profile_shift": {"from": start, "to": end, "steps": steps}})
    assert np.ravel(found) == pytest.approx(np.linspace(start, end, steps), abs=1e-11)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "Nothing is varied"),
        ('"rim.thicknes" = [1]', "Did you mean rim.thickness"),
        ('"rim.thickness" = 2.5', "not a list"),
        ('"rim.thickness" = []', "no values"),
        ('"rim.thickness" = [1,5, 2,5, 5]', "decimal commas"),
        ('"rim.thickness" = [1.5, 2,5]', "decimal commas"),
        ('"cutter.tip_radius" = [0,1,0,2]', "decimal commas"),
        ('"rim.thickness" = [1]\nrim.thickness = [2]', "twice"),
        ('"rim.thickness" = [1]\n"rim.thickness, gear.teeth" = [[2, 50]]', "twice"),
        ('"rim.thickness, gear.teeth" = [[2, 50], [3]]', "list of 2 values"),
        ('"rim.thickness" = { from = 1, to = 2 }', "needs from, to"),
        ('"rim.thickness" = { from = 1, to = 2, steps = 0.5 }', 'write "step"'),
        ('"rim.thickness" = { from = 1, to = 2, steps = 1 }', "too few"),
        ('"rim.thickness" = { from = 1, to = "9 mm", steps = 2 }', "mixes units"),
        ('"rim.thickness" = { from = 1, to = 2, step = 0 }', "step = 0"),
        ('"rim.thickness" = { from = 1, to = 2, steps = 1e15 }', "limit of 100,000"),
        ('"rim.thickness" = { from = 1, to = 2, step = 1e-300 }', "limit of 100,000"),
    ],
)
def test_a_faulty_vary_table_is_refused(tmp_path, text, words):
    with pytest.raises(DesignError, match=words):
        cells(study_file(tmp_path, text))


def test_too_many_designs_are_refused_before_they_are_expanded():
    keys = ["gear.teeth", "mate.teeth", "cutter.teeth", "rim.thickness"]
    for vary in dict.fromkeys(keys, range(1000)), {"gear.teeth": itertools.count()}:
        with pytest.raises(DesignError, match="limit of 100,000"):
            cells(RING, vary)


def test_varied_keys_may_complete_the_case():
    plan, _ = plan_study(RING, {"gear.teeth": [48]}, None, {"gear.teeth": None})
    assert "gear.teeth is missing" in plan.base.refusal
    assert plan.designs[0].digest


def test_a_fault_in_the_case_itself_is_an_error_and_not_a_table_of_invalid_rows():
    with pytest.raises(DesignError, match=r"gear\.module = \"big\""):
        cells(RING, {"rim.thickness": [2, 3]}, {"gear.module": "big"})


def test_settings_reach_into_vary(tmp_path):
    path = study_file(tmp_path, "gear.teeth = [50]\nrim.thickness = {from=1, to=3, steps=2}")
    changes = {"vary.gear.teeth": None, "vary.rim.thickness.steps": 3, "rim.thickness": 2}
    plan, _ = plan_study(path, None, None, changes)
    assert [design.cells for design in plan.designs] == [[1], [2], [3]]
    assert [notice.code for notice in plan.notices] == ["setting_varied"]


@pytest.mark.parametrize("key", Case.known_keys())
def test_every_key_can_vary(key):
    assert cells(RING, {key: ["nonsense"]}) == [["nonsense"]]
    assert normalised(key, value_in({}, key)) == value_in({}, key)


def test_units():
    expected = {
        "gear.module": "mm",
        "gear.teeth": "",
        "gear.coast_pressure_angle": "°",
        "mate.cutter.tip_radius": "modules",
        "rim.thickness": "modules",
        "load.torque": "N·m",
        "load.normal_force": "N",
        "material.youngs_modulus": "MPa",
    }
    assert {key: Case.describe(key).unit for key in expected} == expected
