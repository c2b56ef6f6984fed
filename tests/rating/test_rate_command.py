"""The command `rate`, and its report."""

import re

from pytest import approx

from tests.support.command_line import refusal, trochoid, trochoid_json
from trochoid import example, rate
from trochoid.rating.results import Rating
from trochoid.reports.labels.rating import RATING

STAGE = example("helical-stage")


def text_of(page):
    return " ".join(re.sub(r"<[^>]+>", "", page.read_text("utf-8").replace("</td>", " ")).split())


def test_the_command(tmp_path):
    (tmp_path / "a.toml").write_text(STAGE, "utf-8")
    (tmp_path / "duty.csv").write_text("torque,speed,hours\n9000,360,50000\n90000,360,1", "utf-8")
    assert trochoid_json("rate", "a.toml", cwd=tmp_path)["root_safety"] == approx(2.08725, rel=1e-4)
    given = "--set", "rating.given.dynamic_factor=1.1"
    printed = trochoid("rate", "a.toml", *given, cwd=tmp_path).stdout
    assert re.search(r"Dynamic factor K_v +1.100 +given", printed)
    assert re.search(r"rating.long_life_factor +0.85", printed)
    broken = trochoid_json("rate", "a.toml", "--spectrum", "duty.csv", cwd=tmp_path)
    assert (broken["life"], broken["warnings"][0]["code"]) == (0, "overloaded")
    assert ".html" in refusal("rate", "a.toml", "--report", "a.pdf", cwd=tmp_path)


def test_the_report_has_every_value_and_marks_what_was_given(tmp_path):
    case = STAGE + "\n[rating.given]\nmate_lubricant_factor = 0.9\n"
    result = rate(case, report=tmp_path / "r.html", title="<b>Hoist</b>")
    page, text = (tmp_path / "r.html").read_text("utf-8"), text_of(tmp_path / "r.html")
    assert "<b>Hoist" not in page
    assert "Safety factor 0.94 at the mate&#39;s flank: overloaded" in page
    assert re.findall(r'class="number given">([^<]+)', page) == ["0.900"]
    assert "rating.long_life_factor" in text
    for key, value in result.to_dict().items():
        if isinstance(value, float) and not key.startswith("minimum"):
            quantity = RATING[key.removeprefix("mate_")]
            label, number = quantity.label.replace("_", ""), quantity.text(value)
            assert re.search(rf"{re.escape(label)} (\S+ )?{re.escape(number)} ", text), key


def test_a_report_without_a_root_safety_does_not_pass_the_pair(tmp_path):
    thin = STAGE + "\n[mate.rim]\nthickness = 1\n"
    (tmp_path / "duty.csv").write_text("9000,360,100\n5000,400,900", "utf-8")
    result = rate(thin, report=tmp_path / "r.html", spectrum=tmp_path / "duty.csv", units="inch")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert (result.mate_root_safety, result.life) == (None, None)
    assert 'class="verdict failed"' in page
    assert "psi" in page


def test_every_number_of_the_result_has_a_label():
    keys = {key.removeprefix("mate_") for key in Rating.__dataclass_fields__}
    words = {"given", "assumed", "warnings", "bins", "spectrum_row"}
    assert keys - words - set(RATING) == {"minimum_root_safety", "minimum_flank_safety"}
