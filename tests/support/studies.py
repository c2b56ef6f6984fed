"""Study files, faulty workers and running studies, for tests."""

import sqlite3
import sys
import time
import tomllib
from contextlib import closing, suppress

from trochoid.starters import example
from trochoid.studies.run import workers

RING = tomllib.loads(example("ring"))
CRASHES, HANGS, RAISES = 2.01, 2.02, 2.03
# The real worker, with a solver that misbehaves at three rim thicknesses, as C code can.
_FAULTY = f"""
import ctypes, os, runpy, signal
from trochoid.analysis import root_stress
sound = root_stress.analyze
def analyze(case):
    if case.rim.thickness == {CRASHES}:
        os.kill(os.getpid(), signal.SIGKILL)
    if case.rim.thickness == {HANGS}:
        ctypes.CDLL(None).sleep(600)
    if case.rim.thickness == {RAISES}:
        raise ZeroDivisionError("a fault")
    os.write(1, b"chatter from a library")
    return sound(case)
root_stress.analyze = analyze
runpy.run_module({workers.COMMAND[-1]!r}, run_name="__main__")
"""
FAULTY_COMMAND = [sys.executable, "-c", _FAULTY]


def study_file(folder, vary, name="study.toml"):
    path = folder / name
    path.write_text(f"{example('ring')}\n[vary]\n{vary}\n")
    return path


def stored_count(folder):
    address = f"file:{folder / 'study.sqlite'}?mode=rw"
    with suppress(sqlite3.OperationalError), closing(sqlite3.connect(address, uri=True)) as store:
        return store.execute("SELECT count(*) FROM outcomes").fetchone()[0]
    return 0


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
