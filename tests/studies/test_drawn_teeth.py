"""A study of drawn teeth depends on what is in each drawing, and not on where it lies."""

import json
import sqlite3
from contextlib import closing

import pytest

import trochoid
from tests.support.cases import starter
from trochoid.studies.plan.planning import plan_study

CASE = """
[gear]
outline = "tooth.csv"
module = 2
teeth = 25
face_width = 20
[load]
torque = 80
[vary]
"""


def draw(path, tip_radius):
    case = starter("pinion", {"mate": None, "cutter.tip_radius": tip_radius})
    trochoid.export(case, path, part="tooth")
    return case


def test_an_edited_drawing_is_solved_again(tmp_path):
    (path := tmp_path / "study.toml").write_text(CASE + "gear.face_width = [20]")
    options = {"output": tmp_path / "out", "pictures": False, "jobs": 1}
    for tip_radius, computed in (0.38, 1), (0.38, 0), (0.2, 1):
        cut = draw(tmp_path / "tooth.csv", tip_radius)
        result = trochoid.study(path, **options)
        assert result.computed == computed
    assert result.base_stress == pytest.approx(trochoid.analyze(cut).root_stress_tension, rel=0.02)
    assert "| tooth.csv | gear.outline |" in (tmp_path / "out" / "report.md").read_text()
    with closing(sqlite3.connect(tmp_path / "out" / "study.sqlite")) as store:
        assert store.execute("SELECT count(*) FROM files").fetchone() == (2,)


def test_drawings_can_vary_and_a_worker_needs_none_of_their_files(tmp_path):
    (tmp_path / "table").mkdir()
    files = tmp_path / "tooth.csv", tmp_path / "table" / "worn.csv"
    for file, tip_radius in zip(files, (0.38, 0.2), strict=True):
        draw(file, tip_radius)
    (path := tmp_path / "study.toml").write_text(CASE)
    (table := tmp_path / "table" / "a.csv").write_text("gear.outline\nworn.csv\ntooth.csv\nno.csv")
    plan, tasks = plan_study(path, None, table, None)
    expected = [trochoid.load_case(path, {"gear.outline": str(file)}) for file in files]
    loaded, _ = plan_study(expected[0], {"gear.face_width": [20]}, None, None)
    for file in files:
        file.unlink()
    worn, same, missing = plan.designs
    assert (plan.base.cells, worn.cells) == (["tooth.csv"], ["worn.csv"])
    assert same.digest == plan.base.digest == loaded.base.digest
    assert loaded.inputs["gear.outline"] == "tooth.csv"
    assert "no.csv does not exist" in missing.refusal
    assert trochoid.load_case(json.loads(tasks[worn.digest].request)) == expected[1]
