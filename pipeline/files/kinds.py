"""What a file is, told by its first bytes, so that a wrong one can be called by its name."""

import re

from ..errors import DesignError
from .text import FilePath

DXF, SVG = "a DXF drawing", "an SVG drawing"
_STL = "an STL file, the triangles of a solid"
_SECTION = "For an outline, save its cross-section from CAD as DXF, or as a table of points."
_SCAN = f"{_SECTION} A 3D scan of a helical part goes in part.scan."
_AS_DXF = "For an outline, save it from CAD as DXF."
_AS_TABLE = "Give a table, as CSV or xlsx."

_SIGNS = (
    (
        rb"AutoCAD Binary DXF|\s*(?>999[ \t]*[\r\n]+[^\r\n]*\s+)*0[ \t]*[\r\n]\s*SECTION\s",
        DXF,
        _AS_TABLE,
    ),
    (rb"\s*(<[?!][^>]*>\s*)*<svg[\s>]", SVG, _AS_TABLE),
    (rb"\s*solid\b[^\r\n]*\s+(facet|endsolid)\b", _STL, _SCAN),
    (rb"\s*ISO-10303-21", "a STEP model", _SECTION),
    (rb"[^\r\n]{72}S[ 0]{6}1[\r\n]", "an IGES model", _SECTION),
    (rb"ply\s+format ", "a PLY mesh or point cloud", _SCAN),
    (
        rb"(\s*(#|mtllib |[og] )[^\r\n]*[\r\n])*\s*(v( +[-+.\de]+){3}\s+){3}",
        "an OBJ mesh",
        _SCAN,
    ),
    (rb"AC10\d\d\0", "a DWG drawing", _AS_DXF),
    (rb"%PDF-", "a PDF document", _AS_DXF),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", _AS_DXF),
)
_HEAD_BYTES = 4096
# A binary STL file is a header that ends in the number of triangles, and then those.
_STL_HEADER, _STL_TRIANGLE = 84, 50


def kind_of(content: bytes) -> str | None:
    """Such as "a STEP model"; None for a table, and for whatever is not known."""
    found = _recognised(content)
    return found[0] if found else None


def refuse_foreign(content: bytes, path: FilePath, wanted: str) -> None:
    """For a file that was to be `wanted`, such as "a table", and is plainly something else."""
    if (found := _recognised(content)) and found[0] != wanted:
        raise DesignError(f"{path} is {found[0]}, and not {wanted}. {found[1]}")


def _recognised(content: bytes) -> tuple[str, str] | None:
    triangles = int.from_bytes(content[_STL_HEADER - 4 : _STL_HEADER], "little")
    if triangles and len(content) == _STL_HEADER + _STL_TRIANGLE * triangles:
        return _STL, _SCAN
    head = content[:_HEAD_BYTES].removeprefix(b"\xef\xbb\xbf")
    signs = ((kind, remedy) for sign, kind, remedy in _SIGNS if re.match(sign, head, re.I))
    return next(signs, None)
