"""Teeth as cut, against a cutter that the test builds and sweeps by itself."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support.outlines import whole_outline
from tests.support.sweep import polygon
from tests.support.swept_gears import cut_errors
from trochoid.case import load_case
from trochoid.errors import DesignError
from trochoid.gears.checks import tooth_warnings
from trochoid.gears.design import design_of
from trochoid.rolling import polyline
from trochoid.rolling.labels import Role

# In modules; the swept cutter's own chords stray by up to 1e-4.
TOLERANCE = 2e-4
SINE = math.sin(math.radians(20))
# The default rack just undercuts a 14-tooth gear with less shift than this.
LEAST_SHIFT = 1.25 - 0.38 * (1 - SINE) - 7 * SINE**2


def gear(teeth, cutter=None, **keys):
    cutter = {f"cutter.{key}": value for key, value in (cutter or {}).items()}
    return {f"gear.{key}": value for key, value in {"teeth": teeth, **keys}.items()} | cutter


def ring(teeth, cutter, **keys):
    return gear(teeth, cutter, kind="internal", **keys)


def ground(keys, stock, **finishing):
    return keys | {f"finishing.{key}": x for key, x in {"stock": stock, **finishing}.items()}


def cut(keys):
    return design_of(load_case({"gear.module": 1, **keys})).tooth


def check_against_sweep(keys, tooth):
    radii = tooth.cutter.tip_radii["drive"], tooth.cutter.tip_radii["coast"]
    asked = keys.get("cutter.tip_radius")
    for radius, value in zip(
        radii, (asked, keys.get("cutter.coast_tip_radius", asked)), strict=True
    ):
        assert value in (None, "full") or radius == value
    points = np.concatenate([piece.at(np.linspace(0, 1, 7)).point for piece in tooth.chain])
    gouge, leftover = cut_errors(keys, radii, points, tooth.tools[-1].body.addendum)
    assert gouge < TOLERANCE
    assert leftover < TOLERANCE
    ends = np.array([piece.at([0, 1]).point for piece in tooth.chain])
    turn = np.exp(1j * tooth.gear.sense * math.tau / keys["gear.teeth"])
    assert ends[:, 1] == pytest.approx(np.append(ends[1:, 0], ends[0, 0] * turn), abs=1e-5)
    assert polygon(whole_outline(tooth, 1e-3)).is_valid
    heights = tooth.gear.sense * np.abs(polyline(tooth.chain, 1e-5))
    assert abs(heights.min()) == pytest.approx(tooth.root_radius, abs=1e-5)
    assert abs(heights.max()) == pytest.approx(tooth.tip_radius, abs=1e-5)


PROTUBERANT = {"addendum": 1.4, "tip_radius": 0.3, "protuberance": 0.06}
SHAPER = {"teeth": 30, "addendum": 1.35, "tip_radius": 0.2, "protuberance": 0.04}
DESIGNS = {
    "plain": (gear(25), ""),
    "asymmetric": (
        gear(22, {"tip_radius": 0.3, "coast_tip_radius": 0.1}, coast_pressure_angle=28),
        "",
    ),
    "shifted and thinned": (gear(17, profile_shift=0.4, tooth_thinning=0.12), ""),
    "undercut": (gear(7), "undercut"),
    "undercut on one side": (gear(14, pressure_angle=26, coast_pressure_angle=17), "undercut"),
    "undercut just beginning": (gear(14, profile_shift=LEAST_SHIFT - 1e-3), "undercut"),
    "just clear of undercut": (gear(14, profile_shift=LEAST_SHIFT + 1e-3), ""),
    "sharp corners": (gear(12, {"tip_radius": 0}), "undercut"),
    "rounding centred on the pitch line": (gear(40, {"tip_radius": 0.3}, profile_shift=0.95), ""),
    "corner on the pitch line": (gear(60, {"tip_radius": 0}, profile_shift=1.25), ""),
    "cutter outside the pitch line": (gear(90, profile_shift=1.5), ""),
    "no root land": (gear(20, {"tip_radius": "full"}), ""),
    "pointed": (gear(10, profile_shift=0.9), "pointed"),
    "shaped": (gear(30, {"teeth": 18, "tip_radius": 0.2}), ""),
    "shaped, all shifted": (
        gear(
            19,
            {"teeth": 25, "profile_shift": -0.2, "tip_radius": 0.2, "coast_tip_radius": 0},
            profile_shift=0.35,
            coast_pressure_angle=24,
            tooth_thinning=0.08,
        ),
        "",
    ),
    "shaped and undercut": (gear(9, {"teeth": 40, "tip_radius": 0}), "undercut"),
    "tips trimmed by a small shaper": (gear(80, {"teeth": 10, "tip_radius": 0.1}), "tip_trimmed"),
    "ring": (ring(48, {"teeth": 20, "tip_radius": 0.2}, addendum=0.8), ""),
    "ring, asymmetric and thinned": (
        ring(
            60,
            {"teeth": 25, "profile_shift": 0.1, "tip_radius": 0.15, "coast_tip_radius": 0.05},
            profile_shift=-0.3,
            coast_pressure_angle=25,
            tooth_thinning=0.1,
        ),
        "",
    ),
    "ring, sharp corners": (ring(70, {"teeth": 30, "tip_radius": 0}), ""),
    "ring, no root land": (ring(70, {"teeth": 30, "tip_radius": "full"}), ""),
    "ring, trimmed tips": (ring(40, {"teeth": 12, "tip_radius": 0.1}), "tip_trimmed"),
    "ring, cutter nearly as large": (
        ring(40, {"teeth": 34, "tip_radius": 0.1}),
        "tip_trimmed infeed_trimming",
    ),
    "helical": (gear(21, helix_angle=35, profile_shift=0.2, tooth_thinning=0.05), ""),
    "helical and undercut": (gear(7, {"tip_radius": "full"}, helix_angle=20), "undercut"),
    "helical, shaped, asymmetric": (
        gear(24, {"teeth": 20, "tip_radius": 0.2}, helix_angle=45, coast_pressure_angle=25),
        "",
    ),
    "helical ring": (ring(60, {"teeth": 24, "tip_radius": "full"}, helix_angle=28), ""),
    "relieved, not ground": (gear(30, PROTUBERANT), ""),
    "barely relieved": (gear(30, PROTUBERANT | {"protuberance": 0.003}), ""),
    "ground": (ground(gear(30, PROTUBERANT, helix_angle=18), 0.04), ""),
    "ground, asymmetric": (ground(gear(40, PROTUBERANT, coast_pressure_angle=15), 0.04), ""),
    "ground and undercut": (ground(gear(10, PROTUBERANT), 0.04), "undercut"),
    "ground after shaping": (ground(gear(35, SHAPER), 0.03), ""),
    "ground ring": (ground(ring(70, SHAPER, helix_angle=15), 0.03), ""),
    "stock as deep as the protuberance": (ground(gear(30, PROTUBERANT), 0.06), ""),
    "notch, no protuberance": (ground(gear(25), 0.04), "grinding_notch"),
    "notch, too much stock": (ground(gear(25, PROTUBERANT), 0.12), "grinding_notch"),
    "notch, ground too deep": (
        ground(gear(50, PROTUBERANT, helix_angle=25), 0.05, addendum=1.25, tip_radius=0.05),
        "grinding_notch",
    ),
    "notch in a ring": (
        ground(ring(70, {"teeth": 28, "tip_radius": 0.2}), 0.03),
        "grinding_notch",
    ),
    "root ground too": (ground(gear(25), 0.04, addendum=1.25, tip_radius=0.3), ""),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_the_tooth_is_what_the_swept_cutter_leaves(name):
    keys, codes = DESIGNS[name]
    tooth = cut(keys)
    check_against_sweep(keys, tooth)
    assert [warning.code for warning in tooth_warnings(tooth)] == codes.split()


@pytest.mark.parametrize("name", ["plain", "ring"])
def test_the_sweep_notices_a_thousandth_of_a_module(name):
    keys, _ = DESIGNS[name]
    tooth = cut(keys)
    points = polyline(tooth.pieces(Role.FLANK.on("drive")), 1e-2)
    radii, turn = tuple(tooth.cutter.tip_radii.values()), np.exp(1e-3j / np.abs(points))
    assert cut_errors(keys, radii, points * turn)[0] > 3 * TOLERANCE
    assert cut_errors(keys, radii, points / turn)[1] > 3 * TOLERANCE


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda n: n / 100)


@st.composite
def designs(draw):
    teeth, kind = draw(st.integers(6, 70)), draw(st.sampled_from(["rack", "shaper", "ring"]))
    cutter = {"addendum": draw(hundredths(1, 1.4)), "tip_radius": draw(hundredths(0, 0.2))}
    if kind != "rack":
        cutter |= {"teeth": draw(st.integers(10, 40)), "profile_shift": draw(hundredths(-0.3, 0.3))}
    cutter["protuberance"] = draw(st.just(0) | hundredths(0, 0.08))
    finishing = {
        "finishing.stock": draw(st.just(0) | hundredths(0, 0.08)),
        "finishing.addendum": draw(st.none() | hundredths(0.9, 1.3)),
    }
    return finishing | gear(
        teeth + (cutter["teeth"] if kind == "ring" else 0),
        cutter,
        kind="internal" if kind == "ring" else "external",
        pressure_angle=draw(st.integers(14, 26)),
        coast_pressure_angle=draw(st.integers(14, 26)),
        profile_shift=draw(hundredths(-0.7, 0.9)),
        addendum=draw(hundredths(0.7, 1.2)),
        tooth_thinning=draw(hundredths(0, 0.1)),
        helix_angle=draw(st.just(0) | st.integers(0, 45)),
    )


@settings(max_examples=settings.default.max_examples // 3)
@given(designs())
def test_any_tooth_is_what_the_swept_cutter_leaves(keys):
    try:
        tooth = cut(keys)
    except DesignError:
        assume(False)
    check_against_sweep(keys, tooth)
