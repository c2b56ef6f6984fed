"""A rack read from a plate, from half a tooth, or lying the wrong way."""

import cmath
import math

import numpy as np
import pytest

from tests.support.drawings import (
    advice,
    circle,
    codes,
    drawing,
    loop,
    polyline,
    rack,
    read,
)
from trochoid import DesignError, cut, tool


def plate(teeth=5, run_out=0.0):
    profile = rack(teeth)
    profile[[0, -1]] += [-1j * run_out, 1j * run_out]
    return np.append(profile, -8 + 1j * profile[[-1, 0]].imag)


def is_the_rack(scan):
    outline = scan.outline
    assert (outline.layout.pitch, outline.pitches) == (pytest.approx(math.tau, abs=1e-4), 1)
    assert outline.extent == pytest.approx((-2.5, 2), abs=1e-4)
    on_tip = np.minimum(outline.points.real[1:], outline.points.real[:-1]) > 1.999
    assert np.abs(np.diff(outline.points))[on_tip].sum() == pytest.approx(1.68, abs=1e-3)
    return True


@pytest.mark.parametrize("turn", [1, -1j, cmath.rect(1, 0.3)])
@pytest.mark.parametrize(
    "corners", [plate(), plate(1), plate(4, 15), plate(2, 9), plate(2, -0.6), plate(60)]
)
def test_a_rack_plate_is_read_as_its_teeth(tmp_path, corners, turn):
    scan = read(drawing(tmp_path, loop(corners * turn), circle(1, -5 * turn)), kind="linear")
    assert is_the_rack(scan)
    assert ("outline_turned" in codes(scan)) == (turn != 1)


@pytest.mark.parametrize("start", [0, 3, -1, -2])
def test_a_list_of_a_plates_corners_may_start_anywhere(start):
    assert is_the_rack(read(np.roll(plate(), -start), kind="linear"))


def test_a_plate_gives_the_cutter_of_the_open_rack(tmp_path):
    def cutter(part):
        job = {"part": {"points": drawing(tmp_path, part), "kind": "linear"}, "tool.repeats": 20}
        return tool(job).to_dict() | {"warnings": None}

    assert cutter(loop(plate())) == pytest.approx(cutter(polyline(rack())), abs=1e-6)


@pytest.mark.parametrize(("points", "keys"), [(rack() * 1j, {}), (plate(), {"rotation": 90})])
def test_a_rack_that_lies_the_wrong_way_is_told_its_rotation(points, keys):
    with pytest.raises(DesignError, match="rotation") as refusal:
        read(points, kind="linear", **keys)
    assert is_the_rack(read(points, kind="linear", **advice(refusal.value)))


def test_half_a_rack_tooth_is_mirrored():
    scan = read(np.append(rack()[:3], 2), kind="linear", pitch=math.tau)
    assert is_the_rack(scan)
    assert codes(scan) == ["outline_mirrored"]


@pytest.mark.parametrize("turn", [1, -1, 1j])
def test_a_cutter_drawn_as_a_plate_cuts_with_its_teeth(tmp_path, turn):
    part = {"repeats": 20, "rolling_radius": 20}
    result = cut({"part": part, "tool.points": drawing(tmp_path, loop(plate() * turn))})
    assert (result.min_radius, result.max_radius) == pytest.approx((18, 22.5), abs=1e-3)
    assert result.tool_unit == "mm"
