"""The table [cutter]."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, PlainValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.synonyms import cutter_kind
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
            'The kind of tool. `"rack"` also stands for a hob, and `"hob"` means the same. A '
            '`"formed"` gear is printed, moulded or wire-cut, and has no cutter. A ring needs '
            '`"shaper"` or `"formed"`.',
            default='`"shaper"` if `teeth` is given, else `"rack"`',
        ),
    ] = None
    teeth: Annotated[
        Annotated[Count, between(4, MOST_CUTTER_TEETH)] | None,
        About(
            "Shaper's teeth",
            "The number of teeth of a shaper cutter. It cuts at the centre distance where it "
            "meshes with the gear without backlash.",
        ),
    ] = None
    profile_shift: Annotated[
        Shift,
        About(
            "Shaper's profile shift",
            "The shaper's profile shift coefficient x₀. It gets smaller as the shaper is "
            "sharpened.",
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum,
        About(
            "Cutter addendum",
            "The height of the cutter's tooth above its datum line, which becomes the gear's "
            "dedendum. A shaper's tip circle has the radius r₀ + m(addendum + x₀). Its flank is "
            "radial below its base circle, and its root never touches the blank.",
        ),
    ] = 1.25
    tip_radius: Annotated[
        TipRadius | None,
        About(
            "Cutter tip radius",
            "The rounding at the cutter's tip that cuts the root fillet of the drive flank; 0 "
            'is a sharp corner. `"full"` is the largest radius that fits: on both sides, or '
            "beside a given `coast_tip_radius`.",
            default='0.38, or `"full"` if that is less',
            synonyms=("root_fillet_radius", "fillet_radius", "edge_radius", "rho"),
        ),
    ] = None
    coast_tip_radius: Annotated[
        TipRadius | None,
        About(
            "Cutter tip radius, coast",
            'The rounding that cuts the root fillet of the coast flank. `"full"` is the largest '
            "radius that fits beside `tip_radius`.",
            default="as the drive side",
        ),
    ] = None
    protuberance: Annotated[
        Annotated[Modules, between(0, 1, " modules")],
        About(
            "Protuberance",
            "How far the rounding at the cutter's tip stands out from the line of the main flank, "
            "normal to that line. It cuts a relief at the root, where the grinding wheel can run "
            "out.",
            synonyms=("pr", "protuberance_amount", "protuberance_height"),
        ),
    ] = 0.0
    protuberance_angle: Annotated[
        Annotated[Angle, between(1, 60, "°")],
        About(
            "Protuberance angle",
            "The pressure angle of the short flank between the protuberance and the main flank.",
            synonyms=("alpha_pr", "protuberance_pressure_angle"),
        ),
    ] = 10.0
    tip_curve: Annotated[
        TipCurve | None,
        About(
            "Cutter tip curve",
            "A free curve in place of the tip radius, as [`optimize`](optimize.md) writes it: a "
            "list of `[position, radius]` pairs. The position runs from 0 on the flank to 1 on "
            "the tip, and the radius of curvature is in modules.",
        ),
    ] = None
    coast_tip_curve: Annotated[
        TipCurve | None,
        About(
            "Cutter tip curve, coast",
            "A free curve like `tip_curve`, for the coast side.",
            default="as the drive side",
        ),
    ] = None


class CutterTable(Outlined, _Tool):
    pass
