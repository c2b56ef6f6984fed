"""The table [load]."""

from typing import Annotated, Literal

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import AnyCase, Count, Force, Positive, Torque, between
from .model import LoadPosition

#: The keys of which one gives the size of the load.
LOAD_SIZES = "normal_force", "tangential_force", "torque"
_LOAD_RANGE = between(1e-12, 1e12)


class LoadTable(Table):
    normal_force: Annotated[
        Annotated[Force, Positive, _LOAD_RANGE] | None,
        About(
            "Normal force",
            "Of one mesh, along the flank's normal. A stress needs this, or one of the keys that "
            "stand for it.",
        ),
    ] = None
    tangential_force: Annotated[
        Annotated[Force, Positive, _LOAD_RANGE] | None,
        About(
            "Tangential force",
            "Of one mesh, on the reference circle.",
            synonyms=("ft", "transmitted_load"),
        ),
    ] = None
    torque: Annotated[
        Annotated[Torque, Positive, _LOAD_RANGE] | None,
        About("Torque", "On this gear.", synonyms=("moment",)),
    ] = None
    at: LoadPosition = None
    planets: Annotated[
        Annotated[Count, between(1, 100)],
        About(
            "Planets",
            'A torque is shared among this many meshes. With `"bolts"`, each loads the tooth '
            "nearest to even spacing.",
        ),
    ] = 1
    flank: Annotated[
        Annotated[Literal["drive", "coast"], AnyCase],
        About("Loaded flank", '`"coast"` swaps the two sides\' roles in the result.'),
    ] = "drive"
