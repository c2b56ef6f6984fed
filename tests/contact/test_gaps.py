"""The gaps that modifications and misalignment open between two flanks, in µm."""

import numpy as np
import pytest

from tests.support.reference_pairs import design
from trochoid.contact.flanks import Meshing
from trochoid.contact.solid.cells import Window


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"gear.crowning": 8}, [8, 2, 0, 2, 8]),
        ({"mate.end_relief": 8, "mate.end_relief_length": 10}, [8, 2, 0, 2, 8]),
        ({"gear.helix_slope": 8}, [0, 2, 4, 6, 8]),
        ({"mate.helix_slope": -8}, [8, 6, 4, 2, 0]),
        ({"mate.misalignment": 8}, [8, 6, 4, 2, 0]),
        ({"mate.crowning": 9, "mate.face_width": 90, "mate.offset": -30}, [1, 2.25, 4, 6.25, 9]),
    ],
)
def test_the_gaps_across_the_face(changes, gaps):
    sizes = ("length", "width", "offset")
    view = design({k: v if k.endswith(sizes) else f"{v} um" for k, v in changes.items()})
    window = Window.of(view)
    assert 1000 * window.gap_across(view, np.linspace(-15, 15, 5), 1) == pytest.approx(gaps)


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"gear.profile_crowning": 0.008}, [8, 2, 0, 2, 8]),
        ({"gear.profile_slope": 0.008}, [0, 2, 4, 6, 8]),
        ({"gear.profile_slope": -0.008}, [8, 6, 4, 2, 0]),
        ({"mate.profile_slope": 0.008}, [8, 6, 4, 2, 0]),
        ({"gear.root_relief": 0.008, "gear.root_relief_length": 7.1265}, [8, 4, 0, 0, 0]),
    ],
)
def test_the_gaps_along_the_profile(changes, gaps):
    meshing = Meshing.of(design(changes))
    found = meshing.touch(np.linspace(meshing.start, meshing.end, 5)).gap
    assert 1000 * found == pytest.approx(gaps, abs=0.01)
