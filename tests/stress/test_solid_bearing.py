"""A planet on its bearing, as a solid."""

import numpy as np
import pytest

from tests.support.planets import HELICAL, planet
from trochoid import DesignError, analyze
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of


@pytest.mark.validation
def test_without_contraction_a_spur_solid_is_the_plane_model():
    changes = {"material.poisson_ratio": 0, "rim.diameter": 80, "gear.teeth": 33}
    plane, solid = (analyze(planet(changes | {"fe.dimensions": each})) for each in (2, 3))
    stresses = (f"root_stress_{name}" for name in ("tension", "max", "min", "amplitude"))
    for key in *stresses, "peak_roller_force", "ovalization":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.005), key


@pytest.mark.validation
def test_the_rollers_carry_a_helical_planets_tilting_moment():
    """The two axial forces F tan β act on opposite sides, the load diameter apart."""
    analysis = analysis_of(design_of(planet(HELICAL | {"fe.tolerance": 0.05})))
    seat, z = analysis.survey.worst.seat, analysis.survey.race.heights
    outward = np.exp(1j * (seat.position.roller_angle + 2 * np.pi * np.arange(10) / 10))
    moment = 4000 * np.tan(np.radians(12)) * 2 * analysis.load.point.real
    assert abs(outward @ seat.roller_forces @ z) == pytest.approx(moment, rel=0.005)
    assert abs(outward @ seat.roller_forces.sum(axis=1)) == pytest.approx(8000, rel=0.05)
    assert seat.roller_forces.min() == 0


def test_a_double_helical_planet_is_refused_by_name():
    with pytest.raises(DesignError, match=r'"bearing" has no model of a double helical'):
        analyze(planet(HELICAL | {"gear.hand": "double"}))
