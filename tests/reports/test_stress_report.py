"""The report in a real browser, and the picture."""

import html
import re
import tomllib

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image
from playwright.sync_api import sync_playwright

from tests.support.cases import starter
from tests.support.command_line import cold_start, refusal, trochoid_json
from trochoid import DesignError, analyze, example, plot_stress, report_stress
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of
from trochoid.jobs import stress
from trochoid.reports.pages.stress_inputs import stress_inputs
from trochoid.reports.plots.root_stress import draw_surface_stress
from trochoid.reports.plots.stress_field import draw_stress_field
from trochoid.stress.plane.comparisons import finer, peaks_by_order

NAME = "<b>ring & $x$"
# For each figure, the share of its pixels that are not white.
INKED = """() => [...document.images].map(image => {
    const canvas = Object.assign(document.createElement("canvas"), {width: 300, height: 150});
    const context = canvas.getContext("2d");
    context.drawImage(image, 0, 0, 300, 150);
    const pixels = context.getImageData(0, 0, 300, 150).data;
    return pixels.filter((red, i) => i % 4 == 0 && pixels[i + 3] && red < 230).length / 45000;
})"""


def analysed(name, changes=None):
    return analysis_of(design_of(starter(name, changes)))


@pytest.fixture(scope="module")
def ring(tmp_path_factory):
    """The folder with the ring's case, picture and report, and the printed result."""
    folder = tmp_path_factory.mktemp("ring")
    (folder / f"{NAME}.toml").write_text(
        example("ring") + "[material]\nallowable_root_stress = 400\n"
    )
    files = "--plot", "ring.png", "--report", "out/ring.html"
    return folder, trochoid_json("stress", f"{NAME}.toml", *files, cwd=folder)


def test_chromium_shows_the_report_without_errors_or_requests(ring, chromium):
    folder, result = ring
    address, problems, requests = (folder / "out/ring.html").as_uri(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        inked, text = page.evaluate(INKED), page.inner_text("body")
        headings, case = page.locator("h2").all_inner_texts(), page.inner_text("pre")
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 672, "height": 1000})  # A4 within its margins
        printed_width = page.evaluate("document.documentElement.scrollWidth")
    assert not problems
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert len(inked) == 5 and min(inked) > 0.02
    assert printed_width <= 672
    assert {"Inputs", "Dimensions", "Warnings", "Mesh", "Convergence"} < set(headings)
    assert NAME in text
    assert f"{result['root_stress_tension']:.1f}" in text and "160.590" in text
    again = analyze(tomllib.loads(case))
    assert again.root_stress_tension == pytest.approx(result["root_stress_tension"])


