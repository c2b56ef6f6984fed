"""Gmsh's constrained Delaunay triangulation of given vertices, as complex numbers."""

from typing import Any

import numpy as np
import shapely

from .arrays import Indices, Points
from .process import reseed
from .session import gmsh_model

_TRIANGLE, _LINE = 2, 1
# Triangulate the given vertices, and add none.
_OPTIONS = {"Mesh.Algorithm": 3, "Mesh.Smoothing": 0, "Geometry.AutoCoherence": 0}


class MeshingError(RuntimeError):
    """The outline cannot be meshed as it is divided."""


def delaunay(vertices: Points, loops: list[Indices], area: Any) -> Indices:
    """The triangles in the polygon `area`, which the loops bound, the outer one first."""
    # Gmsh's tolerances are relative to the distance from the origin.
    centred = vertices - vertices.mean()
    centred /= np.abs(centred).max()
    following = [part for loop in loops for part in (loop[1:], loop[:1])]
    sides = np.array([np.concatenate(loops), np.concatenate(following)]).T
    with gmsh_model(_OPTIONS) as gmsh:
        if hasattr(gmsh, "algorithm"):
            triangles = _of_the_hull(gmsh.algorithm, centred, sides)
            middles = vertices[triangles].mean(axis=1)
            triangles = triangles[shapely.contains_xy(area, middles.real, middles.imag)]
            if _has_all(sides, triangles):
                return np.asarray(triangles)
        triangles = _through_a_model(gmsh.model, centred, loops)
    if not _has_all(sides, triangles):
        raise MeshingError("Gmsh's triangles do not follow the outline.")
    return triangles


def _of_the_hull(algorithm: Any, vertices: Points, sides: Indices) -> Indices:
    """All over the convex hull, but for the flat triangles along its straight sides."""
    reseed()
    try:
        found = algorithm.triangulate(vertices.view(float), sides.ravel() + 1)
    except Exception:
        found = np.zeros(0)
    triangles = found.astype(np.intp).reshape(-1, 3) - 1
    a, b, c = vertices[triangles.T]
    shape = (b - a) / (c - a)
    return np.asarray(triangles[np.abs(shape.imag) > 1e-9 * np.abs(shape)])


def _has_all(sides: Indices, triangles: Indices) -> bool:
    pairs = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    wanted, present = (ends.min(axis=1) << 32 | ends.max(axis=1) for ends in (sides, pairs))
    return set(wanted.tolist()) <= set(present.tolist())


def _through_a_model(model: Any, vertices: Points, loops: list[Indices]) -> Indices:
    """Ten times slower: for Debian's Gmsh, and for when `algorithm` loses a side."""
    coordinates = np.column_stack([vertices.real, vertices.imag, np.zeros(len(vertices))])
    first_inner = sum(map(len, loops))
    for tag, loop in enumerate(loops, start=1):
        nodes = (loop + 1).tolist()
        model.addDiscreteEntity(0, tag)
        model.setCoordinates(tag, *coordinates[loop[0]])
        model.addDiscreteEntity(1, tag, [tag, tag])
        model.mesh.addNodes(0, tag, nodes[:1], coordinates[loop[0]])
        model.mesh.addNodes(1, tag, nodes[1:], coordinates[loop[1:]].ravel())
        lines = np.column_stack([nodes, nodes[1:] + nodes[:1]])
        model.mesh.addElementsByType(tag, _LINE, [], lines.ravel())
        model.geo.addCurveLoop([tag], tag)
    model.geo.addPlaneSurface(list(range(1, len(loops) + 1)), 1)
    inner = [
        model.geo.addPoint(*xyz, 0, tag)
        for tag, xyz in enumerate(coordinates[first_inner:].tolist(), first_inner + 1)
    ]
    model.geo.synchronize()
    model.mesh.embed(0, inner, 2, 1)
    try:
        model.mesh.generate(2)
    except Exception as error:
        raise MeshingError(f"Gmsh failed: {error}") from error
    # Gmsh numbers the nodes anew, but leaves them where they were.
    tags, places, _ = model.mesh.getNodes(returnParametricCoord=False)
    triangles = model.mesh.getElementsByType(_TRIANGLE)[1].reshape(-1, 3)
    if len(tags) != len(vertices):
        raise MeshingError("Gmsh did not keep the vertices that it was given.")
    number = np.zeros(int(tags.max()) + 1, np.intp)
    number[tags[np.argsort(places[0::3] + 1j * places[1::3])]] = np.argsort(vertices)
    return np.asarray(number[triangles])
