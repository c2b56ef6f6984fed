"""Motion, shifts and assembly, which need no load."""

import math

import numpy as np
import pytest
import shapely

from tests.support.sets import UNLOADED, job, overlap, placed, sections, teeth
from trochoid import DesignError
from trochoid.jobs.planetary import planetary
from trochoid.planetary_sets.gear_set import GearSet

TIGHT = UNLOADED | {"gear.tooth_thinning": 0, "planet.rim": None}
FREE = {"sun.profile_shift": None, "planet.profile_shift": None}
SMALL = teeth(19, 17, 53) | {"ring.addendum": 0.7}


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("held", "driving", "ratio"),
    [
        ("ring", "sun", 1 + 84 / 24),
        ("ring", "carrier", 24 / 108),
        ("sun", "ring", 1 + 24 / 84),
        ("sun", "carrier", 84 / 108),
        ("carrier", "sun", -84 / 24),
        ("carrier", "ring", -24 / 84),
    ],
)
def test_every_arrangement_rolls_and_loses_no_power(held, driving, ratio):
    quick = {"ring.rim.bolts": None, "planet.rim": None, "planet.rim.support": "fixed"}
    result = planetary(job(quick | {"load.held": held, "load.driving": driving}))
    speeds, torques = (
        {name: getattr(result, f"{name}_{key}") for name in ("sun", "ring", "carrier")}
        for key in ("speed", "torque")
    )
    assert result.ratio == pytest.approx(ratio)
    assert (speeds[held], speeds[driving], torques[driving]) == (0, 1500, 100)
    assert speeds[result.driven] == pytest.approx(1500 / ratio)
    # The pitch points move alike on both gears; the radii are 24, 30 and 84 mm.
    centre, spin = 54 * speeds["carrier"], 30 * result.planet_speed
    rolling = 24 * speeds["sun"], 84 * speeds["ring"]
    assert (centre - spin, centre + spin) == pytest.approx(rolling, abs=1e-6)
    assert sum(torques.values()) == pytest.approx(0, abs=1e-9)
    assert sum(torques[name] * speeds[name] for name in speeds) == pytest.approx(0, abs=1e-6)
    assert result.planet_bearing_force == pytest.approx(1.1 * abs(torques["carrier"]) / 0.054 / 3)


@pytest.mark.parametrize(
    "changes",
    [
        {"sun.profile_shift": 0.3},
        FREE | {"ring.profile_shift": -0.2},
        FREE | {"sun.profile_shift": 0.1, "ring.profile_shift": -0.4},
        FREE | {"gear.center_distance": 54.7},
        FREE | {"gear.center_distance": 56.5, "ring.profile_shift": -0.5, "gear.helix_angle": 15},
        {"planet.teeth": 29, "sun.profile_shift": 0.5, "planet.profile_shift": "0.8 mm"},
    ],
)
def test_missing_shifts_close_both_meshes_at_one_distance(changes):
    """By ISO 21771: inv α_w = inv α_t + 2 tan α_n Σx / Σz, with a ring's teeth negative."""
    given = job(TIGHT | changes)
    result, helix = planetary(given), math.radians(given.gear.helix_angle)
    angle = math.atan(math.tan(math.radians(20)) / math.cos(helix))
    for count, shift in (24, result.sun_profile_shift), (-84, result.ring_profile_shift):
        total = count + result.planet_teeth
        working = math.acos(abs(total) * math.cos(angle) / math.cos(helix) / result.center_distance)
        gain = math.tan(working) - working - math.tan(angle) + angle
        wanted = gain * total / (2 * math.tan(math.radians(20)))
        assert shift + result.planet_profile_shift == pytest.approx(wanted, abs=1e-9)
    for key, value in changes.items():
        if isinstance(value, float):
            assert getattr(result, key.removeprefix("gear.").replace(".", "_")) == value


@pytest.mark.parametrize(
    "changes",
    [
        SMALL,
        teeth(22, 19, 62, 4) | {"sun.profile_shift": 0.5, "planet.profile_shift": 0.45},
        SMALL | {"gear.coast_pressure_angle": 28, "sun.profile_shift": 0.3, "load.held": "sun",
                 "load.driving": "carrier"},
        SMALL | {"gear.helix_angle": 25, "gear.hand": "left"},
    ],
)  # fmt: skip
def test_the_outlines_touch_but_do_not_overlap_through_a_turn_of_the_carrier(changes):
    given = job(TIGHT | changes)
    gear_set, result = GearSet.of(given), planetary(given)
    assert not codes(result) & {"cannot_assemble", "interference", "planets_collide"}
    shapes = sections(gear_set, 0.001)
    whole = math.tau * 1500 / result.carrier_speed
    for turn in whole * (np.arange(13) + np.random.default_rng(1).random(13)) / 13:
        poses = gear_set.poses(turn)
        sun, *planets, room = (
            placed(shape, *pose[1:]) for shape, pose in zip(shapes, poses, strict=True)
        )
        assert overlap(sun, planets, room) < 0.002
        assert max(shapely.distance(planets[-1], [sun, room.exterior])) < 0.003


