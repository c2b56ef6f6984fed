"""Three published experiments. Each needs inputs that had to be assumed; the manual lists them.

`python -m tests.validation.test_measured` prints the manual's figures.
"""

import numpy as np
import pytest

from trochoid import load_case
from trochoid.analysis.root_stress import analysis_of
from trochoid.arrays import lengths_along
from trochoid.contact.cycles import solved_cycle
from trochoid.gears.design import design_of
from trochoid.rolling import polyline
from trochoid.rolling.labels import Role

# Lisle, Shaw and Frazer, Mechanism and Machine Theory 111 (2017).
LARGE_TOOTH = {
    "gear": {"module": 50, "teeth": 23, "profile_shift": 0.08577, "tip_diameter": 1283.593,
             "root_diameter": 1000.365, "face_width": 10},
    "cutter": {"tip_radius": "full"},
    "rim": {"diameter": 750.36},
    "load": {"normal_force": 15000, "at": 1270},
    "material": {"youngs_modulus": 207000},
}  # fmt: skip
# Munro, Palmer and Morrish, Proc. IMechE C 215 (2001).
_WHEEL = {"teeth": 54, "profile_shift": 0.1434, "tip_diameter": 212.344, "root_diameter": 190.575}
_BODY = {"cutter": {"tip_radius": 0.25}, "rim": {"diameter": 168.2}}
ONE_PAIR = _BODY | {
    "gear": _WHEEL | {"module": 3.738, "pressure_angle": 18, "face_width": 11},
    "mate": _WHEEL | _BODY | {"center_distance": 203.2},
    "load": {"normal_force": 5720},
    "material": {"youngs_modulus": 207000},
}
# Oswald, Townsend, Rebbechi and Lin, NASA TM-107223.
NOISE_RIG = {
    "gear": {"module": 3.175, "teeth": 28, "tip_diameter": 94.9452, "root_diameter": 80.9625,
             "tooth_thinning": 0.0889, "face_width": 6.35},
    "cutter": {"tip_radius": 0.4},
    "rim": {"diameter": 25.4},
    "load": {"torque": 61.0, "at": 88.4819},
    "material": {"youngs_modulus": 206800},
    "fe": {"teeth": 5},
}  # fmt: skip


def large_tooth():
    """In MPa: 130.7 mm along the outline from the tip's corner, and at the peak."""
    analysis = analysis_of(design_of(load_case(LARGE_TOOTH)))
    flank = polyline(analysis.design.tooth.pieces(Role.FLANK.on("drive")), 1e-4)
    side = analysis.solved.loaded_side
    from_corner = lengths_along(flank)[-1] + lengths_along(side.points)
    return np.interp(130.7, from_corner, side.stress), side.stress.max()


def one_pair():
    """In N/(mm·µm), from 26 to 520 N/mm: at the pitch point, and half a base pitch from it."""
    passage = solved_cycle(design_of(load_case(ONE_PAIR))).passage
    meshing, pair = passage.meshing, passage.contact
    touch = meshing.touch(meshing.roll_sum / 2 + meshing.base_pitch * np.array([[0], [0.5]]))
    low, high = (
        force
        * (pair.compliance(touch, 0)[:, 0] + pair.strips.flattening(np.full((2, 1), force), touch))
        for force in (26 * 11.0, 520 * 11.0)
    )
    return (520 - 26) / (1000 * (high - low)[:, 0])


def noise_rig(changes):
    """In microstrain: at the 30° tangent, and at the peak."""
    side = analysis_of(design_of(load_case(NOISE_RIG, changes))).solved.loaded_side
    steps = np.diff(side.points)
    past = (np.abs(steps) > 1e-9) & (np.abs(np.angle(-steps)) > np.radians(30))
    return side.stress[[past.argmax(), side.stress.argmax()]] / 0.2068


def test_a_tooth_of_module_50_under_strain_gauges():
    gauge, peak = large_tooth()
    # The gauges are good to 1.5 %. Friction at the anvil, which lowers the stress, is left out.
    assert 115.7 * 0.985 < gauge < 115.7 * 1.04
    assert 118.8 < peak < 118.8 * 1.08


def test_the_stiffness_of_one_pair():
    # Other likely values for the steel, the cutter and the bore move the result by −6 to +10 %.
    assert one_pair() == pytest.approx([14.25, 12.93], rel=0.1)


if __name__ == "__main__":
    print("large tooth", *large_tooth(), "\none pair", *one_pair())
    for changes in {}, {"fe.dimensions": 3}, {"cutter.tip_radius": 0.2}:
        print("noise rig", changes, *noise_rig(changes))
