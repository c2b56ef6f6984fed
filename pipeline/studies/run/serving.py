"""The loop inside a worker process. Each request and each reply is one line of text."""

import faulthandler
import gc
import json
import os
import queue
import signal
import threading
from collections.abc import Callable, Iterable
from typing import TextIO

IDLE_SECONDS = 120
_GRACE_SECONDS = 10
# The pipe to the parent, once `serve` has begun.
_parent: list[TextIO] = []


def serve(
    prepare: Callable[[], None],
    answer: Callable[[str], Iterable[str]],
    idle_seconds: float | None = IDLE_SECONDS,
) -> None:
    """`prepare` makes the imports, so that they do not count towards a request's time.

    `answer` gives JSON objects, each on one line. The process ends with its parent, or when idle.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C ends.
    lines, replies = _private_streams()
    _parent.append(replies)
    gc.disable()  # Imports make many objects and no garbage.
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(lines, requests), daemon=True).start()
    try:
        prepare()
        gc.freeze()
        gc.enable()
        send_early("{}")
        while True:
            seconds, _, request = requests.get(timeout=idle_seconds).partition(" ")
            # This watchdog is C, so it ends even an orphan that hangs holding Python's lock.
            faulthandler.dump_traceback_later(float(seconds) + _GRACE_SECONDS, exit=True, file=2)
            for reply in answer(request):
                send_early(reply)
            faulthandler.cancel_dump_traceback_later()
    except queue.Empty:
        pass
    except Exception as error:  # No request is to blame: a library is missing or broken.
        send_early(json.dumps({"unusable": str(error)}))
    finally:
        os._exit(0)


def send_early(reply: str) -> None:
    """Send a line at once, also from deep inside `answer`, such as its progress."""
    print(reply, file=_parent[0], flush=True)


def _private_streams() -> tuple[TextIO, TextIO]:
    """The pipes from and to the parent, out of the reach of compiled libraries."""
    streams = os.fdopen(os.dup(0), encoding="utf-8"), os.fdopen(os.dup(1), "w", encoding="utf-8")
    # On Windows, NumPy's libraries do not load while a thread waits on standard input.
    void = os.open(os.devnull, os.O_RDONLY)
    os.dup2(void, 0)
    os.close(void)
    os.dup2(2, 1)  # Whatever Gmsh prints must not get among the replies.
    return streams


def _listen(lines: TextIO, requests: "queue.SimpleQueue[str]") -> None:
    """Input ends when the parent does, however it dies; then so does the worker, at once."""
    for line in lines:
        requests.put(line)
    os._exit(0)
