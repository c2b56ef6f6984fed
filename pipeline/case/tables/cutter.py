"""The table [cutter]."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, PlainValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import (
    Angle,
    Count,
    Modules,
    Unit,
    between,
    modules_or_length,
    word,
)
from ..tip_curves import TipPoints, tip_points
from .outline import Outlined
from .sizes import Addendum, Shift

MOST_CUTTER_TEETH = 1_000_000
FULL = "full"
_KINDS = {"hob": "rack"} | dict.fromkeys(
    ("printed", "moulded", "molded", "wire-cut", "none"), "formed"
)


def cutter_kind(value: Any) -> Any:
    """A hob cuts as a rack does, and the ways of forming a tooth are all one."""
    return _KINDS.get(word(value), word(value)) if isinstance(value, str) else value


def _tip_radius(value: Any) -> float | str:
    if isinstance(value, str) and value.strip().isalpha():
        if word(value) != FULL:
            raise ValueError('is not a radius. Give a number of modules, a length, or "full".')
        return FULL
    return modules_or_length(value)


TipRadius = Annotated[
    float | str, PlainValidator(_tip_radius), between(0, 20, " modules"), Unit("modules")
]
TipCurve = Annotated[TipPoints, BeforeValidator(tip_points)]
CutterKind = Annotated[Literal["rack", "shaper", "formed"], BeforeValidator(cutter_kind)]


class _Tool(Table):
    kind: Annotated[
        CutterKind | None,
        About(
            "Cutter",
            'A rack stands for a hob too, and `"hob"` means the same. A `"formed"` gear is '
            "printed, moulded or wire-cut, and has no cutter. Any other ring needs a shaper.",
            default='`"shaper"` if `teeth` is given, else `"rack"`',
        ),
    ] = None
    teeth: Annotated[
        Annotated[Count, between(4, MOST_CUTTER_TEETH)] | None,
        About(
            "Shaper's teeth",
            "A shaper rolls at the centre distance where it meshes with the gear without play.",
        ),
    ] = None
    profile_shift: Annotated[
        Shift, About("Shaper's profile shift", "It falls as the shaper is reground.")
    ] = 0.0
    addendum: Annotated[
        Addendum,
        About(
            "Cutter addendum",
            "A shaper's tip radius is r₀ + m(addendum + x₀). Its flank is radial below its base "
            "circle, and its root never touches the blank.",
        ),
    ] = 1.25
    tip_radius: Annotated[
        TipRadius | None,
        About(
            "Cutter tip radius",
            'Of the corner that cuts the drive fillet; 0 is sharp. `"full"` is the largest that '
            "fits beside a given coast radius, or else the largest equal pair.",
            default='0.38, or `"full"` if that is less',
            synonyms=("root_fillet_radius", "fillet_radius", "edge_radius", "rho"),
        ),
    ] = None
    coast_tip_radius: Annotated[
        TipRadius | None,
        About(
            "Cutter tip radius, coast",
            '`"full"` is the largest that fits beside `tip_radius`.',
            default="as the drive side",
        ),
    ] = None
    protuberance: Annotated[
        Annotated[Modules, between(0, 1, " modules")],
        About(
            "Protuberance",
            "How far the tip's rounding stands out from the line of the main flank, normal to it. "
            "It relieves the root, so that grinding can run out.",
            synonyms=("pr", "protuberance_amount", "protuberance_height"),
        ),
    ] = 0.0
    protuberance_angle: Annotated[
        Annotated[Angle, between(1, 60, "°")],
        About(
            "Protuberance angle",
            "The pressure angle of the short flank that joins the rounding to the main flank.",
            synonyms=("alpha_pr", "protuberance_pressure_angle"),
        ),
    ] = 10.0
    tip_curve: Annotated[
        TipCurve | None,
        About(
            "Cutter tip curve",
            "A free curve in place of the radius, as [`optimize`](optimize.md) writes it.",
        ),
    ] = None
    coast_tip_curve: Annotated[
        TipCurve | None,
        About(
            "Cutter tip curve, coast", "The same for the coast side.", default="as the drive side"
        ),
    ] = None


class CutterTable(Outlined, _Tool):
    pass
