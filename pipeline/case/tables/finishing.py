"""The table [finishing]."""

from typing import Annotated

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Modules, between
from .sizes import Addendum, Allowance


class FinishingTable(Table):
    stock: Annotated[
        Allowance,
        About(
            "Grinding stock",
            "On each flank, normal to it. The cutter stands off to leave it, and the root is the "
            "one that the cutter leaves. With 0 the gear is not ground.",
            synonyms=("grinding_stock", "grinding_allowance", "machining_allowance", "q"),
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum | None,
        About(
            "Grinding tool addendum",
            "The tool is a rack, or for a ring has its shaper's teeth. Where it ends in the stock "
            "it leaves a notch.",
            default="deep enough to run out in the protuberance's relief, or else so that its "
            "straight flank ends 1 module below its datum line",
            synonyms=("grinding_depth", "wheel_addendum"),
        ),
    ] = None
    tip_radius: Annotated[
        Annotated[Modules, between(0, 20, " modules")],
        About(
            "Grinding tool tip radius",
            "Of the corners that cut any notch.",
            synonyms=("wheel_radius", "notch_radius"),
        ),
    ] = 0.1