def test_the_picture_shows_tension_and_compression(ring):
    red, _, blue = np.asarray(Image.open(ring[0] / "ring.png").convert("RGB"), int).T
    chart = np.s_[2 * len(red) // 3 :]
    assert (red - blue > 100)[chart].sum() > 500 and (blue - red > 100)[chart].sum() > 500


@pytest.mark.parametrize(("name", "flank"), [("ring", "drive"), ("asymmetric", "coast")])
def test_the_curves_start_at_the_loaded_tooth_and_reach_the_result(name, flank):
    analysis, axes = analysed(name, {"load.flank": flank}), Figure().subplots()
    draw_surface_stress(axes, analysis, finer(analysis.solved))
    curves = [line.get_ydata() for line in axes.lines if not line.get_label().startswith("_")]
    peaks = analysis.result.root_stress_tension, analysis.result.root_stress_compression
    assert (curves[0].max(), curves[1].min()) == pytest.approx(peaks, rel=0.005)
    assert all(abs(curve[0]) > 3 * abs(curve[-1]) for curve in curves)


def test_a_bolted_ring_is_drawn_whole_with_every_planet():
    analysis, figure = analysed("bolted-ring"), Figure()
    draw_stress_field(figure, analysis, analysis.solved)
    whole, close, colour_bar = figure.axes
    assert np.ptp(whole.get_xlim()) > analysis.result.rim_diameter > 4 * np.ptp(close.get_xlim())
    assert sum(hasattr(text, "arrow_patch") for text in whole.texts) == 3
    assert colour_bar.get_xticks().max() <= colour_bar.get_xlim()[1]


def test_the_convergence_table_closes_in_on_the_independent_value():
    solved = analysed("ring").solved
    rows, check = peaks_by_order(solved), finer(solved)
    assert [row.order for row in rows] == [2, 3, 4]
    assert check.nodes > 4 * solved.nodes
    # By NGSolve, converged to 0.04 %.
    assert check.tension == pytest.approx(193.28, rel=5e-4)
    assert abs(rows[0].tension - 193.28) > abs(rows[2].tension - 193.28)


def test_inputs_tell_defaults_from_what_was_given():
    changes = {"gear.tip_diameter": 53.5, "rim.diameter": "1 in", "cutter.tip_radius": "0.5 mm"}
    groups = dict(stress_inputs(analysed("pinion", changes)))
    assert "Face width" in [row.label for row in groups["Gear"]]
    rows = {row.key: row[2:] for group in groups.values() for row in group}
    assert rows["rim.diameter"] == ("25.4", "mm", True)
    assert rows["cutter.tip_radius"] == ("0.5", "mm", True)
    assert rows["load.torque"] == ("80", "N·m", True)
    assert rows["gear.pressure_angle"] == ("20", "°", False)
    assert not {"gear.addendum", "rim.thickness"} & rows.keys()


def test_an_overloaded_mate_leads_the_report(tmp_path):
    plastic = {"mate.material.youngs_modulus": 2800, "mate.material.allowable_root_stress": 30}
    names = {"title": "Drive, 20 mm", "part": "<A-17>", "author": "Test bench"}
    case = starter("pinion", plastic | names | {"material.allowable_root_stress": 900})
    result = report_stress(case, tmp_path / "pair.html", units="inch")
    page = (tmp_path / "pair.html").read_text("utf-8")
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page.partition("<body>")[2])).split())
    assert result.mate_safety_factor < 1 < result.safety_factor
    assert text.startswith("Drive, 20 mm Part: <A-17> Author: Test bench")
    assert text.index(f"Safety factor {result.mate_safety_factor:.2f}, on the mate: over") < 200
    assert "held rigidly all along its bore" in text[:500] and "Overloaded." in text
    assert "Second opinion" in text and result.plain_root_stress_tension
    before_the_case_file = text.partition("Case file")[0]
    assert "face_width" not in before_the_case_file and "MPa" not in before_the_case_file


def test_a_stress_that_has_no_limit_is_flagged_in_the_report(tmp_path):
    sharp = {"cutter.tip_radius": 0, "gear.profile_shift": 1.25, "gear.addendum": 0.5}
    report_stress(starter("pinion", sharp), tmp_path / "sharp.html", title="Stage 2")
    page = (tmp_path / "sharp.html").read_text()
    assert "<h1>Stage 2</h1>" in page
    assert "<b>Not converged.</b>" in page and "tolerance was not reached" in page


@pytest.mark.parametrize(
    ("write", "name", "words"),
    [
        (plot_stress, "ring.bmp", r"\.png, \.svg"),
        (plot_stress, "file/ring.png", "is not a folder"),
        (report_stress, "ring.pdf", r"End it in \.html"),
        (report_stress, "file/ring.html", "is not a folder"),
    ],
)
def test_a_bad_path_is_refused_before_solving(tmp_path, monkeypatch, write, name, words):
    (tmp_path / "file").touch()
    monkeypatch.delattr(stress, "analysis_of")
    with pytest.raises(DesignError, match=words):
        write(starter("ring"), tmp_path / name)


def test_a_bad_report_path_writes_no_picture_either(ring):
    files = "--plot", "other.png", "--report", "ring.doc"
    assert "ring.doc" in refusal("stress", f"{NAME}.toml", *files, cwd=ring[0])
    assert not (ring[0] / "other.png").exists()


def test_a_plain_run_loads_nothing_for_pictures(ring, monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    imported = cold_start("stress", f"{NAME}.toml", cwd=ring[0]).stderr
    assert "numpy" in imported
    assert "matplotlib" not in imported and "jinja2" not in imported
