"""The written outlines, turned through the written motion by a sweep that knows nothing else."""

import tomllib

import numpy as np
import pytest

from tests.support.meshing_sweep import Outline, overlap
from tests.support.noncircular import oval, read_points
from trochoid.jobs.noncircular import noncircular
from trochoid.starters import example

SLOW = pytest.mark.validation
JOBS = {
    "ellipse": tomllib.loads(example("elliptical-gears")),
    "two lobes to three": tomllib.loads(example("oval-gears")),
    "ellipse to two lobes": oval(0.4, 1, 19, {"mate.order": 2}),
    "both concave, odd teeth": oval(0.2, 3, 41),
    "asymmetric and shifted": oval(
        0.25, 2, 34, {"gear.coast_pressure_angle": 26, "gear.profile_shift": 0.15}
    ),
    "lopsided table": {
        "pitch_curve": {"ratio": [[0, 0.8], [70, 1.25], [160, 1.1], [250, 0.95], [310, 0.85]]},
        "gear": {"module": 3, "teeth": 30},
    },
}


class Written:
    def __init__(self, job, folder):
        self.result = noncircular(job, output=folder, pictures=False)
        self.driver, self.driven = (
            Outline(read_points(folder / f"{name}.csv")) for name in ("driver", "driven")
        )
        motion = np.genfromtxt(folder / "motion.csv", delimiter=",", names=True)
        self.angles = np.radians([motion["driver_angle"], motion["driven_angle"]]).T

    def poses(self, count):
        rows = np.random.default_rng(0).choice(len(self.angles), count, replace=False)
        return self.angles[np.append(rows, 0)]

    def overlap(self, driver_angle, driven_angle):
        """In modules."""
        pose = self.result.center_distance, driver_angle, driven_angle
        return overlap(self.driver, self.driven, *pose) / self.result.module

    def touches_within(self, gap, driver_angle, driven_angle, way):
        """Whether the driven gear, turned `way` (±1), meets the driver within `gap` modules."""
        # No point of the driven gear moves further than the gap.
        nudge = way * gap * self.result.module / np.abs(self.driven.points).max()
        return self.overlap(driver_angle, driven_angle + nudge) > 0


QUICK = "two lobes to three", "lopsided table"


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[] if name in QUICK else SLOW) for name in JOBS]
)
def test_a_pair_neither_overlaps_nor_parts_on_either_flank(name, tmp_path):
    pair = Written(JOBS[name], tmp_path)
    assert pair.driver.shape.is_valid and pair.driver.shape.exterior.is_ccw
    assert pair.driven.shape.is_valid and pair.driven.shape.exterior.is_ccw
    assert {warning.code for warning in pair.result.warnings} <= {"undercut", "ratio_scaled"}
    for pose in pair.poses(120 if name == "ellipse" else 25):
        assert pair.overlap(*pose) < 2e-4
        assert pair.touches_within(0.005, *pose, 1)
        assert pair.touches_within(0.005, *pose, -1)


def test_thinning_opens_that_much_play_on_the_pitch_curves(tmp_path):
    thinned = {"gear.tooth_thinning": 0.03, "mate.tooth_thinning": 0.05}
    pair = Written(oval(0.25, 2, 30, thinned), tmp_path)
    assert pair.result.backlash == pytest.approx(0.08)
    # At the start the pitch curves cross the line of centres squarely.
    half_play = 0.04 / pair.result.driven_min_radius
    for way in (1, -1):
        assert pair.overlap(0, way * 0.95 * half_play) == 0
        assert pair.overlap(0, way * 1.05 * half_play) > 1e-3


@pytest.mark.parametrize(
    "job",
    [
        oval(0.3, 1, 21, {"gear.addendum": 1.3}),
        pytest.param(oval(0.3, 1, 21, {"mate.tooth_thinning": -0.03}), marks=SLOW),
        pytest.param(oval(0.15, 4, 60, {"cutter.tip_radius": 0.3}), marks=SLOW),
    ],
    ids=["tips on roots", "thick teeth", "concave tips in a shaper's fillet"],
)
def test_a_pair_that_collides_says_how_deep(job, tmp_path):
    pair = Written(job, tmp_path)
    assert "interference" in [warning.code for warning in pair.result.warnings]
    lobe = pair.angles[pair.angles[:, 0] <= 2 * np.pi / pair.result.driver_order]
    deepest = max(pair.overlap(*pose) for pose in lobe[:: len(lobe) // 60])
    assert deepest == pytest.approx(pair.result.max_overlap, rel=0.1)


@pytest.mark.parametrize(("addendum", "lost"), [(0.52, True), (0.62, False)])
def test_contact_is_lost_exactly_if_the_contact_ratio_is_under_one(addendum, lost, tmp_path):
    pair = Written(oval(0.3, 1, 21, {"gear.addendum": addendum}), tmp_path)
    (warning,) = pair.result.warnings
    assert warning.code == "low_contact_ratio"
    assert (pair.result.contact_ratio < 1) == ("contact is lost" in warning.message) == lost
    assert any(not pair.touches_within(0.001, *pose, 1) for pose in pair.angles) == lost
