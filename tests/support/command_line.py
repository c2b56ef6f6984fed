"""Running the program as a user would, each time in a process of its own."""

import json
import multiprocessing
import os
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


def trochoid(*arguments, cwd=None):
    command = ["trochoid", *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        streams = Path(folder, "stdout"), Path(folder, "stderr")
        process = _FORKS.Process(target=_run, args=(command, cwd or Path.cwd(), streams))
        process.start()
        process.join(300)
        process.kill()
        printed = (stream.read_text("utf-8") for stream in streams)
        return subprocess.CompletedProcess(command, process.exitcode, *printed)


def _run(command, folder, streams):
    from trochoid.cli import main

    for descriptor, stream in enumerate(streams, start=1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), descriptor)
    os.chdir(folder)
    sys.argv = command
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
