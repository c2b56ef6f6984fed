"""What a release promised: programs keep working, and stored files keep opening."""

import dataclasses
import inspect
import math
import runpy
import shutil
import tomllib
from pathlib import Path

import pandas as pd
import pytest
import typer
from scipy.special import ellipe

import trochoid
from tests.support.cases import starter
from trochoid.cli.app import build_app

FIXTURES = Path(__file__).parent / "fixtures"
KEPT, KEPT_1_1 = FIXTURES / "inputs-1.0", FIXTURES / "inputs-1.1"


def signature_lines(name, function):
    """Only a parameter that can be given by position is tied to its place."""
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else place
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        yield f"argument {name}: {where} {parameter.name}{default}"


def class_lines(name, cls):
    if hasattr(cls, "known_keys"):
        yield from (f"key {name}: {key}" for key in cls.known_keys())
        for method in ("replace", "to_dict"):
            yield from signature_lines(f"{name}.{method}", getattr(cls, method))
    elif dataclasses.is_dataclass(cls):
        members = {field.name for field in dataclasses.fields(cls)} | set(dir(cls))
        for member in sorted(member for member in members if not member.startswith("_")):
            yield f"attribute {name}: {member}"
            if inspect.isfunction(method := getattr(cls, member, None)):
                yield from signature_lines(f"{name}.{member}", method)


def surface():
    for name in trochoid.__all__:
        thing = getattr(trochoid, name)
        yield f"name {name}"
        yield from (class_lines if inspect.isclass(thing) else signature_lines)(name, thing)
    for name, command in typer.main.get_command(build_app()).commands.items():
        yield f"command {name}"
        flags = (flag for option in command.params for flag in option.opts if flag[0] == "-")
        yield from (f"flag {name}: {flag}" for flag in flags)
    yield from (f"starter {name}" for name in trochoid.examples())


def test_the_public_surface_only_grows():
    promised = set((FIXTURES / "public-surface.txt").read_text().splitlines())
    present = set(surface())
    assert not promised - present, "These were public, and must keep working."
    assert not present - promised, "Add these lines to public-surface.txt, or make them private."


def test_a_results_keys_are_its_attributes():
    result = trochoid.analyze(starter("ring"))
    assert list(result.to_dict()) == [field.name for field in dataclasses.fields(result)]


def test_every_public_name_is_in_the_manual_and_has_a_docstring():
    page = (Path(__file__).parents[1] / "docs/reference/python.md").read_text("utf-8")
    assert [name for name in trochoid.__all__ if f"`{name}" not in page] == []
    assert [name for name in trochoid.__all__ if not getattr(trochoid, name).__doc__] == []


def test_a_case_of_version_1_0_opens_whole():
    case = trochoid.load_case(KEPT / "case.toml")
    written = tomllib.loads((KEPT / "case.toml").read_text("utf-8"))
    assert {name: set(table) for name, table in case.to_dict().items()} == {
        name: set(table) for name, table in written.items()
    }
    # It is the shifted, asymmetric ring of the independent solution.
    result = trochoid.analyze(case)
    assert result.root_stress_tension == pytest.approx(422.66, rel=0.005)
    assert result.form_diameter == pytest.approx(218.8395, abs=0.003)


def test_a_tip_curve_of_version_1_0_keeps_its_meaning():
    # An even radius of curvature is the reference pinion's plain rounding.
    result = trochoid.analyze(KEPT / "tip-curve.toml")
    assert result.root_stress_tension == pytest.approx(216.79, rel=0.005)


def test_jobs_of_version_1_0_open():
    assert trochoid.tool(KEPT / "tool.toml").pitch == pytest.approx(28.3 * math.pi / 2)
    # Equal ellipses about their foci stand one major axis apart.
    major_axis = 31 * 2 * math.pi / (2 * ellipe(0.3**2))
    assert trochoid.noncircular(KEPT / "noncircular.toml").center_distance == pytest.approx(
        major_axis
    )


