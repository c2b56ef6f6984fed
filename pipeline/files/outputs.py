"""The files of one job: a bad path is found before any of them is written."""

import os
import reprlib
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ..errors import DesignError
from .text import FilePath, is_file
from .writing import check_writable

#: A file's name, and what writes it.
Output = tuple[str, Callable[[Path], None]]


def check_outputs(
    folder: FilePath, names: Iterable[str], inputs: Mapping[str, object] | None = None
) -> None:
    """Refuse files that could not be written, or that would replace an input.

    `inputs` are values that may name a file, under the words for what that holds.
    """
    if not isinstance(folder, str | os.PathLike):
        raise DesignError(f"{reprlib.repr(folder)} is no folder's name. Give a path.")
    for path in (Path(folder, name) for name in names):
        check_writable(path)
        for content, source in (inputs or {}).items():
            if isinstance(source, str | os.PathLike) and _same_file(path, Path(source)):
                raise DesignError(
                    f"{path} holds {content}, and would be overwritten. Write to another place."
                )


def write_outputs(
    folder: FilePath, outputs: Iterable[Output], inputs: Mapping[str, object] | None = None
) -> tuple[Path, ...]:
    """Write files into a folder, once every one of them has passed `check_outputs`."""
    writers = dict(outputs)
    check_outputs(folder, writers, inputs)
    for name, write in writers.items():
        write(Path(folder, name))
    return tuple(Path(folder, name) for name in writers)


def _same_file(one: Path, other: Path) -> bool:
    return is_file(one) and is_file(other) and one.samefile(other)
