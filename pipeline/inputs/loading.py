"""From a path or a mapping to a checked case or job."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from ..errors import DesignError
from ..files.documents import parse_document, read_document
from ..files.text import FilePath, is_file
from .document import Document
from .keys import flattened, spelt
from .other_files import explain_other_file

_TEXT = re.compile(r'\n|^\{\s*"')

Source = FilePath | Mapping[str, Any]
Loaded = TypeVar("Loaded", bound=Document)


def path_of(source: object) -> FilePath | None:
    """The file that a source names, unless it is a file's text: several lines, or JSON."""
    is_text = isinstance(source, str) and not is_file(source) and bool(_TEXT.search(source.strip()))
    return source if isinstance(source, str | os.PathLike) and not is_text else None


def document_of(source: object, main_table: str = "gear") -> Mapping[str, Any]:
    """The content of a TOML or JSON file, or of such a file's text; or a mapping as it is."""
    if isinstance(source, Mapping):
        return source
    if (path := path_of(source)) is not None:
        try:
            return read_document(path)
        except DesignError:
            if is_file(path):
                explain_other_file(path, main_table)
            raise
    if isinstance(source, str):
        return parse_document(source, "The text")
    raise DesignError(
        f"A {type(source).__name__} cannot be read as an input. Give a file's path or a mapping."
    )


def loaded(
    kind: type[Loaded], source: Loaded | Source, changes: Mapping[str, Any] | None
) -> Loaded:
    """With dotted keys changed before anything is checked."""
    if isinstance(source, kind):
        return source.replace(changes) if changes else source
    tables = document_of(source, kind.main_table).items()
    own = {key: value for key, value in tables if spelt(key).split(".")[0] not in kind.passed_over}
    flat = kind.changed(own, changes or {})
    path, changed = path_of(source), flattened(changes or {})
    for key in kind.file_keys:
        if path and isinstance(name := flat.get(key), str):
            flat[key] = located(name.strip(), Path(path).parent, typed=key in changed)
    return kind.from_mapping(flat)


def located(name: str, folder: Path, typed: bool = False) -> Path:
    """A name typed on the command line is first looked for where it was typed."""
    if not is_file(folder / name):
        name = name.replace("\\", "/")  # The document may have been written on Windows.
    return (Path() if typed and is_file(name) else folder).absolute() / name
