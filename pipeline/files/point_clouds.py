"""Points on a scanned surface, from STL, PLY or OBJ, or from a table of x, y and z."""

import tempfile
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..errors import DesignError
from .columns import read_columns
from .kinds import kind_of
from .text import FilePath, decoded, encoding_of, read_bytes

MOST_BYTES = 500_000_000
#: More are thinned out, and so many are drawn from a file's triangles.
MOST_POINTS = 150_000
_MESH_FORMATS = ("stl", "ply", "obj")
_FURTHER_COLUMNS = ("nx", "ny", "nz", "red", "green", "blue", "alpha")


class Cloud(NamedTuple):
    #: (point, xyz)
    points: Floats
    #: "" if the file names none.
    unit: str


def read_cloud(path: FilePath) -> Cloud:
    """The same file always gives the same points."""
    content, random = read_bytes(path, MOST_BYTES), np.random.default_rng(0)
    if form := _mesh_format(content, path):
        points, unit = _on_mesh(_mesh_in(content, form, path), random), ""
    else:
        columns = read_columns(path, ("x", "y", "z"), optional=_FURTHER_COLUMNS)
        points = np.column_stack([columns.values[axis] for axis in "xyz"])
        units = sorted({columns.units[axis].lower() for axis in "xyz"} - {""})
        if len(units) > 1:
            raise DesignError(f"{path} gives its axes in {' and '.join(units)}. Use one unit.")
        unit = "".join(units)
    points = points[np.isfinite(points).all(axis=1)]
    return Cloud(random.permutation(points)[:MOST_POINTS], unit)


def _mesh_format(content: bytes, path: FilePath) -> str | None:
    told = (kind_of(content) or "").lower().split() or [Path(path).suffix.lower()[1:]]
    return next((form for form in _MESH_FORMATS if form in told), None)


def _mesh_in(content: bytes, form: str, path: FilePath) -> Any:
    # meshio is slow to import, and tables do without it.
    import meshio

    encoding = encoding_of(content[:4096]) if content[:2] in (b"\xff\xfe", b"\xfe\xff") else ""
    if encoding or b"\0" not in content[:4096]:
        text = decoded(content, encoding or encoding_of(content), path)
        content = "\n".join(text.strip().lower().splitlines()).encode("ascii", "replace") + b"\n"
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        Path(folder, "scan").write_bytes(content)
        # Its readers fail in many ways, and on some damaged files find nothing.
        with suppress(Exception):
            if len((mesh := getattr(meshio, form).read(str(Path(folder, "scan")))).points):
                return mesh
    raise DesignError(
        f"{path} is empty, damaged, or cut short: it cannot be read as {form.upper()}. "
        "Save it again, as binary STL or as a table of x, y and z."
    )


def _on_mesh(mesh: Any, random: np.random.Generator) -> Floats:
    """Evenly over the triangles, as a CAD file has few vertices; without any, the vertices."""
    vertices = np.asarray(mesh.points, float).reshape(len(mesh.points), -1)[:, :3]
    fans = [
        block.data[:, [0, corner, corner + 1]]
        for block in mesh.cells
        for corner in range(1, block.data.shape[-1] - 1)
    ]
    if not fans:
        return vertices
    corners = vertices[np.concatenate(fans).clip(0, len(vertices) - 1)]
    sides = corners[:, 1:] - corners[:, :1]
    areas = np.nan_to_num(np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1), posinf=0.0)
    if not areas.sum():
        return vertices
    chosen = random.choice(len(areas), MOST_POINTS, p=areas / areas.sum())
    return np.asarray(
        np.vecdot(random.dirichlet([1, 1, 1], MOST_POINTS)[:, None], corners[chosen].mT)
    )
