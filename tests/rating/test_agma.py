"""J against the tables of AGMA 908-B89, section 7, which print two decimals."""

import math

import pytest

from trochoid import load_case
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.rating.agma import geometry_factor

# Teeth, pressure angle, helix angle, the pinion's shift, the load point, and the two values of J.
TABLES = [
    (21, 35, 20, 0, 0, "hpstc", 0.34, 0.37),
    (21, 135, 20, 0, 0, "hpstc", 0.35, 0.43),
    (135, 135, 20, 0, 0, "hpstc", 0.49, 0.49),
    (21, 35, 20, 0, 0.25, "hpstc", 0.40, 0.32),
    (35, 135, 20, 0, 0.25, "hpstc", 0.45, 0.42),
    (135, 135, 20, 0, 0.25, "hpstc", 0.51, 0.46),
    (35, 55, 20, 15, 0, "tip", 0.56, 0.58),
    (17, 135, 20, 15, 0, "tip", 0.48, 0.59),
    (26, 55, 20, 15, 0.25, "tip", 0.57, 0.53),
    (26, 55, 20, 0, 0, "hpstc", 0.37, 0.41),
    (17, 17, 20, 0, 0.25, "hpstc", 0.36, 0.24),
    (55, 55, 20, 0, 0.25, "hpstc", 0.47, 0.39),
    (21, 35, 20, 30, 0.25, "tip", 0.49, 0.44),
    (17, 55, 20, 30, 0.25, "tip", 0.48, 0.46),
    (26, 26, 20, 30, 0.25, "tip", 0.50, 0.42),
    (12, 12, 20, 30, 0.5, "tip", 0.47, 0.24),
    (55, 55, 20, 30, 0.5, "tip", 0.55, 0.47),
    (35, 35, 14.5, 20, 0, "tip", 0.43, 0.43),
    (135, 135, 14.5, 20, 0, "tip", 0.53, 0.53),
    (21, 21, 14.5, 20, 0.25, "tip", 0.40, 0.32),
    (21, 21, 20, 0, 0, "tip", 0.24, 0.24),
    (21, 26, 20, 0, 0, "tip", 0.24, 0.25),
    (21, 55, 20, 0, 0, "tip", 0.24, 0.28),
    (21, 135, 20, 0, 0, "tip", 0.24, 0.29),
    (26, 35, 20, 0, 0, "tip", 0.25, 0.26),
    (26, 55, 20, 0, 0, "tip", 0.25, 0.28),
    (35, 35, 20, 0, 0, "tip", 0.26, 0.26),
    (35, 55, 20, 0, 0, "tip", 0.26, 0.28),
    (55, 55, 20, 0, 0, "tip", 0.28, 0.28),
    (55, 135, 20, 0, 0, "tip", 0.28, 0.29),
    (21, 26, 20, 0, 0, "hpstc", 0.33, 0.35),
    (21, 55, 20, 0, 0, "hpstc", 0.34, 0.40),
    (26, 35, 20, 0, 0, "hpstc", 0.36, 0.38),
    (26, 135, 20, 0, 0, "hpstc", 0.38, 0.44),
    (35, 55, 20, 0, 0, "hpstc", 0.40, 0.42),
    (55, 135, 20, 0, 0, "hpstc", 0.45, 0.47),
]


def factor(teeth, mate_teeth, angle=20, helix=0, shift=0, at="hpstc", overlap=2, changes=None):
    """The tables' gears are hobbed, and thinned by 0.024 in the normal section."""
    addendum, radius = (1.25, 0.25) if angle == 20 else (1.157, 0.157)
    thinning = 0.024 / math.cos(math.radians(helix))
    width = overlap * math.pi / math.sin(math.radians(helix)) if helix else 10
    gear = {"module": 1, "teeth": teeth, "pressure_angle": angle, "helix_angle": helix}
    case = {
        "gear": gear | {"profile_shift": shift, "tooth_thinning": thinning, "face_width": width},
        "cutter": {"addendum": addendum, "tip_radius": radius},
        "mate": {"teeth": mate_teeth, "profile_shift": -shift, "tooth_thinning": thinning},
        "load": {"at": at},
    }
    design = design_of(load_case(case, changes))
    return geometry_factor(design, load_of(design))


@pytest.mark.parametrize(("pinion", "wheel", "angle", "helix", "shift", "at", "j1", "j2"), TABLES)
def test_the_published_tables(pinion, wheel, angle, helix, shift, at, j1, j2):
    assert factor(pinion, wheel, angle, helix, shift, at) == pytest.approx(j1, abs=0.007)
    assert factor(wheel, pinion, angle, helix, -shift, at) == pytest.approx(j2, abs=0.007)


def test_a_slight_helix_is_nearly_a_spur_gear():
    assert factor(21, 35, helix=0.5, overlap=0.005) == pytest.approx(factor(21, 35), rel=0.003)


def test_j_rises_with_the_overlap_up_to_that_of_a_wide_face():
    narrow, half, whole, wide = (factor(26, 55, helix=15, overlap=n) for n in (0.1, 0.5, 1, 2))
    assert narrow < half < whole <= wide + 1e-9


def test_a_shaper_of_many_teeth_is_nearly_a_hob():
    shaped = factor(26, 55, changes={"cutter.teeth": 2000})
    assert shaped == pytest.approx(factor(26, 55), rel=0.003)


@pytest.mark.parametrize(
    "changes",
    [
        {"gear.coast_pressure_angle": 15},
        {"mate.kind": "internal"},
        {"gear.addendum": 0.4, "mate.addendum": 0.4},
    ],
)
def test_there_is_no_j_outside_the_method(changes):
    assert factor(26, 55, changes=changes) is None
