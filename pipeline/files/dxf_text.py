"""A DXF file as simple programs write it, put into the form that ezdxf reads."""

import re
from collections.abc import Iterator

from .text import FilePath, decoded, encoding_of

_SUBCLASSES = {"LWPOLYLINE": "AcDbPolyline", "SPLINE": "AcDbSpline", "ELLIPSE": "AcDbEllipse"}
# The group codes of an entity's identity, and of its layer and looks.
_IDENTITY, _APPEARANCE = ("0", "5", "330"), ("6", "8", "48", "60", "62", "67", "370", "420")
_LATER_VERSION = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n0\nENDSEC\n"

Tag = tuple[str, str]


def tidy_dxf(content: bytes, path: FilePath) -> tuple[bytes, dict[str, str]]:
    """In ASCII and with subclass markers; and the header's variables, without ezdxf's defaults."""
    lines = [line.strip() for line in _text(content, path).strip().split("\n")]
    tags = list(zip(lines[::2], lines[1::2], strict=False))
    starts = [at for at, (code, _) in enumerate(tags) if code == "0"]
    ends = [*starts[1:], len(tags)]
    marked = (tag for a, b in zip(starts, ends, strict=False) for tag in _marked(tags[a:b]))
    text = "".join(f"{code}\n{value}\n" for code, value in marked)
    header = {name: tags[at + 1][1] for at, (code, name) in enumerate(tags[:-1]) if code == "9"}
    # ezdxf takes a file without a version for release 12, which had none of these entities.
    if header.get("$ACADVER", "") < "AC1012" and any(tags[at][1] in _SUBCLASSES for at in starts):
        text = _LATER_VERSION + re.sub(r"(?m)^9\n\$ACADVER\n1\n.*\n", "", text)
    return re.sub(r"[^\0-\x7f]", _escaped, text).encode(), header


def _text(content: bytes, path: FilePath) -> str:
    """Before release 2007 the header names a code page. Some programs write UTF-8 regardless."""
    from ezdxf.tools.codepage import toencoding

    encoding = encoding_of(content)
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content[:20_000])
    if page and not encoding.startswith("utf"):
        encoding = toencoding(page[1].decode())
        content, encoding = content.decode(encoding, "replace").encode(), "utf-8"
    return decoded(content, encoding, path)


def _escaped(letter: re.Match[str]) -> str:
    return f"\\U+{min(ord(letter[0]), 0xFFFD):04X}"


def _marked(entity: list[Tag]) -> Iterator[Tag]:
    subclass = _SUBCLASSES.get(entity[0][1])
    if subclass is None or {("100", "AcDbEntity"), ("100", subclass)} <= set(entity[:40]):
        yield from entity
        return
    yield from (tag for tag in entity if tag[0] in _IDENTITY)
    yield "100", "AcDbEntity"
    yield from (tag for tag in entity if tag[0] in _APPEARANCE)
    yield "100", subclass
    yield from (tag for tag in entity if tag[0] not in ("100", "102", *_IDENTITY, *_APPEARANCE))
