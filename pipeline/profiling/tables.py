"""The tables of a job for `tool` or `cut`, with the limits on each value."""

import inspect
import os
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, PlainSerializer, PlainValidator

from ..inputs.descriptions import About
from ..inputs.document import Table
from ..inputs.keys import spelt
from ..inputs.units import factor
from ..inputs.values import (
    Angle,
    AnyCase,
    Count,
    Length,
    Number,
    between,
    degrees,
    millimetres,
    word,
)
from ..outlines.reading import LARGEST
from ..outlines.scans.periods import MOST_REPEATS
from .shapes import SHAPES

MOST_POINTS = 250_000
LONGEST_LEAD = 1e7
BEST = "best"
TwoNumbers = tuple[float, float]


def _pair(value: Any) -> TwoNumbers:
    if isinstance(value, complex):
        value = value.real, value.imag
    if not isinstance(value, list | tuple | np.ndarray) or len(value) != 2:
        raise ValueError("is not made of pairs of coordinates. Write a point as [x, y].")
    return millimetres(value[0]), millimetres(value[1])


def _points(value: Any) -> str | tuple[TwoNumbers, ...]:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value)).strip()
    if not isinstance(value, list | tuple | np.ndarray) or not 0 < len(value) <= MOST_POINTS:
        raise ValueError(f"is neither a file's name nor a list of 1 to {MOST_POINTS} [x, y] pairs.")
    return tuple(map(_pair, value))


