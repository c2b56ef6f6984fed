"""What is ground off a flank on purpose, and how the mate is out of line."""

from typing import Annotated

from ...inputs.descriptions import About
from ...inputs.document import Table
from .sizes import Allowance, Size


class Modifications(Table):
    """Amounts are along the line of action, in the transverse section."""

    tip_relief: Annotated[
        Allowance,
        About(
            "Tip relief",
            "Taken off at the tip, and falling linearly to nothing over `tip_relief_length`.",
        ),
    ] = 0.0
    tip_relief_length: Annotated[
        Size | None,
        About(
            "Tip relief length",
            "Along the line of action.",
            default="the length over which two pairs of teeth share the load",
        ),
    ] = None


class Alignment(Table):
    """How the mate stands to the gear."""

    center_distance: Annotated[
        Size | None,
        About(
            "Centre distance",
            "Between the two axes.",
            default="without play at the nominal shifts",
            synonyms=("centre_distance", "axis_distance"),
        ),
    ] = None
