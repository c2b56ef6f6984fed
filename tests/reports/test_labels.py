"""No rounding or omission in a table may lead to a wrong decision."""

import ast
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.support.cases import starter
from trochoid import DesignWarning, analyze, rate
from trochoid.reports.labels.planetary import OF_A_MEMBER, OF_THE_SET
from trochoid.reports.labels.rating import rating_rows
from trochoid.reports.labels.stress import stress_rows, verdict_rows
from trochoid.reports.labels.verdicts import verdict_of
from trochoid.reports.labels.warnings import TITLES


def test_a_failing_safety_factor_never_reads_as_one():
    assert [row[1] for row in verdict_rows(1.004, 0.998)] == ["0.99", "1.00"]
    assert OF_A_MEMBER["fe_root_safety"].text(0.998) == "0.99"


def test_a_rating_never_reads_as_the_minimum_that_it_misses():
    rating = replace(rate(starter("helical-stage")), root_safety=1.398, mate_root_safety=1.402)
    assert [row[1] for row in rating_rows(rating)[0][:2]] == ["1.398", "1.40"]


@pytest.mark.parametrize(("torque", "text"), [(-1193662.1, "-1193662"), (81.23456, "81.235")])
def test_a_torque_has_no_exponent(torque, text):
    assert OF_THE_SET["sun_torque"].text(torque) == text


def test_a_cycle_shows_the_mates_stress_without_an_allowable_one():
    result, cycle = analyze(starter("pinion")), SimpleNamespace(mate_peak_root_stress_tension=739.1)
    assert ("Mate's root stress, tension", "739.1", "MPa") in stress_rows(result, cycle)


@pytest.mark.parametrize(
    ("code", "headline"),
    [
        ("interference", "The teeth collide"),
        ("check_units", "Check the units"),
        ("thin_rim", "Safety factor 11.76"),
    ],
)
def test_a_good_safety_factor_does_not_lead_where_it_proves_nothing(code, headline):
    verdict = verdict_of(11.76, None, paired=False).doubted_by([DesignWarning(code, "")])
    assert verdict.headline == headline and "11.76" in verdict.headline + verdict.detail
    assert verdict.failed == (code != "thin_rim")


def test_every_warning_has_a_title():
    files = (Path(__file__).parents[2] / "pipeline").rglob("*.py")
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8"))))
    calls = (node for node in nodes if isinstance(node, ast.Call) and node.args)
    made = (call.args[0] for call in calls if getattr(call.func, "id", "") == "DesignWarning")
    codes = {code.value for code in made if isinstance(code, ast.Constant)}
    assert len(codes) > 50 and codes - TITLES.keys() == set()
