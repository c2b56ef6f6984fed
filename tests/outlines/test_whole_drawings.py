"""Finding the toothed loop, its axis and its unit in a drawing of a whole part."""

import math

import numpy as np
import pytest

from tests.support.drawings import (
    LOBE,
    advice,
    arc,
    box,
    circle,
    codes,
    drawing,
    is_like,
    line,
    loop,
    pairs,
    polyline,
    read,
    spline,
    wheel,
)
from trochoid import DesignError, tool

TURN = np.linspace(0, math.tau, 720, endpoint=False)
SPLINED_BORE = (10 + 0.6 * np.cos(24 * TURN)) * np.exp(1j * TURN)
HEXAGON = np.exp(1j * math.tau * np.arange(6) / 6)
LOBES = [wheel(k * LOBE, (k + 1) * LOBE, 40) for k in range(12)]


def keyed_bore(space):
    rows = [(4.77, 1.5, 0), (6.4, 1.5, 0), (6.4, -1.5, 0), (4.77, -1.5, -6.5)]
    space.add_lwpolyline(rows, format="xyb", close=True)


CLUTTER = {
    "a keyed bore": [keyed_bore],
    "a bore of two arcs": [arc(5, 0, 180), arc(5, 180, 360)],
    "windows": [loop(18 * way + 3 * HEXAGON) for way in HEXAGON],
    "a frame and a title block": [
        box(-100 - 70j, 110 + 78j),
        box(20 - 70j, 110 - 45j),
        line(20 - 60j, 110 - 60j),
        polyline([60 - 70j, 60 - 50j, 110 - 50j]),
    ],
    "a square frame of lines": [line((50 + 50j) * 1j**k, (-50 + 50j) * 1j**k) for k in range(4)],
    "a splined bore": [loop(SPLINED_BORE)],
    "three circles": [circle(28.5), circle(30), circle(31.5)],
    "a side view": [
        loop(np.array([0, 8, 8 + 20j, 20 + 20j, 20 + 43j, 8 + 43j, 8 + 63j, 63j]) + 50)
    ],
    "itself once more": [loop(wheel(count=1441)[:-1], layer="copy")],
}


@pytest.mark.parametrize("others", CLUTTER)
def test_the_toothed_loop_is_found_and_the_rest_reported(tmp_path, others):
    scan = read(drawing(tmp_path, *CLUTTER[others], loop()))
    assert is_like(scan)
    assert codes(scan) == ["lines_passed_over"]


def test_a_clean_drawing_gets_no_notice_and_its_unit_named(tmp_path):
    result = tool({"part": {"points": drawing(tmp_path, loop())}})
    assert (result.repeats, result.min_radius, result.max_radius) == pytest.approx(
        (12, 28.5, 31.5), abs=1e-3
    )
    assert (result.unit, result.center, result.warnings) == ("mm", (0, 0), ())


def test_the_job_picks_among_toothed_loops(tmp_path):
    path = drawing(tmp_path, loop(), loop(SPLINED_BORE), circle(3))
    for keys in {"kind": "internal"}, {"repeats": 24}, advice(read(path).warnings[0].message):
        assert is_like(read(path, **keys), (24, 9.4, 10.6))


def test_two_parts_side_by_side_are_not_guessed_at(tmp_path):
    path = drawing(tmp_path, loop(), loop(2 * SPLINED_BORE + 60))
    with pytest.raises(DesignError, match="two parts") as refusal:
        read(path)
    assert is_like(read(path, loop=1))
    assert read(path, **advice(refusal.value)).outline.layout.repeats in (12, 24)
    assert is_like(read(path, center=[60, 0]), (24, 18.8, 21.2), 2e-3)