@pytest.mark.parametrize("counts", [(20, 17, 54, 3), (19, 17, 53, 5)])
def test_a_set_that_cannot_be_assembled_overlaps_however_its_planets_are_turned(counts):
    given = job(TIGHT | SMALL | teeth(*counts))
    gear_set, result = GearSet.of(given), planetary(given)
    assert "cannot_assemble" in codes(result) and not result.can_assemble
    (sun, first, second, *_, room), poses = sections(gear_set, 0.01), gear_set.poses()
    sun, room = placed(sun, *poses[0][1:]), placed(room, *poses[-1][1:])
    assert overlap(sun, [placed(first, *poses[1][1:])], room) < 0.05
    turns = np.linspace(0, math.tau / counts[1], 24)
    assert min(overlap(sun, [placed(second, poses[2].centre, t)], room) for t in turns) > 0.5


def test_planets_collide_when_their_tip_circles_meet():
    apart, close = (planetary(job(UNLOADED | {"planet.count": count})) for count in (4, 6))
    assert apart.planet_gap == pytest.approx(54 * math.sqrt(2) - 64)
    assert close.planet_gap == pytest.approx(54 - 64)
    assert codes(close) - codes(apart) == {"planets_collide"}


@pytest.mark.parametrize(("held", "driving"), [("ring", "sun"), ("ring", "carrier")])
def test_the_phases_are_when_the_loaded_flanks_pass_the_pitch_points(held, driving):
    """Found on the outlines: the first moment at which a pitch point leaves a planet's tooth."""
    changes = {"load.held": held, "load.driving": driving, "planet.profile_shift": 0.3}
    given = job(TIGHT | SMALL | changes | {"sun.profile_shift": -0.1})
    gear_set, result = GearSet.of(given), planetary(given)
    shape = sections(gear_set, 0.001)[1]
    # The sun's drive flanks push when it turns counter-clockwise past the carrier, if it drives.
    way = 1 if driving == "sun" else -1
    cycle = way * math.tau / 19 * 1500 / (result.sun_speed - result.carrier_speed)
    times = np.arange(200) / 200

    def passing(number, reach, leaves):
        poses = [gear_set.poses(cycle * time)[number] for time in times]
        points = np.array([reach * p.centre * np.exp(-1j * p.turn) for p in poses])
        inside = shapely.contains_xy(shape, points.real, points.imag)
        return times[(inside != leaves) & (np.roll(inside, 1) == leaves)].item()

    inner, outer = -17 / 36, 17 / 36
    first = passing(1, inner, leaves=way > 0)
    lags = [(passing(1 + way * n % 3, inner, leaves=way > 0) - first) % 1 for n in range(3)]
    assert result.phasing == "sequential"
    assert lags == pytest.approx(result.planet_phases, abs=0.01)
    ring = (passing(1, outer, leaves=way < 0) - first) % 1
    assert ring == pytest.approx(result.ring_mesh_phase, abs=0.01)


def test_the_advice_to_a_ring_that_collides_works_and_asks_for_no_more_than_it_must():
    result = planetary(job(UNLOADED | {"ring.addendum": None}))
    (message,) = (w.message for w in result.warnings if w.code == "interference")
    advised = float(message.partition("ring.addendum = ")[2].split()[0])
    followed = (planetary(job(UNLOADED | {"ring.addendum": advised + more})) for more in (0, 0.05))
    assert ["interference" in codes(each) for each in followed] == [False, True]


def test_shifts_that_are_all_given_are_kept_and_judged():
    loose, tight = (planetary(job(UNLOADED | {"ring.profile_shift": x})) for x in (-0.3, 0.3))
    assert loose.ring_profile_shift == -0.3 and "loose_mesh" in codes(loose)
    assert [w.message[:18] for w in tight.warnings if w.code == "interference"] == [
        "In the ring's mesh"
    ]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ring.teeth": 100}, "twice the planet's, 84"),
        ({"ring.teeth": 50}, "twice the planet's, 84"),
        ({"gear.center_distance": 45}, "gear.center_distance = 45 does not suit"),
        ({"load.driving": "ring"}, 'both "ring"'),
        ({"planet.rim.diameter": 60}, "^planet.rim.diameter = 60"),
        ({"ring.cutter.teeth": 90}, "ring.cutter.teeth = 90"),
        ({"sun.tip_diameter": 20}, "^sun.tip_diameter"),
        ({"sun.module": 3}, "Did you mean gear.module"),
        ({"material.kind": "nitrided"}, r"write \[sun.material\], \[planet.material\]"),
        ({"ring.kind": "internal"}, "the ring is internal; remove the key"),
        ({"rating.given.form_factor": 1.5}, "would hold for both"),
        ({"load.load_sharing": 1.1}, "rating.mesh_load_factor"),
        ({"gear.face_width": None, "sun.face_width": 20}, "planet.face_width is missing"),
    ],
)
def test_bad_input_is_named_in_the_jobs_own_keys(changes, words):
    with pytest.raises(DesignError, match=words):
        planetary(job(changes))
