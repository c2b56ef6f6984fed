"""Text files in whatever encoding they were saved."""

import codecs
import io
import os
import re
from pathlib import Path
from typing import BinaryIO

from ..errors import DesignError
from .carried import CarriedFile

FilePath = str | os.PathLike[str]

# UTF-32 first: its little-endian mark begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "gb18030"]


def is_file(path: FilePath) -> bool:
    """False, too, for a name that no file could have."""
    return os.path.isfile(path)  # noqa: PTH113


def read_bytes(path: FilePath, limit: int) -> bytes:
    """A file's content, refused without reading it all if it has more than `limit` bytes."""
    try:
        with _opened(path) as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise DesignError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise DesignError(
            f"{path} cannot be read: {error.strerror}. Give the path of a readable file."
        ) from None
    except ValueError:
        raise DesignError(f"{path!r} is no file name. Give the path of a readable file.") from None
    if len(content) > limit:
        raise DesignError(
            f"{path} is larger than the limit of {limit / 1e6:g} MB for this kind of file. "
            "Check that it is the right file, or split it."
        )
    return content


def _opened(path: FilePath) -> BinaryIO:
    return io.BytesIO(path.content) if isinstance(path, CarriedFile) else Path(path).open("rb")


def read_text(path: FilePath, limit: int) -> str:
    """A file's text with plain line feeds and no byte-order mark."""
    content = read_bytes(path, limit)
    return decoded(content, encoding_of(content), path)


def decoded(content: bytes, encoding: str, path: FilePath) -> str:
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise DesignError(f"{path} is not a text file, or is damaged. Save it as UTF-8 text.")
    # A CR LF file that went through text mode again has CR CR LF; CR CR alone is an empty line.
    return re.sub(r"\r{1,3}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def encoding_of(content: bytes) -> str:
    """The encoding that a file marks or plainly has, or else the likeliest Windows code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    # Western text has its accents and degree signs singly; other scripts come in runs.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content):
        return "cp1252"
    # Simplified Chinese is valid in two more code pages, so those need a sign of their own.
    hangul_alone = not re.search(r"[^\0-\x7f°·×±μ가-힣]", content.decode("cp949", "replace"))
    beyond_simplified = "\ufffd" in content.decode("gb2312", "replace")
    pages = ["cp949"] * hangul_alone + _CODE_PAGES + ["cp950"] * beyond_simplified
    best = from_bytes(content, cp_isolation=pages).best()
    return best.encoding if best else "latin-1"
