"""The verdict on a pair against a polygon sweep, where the form circle alone does not tell."""

import pytest

import trochoid
from tests.support.cases import starter
from tests.support.pair_sweep import deepest_overlap
from trochoid.gears.design import design_of

CHAMFER_LIKE = [[0, 0.02], [0.3, 0.02], [0.5, 2.0], [0.62, 0.02], [1, 0.02]]
LONG_MATE = {"mate.teeth": 20, "gear.teeth": 60, "mate.addendum": 1.2}
IN_A_RING = {"mate.kind": "internal", "mate.teeth": 70, "mate.addendum": 0.8}


@pytest.mark.parametrize(
    ("name", "changes", "collides"),
    [
        ("pinion", {}, False),
        ("ring", {}, False),
        ("asymmetric", {}, False),
        ("pinion", IN_A_RING | {"mate.cutter.teeth": 25}, False),
        ("pinion", LONG_MATE | {"cutter.tip_radius": 0.1}, False),
        ("pinion", LONG_MATE | {"cutter.tip_radius": 0.47}, True),
        ("pinion", LONG_MATE | {"cutter.tip_radius": 0.1, "cutter.coast_tip_radius": 0.47}, True),
        ("pinion", LONG_MATE | {"cutter.tip_curve": CHAMFER_LIKE}, True),
        ("ring", {"mate.addendum": 1.22, "cutter.tip_radius": 0.3}, True),
        ("pinion", {"gear.teeth": 10, "mate.teeth": 14}, False),
        ("pinion", {"gear.teeth": 10, "mate.teeth": 100, "mate.addendum": 1.2}, True),
    ],
)
def test_interference_agrees_with_a_sweep(name, changes, collides):
    case = starter(name, {"mate.cutter.addendum": 1.25, "rim.thickness": None} | changes)
    design = design_of(case)
    overlap = deepest_overlap(design.tooth, design.mating.mate.tooth, design.pair.center_distance)
    assert overlap > 1e-3 if collides else overlap < 1e-4
    assert ("interference" in [w.code for w in trochoid.geometry(case).warnings]) == collides


def test_a_tip_can_hit_the_fillet_while_contact_stays_above_the_form_circle():
    case = starter("pinion", LONG_MATE | {"cutter.tip_curve": CHAMFER_LIKE})
    result = trochoid.geometry(case)
    assert result.active_root_diameter > result.form_diameter + 0.01
    assert result.tip_clearance > 0
    assert "interference" in [warning.code for warning in result.warnings]
