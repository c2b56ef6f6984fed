"""A file that travels inside a case, so that stores and workers get its content."""

import base64
import re
import zlib
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, unquote

# It holds no slash, so it is still found after it has been taken for a name within a folder.
_PACKED = re.compile(r"carried:([^:/\\]*):([\w=-]+)$")


@dataclass(frozen=True)
class CarriedFile:
    """Every reader takes it for a path."""

    name: str
    content: bytes = field(repr=False)

    def __fspath__(self) -> str:
        return self.name

    def __str__(self) -> str:
        return self.name

    def packed(self) -> str:
        """As one word of text, for JSON and TOML."""
        content = base64.urlsafe_b64encode(zlib.compress(self.content)).decode()
        return f"carried:{quote(self.name, safe='', errors='replace')}:{content}"


def unpacked(text: str, limit: int) -> CarriedFile | None:
    """None for any other text. Raises `ValueError` if it is damaged or over `limit` bytes."""
    if not (found := _PACKED.search(text)):
        return None
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.urlsafe_b64decode(found[2]), limit + 1)
    except (zlib.error, ValueError):
        content = b""
    if not stream.eof:
        raise ValueError("holds a damaged or oversized copy of a file. Give the file's name.")
    return CarriedFile(unquote(found[1]), content)


def with_file_names(value: Any) -> Any:
    """A value, or nested tables of them, with each packed file as its name: for people to read."""
    if isinstance(value, dict):
        return {key: with_file_names(each) for key, each in value.items()}
    found = _PACKED.match(value) if isinstance(value, str) else None
    return unquote(found[1]) if found else value
