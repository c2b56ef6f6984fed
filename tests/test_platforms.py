"""What macOS and Windows do differently, each on a stand-in that does the same on Linux."""

import ctypes
import errno
import logging
import os
import resource
import signal
import sqlite3
import stat
import sys
import threading
import time
from contextlib import closing
from pathlib import Path

import psutil
import pytest

import trochoid
from tests.support.cases import starter
from tests.support.command_line import cold_start
from tests.support.studies import RING
from trochoid import DesignError
from trochoid.files import writing
from trochoid.meshing import process
from trochoid.studies.run import cores, store
from trochoid.studies.run.process import WorkerProcess


def test_macos_refuses_the_stack_limit_that_it_reported(monkeypatch):
    def refuse(*_):
        raise ValueError("current limit exceeds maximum limit")

    monkeypatch.setattr(resource, "setrlimit", refuse)
    assert trochoid.analyze(starter("pinion")).root_stress_tension > 0


def test_no_thread_of_a_worker_waits_on_standard_input_while_it_imports():
    program = """if True:
        import os, sys
        from trochoid.studies.run.serving import serve
        def prepare():
            if not os.path.samestat(os.fstat(0), os.stat(os.devnull)):
                raise ImportError("On Windows, this import would wait for standard input.")
        serve(prepare, lambda request: [request.strip()])
    """
    worker = WorkerProcess([sys.executable, "-c", program])
    try:
        worker.wait_ready(60)
        worker.send('{"heard": "µ"}', 60)
        assert worker.reply(60) == {"heard": "µ"}
    finally:
        worker.kill()


class Runtime:
    """A C runtime of Windows, with a seed and a table of descriptors of its own."""

    def __init__(self):
        self.seed, self.files = None, {1: "console"}

    def srand(self, seed):
        self.seed = seed

    def fflush(self, _):
        pass

    def _open(self, path, flags):
        self.files[max(self.files) + 1] = os.fsdecode(path)
        return max(self.files)

    def _dup(self, descriptor):
        return self._open(self.files[descriptor], 0) if descriptor in self.files else -1

    def _dup2(self, source, target):
        self.files[target] = self.files[source]

    def _close(self, descriptor):
        del self.files[descriptor]


@pytest.fixture
def gmsh_runtime(monkeypatch):
    runtimes = {"ucrtbase": Runtime(), "msvcrt": Runtime()}
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(ctypes, "CDLL", runtimes.get)
        process._runtimes.cache_clear()
        yield runtimes["msvcrt"]
    process._runtimes.cache_clear()


def test_on_windows_gmshs_own_runtime_is_reseeded_and_silenced(gmsh_runtime):
    process.reseed()
    assert gmsh_runtime.seed == 1
    with process.silenced(1):
        assert gmsh_runtime.files[1] == os.devnull
    assert gmsh_runtime.files == {1: "console"}


def test_a_descriptor_that_is_not_there_needs_no_silencing(gmsh_runtime):
    with process.silenced(987):
        assert gmsh_runtime.files == {1: "console"}


def test_a_share_that_only_claims_to_be_writable_is_refused_at_once(tmp_path, monkeypatch):
    attempts = []

    def refuse(path, *_, **__):
        attempts.append(path)
        assert len(attempts) < 5
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "access", lambda *_: True)
    monkeypatch.setattr(os, "mkdir", refuse)
    with pytest.raises(DesignError, match="is read-only"):
        writing.check_writable(tmp_path / "results.csv")


def test_a_draft_lies_in_a_folder_with_ordinary_permissions(tmp_path):
    (tmp_path / "ordinary").mkdir()
    with writing.replacing(tmp_path / "a.txt") as draft:
        draft.touch()
        modes = {stat.S_IMODE(folder.stat().st_mode) for folder in tmp_path.iterdir()}
    assert len(modes) == 1


def test_a_file_held_for_a_moment_on_a_share_that_cannot_flush(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(errno.EACCES, "In use")]

    def held(file, target):
        if refusals:
            raise refusals.pop()
        return replace(file, target)

    def unsupported(_):
        raise OSError(errno.ENOTSUP, "Not supported")

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(os, "fsync", unsupported)
    writing.write_text(tmp_path / "a.txt", "whole")
    assert (tmp_path / "a.txt").read_text() == "whole"


