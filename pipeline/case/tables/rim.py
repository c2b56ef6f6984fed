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
            "From the root circle to the bore, or to a ring's outside.",
            default="5, or half the root radius of a small external gear",
            synonyms=("rim_thickness",),
        ),
    ] = None
    diameter: Annotated[
        Size | None,
        About(
            "Rim diameter",
            "Of the bore, or of a ring's outside.",
            default="from the thickness",
            synonyms=("bore", "bore_diameter", "hole_diameter", "shaft_diameter"),
        ),
    ] = None
    support: Annotated[
        Annotated[Literal["fixed", "sides", "bolts", "bearing"], AnyCase],
        About(
            "Support",
            '`"fixed"` holds the sector\'s two cut faces and its back, `"sides"` only the cut '
            'faces, and `"bolts"` the whole gear on arcs of its back. `"bearing"` is a planet or '
            "idler on rollers, between two meshes. See [supports](supports.md).",
            synonyms=("mounting", "constraint"),
        ),
    ] = "fixed"
    bolts: Annotated[
        Annotated[Count, between(1, 500)] | None,
        About("Bolts", 'The number of held arcs, with `support = "bolts"`.'),
    ] = None
    bolt_width: Annotated[
        Size | None, About("Bolt width", "The length of each held arc.", default="one pitch")
    ] = None
    rollers: Annotated[
        Annotated[Count, between(3, 200)] | None,
        About(
            "Rollers",
            'Their number round the bore, with `support = "bearing"`. Rows side by side count as '
            "one.",
            default=str(USUAL_ROLLERS),
            synonyms=("needles", "roller_count", "number_of_rollers"),
        ),
    ] = None
    roller_stiffness: Annotated[
        Annotated[_Stiffness, between(1e-3, 1e12, " N/mm")] | None,
        About(
            "Roller stiffness",
            "Of one roller between its two races, spread evenly over the face width.",
            default="21,000 b^0.9, with the face width b in mm",
            synonyms=("bearing_stiffness",),
        ),
    ] = None
    clearance: Annotated[
        Annotated[Length, between(-100, 100, " mm")] | None,
        About(
            "Bearing clearance",
            "The radial gap at each roller when the gear is centred: half of a catalogue's "
            "radial internal clearance. A negative one is a preload.",
            default="0",
            synonyms=("bearing_clearance", "radial_clearance"),
        ),
    ] = None
