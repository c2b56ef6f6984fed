"""Any design gives a sound result or a clear refusal.

With HYPOTHESIS_PROFILE=long these are 5,000 plane designs, 300 solid ones and 5,000 ratings.
"""

import json

import pytest
from hypothesis import event, given, settings

import trochoid
from tests.support.random_designs import plane_designs, rated_designs, solid_designs

KEYS = "gear.", "cutter.", "finishing.", "rim.", "mate.", "fe.", "load.", "material.", "addenda"


def result_or_refusal(job, design):
    try:
        result = job(design)
    except trochoid.DesignError as error:
        assert any(key in str(error) for key in KEYS), "A refusal names a key to change."
        assert "to be meshed" not in str(error), "A tooth that can be cut must be solved."
        event("refused")
        return None
    json.dumps(result.to_dict(), allow_nan=False)
    return result


def check_stress(design):
    if result := result_or_refusal(trochoid.analyze, design):
        unconverged = "not_converged" in {warning.code for warning in result.warnings}
        event("not converged" if unconverged else "solved")
        if design.get("load.at") != "cycle":
            assert unconverged == (result.stress_error > 0.005)
        tension, compression = result.root_stress_tension, result.root_stress_compression
        assert result.root_stress_von_mises >= 0.8 * max(tension, -compression) > 0
        if result.dimensions == 2 and design.get("fe.plane") == "stress":
            assert result.root_stress_von_mises >= max(abs(tension), abs(compression))


@given(plane_designs())
def test_a_plane_design(design):
    check_stress(design)


@pytest.mark.validation
@settings(max_examples=max(8, 3 * settings().max_examples // 50))
@given(solid_designs())
def test_a_solid_design(design):
    check_stress(design)


@given(rated_designs())
def test_a_rating(design):
    if rating := result_or_refusal(trochoid.rate, design):
        event("rated")
        for key, value in rating.to_dict().items():
            assert not key.endswith("_safety") or value is None or value > 0, key
