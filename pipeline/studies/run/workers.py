"""Worker processes on this machine.

Each solves one design at a time and can be killed alone. A process pool cannot do that: one
crash breaks all its tasks without saying which was to blame, and it cannot end a task that hangs.
"""

import atexit
import os
import queue
import threading
import time
from collections.abc import Generator, Mapping
from contextlib import suppress

from ..defaults import seconds_for
from ..plan.tasks import Task
from .outcome import FAILED, Batch, Outcome
from .process import WorkerProcess, command_for

COMMAND = command_for(f"{__package__}.worker_program")
_START_SECONDS = 120
# Fast designs are gathered for this long, so that they share the cost of a write to disk.
_GATHER_SECONDS = 0.05
_INTERRUPT_SECONDS = 0.25

_Arrival = tuple[str, Outcome] | Exception

# Processes wait here for a while, so that the next sweep of a session starts at once.
_idle: list[WorkerProcess] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


@atexit.register
def end_idle_workers() -> None:
    while _idle:
        _idle.pop().kill()


def _new() -> WorkerProcess:
    return WorkerProcess(COMMAND)


def _idle_or_new() -> WorkerProcess:
    with suppress(IndexError):
        while not (process := _idle.pop()).alive:
            process.kill()
        return process
    return _new()


class Worker:
    """Solves designs in a process of its own, which it replaces after a crash or a hang."""

    def __init__(self) -> None:
        self._busy: WorkerProcess | None = None
        self._stopped = False

    def solve(self, case: str, timeout: float) -> Outcome:
        # A second attempt, since the process may have been killed for no fault of the design's.
        for start in _idle_or_new, _new:
            process = self._busy = start()
            try:
                if self._stopped:
                    raise EOFError
                process.wait_ready(max(timeout, _START_SECONDS))
                process.send(case, timeout)
                outcome = Outcome.read(**process.reply(timeout))
            except EOFError:
                status = process.kill()
                how = f"signal {-status}" if status < 0 else f"exit status {status}"
            except TimeoutError:
                process.kill()
                return Outcome(
                    FAILED,
                    f"No answer within {timeout:g} s, so its worker was stopped. "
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


def _next(finished: "queue.SimpleQueue[_Arrival]") -> _Arrival:
    """On Windows, a wait without an end is deaf to Ctrl-C."""
    while True:
        with suppress(queue.Empty):
            return finished.get(timeout=_INTERRUPT_SECONDS)


def solve_here(
    cases: Mapping[str, Task], jobs: int, timeout: float
) -> Generator[Batch, None, None]:
    """Outcomes as they come in."""
    waiting = list(cases)[::-1]
    finished: queue.SimpleQueue[_Arrival] = queue.SimpleQueue()

    def work(worker: Worker) -> None:
        try:
            with suppress(IndexError):
                while digest := waiting.pop():
                    seconds = seconds_for(timeout, cases[digest].effort)
                    finished.put((digest, worker.solve(cases[digest].request, seconds)))
        except Exception as error:
            finished.put(error)

    workers = [Worker() for _ in range(min(jobs, len(cases)))]
    try:
        for worker in workers:
            threading.Thread(target=work, args=(worker,), daemon=True).start()
        left = len(cases)
        while left:
            arrived = [_next(finished)]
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
