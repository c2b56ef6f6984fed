"""From triangles to quadrilaterals only.

Neighbouring triangles are joined in pairs, and every cell is then split at its centre. That
leaves no triangle whatever the outline, and needs none of the optional parts of Gmsh.
"""

import numpy as np
from scipy import sparse

from .arrays import Floats, Indices, Points
from .quadratic import QuadraticMesh, halved, side_keys
from .triangulation import Mesh

# The sine of the worst corner that a joined pair may have.
_LEAST_SQUARENESS = 0.45
_SMOOTHING_PASSES = 8


def quadratic_quadrilaterals(mesh: Mesh) -> QuadraticMesh:
    """Eight-node elements of half the triangles' size. Segments must have five points."""
    cells = _paired(mesh.vertices, mesh.triangles)
    vertices, on_sides, middle = halved(mesh.vertices, cells, mesh.boundary, mesh.segments[:, 2])
    blocks = []
    for corners, after in zip(cells, on_sides, strict=True):
        centre = np.broadcast_to(len(vertices) + np.arange(len(corners))[:, None], corners.shape)
        blocks.append(np.stack([corners, after, centre, np.roll(after, 1, axis=1)], axis=-1))
        vertices = np.concatenate([vertices, vertices[after].mean(axis=1)])
    quadrilaterals = np.concatenate([block.reshape(-1, 4) for block in blocks])
    start, end = mesh.boundary.T
    halves = np.column_stack([start, middle, middle, end]).reshape(-1, 2)
    vertices = _smoothed(vertices, quadrilaterals, halves[:, 0])
    nodes, (on_side,), quarters = halved(
        vertices, [quadrilaterals], halves, mesh.segments[:, 1::2].ravel()
    )
    boundary = np.column_stack([start, quarters[::2], middle, quarters[1::2], end])
    return QuadraticMesh(nodes, np.hstack([quadrilaterals, on_side]), boundary)


def _squareness(corners: Points) -> Floats:
    """The least sine of each cell's corners; negative unless the cell is convex."""
    sides = np.roll(corners, -1, axis=1) - corners
    turns = sides / np.roll(sides, 1, axis=1)
    return np.asarray((turns.imag / np.abs(turns)).min(axis=1))


def _paired(vertices: Points, triangles: Indices) -> list[Indices]:
    """The joined pairs and the triangles left over.

    Pairs are made from the boundary inward, so that few triangles are left where stress is read.
    """
    start, end, apex = (np.roll(triangles, -shift, axis=1).ravel() for shift in range(3))
    keys = side_keys(start, end, len(vertices))
    order = keys.argsort(kind="stable")
    shared = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    one, other = order[shared], order[shared + 1]
    joined = np.column_stack([start[one], apex[other], end[one], apex[one]])
    squareness = _squareness(vertices[joined])
    outer = np.bincount(np.concatenate([one, other]) // 3, minlength=len(triangles)) < 3
    rank = squareness + (outer[one // 3] | outer[other // 3])
    alone = np.ones(len(triangles), bool)
    chosen = []
    for index in np.argsort(-rank, kind="stable").tolist():
        first, second = one[index] // 3, other[index] // 3
        if squareness[index] > _LEAST_SQUARENESS and alone[first] and alone[second]:
            alone[first] = alone[second] = False
            chosen.append(index)
    return [joined[np.array(chosen, np.intp)], triangles[alone]]


def _smoothed(vertices: Points, cells: Indices, fixed: Indices) -> Points:
    """Move inner vertices toward the mean of their neighbours, except where that spoils a cell."""
    pairs = cells.ravel(), np.roll(cells, -1, axis=1).ravel()
    neighbours = sparse.csr_array((np.ones(cells.size), pairs), shape=(len(vertices),) * 2)
    counts = neighbours.sum(axis=1)
    for _ in range(_SMOOTHING_PASSES):
        moved = (vertices + neighbours @ vertices / counts) / 2
        moved[fixed] = vertices[fixed]
        least = np.minimum(_squareness(vertices[cells]), _LEAST_SQUARENESS)
        while len(spoilt := cells[_squareness(moved[cells]) < least]):
            moved[spoilt] = vertices[spoilt]
        vertices = moved
    return vertices
