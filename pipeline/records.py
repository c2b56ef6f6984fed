"""What every command's function shares: the base of its result, and its report of progress."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .errors import DesignWarning

if TYPE_CHECKING:
    import pandas as pd

#: Called with how much of the work is done, and how much there is.
Progress = Callable[[int, int], None]


def no_progress(done: int, total: int) -> None:
    """For work that nobody watches."""


def stage(progress: Progress, start: int, end: int) -> Progress:
    """For one stage of some work, which takes it from `start` to `end` per cent."""
    return lambda done, total: progress(start + (end - start) * done // total, 100)


@dataclass(frozen=True, kw_only=True)
class Record:
    """Fields that are not compared, such as tables and outlines, are no part of `to_dict`."""

    if TYPE_CHECKING:
        # Each result declares it for itself, so that it is the last key.
        warnings: tuple[DesignWarning, ...]

    def to_dict(self) -> dict[str, Any]:
        """The flat mapping that `--json` prints."""
        return {key.name: _plain(getattr(self, key.name)) for key in fields(self) if key.compare}


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, DesignWarning):
        return {"code": value.code, "message": value.message}
    return str(value) if isinstance(value, Path) else value


def as_frame(columns: Mapping[str, Any]) -> "pd.DataFrame":
    """A result's table is made when it is asked for, since commands do without pandas."""
    import pandas as pd

    return pd.DataFrame(dict(columns))