def _file_name(value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise ValueError("is not a file's name. Write one in quotes.")
    return str(os.fspath(value)).strip()


def _shape(value: Any) -> str:
    if spelt(value) not in SHAPES:
        raise ValueError(f"is not a built-in shape. Choose from {', '.join(SHAPES)}.")
    return spelt(value)


def _tool_kind(value: Any) -> Any:
    name = spelt(value) if isinstance(value, str) else value
    return (
        {"disk": "disc", "endmill": "end_mill"}.get(name, name) if isinstance(name, str) else name
    )


def _unit(value: Any) -> str:
    if not isinstance(value, str) or not factor(value.strip(), "mm"):
        raise ValueError('is not a unit of length. Write one such as "mm" or "in".')
    return value.strip()


def _rotation(value: Any) -> float | str:
    return BEST if isinstance(value, str) and word(value) == BEST else degrees(value)


_AS_IT_IS = PlainSerializer(lambda value: value)
Size = Annotated[Length, between(0.01, LARGEST, " mm")]
SizeOrZero = Annotated[Length, between(0, LARGEST, " mm")]
Position = Annotated[Length, between(-LARGEST, LARGEST, " mm")]
Tolerance = Annotated[Length, between(1e-4, 100, " mm")]


class OutlineTable(Table):
    """The keys that give an outline, of a part or of a tool."""

    points: Annotated[str | tuple[TwoNumbers, ...], PlainValidator(_points), _AS_IT_IS] | None = (
        None
    )
    repeats: Annotated[Count, between(1, MOST_REPEATS)] | None = None
    rotation: Annotated[float | str, PlainValidator(_rotation)] = 0.0
    unit: Annotated[str, PlainValidator(_unit)] | None = None
    layer: Annotated[str, PlainValidator(str)] | None = None
    loop: Annotated[
        Annotated[Count, between(1, 100_000)] | None,
        About(
            "Line to read",
            "Which of a drawing's lines is the outline, numbered from the largest.",
            default="the toothed one",
            synonyms=("contour", "line"),
        ),
    ] = None
    center: Annotated[TwoNumbers, PlainValidator(_pair), _AS_IT_IS] | None = None
    fit_tolerance: Tolerance | None = None
    corner_angle: Annotated[Angle, between(1, 179, "°")] | None = None

    shape: Annotated[str, PlainValidator(_shape)] | None = None
    sides: Annotated[Count, between(3, MOST_REPEATS)] | None = None
    teeth: Annotated[Count, between(2, MOST_REPEATS)] | None = None
    lobes: Annotated[Count, between(1, MOST_REPEATS)] | None = None
    pitch: Size | None = None
    across_flats: Size | None = None
    corner_radius: SizeOrZero | None = None
    outer_diameter: Size | None = None
    inner_diameter: Size | None = None
    mean_diameter: Size | None = None
    width: Size | None = None
    height: Size | None = None
    land: SizeOrZero | None = None
    rake_angle: Annotated[Angle, between(-60, 60, "°")] | None = None
    root_angle: Annotated[Angle, between(0.1, 360, "°")] | None = None
    roller_diameter: Size | None = None
    eccentricity: Size | None = None
    pin_circle_diameter: Size | None = None
    pin_diameter: Size | None = None
    ball_diameter: Size | None = None
    ball_circle_diameter: Size | None = None
    groove_radius: Size | None = None
    contact_angle: Annotated[Angle, between(5, 80, "°")] | None = None
    module: Size | None = None
    pressure_angle: Annotated[Angle, between(0, 80, "°")] | None = None
    profile_shift: Annotated[Number, between(-20, 20)] | None = None
    helix_angle: Annotated[
        Annotated[Angle, between(0, 45, "°")] | None,
        About("Helix angle", "Of the shape `gear`, on its reference cylinder; it gives the lead."),
    ] = None

    @property
    def is_given(self) -> bool:
        return self.points is not None or self.shape is not None

    def given(self, keys: tuple[str, ...]) -> dict[str, Any]:
        return {key: getattr(self, key) for key in keys if key in self.model_fields_set}


def shape_keys(*shapes: str) -> tuple[str, ...]:
    parameters = (inspect.signature(SHAPES[shape]).parameters for shape in shapes)
    return tuple(dict.fromkeys(key for keys in parameters for key in keys))


class PartTable(OutlineTable):
    kind: Annotated[Literal["external", "internal", "linear"], AnyCase] | None = None
    rolling_radius: Position | None = None
    blank_radius: Position | None = None
    tolerance: Tolerance | None = None
    lead: Annotated[
        Annotated[Length, between(0.01, LONGEST_LEAD, " mm")] | None,
        About(
            "Lead",
            "How far a helical part's section advances in one turn.",
            default="none; for a linear part its pitch",
            synonyms=("helix_lead", "helix_pitch"),
        ),
    ] = None
    hand: Annotated[Literal["right", "left"], AnyCase, About("Hand", "Of the part's helix.")] = (
        "right"
    )
    scan: Annotated[
        Annotated[str, PlainValidator(_file_name)] | None,
        About(
            "3D scan",
            "An STL, PLY or OBJ file, or a table of x, y and z, of a helical part in any position.",
            synonyms=("stl", "cloud", "point_cloud", "mesh"),
        ),
    ] = None
    scan_unit: Annotated[
        Annotated[str, PlainValidator(_unit)] | None,
        About("Scan's unit", "Of the numbers in `scan`.", default="the file's, or else mm"),
    ] = None


class ToolTable(OutlineTable):
    kind: (
        Annotated[
            Literal["rack", "shaper", "ring", "rotary", "hob", "disc", "end_mill"],
            BeforeValidator(_tool_kind),
        ]
        | None
    ) = None
    feed: Annotated[Length, between(1e-3, 1000, " mm")] | None = None
    radius: Size | None = None
    starts: Annotated[Count, between(1, 100)] = 1
    hand: Annotated[Literal["right", "left"], AnyCase] = "right"
    flutes: Annotated[Count, between(1, 1000)] | None = None
    setting_angle: Annotated[
        Annotated[Angle, between(-90, 90, "°")] | None,
        About(
            "Setting angle",
            "Between a disc's plane and the part's axis, the way that the helix leans.",
            default="the helix angle at half the gap's depth, or a gear's `helix_angle`",
            synonyms=("swivel_angle", "tilt", "installation_angle"),
        ),
    ] = None
    center_distance: Annotated[
        Size | None,
        About("Centre distance", "Between a disc's axis and the part's, in place of `radius`."),
    ] = None
    gap_angle: Annotated[
        Annotated[Angle, between(-360, 360, "°")] | None,
        About(
            "Place of the tool",
            "The polar angle at which a disc or an end mill stands, in the section at z = 0.",
            default="the middle of a gap",
        ),
    ] = None
