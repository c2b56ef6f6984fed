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
            "The material that the cutter leaves on each flank to be ground off, normal to the "
            "flank. The cutter goes less deep to leave it, so the root lies higher. With 0 the "
            "gear is not ground.",
            synonyms=("grinding_stock", "grinding_allowance", "machining_allowance", "q"),
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum | None,
        About(
            "Grinding tool addendum",
            "How deep the grinding tool reaches below its datum line. The tool is a rack; for a "
            "ring it is a gear with as many teeth as the shaper. If it ends in the stock, it "
            "leaves a notch.",
            default="deep enough to run out in the protuberance's relief, or else so that its "
            "straight flank ends 1 module below its datum line",
            synonyms=("grinding_depth", "wheel_addendum"),
        ),
    ] = None
    tip_radius: Annotated[
        Annotated[Modules, between(0, 20, " modules")],
        About(
            "Grinding tool tip radius",
            "The rounding at the grinding tool's tip. It shapes the notch, if there is one.",
            synonyms=("wheel_radius", "notch_radius"),
        ),
    ] = 0.1
