"""The table [part]."""

import os
from typing import Annotated, Any, Literal

from pydantic import PlainValidator

from ...inputs.descriptions import About
from ...inputs.values import AnyCase, Length, LengthUnit, between
from .outline import OutlineTable
from .values import Hand, Position, Tolerance

LONGEST_LEAD = 1e7


def _file_name(value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise ValueError("is not a file's name. Write one in quotes.")
    return str(os.fspath(value)).strip()


class PartTable(OutlineTable):
    kind: Annotated[
        Annotated[Literal["external", "internal", "linear"], AnyCase] | None,
        About(
            "Kind of part",
            "A shaft or a disc; a bore; or a rack or a screw's axial section.",
            default='`"external"`; `"linear"` for a straight shape',
        ),
    ] = None
    rolling_radius: Annotated[
        Position | None,
        About(
            "Rolling radius",
            "Of the circle on which the tool rolls; for a linear part, the x of its pitch line. "
            "`cut` needs it.",
            default="chosen by `tool`",
        ),
    ] = None
    blank_radius: Annotated[
        Position | None,
        About(
            "Blank radius",
            "For `cut`: the turned blank, for a tool that leaves the tips alone.",
            default="so large that the tool cuts the tips too",
        ),
    ] = None
    tolerance: Annotated[
        Tolerance | None,
        About(
            "Tolerance",
            "The deviation that is allowed either way. With it the result says pass or fail.",
        ),
    ] = None
    lead: Annotated[
        Annotated[Length, LengthUnit, between(0.01, LONGEST_LEAD, " mm")] | None,
        About(
            "Lead",
            "How far a helical part's section advances in one turn.",
            default="none; for a linear part its pitch",
            synonyms=("helix_lead", "helix_pitch"),
        ),
    ] = None
    hand: Annotated[Hand, About("Hand", "Of the part's helix.")] = "right"
    scan: Annotated[
        Annotated[str, PlainValidator(_file_name)] | None,
        About(
            "3D scan",
            "An STL, PLY or OBJ file, or a table of x, y and z, of a helical part in any position.",
            synonyms=("stl", "cloud", "point_cloud", "mesh"),
        ),
    ] = None
    scan_unit: Annotated[
        LengthUnit | None,
        About("Scan's unit", "Of the numbers in `scan`.", default="the file's, or else mm"),
    ] = None
