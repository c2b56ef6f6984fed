"""What a release promised: programs keep working, and stored files keep opening."""

import dataclasses
import inspect
import math
import tomllib
from pathlib import Path

import pytest
import typer
from scipy.special import ellipe

import trochoid
from tests.support.cases import starter
from trochoid.cli.app import build_app

FIXTURES = Path(__file__).parent / "fixtures"
KEPT = FIXTURES / "inputs-1.0"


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
