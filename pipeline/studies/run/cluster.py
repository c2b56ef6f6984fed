"""The same designs on a Dask cluster."""

import queue
import threading
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from ... import stress
from ...errors import DesignError
from ..defaults import seconds_for
from ..plan.tasks import Task
from .outcome import FAILED, Batch, Outcome
from .workers import Worker

_CONNECT_SECONDS = 10
_TASKS_AT_ONCE = 1000
_KEPT = "Finished designs are kept if the study has an output folder."


class _Unstaffed(ConnectionError):
    """The scheduler answers, but has no workers."""


def _solve(case: str, timeout: float, solver_version: object) -> Outcome:
    """The task. It uses a process of its own, as Dask cannot end a thread that hangs."""
    if solver_version != stress.SOLVER_VERSION:
        raise ImportError(f"its solver is version {stress.SOLVER_VERSION}, not {solver_version}")
    return Worker().solve(case, timeout)


@contextmanager
def _connected(scheduler: Any) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise ImportError(
            'A scheduler needs Dask. Install Trochoid with its extra: pip install ".[dask]"'
        ) from None
    if isinstance(scheduler, Client):
        yield scheduler
        return
    try:
        if not scheduler:  # Given no address, Dask would start a cluster of its own.
            raise ValueError
        client = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError):
        raise DesignError(
            f'"{scheduler}" is no address of a Dask scheduler. Write it like tcp://HOST:8786.'
        ) from None
    except OSError:
        raise ConnectionError(
            f"No Dask scheduler answers at {scheduler}. Check the address, and that it is running."
        ) from None
    with client:
        yield client


def solve_on_cluster(
    cases: Mapping[str, Task], scheduler: Any, timeout: float
) -> Generator[Batch, None, None]:
    """Outcomes as they come in. `scheduler` is an address, or a `distributed.Client`."""
    waiting = iter(cases)
    running: dict[Any, str] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    options = {"pure": False, "solver_version": stress.SOLVER_VERSION}
    with _connected(scheduler) as client:
        try:
            while True:
                if len(running) <= _TASKS_AT_ONCE:
                    digests = list(islice(waiting, _TASKS_AT_ONCE))
                    texts = [cases[digest].request for digest in digests]
                    seconds = [seconds_for(timeout, cases[digest].effort) for digest in digests]
                    futures = client.map(_solve, texts, seconds, **options)
                    running |= zip(futures, digests, strict=True)
                    for future in futures:
                        future.add_done_callback(finished.put)
                if not running:
                    return
                arrived = _arrivals(client, finished, timeout)
                outcomes = _fetched(client, arrived, timeout)
                yield {
                    running.pop(f): outcome for f, outcome in zip(arrived, outcomes, strict=True)
                }
        except _Unstaffed:
            raise
        except (CancelledError, OSError) as error:
            raise ConnectionError(f"The Dask scheduler was lost. {_KEPT}") from error
        finally:
            if running and client.status == "running":
                client.cancel(list(running))


def _arrivals(client: Any, finished: "queue.SimpleQueue[Any]", timeout: float) -> list[Any]:
    """All that is in a queue, waiting for the first for as long as the cluster can work."""
    staffed = time.monotonic()
    while True:
        with suppress(queue.Empty):
            return [finished.get(timeout=1), *(finished.get() for _ in range(finished.qsize()))]
        if client.status != "running":
            raise CancelledError
        if client.nthreads():
            staffed = time.monotonic()
        elif time.monotonic() - staffed > timeout:
            raise _Unstaffed(
                f"The Dask scheduler has had no workers for {timeout:g} s. Start some with "
                f"`dask worker ADDRESS --nthreads 1`. {_KEPT}"
            )


def _fetched(client: Any, futures: list[Any], timeout: float) -> list[Outcome]:
    """In a thread, since a result that is lost with its worker waits for another without end."""
    answer: queue.SimpleQueue[list[Outcome] | BaseException] = queue.SimpleQueue()

    def fetch() -> None:
        try:
            answer.put(_outcomes(client, futures))
        except BaseException as error:
            answer.put(error)

    threading.Thread(target=fetch, daemon=True).start()
    (outcomes,) = _arrivals(client, answer, timeout)
    if isinstance(outcomes, BaseException):
        raise outcomes
    return list(outcomes)


def _outcomes(client: Any, futures: list[Any]) -> list[Outcome]:
    with suppress(Exception):  # One by one, then, to see which task failed.
        return list(client.gather(futures))
    return [_outcome(future) for future in futures]


def _outcome(future: Any) -> Outcome:
    from distributed import KilledWorker

    try:
        outcome: Outcome = future.result()
    except KilledWorker:
        return Outcome(FAILED, "Every Dask worker that took it up died.")
    except Exception as error:
        if future.status != "error":
            raise
        raise ImportError(
            f"A Dask worker cannot run Trochoid: {error}. Install the same version on all of them."
        ) from error
    return outcome
