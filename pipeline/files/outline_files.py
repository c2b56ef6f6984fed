"""Any file that holds an outline: DXF, SVG or a table of points."""

from pathlib import Path

from ..errors import DesignError
from .dxf_outlines import read_dxf
from .figures import Figure
from .kinds import DXF, SVG, kind_of
from .point_lists import read_point_list
from .svg_outlines import read_svg
from .tables import MOST_BYTES
from .text import FilePath, read_bytes


def read_figure(path: FilePath, layer: str | None, layer_key: str, repeats: int | None) -> Figure:
    """The content tells the kind of file, or else the name does."""
    content = read_bytes(path, MOST_BYTES)
    kind = kind_of(content) or {".dxf": DXF, ".svg": SVG}.get(Path(path).suffix.lower())
    if kind == DXF:
        return read_dxf(content, path, layer, layer_key)
    if layer is not None and kind in (None, SVG):
        raise DesignError(f"{layer_key} belongs to a DXF drawing. Remove it.")
    return read_svg(content, path) if kind == SVG else read_point_list(path, repeats)
