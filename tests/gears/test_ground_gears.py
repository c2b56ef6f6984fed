"""The stress and the warnings of ground gears. Their shapes are swept in `test_cut_teeth`."""

import re

import pytest

import trochoid
from tests.support.cases import starter

NOTCHED = {"finishing.stock": 0.3, "finishing.addendum": 1.15}


def notch_message(changes):
    warnings = trochoid.geometry(starter("ground", changes)).warnings
    return next((w.message for w in warnings if w.code == "grinding_notch"), None)


def test_a_relieved_root_has_the_stress_of_an_independent_solution():
    """From closed-form geometry, solved with NGSolve."""
    result = trochoid.analyze(
        {
            "gear": {"module": 10, "teeth": 49, "profile_shift": 0.37, "face_width": 100},
            "cutter": {"addendum": 1.49, "tip_radius": 0.33, "protuberance": 0.072},
            "cutter.protuberance_angle": 12,
            "finishing": {"stock": 0.367},
            "rim": {"thickness": 4},
            "load": {"normal_force": 100_000, "at": 502.86},
        }
    )
    stresses = result.root_stress_tension, result.root_stress_compression
    assert stresses == pytest.approx((265.99, -326.13), rel=0.005)
    assert (result.root_diameter, result.form_diameter) == pytest.approx(
        (469.746, 481.048), abs=0.01
    )
    assert (result.undercut, result.warnings) == (False, ())


def test_the_notch_is_solved_alike_by_both_solvers():
    notched = trochoid.analyze(starter("ground", NOTCHED), verify=True)
    assert notched.plain_root_stress_tension == pytest.approx(
        notched.root_stress_tension, rel=0.005
    )
    assert (
        notched.root_stress_tension > 1.1 * trochoid.analyze(starter("ground")).root_stress_tension
    )


@pytest.mark.parametrize("changes", [{"finishing.stock": 0.25}, {"cutter.protuberance": 0}])
def test_the_advised_protuberance_removes_the_notch(changes):
    message = notch_message(changes)
    assert "deeper than the protuberance" in message or "no protuberance" in message
    advised = float(re.search(r"cutter.protuberance of ([\d.]+)", message)[1])
    assert notch_message(changes | {"cutter.protuberance": advised}) is None


def test_grinding_that_stops_short_of_the_relief_leaves_a_notch():
    assert notch_message({}) is None
    assert "finishing.addendum" in notch_message({"finishing.addendum": 0.6})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cutter.protuberance_angle": 20}, "less than the pressure angle"),
        ({"finishing.stock": 2}, "finishing.stock.*past the limit"),
        ({"finishing.tip_radius": 1}, "finishing.tip_radius.*grinding tool"),
        ({"finishing.addendum": 3}, "finishing.addendum.*too deep"),
    ],
)
def test_tools_that_cannot_be(changes, message):
    with pytest.raises(trochoid.DesignError, match=message):
        trochoid.geometry(starter("ground", changes))
