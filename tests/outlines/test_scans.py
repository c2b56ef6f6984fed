"""Fitting points: noisy, uneven, reversed, overlapping, or wrong."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.drawings import codes, read
from tests.support.tool_sweep import complex_of, distance_to, evenly
from trochoid.errors import DesignError
from trochoid.jobs.profiling import cut, tool

HEXAGON = 12 * np.exp(1j * math.tau * (np.arange(19) + 0.5) / 6)
STAR = np.resize([20, 13], 31) * np.exp(1j * math.pi * np.arange(31) / 5)


def scanned(vertices, share, count, scatter, seed=0):
    """Uneven points along a share of the first of three laps, which hit no vertex."""
    random = np.random.default_rng(seed)
    along = np.concatenate([[0], np.abs(np.diff(vertices)).cumsum()])
    steps = (np.arange(count) + random.uniform(-0.4, 0.4, count)) / count
    points = np.interp((random.uniform(0.1, 1) + share * steps) * along[-1] / 3, along, vertices)
    return points + scatter * (random.normal(size=count) + 1j * random.normal(size=count))


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**6), st.sampled_from([0, 0.0005, 0.002]), st.sampled_from([1, -1]))
def test_a_scanned_lobe_keeps_its_corners(seed, scatter, direction):
    scan = read(scanned(STAR, 1.04 / 5, 400, scatter, seed)[::direction], repeats=5)
    loop, within = scan.outline.loop(), max(3 * scatter, 1e-4)
    assert distance_to(np.append(loop, loop[0]), STAR).max() < within
    assert distance_to(STAR, evenly(scan.outline.points, 500)).max() < within
    assert scan.error <= scan.tolerance <= max(8 * scatter, 1e-4)
    assert not scan.warnings


def test_points_closer_together_than_they_scatter():
    result = tool({"part": {"points": scanned(HEXAGON, 1.02 / 6, 20_000, 0.003), "repeats": 6}})
    assert distance_to(HEXAGON, complex_of(result.cut_points)).max() < 0.002


@pytest.mark.parametrize(
    "points", [HEXAGON[:6], HEXAGON[6::-1], scanned(HEXAGON, 1.01, 900, 0.001)]
)
def test_a_whole_outline_shows_its_repeats(points):
    scan = read(points)
    assert scan.outline.layout.repeats == 6
    assert distance_to(HEXAGON, scan.outline.loop()).max() < 0.004


def test_a_rack_for_a_whole_outline_covers_a_whole_turn():
    result = tool({"part": {"points": HEXAGON[:6], "rolling_radius": 12}})
    assert result.tool_points[0, 1] <= -result.pitch
    assert result.tool_points[-1, 1] >= math.tau * 12 - 1e-6


def test_teeth_that_differ_are_not_taken_for_equal():
    bumped = HEXAGON[:6] * [1.01, 1, 1, 1, 1, 1]
    whole = tool({"part": {"points": bumped, "rolling_radius": 12.2}})
    assert (whole.repeats, codes(whole)) == (1, ["teeth_differ"])
    assert whole.max_leftover < 0.001
    # One rack tooth for all six must clear the highest, and so leaves as much on the others.
    alike = tool({"part": {"points": bumped, "rolling_radius": 12.2, "repeats": 6}})
    assert alike.max_leftover == pytest.approx(0.12, abs=0.002)
    assert alike.max_gouge < 3e-4


def test_a_stated_tolerance_smooths_and_is_kept():
    angle = np.linspace(0, math.tau / 3, 300)
    wavy = (20 + np.cos(3 * angle) + 0.003 * np.sin(90 * angle)) * np.exp(1j * angle)
    assert read(wavy, repeats=3).error <= 1e-4
    assert 0.002 < read(wavy, repeats=3, fit_tolerance=0.02).error <= 0.02


def test_a_line_between_dense_arcs_stays_straight():
    corner = 8 + 8j + 2 * np.exp(1j * np.linspace(0, math.pi / 2, 30))
    points = read(np.outer([1, 1j, -1, -1j], corner).ravel()).outline.loop()
    assert np.abs(points.real).max() == pytest.approx(10, abs=1e-4)


def test_ends_that_miss_are_drawn_together_with_a_warning():
    angle = np.linspace(0, math.tau / 8 * 1.05, 200)
    scan = read((20 + np.cos(8 * angle) + 0.05 * angle / angle[-1]) * np.exp(1j * angle), repeats=8)
    assert codes(scan) == ["ends_miss"]
    assert "0.04" in scan.warnings[0].message


def test_a_flat_closes_a_whole_outline_with_a_warning():
    scan = read(10 * np.exp(1j * np.linspace(0.7, math.tau - 0.7, 100)))
    assert scan.outline.loop().real.max() == pytest.approx(10 * math.cos(0.7), abs=1e-4)
    assert codes(scan) == ["ends_miss"]


def test_a_straight_part_takes_its_pitch_from_its_points():
    y = np.linspace(0, 5, 80)
    part = {"points": 10 + 0.5 * np.cos(math.tau * y / 5) + 1j * y, "kind": "linear"}
    result = tool({"part": part, "tool": {"repeats": 12}})
    x, y = result.cut_points.T
    assert result.pitch == pytest.approx(5)
    assert x == pytest.approx(10 + 0.5 * np.cos(math.tau * y / 5), abs=3e-4)


def rack_teeth(count):
    """Vertices of teeth with a pitch of 6, from the middle of a root to that of another."""
    tooth = np.array([-1 + 1j, 1 + 2j, 1 + 4j, -1 + 5j])
    return np.concatenate([[-1], *(tooth + 6j * n for n in range(count)), [-1 + 6j * count]])


@pytest.mark.parametrize(
    ("points", "precision"),
    [
        (rack_teeth(2), 1e-9),
        (rack_teeth(7)[::-1], 1e-9),
        (rack_teeth(3)[:-3], 1e-9),
        (scanned(rack_teeth(9), 1.2, 1500, 0.003), 0.005),
    ],
)
def test_several_teeth_of_a_straight_part_are_not_taken_for_one(points, precision):
    assert read(points, kind="linear").outline.layout.pitch == pytest.approx(6, abs=precision)


def test_unlike_teeth_of_a_straight_part_make_one_pitch():
    points = rack_teeth(2)
    points[6:8] -= 0.4
    assert read(points, kind="linear").outline.layout.pitch == pytest.approx(12)


def test_a_rack_of_another_pitch_is_refused():
    job = {"part": {"repeats": 20, "rolling_radius": 20}, "tool": {"points": rack_teeth(3)}}
    with pytest.raises(DesignError, match=r"6 mm apart, .* 6\.2832 mm\. .* part\.rolling_radius"):
        cut(job)


@pytest.mark.parametrize(
    ("points", "keys", "message"),
    [
        (
            [10 - 9j, 10 + 9j, -10 + 9j, -10 - 9j, 2 - 12j, -2 - 12j],
            {},
            r"crosses itself at \(0.000, -11.500\)",
        ),
        ([10, 10j], {}, r"too few points: 2 distinct, the first at \(10.000, 0.000\)"),
        ([10, 10, 10, 10], {}, "too few points: 1 distinct"),
        (scanned(STAR, 1 / 5, 100, 0), {}, "One lobe of 5 would fit"),
        (scanned(STAR, 1 / 5, 100, 0), {"repeats": 4}, "do not repeat after 90°"),
        (STAR[:11], {"repeats": 4}, "part.repeats = 4, but .* repeats 5 times"),
        (HEXAGON[:6] + 100, {"repeats": 1}, "part.center"),
        (HEXAGON[:6] * 1e5, {}, "part.unit"),
        (np.random.default_rng(0).permutation(evenly(HEXAGON[:7], 3000)), {}, "crosses itself"),
        (scanned(STAR, 0.21, 500, 0.01), {"repeats": 5, "fit_tolerance": 0.002}, "finer than"),
        ([0, 2 + 1j, 4 + 1j, 6], {"kind": "linear"}, "rotation = -90"),
    ],
)
def test_bad_points_are_refused_with_their_place(points, keys, message):
    with pytest.raises(DesignError, match=message):
        read(np.asarray(points, complex), **keys)
