"""Curves meshed by Gmsh's own mesher, into six-node triangles."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .arrays import Indices, Points
from .delaunay import MeshingError
from .process import reseed
from .session import gmsh_model
from .triangulation import Mesh, covering, outer_first

_LINE, _CURVED_LINE, _CURVED_TRIANGLE = 1, 8, 9
# Gmsh's own precision spends most of the time on dividing the curves.
_OPTIONS = {"Mesh.LcIntegrationPrecision": 1e-4, "Mesh.SecondOrderLinear": 0}


class Curve(NamedTuple):
    """A smooth stretch of boundary, with the material on its left. The next begins at its end."""

    name: Hashable
    #: On the true curve; Gmsh lays a spline through them.
    points: Points
    #: The wanted length of a side at its start.
    size: float


def mesh_curves(
    loops: Sequence[Sequence[Curve]], unit: float, inner: Sequence[tuple[complex, float]] = ()
) -> Mesh:
    """Mesh the area that the loops bound. `unit` is a typical length of its details.

    `inner` are vertices inside it, each with the wanted length of a side there.
    """
    curves = [curve for loop in loops for curve in loop]
    origin = curves[0].points[0]
    with gmsh_model(_OPTIONS) as gmsh:
        model, ends = gmsh.model, np.cumsum([len(loop) for loop in loops])
        outer = _polygons([np.concatenate([c.points[:-1] for c in loop]) for loop in loops])
        wires = [_wire(model.occ, loop, origin, unit) for loop in loops]
        area = model.occ.addPlaneSurface([model.occ.addCurveLoop(wires[index]) for index in outer])
        inside = [_point(model.occ, (at - origin) / unit, size / unit) for at, size in inner]
        model.occ.synchronize()
        if inside:
            model.mesh.embed(0, inside, 2, area)
        tags = [tag for wire in wires for tag in wire]
        _generate(model, 1)
        # Sides that cross each other would hang the mesher.
        place, lines = _places(model), [_elements(model, _LINE, tag, 2) for tag in tags]
        _polygons(
            [
                place[np.concatenate(lines[a:b])[:, 0]]
                for a, b in zip([0, *ends], ends, strict=False)
            ]
        )
        _generate(model, 2)
        model.mesh.setOrder(2)
        place = origin + unit * _places(model)
        sides = [_elements(model, _CURVED_LINE, tag, 3) for tag in tags]
        corners = _elements(model, _CURVED_TRIANGLE, -1, 6)[:, :3]
    return _mesh(place, corners, sides, [curve.name for curve in curves])


def _polygons(loops: list[Points]) -> list[int]:
    """Which loop is which, the outer one first. Raises `MeshingError` if they cross."""
    starts = np.cumsum([0, *map(len, loops)])
    ranges = [start + np.arange(len(loop)) for start, loop in zip(starts, loops, strict=False)]
    return [
        int(starts.searchsorted(loop[0])) for loop in outer_first(np.concatenate(loops), ranges)[0]
    ]


def _point(occ: Any, at: complex, size: float) -> int:
    return int(occ.addPoint(at.real, at.imag, 0, size))


def _wire(occ: Any, loop: Sequence[Curve], origin: complex, unit: float) -> list[int]:
    def point(at: complex, size: float = 0.0) -> int:
        return _point(occ, (at - origin) / unit, size / unit)

    joints = [point(curve.points[0], curve.size) for curve in loop]
    return [
        occ.addSpline([start, *map(point, curve.points[1:-1]), end])
        for curve, start, end in zip(loop, joints, [*joints[1:], joints[0]], strict=True)
    ]


def _generate(model: Any, dimension: int) -> None:
    reseed()
    try:
        model.mesh.generate(dimension)
    except Exception as error:
        raise MeshingError(f"Gmsh failed: {error}") from error


def _places(model: Any) -> Points:
    """Of the nodes, by their tags."""
    tags, xyz, _ = model.mesh.getNodes(returnParametricCoord=False)
    places = np.zeros(int(tags.max()) + 1, complex)
    places[tags] = xyz[0::3] + 1j * xyz[1::3]
    return places


def _elements(model: Any, kind: int, entity: int, nodes: int) -> Indices:
    return np.asarray(model.mesh.getElementsByType(kind, entity)[1], np.intp).reshape(-1, nodes)


def _mesh(place: Points, corners: Indices, sides: list[Indices], names: list[Hashable]) -> Mesh:
    """Numbered so that the boundary's vertices come first, in the order of the outline."""
    start, end, middle = np.concatenate(sides).T
    nodes = np.concatenate([start, np.setdiff1d(corners, start)])
    number = np.zeros(len(place), np.intp)
    number[nodes] = np.arange(len(nodes))
    boundary = number[np.column_stack([start, end])]
    triangles = covering(place[nodes], number[corners], boundary)
    segments = place[np.column_stack([start, middle, end])]
    return Mesh.of(
        place[nodes], triangles, boundary, segments, zip(names, map(len, sides), strict=True)
    )
