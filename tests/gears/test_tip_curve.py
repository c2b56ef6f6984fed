"""A cutter tip that is a free curve."""

import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import trochoid
from tests.support.cases import starter
from tests.support.sweep import depth_inside, polygon
from trochoid import DesignError
from trochoid.gears.cutter import cutter_for
from trochoid.gears.cutting import gear_of
from trochoid.gears.design import design_of
from trochoid.rolling import polyline
from trochoid.rolling.labels import ROOT, Role

CURVE = [[0, 0.7], [0.2, 0.3], [0.6, 0.1], [0.6, 0.2], [1, 0.15]]
CUTTERS = [("pinion", {}), ("pinion", {"cutter.teeth": 30}), ("ring", {}), ("asymmetric", {})]


def cutter_of(case):
    return cutter_for(gear_of(case, case.gear, "gear"), case.cutter)


@pytest.mark.parametrize(("name", "changes"), CUTTERS)
def test_a_constant_radius_is_the_circle(name, changes):
    circle = starter(name, changes | {"cutter.tip_radius": 0.2})
    curve = circle.replace({"cutter.tip_curve": [[0, 0.2], [1, 0.2]]})
    t = np.linspace(0, 1, 9)
    for arc, spiral in zip(cutter_of(circle).profile, cutter_of(curve).profile, strict=True):
        assert arc.label == spiral.label
        for expected, found in zip(arc.trace(t), spiral.trace(t), strict=True):
            assert found == pytest.approx(expected, abs=1e-8)


@given(st.sampled_from(CUTTERS), st.lists(st.floats(0, 0.6), min_size=2, max_size=6))
def test_any_curve_that_fits_joins_flank_and_tip_without_a_kink(cutter, radii):
    points = list(zip(np.linspace(0, 1, len(radii)), radii, strict=True))
    case = starter(cutter[0], cutter[1] | {"cutter.tip_curve": points})
    try:
        profile = cutter_of(case).profile
    except DesignError:
        assume(False)
    for before, after in pairwise(profile):
        assert after.point(0.0) == pytest.approx(before.point(1.0), abs=1e-6)
        assert after.at(0.0).tangent == pytest.approx(before.at(1.0).tangent, abs=1e-6)
    plain = starter(*cutter)
    assert design_of(case).tooth.root_radius == design_of(plain).tooth.root_radius


def test_the_curve_has_the_radii_that_were_written():
    case = starter("ring", {"cutter.tip_curve": [[0, 0.6], [1, 0.1]]})
    piece = next(p for p in cutter_of(case).profile if p.label == Role.FILLET.on("drive"))
    for t, radius in ((0.2, 0.5), (0.8, 0.2)):
        a, b, c = piece.at([t - 1e-3, t, t + 1e-3]).point
        circumradius = (
            abs(a - b) * abs(b - c) * abs(c - a) / abs(2 * ((b - a).conj() * (c - a)).imag)
        )
        assert circumradius == pytest.approx(radius * case.module, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "changes"), [*CUTTERS, ("pinion", {"gear.teeth": 11, "rim": None})]
)
def test_the_swept_cutter_touches_all_of_the_fillet_and_never_enters_it(name, changes):
    tooth = design_of(starter(name, changes | {"cutter.tip_curve": CURVE})).tooth
    module, rolling = tooth.gear.module, tooth.cutter.body.rolling
    profile = polyline(tooth.cutter.profile, 1e-5 * module)
    fillet = np.concatenate(
        [p.at([0.1, 0.5, 0.9]).point for p in tooth.pieces(Role.FILLET.on("drive"))]
    )
    depths = [
        depth_inside(polygon(rolling.place(profile, np.array(rolled))), fillet)
        for rolled in np.linspace(-5, 5, 700) * module
    ]
    assert np.abs(np.max(depths, axis=0)).max() < 2e-4 * module


def test_a_curve_has_no_radius_and_is_symmetric_only_with_its_twin():
    both = starter("pinion", {"cutter.tip_curve": CURVE})
    result = trochoid.geometry(both)
    assert (result.cutter_tip_radius, result.cutter_coast_tip_radius) == (None, None)
    assert result.iso_form_factor is not None
    assert cutter_of(both.replace({"cutter.coast_tip_curve": CURVE})).symmetric
    assert not cutter_of(both.replace({"cutter.coast_tip_curve": [[0, 0.3], [1, 0.2]]})).symmetric
    mixed = cutter_of(both.replace({"cutter.coast_tip_radius": "full"}))
    assert list(mixed.tip_radii) == ["coast"]
    assert not mixed.symmetric
    assert ROOT not in [piece.label for piece in mixed.profile]


@pytest.mark.parametrize("written", [str(CURVE), np.array(CURVE), tuple(map(tuple, CURVE))])
def test_text_and_arrays_read_like_lists(written):
    case = starter("pinion", {"cutter.tip_curve": written})
    assert case.to_dict()["cutter"] == {"tip_curve": CURVE}


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        (0.3, "not a list"),
        ([], "not a list"),
        ([0.3, 0.2], "two plain numbers at point 1"),
        ([[0, 0.3], [1, "0.2 mm"]], "two plain numbers at point 2"),
        ([[0, 0.3], [1, float("nan")]], "two plain numbers at point 2"),
        ([[0, 0.3], [1, -0.1]], "not convex"),
        ([[0, 0.3], [1, 50]], "at most 20"),
        ([[0, 0.3], [70, 0.2]], "end at 1"),
        ([[0, 0.3], [0.6, 0.2], [0.4, 0.2], [1, 0.2]], "must rise"),
        ([[i / 99, 0.2] for i in range(100)], "limit of 24"),
    ],
)
def test_a_malformed_curve_is_refused(curve, cause):
    with pytest.raises(DesignError, match=rf"cutter\.tip_curve.*{cause}"):
        starter("pinion", {"cutter.tip_curve": curve})


@pytest.mark.parametrize(
    ("name", "curve"), [("pinion", [[0, 2], [1, 0.4]]), ("ring", [[0, 20], [1, 15]])]
)
def test_a_curve_that_is_too_large_names_a_factor_that_fits(name, curve):
    with pytest.raises(DesignError, match=r"cutter\.tip_curve cannot fit") as refusal:
        trochoid.geometry(starter(name, {"cutter.tip_curve": curve}))
    factor = float(re.search(r"by ([\d.]+) or less", str(refusal.value))[1])
    trochoid.geometry(starter(name, {"cutter.tip_curve": np.array(curve) * [1, factor]}))
    with pytest.raises(DesignError):
        trochoid.geometry(starter(name, {"cutter.tip_curve": np.array(curve) * [1, 1.1 * factor]}))
