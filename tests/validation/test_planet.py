"""A planet on its bearing against CalculiX and against the theory of rings."""

import numpy as np
import pytest

from tests.support.planet_deck import LEVELS, root_stresses, settled
from tests.support.planets import HELICAL, planet, surveyed
from trochoid import analyze
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of

pytestmark = pytest.mark.validation


@pytest.mark.parametrize(
    "changes", [{}, {"rim.diameter": 82, "rim.clearance": 0.02}], ids=["thick", "thin"]
)
def test_calculix_finds_the_same_roots_and_rollers(ccx, tmp_path, changes):
    """At the positions with the most tension and the most compression."""
    case = planet(changes)
    result, turn = analyze(case), surveyed(case)[2].turn
    found = []
    for seat in turn.worst.seat, turn.most_compression.seat:
        stress, forces, _ = root_stresses(ccx, tmp_path, case, result.load_diameter, *seat.position)
        assert forces.clip(0) == pytest.approx(seat.roller_forces, abs=0.02 * forces.max())
        found.append(stress)
    assert found[0][0, 0] == pytest.approx(result.root_stress_tension, rel=0.02)
    assert found[0][-1, 1] == pytest.approx(result.root_stress_compression, rel=0.02)
    assert np.max(found) == pytest.approx(result.root_stress_max, rel=0.02)
    assert np.min(found) == pytest.approx(result.root_stress_min, rel=0.02)


def test_calculix_finds_the_same_in_a_helical_planet_that_tilts_on_its_rollers(ccx, tmp_path):
    analysis = analysis_of(design_of(case := planet(HELICAL)))
    result, seat, z = analysis.result, analysis.survey.worst.seat, analysis.survey.race.heights
    guess = np.array([np.interp(15 * LEVELS, z, forces) for forces in seat.roller_forces]) > 0
    found = settled(ccx, tmp_path, case, result.load_diameter, seat.position, guess, 0.4)
    for own, theirs in (z**0, found.z**0), (z, found.z):
        largest = np.abs(found.forces @ theirs).max()
        assert seat.roller_forces @ own == pytest.approx(found.forces @ theirs, abs=0.04 * largest)
    assert found.spaces[0, 0] == pytest.approx(result.root_stress_tension, rel=0.02)
    assert found.spaces[-1, 1] == pytest.approx(result.root_stress_compression, rel=0.02)


def ring_ovalization(radius, rigidity, forces):
    """Of a thin ring that does not stretch: its largest diameter less its smallest.

    `forces` are by the points where they act, which are rigidly joined to the ring. A wave
    w = cos nθ stores π EI (n² − 1)² / 2R³, and moves the ring by v = −sin nθ / n along itself.
    """
    angles = np.arange(720) * np.pi / 360
    n, change = np.arange(2, 200, 2)[:, None], 0
    for point, force in forces.items():
        local, arm = force * abs(point) / point, abs(point) / radius - 1
        apart = n * (angles - np.angle(point))
        work = local.real * np.cos(apart) + local.imag * ((1 + arm) / n - arm * n) * np.sin(apart)
        change += 2 * (work * radius**3 / (np.pi * rigidity * (n**2 - 1) ** 2)).sum(axis=0)
    return np.ptp(change)


@pytest.mark.parametrize(("clearance", "stiffness"), [(0, 1e-3), (5, 1e6)], ids=["even", "loose"])
def test_a_very_thin_planet_ovalizes_like_a_ring(clearance, stiffness):
    """Ring theory knows no teeth, so they are shallow here.

    Very soft rollers carry a cosine on half the ring. With much clearance one roller carries all.
    """
    shallow = {"gear.addendum": 0.05, "cutter.addendum": 0.05, "cutter.tip_radius": 0.04}
    sizes = {"gear.module": 1, "gear.teeth": 120, "gear.profile_shift": 0, "rim.thickness": 3}
    bearing = {"rim.rollers": 48, "rim.clearance": clearance, "rim.roller_stiffness": stiffness}
    case = planet(shallow | sizes | bearing | {"mate": None, "load.tangential_force": 0.01})
    result = analyze(case)
    angle, tip = np.radians(20), result.load_diameter / 2
    slope = np.arccos(60 * np.cos(angle) / tip)
    half = np.pi / 240 + np.tan(angle) - angle - np.tan(slope) + slope
    point = tip * np.exp(1j * half)
    push = -1j * np.exp(1j * (half - slope)) * 0.01 / np.cos(angle)
    forces, radius = {point: push, -point.conjugate(): -push.conjugate()}, 60 - 0.05 - 1.5
    ways = np.exp(1j * np.linspace(0, np.pi, 181)) if clearance == 0 else np.array([1j])
    shares = ways.imag / (ways.imag**2).sum()
    forces |= {
        radius * way: -2 * push.imag * way * share for way, share in zip(ways, shares, strict=True)
    }
    expected = ring_ovalization(radius, 206_000 * 30 * 3**3 / 12, forces)
    assert result.ovalization == pytest.approx(expected, rel=0.05)
