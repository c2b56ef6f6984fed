"""The branches that the worked examples do not reach. Values are worked out from ISO 6336:2019."""

import math
from functools import partial
from itertools import pairwise
from typing import get_args

import numpy as np
import pytest
from pytest import approx

from trochoid.case.tables.material import MaterialKind
from trochoid.rating import dynamics, flank_strength, root_strength, running_in, stiffness
from trochoid.rating import load_distribution as distribution
from trochoid.rating.families import FAMILIES, Family
from trochoid.rating.fatigue_limits import flank_line, root_line
from trochoid.rating.life import Influence, Strength, on_curve

B = dynamics.Excitation(pitch=0.5, profile=0.4, relief=0.3)


@pytest.mark.parametrize(
    ("speed", "total_ratio", "load", "factor"),
    [
        (0.5, 1.7, 300, 1 + 0.5 * (0.16 + 0.136 + 0.069)),
        (1.0, 1.7, 300, 1 + 0.16 + 0.136 + 0.27),
        # At 25 N/mm the resonance begins at 0.675.
        (0.67, 1.7, 25, 1 + 0.67 * 0.365),
        (0.68, 1.7, 25, 1.566),
        (2.0, 1.7, 300, 0.235 + 0.188 + 0.77387),
        (2.0, 1.3, 300, 0.235 + 0.188 + 0.75),
        (1.22, 1.7, 300, 0.8 * 1.566 + 0.2 * 1.19687),
        (0.5, 3.0, 300, 1 + 0.5 * (0.16 + 0.084444 + 0.02)),
        (1.0, 3.0, 300, 1 + 0.16 + 0.084444 + 0.080769),
        (2.0, 3.0, 300, 0.235 + 0.038095 + 1),
    ],
)
def test_dynamic_factor_in_each_range(speed, total_ratio, load, factor):
    assert dynamics.dynamic_factor(speed, B, total_ratio, load) == approx(factor, abs=1e-5)


def test_dynamic_factor_is_from_1_to_2_except_in_resonance():
    rough, perfect = dynamics.Excitation(5, 5, 1), dynamics.Excitation(0, 0, 0)
    factors = [dynamics.dynamic_factor(speed, rough, 1.7, 300) for speed in (0.8, 1, 2)]
    assert factors == approx([2, 5.2, 2])
    assert dynamics.dynamic_factor(2, perfect, 1.4, 300) == 1


def jumps(function, low, high):
    """Where a step does not shrink when its interval is halved, and by how much it steps."""
    found, points = {}, np.linspace(low, high, 201)
    for left, right in pairwise(points):
        for _ in range(14):
            middle = (left + right) / 2
            halves = [abs(function(middle) - function(end)) for end in (left, right)]
            left, right = (left, middle) if halves[0] > halves[1] else (middle, right)
        if abs(step := function(right) - function(left)) > 2e-4:
            found[round(float(left), 2)] = step
    return found


def flank_curve(family, limited=False):
    knees = flank_strength.flank_life_factors(family, limited, 0.85)
    return Strength(1, knees, {"film": Influence(0.8), "hardening": Influence(1.1, 1.03)})


SMOOTH = {
    "K_Hβ": (lambda x: distribution.flank_face_load_factor(x, 15, 200), 0, 100),
    "K_Fβ": (partial(distribution.root_face_load_factor, 1.5), 1, 10),
    "K_Hα": (partial(distribution.transverse_load_factor, 15, 20, 200), 1, 4),
    "c′": (partial(stiffness.single_stiffness, 18, 1, 0), 50, 150),
    "C_R": (partial(stiffness.blank_factor, rim_modules=3), 0.1, 1.5),
    "Z_L": (partial(flank_strength.lubricant_factor, 50), 500, 1600),
    "Z_v": (partial(flank_strength.velocity_factor, 2), 500, 1600),
    "Z_R": (partial(flank_strength.roughness_factor, 12, 10), 500, 1600),
    "Z_W": (lambda hb: flank_strength.steel_work_hardening(hb, 4).lasting, 100, 500),
    "Z_W, iron": (lambda hb: flank_strength.iron_work_hardening(hb).lasting, 100, 400),
    "σ_HG": (lambda power: flank_curve(Family.THROUGH_HARDENED, True).at(10**power), 3, 11),
    **{
        f"Y_X, {family.name}": (lambda m, f=family: root_strength.root_size_factor(f, m)[0], 1, 40)
        for family in (Family.GREY, Family.NITRIDED, Family.NORMALIZED)
    },
}


@pytest.mark.parametrize("name", SMOOTH)
def test_a_factor_does_not_jump(name):
    assert jumps(*SMOOTH[name]) == {}


def test_the_jumps_are_those_of_the_standard():
    def by_speed(speed):
        return dynamics.dynamic_factor(speed, B, 1.7, 300)

    def by_contact_ratio(ratio):
        return dynamics.dynamic_factor(1, B, ratio, 300)

    def by_hardness(ratio):
        return flank_strength.through_hardened_work_hardening(ratio, 5).lasting

    assert jumps(by_speed, 0.11, 2) == {0.85: approx(1.566 - 1.31025, abs=1e-4)}
    assert jumps(by_contact_ratio, 1.11, 4) == {2: approx(-0.0201, abs=1e-4)}
    assert jumps(by_hardness, 1.01, 2) == {1.2: approx(4 * 0.002486, abs=1e-5)}


