"""Running the program as a user would, each time in a process of its own."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

# Most of a short run is imports, so runs are forked from a process that has made them.
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [
        "trochoid.cli",
        "trochoid.reports.pages.stress_page",
        "trochoid.jobs.profiling",
        "trochoid.studies.running",
    ]
)


def cold_start(*arguments, **options):
    """From a new interpreter, for tests of what start-up loads and costs."""
    command = [sys.executable, "-m", "trochoid", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


class Started:
    """A run that goes on beside the test. `before` is called first, in the run's own process."""

    def __init__(self, *arguments, cwd=None, before=None):
        self._command = ["trochoid", *map(str, arguments)]
        self._folder = tempfile.TemporaryDirectory()
        self._streams = Path(self._folder.name, "stdout"), Path(self._folder.name, "stderr")
        given = self._command, cwd or Path.cwd(), self._streams, before
        self._process = _FORKS.Process(target=_run, args=given)
        self._process.start()
        self.pid = self._process.pid

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self._process.kill()
        self._folder.cleanup()

    def finished(self):
        self._process.join(300)
        printed = (stream.read_text("utf-8") for stream in self._streams)
        return subprocess.CompletedProcess(self._command, self._process.exitcode, *printed)


def trochoid(*arguments, cwd=None):
    with Started(*arguments, cwd=cwd) as run:
        return run.finished()


def as_in_a_terminal():
    """In a process group of its own, and heeding Ctrl-C."""
    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _run(command, folder, streams, before):
    from trochoid.cli import main

    for descriptor, stream in enumerate(streams, start=1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), descriptor)
    os.chdir(folder)
    sys.argv = command
    if before:
        before()
    main()


def trochoid_json(*arguments, **options):
    done = trochoid(*arguments, "--json", **options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def refusal(*arguments, run=trochoid, **options):
    """The one message of a run that must end with status 2."""
    done = run(*arguments, **options)
    assert done.returncode == 2, done.stderr
    assert done.stdout == ""
    assert "Traceback" not in done.stderr
    assert done.stderr.count("error: ") == 1
    return done.stderr
