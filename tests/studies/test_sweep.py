import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields

import pandas as pd
import psutil
import pytest

from tests.support.studies import CRASHES, FAULTY_COMMAND, HANGS, RAISES, RING, wait_until
from trochoid import DesignError, Result, analyze, load_case, study, sweep
from trochoid.studies.run import workers

VARY = {"rim.thickness": [1.5, 2.5], "cutter.tip_radius": [0.1, 0.3]}


@pytest.fixture
def faulty_workers(monkeypatch):
    """The sound workers that wait are kept for later tests."""
    monkeypatch.setattr(workers, "_idle", faulty := [])
    monkeypatch.setattr(workers, "COMMAND", FAULTY_COMMAND)
    yield
    for process in faulty:
        process.kill()


def test_each_row_is_the_result_of_its_design():
    case = load_case(RING)
    table = sweep(case, VARY)
    keys = [field.name for field in fields(Result)]
    assert list(table.columns) == [*VARY, "status", "message", *keys]
    assert table[list(VARY)].to_numpy().tolist() == [[1.5, 0.1], [1.5, 0.3], [2.5, 0.1], [2.5, 0.3]]
    for row in table.to_dict("records"):
        expected = analyze(case.replace({key: row[key] for key in VARY})).to_dict()
        expected["warnings"] = " ".join(warning["code"] for warning in expected["warnings"])
        found = {key: None if pd.isna(row[key]) else row[key] for key in keys}
        for key, value in expected.items():
            assert found[key] == (pytest.approx(value) if isinstance(value, float) else value), key
        assert "thin_rim" in row["warnings"]


def test_results_do_not_depend_on_the_workers_or_on_the_calling_thread():
    with ThreadPoolExecutor(2) as threads:
        one, two = threads.map(lambda jobs: sweep(RING, VARY, jobs=jobs), (1, 2))
    pd.testing.assert_frame_equal(one, two, check_exact=True)


def test_a_design_that_cannot_be_made_is_a_row_with_its_reason():
    table = sweep(RING, {"cutter.tip_radius": [0.9, "round", float("nan"), 0.2]})
    assert table["status"].tolist() == ["invalid", "invalid", "invalid", "ok"]
    assert all("cutter.tip_radius" in message for message in table["message"][:3])
    assert table["root_stress_tension"].isna().tolist() == [True, True, True, False]


def test_a_crash_or_a_hang_fails_one_row_and_is_retried(faulty_workers, monkeypatch, tmp_path):
    vary = {"rim.thickness": [CRASHES, 2, HANGS, RAISES, 3]}
    table = sweep(RING, vary, output=tmp_path, jobs=2, timeout=3)
    assert table["status"].tolist() == ["failed", "ok", "failed", "failed", "ok"]
    assert "crashed" in table["message"][0]
    assert "within 3 s" in table["message"][2]
    assert table["message"][3] == "ZeroDivisionError: a fault"

    monkeypatch.undo()
    again = study(RING, vary, output=tmp_path)
    assert (again.computed, again.reused) == (3, 2)
    assert set(again.results["status"]) == {"ok"}


def test_a_worker_killed_from_outside_costs_no_design():
    def kill_workers(done, total):
        if done and not killed:
            killed.extend(
                c for c in psutil.Process().children() if "worker_program" in str(c.cmdline())
            )
            for child in killed:
                child.kill()

    killed = []
    table = sweep(RING, {"gear.teeth": range(48, 56)}, jobs=1, progress=kill_workers)
    assert killed
    assert set(table["status"]) == {"ok"}


def test_workers_that_cannot_start_stop_the_study_with_the_cause(faulty_workers, monkeypatch):
    broken = FAULTY_COMMAND[-1].replace(
        "runpy.run", "sys.modules['trochoid.case'] = None; runpy.run"
    )
    monkeypatch.setattr(workers, "COMMAND", [sys.executable, "-c", "import sys" + broken])
    with pytest.raises(ImportError, match=r"trochoid\.case"):
        sweep(RING, VARY, jobs=1)


def test_a_script_needs_no_main_guard_and_leaves_no_worker_even_if_one_hangs(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from trochoid import sweep\nfrom trochoid.studies.run import workers\n"
        f"workers.COMMAND = {FAULTY_COMMAND!r}\n"
        f"table = sweep({RING!r}, {{'rim.thickness': [2]}}, jobs=1)\n"
        "print(table['status'][0], flush=True)\n"
        f"sweep({RING!r}, {{'rim.thickness': [{HANGS}]}}, jobs=1, timeout=500,\n"
        "      progress=lambda done, total: print(done, flush=True))\n"
    )
    with psutil.Popen([sys.executable, script], stdout=subprocess.PIPE, text=True) as process:
        lines = [process.stdout.readline() for _ in range(3)]
        (worker,) = process.children()
        environment = worker.environ()
        process.kill()
    assert lines == ["ok\n", "0\n", "0\n"]
    assert environment["OPENBLAS_NUM_THREADS"] == environment["OMP_NUM_THREADS"] == "1"
    wait_until(lambda: not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE, 20)


@pytest.mark.parametrize(
    "options",
    [{"jobs": 0}, {"jobs": 1.5}, {"jobs": 9999}, {"timeout": 0}, {"timeout": "1"}, {"designs": []}],
)
def test_bad_options_are_refused(options):
    with pytest.raises(DesignError, match=next(iter(options))):
        sweep(RING, VARY, **options)
