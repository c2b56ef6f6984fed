"""Triangles in the two formats that slicers read. Lengths are in mm."""

import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from ...errors import DesignError
from .triangles import Skin

# The share of the tolerance that rounding to single precision may take.
_ROUNDING_SHARE = 0.1
_SCHEMAS = "http://schemas.openxmlformats.org/package/2006"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MODEL = "3D/3dmodel.model"
_PACKAGE = {
    "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_SCHEMAS}/relationships">'
    f'<Relationship Id="model" Target="/{_MODEL}" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
}


def check_single_precision(skins: Sequence[Skin], tolerance: float) -> None:
    """Refuse a tolerance that single precision cannot hold, in STL or in a slicer."""
    reach = max(np.abs(skin.vertices).max() for skin in skins)
    finest = float(np.spacing(np.float32(reach))) / 2 / _ROUNDING_SHARE
    if tolerance < finest:
        raise DesignError(
            f"A file for printing has seven digits, which cannot hold a tolerance of "
            f'{tolerance:.3g} mm on a part of this size. Give "{1.1 * finest:.2g} mm" or more, '
            "or write a .step file."
        )


def write_stl(path: Path, skins: Sequence[Skin]) -> None:
    """Write binary STL, with all bodies in one list: the format has no place for their names."""
    # meshio is slow to import, and the other formats do without it.
    import meshio

    starts = np.cumsum([0, *(len(skin.vertices) for skin in skins[:-1])])
    triangles = [skin.triangles + start for skin, start in zip(skins, starts, strict=True)]
    vertices = np.concatenate([skin.vertices for skin in skins])
    mesh = meshio.Mesh(vertices, [("triangle", np.concatenate(triangles))])
    meshio.write(path, mesh, file_format="stl", binary=True)


def write_3mf(path: Path, skins: Sequence[Skin], names: Sequence[str], title: str) -> None:
    """A named object for each body."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as package:
        for name, content in _PACKAGE.items():
            package.writestr(name, _DECLARATION + content)
        package.writestr(_MODEL, _DECLARATION + "\n".join(_model(skins, names, title)))


def _model(skins: Sequence[Skin], names: Sequence[str], title: str) -> Iterator[str]:
    yield (
        '<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
    )
    yield f'<metadata name="Title">{escape(title)}</metadata>'
    yield '<metadata name="Application">Trochoid</metadata><resources>'
    for number, (skin, name) in enumerate(zip(skins, names, strict=True), start=1):
        yield f'<object id="{number}" type="model" name={quoteattr(name)}><mesh><vertices>'
        for x, y, z in skin.vertices.tolist():
            yield f'<vertex x="{x:z.9g}" y="{y:z.9g}" z="{z:z.9g}"/>'
        yield "</vertices><triangles>"
        for a, b, c in skin.triangles.tolist():
            yield f'<triangle v1="{a}" v2="{b}" v3="{c}"/>'
        yield "</triangles></mesh></object>"
    yield "</resources><build>"
    yield from (f'<item objectid="{number + 1}"/>' for number in range(len(skins)))
    yield "</build></model>"