@pytest.mark.parametrize(
    ("family", "velocity", "pitch", "helix"),
    # For a deviation of 100 µm and σ_Hlim = 800 MPa.
    [
        (Family.THROUGH_HARDENED, 5, 20, 40),
        (Family.NODULAR, 10, 16, 32),
        (Family.NORMALIZED, 11, 8, 16),
        (Family.GREY, 5, 27.5, 55),
        (Family.GREY, 10, 22, 45),
        (Family.GREY, 11, 11, 22),
        (Family.NITRIDED, 1, 3, 6),
    ],
)
def test_running_in(family, velocity, pitch, helix):
    assert running_in.pitch_running_in(100, family, 800, velocity) == approx(pitch)
    assert running_in.helix_running_in(100, family, 800, velocity) == approx(helix)


def test_running_in_takes_no_more_than_there_is():
    assert running_in.helix_running_in(10, Family.NORMALIZED, 300, 1) == 10


@pytest.mark.parametrize(
    ("family", "limited", "cycles", "end", "exponent"),
    # Formulas 9 to 15 of part 2 state the limited life in closed form.
    [
        (Family.CASE_HARDENED, True, 1e8, 1e9, 0.2791),
        (Family.CASE_HARDENED, False, 1e6, 5e7, 0.3705),
        (Family.GREY, True, 5e5, 2e6, 0.7686),
        (Family.NITROCARBURIZED, False, 5e5, 2e6, 0.7686),
    ],
)
def test_limited_life_of_a_flank(family, limited, cycles, end, exponent):
    curve = flank_curve(family, limited)
    static = {Family.GREY: 1.3, Family.NITROCARBURIZED: 1.1}.get(family, 1.6) * 1.03
    expected = 0.88 * (end / cycles) ** (exponent * math.log10(static / 0.88))
    assert curve.at(cycles) == approx(expected, rel=2e-4)
    assert curve.at(10) == approx(static)


@pytest.mark.parametrize(
    ("family", "static", "at_1e5"),
    [
        (Family.THROUGH_HARDENED, 2.5, 30**0.160646),
        (Family.CASE_HARDENED, 2.5, 30**0.114445),
        (Family.NITRIDED, 1.6, 30**0.058704),
        (Family.NITROCARBURIZED, 1.1, 30**0.011904),
    ],
)
def test_life_factor_of_a_root(family, static, at_1e5):
    knees = root_strength.root_life_factors(family, 0.85)
    factors = [on_curve(knees, cycles) for cycles in (100, 1e5, 3e6, 1e12)]
    assert factors == approx([static, at_1e5, 1, 0.85], rel=1e-5)


@pytest.mark.parametrize(
    ("family", "lasting", "static", "surface"),
    # For q_s = 7, Y_S = 3, a yield strength of 400 MPa, and Rz = 30 µm.
    [
        (Family.NORMALIZED, 1.10910, 1.43884, 0.95616),
        (Family.NODULAR, 1.09015, 1.43282, 0.92825),
        (Family.MALLEABLE, 1.09015, 1.075, 0.92825),
        (Family.GREY, 1.22068, 1.0, 0.98356),
        (Family.CASE_HARDENED, 1.03289, 1.44, 0.92825),
        (Family.NITRIDED, 1.14980, 1.2, 0.98356),
    ],
)
def test_notch_and_surface(family, lasting, static, surface):
    assert root_strength.notch_sensitivity(family, 7, 400) == approx(lasting, abs=1e-4)
    assert root_strength.static_notch_sensitivity(family, 3, 400) == approx(static, abs=1e-4)
    assert root_strength.surface_factor(family, 30).lasting == approx(surface, abs=1e-4)


def test_work_hardening():
    # 15 · (10 / 129.5)^0.33 · (15 / 18)^0.66 / (160 · 9.05 / 1500)^0.33
    assert flank_strength.equivalent_roughness(15, 18, 129.5, 160, 9.05) == approx(5.779, abs=2e-3)
    assert flank_strength.steel_work_hardening(300, 3) == approx((1.1, 1.025))
    assert flank_strength.steel_work_hardening(300, 16).lasting == 1
    assert flank_strength.through_hardened_work_hardening(2, 30).lasting == approx(1.1326, abs=1e-4)
    assert flank_strength.iron_work_hardening(250).lasting == approx(1.10359, abs=1e-5)


def test_lubricant_factor_against_table_6():
    for grade, parameter in {32: 0.040, 68: 0.107, 150: 0.227, 320: 0.370}.items():
        expected = 0.87 + 4 * 0.13 * parameter
        assert flank_strength.lubricant_factor(grade, 1025) == approx(expected, abs=0.007)


@pytest.mark.parametrize("kind", get_args(MaterialKind))
def test_a_better_quality_is_never_weaker(kind):
    assert kind in FAMILIES
    for line_of in (flank_line, root_line):
        lines = [line_of(kind, quality) for quality in ("ML", "MQ", "ME")]
        for hardness in (max(line.softest for line in lines), 1000):
            low, middle, high = (line.at(hardness) for line in lines)
            assert low <= middle <= high
