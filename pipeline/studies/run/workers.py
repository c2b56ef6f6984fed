"""Worker processes on this machine.

Each solves one design at a time and can be killed alone. A process pool cannot do that: one
crash breaks all its tasks without saying which was to blame, and it cannot end a task that hangs.
"""

import atexit
import json
import math
import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from .outcome import FAILED, Batch, Outcome

COMMAND = [sys.executable, "-P", "-m", f"{__package__}.worker_program"]
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_START_SECONDS = 120
# Fast designs are gathered for this long, so that they share the cost of a write to disk.
_GATHER_SECONDS = 0.05


class _Process:
    """One run of the worker program."""

    def __init__(self) -> None:
        path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
        self._popen = subprocess.Popen(
            COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": path},
        )
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._ready = False
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._popen.stdout
        with self._popen.stdout as lines:
            for line in lines:
                self._replies.put(line)
        self._popen.wait()
        self._replies.put(b"")

    @property
    def alive(self) -> bool:
        return self._popen.poll() is None

    def solve(self, case: str, timeout: float) -> Outcome:
        """Raises EOFError if the process ends, and TimeoutError if it gives no answer."""
        assert self._popen.stdin
        if not self._ready:
            self._reply(max(timeout, _START_SECONDS))
            self._ready = True
        with suppress(OSError, ValueError):  # If it has ended, the reply says so.
            self._popen.stdin.write(f"{timeout} {case}\n".encode())
            self._popen.stdin.flush()
        return Outcome.read(**self._reply(timeout))

    def _reply(self, timeout: float) -> dict[str, Any]:
        # Waiting in slices, so that time spent suspended (Ctrl-Z) hardly counts.
        slices = math.ceil(timeout) + 1
        for _ in range(slices):
            with suppress(queue.Empty):
                line = self._replies.get(timeout=timeout / slices)
                if not line.endswith(b"\n"):
                    raise EOFError
                reply: dict[str, Any] = json.loads(line)
                if "unusable" in reply:
                    raise ImportError(reply["unusable"])
                return reply
        raise TimeoutError

    def kill(self) -> int:
        """End it, and give its exit status."""
        assert self._popen.stdin
        self._popen.kill()
        with suppress(OSError):
            self._popen.stdin.close()
        return self._popen.wait()


# Processes wait here for a while, so that the next sweep of a session starts at once.
_idle: list[_Process] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


@atexit.register
def end_idle_workers() -> None:
    while _idle:
        _idle.pop().kill()


def _idle_or_new() -> _Process:
    with suppress(IndexError):
        while not (process := _idle.pop()).alive:
            process.kill()
        return process
    return _Process()


class Worker:
    """Solves designs in a process of its own, which it replaces after a crash or a hang."""

    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._busy: _Process | None = None
        self._stopped = False

    def solve(self, case: str) -> Outcome:
        # A second attempt, since the process may have been killed for no fault of the design's.
        for start in _idle_or_new, _Process:
            process = self._busy = start()
            try:
                if self._stopped:
                    raise EOFError
                outcome = process.solve(case, self._timeout)
            except EOFError:
                status = process.kill()
                how = f"signal {-status}" if status < 0 else f"exit status {status}"
            except TimeoutError:
                process.kill()
                return Outcome(
                    FAILED,
                    f"No answer within {self._timeout:g} s, so its worker was stopped. "
                    "If the model is large, give a longer timeout.",
                )
            except BaseException:
                process.kill()
                raise
            else:
                self._busy = None
                _idle.append(process)
                return outcome
            if self._stopped:
                break
        return Outcome(FAILED, f"Its worker crashed, or was killed, twice ({how}).")

    def stop(self) -> None:
        """Abandon the design in hand; for another thread to call."""
        self._stopped = True
        if process := self._busy:
            process.kill()


def core_count() -> int:
    """The cores that this process may use, which in a container are fewer than the machine's."""
    from loky import cpu_count

    return int(cpu_count())


def solve_here(cases: Mapping[str, str], jobs: int, timeout: float) -> Generator[Batch, None, None]:
    """Outcomes as they come in."""
    waiting = list(cases)[::-1]
    finished: queue.SimpleQueue[tuple[str, Outcome] | Exception] = queue.SimpleQueue()

    def work(worker: Worker) -> None:
        try:
            with suppress(IndexError):
                while digest := waiting.pop():
                    finished.put((digest, worker.solve(cases[digest])))
        except Exception as error:
            finished.put(error)

    workers = [Worker(timeout) for _ in range(min(jobs, len(cases)))]
    try:
        for worker in workers:
            threading.Thread(target=work, args=(worker,), daemon=True).start()
        left = len(cases)
        while left:
            arrived = [finished.get()]
            time.sleep(_GATHER_SECONDS if waiting else 0)
            arrived += [finished.get() for _ in range(finished.qsize())]
            left -= len(arrived)
            yield dict(one for one in arrived if not isinstance(one, Exception))
            for one in arrived:
                if isinstance(one, Exception):
                    raise one
    finally:
        waiting.clear()
        for worker in workers:
            worker.stop()
