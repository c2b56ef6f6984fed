"""The table [rim]."""

from typing import Annotated, Literal

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import AnyCase, Count, Modules, between
from .sizes import Size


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
        Annotated[Literal["fixed", "sides", "bolts"], AnyCase],
        About(
            "Support",
            '`"fixed"` holds the sector\'s two cut faces and its back, `"sides"` only the cut '
            'faces, and `"bolts"` the whole gear on arcs of its back. See '
            "[supports](supports.md).",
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
