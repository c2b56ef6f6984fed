"""The commands tool and cut, and their files."""

import csv

import numpy as np
import pytest
from PIL import Image

from tests.support.command_line import refusal, trochoid, trochoid_json
from tests.support.tool_sweep import read_points, starter_job
from trochoid.errors import DesignError
from trochoid.jobs.profiling import cut, tool
from trochoid.profiling import load_tool_job
from trochoid.starters import example


def test_a_tool_is_found_and_then_cuts_from_its_drawing(tmp_path):
    (job := tmp_path / "job.toml").write_text(example("spline-shaft"))
    done = trochoid("tool", job, "-o", tmp_path / "hob")
    assert done.returncode == 0, done.stderr
    assert "The hob for an external part" in done.stdout
    assert "warning (transition)" in done.stderr
    assert Image.open(tmp_path / "hob/rolling.gif").n_frames > 20
    assert Image.open(tmp_path / "hob/tool.png").width > 1000
    with (tmp_path / "hob/leftovers.csv").open() as file:
        heights = [float(row["height"]) for row in csv.DictReader(file)]
    settings = "--set", "tool.points=hob/tool.dxf", "--set", "part.tolerance=0.1", "--no-pictures"
    result = trochoid_json("cut", job, "-o", tmp_path / "part", *settings)
    assert heights == pytest.approx([result["max_leftover"]] * 2, abs=5e-4)
    assert result["within_tolerance"] is True
    assert not (tmp_path / "part/cut.png").exists()


def test_a_refusal_writes_nothing(tmp_path):
    (job := tmp_path / "job.toml").write_text(example("cycloid-disc"))
    assert "cusps" in refusal("tool", job, "-o", tmp_path / "out", "--set", "part.pin_diameter=30")
    assert not (tmp_path / "out").exists()


def test_the_corrected_tool_cuts_the_nominal_part(tmp_path):
    job = load_tool_job(starter_job("worn-rack"))
    result = cut(job, output=tmp_path)
    deviation = np.loadtxt(tmp_path / "deviation.csv", delimiter=",", skiprows=1)[:, 3]
    assert deviation.max() == pytest.approx(result.max_leftover, abs=1e-6)
    assert sorted(result.files) == sorted(tmp_path.iterdir())
    again = cut(
        job.replace({"tool.points": tmp_path / "corrected_tool.csv", "part.blank_radius": None})
    )
    assert max(again.max_leftover, again.max_gouge) < 5e-4


def test_the_contact_path_of_a_square_is_the_foot_of_the_normal(tmp_path):
    """The flat stays 20 from the axis, and its normal passes through the pitch point."""
    tool(starter_job("square-shaft"), output=tmp_path, pictures=False)
    path = read_points(tmp_path / "contact_path.csv")
    path = path[np.abs(path - 28.3) > 0.1]
    normal = (28.3 - path) / np.abs(28.3 - path)
    assert len(path) > 100
    assert np.abs((path / normal).real) == pytest.approx(20, abs=1e-5)


def test_outlines_are_counter_clockwise_loops(tmp_path):
    tool(starter_job("k-profile"), output=tmp_path, pictures=False)
    for name in ("tool", "cut"):
        loop = read_points(tmp_path / f"{name}.csv")
        assert np.angle(np.roll(loop, -1) / loop).sum() == pytest.approx(2 * np.pi)
        assert loop[0] != loop[-1]


def test_a_file_of_points_is_never_overwritten(tmp_path):
    (points := tmp_path / "cut.csv").write_text(text := "x,y\n9,9\n-9,9\n-9,-9\n9,-9\n")
    with pytest.raises(DesignError, match="would be overwritten"):
        tool({"part": {"points": points, "rolling_radius": 13}}, output=tmp_path, pictures=False)
    assert [file.read_text() for file in tmp_path.iterdir()] == [text]


def test_a_straight_part_has_an_x_and_no_radius(tmp_path):
    (job := tmp_path / "job.toml").write_text(example("rack-cutter"))
    assert "Smallest x cut" in trochoid("tool", job, "-o", tmp_path, "--no-pictures").stdout


def test_a_file_named_on_the_command_line_is_found_where_it_was_typed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "jobs").mkdir()
    (job := tmp_path / "jobs/job.toml").write_text('[part]\npoints = "a.csv"')
    for name in "a.csv", "b.csv":
        (tmp_path / name).touch()
    found = [load_tool_job(job, {"tool.points": name}) for name in ("b.csv", "c.csv")]
    assert found[0].part.points == str(tmp_path / "jobs/a.csv")
    assert [each.tool.points for each in found] == [
        str(tmp_path / "b.csv"),
        str(tmp_path / "jobs/c.csv"),
    ]


def test_files_of_an_earlier_job_are_pointed_out(tmp_path):
    (job := tmp_path / "job.toml").write_text(example("square-shaft"))
    for name in "tool.png", "tool.step", "notes.txt":
        (tmp_path / name).touch()
    said = trochoid("tool", job, "-o", tmp_path, "--no-pictures").stderr
    assert " ".join(said.split()).endswith("also holds, from before: tool.png, tool.step")


@pytest.mark.parametrize("name", ["square-shaft", "undercut-gear"])
def test_a_rack_drawn_about_the_parts_axis_is_noticed_and_the_remedy_works(name):
    made = tool(starter_job(name))
    part = {"repeats": made.repeats, "rolling_radius": made.rolling_radius}
    rack = {"points": made.tool_points + np.array([made.rolling_radius, 0])}
    assert [warning.code for warning in cut({"part": part, "tool": rack}).warnings] == [
        "tool_frame"
    ]
    moved = cut({"part": part, "tool": rack | {"center": [made.rolling_radius, 0]}})
    assert (moved.min_radius, moved.warnings) == (pytest.approx(made.min_radius, abs=1e-3), ())