@pytest.mark.parametrize("name", ["aux.csv", "ratio 3:1.csv", "what?.png"])
def test_a_name_that_windows_would_misread_is_refused_there(tmp_path, monkeypatch, name):
    writing.check_writable(tmp_path / name)
    monkeypatch.setattr(sys, "platform", "win32")
    writing.check_writable(tmp_path / "auxiliary.csv")
    with pytest.raises(DesignError, match="Windows does not allow"):
        writing.check_writable(tmp_path / name)


@pytest.mark.parametrize("suffix", [".xdmf", ".msh", ".vtu", ".inp", ".dxf", ".step"])
def test_no_file_is_still_open_when_it_is_moved(tmp_path, monkeypatch, suffix):
    """Windows cannot move an open file."""
    replace = Path.replace

    def strict(file, target):
        assert str(file) not in [opened.path for opened in psutil.Process().open_files()]
        return replace(file, target)

    monkeypatch.setattr(Path, "replace", strict)
    assert trochoid.export(starter("pinion"), tmp_path / f"gear{suffix}").files[0].is_file()


@pytest.fixture
def reader(tmp_path):
    """Another program that keeps a query on the store open."""
    with store.opened(tmp_path / store.FILE_NAME, create=True):
        pass
    with closing(sqlite3.connect(tmp_path / store.FILE_NAME, check_same_thread=False)) as other:
        other.execute("BEGIN")
        other.execute("SELECT * FROM outcomes").fetchall()
        yield other


def test_a_wait_for_the_store_is_announced_and_ends_with_the_reader(tmp_path, monkeypatch, reader):
    said = []

    class Listener(logging.Handler):
        def emit(self, record):
            said.append(record.getMessage())
            reader.rollback()

    monkeypatch.setattr(store, "_SILENT_SECONDS", 0)
    monkeypatch.setattr(store, "_BUSY_SECONDS", 20)
    monkeypatch.setattr(logging.getLogger("trochoid"), "handlers", [Listener()])
    table = trochoid.sweep(RING, {"rim.thickness": [2]}, output=tmp_path)
    assert table["status"].tolist() == ["ok"]
    assert len(said) == 1 and "Waiting for" in said[0]


def test_a_wait_for_the_store_hears_ctrl_c(tmp_path, monkeypatch, reader):
    monkeypatch.setattr(store, "_BUSY_SECONDS", 30)
    before, start = signal.signal(signal.SIGINT, signal.default_int_handler), time.monotonic()
    try:
        threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            trochoid.sweep(RING, {"rim.thickness": [2]}, output=tmp_path)
    finally:
        signal.signal(signal.SIGINT, before)
    assert time.monotonic() - start < store._BUSY_SECONDS


def test_a_wait_for_the_store_has_an_end(tmp_path, monkeypatch, reader):
    monkeypatch.setattr(store, "_BUSY_SECONDS", 0)
    with pytest.raises(TimeoutError, match="held by another program"):
        trochoid.sweep(RING, {"rim.thickness": [2]}, output=tmp_path)


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, 16),
        ({"cpu.max": "max 100000"}, 16),
        ({"cpu.max": "250000 100000"}, 3),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 16),
        ({"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
    ],
)
def test_cores_are_counted_without_affinity_and_under_a_quota(
    tmp_path, monkeypatch, files, expected
):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(cores, "_CONTROL_GROUP", tmp_path)
    monkeypatch.delattr(os, "sched_getaffinity")
    monkeypatch.setattr(os, "cpu_count", lambda: 16)
    assert cores.core_count() == expected


def test_signs_that_a_code_page_lacks_are_spelt_out():
    narrow = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert "-5 um, alpha" in cold_start("geometry", "−5 µm, α.toml", env=narrow).stderr


@pytest.mark.parametrize("written", [r"scans\tooth.csv", r"scans\Users.csv", r"scans\\new.csv"])
def test_a_path_pasted_from_windows_is_found(tmp_path, written):
    (tmp_path / "job.toml").write_text(f'[part]\npoints = "{written}"  # measured\n')
    expected = tmp_path / "scans" / written.split("\\")[-1]
    assert trochoid.load_tool_job(tmp_path / "job.toml").part.points == str(expected)
