"""The keys that give an outline by its points, and say how to read them."""

import os
from typing import Annotated, Any

import numpy as np
from pydantic import PlainSerializer, PlainValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Angle, Count, LengthUnit, between, degrees, point, word
from ...outlines.scans.periods import MOST_REPEATS
from .values import Tolerance

MOST_POINTS = 250_000
BEST = "best"
TwoNumbers = tuple[float, float]


def _points(value: Any) -> str | tuple[TwoNumbers, ...]:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value)).strip()
    if not isinstance(value, list | tuple | np.ndarray) or not 0 < len(value) <= MOST_POINTS:
        raise ValueError(f"is neither a file's name nor a list of 1 to {MOST_POINTS} [x, y] pairs.")
    return tuple(map(point, value))


def _rotation(value: Any) -> float | str:
    return BEST if isinstance(value, str) and word(value) == BEST else degrees(value)


_AS_IT_IS = PlainSerializer(lambda value: value)


class PointKeys(Table):
    points: Annotated[
        Annotated[str | tuple[TwoNumbers, ...], PlainValidator(_points), _AS_IT_IS] | None,
        About(
            "Points",
            "The outline, in its own frame: a [drawing or table](drawings.md), named from the "
            "job file's folder, or pairs in mm, as `[[10, -10], [10, 10], …]`.",
        ),
    ] = None
    repeats: Annotated[
        Annotated[Count, between(1, MOST_REPEATS)] | None,
        About(
            "Repeats",
            "The teeth or lobes in a turn; with 1 the whole outline is one pitch. `tool` needs "
            "those of a shaper, a ring or a rotary cutter. For a linear part, how many pitches "
            "are written.",
            default="from the outline; 3 for a linear part",
        ),
    ] = None
    rotation: Annotated[
        Annotated[float | str, PlainValidator(_rotation)],
        About(
            "Rotation",
            "Turns the outline counter-clockwise, in degrees. In `cut`, `part.rotation = "
            '"best"` turns the part to match the cut.',
        ),
    ] = 0.0
    unit: Annotated[
        LengthUnit | None,
        About(
            "Unit", 'Of the numbers in `points`, such as `"in"`.', default="the file's, or else mm"
        ),
    ] = None
    layer: Annotated[
        Annotated[str, PlainValidator(str)] | None,
        About(
            "Layer", "The DXF layer to read, even if it is frozen.", default="all that are shown"
        ),
    ] = None
    loop: Annotated[
        Annotated[Count, between(1, 100_000)] | None,
        About(
            "Line to read",
            "Which of a drawing's lines is the outline, numbered from the largest.",
            default="the toothed one",
            synonyms=("contour", "line"),
        ),
    ] = None
    center: Annotated[
        Annotated[TwoNumbers, PlainValidator(point), _AS_IT_IS] | None,
        About(
            "Axis",
            "Where the axis or the origin lies among the points, as `[x, y]`: in mm, or with a "
            'unit, as `["4 in", "3 in"]`.',
            default="the origin, or the axis that is found",
        ),
    ] = None
    fit_tolerance: Annotated[
        Tolerance | None,
        About(
            "Fit tolerance",
            "How far a point may lie from the fitted outline.",
            default="five standard deviations of the scatter, or what the decimals allow",
        ),
    ] = None
    corner_angle: Annotated[
        Annotated[Angle, between(1, 179, "°")] | None,
        About(
            "Corner angle",
            "A turn this sharp is always a corner. Gentler corners are found where the points "
            "beside them show one; lower it for a bare list of vertices.",
            default="30",
        ),
    ] = None
