"""Whether a pair is said to collide, against its two outlines turned through a mesh cycle."""

import re

import pytest

from tests.support.outlines import whole_outline
from tests.support.swept_gears import deepest_overlap
from trochoid.case import load_case
from trochoid.gears.checks import geometric_warnings
from trochoid.gears.design import design_of

# In modules.
CHORD_ERROR = 1e-4


def pair(teeth, mate_teeth, changes=None):
    keys = {"gear.teeth": teeth, "mate.teeth": mate_teeth, "mate.cutter.addendum": 1.25}
    return {"gear.module": 1} | keys | (changes or {})


def ring_pair(teeth, mate_teeth, cutter_teeth, changes=None):
    keys = {"gear.kind": "internal", "cutter.teeth": cutter_teeth, "cutter.tip_radius": 0.1}
    return pair(teeth, mate_teeth, keys | (changes or {}))


def meshed(keys):
    """The design, its two outlines, and what it says of a collision."""
    design = design_of(load_case(keys))
    outlines = [
        whole_outline(tooth, CHORD_ERROR) for tooth in (design.tooth, design.mating.mate.tooth)
    ]
    said = [warning for warning in geometric_warnings(design) if warning.code == "interference"]
    return design, outlines, "".join(warning.message for warning in said)


FREE = {
    "plain": pair(20, 31),
    "undercut pinion": pair(9, 30),
    "both undercut": pair(10, 11),
    "shifted": pair(13, 28, {"gear.profile_shift": 0.5, "mate.profile_shift": 0.2}),
    "asymmetric": pair(21, 26, {"gear.coast_pressure_angle": 27, "gear.profile_shift": 0.2}),
    "shaped": pair(24, 24, {"cutter.teeth": 30, "cutter.tip_radius": 0.15}),
    "ring": ring_pair(48, 20, 24, {"gear.addendum": 0.7}),
    "ring, asymmetric and shifted": ring_pair(
        50,
        22,
        25,
        {"gear.coast_pressure_angle": 25, "gear.addendum": 0.8, "mate.profile_shift": 0.3},
    ),
    "ring, tips just clear": ring_pair(60, 51, 30, {"mate.cutter.tip_radius": 0.1}),
    "ring as the mate": pair(
        25, 60, {"mate.kind": "internal", "mate.cutter.teeth": 28, "mate.addendum": 0.8}
    ),
}


@pytest.mark.parametrize("name", FREE)
def test_a_pair_without_the_warning_turns_freely_but_not_once_nudged(name):
    _, outlines, said = meshed(FREE[name])
    assert not said
    assert deepest_overlap(FREE[name], outlines) < 2 * CHORD_ERROR
    for nudge in (0.003, -0.003):
        assert deepest_overlap(FREE[name], outlines, nudge, poses=3) > 0.002


@pytest.mark.parametrize(
    "keys",
    [
        pair(20, 31, {"gear.tooth_thinning": 0.05, "mate.tooth_thinning": 0.08}),
        pair(20, 31, {"mate.center_distance": 25.7, "gear.coast_pressure_angle": 25}),
        ring_pair(48, 20, 24, {"gear.addendum": 0.7, "mate.center_distance": 13.85}),
    ],
    ids=["thinned", "drawn apart", "ring"],
)
def test_the_backlash_is_the_play_of_the_outlines(keys):
    design, outlines, said = meshed(keys)
    play = design.pair.backlash
    assert not said and play > 0.05
    assert deepest_overlap(keys, outlines, -play, poses=6) < 2 * CHORD_ERROR
    assert deepest_overlap(keys, outlines, -play - 0.003, poses=3) > 0.002


COLLIDING = {
    "tips in the fillet": (pair(30, 60, {"mate.addendum": 1.22}), "mate's tips touch the gear"),
    "a small shaper's fillet": (
        pair(25, 70, {"cutter.teeth": 12, "cutter.addendum": 1.1}),
        "mate's tips touch the gear",
    ),
    "tips in an undercut": (
        pair(8, 60, {"cutter.teeth": 14, "cutter.tip_radius": 0, "mate.addendum": 1.2}),
        "mate's tips touch the gear",
    ),
    "trimmed tips in the fillet": (
        pair(
            27,
            39,
            {
                "gear.pressure_angle": 14.5,
                "gear.addendum": 0.67,
                "cutter.addendum": 1.06,
                "mate.cutter.teeth": 18,
            },
        ),
        "mate's tips touch the gear",
    ),
    "tips on roots": (pair(20, 20, {"gear.addendum": 1.3}), "tip clearance is -0.05 mm"),
    "too close": (pair(20, 31, {"mate.center_distance": 25.47}), "backlash is -"),
    "ring's tips in the pinion's fillet": (ring_pair(48, 20, 30), "gear's tips touch the mate"),
    "tip against tip": (ring_pair(60, 53, 30), "tips hit each other"),
}


@pytest.mark.parametrize("name", COLLIDING)
def test_a_pair_with_the_warning_overlaps(name):
    keys, cause = COLLIDING[name]
    _, outlines, said = meshed(keys)
    assert cause in said
    assert deepest_overlap(keys, outlines, poses=12) > 10 * CHORD_ERROR


@pytest.mark.parametrize(
    "keys",
    [
        ring_pair(48, 20, 30, {"gear.addendum": 1, "mate.cutter.kind": "rack"}),
        pair(13, 90, {"cutter.kind": "formed"}),
        pair(20, 60, {"mate.addendum": 1.22, "mate.tip_chamfer": 0.03}),
    ],
)
def test_the_warning_names_the_longest_tip_that_runs(keys):
    def interference(keys):
        warnings = geometric_warnings(design_of(load_case(keys)))
        return "".join(each.message for each in warnings if each.code == "interference")

    [(key, addendum)] = re.findall(r"with (\S+) = ([\d.]+) or less", interference(keys))
    assert not interference(keys | {key: float(addendum)})
    assert interference(keys | {key: float(addendum) + 0.02})
