"""Signed distances against Shapely's."""

from itertools import pairwise

import numpy as np
import pytest

from tests.support.sweep import depth_inside, polygon
from trochoid.outlines.distances import Gauge
from trochoid.outlines.outline import Outline, round_layout
from trochoid.rolling import Line
from trochoid.rolling.labels import OUTLINE


@pytest.mark.parametrize("angle", range(6))
@pytest.mark.parametrize(("repeats", "pitches"), [(1, 1), (2, 1), (2, 2), (12, 12)])
def test_the_sign_is_right_all_round_a_sharp_corner(repeats, pitches, angle):
    spikes = np.array([20, 3j, -20, -3j, 20]) * np.exp(1j * angle)
    ends = spikes[: 4 * pitches // repeats + 1]
    chain = tuple(Line(OUTLINE, *pair) for pair in pairwise(ends))
    points = (spikes[:4, None] + 0.3 * np.exp(1j * np.linspace(0, 6.28, 200))).ravel()
    found = Gauge(Outline(chain, round_layout(repeats), pitches)).nearest(points).distance
    assert found == pytest.approx(-depth_inside(polygon(spikes), points), abs=1e-3)