@pytest.mark.parametrize(
    "others",
    [
        [line(0, 31.5), line(0, 31.5j), line(31.5, 45)],
        [line(-31.5, 31.5), line(-31.5j, 31.5j)],
        [line(lobe[0], lobe[0] * 0.5, layer="thin") for lobe in LOBES],
        [circle(31.5), spline(LOBES[3][::-1])],
    ],
)
def test_lines_that_end_on_the_outline_do_not_lead_it_astray(tmp_path, others):
    assert is_like(read(drawing(tmp_path, *others, *map(spline, LOBES))), within=2e-3)


@pytest.mark.parametrize("trimmed", [False, True])
def test_teeth_that_stand_on_their_root_circle(tmp_path, trimmed):
    feet = 20 * np.exp(1j * np.radians([-8, 8]))
    tooth = np.array([feet[0], 24 - 1j, 24 + 1j, feet[1]])
    teeth = [polyline(tooth * np.exp(1j * math.tau * k / 10)) for k in range(10)]
    ends = np.sort(np.add.outer([-8, 8], 36 * np.arange(11)).ravel())[:21]
    root = list(map(arc, [20] * 20, ends[:-1], ends[1:])) if trimmed else [circle(20)]
    assert is_like(read(drawing(tmp_path, *teeth, *root)), (10, 20, abs(24 + 1j)))


@pytest.mark.parametrize("shift", [100 + 80j, 10, 0.5, 0.02j, 4000 - 2500j])
@pytest.mark.parametrize("keys", [{}, {"repeats": 12}])
def test_equal_teeth_about_another_point_give_the_axis(tmp_path, shift, keys):
    scan = read(drawing(tmp_path, loop(wheel()[:-1] + shift)), **keys)
    assert is_like(scan)
    assert (codes(scan), scan.center) == (["axis_found"], pytest.approx(shift, abs=1e-4))


def test_the_axis_of_a_noisy_uneven_scan_that_overlaps():
    random = np.random.default_rng(2)
    angle = np.cumsum(random.uniform(0.3, 1.7, 4000) * np.linspace(0.5, 1.5, 4000)) / 620
    points = (30 + 1.5 * np.cos(12 * angle) + random.normal(0, 0.002, 4000)) * np.exp(1j * angle)
    scan = read(points + 7 - 3j)
    assert is_like(scan, within=0.005)
    assert scan.center == pytest.approx(7 - 3j, abs=1e-3)


def test_a_measured_wheel_with_one_high_tooth_still_shows_its_axis():
    points = wheel()
    points[30:90] *= 1 + 0.0005 * np.sin(np.linspace(0, math.pi, 60)) ** 2
    scan = read(points + 2j)
    assert scan.center == pytest.approx(2j, abs=0.002)
    assert codes(scan) == ["axis_found", "teeth_differ"]
    assert read(points + 2j, **advice(scan.warnings[1].message)).outline.layout.repeats == 12


@pytest.mark.parametrize("keys", [{"center": [0, 0]}, {"repeats": 1}])
def test_a_stated_axis_wins(keys):
    scan = read(wheel() + 10, **keys)
    assert (scan.outline.layout.repeats, scan.center) == (1, 0)
    assert scan.outline.extent[1] == pytest.approx(41.5, abs=1e-3)
    assert codes(scan) == ["off_axis"] * ("center" in keys)
    for warning in scan.warnings:
        assert is_like(read(wheel() + 10, **advice(warning.message)))


@pytest.mark.parametrize(
    "cam", [20 * np.exp(1j * TURN) + 4, 20 * np.cos(TURN) + 16j * np.sin(TURN) + 12]
)
def test_a_cam_keeps_its_eccentric_axis(cam):
    scan = read(cam)
    assert (scan.center, scan.warnings) == (0, ())
    assert scan.outline.extent[1] == pytest.approx(cam.real.max(), abs=1e-3)


def test_a_wheel_with_a_broken_tooth_is_not_quietly_off_its_axis():
    points = wheel()[:-1]
    points[45:76] = points[45] + (points[75] - points[45]) * np.linspace(0, 1, 31)
    assert read(points + 70j).center == pytest.approx(70j, abs=1e-3)
    warning = read(points + 3).warnings[0]
    assert read(points + 3, **advice(warning.message)).center == pytest.approx(3, abs=1e-3)


