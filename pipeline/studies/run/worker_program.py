"""The program that a worker runs: a case a line in, an outcome a line out, both as JSON.

It is started as a module, so that it imports neither the caller's main module nor pandas.
"""

import faulthandler
import gc
import json
import os
import queue
import signal
import sys
import threading
from typing import Any

IDLE_SECONDS = 120
_GRACE_SECONDS = 10


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C ends.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # Whatever Gmsh prints must not get among the replies.
    gc.disable()  # Imports make many objects and no garbage.
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    try:
        # Imported now, so that it does not count towards a design's time.
        from ...stress import root_stress  # noqa: F401

        gc.freeze()
        gc.enable()
        print("{}", file=replies, flush=True)
        while True:
            seconds, _, case = requests.get(timeout=IDLE_SECONDS).partition(" ")
            # This watchdog is C, so it ends even an orphan that hangs holding Python's lock.
            faulthandler.dump_traceback_later(float(seconds) + _GRACE_SECONDS, exit=True)
            print(_reply(case), file=replies, flush=True)
            faulthandler.cancel_dump_traceback_later()
    except queue.Empty:
        pass
    except Exception as error:  # No design is to blame: a library is missing or broken.
        print(json.dumps({"unusable": str(error)}), file=replies, flush=True)
    finally:
        os._exit(0)


def _listen(requests: "queue.SimpleQueue[str]") -> None:
    """Input ends when the parent does, however it dies; then so does the worker, at once."""
    for line in sys.stdin:
        requests.put(line)
    os._exit(0)


def _reply(case: str) -> str:
    from ...case import load_case
    from ...errors import DesignError
    from ...stress.root_stress import analyze

    outcome: dict[str, Any]
    try:
        result = analyze(load_case(json.loads(case)))
        return json.dumps({"status": "ok", "result": result.to_dict()}, allow_nan=False)
    except DesignError as error:
        outcome = {"status": "invalid", "message": str(error)}
    except ImportError:
        raise
    except Exception as error:
        outcome = {"status": "failed", "message": f"{type(error).__name__}: {error}"}
    return json.dumps(outcome)


if __name__ == "__main__":
    serve()
