"""What the pictures show, read back from their artists."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure

from tests.support.cases import starter
from trochoid import DesignError, export, report_stress, shifts
from trochoid.analysis.root_stress import analysis_of
from trochoid.design.shifts.contour import survey_of
from trochoid.gears.design import design_of
from trochoid.reports.plots import contour
from trochoid.reports.plots.generation import draw_generation
from trochoid.reports.plots.path_of_contact import path_points
from trochoid.reports.plots.solid_stress import draw_root_maps
from trochoid.reports.plots.solid_tooth import draw_solid_tooth

HELICAL = {"gear.helix_angle": 20, "load.at": "hpstc"}


def test_the_points_of_the_path_of_contact():
    # 25 and 40 teeth of module 2, by the closed forms of ISO 21771.
    sine, cosine = math.sin(math.radians(20)), math.cos(math.radians(20))
    approach, recess = (math.sqrt((r + 2) ** 2 - (r * cosine) ** 2) - r * sine for r in (40, 25))
    pitch, end = 2 * math.pi * cosine, approach + recess
    expected = {"A": 0, "B": end - pitch, "C": approach, "D": pitch, "E": end}
    assert path_points(design_of(starter("pinion"))) == pytest.approx(expected)


def test_a_pitch_point_off_the_path_is_not_marked():
    shifted = {"gear.profile_shift": 1.1, "mate.profile_shift": -1.1, "gear.addendum": 0.9}
    assert "C" not in path_points(design_of(starter("pinion", shifted | {"mate.teeth": 60})))


def test_the_contour_names_its_lines_and_paints_no_undercut_as_best(monkeypatch):
    figures = []
    monkeypatch.setattr(contour.style, "save_figure", lambda figure, _: figures.append(figure))
    contour.draw_contour(survey_of(starter("small-pinion"), False, None, None, None, None), "a.png")
    (axes,), (legend,) = figures[0].axes, figures[0].legends
    labels = {text.get_text(): text.get_position() for text in axes.texts}
    # 12 teeth are undercut below a shift of 1 − 6 sin² 20° = 0.298.
    assert labels["gear undercut"][0] == pytest.approx(0.298, abs=0.04)
    assert {"gear pointed", "contact ratio 1", "interference, mate's root"} < labels.keys()
    assert len(legend.texts) <= 6
    (best,) = axes.collections[0].get_paths()
    assert best.vertices[:, 0].min() == pytest.approx(0.298, abs=0.01)


def test_a_ground_tooth_shows_both_tools():
    ground = {"finishing.stock": 0.1, "cutter.addendum": 1.4, "cutter.tip_radius": 0.3}
    draw_generation(figure := Figure(), design_of(starter("pinion", ground)).tooth)
    depths = [np.concatenate(axes.collections[0].get_segments())[:, 1] for axes in figure.axes[:2]]
    # The cutter stands off by stock / sin α; the grinding tool's flank ends 1 module down.
    assert depths[0].min() == pytest.approx(25 - 2.8 + 0.1 / math.sin(math.radians(20)), abs=0.03)
    assert 22.7 < depths[1].min() < 23
    assert "From the grinding tool's tip" in [text.get_text() for text in figure.legends[0].texts]


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_solid_is_drawn_with_its_peak_and_its_hand(hand):
    analysis = analysis_of(design_of(starter("pinion", HELICAL | {"gear.hand": hand})))
    draw_root_maps(maps := Figure(), analysis.design, analysis.solved)
    peak = maps.axes[0].lines[-1].get_xdata()[0]
    assert peak == pytest.approx(analysis.result.critical_face_position)
    assert f"{analysis.result.root_stress_tension:.1f} MPa" in maps.axes[0].get_title()
    draw_solid_tooth(axes := Figure().subplots(), analysis.solved, "drive")
    # Seen from +y with +x up, +z is to the right. The line climbs that way on a right hand.
    line = max(axes.lines, key=lambda each: each.get_linewidth())
    (left, low), (right, high) = line.get_xydata()[[0, -1]]
    assert right > left and (high > low) == (hand == "right")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        pytest.param(HELICAL, "on a finer mesh. The two", marks=pytest.mark.validation),
        ({"cutter.kind": "formed"}, "No cutter generates this tooth"),
        ({"gear.kind": "rack", "rim": None, "load.normal_force": 900}, "above the datum line"),
    ],
)
def test_every_kind_of_gear_gets_its_report(tmp_path, changes, words):
    result = report_stress(starter("pinion", changes), tmp_path / "gear.html")
    page = (tmp_path / "gear.html").read_text("utf-8")
    assert words in page and f"Root stress {result.root_stress_tension:.1f} MPa" in page
    assert ("fe.dimensions = 3" in page) == (result.dimensions == 2)


@pytest.mark.parametrize(("part", "key"), [("gear", "gear.outline"), ("cutter", "cutter.outline")])
def test_a_drawn_tooth_is_reported_by_its_file(tmp_path, part, key):
    export(starter("pinion"), tmp_path / "drawn.dxf", part=part)
    case = starter("pinion", {key: str(tmp_path / "drawn.dxf")})
    report_stress(case, tmp_path / "gear.html")
    page = (tmp_path / "gear.html").read_text("utf-8")
    assert "drawn.dxf" in page and "carried:" not in page
    with pytest.raises(DesignError, match=f"{key} fixes the tooth"):
        shifts(case)
