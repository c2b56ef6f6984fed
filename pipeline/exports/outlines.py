"""A part as a list of points, a drawing or a solid."""

import numpy as np

from trochoid.meshing.prisms import SHORTEST_CURVE, write_prism

from ..arrays import Points
from ..errors import DesignError
from ..files.drawings import Circle, Contour, write_dxf, write_points, write_svg, write_xyz
from ..files.text import FilePath
from ..files.writing import replacing
from ..rolling import Piece, parameters_within
from .parts import Part

MOST_FACES = 8000
# In mm: rounding to six decimals must stay a small part of the tolerance.
_FINEST_IN_SIX_DECIMALS = 3e-6


def write_outline(path: FilePath, kind: str, part: Part, tolerance: float, module: float) -> int:
    """Write a .csv, .asc, .dxf or .svg file, and give the number of its points."""
    if kind == "asc" and tolerance < _FINEST_IN_SIX_DECIMALS:
        raise DesignError(
            f"The six decimals of an .asc file cannot hold a tolerance of {tolerance:.3g} mm. "
            f'Give a tolerance of "{_FINEST_IN_SIX_DECIMALS:g} mm" or more, or write a .csv file.'
        )
    if kind in ("csv", "asc"):
        points = part.profile(tolerance)
        (write_points if kind == "csv" else write_xyz)(path, points)
        return len(points)
    outline = Contour(part.loop(tolerance))
    rim = [] if part.rim_radius is None else [Circle(part.rim_radius)]
    if kind == "dxf":
        write_dxf(path, {"OUTLINE": [outline], "RIM": rim} if rim else {"OUTLINE": [outline]})
    else:
        write_svg(path, [outline, *rim], line_width=module / 20)
    return len(outline.points)


def write_solid(path: FilePath, part: Part, tolerance: float, width: float) -> None:
    """A STEP file, with a face for each flank, fillet, root and tip."""
    curves = [
        points
        for piece in (*part.pitch, *part.closure)
        if abs((points := _spline_points(piece, tolerance))[-1] - points[0]) > SHORTEST_CURVE
    ]
    if (faces := part.repeats * len(curves)) > MOST_FACES:
        raise DesignError(
            f"The solid would have {faces} faces, past the limit of {MOST_FACES}. "
            "Export one tooth and pattern it in CAD, or write a .dxf file."
        )
    with replacing(path) as draft:
        write_prism(draft, curves, part.repeats, part.rim_radius, width)


def _spline_points(piece: Piece, tolerance: float) -> Points:
    """Twice as many as a polyline needs, which leaves a spline far within the tolerance."""
    t = parameters_within(piece, tolerance)
    steps = np.linspace(0, len(t) - 1, max(2 * len(t) - 1, 5))
    points = piece.at(np.interp(steps, np.arange(len(t)), t)).point
    if np.abs(np.diff(points)).min() < SHORTEST_CURVE / 4:
        return piece.at([0.0, 0.5, 1.0]).point
    return points
