"""Designs for the page: from a starter, from the command line, or from a file that was dropped."""

import tomllib
from pathlib import Path, PureWindowsPath
from typing import Any

from ..case import Case, load_case
from ..errors import DesignError
from ..files.carried import unpacked
from ..files.documents import parse_document, read_document
from ..files.text import FilePath, decoded, encoding_of
from ..inputs.keys import flattened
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
    loaded = flattened(load_case(path).to_dict())
    entries = entries_of(read_document(path))
    for key in entries.keys() & Case.file_keys:
        entries[key] = _upload_for(key, loaded[key], folder)
    return {"name": Path(path).stem.encode(errors="replace").decode(), "entries": entries}


def opened_file(name: str, content: bytes, folder: Folder) -> dict[str, Any]:
    file = PureWindowsPath(name[-200:])
    text = decoded(content, encoding_of(content), file.name)
    entries = entries_of(parse_document(text, file.name))
    for key in entries.keys() & Case.file_keys:
        entries[key] = _upload_for(key, entries[key], folder)
    return {"name": file.stem, "entries": entries}


def _upload_for(key: str, text: str, folder: Folder) -> str:
    """A copy of a file that a case carries becomes an upload."""
    try:
        carried = unpacked(text, MOST_UPLOAD_BYTES)
    except ValueError as cause:
        raise DesignError(f"{key} {cause}") from None
    return folder.store(carried.name, carried.content) if carried else folder.stored_as(text)
