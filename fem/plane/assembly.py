"""A plane region's stiffness and stress as sparse matrices, for bodies that nothing holds.

The unknowns are x and y of each node on a triangle's side, as in a `Body`.
"""

from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Floats, Indices
from ..elements import line_shapes, triangle
from ..material import Material
from ..region import Region
from .stiffness import condensed, element_stiffness


def assembled(region: Region, material: Material, order: int) -> Any:
    """The stiffness for unit thickness."""
    outer, numbering = triangle(order).outer_nodes, region.numbering(order)
    matrices, _ = condensed(element_stiffness(region, material, order), 2 * outer)
    unknowns = _unknowns(numbering.of_triangles[:, :outer])
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None])
    size = 2 * numbering.outer_count
    return sparse.csr_array((matrices.ravel(), (rows.ravel(), columns.ravel())), (size, size))


def edge_stress_matrix(
    region: Region, material: Material, order: int, segments: Indices, u: Floats
) -> Any:
    """From the displacement to the stress along a free boundary, at fractions `u` of segments."""
    numbering, rates = region.numbering(order), region.along(segments, u)[1]
    weights = material.edge_modulus * line_shapes(order, u)[1] / rates.conjugate()[:, :, None]
    rows, columns = np.broadcast_arrays(
        np.arange(rates.size).reshape(*rates.shape, 1),
        _unknowns(numbering.of_segments[segments])[:, None],
    )
    entries = weights.view(float).ravel(), (rows.ravel(), columns.ravel())
    return sparse.csr_array(entries, (rates.size, 2 * numbering.outer_count))


def _unknowns(nodes: Indices) -> Indices:
    return (2 * nodes[:, :, None] + (0, 1)).reshape(len(nodes), -1)
