"""A set's stresses and ratings against its members as single cases, written by hand."""

import pytest

from tests.support.sets import job
from trochoid import analyze, load_case, rate
from trochoid.gears.design import design_of
from trochoid.jobs.planetary import planetary
from trochoid.planetary_sets.cases import Cases
from trochoid.planetary_sets.naming import Roles
from trochoid.rating.pair_rating import rating_of

HARD = {"kind": "case-hardened", "quality": "MQ", "hardness": "60 HRC"}
NITRIDED = {"kind": "nitrided", "quality": "MQ"}
EACH = {"tooth_thinning": 0.04, "face_width": 18, "tolerance_class": 5, "flank_roughness": 4}
SUN, PLANET = EACH | {"teeth": 24}, EACH | {"teeth": 30}
RING = EACH | {"kind": "internal", "teeth": 84, "addendum": 0.8}
SHAPER = {"teeth": 42, "tip_radius": 0.2}
BEARING = {"diameter": 42, "rollers": 16, "clearance": 0.005, "support": "bearing"}
BOLTS = {"thickness": 5, "bolts": 12, "support": "bolts"}
HELD = {"planet.rim": None, "planet.rim.support": "fixed", "ring.rim.bolts": None}
MODULE = {"module": 2}
# 100 N·m on a radius of 24 mm, shared by three planets.
FORCE = 100_000 / 24 / 3


@pytest.fixture(scope="module")
def result():
    return planetary(job({"sun.material.allowable_root_stress": 80}))


def test_each_member_has_the_stress_of_its_own_case(result):
    load = {"tangential_force": 1.1 * FORCE}
    cut = {"cutter.kind": "rack", "center_distance": 54}
    cases = {
        "sun": {"gear": MODULE | SUN, "mate": PLANET | cut, "load": load},
        "planet": {"gear": MODULE | PLANET, "mate": SUN | cut, "rim": BEARING, "load": load}
        | {"second_mate": RING | {"cutter": SHAPER, "center_distance": 54}},
        "ring": {"gear": MODULE | RING, "cutter": SHAPER, "mate": PLANET | cut, "rim": BOLTS}
        | {"load": load | {"planets": 3, "flank": "coast"}},
    }
    for name, case in cases.items():
        for key, value in analyze(case).to_dict().items():
            if isinstance(value, float):
                assert getattr(result, f"{name}_{key}") == pytest.approx(value, rel=1e-6), key
    assert result.root_stress_max == max(getattr(result, f"{n}_root_stress_max") for n in cases)


def test_the_ratings_are_those_of_two_pairs_with_the_cycles_counted_by_hand(result):
    """In 10,000 h the carrier turns at 333⅓ rpm, and the sun passes it at 1,166⅔ rpm."""
    minutes, planet = 600_000, PLANET | {"material": HARD, "rim": BEARING}
    cycles = {"sun": 3 * 3500 / 3 * minutes, "ring": 3 * 1000 / 3 * minutes}
    planets = 3500 / 3 * 24 / 30 * minutes
    members = {
        "sun": {"gear": MODULE | SUN, "material": HARD, "load.speed": 3500 / 3},
        "ring": {"gear": MODULE | RING, "material": NITRIDED, "load.speed": 1000 / 3}
        | {"cutter": SHAPER, "rim": BOLTS},
    }
    ratings = []
    for name, member in members.items():
        rating = {"application_factor": 1.25, "mesh_load_factor": 1.1, "reversed_bending": "mate"}
        rating["given"] = {"load_cycles": cycles[name], "mate_load_cycles": planets}
        load = {"load.tangential_force": FORCE, "load.planets": 3}
        single = rating_of(design_of(load_case(member | load | {"mate": planet, "rating": rating})))
        for key in "root_safety", "flank_safety", "load_cycles":
            assert getattr(result, f"{name}_{key}") == pytest.approx(getattr(single, key), rel=1e-9)
        assert single.mate_mean_stress_factor == 0.7
        ratings.append(single)
    assert result.planet_load_cycles == pytest.approx(planets)
    assert result.planet_root_safety == pytest.approx(min(r.mate_root_safety for r in ratings))
    assert result.planet_flank_safety == pytest.approx(min(r.mate_flank_safety for r in ratings))


def test_stiff_rims_have_about_the_root_safety_of_the_standard(result):
    assert result.sun_fe_root_safety == pytest.approx(result.sun_root_safety, rel=0.1)
    assert "root_above_rating" not in {warning.code for warning in result.warnings}


def test_verdicts_name_the_member_and_none_is_given_for_an_incomplete_set(result):
    messages = {warning.code: warning.message for warning in result.warnings}
    assert result.sun_safety_factor == pytest.approx(80 / result.sun_root_stress_tension)
    assert (
        messages["overloaded"].startswith("On the sun") and "gear's" not in messages["overloaded"]
    )
    assert result.safety_factor is None
    assert "planet.material.allowable_root_stress and ring." in messages["member_unrated"]
    assert not messages.keys() & {"gear_unrated", "mate_unrated"}


def test_a_member_without_a_material_does_not_borrow_one():
    result = planetary(job(HELD | {"planet.material": None}))
    assert result.root_safety is None and result.sun_root_safety is None
    assert any(
        "planet.material.kind" in w.message for w in result.warnings if w.code == "not_rated"
    )


def test_a_held_planet_takes_the_worse_of_its_two_meshes():
    """Whichever gear loads it, the flank with 20° has the more tension."""
    angles = {"gear.pressure_angle": 30, "gear.coast_pressure_angle": 20}
    own, other = (
        planetary(job(angles | HELD | {"load.flank": flank, "load.at": "tip"}))
        for flank in ("drive", "coast")
    )
    assert own.planet_normal_force == pytest.approx(1.1 * FORCE / 0.9396926)
    assert own.planet_root_stress_max == pytest.approx(other.planet_root_stress_max)


def test_a_held_planet_is_bent_both_ways_too():
    result = planetary(job(HELD | {"planet.material.allowable_root_stress": 400}))
    (message,) = (w.message for w in result.warnings if w.code == "reversed_bending")
    assert message.startswith("On the planet")
    assert message.endswith(f"{0.7 * result.planet_safety_factor:.2f}.")


@pytest.mark.parametrize(
    ("torque", "least", "code"), [(130, 1.4, "low_safety"), (210, 1, "overloaded")]
)
def test_a_root_that_falls_short_only_by_finite_elements_gets_a_verdict(torque, least, code):
    result = planetary(job(HELD | {"load.at": "tip", "load.torque": torque}))
    assert result.planet_root_safety > least > result.planet_fe_root_safety
    said = " ".join(w.message for w in result.warnings if w.code == code)
    assert f"{result.planet_fe_root_safety:.2f} at the planet's root by finite elements" in said
    assert "This is cautious" in said


@pytest.mark.parametrize("support", ["bearing", "fixed"])
def test_the_planets_case_is_rated_as_the_set_rates_it(support):
    """A sun twists under all its planets, and each of them is one of its load cycles."""
    given = {"rating.given.mate_root_size_factor": 0.9}
    cases = Cases.of(job(given | {"planet.rim.support": support}))
    suns = rate(cases.rating_case(Roles("sun", "planet")))
    planets = rate(cases.rating_case(cases.roles[1]))
    keys = "root_safety", "flank_safety", "load_cycles"
    figures = (
        sorted(getattr(each, prefix + key) for key in keys for prefix in ("", "mate_"))
        for each in (suns, planets)
    )
    assert next(figures) == pytest.approx(next(figures))
