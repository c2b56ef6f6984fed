"""A mesh with values at its nodes, in the formats that viewers and mesh tools read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray

from .arrays import Floats, Indices

# Left to itself, meshio takes .msh for Fluent's format.
_FORMATS = {".vtu": "vtu", ".msh": "gmsh22", ".xdmf": "xdmf"}
# By the number of nodes: of an element, and of one of its sides on the boundary.
_CELLS = {6: "triangle6", 8: "quad8", 18: "wedge18"}
_SIDES = {3: "line3", 9: "quad9"}
# meshio puts the nodes of other elements into Gmsh's order, but not those of this one.
_WEDGE_FOR_GMSH = [0, 1, 2, 3, 4, 5, 6, 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16]


def write_mesh(
    path: Path,
    points: Floats,
    elements: Indices,
    values: Mapping[str, NDArray[Any]],
    sides: Mapping[str, Indices],
    body_name: str,
) -> None:
    """`values` have 1, 3 or 9 numbers a node, and `sides` are named parts of the boundary.

    Each part becomes the array `set_<name>`, 1 on its nodes and 0 elsewhere, as meshio garbles
    real sets. In Gmsh's format it is a physical group too.
    """
    arrays = dict(values)
    for name, nodes in sides.items():
        arrays[f"set_{name}"] = np.isin(np.arange(len(points)), nodes) * 1.0
    kind, file_format, groups = _CELLS[elements.shape[1]], _FORMATS[path.suffix.lower()], {}
    cells = [(kind, elements)]
    if file_format == "gmsh22":
        dimension = 3 if kind == "wedge18" else 2
        cells = [(kind, elements[:, _WEDGE_FOR_GMSH] if dimension == 3 else elements)]
        cells += [(_SIDES[nodes.shape[1]], nodes) for nodes in sides.values()]
        tags = [np.full(len(block), tag) for tag, (_, block) in enumerate(cells, start=1)]
        names = {name: np.array([tag, dimension - 1]) for tag, name in enumerate(sides, start=2)}
        groups = {
            "cell_data": {"gmsh:physical": tags, "gmsh:geometrical": tags},
            "field_data": {body_name: np.array([1, dimension])} | names,
        }
    meshio.write(path, meshio.Mesh(points, cells, arrays, **groups), file_format=file_format)
