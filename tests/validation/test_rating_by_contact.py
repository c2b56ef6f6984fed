"""`rate --fe` beside the S_F that ISO/TR 6336-30:2022 prints. docs/validation.md has the table."""

import pytest

from tests.support.iso_examples import iso_example, printed
from trochoid import rate

pytestmark = pytest.mark.validation
UNRELIEVED = {"gear.tip_relief": 0, "mate.tip_relief": 0}


def over_the_standard(number, changes=None):
    result, standard = rate(iso_example(number, changes), fe=True), printed(number)
    return [
        getattr(result, f"{prefix}fe_root_safety") / standard[f"{prefix}root_safety"][0]
        for prefix in ("", "mate_")
    ]


@pytest.mark.parametrize("number", [3, 4, 8])
def test_within_15_percent(number):
    assert over_the_standard(number) == pytest.approx([1, 1], abs=0.15)


@pytest.mark.parametrize("number", [5, 6])
def test_the_formula_is_cautious_on_a_large_wheel_and_a_sharp_ring(number):
    pinion, wheel = over_the_standard(number)
    assert pinion == pytest.approx(1, abs=0.15)
    assert 1.15 < wheel < 1.35


@pytest.mark.parametrize("number", [1, 2, 7])
def test_the_other_differences_are_those_of_the_tip_relief(number):
    assert over_the_standard(number, UNRELIEVED) == pytest.approx([1, 1], abs=0.15)


def test_a_tip_relief_raises_the_root_stress_of_a_helical_pair():
    assert all(0.7 < ratio < 0.85 for ratio in over_the_standard(1))
