import re
import subprocess
import sys

import pytest

from tests.support.command_line import refusal, trochoid, trochoid_json


@pytest.fixture(scope="module")
def ring(tmp_path_factory):
    path = tmp_path_factory.mktemp("case") / "ring.toml"
    path.write_text(trochoid("example", "ring").stdout)
    return path


def test_the_table_has_units_and_both_measures_of_the_cutter_radius(ring):
    done = trochoid("stress", ring)
    assert done.returncode == 0
    assert re.findall(r"warning \((\w+)\)", done.stderr) == ["support_matters"]
    assert float(re.search(r"tension +(\S+) +MPa", done.stdout)[1]) == pytest.approx(
        193.3, rel=0.005
    )
    assert re.search(r"0\.636 +mm = 0\.2 module", done.stdout)


def test_json_with_changed_keys(ring):
    settings = "rim.thickness=1.5", "Rim.Support = sides", "cutter.tip_radius=0.954 mm"
    result = trochoid_json("stress", ring, *(f"--set={setting}" for setting in settings))
    assert result["root_stress_tension"] == pytest.approx(258.87, rel=0.005)
    assert result["iso_root_stress"] is None
    assert "1.75 modules" in result["iso_note"]
    assert [warning["code"] for warning in result["warnings"]] == ["thin_rim"]


def test_geometry_needs_no_load_and_warns_in_words(ring):
    done = trochoid("geometry", ring, "--set", "load=none", "--set", "mate.teeth=12")
    assert done.returncode == 0
    assert re.search(r"Root diameter +160\.590 +mm", done.stdout)
    assert "warning (interference): The pair collides" in done.stderr


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("gear.teth=4", "Did you mean gear.teeth?"),
        ("gear.module=nan", "finite"),
        ("load.at=100", "off the drive flank"),
        ("rim.thickness", "KEY=VALUE"),
    ],
)
def test_bad_input_ends_with_status_2(ring, setting, message):
    assert message in refusal("stress", ring, "--set", setting, "--json")


def test_missing_things_are_named():
    assert "nowhere.toml does not exist" in refusal("stress", "nowhere.toml")
    assert "Did you mean ring?" in refusal("example", "rign")


def test_the_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "trochoid", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pydantic", "pint", "pandas", "matplotlib"}
