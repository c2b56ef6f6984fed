import pytest

import trochoid
from tests.support.cases import starter


@pytest.mark.parametrize(
    ("name", "thickness", "factor"),
    # 1.15 ln(8.324 / 2.5) and 1.6 ln(2.242 / 0.8), for a tooth height of 2.25 modules.
    [
        ("ring", 3.5, 1),
        ("ring", 2.5, 1.3833),
        ("ring", 1.75, None),
        ("pinion", 2.7, 1),
        ("pinion", 1.8, 1.6488),
        ("pinion", 1.125, None),
    ],
)
def test_rim_factor(name, thickness, factor):
    result = trochoid.geometry(starter(name, {"rim.thickness": thickness}))
    assert result.iso_rim_factor == (factor and pytest.approx(factor, abs=1e-4))
    assert (result.iso_root_stress is None) == (factor is None) == (result.iso_note is not None)
    assert ("thin_rim" in {warning.code for warning in result.warnings}) == (factor != 1)


@pytest.mark.parametrize(("radius", "warns"), [(0.2, False), (0, True)])
def test_a_sharp_fillet_is_outside_the_standards_range(radius, warns):
    result = trochoid.geometry(starter("ring", {"cutter.tip_radius": radius}))
    assert ("iso_out_of_range" in {warning.code for warning in result.warnings}) == warns
