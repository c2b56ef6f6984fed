"""Plane curves as point lists, and as DXF and SVG drawings. Points are complex numbers, in mm."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Points, as_pairs
from .text import FilePath
from .writing import replacing, write_text


class Contour(NamedTuple):
    """A polyline; a closed one does not repeat its first point."""

    points: Points
    closed: bool = True


class Circle(NamedTuple):
    radius: float
    centre: complex = 0j


class Segment(NamedTuple):
    start: complex
    end: complex


class CircularArc(NamedTuple):
    """Counter-clockwise from `start` to `end`."""

    centre: complex
    start: complex
    end: complex


class Spline(NamedTuple):
    """A B-spline by its control points."""

    points: Points
    knots: Floats


Shape = Contour | Circle | Segment | CircularArc | Spline


def write_points(path: FilePath, points: Points) -> None:
    """A CSV file with the header x,y."""
    rows = (f"{point.real:z.9f},{point.imag:z.9f}\n" for point in points.tolist())
    write_text(path, "x,y\n" + "".join(rows))


def write_xyz(path: FilePath, points: Points) -> None:
    """Rows of x y z with six decimals and no header, as CAD programs import points."""
    rows = (f"{point.real:z.6f} {point.imag:z.6f} 0.000000\n" for point in points.tolist())
    write_text(path, "".join(rows))


def write_svg(path: FilePath, shapes: Sequence[Contour | Circle], line_width: float) -> None:
    """Unfilled lines at true scale, with y upward."""
    low, high = _bounds(shapes)
    margin = 0.02 * max((high - low).real, (high - low).imag) * (1 + 1j)
    low, high = low - margin, high + margin
    width, height = f"{(high - low).real:.9g}", f"{(high - low).imag:.9g}"
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="{low.real:.9g} {-high.imag:.9g} {width} {height}">',
        f'<g fill="none" stroke="black" stroke-width="{line_width:.3g}" stroke-linejoin="round">',
        *map(_svg_element, shapes),
        "</g>",
        "</svg>",
    ]
    write_text(path, "\n".join(lines) + "\n")


def _svg_element(shape: Contour | Circle) -> str:
    if isinstance(shape, Circle):
        x, y = shape.centre.real, -shape.centre.imag
        return f'<circle cx="{x:z.9f}" cy="{y:z.9f}" r="{shape.radius:.9f}"/>'
    steps = "\nL ".join(f"{point.real:z.9f},{-point.imag:z.9f}" for point in shape.points.tolist())
    return f'<path d="M {steps}{" Z" if shape.closed else ""}"/>'


def _bounds(shapes: Iterable[Shape]) -> tuple[complex, complex]:
    """The lower left and upper right corner of the box round all shapes."""
    points = np.concatenate([_outermost(shape) for shape in shapes])
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


def _outermost(shape: Shape) -> Points:
    if isinstance(shape, Circle):
        return np.array([shape.centre + shape.radius * way for way in (-1 - 1j, 1 + 1j)])
    if isinstance(shape, Segment | CircularArc):
        return np.array([shape.start, shape.end])
    return shape.points


def write_dxf(path: FilePath, layers: Mapping[str, Sequence[Shape]]) -> None:
    """A drawing in mm, with each layer in its own colour."""
    from ezdxf import units, zoom
    from ezdxf.filemanagement import new

    drawing = new(units=units.MM)
    space = drawing.modelspace()
    for colour, (layer, shapes) in enumerate(layers.items()):
        drawing.layers.add(layer, color=(7, 5, 1, 3, 6, 4)[colour % 6])
        for shape in shapes:
            _add_entity(space, shape).dxf.layer = layer
    low, high = _bounds(shape for shapes in layers.values() for shape in shapes)
    zoom.window(space, (low.real, low.imag), (high.real, high.imag))
    with replacing(path) as draft:
        drawing.saveas(draft)


def _add_entity(space: Any, shape: Shape) -> Any:
    if isinstance(shape, Circle):
        return space.add_circle((shape.centre.real, shape.centre.imag), shape.radius)
    if isinstance(shape, Segment):
        return space.add_line(*as_pairs(np.array(shape)).tolist())
    if isinstance(shape, CircularArc):
        centre, start, end = shape
        angles = (math.degrees(cmath.phase(point - centre)) for point in (start, end))
        return space.add_arc((centre.real, centre.imag), abs(start - centre), *angles)
    if isinstance(shape, Spline):
        degree = len(shape.knots) - len(shape.points) - 1
        return space.add_open_spline(as_pairs(shape.points).tolist(), degree, shape.knots.tolist())
    line = space.add_lwpolyline([], close=shape.closed)
    # Appending point by point takes time that grows with the square of their number.
    line.lwpoints.extend(np.pad(as_pairs(shape.points), ((0, 0), (0, 3))).tolist())
    return line
