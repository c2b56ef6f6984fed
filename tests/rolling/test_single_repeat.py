"""A blank of one repeat, on which a point and its copy a turn later are the same point."""

from itertools import pairwise

import numpy as np
import pytest

from trochoid.rolling import Line, RoundBlank, trim
from trochoid.rolling.labels import OUTLINE


@pytest.mark.parametrize("seed", range(12))
def test_a_cut_closes_on_a_tiny_deepest_piece(seed):
    random = np.random.default_rng(seed)
    seam = 10 + 0.02j * random.uniform(-1, 1)
    upper, lower = random.uniform(6, 9.5, 2) + np.array([10j, -10j])
    corners = [upper, -9 + 9j, -5 + 0.003j, -5 - 0.003j, -9 - 9j, lower]
    # The first and the last line cross where one turn ends and the next begins.
    points = [seam - 0.1 * (upper - seam), *corners, seam - 0.1 * (lower - seam)]
    chain = trim([Line(OUTLINE, *ends) for ends in pairwise(points)], RoundBlank(20, 1), 1e-4)
    starts = np.sort_complex([piece.point(0.0) for piece in chain])
    assert starts == pytest.approx(np.sort_complex([seam, *corners]), abs=1e-6)
