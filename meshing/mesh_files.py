"""A plane mesh with values at its nodes, in the formats that viewers and mesh tools read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray

from .arrays import Indices
from .quadratic import QuadraticMesh

# Left to itself, meshio takes .msh for Fluent's format.
_FORMATS = {".vtu": "vtu", ".msh": "gmsh22", ".xdmf": "xdmf"}
_CELLS = {3: "triangle6", 4: "quad8"}


def write_mesh(
    path: Path,
    mesh: QuadraticMesh,
    values: Mapping[str, NDArray[Any]],
    edges: Mapping[str, Indices],
    area_name: str,
) -> None:
    """`values` have 1, 3 or 9 numbers a node, and `edges` are named boundary segments.

    Each edge becomes the array `set_<name>`, 1 on its nodes and 0 elsewhere, as meshio garbles
    real sets. In Gmsh's format it is a physical group too.
    """
    points = np.column_stack([mesh.nodes.real, mesh.nodes.imag, np.zeros(len(mesh.nodes))])
    arrays = dict(values)
    for name, segments in edges.items():
        arrays[f"set_{name}"] = np.isin(np.arange(len(points)), mesh.nodes_on(segments)) * 1.0
    cells = [(_CELLS[mesh.corner_count], mesh.elements)]
    file_format, groups = _FORMATS[path.suffix.lower()], {}
    if file_format == "gmsh22":
        cells += [("line3", mesh.sides_on(segments)) for segments in edges.values()]
        tags = [np.full(len(block), tag) for tag, (_, block) in enumerate(cells, start=1)]
        names = {name: np.array([tag, 1]) for tag, name in enumerate(edges, start=2)}
        groups = {
            "cell_data": {"gmsh:physical": tags, "gmsh:geometrical": tags},
            "field_data": {area_name: np.array([1, 2])} | names,
        }
    meshio.write(path, meshio.Mesh(points, cells, arrays, **groups), file_format=file_format)
