"""A round part completed from a sector, a few lobes or half of one."""

import cmath
import math

import numpy as np
import pytest

from tests.support.drawings import (
    LOBE,
    advice,
    codes,
    drawing,
    is_like,
    line,
    loop,
    polyline,
    read,
    spline,
    wheel,
)
from trochoid import DesignError

ONE_LOBE = wheel(0, LOBE, 40)


def placed(points, turn=0.7, shift=40 - 25j):
    return np.asarray(points) * cmath.rect(1, turn) + shift


PIECES = {
    "a sector": lambda at: [spline(at(ONE_LOBE)), *(line(*at([0, p])) for p in ONE_LOBE[[0, -1]])],
    "a sector of three lobes with a bore": lambda at: [
        loop(at(np.append(wheel(0, 3 * LOBE, 181), 8 * np.exp(1j * np.linspace(3 * LOBE, 0, 20)))))
    ],
    "a sector from flank to flank": lambda at: [loop(at(np.append(wheel(0.1, 0.1 + LOBE, 61), 0)))],
    "a half wheel": lambda at: [loop(at(wheel(0, math.pi, 361)))],
    "half a lobe as a sector": lambda at: [loop(at(np.append(wheel(0, LOBE / 2, 40), 0)))],
}
OPEN_PIECES = {
    "half a lobe": [spline(wheel(0, LOBE / 2, 40))],
    "its other half, backwards": [polyline(wheel(LOBE, LOBE / 2, 40))],
    "half a lobe and its mirror line": [spline(wheel(0, LOBE / 2, 40)), line(0, 31.5)],
    "one lobe": [polyline(wheel(0, LOBE, 61))],
    "three lobes and a bit": [polyline(wheel(0.1, 3.6 * LOBE, 300))],
}


@pytest.mark.parametrize("piece", PIECES)
@pytest.mark.parametrize("at", [np.asarray, placed])
@pytest.mark.parametrize("keys", [{}, {"repeats": 12}])
def test_a_sector_anywhere_gives_the_whole(tmp_path, piece, at, keys):
    scan = read(drawing(tmp_path, *PIECES[piece](at)), **keys)
    assert is_like(scan)
    assumed = {"lines_passed_over": True, "axis_found": at is placed, "repeats_assumed": not keys}
    assert {code: code in codes(scan) for code in assumed} == assumed


@pytest.mark.parametrize("piece", OPEN_PIECES)
@pytest.mark.parametrize("keys", [{}, {"repeats": 12}])
def test_an_open_piece_gives_the_whole(tmp_path, piece, keys):
    scan = read(drawing(tmp_path, *OPEN_PIECES[piece]), **keys)
    assert is_like(scan)
    assert ("outline_mirrored" in codes(scan)) == ("half" in piece)
    assert ("repeats_assumed" in codes(scan)) == (not keys)


@pytest.mark.parametrize(("start", "lobes"), [(0, 1), (0.1, 1), (LOBE / 2, 1), (LOBE / 2, 3)])
def test_whole_lobes_anywhere_show_their_axis(start, lobes):
    scan = read(placed(wheel(start, start + lobes * LOBE, 100 * lobes)), repeats=12)
    assert is_like(scan)
    assert (codes(scan), scan.center) == (["axis_found"], pytest.approx(40 - 25j, abs=1e-4))


@pytest.mark.parametrize("points", [wheel(0, LOBE, 61), np.append(wheel(0, LOBE, 61), [0, 31.5])])
def test_a_lobe_with_the_wrong_repeats_is_told_the_right_ones(points):
    with pytest.raises(DesignError, match="do not repeat after 36°") as refusal:
        read(points, repeats=10)
    assert is_like(read(points, **advice(refusal.value)))
