"""The table [tool]."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from ...inputs.descriptions import About
from ...inputs.keys import spelt
from ...inputs.values import Angle, Count, Length, between
from .outline import OutlineTable
from .values import Hand, Size

_SPELLINGS = {"disk": "disc", "endmill": "end_mill"}


def tool_kind_in(value: Any) -> Any:
    """The kind of tool that a text names, however it is spelt."""
    return _SPELLINGS.get(spelt(value), spelt(value)) if isinstance(value, str) else value


_Kind = Annotated[
    Literal["rack", "shaper", "ring", "rotary", "hob", "disc", "end_mill"],
    BeforeValidator(tool_kind_in),
]


class ToolTable(OutlineTable):
    kind: Annotated[
        _Kind | None,
        About(
            "Kind of tool",
            "A rack, a shaper, a ring or a hob cuts a shaft, a shaper cuts a bore, and a rotary "
            "cutter a linear part. A disc or an end mill forms the gaps of any part.",
            default="a rack; a shaper for a bore, or if the tool has repeats; a rotary cutter for "
            "a linear part",
        ),
    ] = None
    feed: Annotated[
        Annotated[Length, between(1e-3, 1000, " mm")] | None,
        About(
            "Feed",
            "How far the tool rolls between two strokes; for a hob, its travel along the part "
            "in one turn of the part. It gives the height of the ridges.",
        ),
    ] = None
    radius: Annotated[
        Size | None,
        About(
            "Radius",
            "Of a hob, from its axis to the rack's pitch line. Of a disc, from its axis to the "
            "floor of the gap. Both need it.",
        ),
    ] = None
    starts: Annotated[
        Annotated[Count, between(1, 100)], About("Starts", "The number of a hob's threads.")
    ] = 1
    hand: Annotated[Hand, About("Hand", "Of a hob's thread.")] = "right"
    flutes: Annotated[
        Annotated[Count, between(1, 1000)] | None,
        About(
            "Flutes",
            "The number of a hob's gashes. It gives the height of the marks between their cuts.",
        ),
    ] = None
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