def test_a_program_of_version_1_0_runs(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.argv", ["program.py", str(tmp_path)])
    names = runpy.run_path(str(KEPT / "program.py"))
    # What version 1.0 gave.
    assert list(names["found"].values()) == pytest.approx([216.96] * 3 + [210.01], rel=0.005)
    assert "rim.thickness" in names["refusal"]
    assert "*ELEMENT" in (tmp_path / "gear.inp").read_text()


def dotted(tables, prefix=""):
    for name, value in tables.items():
        yield from dotted(value, f"{prefix}{name}.") if isinstance(value, dict) else [prefix + name]


@pytest.mark.parametrize("path", sorted(KEPT_1_1.glob("*.toml")), ids=lambda path: path.stem)
def test_a_file_of_version_1_1_opens_whole(path):
    load = {
        "planetary": trochoid.load_planetary_job,
        "form-wheel": trochoid.load_tool_job,
        "helical-ellipses": trochoid.load_noncircular_job,
    }.get(path.stem, trochoid.load_case)
    written = tomllib.loads(path.read_text("utf-8"))
    written.pop("vary", None)
    assert set(dotted(load(path).to_dict())) == set(dotted(written))


def test_the_rated_pair_and_its_spectrum_of_version_1_1_keep_their_meaning():
    # Example 1 of ISO/TR 6336-30. The spectrum is the same load in two parts.
    for spectrum in None, KEPT_1_1 / "spectrum.csv":
        rating = trochoid.rate(KEPT_1_1 / "helical-stage.toml", spectrum=spectrum)
        assert rating.flank_safety == pytest.approx(1.03021, rel=0.005)


def test_cases_of_version_1_1_keep_their_meaning():
    ground = trochoid.geometry(KEPT_1_1 / "ground.toml")
    stood_off = 0.15 / math.sin(math.radians(20))
    assert ground.root_diameter == pytest.approx(4 * (37 - 2 * (1.44 - 0.38)) + 2 * stood_off)

    printed = trochoid.geometry(KEPT_1_1 / "printed-rack.toml")
    module, stretch = 25.4 / 16, 1 / math.cos(math.radians(20))
    assert printed.root_diameter == pytest.approx(module * (24 * stretch - 2 * 1.3))
    assert printed.tooth_thinning == pytest.approx(stretch * (math.pi * module / 2 - 0.094 * 25.4))

    # The two meshes push the planet onto its bearing with twice the tangential force. Stribeck's
    # rule gives the worst of z rollers about 4/z of that without clearance, and 5/z with it.
    planet = trochoid.analyze(KEPT_1_1 / "planet.toml")
    assert 3 < planet.peak_roller_force * 14 / 3000 < 6


@pytest.mark.validation
def test_a_misalignment_of_version_1_1_keeps_its_sign():
    assert trochoid.analyze(KEPT_1_1 / "misaligned.toml").critical_face_position > 2


def test_jobs_of_version_1_1_open():
    helix = math.radians(25)
    wheel = trochoid.tool(KEPT_1_1 / "form-wheel.toml")
    assert wheel.lead == pytest.approx(math.pi * 23 * 3 / math.sin(helix))
    major_axis = 25 * 2 * math.pi / math.cos(helix) / (2 * ellipe(0.25**2))
    pair = trochoid.noncircular(KEPT_1_1 / "helical-ellipses.toml")
    assert pair.center_distance == pytest.approx(major_axis)
    unloaded = trochoid.load_planetary_job(KEPT_1_1 / "planetary.toml", {"load.torque": None})
    assert trochoid.planetary(unloaded).ratio == pytest.approx(1 + 84 / 24)


def test_a_study_of_version_1_1_opens_whole(tmp_path):
    """`trochoid study` 1.1.0 made it from drawn.toml, which draws the reference pinion."""
    folder = shutil.copytree(FIXTURES / "study-1.1", tmp_path / "old")
    written, table = pd.read_csv(folder / "results.csv"), trochoid.read_study(folder)
    for column in written:
        given = written[column].notna()
        assert table[column][given].tolist() == pytest.approx(written[column][given].tolist())
    assert table["status"].tolist() == ["ok", "invalid"]
    again = trochoid.sweep(KEPT_1_1 / "drawn.toml", output=folder, jobs=1)
    for each in table, again:
        assert each["root_stress_tension"].iloc[0] == pytest.approx(216.79, rel=0.01)
