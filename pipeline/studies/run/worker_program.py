"""The program that a worker runs: it reads cases and writes outcomes, each as a line of JSON.

It is started as a module, so that it imports neither the caller's main module nor pandas.
"""

import json
from typing import Any

from .serving import serve


def _prepare() -> None:
    from ...analysis import root_stress  # noqa: F401
    from .. import subjects  # noqa: F401


def _reply(case: str) -> str:
    from ...errors import DesignError
    from ...inputs.keys import flattened
    from ..subjects import subject_of

    outcome: dict[str, Any]
    try:
        subject = subject_of(flattened(document := json.loads(case)))
        result = subject.solve(subject.document.from_mapping(document))
        return json.dumps({"status": "ok", "result": result}, allow_nan=False)
    except DesignError as error:
        outcome = {"status": "invalid", "message": str(error)}
    except ImportError:
        raise
    except Exception as error:
        outcome = {"status": "failed", "message": f"{type(error).__name__}: {error}"}
    return json.dumps(outcome)


if __name__ == "__main__":
    serve(_prepare, lambda case: [_reply(case)])
