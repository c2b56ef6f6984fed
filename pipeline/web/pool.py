"""Worker processes for the page. One that hangs, or works for nobody, is ended and replaced."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Self

from ..studies.run.process import WorkerProcess, command_for
from .limits import MOST_SECONDS, MOST_WORKERS

Send = Callable[[dict[str, Any]], None]

_PROGRAM = command_for(f"{__package__}.worker.program")
_START_SECONDS = 120
# A dropped job may run on for about as long as a new worker would take to start.
_GRACE_SECONDS = 1.0


class Pool:
    """It keeps one worker in reserve, so that a quick job never waits for a slow one."""

    def __init__(self, seconds: float = MOST_SECONDS) -> None:
        self._seconds = seconds
        self._idle = [WorkerProcess(_PROGRAM)]
        self._busy: set[WorkerProcess] = set()
        self._places = asyncio.Semaphore(MOST_WORKERS)
        self._threads = ThreadPoolExecutor(MOST_WORKERS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        for process in (*self._idle, *self._busy):
            process.kill()
        self._threads.shutdown()

    async def run(self, job: str, send: Send, dropped: asyncio.Event) -> None:
        """Pass on each reply as it comes, until the job is done or has been `dropped`."""
        async with self._places:
            if dropped.is_set():
                return
            process = self._take()
            try:
                await self._run_on(process, job, send, dropped)
            except (EOFError, TimeoutError, ImportError) as error:
                process.kill()
                send({"error": self._explained(error), "blameless": True})
            except BaseException:
                process.kill()
                raise
            finally:
                self._busy.discard(process)
                self._idle += [process] * process.alive

    def _take(self) -> WorkerProcess:
        self._idle = [process for process in self._idle if process.alive]
        process = self._idle.pop() if self._idle else WorkerProcess(_PROGRAM)
        self._busy.add(process)
        if not self._idle and len(self._busy) < MOST_WORKERS:
            self._idle.append(WorkerProcess(_PROGRAM))
        return process

    async def _run_on(
        self, process: WorkerProcess, job: str, send: Send, dropped: asyncio.Event
    ) -> None:
        loop = asyncio.get_running_loop()
        await loop.run_in_executor(self._threads, process.wait_ready, _START_SECONDS)
        if dropped.is_set():
            return

        def converse() -> None:
            deadline = time.monotonic() + self._seconds
            process.send(job, self._seconds)
            while reply := process.reply(max(deadline - time.monotonic(), 1e-3)):
                loop.call_soon_threadsafe(send, reply)

        async def end_when_dropped() -> None:
            await dropped.wait()
            await asyncio.sleep(_GRACE_SECONDS)
            with suppress(OSError):
                process.kill()

        watch = asyncio.create_task(end_when_dropped())
        try:
            await loop.run_in_executor(self._threads, converse)
        finally:
            watch.cancel()

    def _explained(self, error: Exception) -> str:
        if isinstance(error, TimeoutError):
            return (
                f"There was no result within the page's limit of {self._seconds:g} s, so the work "
                "was stopped. Make the model smaller, or download the case and use the command "
                "line, which has no limit."
            )
        if isinstance(error, EOFError):
            return "The worker crashed, or was ended from outside. Change a value to try again."
        return str(error)