def test_a_cam_far_from_the_origin_asks_for_its_axis():
    cam = (20 + 2 * np.cos(TURN) + np.sin(2 * TURN)) * np.exp(1j * TURN) + 90
    with pytest.raises(DesignError, match="does not go round its axis") as refusal:
        read(cam)
    assert read(cam, **advice(refusal.value)).outline.extent[1] < 25


@pytest.mark.parametrize(
    ("scale", "header", "unit"),
    [
        (1 / 25.4, {"$INSUNITS": 0, "$MEASUREMENT": 0}, "in"),
        (1, {"$INSUNITS": 0, "$MEASUREMENT": 0}, "mm"),
        (1 / 25.4, {"$INSUNITS": 0}, "in"),
        (1 / 25.4, {}, "in"),
        (1, {"$INSUNITS": 6}, "mm"),
        (1, {"$INSUNITS": 1}, "mm"),
    ],
)
def test_a_doubtful_unit_is_warned_of_and_the_true_one_is_at_hand(tmp_path, scale, header, unit):
    path = drawing(tmp_path, loop(wheel()[:-1] * scale), header=header)
    scan = read(path)
    (warning,) = scan.warnings
    assert warning.code == "check_units"
    assert f'"{scan.unit}"' in warning.message
    assert unit in (scan.unit, advice(warning.message)["unit"])
    stated = read(path, unit=unit)
    assert is_like(stated)
    assert not stated.warnings


@pytest.mark.parametrize(
    ("code", "mm"), [(2, 304.8), (8, 25.4e-6), (10, 914.4), (12, 1e-6), (14, 100)]
)
def test_every_unit_of_the_header_is_known(tmp_path, code, mm):
    assert is_like(read(drawing(tmp_path, loop(wheel()[:-1] / mm), header={"$INSUNITS": code})))


def test_a_note_on_the_drawing_names_the_unit(tmp_path):
    def note(space):
        space.add_mtext("ALL DIMENSIONS ARE IN INCHES")

    scan = read(drawing(tmp_path, loop(wheel()[:-1] / 25.4), note, header={"$INSUNITS": 0}))
    assert is_like(scan)
    assert (scan.unit, scan.warnings) == ("in", ())


@pytest.mark.parametrize("center", [4 + 3j, 0.01])
@pytest.mark.parametrize("count", [721, 61])
def test_a_centre_copied_from_a_drawing_in_inches(tmp_path, center, count):
    points = wheel()[:count] / 25.4 + center
    path = drawing(tmp_path, polyline(points), header={"$INSUNITS": 1})
    scan = read(path, center=pairs([center])[0], repeats=12)
    assert is_like(scan)
    assert codes(scan) == ["check_units"]
    again = read(path, **advice(scan.warnings[0].message), repeats=12)
    assert is_like(again)
    assert not again.warnings


@pytest.mark.parametrize("gap", [0.002, 0.01, 0.05])
@pytest.mark.parametrize("broken", [range(12), [5]])
@pytest.mark.parametrize("way", [1, 1j])
def test_small_gaps_are_bridged_and_measured(tmp_path, gap, broken, way):
    lobes = [lobe.copy() for lobe in LOBES]
    for k in broken:
        lobes[k][-1] *= 1 - way * gap / 31.5
    scan = read(drawing(tmp_path, *map(spline, lobes)))
    assert is_like(scan, within=gap)
    assert codes(scan) == ["gaps_bridged"]
    assert f"{gap:g} mm" in scan.warnings[0].message


def test_a_wide_gap_is_refused_at_its_place(tmp_path):
    path = drawing(tmp_path, polyline(wheel()[:300]), polyline(wheel()[305:-9]))
    with pytest.raises(DesignError, match=r"broken: a gap of 1\.[67].*\(-2\d\.\d+, 1\d\.\d+\)"):
        read(path)
