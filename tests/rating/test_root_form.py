import pytest

import trochoid
from tests.support.cases import starter
from tests.support.iso_examples import iso_example
from trochoid.dimensions.measuring import geometry_of
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of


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
    assert (result.iso_root_stress is None) == (factor is None) == ("Y_B" in str(result.iso_note))
    assert ("thin_rim" in {warning.code for warning in result.warnings}) == (factor != 1)


@pytest.mark.parametrize(("radius", "warns"), [(0.2, False), (0, True)])
def test_a_sharp_fillet_is_outside_the_standards_range(radius, warns):
    result = trochoid.geometry(starter("ring", {"cutter.tip_radius": radius}))
    assert ("iso_out_of_range" in {warning.code for warning in result.warnings}) == warns


RATED = "root_diameter form_diameter active_root_diameter iso_form_factor iso_stress_correction"
# As ISO/TR 6336-30:2022 prints them for pinion and wheel, followed by σ_F0.
EXAMPLES = {
    1: (
        "120.825 132.248 132.921 1.26 1.78839 349.8766",
        "833.515 839.084 845.225 1.06734 2.04598 338.8344",
    ),
    2: (
        "123.22 132.61 132.92 1.11 1.93 37",
        "835.92 841.13 845.23 1.02 2.12 37",
    ),
    3: (
        "117.16 127.91 127.98 1.5 1.82 50",
        "841.96 847.59 851.54 1.33 2.06 50",
    ),
    4: (
        "114.76 127.81 127.98 1.77 1.72 502",
        "839.56 845.52 851.0 1.36 2.01 452",
    ),
    5: (
        "782.54 818.7 820.02 1.33 1.94 45",
        "6062.54 6081.59 6093.06 1.15 2.3 46",
    ),
    6: (
        "157.31 169.66 169.9 1.35 2.04 20",
        "1218.44 1212.79 1202.89 1.14 3.42 29",
    ),
    7: (
        "149.79 150.81 151.39 0.86 2.3 48",
        "761.32 762.21 763.15 0.89 2.36 51",
    ),
    8: (
        "60.79 65.87 65.88 1.25 1.98 291",
        "280.11 284.03 287.05 1.28 2.03 317",
    ),
}


@pytest.mark.parametrize("number", EXAMPLES)
def test_the_worked_examples_of_the_standard(number):
    design = design_of(iso_example(number))
    for view, row in zip((design, design.from_mate()), EXAMPLES[number], strict=True):
        result = geometry_of(view, load_of(view))
        for key, text in zip([*RATED.split(), "iso_root_stress"], row.split(), strict=True):
            half_digit = 0.5 * 10 ** -len(text.partition(".")[2])
            room = max(half_digit, 0.005 * float(text)) if "iso" in key else max(half_digit, 0.006)
            assert getattr(result, key) == pytest.approx(float(text), abs=room), key
        assert ("span_too_long" in {w.code for w in result.warnings}) == (number == 7)


def test_a_spur_pair_with_two_teeth_always_in_mesh_has_f_epsilon():
    keys = {"gear.teeth": 60, "mate.teeth": 90, "gear.pressure_angle": 14.5}
    shared = trochoid.geometry(starter("pinion", keys))
    alone = trochoid.geometry(starter("pinion", keys | {"load.at": shared.load_diameter}))
    assert shared.contact_ratio > 2
    assert shared.iso_root_stress == pytest.approx(0.7 * alone.iso_root_stress)
    assert "f_ε = 0.7" in shared.iso_note
    assert "load.at" in alone.iso_note


def test_a_value_for_a_load_at_the_tip_says_so():
    assert trochoid.geometry(starter("pinion")).iso_note is None
    assert "tip" in trochoid.geometry(starter("pinion", {"mate": None})).iso_note


@pytest.mark.parametrize("making", [{}, {"cutter.kind": "formed"}, {"cutter.teeth": 30}])
def test_the_virtual_gear_of_a_slight_helix_is_the_spur_gear(making):
    keys = making | {"mate": None, "cutter.tip_radius": None}
    spur, helical = (
        trochoid.geometry(starter("pinion", keys | {"gear.helix_angle": angle}))
        for angle in (0, 0.1)
    )
    assert helical.iso_root_stress == pytest.approx(spur.iso_root_stress, rel=1e-3)


def test_the_normal_section_of_a_drawn_tooth_rates_like_the_virtual_gear(tmp_path):
    case = starter("helical")
    trochoid.export(case, tmp_path / "gear.csv")
    drawn = trochoid.geometry(case.replace({"gear.outline": tmp_path / "gear.csv"}))
    assert drawn.iso_root_stress == pytest.approx(trochoid.geometry(case).iso_root_stress, rel=0.01)
