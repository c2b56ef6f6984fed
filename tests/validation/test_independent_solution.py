"""Nineteen gears against closed-form geometry solved by NGSolve."""

import pytest

import trochoid
from tests.support.reference_gears import CASES, EXPECTED


@pytest.mark.parametrize(("tolerance", "allowed"), [(0.005, 0.005), (0.001, 0.0015)])
@pytest.mark.parametrize("name", CASES)
def test_stresses(name, tolerance, allowed):
    case, expected = CASES[name].replace({"fe.tolerance": tolerance}), EXPECTED[name]
    result = trochoid.analyze(case)
    assert result.stress_error <= tolerance
    assert result.root_stress_tension == pytest.approx(expected.root_stress_tension, rel=allowed)
    assert result.root_stress_compression == pytest.approx(
        expected.root_stress_compression, rel=allowed
    )
    assert result.critical_diameter == pytest.approx(
        expected.critical_diameter, abs=0.1 * case.module
    )


@pytest.mark.parametrize("name", CASES)
def test_geometry_and_iso_factors(name):
    case, expected = CASES[name], EXPECTED[name]
    result = trochoid.geometry(case)
    for key in ("load_diameter", "tip_diameter", "tip_thickness", "root_diameter", "form_diameter"):
        assert getattr(result, key) == pytest.approx(
            getattr(expected, key), abs=0.001 * case.module
        ), key
    for key in ("normal_force", "contact_ratio", "iso_form_factor", "iso_stress_correction"):
        value = getattr(expected, key)
        assert getattr(result, key) == (value and pytest.approx(value, rel=0.002)), key
    assert result.undercut is expected.undercut
    by_method_b = case.mate is not None and case.load.at in (None, "hpstc")
    assert (result.iso_note is None) == (result.iso_root_stress is not None and by_method_b)


@pytest.mark.parametrize(("plane", "factor"), [("stress", 1), ("strain", 0.79**0.5)])
def test_von_mises_stress_on_the_surface(plane, factor):
    result = trochoid.analyze(CASES["ring"].replace({"fe.plane": plane}))
    compression = {"stress": 224.08, "strain": 224.51}[plane]
    assert result.root_stress_von_mises == pytest.approx(factor * compression, rel=0.005)
