import os
import resource
import shutil
import signal
import sqlite3
from contextlib import closing
from functools import partial
from pathlib import Path

import pandas as pd
import pytest

from tests.support.command_line import Started, as_in_a_terminal
from tests.support.studies import RING, stored_count, study_file, wait_until
from trochoid import DesignError, read_study, stress, study, study_tables, sweep

DESIGNS = 24
VARY = f"rim.thickness = {{ from = 2, to = 5, steps = {DESIGNS} }}"


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    """A study file, and the CSV file of a run that nothing disturbed."""
    folder = tmp_path_factory.mktemp("unbroken")
    path = study_file(folder, VARY)
    study(path, output=folder, jobs=1, pictures=False)
    return path, (folder / "results.csv").read_bytes()


def solved_anew(vary, folder):
    totals = [0]
    sweep(RING, vary, output=folder, progress=lambda done, total: totals.append(total))
    return totals[-1]


def test_only_what_is_new_is_computed(tmp_path, monkeypatch):
    assert solved_anew({"rim.thickness": [2, 3], "cutter.tip_radius": [0.2, 0.9]}, tmp_path) == 4
    assert solved_anew({"cutter.tip_radius": [0.9, 0.2], "rim.thickness": [3.0]}, tmp_path) == 0
    assert solved_anew({"rim.thickness": [2, 4], "rim.support": ["fixed", "sides"]}, tmp_path) == 3
    monkeypatch.setattr(stress, "SOLVER_VERSION", "later")
    assert solved_anew({"rim.thickness": [2, 3]}, tmp_path) == 2


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_run_goes_on_to_the_same_results(unbroken, tmp_path, stop):
    path, expected = unbroken
    with Started("study", path, "-o", tmp_path, "--jobs=1", before=as_in_a_terminal) as run:
        wait_until(lambda: stored_count(tmp_path) >= 5)
        os.killpg(run.pid, stop)
        done = run.finished()
    if stop == signal.SIGINT:
        assert (done.returncode, "Traceback" in done.stderr, "goes on" in done.stderr) == (
            1,
            False,
            True,
        )
    kept = (read_study(tmp_path)["status"] == "ok").sum()
    assert 4 <= kept < DESIGNS
    resumed = study(path, output=tmp_path, jobs=2, pictures=False)
    assert (resumed.reused, resumed.computed) == (kept, DESIGNS - kept)
    assert (tmp_path / "results.csv").read_bytes() == expected


def test_a_full_disk_loses_nothing(unbroken, tmp_path):
    small_disk = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (45_000, 45_000))
    path, expected = unbroken
    (tmp_path / "results.csv").write_text("earlier")
    with Started("study", path, "-o", tmp_path, "--jobs=1", before=small_disk) as run:
        done = run.finished()
    assert (done.returncode, "make room on the disk" in done.stderr) == (1, True), done.stderr
    assert (tmp_path / "results.csv").read_text() == "earlier"
    assert 0 < study(path, output=tmp_path, pictures=False).reused < DESIGNS
    assert (tmp_path / "results.csv").read_bytes() == expected


def test_two_runs_on_one_folder(unbroken, tmp_path):
    path, expected = unbroken
    draft = tmp_path / ".trochoid-killed"
    draft.mkdir()
    (draft / "results.csv").write_text("half")
    arguments = "study", path, "-o", tmp_path, "-j1", "--no-pictures"
    with Started(*arguments) as one, Started(*arguments) as two:
        done = [run.finished() for run in (one, two)]
    assert [run.returncode for run in done] == [0, 0], done
    assert (tmp_path / "results.csv").read_bytes() == expected
    assert set(read_study(tmp_path)["status"]) == {"ok"}
    assert not draft.exists()


def test_a_study_reads_back_as_it_was_computed(tmp_path):
    table = sweep(RING, {"gear.teeth": [48, 2], "rim.thickness": ["8 mm"]}, output=tmp_path)
    pd.testing.assert_frame_equal(read_study(tmp_path), table, check_exact=True)
    assert read_study(tmp_path).attrs == table.attrs


def test_a_store_of_format_1_opens_whole(tmp_path, monkeypatch):
    """The fixture was made by `trochoid study` 1.0.0. Never make it again."""
    fixture = Path(__file__).parents[1] / "fixtures" / "study-format-1"
    folder = shutil.copytree(fixture, tmp_path / "old")
    monkeypatch.setattr(stress, "SOLVER_VERSION", "later")
    written = pd.read_csv(folder / "results.csv")
    table = read_study(folder)
    for column in written:
        given = written[column].notna()
        expected = written[column][given].tolist()
        assert table[column][given].tolist() == pytest.approx(expected), column
    assert table["status"].tolist() == ["ok", "ok", "invalid", "invalid"]
    assert "Trochoid 1.0.0" in study_tables(table).to_markdown()
    before = stored_count(folder)
    assert solved_anew({"rim.thickness": [3.5]}, folder) == 1
    assert stored_count(folder) == before + 1


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("PRAGMA user_version = 2", "format 2, from a newer Trochoid"),
        ("PRAGMA application_id = 7", "not the store of a study"),
        (None, "is damaged"),
    ],
)
def test_a_store_that_is_not_understood_is_refused_and_left_alone(tmp_path, statement, words):
    path = tmp_path / "study.sqlite"
    solved_anew({"rim.thickness": [2]}, tmp_path)
    if statement:
        with closing(sqlite3.connect(path)) as store:
            store.execute(statement)
    else:
        path.write_bytes(path.read_bytes()[100:])
    before = path.read_bytes()
    for use in read_study, lambda folder: solved_anew({"rim.thickness": [3]}, folder):
        with pytest.raises(DesignError, match=words):
            use(tmp_path)
    assert path.read_bytes() == before
