"""A rack as the mate and as the gear."""

import math

import numpy as np
import pytest

import trochoid
from trochoid.gears.design import design_of
from trochoid.gears.racks import straightened
from trochoid.rolling import polyline
from trochoid.rolling.labels import Role

ANGLE = math.radians(20)
COMMON = {"gear.module": 3, "gear.face_width": 30, "load.tangential_force": 5000}
PINION = COMMON | {"gear.teeth": 20, "mate.kind": "rack"}
RACK = COMMON | {"gear.kind": "rack", "mate.teeth": 20}


@pytest.mark.parametrize("backed_off", [0, 0.3])
def test_the_pair_has_its_closed_forms(backed_off):
    distance = 30.9 + backed_off
    given = {"gear.profile_shift": 0.3, "mate.center_distance": (backed_off and distance) or None}
    result = trochoid.geometry(PINION | given)
    recess = math.sqrt(33.9**2 - (30 * math.cos(ANGLE)) ** 2) - 30 * math.sin(ANGLE)
    path = recess + (33 - distance) / math.sin(ANGLE)
    assert result.center_distance == pytest.approx(distance, abs=1e-8)
    assert result.working_pressure_angle == pytest.approx(20, abs=1e-9)
    assert result.contact_ratio == pytest.approx(path / (3 * math.pi * math.cos(ANGLE)), abs=1e-4)
    assert result.backlash == pytest.approx(2 * backed_off * math.tan(ANGLE), abs=1e-5)
    assert result.warnings == ()


def test_a_rack_has_heights_for_diameters():
    result = trochoid.analyze(RACK | {"load.at": 1.5}).to_dict()
    assert not any(value for key, value in result.items() if key.endswith("_diameter"))
    heights = [result[f"{name}_height"] for name in ("load", "tip", "root", "back")]
    assert heights == pytest.approx([1.5, 3, -3.75, -18.75], abs=1e-6)


def test_its_flank_is_straight():
    tooth = design_of(trochoid.load_case(RACK)).tooth
    points = polyline(straightened(tooth.pieces(Role.FLANK.on("drive")), tooth.gear), 1e-7)
    assert np.abs(points.imag - 0.75 * math.pi + points.real * math.tan(ANGLE)).max() < 3e-5


@pytest.mark.parametrize(("keys", "rack"), [(RACK, "gear"), (PINION, "mate")])
def test_its_stress_is_that_of_a_very_large_gear(keys, rack):
    large = keys | {f"{rack}.kind": None, f"{rack}.teeth": 10_000}
    for solve, key in (
        (trochoid.analyze, "root_stress_tension"),
        (trochoid.cycle, "peak_root_stress_tension"),
    ):
        stresses = [getattr(solve(each | {"gear.addendum": 0.9}), key) for each in (keys, large)]
        assert stresses[0] == pytest.approx(stresses[1], rel=0.005)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (RACK | {"load.tangential_force": None, "load.torque": 5}, "a rack does not turn"),
        (RACK | {"mate.kind": "rack"}, "only with a pinion"),
        (RACK | {"gear.tip_diameter": 50}, "Give gear.addendum instead"),
        (RACK | {"rim.support": "bolts", "rim.bolts": 4}, "needs a round gear"),
        (RACK | {"load.at": 60}, "height above the rack's datum"),
        (PINION | {"mate.profile_shift": 0.2}, "nothing for a rack"),
        (PINION | {"mate.center_distance": 60}, "is 30 mm without play"),
        (COMMON, "gear.teeth is missing"),
    ],
)
def test_keys_that_do_not_suit(keys, message):
    with pytest.raises(trochoid.DesignError, match=message):
        trochoid.geometry(keys)
