"""The search for teeth, against plain enumeration and against the gears as they are cut."""

import csv
import itertools
import math
import random
from fractions import Fraction

import pytest

from trochoid import DesignError
from trochoid.jobs.planetary import planetary
from trochoid.jobs.teeth import find_teeth

RATIOS = {
    ("ring", "sun"): lambda sun, ring: 1 + Fraction(ring, sun),
    ("sun", "ring"): lambda sun, ring: 1 + Fraction(sun, ring),
    ("carrier", "sun"): lambda sun, ring: -Fraction(ring, sun),
    ("ring", "carrier"): lambda sun, ring: Fraction(sun, sun + ring),
}


def as_cut(row, shape):
    given = ("teeth", "shift", "addendum")
    keys = {key.replace("_", ".", 1): row[key] for key in row if key.endswith(given)}
    return planetary(keys | {"gear": shape | {"module": 1, "face_width": 12}, "planet.count": 3})


def counts(found):
    return [(each["sun_teeth"], each["planet_teeth"], each["ring_teeth"]) for each in found.sets]


@pytest.mark.parametrize(
    ("held", "driving", "ratio", "planets"),
    [
        ("ring", "sun", Fraction(9, 2), 3),
        ("ring", "sun", Fraction(6), 4),
        ("sun", "ring", Fraction(7, 5), 5),
        ("carrier", "sun", Fraction(-2), 7),
        ("ring", "carrier", Fraction(1, 4), 1),
    ],
)
def test_the_search_finds_what_enumeration_finds(held, driving, ratio, planets):
    """An odd tooth between sun and ring takes about 0.27 of shift on the planets."""
    expected = []
    for sun, planet, odd in itertools.product(range(18, 121), range(18, 121), (0, 1)):
        ring = sun + 2 * planet + odd
        error = abs(RATIOS[held, driving](sun, ring) / ratio - 1)
        room = (ring - planet) * math.sin(math.pi / planets) - (planet + 2 + 0.53 * odd)
        fits = (sun + ring) % planets == 0 and (room >= 0.5 or planets == 1)
        if ring <= 120 and error <= Fraction(3, 100) and fits:
            expected.append((error, ring, (sun, planet, ring)))
    arrangement = {"planets": planets, "held": held, "driving": driving}
    sizes = {"module": 2.5, "max_diameter": "30 cm", "min_teeth": 18, "tolerance": "3 %"}
    found = find_teeth(abs(float(ratio)), **arrangement, **sizes)
    assert len(expected) > 3
    assert counts(found) == [each[2] for each in sorted(expected)]


@pytest.mark.parametrize(
    ("ratio", "helix", "angle"), [(3.2, 0, 20), (5, 0, 20), (7, 20, 20), (4, 0, 25)]
)
def test_the_sets_run_as_the_table_gives_them(ratio, helix, angle):
    shape = {"helix_angle": helix, "pressure_angle": angle}
    found = find_teeth(ratio, min_teeth=12, tolerance=0.04, max_diameter=90, **shape)
    smallest = sorted(found.sets, key=lambda each: each["ring_teeth"])
    for each in smallest[:3] + smallest[-1:]:
        result = as_cut(each, shape)
        assert {w.code for w in result.warnings} <= {"high_contact_ratio", "thin_rim"}, each
        for key in "ratio", "center_distance", "planet_gap":
            assert getattr(result, key) == pytest.approx(each[key])
        assert result.ring_backlash == pytest.approx(0, abs=1e-6)


def faults(row, shape):
    """A small gear's rim, and the range of the standard, are no faults of the teeth."""
    harmless = {"high_contact_ratio", "iso_out_of_range", "thin_rim"}
    return {warning.code for warning in as_cut(row, shape).warnings} - harmless


@pytest.mark.parametrize(
    "seed", [*range(9), *(pytest.param(n, marks=pytest.mark.validation) for n in range(9, 30))]
)
def test_any_listed_set_is_cut_and_runs(seed):
    """Two in three have a sun of 13 teeth or fewer."""
    chance, rows = random.Random(seed), []
    while not rows:
        shape = {
            "helix_angle": chance.choice([0, 0, 15, 30]),
            "pressure_angle": chance.choice([14.5, 17.5, 20, 20, 22.5, 25, 28]),
        }
        sizes = {"min_teeth": 10, "max_diameter": chance.choice([50, 100])}
        found = find_teeth(chance.uniform(3, 10), tolerance=0.1, **sizes, **shape)
        rows = [row for row in found.sets if (row["sun_teeth"] <= 13) == bool(seed % 3)]
    row = chance.choice(rows)
    assert not faults(row, shape), (row, shape)


def test_a_sun_at_the_limit_is_not_undercut_by_rounding():
    shape = {"helix_angle": 15, "pressure_angle": 17.5}
    (row,) = find_teeth("69:11", tolerance=0, min_teeth=11, max_diameter=61, **shape).sets
    assert not faults(row, shape)


def test_a_ring_that_the_usual_shaper_cannot_cut_is_not_listed():
    search = {"tolerance": 0, "min_teeth": 10, "max_diameter": 32}
    assert counts(find_teeth(4.2, pressure_angle=28, **search)) == []


def test_a_planet_whose_tips_would_reach_the_rings_fillets_is_not_listed():
    """12, 24 and 60 teeth need a shift of −0.3 on the planet, and 13, 26 and 65 one of −0.24."""
    found = find_teeth(6, tolerance=0, min_teeth=12, max_diameter=75)
    assert counts(found) == [(13, 26, 65), (14, 28, 70), (15, 30, 75)]


def test_a_set_with_thin_planets_is_listed_if_it_runs():
    (row,) = find_teeth("72:13", tolerance=0, min_teeth=13, max_diameter=59).sets
    assert row["planet_profile_shift"] < -0.2 and not faults(row, {})


def test_the_table_is_written_and_an_empty_one_says_why(tmp_path):
    found = find_teeth("9:2", tolerance=0, output=tmp_path / "sets.csv")
    with found.files[0].open() as file:
        assert [int(row["ring_teeth"]) for row in csv.DictReader(file)] == list(range(63, 151, 7))
    assert found.table["ratio"].eq(4.5).all()
    none = find_teeth(12, planets=5)
    assert not none.sets and none.warnings[0].code == "no_sets"


@pytest.mark.parametrize(
    ("ratio", "arguments", "words"),
    [
        (1.5, {}, "more than 2"),
        (-4, {}, "turns the same way"),
        (3, {"held": "sun"}, "between 1 and 2"),
        (4, {"max_diameter": 1e7}, "limit of 1000"),
        (4, {"tolerance": 2}, "percentage"),
        ("4:0", {}, "zero"),
        (4, {"planets": 0}, "^planets = 0"),
        (4, {"module": "x"}, "^module = "),
    ],
)
def test_what_cannot_be_searched_is_refused(ratio, arguments, words):
    with pytest.raises(DesignError, match=words):
        find_teeth(ratio, **arguments)
