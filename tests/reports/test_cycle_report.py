"""The pictures and the page of a mesh cycle."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from tests.support.cases import starter
from tests.support.command_line import refusal, trochoid_json
from trochoid import cycle, example
from trochoid.gears.design import design_of
from trochoid.reports.plots.flank_maps import draw_flank_maps
from trochoid.reports.plots.harmonics import harmonics_of


def test_the_harmonics_of_a_triangle_wave():
    # A swing of 2 has the odd amplitudes 8 / (π n)².
    found = harmonics_of(np.array([0, 0.1, 0.5, 1]), np.array([4, 4.4, 6, 4]))
    expected = [8 / (np.pi * n) ** 2 * (n % 2) for n in range(1, 9)]
    assert found == pytest.approx(expected, abs=1e-4)


def test_the_command_writes_a_plane_cycles_report(tmp_path):
    (tmp_path / "stage.toml").write_text(example("fzg-c"))
    weak = "--set", "mate.material.allowable_root_stress=100"
    result = trochoid_json("cycle", "stage.toml", "--report", "stage.html", *weak, cwd=tmp_path)
    page = (tmp_path / "stage.html").read_text("utf-8")
    assert f"Safety factor {result['mate_safety_factor']:.2f}, on the mate: overloaded" in page
    assert page.count("<img") == 2 and "Contact across the face" not in page
    assert "End it in .html" in refusal("cycle", "stage.toml", "--report", "a.pdf", cwd=tmp_path)


@pytest.mark.validation
def test_a_misaligned_pair_is_drawn_with_its_load_at_that_end(tmp_path):
    case = starter("pinion", {"mate.misalignment": -0.03, "fe.tolerance": 0.02})
    result = cycle(case, output=tmp_path, report=tmp_path / "pair.html")
    assert {"contact.png", "pair.html"} < {path.name for path in result.files}
    assert "Contact at an edge of the flank." in (tmp_path / "pair.html").read_text("utf-8")
    draw_flank_maps(figure := Figure(), design_of(case), result)
    half = case.gear.face_width / 2
    for axes in figure.axes[:3]:
        (peak,) = (line for line in axes.lines if line.get_marker() == "o")
        assert -half <= peak.get_xdata()[0] < -half / 2
        assert axes.get_xlim() == pytest.approx((-half, half))
