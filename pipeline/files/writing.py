"""The one way to write a file: whole, or not at all."""

import errno
import os
import re
import reprlib
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import DesignError
from .text import FilePath

_DRAFTS = ".trochoid-"
# In bytes, on nearly every file system.
_LONGEST_NAME = 255
# A device, or a character that Windows refuses or reads as something else.
_NOT_ON_WINDOWS = re.compile(r'(?i)^(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?:\.|$)|[<>:"|?*]')
# On Windows, a virus scanner or an indexer holds a new file for a moment.
_PAUSES_SECONDS = (0.05, 0.15, 0.5)


def check_writable(path: FilePath) -> None:
    """Refuse a path that cannot become a file. Nothing is left behind."""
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
    names = target.relative_to(nearest).parts
    if any(len(os.fsencode(name)) > _LONGEST_NAME for name in names):
        return "a name in it is too long"
    if sys.platform == "win32" and (found := _NOT_ON_WINDOWS.search(target.name)):
        return f"Windows does not allow {found[0].rstrip('.')} in a file's name"
    # Only trying tells: `os.access` knows nothing of permissions on Windows or on a share.
    try:
        with _draft_folder(nearest):
            return None
    except OSError as error:
        refused = isinstance(error, PermissionError) or error.errno == errno.EROFS
        return f"the folder {nearest} is read-only" if refused else None


@contextmanager
def _draft_folder(parent: Path) -> Iterator[Path]:
    """Not `tempfile`'s. On Windows that retries a refusal for hours, and its files stay private."""
    folder = parent / f"{_DRAFTS}{os.urandom(6).hex()}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def replacing(path: FilePath) -> Iterator[Path]:
    """Give a draft to write, which takes the place of `path` only if the block succeeds.

    The draft has the final name, in a hidden folder; files written beside it move with it.
    """
    check_writable(path)
    target = Path(path).resolve()
    with _naming(path):
        target.parent.mkdir(parents=True, exist_ok=True)
        with _draft_folder(target.parent) as folder:
            draft = folder / Path(path).name
            yield draft
            companions = [file for file in folder.iterdir() if not file.samefile(draft)]
            for file in (*companions, draft):
                _flush(file)
            for file in companions:
                _move(file, target.with_name(file.name))
            _move(draft, target)


def _flush(file: Path) -> None:
    with file.open("rb+") as written:
        try:
            os.fsync(written.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some shares cannot.
                raise


def _move(file: Path, target: Path) -> None:
    for pause in _PAUSES_SECONDS:
        with suppress(PermissionError):
            file.replace(target)
            return
        time.sleep(pause)
    file.replace(target)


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
