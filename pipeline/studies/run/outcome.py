"""What became of one design."""

import sys
from typing import Any, NamedTuple, Self

OK, INVALID, FAILED = "ok", "invalid", "failed"


class Outcome(NamedTuple):
    """An `invalid` design cannot be made; a `failed` one is tried again by the next run."""

    status: str
    message: str = ""
    result: dict[str, Any] | None = None

    @classmethod
    def read(cls, status: str, message: str = "", result: dict[str, Any] | None = None) -> Self:
        """From parsed JSON. Sharing the keys among results halves a large study's memory."""
        return cls(status, message, result and {sys.intern(k): v for k, v in result.items()})


#: Outcomes that have just come in, under the digests of their cases.
Batch = dict[str, Outcome]
