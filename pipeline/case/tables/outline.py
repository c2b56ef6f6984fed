"""The keys that give the drawing of a gear or of a cutter."""

import os
from pathlib import Path
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from ...files.carried import CarriedFile, unpacked
from ...files.tables import MOST_BYTES
from ...files.text import read_bytes
from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Angle, Count, Length, LengthUnit, Text, between, point


def _file(value: Any) -> CarriedFile:
    """It is read now, so that the case means the same wherever and whenever it is solved."""
    if isinstance(value, CarriedFile):
        return value
    if not isinstance(value, str | os.PathLike):
        raise ValueError("is not a file's name. Give that of a DXF or point file, in quotes.")
    path = str(os.fspath(value)).strip()
    return unpacked(path, MOST_BYTES) or CarriedFile(Path(path).name, read_bytes(path, MOST_BYTES))


class Outlined(Table):
    outline: Annotated[
        Annotated[CarriedFile, PlainValidator(_file), PlainSerializer(CarriedFile.packed)] | None,
        About(
            "Outline",
            "A DXF, SVG or point file that gives the real shape, in any position. It may show all "
            "the teeth or only one. See [drawn teeth](drawn-teeth.md).",
            synonyms=("dxf", "points", "drawing", "file", "scan", "contour"),
        ),
    ] = None
    outline_unit: Annotated[
        LengthUnit | None,
        About(
            "Outline's unit",
            'The unit of the outline\'s coordinates, such as `"in"`.',
            default="as the file says, or else mm",
        ),
    ] = None
    outline_layer: Annotated[
        Text | None,
        About("Outline's layer", "The layer of a DXF drawing that is read.", default="all"),
    ] = None
    outline_loop: Annotated[
        Annotated[Count, between(1, 100_000)] | None,
        About(
            "Outline's loop",
            "The number of the loop that is read, if the file has several.",
            default="the toothed one",
        ),
    ] = None
    outline_center: Annotated[
        Annotated[tuple[float, float], PlainValidator(point), PlainSerializer(list)] | None,
        About(
            "Outline's axis",
            "Where the axis lies in the drawing, as `[x, y]`.",
            default="found from the teeth",
        ),
    ] = None
    outline_rotation: Annotated[
        Angle | None,
        About(
            "Outline's rotation",
            "The angle by which a rack's drawing is turned, counter-clockwise.",
            default="found from the teeth",
        ),
    ] = None
    outline_tolerance: Annotated[
        Annotated[Length, between(1e-4, 100, " mm")] | None,
        About(
            "Outline's tolerance",
            "How far the fitted curve may lie from the points.",
            default="from the points' scatter",
        ),
    ] = None
