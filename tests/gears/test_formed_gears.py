"""Formed teeth and rounded tips, against what a rolling disc can reach."""

import math

import numpy as np
import pytest
import shapely

import trochoid
from tests.support.sweep import points_of
from tests.support.swept_cutters import half_angle
from tests.support.swept_gears import SweptGear
from trochoid.gears.design import design_of
from trochoid.rolling import polyline
from trochoid.rolling.labels import ROOT

FORMED = {"gear.module": 1, "cutter.kind": "formed"}


def sharp_section(keys):
    """Three pitches with sharp corners, and a margin of the body behind them."""
    gear = SweptGear(keys)
    root = gear.teeth / 2 - gear.sense * (keys.get("gear.dedendum", 1.25) * gear.unit - gear.shift)
    radii, pitch = np.linspace(root, gear.tip, 1500), math.tau / gear.teeth
    drive, coast = (
        half_angle(gear.teeth, gear.cut_shift, a, radii, gear.sense) for a in gear.angles
    )
    angles = [-coast, np.linspace(-coast[-1], drive[-1], 60), drive[::-1]]
    angles.append(np.linspace(drive[0], pitch - coast[0], 200))
    levels = [radii, np.full(60, gear.tip), radii[::-1], np.full(200, root)]
    one = np.concatenate(levels) * np.exp(1j * np.concatenate(angles))
    line = np.concatenate([one * np.exp(1j * pitch * n) for n in (-1, 0, 1)])
    points = np.append(line, line[::-200] / abs(line[::-200]) * (root - gear.sense * 3)) / gear.unit
    return shapely.Polygon(np.column_stack([points.real, points.imag])).buffer(0)


@pytest.mark.parametrize(
    "keys",
    [
        {"gear.teeth": 12, "gear.root_radius": 0.3, "gear.tip_rounding": 0.2},
        {"gear.teeth": 70, "gear.root_radius": 0.2, "gear.dedendum": 1.4},
        {"gear.teeth": 25, "gear.root_radius": 0.25, "gear.coast_pressure_angle": 28}
        | {"gear.helix_angle": 30, "gear.profile_shift": 0.3, "gear.tooth_thinning": 0.1},
        {"gear.teeth": 45, "gear.kind": "internal", "gear.root_radius": 0.25}
        | {"gear.tip_rounding": 0.15},
        {"gear.teeth": 24, "gear.kind": "internal", "gear.root_radius": 0.15},
    ],
)
def test_the_tooth_is_the_sharp_one_with_its_corners_rounded(keys):
    fillet, edge = keys["gear.root_radius"], keys.get("gear.tip_rounding", 0)
    expected = sharp_section(keys).simplify(1e-6)
    for distance in (fillet, -fillet - edge, edge):
        expected = expected.buffer(distance, quad_segs=64)
    tooth = design_of(trochoid.load_case(FORMED | keys)).tooth
    assert shapely.distance(expected.boundary, points_of(polyline(tooth.chain, 1e-4))).max() < 2e-4


def test_a_full_radius_is_the_default_and_the_largest():
    """On a rack that circle touches both flanks and the root line."""
    keys, angle = FORMED | {"gear.kind": "rack"}, math.radians(20)
    largest = (math.pi / 4 - 1.25 * math.tan(angle)) * math.cos(angle) / (1 - math.sin(angle))
    assert not design_of(trochoid.load_case(keys)).tooth.pieces(ROOT)
    form = largest * (1 - math.sin(angle)) - 1.25
    assert trochoid.geometry(keys).form_height == pytest.approx(form, abs=1e-4)
    with pytest.raises(trochoid.DesignError, match=rf"0 to {math.floor(1000 * largest) / 1000}"):
        trochoid.geometry(keys | {"gear.root_radius": 0.5})


def test_a_printed_ring_needs_no_shaper(tmp_path):
    keys = FORMED | {"gear.kind": "internal", "gear.teeth": 45, "gear.face_width": 10}
    trochoid.export(keys, tmp_path / "ring.dxf")
    result = trochoid.analyze(keys | {"load.torque": 1})
    assert (result.root_diameter, result.cutter_tip_radius) == (47.5, None)
    assert result.stress_error < 0.005


def test_a_sharp_root_is_reported():
    keys = {"gear.teeth": 20, "gear.root_radius": 0, "gear.face_width": 10, "load.torque": 1}
    codes = [warning.code for warning in trochoid.analyze(FORMED | keys).warnings]
    assert codes == ["sharp_root", "not_converged"]


def test_a_rounded_tip_ends_the_involute_alike_with_and_without_a_cutter():
    keys = {"gear.module": 1, "gear.teeth": 30, "mate.teeth": 20}
    ratios = [
        trochoid.geometry(keys | more).contact_ratio
        for more in (
            {},
            {"mate.tip_rounding": 0.2},
            {"mate.tip_rounding": 0.2, "mate.cutter.kind": "hob"},
        )
    ]
    assert ratios[0] - 0.03 > ratios[1] == pytest.approx(ratios[2])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cutter.tip_radius": 0.3}, "Give gear.root_radius instead"),
        ({"finishing.stock": 0.05}, "finishing.stock means nothing"),
        ({"cutter.kind": None, "gear.dedendum": 1.3}, "give cutter.addendum"),
        ({"gear.dedendum": 4, "gear.teeth": 200}, "gear.dedendum is too deep"),
        ({"gear.tip_rounding": 0.9}, "gear.tip_rounding.*or less"),
    ],
)
def test_keys_that_do_not_suit(keys, message):
    with pytest.raises(trochoid.DesignError, match=message):
        trochoid.geometry(FORMED | {"gear.teeth": 20} | keys)
