"""The program that a worker runs: a case a line in, an outcome a line out, both as JSON.

It is started as a module, so that it imports neither the caller's main module nor pandas.
"""

import json
from typing import Any

from .serving import serve


def _prepare() -> None:
    from ...stress import root_stress  # noqa: F401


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
    serve(_prepare, lambda case: [_reply(case)])
