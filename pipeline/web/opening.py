"""Designs for the page: from a starter, from the command line, or from a file that was dropped."""

import tomllib
from pathlib import Path, PureWindowsPath
from typing import Any

from ..case import Case, load_case
from ..files.documents import parse_document, read_document
from ..files.text import FilePath, decoded, encoding_of, read_bytes
from ..starters import example, examples
from .entries import entries_of
from .folder import Folder
from .limits import MOST_UPLOAD_BYTES

_FIRST_STARTER = "pinion"
# The commands whose starters are cases. That of a study is the ring again.
_COMMANDS = ("stress", "rate", "export", "cycle", "shifts", "optimize")


def starters() -> list[dict[str, Any]]:
    found = []
    for name, line in examples().items():
        command, _, about = line.partition(": ")
        if command in _COMMANDS:
            found.append(_starter(name) | {"about": about[:1].upper() + about[1:]})
    return found


def _starter(name: str) -> dict[str, Any]:
    return {"name": name, "entries": entries_of(tomllib.loads(example(name)))}


def first_design(path: FilePath | None, folder: Folder) -> dict[str, Any]:
    """A case from the command line is the user's own, so the files that it names are taken too."""
    if path is None:
        return _starter(_FIRST_STARTER)
    load_case(path)
    entries = entries_of(read_document(path))
    for key in entries.keys() & Case.file_keys:
        file = Path(path).parent / entries[key].strip()
        entries[key] = folder.store(file.name, read_bytes(file, MOST_UPLOAD_BYTES))
    return {"name": Path(path).stem.encode(errors="replace").decode(), "entries": entries}


def opened_file(name: str, content: bytes, folder: Folder) -> dict[str, Any]:
    file = PureWindowsPath(name[-200:])
    text = decoded(content, encoding_of(content), file.name)
    entries = entries_of(parse_document(text, file.name))
    for key in entries.keys() & Case.file_keys:
        entries[key] = folder.stored_as(entries[key])
    return {"name": file.stem, "entries": entries}
