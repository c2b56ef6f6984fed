"""Helical gears against a listing of FVA's STplus 11.1, and against each other in space."""

import math

import numpy as np
import pytest
import shapely

import trochoid
from tests.support.meshing_sweep import Outline, overlap
from tests.support.outlines import whole_outline
from tests.support.swept_gears import SweptGear
from trochoid.gears.design import design_of
from trochoid.rolling import polyline

PINION = {"teeth": 25, "profile_shift": 0.3, "tip_diameter": 94.403, "tooth_thinning": 0.09815}
WHEEL = {"teeth": 40, "profile_shift": -0.1, "tip_diameter": 143.964, "tooth_thinning": 0.13279}
COMMON = {"module": 3, "helix_angle": 30, "face_width": 30}


def geometry(gear, mate=None, **tables):
    return trochoid.geometry({"gear": COMMON | gear, "mate": mate} | tables)


@pytest.mark.parametrize(
    ("gear", "mate", "diameters", "measured"),
    [
        (PINION, WHEEL, (80.669, 82.843, 83.326), (6, 50.905, 6.5, 99.572)),
        (WHEEL, PINION, (130.148, 132.673, 133.819), (7, 59.889, 6, 148.295)),
    ],
)
def test_dimensions_are_those_of_stplus(gear, mate, diameters, measured):
    result = geometry(gear, mate)
    found = result.root_diameter, result.form_diameter, result.active_root_diameter
    assert found == pytest.approx(diameters, abs=0.002)
    ratios = result.contact_ratio, result.overlap_ratio, result.total_contact_ratio
    assert ratios == pytest.approx((1.322, 1.592, 2.914), abs=0.001)
    teeth, span, ball, over_balls = measured
    bare = gear | {"tooth_thinning": None, "span_teeth": teeth, "ball_diameter": ball}
    result = geometry(bare)
    assert (result.span, result.ball_dimension) == pytest.approx((span, over_balls), abs=0.001)
    for given in {"span": span}, {"ball_dimension": over_balls}:
        assert geometry(bare | given).tooth_thinning == pytest.approx(0, abs=0.001)


def test_the_fillet_passes_through_the_points_of_stplus():
    points = [(40.05775, 4.74966), (40.34013, 4.10803), (40.91865, 3.663253), (44.49889, 2.546159)]
    line = polyline(design_of(trochoid.load_case({"gear": COMMON | PINION})).tooth.chain, 1e-5)
    outline = shapely.linestrings(line.real, line.imag)
    assert shapely.distance(outline, shapely.points(points)).max() < 0.002


def test_forces_and_thicknesses_in_the_normal_section():
    beta, alpha = math.radians(30), math.radians(20)
    result = geometry({"teeth": 25, "tooth_thickness": 4.6}, load={"tangential_force": 1000})
    assert result.normal_force == pytest.approx(1000 / (math.cos(alpha) * math.cos(beta)))
    assert result.axial_force == pytest.approx(1000 * math.tan(beta))
    assert result.tooth_thinning == pytest.approx((1.5 * math.pi - 4.6) / math.cos(beta))
    at_tip = math.atan(math.tan(beta) * result.tip_diameter / result.reference_diameter)
    assert result.normal_tip_thickness == pytest.approx(result.tip_thickness * math.cos(at_tip))


def test_a_double_helix_counts_one_half_and_has_no_thrust():
    gear = {"teeth": 25, "hand": "Herringbone", "gap": 6}
    result = geometry(gear, {"teeth": 40, "gap": 10}, load={"torque": 100})
    assert result.overlap_ratio == pytest.approx(13 * 0.5 / (3 * math.pi))
    assert result.axial_force == 0


def test_a_span_is_chosen_that_the_face_can_take():
    wide, narrow = (geometry({"teeth": 40, "face_width": width}) for width in (60, 26))
    assert narrow.span_teeth < wide.span_teeth
    assert narrow.span * math.sin(math.radians(30)) * math.cos(math.radians(20)) < 26
    assert geometry({"teeth": 40, "face_width": 8}).span is None


def test_a_circular_pitch_gives_the_module():
    case = trochoid.load_case({"gear": {"circular_pitch": "0.5 in", "teeth": 20}})
    assert case.module == pytest.approx(12.7 / math.pi)


@pytest.mark.parametrize("kind", ["external", "internal"])
@pytest.mark.parametrize("hand", ["right", "left", "double"])
def test_a_pair_fits_at_every_z_and_not_with_the_other_hand(kind, hand):
    keys = {"gear.teeth": 60, "gear.kind": kind, "gear.helix_angle": 25, "mate.teeth": 21}
    keys |= {"gear.module": 1, "gear.face_width": 9, "gear.hand": hand, "cutter.teeth": 28}
    design = design_of(trochoid.load_case(keys | {"gear.addendum": 0.8}))
    members, swept = (design.member, design.mate), (SweptGear(keys), SweptGear(keys, "mate"))
    bodies = [Outline(whole_outline(each.tooth, 1e-4), each.gear.sense) for each in members]
    # The drive flank and the one that faces it meet at the pitch point, on +x.
    own, mates = (gear.flank_angles(1)[0] for gear in swept)
    at_mid_face = -own, mates if kind == "internal" else math.pi - mates

    def deepest(z, mates_hand):
        twists = [next(f.twist for f in each.faces if f.end >= z) for each in members]
        turned = at_mid_face[0] + twists[0] * z, at_mid_face[1] + mates_hand * twists[1] * z
        return overlap(*bodies, design.pair.center_distance, *turned)

    lead = math.pi * 60 / math.sin(math.radians(25))
    assert design.member.faces[-1].twist == pytest.approx(
        math.tau / lead * (-1) ** (hand == "left")
    )
    assert max(deepest(z, 1) for z in np.linspace(-4.5, 4.5, 7)) < 2e-4
    assert deepest(1.0, -1) > 0.3


@pytest.mark.parametrize(
    ("gear", "mate", "message"),
    [
        ({"helix_angle": -15}, None, 'hand = "left"'),
        ({"helix_angle": 50}, None, "0 to 45"),
        ({"gap": 3}, None, 'gear.hand = "double"'),
        ({}, {"teeth": 30, "hand": "right"}, 'have to be "left"'),
        ({}, {"teeth": 30, "helix_angle": 20}, "they are equal"),
    ],
)
def test_a_helix_that_cannot_be(gear, mate, message):
    with pytest.raises(trochoid.DesignError, match=message):
        geometry({"teeth": 25} | gear, mate)
