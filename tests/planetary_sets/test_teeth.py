"""The search for teeth, against plain enumeration and against the gears as they are cut."""

import csv
import itertools
import math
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
        given = ("teeth", "shift", "addendum")
        keys = {key.replace("_", ".", 1): each[key] for key in each if key.endswith(given)}
        result = planetary(keys | {"gear": shape | {"module": 1}, "planet.count": 3})
        assert {w.code for w in result.warnings} <= {"high_contact_ratio", "thin_rim"}, each
        for key in "ratio", "center_distance", "planet_gap":
            assert getattr(result, key) == pytest.approx(each[key])
        assert result.ring_backlash == pytest.approx(0, abs=1e-6)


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
