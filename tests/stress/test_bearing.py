"""A planet on its bearing, in the plane."""

import numpy as np
import pytest

from tests.support.planets import PLANET, planet, surveyed
from trochoid import DesignError, analyze, cycle, geometry
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of
from trochoid.stress.supports.bearing.pitch import PlaneGear
from trochoid.stress.supports.bearing.seating import Position

THIN = {"rim.diameter": 82, "rim.clearance": 0.02}
RING = {"second_mate.kind": "internal", "second_mate.teeth": 84, "second_mate.addendum": 0.8}


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    ("changes", "tension", "lowest"), [({}, 238.5, -326.7), (THIN, 478.6, -563.7)]
)
def test_the_stresses_are_those_of_calculix_with_gap_elements(changes, tension, lowest):
    """From `tests/validation/test_planet.py`, with `scale` 0.25."""
    result = analyze(planet(changes))
    assert result.root_stress_tension == pytest.approx(tension, rel=0.01)
    assert result.root_stress_min == pytest.approx(lowest, rel=0.01)


@pytest.mark.parametrize(
    "changes",
    [
        THIN | {"gear.teeth": 33},
        {"gear.coast_pressure_angle": 27, "load.flank": "coast", "rim.rollers": 3},
        {"rim.clearance": 0.5, "load.tangential_force": 1, "rim.diameter": 20},
    ],
)
def test_the_rollers_only_push_and_balance_both_meshes(changes):
    analysis = analysis_of(design_of(planet(changes)))
    seat, meshes = analysis.survey.worst.seat, analysis.solved.loading.forces
    forces, count = seat.roller_forces.ravel(), len(seat.roller_forces)
    outward = np.exp(1j * (seat.position.roller_angle + 2 * np.pi * np.arange(count) / count))
    size = max(map(abs, meshes.values()))
    assert forces.min() >= 0 and forces.max() > 0
    assert abs(forces @ outward + sum(meshes.values())) < 0.01 * size
    torques = [(point.conjugate() * force).imag for point, force in meshes.items()]
    assert torques[0] == pytest.approx(-torques[1], rel=1e-9)


def test_a_stiff_gear_on_soft_rollers_has_stribecks_load():
    """Linear rollers without clearance carry a cosine, whose peak is 4 P / count."""
    changes = {"rim.diameter": 30, "rim.roller_stiffness": 100, "rim.rollers": 24}
    result = analyze(planet(changes))
    assert result.peak_roller_force == pytest.approx(4 * 2 * 8000 / 24, rel=0.015)


def test_no_position_between_the_samples_is_worse():
    gear, sector, survey = surveyed(planet(THIN | {"gear.teeth": 31, "rim.diameter": 79}))
    model = PlaneGear.of(sector, 4, gear.meshes, gear.rollers, gear.strips)
    angles = np.random.default_rng(0).uniform(-np.pi, np.pi, 150)
    seats = (model.race.seat(Position(angle, tooth)) for angle in angles for tooth in (15, 16))
    stress = np.array([model.stress(seat) for seat in seats])
    found = stress[:, 0].max(), stress.max(), stress.min()
    assert (survey.worst.tension, *survey.extremes) == pytest.approx(found, rel=2e-3)
    highest, lowest = stress.max(axis=(0, 1)), stress.min(axis=(0, 1))
    figures, peak = survey.figures(), highest.argmax()
    assert figures["root_stress_amplitude"] == pytest.approx((highest - lowest)[peak] / 2, rel=5e-3)
    assert figures["root_stress_mean"] == pytest.approx((highest + lowest)[peak] / 2, abs=3)


@pytest.mark.parametrize("changes", [THIN, RING, {"gear.teeth": 13, "rim.diameter": 24}])
def test_the_estimate_covers_the_error(changes):
    usual, fine = (analyze(planet(changes | {"fe.tolerance": each})) for each in (0.005, 5e-4))
    assert usual.stress_error <= 0.005
    for key in "root_stress_tension", "root_stress_compression", "root_stress_min":
        assert getattr(usual, key) == pytest.approx(getattr(fine, key), rel=usual.stress_error)


def test_the_second_mesh_is_loaded_at_its_own_point():
    """A ring has the larger contact ratio, and so loads the tooth lower than a sun does."""
    swapped = {key.removeprefix("second_"): value for key, value in RING.items()}
    swapped |= {"mate.profile_shift": 0, "load.flank": "coast", "second_mate": PLANET["mate"]}
    by_sun, by_ring = analyze(planet(RING)), analyze(planet(swapped))
    assert by_ring.root_stress_tension < 0.98 * by_sun.root_stress_tension
    assert by_ring.root_stress_max == pytest.approx(by_sun.root_stress_max, rel=0.003)
    assert "higher_stress_elsewhere" in codes(by_ring) - codes(by_sun)


def test_the_safety_factor_takes_the_worst_root_and_says_what_it_leaves_out():
    result = analyze(planet(RING | {"material.allowable_root_stress": 460}))
    assert result.safety_factor == pytest.approx(460 / result.root_stress_max)
    assert {"reversed_bending", "mate_unrated"} <= codes(result)


@pytest.mark.validation
def test_the_plain_solver_agrees():
    result = analyze(planet({"gear.teeth": 14, "rim.diameter": 26}), verify=True)
    assert result.plain_root_stress_tension == pytest.approx(result.root_stress_tension, rel=0.005)


def test_the_default_roller_follows_palmgren():
    """Q = 35,948 L^(8/9) δ^(10/9), at 150 N for each mm."""
    force = 150 * 30
    deflection = (force / (35_948 * 30 ** (8 / 9))) ** 0.9
    rollers = surveyed(planet({"rim.roller_stiffness": None}))[0].rollers
    assert rollers.stiffness == pytest.approx(force / deflection, rel=0.015)


def test_warnings_point_to_the_bearing():
    result = geometry(planet({"rim.support": "fixed", "rim.diameter": 82}))
    messages = {warning.code: warning.message for warning in result.warnings}
    assert '"bearing"' in messages["thin_rim"] and '"bearing"' in messages["rollers_unused"]
    clash = geometry(planet(RING | {"second_mate.addendum": 1.3})).warnings
    assert "interference" in {w.code for w in clash if w.message.startswith("In the second mesh")}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (RING | {"rim.support": "fixed"}, "other mesh of a planet"),
        (RING | {"mate": None}, r"needs a \[mate\]"),
        ({"gear.teeth": 501}, "limit of 500"),
        ({"rim.rollers": 2}, "from 3 to 200"),
        (
            {"gear.kind": "internal", "cutter.teeth": 14, "rim.diameter": 130, "mate": None},
            "planet or idler",
        ),
    ],
)
def test_what_is_no_planet_is_refused(changes, words):
    with pytest.raises(DesignError, match=words):
        analyze(planet(changes))


def test_a_cycle_refuses_the_bearing_by_name():
    with pytest.raises(DesignError, match='"bearing"'):
        cycle(planet())
