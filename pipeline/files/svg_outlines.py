"""The lines of an SVG drawing, at the size that it states."""

import io
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import DesignError, DesignWarning
from .figures import Figure
from .joining import whole_lines
from .kinds import SVG, refuse_foreign
from .strokes import Stroke
from .text import FilePath, decoded, encoding_of

# The size of a pixel that CSS fixes, in mm.
_PIXEL = 25.4 / 96
_IN_PIXELS = {"mm": 1 / _PIXEL, "cm": 10 / _PIXEL, "in": 96, "pt": 96 / 72, "pc": 16}
_SIZE = re.compile(r"""(\s(?:width|height)\s*=\s*["'])\s*([\d.eE+-]+)\s*(mm|cm|in|pt|pc)""")
_VIEW_BOX = re.compile(r"""\sviewBox\s*=\s*["']([^"']*)""")
# These are not drawn where they stand, but the library reads them unless they are in <defs>.
_TEMPLATE = re.compile(r"<(?:mask|marker|symbol)\b[^<>]*(?<!/)>|(</(?:mask|marker|symbol)\s*>)")
_ALONG = np.linspace(0, 1, 65)
_UNSEEN = ("hidden", "collapse")
_MOST_USES = 10_000


def read_svg(content: bytes, path: FilePath) -> Figure:
    """With y upward, and the origin where the drawing's own coordinates have it."""
    from svgelements import SVG as Document
    from svgelements import Matrix

    refuse_foreign(content, path, SVG)
    text = re.sub(r"^\s*<\?xml[^>]*>", "", decoded(content, encoding_of(content), path))
    # The library's millimetre is rounded, so it is given pixels.
    opening = next(iter(re.findall(r"<svg[^>]*>", text)), "")
    in_pixels = _SIZE.sub(lambda size: f"{size[1]}{_pixels(size)!r}", opening)
    _check_uses(text, path)
    text = text.replace(opening, in_pixels, 1)
    text = _TEMPLATE.sub(lambda tag: f"{tag[0]}</defs>" if tag[1] else f"<defs>{tag[0]}", text)
    try:
        document = Document.parse(io.StringIO(text), reify=False, **_page(opening))
        origin = complex(*Matrix(document.viewbox_transform).point_in_matrix_space((0, 0)))
        strokes = [
            stroke._replace(points=(stroke.points - origin).conjugate() * _PIXEL)
            for stroke in _strokes(document)
        ]
    except Exception as error:  # A damaged file can raise nearly anything in there.
        raise DesignError(
            f"{path} is not an SVG drawing, or is damaged ({str(error)[:100]}). Export it again."
        ) from None
    if not strokes or not all(np.isfinite(stroke.points).all() for stroke in strokes):
        raise DesignError(f"{path} shows no paths or shapes to read. Export it again, or as DXF.")
    message = (
        f"{path} gives its size in pixels, which were read as 96 to the inch. Check the result's "
        "size, or save the drawing with its width and height in mm."
    )
    unsized = [DesignWarning("check_units", message)] * (in_pixels == opening)
    return Figure(whole_lines(strokes), ["mm"], notices=unsized)


def _pixels(size: re.Match[str]) -> float:
    try:
        return float(size[2]) * _IN_PIXELS[size[3]]
    except ValueError:
        return 0.0


def _page(opening: str) -> dict[str, float]:
    """The page in pixels, if only one side is stated. The library would shrink the drawing."""
    sizes, box = list(_SIZE.finditer(opening)), _VIEW_BOX.search(opening)
    if len(sizes) != 1 or not box:
        return {}
    _, _, width, height = map(float, box[1].replace(",", " ").split())
    scale = _pixels(sizes[0]) / (width if "width" in sizes[0][1] else height)
    return {"width": scale * width, "height": scale * height}


def _check_uses(text: str, path: FilePath) -> None:
    """Copies of copies multiply, so a small file could take hours."""
    targets = re.findall(r"""<use\b[^>]*?href\s*=\s*["']([^"']*)""", text)
    if "<!ENTITY" in text or np.prod(np.unique(targets, return_counts=True)[1] * 1.0) > _MOST_USES:
        raise DesignError(f"{path} is made of too many clones. Unlink them, or save it as DXF.")


def _strokes(document: Any) -> Iterator[Stroke]:
    from svgelements import Close, Line, Move, Shape

    shapes = (element for element in document.elements() if isinstance(element, Shape))
    for shape in (shape for shape in shapes if shape.values.get("visibility") not in _UNSEEN):
        # The points are transformed, and not the curves: the library cannot stretch or skew an arc.
        m = shape.transform
        along_x, along_y, shift = complex(m.a, m.b), complex(m.c, m.d), complex(m.e, m.f)
        segments = shape.segments(transformed=False)
        for segment in (part for part in segments if not isinstance(part, Move)):
            straight = isinstance(segment, Line | Close)
            pairs = [segment.start, segment.end] if straight else segment.npoint(_ALONG)
            points = np.array([x * along_x + y * along_y + shift for x, y in pairs])
            if (points != points[0]).any():
                yield Stroke.of(points, "", straight=straight)
