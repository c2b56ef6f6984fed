"""The program that a worker runs. An empty reply ends each job."""

import json
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...errors import DesignError
from ...studies.run.serving import send_early, serve

if TYPE_CHECKING:
    from .job import Job, Replies

# Each job is the function of that name in a module here, which is imported when it is first needed.
_HOMES = {
    "sketch": "solving",
    "solve": "solving",
    "compared": "solving",
    "cutting": "motions",
    "meshing": "motions",
    "mesh_cycle": "motions",
    "chart": "charting",
    "download": "downloads",
}


@cache
def _function(job: str) -> "Callable[[Job], Replies]":
    if job not in _HOMES:
        raise DesignError(f"The page has no job named {job[:40]}.")
    function: Callable[[Job], Replies] = getattr(import_module(f".{_HOMES[job]}", __package__), job)
    return function


def replies_to(request: dict[str, Any], tell: Callable[[dict[str, Any]], None]) -> "Replies":
    from ...reports.units import display_units
    from ..entries import checked_entries, displaced
    from ..folder import Folder
    from .job import Job

    try:
        function, folder = _function(str(request.get("job"))), Folder(Path(request["folder"]))
        entries = checked_entries(request.get("entries"))
        if gone := displaced(entries, request.get("edited", ())):
            yield {"displaced": gone}
        kept = {key: text for key, text in entries.items() if key not in gone}
        with display_units(request.get("units")):
            yield from function(Job(kept, folder, request, tell))
    except DesignError as error:
        yield {"error": str(error)}
    except ImportError as error:
        yield {"error": str(error), "blameless": True}
    except Exception as error:
        fault = f"This is a fault in Trochoid. {type(error).__name__}: {error}"
        yield {"error": fault, "blameless": True}


def _answer(request: str) -> Iterator[str]:
    yield from map(json.dumps, replies_to(json.loads(request), _tell))
    yield "{}"


def _tell(reply: dict[str, Any]) -> None:
    send_early(json.dumps(reply))


def _prepare() -> None:
    _function("sketch")


if __name__ == "__main__":
    serve(_prepare, _answer, idle_seconds=None)
