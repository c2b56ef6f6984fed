"""The worked examples of ISO/TR 6336-30:2022, factor by factor."""

import pytest

from tests.support.iso_examples import NUMBERS, iso_example, printed
from trochoid import rate
from trochoid.files.toml_text import toml_text


@pytest.mark.parametrize("number", NUMBERS)
def test_every_factor_is_as_printed(number, tmp_path):
    file = tmp_path / "example.toml"
    file.write_text(toml_text(iso_example(number).to_dict()), "utf-8")
    expected = printed(number)
    if number == 6:
        # Printed as 0.123. A held ring leaves the pinion's: π/8 · 184.75⁴ / 169.14² · 7.83e-6.
        expected["reduced_mass"] = 0.1252, 5e-5
    # Example 1 is printed with five digits or more.
    share = 2e-4 if number == 1 else 0.005
    result = rate(file).to_dict()
    assert len(expected) > 70
    assert {key: result[key] for key in expected} == {
        key: pytest.approx(value, abs=max(digit, share * value))
        for key, (value, digit) in expected.items()
    }


@pytest.mark.parametrize("number", [1, 5, 6])
def test_the_wheel_may_be_the_gear(number):
    case = iso_example(number)
    pinion, tables = rate(case), case.to_dict()
    gear, mate, ratio = tables["gear"], tables["mate"], case.mate.teeth / case.gear.teeth
    shared = {key: gear.pop(key) for key in ("module", "helix_angle", "hand") if key in gear}
    inherited = {key: gear[key] for key in ("face_width", "tolerance_class", "flank_roughness")}
    own = {name: tables[name] for name in ("cutter", "material")}
    wheels = {name: mate.pop(name, tables[name]) for name in own}
    placed = {"center_distance": mate.pop("center_distance")}
    tables["rating"]["given"] = {"work_hardening_factor": 1}
    tables |= wheels | {
        "gear": shared | inherited | {"root_roughness": 18} | mate,
        "mate": gear | own | placed,
        "load": {
            "torque": pinion.torque * ratio,
            "speed": pinion.speed / ratio,
            "life": pinion.hours,
        },
    }
    wheel = rate(tables)
    for key in ("root_safety", "flank_safety"):
        assert getattr(wheel, key) == pytest.approx(getattr(pinion, f"mate_{key}"), rel=1e-9)
        assert getattr(wheel, f"mate_{key}") == pytest.approx(getattr(pinion, key), rel=1e-9)
