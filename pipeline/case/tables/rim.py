"""The table [rim]."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import AnyCase, Count, Length, Modules, Unit, between, measured_in
from .sizes import Size

USUAL_ROLLERS = 16
_Stiffness = Annotated[
    float, BeforeValidator(measured_in("N/mm", "a stiffness", "450 N/um")), Unit("N/mm")
]


class RimTable(Table):
    thickness: Annotated[
        Annotated[Modules, between(0.05, 10_000, " modules")] | None,
        About(
            "Rim thickness",
            "The radial thickness of the rim: from the root circle to the bore, or to the outside "
            "of a ring.",
            default="5, or half the root radius of a small external gear",
            synonyms=("rim_thickness",),
        ),
    ] = None
    diameter: Annotated[
        Size | None,
        About(
            "Rim diameter",
            "The diameter of the bore, or of the outside of a ring.",
            default="from the thickness",
            synonyms=("bore", "bore_diameter", "hole_diameter", "shaft_diameter"),
        ),
    ] = None
    support: Annotated[
        Annotated[Literal["fixed", "sides", "bolts", "bearing"], AnyCase],
        About(
            "Support",
            'How the rim is held. `"fixed"` holds its back and the two cut faces of the sector, '
            'and `"sides"` only the cut faces. `"bolts"` holds the whole gear at a few places on '
            'its back. `"bearing"` is a planet or idler on rollers, between two meshes. See '
            "[supports](supports.md).",
            synonyms=("mounting", "constraint"),
        ),
    ] = "fixed"
    bolts: Annotated[
        Annotated[Count, between(1, 500)] | None,
        About(
            "Bolts",
            'The number of bolts, with `support = "bolts"`. Each holds a short arc of the rim\'s '
            "back, and they are evenly spaced.",
        ),
    ] = None
    bolt_width: Annotated[
        Size | None,
        About(
            "Bolt width",
            "The length of the arc that each bolt holds.",
            default="one circular pitch",
        ),
    ] = None
    rollers: Annotated[
        Annotated[Count, between(3, 200)] | None,
        About(
            "Rollers",
            'The number of rollers round the bore, with `support = "bearing"`. Rows side by side '
            "count as one row.",
            default=str(USUAL_ROLLERS),
            synonyms=("needles", "roller_count", "number_of_rollers"),
        ),
    ] = None
    roller_stiffness: Annotated[
        Annotated[_Stiffness, between(1e-3, 1e12, " N/mm")] | None,
        About(
            "Roller stiffness",
            "The radial stiffness of one roller between its two races. It is spread evenly over "
            "the face width.",
            default="21,000 b^0.9, with the face width b in mm",
            synonyms=("bearing_stiffness",),
        ),
    ] = None
    clearance: Annotated[
        Annotated[Length, between(-100, 100, " mm")] | None,
        About(
            "Bearing clearance",
            "The radial gap at each roller when the gear is centred: half of the radial internal "
            "clearance in a bearing catalogue. A negative value is a preload.",
            default="0",
            synonyms=("bearing_clearance", "radial_clearance"),
        ),
    ] = None
