"""A worker process as its parent sees it. Its program calls `serving.serve`."""

import json
import math
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def command_for(program: str) -> list[str]:
    """What runs a module as a program, so that the caller's main module is not imported."""
    return [sys.executable, "-P", "-m", program]


class WorkerProcess:
    """Waiting for it raises EOFError if it ends, and TimeoutError if it gives no answer."""

    def __init__(self, command: Sequence[str]) -> None:
        path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
        self._popen = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": path},
            # On Windows, each worker of a program without a console would open a window.
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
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

    def wait_ready(self, timeout: float) -> None:
        """Until it has made its imports."""
        if not self._ready:
            self.reply(timeout)
            self._ready = True

    def send(self, request: str, timeout: float) -> None:
        """One line of text. The process ends itself if that takes much longer than `timeout`."""
        assert self._popen.stdin
        with suppress(OSError, ValueError):  # If it has ended, the reply says so.
            self._popen.stdin.write(f"{timeout} {request}\n".encode())
            self._popen.stdin.flush()

    def reply(self, timeout: float) -> dict[str, Any]:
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
        """End it, from any thread, and give its exit status."""
        assert self._popen.stdin
        self._popen.kill()
        with suppress(OSError):
            self._popen.stdin.close()
        return self._popen.wait()
