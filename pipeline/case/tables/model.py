"""The table [fe], and where the load acts."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, PlainValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import (
    AnyCase,
    Number,
    Unit,
    between,
    count,
    millimetres,
    word,
)


def _load_point(value: Any) -> float | str:
    if isinstance(value, str) and value.strip().isalpha():
        if word(value) not in ("hpstc", "tip", "cycle"):
            raise ValueError(
                'is not a point on the flank. Write "hpstc", "tip", "cycle" or a diameter.'
            )
        return str(word(value))
    return millimetres(value)


def _sector_teeth(value: Any) -> int:
    teeth = count(value)
    if teeth < 3:
        raise ValueError("is too few. Give an odd number, 3 or more.")
    return teeth


def _dimensions(value: Any) -> int:
    """Also written "3D"."""
    return count(word(value).removesuffix("d") if isinstance(value, str) else value)


LoadPosition = Annotated[
    Annotated[float | str, PlainValidator(_load_point), Unit("mm")] | None,
    About(
        "Load point",
        'Where on the flank the load acts. Give a diameter, `"tip"` for the end of the involute, '
        'or `"hpstc"` for the highest point of single tooth contact, one base pitch from where '
        'contact starts. `"cycle"` solves the contact of the pair, and takes the position with '
        "the most tension.",
        default='without a mate `"tip"`; with one `"hpstc"`, but `"cycle"` for gears that have no '
        "plane model",
    ),
]


class FeTable(Table):
    teeth: Annotated[
        Annotated[int, BeforeValidator(_sector_teeth)],
        About(
            "Teeth in the model",
            "An odd number; the loaded tooth stands in the middle. The sector is cut out "
            "radially, through the middle of the root lands. With the gear's own number of "
            'teeth or more, the whole gear is modelled, as it always is on `"bolts"` or a '
            '`"bearing"`.',
        ),
    ] = 3
    plane: Annotated[
        Annotated[Literal["stress", "strain"], AnyCase],
        About(
            "Plane model",
            'Plane stress or plane strain, in two dimensions. `"strain"` suits a face that is '
            "much wider than the tooth is thick.",
        ),
    ] = "stress"
    dimensions: Annotated[
        Annotated[Literal[2, 3], BeforeValidator(_dimensions)] | None,
        About(
            "Dimensions",
            "2 solves the transverse section, and 3 solves the teeth as a solid. See [three "
            "dimensions](solid.md).",
            default="2; but 3 with a helix, crowning, end relief, helix slope, misalignment or "
            "offset",
            synonyms=("dimension", "dim", "solid"),
        ),
    ] = None
    solver: Annotated[
        Literal["fast", "plain"],
        AnyCase,
        About(
            "Solver",
            '`"plain"` leaves the meshing to Gmsh and the solving to scikit-fem. It is slower, and '
            "works in two dimensions only. See [theory](theory.md).",
        ),
    ] = "fast"
    tolerance: Annotated[
        Annotated[Number, between(1e-5, 0.2)],
        About(
            "Tolerance",
            "The relative error allowed in the root stresses; 0.005 is 0.5 %. The mesh is refined "
            "until the estimated error is smaller.",
            synonyms=("accuracy",),
        ),
    ] = 0.005
