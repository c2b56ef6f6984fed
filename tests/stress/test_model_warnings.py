"""A stress that is right for its model, but not what its reader takes it for, says so."""

import pytest

from tests.support.cases import starter
from trochoid import analyze, cycle

TWO_BOLTS = {
    "gear.teeth": 32,
    "cutter.teeth": 16,
    "mate.teeth": 16,
    "rim.bolts": 2,
    "load.planets": 1,
}


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        ("ring", {"rim.support": "sides"}, ["support_matters"]),
        ("ring", {"rim.support": "sides", "fe.teeth": 21}, ["sector_support", "support_matters"]),
        ("pinion", {"gear.face_width": 20, "mate.face_width": 16}, []),
        ("pinion", {"gear.face_width": 20, "mate.face_width": 15.9}, ["unequal_widths"]),
        ("pinion", {"mate.face_width": 90}, []),
        ("pinion", {"load.torque": 80_000}, ["large_strain"]),
        ("pinion", {"material.youngs_modulus": 206}, ["check_units", "large_strain"]),
        ("pinion", {"material.youngs_modulus": 3000, "load.torque": 10}, []),
    ],
)
def test_the_warnings_of_a_sector(name, changes, expected):
    assert codes(analyze(starter(name, changes))) == expected


def test_a_root_over_a_bolt_that_carries_more_than_the_loaded_one_is_reported():
    result = analyze(starter("bolted-ring", TWO_BOLTS))
    assert "higher_stress_elsewhere" in codes(result)
    assert result.root_stress_max > 1.2 * result.root_stress_tension


def test_a_cycle_reports_that_root_too():
    result = cycle(starter("bolted-ring", TWO_BOLTS))
    assert "higher_stress_elsewhere" in codes(result)


def test_a_cycle_notices_a_slip_of_units_too():
    assert "large_strain" in codes(cycle(starter("pinion", {"load.torque": 2500})))
