"""The one way to write a file: whole, or not at all."""

import os
import reprlib
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import DesignError
from .text import FilePath

_DRAFTS = ".trochoid-"
# In bytes, on nearly every file system.
_LONGEST_NAME = 255


def check_writable(path: FilePath) -> None:
    """Refuse a path that cannot become a file. Nothing is created."""
    if not isinstance(path, str | os.PathLike):
        raise DesignError(f"{reprlib.repr(path)} is no file name. Give the path to write.")
    try:
        cause = _obstacle(Path(path).resolve())
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or str(error)
    if cause:
        raise DesignError(f"{path} cannot be written: {cause}. Choose another name or folder.")


def _obstacle(target: Path) -> str | None:
    if target.is_dir():
        return "it is a folder"
    nearest = next(parent for parent in target.parents if parent.exists())
    if not nearest.is_dir():
        return f"{nearest} is not a folder"
    if any(len(os.fsencode(part)) > _LONGEST_NAME for part in target.relative_to(nearest).parts):
        return "a name in it is too long"
    if not os.access(nearest, os.W_OK | os.X_OK):
        return f"the folder {nearest} is read-only"
    return None


@contextmanager
def replacing(path: FilePath) -> Iterator[Path]:
    """Give a draft to write, which takes the place of `path` only if the block succeeds.

    The draft has the final name, in a hidden folder; files written beside it move with it.
    """
    check_writable(path)
    target = Path(path).resolve()
    with _naming(path):
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_DRAFTS, dir=target.parent) as folder:
            draft = Path(folder, Path(path).name)
            yield draft
            companions = [file for file in Path(folder).iterdir() if file != draft]
            for file in (*companions, draft):
                with file.open("rb+") as written:
                    os.fsync(written.fileno())
            for file in companions:
                file.replace(target.with_name(file.name))
            draft.replace(target)


def write_bytes(path: FilePath, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


def write_text(path: FilePath, text: str) -> None:
    """Write UTF-8 text with the line ends that it has."""
    write_bytes(path, text.encode())


def remove_drafts(folder: Path, pattern: str) -> None:
    """Clear away what a killed run left of the files that match; only while no other writes."""
    for draft in list(folder.glob(f"{_DRAFTS}*/{pattern}")):
        shutil.rmtree(draft.parent, ignore_errors=True)


@contextmanager
def _naming(path: FilePath) -> Iterator[None]:
    """Name the user's path in an error, not the draft's."""
    try:
        yield
    except PermissionError as error:
        raise DesignError(
            f"{path} cannot be written: {error.strerror}. Close the program that has it open, "
            "or choose another name or folder."
        ) from None
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from error
